"""Only the checker makes a result, and only when both of its halves say yes."""

import copy
import pickle
import threading
import time
from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

import pytest

from partialcover_checks import (
    Certificate,
    CheckerError,
    Dual,
    Evidence,
    InputError,
    Instance,
    Listing,
    Verified,
)
from partialcover_checks.certificate import claimed
from partialcover_checks.checking import check_claims
from partialcover_checks.claims import Claims
from partialcover_checks.claims_encoding import ClaimsEncoding
from partialcover_checks.exact import show
from partialcover_checks.instance import MAX_PAIRS, limit_pairs, with_target
from partialcover_checks.prover import Prover, prover
from partialcover_checks.smtlib import Definition, Obligation
from support.verdicts import verify

ONE = Instance(["x"], [1], ["a"], [2], [[0]], 1)
PROOF = Certificate(status="optimal", cover=["a"], dual=Dual(2, {"x": 2}))


def test_a_verified_cannot_be_made_or_changed_by_hand():
    result = verify(ONE, PROOF)
    with pytest.raises(TypeError, match="only the checker"):
        Verified(ONE, PROOF, ())
    with pytest.raises(TypeError, match="subclassed"):
        type("Forged", (Verified,), {})
    for change in (
        lambda: setattr(result, "checks", ()),
        lambda: delattr(result, "checks"),
        lambda: setattr(result.certificate, "cost", 0),
        lambda: setattr(result.certificate.dual, "multiplier", 0),
        lambda: setattr(result.instance, "target", 9),
    ):
        with pytest.raises(AttributeError):
            change()
    with pytest.raises(TypeError):
        result.certificate.dual.y["x"] = 3
    assert repr(result) == "<Verified: optimal, cost 2, bound 2>"


def test_a_verified_does_not_follow_the_lists_it_was_made_from():
    ids, members, y = ["a"], [0], {"x": 2}
    instance = Instance(["x"], [1], ids, [2], [members], 1)
    result = verify(instance, Certificate(cover=ids, dual=Dual(2, y), order=Listing(["x"], ids)))
    for container in ids, members, y:
        container.clear()
    assert (result.instance, result.cover, result.certificate.dual.y) == (ONE, ("a",), {"x": 2})
    assert result.certificate.order == Listing(("x",), ("a",))


def test_a_copy_is_checked_again(monkeypatch):
    result = verify(ONE, PROOF)
    assert pickle.loads(pickle.dumps(result)).certificate == result.certificate
    monkeypatch.setattr(ClaimsEncoding, "check_status", lambda _: [Obligation("false")])
    with pytest.raises(CheckerError):
        copy.copy(result)


def test_an_infeasible_result_has_no_cost():
    result = verify(with_target(ONE, 2), Certificate(status="infeasible"))
    assert repr(result) == "<Verified: infeasible>"
    for name in "cover", "cost", "profit", "lower_bound":
        with pytest.raises(ValueError, match="cannot be reached"):
            getattr(result, name)


@pytest.mark.parametrize(("half", "said"), [(Claims, "accepts"), (ClaimsEncoding, "rejects")])
def test_one_checker_alone_is_not_believed(monkeypatch, half, said):
    monkeypatch.setattr(half, "check_cover", lambda _: [])
    with pytest.raises(CheckerError, match=f"the kernel {said} .*'cover', and Z3 disagrees"):
        verify(ONE, Certificate(cover=[]))


@pytest.mark.parametrize("answer", ["unknown", "", "unsat\nunsat", "timeout"])
def test_only_unsat_is_a_pass(monkeypatch, answer):
    monkeypatch.setattr(Prover, "_run", lambda *_: answer)
    with pytest.raises(CheckerError, match="no verdict"):
        verify(ONE, PROOF)


def test_a_prover_that_proves_anything_is_caught(monkeypatch):
    monkeypatch.setattr(Prover, "_run", lambda _, script: "unsat\n" * script.count("check-sat"))
    with pytest.raises(CheckerError, match="proved false"):
        verify(ONE, PROOF)


@pytest.mark.parametrize(
    "step", [Obligation("(<= nothing 1.0)"), Definition("x", "1.0)(check-sat")]
)
def test_a_bad_script_is_an_error(step):
    with pytest.raises(CheckerError), prover() as z3:
        z3.holds([step])
    assert verify(ONE, PROOF)


def test_ids_never_reach_z3():
    name = 'a")) (assert false) |'
    instance = replace(ONE, sets=[name], elements=[name])
    assert verify(instance, Certificate(cover=[name], dual=Dual(2, {name: 2}), status="optimal"))
    assert not verify(instance, Certificate(cover=[name], dual=Dual(3, {name: 3})))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cost": 2.0}, "got a float"),
        ({"ratio": True}, "got a bool"),
        ({"dual": Dual(2, {"x": 2.0})}, "got a float"),
        ({"dual": Dual(2.0, {})}, "got a float"),
        ({"cost": 10**4000}, "more than 4000 digits"),
        ({"status": "OPTIMAL"}, "status: expected one of"),
    ],
)
def test_a_certificate_holds_only_exact_numbers(changes, message):
    with pytest.raises(InputError, match=message):
        verify(ONE, replace(PROOF, **changes))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"costs": [-1]}, "the cost of 'a' is negative: -1"),
        ({"profits": [Fraction(-1, 2)]}, "the profit of 'x' is negative: -1/2"),
        ({"target": Fraction(-1, 2)}, "the target is negative"),
        ({"target": 0.5}, "got a float"),
        ({"costs": [0.5]}, "got a float"),
        ({"costs": [10**500]}, "more than 500 digits"),
        ({"costs": [Fraction(1, 10**500)]}, "common denominator has more than 500"),
        ({"costs": []}, "1 ids but 0 costs"),
        ({"profits": [1, 1]}, "1 ids but 2 profits"),
        ({"covers": []}, "1 sets but 0 lists"),
        ({"covers": [[1]]}, "a position that no element has"),
        ({"covers": [[-1]]}, "a position that no element has"),
        ({"covers": [[0, -1]]}, "a position that no element has"),
        ({"covers": [[0, 1]]}, "a position that no element has"),
        ({"covers": [[False]]}, "as ints"),
        ({"covers": [[0, 0]]}, "lists element 'x' twice"),
        ({"sets": [1]}, "set ids must be text"),
        ({"elements": ["x", "x"]}, "the element id 'x' is used twice"),
    ],
)
def test_an_instance_is_validated(changes, message):
    with pytest.raises(InputError, match=message):
        replace(ONE, **changes)


@pytest.mark.parametrize(
    ("costs", "covers", "message"),
    [
        ([1, -1], [[0], [0]], "the cost of 'b' is negative"),
        ([1, 10**500], [[0], [0]], "more than 500 digits"),
        ([Fraction(1, 2**900), Fraction(1, 3**600)], [[0], [0]], "common denominator"),
        ([1, 1], [[0], [1]], "set 'b' covers a position"),
        ([1, 1], [[0], [0], [0]], "2 sets but 3 lists"),
    ],
)
def test_every_set_is_validated(costs, covers, message):
    with pytest.raises(InputError, match=message):
        replace(ONE, sets="ab", costs=costs, covers=covers)


def test_an_instance_has_a_limited_number_of_pairs(monkeypatch):
    monkeypatch.setattr("partialcover_checks.instance.MAX_PAIRS", 0)
    with pytest.raises(InputError, match="pairs"):
        replace(ONE)


def test_limits_and_helpers():
    limit_pairs(MAX_PAIRS)
    with pytest.raises(InputError, match="25,000,000"):
        limit_pairs(MAX_PAIRS + 1)
    with pytest.raises(InputError, match="negative"):
        with_target(ONE, -1)
    with pytest.raises(LookupError):
        claimed(None)
    assert (with_target(ONE, 0).target, ONE.target) == (0, 1)
    assert show(Fraction(10**5000, 3)) == "1" + "0" * 5000 + "/3"
    assert repr(ONE) == "<Instance: 1 elements, 1 sets, target 1>"


def test_a_disagreement_on_the_second_thread_is_not_lost(monkeypatch):
    monkeypatch.setattr("partialcover_checks.prover._BATCH_CHARACTERS", 0)
    assert verify(ONE, PROOF)
    monkeypatch.setattr(Claims, "check_status", lambda _: None)
    with pytest.raises(CheckerError, match="the kernel accepts 'status'"):
        verify(ONE, replace(PROOF, dual=None))


def test_long_runs_go_to_z3_in_order_on_one_other_thread(monkeypatch):
    monkeypatch.setattr("partialcover_checks.prover._BATCH_CHARACTERS", 100)
    run, threads = Prover._run, []

    def noting(self, script):
        if "define-fun" in script:
            threads.append(threading.get_ident())
            time.sleep(0.01)
        return run(self, script)

    monkeypatch.setattr(Prover, "_run", noting)
    chain = [Definition(f"t{k + 1}", f"(+ t{k} 1.0)") for k in range(9)]
    with prover() as z3:
        z3.expect("chain", [Definition("t0", "0.0"), *chain, Obligation("(= t9 9.0)")])
    assert (len(threads), len(set(threads))) == (3, 1)
    assert threading.get_ident() not in threads


def test_the_same_text_goes_to_z3_once_and_in_the_name_of_its_first_claim(monkeypatch):
    run, scripts = Prover._run, []
    monkeypatch.setattr(Prover, "_run", lambda z3, text: run(z3, scripts.append(text) or text))

    def expect_twice():
        with prover() as z3:
            for claim in "first", "second":
                z3.expect(claim, [Obligation("(< 1.0 2.0)"), Obligation("(< 3.0 2.0)")])

    with pytest.raises(CheckerError, match="'first', and Z3 disagrees"):
        expect_twice()
    assert scripts[-1].count("check-sat") == 2


@pytest.mark.parametrize("batch", [0, 10**6])
def test_a_rejection_waits_for_z3_s_word_on_the_claims_before_it(monkeypatch, batch):
    monkeypatch.setattr("partialcover_checks.prover._BATCH_CHARACTERS", batch)
    monkeypatch.setattr(Claims, "check_cost", lambda _: None)
    with pytest.raises(CheckerError, match="the kernel accepts 'cost'"):
        verify(ONE, replace(PROOF, cost=1, profit=9))


def test_an_order_is_taken_as_known_only_for_the_same_order_of_the_same_matrix(monkeypatch):
    greedy = Instance("xy", [1, 1], "ab", [1, 1], [[0, 1], [1]], 0)
    claims = Certificate(cover="", order=Listing("xy", "ab"))
    known = verify(greedy, claims)

    def knowing(instance, claims, known):
        return check_claims(instance, claims, Evidence(), known=known)

    for instance, order in [
        (replace(greedy, covers=[[0, 1], [0]]), claims.order),
        (replace(greedy, elements="yx"), claims.order),
        (replace(greedy, sets="ba", covers=[[0], [0, 1]]), claims.order),
        (greedy, Listing("yx", "ab")),
    ]:
        assert knowing(instance, replace(claims, order=order), known).check == "order"
    gamma = replace(greedy, covers=[[0, 1], [0]])
    lookalike = SimpleNamespace(instance=gamma, certificate=known.certificate)
    for other in lookalike, verify(gamma, Certificate(cover="")):
        assert knowing(gamma, claims, other).check == "order"
    assert knowing(greedy, replace(claims, cost=1), known).check == "cost"
    assert knowing(greedy, replace(claims, lower_bound=1), known).check == "lower_bound"
    monkeypatch.setattr(Claims, "check_order", None)
    assert "order" in knowing(with_target(greedy, 1), replace(claims, cover="a"), known).checks
