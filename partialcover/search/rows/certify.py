"""Running the search on a model, and writing what it finds as a certificate."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from partialcover.basics.control import Control
from partialcover.basics.numbers import simplest
from partialcover.basics.own_thread import on_own_thread
from partialcover.problems.goal import Goal
from partialcover_checks import Certificate, Evidence, Rational
from partialcover_checks.checking import check_claims
from partialcover_checks.model import Model, Terms
from partialcover_checks.optimum import is_near
from partialcover_checks.proof import Proof, Rounding, Step, Sum, bound_of, concludes_infeasible
from partialcover_checks.source import without_cover

from .. import tuning as shared
from . import tuning
from .floats import clamped
from .implied import roundings
from .matrix import ScaledModel
from .parts import parts_of
from .points import improving_ray
from .searching import RowSearch, SufficientBound
from .writing import crossed_bounds_proof, pruned


def propose_point(
    model: Model, control: Control, goal: Goal | None, hint: Terms | None
) -> Certificate[str]:
    """Search for a point and a bound. With no goal the search is brief. It starts from `hint`."""
    control.begin("searching")
    control.start_search(shared.SEARCH_TIME_SHARE, shared.GRACE_SECONDS)
    if proof := crossed_bounds_proof(model):
        return Certificate(status="infeasible", proof=proof)
    claims = on_own_thread(partial(_searched, model, control, _aim(model, goal), hint), control)
    own = goal.ratio if goal and goal.of_value is None and goal.ratio > 1 else None
    if own and claims.objective is not None and claims.bound is not None:
        return replace(
            claims,
            ratio=own if is_near(claims.objective, own, claims.bound, model.maximises) else None,
        )
    return claims


def _aim(model: Model, goal: Goal | None) -> SufficientBound:
    """The bound on the goal that proves the ratio, which is about the whole objective."""
    if goal is None:
        return SufficientBound(most_splits=tuning.BRIEF_SPLITS)
    sign, ratio = -1 if model.maximises else 1, Fraction(goal.ratio)
    constant = sign * model.constant

    def least_allowed(value: Rational) -> Fraction:
        whole = value + constant
        return (whole / ratio if whole > 0 else whole * ratio) - constant

    gap = float(1 - 1 / ratio) / 2
    if goal.of_value is None:
        return SufficientBound(least_allowed, gap=gap)
    enough = least_allowed(sign * goal.of_value - constant)
    return SufficientBound(lambda value: enough if ratio > 1 else value, beaten=enough, gap=gap)


def _searched(
    model: Model, control: Control, aim: SufficientBound, hint: Terms | None
) -> Certificate[str]:
    moves = list(roundings(model))
    search = _started(model, moves, control, aim, hint)
    if search.may_be_unbounded() and (ray := improving_ray(model, control)):
        return _unbounded(model, control, ray, hint)
    if search.is_open() and len(parts := parts_of(model)) > 1:
        proof = _by_parts(parts, moves, search)
        if concludes_infeasible(proof) or _is_enough(bound_of(proof), search):
            return _certificate(model, _named(search), proof)
    _finish(search)
    return _certificate(model, _named(search), _with_moves(moves, search.steps()))


def rehearse(model: Model, moves: Sequence[Rounding], steps: list[Step]) -> None:
    """Check these steps, only to see how long that takes."""
    claims = Certificate[str](status="unknown", proof=_with_moves(moves, steps))
    check_claims(without_cover(model, "a rehearsal"), claims, Evidence())


def _started(
    model: Model,
    moves: Sequence[Rounding],
    control: Control,
    aim: SufficientBound,
    hint: Terms | None,
) -> RowSearch:
    matrix = ScaledModel(model, {name for move in moves for name in move.directions})
    search = RowSearch(matrix, aim, control, partial(rehearse, model, moves))
    if hint is not None:
        search.offer(point := [hint.get(name, 0) for name in matrix.names])
        if search.point is None or not all(matrix.is_whole):
            search.offer_floats(list(map(clamped, point)))
    search.solve_root()
    return search


def _finish(search: RowSearch) -> None:
    if search.point is None:
        search.ask_highs()
        search.cut()
    else:
        search.cut()
        search.ask_highs()
    search.branch()


def _unbounded(model: Model, control: Control, ray: Terms, hint: Terms | None) -> Certificate[str]:
    """Given an improving ray, search for any feasible point. That shows there is no optimum."""
    level = replace(model, objective={})
    _finish(search := _started(level, (), control, SufficientBound(), hint))
    if (point := _named(search)) is not None:
        return Certificate(status="unbounded", point=point, ray=ray)
    proof = _with_moves((), search.steps())
    return _certificate(model, None, proof if concludes_infeasible(proof) else [])


def _by_parts(parts: Sequence[Model], moves: Sequence[Rounding], whole: RowSearch) -> Proof:
    """Prove each part's bound as a step, and add them up. `whole` is offered the parts' points.

    A ratio is not shared out among the parts, so with one they are searched only briefly.
    """
    aim = SufficientBound(
        most_splits=tuning.BRIEF_SPLITS if whole.aim.gap else whole.aim.most_splits
    )
    proof: list[Step | Rounding] = [*moves]
    bounds, points, hint = dict[int, Fraction](), list[Terms | None](), _named(whole)
    for k, part in enumerate(sorted(parts, key=lambda part: len(part.variables))):
        share = whole.control.share(min(2 / (len(parts) - k), 1), with_grace=True)
        own = [
            Rounding({n: m.directions[n] for n in part.variables if n in m.directions})
            for m in moves
        ]
        _finish(search := _started(part, own, share, aim, hint))
        points.append(_named(search))
        steps = search.steps(terms=part.objective)
        if points[-1] is None and concludes_infeasible(steps):
            return _with_moves(moves, steps)
        if steps:
            proof += pruned(steps, len(proof))
            bounds[len(proof) - 1] = search.bound
    if None not in points:
        joined = {name: x for point in points for name, x in (point or {}).items()}
        whole.offer([joined.get(name, 0) for name in whole.matrix.names])
    total = Step(None, simplest(sum(bounds.values())), [Sum({}, dict.fromkeys(bounds, 1), 1)])
    return [*proof, total] if len(bounds) == len(parts) else []


def _is_enough(bound: Rational | None, whole: RowSearch) -> bool:
    """Whether the parts' bound is enough, or one tree over all of them is unlikely to do better."""
    has_hope = whole.aim.gap > 0 and whole.control.seconds_left > 0
    return bound is not None and bound >= (whole.enough if has_hope else whole.bound)


def _named(search: RowSearch) -> dict[str, Rational] | None:
    if search.point is None:
        return None
    return {name: x for name, x in zip(search.matrix.names, search.point, strict=True) if x}


def _with_moves(moves: Sequence[Rounding], steps: Sequence[Step]) -> Proof:
    return [*moves, *pruned(steps, len(moves))] if steps else []


def _certificate(model: Model, point: Terms | None, proof: Proof) -> Certificate[str]:
    if concludes_infeasible(proof):
        return Certificate(status="infeasible", proof=proof)
    least = bound_of(proof)
    bound = None if least is None else model.constant + (-least if model.maximises else least)
    objective = None if point is None else model.objective_at(point)
    return Certificate(
        status="unknown" if point is None else "optimal" if objective == bound else "bounded",
        point=point,
        objective=objective,
        proof=proof or None,
        bound=bound,
    )
