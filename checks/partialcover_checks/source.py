"""Tying an instance to the user's model in which it was recognised, which is not trusted.

Feasibility, the objective and every bound are checked on the model's own rows. The instance's
figures count only through the `ties` that are listed here.
"""

from collections.abc import Collection, Iterator
from copy import copy
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from .covering import covering_model
from .exact import Rational
from .instance import Instance, SourceModel
from .model import Model, Terms

COMPLEMENT = "not "
"""A set of this name and a variable's is chosen when that variable is 0."""


def with_source(
    instance: Instance, model: Model, question_rows: Collection[str], parsed: object = None
) -> Instance:
    """The instance, tied to the model as the file states it."""
    fixed = frozenset([*instance.include, *instance.exclude])
    terms = instance.target, instance.budget, instance.multiplier
    source = SourceModel(model, *terms, fixed, frozenset(question_rows), parsed)
    vars(other := copy(instance)).update(source=source)
    return other


def without_cover(model: Model, misfit: str, parsed: object = None) -> Instance:
    """The problem of a model in which no cover was recognised, for this reason."""
    instance = Instance((), (), (), (), (), 0)
    vars(instance).update(
        source=SourceModel(model, 0, None, None, frozenset(), frozenset(), parsed, misfit)
    )
    return instance


def without_source(instance: Instance) -> Instance:
    """The instance as a problem of its own, with no tie to a model."""
    vars(other := copy(instance)).update(source=None)
    return other


def has_own_question(instance: Instance) -> bool:
    """Whether it has a model whose own target or budget has not been replaced by another."""
    if (source := instance.source) is None:
        return False
    if instance.multiplier != source.multiplier:
        return False
    terms = instance.target, instance.budget  # With λ, the target plays no part.
    return instance.multiplier is not None or terms == (source.target, source.budget)


def users_model(instance: Instance) -> Model | None:
    """The user's model, unless there is none or its target or budget has been replaced.

    The sets that the user has included or excluded since it was read are fixed by their bounds.
    """
    if (source := instance.source) is None or not has_own_question(instance):
        return None
    model, fixed = source.model, {}
    for names, is_chosen in (instance.include, True), (instance.exclude, False):
        for name, value in (literal(model, n, is_chosen) for n in names if n not in source.fixed):
            fixed[name] = model.variables[name].narrowed(value, is_lower=bool(value))
    return replace(model, variables={**model.variables, **fixed}) if fixed else model


def model_to_prove(instance: Instance) -> Model:
    """The model that a proof for this instance is about."""
    return users_model(instance) or covering_model(instance)


def literal(model: Model, set_id: str, is_chosen: bool) -> tuple[str, int]:
    """The variable of a set, and its value."""
    if set_id in model.variables:
        return set_id, int(is_chosen)
    return set_id.removeprefix(COMPLEMENT), int(not is_chosen)


def counted_goal(instance: Instance, model: Model) -> Terms:
    """The sum in which the instance's costs, or with a budget its profits, must be found.

    It is the goal, unless that is an *objective variable*: a lone variable which the instance does
    not weigh, and which just one row joins to others. If that row keeps the goal from falling below
    a sum of those others and a constant, it is that sum.
    """
    names = [name for name in model.goal if model.goal[name]]
    ids, figures = instance.sets, instance.costs
    if instance.budget is not None:
        ids, figures = instance.elements, instance.profits
    weighed = (literal(model, id_, True)[0] for id_, a in zip(ids, figures, strict=True) if a)
    if len(names) != 1 or set(weighed).issubset(names):
        return model.goal
    (name,) = names
    having = (row for row in model.rows.values() if row.terms.get(name))
    rows = [row for row in having if sum(map(bool, row.terms.values())) > 1]
    if len(rows) != 1:
        return model.goal
    _, terms, lower, upper, _ = rows[0]
    scale = Fraction(model.goal[name], terms[name])
    if (lower if scale > 0 else upper) is None:
        return model.goal
    return {other: -scale * a for other, a in terms.items() if other != name}


class Tie(NamedTuple):
    """The variable has this value, and so the objective counts `share` of the cost or profit."""

    variable: str
    value: int
    share: Rational


def ties(instance: Instance, model: Model, cover: Collection[int]) -> Iterator[Tie]:
    """What must hold for the cover to stand for the point, with the same cost or profit.

    Each set's variable must agree with the cover. The shares must add up to the cover's cost, or
    with a budget to its profit, since a ratio is measured against that.
    """
    chosen, goal = set(cover), counted_goal(instance, model)
    for j, set_id in enumerate(instance.sets):
        name, value = literal(model, set_id, j in chosen)
        counts = j in chosen and instance.budget is None
        yield Tie(name, value, goal.get(name, 0) * (1 if value else -1) if counts else 0)
    if instance.budget is not None:
        for i in set[int]().union(*(instance.covers[j] for j in chosen)):
            if weight := goal.get(instance.elements[i], 0):
                yield Tie(instance.elements[i], int(weight < 0), max(weight, -weight))
