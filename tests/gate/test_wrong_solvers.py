"""The solvers with natural bugs are wrong, and some that pass the suite are caught by the hunt."""

from dataclasses import replace
from itertools import combinations

import pytest

import partialcover as pc
from gate.heuristics import tool
from partialcover.gate.hunt.plan import DEFAULT_SPAWNED_CASES, STREAMED_CASES, HuntPlan
from partialcover.generate.cases import cases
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
    """Its ladders are left out for time. The hunt does not depend on them at this length."""
    solver, catcher = WRONG[name], tool("catch_wrong_solvers")
    domain = replace(solver.domain, thorough=True)
    fixed = cases(solver.domain, seed=0, count=0)
    failure = catcher.failure_of(solver, domain, fixed, HuntPlan(0, cases=STREAMED_CASES))
    assert (failure.fault.kind, "hunted" in failure.case.name) == ("over the bound", True)


@pytest.mark.parametrize(
    "name", ["GreedyWithSwapsClaimsTwo", "BudgetedGreedyRanksOnce", "EqualDegreesAreSymmetric"]
)
def test_a_hunt_as_short_as_the_unstreamed_one_catches(name):
    solver, plan = WRONG[name], HuntPlan(0, cases=DEFAULT_SPAWNED_CASES)
    failure = tool("catch_wrong_solvers").failure_of(solver, solver.domain, [], plan)
    assert failure.fault.kind in ("over the bound", "not optimal")
