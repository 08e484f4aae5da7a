"""Prize-collecting cover: there is no target, and an uncovered element costs λ times its profit."""

from dataclasses import dataclass, replace
from fractions import Fraction

import partialcover_reference as reference
from partialcover.search.certify import model_of, with_ids
from partialcover.search.kolen_relaxer import dual_of
from partialcover_checks import Certificate, InputError, Instance, Listing, Rational, Verified


@dataclass(frozen=True)
class PrizeCollecting:
    """The `origin` of an instance that poses this problem. Its target is 0."""

    multiplier: Rational


def posed(instance: Instance, multiplier: Rational) -> Instance:
    return replace(instance, target=0, origin=PrizeCollecting(multiplier))


def kolen_certificate(instance: Instance, multiplier: Rational) -> Certificate[str]:
    """Inequality (2.1) with α = 1 is what proves its cover optimal."""
    form = reference.greedy_form(model_of(instance))
    if isinstance(form, reference.Cycle):
        sets = [instance.sets[j] for j in form.sets]
        raise InputError(
            f"Kolen's algorithm needs a totally balanced matrix, and the sets {sets} "
            "are on a chordless cycle"
        )
    answer = reference.kolen(form.instance, multiplier)
    elements, sets_in_order = range(len(instance.elements)), range(len(instance.sets))
    claims = Certificate(
        status="optimal",
        cover=sorted(answer.cover),
        cost=answer.cost,
        profit=answer.profit,
        order=Listing(elements, sets_in_order),
        dual=dual_of(answer, elements),
        prize_collecting_cover=sorted(answer.cover),
    )
    return with_ids(claims, instance, form.order)


def objective(result: Verified, multiplier: Rational) -> Fraction:
    """The cover's cost and its penalties."""
    return result.cost + multiplier * (sum(result.instance.profits) - result.profit)
