"""The instance and the adversary of Theorem 3.1 in Coq are those that Python has."""

import inspect
from fractions import Fraction

import pytest

from partialcover.export.coq_terms import number
from partialcover_proofs.families import black_box as family
from support.coq_values import coq_list, evaluated, from_fields

pytestmark = pytest.mark.needs("coqc")

ALPHAS = 1, Fraction(3, 2), 7
SIZES = [(q, alpha) for q in range(1, 5) for alpha in ALPHAS]

# Each λ at which two of the adversary's three choices tie, and one on either side of it.
RUNS = [
    (2, alpha, tie * factor)
    for alpha in ALPHAS
    for tie in (Fraction(1, 12), Fraction(1, 6))
    for factor in (Fraction(9, 10), 1, Fraction(11, 10))
]
RUNS.append((3, 1, Fraction(1, 9)))

SCRIPT = """
From PartialCover.BlackBox Require Import Family Adversary.
Definition shown q alpha := let I := family q alpha in
  (map (sets_where I) [no_sets; a_sets q; b_sets q], sets_where I (o_sets q), fields I).
Definition returned q alpha lambda := let I := family q alpha in
  sets_where I (adversary alpha I lambda).
"""


@pytest.fixture(scope="module")
def in_coq(coq):
    def calls(function, arguments):
        return coq_list(" ".join([function, *map(number, given)]) for given in arguments)

    return evaluated(coq, SCRIPT, f"({calls('shown', SIZES)}, {calls('returned', RUNS)})")


def agrees(generator, in_coq):
    return [generator(*size) for size in SIZES] == [from_fields(*it) for _, _, it in in_coq[0]]


def test_the_instances_are_the_same(in_coq):
    assert agrees(family.black_box_instance, in_coq)


def test_the_named_choices_are_the_same(in_coq):
    for (q, _), (choices, optimal, _) in zip(SIZES, in_coq[0], strict=True):
        assert choices == list(map(sorted, family.adversary_choices(q)))
        assert optimal == list(range(2 * q, 3 * q))


def test_the_adversaries_return_the_same_sets(in_coq):
    returned = [
        family.adversary(family.black_box_instance(q, alpha), multiplier, alpha)
        for q, alpha, multiplier in RUNS
    ]
    assert list(map(sorted, returned)) == in_coq[1]
    assert set(returned) > set(family.adversary_choices(2))


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("2 * q + o]", "2 * q + a]"),
        ("2 * q + b]", "2 * q]"),
        ("leftmost + rightmost", "leftmost"),
        ("2 * alpha", "2"),
        ("4 * alpha", "3 * alpha"),
        ("Fraction(1, q)", "Fraction(alpha, q)"),
        ("q**3 + q", "q**2 + q"),
    ],
)
def test_a_changed_generator_is_noticed(in_coq, right, wrong):
    source, changed = inspect.getsource(family), {}
    assert source.count(right) == 1
    exec(source.replace(right, wrong), changed)
    assert not agrees(changed["black_box_instance"], in_coq)
