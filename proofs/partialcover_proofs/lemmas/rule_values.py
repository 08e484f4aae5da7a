"""The values of the symbols of `rule`, `moves` and `covering`, on a run of the reference.

The point is MERGE's cover in the checker's own covering model. The leaf is Kolen's dual, for the
step that the cost is at least DL. The moves are of that point's sets: half a set more is rounded
down, and a set that is taken twice is capped at 1.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from partialcover_checks import Rational
from partialcover_checks.covering import LIMIT, covering_model, element_name, set_name
from partialcover_checks.model import Model, Row, value_at
from partialcover_reference import Instance, Trace

from ..claims import as_checked
from .lemma import Values


class _PointAndDual(NamedTuple):
    """A run's covering model, its cover as a point, and the rows with their dual multipliers."""

    model: Model
    point: dict[str, int]
    cited: list[tuple[Rational, Row]]

    def g(self, name: str) -> Rational:
        """This variable's coefficient in the leaf's sum. The negation has the multiplier 1."""
        on_rows = sum(weight * row.terms.get(name, 0) for weight, row in self.cited)
        return on_rows - self.model.goal.get(name, 0)


def _point_and_dual(instance: Instance, trace: Trace) -> _PointAndDual:
    model, covered = covering_model(as_checked(instance)), instance.covered(trace.cover)
    point = {set_name(str(j)): int(j in trace.cover) for j in range(len(instance.costs))}
    point |= {element_name(str(i)): int(i not in covered) for i in range(len(instance.rows))}
    cited: list[tuple[Rational, Row]] = [(-trace.answer.multiplier, model.rows[LIMIT])]
    for i, y in enumerate(trace.answer.y.fractions()):
        cited.append((y, model.rows[element_name(str(i))]))
    return _PointAndDual(model, point, cited)


def _side(weight: Rational, row: Row) -> Rational:
    return (row.lower if weight > 0 else row.upper) or 0


def rows(instance: Instance, trace: Trace) -> Iterator[Values]:
    _, point, cited = _point_and_dual(instance, trace)
    for weight, row in cited:
        yield {"weight": weight, "row": value_at(row.terms, point), "side": _side(weight, row)}


def variables(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values for each variable. A split is at 1, and the envelope has just this leaf."""
    run, grid = _point_and_dual(instance, trace), instance.cost_grid
    holds = instance.cost(trace.cover) >= trace.lp_value
    for name, x in run.point.items():
        g, cost = run.g(name), run.model.goal.get(name, 0)
        in_the_box = {"x": x, "whole_x": x, "lower": 0, "upper": 1}
        at_a_split = {"split": 1, "past": x - 1, "holds": holds}
        on_the_grid = {"coefficient": cost, "grid": grid, "multiple": cost // grid}
        yield {"g": g, "worst": g, **in_the_box, **at_a_split, **on_the_grid}


def lowering_terms(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values for each term of the target's row. The envelope is the whole numbers around λ."""
    (model, point, _), weight = _point_and_dual(instance, trace), trace.answer.multiplier
    envelope = {"weight": weight, "least": weight // 1, "most": ceil(weight)}
    for name, profit in model.rows[LIMIT].terms.items():
        yield {"coefficient": -profit, "x": point[name], **envelope}


def leaf(instance: Instance, trace: Trace) -> Iterator[Values]:
    run, grid = _point_and_dual(instance, trace), instance.cost_grid
    value, ceiling = value_at(run.model.goal, run.point), ceil(trace.lp_value / grid)
    limit = grid * (ceiling - 1)
    yield {
        "weight": 1,
        "g_x": sum(run.g(name) * x for name, x in run.point.items()),
        "h": sum(weight * _side(weight, row) for weight, row in run.cited) - limit,
        "most": 0,
        "value": value,
        "limit": limit,
        "grid": grid,
        "multiple": value // grid,
        "ceiling": ceiling,
        "at_least": trace.lp_value,
    }


def _sets_in_rows(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values for a set in an element's row, whose term a move down harms."""
    model, point, _ = _point_and_dual(instance, trace)
    for i, members in enumerate(instance.rows):
        row = model.rows[element_name(str(i))]
        for name in (set_name(str(j)) for j in members[:2]):
            rest = value_at(row.terms, point) - point[name]
            yield {
                "is_up": False,
                "new": point[name],
                "end": model.variables[name].lower,
                "goal": model.goal.get(name, 0),
                "coefficient": row.terms[name],
                "side": row.lower,
                "rest": rest,
                "rest_after": rest,
            }


def roundings(instance: Instance, trace: Trace) -> Iterator[Values]:
    for known in _sets_in_rows(instance, trace):
        whole = {"rounded": "new", "whole_end": "end", "of_side": "side", "of_rest": "rest"}
        moved = {"old": known["new"] + Fraction(1, 2), "start": 2}
        yield {**known, **moved, **{symbol: int(known[of]) for symbol, of in whole.items()}}


def unharmed_terms(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values for a set's term in the upper side of its own row, which a move down helps."""
    return ({**known, "coefficient": -1} for known in roundings(instance, trace))


def cappings(instance: Instance, trace: Trace) -> Iterator[Values]:
    for known in _sets_in_rows(instance, trace):
        new, rest = known["new"], known["rest"]
        moved = {"old": 2 * new, "whole_old": 2 * new, "cap": 1, "a_harmed_one_moves": new == 1}
        yield {**known, **moved, "before": 2 * new + rest, "after": new + rest, "worst_rest": 0}


def elements(instance: Instance, trace: Trace) -> Iterator[Values]:
    model, point, _ = _point_and_dual(instance, trace)
    for i, members in enumerate(instance.rows):
        name = element_name(str(i))
        yield {
            "r": point[name],
            "times": value_at(model.rows[name].terms, point) - point[name],
            "is_covered": not trace.cover.isdisjoint(members),
        }


def sets(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values for each set. Every second set counts as fixed, the way that MERGE decided it."""
    point = _point_and_dual(instance, trace).point
    for j in range(len(instance.costs)):
        is_chosen = j in trace.cover
        fixed = {"is_taken": j % 2 and is_chosen, "is_dropped": j % 2 and not is_chosen}
        yield {"x": point[set_name(str(j))], "is_chosen": is_chosen, **fixed}


def totals(instance: Instance, trace: Trace) -> Iterator[Values]:
    model, point, _ = _point_and_dual(instance, trace)
    yield {
        "c_x": value_at(model.goal, point),
        "p_r": value_at(model.rows[LIMIT].terms, point),
        "cost": instance.cost(trace.cover),
        "covered": instance.profit(trace.cover),
        "everything": instance.total_profit,
    }
