"""What the paper says of a run of the reference, as claims for the checker."""

import partialcover_checks as checks
from partialcover_checks import Certificate, Dual, Listing
from partialcover_reference import Instance, Trace


def as_checked(instance: Instance) -> checks.Instance:
    """Each element and set is named by its position."""
    elements, sets = (list(map(str, range(len(some)))) for some in (instance.rows, instance.costs))
    return checks.Instance(
        elements, instance.profits, sets, instance.costs, instance.columns, instance.target
    )


def claims_of(instance: Instance, trace: Trace) -> Certificate[int]:
    """For an instance in greedy standard form."""
    return Certificate(
        cover=sorted(trace.cover),
        order=Listing(range(len(instance.rows)), range(len(instance.costs))),
        dual=Dual(trace.answer.multiplier, trace.answer.nonzero_y),
        lp_bound=trace.lp_value,
        lp_covers=(sorted(trace.below.cover), sorted(trace.above.cover)),
        prize_collecting_cover=sorted(trace.answer.cover),
        merge_cover=sorted(trace.cover),
    )
