"""Cliques among the rows of two sets: what is found, what it says, and what it proves."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import inf
from pathlib import Path
from random import Random

import networkx as nx
import pytest

import partialcover as pc
from partialcover.basics.control import Control
from partialcover.problems.goal import Goal
from partialcover.problems.positions import with_ids
from partialcover.search import tuning
from partialcover.search.bounds.cliques import TriangleEdges, without_overloads
from partialcover.search.proofs.cuts import clique_cut
from partialcover.search.proofs.spreading import Proof, claims_of_proof
from partialcover.search.proofs.twins import Twins
from partialcover.solving import solve_checked
from partialcover_checks import Cut, Dual, Lemma
from partialcover_reference import Instance
from support.gadgets import unit_cover


def model_of(rows):
    return Instance(list(map(sorted, rows)), [1] * (1 + max(map(max, rows))), [1] * len(rows))


def written(size, duals):
    """The checked claims for the complete graph, from a dual for each of its first cliques."""
    model = model_of(pairs := list(combinations(range(size), 2)))
    graph, instance = TriangleEdges(model, inf), unit_cover(pairs)
    cuts = [clique_cut(model, graph.edges_of(tuple(range(first)))) for first in duals]
    leaf = Dual(1, {}, dict(enumerate(duals.values())))
    claims = claims_of_proof(Proof(Dual(0, {}), [leaf], cuts), Twins.none(model))
    claims = replace(claims, status="optimal", cover=range(1, size))
    assert pc.check(instance, with_ids(claims, instance)).lower_bound == size - 1
    return claims.cuts


@pytest.mark.parametrize("size", [3, 4, 5, tuning.LONGEST_CHAIN])
def test_a_chain_of_cuts_ends_in_the_clique_inequality(size):
    assert list(map(type, written(size, {size: 1}))) == [Cut] * (size - 2)


def test_a_larger_clique_is_one_lemma():
    size = tuning.LONGEST_CHAIN + 1
    assert list(map(type, written(size, {size: 1}))) == [Lemma]


def test_chains_that_begin_alike_share_their_cuts():
    assert len(written(6, {6: Fraction(9, 10), 4: Fraction(1, 10)})) == 4


@pytest.mark.parametrize("seed", range(5))
def test_every_maximal_clique_is_listed_unless_they_are_too_many(seed):
    sparse, dense = nx.gnp_random_graph(40, 0.2, seed), nx.gnp_random_graph(40, 0.8, seed)
    known = sorted(tuple(sorted(clique)) for clique in nx.find_cliques(sparse) if len(clique) > 2)
    assert sorted(TriangleEdges(model_of(list(sparse.edges)), inf).maximal()) == known
    assert TriangleEdges(model_of(list(dense.edges)), inf).maximal() is None


@pytest.mark.parametrize("seed", range(5))
def test_what_is_found_is_a_maximal_clique_that_is_broken(seed):
    graph, random = nx.gnp_random_graph(25, 0.4, seed), Random(seed)
    x = {j: random.uniform(0.5, 1) for j in graph}
    found = TriangleEdges(model_of([*graph.edges, [0, 1, 2]]), inf).violated(x, {}, Control())
    assert set() < set(found) <= {tuple(sorted(clique)) for clique in nx.find_cliques(graph)}
    assert all(sum(x[j] for j in clique) < len(clique) - 1 for clique in found)


def test_an_edge_that_is_left_out_counts_as_an_element_and_as_a_penalty():
    edges, half = list(combinations(range(3), 2)), dict.fromkeys(range(3), 0.5)
    plain = TriangleEdges(model_of(edges), inf)
    priced = TriangleEdges(model_of([[*edge, 3 + i] for i, edge in enumerate(edges)]), 3)
    for left_out, found in (0.25, [(0, 1, 2)]), (0.5, []):
        assert plain.violated(half, {1: left_out}, Control()) == found
        assert priced.violated(half | {4: left_out}, {}, Control()) == found


def test_an_overloaded_set_leaves_its_cliques_for_a_part_of_their_weight():
    weighted = [((0, 1, 2, 3), 1.0), ((0, 4, 5, 6), 1.0), ((0, 7, 8), 1.0), ((7, 8, 9), 0.0)]
    assert without_overloads(weighted, {0: 1.5}) == [(1, 2, 3), (4, 5, 6), (0, 4, 5, 6), (0, 7, 8)]


def test_overlapping_cliques_are_proved():
    result = pc.solve(pc.read(Path(__file__).with_name("overlapping-cliques.hgr")), exact=True)
    assert (result.status, result.cost) == ("optimal", 98)
    assert len(result.certificate.branch_tree) == 1


@pytest.mark.parametrize("share", [0, 1])
def test_a_graph_beyond_the_simplex_method_gets_cliques_early_or_late(share, monkeypatch):
    monkeypatch.setattr(tuning, "SIMPLEX_ROWS", 100)
    monkeypatch.setattr(tuning, "CLIQUE_SHARE", share)
    monkeypatch.setattr(tuning, "PRESOLVED_SHARE", -1)
    monkeypatch.setattr(tuning, "SEARCH_PASSES", 5)
    edges = [pair for k in range(8) for pair in combinations(range(6 * k, 6 * k + 7), 2)]
    result = solve_checked(unit_cover(edges), control := Control(), Goal(1)).result
    phases = [name for name, _ in control.phases]
    assert ("solving the LP" in phases[: phases.index("cutting")]) == (share == 1)
    assert (result.status, result.cost) == ("optimal", 49 - 8)
    assert len(result.certificate.branch_tree) == 1


@pytest.mark.parametrize(("copies", "longest_chain"), [(1, 99), (3, 99), (3, 4)])
def test_a_clique_with_twins_below_a_full_target(copies, longest_chain, monkeypatch):
    """A cover that leaves out n sets leaves out their n(n - 1)/2 edges."""
    monkeypatch.setattr(tuning, "LONGEST_CHAIN", longest_chain)
    edges = list(combinations(range(18), 2))
    result = pc.solve(unit_cover(edges * copies, 1 - Fraction(1, len(edges))), exact=True)
    assert (result.status, result.cost) == ("optimal", 16)
    assert result.certificate.cuts
