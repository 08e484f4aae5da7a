"""The tight family that Coq reasons about is the one that Python generates."""

import inspect
from ast import literal_eval
from fractions import Fraction

import pytest

from partialcover_proofs.families import tight as family
from partialcover_reference import Instance

pytestmark = pytest.mark.needs("coqc")

SMALL_QS = range(4)

# The instance is read through the specification's own fields, entry by entry.
SCRIPT = """
From Coq Require Import List QArith.
From PartialCover Require Import Spec Tight.Family Tight.Carries.
Set Printing Depth 1000000.
Open Scope Z_scope.

Definition fraction (x : Q) := (Qnum x, Zpos (Qden x)).
Definition sets_where I test := map Z.of_nat (filter test (sets I)).
Definition shown q := let I := tight q in (
  map (fun i => sets_where I (contains I i)) (elements I),
  map (fun j => fraction (cost_of I j)) (sets I),
  map (fun i => fraction (profit_of I i)) (elements I),
  fraction (target I), fraction (tight_lp q), sets_where I best).
Import ListNotations.
"""


@pytest.fixture(scope="module")
def in_coq(coq):
    """For each small q: the instance, the value of its LP, and its best cover."""
    printed = coq.run(f"{SCRIPT}Eval vm_compute in map shown (seq 0 {len(SMALL_QS)}).")
    values = printed.partition("=")[2].partition(":")[0].replace(";", ",")
    return [
        (
            Instance(rows, fractions(costs), fractions(profits), Fraction(*target)),
            Fraction(*lp),
            best,
        )
        for rows, costs, profits, target, lp, best in literal_eval(values.strip())
    ]


def fractions(pairs):
    return [Fraction(*pair) for pair in pairs]


def agrees(generator, in_coq):
    return [generator(q) for q in SMALL_QS] == [instance for instance, _, _ in in_coq]


def test_the_instances_are_the_same(in_coq):
    assert agrees(family.tight, in_coq)


@pytest.mark.parametrize("q", SMALL_QS)
def test_the_optima_are_the_same(in_coq, q):
    _, lp, best = in_coq[q]
    instance = family.tight(q)
    assert lp == family.lp_value(q)
    assert instance.cost(best) == family.optimum(q)
    assert instance.profit(best) >= instance.target


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("COST = 3", "COST = 4"),
        ("PRIVATE_PROFIT = 2", "PRIVATE_PROFIT = 1"),
        ("[v // 2, v]", "[v // 3, v]"),
        ("(0, *range", "(1, *range"),
        ("4 ** (q + 1)", "4 ** (q + 2)"),
        ("(4**q + 2)", "(4**q + 5)"),
    ],
)
def test_a_changed_generator_is_noticed(in_coq, right, wrong):
    source, changed = inspect.getsource(family), {}
    assert source.count(right) == 1
    exec(source.replace(right, wrong), changed)
    assert not agrees(changed["tight"], in_coq)
