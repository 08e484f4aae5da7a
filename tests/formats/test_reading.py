import codecs
import gzip
from fractions import Fraction
from random import Random

import numpy as np
import pytest
import scipy.sparse

import partialcover as pc
from partialcover.formats.balls import TreeEdge, tree_balls
from partialcover.formats.benchmarks.plain_writer import instance_plain
from partialcover.generate.families import FAMILIES, generate
from support import EXAMPLE

pytestmark = pytest.mark.filterwarnings("ignore::partialcover.InputWarning")

CLEAN = "set,element,cost,profit\nCafé,007,1234.5,2\nCafé,060750479.01,1234.5,0.25\nB 2,007,3,2\n"


def covers(instance):
    pairs = zip(instance.sets, instance.covers, strict=True)
    return {name: {instance.elements[i] for i in members} for name, members in pairs}


def test_ids_stay_text_and_numbers_stay_exact(write):
    instance = pc.read(write("clean.csv", CLEAN))
    assert covers(instance) == {"Café": {"007", "060750479.01"}, "B 2": {"007"}}
    assert (instance.costs, instance.target) == ((Fraction(2469, 2), 3), Fraction(9, 4))


SAVED_AS = {
    "byte-order mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "code page": CLEAN.encode("cp1252"),
    "gzip": gzip.compress(CLEAN.encode()),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";").replace("1234.5", "1.234,5").replace("0.25", "0,25"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "thousands": CLEAN.replace("1234.5", '"1,234.5"'),
    "spaced thousands": CLEAN.replace("1234.5", "1\u00a0234.5"),
    "headers": CLEAN.replace("set,element,cost,profit", " Site , ELEMENT_ID,Cost (EUR),Population"),
    "blank rows": "\n,,,\n" + CLEAN.replace("\n", "\n\n") + ",,,\n",
    "title": "Clinics, 2026\n# from the set, element list\nDraft,,,\n" + CLEAN,
    "another column": CLEAN.replace("\n", ",remark\n"),
    "empty column": CLEAN.replace("\n", ",\n"),
}


@pytest.mark.parametrize("how", SAVED_AS)
def test_a_file_as_people_save_it_reads_as_the_clean_one(write, how):
    assert pc.read(write("saved.csv", SAVED_AS[how])) == pc.read(write("clean.csv", CLEAN))


@pytest.mark.parametrize(
    ("how", "note"),
    [("code page", "Windows-1252"), ("title", "rows above"), ("another column", "'remark'")],
)
def test_what_is_assumed_or_skipped_is_said(write, how, note):
    with pytest.warns(pc.InputWarning, match=note):
        pc.read(write("saved.csv", SAVED_AS[how]))


@pytest.mark.parametrize(
    ("text", "options", "note"),
    [
        ("set,element\na,x\n# 2,y\n", {}, "row 3 begins with '# ', and is skipped"),
        ("set,element\n#2,y\n", {}, "row 2 begins with '#' but is read as data"),
        ("tract,s1,s2\nx,1,9\n", {"radius": 2}, r"1 element \(x\) and 2 sets \(s1, s2\)"),
        ("set,element\na,x\n", {"target": 0.9}, "a share is written with %"),
    ],
)
def test_a_reading_that_may_surprise_is_said(write, text, options, note):
    with pytest.warns(pc.InputWarning, match=note):
        pc.read(write("t.csv", text), **options)


def test_options_settle_what_a_file_cannot(write):
    table = write("t.csv", "Łódź;b;cost\ns;e;1.234\n".encode("cp1250"))
    options = {"encoding": "cp1250", "columns": {"set": "Łódź", "element": "b"}}
    assert pc.read(table, decimal=",", **options).costs == (1234,)
    assert pc.read(table, decimal=".", **options).costs == (Fraction("1.234"),)


A_AND_B = {"a": {"x", "y"}, "b": {"y"}}
NUMBERED = {"1": {"1", "2"}, "2": {"2"}, "3": set()}
WITH_HEADER = {"radius": 1, "header": True, "format": "distance-matrix"}


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (",a,b\nx,1,0\ny,1,1\n", {}, A_AND_B),
        ("a,b,element,remark\n1,0,x,new\n1,1,y,old\n", {"columns": {"ignore": "remark"}}, A_AND_B),
        ("#,a,b\nx,1,0\n# x, checked\ny,1,1\n", {}, A_AND_B),
        ("a,b,c\n1,0,0\n1,1,0\n", {}, {"a": {"1", "2"}, "b": {"2"}, "c": set()}),
        ("test,a,b,load\nx,1,0,0\nprice,0,0,1\n", {}, {"a": {"x"}, "b": set(), "load": {"price"}}),
        (
            "set,element,price,load\na,x,-1,-1\n",
            {"columns": {"ignore": "price,load"}},
            {"a": {"x"}},
        ),
        ("set,x,y\na,1,1\nb,0,1\n", {}, A_AND_B),
        ("element,a,b,profit\nx,TRUE,FALSE,2\ny,1,1,3\ncost,4,5,\n", {}, A_AND_B),
        ("1,0,0\n1,1,0\n", {}, NUMBERED),
        ("1 0 0\n1 1 0\n", {"format": "matrix"}, NUMBERED),
        ("id,a,b\nx,0.3,inf\ny,0,0.30\n", {"radius": 0.3}, A_AND_B),
        ('"a";"b"\n0,5;2,5\n0,5;0,5\n', WITH_HEADER, {"a": {"1", "2"}, "b": {"2"}}),
        ("0,5\t2,5\t2,5\n0,5\t0,5\t2,5\n", {"radius": 1}, NUMBERED),
        ("origin,destination,distance\na,x,2\na,y,1\nb,y,2\nb,x,2.001\n", {"radius": 2}, A_AND_B),
        ("from,to,distance\na,x,2\na,y,1\nb,y,2\n", {"radius": 2, "format": "distances"}, A_AND_B),
        ("set,element,distance,radius\na,x,5,5\na,y,1,5\nb,y,1,\nb,x,2,\n", {"radius": 1}, A_AND_B),
        ("c a comment\np hs 3 2\n1\nc---\n1 2 2\n", {}, NUMBERED),
        ("p ds 3 1\n1 2\n", {}, {"1": {"1", "2"}, "2": {"1", "2"}, "3": {"3"}}),
        ("2 3\n5 5 5\n1 1\n2 1 2\n", {}, NUMBERED),
        ("2 3\n5 2 1 2\n5 1 2\n5 0\n", {}, NUMBERED),
        ("2 3\n5 5 5\n2 1 2\n1 2\n0\n", {}, NUMBERED),
        ("2 3 50%\n1 1\n5 2 1 2\n1/2 1 2\n5 0\n", {}, NUMBERED),
        ("4 1\n1 2 4\n", {}, {"1": {"1"}, "2": {"1"}, "3": set(), "4": {"1"}}),
        (
            "id,position\na,-0.1\nb,0.2\nc,0.6\n",
            {"radius": "0.3"},
            {"a": {"a", "b"}, "b": {"a", "b"}, "c": {"c"}},
        ),
        ("id,start,end,cost\na,0,2,1\nb,1,2,1\n", {}, {"a": {"0 to 1", "1 to 2"}, "b": {"1 to 2"}}),
        ("id,start,end,profit\nx,0,1,1\ny,1,2,1\n", {}, {"1": {"x", "y"}, "2": {"y"}}),
        (
            "from,to,length\na,b,0.1\nc,b,0.2\n",
            {"radius": "0.2"},
            {"a": {"a", "b"}, "b": {"a", "b", "c"}, "c": {"b", "c"}},
        ),
        (
            "[&R] (('it''s (a)':1e-1[note],b_c:0)95:0.1,\n d : 2E-1)root:7;",
            {"radius": "0.3"},
            {"it's (a)": {"it's (a)", "b_c"}, "b_c": {"it's (a)", "b_c", "d"}, "d": {"b_c", "d"}},
        ),
    ],
)
def test_each_layout_is_told_from_its_content(write, text, options, expected):
    assert covers(pc.read(write("file", text), **options)) == expected


def test_a_table_of_nodes_gives_profits_costs_and_radii(write):
    nodes = write("nodes.csv", "Bus,load,cost,radius\nb,2,5,0\na,1,4,\n")
    for tree in write("t.csv", "from,to,length\na,b,1\n"), write("t.nwk", "(a:0.5,b:0.5);"):
        instance = pc.read(tree, nodes=nodes, radius=1)
        assert (instance.profits, instance.costs) == ((1, 2), (4, 5))
        assert covers(instance) == {"a": {"a", "b"}, "b": {"b"}}


@pytest.mark.parametrize(
    ("weight", "expected"), [("profit", {"i": {"p"}}), ("cost", {"p": {"i"}, "q": set()})]
)
def test_points_take_the_part_that_intervals_leave(write, weight, expected):
    points = write("points.csv", f"id,position,{weight}\np,2,1\nq,3,1\n")
    assert covers(pc.read(write("i.csv", "id,start,end\ni,1,2\n"), nodes=points)) == expected


@pytest.mark.parametrize("seed", range(25))
def test_balls_are_those_of_all_pairs_distances(seed):
    random, size = Random(seed), 25
    edges = [
        TreeEdge(v, random.randrange(max(v - 4, 0), v), Fraction(random.randint(0, 6), 2))
        for v in range(1, size)
    ]
    distance = [[0] * size for _ in range(size)]
    for v, parent, length in edges:
        for u in range(v):
            distance[u][v] = distance[v][u] = distance[parent][u] + length
    sites = random.sample(range(size), 15)
    radii = [random.randint(0, 8) for _ in sites]
    expected = [
        [k for k, u in enumerate(sites) if distance[v][u] <= r]
        for v, r in zip(sites, radii, strict=True)
    ]
    assert tree_balls(edges, sites, radii) == expected


def test_a_very_deep_tree(write):
    depth = 20_000
    newick = "(" * depth + "t:1" + "".join(f",t{k}:1):1" for k in range(depth)) + ";"
    assert covers(pc.read(write("deep.nwk", newick), radius=3))["t7"] == {"t6", "t7", "t8"}


@pytest.mark.parametrize("family", FAMILIES)
def test_what_we_write_reads_back(write, family):
    instance = generate(family)
    again = pc.read(write("i.json", pc.to_json(instance)))
    assert (again, again.origin) == (instance, instance.origin)
    if family != "prize-collecting":
        plain = pc.read(write("i.txt", instance_plain(instance)))
        assert (plain.covers, plain.costs, plain.profits, plain.target) == (
            instance.covers,
            instance.costs,
            instance.profits,
            instance.target,
        )


def test_a_percentage_is_exact(write):
    assert pc.read(write("i.plain", "1 1 55%\n100\n1 1 1\n")).target == 55
    assert pc.read(EXAMPLE, target="10 %").target == 659


@pytest.mark.parametrize(
    "convert",
    [list, np.array, lambda m: np.array(m, bool), scipy.sparse.csr_matrix, scipy.sparse.csc_array],
)
def test_matrices_from_python(convert):
    instance = pc.from_matrix(
        convert([[1, 0], [1, 1]]),
        costs=np.array([0.1, 2], np.float32),
        profits=np.array([2, 3]),
        elements="xy",
        sets="ab",
    )
    assert covers(instance) == A_AND_B
    assert (instance.costs, instance.target) == ((Fraction(1, 10), 2), 5)


def test_a_sparse_matrix_is_not_made_dense():
    assert (
        sum(map(len, pc.from_matrix(scipy.sparse.identity(200_000, format="csr")).covers))
        == 200_000
    )


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: pc.from_matrix([[1, 2]]), "row 0, column 1: 2 is not 0 or 1"),
        (lambda: pc.from_matrix([[1], [1, 0]]), "not all of one length"),
        (
            lambda: pc.from_matrix([[1]], costs=[float("nan")]),
            "the cost of '0': 'nan' is not a number",
        ),
        (lambda: pc.from_matrix([[1]], profits=[1, 2]), "1 ids but 2 profits"),
        (lambda: pc.from_matrix([[1, 1]], costs={0: 9, 2: 1}), "'1' has none"),
        (lambda: pc.from_sets({"a": ["x"]}, costs=[1]), "expected a mapping"),
        (lambda: pc.from_matrix([[1]], costs=2), "expected a sequence"),
        (lambda: pc.from_sets({"a": {"x": 0}}), "expected a collection of ids"),
        (lambda: pc.read(EXAMPLE, columns="set=shop"), "expected a mapping"),
        (lambda: pc.to_json(None), "expected an Instance"),
        (lambda: pc.from_sets({"a": "xy"}), "expected a collection of ids"),
        (lambda: pc.from_sets({"a": ["x"]}, costs={"a": 1, "A": 1}), "set 'A' is unknown"),
        (lambda: pc.from_sets({"a": ["x"]}, costs={}), "set 'a' has none"),
        (lambda: pc.from_sets({"a": ["x"]}, profits={"y": 1}), "element 'x' has none"),
        (lambda: pc.from_sets({"a": ["x"]}, costs={"a": True}), "expected a number, got True"),
    ],
)
def test_bad_python_data(make, message):
    with pytest.raises(pc.InputError, match=message):
        make()
