"""Converting between the checker's instances, which have ids, and the reference's positions."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import partialcover_reference as reference
from partialcover_checks import Branch, Certificate, Cut, Dual, Instance, Lemma, Listing, Rational
from partialcover_checks.certificate import renamed
from partialcover_checks.stored import Node
from partialcover_reference.ordering import Order


def to_reference(instance: Instance) -> reference.Instance:
    """The instance *numbered*, as the reference has it, with no budget and no fixed sets."""
    return reference.Instance.from_columns(
        instance.covers, instance.costs, instance.profits, instance.target
    )


def with_ids(
    claims: Certificate[int], instance: Instance, order: Order | None = None
) -> Certificate[str]:
    """The claims with the user's ids in place of positions in this order.

    The cover is listed in the user's order.
    """
    order = order or Order(range(len(instance.elements)), range(len(instance.sets)))
    elements = [instance.elements[i] for i in order.elements]
    sets = [instance.sets[j] for j in order.sets]
    cover = None if claims.cover is None else sorted(claims.cover, key=order.sets.__getitem__)

    def by_id(numbers: Mapping[int, Rational], ids: Sequence[str]) -> dict[str, Rational]:
        return dict(zip(map(ids.__getitem__, numbers), numbers.values(), strict=True))

    def stored(part: Node[int] | Cut[int] | Lemma[int]) -> Any:
        match part:
            case Branch(on):
                return Branch(sets[on])
            case Dual(multiplier, y, u):
                return Dual(multiplier, by_id(y, elements), u)
            case Cut(rows, cuts):
                return Cut(by_id(rows, elements), cuts)
            case Lemma(a, b, at_least, tree):
                return Lemma(by_id(a, sets), by_id(b, elements), at_least, tuple(map(stored, tree)))
        return part

    return replace(
        renamed(replace(claims, cover=cover), elements.__getitem__, sets.__getitem__),
        cuts=None if claims.cuts is None else tuple(map(stored, claims.cuts)),
        branch_tree=None if claims.branch_tree is None else tuple(map(stored, claims.branch_tree)),
    )


def matrix_claims(form: reference.GreedyForm | reference.Cycle) -> Certificate[int]:
    """The claim that the matrix is totally balanced, or that it is not, in its own positions."""
    if isinstance(form, reference.Cycle):
        return Certificate(cycle=Listing(*form))
    return Certificate(order=Listing(*form.order))


def dual_of(answer: reference.PrizeCollecting, elements: Sequence[int] | None = None) -> Dual[int]:
    """Kolen's dual. `elements` says where each of his elements stands in a larger instance."""
    y = answer.nonzero_y
    return Dual(answer.multiplier, y if elements is None else {elements[i]: y[i] for i in y})
