"""The parser of the MPS format, free or fixed. It refuses whatever solvers disagree on."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from math import inf
from typing import cast

from partialcover.basics.messages import remark
from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Rational
from partialcover_checks.instance import limit_pairs

from .decimals import Decimals
from .parsed_model import (
    Limit,
    ParsedModel,
    ParsedRow,
    ParsedVariable,
    add_term,
    require_plain_spaces,
)

_SENSES = {"MIN": False, "MINIMIZE": False, "MAX": True, "MAXIMIZE": True}
_FIXED = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12})")
_VALUELESS: dict[str, dict[str, Limit]] = {
    "BV": {"lower": 0, "upper": 1},
    "FR": {"lower": -inf, "upper": inf},
    "MI": {"lower": -inf},
    "PL": {"upper": inf},
}
_VALUED = {
    "LO": ["lower"], "LI": ["lower"], "UP": ["upper"], "UI": ["upper"], "FX": ["lower", "upper"],
}  # fmt: skip


def parse_mps(text: str, decimals: Decimals | None = None) -> ParsedModel:
    """Parse free MPS, or if that fails fixed MPS, in which a name may contain spaces."""
    require_plain_spaces(text, r"(?m)^(\*|NAME ).*")
    decimals = decimals or Decimals()
    try:
        return _Reader(decimals).read(text, str.split)
    except InputError:
        for fields in _fixed_fields, _padded_fields:
            with suppress(InputError):
                return _Reader(decimals).read(text, fields)
        raise


def _fixed_fields(line: str) -> list[str]:
    if not (match := _FIXED.fullmatch(line.rstrip().ljust(61))):
        raise InputError("the line is not in fixed format")
    return list(filter(None, map(str.strip, match.groups())))


def _padded_fields(line: str) -> list[str]:
    """Split a line of CPLEX's widened fixed format.

    It leaves two spaces or more after each field but the first.
    """
    if line[0] != " " or line[3:4] != " ":
        raise InputError("the line is not in fixed format")
    return [*line[:4].split(), *re.split(r" {2,}", line[4:].strip())]


class _Reader:
    """Collects the sections of one file, and then works out each row's sides and each bound."""

    def __init__(self, decimals: Decimals) -> None:
        self.decimals = decimals
        self.parsed = ParsedModel()
        self.line = self.entries = 0
        self.kinds: dict[str, str] = {}
        self.senses: list[bool] = []
        self.in_markers = False
        self.vectors: dict[str, str] = {}
        self.sides: dict[str, dict[str, Limit]] = {"RHS": {}, "RANGES": {}}
        self.bounds: dict[str, dict[str, Limit]] = {}

    def read(self, text: str, fields: Callable[[str], list[str]]) -> ParsedModel:
        readers: dict[str, Callable[[list[str]], None]] = {
            "OBJSENSE": self._sense,
            "ROWS": self._row,
            "COLUMNS": self._column,
            "RHS": lambda words: self._side("RHS", words),
            "RANGES": lambda words: self._side("RANGES", words),
            "BOUNDS": self._bound,
        }
        try:
            for section, line in self._records(text):
                if section not in readers:
                    raise InputError(
                        f"the section {quoted(section)} is no part of a covering problem"
                    )
                readers[section](line.split() if section == "OBJSENSE" else fields(line))
        except InputError as error:
            raise InputError(f"line {self.line}: {error}") from None
        self._settle_rows()
        self._settle_bounds()
        self._settle_sense(text)
        return self.parsed

    def _records(self, text: str) -> Iterator[tuple[str, str]]:
        """Yield each line of data, with the title of its section."""
        section = ""
        for self.line, line in enumerate(text.split("\n"), 1):
            if not (words := line.split()) or line.startswith("*"):
                continue
            title = "" if line[0].isspace() else words[0].upper()
            if section == "ENDATA":
                raise InputError(f"expected nothing after ENDATA, got {quoted(line)}")
            if title == "OBJSENSE" and words[1:]:
                yield title, " ".join(words[1:])
            elif title and len(words) == 1 and title not in _SENSES:
                section = title
            elif title != "NAME" or section not in ("", "OBJSENSE"):
                if section in ("", "NAME"):
                    raise InputError(f"expected ROWS, got {quoted(line)}")
                yield section, line
        if section != "ENDATA":
            raise InputError("there is no ENDATA; is the file cut short?")

    def _sense(self, words: list[str]) -> None:
        if (word := " ".join(words).upper()) not in _SENSES:
            raise InputError(f"expected MIN or MAX, got {quoted(word)}")
        self.senses.append(_SENSES[word])

    def _row(self, words: list[str]) -> None:
        if len(words) != 2 or words[0].upper() not in ("N", "L", "G", "E"):
            raise InputError(f"expected N, L, G or E and a name, got {quoted(' '.join(words))}")
        self.parsed.add_row(ParsedRow(words[1], self.line))
        self.kinds[words[1]] = words[0].upper()

    def _column(self, words: list[str]) -> None:
        name, variables = words[0], self.parsed.variables
        if words[1:] in (["'MARKER'", "'INTORG'"], ["'MARKER'", "'INTEND'"]):
            self.in_markers = words[2] == "'INTORG'"
            return
        if name not in variables:
            variables[name] = ParsedVariable(is_integer=self.in_markers)
        elif name != next(reversed(variables)) or variables[name].is_integer != self.in_markers:
            raise InputError(f"the entries of {quoted(name)} are not together")
        for row, value in self._pairs(words[1 : words.index("$") if "$" in words else None]):
            add_term(self.parsed.rows[row].terms, name, self.decimals.number(value))
            self.entries += self.kinds[row] != "N"
        limit_pairs(self.entries)

    def _side(self, section: str, words: list[str]) -> None:
        self._require_one_vector(section, words.pop(0) if len(words) % 2 else "")
        for row, value in self._pairs(words):
            if row in self.sides[section]:
                raise InputError(f"the row {quoted(row)} is twice in {section}")
            read = self.decimals.number if self.kinds[row] == "N" else self.decimals.limit
            self.sides[section][row] = read(value)

    def _pairs(self, words: list[str]) -> Iterator[tuple[str, str]]:
        if len(words) not in (2, 4):
            raise InputError("expected a name, and then one or two rows, each with a number")
        for row, value in zip(words[::2], words[1::2], strict=True):
            if row not in self.kinds:
                raise InputError(f"ROWS has no {quoted(row)}")
            yield row, value

    def _bound(self, words: list[str]) -> None:
        kind, names = words[0].upper(), words[1:]
        if kind in _VALUED and len(names) in (2, 3):
            bounds = dict.fromkeys(_VALUED[kind], self.decimals.limit(names.pop()))
        elif kind in _VALUELESS and len(names) in (1, 2, 3):
            bounds, names = _VALUELESS[kind], names[:2]  # Some write a value, which means nothing.
        else:
            kinds = ", ".join([*_VALUED, *_VALUELESS])
            raise InputError(f"expected a bound ({kinds}), got {quoted(' '.join(words))}")
        self._require_one_vector("BOUNDS", "".join(names[:-1]))
        if (name := names[-1]) not in self.parsed.variables:
            raise InputError(f"COLUMNS has no {quoted(name)}")
        for end, value in bounds.items():
            if self.bounds.setdefault(name, {}).setdefault(end, value) != value:
                raise InputError(f"{quoted(name)} has two {end} bounds")
        self.parsed.variables[name].is_integer |= kind in ("BV", "LI", "UI")

    def _require_one_vector(self, section: str, name: str) -> None:
        if self.vectors.setdefault(section, name) != name:
            raise InputError(f"{section} has a second vector, {quoted(name)}")

    def _settle_rows(self) -> None:
        """Set each row's sides from its type, RHS and RANGES, and set the objective.

        The first N row is the objective. Any other N row is kept, with no sides.
        """
        parsed, sides, ranges = self.parsed, self.sides["RHS"], self.sides["RANGES"]
        for name, kind in self.kinds.items():
            if kind != "N":
                side, width = sides.get(name, 0), ranges.get(name)
                if width is None:
                    other = {"L": -inf, "G": inf, "E": side}[kind]
                elif isinstance(side, float):
                    raise InputError(f"{parsed.rows[name]} has a range from infinity")
                else:
                    size = max(width, -width)
                    step = {"L": -size, "G": size, "E": width}[kind]
                    other = (
                        step if isinstance(step, float) else side + self.decimals.width(side, step)
                    )
                parsed.rows[name].lower, parsed.rows[name].upper = sorted([side, other])
        if free := [name for name, kind in self.kinds.items() if kind == "N"]:
            parsed.objective = parsed.rows[free[0]].terms
            parsed.constant = -cast(Rational, sides.get(free[0], 0))
        if others := [name for name in free[1:] if name in sides]:
            raise InputError(f"RHS has {quoted(others[0])}, which some take for the objective")

    def _settle_bounds(self) -> None:
        """Set each variable's bounds. An integer variable that BOUNDS never names is binary."""
        for name, variable in self.parsed.variables.items():
            bounds = self.bounds.get(name, {"upper": 1} if variable.is_integer else {})
            variable.lower, variable.upper = bounds.get("lower", 0), bounds.get("upper", inf)

    def _settle_sense(self, text: str) -> None:
        """Take the objective's sense from OBJSENSE, or from the comment that PuLP writes."""
        comments = re.findall(r"(?mi)^\*SENSE: *(minimize|maximize)", text)
        senses = {*self.senses, *(_SENSES[word.upper()] for word in comments)}
        if len(senses) > 1:
            raise InputError("the file says both to minimise and to maximise")
        self.parsed.maximises = True in senses
        if self.parsed.maximises and not self.senses:
            remark("the model maximises, as PuLP's comment says; a solver must be told so")
