"""Completing a cover to the best point of the model that chooses just those sets."""

from collections.abc import Iterable

from partialcover.basics.coverage import uncovered
from partialcover_checks import Instance, Rational
from partialcover_checks.model import value_at

from .inequalities import Range
from .instances import CoverOrigin


def point_of(instance: Instance, origin: CoverOrigin, cover: Iterable[str]) -> dict[str, Rational]:
    roles, chosen = origin.roles, set(cover)
    clauses, system = roles.clauses, roles.clauses.system
    if origin.penalties:
        ones = {element for element, name in origin.penalties.items() if name in chosen}
    elif roles.kind == "set cover":
        ones = set()
    else:
        ones = {instance.elements[i] for i in uncovered(instance, chosen)}
    ones |= chosen.intersection(roles.sets)
    matters = {
        *roles.sets,
        *roles.fixed,
        *roles.uses,
        *roles.linked,
        *clauses.costs,
        *clauses.weights,
    }
    point = dict(system.constants)
    for name, variable in system.variables.items():
        is_one = name in ones or (name in roles.not_sets and roles.fixed.get(name, False))
        point[name] = (
            int(is_one != (name in clauses.complemented)) if name in matters else _any(variable)
        )
    for name, row in system.slacks.items():
        point[name] = 0
        point[name] = ((row.lower or 0) - value_at(row.terms, point)) * row.terms[name]
    if defined := origin.objective_variable:
        point[defined.name] = defined.best_at(point)
    return point


def _any(variable: Range) -> Rational:
    """The value nearest to 0."""
    value = min(max(0, variable.lower), variable.upper)
    return 0 if isinstance(value, float) else value
