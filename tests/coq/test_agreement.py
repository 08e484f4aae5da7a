"""The Python checker gives the verdict of the checker that the theorem is about."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import partialcover as pc
from partialcover.basics.coverage import uncovered
from partialcover.formats.answers import read_answer
from partialcover.generate.families import generate
from partialcover.search.evidence import evidence_for
from partialcover_checks import Certificate, Evidence, Instance, source
from partialcover_checks.checking import check_claims
from partialcover_checks.covering import LIMIT, covering_model, element_name, set_name
from partialcover_checks.instance import with_terms
from partialcover_checks.proof import Split, Step, Sum
from partialcover_proofs import audit
from partialcover_proofs.coq.places import CLAIMS_IN_COQ, with_one_proof
from partialcover_proofs.plan import studies
from partialcover_proofs.tally import perform
from support import FIXTURES
from support.forgeries import forgeries
from support.gadgets import random_parts, unit_cover
from support.model_proofs import HAIR, changed_proof
from support.near_misses import changed_cases, lemmas_of, true_cases

pytestmark = pytest.mark.needs("coqc", "ocamlfind", "zarith")

INCOMPLETE = "that it rests on", "has no meaning here", "has no cover"


def restated(cases):
    """Both checkers get the same proof. If it is only part of the stored one, so be it."""
    for instance, claims in cases:
        proof = [step._replace(claim="proof") for step in evidence_for(instance, claims).proof]
        yield instance, with_one_proof(instance, claims, proof)


def with_changed_proofs(cases, times):
    for seed, (instance, claims) in enumerate(restated(cases)):
        random, model = Random(seed), covering_model(instance)
        for _ in range(times if claims.proof else 0):
            yield instance, replace(claims, proof=changed_proof(random, model, claims.proof))


def verify(instance, claims):
    return check_claims(instance, claims, Evidence(claims.proof or ()))


@pytest.fixture(scope="module")
def changed():
    return [*changed_cases(true_cases(150), 20), *with_changed_proofs(true_cases(150), 6)]


def penalised(instance, dual):
    """With the dual's λ, and the optimum proved by a case for each choice of sets."""
    instance = with_terms(instance, multiplier=dual.multiplier)
    model, values = covering_model(instance), {}

    def tree(cover, undecided):
        if undecided:
            first, *rest = undecided
            return [Split(set_name(first), 1), *tree([*cover, first], rest), *tree(cover, rest)]
        wrong = {set_name(s): 1 for s in instance.include if s not in cover}
        if wrong := wrong | {set_name(s): -1 for s in instance.exclude if s in cover}:
            return [Sum(wrong)]
        left_out = [element_name(instance.elements[i]) for i in uncovered(instance, cover)]
        point = dict.fromkeys([*map(set_name, cover), *left_out], 1)
        values[model.objective_at(point)] = cover
        return [Sum({name: model.objective.get(name, 0) for name in left_out}, {}, 1)]

    nodes, least = tree([], instance.sets), min(values)
    proof = [Step(None, least, nodes)]
    return instance, Certificate(cover=values[least], dual=dual, proof=proof, status="optimal")


def agree(verdict, failures):
    """The same claim must fail first, unless Python gave up before it came to the checks."""
    if verdict or verdict.check == "ids":
        return bool(verdict) == (not failures)
    if any(words in verdict.reason for words in INCOMPLETE):
        return verdict.check in failures
    return failures[:1] == [verdict.check]


def compare(extracted, cases):
    """Python's verdicts, and the cases on which the two differ."""
    cases = list(restated(cases))
    verdicts = [verify(*case) for case in cases]
    both = zip(verdicts, extracted.failures(cases), cases, strict=True)
    return verdicts, [(v, failures, case) for v, failures, case in both if not agree(v, failures)]


def test_the_fixtures(extracted):
    cases = []
    for file in sorted(FIXTURES.glob("*/*/answer.json")):
        instance = pc.read(file.with_name("instance.json"))
        cases.append((instance, read_answer(str(file), instance)))
    verdicts, differences = compare(extracted, cases)
    assert differences == []
    assert sum(map(bool, verdicts)) >= 8


def test_every_forgery_of_the_checker_s_own_tests(extracted):
    verdicts, differences = compare(extracted, forgeries())
    assert differences == []
    assert {verdict.check for verdict in verdicts if not verdict} == {"ids", *CLAIMS_IN_COQ}


def test_the_quick_enumeration(extracted, monkeypatch):
    """`prove` shows that Python accepts all of these, so here they are only collected."""
    cases = []

    def collect(instance, claims, evidence):
        cases.append((instance, with_one_proof(instance, claims, evidence.proof)))

    monkeypatch.setattr(audit, "check_claims", collect)
    for study in studies(deep=False):
        if study.name.startswith(("recognising", "small instances", "planted trees")):
            assert [perform(unit).failure for unit in study.units] == [None] * len(study.units)
    failures = extracted.failures(cases)
    assert [case for case, failed in zip(cases, failures, strict=True) if failed] == []
    assert len(cases) > 5000


def test_certificates_with_one_change(extracted, changed):
    verdicts, differences = compare(extracted, true_cases(150))
    assert (differences, all(verdicts)) == ([], True)

    verdicts, differences = compare(extracted, changed)
    assert differences == []
    assert 1 / 4 < sum(map(bool, verdicts)) / len(verdicts) < 3 / 4
    accepted = Counter(check for verdict in verdicts if verdict for check in verdict.checks)
    rejected = Counter(verdict.check for verdict in verdicts if not verdict)
    assert [claim for claim in CLAIMS_IN_COQ if min(accepted[claim], rejected[claim]) < 5] == []
    with_lemmas = Counter(
        bool(verdict) or verdict.check
        for verdict, (_, claims) in zip(verdicts, changed, strict=True)
        if lemmas_of(claims)
    )
    assert min(with_lemmas[True], with_lemmas["proof"]) >= 50


def test_prize_collecting(extracted):
    with_targets = [case for case in true_cases(150) if case[0].budget is None and case[1].dual]
    cases = [penalised(instance, claims.dual) for instance, claims in with_targets[:20]]
    verdicts, differences = compare(extracted, cases)
    assert (differences, all(verdicts)) == ([], True)

    others = list(with_changed_proofs(cases, 3))
    for instance, claims in cases:
        others += [
            (with_terms(instance, multiplier=instance.multiplier + HAIR), claims),
            (instance, replace(claims, cover=instance.sets)),
            (instance, replace(claims, proof=None)),
            (instance, replace(claims, proof=None, status=None, lower_bound=1, ratio=2)),
        ]
    verdicts, differences = compare(extracted, others)
    assert differences == []
    assert {"cover", "dual", "proof", "status"} <= {v.check for v in verdicts if not v}


def test_cuts_that_the_search_finds(extracted):
    triangles = generate("triangles", 21)
    budgeted = replace(triangles, target=0, budget=pc.solve(triangles).cost - 1)
    results = [pc.solve(instance, exact=True) for instance in (triangles, budgeted)]
    assert results[0].certificate.cuts
    cases = [(result.instance, result.certificate) for result in results]
    verdicts, differences = compare(extracted, [*cases, *changed_cases(cases, 25)])
    assert (differences, all(verdicts[:2]), all(verdicts)) == ([], True, False)


def test_lemmas_that_the_search_finds(extracted):
    result = pc.solve(unit_cover(random_parts(3)), exact=True, target="95%")
    assert lemmas_of(result.certificate)
    case = result.instance, result.certificate
    verdicts, differences = compare(extracted, [case, *changed_cases([case], 10)])
    assert (differences, bool(verdicts[0]), all(verdicts)) == ([], True, False)


def no_element_is_left_out(model):
    zero = {n: v._replace(upper=0) for n, v in model.variables.items() if n.startswith("element")}
    return replace(model, variables=model.variables | zero)


def the_limit_is_tighter(model):
    row = model.rows[LIMIT]
    return replace(model, rows={**model.rows, LIMIT: row._replace(upper=row.upper - 1)})


def every_set_is_included(model):
    one = {n: v._replace(lower=1) for n, v in model.variables.items() if n.startswith("set")}
    return replace(model, variables=model.variables | one)


@pytest.mark.parametrize(
    "plant", [no_element_is_left_out, the_limit_is_tighter, every_set_is_included]
)
def test_a_fault_in_an_instance_s_model_is_caught(extracted, monkeypatch, plant):
    """The kernel and Z3 are given the same model, so neither can notice."""
    cases = list(with_changed_proofs(true_cases(150), 6))
    pairs = zip(cases, extracted.failures(cases), strict=True)
    monkeypatch.setattr(source, "covering_model", lambda given: plant(covering_model(given)))
    assert any(failures and verify(*case) for case, failures in pairs)


@pytest.mark.parametrize(
    "fault",
    [
        {"profits": (-1, 1)},
        {"costs": (Fraction(-1, 2), 1)},
        {"covers": ((0, 0), (1,))},
        {"covers": ((2,), (1,))},
        {"covers": ((0,),)},
        {"target": -1},
        {"budget": -1},
        {"budget": 1, "target": 1},
        {"multiplier": -1},
        {"include": ("a",), "exclude": ("a",)},
    ],
)
def test_an_instance_that_python_would_not_make_is_refused(extracted, fault):
    instance = Instance("xy", [1, 1], "ab", [1, 1], [[0], [1]], 0)
    with pytest.raises(pc.InputError):
        replace(instance, **fault)
    vars(instance).update(fault)
    assert extracted.failures([(instance, Certificate(cover=[]))])[0][0] == "instance"
