"""Why a certificate's lemma, Σ a_j·x_j + Σ b_i·r_i ≥ d, holds for every choice of sets.

Over sets, a leaf needs only "weak duality over sets", with a for the costs. The situations are
those of the prize-collecting lemma that Kolen's dual proves, scaled to integers.
"""

from collections.abc import Iterator
from math import ceil, lcm

from z3 import And, Implies, Ints, Reals, ToReal

from partialcover_reference import Instance, Trace

from .lemma import Lemma, Values, sum_induction

on_element, stated, on_sets, on_elements = Reals("on_element stated on_sets on_elements")
right, unpaid, of_sets, of_elements = Reals("right unpaid of_sets of_elements")
variable, whole, side, at_least = Ints("variable whole side at_least")


def lemmas() -> list[Lemma]:
    return [
        *sum_induction(
            "a leaf fits the elements",
            "A sum that has at most b on each element has at most Σ b·r on them all.",
            lambda in_sum, in_lemma: in_sum <= in_lemma,
            {"sum": on_element * ToReal(variable), "lemma": stated * ToReal(variable)},
            {"r is not negative": variable >= 0, "it fits": on_element <= stated},
            _elements,
        ),
        *sum_induction(
            "a lemma's side is whole",
            "Whole coefficients on whole variables add up to an integer.",
            lambda real, integer: real == ToReal(integer),
            {"side": stated * ToReal(variable), "integers": whole * variable},
            {"the coefficient is whole": stated == ToReal(whole)},
            _elements,
        ),
        Lemma(
            "a lemma holds at a leaf",
            "In a leaf's case, the side is at least the leaf's bound rounded up.",
            {
                "the sum holds": on_sets + on_elements >= right,
                "over sets": on_sets + unpaid <= of_sets,
                "over elements": on_elements <= of_elements,
                "the side is whole": of_sets + of_elements == ToReal(side),
                "the bound, rounded up, reaches d": ToReal(at_least - 1) < right + unpaid,
            },
            side >= at_least,
            _leaf,
        ),
        Lemma(
            "a lemma holds at a branch",
            "What holds with a set and without it holds.",
            {
                "x is 0 or 1": And(variable >= 0, variable <= 1),
                "with the set": Implies(variable == 1, side >= at_least),
                "without it": Implies(variable == 0, side >= at_least),
            },
            side >= at_least,
            _leaf,
        ),
    ]


def _scale(instance: Instance, trace: Trace) -> int:
    penalties = (trace.answer.multiplier * profit for profit in instance.profits)
    return lcm(*(number.denominator for number in (*instance.costs, *penalties)))


def _elements(instance: Instance, trace: Trace) -> Iterator[Values]:
    scale, covered = _scale(instance, trace), instance.covered(trace.cover)
    for i, y in enumerate(trace.answer.y.fractions()):
        penalty = scale * trace.answer.multiplier * instance.profits[i]
        yield {
            "on_element": scale * y,
            "stated": penalty,
            "whole": int(penalty),
            "variable": int(i not in covered),
        }


def _leaf(instance: Instance, trace: Trace) -> Iterator[Values]:
    """At MERGE's cover, in the case that decides set 0 as it does."""
    scale, elements = _scale(instance, trace), list(_elements(instance, trace))
    y = [values["on_element"] for values in elements]
    loads = {j: sum(y[i] for i in instance.columns[j]) for j in trace.cover}
    left_unpaid = scale * instance.costs[0] - loads[0] if 0 in loads else 0
    penalties = sum(values["stated"] * values["variable"] for values in elements)
    yield {
        "on_sets": sum(loads.values()),
        "on_elements": sum(values["on_element"] * values["variable"] for values in elements),
        "right": sum(y),
        "unpaid": left_unpaid,
        "of_sets": scale * instance.cost(trace.cover),
        "of_elements": penalties,
        "side": int(scale * instance.cost(trace.cover) + penalties),
        "at_least": ceil(sum(y) + left_unpaid),
        "variable": int(0 in loads),
    }
