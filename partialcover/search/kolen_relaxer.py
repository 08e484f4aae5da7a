"""Exact bounds for a totally balanced instance, from the reference solver."""

from collections.abc import Sequence
from fractions import Fraction

from partialcover_proofs.claims import dual_of
from partialcover_reference import Instance, Trace, solve
from partialcover_reference.instance import Cover

from .relaxation import Relaxation


class KolenRelaxer:
    """Deleting rows and columns keeps greedy standard form, so every case is solved as it is."""

    def __init__(self, model: Instance) -> None:
        self.model = model

    def relax(self, taken: Cover, dropped: Cover, known: Fraction, enough: Fraction) -> Relaxation:
        free = [j for j in range(len(self.model.costs)) if j not in taken and j not in dropped]
        rest, elements = self.model.remainder(taken, free)
        return self.from_trace(solve(rest), taken, elements, free)

    def choose(self, taken: Cover, dropped: Cover, case: Relaxation, enough: Fraction) -> int:
        return max(case.fractional, key=lambda j: (self.model.costs[j], j))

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
