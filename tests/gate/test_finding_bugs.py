import json
import shlex
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import partialcover as pc
from gate.commands import EMPTY_COVERS, solver
from partialcover.generate.domain import PROBLEMS
from support import ROOT


@pytest.mark.parametrize(
    ("name", "fault", "most_sets"),
    [
        ("StrictInequality", "wrongly infeasible", 1),
        ("Floats", "target missed", 2),
        ("Tolerance", "target missed", 2),
        ("Overflow", "wrongly infeasible", 2),
        ("CountsOverlapTwice", "target missed", 3),
        ("RoundsTargetDown", "target missed", 1),
        ("AssumesFeasible", "target missed", 1),
        ("DividesByCost", "crash", 1),
        ("AssumesASet", "crash", 0),
        ("PrintsPositions", "unreadable answer", 1),
        ("PrintsDebugging", "unreadable answer", 2),
        ("TruncatesCost", "cost misreported", 1),
        ("GreedyClaimsOptimal", "not optimal", 3),
        ("SkipsMerge", "over the bound", 4),
        ("InfeasibleDual", "false certificate", 1),
        ("OrderAsGiven", "false certificate", 2),
    ],
)
def test_the_default_run_catches_and_shrinks(cli, in_process, name, fault, most_sets):
    code, out, _ = cli("test", "--json", *solver(name))
    failure = {failure["fault"]: failure for failure in json.loads(out)["failures"]}[fault]
    assert code == 1
    assert len(failure["instance"]["sets"]) <= most_sets

    folder = Path(failure["folder"])
    expected = pc.check(pc.read(folder / "instance.json"), folder / "expected.json")
    assert expected.status == "infeasible" or (expected.status, "order" in expected.checks) == (
        "optimal",
        True,
    )
    code, out, _ = cli(*shlex.split(failure["replay"])[1:])
    assert (code, out.startswith(fault)) == (1, True)


def test_a_hang_is_a_time_out_and_ends_the_run_early(cli):
    options = "--timeout", 2, "--shrink-time", 0, "--junit", "report.xml"
    code, out, _ = cli("test", *options, *solver("LoopsIfInfeasible"))
    assert (code, out.splitlines()[1].startswith("time-out in 3 cases")) == (1, True)
    suite = ElementTree.parse("report.xml").getroot()
    assert len(suite.findall("*/failure")) == int(suite.get("failures")) == 3
    assert len(suite.findall("*/skipped")) == int(suite.get("skipped")) > 100


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("Exact", []),
        ("OtherTies", []),
        ("OtherTies", ["--problem", "general", "--cases", 40]),
        ("Overflow", ["--integers-below", 2**31, "--cases", 40]),
        ("Floats", ["--integers-below", 2**53, "--cases", 40, "--require", "optimal"]),
        ("OrderAsGiven", ["--greedy-order", "--cases", 40]),
        ("SkipsMerge", ["--require", "feasible", "--cases", 40]),
    ],
)
def test_a_solver_that_keeps_its_promise_passes(cli, in_process, name, options):
    code, out, _ = cli("test", *options, "--hunt-cases", 0, *solver(name))
    assert (code, out.startswith("passed")) == (0, True)
    assert not Path("partialcover-failures").exists()


def test_keys_that_are_not_claims_are_listed_once_and_fail_under_strict(cli, in_process):
    command = "--cases", 0, "--hunt-cases", 0, "--max-sets", 1, *solver("Boasts")
    code, out, err = cli("test", *command)
    assert (code, err, out.count("nodes")) == (0, "", 1)
    assert "; not checked: nodes, optimal; " in out
    assert json.loads(cli("test", "--json", *command).out)["not_checked"] == ["nodes", "optimal"]

    code, out, _ = cli("test", "--strict", "--json", *command)
    (failure,) = json.loads(out)["failures"]
    assert (code, failure["fault"]) == (1, "unchecked claim")
    assert cli(*shlex.split(failure["replay"])[1:]).code == 1


@pytest.mark.needs("node")
def test_the_javascript_example_passes(cli):
    options = "--format", "plain", "--require", "optimal", "--hunt-cases", 0
    program = "node", ROOT / "examples" / "solver.js", "{}"
    assert cli("test", *options, "--cases", 5, "--max-sets", 2, "--", *program).code == 0


@pytest.mark.parametrize("problem", PROBLEMS)
def test_any_problem_s_failure_is_shrunk(cli, problem):
    options = "--problem", problem, "--cases", 10, "--json"
    code, out, _ = cli("test", *options, "--stream", "--", *EMPTY_COVERS)
    (failure,) = json.loads(out)["failures"]
    assert code == 1
    assert len(pc.read(Path(failure["folder"], "instance.json")).sets) <= 1 + (
        problem == "vertex-cover"
    )


def test_our_own_solver_passes_with_its_own_exit_codes(cli, write):
    unreachable = write("i.json", pc.to_json(pc.from_sets({"a": [1]}, target=2)))
    ours = sys.executable, "-m", "partialcover", "solve", "{}", "--json"
    assert cli("test", "--replay", unreachable, "--", *ours).code == 0


def test_a_seed_gives_the_same_run_on_any_number_of_jobs(cli, in_process):
    def report(seed, jobs):
        options = "--seed", seed, "--cases", 20, "--jobs", jobs, "--json"
        return cli("test", *options, *solver("DividesByCost")).out

    assert report(7, 1) == report(7, 3) != report(8, 1)


@pytest.mark.parametrize(
    "arguments",
    [
        ["--", "no-such-program"],
        ["--problem", "general", "--require", "bound", "--", "true"],
        ["--problem", "multicut", "--format", "orlib", "--", "true"],
        ["--certified", "--require", "feasible", "--", "true"],
        ["--format", "metis", "--", "true"],
        ["--problem", "dominating-set", "--max-frequency", "3", "--", "true"],
        ["--max-frequency", "0", "--", "true"],
        ["--hunt", "-1", "--", "true"],
        ["--hunt", "nan", "--", "true"],
        ["--hunt-cases", "-1", "--", "true"],
        ["--timeout", "0", "--", "true"],
        ["--shrink-time", "-1", "--", "true"],
        ["--stream", "--", "no-such-program"],
        ["--stream", "--", "cat", "{}"],
        ["--stream", "--format", "pace", "--", "true"],
        ["--ratio", "greedy", "--", "true"],
        ["--ratio", "0.9", "--", "true"],
        ["--problem", "budgeted", "--ratio", "harmonic", "--", "true"],
        ["--problem", "budgeted", "--ratio", "greedy", "--", "true"],
        ["--problem", "budgeted", "--full-cover", "--", "true"],
        ["--problem", "budgeted", "--format", "orlib", "--", "true"],
        ["--problem", "prize-collecting", "--ratio", "2", "--", "true"],
        ["--fixed-sets", "--format", "plain", "--", "true"],
        ["--max-elements", "0", "--", "true"],
        [],
    ],
)
def test_misuse_is_not_the_program_s_fault(cli, arguments):
    code, _, err = cli("test", *arguments)
    assert (code, "No such option" in err) == (2, False)
