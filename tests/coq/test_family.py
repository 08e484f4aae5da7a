"""The tight family that Coq reasons about is the one that Python generates."""

import inspect
from fractions import Fraction

import pytest

from partialcover_proofs.families import tight as family
from support.coq_values import evaluated, from_fields

pytestmark = pytest.mark.needs("coqc")

SMALL_QS = range(4)

SCRIPT = """
From PartialCover Require Import Tight.Family Tight.Carries.
Definition shown q := (fields (tight q), fraction (tight_lp q), sets_where (tight q) best).
"""


@pytest.fixture(scope="module")
def in_coq(coq):
    """For each small q: the instance, the value of its LP, and its best cover."""
    values = evaluated(coq, SCRIPT, f"map shown (seq 0 {len(SMALL_QS)})")
    return [(from_fields(*fields), Fraction(*lp), best) for *fields, lp, best in values]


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
