"""What a release promised. Entries here may be added to, and never changed."""

import inspect
import json

import pytest

import partialcover as pc
import partialcover_reference as reference
from partialcover import testing
from partialcover.cli.commands import partialcover as commands
from support import FIXTURES

TERMS = "budget include exclude"
FUNCTIONS = {
    pc.read: f"file target format radius nodes columns encoding decimal {TERMS} strict at_least",
    pc.from_json: "document",
    pc.from_sets: f"sets costs profits target {TERMS}",
    pc.from_matrix: f"matrix costs profits target elements sets {TERMS}",
    pc.solve: f"instance target exact ratio time_limit {TERMS}",
    pc.solve_prize_collecting: "instance multiplier",
    pc.check: f"instance answer target require ratio time_limit {TERMS}",
    pc.check_model: "model require ratio time_limit",
    pc.to_json: "value",
    pc.objective_value: "result",
    testing.instances: "problem max_sets integers_below greedy_order max_elements full_cover "
    "unit_costs unit_profits fixed_sets format",
    testing.thorough_instances: "problem seed",
    testing.assert_correct: "instance answer require ratio",
    reference.greedy_form: "instance",
    reference.kolen: "instance multiplier side",
    reference.solve: "instance search",
    reference.primal_dual: "instance multiplier",
    reference.black_box: "instance lmp guesses epsilon",
}
READING = (
    f"target format radius nodes columns encoding decimal {TERMS} strict "
    "header row-ids sets-in-rows symmetric split na at-least colon"
)
CASES = (
    "problem seed cases max-sets integers-below greedy-order format "
    "thorough full-cover unit-costs unit-profits fixed-sets max-elements"
)
OPTIONS = {
    "solve": f"{READING} exact ratio time-limit json output chosen uncovered plot trace threshold "
    "verbose",
    "check": f"{READING} answer-format require ratio time-limit json verbose",
    "test": f"{CASES} require ratio timeout jobs out junit json replay stream shrink-time strict",
    "prove": "deep json jobs shard scheduler coq",
    "generate": f"{CASES} output to size q alpha target",
    "convert": f"{READING} output to",
    "export": f"{READING} answer-format output to",
    "curve": f"{READING} output plot points exact by",
}


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_a_function_keeps_its_arguments(function):
    promised = FUNCTIONS[function].split()
    assert list(inspect.signature(function).parameters)[: len(promised)] == promised


@pytest.mark.parametrize("name", OPTIONS)
def test_a_command_keeps_its_options(name):
    flags = {flag for option in commands.get_command(None, name).params for flag in option.opts}
    assert {f"--{flag}" for flag in OPTIONS[name].split()} <= flags


@pytest.mark.parametrize(
    "answer",
    sorted(FIXTURES.glob("format-*/*/answer.json")),
    ids=lambda path: path.parent.name,
)
def test_every_format_opens_whole(answer):
    instance, written = answer.with_name("instance.json"), json.loads(answer.read_text())
    verdict = pc.check(pc.read(instance), answer)
    assert json.loads(pc.to_json(verdict)).items() >= written.items()
    assert (
        json.loads(pc.to_json(pc.read(instance))).items()
        >= json.loads(instance.read_text()).items()
    )


@pytest.mark.parametrize("file", ["instance.json", "answer.json"])
def test_only_what_is_new_is_written_as_format_2(file):
    """The first release refuses any version but 1, so it cannot misread these."""
    formats = set()
    for answer in FIXTURES.glob("format-*/*/answer.json"):
        verdict = pc.check(instance := pc.read(answer.with_name("instance.json")), answer)
        written = json.loads(pc.to_json(verdict if file == answer.name else instance))
        is_new = written.keys() & {"budget", "include", "exclude", "cuts", "upper_bound"}
        has_lemma = any("at_least" in cut for cut in written.get("cuts", ()))
        oldest = 4 if "proof" in written else 3 if has_lemma else 2 if is_new else 1
        assert written.get("format", "/1").endswith(f"/{oldest}")
        formats.add(oldest)
    assert formats >= {1, 2}


@pytest.mark.parametrize("key", ["upper_bound", "budget", "cuts", "include", "exclude"])
def test_a_program_s_own_keys_in_format_1_are_still_only_noted(key):
    instance, answer = pc.from_sets({"a": ["x"]}), {"cover": ["a"], "branch_tree": None, key: []}
    with pytest.warns(pc.InputWarning, match="is not a claim"):
        assert pc.check(instance, answer)
