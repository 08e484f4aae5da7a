"""The rule for cuts, true at its very limit and false just past it."""

import pickle
from dataclasses import replace
from fractions import Fraction as F  # noqa: N817

import pytest

from partialcover.search import restate
from partialcover.search.evidence import evidence_for
from partialcover.search.restate import CUT_LIMIT
from partialcover_checks import (
    Branch,
    Certificate,
    Cut,
    Dual,
    InputError,
    Instance,
    Unreachable,
    encoding,
)
from partialcover_checks.covering import covering_model
from partialcover_checks.envelope import envelopes
from partialcover_checks.prover import prover
from partialcover_checks.smtlib import Names, numeral
from support.switches import both_sides  # noqa: F401
from support.verdicts import HAIR, accepts, overpaid, rejection, verify

HALF = F(1, 2)
TRIANGLE = Instance("xyz", [1, 1, 1], "abc", [1, 1, 1], [[2, 0], [0, 1], [1, 2]], 3)
ODD_CYCLE = Cut(dict.fromkeys("xyz", HALF))  # a + b + c + r_x + r_y + r_z ≥ 2
PROOF = Certificate(
    status="optimal", cover="ab", cuts=[ODD_CYCLE], branch_tree=[Dual(1, {}, {0: 1})]
)
# Costs with no common grid to speak of, so that rounding hides nothing.
FINE = replace(TRIANGLE, sets="abcd", costs=[1, 1, 1, HAIR], covers=[*TRIANGLE.covers, []])


def proves_exactly(instance, bound, cuts, *tree):
    claims = Certificate(cover="abc", cuts=cuts, branch_tree=tree)
    return accepts(instance, claims, lower_bound=bound) and not accepts(
        instance, claims, lower_bound=bound + HAIR
    )


def test_a_cut_proves_at_the_root_what_the_lp_cannot():
    result = verify(TRIANGLE, PROOF)
    assert (result.lower_bound, result.checks[-3:]) == (2, ("cuts", "branch_tree", "status"))
    assert pickle.loads(pickle.dumps(result)).certificate.cuts == (ODD_CYCLE,)


@pytest.mark.parametrize(
    ("cuts", "message"),
    [
        (
            [Cut({"x": 1, "y": -HAIR})],
            "cuts: step 0: leaf 1 (the only case): the row 'element y' has a negative multiplier",
        ),
        (
            [ODD_CYCLE, ODD_CYCLE, Cut({}, {0: 1, 1: -HAIR})],
            "step 2: leaf 1 (the only case): step 1 has the multiplier -1/",
        ),
        ([Cut({"x": 1}, {0: 1})], "cut 0: it cites cut 0, which does not come before it"),
        ([ODD_CYCLE, Cut({}, {0: 1, 1: 0})], "cut 1: it cites cut 1"),
        ([Cut({}, {1: 1}), ODD_CYCLE], "cut 0: it cites cut 1"),
        ([ODD_CYCLE, Cut({}, {-1: 1})], "cut 1: it cites cut -1"),
        ([Cut({"a": 1})], "ids: the instance has no element 'a'"),
        ([], "branch_tree: leaf 1: it cites cut 0"),
    ],
)
def test_a_cut_is_made_of_rows_and_earlier_cuts_with_no_negative_multiplier(cuts, message):
    assert message in rejection(TRIANGLE, PROOF, cuts=cuts)


@pytest.mark.parametrize(
    ("leaf", "message"),
    [
        (Dual(9, {"x": 1, "y": 1}, {0: -1}), "step 0 has the multiplier -1, less than 0"),
        (Dual(9, {}, {0: 1, 1: 0}), "it cites cut 1"),
        (Dual(9, {}, {0: 1, -1: 0}), "it cites cut -1"),
        (Dual(9, {}, {0: 1 + HAIR}), overpaid("set a")),
        (Dual(9, {"y": HAIR}, {0: 1}), overpaid("set b")),
        (Dual(1 - HAIR, {}, {0: 1}), overpaid("element x")),
        (Dual(HALF, {"z": HAIR}, {0: HALF}), overpaid("element z")),
        (Dual(HALF, {"z": HALF}, {0: F(1, 4)}), overpaid("element z")),
        (Dual(1, {"z": -HAIR}, {0: 1}), "the row 'element z' has a negative multiplier"),
        (Dual(1, {}, {0: HALF}), "status: the cover costs 2, more than the proved bound 1"),
    ],
)
def test_a_leaf_pays_for_the_cuts_that_it_weighs(leaf, message):
    assert message in rejection(TRIANGLE, PROOF, branch_tree=[leaf])


def test_coefficients_are_rounded_up_and_not_down():
    """Rounded down, this cut would be 0 ≥ 1, and any weight would fit."""
    cuts = [Cut({"x": F(1, 3)})]
    assert overpaid("element x") in rejection(
        TRIANGLE, PROOF, cuts=cuts, branch_tree=[Dual(1, {}, {0: 2})]
    )
    assert overpaid("set a") in rejection(
        TRIANGLE, PROOF, cuts=cuts, branch_tree=[Dual(2, {}, {0: 2})]
    )
    assert proves_exactly(FINE, 1, cuts, Dual(1, {}, {0: 1}))


@pytest.mark.parametrize("cheap", "ab")
def test_a_row_brings_each_of_its_sets_into_a_cut(cheap):
    instance = replace(TRIANGLE, costs=[0 if name == cheap else 9 for name in "abc"])
    claims = Certificate(cover="ab", cuts=[Cut({"x": 1})], branch_tree=[Dual(1, {}, {0: 1})])
    assert overpaid(f"set {cheap}") in rejection(instance, claims)


def test_a_whole_number_is_not_rounded_up_again():
    assert proves_exactly(FINE, 1, [Cut({"x": 2})], Dual(1, {}, {0: HALF}))
    assert proves_exactly(FINE, F(3, 2), [Cut(dict.fromkeys("xyz", 1))], Dual(1, {}, {0: HALF}))


def test_a_cut_keeps_its_r_terms():
    """One set covers two of the three elements. With no r terms, the cut would ask for two sets."""
    partial = replace(TRIANGLE, target=2)
    assert overpaid("element x") in rejection(partial, PROOF, branch_tree=[Dual(0, {}, {0: 1})])
    assert rejection(partial, PROOF).endswith("more than the proved bound 1")


def test_a_cut_of_cuts():
    """In K4's vertex cover, a third of each triangle's cut gives a + b + c + d ≥ 3."""
    edges = ["ab", "ac", "ad", "bc", "bd", "cd"]
    covers = [[i for i, edge in enumerate(edges) if name in edge] for name in "abcd"]
    k4 = Instance(edges, [1] * 6, "abcde", [1, 1, 1, 1, HAIR], [*covers, []], 6)
    cuts = [Cut({edge: HALF for edge in edges if name not in edge}) for name in "abcd"]
    cuts.append(Cut({}, dict.fromkeys(range(4), F(1, 3))))
    assert proves_exactly(k4, 3, cuts, Dual(1, {}, {4: 1}))
    assert proves_exactly(k4, 2, cuts, Dual(1, {}, dict.fromkeys(range(4), F(1, 4))))


def test_rows_and_cuts_add_up_with_their_coefficients():
    twice = Cut({"x": 1}, {0: 2})  # 3a + 3b + 2c + 3r_x + 2r_y + 2r_z ≥ 5
    leaf = Dual(F(3, 5), {"y": F(1, 5)}, {1: F(1, 5)})
    assert proves_exactly(FINE, F(6, 5), [ODD_CYCLE, twice], leaf)
    claims = replace(PROOF, cuts=[ODD_CYCLE, twice], status=None)
    assert overpaid("element x") in rejection(
        FINE, claims, branch_tree=[Dual(F(3, 5) - HAIR, {}, leaf.u)]
    )
    assert overpaid("set a") in rejection(
        FINE, claims, branch_tree=[Dual(9, {}, {1: F(1, 3) + HAIR})]
    )


def test_a_taken_set_is_charged_its_share_of_a_cut():
    costly = replace(FINE, costs=[HALF, 1, 1, HAIR])
    tree = Branch("a"), Dual(1, {}, {0: 1}), Dual(1, {}, {0: 1})
    assert proves_exactly(costly, F(3, 2), [ODD_CYCLE], *tree)


def test_a_cut_of_nothing_says_nothing():
    assert proves_exactly(FINE, 0, [Cut({}), Cut({"x": 0}, {0: 0})], Dual(0, {}, {0: 9, 1: 9}))


def test_the_dual_and_the_lp_bound_have_no_cuts():
    assert "dual: it cites cut 0" in rejection(TRIANGLE, PROOF, dual=Dual(1, {}, {0: 1}))
    assert "cuts: it is claimed without the 'branch_tree'" in rejection(
        TRIANGLE, PROOF, branch_tree=None
    )


def test_a_chain_of_cuts_may_not_explode():
    claims = Certificate(cover="ab", branch_tree=[Dual(0, {})])
    assert accepts(TRIANGLE, claims, cuts=[Cut({"x": CUT_LIMIT})])
    assert not accepts(TRIANGLE, claims, cuts=[Cut({"x": CUT_LIMIT, "y": HAIR})])
    chain = [ODD_CYCLE, *(Cut({}, {k: 10**6}) for k in range(2000))]
    assert rejection(TRIANGLE, claims, cuts=chain) == (
        f"cuts: cut 3: its right side is {2 * CUT_LIMIT}, more than the limit {CUT_LIMIT}"
    )


def test_the_cuts_have_a_limited_number_of_coefficients(monkeypatch):
    monkeypatch.setattr(restate, "MAX_CUT_ENTRIES", 9)
    assert accepts(TRIANGLE, PROOF, cuts=[ODD_CYCLE, Cut({"x": 1})])
    monkeypatch.setattr(restate, "MAX_CUT_ENTRIES", 8)
    with pytest.raises(InputError, match="over 8 coefficients"):
        accepts(TRIANGLE, PROOF, cuts=[ODD_CYCLE, Cut({"x": 1})])


@pytest.mark.parametrize("cut", [Cut({"x": 0.5}), Cut({}, {True: 1}), Cut({}, {"0": 1})])
def test_a_cut_has_exact_numbers_and_places(cut):
    with pytest.raises(InputError, match=r"got a float|cited by its place"):
        accepts(TRIANGLE, PROOF, cuts=[ODD_CYCLE, ODD_CYCLE, cut])


@pytest.mark.parametrize("wrong", [{"at_least": 2}, {"terms": {"set a": 1, "element x": 1}}])
def test_the_checker_does_not_trust_the_restated_ceilings(monkeypatch, wrong):
    rounded_up = restate.Restatement._rounded_up
    monkeypatch.setattr(
        restate.Restatement, "_rounded_up", lambda *given: rounded_up(*given)._replace(**wrong)
    )
    assert rejection(TRIANGLE, PROOF, cuts=[Cut({"x": 1})]).startswith("cuts: step 0")


def a_tree_of_many_leaves(last_leaf):
    """Eight leaves, under branches on three empty sets. Only c is cheap enough to be overpaid."""
    sets, costs = "abcdef", [9, 9, 2, 0, 0, 0]
    instance = Instance("xyz", [1, 1, 1], sets, costs, [*TRIANGLE.covers, [], [], []], 3)
    usual = Dual(9, {"x": F(1, 3), "y": F(1, 3)}, {0: F(1, 3)})
    tree = [usual]
    for name in "fed":
        tree = [Branch(name), *tree, *tree]
    return instance, Certificate(cover="ab", cuts=[ODD_CYCLE], branch_tree=[*tree[:-1], last_leaf])


@pytest.mark.parametrize(
    ("y", "u"), [({"z": 2}, {}), ({"y": 2}, {}), ({}, {0: 2}), ({"y": 1, "z": HALF}, {0: HALF})]
)
def test_a_set_that_one_leaf_of_many_overpays(y, u):
    assert verify(*a_tree_of_many_leaves(Dual(9, y, u)))
    more = [{key: value + HAIR for key, value in weights.items()} for weights in (y, u)]
    assert overpaid("set c") in rejection(*a_tree_of_many_leaves(Dual(9, *more)))


@pytest.mark.parametrize("leaf", [Dual(9, {"z": 3}), Dual(9, {}, {0: 3})])
@pytest.mark.parametrize("lie", ["no leaf gives more", "no leaf gives less", "the sets fit"])
def test_z3_does_not_trust_the_proposed_envelope(monkeypatch, leaf, lie):
    def lying(*given):
        for true in envelopes(*given):
            most = {source: min(m, 1) if m < 9 else m for source, m in true.most.items()}
            changes = {
                "no leaf gives more": {"most": most},
                "no leaf gives less": {"least": dict.fromkeys(true.least, 9)},
            }
            yield true._replace(idle={"set c": None}, **changes.get(lie, {}))

    instance, claims = a_tree_of_many_leaves(leaf)
    cut, tree = evidence_for(instance, claims).proof
    encoded = encoding.Encoding(covering_model(instance), Names(numeral), numeral)
    with prover() as z3:
        assert z3.holds(encoded.check(cut))
        monkeypatch.setattr(encoding, "envelopes", lying)
        assert not z3.holds(encoded.check(tree))


@pytest.mark.parametrize("how", ["included", "branched on"])
def test_a_taken_set_is_charged_even_if_it_fits_every_leaf(how):
    """Set a costs 1 and is paid 1, so taking it adds nothing to the bound."""
    leaf = Dual(1, {"x": 1})
    if how == "included":
        assert proves_exactly(replace(FINE, include="a"), 1, [], leaf)
    else:
        only_a = replace(FINE, covers=[[2, 0], [1], [1, 2], []])
        assert proves_exactly(only_a, 1, [], Branch("a"), leaf, Unreachable())


def test_many_leaves_may_weigh_a_cut_of_nothing():
    instance, claims = a_tree_of_many_leaves(Dual(0, {}, {1: 7}))
    assert accepts(instance, claims, cuts=[ODD_CYCLE, Cut({})])
