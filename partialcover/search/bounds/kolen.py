"""Exact bounds for a totally balanced instance, from the reference solver."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from partialcover.basics.control import Control
from partialcover.problems.positions import dual_of
from partialcover_reference import Instance, PrizeCollecting, Trace, kolen, solve
from partialcover_reference.instance import Cover
from partialcover_reference.threshold import Line, Threshold

from ..pacing import with_deadline
from ..proofs.relaxation import Relaxation
from ..state import BudgetSearch, TargetSearch


def run(search: TargetSearch) -> None:
    """Solve the LP by the paper's algorithm."""
    adopt(search, solve(with_deadline(search.instance, search.control)))


def adopt(search: TargetSearch, trace: Trace) -> None:
    """Take the bound and the covers from a run of the reference on the search's own instance."""
    instance, search.has_lp = search.instance, True
    elements, sets = range(len(instance.rows)), range(len(instance.costs))
    search.adopt(_relaxation(instance, trace, Cover(), elements, sets))


class KolenRelaxer:
    """Solves the LP of each case of a branch tree by the paper's algorithm.

    Deleting rows and columns keeps greedy standard form, so no case needs ordering again.
    """

    def __init__(self, instance: Instance, control: Control) -> None:
        self.instance, self.control = instance, control

    def relax(self, taken: Cover, dropped: Cover, known: Fraction, enough: Fraction) -> Relaxation:
        free = [j for j in range(len(self.instance.costs)) if j not in taken and j not in dropped]
        rest, elements = self.instance.remainder(taken, free)
        return _relaxation(
            self.instance, solve(with_deadline(rest, self.control)), taken, elements, free
        )

    def choose(self, taken: Cover, dropped: Cover, case: Relaxation, enough: Fraction) -> int:
        return max(case.fractional, key=lambda j: (self.instance.costs[j], j))


def _relaxation(
    instance: Instance, trace: Trace, taken: Cover, elements: Sequence[int], free: Sequence[int]
) -> Relaxation:
    dual, bound = dual_of(trace.answer, elements), trace.lp_value + instance.cost(taken)
    merged, fractional, covers = trace.merged, {}, [trace.cover]
    if merged.calls:
        # Flipping whole trees is free, so an LP optimum is fractional on this one alone.
        fractional = {free[j]: 0.5 for j in merged.graph.subtree(merged.calls[0].vertex)}
        covers.append(merged.cover_at(merged.calls[0].entry))
    return Relaxation(
        dual, bound, fractional, [taken.union(map(free.__getitem__, c)) for c in covers]
    )


def within_budget(search: BudgetSearch) -> None:
    """Solve the LP of a budget, and offer covers that cost about as much as the budget."""
    instance, budget = with_deadline(search.instance, search.control), search.budget
    answer = kolen(instance, instance.saturating_multiplier)
    covers = [answer.cover]
    if answer.cost > budget:
        answer = _threshold(instance, budget, Line.of(answer))
        most = answer.profit + (budget - answer.cost) / answer.multiplier
        trace = solve(replace(instance, target=most), lambda _: Threshold(answer, ()))
        merged = trace.merged
        # Up to its first call, MERGE flips whole trees, which keeps it on the LP's curve.
        covers = [merged.cover_at(call.entry) for call in merged.calls[:1]]
        covers += [trace.cover, trace.below.cover]
    search.adopt(Relaxation(dual_of(answer), budget, {}, covers))


def _threshold(instance: Instance, budget: Fraction, above: Line) -> PrizeCollecting:
    """Kolen's answer at the λ where its cost passes the budget, found as in `line_crossing`."""
    below = Line(
        Fraction(0), instance.profit(j for j, cost in enumerate(instance.costs) if not cost)
    )
    while True:
        crossing = (above.cost - below.cost) / (above.profit - below.profit)
        answer = kolen(instance, crossing)
        line = Line.of(answer)
        if line.cost == budget or line.at(crossing, 0) >= below.at(crossing, 0):
            return answer
        below, above = (line, above) if line.cost < budget else (below, line)
