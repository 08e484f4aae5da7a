"""Each claim, true at its very limit and false just past it."""

from dataclasses import replace
from fractions import Fraction as F  # noqa: N817
from itertools import product

import pytest

from partialcover_checks import (
    Assistant,
    Branch,
    Certificate,
    CheckerError,
    Dual,
    Instance,
    Listing,
    Unreachable,
    encoding,
    kernel,
)
from partialcover_checks.certificate import CLAIMS
from partialcover_checks.proof import cases
from partialcover_checks.smtlib import numeral
from partialcover_checks.verdict import checked
from support.switches import both_sides  # noqa: F401
from support.verdicts import HAIR, accepts, overpaid, rejection, verify

# a = {x, y}, b = {y, z}, c = {z}; w is in no set.
PATH = Instance("xyzw", [2, F(1, 2), 1, 1], "abc", [3, 6, F(9, 2)], [[0, 1], [1, 2], [2]], F(9, 4))
PATH_DUAL = Dual(F(6, 5), {"x": F(12, 5), "y": F(3, 5), "z": F(6, 5), "w": F(6, 5)})
FULL = Certificate(
    status="optimal",
    target=F(9, 4),
    reachable_profit=F(7, 2),
    cover=["a"],
    cost=3,
    profit=F(5, 2),
    order=Listing("wxyz", "abc"),
    dual=PATH_DUAL,
    lp_bound=F(27, 10),
    lp_covers=([], ["a"]),
    alpha=1,
    prize_collecting_cover=["a"],
    merge_cover=["a"],
    lower_bound=3,
    ratio=1,
)

TRIANGLE = Instance("xyz", [1, 1, 1], "abc", [2, 2, 2], [[2, 0], [0, 1], [1, 2]], 3)
WITH_A, WITHOUT_A = Dual(2, {"y": 2}), Dual(2, {"x": 2, "z": 2})
BRANCHED = Certificate(status="optimal", cover="ab", branch_tree=[Branch("a"), WITH_A, WITHOUT_A])


def with_y(**changes):
    return Dual(PATH_DUAL.multiplier, {**PATH_DUAL.y, **changes})


def test_every_claim_that_is_made_is_checked_in_order():
    seen, watcher = [], Assistant()
    watcher.on_check = seen.append
    verdict = checked(PATH, FULL, watcher)
    assert verdict.unclaimed == ("include", "exclude", "cycle", "cuts", "branch_tree")
    not_made = (*verdict.unclaimed, "budget", "upper_bound", "proof")
    assert verdict.checks == tuple(seen) == tuple(c for c in CLAIMS if c not in not_made)
    assert (verdict.status, verdict.cover, verdict.lp_bound) == ("optimal", ("a",), F(27, 10))
    assert (verdict.cost, verdict.profit, verdict.lower_bound) == (3, F(5, 2), 3)


def test_a_bare_cover_proves_no_bound():
    verdict = verify(PATH, Certificate(cover=["a", "c"]))
    assert (verdict.status, verdict.cost, verdict.profit, verdict.lower_bound) == (
        "bounded",
        F(15, 2),
        F(7, 2),
        0,
    )
    assert verdict.checks == ("cover", "cost", "profit")


@pytest.mark.parametrize("stated", [{"cost": 3}, {"profit": F(5, 2)}])
def test_the_cost_and_the_profit_are_filled_in_whichever_is_stated(stated):
    verdict = verify(PATH, Certificate(cover=["a"], **stated))
    assert (verdict.cost, verdict.profit, verdict.checks) == (
        3,
        F(5, 2),
        ("cover", "cost", "profit"),
    )


@pytest.mark.parametrize("claim", ["target", "reachable_profit", "cost", "profit", "lp_bound"])
@pytest.mark.parametrize("error", [HAIR, -HAIR])
def test_a_number_must_be_exact(claim, error):
    message = rejection(PATH, FULL, **{claim: getattr(FULL, claim) + error})
    assert message.startswith(f"{claim}: the answer says {getattr(FULL, claim) + error}, but")
    assert message.endswith(f" {getattr(FULL, claim)}")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cover": None}, "cover: the answer has no cover"),
        ({"cover": []}, "cover: its profit is 0, short of the target 9/4"),
        ({"cover": ["a", "a"]}, "cover: 'a' is listed twice"),
        ({"cover": ["a", "x"]}, "ids: the instance has no set 'x'"),
        ({"dual": with_y(a=0)}, "ids: the instance has no element 'a'"),
        ({"order": Listing("wxy", "abc")}, "order: 'z' is left out: 3 of 4"),
        ({"order": Listing("wxyz", "ab")}, "order: 'c' is left out: 2 of 3"),
        ({"order": Listing("wxyy", "abc")}, "order: 'y' is listed twice"),
        ({"order": Listing("wxyz", "abcc")}, "order: 'c' is listed twice"),
        ({"order": Listing("wyxz", "abc")}, "order: elements ['y', 'x'] and sets ['a', 'b'] form"),
        ({"dual": Dual(-HAIR, {})}, "dual: λ = -1/"),
        ({"dual": with_y(w=-HAIR)}, "dual: element 'w' has y = -1/"),
        ({"dual": with_y(w=F(6, 5) + HAIR)}, "more than λ·p = 6/5"),
        ({"dual": Dual(9, {"x": 3, "y": HAIR})}, "dual: set 'a' has Σy = 3"),
        ({"dual": Dual(9, {"z": F(9, 2) + HAIR})}, "more than its cost 9/2"),
        ({"lp_covers": ([], [])}, "lp_covers: its profit is 0"),
        ({"lp_covers": ([], ["a", "c"])}, "lp_covers: their mixture costs 135/28, more than"),
        ({"lp_covers": (["a"], ["a"])}, "lp_covers: their mixture costs 3"),
        ({"lp_covers": (["c", "c"], ["a"])}, "lp_covers: 'c' is listed twice"),
        ({"alpha": 1 - HAIR}, "is less than 1"),
        ({"prize_collecting_cover": ["b"]}, "cost and penalties are 48/5, more than α·Σy = 27/5"),
        ({"merge_cover": ["b"]}, "merge_cover: its profit is 3/2"),
        (
            {"merge_cover": "abc"},
            "27/2, more than Theorem 4.1's bound for DL = 27/10, c_max = 6 and k = 1, "
            "which is 57/5",
        ),
        ({"lower_bound": 3 + HAIR}, "more than the proved bound 3"),
        ({"ratio": 1 - HAIR}, "is less than 1"),
        ({"status": "infeasible"}, "status: the sets cover 7/2, which reaches the target 9/4"),
    ],
)
def test_a_false_claim_is_named_with_its_numbers(changes, message):
    assert message in rejection(PATH, FULL, **changes)


@pytest.mark.parametrize(
    ("claim", "needs"),
    [
        *(
            (claim, "dual")
            for claim in ("lp_bound", "lp_covers", "prize_collecting_cover", "merge_cover")
        ),
        ("alpha", "prize_collecting_cover"),
        *((claim, "cover") for claim in ("cost", "profit", "branch_tree", "lower_bound", "ratio")),
    ],
)
def test_a_claim_needs_what_it_rests_on(claim, needs):
    bare = Certificate(status="infeasible") if needs == "cover" else Certificate(cover=["a"])
    value = getattr(FULL, claim) or BRANCHED.branch_tree
    assert (
        rejection(PATH, bare, **{claim: value})
        == f"{claim}: it is claimed without the {needs!r} that it rests on"
    )


def test_a_target_is_reached_exactly_or_not_at_all():
    exactly, beyond = replace(PATH, target=F(7, 2)), replace(PATH, target=F(7, 2) + HAIR)
    for status in None, "bounded":
        assert accepts(exactly, Certificate(cover="ab", status=status))
    assert rejection(beyond, Certificate(cover="ab")).startswith("cover")
    assert verify(beyond, Certificate(status="infeasible")).status == "infeasible"
    assert rejection(exactly, Certificate(status="infeasible")).startswith("status")


def test_an_empty_proof_proves_only_0():
    bare = Certificate(cover=["a"])
    assert accepts(PATH, bare, lower_bound=0)
    assert rejection(PATH, bare, lower_bound=HAIR).startswith("lower_bound")
    assert rejection(PATH, bare, status="optimal").endswith("more than the proved bound 0")
    assert rejection(PATH, bare, ratio=10**9).startswith("ratio")
    assert rejection(PATH, bare, status="optimal", dual=Dual(0, {})).startswith("status")
    assert "this case is missing" in rejection(PATH, bare, status="optimal", branch_tree=[])


def test_valid_steps_that_never_reach_the_goal():
    claims = Certificate(cover="ac", dual=PATH_DUAL)
    assert verify(PATH, replace(claims, lower_bound=2)).lower_bound == 2
    assert (
        rejection(PATH, claims, status="optimal")
        == "status: the cover costs 15/2, more than the proved bound 3"
    )
    assert accepts(PATH, claims, ratio=F(5, 2))
    assert rejection(PATH, claims, ratio=F(5, 2) - HAIR).startswith("ratio: the cover costs 15/2")


@pytest.mark.parametrize(
    ("other_cost", "bound"),
    [(4, 4), (6, 2), (1, 1), (F(2, 3), F(2, 3)), (F(1, 10), F(1, 2)), (0, 4)],
)
def test_a_bound_is_rounded_to_the_grid_of_all_the_costs(other_cost, bound):
    instance = Instance("x", [8], "ab", [4, other_cost], [[0], []], 1)
    claims = Certificate(cover="a", dual=Dual(F(1, 2), {"x": 4}), lp_bound=F(1, 2))
    assert accepts(instance, claims, lower_bound=bound)
    assert rejection(instance, claims, lower_bound=bound + HAIR).startswith("lower_bound")


def test_free_sets_have_no_bound_but_0():
    instance = Instance("x", [1], "a", [0], [[0]], 1)
    claims = Certificate(cover="a", dual=Dual(1, {}), lp_bound=0, merge_cover="a", status="optimal")
    assert accepts(instance, claims)
    assert rejection(instance, claims, lower_bound=HAIR).startswith("lower_bound")


@pytest.mark.parametrize(
    ("sets", "lp", "allowed"), [(3, F(1, 2), 2), (3, F(49, 100), 1), (9, 3, 6), (40, 27, 32)]
)
def test_lemma_4_8_is_held_at_its_best_k(sets, lp, allowed):
    """With unit costs, the least bound here is at k = 1, 1, 2 and 4."""
    ids = [str(j) for j in range(sets)]
    instance = Instance(ids, [1] * sets, ids, [1] * sets, [[j] for j in range(sets)], lp)
    claims = Certificate(cover=ids, dual=Dual(1, dict.fromkeys(ids, 1)), lp_bound=lp)
    assert accepts(instance, claims, merge_cover=ids[:allowed])
    assert rejection(instance, claims, merge_cover=ids[: allowed + 1]).startswith(
        "merge_cover: it costs"
    )


def test_the_lmp_inequality_for_any_alpha():
    instance = replace(TRIANGLE, elements="xyzw", profits=[1, 1, 1, 3])
    claims = Certificate(
        cover="ab", dual=Dual(1, {"x": 1, "y": 1, "z": 1, "w": 3}), prize_collecting_cover="abc"
    )
    assert accepts(instance, claims, alpha=2)
    for alpha in None, 2 - HAIR:
        assert rejection(instance, claims, alpha=alpha).startswith(
            "prize_collecting_cover: (2.1) fails"
        )


def test_lp_covers_that_are_one_optimal_cover():
    instance = replace(PATH, target=F(5, 2))
    assert accepts(instance, Certificate(cover="a", dual=PATH_DUAL, lp_covers=("a", "ab")))
    assert accepts(instance, Certificate(cover="a", dual=PATH_DUAL, lp_covers=("", "a")))


@pytest.mark.parametrize(
    ("cycle", "message"),
    [
        (Listing("xy", "ab"), "it has 2 elements and 2 sets"),
        (Listing("xyz", "ab"), "it has 3 elements and 2 sets"),
        (Listing("xyz", "abca"), "it has 3 elements and 4 sets"),
        (Listing("xyzxyz", "abcabc"), "'x' is listed twice"),
        (Listing("xyz", "acb"), "set 'c' does not cover element 'x'"),
    ],
)
def test_a_cycle_must_be_one(cycle, message):
    assert accepts(TRIANGLE, Certificate(cover="ab", cycle=Listing("xyz", "abc")))
    assert message in rejection(TRIANGLE, Certificate(cover="ab", cycle=cycle))


def test_a_cycle_has_no_chord_and_is_not_of_two():
    chorded = replace(TRIANGLE, covers=[[2, 0], [0, 1], [0, 1, 2]])
    assert "set 'c' has a chord to element 'x'" in rejection(
        chorded, Certificate(cover="c", cycle=Listing("xyz", "abc"))
    )
    square = Instance("xy", [1, 1], "ab", [1, 1], [[0, 1], [0, 1]], 0)
    assert rejection(square, Certificate(cover="", cycle=Listing("xy", "ab"))).startswith("cycle")


def test_a_branch_tree_proves_what_the_lp_cannot():
    assert verify(TRIANGLE, BRANCHED).lower_bound == 4
    deeper = [Branch("a"), WITH_A, Branch("b"), WITHOUT_A, Unreachable()]
    assert accepts(TRIANGLE, BRANCHED, branch_tree=deeper, dual=Dual(0, {}))
    assert rejection(TRIANGLE, BRANCHED, lower_bound=4 + HAIR).startswith("lower_bound")


@pytest.mark.parametrize(
    ("tree", "message"),
    [
        ([Branch("a"), WITH_A], "leaf 2 ('set a' ≤ 0): this case is missing"),
        ([Branch("a")], "leaf 1 ('set a' ≥ 1): this case is missing"),
        ([Branch("a"), WITH_A, WITHOUT_A, WITH_A], "whole after 3 nodes, but has 4"),
        ([Branch("a"), WITH_A, WITHOUT_A, Branch("b"), WITH_A], "whole after 3 nodes, but has 5"),
        ([Branch("a"), WITH_A, WITHOUT_A, Branch("b")], "whole after 3 nodes, but has 4"),
        ([Branch("a"), WITH_A, Unreachable()], "the sets cover 3, which reaches the target 3"),
        ([Branch("a"), Unreachable(), WITHOUT_A], "leaf 1"),
        ([Branch("b"), WITH_A, WITHOUT_A], overpaid("set a")),
        ([Branch("a"), Branch("a"), Dual(0, {}), WITHOUT_A, WITHOUT_A], "'set a' is decided twice"),
        ([Branch("a"), WITH_A, Branch("a"), WITH_A, WITHOUT_A], "'set a' is decided twice"),
        ([Branch("a"), WITH_A, Dual(-1, {})], "the row 'limit' has a positive multiplier"),
        (
            [Branch("a"), Dual(0, {}), WITHOUT_A],
            "status: the cover costs 4, more than the proved bound 2",
        ),
        (
            [Branch("a"), WITH_A, Dual(0, {})],
            "status: the cover costs 4, more than the proved bound 0",
        ),
        (
            [Branch("a"), WITHOUT_A, WITHOUT_A],
            "status: the cover costs 4, more than the proved bound 2",
        ),
    ],
)
def test_a_branch_tree_must_hold_in_every_case(tree, message):
    assert message in rejection(TRIANGLE, BRANCHED, branch_tree=tree)


@pytest.mark.parametrize("bad", [0, 4999, 5000, 5001])
def test_every_row_is_checked_however_many_there_are(bad):
    ids = [str(k) for k in range(5002)]
    instance = Instance(ids, [9] * 5002, ids, [1] * 5002, [[k] for k in range(5002)], 0)
    y = {name: 1 + (name == ids[bad]) for name in ids}
    assert rejection(instance, Certificate(cover=[], dual=Dual(1, y))).startswith(
        f"dual: set '{bad}'"
    )


@pytest.mark.parametrize("order", [Listing("xxyz", "abc"), Listing("wxyz", "abb")])
def test_an_order_of_the_right_length_may_not_repeat(order):
    assert "is listed twice" in rejection(PATH, FULL, order=order)


@pytest.mark.parametrize("twice", [0, 4999, 5000, 5001])
def test_a_repeat_is_found_however_long_the_cover_is(twice):
    ids = [str(k) for k in range(5002)]
    instance = Instance([], [], ids, [0] * 5002, [[]] * 5002, 0)
    assert "twice" in rejection(instance, Certificate(cover=[*ids, ids[twice]], cost=0))


def test_each_set_of_a_cycle_has_its_two_elements_and_no_other():
    for k, bits in product(range(4), range(16)):
        covers = [{(j - 1) % 4, j} for j in range(4)]
        right, covers[k] = covers[k], {i for i in range(4) if bits >> i & 1}
        instance = Instance("wxyz", [1] * 4, "abcd", [1] * 4, covers, 0)
        claims = Certificate(cover="", cycle=Listing("wxyz", "abcd"))
        assert accepts(instance, claims) == (covers[k] == right)


def test_a_mixture_of_two_covers_that_are_not_empty():
    instance = Instance("xy", [4, 5], "ab", [2, 10], [[0], [1]], 7)
    claims = Certificate(cover="ab", dual=Dual(2, {"x": 2, "y": 10}), lp_covers=("a", "ab"))
    assert accepts(instance, claims, lp_bound=8)
    weaker = Dual(2, {"x": 2 - HAIR, "y": 10})
    assert "their mixture costs 8," in rejection(instance, claims, dual=weaker)


def test_signs_are_checked_on_integers_too():
    assert rejection(TRIANGLE, Certificate(cover="ab", dual=Dual(1, {"x": -1}))).startswith("dual")
    assert rejection(TRIANGLE, Certificate(cover="ab", ratio=-1)).startswith("ratio")


@pytest.mark.parametrize("status", ["bounded", "optimal"])
def test_a_status_needs_its_cover(status):
    assert "has no cover" in rejection(TRIANGLE, Certificate(status=status))


def test_an_empty_cover_costs_and_covers_nothing():
    result = verify(replace(TRIANGLE, target=0), Certificate(cover=[]))
    assert (result.cover, result.cost, result.profit, result.lower_bound) == ((), 0, 0, 0)


@pytest.mark.parametrize("only", [0, 1])
def test_z3_does_not_trust_the_walk_along_the_tree(monkeypatch, only):
    for module in kernel, encoding:
        monkeypatch.setattr(
            module, "cases", lambda tree: [[*cases(tree)][only]] * (len(tree) // 2 + 1)
        )
    with pytest.raises(CheckerError, match="the kernel accepts 'branch_tree'"):
        verify(TRIANGLE, BRANCHED)


def test_a_tree_of_one_leaf_is_a_dual():
    assert accepts(PATH, Certificate(cover="a", branch_tree=[PATH_DUAL], status="optimal"))


@pytest.mark.parametrize("grid", [100, F(-3, 2)])
def test_z3_does_not_trust_the_proposed_grid(monkeypatch, grid):
    monkeypatch.setattr("partialcover_checks.smtlib.Fraction", lambda *_: grid)
    with pytest.raises(CheckerError, match="the kernel accepts 'lower_bound'"):
        verify(PATH, Certificate(cover="a", dual=PATH_DUAL, lower_bound=0))


def test_lemma_4_8_with_no_sets():
    instance, claims = Instance("x", [1], [], [], [], 0), Certificate(cover="", merge_cover="")
    assert accepts(instance, claims, dual=Dual(0, {}))
    assert rejection(instance, claims, dual=Dual(HAIR, {})).startswith("merge_cover")


def test_two_lp_covers_that_both_just_reach_the_target_need_no_mixture():
    instance = Instance("x", [1], "ab", [1, 2], [[0], [0]], 1)
    claims = Certificate(cover="a", dual=Dual(1, {"x": 1}))
    assert accepts(instance, claims, lp_covers=("a", "b"))
    assert "their mixture costs 2" in rejection(instance, claims, lp_covers=("b", "a"))


def test_a_bound_of_0_needs_no_proof():
    assert accepts(Instance("x", [1], "a", [1], [[0]], 1), Certificate(cover="a"), lower_bound=0)


def test_a_dual_a_tree_or_steps_are_a_proof_and_a_bare_bound_is_none():
    assert not Certificate(cover="a", lower_bound=1).has_proof
    for proof in {"dual": Dual(0, {})}, {"branch_tree": ()}, {"proof": ()}:
        assert Certificate(**proof).has_proof


def test_smt_lib_has_no_negative_numerals():
    assert [numeral(value) for value in (-1, 0, 2)] == ["(- 1.0)", "0.0", "2.0"]
