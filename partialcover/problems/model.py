"""Between the checker's instances, which have ids, and the reference's, which have positions."""

from dataclasses import replace

import partialcover_reference as reference
from partialcover_checks import Certificate, Instance, Listing
from partialcover_checks.certificate import renamed
from partialcover_reference.ordering import Order


def model_of(instance: Instance) -> reference.Instance:
    """It knows nothing of a budget or of fixed sets; see `Remainder` for those."""
    return reference.Instance.from_columns(
        instance.covers, instance.costs, instance.profits, instance.target
    )


def with_ids(
    claims: Certificate[int], instance: Instance, order: Order | None = None
) -> Certificate[str]:
    """From positions in this order to the user's ids. The cover is put in the user's order."""
    order = order or Order(range(len(instance.elements)), range(len(instance.sets)))
    elements = [instance.elements[i] for i in order.elements]
    sets = [instance.sets[j] for j in order.sets]
    cover = None if claims.cover is None else sorted(claims.cover, key=order.sets.__getitem__)
    return renamed(replace(claims, cover=cover), elements.__getitem__, sets.__getitem__)


def matrix_claims(form: reference.GreedyForm | reference.Cycle) -> Certificate[int]:
    """Whether the matrix is totally balanced, in its own positions."""
    if isinstance(form, reference.Cycle):
        return Certificate(cycle=Listing(*form))
    return Certificate(order=Listing(*form.order))
