"""`--replay` of folders, `--csv`, and the advice that a run gives."""

import csv
import json
import shlex
from io import StringIO
from pathlib import Path

import pytest

import partialcover as pc
from gate.commands import EMPTY_COVERS, PYTHON, solver
from partialcover.generate.cases import cases
from partialcover.generate.domain import Domain
from partialcover.generate.draft import Draft
from partialcover.generate.families import generate
from support import ROOT

GREEDY = "--stream", "--", *PYTHON, str(ROOT / "examples" / "greedy_stream.py")
TRIANGLE = pc.from_sets({"a": [1, 2], "b": [2, 3], "c": [1, 3]})
TRAP = pc.from_sets({"left": range(3), "middle": range(1, 5), "right": range(3, 6)})


def folder_of(**instances):
    Path("in").mkdir()
    for name, instance in instances.items():
        Path("in", f"{name}.json").write_text(pc.to_json(instance))
    return "in"


def test_a_folder_s_files_give_the_problem_and_the_sizes(cli):
    folder = folder_of(a=TRIANGLE, b=TRAP, c=pc.from_sets({f"s{j}": [j] for j in range(20)}))
    code, out, _ = cli("test", "--replay", folder, "--json", *GREEDY)
    report = json.loads(out)
    assert (code, report["run"], report["problem"]) == (1, 3, "general")
    assert [case["fault"] for case in report["cases"]] == [None, "not optimal", None]
    # The trap alone is totally balanced, and would be held to less.
    assert cli(*shlex.split(report["failures"][0]["replay"])[1:]).code == 1
    assert (
        cli("test", "--replay", "partialcover-failures", "--require", "optimal", *GREEDY).code == 1
    )


def folder_of_fault(cli, *options):
    Path("witness.json").write_text(pc.to_json(TRAP))
    out = cli("test", "--replay", "witness.json", "--json", *options, *GREEDY).out
    (failure,) = json.loads(out)["failures"]
    return failure["folder"]


@pytest.mark.parametrize(
    "options",
    [
        ("--problem", "general"),
        ("--require", "optimal"),
        ("--ratio", "4/3"),
        ("--ratio", "harmonic", "--certified"),
    ],
    ids=" ".join,
)
def test_a_fault_s_folder_is_judged_as_it_was_when_found(cli, options):
    folder = folder_of_fault(cli, *options)
    for path in folder, folder, "partialcover-failures":  # A replay writes the folder again.
        assert cli("test", "--replay", path, *GREEDY).code == 1
    assert cli("test", "--replay", folder, "--require", "feasible", *GREEDY).code == 0
    assert cli("test", "--replay", folder, "--problem", "totally-balanced", *GREEDY).code == 0
    assert cli("test", "--replay", f"{folder}/instance.json", *GREEDY).code == 0


def test_a_fault_s_folder_keeps_its_strictness_and_its_time_out_unless_one_is_given(cli):
    folder = folder_of_fault(cli, "--require", "optimal", "--strict", "--timeout", 77)

    def options_of_replay(*given):
        out = cli("test", "--replay", folder, "--json", *given, *GREEDY).out
        return json.loads(out)["failures"][0]["replay"]

    assert "--timeout 77.0 --strict" in options_of_replay()
    assert "--timeout 66.0 --strict" in options_of_replay("--timeout", 66)


def test_faults_of_different_contracts_are_not_replayed_under_one_of_them(cli):
    folder_of_fault(cli, "--ratio", "1.25")
    folder_of_fault(cli, "--require", "optimal")
    code, _, err = cli("test", "--replay", "partialcover-failures", *GREEDY)
    assert (code, "judged by different options" in err) == (2, True)
    assert cli("test", "--replay", "partialcover-failures", "--ratio", 2, *GREEDY).code == 0


@pytest.mark.parametrize(
    "script",
    [
        "",
        "partialcover test 'open",
        "touch ran -- x",
        "partialcover test --help -- x",
        "partialcover test --require best -- x",
        "partialcover test --ratio 1/2 -- x",
    ],
)
def test_a_spoilt_script_is_an_error_and_is_never_run(cli, script):
    folder = folder_of_fault(cli, "--require", "optimal")
    Path(folder, "replay.sh").write_text(script)
    code, _, err = cli("test", "--replay", folder, *GREEDY)
    assert (code, "replay.sh: " in err, Path("ran").exists()) == (2, True, False)


def test_a_replay_s_last_line_speaks_of_its_own_cases_alone(cli):
    last = cli("test", "--replay", folder_of(a=TRAP), "--require", "optimal", *GREEDY).out
    assert last.endswith("FAILED: 1 of 1 case; problem: totally-balanced; contract: optimal\n")


@pytest.mark.parametrize("problem", ["multicut", "prize-collecting", "budgeted"])
def test_a_folder_of_vectors_is_replayed_as_its_problem(cli, problem):
    options = "--problem", problem, "--cases", 0, "--max-sets", 1, "--fixed-sets"
    cli("generate", "vectors", *options, "-o", "v")
    report = json.loads(cli("test", "--replay", "v", "--json", "--stream", "--", *EMPTY_COVERS).out)
    assert (report["problem"], report["run"]) == (problem, len(list(Path("v").glob("0*"))))


def test_no_file_of_a_folder_is_passed_over(cli):
    folder = folder_of()
    assert "no instance" in cli("test", "--replay", folder, *GREEDY).err
    Path(folder, "a.json").write_text(pc.to_json(TRAP))
    Path(folder, "b.json").write_text(pc.to_json(generate("multicut", 4)))
    assert "give --problem" in cli("test", "--replay", folder, *GREEDY).err
    Path(folder, "b.json").write_text("{")
    assert cli("test", "--replay", folder, *GREEDY).code == 2
    assert "also an input" in cli("test", "--replay", folder, "--csv", "in/a.json", *GREEDY).err


def test_the_table_has_a_row_for_each_instance(cli):
    folder = folder_of(a=TRAP, b=pc.from_sets({"a": [1]}, target=2))
    code, out, _ = cli("test", "--replay", folder, "--require", "optimal", "--csv", "-", *GREEDY)
    trap, infeasible = csv.DictReader(StringIO(out))
    assert float(trap.pop("seconds")) > 0
    assert ",".join(trap.values()) == "in/a.json,3,6,10,3,6,3,2,2,1.500000,not optimal"
    assert (code, infeasible["sets"], infeasible["optimum"], infeasible["fault"]) == (
        1,
        "1",
        "",
        "",
    )


def test_with_no_time_to_prove_the_optimum_the_table_has_a_bound(cli, monkeypatch):
    monkeypatch.setattr("partialcover.gate.csv_report._SOLVING_SECONDS", 0)
    folder = folder_of(a=generate("parts", 140))
    cli("test", "--replay", folder, "--require", "feasible", "--csv", "t.csv", *GREEDY)
    (row,) = csv.DictReader(StringIO(Path("t.csv").read_text()))
    assert row["optimum"] == ""
    assert float(row["factor"]) == pytest.approx(int(row["cost"]) / int(row["bound"]))


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("OrderAsGiven", "give --greedy-order"),
        ("Floats", f"give --integers-below {2**53}"),
        ("OrderAsGivenInFloats", f"give --integers-below {2**53} --greedy-order"),
        ("StrictInequality", None),
    ],
)
def test_a_trait_of_every_fault_is_named_with_its_option(cli, in_process, name, advice):
    out = cli("test", "--shrink-time", 0, *solver(name)).out
    told = [line for line in out.splitlines() if line.startswith("every case that failed")]
    assert [line[line.index("give ") :] for line in told] == [advice] * bool(advice)


def tree_paths(words, count, weight):
    return [
        {"id": str(k + 1), "from": next(words), "to": next(words), weight: next(words)}
        for k in range(count)
    ]


def read_as_the_manual_says(text):
    words = iter(text.split())
    problem = next(words)
    counts = [int(next(words)) for _ in range(2 + (problem == "path-hitting"))]
    document = {"problem": problem, "target": next(words)}
    if problem == "multicut":
        document["edges"] = tree_paths(words, counts[0] - 1, "cost")
        document["pairs"] = tree_paths(words, counts[1], "profit")
    elif problem == "path-hitting":
        document["edges"] = [{"from": next(words), "to": next(words)} for _ in range(counts[0] - 1)]
        document["paths"] = tree_paths(words, counts[1], "cost")
        document["demands"] = tree_paths(words, counts[2], "profit")
    else:
        lines, boxes = ([{"id": str(k + 1)} for k in range(count)] for count in counts)
        for line in lines:
            line |= {"xy"[int(next(words))]: next(words), "cost": next(words)}
        for box in boxes:
            box |= {axis: [next(words), next(words)] for axis in "xy"} | {"profit": next(words)}
        document |= {"lines": lines, "rectangles": boxes}
    assert next(words, None) is None
    return pc.from_json(json.dumps(document))


def geometry(instance):
    """What equality ignores: each item's place, with nodes numbered as they first appear."""
    draft, nodes = Draft.of(instance), {}
    return [
        ([nodes.setdefault(end, len(nodes)) for end in item.ends], item.sides)
        for item in (*draft.links, *draft.sets, *draft.elements)
    ]


@pytest.mark.parametrize("problem", ["multicut", "path-hitting", "rectangle-stabbing"])
def test_plain_says_all_of_an_application_and_is_never_read_as_a_matrix(write, problem):
    domain = Domain(problem, format="plain")
    for _, instance, *_ in cases(domain, 0, 30):
        read = read_as_the_manual_says(domain.solver_format.line(instance))
        assert (read, geometry(read)) == (instance, geometry(instance))
        assert pc.from_json(pc.to_json(instance)).origin == instance.origin
    with pytest.raises(pc.InputError):
        pc.read(write("i.plain", domain.solver_format.text(instance)))
