"""Lemmas that a bound which is proved after a rounding or a capping is a bound on the model.

A move takes a variable from `old` to `new`: up or down, which is its way. A row is read as "at
least". The move harms a term whose coefficient has the other sign than its way.
"""

from z3 import And, Bool, If, Implies, Int, Ints, Not, Or, Reals, ToReal

from . import rule_values as at_a_run
from .lemma import Formula, Lemma, sum_induction

old, new, end, coefficient, side = Reals("old new end coefficient side")
rest, rest_after = Reals("rest rest_after")
is_up = Bool("is_up")


def _ahead(number: Formula) -> Formula:
    """The number, negated if the move is down, so that greater means farther along the move."""
    return If(is_up, number, -number)


def lemmas() -> list[Lemma]:
    return [*_any_move(), *_rounding(), *_capping()]


def _any_move() -> list[Lemma]:
    goal, start = Reals("goal start")
    goes_its_way = {"the variable stays, or goes its way": _ahead(new) >= _ahead(old)}
    return [
        *sum_induction(
            "a move does not worsen the objective",
            "The goal does not rise, if no variable goes the way of its coefficient there.",
            lambda before, after: after <= before,
            {"before": goal * old, "after": goal * new},
            {**goes_its_way, "the goal gains nothing that way": _ahead(goal) <= 0},
            at_a_run.roundings,
        ),
        *sum_induction(
            "terms that are not harmed do not fall",
            "So a row survives a move that harms none of its terms.",
            lambda before, after: after >= before,
            {"before": coefficient * old, "after": coefficient * new},
            {**goes_its_way, "the term is not harmed": _ahead(coefficient) >= 0},
            at_a_run.unharmed_terms,
        ),
        Lemma(
            "a move keeps the bound behind it",
            "A variable only gets farther from the bound that it moves away from.",
            {**goes_its_way, "it met that bound": _ahead(old) >= _ahead(start)},
            _ahead(new) >= _ahead(start),
            at_a_run.roundings,
        ),
    ]


def _rounding() -> list[Lemma]:
    rounded, whole_end, of_side, of_rest = Ints("rounded whole_end of_side of_rest")
    limit, is_harmed = ToReal(of_side) - ToReal(of_rest), _ahead(coefficient) < 0
    divides = {
        "the coefficient divides the side": side == coefficient * ToReal(of_side),
        "the rest is on its grid": rest == coefficient * ToReal(of_rest),
    }
    return [
        Lemma(
            "a rounding keeps the bound ahead",
            "A variable is not rounded past a bound that is whole.",
            {
                "it becomes an integer": new == ToReal(rounded),
                "it moves by less than 1": _ahead(new) < _ahead(old) + 1,
                "it met the bound": _ahead(old) <= _ahead(end),
                "the bound is whole": end == ToReal(whole_end),
            },
            _ahead(new) <= _ahead(end),
            at_a_run.roundings,
        ),
        Lemma(
            "a row is a whole bound on its harmed variable",
            "So it is if that term's coefficient divides the side, and the rest is on its grid.",
            {"the row held": coefficient * old + rest >= side, **divides},
            _ahead(old) <= _ahead(limit),
            at_a_run.roundings,
            case=is_harmed,
        ),
        Lemma(
            "a row survives a rounding",
            "The one harmed variable is not rounded past that bound, and so the row still holds.",
            {
                **divides,
                "it is not rounded past the bound": _ahead(new) <= _ahead(limit),
                "no other term is harmed": rest_after >= rest,
            },
            coefficient * new + rest_after >= side,
            at_a_run.roundings,
            case=is_harmed,
        ),
    ]


def _capping() -> list[Lemma]:
    before, after, worst_rest = Reals("before after worst_rest")
    cap, whole_old = ToReal(Int("cap")), Int("whole_old")
    is_capped = {"it goes to a cap that it is short of": new == If(_is_short(cap), cap, old)}
    a_harmed_one_moves = Bool("a_harmed_one_moves")
    return [
        Lemma(
            "a capping keeps the bounds",
            "A variable goes its way, meets its cap, and does not pass the bound ahead.",
            {
                **is_capped,
                "it met the bound": _ahead(old) <= _ahead(end),
                "the cap is within the bound": _ahead(cap) <= _ahead(end),
            },
            And(_ahead(new) >= _ahead(old), _ahead(new) >= _ahead(cap), _ahead(new) <= _ahead(end)),
            at_a_run.cappings,
        ),
        Lemma(
            "a capping keeps an integer",
            "A cap is whole, so an integer variable stays one.",
            {**is_capped, "it was an integer": old == ToReal(whole_old)},
            Or(new == cap, new == ToReal(whole_old)),
            at_a_run.cappings,
        ),
        Lemma(
            "a row survives a capping",
            "So it does if each harmed variable, at its cap, meets it with the rest at its worst.",
            {
                "the row held": before >= side,
                "if no harmed variable moves, it does not fall": Implies(
                    Not(a_harmed_one_moves), after >= before
                ),
                "one that moves is then at its cap": Implies(
                    a_harmed_one_moves, after == coefficient * cap + rest_after
                ),
                "the others are within their bounds": rest_after >= worst_rest,
                "the cap meets the row alone": coefficient * cap + worst_rest >= side,
            },
            after >= side,
            at_a_run.cappings,
        ),
    ]


def _is_short(cap: Formula) -> Formula:
    return _ahead(old) < _ahead(cap)
