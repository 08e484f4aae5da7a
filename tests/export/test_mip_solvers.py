"""Our MPS and LP go to the real solvers, and their solution files come back."""

import json
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

import partialcover as pc
from partialcover.formats.answers import parse_answer
from partialcover_checks import Certificate
from support import EXAMPLE
from support.peers import highs_with, scip_with

CASES = Path(__file__).parents[1] / "formats" / "cases"


def cbc(*options):
    return lambda model: subprocess.run(
        ["cbc", model, "-solve", *options, "-solution", "answer"], capture_output=True, check=True
    )


def glpk(flag):
    def run(model):
        kind = "--lp" if model.endswith(".lp") else "--freemps"
        subprocess.run(["glpsol", kind, model, flag, "answer"], capture_output=True, check=True)

    return run


def highs(style):
    def run(model):
        (solver := highs_with(model)).run()
        solver.writeSolution("answer", style)

    return run


def scip(model):
    """Its library writes no file for an infeasible model, so the shell's two lines stand in."""
    (solver := scip_with(model)).optimize()
    if solver.getStatus() == "infeasible":
        Path("answer").write_text(SCIP_INFEASIBLE)
    else:
        solver.writeBestSol("answer")


SCIP_INFEASIBLE = "solution status: infeasible\nno solution available\n"
SOLVERS = [
    pytest.param(cbc(), id="cbc", marks=pytest.mark.needs("cbc")),
    pytest.param(glpk("-w"), id="glpk", marks=pytest.mark.needs("glpsol")),
    pytest.param(highs(0), id="highs"),
    pytest.param(scip, id="scip"),
]
OTHER_STYLES = [
    pytest.param(cbc("-printingOptions", "all"), id="cbc all", marks=pytest.mark.needs("cbc")),
    pytest.param(cbc("-printingOptions", "rows"), id="cbc rows", marks=pytest.mark.needs("cbc")),
    pytest.param(glpk("-o"), id="glpk report", marks=pytest.mark.needs("glpsol")),
    *(pytest.param(highs(style), id=f"highs {style}") for style in (1, 2, 3, 4)),
]


@pytest.fixture(params=["model.mps", "model.lp"])
def round_trip(request, cli):
    def run(solver, file, *options):
        written = cli("convert", file, *options, "-o", request.param)
        solver(request.param)
        code, out, err = cli("check", file, "answer", *options, "--require", "optimal")
        assert (written.code, code) == (0, 0), out + err
        return out + written.err

    return run


@pytest.mark.parametrize("solver", SOLVERS + OTHER_STYLES)
def test_every_style_of_solution_file_is_read(round_trip, solver):
    assert "optimal: 3 sets, cost 145" in round_trip(solver, EXAMPLE)
    assert "profit 4550" in round_trip(solver, EXAMPLE, "--budget", 100)
    assert "infeasible" in round_trip(solver, EXAMPLE, "--target", "101%")


@pytest.mark.parametrize("solver", SOLVERS + OTHER_STYLES)
@pytest.mark.parametrize(("model", "objective"), [("lscp.lp", 3), ("mclp.lp", 7)])
def test_a_solution_is_read_by_the_model_s_own_names(cli, solver, model, objective):
    solver(str(CASES / model))
    code, out, _ = cli("check", CASES / model, "answer", "--require", "optimal", "--json")
    assert (code, json.loads(out)["objective"]) == (0, str(objective))


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--include", "quarry", "--exclude", "market"], "cost 200"),
        (["--budget", 100, "--include", "quarry"], "profit 3140"),
        (["--budget", 100, "--exclude", "station"], "profit 4550"),
        (["--budget", 0], "0 sets, profit 0"),
        (["--budget", "1e30"], "profit 6590"),
        (["--budget", 10, "--include", "mill"], "infeasible"),
        (["--exclude", "mill"], "infeasible"),
    ],
)
def test_budgets_and_fixed_sets(round_trip, solver, options, expected):
    assert expected in round_trip(solver, EXAMPLE, *options)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("one-set.json", ["cost 3"]),
        ("primes.json", ["cost 6", "the row 'budget' has 13 numbers rounded to 17 digits"]),
        ("zipf40.json", ["rounded to 17 digits"]),
        ("longid1000.json", ["1 set"]),
        ("prize.json", ["3.5"]),
    ],
)
def test_awkward_numbers_and_ids(round_trip, solver, file, expected):
    said = round_trip(solver, CASES / file)
    assert [words for words in expected if words not in said] == []


@pytest.mark.parametrize("solver", SOLVERS)
def test_numbers_out_of_a_solvers_range_are_scaled(round_trip, write, solver):
    assert "multiplied by" in round_trip(solver, CASES / "cost1e300.json")
    sets = {"a": ["x"], "b": ["y"], "c": ["x", "y"]}
    for unit in Fraction(1, 10**40), 10**40:
        costs, profits = {"a": unit, "b": 2 * unit, "c": 4 * unit}, {"x": unit, "y": 3 * unit}
        instance = pc.from_sets(sets, costs=costs, profits=profits, target="70%")
        assert "1 set" in round_trip(solver, write("scaled.json", pc.to_json(instance)))


@pytest.mark.parametrize("solver", SOLVERS)
def test_models_on_which_a_continuous_r_misled_a_solver(round_trip, write, solver):
    sets, profits = {"a": ["y"], "b": ["x"], "c": ["x"]}, {"x": 2, "y": 2}
    instance = pc.from_sets(sets, costs={"a": 1, "b": 2, "c": 1}, profits=profits, target=3)
    assert "cost 2" in round_trip(solver, write("i.json", pc.to_json(instance)))
    no_sets = pc.from_sets({}, profits=profits)
    assert "infeasible" in round_trip(solver, write("i.json", pc.to_json(no_sets)))


@pytest.mark.realdata
@pytest.mark.needs("cbc")
def test_cbc_solves_scp41_at_90_percent(round_trip, data):
    assert "optimal" in round_trip(cbc(), next(data.rglob("scp41.txt")), "--target", "90%")


THREE = pc.from_sets({"a": ["x"], "b": ["y"], "c": ["x"]})
SCIP = "solution status: optimal solution found\nobjective value:    2\n"


@pytest.mark.parametrize(
    "text",
    [
        SCIP + "x1     1 \t(obj:1)\nx2     0.999999999999998 \t(obj:1)\nx3  1e-09 \t(obj:1)\n",
        "objective value:  7\nx1  1 \t(obj:1)\nx2  1 \t(obj:1)\n",
        "Stopped on time - objective value 2.0\n      0 x1  1  1\n**    1 x2  1.000001  1\n",
        "name,solution\nx1,1\nx2,1\nx3,0\nr1,0\nr2,0\n",
        "# Objective value = 2\nx1 1\nx2 1\nx3 -0\n",
        '<CPLEXSolution><variables><variable name="x1" value="1"/><variable name="x2" value="1"/>'
        "</variables></CPLEXSolution>",
    ],
)
def test_only_the_sets_are_taken(text):
    assert parse_answer(text, THREE) == Certificate(cover=["a", "b"])


def test_scip_says_infeasible():
    assert parse_answer(SCIP_INFEASIBLE, THREE, "mip") == Certificate(status="infeasible")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SCIP + "x1 0.9999 (obj:1)\n", "not within 0.00001 of 0 or 1"),
        (SCIP + "x1 nan (obj:1)\n", "not a number"),
        (SCIP + "x4 1 (obj:1)\n", "a column 'x4', so it does not solve"),
        (SCIP + "open_a 1 (obj:1)\n", "a column 'open_a'"),
        ("solution status: time limit reached\nno solution available\n", "gave no solution"),
        (
            "Stopped on time (no integer solution - continuous used) - objective value 1\n0 x1 1 1",
            "gave no solution",
        ),
        ("Model status\nOptimal\n# Primal solution values\nFeasible\n# Columns 5\nx1 1\n", "short"),
        ("s mip 3 5 o 2\nj 1 1\n", "cut short"),
        ("s mip 3 1 o 2\nj 1 1\n", "it has 1 column, so"),
        ("s mip 3 5 u 0\n", "gave no solution"),
        ("a b", "no solution file of CBC"),
    ],
)
def test_what_is_no_solution_of_this_model_is_refused(text, message):
    with pytest.raises(pc.InputError, match=message):
        parse_answer(text, THREE, "mip")
