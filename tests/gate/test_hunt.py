import json
import shlex
import signal
import subprocess
import sys
import time
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random
from statistics import median
from xml.etree import ElementTree

import pytest

import partialcover as pc
from gate.commands import PYTHON, solver
from gate.heuristics import capped_too_high, no_recursion, port, right, uncapped
from partialcover import testing
from partialcover.basics.control import Control
from partialcover.gate import campaign
from partialcover.gate.contracts import Contract
from partialcover.gate.faults import find_fault
from partialcover.gate.hunt import appraisal
from partialcover.gate.hunt import plan as plans
from partialcover.gate.hunt.appraisal import appraise
from partialcover.gate.hunt.archive import features
from partialcover.gate.hunt.chooser import CaseChooser
from partialcover.gate.hunt.estimates import BruteForce, any_lp, balanced_lp
from partialcover.gate.hunt.plan import SPAWNED_CASES, STREAMED_CASES, HuntPlan
from partialcover.gate.hunt.quality import Quality, checked_quality
from partialcover.gate.solver_under_test import SolverUnderTest
from partialcover.generate import moves
from partialcover.generate.cases import cases
from partialcover.generate.domain import PROBLEMS, Domain
from partialcover.generate.patterns import patterned_case
from partialcover.generate.seeded import random_case
from partialcover_checks import Certificate
from support import ROOT

GREEDY = "--", *PYTHON, str(ROOT / "examples" / "greedy_stream.py")


def survives_json(instance):
    """Equality alone ignores an application's tree or rectangles."""
    read = pc.from_json(pc.to_json(instance))
    return (read, read.multiplier, read.origin) == (instance, instance.multiplier, instance.origin)


@pytest.fixture
def no_suite(monkeypatch):
    """So that what is found is the hunt's own doing."""
    monkeypatch.setattr(campaign, "cases", lambda *_: ())
    monkeypatch.setattr(campaign, "deep_trees", lambda *_: ())


@pytest.mark.parametrize("greedy", [uncapped, capped_too_high])
def test_the_hunt_alone_finds_a_wrong_greedy_and_shrinks_the_case(no_suite, greedy):
    with pytest.raises(AssertionError, match="over the bound") as failure:
        testing.hunt(greedy, "general", ratio="harmonic", cases=1000)
    assert len(pc.from_json(str(failure.value).partition("instance: ")[2]).sets) <= 4


def test_the_hunt_alone_reaches_a_forest_that_needs_the_recursion(no_suite, monkeypatch):
    monkeypatch.setattr(testing, "_SHRINK_SECONDS", 0)
    monkeypatch.setattr(testing, "_SOLVING_SECONDS", 0.1)
    with pytest.raises(AssertionError, match=r"more than Theorem 4\.1 allows"):
        testing.hunt(no_recursion, max_sets=16)


def test_a_right_greedy_is_brought_near_its_bound_and_the_figure_is_true(no_suite):
    worst = testing.hunt(greedy := right("greedy"), "general", ratio="harmonic", cases=600)
    cost = pc.check(worst.instance, greedy(worst.instance)).cost
    assert worst.factor == cost / pc.solve(worst.instance, exact=True).cost
    assert 1 + (worst.allowed - 1) * Fraction(3, 4) < worst.factor <= worst.allowed


def test_a_function_that_raises_has_crashed(no_suite):
    with pytest.raises(AssertionError, match=r"(?s)crash: .*Traceback.*ZeroDivisionError"):
        testing.hunt(lambda instance: 1 / 0)


def test_a_suspicion_that_the_checker_does_not_share_is_no_fault(no_suite, monkeypatch):
    assert testing.hunt(right("greedy"), ratio="harmonic", cases=30).factor > 1
    monkeypatch.setattr(Contract, "rough_ratio_for", lambda *_: 1)
    assert testing.hunt(right("greedy"), ratio="harmonic", cases=30).factor == 1


def test_a_fault_that_the_quick_look_misses_is_not_reported_as_a_pass(no_suite, monkeypatch):
    monkeypatch.setattr(appraisal, "is_within", lambda *_: True)
    with pytest.raises(AssertionError, match="over the bound"):
        testing.hunt(uncapped, "general", ratio="harmonic", cases=100)


@pytest.mark.parametrize(
    "options",
    [
        *({"problem": problem, "fixed_sets": True} for problem in PROBLEMS),
        {"greedy_order": True, "integers_below": 50, "max_sets": 5, "max_elements": 6},
        {"problem": "general", "format": "pace"},
        {"problem": "general", "max_frequency": 2},
        {"problem": "path-hitting", "format": "plain"},
        {"problem": "multicut", "full_cover": True, "unit_costs": True},
        {"problem": "budgeted", "unit_costs": True, "unit_profits": True},
        {"max_sets": 1, "max_elements": 1},
    ],
    ids=str,
)
def test_every_case_keeps_to_the_options(options):
    domain, asked = Domain(**options), []
    contract = Contract.of(domain.problem, None, None).for_problem(domain.problem)
    chooser = CaseChooser(domain, contract, seed=0)
    chooser.start(2)
    for _ in range(100):
        asked.append(instance := chooser.ready.popleft())
        assert not any(domain.objections(instance))
        assert survives_json(instance)
        assert (f'"{domain.problem}"' in pc.to_json(instance)) == (
            domain.is_application or domain.problem == "prize-collecting"
        )
        choices = BruteForce(instance)
        best = [instance.sets[j] for j in choices.cover]
        answer = (
            Certificate(cover=best) if choices.is_feasible else Certificate(status="infeasible")
        )
        chooser.tell(appraise(instance, answer, contract))
    assert len(set(asked)) > 60 or domain.max_sets == 1


@pytest.mark.parametrize(
    ("problem", "contract"),
    [
        ("totally-balanced", Contract("bound")),
        ("totally-balanced", Contract("bound", 3)),
        ("general", Contract(ratio="harmonic")),
        ("multicut", Contract(ratio="frequency")),
        ("budgeted", Contract(ratio=2)),
        ("prize-collecting", Contract()),
    ],
)
def test_the_quick_look_agrees_with_the_checker(problem, contract):
    domain, random = Domain(problem, 6, integers_below=500, fixed_sets=True), Random(problem)
    compared = 0
    for instance in filter(None, (random_case(random, domain) for _ in range(20))):
        some = [name for name in instance.sets if random.random() < 0.7]
        answer = Certificate(cover=sorted({*some, *instance.include} - {*instance.exclude}))
        fault = find_fault(instance, answer, contract.terms_for(instance), Control())
        seen = appraise(instance, answer, contract)
        assert (seen is None) == (fault is not None)
        if seen:
            assert seen.quality == pytest.approx(checked_quality(instance, answer, contract))
            compared += 1
    assert compared


def test_the_simplex_method_agrees_with_kolen_and_sees_a_triangle_s_gap():
    domain, random = Domain(integers_below=500), Random(0)
    for instance in filter(None, (random_case(random, domain) for _ in range(60))):
        if BruteForce(instance).is_feasible:
            spare = sum(instance.profits) - instance.target
            assert any_lp(instance, spare).value == pytest.approx(balanced_lp(instance))
    assert any_lp(pc.from_sets({"a": [1, 2], "b": [2, 3], "c": [1, 3]}), 0)[:2] == (1.5, [0.5] * 3)


def test_past_brute_force_the_core_has_a_cover_that_is_most_often_the_best():
    domain, random, found = Domain("general", 20, integers_below=10**4), Random(0), []
    for instance in filter(None, (patterned_case(random, domain) for _ in range(12))):
        choices = BruteForce(instance, sum(instance.profits) - instance.target)
        cover = pc.check(instance, [instance.sets[j] for j in choices.cover])
        assert (choices.is_whole, cover.cost) == (False, choices.least)
        found.append(cover.cost == pc.solve(instance, exact=True).cost)
    assert sum(found) >= 8


def test_each_breakpoint_is_the_last_target_that_its_cost_reaches():
    instance = pc.from_sets({"a": [1, 2], "b": [2, 3, 4], "c": [5]}, costs={"a": 2, "b": 4, "c": 1})
    assert BruteForce(instance).breakpoints() == [(0, 5), (1, 4), (2, 3), (3, 2), (5, 1), (7, 0)]


def test_the_hunt_of_an_exact_solver_goes_wide():
    domain, contract, seen = Domain("general", thorough=True), Contract("optimal"), []
    (chooser := CaseChooser(domain, contract, seed=0)).widen()
    chooser.start(8)
    for _ in range(600):
        instance = chooser.ready.popleft()
        choices = BruteForce(instance, max(sum(instance.profits) - instance.target, 0))
        answer = Certificate(cover=[instance.sets[j] for j in choices.cover])
        chooser.tell(look := appraise(instance, answer, contract))
        seen += [dict(features(look), sets=len(instance.sets))] if look else []
    assert median(case["sets"] for case in seen) >= 7
    for feature, least in {"sets": 20, "elements": 7, "symmetry": 5, "spread of costs": 3}.items():
        assert sum(case[feature] >= least for case in seen) >= 5, feature


@pytest.mark.parametrize(
    ("quality", "words"),
    [
        (Quality(Fraction(2999), Fraction(1000), None), "2.99 × the optimum"),
        (Quality(Fraction(10001), Fraction(10000), 2), "1.0001 × the optimum, where 2 is allowed"),
        (Quality(Fraction(4), Fraction(5), 2), "1/1.25 of the optimum, where 1/2 is allowed"),
        (Quality(Fraction(3), Fraction(0), None), "no finite factor: 3, where the optimum is 0"),
    ],
)
def test_how_near_it_came_is_never_overstated(quality, words):
    assert str(quality) == words


def test_a_pass_says_how_near_it_came_and_saves_the_case(cli, no_suite):
    options = "--stream", "--require", "feasible", "--hunt-cases", 300
    code, out, _ = cli("test", *options, "--junit", "report.xml", *GREEDY)
    assert (code, "; hunted through 300 cases; worst found: " in out) == (0, True)
    assert "lower bound on the worst case, and no proof" in out
    assert "worst found: " in ElementTree.parse("report.xml").findtext("system-out")

    hunt = json.loads(cli("test", *options, "--jobs", 3, "--json", *GREEDY).out)["hunt"]
    folder = Path(hunt["worst"]["folder"])
    assert f"{hunt['worst']['detail']}, saved in {folder} " in out  # Whatever the jobs.
    instance = pc.read(folder / "instance.json")
    given, best = (pc.check(instance, folder / file) for file in ("stdout.txt", "expected.json"))
    assert Fraction(hunt["worst"]["factor"]) == given.cost / best.lower_bound > 1


def test_a_fault_from_the_hunt_is_saved_and_replayed(cli, no_suite):
    options = "--stream", "--ratio", "1.2", "--hunt", 60, "--json"
    code, out, _ = cli("test", *options, *GREEDY)
    report = json.loads(out)
    (failure,) = report["failures"]
    assert (code, failure["fault"], report["hunt"]["worst"]) == (1, "over the bound", None)
    assert cli(*shlex.split(failure["replay"])[1:]).code == 1


def test_without_streaming_it_says_how_many_cases_it_had_time_for(cli, no_suite):
    code, out, _ = cli("test", "--hunt", 0.3, *solver("Exact"))
    assert (code, ", a process for each" in out) == (0, True)


def test_a_run_hunts_unasked_and_by_count():
    def plan(thorough, is_streamed, seconds=None, cases=None):
        program = SolverUnderTest(["x"], Domain(thorough=thorough), Contract(), 5, is_streamed)
        return HuntPlan.of(program, 7, seconds, cases)

    assert plan(True, True) == HuntPlan(7, None, STREAMED_CASES)
    assert plan(True, False) == HuntPlan(7, None, SPAWNED_CASES)
    assert plan(True, True, seconds=3) == HuntPlan(7, 3, None)
    assert plan(False, True) == HuntPlan(7, None, plans.DEFAULT_STREAMED_CASES, is_default=True)
    assert plan(False, True, cases=0) is plan(True, True, cases=0) is None


def test_a_default_run_hunts_and_leaves_no_file_and_its_report_keeps_its_format(cli, in_process):
    command = "--cases", 0, "--max-sets", 4, "--require", "feasible", *solver("SkipsMerge")
    report = json.loads(cli("test", "--json", *command).out)
    assert report == json.loads(cli("test", "--json", "--hunt-cases", 0, *command).out)
    code, out, _ = cli("test", *command)
    count = report["run"]  # With a process for each case, the hunt is as long as the suite.
    assert (code, list(Path().iterdir())) == (0, [])
    assert f"passed: {count} cases; hunted through {count} cases" in out
    checked, estimated = count + count // 32, count - count // 32
    assert f"; {checked} answers passed by a checked proof, and {estimated} by an unchecked" in out


def test_a_large_forest_that_is_too_slow_is_no_fault(no_suite, monkeypatch):
    def run_once(self, instance):
        sizes.append(len(instance.sets))
        run = answered(self, instance)
        return run._replace(ending="time-out") if sizes[-1] > 12 else run

    sizes, answered = [], testing.FunctionUnderTest.run_once
    monkeypatch.setattr(testing.FunctionUnderTest, "run_once", run_once)
    testing.hunt(port(), max_sets=24, cases=100)
    assert max(sizes[:50]) > 12 >= max(sizes[50:])


def test_no_climb_sets_out_from_a_case_on_which_a_time_out_is_no_fault():
    chooser = CaseChooser(Domain("general", thorough=True), Contract(), seed=0)
    few, many = (pc.from_sets({"a": range(count)}) for count in (300, 301))
    assert (chooser.can_start_from(few), chooser.can_start_from(many)) == (True, False)


@pytest.mark.usefixtures("usual_signals")
def test_ctrl_c_keeps_the_worst_so_far(tmp_path):
    script = (
        "import json, sys; sys.path.append(sys.argv[1]); from greedy_stream import greedy\n"
        "for k, line in enumerate(sys.stdin):\n"
        "    if k == 400: open('hunting', 'w').close()\n"
        "    print(json.dumps(greedy(json.loads(line))), flush=True)"
    )
    options = (
        "--stream",
        "--ratio",
        "9",
        "--cases",
        "0",
        "--max-sets",
        "3",
        "--hunt",
        "99",
        "--json",
    )
    command = sys.executable, "-m", "partialcover", "test", *options, "--", *PYTHON, "-c", script
    with subprocess.Popen(
        [*command, ROOT / "examples"], cwd=tmp_path, stdout=subprocess.PIPE
    ) as run:
        while run.poll() is None and not (tmp_path / "hunting").exists():
            time.sleep(0.02)
        run.send_signal(signal.SIGINT)
        report = json.load(run.stdout)
    assert (run.returncode, report["interrupted"], report["failures"]) == (130, True, [])
    assert (tmp_path / report["hunt"]["worst"]["folder"] / "instance.json").exists()


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_move_keeps_to_the_problem_and_none_breaks_on_an_empty_instance(problem):
    domain, random = Domain(problem, integers_below=10**9, fixed_sets=True), Random(problem)
    suite = [case.instance for case in cases(replace(domain, max_sets=4), 0, 10)]
    for move in dict.fromkeys(moves._moves_for(domain)):
        changed = 0
        for before in [*suite[:6], *suite[-10:] * 3]:
            covers = moves.CoverPair(before.sets[:2], before.sets[1:3])
            draft = moves.Variant(random, before, covers, random.choice(suite), domain)
            # Left to follow a cover, the amount could change where the move had done nothing.
            draft.has_own_amount = move is not moves.weights.change_amount
            if after := moves.moved(draft, [move]):
                assert survives_json(after)
                changed += bool(domain.admit(after)) and pc.to_json(after) != pc.to_json(before)
        assert changed, move
