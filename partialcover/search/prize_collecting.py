"""Prize-collecting cover: there is no target, and an uncovered element costs λ times its profit."""

import partialcover_reference as reference
from partialcover.problems.positions import dual_of, to_reference, with_ids
from partialcover_checks import Certificate, InputError, Instance, Listing, Rational


def solve_by_kolen(instance: Instance, multiplier: Rational) -> Certificate[str]:
    """Kolen's dual proves his cover optimal: that is inequality (2.1) with α = 1."""
    form = reference.greedy_form(to_reference(instance))
    if isinstance(form, reference.Cycle):
        sets = [instance.sets[j] for j in form.sets]
        raise InputError(
            f"Kolen's algorithm needs a totally balanced matrix, and the sets {sets} "
            "are on a chordless cycle"
        )
    answer = reference.kolen(form.instance, multiplier)
    claims = Certificate(
        status="optimal",
        cover=sorted(answer.cover),
        cost=answer.cost,
        profit=answer.profit,
        order=Listing(range(len(instance.elements)), range(len(instance.sets))),
        dual=dual_of(answer),
        prize_collecting_cover=sorted(answer.cover),
    )
    return with_ids(claims, instance, form.order)
