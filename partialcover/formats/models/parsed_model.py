"""A linear model as its file or object states it, in exact numbers."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Rational
from partialcover_checks import model as checker

Limit = Rational | float
"""A variable's bound or a row's side. The only floats are the two infinities."""

Terms = dict[str, Rational]

_ODD_SPACE = re.compile(r"[^\S \t\n\f\v]")


@dataclass(slots=True)
class ParsedVariable:
    """A variable's bounds, and whether it is integer."""

    lower: Limit = 0
    upper: Limit = inf
    is_integer: bool = False


@dataclass(slots=True)
class ParsedRow:
    """The constraint lower ≤ terms ≤ upper. `line` is its line in the file, or 0 if it has none."""

    name: str
    line: int
    terms: Terms = field(default_factory=dict)
    lower: Limit = -inf
    upper: Limit = inf

    def __str__(self) -> str:
        return f"the row {quoted(self.name)}" + (f" (line {self.line})" if self.line else "")


@dataclass
class ParsedModel:
    """The variables, rows and objective that a reader has found. `model` gives the checker's form.

    `variables` are in the order of their first mention, which is how GLPK numbers them. `bounded`
    lists the variables in the order of an LP file's Bounds section, which is how the file's writer
    numbered them. If the default reading changed a number, `as_written` parses the file again and
    keeps every digit.
    """

    variables: dict[str, ParsedVariable] = field(default_factory=dict)
    rows: dict[str, ParsedRow] = field(default_factory=dict)
    objective: Terms = field(default_factory=dict)
    constant: Rational = 0
    maximises: bool = False
    bounded: list[str] = field(default_factory=list, compare=False)
    as_written: "Callable[[], ParsedModel] | None" = field(default=None, compare=False, repr=False)

    def add_row(self, row: ParsedRow) -> None:
        if self.rows.setdefault(row.name, row) is not row:
            raise InputError(f"there are two rows named {quoted(row.name)}")

    def model(self) -> checker.Model:
        """Convert to the checker's immutable `Model`, which has None for an infinite limit."""
        variables = {
            name: checker.Variable(*_finite_limits(name, some), some.is_integer)
            for name, some in self.variables.items()
        }
        rows = {
            name: checker.Row(name, row.terms, *_finite_limits(name, row), row.line)
            for name, row in self.rows.items()
        }
        parts = self.objective, self.constant, self.maximises
        return checker.frozen(checker.Model(variables, rows, *parts))


def _finite_limits(
    name: str, limited: ParsedVariable | ParsedRow
) -> tuple[Rational | None, Rational | None]:
    lower, upper = limited.lower, limited.upper
    if lower == inf or upper == -inf:
        empty = f"the variable {quoted(name)} has no value within its bounds"
        raise InputError(
            f"{limited} asks for infinity" if isinstance(limited, ParsedRow) else empty
        )
    return None if isinstance(lower, float) else lower, None if isinstance(upper, float) else upper


def require_plain_spaces(text: str, ignored: str) -> None:
    """Refuse a no-break space or other unusual space, which a solver reads as part of a name.

    `ignored` is a pattern for the comments, in which any space is allowed.
    """
    if _ODD_SPACE.search(text) and (space := _ODD_SPACE.search(re.sub(ignored, "", text))):
        line = space.string.count("\n", 0, space.start()) + 1
        raise InputError(
            f"line {line}: a solver takes the space U+{ord(space[0]):04X} for part of a name; "
            "write a plain space"
        )


def add_term(terms: Terms, name: str, coefficient: Rational) -> None:
    if name in terms:
        raise InputError(f"{quoted(name)} is twice in one row, which solvers read in several ways")
    terms[name] = coefficient
