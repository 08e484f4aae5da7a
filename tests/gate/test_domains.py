import json
import re
import shlex
import shutil
import sys
from collections import Counter
from hashlib import sha256
from itertools import chain, combinations
from pathlib import Path

import pytest

import partialcover as pc
from gate.commands import EMPTY_COVERS, solver
from partialcover.gate.shrink import shrink
from partialcover.generate.cases import cases
from partialcover.generate.domain import Domain
from support import ROOT


@pytest.mark.parametrize(
    ("domain", "digest"),
    [
        (Domain(), "86e73a61fcd9"),
        (Domain(max_sets=5, integers_below=1000), "58203ab40a03"),
        (Domain(greedy_order=True), "f856b7651e99"),
        (Domain(format="plain"), "94fa59807a38"),
        (Domain("general", max_sets=30), "43ff02be15c0"),
        (Domain("prize-collecting"), "e217be6cebc8"),
        (Domain("multicut"), "78d08afdd79f"),
        (Domain("path-hitting"), "6da6140a83f4"),
        (Domain("rectangle-stabbing"), "97f6b0f79cb6"),
    ],
)
def test_the_first_release_s_options_give_its_cases(domain, digest):
    """And first, so that each vector keeps its number."""
    text = ""
    for case in cases(domain, 3, 60):
        text += case.name + pc.to_json(case.instance)
        if case.name == "seed 3, case 60":
            break
    assert sha256(text.encode()).hexdigest().startswith(digest)


def is_full_cover(instance):
    is_coverable = len(set(chain(*instance.covers))) == len(instance.elements)
    return is_coverable and all(instance.profits) and instance.target == sum(instance.profits)


PROPERTIES = {
    "full_cover": is_full_cover,
    "unit_costs": lambda instance: set(instance.costs) <= {1},
    "unit_profits": lambda instance: set(instance.profits) <= {1} and instance.target % 1 == 0,
    "max_elements": lambda instance: len(instance.elements) <= 5,
    "max_frequency": lambda instance: (
        max(Counter(chain(*instance.covers)).values(), default=0) <= 2
    ),
}


@pytest.mark.parametrize("problem", ["totally-balanced", "general", "rectangle-stabbing"])
@pytest.mark.parametrize("chosen", [*combinations(PROPERTIES, 1), list(PROPERTIES)[:3]], ids=str)
def test_an_option_holds_and_leaves_a_varied_suite(problem, chosen):
    options = {
        option: {"max_elements": 5, "max_frequency": 2}.get(option, True) for option in chosen
    }
    named = {case.name: case.instance for case in cases(Domain(problem, **options), 0, 60)}
    suite, seeded = named.values(), [named[f"seed 0, case {k + 1}"] for k in range(60)]
    assert all(PROPERTIES[option](instance) for option in chosen for instance in suite)
    assert len(set(suite) - set(seeded)) >= 25
    assert len(set(seeded)) >= 55


@pytest.mark.parametrize("format", ["pace", "orlib"])
def test_a_format_says_all_of_the_instance(write, format):
    domain = Domain("general", format=format)
    for case in cases(domain, 0, 20):
        text = domain.solver_format.text(case.instance)
        assert pc.read(write("instance", text), format=format) == case.instance


def test_shrinking_stays_within_the_options_and_carries_fixed_sets():
    domain = Domain("general", full_cover=True, unit_costs=True, fixed_sets=True)
    suite = (case.instance for case in cases(domain, 0, 30))
    start = next(i for i in suite if len(i.sets) > 8 and i.include and i.exclude)

    def still_fails(instance):
        assert is_full_cover(instance)
        assert set(instance.costs) <= {1}
        assert {*instance.include} <= {*start.include}
        assert {*instance.exclude} <= {*start.exclude}
        return bool(instance.include and instance.exclude and instance.elements)

    small = shrink(start, domain, still_fails, lambda: True)
    assert len(small.sets) <= 3
    assert len(small.include) == len(small.exclude) == len(small.elements) == 1


def test_shrinking_halves_first():
    start, runs = pc.from_sets({f"s{j}": [j] for j in range(1000)}), []

    def still_fails(instance):
        runs.append(instance)
        return "s700" in instance.sets

    small = shrink(start, Domain(thorough=True), still_fails, lambda: len(runs) < 50)
    assert small.sets == ("s700",)


def test_a_solver_that_ignores_fixed_sets_is_caught(cli, in_process):
    options = "--fixed-sets", "--cases", 0, "--max-sets", 2, "--require", "feasible", "--json"
    report = json.loads(cli("test", *options, *solver("Exact")).out)
    (failure,) = report["failures"]
    assert (report["format"], failure["fault"]) == (
        "partialcover-test-report/2",
        "fixed set ignored",
    )
    assert len(failure["instance"]["sets"]) == 1


def test_the_last_line_says_what_was_shown(cli):
    def last_line(*options):
        command = *options, "--cases", 0, "--max-sets", 2, "--shrink-time", 0, "--stream"
        return cli("test", *command, "--", *EMPTY_COVERS).out.splitlines()[-1]

    assumed = last_line("--problem", "general")
    assert "problem: general; contract: optimal (assumed; choose --require optimal" in assumed
    assert "--ratio harmonic" in assumed
    chosen = last_line("--ratio", "3/2", "--unit-costs")
    assert (
        "totally-balanced, unit costs; contract: within 1.5 times the optimum; reached: 2" in chosen
    )


@pytest.mark.parametrize(
    ("options", "version", "file"),
    [
        (["--format", "pace"], 1, "instance.hgr"),
        (["--problem", "budgeted", "--fixed-sets", "--format", "lp"], 2, "instance.lp"),
    ],
)
def test_vectors_take_the_same_options(cli, options, version, file):
    assert cli("generate", "vectors", *options, "--cases", 2, "--max-sets", 1, "-o", "v").code == 0
    index = json.loads(Path("v/index.json").read_text())
    assert index["format"] == f"partialcover-vectors/{version}"
    for vector in index["vectors"]:
        folder = Path("v", vector["folder"])
        verdict = pc.check(pc.read(folder / "instance.json"), folder / "answer.json")
        assert verdict.status == vector["status"] != "bounded"
        assert (folder / file).exists()


def test_released_options_give_format_1_vectors(cli):
    """Cuts would shorten a proof here, and the first release could not read it."""
    assert cli("generate", "vectors", "--problem", "multicut", "-o", "v").code == 0
    formats = {
        json.loads(file.read_text()).get("format", "/1") for file in Path("v").rglob("*.json")
    }
    assert {name[-2:] for name in formats} == {"/1"}


@pytest.mark.parametrize(
    ("sets", "terms", "options", "advice"),
    [
        ({f"s{j}": [j] for j in range(13)}, {}, ["--max-sets", 12], "give --max-sets 13"),
        (
            {"a": [1, 2], "b": [2, 3], "c": [1, 3]},
            {},
            ["--problem", "totally-balanced"],
            "give --problem general",
        ),
        ({"a": [1]}, {"budget": 1}, ["--problem", "general"], "--problem budgeted"),
        ({"a": [1], "b": [1]}, {}, ["--max-frequency", 1], "--max-frequency"),
        ({"a": [1]}, {}, ["--problem", "vertex-cover"], "on a graph"),
        ({"a": ["a", "b"], "b": ["b"]}, {}, ["--problem", "dominating-set"], "on a graph"),
        ({"a": [1, 2]}, {}, ["--max-elements", 1], "--max-elements"),
        ({"a": [1]}, {"costs": {"a": 2}}, ["--unit-costs"], "--unit-costs"),
        ({"a": [1]}, {"profits": {1: 2}}, ["--unit-profits"], "--unit-profits"),
        ({"a": [1]}, {"target": 10}, ["--integers-below", 10], "--integers-below"),
        ({"a": [1]}, {"target": 0}, ["--full-cover"], "--full-cover"),
    ],
)
def test_a_replay_names_the_option_that_keeps_it_out(cli, write, sets, terms, options, advice):
    file = write("i.json", pc.to_json(pc.from_sets(sets, **terms)))
    code, _, err = cli("test", *options, "--replay", file, "--", "true")
    assert (code, advice in err) == (2, True)


def test_a_missing_answer_file_is_a_fault(cli):
    options = "--cases", 0, "--max-sets", 1, "--format", "orlib", "--shrink-time", 0
    code, out, _ = cli("test", *options, "--", "true", "{answer-file}")
    assert (code, "nothing was written to {answer-file}" in out) == (1, True)


@pytest.mark.parametrize(
    "program",
    [
        pytest.param("cbc", marks=pytest.mark.needs("cbc")),
        pytest.param("glpsol", marks=pytest.mark.needs("glpsol")),
        "pace_solver.py",
        "greedy_stream.py",
    ],
)
def test_the_manual_s_recipes_pass(cli, program):
    """With small limits. The ladders' upper rungs are climbed in `test_thorough.py`."""
    shutil.copytree(ROOT / "examples", "examples")
    manual = (ROOT / "docs" / "testing.md").read_text(encoding="utf-8").replace("\\\n", "")
    recipes = manual.partition("\n## Recipes\n")[2]
    (recipe,) = re.findall(rf"^partialcover test (.* -- .*{program}.*)$", recipes, re.MULTILINE)
    arguments = shlex.split(recipe.replace("python3", f"{shlex.quote(sys.executable)} -S"))
    small = "--max-sets", 9 if "--stream" in arguments else 4, "--max-elements", 40
    code, out, _ = cli("test", "--cases", 10, "--hunt-cases", 20, *small, *arguments)
    assert (code, out.startswith("passed: ")) == (0, True)
