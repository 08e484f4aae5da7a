"""Lemmas about Kolen's dual update, one element at a time, and Lemma 4.3."""

from collections.abc import Iterator
from fractions import Fraction

from z3 import (
    Abs,
    And,
    Const,
    Exists,
    ForAll,
    Function,
    If,
    Implies,
    IsInt,
    Or,
    Reals,
    RealSort,
)

from partialcover_reference import Instance, PrizeCollecting, Trace

from .lemma import Formula, Lemma, Values
from .matrix import Element, Set, has, j, matrix_values

cost = Function("cost", Set, RealSort())
residual = Function("residual", Set, RealSort())
residual_slope = Function("residual_slope", Set, RealSort())
current = Const("current", Element)
rise, penalty, perturbed_rise = Reals("rise penalty perturbed_rise")
rise_slope, penalty_slope = Reals("rise_slope penalty_slope")

TINY = Fraction(1, 10**9)
"""A real δ that is small enough for the sampled runs."""

_AT_MOST_PENALTY = rise <= penalty
_AT_MOST_RESIDUALS = ForAll([j], Implies(has(current, j), rise <= residual(j)))
_IS_ONE_OF_THEM = Or(rise == penalty, Exists([j], And(has(current, j), rise == residual(j))))


def residuals(
    instance: Instance, answer: PrizeCollecting
) -> Iterator[tuple[list[Fraction], list[Fraction]]]:
    """Each set's residual cost, and its slope in δ: before each element, and after the last."""
    values, slopes = list(map(Fraction, instance.costs)), [Fraction(0)] * len(instance.costs)
    duals = zip(instance.rows, answer.y.fractions(), answer.slopes.fractions(), strict=True)
    for sets, y, slope in duals:
        yield values[:], slopes[:]
        for k in sets:
            values[k] -= y
            slopes[k] -= slope
    yield values, slopes


def perturbed_run(trace: Trace) -> PrizeCollecting:
    """The run at λ - δ or at λ + δ, whichever MERGE used."""
    return trace.below if trace.below.side else trace.above


def _steps(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values of the symbols as each element's y is raised, in a real run."""
    answer, other = trace.answer, perturbed_run(trace)
    y, other_y, other_slopes = answer.y.fractions(), other.y.fractions(), other.slopes.fractions()
    before, other_before = residuals(instance, answer), residuals(instance, other)
    for k, profit in enumerate(instance.profits):
        yield {
            **matrix_values(instance),
            "current": k,
            "cost": instance.costs.__getitem__,
            "residual": next(before)[0].__getitem__,
            "residual_slope": next(other_before)[1].__getitem__,
            "rise": y[k],
            "penalty": answer.multiplier * profit,
            "perturbed_rise": other_y[k],
            "rise_slope": other_slopes[k],
            "penalty_slope": other.side * profit,
        }


def _comparisons(instance: Instance, trace: Trace) -> Iterator[Values]:
    for k, step in enumerate(_steps(instance, trace)):
        for set_ in instance.rows[k]:
            yield {
                "delta": TINY,
                "value": step["penalty"],
                "slope": step["penalty_slope"],
                "other": step["residual"](set_),
                "other_slope": step["residual_slope"](set_),
            }


def _first_step(instance: Instance, trace: Trace) -> list[Values]:
    return list(_steps(instance, trace))[:1]


def _no_greater(value: Formula, slope: Formula, other: Formula, other_slope: Formula) -> Formula:
    """value + slope·δ ≤ other + other_slope·δ, for every small enough δ > 0."""
    return Or(value < other, And(value == other, slope <= other_slope))


def lemmas() -> list[Lemma]:
    def after(k: Formula) -> Formula:
        return residual(k) - If(has(current, k), rise, 0)

    feasible = ForAll([j], residual(j) >= 0)
    value, other, slope, other_slope, delta = Reals("value other slope other_slope delta")
    slope_is_one_of_them = Or(
        rise_slope == penalty_slope, Exists([j], rise_slope == residual_slope(j))
    )
    return [
        Lemma(
            "the dual stays feasible (base)",
            "y = 0 is feasible.",
            {
                "no cost is negative": ForAll([j], cost(j) >= 0),
                "nothing is paid yet": ForAll([j], residual(j) == cost(j)),
            },
            feasible,
            _first_step,
        ),
        Lemma(
            "the dual stays feasible (step)",
            "Raising y_i keeps 0 ≤ y_i ≤ λp_i and every residual cost at least 0. If y_i < λp_i, "
            "one of its sets is then tight. A tight set stays so, and later elements in it get 0.",
            {
                "feasible so far": feasible,
                "the penalty is not negative": penalty >= 0,
                "y is at most the penalty": _AT_MOST_PENALTY,
                "y is at most each residual": _AT_MOST_RESIDUALS,
                "y is one of those": _IS_ONE_OF_THEM,
            },
            And(
                rise >= 0,
                rise <= penalty,
                ForAll([j], after(j) >= 0),
                Implies(rise < penalty, Exists([j], And(has(current, j), after(j) == 0))),
                ForAll(
                    [j],
                    Implies(
                        residual(j) == 0, And(after(j) == 0, Implies(has(current, j), rise == 0))
                    ),
                ),
            ),
            _steps,
        ),
        Lemma(
            "Lemma 4.3 (order)",
            "For every small enough δ, numbers a + bδ compare as the pairs (a, b) do.",
            {
                "δ is positive": delta > 0,
                "δ is small": Implies(
                    value != other, delta * Abs(slope - other_slope) < Abs(value - other)
                ),
            },
            (value + slope * delta <= other + other_slope * delta)
            == _no_greater(value, slope, other, other_slope),
            _comparisons,
        ),
        Lemma(
            "Lemma 4.3 (integers)",
            "With integer profits, the multiples of δ stay integers.",
            {
                "the profit is an integer": IsInt(penalty_slope),
                "the residuals' multiples are": ForAll([j], IsInt(residual_slope(j))),
                "y's multiple is one of those": slope_is_one_of_them,
            },
            IsInt(rise_slope),
            _steps,
        ),
        Lemma(
            "Lemma 4.3 (step)",
            "If the residuals at λ ± δ are those at λ plus multiples of δ, so is the next y_i.",
            {
                "y is the least at λ": And(_AT_MOST_PENALTY, _AT_MOST_RESIDUALS, _IS_ONE_OF_THEM),
                "the pair is at most each pair": And(
                    _no_greater(perturbed_rise, rise_slope, penalty, penalty_slope),
                    ForAll(
                        [j],
                        Implies(
                            has(current, j),
                            _no_greater(perturbed_rise, rise_slope, residual(j), residual_slope(j)),
                        ),
                    ),
                ),
                "the pair is one of those": Or(
                    And(perturbed_rise == penalty, rise_slope == penalty_slope),
                    Exists(
                        [j],
                        And(
                            has(current, j),
                            perturbed_rise == residual(j),
                            rise_slope == residual_slope(j),
                        ),
                    ),
                ),
            },
            perturbed_rise == rise,
            _steps,
        ),
    ]
