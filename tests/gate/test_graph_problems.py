import json
import shlex
import sys
from fractions import Fraction

import networkx as nx
import pytest
from networkx.algorithms.approximation import min_weighted_vertex_cover

import partialcover as pc
from gate.commands import PYTHON
from partialcover import testing
from partialcover.generate.cases import cases
from partialcover.generate.domain import Domain
from partialcover.generate.graphs import GRAPH_PROBLEMS
from support import ROOT


@pytest.mark.parametrize("format", ["pace", "metis", "dimacs"])
@pytest.mark.parametrize("problem", GRAPH_PROBLEMS)
def test_a_format_of_graphs_says_all_of_the_instance(write, problem, format):
    domain = Domain(problem, format=format)
    suite = [case.instance for case in cases(domain, 0, 30)]
    for instance in suite:
        file = write(f"i{domain.solver_format.suffix}", domain.solver_format.text(instance))
        read = pc.read(file, format=format, graph=problem)
        assert (read.sets, read.costs, read.target) == (
            instance.sets,
            instance.costs,
            instance.target,
        )
        assert rows(read) == rows(instance)
    assert len(set(suite)) > 50


def rows(instance):
    sets = list(enumerate(instance.covers))
    return sorted([j for j, members in sets if i in members] for i in range(len(instance.elements)))


@pytest.mark.parametrize("problem", GRAPH_PROBLEMS)
def test_a_graph_s_ladders_are_as_large_as_they_say(problem):
    suite = cases(Domain(problem, max_sets=70, thorough=True), 0, 0)
    rungs = [(case.rung, case.instance) for case in suite if case.rung]
    assert {rung[:2] for rung, _ in rungs} >= {("vertices", 64), ("degree", 64), ("search", 32)}
    for rung, instance in rungs:
        size = max(map(len, instance.covers)) if rung.ladder == "degree" else len(instance.sets)
        assert size >= rung.size


def test_networkx_s_vertex_cover_keeps_its_ratio_and_no_better():
    def solve(instance):
        graph = nx.Graph()
        graph.add_nodes_from((j, {"cost": Fraction(cost)}) for j, cost in enumerate(instance.costs))
        graph.add_edges_from(rows(instance))
        return [instance.sets[j] for j in min_weighted_vertex_cover(graph, "cost")]

    assert testing.hunt(solve, "vertex-cover", ratio=2, cases=100).factor > 1.9
    with pytest.raises(AssertionError, match="over the bound"):
        testing.hunt(solve, "vertex-cover", ratio=1.9, cases=100)


def test_the_adapter_s_answers_are_read_and_are_dominating_sets(cli):
    options = "--problem", "dominating-set", "--require", "feasible", "--cases", 10, "--stream"
    adapter = sys.executable, ROOT / "examples" / "networkx_adapter.py"
    assert cli("test", *options, "--hunt-cases", 20, "--", *adapter).code == 0


def test_a_solver_in_pace_s_manner_is_judged_and_its_graph_is_replayed(cli):
    every_vertex = (
        "n = int(input().split()[2]); print('s vc', n, n); print(*range(1, n + 1), sep='\\n')"
    )
    options = "--problem", "vertex-cover", "--format", "pace", "--cases", 0, "--max-sets", 2
    out = cli("test", *options, "--json", "--", *PYTHON, "-c", every_vertex).out
    (failure,) = json.loads(out)["failures"]
    assert failure["fault"] == "not optimal"
    replay = shlex.split(failure["replay"].replace("instance.json", "instance.gr"))
    assert cli(*replay[1:]).code == 1
