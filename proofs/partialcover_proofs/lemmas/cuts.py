"""Why a cut holds for every cover, why a leaf may weigh it, and why a budget needs no new rule.

A `left` is an inequality's left side at the cover: x_j = 1 if set j is chosen, and r_i = 1 if
element i is left out. The situations are those of the cut that takes half of every row.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from z3 import And, Ints, Reals, ToReal

from partialcover_checks.exact import common_step
from partialcover_reference import Instance, Trace

from . import by_cases
from .lemma import Lemma, Values, sum_induction

_HALF = Fraction(1, 2)

weight, left, right, coefficient = Reals("weight left right coefficient")
rounded, variable, rounded_left, rounded_right = Ints("rounded variable rounded_left rounded_right")


def lemmas() -> list[Lemma]:
    return [*_a_cut_holds(), *by_cases.lemmas(), _a_leaf_with_cuts(), _the_next_profit()]


def _a_cut_holds() -> list[Lemma]:
    return [
        *sum_induction(
            "a sum of rows and cuts holds",
            "Inequalities that a cover meets add up, with multipliers, to one that it meets.",
            lambda all_left, all_right: all_left >= all_right,
            {"left": weight * left, "right": weight * right},
            {"the multiplier is not negative": weight >= 0, "the cover meets it": left >= right},
            _rows,
        ),
        *sum_induction(
            "rounding coefficients up",
            "The left side does not fall, and becomes an integer.",
            lambda all_left, all_rounded: all_left <= ToReal(all_rounded),
            {"left": coefficient * ToReal(variable), "rounded": rounded * variable},
            {
                "x and r are not negative": variable >= 0,
                "it is rounded up": coefficient <= ToReal(rounded),
            },
            _variables,
        ),
        Lemma(
            "a cut holds",
            "An integer that is at least the right side is at least that side rounded up.",
            {
                "the sum holds": left >= right,
                "the left side did not fall": left <= ToReal(rounded_left),
                "no lower integer reaches the right side": ToReal(rounded_right - 1) < right,
            },
            rounded_left >= rounded_right,
            _sides,
        ),
    ]


def _a_leaf_with_cuts() -> Lemma:
    on_sets, on_elements, unpaid, cost = Reals("on_sets on_elements unpaid cost")
    multiplier, uncovered, budget = Reals("multiplier uncovered budget")
    return Lemma(
        "weak duality with cuts",
        "A sum of rows and cuts that fits the costs and λp bounds every cover in its case.",
        {
            "the sum holds": on_sets + on_elements >= right,
            "over sets": on_sets + unpaid <= cost,
            "over elements": on_elements <= multiplier * uncovered,
            "it reaches the target": uncovered <= budget,
            "λ is not negative": multiplier >= 0,
        },
        right - multiplier * budget + unpaid <= cost,
        _leaf,
    )


def _the_next_profit() -> Lemma:
    step, profit, upper_bound = Reals("step profit upper_bound")
    steps, floor = Ints("steps floor")
    return Lemma(
        "the next profit",
        "A choice that falls short of the next multiple of g above u has a profit of at most u.",
        {
            "the profit is a multiple": And(step > 0, profit == step * ToReal(steps)),
            "a multiple is at most u": step * ToReal(floor) <= upper_bound,
            "it falls short of the next": profit < step * ToReal(floor + 1),
        },
        profit <= upper_bound,
        _profits,
    )


def _rows(instance: Instance, trace: Trace) -> Iterator[Values]:
    for row in instance.rows:
        yield {"weight": _HALF, "left": len(trace.cover.intersection(row)) or 1, "right": 1}


def _variables(instance: Instance, trace: Trace) -> Iterator[Values]:
    covered = instance.covered(trace.cover)
    terms = [(len(rows) * _HALF, j in trace.cover) for j, rows in enumerate(instance.columns)]
    terms += [(_HALF, i not in covered) for i in range(len(instance.rows))]
    for half, is_one in terms:
        yield {"coefficient": half, "rounded": ceil(half), "variable": int(is_one)}


def _sides(instance: Instance, trace: Trace) -> Iterator[Values]:
    ones = [values for values in _variables(instance, trace) if values["variable"]]
    yield {
        "left": sum(values["coefficient"] for values in ones),
        "rounded_left": sum(values["rounded"] for values in ones),
        "right": len(instance.rows) * _HALF,
        "rounded_right": ceil(len(instance.rows) * _HALF),
    }


def _leaf(instance: Instance, trace: Trace) -> Iterator[Values]:
    """Kolen's dual, which gives the cut no weight."""
    y, covered = trace.answer.y.fractions(), instance.covered(trace.cover)
    yield {
        "on_sets": sum(y[i] for j in trace.cover for i in instance.columns[j]),
        "on_elements": sum(value for i, value in enumerate(y) if i not in covered),
        "right": sum(y),
        "unpaid": 0,
        "cost": instance.cost(trace.cover),
        "multiplier": trace.answer.multiplier,
        "uncovered": instance.total_profit - instance.profit(trace.cover),
        "budget": instance.total_profit - instance.target,
    }


def _profits(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The cover below the target is held to the target as an upper bound."""
    step, profit = common_step(instance.profits), trace.below.profit
    bound = max(profit, Fraction(instance.target))
    yield {
        "step": step,
        "profit": profit,
        "steps": profit // step,
        "upper_bound": bound,
        "floor": bound // step,
    }
