import json
from collections import Counter
from itertools import chain
from pathlib import Path

import pytest

import partialcover as pc
from gate.commands import solver
from gate.conftest import remembered_cases, run_here
from partialcover.basics.control import Control
from partialcover.gate.campaign import Campaign, CampaignReport
from partialcover.gate.contracts import Contract
from partialcover.gate.sizes_passed import ladders_passed
from partialcover.gate.solver_under_test import SolverUnderTest, Trial
from partialcover.generate.cases import GateCase, cases
from partialcover.generate.domain import Domain
from partialcover.generate.thorough import DIMENSIONS, SIZES, Rung

INTEGERS = Domain(integers_below=10**12, thorough=True)
OPTIMAL, HARMONIC = Contract("optimal"), Contract(ratio="harmonic")


def sized(name):
    return solver(name, file="sized_solvers.py")


def until_a_failure(name, contract, domain=INTEGERS):
    suite = remembered_cases(domain, 0, 0)
    program = SolverUnderTest(sized(name)[1:], domain, contract, timeout=5)
    campaign = Campaign(program, Control(), on_failure=lambda _: campaign.interrupt())
    return campaign.run(suite, jobs=1, shrink_seconds=0)


@pytest.mark.parametrize(("name", "contract"), [("Exact", OPTIMAL), ("Greedy", HARMONIC)])
def test_a_right_solver_passes_at_every_size(in_process, name, contract):
    report = until_a_failure(name, contract)
    assert report.failures == {}
    passed = {trial.case.rung[:2] for trial in report.trials if trial.case.rung}
    assert {(ladder, SIZES[-1]) for ladder in DIMENSIONS} | {("ones", 2**16)} <= passed


@pytest.mark.parametrize(
    ("name", "contract", "fault"),
    [
        ("ElementMask32", OPTIMAL, "wrongly infeasible"),
        ("ElementMask64", OPTIMAL, "wrongly infeasible"),
        ("ElementShift64", HARMONIC, "target missed"),
        ("SetMask32", OPTIMAL, "target missed"),
        ("SetMask64", OPTIMAL, "target missed"),
        ("ByteSetSize", OPTIMAL, "wrongly infeasible"),
        ("ByteGain", HARMONIC, "over the bound"),
        ("ByteFrequency", OPTIMAL, "not optimal"),
        ("ByteTimesCovered", HARMONIC, "target missed"),
        ("RecursesAlongAChain", OPTIMAL, "crash"),
        ("DominatesBySignature", OPTIMAL, "wrongly infeasible"),
        ("TwinsRemoveEachOther", OPTIMAL, "wrongly infeasible"),
        ("SilentNodeLimit", OPTIMAL, "not optimal"),
        ("StaleKey", HARMONIC, "over the bound"),
        ("KeyRefreshedOnce", HARMONIC, "over the bound"),
        ("PercentageRoundedUp", HARMONIC, "wrongly infeasible"),
        ("PercentageRoundedDown", OPTIMAL, "target missed"),
        ("Int32Costs", OPTIMAL, "not optimal"),
        ("Int32Profits", HARMONIC, "over the bound"),
    ],
)
def test_a_bug_that_needs_size_is_caught(in_process, name, contract, fault):
    assert list(until_a_failure(name, contract).failures) == [fault]


@pytest.mark.parametrize("name", ["RelativeGap", "RelativeGapAfterPresolve"])
def test_a_gap_shows_within_small_integers(in_process, name):
    domain = Domain(integers_below=10**6, thorough=True)
    assert list(until_a_failure(name, OPTIMAL, domain).failures) == ["not optimal"]


def test_each_rung_passes_its_size_and_the_lp_proves_it():
    def most_often(sets):
        return max(Counter(chain(*sets)).values())

    firsts = {}
    for case in remembered_cases(INTEGERS, 0, 0):
        if case.rung and case.rung.size in (32, 256) and case.rung.ladder in DIMENSIONS:
            firsts.setdefault(case.rung[:2], case.instance)
    assert len(firsts) == 2 * len(DIMENSIONS)
    for (ladder, size), instance in firsts.items():
        best = pc.solve(instance, exact=True)
        cover = [instance.covers[instance.sets.index(name)] for name in best.cover]
        measures = {
            "elements": len(instance.elements),
            "sets": len(instance.sets),
            "set size": max(map(len, instance.covers)),
            "frequency": most_often(instance.covers),
            "cover size": len(cover),
            "times covered": most_often(cover),
            "chain": sum(tuple(members) == (j - 1, j) for j, members in enumerate(instance.covers)),
        }
        assert measures[ladder] > size
        assert best.certificate.branch_tree is None
    assert max(sum(map(len, c.instance.covers)) for c in remembered_cases(INTEGERS, 0, 0)) > 2**16


@pytest.mark.parametrize(
    "options",
    [
        {"format": "pace"},
        {"problem": "multicut", "unit_costs": True},
        {"problem": "prize-collecting", "integers_below": 10**6},
    ],
    ids=str,
)
def test_other_domains_keep_every_ladder_up_to_their_limit(options):
    suite = list(cases(Domain(max_sets=70, max_elements=70, thorough=True, **options), 0, 0))
    assert {(ladder, 64) for ladder in DIMENSIONS} <= {c.rung[:2] for c in suite if c.rung}
    assert max(len(case.instance.sets) for case in suite) == 70
    assert max(len(case.instance.elements) for case in suite) == 70


def test_a_time_out_ends_a_ladder_and_is_no_fault(cli, in_process):
    options = "--thorough", "--max-sets", 70, "--max-elements", 70, "--integers-below", 10**12
    command = *options, "--cases", 0, "--hunt-cases", 0, "--require", "feasible"
    code, out, _ = cli("test", *command, "--json", *sized("GivesUpAbove40Sets"))
    report = json.loads(out)
    assert (code, report["format"], report["passed"]) == (0, "partialcover-test-report/2", True)
    assert 32 < report["reached"]["sets"] <= 40
    assert (report["reached"]["frequency"], report["reached"]["elements"]) == (32, 70)
    assert {report["ladders"][name] for name in ("sets", "chain", "search", "near-ties")} == {32}
    assert [name for name in report["too_slow"] if name.startswith("sets")] == ["sets 64, case 1"]
    assert report["not_run"] > len(report["too_slow"])

    *notes, last = cli("test", *command, *sized("GivesUpAbove40Sets")).out.splitlines()
    assert len(notes) == len(report["too_slow"])
    assert "contract: feasible; reached: " in last
    assert "frequency 32," in last


def test_ladders_that_end_in_time_outs_wait_about_twice_one_time_out(cli, in_process, monkeypatch):
    def run_program(command, text, suffix, timeout, stop):
        run = run_here(command, text, suffix, timeout, stop)
        waits.extend([timeout] * (run.ending == "time-out"))
        return run

    waits = []
    monkeypatch.setattr("partialcover.gate.solver_under_test.run_program", run_program)
    options = "--thorough", "--max-sets", 70, "--max-elements", 70, "--integers-below", 10**12
    command = *options, "--cases", 0, "--hunt-cases", 0, "--require", "feasible", "--timeout", 1600
    out = cli("test", *command, *sized("GivesUpAbove40Sets")).out
    assert waits[:6] == [1600, 800, 400, 200, 100, 100]
    assert "no answer in 400 s to " in out


def test_a_ladder_is_reached_only_as_far_as_every_case_passed():
    def case(ladder, size, tier):
        return GateCase("", None, Rung(ladder, size, tier))

    passed = [case("chain", size, 0) for size in (32, 64, 4096)] + [case("search", 16, 0)]
    trials = [Trial(each, None, None) for each in passed]
    report = CampaignReport(trials, not_run=[case("chain", 64, 2), case("twins", 8, 0)])
    assert ladders_passed(report) == {"chain": 32, "search": 16, "twins": 0}


def test_a_rung_that_failed_was_not_reached(cli, in_process):
    options = "--thorough", "--max-sets", 70, "--max-elements", 70, "--integers-below", 10**12
    command = (
        *options,
        "--cases",
        0,
        "--hunt-cases",
        0,
        "--require",
        "feasible",
        "--shrink-time",
        0,
        "--json",
    )
    report = json.loads(cli("test", *command, *sized("SetMask64")).out)
    faults = {case["name"]: case["fault"] for case in report["cases"]}
    assert (faults["cover size 32, case 1"], report["reached"]["cover size"]) == (None, 0)
    assert report["reached"]["times covered"] == 32


def test_a_hang_on_a_few_sets_is_a_fault_on_a_ladder_too(in_process):
    assert list(until_a_failure("HangsAbove100Elements", HARMONIC).failures) == ["time-out"]


def test_a_large_failure_is_shrunk_and_replayed(cli, in_process):
    options = (
        "--thorough",
        "--max-sets",
        2,
        "--unit-profits",
        "--integers-below",
        999,
        "--cases",
        0,
        "--hunt-cases",
        0,
    )
    _, out, _ = cli("test", *options, "--require", "feasible", "--json", *sized("ElementMask32"))
    (failure,) = json.loads(out)["failures"]
    small = pc.read(Path(failure["folder"], "instance.json"))
    assert (len(small.sets), len(small.elements)) == (1, 33)
    assert len(pc.read(Path(failure["folder"], "first-found.json")).elements) == 100
    assert cli(*failure["replay"].split()[1:]).out.startswith("wrongly infeasible")
