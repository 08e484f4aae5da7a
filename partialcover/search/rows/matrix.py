"""A model by position and in whole numbers, and the exact bound that multipliers give on it."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import lcm
from typing import NamedTuple

from partialcover_checks import Rational
from partialcover_checks.exact import common_step
from partialcover_checks.model import Model, Terms

End = Rational | None
Weights = Mapping[int, Rational]


class ScaledRow(NamedTuple):
    """A row or a cut, times the model's `unit`. `source` is the row's name, or the cut's place."""

    terms: Mapping[int, int]
    lower: int | None
    upper: int | None
    source: str | int

    def side(self, weight: Rational | float) -> int | None:
        """The side that a multiplier of this sign uses."""
        return self.lower if weight > 0 else self.upper


class Box(NamedTuple):
    """The bounds of every variable in one case."""

    lower: Sequence[End]
    upper: Sequence[End]


class ScaledModel:
    """A model by position, multiplied by a `unit` that makes all of its numbers whole.

    `constraints` has the `model_rows` first, and then the cuts that are in the LP. `rounded` names
    the continuous variables that the proof may take as integers.
    """

    def __init__(self, model: Model, rounded: Collection[str] = ()) -> None:
        self.model, self.names = model, list(model.variables)
        self.place = {name: j for j, name in enumerate(self.names)}
        variables = model.variables.values()
        self.box = Box([some.lower for some in variables], [some.upper for some in variables])
        self.integers = [j for j, variable in enumerate(variables) if variable.is_integer]
        self.is_whole = [
            some.is_integer or name in rounded for name, some in model.variables.items()
        ]

        rows = model.rows.values()
        sides = (end for row in rows for end in (row.lower, row.upper) if end is not None)
        numbers = chain(model.goal.values(), sides, *(row.terms.values() for row in rows))
        self.unit = lcm(*{number.denominator for number in numbers})
        self.constraints = [self.scaled(row.terms, row.lower, row.upper, row.name) for row in rows]
        self.model_rows = len(self.constraints)
        self.goal = self.scaled(model.goal, None, None, "").terms
        is_on_a_grid = all(self.is_whole[j] for j in self.goal)
        self.grid = common_step(list(model.goal.values())) if is_on_a_grid else Fraction(0)
        """Every value of the goal that matters is a multiple of this, unless it is 0."""

    @cached_property
    def is_monotone(self) -> bool:
        """Whether every upper bound is 0 or absent, and each row's coefficients have one sign."""
        signs = ({a > 0 for a in row.terms.values()} for row in self.constraints[: self.model_rows])
        return not any(self.box.upper) and all(len(some) < 2 for some in signs)

    def scaled(self, terms: Terms, lower: End, upper: End, source: str | int) -> ScaledRow:
        unit, place = self.unit, self.place
        whole = {place[name]: int(a * unit) for name, a in terms.items() if a}
        return ScaledRow(whole, _times(lower, unit), _times(upper, unit), source)

    def bound(self, of_goal: Rational, weights: Weights, box: Box) -> Fraction | None:
        """The bound on `of_goal` × the goal in this box, by the checker's rule.

        None if infinite.
        """
        reduced: dict[int, Rational] = {j: of_goal * c for j, c in self.goal.items()}
        total: Rational = 0
        for k, weight in weights.items():
            if (side := (row := self.constraints[k]).side(weight)) is None:
                return None
            total += weight * side
            for j, coefficient in row.terms.items():
                reduced[j] = reduced.get(j, 0) - weight * coefficient
        lower, upper = box
        for j, left in reduced.items():
            if left:
                if (end := lower[j] if left > 0 else upper[j]) is None:
                    return None
                total += left * end
        return Fraction(total, self.unit)

    def value(self, point: Sequence[Rational]) -> Fraction:
        return Fraction(sum(c * point[j] for j, c in self.goal.items()), self.unit)

    def is_feasible(self, point: Sequence[Rational]) -> bool:
        if any(point[j].denominator != 1 for j in self.integers):
            return False
        used = {j: x for j, x in enumerate(point) if x}
        sums = (
            (sum(row.terms[j] * used[j] for j in row.terms.keys() & used.keys()), *row[1:3])
            for row in self.constraints[: self.model_rows]
        )
        return all(
            (lower is None or lower <= value) and (upper is None or value <= upper)
            for value, lower, upper in chain(zip(point, *self.box, strict=True), sums)
        )


def _times(end: End, unit: int) -> int | None:
    return None if end is None else int(end * unit)
