"""Lemmas that a step of a proof holds at every feasible point: sums, boxes, negation and splits.

A leaf's sum is g·x ≥ h. `value` is the step's left side at the point, and its negation says that
this is at most `limit`, or if it is strict, less.
"""

from z3 import And, Bool, If, Implies, Int, Ints, Real, Reals, ToReal

from . import rule_values as at_a_run
from .lemma import Lemma, sum_induction

weight, row, side, coefficient, x = Reals("weight row side coefficient x")
g, lower, upper, value, limit, grid = Reals("g lower upper value limit grid")
whole_x, multiple = Ints("whole_x multiple")


def lemmas() -> list[Lemma]:
    return [*_sums(), *_leaves(), *_the_grid(), *_splits(), *_the_envelope()]


def _sums() -> list[Lemma]:
    return [
        *sum_induction(
            "a sum of rows holds",
            "Rows and steps that a point meets add up, with the right signs, to g·x ≥ h.",
            lambda all_rows, all_sides: all_rows >= all_sides,
            {"rows": weight * row, "sides": weight * side},
            {
                "a positive multiplier takes a lower side": Implies(weight > 0, row >= side),
                "a negative multiplier takes an upper side": Implies(weight < 0, row <= side),
            },
            at_a_run.rows,
        ),
        *sum_induction(
            "the most over a box",
            "g·x is most at the bounds that g's signs pick, and needs no other bound.",
            lambda all_terms, all_most: all_terms <= all_most,
            {"terms": g * x, "most": g * If(g > 0, upper, lower)},
            {
                "a positive term has an upper bound": Implies(g > 0, x <= upper),
                "a negative term has a lower bound": Implies(g < 0, x >= lower),
            },
            at_a_run.variables,
        ),
        *sum_induction(
            "a lowering term adds 0",
            "Negative terms on variables that are at least 0 may be left out of the most.",
            lambda all_terms: all_terms <= 0,
            {"terms": weight * coefficient * x},
            {
                "the multiplier is not negative": weight >= 0,
                "the coefficient is not positive": coefficient <= 0,
                "the lower bound is 0": x >= 0,
            },
            at_a_run.lowering_terms,
        ),
    ]


def _leaves() -> list[Lemma]:
    g_x, h, most = Reals("g_x h most")
    in_the_case = {
        "all that is cited holds, but for the negation": g_x - h >= weight * (limit - value),
        "the point is in the box": g_x <= most,
    }
    return [
        Lemma(
            "a leaf refutes the negation",
            "If a sum asks for more than its case allows, no point there meets the negation.",
            {
                **in_the_case,
                "the sum asks for more": most < h,
                "the negation's multiplier is not negative": weight >= 0,
            },
            value > limit,
            at_a_run.leaf,
        ),
        Lemma(
            "a leaf refutes a strict negation",
            "If the negation is strict and is in the sum, asking for as much is enough.",
            {
                **in_the_case,
                "the sum asks for as much": most <= h,
                "the negation's multiplier is positive": weight > 0,
            },
            value >= limit,
            at_a_run.leaf,
        ),
    ]


def _the_grid() -> list[Lemma]:
    at_least, ceiling = Real("at_least"), Int("ceiling")
    return [
        *sum_induction(
            "a sum stays on the grid",
            "Multiples of a number, on integer variables, add up to a multiple of it.",
            lambda all_terms, multiples: all_terms == grid * ToReal(multiples),
            {"terms": coefficient * x, "multiples": multiple * whole_x},
            {
                "the coefficient is a multiple": coefficient == grid * ToReal(multiple),
                "the variable is an integer": x == ToReal(whole_x),
            },
            at_a_run.variables,
        ),
        Lemma(
            "the negation on a grid",
            "A sum that is past the last point of its grid before a step's side reaches that side.",
            {
                "the sum is on the grid": value == grid * ToReal(multiple),
                "the negation is refuted": value > grid * ToReal(ceiling - 1),
                "the next point reaches the side": grid * ToReal(ceiling) >= at_least,
            },
            value >= at_least,
            at_a_run.leaf,
            case=grid > 0,
        ),
    ]


def _splits() -> list[Lemma]:
    split, past, holds = Real("split"), Int("past"), Bool("holds")
    return [
        Lemma(
            "a split misses no point",
            "What holds from k up, and from k - 1 down, holds of an integer variable.",
            {
                "the variable and k differ by an integer": x == split + ToReal(past),
                "it holds from k up": Implies(x >= split, holds),
                "it holds from k - 1 down": Implies(x <= split - 1, holds),
            },
            holds,
            at_a_run.variables,
        ),
        Lemma(
            "a split narrows the box",
            "A point of a case is in the box of the side of the split that it takes.",
            {"it meets the lower bound": lower <= x, "it meets the upper bound": x <= upper},
            And(
                Implies(x >= split, If(split > lower, split, lower) <= x),
                Implies(x <= split, x <= If(split < upper, split, upper)),
            ),
            at_a_run.variables,
        ),
    ]


def _the_envelope() -> list[Lemma]:
    least, most, worst = Reals("least most worst")
    return [
        *sum_induction(
            "the envelope's worst",
            "A variable's g is at most what the worst multipliers of an envelope give it.",
            lambda all_g, all_worst: all_g <= all_worst,
            {
                "g": weight * coefficient,
                "worst": If(coefficient > 0, most, least) * coefficient,
            },
            {"the multiplier is not above": weight <= most, "nor below": weight >= least},
            at_a_run.lowering_terms,
        ),
        Lemma(
            "an idle variable adds 0",
            "If that worst is at most 0, every leaf in the envelope may leave the variable out.",
            {
                "g is at most the worst": g <= worst,
                "the worst is not positive": worst <= 0,
                "the lower bound is 0": x >= 0,
            },
            g * x <= 0,
            at_a_run.variables,
        ),
    ]
