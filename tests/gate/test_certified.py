"""`--certified`, with a primal-dual for a full cover that prints its dual, or less."""

import json
from fractions import Fraction

import pytest

import partialcover as pc
from gate.commands import solver
from partialcover import testing
from partialcover.generate.cases import cases
from partialcover.generate.domain import PROBLEMS, Domain

PATH = pc.from_sets({"a": ["x"], "b": ["x", "y"], "c": ["y"]}, costs={"a": 2, "b": 3, "c": 2})


def primal_dual(instance, share=1):
    left, y = dict(zip(instance.sets, instance.costs, strict=True)), {}
    cover = []
    for i, element in enumerate(instance.elements):
        row = [name for name, members in zip(left, instance.covers, strict=True) if i in members]
        if set(row).isdisjoint(cover):
            cover.append(min(row, key=left.get))
            y[element] = left[cover[-1]]
            left.update({name: left[name] - y[element] for name in row})
    return {"cover": cover, "dual": {"y": {name: str(share * y[name]) for name in y}}}


def hunt(solve, **options):
    options |= {"ratio": "frequency", "full_cover": True, "max_sets": 3, "cases": 30}
    return testing.hunt(solve, "general", **options)


def test_a_full_cover_s_dual_proves_its_ratio_with_no_multiplier():
    assert hunt(primal_dual, certified=True).factor > 1


@pytest.mark.parametrize(
    ("solve", "words"),
    [
        (lambda instance: primal_dual(instance)["cover"], "has no 'dual'"),
        (lambda instance: primal_dual(instance, 0), "bounds the optimum at 0"),
    ],
)
def test_no_dual_or_one_of_zeros_passes_only_if_no_proof_is_asked(solve, words):
    testing.assert_correct(PATH, solve(PATH), ratio="frequency")
    with pytest.raises(AssertionError, match=f"not proved: .*{words}"):
        hunt(solve, certified=True)


def test_a_multiplier_is_still_needed_short_of_a_full_cover():
    with pytest.raises(pc.InputError, match="lambda"):
        pc.check(pc.from_sets({"a": [1, 2]}, target=1), {"cover": ["a"], "dual": {"y": {}}})


def test_a_claim_is_no_proof_and_a_proof_must_reach_the_contract():
    def judged(answer, **contract):
        testing.assert_correct(PATH, {"cover": ["b"], **answer}, certified=True, **contract)

    weak = {"dual": {"y": {"x": 2}}}
    judged(weak, ratio=Fraction(3, 2))
    judged({"dual": {"y": {"x": 2, "y": 1}}}, require="optimal")
    for answer, ratio in (weak, "1.49"), ({"status": "optimal"}, 2), ({"lower_bound": 3}, 2):
        with pytest.raises(AssertionError, match="not proved"):
            judged(answer, ratio=ratio)
    with pytest.raises(AssertionError, match="not optimal"):
        judged({"cover": ["a", "c"], **weak}, require="optimal")


@pytest.mark.parametrize("problem", PROBLEMS)
def test_our_own_certificates_pass_and_their_covers_alone_do_not(problem):
    unproved = 0
    for case in list(cases(Domain(problem, 8), 0, 6))[-6:]:
        result = pc.solve(case.instance, exact=True)
        testing.assert_correct(case.instance, json.loads(pc.to_json(result)), certified=True)
        try:
            cover = None if result.status == "infeasible" else result.cover
            testing.assert_correct(case.instance, cover, certified=True, require="optimal")
        except AssertionError as error:
            unproved += str(error).startswith("not proved")
    assert unproved


def test_the_theorem_s_bound_needs_a_dual_too():
    apart = pc.from_sets({name: [name] for name in "abc"})
    testing.assert_correct(
        apart, {"cover": [*"abc"], "dual": {"y": dict.fromkeys("abc", 1)}}, certified=True
    )
    with pytest.raises(AssertionError, match="not proved"):
        testing.assert_correct(apart, [*"abc"], certified=True)


def test_a_hunt_checks_every_proof():
    def solve(instance):
        asked.append(instance)
        is_spoilt = len(asked) > suite and len(asked) % 7 == 0
        return primal_dual(instance, int(not is_spoilt))

    asked, suite = [], len(list(cases(Domain("general", 3, full_cover=True), 0, 0)))
    with pytest.raises(AssertionError, match="not proved"):
        hunt(solve, certified=True)


def test_the_option_is_replayed(cli, in_process):
    options = "--certified", "--require", "optimal", "--cases", 0, "--max-sets", 1, "--json"
    report = json.loads(cli("test", *options, *solver("OtherTies")).out)
    (failure,) = report["failures"]
    assert (failure["fault"], report["contract"]) == ("not proved", "optimal, by its own proof")
    assert " --certified " in failure["replay"]


def test_a_proof_that_falls_short_is_told_plainly_and_with_no_advice():
    answer = {"cover": ["b"], "dual": {"y": {"x": 1}}, "ratio": 2}
    with pytest.raises(AssertionError) as failure:
        testing.assert_correct(PATH, answer, require="optimal")
    first_line = str(failure.value).partition("\n")[0]
    assert "more than 2 × the proved bound, which makes 2" in first_line
    assert "--require" not in first_line
