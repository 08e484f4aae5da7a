"""Fixed sets and budgets: every cover and every bound is held to them."""

from dataclasses import replace
from fractions import Fraction as F  # noqa: N817

import pytest

from partialcover_checks import (
    Branch,
    Certificate,
    CheckerError,
    Dual,
    InputError,
    Instance,
    Unreachable,
)
from partialcover_checks.instance import with_multiplier, with_target, with_terms
from partialcover_checks.model import Model
from partialcover_checks.source import without_cover
from partialcover_checks.terms import percentage
from support.switches import both_sides  # noqa: F401
from support.verdicts import HAIR, accepts, rejection, verify

# Each of a to d has an element of its own, and e has them all.
FREE = Instance("wxyz", [1, 1, 1, 1], "abcde", [5, 7, 2, 3, 1], [[0], [1], [2], [3], range(4)], 3)
FIXED = with_terms(FREE, include="ba", exclude="e")
PROOF = Certificate(
    status="optimal",
    include="ab",
    exclude="e",
    reachable_profit=4,
    cover="abc",
    dual=Dual(2, {"y": 2, "z": 2}),
    lp_bound=14,
    lp_covers=("ab", "abc"),
    prize_collecting_cover="ab",
    merge_cover="abc",
)

# Within the budget, a has the most profit. The LP would add two thirds of b.
KNAPSACK = Instance("xy", [6, F(9, 2)], "ab", [2, 3], [[0], [1]], 0, budget=4)
LP_DUAL = Dual(F(2, 3), {"x": 2, "y": 3})
BY_LP = Certificate(budget=4, cover="a", dual=LP_DUAL, upper_bound=9)
TREE = [Branch("b"), Branch("a"), Dual(0, {}), Unreachable(), Unreachable()]
BY_TREE = Certificate(status="optimal", cover="a", branch_tree=TREE, upper_bound=6)


def test_the_lists_are_kept_in_the_order_of_the_sets():
    assert (FIXED.include, FIXED.taken, FIXED.exclude, FIXED.dropped) == (
        ("a", "b"),
        (0, 1),
        ("e",),
        (4,),
    )
    assert (FREE.include, FREE.taken, FIXED == FREE) == ((), (), False)


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"include": "aq"}, "include: the instance has no set 'q'"),
        ({"exclude": "aq"}, "exclude: the instance has no set 'q'"),
        ({"include": "ab", "exclude": "cb"}, "the set 'b' is both included and excluded"),
        ({"include": "aa"}, "the included set id 'a' is used twice"),
        ({"exclude": [0]}, "excluded set ids must be text"),
        ({"budget": 0}, "a target or a budget, not both"),
        ({"target": 0, "budget": -HAIR}, "the budget is negative"),
        ({"target": 0, "budget": 0.5}, "budget: expected an int or a Fraction"),
    ],
)
def test_the_terms_are_validated(terms, message):
    for change in with_terms, replace:
        with pytest.raises(InputError, match=message):
            change(FREE, **terms)


def test_an_included_set_s_cost_counts_and_an_excluded_set_need_not_fit_the_dual():
    result = verify(FIXED, PROOF)
    assert (result.cost, result.lower_bound, result.upper_bound) == (14, 14, None)
    assert accepts(FIXED, PROOF, include="ba")


@pytest.mark.parametrize("y", [0, 3, 9])
def test_an_included_set_adds_its_reduced_cost_even_if_that_is_negative(y):
    """Each of the two elements must be covered, and the dual of the second is its set's cost."""
    instance = Instance("wx", [1, 1], "ab", [3, 7], [[0], [1]], 2, include="a")
    claims = Certificate(cover="ab", dual=Dual(9, {"w": y, "x": 7}), lp_bound=10)
    assert accepts(instance, claims)
    assert rejection(instance, claims, lp_bound=10 + HAIR).startswith("lp_bound")


def test_a_prize_collecting_cover_keeps_to_the_lists():
    prized = with_multiplier(FIXED, 2)
    assert accepts(prized, Certificate(cover="ab"))
    assert "it lacks 'a'" in rejection(prized, Certificate(cover="b"))
    assert "it has 'e'" in rejection(prized, Certificate(cover="abe"))


def test_prize_collecting_has_no_target_and_no_budget():
    assert (with_multiplier(FREE, 2).target, with_multiplier(KNAPSACK, 2).budget) == (0, None)
    with pytest.raises(InputError, match="has no budget"):
        with_terms(KNAPSACK, multiplier=2)


def test_a_model_with_no_cover_takes_no_terms():
    rows = without_cover(Model({}, {}, {}), "it is empty")
    for change in with_target, with_multiplier:
        with pytest.raises(InputError, match="needs sets and elements"):
            change(rows, 1)


def test_a_percentage_is_exact():
    assert percentage(F(125, 2), 7) == F(35, 8)


@pytest.mark.parametrize("claim", ["cover", "prize_collecting_cover", "merge_cover"])
def test_every_cover_keeps_to_the_lists(claim):
    for cover, reason in [
        ("bcd", "it lacks 'a', which must be included"),
        ("acd", "it lacks 'b', which must be included"),
        ("abe", "it has 'e', which is excluded"),
    ]:
        assert rejection(FIXED, PROOF, **{claim: cover}) == f"{claim}: {reason}"


@pytest.mark.parametrize("pair", [("a", "abc"), ("abe", "abc"), ("ab", "bcd"), ("ab", "abe")])
def test_so_do_the_lp_s_covers(pair):
    assert rejection(FIXED, PROOF, lp_covers=pair).startswith("lp_covers: it ")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"include": "a"}, "include: only the instance's list has 'b'"),
        ({"include": "b"}, "include: only the instance's list has 'a'"),
        ({"include": "abc"}, "include: only the answer's list has 'c'"),
        ({"include": "ac"}, "include: only the instance's list has 'b'"),
        ({"include": "abb"}, "include: 'b' is listed twice"),
        ({"exclude": ""}, "exclude: only the instance's list has 'e'"),
        ({"exclude": "d"}, "exclude: only the answer's list has 'd'"),
    ],
)
def test_a_proof_says_for_which_lists_it_was_made(changes, message):
    assert rejection(FIXED, PROOF, **changes) == message


def test_a_proof_for_other_lists_fails_even_if_it_does_not_say_so():
    silent = replace(PROOF, include=None, exclude=None)
    assert accepts(FIXED, silent)
    assert rejection(with_terms(FIXED, exclude=()), silent).startswith("dual: set 'e'")
    assert rejection(with_terms(FIXED, include="a"), silent).startswith("lp_bound")
    assert rejection(FREE, Certificate(cover="abc", include="a")).startswith("include")


def test_a_tree_begins_in_the_instance_s_own_case():
    claims = Certificate(cover="abc", status="optimal")
    with_c, without_c = Dual(0, {}), Dual(3, {"y": 3, "z": 3})
    assert accepts(FIXED, claims, branch_tree=[Branch("c"), with_c, without_c])
    assert accepts(
        FIXED, claims, branch_tree=[Branch("c"), with_c, Branch("d"), Dual(0, {}), Unreachable()]
    )
    for fixed in "ae":
        tree = [Branch(fixed), PROOF.dual, PROOF.dual]
        assert f"'set {fixed}' is decided twice" in rejection(FIXED, claims, branch_tree=tree)
    assert "missing" in rejection(FIXED, claims, branch_tree=[])


def test_exclusions_can_put_the_target_out_of_reach():
    claims = Certificate(status="infeasible", reachable_profit=2)
    assert accepts(with_terms(FREE, exclude="cde"), claims)
    assert rejection(with_terms(FREE, exclude="de"), claims).startswith("reachable_profit")
    assert rejection(with_terms(FREE, exclude="de"), claims, reachable_profit=3).startswith(
        "status"
    )


def test_a_budgeted_result_has_an_upper_bound_and_no_lower_one():
    result = verify(KNAPSACK, BY_TREE)
    assert (result.profit, result.upper_bound, result.lower_bound) == (6, 6, 0)
    assert repr(result) == "<Verified: optimal, profit 6, bound 6>"
    assert repr(verify(KNAPSACK, Certificate(cover="b"))) == "<Verified: bounded, profit 9/2>"
    assert repr(KNAPSACK) == "<Instance: 2 elements, 2 sets, budget 4>"
    assert "target" not in result.unclaimed
    assert with_target(KNAPSACK, 1).budget is None


def test_a_budgeted_result_does_not_follow_the_dual_that_it_was_made_from():
    y = dict(LP_DUAL.y)
    result = verify(KNAPSACK, replace(BY_LP, dual=replace(LP_DUAL, y=y)))
    y.clear()
    assert result.certificate.dual == LP_DUAL


def test_a_cover_may_cost_the_budget_and_no_more():
    assert accepts(with_terms(KNAPSACK, budget=5), Certificate(cover="ab"))
    over = rejection(with_terms(KNAPSACK, budget=5 - HAIR), Certificate(cover="ab"))
    assert over.startswith("cover: it costs 5, more than the budget 4999")


@pytest.mark.parametrize(("claims", "least"), [(BY_LP, 9), (replace(BY_TREE, status=None), 6)])
def test_an_upper_bound_one_step_too_low(claims, least):
    for true in least, least + HAIR, least + 1, 100:
        assert accepts(KNAPSACK, claims, upper_bound=true)
    for false in least - HAIR, least - F(3, 2), 0, -HAIR, -100:
        assert rejection(KNAPSACK, claims, upper_bound=false).startswith(("upper_b", "branch_tree"))


def test_the_reason_names_the_profit_that_was_not_ruled_out():
    assert rejection(KNAPSACK, BY_LP, upper_bound=8) == (
        "upper_bound: the proved bound is 9, more than it, 8"
    )


def test_a_bound_on_the_cost_is_rounded_up_before_it_is_held_against_the_budget():
    weaker = Dual(F(2, 3), {"x": 1 + HAIR, "y": 3})
    assert accepts(with_terms(KNAPSACK, budget=5 - HAIR), BY_LP, budget=None, dual=weaker)
    assert not accepts(with_terms(KNAPSACK, budget=5), BY_LP, budget=None, dual=weaker)


def test_what_cannot_be_reached_needs_no_proof():
    bare = Certificate(cover="a")
    assert accepts(KNAPSACK, bare, upper_bound=F(21, 2))
    assert accepts(KNAPSACK, bare, upper_bound=F(21, 2), branch_tree=[Unreachable()])
    assert rejection(KNAPSACK, bare, upper_bound=9).startswith("upper_bound")
    assert accepts(with_terms(KNAPSACK, exclude="b"), bare, status="optimal")
    assert accepts(replace(KNAPSACK, profits=[0, 0]), bare, status="optimal")
    assert not accepts(replace(KNAPSACK, profits=[0, 0]), bare, upper_bound=-HAIR)


def test_optimal_is_an_upper_bound_that_is_met():
    assert verify(KNAPSACK, replace(BY_TREE, upper_bound=None)).upper_bound == 6
    assert accepts(KNAPSACK, BY_TREE, upper_bound=None, cost=2, profit=6)
    assert rejection(KNAPSACK, BY_TREE, upper_bound=6 + HAIR).startswith("status: the upper bound")
    assert rejection(KNAPSACK, Certificate(cover="a", status="optimal")).startswith("upper_bound")
    assert rejection(KNAPSACK, BY_TREE, cover="b").startswith("status")
    assert accepts(KNAPSACK, BY_TREE, cover="b", status="bounded")


def test_a_ratio_is_of_the_upper_bound_to_the_profit():
    assert accepts(KNAPSACK, BY_LP, ratio=F(3, 2))
    assert rejection(KNAPSACK, BY_LP, ratio=F(3, 2) - HAIR).startswith(
        "ratio: the upper bound is 9"
    )


def test_a_proof_for_another_budget():
    for other in 4 - HAIR, 4 + HAIR:
        assert rejection(with_terms(KNAPSACK, budget=other), BY_LP).startswith("budget: the answer")
    assert rejection(with_terms(KNAPSACK, budget=5), BY_TREE).startswith("upper_bound")


def test_included_sets_can_cost_more_than_the_budget():
    claims = Certificate(status="infeasible")
    result = verify(with_terms(KNAPSACK, budget=5 - HAIR, include="ab"), claims)
    with pytest.raises(ValueError, match="the budget is too small"):
        _ = result.cover
    assert rejection(with_terms(KNAPSACK, budget=5, include="ab"), claims) == (
        "status: the included sets cost 5, which the budget allows"
    )
    assert not accepts(with_terms(KNAPSACK, budget=0, exclude="ab"), claims)


@pytest.mark.parametrize(
    "claim",
    [
        "target",
        "lp_bound",
        "lp_covers",
        "alpha",
        "prize_collecting_cover",
        "merge_cover",
        "lower_bound",
    ],
)
def test_a_claim_about_a_target_has_no_meaning_with_a_budget(claim):
    value = {"lp_covers": ("a", "a"), "prize_collecting_cover": "a", "merge_cover": "a"}.get(
        claim, 0
    )
    assert rejection(KNAPSACK, BY_LP, **{claim: value}) == (
        f"{claim}: it has no meaning here, as the instance has a budget"
    )


@pytest.mark.parametrize("claim", ["budget", "upper_bound"])
def test_and_the_other_way_round(claim):
    assert rejection(FREE, Certificate(cover="e"), **{claim: 0}).endswith("instance has no budget")


@pytest.mark.parametrize("changes", [{"dual": LP_DUAL}, {"branch_tree": TREE}, {"ratio": 9}])
def test_with_a_budget_a_proof_rests_on_the_upper_bound(changes):
    assert "without the 'upper_bound'" in rejection(KNAPSACK, Certificate(cover="a"), **changes)
    assert "without the 'cover'" in rejection(
        with_terms(KNAPSACK, include="ab"), Certificate(status="infeasible", upper_bound=99)
    )


def test_a_leaf_that_is_not_out_of_reach_is_refused_even_if_the_dual_proves_the_bound():
    assert accepts(KNAPSACK, BY_LP, branch_tree=TREE)
    assert rejection(KNAPSACK, BY_LP, branch_tree=[Unreachable()]).startswith("branch_tree")
    silent = replace(BY_TREE, upper_bound=None)
    assert rejection(KNAPSACK, silent, branch_tree=[Unreachable()]).startswith("branch_tree")


@pytest.mark.parametrize("grid", [6, F(-3, 2)])
def test_z3_does_not_trust_the_proposed_grid_of_profits(monkeypatch, grid):
    monkeypatch.setattr("partialcover_checks.smtlib.Fraction", lambda *_: grid)
    with pytest.raises(CheckerError, match="the kernel accepts 'upper_bound'"):
        verify(KNAPSACK, Certificate(cover="a", upper_bound=9))
