"""A solution is held to the model that it solves."""

import json
import pickle

import pytest

import partialcover as pc
from support import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::partialcover.InputWarning")

MCLP = ROOT / "tests" / "formats" / "cases" / "mclp.lp"
CPLEX = """<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header problemName="mclp.lp" objectiveValue="7" solutionStatusString="integer optimal solution"/>
 <linearConstraints><constraint name="_C1" index="0" slack="0"/></linearConstraints>
 <variables>
  <variable name="y_0_" index="0" value="1"/>
  <variable name="y_1_" index="1" value="1"/>
  <variable name="x_0_" index="4" value="0.99999999999999989"/>
  <variable name="x_1_" index="5" value="-0"/>
 </variables>
</CPLEXSolution>
"""
GUROBI = (
    "# Solution for model mclp\n# Objective value = 7\ny_0_ 1\ny_1_ 1\ny_2_ 0\nx_0_ 1\nx_1_ -0\n"
)
TARGET = (
    """min\n a + b\nst\n a - p >= 0\n a + b - q >= 0\n need: p + q >= 2\nbinary\n a b p q\nend"""
)


@pytest.fixture
def check(cli, write):
    return lambda text, *options, model=MCLP: cli("check", model, write("sol", text), *options)


@pytest.mark.parametrize("text", [CPLEX, GUROBI, "x_0_", "name,solution\nx_0_,1\n"])
def test_the_verdict_has_the_objective(check, text):
    code, out, _ = check(text, "--require", "optimal", "--strict")
    assert (code, "  objective      7\n" in out) == (0, True)


def test_a_worse_solution_is_shown_a_better_objective(check):
    code, out, _ = check("x_1_ 1\n", "--require", "optimal")
    assert (code, "(profit 7, objective 7)" in out) == (1, True)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (
            GUROBI + "y_3_ 1\n",
            "the row '_C4' (line 8) is -1, and must be at least 0; it has y_3_ = 1",
        ),
        (GUROBI.replace("y_0_ 1", "y_0_ 2"), "y_0_ is 2, and must be at most 1"),
        ("[]", "the row '_C5' (line 9) asks for 1 set, and the answer has 0"),
    ],
)
def test_a_solution_that_breaks_a_row_is_rejected(check, text, reason):
    code, out, _ = check(text, "--json")
    assert (code, json.loads(out)["check"]) == (1, "model")
    assert json.loads(out)["reason"].startswith(reason)


@pytest.mark.parametrize("y_1", ["y_1_ 0\n", ""])
def test_a_solution_that_forgoes_objective_is_feasible_and_no_more(check, y_1):
    modest = GUROBI.replace("y_1_ 1\n", y_1).replace("= 7", "= 5")
    assert "its objective is 5, though its sets would give 7" in check(modest).err
    assert (check(modest).code, check(modest, "--strict").code) == (0, 2)
    for promise in ("--require", "optimal"), ("--ratio", "1.1"):
        code, out, _ = check(modest, *promise)
        assert (code, out.startswith("rejected: model: its objective is 5")) == (1, True)


def test_the_target_s_row_holds_unless_another_takes_its_place(check, write):
    model = write("target.lp", TARGET)
    assert "'need' (line 6) is 1, and must be at least 2" in check("a 1\np 1", model=model).out
    assert check("a 1\np 1", "--target", 1, model=model).code == 0


def test_another_target_or_budget_takes_the_place_of_set_cover_s_rows(check, write):
    model = write("all.lp", "min\n a + b\nst\n p: a >= 1\n q: b >= 1\nbinary\n a b\nend")
    terms = (), ("--target", "50%"), ("--budget", 1)
    assert [check("a 1\nb 0", *given, model=model).code for given in terms] == [1, 0, 0]


@pytest.mark.parametrize(
    ("values", "code"),
    [("p 1\nq 1", 0), ("p 0.999996\nq 1", 0), ("p 1.0000001\nq 0.99", 0), ("p 1\nq 0", 1)],
)
def test_a_large_coefficient_does_not_hide_a_small_one(check, write, values, code):
    rows = "a - p >= 0\n a - q >= 0\n b - r >= 0\n 900000 p + 5 q + 700000 r >= 900005"
    text = f"min\n a + b\nst\n {rows}\nbounds\n p <= 1\n q <= 1\n r <= 1\nbinary\n a b\nend"
    assert check(f"a 1\n{values}", model=write("large.lp", text)).code == code


def test_a_stated_objective_may_lack_the_constant(check, write):
    model = write("constant.lp", TARGET.replace("a + b\n", "a + b + 10\n"))
    for stated, code in (11, 0), (1, 0), (2, 2):
        text = f"Optimal - objective value {stated}\n 0 a 1 1\n 2 p 1 0\n 3 q 1 0"
        assert check(text, "--strict", model=model).code == code


def test_a_stated_objective_that_is_not_that_of_the_values_gets_a_note(check):
    code, _, err = check(GUROBI.replace("= 7", "= 8"), "--strict")
    assert (code, "it states an objective of 8, but its values give 7" in err) == (2, True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GUROBI + "x1 1\n", "a column 'x1', so it does not solve this model"),
        (GUROBI + "x_0_ 0\n", "'x_0_' twice"),
        (GUROBI + "x_2_ 0.5\n", "LP relaxation"),
        (GUROBI + "x_2_ 2\n", "a set is taken once or never"),
        (GUROBI + "y_3_ 1e999999\n", "not a number of a usual size"),
        ("Optimal - objective value 7\n 4 x_0_ 1 0\n 0 y_0_ 1 5", "again after the column 'x_0_'"),
        (CPLEX[:-20], "the XML is damaged"),
        ("<CPLEXSolutions><CPLEXSolution/><CPLEXSolution/></CPLEXSolutions>", "2 solutions"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><CPLEXSolution/>', "no DOCTYPE"),
        ("s mip 5 6 o 7\n" + "".join(f"j {j} 0\n" for j in range(1, 7)), "it has 6 columns"),
    ],
)
def test_what_is_no_solution_of_the_model_is_bad_input(check, text, message):
    code, _, err = check(text)
    assert (code, message in err) == (2, True)


def test_cbc_s_rows_are_not_taken_for_the_columns_of_their_names(check, write):
    """In a large model it leaves out each 0, so the columns need not begin with number 0."""
    text = "max\n 0 z + p + q\nst\n p: a - p >= 0\n q: a + b - q >= 0\n a: z + a + b <= 1\n"
    model = write("same.lp", text + "binary\n z a b p q\nend")
    lines = ["Optimal - objective value 2", "2 a 1 0", "1 p 1 1", "2 q 1 1", "3 a 1 0"]
    assert check("\n".join(lines), "--require", "optimal", "--strict", model=model).code == 0


def test_a_false_claim_of_infeasibility_is_rejected(check):
    assert check(CPLEX.replace("optimal solution", "infeasible")).code == 1


def test_our_own_cover_meets_the_equality(write):
    instance = pc.read(write("m.lp", MCLP.read_text().replace("x_2_ = 1", "x_2_ = 3")))
    result = pickle.loads(pickle.dumps(pc.solve(instance, exact=True)))
    assert (result.status, len(result.cover), pc.objective_value(result)) == ("optimal", 3, 14)
    assert pc.check(instance, result, require="optimal")
    assert pc.check(instance, ["x_0_", "x_2_"], require="optimal").check == "model"
    with pytest.raises(pc.InputError, match="asks for 3 sets, and only 2 may be chosen"):
        pc.solve(instance, exclude=["x_1_"])


def test_other_terms_take_the_place_of_the_equality_and_of_the_objective():
    for terms in {"budget": 3}, {"target": "100%"}:
        verdict = pc.check(pc.read(MCLP), ["x_0_", "x_2_"], require="optimal", **terms)
        assert (verdict.status, pc.objective_value(verdict)) == ("optimal", None)


def test_a_row_that_the_sets_themselves_break_is_named(check):
    code, out, _ = check("y_1_ 1\ny_2_ 1\n", model=MCLP.with_name("lscp.lp"))
    assert (code, out.startswith("rejected: model: the row '_C1'")) == (1, True)


@pytest.mark.parametrize("terms", [{"budget": 3}, {"target": 2}])
def test_penalties_that_are_read_as_sets_cannot_be_bought_on_other_terms(write, terms):
    rows = " a + b - p >= 0\n b + c - q >= 0\n a + c - r >= 0\n"
    text = f"min\n 3 a + 3 b + 4 c - 2 p - 9 q - r\nst\n{rows}binary\n a b c p q r\nend\n"
    with pytest.raises(pc.InputError, match="has no target and no budget"):
        pc.solve(pc.read(write("m.lp", text)), **terms)
