"""Proofs that add up over parts, and instances whose elements repeat."""

from itertools import combinations, cycle, islice
from random import Random

import pytest

import partialcover as pc
from partialcover.generate.shapes import named
from partialcover.search.floats.cover_lp import CoverLp
from partialcover_checks import Lemma
from partialcover_reference import Instance
from support.gadgets import random_parts, steiner_systems, unit_cover

THREE = steiner_systems(3)
JOINED = [[*row, 45] if i % 35 == 0 else row for i, row in enumerate(THREE)]


def lemmas_of(result):
    assert result.status == "optimal"
    return [cut for cut in result.certificate.cuts or () if isinstance(cut, Lemma)]


@pytest.mark.parametrize(
    ("terms", "cost", "profit"),
    [
        ({}, 246, 1400),
        ({"target": "95%"}, 200, 1330),
        ({"target": "90%"}, 175, 1260),
        ({"budget": 200}, 200, 1331),
    ],
)
def test_twenty_random_parts(terms, cost, profit):
    result = pc.solve(unit_cover(random_parts(20)), exact=True, **terms)
    assert (result.cost, len(lemmas_of(result))) == (cost, 20)
    assert result.profit >= profit


def test_only_a_proof_with_lemmas_is_format_3():
    three, one = (pc.solve(unit_cover(steiner_systems(k)), exact=True) for k in (3, 1))
    assert (three.cost, len(lemmas_of(three)), lemmas_of(one)) == (27, 3, [])
    assert "certificate/3" in pc.to_json(three)
    assert "certificate/3" not in pc.to_json(one)


@pytest.mark.parametrize(
    ("rows", "terms", "cost"),
    [
        pytest.param(JOINED, {"exclude": ["s46"]}, 27, id="excluded"),
        pytest.param(JOINED, {"include": ["s46"]}, 25, id="included"),
        pytest.param([*JOINED, [45]], {}, 25, id="forced"),
        pytest.param([*THREE, [0, 15, 30, 45], [45]], {}, 28, id="an element of a forced set"),
        pytest.param([[*row, 45] if row[0] % 15 < 1 else row for row in THREE], {}, 25, id="a hub"),
    ],
)
def test_parts_that_appear_once_a_set_is_decided(rows, terms, cost):
    result = pc.solve(unit_cover(rows), exact=True, **terms)
    assert result.cost == cost
    assert len(lemmas_of(result)) >= 3


def test_a_dear_set_that_covers_everything_joins_nothing():
    rows = [[*sorted(row), 45] for row in THREE]
    result = pc.solve(named(Instance(rows, [1] * 45 + [99], [1] * 105, 105)), exact=True)
    assert (result.cost, len(lemmas_of(result))) == (27, 3)


def test_a_dear_set_that_the_target_needs_joins_nothing():
    rows = [*map(sorted, JOINED), [45]]
    result = pc.solve(named(Instance(rows, [1] * 45 + [99], [1] * 105 + [2], 106)), exact=True)
    assert "s46" in result.cover
    assert len(lemmas_of(result)) >= 3


def past_5000():
    random = Random(1)
    return [random.sample(range(30), random.choice([1, 1, 2, 2, 3, 5])) for _ in range(5001)]


SIX_SETS = list(islice(cycle(combinations(range(6), 2)), 5001))


@pytest.mark.parametrize(("rows", "cost"), [(past_5000(), 26), (SIX_SETS, 5)], ids=["30", "6"])
def test_the_search_sees_each_distinct_row_once(rows, cost, monkeypatch):
    seen, run = set(), CoverLp.run
    monkeypatch.setattr(CoverLp, "run", lambda self: seen.add(self.elements) or run(self))
    result = pc.solve(unit_cover(rows), target="95%", exact=True)
    assert (result.status, result.cost) == ("optimal", cost)
    assert seen == {len(set(map(frozenset, rows)))}


def test_a_cut_on_twins_is_written_in_copies():
    """Each edge of six triangles comes twice, and one twin could not bear a cut's weight."""
    edges = [[3 * t + a, 3 * t + b] for t in range(6) for a, b in combinations(range(3), 2)]
    result = pc.solve(unit_cover(edges * 2), target=34, exact=True)
    assert (result.status, result.cost) == ("optimal", 11)
    assert (len(result.certificate.cuts), len(result.certificate.branch_tree)) == (10, 1)


def test_a_lemma_on_twins_is_written_once():
    rows = [row for i, row in enumerate(THREE) for _ in range(1 + i % 5)]
    result = pc.solve(unit_cover(rows), target="95%", exact=True)
    assert (result.cost, len(lemmas_of(result))) == (20, 3)
