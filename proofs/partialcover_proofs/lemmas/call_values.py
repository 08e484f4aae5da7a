"""The values of the symbols of `calls`, at each call of INCREASE or DECREASE in a real run.

They are worked out from the sets themselves, where MERGE keeps running totals. So a hypothesis that
holds of these values also tests those totals.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from partialcover_reference import Instance, Trace
from partialcover_reference.merge import Call
from partialcover_reference.selection import Move

from .dual_update import TINY, perturbed_run
from .lemma import Situations, Values


def at_calls(*outcomes: str) -> Situations:
    """The values at each call whose outcome begins with one of these words."""

    def situations(instance: Instance, trace: Trace) -> Iterator[Values]:
        for call, values in zip(trace.merged.calls, _calls(instance, trace), strict=True):
            if call.outcome.startswith(outcomes):
                yield values

    return situations


def at_loops(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values as MERGE begins its loop over roots, and as a split begins that over children."""
    if trace.merged.calls:
        start = trace.below.profit
        yield {"to_go": instance.target - start, "remaining": trace.above.profit - start}
    for values in at_calls("split")(instance, trace):
        yield {"to_go": values["to_go"], "remaining": values["children_step"]}


def at_threshold(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values of Kolen's run just beside the threshold, at λ ± δ."""
    near = perturbed_run(trace)
    if near.side:
        yield {
            "delta": TINY,
            "side": near.side,
            "multiplier": near.multiplier,
            "near_cost": near.cost,
            "near_profit": near.profit,
            "target": instance.target,
            "dl": trace.lp_value,
        }


def _calls(instance: Instance, trace: Trace) -> Iterator[Values]:
    merged, multiplier = trace.merged, trace.answer.multiplier
    splits, waste = 0, Fraction(0)
    for call, following in zip(merged.calls, (*merged.calls[1:], None), strict=False):
        j, d = call.vertex, merged.cover_at(call.entry)
        values = {
            "multiplier": multiplier,
            "dl": trace.lp_value,
            "c_max": max(instance.costs),
            "set_cost": instance.costs[j],
            "splits": splits,
            "waste": waste,
            "share": trace.lp_value / 3**splits,
            "entry_cost": instance.cost(d),
            **_profits(
                instance,
                trace,
                call,
                d,
                merged.moves[call.entry.moves : following and following.entry.moves],
            ),
        }
        if call.feasible is not None:
            found = merged.cover_at(call.feasible)
            values["found_cost"] = instance.cost(found)
            values["overshoot"] = instance.profit(found) - instance.target
        if following is not None:
            values["new_offset"] = abs(
                instance.profit(merged.cover_at(following.entry)) - instance.target
            )
        yield values
        if call.outcome != "descend":
            splits += 1
            waste += instance.costs[j] - multiplier * merged.graph.benefit[j]


def _profits(
    instance: Instance, trace: Trace, call: Call, d: frozenset[int], moves: Sequence[Move]
) -> Values:
    """The profits at one call: how far D is from P, and what each flip would change.

    `sign` is 1 in INCREASE and -1 in DECREASE. Offsets and steps are measured towards P.
    """
    graph, j = trace.merged.graph, call.vertex
    sign = 1 if call.procedure == "increase" else -1

    def change(base: frozenset[int], root: int) -> Fraction:
        return sign * (instance.profit(base ^ set(graph.subtree(root))) - instance.profit(base))

    step_of = {c: change(d | {j}, c) for c in graph.children[j]}
    # In the order in which MERGE flipped them. It may have flipped the last one back.
    steps = [step_of[c] for c in dict.fromkeys(move.vertex for move in moves) if c != j]
    to_go = sign * (instance.target - instance.profit(d | {j}))
    inside = set(graph.subtree(j))
    return {
        "sign": sign,
        "in_cover": j in d,
        "benefit": graph.benefit[j],
        "offset": sign * (instance.target - instance.profit(d)),
        "subtree_step": sign * sum(graph.benefit[k] * (-1 if k in d else 1) for k in inside),
        "children_step": sum(step_of.values()),
        "to_go": to_go,
        "earlier_steps": sum(steps[:-1]),
        "last_step": steps[-1] if steps else 0,
    }
