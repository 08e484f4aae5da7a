from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import partialcover as pc
from partialcover.generate.families import generate
from partialcover.generate.shapes import named
from partialcover.search.floats.cover_lp import CoverLp
from partialcover_reference import Instance
from support.oracles import lp_value, optimum, outcomes
from support.strategies import SMALL, any_matrices, models

ANY = st.one_of(models(), models(any_matrices()))


def vertex_cover(random, vertices, edges, cost, profit=lambda: 1, share=Fraction(9, 10)):
    rows = [sorted(random.sample(range(vertices), 2)) for _ in range(edges)]
    profits = [profit() for _ in rows]
    return named(Instance(rows, [cost() for _ in range(vertices)], profits, share * sum(profits)))


@given(ANY.map(named))
@settings(max_examples=300)
def test_the_default_answer_brackets_the_optimum_with_no_redundant_set(instance):
    result = pc.solve(instance)
    assert result.lower_bound <= optimum(instance) <= result.cost
    assert (result.status == "optimal") == (result.lower_bound == result.cost)
    assert ("order" in result.checks) != ("cycle" in result.checks)
    for dropped in result.cover:
        assert not pc.check(instance, set(result.cover) - {dropped})


@given(ANY.map(named))
@settings(max_examples=300)
def test_exact_is_the_brute_force_optimum(instance):
    result = pc.solve(instance, exact=True)
    assert (result.status, result.cost) == ("optimal", optimum(instance))


@pytest.mark.parametrize("seed", range(60))
def test_exact_and_ratio_on_matrices_that_are_not_balanced(seed):
    random = Random(seed)
    low, high = random.choice([(1, 1), (0, 9), (10**40, 10**40 + 5), (1, 10**40)])
    instance = vertex_cover(
        random, 9, 18, lambda: random.randint(low, high), lambda: random.randint(1, high)
    )
    assert pc.solve(instance, exact=True).lower_bound == optimum(instance)
    near = pc.solve(instance, ratio="1.1")
    assert near.certificate.ratio == Fraction(11, 10)
    assert near.cost <= Fraction(11, 10) * optimum(instance)


@given(models(any_matrices(), st.just(SMALL)))
def test_a_repaired_dual_is_all_but_the_lp_value(model):
    assert float(pc.solve(named(model)).lp_bound) == pytest.approx(lp_value(model), abs=1e-6)


def test_costs_with_all_of_a_float_s_digits_need_few_cases():
    random = Random(1)
    instance = vertex_cover(random, 60, 120, lambda: Fraction(str(random.random())))
    result = pc.solve(instance, exact=True)
    assert result.status == "optimal"
    assert len(result.certificate.branch_tree or ()) < 200


def test_numbers_beyond_floats_still_give_a_checked_answer():
    random = Random(2)
    instance = vertex_cover(
        random, 12, 25, lambda: 10 ** random.randint(0, 400), lambda: 10 ** random.randint(0, 400)
    )
    assert pc.solve(instance, exact=True).cost == optimum(instance)


@pytest.mark.parametrize("seed", range(10))
def test_small_profits_count_beside_huge_ones_that_are_out_of_reach(seed):
    random = Random(seed)
    rows = [[], *(sorted(random.sample(range(24), 3)) for _ in range(30))]
    model = Instance(rows, [random.randint(1, 9) for _ in range(24)], [10**15] + [1] * 30, 27)
    result = pc.solve(named(model), exact=True)
    assert result.status == "optimal"
    assert len(result.certificate.branch_tree or ()) < 200


def test_the_answer_is_right_even_if_highs_always_fails(monkeypatch):
    monkeypatch.setattr(CoverLp, "run", lambda _: False)
    random = Random(3)
    instance = vertex_cover(random, 9, 15, lambda: random.randint(1, 9))
    assert pc.solve(instance, exact=True).cost == optimum(instance)


def test_a_time_limit_returns_the_best_so_far():
    instance = vertex_cover(Random(4), 100, 500, lambda: 1, share=1)
    result = pc.solve(instance, exact=True, time_limit=0)
    assert result.status == "bounded"
    assert 0 < result.lower_bound < result.cost


@pytest.mark.parametrize("family", ["tree", "line"])
def test_a_thousand_elements_are_proved_optimal(family):
    instance = generate(family, 1000, seed=1)
    result = pc.solve(instance, exact=True)
    assert result.status == pc.check(instance, result).status == "optimal"


def test_the_tight_family_needs_its_branch_tree():
    result = pc.solve(generate("tight", q=2), exact=True)
    assert (result.lp_bound, result.lower_bound) == (53, 57)
    assert "branch_tree" in result.checks


def test_an_unreachable_target_has_a_certificate():
    result = pc.solve(pc.from_sets({"a": ["x"]}, profits={"x": 1, "y": 2}))
    assert (result.status, result.certificate.reachable_profit) == ("infeasible", 1)


@given(models().map(named), st.fractions(0, 3, max_denominator=5))
def test_prize_collecting_is_optimal(instance, multiplier):
    result, total = pc.solve_prize_collecting(instance, multiplier), sum(instance.profits)
    pairs = outcomes(instance.costs, instance.profits, instance.covers)
    best = min(cost + multiplier * (total - profit) for cost, profit in pairs)
    assert result.cost + multiplier * (total - result.profit) == best


def test_prize_collecting_names_the_cycle_that_it_cannot_take():
    with pytest.raises(pc.InputError, match="chordless cycle"):
        pc.solve_prize_collecting(pc.from_sets({"a": [1, 2], "b": [2, 3], "c": [1, 3]}), 1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"ratio": "0.9"}, "0.9 is less than 1"),
        ({"ratio": 2, "exact": True}, "not both"),
        ({"time_limit": -1}, "0 seconds or more"),
        ({"target": "-5%"}, "-5 is negative"),
    ],
)
def test_bad_options_are_input_errors(options, message):
    with pytest.raises(pc.InputError, match=message):
        pc.solve(pc.from_sets({"a": [1]}), **options)
