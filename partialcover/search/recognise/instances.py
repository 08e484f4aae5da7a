"""Making the instance, once the roles of a model's variables are known."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil

import partialcover_reference as reference
from partialcover.basics.messages import remark
from partialcover.basics.numbers import exact_sum, simplest
from partialcover.problems.formulation import Count, Formulation, require_enough_sets
from partialcover.problems.positions import to_reference
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.model import Terms
from partialcover_checks.source import COMPLEMENT
from partialcover_reference.instance import transpose

from .objective_variable import ObjectiveVariable
from .roles import Roles


@dataclass(frozen=True, kw_only=True)
class CoverOrigin(Formulation):
    """The `origin` of a recognised instance: what is needed to get back to the model."""

    roles: Roles
    objective_variable: ObjectiveVariable | None


def instance_of(roles: Roles, objective_variable: ObjectiveVariable | None) -> Instance:
    clauses, kind = roles.clauses, roles.kind
    limit, worth, multiplier = clauses.limit, roles.of_elements, None
    if kind == "set cover":
        worth = dict.fromkeys(roles.elements, 1)
    elif kind == "prize-collecting":
        worth, multiplier = _penalties(roles)
    if limit and kind == "a budget" and clauses.most < 0:
        raise InputError(f"{limit.row} is a budget that is less than 0")
    profits = [worth.get(name, 0) for name in roles.elements]
    needed = simplest(max(exact_sum(profits) - clauses.most, Fraction(0)))
    target = 0 if kind in ("a budget", "prize-collecting") else needed
    budget = clauses.most if kind == "a budget" else None
    position = {name: j for j, name in enumerate(roles.sets)}
    rows = [[position[name] for name in sets] for sets in roles.elements.values()]
    count = _count(roles)
    origin = CoverOrigin(roles=roles, objective_variable=objective_variable, count=count)
    instance = Instance(
        elements=list(roles.elements),
        profits=profits,
        sets=roles.sets,
        costs=[roles.of_sets.get(name, 0) for name in roles.sets],
        covers=transpose(rows, len(roles.sets)),
        target=target,
        origin=origin,
        multiplier=multiplier,
        budget=budget,
        include=[name for name in roles.sets if roles.fixed.get(name)],
        exclude=[name for name in roles.sets if not roles.fixed.get(name, True)],
    )
    if count:
        require_enough_sets(instance, count)
        remark(
            f"{count.row} is an equality or a floor on the number of sets. One more never covers "
            "less, so it is read as a budget; an answer to the model's own question is still held "
            "to the row"
        )
    if multiplier is None or _is_totally_balanced(instance):
        return instance
    if clauses.links:  # A cover may then pay a penalty that it need not, which a link forbids.
        row = clauses.links[0].row
        raise InputError(f"{row} may bind, as the penalties would have to be read as sets")
    penalties = {e: COMPLEMENT + e if e in clauses.complemented else e for e in roles.elements}
    return _with_penalties_as_sets(instance, replace(origin, penalties=penalties), multiplier)


def _penalties(roles: Roles) -> tuple[Terms, Rational]:
    """The profits and λ.

    Only a row that weighs the elements, as our own files have, splits them.
    """
    costs, weights = roles.clauses.costs, roles.clauses.weights
    ratios = {Fraction(costs.get(name, 0)) / weight for name, weight in weights.items()}
    if len(ratios) == 1 and all(name in weights or name not in costs for name in roles.elements):
        return weights, simplest(ratios.pop())
    return costs, 1


def _count(roles: Roles) -> Count | None:
    if (floor := roles.clauses.floor) is None:
        return None
    (each,) = set(floor.terms.values())
    least = ceil(Fraction(floor.least) / each)
    if least * each > roles.clauses.most:
        raise InputError(f"no number of sets meets {floor.row}")
    return Count(str(floor.row), frozenset(floor.terms), least)


def _is_totally_balanced(instance: Instance) -> bool:
    return isinstance(reference.greedy_form(to_reference(instance)), reference.GreedyForm)


def _with_penalties_as_sets(
    instance: Instance, origin: CoverOrigin, multiplier: Rational
) -> Instance:
    """Prize-collecting as set cover, with one more set for each element that costs its penalty.

    That is for a matrix that is not totally balanced, which Kolen's algorithm cannot solve.
    """
    remark(
        "the matrix is not totally balanced, so the model is solved as set cover, "
        "in which paying an element's penalty is choosing a set"
    )
    size = len(instance.elements)
    return replace(
        instance,
        profits=[1] * size,
        sets=[*instance.sets, *origin.penalties.values()],
        costs=[*instance.costs, *(multiplier * profit for profit in instance.profits)],
        covers=[*instance.covers, *([i] for i in range(size))],
        target=size,
        origin=origin,
        multiplier=None,
    )
