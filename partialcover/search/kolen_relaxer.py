"""Exact bounds for a totally balanced instance, from the reference solver."""

from collections.abc import Sequence
from fractions import Fraction

from partialcover.numbers import simplest
from partialcover_checks import Dual
from partialcover_reference import Instance, PrizeCollecting, Trace, solve
from partialcover_reference.instance import Cover

from .relaxation import Relaxation


class KolenRelaxer:
    """Deleting rows and columns keeps greedy standard form, so every case is solved as it is."""

    def __init__(self, model: Instance) -> None:
        self.model = model

    def relax(self, taken: Cover, dropped: Cover, enough: Fraction) -> Relaxation:
        free = [j for j in range(len(self.model.costs)) if j not in taken and j not in dropped]
        rest, elements = self.model.remainder(taken, free)
        return self.from_trace(solve(rest), taken, elements, free)

    def from_trace(
        self, trace: Trace, taken: Cover, elements: Sequence[int], free: Sequence[int]
    ) -> Relaxation:
        dual = dual_of(trace.answer, elements)
        bound = trace.lp_value + self.model.cost(taken)
        merged, fractional, covers = trace.merged, {}, [trace.cover]
        if merged.calls:
            # Flipping whole trees is free, so an LP optimum is fractional on this one alone.
            fractional = {free[j]: 0.5 for j in merged.graph.subtree(merged.calls[0].vertex)}
            covers.append(merged.cover_at(merged.calls[0].entry))
        return Relaxation(
            dual, bound, fractional, [taken.union(map(free.__getitem__, c)) for c in covers]
        )


def dual_of(answer: PrizeCollecting, elements: Sequence[int]) -> Dual[int]:
    whole, scale = answer.y
    exact = {value: simplest(Fraction(value, scale)) for value in set(whole)}
    y = {i: exact[value] for i, value in zip(elements, whole, strict=True) if value}
    return Dual(answer.multiplier, y)
