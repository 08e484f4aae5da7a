"""The presolve for vertex covers loses nothing, whatever the costs and the other rows."""

from fractions import Fraction
from itertools import combinations
from random import Random

import networkx as nx
import pytest

import partialcover as pc
from partialcover.basics.control import Control
from partialcover.generate.shapes import named
from partialcover.search import plan, tuning
from partialcover.search.bounds.simplicial import Reduction
from partialcover_checks import Lemma
from partialcover_reference import Instance
from support.gadgets import unit_cover
from support.oracles import optimum


@pytest.fixture
def presolve_alone(monkeypatch):
    steps = [step for step in plan.general_target() if step.phase == "presolving"]
    monkeypatch.setattr(plan, "general_target", lambda: [plan.balanced_target()[1], *steps])
    monkeypatch.setattr(tuning, "FEW_SETS", 0)


@pytest.mark.parametrize("seed", range(12))
def test_it_alone_proves_the_optimum_that_brute_force_finds(seed, presolve_alone, monkeypatch):
    monkeypatch.setattr(tuning, "PRESOLVED_SHARE", 1)
    random = Random(seed)
    groups = [range(3), *(sorted(random.sample(range(11), random.randint(2, 4))) for _ in range(7))]
    rows = {edge for group in groups for edge in combinations(group, 2)}
    rows |= {tuple(sorted(random.sample(range(11), size))) for size in (0, 1, 3)[: seed % 4]}
    costs = [random.choice([0, 1, 1, 2, 3, Fraction(7, 2)]) if seed % 3 else 1 for _ in range(11)]
    instance = named(Instance(sorted(rows), costs, [1] * len(rows), sum(map(bool, rows))))
    result = pc.solve(instance, exact=True)
    assert (result.status, result.cost) == ("optimal", optimum(instance))


@pytest.mark.parametrize("seed", range(3))
def test_a_chordal_graph_is_removed_whole(seed):
    graph, random = nx.complete_to_chordal_graph(nx.gnp_random_graph(30, 0.1, seed))[0], Random(0)
    rows = list(map(sorted, graph.edges))
    model = Instance(rows, [random.randint(1, 9) for _ in graph], [1] * len(rows))
    reduction = Reduction(model, Control())
    assert list(reduction.components()) == []
    cover = reduction.completed(set())
    assert len(model.covered(cover)) == len(rows)
    sizes = (len({j for i in edges for j in rows[i]}) for edges, _ in reduction.cliques)
    duals = (dual for _, dual in reduction.cliques)
    assert model.cost(cover) == sum((n - 1) * u for n, u in zip(sizes, duals, strict=True))


@pytest.mark.parametrize(("clique", "status"), [(6, "optimal"), (4, "bounded")])
def test_what_is_left_gets_a_lemma_unless_it_is_most_of_the_graph(clique, status, presolve_alone):
    graph = nx.disjoint_union(nx.petersen_graph(), nx.complete_graph(clique))
    result = pc.solve(unit_cover(list(graph.edges)), exact=True)
    assert result.status == status
    if status == "optimal":
        assert result.cost == 6 + 5
        assert [type(cut) for cut in result.certificate.cuts].count(Lemma) == 1
