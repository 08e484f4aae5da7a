"""Bad input gets a line with the file, the place and the cause."""

import gzip
import json
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

import partialcover as pc
from partialcover.formats.answers import parse_answer
from partialcover.formats.files import source
from partialcover.formats.options import Options
from partialcover.formats.reading import parse
from partialcover.generate.families import generate
from support import EXAMPLE


def instance(elements='{"id": "x"}', sets='{"id": "a", "covers": ["x"]}', more=""):
    return f'{{{more}"elements": [{elements}], "sets": [{sets}]}}'


@pytest.mark.parametrize(
    ("name", "text", "options", "message"),
    [
        ("i.json", "", [], "the file is empty"),
        ("i.json", '{"sets": [,]}', [], "line 1, column 11"),
        ("i.json", "[" * 100_000, [], "nested too deeply"),
        (
            "i.json",
            instance('{"id": "x", "proft": 2}'),
            [],
            "elements[0] ('x'): unknown key 'proft'; did you mean 'profit'?",
        ),
        (
            "i.json",
            instance('{"id": "x", "profit": true}'),
            [],
            "elements[0] ('x'): profit: expected a number, got true",
        ),
        ("i.json", instance('{"id": "x", "profit": NaN}'), [], "profit: 'NaN' is not a number"),
        ("i.json", instance('{"id": "x", "profit": -0.5}'), [], "profit: -0.5 is negative"),
        ("i.json", instance('{"id": "x", "profit": "1/0"}'), [], "divides by zero"),
        ("i.json", instance('{"id": "x", "profit": 1e999999999}'), [], "more than 500 digits"),
        ("i.json", instance('{"id": "x", "profit": 1e-999999}'), [], "more than 500 digits"),
        ("i.json", instance(f'{{"id": "x", "profit": {"9" * 9999}}}'), [], "past the limit"),
        (
            "i.json",
            instance('{"id": "x", "profit": 1, "profit": 2}'),
            [],
            "'profit' is repeated in the object with id 'x'",
        ),
        (
            "i.json",
            instance('{"id": "x"}, {"id": "x"}'),
            [],
            "elements[1] ('x'): elements[0] has this id too",
        ),
        ("i.json", instance('{"id": 1.5}'), [], "an id must be text, got 1.5"),
        (
            "i.json",
            instance(sets='{"id": "a", "covers": ["y"]}'),
            [],
            "sets[0] ('a'): it covers 'y', which is not",
        ),
        ("i.json", instance(sets='{"id": "a", "covers": "x"}'), [], "expected a list"),
        ("i.json", instance(sets='{"id": "a"}'), [], "the key 'covers' is missing"),
        ("i.json", instance(more='"traget": 1, '), [], "did you mean 'target'?"),
        ("i.json", instance(more='"target": "most", '), [], "target: 'most' is not a number"),
        ("i.json", instance(more='"problem": "multi", '), [], "problem: expected one of"),
        ("i.json", instance(), ["--radius", 1], "--radius does not apply"),
        (
            "t.csv",
            "set,element,profit\na,x,1\nb,x,2\n",
            [],
            "row 3: the profit of 'x' is 2, but in row 2 it is 1",
        ),
        ("t.csv", "set,element,cost\na,x,1\nb,x,\n", [], "the cost of 'b' is missing (row 3)"),
        ("t.csv", "set,element,cost\na,x,-1\n", [], "row 2, column 'cost': '-1' is negative"),
        (
            "t.csv",
            "set,element,cost\n\na,x,NaN\n",
            [],
            "row 3, column 'cost': 'NaN' is not a number",
        ),
        ("t.csv", "set,element,cost\na,x,1,5\n", [], "row 2 has 4 cells"),
        ("t.csv", "set,element\na,\n", [], "row 2: the element is missing"),
        ("t.csv", 'set,element\na,"x\nb,y\n', [], "a quote is not closed"),
        ("t.csv", "set,element,proft\na,x,1\n", [], "is the column 'proft' the profit?"),
        ("t.csv", "set,elemnt\n1,1\n", [], "is the column 'elemnt' the element?"),
        (
            "t.csv",
            "set;element;cost\na;x;1.234\n",
            [],
            "row 2: '1.234' could have decimals or thousands",
        ),
        (
            "t.csv",
            "set;element;cost\na;x;1.5\nb;x;1,5\n",
            [],
            "'1.5' in row 2 needs a decimal point, but '1,5' in row 3",
        ),
        (
            "t.csv",
            "set,element\na,x\n",
            ["--columns", "cost=fee"],
            "names 'fee', but no header does",
        ),
        ("t.csv", "set,element,distance\na,x,1\n", [], "Give --radius"),
        (
            "t.csv",
            "set,element,distance\na,x,\n",
            ["--radius", 1],
            "row 2, column 'distance': a number is missing",
        ),
        (
            "t.csv",
            "set,element,distance\na,x,1\na,x,2\n",
            ["--radius", 1],
            "another distance in row 2",
        ),
        (
            "t.csv",
            "from,to,distance\na,b,1\n",
            ["--radius", 1],
            "--format tree if distances add up along paths, or --format distances",
        ),
        (
            "t.csv",
            "from,to,length\na,b,1\nb,c,1\nc,a,1\n",
            ["--radius", 1],
            "the cycle 'b' - 'a' - 'c' - 'b'",
        ),
        ("t.csv", "id,position\na,1\na,2\n", ["--radius", 1], "row 3: the id 'a' is also in row 2"),
        ("t.csv", "id,start,end\na,2,1\n", [], "row 2: the start 2 is after the end 1"),
        ("t.csv", ",a,b\nx,1,2\n", [], "row 2, column 'b': '2' is not 0 or 1"),
        ("t.csv", "element,a,b\n,1,0\nx,0,1\n", [], "row 2: the id is missing"),
        ("i.txt", "3 2\n7 2 0 1\n5 1 2\n", [], "the lines seem to have counts"),
        ("t.csv", "set,element\n", [], "no rows follow it"),
        ("t.csv", "id,start,end\na,1,2\nTotal,1,2\n", [], "row 3 looks like a row of totals"),
        (
            "t.csv",
            "set,element\na b,x\na\u00a0b,y\n",
            [],
            "row 3: 'a\\xa0b' looks like 'a b' in row 2",
        ),
        (
            "t.csv",
            "set,element\nДом,x\n".encode("cp1251"),
            [],
            "line 2 is not valid UTF-8; name its encoding",
        ),
        ("t.csv", "set,element\né,x\n".encode() + b"\xeb,y", [], "line 3 is not valid UTF-8"),
        ("t.csv", "element,a,b\nx,n/a,1\ny,1,0\n", [], "row 2, column 'a': 'n/a' is not a number"),
        ("t.csv", "id,x,y\na,1,1\nb,2,2\n", ["--radius", 2], "points in a plane cannot be read"),
        (
            "t.csv",
            "town,km,population\na,10,100\n",
            ["--radius", 2],
            "names profit, and a table needs set and element",
        ),
        ("t.csv", "A,B,C\n0,5,9\n5,0,4\n9,4,0\n", ["--radius", 4], "is 'A' the corner of a matrix"),
        ("t.csv", "0,5,9\n5,0,4\n9,4,0\n", ["--radius", 4], "is '0' the corner of a matrix"),
        (
            "t.csv",
            "site,p,q,radius\nA,1,8,10\n",
            ["--radius", 5],
            "is 'radius' an id or the radius?",
        ),
        ("t.csv", "parent,child,cost\n1,2,5\n", [], "a tree needs a column 'length'"),
        ("t.txt", "1 1\n1 0\n", [], "as a 0/1 matrix or as OR-Library"),
        ("t.csv", "name,km,homes\nmill,0,30\n", ["--radius", 2], "position=km if column"),
        ("t.csv", "name,oak,elm\nmill,0,30\n", ["--radius", 2], "may name quantities or sites"),
        ("t.csv", "A,0,5\nB,5,0\n", ["--radius", 2], "the header is missing"),
        ("t.csv", "element,a,b,Total\nx,1,0,1\n", [], "'Total', looks like a summary"),
        ("t.csv", "position (km),radius (m)\n0,500\n", [], "lengths are in km and m"),
        ("t.csv", "set,element,Fixed cost\na,x,1\n", [], "--columns 'cost=Fixed cost'"),
        ("t.csv", b"PK\x03\x04", [], "save the table as CSV"),
        ("t.csv", b"\x1f\x8b broken", [], "gzip data is damaged"),
        (
            "t.nwk",
            "(a:1,\nb);",
            ["--radius", 1],
            "line 2, column 2: the branch to 'b' has no length",
        ),
        ("t.nwk", "(a:1,b:-1);", ["--radius", 1], "-1 is negative"),
        ("t.nwk", "(a:1,a:1);", ["--radius", 1], "two tips are named 'a'"),
        ("t.nwk", "((a:1,b:1):1", ["--radius", 1], "before every '(' is closed"),
        ("t.nwk", "(a:1,b:1);(c:1);", ["--radius", 1], "only one tree"),
        ("t.nwk", "('a:1,b:1);", ["--radius", 1], "a quote is not closed"),
        (
            "i.hgr",
            "p hs 2 1\n1 3\n",
            [],
            "line 2: the vertices are numbered from 1 to 2, but here is '3'",
        ),
        ("i.hgr", "p hs 2 2\n1\n", [], "promises 2 edges, but there are 1"),
        ("i.hgr", "p hs 1000000000000 0\n", [], "past the limit"),
        ("i.txt", "1000000000000 1\n1\n", [], "past the limit"),
        (
            "i.txt",
            "2 2\n1 1\n1 1\n1 3\n",
            [],
            "as orlib, line 4: the sets are numbered from 1 to 2",
        ),
        (
            "i.txt",
            "2 2\n1 1\n1 2\n1 2\n",
            [],
            "as orlib or as orlib-by-set",
        ),
    ],
    ids=lambda value: str(value)[:30],
)
def test_the_cause_is_named(cli, write, name, text, options, message):
    write(name, text)
    code, out, err = cli("solve", name, *options, "-o", "never.json")
    first, *others = err.splitlines()
    assert (code, out, Path("never.json").exists()) == (2, "", False)
    assert first.startswith(f"partialcover: error: {name}: ")
    assert message in first
    starts = "partialcover: then, with --", "partialcover: to read ", "partialcover solve "
    assert all(line.startswith(starts) for line in others)


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        (
            "id,profit\na,1\nB,1\n",
            "nodes.csv: row 3: the id 'B' is unknown; it is written 'B' here, and 'b'",
        ),
        ("id,profit\na,1\n", "the profit of 'b' is missing"),
        ("id,kw\na,1\nb,1\n", "no column is a profit or cost or radius"),
    ],
)
def test_a_table_of_nodes_must_fit(cli, write, nodes, message):
    tree = write("t.csv", "from,to,length\na,b,1\n")
    code, _, err = cli("solve", tree, "--radius", 1, "--nodes", write("nodes.csv", nodes))
    assert (code, message in err) == (2, True), err


def test_a_mapped_header_must_be_in_one_of_the_two_tables(write):
    line, nodes = (
        write("line.csv", "id,position\na,1\n"),
        write("nodes.csv", "id,fee,profit\na,9,1\n"),
    )
    assert pc.read(line, radius=1, nodes=nodes, columns={"cost": "fee"}).costs == (9,)
    with pytest.raises(pc.InputError, match="names 'fees'"), pytest.warns(pc.InputWarning):
        pc.read(line, radius=1, nodes=nodes, columns={"cost": "fees"})


@pytest.mark.parametrize(
    ("text", "cover"),
    [
        ('a, D d, "c"', ["a", "D d", "c"]),
        ("a\n#1 #2\n# no", ["a", "#1", "#2"]),
        ("1\na\nc", ["1", "a", "c"]),
    ],
)
@pytest.mark.filterwarnings("ignore:'1' is read as a set")
def test_a_set_is_never_taken_for_a_comment(text, cover):
    assert (
        parse_answer(text, pc.from_sets(dict.fromkeys(["a", "c", "#1", "#2", "D d"], ()))).cover
        == cover
    )


def test_a_radius_that_makes_a_billion_pairs_is_refused_before_any_is_made(write):
    star = "(" + ",".join(f"t{k}:1" for k in range(32_000)) + ");"
    line = "position\n" + "".join(f"{k},\n" for k in range(32_000))
    for file in write("star.nwk", star), write("line.csv", line.replace(",", "")):
        with pytest.raises(pc.InputError, match="more than 25,000,000"):
            pc.read(file, radius=10**6)


def test_a_gzip_bomb_is_refused(write, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 2**20)
    with pytest.raises(pc.InputError, match="more than 1 MiB"):
        pc.read(write("bomb.gz", gzip.compress(b" " * 2**21)))


SEEDS = [
    *(
        (pc.to_json(generate(family, 3)), None)
        for family in ("line", "multicut", "path-hitting", "rectangle-stabbing", "prize-collecting")
    ),
    ("((a:1,'b c':2e0)9:0.5[x],d:1);", 2),
    ("p hs 3 2\n1 2\n3\n", None),
    ("p ds 3 2\n1 2\n2 3\n", None),
    ("2 3\n5 5 5\n1 1\n2 1 2\n", None),
    ("2 2 1\n1 1\n5 2 1 2\n1 1 2\n", None),
    ('set;element;cost\na;"x";1,5\nb;y;2\n', None),
    ("from,to,length\na,b,1\nb,c,2\n", 2),
    ("id,a,b,profit\nx,1,3,2\ny,inf,0,1\ncost,1,2,\n", 2),
    ("1,0\n0,1\n", None),
    ("id,start,end\na,0,2\nb,1,3\n", None),
    ("id,position,radius\na,0,\nb,1,3\n", 2),
    ("site,client,distance\na,x,1\nb,x,3\n", 2),
    ('"A" "B"\n"p" 1 0\n"q" 0 1\n', None),
    ("3\na 0 1 9\nb 1 0 9\nc 9 9 0\n", 2),
    ("#id\ta\tb\na\t0\t1\nb\t1\t0\n", 2),
    (',set,element,covered,locked_in\n0,a,"x;y",1,0\n1,a,z,0,0\n', None),
    ("chr1\t0\t9\ta\nchr2\t0\t9\tb\n", None),
    ("a\tna\tx\ty\nb\tna\ty\n", None),
    ("3 2\n1.5 0 1\n2 2\n", None),
]
NOISE = [
    *"{}[]()\",;:\n\t -./%e019#'",
    "",
    "",
    "null",
    "true",
    "[]",
    "{}",
    "1e400",
    "\ud800",
    "²",
    "cost",
    "9" * 30,
]


def mutations(text, count):
    random = Random(text)
    for _ in range(count):
        changed = text
        for _ in range(random.randint(1, 3)):
            start = random.randrange(len(changed) + 1)
            changed = (
                changed[:start]
                + random.choice(NOISE)
                + changed[start + random.choice([0, 1, 1, 4]) :]
            )
        yield changed


@pytest.mark.filterwarnings("ignore::partialcover.InputWarning")
@pytest.mark.parametrize(("text", "radius"), SEEDS, ids=range(len(SEEDS)))
def test_a_damaged_instance_is_read_or_refused_but_never_crashes(text, radius):
    read = 0
    for changed in mutations(text, 500):
        with suppress(pc.InputError):
            read += bool(parse(changed, None, Options(radius=radius)))
    assert 0 < read < 500


@pytest.mark.filterwarnings("ignore::partialcover.InputWarning")
def test_a_damaged_certificate_is_never_verified_as_better_than_the_truth():
    problem = pc.read(EXAMPLE, target="70%")
    best, verdicts = pc.solve(problem, exact=True), set()
    assert "branch_tree" in best.checks
    for changed in mutations(json.dumps(json.loads(pc.to_json(best))), 1000):
        with suppress(pc.InputError):
            verdict = pc.check(problem, parse_answer(changed, problem))
            verdicts.add(bool(verdict))
            assert not verdict or verdict.lower_bound <= best.cost <= verdict.cost
    assert verdicts == {True, False}
