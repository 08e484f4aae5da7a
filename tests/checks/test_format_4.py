"""Certificates with a `proof`, forged in each way that has fooled some checker."""

import json
import subprocess
import sys

import pytest

import partialcover as pc
from partialcover.formats.documents.certificate_json import certificate_document, parse_certificate
from partialcover_checks import Certificate, InputError
from partialcover_checks.model import snapshot
from support import FIXTURES
from support.near_misses import lemma_cases
from support.small_models import seeded_proofs

FOLDER = FIXTURES / "format-4"
MODEL, TRUE = FOLDER / "sites" / "model.lp", FOLDER / "sites" / "certificate.json"
INSTANCE, ANSWER = FOLDER / "triangle" / "instance.json", FOLDER / "triangle" / "answer.json"

DOCUMENT = json.loads(TRUE.read_text())
ROUND, CAP, ALL_SERVED, COSTS_4 = DOCUMENT["proof"]
ON_A, WITH_A, WITHOUT_A = COSTS_4["tree"]
NEGATION = {"negation": 1}


def step(terms, at_least, *tree):
    return {"terms": terms, "at_least": at_least, "tree": list(tree)}


def costs_6(*tree):
    return step("goal", 6, *tree)


def split(variable, at_least):
    return {"variable": variable, "at_least": at_least}


def forged(*proof):
    """It says that the cover of all three sites is optimal. Two are enough."""
    return {
        "format": DOCUMENT["format"],
        "status": "optimal",
        "cover": ["a", "b", "c"],
        "proof": list(proof),
    }


@pytest.mark.parametrize(("problem", "answer", "cost"), [(MODEL, TRUE, 4), (INSTANCE, ANSWER, 2)])
def test_a_fixture_is_verified_and_is_written_as_it_was_read(problem, answer, cost):
    result = pc.check(pc.read(problem), answer, require="optimal")
    assert (result.cost, result.lower_bound, result.is_by_our_proof) == (cost, cost, False)
    assert pc.to_json(result) == answer.read_text()


ALL_THREE = split("a", 1), split("b", 1), split("c", 1), NEGATION
BROKEN = "which a rounding or a capping may have broken"

FORGERIES = {
    "an empty proof": ([], "proof: "),
    "an empty tree": ([costs_6()], "this case is missing"),
    "an empty sum": ([costs_6({})], "asks for at least 0, and the case allows 0"),
    "the goal is never reached": (DOCUMENT["proof"], "status: the cover costs 6, more than"),
    "the last step is about something else": (
        [step({"a": -6}, -6, NEGATION), step({"a": 6, "x": 0}, 0, NEGATION)],
        "status: no bound is proved",
    ),
    "the last step is a move": ([ROUND, CAP, ALL_SERVED, COSTS_4, CAP], "no bound is proved"),
    "a branch is missing": ([costs_6(*ALL_THREE)], "leaf 2 ('a' ≥ 1, 'b' ≥ 1, 'c' ≤ 0): this case"),
    "only the first leaf holds": ([costs_6(*ALL_THREE, *[NEGATION] * 3)], "leaf 2 ("),
    "only the last leaf fails": (
        [ROUND, CAP, ALL_SERVED, {**COSTS_4, "tree": [ON_A, WITH_A, WITH_A]}],
        "step 3: leaf 2 (",
    ),
    "a tail of nodes": ([step("goal", 0, NEGATION, NEGATION)], "whole after 1 nodes, but has 2"),
    "a false step that nothing cites": ([step({}, 1, {}), *DOCUMENT["proof"]], "step 0: leaf 1"),
    "a row's multiplier has the wrong sign": (
        [costs_6({"rows": {"near_x": -1}})],
        "has a negative multiplier, but no upper side",
    ),
    "a step's multiplier is negative": (
        [step({}, -1, NEGATION), costs_6({"steps": {"0": -1}})],
        "step 0 has the multiplier -1",
    ),
    "the negation's multiplier is negative": (
        [step("goal", 10, {"negation": -1})],
        "the negation's multiplier, -1",
    ),
    "a bound is rounded past the grid": (
        [ROUND, CAP, ALL_SERVED, {**COSTS_4, "at_least": "4.000000000000000000001"}],
        "step 3: leaf 1",
    ),
    "a sum of continuous variables is rounded": (
        [ALL_SERVED],
        "asks for at least -1/2, and the case allows 0",
    ),
    "an infinite bound is taken for 0": (
        [step({"a": -1}, 0, {"rows": {"stock": 1}, **NEGATION})],
        "leaves 1 on 'depots', which has no upper bound",
    ),
    "a split on a continuous variable": (
        [step({"x": 1}, 1, split("x", 1), NEGATION, {"rows": {"served": 1}})],
        "it splits on 'x', which is not an integer",
    ),
    "a step cites itself": ([costs_6({"steps": {"0": 1}, **NEGATION})], "it cites step 0, which"),
    "a step cites a later one": (
        [costs_6({"steps": {str(other): 1}, **NEGATION}) for other in (1, 0)],
        "step 0: leaf 1 (the only case): it cites step 1, which",
    ),
    "a step cites from the end": ([costs_6({"steps": {"-1": 1}, **NEGATION})], "cites step -1"),
    "a step cites a move": ([ROUND, costs_6({"steps": {"0": 1}, **NEGATION})], "cites step 0"),
    "a row that the model lacks": ([costs_6({"rows": {"limit": 1}})], "has no row 'limit'"),
    "a variable that the model lacks": ([step({"w": 1}, 0, NEGATION)], "has no variable 'w'"),
    "an implied integer that is not one": (
        [{"round": {"x": "down"}}, costs_6({"rows": {"served": 1}})],
        f"'served' (line 8), {BROKEN}",
    ),
    "a rounding worsens the objective": ([{"round": {"a": "up"}}], "'a' up worsens the objective"),
    "a cap worsens the objective": (
        [{"cap": [split(name, 1) for name in "abc"]}, costs_6(NEGATION)],
        "'a' up worsens the objective",
    ),
    "a cap is outside the bounds": ([{"cap": [split("x", 2)]}], "outside its bounds"),
    "a row is cited after a cap has broken it": (
        [{"cap": [{"variable": "x", "at_most": 0}]}, costs_6({"rows": {"served": 1}})],
        f"'served' (line 8), {BROKEN}",
    ),
    "a step is cited after a cap has broken it": (
        [ROUND, ALL_SERVED, {"cap": [{"variable": "x", "at_most": 0}]}, costs_6({"steps": {1: 1}})],
        f"step 1, {BROKEN}",
    ),
}


@pytest.mark.parametrize(("proof", "reason"), FORGERIES.values(), ids=FORGERIES)
def test_a_forged_proof_is_rejected(proof, reason):
    verdict = pc.check(pc.read(MODEL), json.loads(json.dumps(forged(*proof))))
    assert isinstance(verdict, pc.Rejected)
    assert reason in str(verdict)


def test_a_bound_does_not_prove_that_nothing_is_feasible():
    for proof in DOCUMENT["proof"], [step({}, 0, NEGATION)], [step({"a": 1}, 0, NEGATION)]:
        claims = {"format": DOCUMENT["format"], "status": "infeasible", "proof": proof}
        assert pc.check(pc.read(MODEL), claims).check == "status"


def test_a_proof_of_another_problem(tmp_path):
    (easier := tmp_path / "easier.lp").write_text(MODEL.read_text().replace("2.5", "2"))
    assert pc.check(pc.read(easier), TRUE).check == "proof"
    assert pc.check(pc.read(MODEL), {**DOCUMENT, "proof": []}).check == "proof"
    silent = {**json.loads(ANSWER.read_text()), "target": None}
    assert pc.check(pc.read(INSTANCE), silent)
    assert pc.check(pc.read(INSTANCE), silent, target=2).check == "proof"
    assert pc.check(pc.read(INSTANCE), ANSWER, target=2).check == "target"
    assert pc.check(pc.read(INSTANCE), {**silent, "proof": DOCUMENT["proof"]}).check == "proof"


def test_a_set_that_is_listed_twice():
    verdict = pc.check(pc.read(MODEL), {**DOCUMENT, "cover": ["a", "a", "b"]})
    assert str(verdict) == "cover: 'a' is listed twice"


def test_a_proof_does_not_stand_beside_a_stored_one():
    claims = {**json.loads(ANSWER.read_text()), "branch_tree": [{"infeasible": True}]}
    assert pc.check(pc.read(INSTANCE), claims).check == "proof"


@pytest.mark.parametrize(
    "text",
    [
        *(
            form.replace("N", number)
            for number in ("true", "null", "Infinity", '"inf"', '"-inf"', "NaN", '"1/0"')
            for form in (
                '{"terms": "goal", "at_least": N, "tree": [{}]}',
                '{"terms": {"a": N}, "at_least": 0, "tree": [{}]}',
                '{"terms": "goal", "at_least": 0, "tree": [{"negation": N}]}',
                '{"terms": "goal", "at_least": 0, "tree": [{"rows": {"served": N}}]}',
                '{"cap": [{"variable": "depots", "at_least": N}]}',
                '{"round": {"x": N}}',
            )
        ),
        '{"terms": "goal", "at_least": 0, "at_least": 6, "tree": [{"negation": 1}]}',
        '{"terms": "goal", "at_least": 0, "tree": [{"rows": {"served": 1, "served": 0}}]}',
        '{"terms": "goal", "at_least": 0, "tree": [{"steps": {"0": 1, "00": 1}}]}',
        '{"terms": "goal", "at_least": 0, "tree": [{"variable": "a", "at_least": 0.5}, {}, {}]}',
        '{"cap": [{"variable": "depots", "at_least": 3, "at_most": 0}]}',
        '{"terms": "Goal", "at_least": 0, "tree": [{"negation": 1}]}',
        '{"terms": null, "at_least": 0, "tree": [{"negation": 1}]}',
        '{"terms": "goal", "at_least": 6, "tree": [], "claim": "order"}',
        '{"round": {"x": "up"}, "terms": "goal", "at_least": 6}',
        '{"round": {"x": 1}}',
    ],
)
def test_a_malformed_step_is_refused(text, tmp_path):
    (file := tmp_path / "answer.json").write_text(json.dumps(forged("?")).replace('"?"', text))
    with pytest.raises(InputError, match=r"proof: step 0: |is repeated"):
        pc.check(pc.read(MODEL), file)


UNPROVED = json.dumps({"status": "optimal", "cover": ["a", "b", "c"]})


@pytest.mark.parametrize(
    ("text", "options", "code", "said"),
    [
        (json.dumps(forged(costs_6(*ALL_THREE))), [], 1, "rejected: proof: step 0"),
        (json.dumps(forged(COSTS_4))[:-9], [], 2, "partialcover: error: "),
        (UNPROVED, ["--require", "optimal", "--time-limit", "0"], 1, "rejected: status"),
    ],
    ids=["forged", "cut short", "out of time"],
)
def test_the_command_says_no_even_without_assertions(text, options, code, said, tmp_path):
    (file := tmp_path / "answer.json").write_text(text)
    command = [sys.executable, "-O", "-m", "partialcover", "check", MODEL, file, *options]
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (ended.returncode, (ended.stdout + ended.stderr).startswith(said)) == (code, True)
    assert "verified" not in (ended.stdout + ended.stderr).lower()


def test_only_a_proof_makes_it_format_4_and_it_is_read_back():
    instance = pc.read(INSTANCE)
    for _, claims in lemma_cases(12):
        assert certificate_document(claims)["format"].endswith("/3")
    for problem in instance, pc.read(MODEL):
        assert not json.loads(pc.to_json(pc.solve(problem, exact=True)))["format"].endswith("/4")
    for _, proof in [(None, []), *seeded_proofs(moves=1)]:
        document = json.loads(json.dumps(certificate_document(Certificate(cover=[], proof=proof))))
        assert document["format"].endswith("/4")
        assert snapshot(parse_certificate(document, instance).proof) == snapshot(proof)


@pytest.mark.parametrize("version", [1, 2, 3])
def test_in_an_earlier_format_a_proof_is_only_a_key_of_the_program_s_own(version):
    claims = {**DOCUMENT, "format": f"partialcover-certificate/{version}"}
    with pytest.warns(pc.InputWarning, match="'proof' is not a claim"):
        assert pc.check(pc.read(MODEL), claims).check == "status"
