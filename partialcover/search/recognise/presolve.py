"""Recognising a cover that has redundant rows, links such as x ≤ y, or fixed elements.

This rests on one fact. Once each y is complemented, every row of a cover has terms of one sign. A
clause bounds its variables from below, and the limit and the links bound theirs from above.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from partialcover_checks import InputError, Rational
from partialcover_checks.model import Model

from .clauses import Clauses
from .inequalities import (
    Range,
    RowSide,
    System,
    is_equality,
    narrowed,
    system_of,
    with_constants,
)
from .roles import Roles, roles_of

_LIMITS_TRIED = 4
"""In a small model, a link can look just like the limit. Each try reads the whole model."""


def presolved_roles(model: Model) -> Roles | None:
    for system, complemented in _systems(model):
        for limit in [*_likely_limits(system, complemented), None]:
            with suppress(InputError):
                return roles_of(Clauses(system, limit, complemented))
    return None


def _systems(model: Model) -> Iterator[tuple[System, set[str]]]:
    """The model as a system with its complemented variables, and then without its fixed ones.

    The first keeps a fixed element as an element, so that the instance has all that was written.
    The second makes it a constant. A variable that could be a set always stays, with its value as
    its bounds.
    """
    system = _without_repeats(system_of(model))
    complemented = _complemented(system)
    yield system, complemented
    if not (fixed := dict(_fixed(system))):
        return
    system = replace(
        system,
        variables=system.variables | {name: Range(at, at, True) for name, at in fixed.items()},
        inequalities=[
            side
            for side in system.inequalities
            if len(side.terms) != 1 or fixed.keys().isdisjoint(side.terms)
        ],
    )
    constants = {
        name: value
        for name, value in fixed.items()
        if name in complemented or not model.variables[name].is_integer or value not in (0, 1)
    }
    yield _without_repeats(with_constants(system, constants)), complemented - constants.keys()


def _fixed(system: System) -> Iterator[tuple[str, Rational]]:
    """The variables that are fixed by their bounds, or by a row such as y ≥ 1, with values."""
    ranges = dict(system.variables)
    for side in system.inequalities:
        if len(side.terms) == 1:
            (name,) = side.terms
            ranges[name] = narrowed(ranges[name], side)
    for name, left in ranges.items():
        if left.lower == left.upper and not isinstance(left.lower, float):
            yield name, left.lower


def _without_repeats(system: System) -> System:
    """Of the sides whose terms are in proportion, keep only the first of the tightest."""
    tightest: dict[frozenset[tuple[str, Rational]], tuple[Rational, RowSide]] = {}
    repeats = list(system.repeats)
    for side in system.inequalities:
        terms, least = side.terms, side.least
        if (unit := min((max(a, -a) for a in terms.values()), default=1)) != 1:
            terms = {name: Fraction(a, unit) for name, a in terms.items()}
            least = Fraction(least, unit)
        key = frozenset(terms.items())
        if key in tightest:
            kept, dropped = sorted([tightest[key], (least, side)], key=lambda pair: -pair[0])
            tightest[key] = kept
            repeats.append((dropped[1].row.name, kept[1].row.name))
        else:
            tightest[key] = least, side
    return replace(system, inequalities=[side for _, side in tightest.values()], repeats=repeats)


def _complemented(system: System) -> set[str]:
    """The variables to complement, so that every row has terms of one sign.

    The objective settles this for its own variables, and each row passes it on to the others. In a
    component that the objective does not reach, the variable that is most like a set is taken to be
    one.
    """
    sides = [s for s in system.inequalities if len(s.terms) > 1 and not system.always_holds(s)]
    places, as_set = defaultdict[str, list[int]](list), Counter[str]()
    for k, side in enumerate(sides):
        for name in side.terms:
            places[name].append(k)
        raised = [name for name, a in side.terms.items() if a > 0]
        if len(raised) > 1 and len(side.terms) - len(raised) <= 1 and _forbids_one_case(side):
            as_set.update(raised)

    def likelihood(name: str) -> tuple[bool, int, int]:
        return system.variables[name].is_integer, as_set[name], len(places[name])

    is_complemented = {name: value < 0 for name, value in system.objective.items()}
    seen: set[int] = set()
    for start in chain(system.objective, sorted(places, key=likelihood, reverse=True)):
        is_complemented.setdefault(start, False)
        reached = [start]
        for name in reached:
            for k in places[name]:
                if k not in seen:
                    seen.add(k)
                    terms = sides[k].terms
                    holds_up = (terms[name] > 0) != is_complemented[name]
                    new = {
                        n: (a > 0) != holds_up for n, a in terms.items() if n not in is_complemented
                    }
                    is_complemented |= new
                    reached += new
    return {name for name in is_complemented if is_complemented[name]}


def _forbids_one_case(side: RowSide) -> bool:
    """Whether it rules out just one choice of 0 and 1 for its variables, as a clause does."""
    values = side.terms.values()
    return set(map(abs, values)) == {side.least - sum(a for a in values if a < 0)}


def _likely_limits(system: System, complemented: set[str]) -> list[RowSide]:
    """The sides that bound from above only what is not in the objective. Likely links come last."""
    candidates, clauses = [], defaultdict[str, list[RowSide]](list)
    for side in system.inequalities:
        if any((a > 0) != (name in complemented) for name, a in side.terms.items()):
            for name in side.terms:
                clauses[name].append(side)
        elif system.objective.keys().isdisjoint(side.terms) and (
            is_equality(side.row) or not system.always_holds(side)
        ):
            candidates.append(side)

    def rank(side: RowSide) -> tuple[bool, int]:
        own = (clauses[name][0] for name in side.terms if len(clauses[name]) == 1)
        return any(side.terms.keys() <= clause.terms.keys() for clause in own), -len(side.terms)

    return sorted(candidates, key=rank)[:_LIMITS_TRIED]
