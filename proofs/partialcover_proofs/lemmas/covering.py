"""Lemmas that a bound on the covering model is a bound on the instance.

A choice of sets gives the point with x = 1 for a set that is chosen, r = 1 for an element that is
left out, and 0 otherwise. If the instance allows the choice, that point is feasible, and has the
choice's own value.
"""

from z3 import And, Bools, If, Implies, Int, Not, Reals

from . import rule_values as at_a_run
from .lemma import Lemma, sum_induction

x, r, set_cost, profit = Reals("x r set_cost profit")
is_chosen, is_covered = Bools("is_chosen is_covered")

_X = {"x is 1 if the set is chosen, or else 0": x == If(is_chosen, 1, 0)}
_R = {"r is 0 if the element is covered, or else 1": r == If(is_covered, 0, 1)}


def lemmas() -> list[Lemma]:
    return [*_rows(), *_sums(), _the_question()]


def _rows() -> list[Lemma]:
    (is_taken, is_dropped), times = Bools("is_taken is_dropped"), Int("times")
    return [
        Lemma(
            "a choice meets an element's row",
            "The element's r, and the x of its sets, add up to at least 1, and r is not negative.",
            {
                **_R,
                "no x is negative": times >= 0,
                "a set that covers it is counted": Implies(is_covered, times >= 1),
            },
            And(times + r >= 1, r >= 0),
            at_a_run.elements,
        ),
        Lemma(
            "a choice meets a set's row",
            "x is between 0 and 1. It is 1 if the set is included, and 0 if it is excluded.",
            {
                **_X,
                "an included set is chosen": Implies(is_taken, is_chosen),
                "an excluded set is not": Implies(is_dropped, Not(is_chosen)),
            },
            And(x >= If(is_taken, 1, 0), x <= If(is_dropped, 0, 1)),
            at_a_run.sets,
        ),
    ]


def _sums() -> list[Lemma]:
    return [
        *sum_induction(
            "the point has the choice's cost",
            "c·x is the cost of the chosen sets.",
            lambda c_x, cost: c_x == cost,
            {"c_x": set_cost * x, "cost": If(is_chosen, set_cost, 0)},
            _X,
            at_a_run.sets,
        ),
        *sum_induction(
            "the point has the choice's profit",
            "p·r is all the profit, less that which is covered.",
            lambda p_r, covered, everything: p_r == everything - covered,
            {"p_r": profit * r, "covered": If(is_covered, profit, 0), "everything": profit},
            _R,
            at_a_run.elements,
        ),
    ]


def _the_question() -> Lemma:
    c_x, p_r, cost, covered, everything = Reals("c_x p_r cost covered everything")
    target, budget, multiplier = Reals("target budget multiplier")
    return Lemma(
        "the point answers the same question",
        "It meets the row of a target or a budget just as the choice does, and has the same cost, "
        "profit and cost with penalties.",
        {"c·x is the cost": c_x == cost, "p·r is what is left out": p_r == everything - covered},
        And(
            (p_r <= everything - target) == (covered >= target),
            (c_x <= budget) == (cost <= budget),
            c_x == cost,
            everything - p_r == covered,
            c_x + multiplier * p_r == cost + multiplier * (everything - covered),
        ),
        at_a_run.totals,
    )
