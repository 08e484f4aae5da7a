"""Forms that have a definition, and what the summary says of them."""

import csv
import io
import json
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
import scipy.io
import scipy.sparse

import partialcover as pc
from partialcover.basics.coverage import profit_of
from support import EXAMPLE, ROOT

CASES = ROOT / "tests" / "formats" / "cases"
BANNER = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    "line", ["dict.json", "entries.mtx", "entries.mtx --no-header --columns element=1,set=2"]
)
def test_files_that_need_no_option(cli, line):
    file, *options = line.split()
    code, out, _ = cli("solve", CASES / file, *options, "--strict")
    assert (code, out.startswith("optimal: 2 sets, cost 2")) == (0, True)


@pytest.mark.parametrize("layout", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
def test_matrix_market_as_scipy_writes_it(write, layout, symmetry):
    matrix = np.random.default_rng(1).integers(-2, 4, (5, 5))
    matrix = {"symmetric": matrix + matrix.T, "skew-symmetric": matrix - matrix.T}.get(
        symmetry, matrix[:4]
    )
    scipy.io.mmwrite(text := io.BytesIO(), layout(matrix), symmetry=symmetry)
    file = write("no suffix", text.getvalue())
    for sets_in_rows, cells in (None, matrix), (True, matrix.T):
        read = pc.read(file, at_least=2, sets_in_rows=sets_in_rows)
        assert read.covers == pc.from_matrix(cells >= 2).covers


def test_a_symmetric_pattern_with_costs(write):
    file = write("g.mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n")
    instance = pc.read(file, nodes=write("n.csv", "id,cost\n1,5\n2,6\n3,7\n"))
    assert (instance.covers, instance.costs) == (((1,), (0,), (2,)), (5, 6, 7))


def test_a_distance_that_is_not_listed_is_out_of_reach(write):
    with pytest.warns(pc.InputWarning, match="not listed does not cover"):
        instance = pc.read(write("d.mtx", BANNER + "2 2 3\n1 1 0\n1 2 1.5\n2 2 1.6\n"), radius=1.5)
    assert instance.covers == ((0,), (0,))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("m.mtx", BANNER + "1 1 1\n1 1 4\n", "--at-least T if these are scores"),
        ("m.mtx", BANNER + "2 2 2\n1 1 1\n", "promises 2 entries, but there are 1"),
        ("m.mtx", BANNER + "2 2 2\n1 1 1\n1 1 1\n", "line 4: row 1, column 1 has an entry"),
        ("m.mtx", BANNER + "2 2 1\n0 1 1\n", "numbered from 1 to 2"),
        ("m.mtx", BANNER + "2 2 1\n1 1\n", "expected 3 numbers"),
        ("m.mtx", BANNER + "9000000 2 0\n", "never mentioned"),
        ("m.mtx", BANNER.replace("real", "complex"), "expected pattern or integer"),
        ("m.mtx", BANNER.replace("general", "symmetric") + "1 2 0\n", "is square"),
        ("d.json", '{"a": [["x"]]}', "the set 'a': an id must be text"),
        ("d.json", '{"universe": [1, 2], "a": [1]}', "'universe' is read as a set"),
        ("d.json", '{"sets": [[1], [2]]}', "the key 'elements' is missing"),
        ("scp.txt", "2 3\n4 1 2\n2 1 2\n2 1 9\n", "no layout fits"),
    ],
)
def test_refusals(cli, write, name, text, message):
    code, _, err = cli("solve", write(name, text), "--strict")
    assert (code, message in err, "--format" in err) == (2, True, False)


def test_keys_that_are_not_claims_are_in_the_verdict(cli):
    files = CASES / "dear.json", CASES / "dear-answer.json"
    assert cli("check", *files).out.split("\n")[0].endswith("; not checked: 'optimal', 'budget'")
    assert json.loads(cli("check", *files, "--json").out)["not_checked"] == ["optimal", "budget"]
    assert cli("check", *files, "--strict").code == 2


def test_the_target_of_all_that_can_be_covered(cli, write):
    instance = pc.from_sets({"a": ["x", "y"], "b": ["z"]}, profits=dict.fromkeys("wxyz", 2))
    file = write("i.json", pc.to_json(instance))
    code, _, err = cli("solve", file)
    assert (code, "--target reachable" in err) == (4, True)
    assert "the target is 4" in cli("solve", file, "--target", "reachable", "--exclude", "b").out
    assert pc.read(file, target="reachable", exclude=["a"]).target == 2
    assert pc.solve(instance, target="reachable").profit == 6


def test_a_console_without_our_symbols_gets_words(write, monkeypatch):
    instance = pc.from_sets({"Ж": ["x"]}, costs={"Ж": Fraction(2, 3)})
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    command = sys.executable, "-m", "partialcover", "solve", write("i.json", pc.to_json(instance))
    out = subprocess.run(command, capture_output=True, check=True).stdout
    assert out.splitlines()[:2] == [
        b"optimal: 1 set, cost 2/3 about 0.6666667",
        b"  cover          \\u0416",
    ]


@pytest.mark.parametrize("cost", ["83506099.3", "83506099.30000001"])
def test_a_large_cost_has_no_exponent(cli, write, cost):
    file = write("i.json", pc.to_json(pc.from_sets({"a": ["x"]}, costs={"a": cost})))
    assert cli("solve", file).out.split("\n")[0].endswith(" 83506099.3")


def test_a_curve_does_not_repeat_a_row(cli):
    assert [line.split()[2] for line in cli("curve", CASES / "dict.json").out.split("\n")[1:3]] == [
        "1",
        "2",
    ]


@pytest.mark.parametrize("options", [[], ["--include", "chapel", "--exclude", "mill"]])
def test_the_curve_by_cost_has_the_best_for_each_budget(cli, options):
    out = cli("curve", EXAMPLE, "--by", "cost", "--points", 6, "-o", "-", *options).out
    rows = list(csv.DictReader(out.splitlines()))
    instance = pc.read(EXAMPLE, include=options[1:2], exclude=options[3:])
    costs = dict(zip(instance.sets, instance.costs, strict=True))
    free = [name for name in costs if name not in options]
    covers = [[*c, *instance.include] for k in range(7) for c in combinations(free, k)]
    for row in rows:
        within = [cover for cover in covers if sum(map(costs.get, cover)) <= int(row["budget"])]
        best = max(profit_of(instance, cover) for cover in within)
        assert int(row["coverage"]) == profit_of(instance, row["cover"].split(",")) == best
    assert (len(rows) > 3, best) == (True, max(profit_of(instance, cover) for cover in covers))


def test_the_best_one_two_and_three(cli, write):
    file = write("i.json", json.dumps({k: list(range(k * k, k * k + k)) for k in range(1, 7)}))
    out = cli("curve", file, "--by", "cost", "--points", 4, "--plot", "c.svg").out
    rows = [line.split()[:2] for line in out.splitlines()[1:]]
    assert rows == [["1", "6"], ["2", "11"], ["3", "15"], ["6", "21"]]
