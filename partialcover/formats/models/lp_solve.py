"""The parser of lp_solve's own LP format. It refuses whatever lp_solve's versions disagree on."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import inf

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted, simplest
from partialcover_checks import InputError, Rational

from .decimals import INFINITY, NUMBER, Decimals
from .parsed_model import Limit, ParsedModel, ParsedRow, ParsedVariable, Terms, require_plain_spaces
from .size import limit_entries

_COMMENT = r"(?s:/\*.*?(?:\*/|\Z))|//.*"
_NAME = r"[A-Za-z_][\w\[\]{}/.&#$%~'@^]*+"
_SENSE = r"(?i:(max|min)(?:imi[sz]e|imum)?)\s*:"
_LABEL = re.compile(rf"({_NAME})\s*:")
_SECTION = re.compile(r"(?i:(int|integer|bin|binary|free|sec|sin|sos[12]?))\s+(?=[A-Za-z_])")
_TERM = re.compile(
    rf"(?P<signs>[-+\s]*+)(?:(?P<number>{NUMBER})\s*+(?:\*\s*+(?={_NAME}))?)?(?P<name>{_NAME})?\s*"
)
_INFINITY = re.compile(r"(?i)\s*([+-])\s*inf(?:inity)?\s*")
_ENDS = {">": ["lower"], "<": ["upper"], "=": ["lower", "upper"]}
_MIRRORED = {">": "<", "<": ">", "=": "="}


def is_lp_solve(text: str) -> bool:
    """Whether an LP file is in lp_solve's format, and not in CPLEX's.

    CPLEX's format has no // or /* comment, has no colon after its sense, and ends with End.
    """
    return bool(re.match(rf"\s*(/[*/]|{_SENSE})", text)) or text[-200:].rstrip().endswith(";")


def parse_lp_solve(text: str, decimals: Decimals) -> ParsedModel:
    text = re.sub(_COMMENT, _blanked, text)
    declarations = re.search(rf";\s*{_SECTION.pattern}", text)
    limit_entries(text, text.find(";") + 1, declarations.start() if declarations else len(text))
    require_plain_spaces(text, _COMMENT)
    reader = _Reader(decimals)
    try:
        reader.read(text)
    except InputError as error:
        raise InputError(f"line {reader.line}: {error}") from None
    return reader.parsed


def _blanked(comment: re.Match[str]) -> str:
    """A space in place of a comment, with its line breaks kept so that line numbers hold."""
    if comment[0].startswith("/*") and not comment[0][2:].endswith("*/"):
        raise InputError("a comment has no */; is the file cut short?")
    return " " + "\n" * comment[0].count("\n")


class _Reader:
    """Reads statements into `parsed`. `line` is that of the current statement, for errors."""

    def __init__(self, decimals: Decimals) -> None:
        self.decimals, self.parsed, self.line = decimals, ParsedModel(), 1
        self.bounds: dict[str, dict[str, Limit]] = {}

    def read(self, text: str) -> None:
        statements, is_declaring = self._statements(text), False
        self._objective(next(statements, ""))
        for statement in statements:
            if section := _SECTION.match(statement):
                is_declaring = True
                self._declare(section[1], statement[section.end() :].replace(",", " ").split())
            elif is_declaring:
                raise InputError(f"expected int, bin or free, got {quoted(statement)}")
            else:
                self._constraint(statement)

    def _statements(self, text: str) -> Iterator[str]:
        *statements, rest = text.split(";")
        for whole in statements:
            statement = whole.lstrip()
            self.line += whole.count("\n", 0, len(whole) - len(statement))
            yield statement
            self.line += statement.count("\n")
        if rest.strip():
            self.line += rest.count("\n", 0, len(rest) - len(rest.lstrip()))
            raise InputError("the last statement has no semicolon; is the file cut short?")

    def _objective(self, statement: str) -> None:
        if not (sense := re.match(_SENSE, statement)):
            raise InputError("expected min: or max:, since lp_solve's versions differ without one")
        self.parsed.maximises = sense[1].lower() == "max"
        terms, self.parsed.constant = self._sum(statement[sense.end() :])
        self.parsed.objective = _summed_by_variable(terms)

    def _sum(self, text: str) -> tuple[list[tuple[str, Rational]], Rational]:
        """Read a linear expression. Return its terms and the sum of its constants."""
        terms: list[tuple[str, Rational]] = []
        constant: Rational = 0
        text, at = text.strip(), 0
        while at < len(text):
            term = _TERM.match(text, at)
            if not term or not (term["number"] or term["name"]) or (at and not term["signs"]):
                what = "+ or - and a term" if at else "a term"
                raise InputError(f"expected {what}, got {quoted(text[at:])}")
            value = (-1) ** term["signs"].count("-") * self.decimals.number(term["number"] or "1")
            if name := term["name"]:
                if name.lower() in INFINITY:
                    raise InputError(f"{quoted(name)} must have a sign, and be a whole side")
                self.parsed.variables.setdefault(name, ParsedVariable())
                terms.append((name, value))
            else:
                constant += value
            at = term.end()
        return terms, constant

    def _side(self, text: str) -> tuple[list[tuple[str, Rational]], Limit]:
        if infinity := _INFINITY.fullmatch(text):
            return [], inf if infinity[1] == "+" else -inf
        if not text.strip():
            raise InputError("a side of the constraint is missing")
        terms, constant = self._sum(text)
        return terms, constant if terms else self.decimals.as_limit(constant)

    def _constraint(self, statement: str) -> None:
        label = _LABEL.match(statement)
        parts = re.split(r"(<|>|=)(?:(?<!=)=)?", statement[label.end() if label else 0 :])
        if len(parts) not in (3, 5):
            raise InputError(f"expected a constraint with <=, >= or =, got {quoted(statement)}")
        if label and len(parts) == 3 and not parts[0].strip():
            return self._range(label[1], parts[1], parts[2])
        sides, relations = list(map(self._side, parts[::2])), parts[1::2]
        if len(sides) == 3 and (sides[0][0] or sides[2][0] or set(relations) not in ({"<"}, {">"})):
            raise InputError("a range has a number at each end, and <= twice or >= twice")
        if len(sides) == 3 and sides[1][1]:
            raise InputError("a range has a constant in the middle, which lp_solve may misplace")
        ends: dict[str, Limit] = {}
        for (left, right), relation in zip(pairwise(sides), relations, strict=True):
            if not left[0]:
                left, right, relation = right, left, _MIRRORED[relation]
            terms = [*left[0], *((name, -value) for name, value in right[0])]
            if not terms or isinstance(left[1], float):
                raise InputError("the constraint has no variable")
            end = right[1] if isinstance(right[1], float) else right[1] - left[1]
            ends |= dict.fromkeys(_ENDS[relation], end)
        if len(terms) == 1 and not label:
            return self._bound(*terms[0], ends, is_equality="=" in relations)
        name = label[1] if label else str(len(self.parsed.rows) + 1)
        lower, upper = ends.get("lower", -inf), ends.get("upper", inf)
        return self.parsed.add_row(
            ParsedRow(name, self.line, _summed_by_variable(terms), lower, upper)
        )

    def _range(self, name: str, relation: str, side: str) -> None:
        """Read a statement such as `name: <= 5`, which gives an earlier row its other side."""
        row, (terms, value) = self.parsed.rows.get(name), self._side(side)
        if row is None or terms:
            raise InputError(f"expected an earlier row's name and a number, got {quoted(name)}")
        for end in _ENDS[relation]:
            if getattr(row, end) not in (-inf, inf):
                raise InputError(f"{row} has two {end} sides")
            setattr(row, end, value)

    def _bound(
        self, name: str, factor: Rational, ends: dict[str, Limit], is_equality: bool
    ) -> None:
        """Read an unnamed relation with one term, which lp_solve takes as a variable's bound.

        Unlike a row, it can replace the default lower bound of 0.
        """
        if not factor:
            raise InputError(f"the bound of {quoted(name)} has the coefficient 0")
        for end, side in ends.items():
            if isinstance(side, float):
                value: Limit = side if factor > 0 else -side
            else:
                value = simplest(Fraction(side) / factor)
            if is_equality and value < 0:
                raise InputError(
                    f"{quoted(name)} equals a negative number, which is a bound to some versions "
                    "of lp_solve and a row to others"
                )
            self._set(name, end if factor > 0 else "lower" if end == "upper" else "upper", value)

    def _set(self, name: str, end: str, value: Limit) -> None:
        if self.bounds.setdefault(name, {}).setdefault(end, value) != value:
            raise InputError(
                f"{quoted(name)} has two {end} bounds, and lp_solve keeps only one; "
                "a relation that has a name is a row, and always holds"
            )
        setattr(self.parsed.variables[name], end, value)

    def _declare(self, section: str, names: list[str]) -> None:
        kind = section.lower()[:3]
        if kind not in ("int", "bin", "fre"):
            raise InputError(f"the section {quoted(section)} is no part of a covering problem")
        for name in names:
            if not re.fullmatch(_NAME, name):
                raise InputError(f"expected a variable, got {quoted(name)}")
            if name not in self.parsed.variables:
                note(f"line {self.line}: {quoted(name)} is in no row, so lp_solve ignores it")
                continue
            self.parsed.variables[name].is_integer |= kind != "fre"
            if kind != "int":
                self._set(name, "lower", 0 if kind == "bin" else -inf)
                self._set(name, "upper", 1 if kind == "bin" else inf)


def _summed_by_variable(terms: list[tuple[str, Rational]]) -> Terms:
    """Add up the coefficients of a variable that occurs several times, as lp_solve does."""
    sums: Terms = {}
    for name, value in terms:
        sums[name] = sums.get(name, 0) + value
    return sums
