"""A multicut from a tree and its pairs, and a folder as an instance."""

import gzip
import os
from itertools import combinations
from pathlib import Path
from random import Random

import networkx as nx
import pandas as pd
import pytest

import partialcover as pc
from support.advice import in_brief

CASES = Path(__file__).with_name("cases")


@pytest.mark.parametrize(
    ("arguments", "cost"),
    [([CASES / "cut-edges.csv", "--pairs", CASES / "cut-pairs.csv"], 4), ([CASES / "traces"], 1)],
)
def test_the_first_command_is_right(cli, arguments, cost):
    code, out, err = cli("solve", *arguments, "--exact", "--strict")
    assert (code, out.splitlines()[0].endswith(f", cost {cost}"), err) == (0, True, "")


def test_a_tree_with_no_pairs_names_the_option(cli):
    code, _, err = cli("solve", CASES / "cut-edges.csv")
    assert (code, "--pairs FILE if edges are to be cut" in err) == (2, True)


def newick(tree, node, parent=None):
    below = [newick(tree, child, node) for child in tree[node] if child != parent]
    length = "" if parent is None else f":{tree.edges[node, parent]['cost']}"
    return f"({','.join(below)})" * bool(below) + f"{node}{length}"


@pytest.mark.parametrize("seed", range(6))
def test_an_edge_covers_the_pairs_that_its_removal_separates(write, seed):
    random, tree = Random(seed), nx.Graph()
    for node, cost in enumerate(random.sample(range(1, 99), 9), 1):
        tree.add_edge(f"n{random.randrange(node)}", f"n{node}", cost=cost)
    pairs = [(*pair, random.randint(1, 9)) for pair in random.sample([*combinations(tree, 2)], 7)]
    table = pd.DataFrame(pairs, columns=["source", "target", "demand"]).to_csv(index=False)
    expected = {}
    for *edge, cost in tree.edges(data="cost"):
        rest = nx.restricted_view(tree, [], [tuple(edge)])
        expected[cost] = tuple(
            i for i, (a, b, _) in enumerate(pairs) if not nx.has_path(rest, a, b)
        )
    for text in nx.to_pandas_edgelist(tree).to_csv(index=False), newick(tree, "n0") + ";":
        instance = pc.read(write("tree", text), pairs=write("pairs", table), strict=True)
        assert dict(zip(instance.costs, instance.covers, strict=True)) == expected
        assert list(instance.profits) == [profit for *_, profit in pairs]
        assert '"multicut"' in pc.to_json(instance)
        again = pc.from_json(pc.to_json(instance))
        assert again == instance
        ours, theirs = instance.origin, again.origin  # An instance's equality ignores its tree.
        assert [*theirs.edges, *theirs.pairs] == [*ours.edges, *ours.pairs]


def test_a_pair_that_looks_like_the_numbers_of_columns_is_still_a_pair(write):
    tree, pairs = write("tree", "1 2 7\n2 3 8\n3 4 9\n"), write("pairs", "1 2\n3 4\n1 4\n")
    columns = {"from": "1", "to": "2", "cost": "3"}
    instance = pc.read(tree, pairs=pairs, columns=columns, header=False, strict=True)
    assert (instance.costs, instance.elements) == ((7, 8, 9), ("1-2", "3-4", "1-4"))


def test_a_branch_has_the_name_of_the_node_below_it(write):
    tree, pairs = write("t.nwk", "((a,b)90,((c,d))90,(e)a,(f,g)fg);"), write("p", "a c\nb fg\n")
    instance = pc.read(tree, pairs=pairs, strict=True)
    assert " ".join(instance.sets) == "a..b a b c..d c..d (2) c d e..e e fg f g"
    assert (set(instance.costs), instance.elements) == ({1}, ("a-c", "b-fg"))


@pytest.mark.parametrize(
    ("tree", "pairs", "said"),
    [
        ("from,to\na,b\nb,c\nc,a\n", "a,b\n", "not a tree"),
        ("from,to\na,b\n", "from,to\na,z\n", "row 2: the tree has no node 'z'"),
        ("from,to\na,b\n", "y,z\na,b\n", "begin with the header from,to"),
        ("from,to\na,b\n", "a,b,4\n", "the header is missing"),
        ("from,to,length\na,b,3\n", "from,to\na,b\n", "--columns cost=length"),
        ("from,to\na,b\n", "from,to,flow\na,b,2\n", "--columns profit=flow"),
        ("(a:1,b);", "from,to\na,b\n", "the branch to 'b' has no length"),
        ('{"a": [1]}', "from,to\na,b\n", "--pairs does not apply"),
    ],
)
def test_what_a_multicut_refuses(cli, write, tree, pairs, said):
    code, _, err = cli("solve", write("tree", tree), "--pairs", write("pairs", pairs))
    assert (code, said in err) == (2, True), err


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "runs[1]").mkdir()
    (folder / "a.txt").write_bytes(b"f.c:1\r\n\r\n  f.c:2, g \r\nf.c:1\r\n")
    (folder / "b.gz").write_bytes(gzip.compress(b"# 3\nf.c:1"))
    (folder / "c").write_bytes(b"")
    return folder


def test_each_line_of_each_file_is_an_element(cli, write, folder):
    assert in_brief(cli("convert", folder).out) == "a.txt=f.c:1,f.c:2, g b.gz=f.c:1,# 3 c="
    costs = write("costs.csv", "id,cost\na.txt,2\nb.gz,3\nc,0\n")
    assert pc.read(folder, nodes=costs, strict=True).costs == (2, 3, 0)


def test_nothing_in_a_folder_is_skipped_in_silence(cli, folder):
    (folder / ".state").mkdir()
    assert cli("solve", folder).err.endswith("are not read: '.state'\n")
    assert cli("solve", folder, "--strict").code == 2
    for make in os.mkdir, os.mkfifo:
        make(folder / make.__name__)
        assert "not a plain file" in cli("solve", folder).err
    assert "has no files" in cli("solve", folder / "mkdir").err


def test_no_input_is_replaced(cli, write, folder):
    pairs = write("pairs.csv", "from,to\na,c\n")
    for arguments in (
        (folder, "-o", folder / "c"),
        (CASES / "cut-edges.csv", "--pairs", pairs, "-o", pairs),
    ):
        before = arguments[-1].read_bytes()
        code, _, err = cli("solve", *arguments)
        assert (code, "it is also an input" in err, arguments[-1].read_bytes()) == (2, True, before)
