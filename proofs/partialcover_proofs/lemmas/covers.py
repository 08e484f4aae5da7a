"""Lemmas about reverse delete and the merger graph, among them Lemmas 4.4 and 4.5.

These use no numbers, only which y_i are positive and which are short of their penalty, so they hold
at λ ± δ as at λ.
"""

from collections.abc import Iterator

from z3 import And, BoolSort, Const, Consts, Exists, ForAll, Function, Implies, Not, Or

from partialcover_reference import Instance, PrizeCollecting, Trace

from .dual_update import perturbed_run, residuals
from .lemma import Formula, Lemma, Values
from .matrix import (
    GREEDY,
    PLACES_DIFFER,
    Element,
    Set,
    column,
    has,
    i,
    i2,
    j,
    j2,
    matrix_values,
    row,
)

arc = Function("arc", Set, Set, BoolSort())
in_d = Function("in_d", Set, BoolSort())


class _KolenRun:
    """Symbols for the outcome of a run of Kolen's algorithm.

    An element is `positive` if y_i > 0, and `short` if y_i < λp_i. A set is `tight` if its cost is
    paid in full, and `kept` if reverse delete leaves it in the cover.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self.positive = Function(f"{name}_positive", Element, BoolSort())
        self.short = Function(f"{name}_short", Element, BoolSort())
        self.tight = Function(f"{name}_tight", Set, BoolSort())
        self.kept = Function(f"{name}_kept", Set, BoolSort())

    def dominates(self, high: Formula, low: Formula) -> Formula:
        """Set `high` comes after set `low`, and they share an element with y > 0."""
        shared = Exists([i2], And(self.positive(i2), has(i2, high), has(i2, low)))
        return And(column(high) > column(low), shared)

    def stopped(self, element: Formula, by: Formula) -> Formula:
        """The set `by` has the element, and was tight once the element's y had been raised."""
        later_are_zero = ForAll(
            [i2], Implies(And(has(i2, by), self.positive(i2)), row(i2) <= row(element))
        )
        return And(has(element, by), self.tight(by), later_are_zero)

    def short_elements_stop(self) -> Formula:
        return ForAll([i], Implies(self.short(i), Exists([j], self.stopped(i, j))))

    def deleted_are_dominated(self) -> Formula:
        dominated = Exists([j2], And(self.kept(j2), self.dominates(j2, j)))
        return ForAll([j], Implies(self.tight(j), Or(self.kept(j), dominated)))

    def kept_are_not_dominated(self) -> Formula:
        return ForAll([j, j2], Not(And(self.kept(j), self.kept(j2), self.dominates(j2, j))))

    def values(self, instance: Instance, answer: PrizeCollecting) -> Values:
        """The values of these symbols in a real run."""
        *_, (left, left_slopes) = residuals(instance, answer)
        y = list(zip(answer.y.fractions(), answer.slopes.fractions(), strict=True))
        penalties = [(answer.multiplier * p, answer.side * p) for p in instance.profits]
        return {
            f"{self.name}_positive": answer.is_positive,
            f"{self.name}_short": lambda i: y[i] < penalties[i],
            f"{self.name}_tight": lambda j: left[j] == left_slopes[j] == 0,
            f"{self.name}_kept": answer.cover.__contains__,
        }


at, near = _KolenRun("at"), _KolenRun("near")
"""The runs at λ and at λ ± δ. Nothing below depends on the sign, so both cases are covered."""


def arc_values(trace: Trace) -> Values:
    return {"arc": lambda high, low: low in trace.merged.graph.children.get(high, ())}


def _each_run(instance: Instance, trace: Trace) -> Iterator[Values]:
    for answer in trace.below, trace.above:
        yield {**matrix_values(instance), **at.values(instance, answer)}


def _both_runs(instance: Instance, trace: Trace) -> list[Values]:
    runs = {**at.values(instance, trace.answer), **near.values(instance, perturbed_run(trace))}
    return [{**matrix_values(instance), **runs, **arc_values(trace)}]


def _shared_elements(instance: Instance, trace: Trace) -> Iterator[Values]:
    (values,), either = _both_runs(instance, trace), trace.below.cover | trace.above.cover
    for k, (sets, profit) in enumerate(zip(instance.rows, instance.profits, strict=True)):
        if (
            trace.answer.multiplier * profit
            and len(shared := sorted(either.intersection(sets))) > 1
        ):
            named = {"element": k, "one": shared[0], "other": shared[1]}
            yield {**values, **named, "in_d": trace.cover.__contains__}


def lemmas() -> list[Lemma]:
    def arc_in(own: _KolenRun, other: _KolenRun) -> Formula:
        sides = own.kept(j), Not(other.kept(j)), other.kept(j2), Not(own.kept(j2))
        return And(*sides, own.dominates(j, j2))

    by_definition = Or(arc_in(at, near), arc_in(near, at))
    only_those_arcs = ForAll([j, j2], Implies(arc(j, j2), by_definition))
    all_those_arcs = ForAll([j, j2], Implies(by_definition, arc(j, j2)))
    undominated = And(at.kept_are_not_dominated(), near.kept_are_not_dominated())
    stays_positive = ForAll([i], Implies(at.positive(i), near.positive(i)))

    element = Const("element", Element)
    one, other, child = Consts("one other child", Set)
    in_both = And(has(element, one), has(element, other), one != other)
    linked = And(
        has(element, j),
        has(element, j2),
        at.kept(j),
        near.kept(j2),
        Or(j == j2, arc(j, j2), arc(j2, j)),
    )
    return [
        Lemma(
            "reverse delete covers",
            "An element that Kolen leaves uncovered pays its full penalty.",
            {
                "greedy form": GREEDY,
                "places differ": PLACES_DIFFER,
                "a short element was stopped by a tight set": at.short_elements_stop(),
                "a deleted set is dominated": at.deleted_are_dominated(),
            },
            Exists([j], And(at.kept(j), has(element, j))),
            _each_run,
            case=at.short(element),
        ),
        Lemma(
            "reverse delete charges once",
            "An element with y > 0 is in at most one of Kolen's sets.",
            {
                "places differ": PLACES_DIFFER,
                "no kept set is dominated": at.kept_are_not_dominated(),
            },
            Not(And(at.kept(one), at.kept(other))),
            _each_run,
            case=And(at.positive(element), in_both),
        ),
        Lemma(
            "Lemma 4.4",
            "Arcs lead to lower sets, and no set has two coming in: the merger graph is a forest.",
            {
                "greedy form": GREEDY,
                "places differ": PLACES_DIFFER,
                "arcs are as in (4.4)": only_those_arcs,
                "no kept set is dominated": undominated,
            },
            And(one == other, column(one) > column(child)),
            _both_runs,
            case=And(arc(one, child), arc(other, child)),
        ),
        Lemma(
            "Lemma 4.5",
            "If y_i < λp_i, then i is covered by a set of both covers, or by both ends of an arc.",
            {
                "greedy form": GREEDY,
                "places differ": PLACES_DIFFER,
                "arcs are as in (4.4)": all_those_arcs,
                "a short element was stopped by a tight set": near.short_elements_stop(),
                "a deleted set is dominated": And(
                    at.deleted_are_dominated(), near.deleted_are_dominated()
                ),
                "δ changes no strict inequality (Lemma 4.3)": And(
                    stays_positive,
                    ForAll([i], Implies(at.short(i), near.short(i))),
                    ForAll([j], Implies(near.kept(j), near.tight(j))),
                    ForAll([j], Implies(near.tight(j), at.tight(j))),
                ),
            },
            Exists([j, j2], linked),
            _both_runs,
            case=at.short(element),
        ),
        Lemma(
            "shared elements lie on arcs",
            "If y_i > 0 and two sets of the two covers have i, an arc joins them.",
            {
                "places differ": PLACES_DIFFER,
                "arcs are as in (4.4)": all_those_arcs,
                "no kept set is dominated": undominated,
                "δ changes no strict inequality (Lemma 4.3)": stays_positive,
            },
            Or(arc(one, other), arc(other, one)),
            _both_runs,
            case=And(
                at.positive(element), in_both, *(Or(at.kept(k), near.kept(k)) for k in (one, other))
            ),
        ),
        Lemma(
            "shared elements stay covered",
            "If λp_i > 0 and two sets of the two covers have i, every D of MERGE covers i. So D "
            "gains and loses only the benefits (4.5), and Δ is the true change in p(D).",
            {
                "λp_i > 0": Or(at.short(element), at.positive(element)),
                "Lemma 4.5": Implies(at.short(element), Exists([j, j2], linked)),
                "shared elements lie on arcs": Implies(
                    at.positive(element), Or(arc(one, other), arc(other, one))
                ),
                "Lemma 4.6": ForAll([j, j2], Implies(arc(j, j2), Or(in_d(j), in_d(j2)))),
                "D keeps the sets of both covers": ForAll(
                    [j], Implies(And(at.kept(j), near.kept(j)), in_d(j))
                ),
            },
            Exists([j], And(has(element, j), in_d(j))),
            _shared_elements,
            case=in_both,
        ),
    ]
