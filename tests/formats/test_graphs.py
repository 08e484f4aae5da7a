"""Graphs in each format, held to NetworkX, METIS's own checker and Cliquer."""

import re
import subprocess
from itertools import combinations
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.io import mmwrite

import partialcover as pc
from partialcover.formats.graphs.dimacs import dimacs_text, parse_dimacs
from partialcover.formats.graphs.graph import Graph, graph_instance, graph_of
from partialcover.formats.graphs.metis import metis_text, parse_metis
from partialcover.formats.graphs.pace import gr_text, parse_gr
from support.advice import in_brief, offered

CASES = Path(__file__).with_name("cases")
PROBLEMS = COVER, DOMINATION = "vertex-cover", "dominating-set"


def seeded(seed, size=9):
    """Its vertices count from 1, and some are isolated."""
    random = Random(seed)
    graph = nx.gnm_random_graph(size, random.randint(3, 2 * size), seed=seed)
    graph = nx.relabel_nodes(graph, lambda vertex: vertex + 1)
    for owner in [*graph.nodes.values(), *graph.edges.values()]:
        owner["weight"] = random.randint(1, 9)
    return graph


def ours(graph, vertex_weights=False, edge_weights=False):
    return Graph(
        list(map(str, graph)),
        [(start - 1, end - 1) for start, end in graph.edges],
        [weight for _, weight in graph.nodes(data="weight")] if vertex_weights else None,
        [weight for *_, weight in graph.edges(data="weight")] if edge_weights else None,
    )


def meaning(instance):
    """Each set's cost, and each element's sets and profit."""
    rows = [[] for _ in instance.elements]
    for name, members in zip(instance.sets, instance.covers, strict=True):
        for i in members:
            rows[i].append(name)
    costs = dict(zip(instance.sets, instance.costs, strict=True))
    return costs, sorted(zip(map(sorted, rows), instance.profits, strict=True))


def meant(graph, problem, cost=None, profit=None):
    costs = {str(vertex): known.get(cost, 1) for vertex, known in graph.nodes(data=True)}
    if problem == COVER:
        rows = [({a, b}, known.get(profit, 1)) for a, b, known in graph.edges(data=True)]
    else:
        rows = [({v, *graph[v]}, known.get(profit, 1)) for v, known in graph.nodes(data=True)]
    return costs, sorted((sorted(map(str, row)), amount) for row, amount in rows)


@pytest.mark.parametrize("file", ["star.graph", "path-edges.csv", "vertex-cover.gr"])
def test_a_graph_asks_which_problem_is_meant(cli, file):
    code, out, err = cli("solve", CASES / file, "--exact", "--strict")
    commands = [arguments for _, arguments in offered(err)][:2]
    assert (code, out, [words[-1] for words in commands]) == (2, "", list(PROBLEMS))
    for arguments in commands:
        code, out, err = cli(*arguments)
        assert (code, out.splitlines()[0], err) == (0, "optimal: 1 set, cost 1", "")


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("seed", range(12))
def test_each_format_holds_the_graph(write, seed, problem):
    graph, has_costs, has_profits = seeded(seed), seed % 2, seed % 4 > 1
    cost, profit = has_costs and "weight", has_profits and problem == COVER and "weight"
    for text, expected in (
        (metis_text(ours(graph, has_costs, has_profits)), meant(graph, problem, cost, profit)),
        (dimacs_text(ours(graph, has_costs)), meant(graph, problem, cost)),
        (gr_text(ours(graph), COVER), meant(graph, problem)),
    ):
        file = write("graph", text)
        assert meaning(pc.read(file, graph=problem, strict=True)) == expected
        with pytest.raises(pc.InputError, match="what is to be covered"):
            pc.read(file)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_an_instance_gives_its_graph_back(problem):
    def weighted_edges(graph):
        weights = graph.edge_weights or [1] * len(graph.edges)
        return sorted(zip(map(sorted, graph.edges), weights, strict=True))

    for graph in (ours(seeded(seed), True, problem == COVER) for seed in range(10)):
        again = graph_of(graph_instance(graph, problem), problem)
        assert list(again.vertices) == graph.vertices
        assert list(again.vertex_weights) == graph.vertex_weights
        assert weighted_edges(again) == weighted_edges(graph)
    with pytest.raises(pc.InputError, match=r"no edge|neighbourhoods"):
        graph_of(pc.from_matrix([[1, 1, 1], [0, 1, 0], [0, 0, 1]]), problem)


WRITERS = {
    "bare": lambda graph, file: nx.write_edgelist(graph, file, data=False),
    "empty attributes": lambda graph, file: nx.write_edgelist(nx.Graph(list(graph.edges)), file),
    "commas": lambda graph, file: nx.write_edgelist(graph, file, data=False, delimiter=","),
    "both ways": lambda graph, file: nx.write_edgelist(graph.to_directed(), file, data=False),
    "pandas": lambda graph, file: nx.to_pandas_edgelist(graph)[["source", "target"]].to_csv(
        file, index=False
    ),
    "tabs": lambda graph, file: pd.DataFrame(graph.edges, columns=["u", "v"]).to_csv(
        file, sep="\t", index=False
    ),
}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("name", [int, "v{}".format], ids=["numbers", "names"])
def test_the_lists_that_networkx_and_pandas_write(tmp_path, writer, name):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda vertex: name(vertex + 1))
    graph.add_edge(name(5), name(5))
    WRITERS[writer](graph, file := tmp_path / "edges")
    for problem in PROBLEMS:
        assert meaning(pc.read(file, graph=problem, strict=True)) == meant(graph, problem)


@pytest.mark.parametrize(
    ("writer", "columns"),
    [
        (nx.write_edgelist, {"profit": "weight"}),
        (
            lambda graph, file: nx.to_pandas_edgelist(graph).to_csv(file, index=False),
            {"profit": "weight"},
        ),
        (nx.write_weighted_edgelist, {"from": "1", "to": "2", "profit": "3"}),
    ],
)
def test_a_column_of_weights_is_a_profit_only_if_it_is_called_one(tmp_path, writer, columns):
    writer(graph := nx.karate_club_graph(), file := tmp_path / "edges")
    with pytest.raises(pc.InputError, match=r"not read|which columns"):
        pc.read(file, graph=COVER, strict=True)
    instance = pc.read(file, graph=COVER, columns=columns, strict=True)
    assert meaning(instance) == meant(graph, COVER, profit="weight")


@pytest.mark.needs("graphchk")
def test_metis_and_we_accept_the_same_files(write):
    """Each has one number changed, dropped or added. METIS skips what is left over; we do not."""
    verdicts = set()
    for seed in range(150):
        random = Random(seed)
        text = metis_text(ours(seeded(seed, 5), seed % 2, seed % 4 > 1))
        header, *lines = [line.split() for line in text.splitlines()]
        if seed % 5:
            line = random.choice(lines)
            at = random.randint(0, len(line))
            line[at : at + random.randint(0, 1)] = [str(random.randint(0, 6))] * random.randint(
                0, 1
            )
        text = "".join(" ".join(line) + "\n" for line in [["%"], header, *lines])
        said = subprocess.run(["graphchk", write("g", text)], capture_output=True, text=True).stdout
        try:
            is_read = bool(parse_metis(text))
        except pc.InputError:
            is_read = False
        assert is_read == ("is correct" in said), text
        verdicts.add(is_read)
    assert verdicts == {True, False}


@pytest.mark.needs("cliquer")
@pytest.mark.parametrize("seed", range(4))
def test_a_vertex_cover_is_what_cliquer_s_clique_of_the_complement_leaves(write, seed):
    graph = seeded(seed, 14)
    complement = ours(nx.complement(graph))._replace(vertex_weights=ours(graph, True)[2])
    said = subprocess.check_output(["cliquer", "-q", "-q", write("c", dimacs_text(complement))])
    instance = pc.read(write("g.clq", dimacs_text(ours(graph, True))), graph=COVER)
    clique = int(re.search(rb"weight=(\d+)", said)[1])
    assert pc.solve(instance, exact=True).cost == sum(instance.costs) - clique


@pytest.mark.parametrize(
    ("text", "cover", "domination"),
    [
        ("p td 3 3\n1 2\nc x\n2 1\n\n2 2\n", "1=1-2,2-1 2=1-2,2-1,2-2 3=", "1=1,2 2=1,2 3=3"),
        ("p ds 2 2\n1 2\n1 2\n", "1=1-2,1-2 (2) 2=1-2,1-2 (2)", "1=1,2 2=1,2"),
        ("p edge 3 2\ne 1 2\ne 2 1\nn 3 5\n", "1=1-2 2=1-2 3$5=", "1=1,2 2=1,2 3$5=3"),
        ("c\np col 2 1\nd 2 L2\nv 0 0\ne 2 1\ne 1 2\n", "1=1-2 2=1-2", "1=1,2 2=1,2"),
        ("% x\n3 1\n\n% y\n3\n2\n\n", "1= 2=2-3 3=2-3", "1=1 2=2,3 3=2,3"),
        ("2 1 111 1\n9 3 2 7\n9 4 1 7\n", "1$3=1-2 2$4=1-2 1-2*7", "1$3=1,2 2$4=1,2"),
        ("% sym\na b\nb a\n", "a=a-b b=a-b", "a=a,b b=a,b"),
        (
            "from,to\na-b,c\na,b-c\n",
            "a-b=a-b-c c=a-b-c a=a-b-c (2) b-c=a-b-c (2)",
            "a-b=a-b,c c=a-b,c a=a,b-c b-c=a,b-c",
        ),
    ],
)
def test_loops_repeats_weights_and_isolated_vertices(cli, write, text, cover, domination):
    for problem, expected in (COVER, cover), (DOMINATION, domination):
        out = cli("convert", write("g", text), "--graph", problem, "--strict").out
        assert in_brief(out) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("3 2\n2\n1 3\n", "promises 3 vertices, but 2 lines"),
        ("3 2\n2\n1 3\n\n", "line 3 lists the edge 2-3, but line 4 does not"),
        ("3 4\n2\n1 3\n2\n", "promises 4 edges, but there are 2"),
        ("2 1 1\n2 5\n1 6\n3\n", "promises 2 vertices"),
        ("2 1 10 2\n1 1 2\n1 1 1\n", "NCON is 2"),
        ("p edge 2 2\ne 1 2\n", "promises 2 edges, but there are 1"),
        ("p edge 2 1\ne 1 2 5\n", "line 2: expected 'e U V'"),
        ("p edge 2 1\ne 0 1\n", "numbered from 1 to 2"),
        ("p edge 2 0\nn 1 2\nn 1 3\n", "has a weight already"),
        ("p edge 9999999 0\n", "never mentioned"),
        ("p td 3 1\n1 2 3\n", "an edge has 2 ends"),
        ("p hs 2 1\n1 2\n", "--graph does not apply"),
        ('{"a": [1]}', "--graph does not apply"),
        ("from,to,profit\na,b,1\nb,a,2\n", "row 3: the profit of this edge is 2"),
        ("from,to\na,b\nc,\n", "row 3: the vertex is missing"),
        ("4 2\n1 2\n3 4\n", "may count the vertices and the edges"),
        ("0,1\n5,6\n6,7\n", "a header or an edge"),
        ("left,right\na,b\nb,c\n", "a header or an edge"),
        ("u v\nv w\n", "a header or an edge"),
        ("s t\nt u\nu v\nv w\n", "there are rows above it"),
        ("0,1,1\n1,0,0\n1,0,0\n", "which columns have the ends"),
    ],
)
def test_what_is_refused(cli, write, text, said):
    code, _, err = cli("solve", write("g", text), "--graph", COVER)
    assert (code, said in err) == (2, True), err


def test_a_writer_refuses_what_its_format_cannot_hold():
    repeat, weighted = Graph("ab", [(0, 1), (1, 0)]), Graph("ab", [(0, 1)], [1, 2], [3])
    assert parse_gr(gr_text(repeat, COVER)).edges == repeat.edges
    assert parse_dimacs(dimacs_text(Graph("a", [(0, 0)]))).edges == [(0, 0)]
    for write in (
        lambda: metis_text(repeat),
        lambda: metis_text(Graph("a", [(0, 0)])),
        lambda: dimacs_text(repeat),
        lambda: dimacs_text(weighted),
        lambda: gr_text(weighted, COVER),
    ):
        with pytest.raises(pc.InputError):
            write()


def test_a_graph_that_fits_a_benchmark_s_layout_offers_both(cli, write):
    err = cli("solve", write("triangle", "3 3\n2 3\n1 3\n1 2\n")).err
    assert [words[-1] for _, words in offered(err)] == [*PROBLEMS, "set-lines"]


@pytest.mark.parametrize(
    ("head", "row", "costs"),
    [
        ("", "{} {}", (6, 3)),
        ("", "{} {} {{}}", (6, 3)),
        ("# Nodes: 10 Edges: 15\n# FromNodeId\tToNodeId\n", "{}\t{}", (6, 3)),
        ("id_1,id_2\n", "{},{}", (6, 3)),
        ("Source,Target,Type\n", "{},{},Undirected", (6, 3)),
        ("11 15\n", "{} {}", (6, 4)),
    ],
)
def test_other_lists_of_edges_ask_too(cli, write, head, row, costs):
    file = write("edges", head + "\n".join(row.format(*edge) for edge in nx.petersen_graph().edges))
    offers = offered(cli("solve", file, "--exact").err)
    commands = [words for _, words in offers if "--no-header" not in words]
    assert [cli(*words).out.split("\n")[0] for words in commands[:2]] == [
        f"optimal: {cost} sets, cost {cost}" for cost in costs
    ]


@pytest.mark.parametrize(
    ("graph", "nodes", "problem", "expected"),
    [
        ("from,to\na,b\n", "id\na\nz\n", DOMINATION, "a=a,b b=a,b z=z"),
        ("from,to\na,b\n", "id,cost\na,2\nb,3\nz,4\n", COVER, "a$2=a-b b$3=a-b z$4="),
        ("2 1 10\n4 2\n5 1\n", "id,profit\n1,7\n2,1\n", DOMINATION, "1$4=1,2 2$5=1,2 1*7"),
        ("2 1 1\n2 6\n1 6\n", "id,exclude\n1,yes\n2,no\n", COVER, "1=1-2 2=1-2 1-2*6 -1"),
        ("p td 2 1\n1 2\n", "id,cost\n1,2\n2,2\n3,2\n", COVER, "the id '3' is unknown"),
        ("2 1 10\n4 2\n5 1\n", "id,cost\n1,7\n2,1\n", COVER, "weights in the file, and costs"),
        ("from,to\na,b\n", "id,weight\na,2\nb,3\n", COVER, "--columns cost=weight"),
    ],
)
def test_a_table_of_nodes(cli, write, graph, nodes, problem, expected):
    options = "--graph", problem, "--nodes", write("nodes.csv", nodes), "--strict"
    code, out, err = cli("convert", write("g", graph), *options)
    assert expected in err if code else in_brief(out) == expected


@pytest.mark.parametrize(
    ("problem", "answer", "code", "said"),
    [
        (COVER, "c found\ns vc 5 2\n2\n\nc and\n4\n", 0, "optimal: 2 sets"),
        (COVER, "s vc 5 3\n1\n3\n5\n", 1, "better cover"),
        (COVER, "s vc 5 2\n2\n5\n", 1, "short of the target"),
        (COVER, "s vc 5 1\n2\n4\n", 2, "promises 1 vertices, but 2"),
        (COVER, "s vc 5 3\n2\n4\n", 2, "only the 2 that follow"),
        (COVER, "s vc 6 2\n2\n4\n", 2, "it is for 6 vertices"),
        (DOMINATION, "s vc 5 2\n2\n4\n", 2, "this is a vertex cover"),
        (DOMINATION, "c found\n2\n1\n4\n", 0, "optimal: 2 sets"),
        (DOMINATION, "1\n4\n", 1, "short of the target"),
    ],
)
def test_the_solutions_that_pace_s_solvers_print(cli, write, problem, answer, code, said):
    files = write("path.gr", "p td 5 4\n1 2\n2 3\n3 4\n4 5\n"), write("answer", answer)
    outcome = cli("check", *files, "--graph", problem, "--require", "optimal", "--strict")
    assert (outcome.code, said in outcome.out + outcome.err) == (code, True)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("seed", range(3))
def test_from_graph_finds_the_optimum(seed, problem):
    graph = seeded(seed, 8)

    def covers(chosen):
        if problem == COVER:
            return not graph.subgraph(set(graph) - set(chosen)).edges
        return nx.is_dominating_set(graph, chosen)

    choices = filter(covers, (each for size in range(9) for each in combinations(graph, size)))
    best = min(sum(graph.nodes[vertex]["weight"] for vertex in chosen) for chosen in choices)
    instance = pc.from_graph(graph, problem, costs="weight", profits="weight")
    assert meaning(instance) == meant(graph, problem, "weight", "weight")
    assert pc.solve(instance, exact=True).cost == best


def test_from_graph_takes_any_labels_and_terms():
    instance = pc.from_graph(nx.grid_2d_graph(3, 3), DOMINATION, exclude=[(1, 1)], budget=1)
    assert (instance.exclude, pc.solve(instance, exact=True).profit) == (("(1, 1)",), 4)
    assert pc.check(instance, [(0, 1)], require="optimal")
    assert not pc.check(instance, [(1, 1)])


def test_parallel_edges_count_only_in_a_multigraph():
    edges = [(1, 2), (2, 1), (2, 2)]
    assert meaning(pc.from_graph(nx.MultiGraph(edges), COVER)) == meant(nx.MultiGraph(edges), COVER)
    for given in edges, np.array(edges), nx.Graph(edges).edges, iter(edges):
        assert pc.from_graph(given, COVER) == pc.from_graph(nx.Graph(edges), COVER)
    assert pc.from_graph(edges, COVER, profits={(2, 1): 5, (2, 2): 3}).profits == (5, 3)


@pytest.mark.parametrize(
    ("graph", "options", "said"),
    [
        (nx.DiGraph([(1, 2)]), {}, "directed"),
        ({"ab": ["c"]}, {}, "a list of edges"),
        (["ab"], {}, "a pair of vertices"),
        ([(1, 2, 5)], {}, "a pair of vertices"),
        ([(1, None)], {}, "an id must be"),
        ([(1, "1")], {}, "used twice"),
        ([(1, 2)], {"costs": "weight"}, "1 has no attribute 'weight'"),
        ([(1, 2)], {"costs": {1: 1}}, "'2' has none"),
        ([(1, 2)], {"costs": [1, 1]}, "expected a dict"),
        ([(1, 2)], {"profits": {(1, 2): 1, (2, 1): 2}}, "has two"),
        ([(1, 2)], {"problem": "clique"}, "expected vertex-cover or"),
    ],
)
def test_what_from_graph_refuses(graph, options, said):
    with pytest.raises(pc.InputError, match=said):
        pc.from_graph(graph, **{"problem": COVER} | options)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("symmetry", ["symmetric", "general"])
@pytest.mark.parametrize("seed", range(3))
def test_an_adjacency_matrix_that_scipy_writes_is_its_graph(seed, symmetry, problem, tmp_path):
    graph, file = seeded(seed), tmp_path / "graph.mtx"
    mmwrite(file, nx.to_scipy_sparse_array(graph, weight=None), symmetry=symmetry)
    assert meaning(pc.read(file, graph=problem)) == meaning(pc.from_graph(graph, problem))
    with pytest.warns(pc.InputWarning, match="may be a graph"):
        assert len(pc.read(file, strict=True).elements) == len(graph)


def test_a_matrix_that_is_no_plain_graph_says_so(tmp_path):
    file = tmp_path / "graph.mtx"
    for matrix, message in (
        ([[0, 1], [0, 0]], "directed"),
        ([[0, 1]], "square"),
        ([[7]], "not read"),
    ):
        mmwrite(file, np.array(matrix))
        with pytest.raises(pc.InputError, match=message):
            pc.read(file, graph=COVER, strict=True)


@pytest.mark.parametrize("writer", [nx.write_adjlist, nx.write_multiline_adjlist])
@pytest.mark.parametrize("has_comments", [True, False])
def test_an_adjacency_list_is_not_taken_for_edges(writer, has_comments, tmp_path):
    writer(nx.Graph(nx.karate_club_graph().edges), file := tmp_path / "karate.adjlist")
    if not has_comments:
        file.write_text(re.sub(r"(?m)^#.*\n", "", file.read_text()))
    with pytest.raises(pc.InputError):
        pc.read(file, graph=COVER)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("4 3 / 1 2 / 2 1 / 1 3 / 3 1 / 1 4 / 4 1", "may count the vertices and the edges"),
        ("4 6 / 1 2 / 1 3 / 1 4", "may count the vertices and the edges"),
        ("4 8 / 2 4 / 1 3 / 2 4 / 1 3", "promises 8 edges"),
        ("4 3 / 1 2 5 / 2 3 6 / 3 4 7", "from to weight"),
        ("% bip unweighted / % 3 2 2 / 1 1 / 1 2 / 2 1", "bipartite"),
    ],
)
def test_a_line_of_counts_is_not_taken_for_an_edge(rows, message, write):
    with pytest.raises(pc.InputError, match=message):
        pc.read(write("graph.txt", rows.replace(" / ", "\n") + "\n"), graph=COVER)


def test_only_a_view_of_the_edges_is_a_list_of_edges():
    grid = nx.grid_2d_graph(3, 3)
    assert len(pc.from_graph(grid.edges, COVER).elements) == 12
    for view in grid.adj, grid.nodes, grid.degree:
        with pytest.raises(pc.InputError, match="a list of edges"):
            pc.from_graph(view, COVER)


def test_a_cost_among_the_pairs_does_not_cost_the_tree_its_own(write):
    tree, pairs = write("t.csv", "from,to,cost\na,b,5\n"), write("p.csv", "from,to,cost\na,b,4\n")
    with pytest.raises(pc.InputError, match="a pair has no cost"):
        pc.read(tree, pairs=pairs)
