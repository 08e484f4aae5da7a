"""MERGE, INCREASE and DECREASE (Section 4.2). Line numbers are those of the paper's listings.

Each procedure ends in at most one call, so here it returns that call instead of making it, and
the "min cost" of every line 13 is taken once, at the end. Two corrections to the listings:
DECREASE recurses from the side nearer the target, and any D that covers exactly P ends the search.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .instance import Cover, Instance, Rational
from .kolen import PrizeCollecting
from .merger_graph import MergerGraph, merger_graph
from .selection import Move, Selection, Snapshot, replay

Procedure = Literal["increase", "decrease"]
Outcome = Literal["finish", "descend", "split-exact", "split-increase", "split-decrease"]


class Call(NamedTuple):
    """One call: its arguments (j, D), the branch that it took, and the feasible cover it found."""

    procedure: Procedure
    vertex: int
    entry: Snapshot
    outcome: Outcome
    feasible: Snapshot | None


@dataclass(frozen=True)
class Merged:
    """MERGE's cover and all that led to it."""

    cover: Cover
    graph: MergerGraph
    start: Cover
    moves: tuple[Move, ...]
    calls: tuple[Call, ...]

    def cover_at(self, snapshot: Snapshot) -> Cover:
        return replay(self.graph, self.start, self.moves[: snapshot.moves])


class _Step(NamedTuple):
    outcome: Outcome
    feasible: Snapshot | None
    next_call: tuple[Procedure, int] | None


def merge(instance: Instance, below: PrizeCollecting, above: PrizeCollecting) -> Merged:
    """Combine two covers at a threshold into one that reaches the target and meets Lemma 4.8."""
    graph = merger_graph(instance, below, above)
    d, target = Selection(instance, graph, below), instance.target
    next_call: tuple[Procedure, int] | None = None
    for root in graph.roots:
        if d.profit == target:
            break
        if d.profit + d.delta(root) > target:
            next_call = "increase", root
            break
        d.flip(root)

    calls: list[Call] = []
    while next_call:
        (procedure, j), entry = next_call, d.snapshot()
        d.enter(j)
        step = increase(j, d, target) if procedure == "increase" else decrease(j, d, target)
        calls.append(Call(procedure, j, entry, step.outcome, step.feasible))
        next_call = step.next_call

    best = min((call.feasible for call in calls if call.feasible), default=d.snapshot())
    cover = replay(graph, below.cover, d.moves[: best.moves])
    return Merged(cover, graph, below.cover, tuple(d.moves), tuple(calls))


def increase(j: int, d: Selection, target: Rational) -> _Step:
    """Assumes p(D) < P < p(D) + Δ(T_j, D)."""
    children = d.graph.children[j]
    if j not in d and d.profit + d.graph.benefit[j] >= target:  # lines 2-3
        d.add(j)
        return _Step("finish", d.snapshot(), None)
    for c in children:  # lines 4-5
        if d.profit + d.delta(c) > target:
            return _Step("descend", None, ("increase", c))
    d.add(j)  # lines 6-9
    for c in sorted(children, key=d.delta, reverse=True):
        before = d.snapshot()
        d.flip(c)
        if d.profit >= target:
            break
    return _after_split(c, d, target, short=before, enough=d.snapshot())


def decrease(j: int, d: Selection, target: Rational) -> _Step:
    """Assumes p(D) > P > p(D) + Δ(T_j, D)."""
    children = d.graph.children[j]
    regained = d.graph.benefit[j] if j in d else 0
    if d.profit + d.delta(j) + regained >= target:  # lines 2-3
        d.flip(j)
        d.add(j)
        return _Step("finish", d.snapshot(), None)
    for c in children:  # lines 4-5
        if d.profit + d.delta(c) < target:
            return _Step("descend", None, ("decrease", c))
    d.add(j)  # lines 6-9
    for c in sorted(children, key=d.delta):
        before = d.snapshot()
        d.flip(c)
        if d.profit <= target:
            break
    return _after_split(c, d, target, short=d.snapshot(), enough=before)


def _after_split(
    c: int, d: Selection, target: Rational, short: Snapshot, enough: Snapshot
) -> _Step:
    """Lines 10-12 of both. Flipping T_c goes between two sides of P; go on from the nearer."""
    if d.profit == target:
        return _Step("split-exact", d.snapshot(), None)
    from_below = target - short.profit < enough.profit - target
    if from_below != (d.profit < target):
        d.flip(c)
    if from_below:
        return _Step("split-increase", enough, ("increase", c))
    return _Step("split-decrease", enough, ("decrease", c))
