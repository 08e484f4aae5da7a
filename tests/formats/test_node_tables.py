"""Several tables of nodes, and the places that only such a table has."""

from pathlib import Path
from random import Random

import pytest

import partialcover as pc
from support.advice import in_brief, pasted

CASES = Path(__file__).with_name("cases")


@pytest.fixture
def read(cli, write):
    def read(main, *tables, options=()):
        nodes = [f"--nodes={write(f'n{k}.csv', text).name}" for k, text in enumerate(tables, 1)]
        return cli("convert", write("main.csv", main).name, *nodes, *options)

    return read


@pytest.mark.parametrize("order", [1, -1])
def test_a_second_table_adds_to_the_first(cli, order):
    tables = [CASES / "sites.csv", CASES / "clients.csv"][::order]
    options = "--nodes", tables[0], "--nodes", tables[1], "--budget", 5, "--exact", "--strict"
    out = cli("solve", CASES / "two-tables.csv", *options).out
    assert out.startswith("optimal: 1 set, profit 10")
    assert pc.solve(pc.read(CASES / "two-tables.csv", nodes=tables), budget=5).profit == 10


@pytest.mark.parametrize("seed", range(30))
def test_sites_and_clients_may_use_the_same_ids(write, seed):
    """Some of each are in no pair, and each table may be in two parts that overlap."""
    random = Random(seed)
    costs, profits = (
        {str(k): random.randint(2, 9) for k in random.sample(range(1, 9), 5)} for _ in range(2)
    )
    pairs = random.sample([(site, client) for site in costs for client in profits], 4)
    main = write("pairs.csv", "set,element\n" + "".join(f"{a},{b}\n" for a, b in pairs))
    tables = []
    for role, amounts in ("cost", costs), ("profit", profits):
        rows = [f"{name},{amount}\n" for name, amount in amounts.items()]
        for k, part in enumerate(random.choice([[rows], [rows[:3], rows[2:]]])):
            tables.append(write(f"{role}{k}.csv", f"id,{role}\n" + "".join(part)))
    random.shuffle(tables)
    instance = pc.read(main, nodes=tables, strict=True)
    assert dict(zip(instance.sets, instance.costs, strict=True)) == costs
    assert dict(zip(instance.elements, instance.profits, strict=True)) == profits
    covers = zip(instance.sets, instance.covers, strict=True)
    assert {(site, instance.elements[i]) for site, cover in covers for i in cover} == set(pairs)


@pytest.mark.parametrize(
    ("main", "options", "tables", "expected"),
    [
        ("A: p\nB: q\n", "--format named-sets", ["id,cost\nA,2", "id,cost\nB,3"], "A$2=p B$3=q"),
        ("element,1\n1,1\n", "", ["id,cost\n1,2\n2,3", "id,profit\n1,4"], "1$2=1 2$3= 1*4"),
        (
            "from,to,length\na,b,9\n",
            "--radius 1",
            ["id,cost\na,2\nb,3", "id,locked_in\nb,yes"],
            "a$2=a b$3=b +b",
        ),
        ("id,start,end\nA,0,5\n", "", ["id,position\np,1", "id,position\np,1\nq,2"], "A=p,q"),
        ("id,start,end\nA,0,5\n", "", ["position,profit\n1,1", "position,profit\n9,3"], "A=1 2*3"),
    ],
)
def test_beside_each_kind_of_file(read, main, options, tables, expected):
    assert in_brief(read(main, *tables, options=["--strict", *options.split()]).out) == expected


@pytest.mark.parametrize(
    ("main", "tables", "message"),
    [
        (
            "set,element\nA,p\n",
            ["id,cost\nA,2", "id,cost\nB,1\nA,3"],
            "n2.csv: row 3: the cost of 'A' is 3, but in row 2 of n1.csv it is 2",
        ),
        ("set,element,cost\nA,p,1\n", ["id,cost\nA,2"], "in row 2 of the main table it is 1"),
        ("set,element\nA,p\n", ["id,locked_in\nA,yes", "id,locked_in\nA,no"], "of n1.csv it is 1"),
        ("id,start,end\nA,0,5\n", ["id,position\np,1", "id,position\np,2"], "another position"),
        ("set,element\nA,p\n", ["id,cost\nA,2", "id,profit\nP,2"], "n2.csv: row 2: the id 'P'"),
    ],
)
def test_tables_that_disagree_are_an_error(read, main, tables, message):
    code, _, err = read(main, *tables)
    assert (code, message in err) == (2, True), err


def test_a_column_of_the_second_table_has_a_name_of_its_own(cli, read):
    tables = "id,cost,cost\nA,2,3", "id,profit,profit\np,4,5"
    err = read("set,element\nA,p\n", *tables).err
    assert ("cost=nodes@2" in err, "profit=nodes2@3" in err) == (True, True)
    assert in_brief(cli(*pasted(err)).out) == "A$2=p p*4"


def test_no_table_is_written_over(read):
    options = ["--to=json", "-on1.csv"]
    assert "also an input" in read("set,element\nA,p\n", "id,cost\nA,2", "", options=options).err
    assert Path("n1.csv").read_text() == "id,cost\nA,2"


def test_a_marker_that_is_linked_to_none_covers_itself(cli):
    options = "--at-least", 0.8, "--columns", "set=SNP_A,element=SNP_B,score=R2", "--symmetric"
    nodes = "--nodes", CASES / "linked-nodes.csv"
    out = cli("solve", CASES / "linked.ld", *options, *nodes, "--exact").out
    assert out.startswith("optimal: 2 sets, cost 2")


@pytest.mark.parametrize("threshold", ["--radius=1", "--at-least=1"])
@pytest.mark.parametrize("main", ["set,element,{}\na,b,1\n", "element,a,b\na,,1\nb,1,\n"])
@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        (["id,cost\na,1\nb,1\nc,2"], "c$2=c"),
        (["id,profit\na,1\nb,1\nc,3"], "c=c c*3"),
        (["id,cost\na,1\nb,1\nc,2", "id,profit\nc,3\nb,1\na,1"], "c$2=c c*3"),
    ],
)
def test_with_symmetric_every_place_covers_itself(read, threshold, main, tables, expected):
    main = main.format("distance" if "radius" in threshold else "score")
    out = read(main, *tables, options=["--symmetric", threshold]).out
    assert in_brief(out) == f"a=a,b b=a,b {expected}"
