"""Which variables are sets and which stand for elements, and so which problem a model poses."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Literal

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError
from partialcover_checks.model import Terms

from .clauses import Clauses, likely_limit
from .inequalities import RowSide, System

CoverKind = Literal["set cover", "partial cover", "a budget", "prize-collecting"]


class Roles:
    """One way to read the clauses as a cover.

    If it has no `faults`, it means the same as the model.

    `elements` has each element's sets, by the name of its variable, or in set cover of its row.
    `rows` has the side that says so, by the same name.
    """

    def __init__(self, clauses: Clauses, kind: CoverKind) -> None:
        self.clauses, self.kind = clauses, kind
        costs, weights, variables = clauses.costs, clauses.weights, clauses.system.variables
        self.of_sets: Terms = weights if kind == "a budget" else costs
        self.of_elements: Terms = costs if kind == "a budget" else weights
        self.fixed = dict(clauses.fixed)
        self.uses = Counter(name for _, names in clauses.rows for name in names)
        self.linked = Counter(name for link in clauses.links for name in link.terms)
        self.not_sets = clauses.complemented.union(
            clauses.idle,
            self.of_elements,
            (name for name in variables if not variables[name].is_integer),
        )
        self.elements: dict[str, list[str]] = {}
        self.rows: dict[str, RowSide] = {}
        self.faults = [*self._variable_faults(), *self._take_rows(), *self._floor_faults()]
        self.faults += (f"{link.row} may bind" for link in filter(self._may_bind, clauses.links))
        self.sets = [name for name in variables if name not in self.not_sets]

    def _variable_faults(self) -> Iterator[str]:
        charged: Terms = {} if self.kind == "prize-collecting" else self.of_sets
        for name, variable in self.clauses.system.variables.items():
            if name not in self.not_sets or not (self.uses[name] or self.fixed.get(name)):
                continue
            if self.kind == "set cover" or self.uses[name] > 1 or name in charged:
                if variable.is_integer or name in self.clauses.complemented:
                    yield f"the variable {quoted(name)} is neither a set nor just one element"
                else:
                    yield f"the variable {quoted(name)} is a set that may be fractional"

    def _take_rows(self) -> Iterator[str]:
        if self.kind == "set cover":
            self.elements = {side.row.name: names for side, names in self.clauses.rows}
            self.rows = {side.row.name: side for side, _ in self.clauses.rows}
            return
        for _, names in self.clauses.rows:
            if self.not_sets.isdisjoint(names):
                self._meet_without_an_element(names)
        for side, names in self.clauses.rows:
            row = side.row
            own = [name for name in names if name in self.not_sets]
            sets = [name for name in names if name not in self.not_sets]
            may_be_left = own and self.fixed.get(own[0], True)
            if own[1:]:
                yield f"{row} has {quoted(own[0])} and {quoted(own[1])}, and neither is a set"
            elif not may_be_left and not any(map(self.fixed.get, sets)):
                yield f"{row} must be covered while others need not be, which is a side constraint"
            elif own:
                self.elements[own[0]], self.rows[own[0]] = sets, side
        for name in self.clauses.system.variables:
            if name in self.not_sets and self.fixed.get(name):
                self.elements[name] = []  # It is fixed as uncovered.
                self.rows.pop(name, None)

    def _meet_without_an_element(self, names: list[str]) -> None:
        """Account for a clause in which every variable looks like a set.

        A variable that is only here and costs nothing is an element of no profit. Of several, the
        one with the most links is taken. A binary r with a penalty is taken for an element only if
        other elements have a y. Otherwise, a clause of one set includes that set.
        """
        clauses = self.clauses
        may_cost = self.kind == "prize-collecting" and clauses.is_presolved and clauses.complemented
        lone = [
            name
            for name in reversed(names)
            if self.uses[name] == 1 and name not in self.fixed
            if may_cost or name not in self.of_sets
        ]
        if lone:
            self.not_sets.add(max(lone, key=self.linked.__getitem__))
        elif len(names) == 1:
            self.fixed.setdefault(names[0], True)

    def _floor_faults(self) -> Iterator[str]:
        floor = self.clauses.floor
        if floor and (self.kind != "a budget" or not self.not_sets.isdisjoint(floor.terms)):
            yield f"{floor.row} is a side constraint: only the number of sets may be held up"

    def _may_bind(self, link: RowSide) -> bool:
        """Whether completing some cover to a point could break this link.

        It cannot if the link is about one element and its own sets, and allows both that element
        alone and all of those sets.
        """
        own = next((name for name in link.terms if name in self.not_sets), None)
        if own not in self.rows or self.kind == "set cover":
            return True
        sets = {name: a for name, a in link.terms.items() if name != own}
        is_its_own = sets.keys() <= set(self.elements[own])
        return not is_its_own or min(link.terms[own], sum(sets.values())) < link.least


def roles_in(system: System) -> Roles:
    """Find the roles.

    Two readings that both fit have the same optimum, so the usual one is taken.
    """
    if (limit := likely_limit(system)) is not None:
        if len(limit.terms) > 1 and not system.always_holds(limit):
            return roles_of(Clauses(system, limit))
        with suppress(InputError):  # Such a row may be no more than a bound.
            roles = roles_of(Clauses(system, limit))
            if roles.sets or roles.kind != "prize-collecting":
                return roles
    return roles_of(Clauses(system, None))


def roles_of(clauses: Clauses) -> Roles:
    if clauses.limit is None:
        return _best(clauses, "set cover", "prize-collecting")
    if not clauses.costs.keys().isdisjoint(clauses.weights):  # Then the limit always holds.
        return _best(clauses, "prize-collecting")
    if clauses.system.maximises or clauses.constant < 0:
        return _best(clauses, "a budget", "partial cover")
    return _best(clauses, "partial cover", "a budget")


def _best(clauses: Clauses, *kinds: CoverKind) -> Roles:
    """The first kind that fits. If none does, the one with the fewest faults says why."""
    faults = []
    for kind in kinds:
        roles = Roles(clauses, kind)
        if not roles.faults:
            return roles
        faults.append(roles.faults)
    raise InputError(min(faults, key=len)[0])
