"""Writing the reference solver's trace as JSON, in the user's ids and in the order of its steps."""

from collections.abc import Iterable

from partialcover.basics.strict_json import Object, dumps
from partialcover_checks import Verified
from partialcover_checks.certificate import claimed
from partialcover_reference import PrizeCollecting, Trace
from partialcover_reference.instance import Scaled
from partialcover_reference.merge import Call
from partialcover_reference.selection import Snapshot

FORMAT = "partialcover-trace/1"


def trace_json(result: Verified, trace: Trace) -> str:
    """The trace numbers sets and elements in greedy order, so their ids come from that order."""
    order, merged = claimed(result.certificate.order), trace.merged
    graph = merged.graph

    def sets(positions: Iterable[int]) -> list[str]:
        return [order.sets[j] for j in sorted(positions)]

    def by_element(values: Scaled) -> dict[str, str]:
        pairs = zip(order.elements, values.fractions(), strict=True)
        return {name: str(value) for name, value in pairs if value}

    def kolen(answer: PrizeCollecting) -> Object:
        return {
            "side": answer.side,
            "cover": sets(answer.cover),
            "cost": str(answer.cost),
            "profit": str(answer.profit),
            "y": by_element(answer.y),
            "y_slope": by_element(answer.slopes),
        }

    def vertex(j: int) -> Object:
        return {
            "set": order.sets[j],
            "children": sets(graph.children[j]),
            "benefit": str(graph.benefit[j]),
            "subtree_benefit": str(graph.subtree_benefit[j]),
        }

    def state(d: Snapshot) -> Object:
        return {"moves": d.moves, "cost": str(d.cost), "profit": str(d.profit)}

    def call(made: Call) -> Object:
        return {
            "procedure": made.procedure,
            "set": order.sets[made.vertex],
            "entry": state(made.entry),
            "outcome": made.outcome,
            "feasible": made.feasible and state(made.feasible),
        }

    return dumps(
        {
            "format": FORMAT,
            "order": {"elements": order.elements, "sets": order.sets},
            "probes": list(map(str, trace.probes)),
            "lambda": str(trace.answer.multiplier),
            "lp_value": str(trace.lp_value),
            "below": kolen(trace.below),
            "above": kolen(trace.above),
            "roots": sets(graph.roots),
            "merger_graph": list(map(vertex, graph.children)),
            "moves": [{move.kind: order.sets[move.vertex]} for move in merged.moves],
            "calls": list(map(call, merged.calls)),
            "cover": sets(merged.cover),
        }
    )
