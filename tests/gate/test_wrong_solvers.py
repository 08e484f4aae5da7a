"""The solvers with natural bugs are wrong, and two that need a wide hunt are caught."""

from dataclasses import replace
from itertools import combinations

import pytest

import partialcover as pc
from gate.heuristics import tool
from partialcover.gate.hunt.plan import STREAMED_CASES, Plan
from support import ROOT

SOLVERS = tool("wrong_solvers")
WRONG = {solver.__name__: solver for solver in (*SOLVERS.TUNED_ON, *SOLVERS.HELD_OUT)}


def value(instance, cover):
    """None if the instance does not allow the cover."""
    cost = sum(instance.costs[j] for j in cover)
    profit = sum(instance.profits[i] for i in {i for j in cover for i in instance.covers[j]})
    if instance.multiplier is not None:
        return cost + instance.multiplier * (sum(instance.profits) - profit)
    if instance.budget is not None:
        return profit if cost <= instance.budget else None
    return cost if profit >= instance.target else None


@pytest.mark.parametrize("name", WRONG)
def test_brute_force_beats_each_on_its_witness_by_more_than_it_promises(name):
    solver = WRONG[name]
    instance = pc.read(ROOT / "tools" / "wrong_solvers" / "witnesses" / f"{name}.json")
    assert not any(replace(solver.domain, max_sets=99).objections(instance))
    ratio = solver.contract.terms_for(instance).ratio
    allowed, given = ratio.value if ratio else 1, value(instance, solver.solve(instance))
    sets = range(len(instance.sets))
    covers = (cover for size in range(len(sets) + 1) for cover in combinations(sets, size))
    values = (other for cover in covers if (other := value(instance, cover)) is not None)
    if instance.budget is None:
        assert any(given > allowed * other for other in values)
    else:
        assert any(other > allowed * given for other in values)


@pytest.mark.parametrize("name", ["MulticutDeletesForwards", "NeverLowersResidualCosts"])
def test_a_thorough_run_catches(name):
    domain, plan = replace(WRONG[name].domain, thorough=True), Plan(0, cases=STREAMED_CASES)
    assert tool("catch_wrong_solvers").hunted_until_caught(WRONG[name], domain, plan)
