"""An answer, held to each requirement, with an assistant whose every proposal is written here."""

from dataclasses import replace
from fractions import Fraction as F  # noqa: N817

import pytest

from partialcover_checks import (
    Certificate,
    CheckerError,
    Dual,
    Evidence,
    InputError,
    Instance,
    Rejected,
    Requirement,
    Undecided,
    verify,
)
from partialcover_checks.instance import with_terms
from partialcover_checks.model import Model, Row, Variable
from partialcover_checks.proof import Step, Sum
from partialcover_checks.source import with_source
from support.verdicts import HAIR, Handing

OPTIMAL, BOUND = Requirement("optimal"), Requirement("bound")

TARGET = Instance("x", [1], "abcd", [2, 3, 9, 9], [[0]] * 4, 1)
CHEAPEST = Certificate(
    cover="a", cost=2, profit=1, dual=Dual(2, {"x": 2}), lower_bound=2, status="optimal"
)
LOOSE = replace(CHEAPEST, status="bounded", lower_bound=1)

BUDGET = Instance("xy", [3, 2], "ab", [1, 1], [[0], [1]], 0, budget=1)
RICHEST = Certificate(cover="a", cost=1, profit=3, dual=Dual(F(1, 3), {"x": 1, "y": F(2, 3)}))
RICHEST = replace(RICHEST, upper_bound=3, status="optimal")

# Set a costs 6 and saves 10, and y is in no set.
PRIZES = Instance("xy", [2, 3], "a", [6], [[0]], 0, multiplier=5)
KOLEN = Certificate(cover="a", cost=6, profit=2, dual=Dual(5, {"x": 6, "y": 15}), status="optimal")


def judged(problem, requirement, *proposals, **claims):
    return verify(problem, Certificate(**claims), requirement, Handing(None, *proposals))


@pytest.mark.parametrize(
    ("problem", "best", "cover", "ratio", "message"),
    [
        (TARGET, CHEAPEST, "b", 1, "status: the cover costs 3, more than one of 2"),
        (TARGET, CHEAPEST, "c", 4, "ratio: the cover costs 9, more than 4 times one of 2"),
        (BUDGET, RICHEST, "b", 1, "status: the cover's profit is 2, and 3 is possible within the"),
        (BUDGET, RICHEST, "b", F(5, 4), "budget, which is more than 1.25 times as much"),
        (PRIZES, KOLEN, "", None, "status: cost and penalties are 25, and 21 is possible"),
    ],
)
def test_a_cover_that_is_beaten_is_rejected_with_the_better_one(
    problem, best, cover, ratio, message
):
    verdict = judged(problem, Requirement(ratio=ratio) if ratio else OPTIMAL, best, cover=cover)
    assert isinstance(verdict, Rejected)
    assert (message in str(verdict), "times" in message) == (True, "times" in str(verdict))
    assert verdict.cheaper.cover == ("a",)


@pytest.mark.parametrize(("problem", "best"), [(TARGET, CHEAPEST), (BUDGET, RICHEST)])
def test_a_ratio_is_met_exactly_or_not_at_all(problem, best):
    result = judged(problem, Requirement(ratio=F(3, 2)), best, cover="b")
    assert (result.status, result.certificate.ratio) == ("bounded", F(3, 2))
    assert result.is_by_our_proof
    assert judged(problem, Requirement(ratio=F(3, 2) - HAIR), best, cover="b").check == "ratio"
    assert judged(problem, OPTIMAL, best, cover="a").certificate.ratio is None


def test_every_proposal_is_tried_and_if_none_decides_it_is_undecided():
    assert judged(TARGET, OPTIMAL, LOOSE, CHEAPEST, cover="a")
    verdict = judged(TARGET, OPTIMAL, LOOSE, cover="a")
    assert isinstance(verdict, Undecided)
    assert not verdict
    assert str(verdict) == "the cover costs 2, and the optimum is between 1 and 2"


def test_a_false_proposal_is_our_own_error():
    for false in replace(LOOSE, cost=1), replace(CHEAPEST, dual=None):
        with pytest.raises(CheckerError, match="our own answer failed our check"):
            judged(TARGET, OPTIMAL, false, cover="a")


@pytest.mark.parametrize(
    ("problem", "best"), [(TARGET, CHEAPEST), (BUDGET, RICHEST), (PRIZES, KOLEN)]
)
def test_an_answer_that_proves_itself_needs_no_proposal(problem, best):
    result = verify(problem, best, OPTIMAL, Handing(None))
    assert (result.status, result.is_by_our_proof) == ("optimal", False)
    assert result.value == result.bound == result.proved_bound


def test_a_proof_that_an_answer_has_and_does_not_use_is_still_its_own():
    silent = replace(CHEAPEST, status=None, lower_bound=None)
    result = verify(TARGET, silent, OPTIMAL, Handing(None, CHEAPEST))
    assert (result.status, result.is_by_our_proof) == ("optimal", False)


def test_a_result_is_taken_as_checked_only_for_the_very_problem_that_it_is_about():
    result, watcher, seen = verify(TARGET, CHEAPEST), Handing(None), []
    watcher.on_check = seen.append
    assert verify(TARGET, result, OPTIMAL, watcher) is result
    assert seen == []
    assert verify(replace(TARGET, costs=[2, 1, 9, 9]), result).check == "dual"


def test_claims_that_the_answer_does_not_prove_may_rest_on_our_proof():
    def verdict(requirement=OPTIMAL, **claims):
        return judged(
            TARGET, requirement, CHEAPEST, **{"cover": "a", "status": "optimal", **claims}
        )

    assert verdict().is_by_our_proof
    assert verdict(lower_bound=1).lower_bound == 2
    assert (verdict(ratio=2).certificate.ratio, verdict(ratio=2).is_by_our_proof) == (2, True)
    assert verdict(lower_bound=2 + HAIR).check == "lower_bound"
    assert verdict(ratio=1 - HAIR).check == "ratio"
    assert verdict(cover="b").cheaper.cover == ("a",)
    assert verdict(lower_bound=1, dual=Dual(0, {}), lp_bound=0)
    for weaker in Requirement(), Requirement(ratio=2), Requirement("bound", 1):
        assert "--require optimal searches for a proof" in str(verdict(weaker))


def test_and_so_may_an_upper_bound():
    def verdict(upper_bound):
        claims = {"cover": "a", "dual": Dual(0, {}), "upper_bound": upper_bound}
        return judged(BUDGET, OPTIMAL, RICHEST, **claims)

    assert verdict(4).upper_bound == verdict(3).upper_bound == 3
    assert verdict(3 - HAIR).check == "upper_bound"


def test_with_a_budget_a_ratio_states_its_upper_bound():
    """All the profit is within the ratio, so the bound needs no dual."""
    bare = Certificate(cover="a", cost=1, profit=3)
    assert judged(BUDGET, Requirement(ratio=2), bare, cover="a").upper_bound == 5
    assert judged(BUDGET, Requirement(ratio=2), RICHEST, cover="a").upper_bound == 3


@pytest.mark.parametrize(
    ("ratio", "is_stated"), [(10**4000 - 1, True), (10**4000, False)], ids=["short", "long"]
)
def test_a_ratio_is_stated_if_a_certificate_can_hold_it(ratio, is_stated):
    result = judged(TARGET, Requirement(ratio=ratio), CHEAPEST, cover="b")
    assert (result.certificate.ratio is not None) == is_stated


def test_theorem_4_1_s_bound_is_refuted_only_by_the_exact_lp():
    """It is 2 × 2 + 9."""
    exact = replace(CHEAPEST, lp_covers=("a", "a"))
    assert judged(TARGET, BOUND, CHEAPEST, cover="bc").certificate.merge_cover == ("b", "c")
    assert judged(TARGET, BOUND, exact, cover="bc")
    assert judged(TARGET, BOUND, exact, cover="cd").check == "bound"
    assert "optimum was not proved" in judged(TARGET, BOUND, CHEAPEST, cover="cd").reason
    assert judged(TARGET, BOUND, cover="a").reason == "no dual was found"
    with pytest.raises(InputError, match="is for a target"):
        judged(BUDGET, BOUND, RICHEST, cover="a")


@pytest.mark.parametrize("requirement", [OPTIMAL, BOUND, Requirement(ratio=2)])
def test_values_that_are_worse_than_their_sets_meet_no_requirement(requirement):
    variables = {"a": Variable(0, 1, is_integer=True), "waste": Variable()}
    model = Model(variables, {"x": Row("x", {"a": 1}, 1)}, {"a": 2, "waste": 1})
    problem = with_source(Instance("x", [1], "a", [2], [[0]], 1), model, ())
    helper = Handing(Evidence([Step(None, 2, [Sum({"x": 2}, {}, 1)])], {"a": 1}), CHEAPEST)
    for waste in 0, 1:
        answer = Certificate(cover="a", values={"a": 1, "waste": waste})
        verdict = verify(problem, answer, requirement, helper)
        assert verdict.check == "model" if waste else verdict


def test_with_a_multiplier_any_requirement_but_feasibility_is_optimality():
    assert judged(PRIZES, Requirement(), cover="").instance is PRIZES
    assert judged(PRIZES, Requirement(), cover="", status="bounded").value == 25
    for requirement, status in (OPTIMAL, None), (BOUND, None), (Requirement(), "optimal"):
        assert judged(PRIZES, requirement, KOLEN, cover="", status=status).cheaper.value == 21
        result = judged(PRIZES, requirement, KOLEN, cover="a", status=status)
        assert (result.instance.target, result.certificate.prize_collecting_cover) == (2, ("a",))
    with pytest.raises(InputError, match="does not apply to a prize-collecting"):
        judged(PRIZES, Requirement(ratio=2), KOLEN, cover="a")
    with pytest.raises(InputError, match="'lower_bound' has no meaning"):
        judged(PRIZES, Requirement(), cover="a", lower_bound=0)


def test_a_dual_for_another_multiplier_proves_nothing():
    """At λ = 2, choosing nothing is best."""
    other = Certificate(
        cover="", cost=0, profit=0, dual=Dual(2, {"x": 4, "y": 6}), status="optimal"
    )
    assert verify(with_terms(PRIZES, multiplier=2), other)
    assert verify(PRIZES, other).reason == "it has λ = 2, but the instance has 5"
    assert verify(with_terms(PRIZES, multiplier=9), KOLEN).check == "dual"
    with pytest.raises(CheckerError, match="our own answer"):
        judged(PRIZES, OPTIMAL, other, cover="")


def test_with_a_multiplier_a_proof_may_take_the_dual_s_place():
    proof = [Step(None, 21, [Sum({"element x": 6, "element y": 15}, {}, 1)])]
    result = judged(PRIZES, OPTIMAL, replace(KOLEN, dual=None, proof=proof), cover="a")
    assert result.checks == ("cover", "cost", "profit", "proof", "status")
    weaker = [proof[0]._replace(at_least=21 - HAIR)]
    assert not verify(PRIZES, replace(KOLEN, dual=None, proof=weaker), assistant=Handing(None))


def test_what_is_not_claimed_is_0():
    result = verify(with_terms(PRIZES, multiplier=0), Certificate(cover=""))
    assert (result.value, result.bound, result.proves(1)) == (0, 0, True)
    assert verify(with_terms(BUDGET, budget=0), Certificate(cover="")).value == 0


def test_evidence_has_exact_numbers():
    with pytest.raises(InputError, match="a step"):
        verify(TARGET, CHEAPEST, assistant=Handing(Evidence([Step(None, 0.0, [])])))


def test_a_claim_that_could_not_be_restated_is_rejected_in_its_turn():
    def blamed(claim, **changes):
        helper = Handing(Evidence(fault=(claim, "why")))
        return str(verify(TARGET, replace(CHEAPEST, **changes), assistant=helper))

    assert blamed("cuts") == blamed("cuts", lower_bound=9) == "cuts: why"
    assert blamed("cuts", cost=1).startswith("cost")
    assert blamed("cost", cost=1) == "cost: why"
