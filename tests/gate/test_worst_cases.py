from pathlib import Path

import pytest

import partialcover as pc
from gate.heuristics import no_recursion, port, right, tool, uncapped
from partialcover.gate.contracts import Contract
from partialcover.gate.hunt.appraisal import appraise
from partialcover.generate.cases import cases, deep_trees
from partialcover.generate.domain import Domain
from partialcover.testing import assert_correct
from partialcover_checks import Certificate


def worst_cases(domain):
    suite = list(cases(domain, 0, 1))
    return suite[[case.name for case in suite].index("seed 0, case 1") + 1 :]


def appraisals(solver, suite, contract):
    return {
        case: appraise(case.instance, Certificate(cover=solver(case.instance)), contract)
        for case in suite
    }


def assert_caught(solver, suite, contract):
    suspect = next(case for case, seen in appraisals(solver, suite, contract).items() if not seen)
    with pytest.raises(AssertionError, match="over the bound"):
        assert_correct(suspect.instance, solver(suspect.instance), ratio=contract.ratio)


@pytest.mark.parametrize(
    ("name", "domain", "ratio", "least_factor"),
    [
        ("greedy", Domain(), "harmonic", 3),
        ("local_ratio", Domain(), "frequency", 4.5),
        ("budgeted_greedy", Domain("budgeted", unit_costs=True), "greedy", 1.45),
    ],
)
def test_a_right_algorithm_comes_near_its_ratio_and_passes(name, domain, ratio, least_factor):
    seen = appraisals(right(name), worst_cases(domain), Contract(ratio=ratio))
    assert all(seen.values())
    near = [each.quality for each in seen.values() if each.quality.share_of_allowed_gap > 0.7]
    assert max(quality.factor for quality in near) > least_factor


@pytest.mark.parametrize(
    ("file", "solver", "contract"),
    [
        ("uncapped.json", uncapped, Contract(ratio="harmonic")),
        ("no-recursion.json", no_recursion, Contract("bound")),
    ],
)
def test_the_suite_fails_a_solver_without_its_known_witness(file, solver, contract):
    witness, suite = pc.read(Path(__file__).with_name(file)), worst_cases(Domain())
    with pytest.raises(AssertionError, match="over the bound"):
        assert_correct(witness, solver(witness), ratio=contract.ratio)
    assert sorted(witness.costs) not in [sorted(case.instance.costs) for case in suite]
    assert_caught(solver, suite, contract)


def test_a_local_ratio_that_keeps_redundant_sets_breaks_its_ratio_on_one():
    subject = tool("solver_subjects").SUBJECTS[1]
    source = subject.files[0].read_text("utf-8").replace("list(reversed(cover))", "()")
    solve = subject.load(tool("mutate_checker").Mutant("local_ratio", "", source, ""))

    def solver(instance):
        return [instance.sets[j] for j in solve(instance)]

    assert_caught(solver, worst_cases(Domain()), Contract(ratio="frequency"))


@pytest.fixture(scope="module")
def trees():
    small = [case for case in worst_cases(Domain()) if "planted" in case.name]
    return [*small, *deep_trees(Domain(max_sets=64))]


def test_the_reference_passes_on_the_planted_trees(trees):
    assert all(appraisals(port(), trees, Contract("bound")).values())


@pytest.mark.parametrize(
    ("step", "skipped"),
    [
        ("d.profit + d.delta(c) > target", "False"),
        ("d.profit + d.delta(c) < target", "False"),
        ('enough, ("increase", c)', "enough, None"),
        ('enough, ("decrease", c)', "enough, None"),
        ("_after_split(c, d, target, short=before,", '_Step("finish", d.snapshot(), None) or id('),
        ("_after_split(c, d, target, short=d.snapshot(),", '_Step("finish", before, None) or id('),
    ],
)
def test_a_port_that_skips_a_step_breaks_the_bound_on_one(trees, step, skipped):
    subject = tool("solver_subjects").SUBJECTS[-1]
    source = next(path for path in subject.files if path.stem == "merge").read_text("utf-8")
    assert source.count(step) == 1
    solve = subject.load(
        tool("mutate_checker").Mutant("merge", "", source.replace(step, skipped), "")
    )

    def solver(instance):
        return [instance.sets[j] for j in solve(instance)]

    assert not all(appraisals(solver, trees, Contract("bound")).values())


def test_a_sample_of_mutants_is_caught():
    subject = (
        tool("solver_subjects")
        .SUBJECTS[0]
        ._replace(domain=Domain("general", max_sets=5, max_elements=12))
    )
    outcomes = tool("mutate_solvers").study(subject, sample=12, cases=100, search=100)
    wrong = [outcome for outcome in outcomes if outcome.witness]
    assert len(wrong) > 8
    assert all(outcome.by_thorough for outcome in wrong)
