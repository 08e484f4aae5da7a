from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from partialcover_proofs.audit import BRANCHES
from partialcover_proofs.families.planted import planted, random_planted
from partialcover_reference import (
    Instance,
    black_box,
    greedy_form,
    kolen,
    megiddo,
    primal_dual,
    solve,
)
from support.oracles import lp_value, optimum, outcomes, theorem_bound
from support.strategies import SMALL, any_matrices, models

ORDERED = models().map(lambda model: greedy_form(model).instance)
MULTIPLIERS = st.fractions(0, 4, max_denominator=6)


def prize_optimum(model, multiplier):
    pairs = outcomes(model.costs, model.profits, model.columns)
    return min(cost + multiplier * (model.total_profit - profit) for cost, profit in pairs)


@given(ORDERED, MULTIPLIERS)
def test_kolen_is_optimal_and_its_dual_says_so(model, multiplier):
    answer = kolen(model, multiplier)
    paid = answer.cost + multiplier * (model.total_profit - answer.profit)
    assert paid == prize_optimum(model, multiplier) == sum(answer.y.fractions())


@given(ORDERED, MULTIPLIERS.filter(bool), st.sampled_from([-1, 1]))
def test_a_symbolic_delta_acts_as_a_tiny_real_one(model, multiplier, side):
    delta = Fraction(1, 10**100)
    symbolic, real = kolen(model, multiplier, side), kolen(model, multiplier + side * delta)
    assert symbolic.cover == real.cover
    pairs = zip(symbolic.y.fractions(), symbolic.slopes.fractions(), strict=True)
    assert [y + slope * delta for y, slope in pairs] == real.y.fractions()


@pytest.mark.parametrize(("multiplier", "side"), [(-1, 0), (0, -1)])
def test_kolen_refuses_a_negative_multiplier(multiplier, side):
    with pytest.raises(ValueError, match="negative"):
        kolen(Instance([[0]], [1], [1]), multiplier, side)


@given(ORDERED)
@settings(max_examples=400)
def test_merge_meets_the_theorem_and_both_searches_agree(model):
    for trace in solve(model), solve(model, megiddo):
        assert model.profit(trace.cover) >= model.target
        bound = theorem_bound(trace.lp_value, max(model.costs, default=0))
        assert trace.lp_value <= optimum(model) <= model.cost(trace.cover) <= bound
    assert solve(model).lp_value == trace.lp_value


@given(models(numbers=st.just(SMALL)))
def test_the_bound_is_the_lp_value(model):
    assert float(solve(greedy_form(model).instance).lp_value) == pytest.approx(lp_value(model))


def test_an_unreachable_target_is_refused():
    for algorithm in solve, lambda model: black_box(model, kolen):
        with pytest.raises(ValueError, match="cover 1, short of 2"):
            algorithm(Instance([[0], []], [1], [1, 1], 2))


def test_planted_forests_reach_every_branch_and_meet_the_theorem():
    reached = set()
    for seed in range(1500):
        model = random_planted(Random(seed), 40)
        trace = solve(model)
        assert model.profit(trace.cover) >= model.target
        assert model.cost(trace.cover) <= theorem_bound(trace.lp_value, max(model.costs))
        for call in trace.merged.calls:
            reached |= {f"{call.procedure}: {call.outcome}", BRANCHES[not trace.below.side]}
            for snapshot in filter(None, [call.entry, call.feasible]):
                d = trace.merged.cover_at(snapshot)
                assert (model.cost(d), model.profit(d)) == (snapshot.cost, snapshot.profit)
    assert reached == set(BRANCHES)


def test_a_merger_path_of_100000_sets_needs_no_recursion():
    nodes = 100_000
    model = planted(range(-1, nodes - 1), [1] * nodes, [0] * (nodes - 1) + [2], 1)
    trace = solve(model)
    assert len(trace.merged.calls) == nodes
    assert model.profit(trace.cover) >= model.target


@given(models(any_matrices()), MULTIPLIERS)
def test_primal_dual_is_f_lmp(model, multiplier):
    answer, f = primal_dual(model, multiplier), max(map(len, model.rows), default=0) or 1
    paid = answer.cost + f * multiplier * (model.total_profit - answer.profit)
    assert paid <= f * prize_optimum(model, multiplier)


@given(
    models(numbers=st.just(SMALL)).map(lambda model: greedy_form(model).instance), st.integers(0, 2)
)
def test_the_black_box_over_kolen_is_within_four_thirds(model, guesses):
    cover = black_box(model, lambda rest, multiplier: kolen(rest, multiplier).cover, guesses)
    best = optimum(model)
    slack = Fraction(best, guesses) if guesses else max(model.costs, default=0)
    assert model.profit(cover) >= model.target
    assert model.cost(cover) <= Fraction(4, 3) * Fraction(101, 100) * best + slack
