"""Finding the cover in a model, by its structure and never by its names. None of this is trusted.

`inequalities` restates every row as a sum that is at least some number. `clauses` requires these to
be covering rows and at most one target or budget. `roles` tells the sets from the elements, and
`instances` makes the instance. `completion` turns a cover back into a point of the model.

Only if that fails is `presolve` tried, and then an `objective_variable` replaced by its sum. A
stored certificate is about the instance, so a new way of reading must come after all the others.
"""

from contextlib import suppress
from typing import NamedTuple

from partialcover_checks import InputError, Instance
from partialcover_checks.model import Model

from .inequalities import system_of
from .instances import instance_of
from .objective_variable import ObjectiveVariable, objective_variable_in, require_room, substituted
from .presolve import presolved_roles
from .roles import Roles, roles_in


class RecognisedCover(NamedTuple):
    """The instance that was found in a model, and what to tell the user of it.

    `sources` says where the costs and the profits came from. `question_rows` names the rows that
    another target or budget would take the place of.
    """

    instance: Instance
    kind: str
    sources: dict[str, str]
    question_rows: set[str]


def recognise(model: Model) -> RecognisedCover:
    """Find the cover, or raise `InputError` with the first row or variable that fits none."""
    roles, objective_variable = _reading(model)
    _require_whole_ends(model, roles)
    limit, floor = roles.clauses.limit, roles.clauses.floor
    by_row = str(limit.row) if limit else ""
    objective = str(objective_variable.row) if objective_variable else "the objective"
    sources = {
        "set cover": {"cost": objective},
        "partial cover": {"cost": objective, "profit": by_row},
        "a budget": {"cost": by_row, "profit": objective},
        "prize-collecting": {"cost": objective, "profit": objective},
    }[roles.kind]
    rows = {side.row.name for side in (limit, floor) if side}
    rows.update(roles.elements if roles.kind == "set cover" else ())
    for repeat, kept in reversed(roles.clauses.system.repeats):
        if kept in rows:
            rows.add(repeat)
    return RecognisedCover(instance_of(roles, objective_variable), roles.kind, sources, rows)


def _require_whole_ends(model: Model, roles: Roles) -> None:
    """A proof rounds an element's variable towards "covered", so that bound must be whole."""
    for name in roles.elements if roles.kind != "set cover" else ():
        lower, upper, is_integer = model.variables[name]
        end = upper if name in roles.clauses.complemented else lower
        if not is_integer and end is not None and end.denominator != 1:
            raise InputError(f"the variable {name!r} has a bound that is not a whole number")


def _reading(model: Model) -> tuple[Roles, ObjectiveVariable | None]:
    try:
        return _as_written(model), None
    except InputError as error:
        misfit = error
    if roles := presolved_roles(model):  # First, as the objective may be the one set with a cost.
        return roles, None
    if variable := objective_variable_in(model):
        plain = substituted(model, variable)
        try:
            roles = _as_written(plain)
        except InputError as error:
            misfit, roles = error, presolved_roles(plain)
        if roles:
            require_room(variable, roles.clauses)
            return roles, variable
    raise misfit


def _as_written(model: Model) -> Roles:
    try:
        return roles_in(system_of(model))
    except InputError:  # The far side of a range may look like another kind of row.
        with suppress(InputError):
            return roles_in(system_of(model, has_ranges=True))
        raise
