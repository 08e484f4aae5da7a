from fractions import Fraction

import pytest
from hypothesis import given, settings

import partialcover as pc
from partialcover.gate.guarantees import harmonic_number
from partialcover.gate.short_numbers import shortened
from partialcover.generate.cases import cases
from partialcover.generate.domain import Domain
from partialcover.testing import assert_correct, instances, thorough_instances

HAIR = Fraction(1, 10**60)


def holds(instance, answer, **contract):
    try:
        assert_correct(instance, answer, **contract)
    except AssertionError:
        return False
    return True


def twins(ratio, elements, **terms):
    """Two sets with the same elements. The second costs `ratio` times as much."""
    return pc.from_sets(dict.fromkeys("ab", elements), costs={"a": 1, "b": ratio}, **terms)


@pytest.mark.parametrize(
    ("terms", "limit"),
    [
        ({"elements": [1]}, 1),
        ({"elements": [1, 2, 3]}, Fraction(11, 6)),
        ({"elements": [1, 2, 3], "target": 1}, Fraction(11, 6)),
        ({"elements": range(200)}, sum(Fraction(1, k) for k in range(1, 201))),
        ({"elements": [1, 2], "profits": {1: 10, 2: 20}}, Fraction(11, 6)),
        ({"elements": [1], "target": "1/2"}, Fraction(3, 2)),
    ],
)
def test_the_harmonic_ratio_is_compared_exactly(terms, limit):
    assert holds(twins(limit, **terms), ["b"], ratio="harmonic")
    assert not holds(twins(limit + HAIR, **terms), ["b"], ratio="harmonic")


def test_a_long_harmonic_sum_is_bounded_from_just_above():
    terms = 10_500
    exact = harmonic_number(10_000) + sum(Fraction(1, k) for k in range(10_001, terms + 1))
    assert 0 < harmonic_number(terms) - exact < Fraction(1, 10**4)


def test_the_frequency_is_compared_exactly():
    assert holds(twins(2, [1]), ["b"], ratio="frequency")
    assert not holds(twins(2 + HAIR, [1]), ["b"], ratio="frequency")
    for cost, is_within in (2, True), (2 + HAIR, False):
        knapsack = pc.from_sets({"a": [1], "b": [2]}, costs={"a": 1, "b": cost}, target=1)
        assert holds(knapsack, ["b"], ratio="frequency") == is_within


def greedy_within_budget(instance):
    """Of equal sets, the first."""
    cover, members = list(instance.include), dict(zip(instance.sets, instance.covers, strict=True))

    def profit(names):
        return sum(instance.profits[i] for i in set().union(*map(members.get, names)))

    free = [name for name in instance.sets if name not in (*cover, *instance.exclude)]
    while free and len(cover) + 1 <= instance.budget:
        cover.append(max(free, key=lambda name: profit([*cover, name])))
        free.remove(cover[-1])
    return cover if len(cover) <= instance.budget else None


def test_greedy_keeps_its_guarantee_within_a_budget():
    @given(instances("budgeted", max_sets=7, unit_costs=True, fixed_sets=True))
    @settings(max_examples=60)
    def passes(instance):
        assert_correct(instance, greedy_within_budget(instance), ratio="greedy")

    passes()


@pytest.mark.parametrize(("k", "share"), [(2, Fraction(3, 4)), (3, Fraction(19, 27))])
def test_the_suite_meets_that_guarantee_exactly(k, share):
    suite = cases(Domain("budgeted", max_sets=6, unit_costs=True), 0, 0)
    instance = next(case.instance for case in suite if f"worst with {k} sets" in case.name)
    cover = greedy_within_budget(instance)
    assert pc.check(instance, cover).profit == share * pc.solve(instance, exact=True).profit
    assert holds(instance, cover, ratio="greedy")
    document = pc.to_json(instance).replace(f'"profit": {(k - 1) ** k}}}]', '"profit": 99}]')
    assert not holds(pc.from_json(document), cover, ratio="greedy")


def test_faults_within_a_budget_have_plain_names():
    sets = {"a": [1, 2], "b": [3], "c": [4], "d": [5]}
    instance = pc.solve(pc.from_sets(sets), budget=2, include=["b"], exclude=["d"]).instance
    assert_correct(instance, {"cover": ["a", "b"], "status": "optimal", "upper_bound": 4})
    for answer, message in [
        (
            ["a", "b", "c"],
            "over the budget: the cover costs 3, which is 1 more than the budget of 2",
        ),
        (["a"], "fixed set ignored: the cover lacks 'b'"),
        (["b", "d"], "fixed set ignored: the cover has 'd'"),
        (["b", "c"], "not optimal: the cover's profit is 2, which is 1 less than a possible 3"),
        ({"cover": ["a", "b"], "upper_bound": 2}, "false certificate: upper_bound is 2"),
        ({"cover": ["a", "b"], "ratio": "1/2"}, "false certificate: ratio is 0.5"),
        (None, "wrongly infeasible"),
    ]:
        with pytest.raises(AssertionError, match=message):
            assert_correct(instance, answer)
    with pytest.raises(pc.InputError, match="every set costs 1"):
        assert_correct(pc.solve(twins(2, [1]), budget=2).instance, ["a"], ratio="greedy")


def test_long_numbers_are_rounded_only_if_they_stay_apart():
    assert shortened(f"Σy = {10**20}/3, more than 7") == "Σy = about 3.333e+19, more than 7"
    close = f"it is {2**53}, more than {2**53 - 1}"
    assert shortened(close) == close


def test_thorough_instances_take_the_options():
    suite = thorough_instances(max_sets=40, max_elements=40, unit_costs=True)
    assert max(len(instance.sets) for instance in suite) == 40
    assert {cost for instance in suite for cost in instance.costs} == {1}
