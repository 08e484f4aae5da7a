"""Lemma 4.6: D always has an end of each arc, and both only if one was split, which stays in D."""

from collections.abc import Iterator

from z3 import And, BoolSort, Const, ForAll, Function, Implies, Not, Or, Xor

from partialcover_reference import Instance, Trace
from partialcover_reference.selection import replay

from .covers import arc, arc_values, in_d
from .lemma import Formula, Lemma, Values
from .matrix import Set, j, j2

was_split = Function("was_split", Set, BoolSort())
in_subtree = Function("in_subtree", Set, BoolSort())
vertex = Const("vertex", Set)


def _invariant(chosen: Formula, split: Formula) -> Formula:
    both_only_if_split = Implies(And(chosen(j), chosen(j2)), Or(split(j), split(j2)))
    on_arcs = ForAll(
        [j, j2], Implies(arc(j, j2), And(Or(chosen(j), chosen(j2)), both_only_if_split))
    )
    return And(on_arcs, ForAll([j], Implies(split(j), chosen(j))))


def _before_move(instance: Instance, trace: Trace, count: int, split: set[int]) -> Values:
    """The values of the symbols after MERGE's first `count` changes to D."""
    merged = trace.merged
    d = replay(merged.graph, merged.start, merged.moves[:count])
    sets = {"Set": len(instance.costs), "in_d": d.__contains__, "was_split": split.__contains__}
    return {**sets, **arc_values(trace)}


def _start(instance: Instance, trace: Trace) -> list[Values]:
    return [_before_move(instance, trace, 0, set())]


def _splits(instance: Instance, trace: Trace) -> Iterator[Values]:
    split: set[int] = set()
    for call in trace.merged.calls:
        if call.outcome != "descend":
            yield _before_move(instance, trace, call.entry.moves, set(split))
            split.add(call.vertex)


def _flips(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values before each flip of a subtree.

    DECREASE's line 3 is left out: it is a split and then a flip of every child, in one.
    """
    merged = trace.merged
    for count, move in enumerate(merged.moves):
        made = [call for call in merged.calls if call.entry.moves <= count]
        if move.kind == "flip" and not (made and made[-1].outcome == "finish"):
            split = {call.vertex for call in made if call.outcome != "descend"}
            subtree = merged.graph.subtree(move.vertex)
            yield {
                **_before_move(instance, trace, count, split),
                "in_subtree": subtree.__contains__,
            }


def lemmas() -> list[Lemma]:
    holds = _invariant(in_d, was_split)
    entering = And(arc(j, j2), Not(in_subtree(j)), in_subtree(j2))
    return [
        Lemma(
            "Lemma 4.6 (base)",
            "It holds of the cover below the target.",
            {
                "nothing is split": ForAll([j], Not(was_split(j))),
                "each arc has one end in each cover": ForAll(
                    [j, j2], Implies(arc(j, j2), Xor(in_d(j), in_d(j2)))
                ),
            },
            holds,
            _start,
        ),
        Lemma(
            "Lemma 4.6 (split)",
            "It still holds after D ← D + j, which splits j.",
            {"it held before": holds},
            _invariant(lambda k: Or(in_d(k), k == vertex), lambda k: Or(was_split(k), k == vertex)),
            _splits,
        ),
        Lemma(
            "Lemma 4.6 (flip)",
            "It still holds after D ← D ⊕ T_c, where c is a root or a child of a split set.",
            {
                "it held before": holds,
                "a subtree has its children": ForAll(
                    [j, j2], Implies(And(arc(j, j2), in_subtree(j)), in_subtree(j2))
                ),
                "nothing in it was split": ForAll([j], Not(And(in_subtree(j), was_split(j)))),
                "its parent was split": ForAll([j, j2], Implies(entering, was_split(j))),
            },
            _invariant(lambda k: Xor(in_d(k), in_subtree(k)), was_split),
            _flips,
        ),
    ]
