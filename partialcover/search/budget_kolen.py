"""The budgeted LP of a totally balanced instance, exactly: the threshold, found by cost."""

from dataclasses import replace
from fractions import Fraction

from partialcover_checks import Dual
from partialcover_proofs.claims import dual_of
from partialcover_reference import GreedyForm, Instance, PrizeCollecting, kolen, solve
from partialcover_reference.instance import Cover
from partialcover_reference.threshold import Line, Threshold


def relax_by_kolen(form: GreedyForm, budget: Fraction) -> tuple[Dual[int], list[Cover]]:
    """The LP's dual, and covers whose cost is near the budget, in the original positions."""
    model, order = form
    answer = kolen(model, model.saturating_multiplier)
    covers = [answer.cover]
    if answer.cost > budget:
        answer = _threshold(model, budget, Line.of(answer))
        most = answer.profit + (budget - answer.cost) / answer.multiplier
        trace = solve(replace(model, target=most), lambda _: Threshold(answer, ()))
        merged = trace.merged
        # Up to its first call, MERGE flips whole trees, which keeps it on the LP's curve.
        covers = [merged.cover_at(call.entry) for call in merged.calls[:1]]
        covers += [trace.cover, trace.below.cover]
    original = [frozenset(order.sets[j] for j in cover) for cover in covers]
    return dual_of(answer, order.elements), original


def _threshold(model: Instance, budget: Fraction, above: Line) -> PrizeCollecting:
    """As `line_crossing`, with a cover within the budget and one beyond it."""
    below = Line(Fraction(0), model.profit(j for j, cost in enumerate(model.costs) if not cost))
    while True:
        crossing = (above.cost - below.cost) / (above.profit - below.profit)
        answer = kolen(model, crossing)
        line = Line.of(answer)
        if line.cost == budget or line.at(crossing, 0) >= below.at(crossing, 0):
            return answer
        below, above = (line, above) if line.cost < budget else (below, line)
