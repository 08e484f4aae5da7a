"""The parser of the LP format, as CPLEX defines it and other solvers write it."""

import re
from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Rational

from .decimals import INFINITY, NUMBER, Decimals
from .parsed_model import (
    Limit,
    ParsedModel,
    ParsedRow,
    ParsedVariable,
    Terms,
    add_term,
    require_plain_spaces,
)
from .size import limit_entries

_KEYWORD = re.compile(
    r"\s*(?:(?P<minimize>min(?:imi[sz]e|imum)?)|(?P<maximize>max(?:imi[sz]e|imum)?)"
    r"|(?P<rows>subject\s+to|such\s+that|st\.?|s\.t\.)|(?P<bounds>bounds?)|(?P<end>end)"
    r"|(?P<other>semi(?:s|-continuous)?|sos|pwlobj|(?:general|lazy)\s+constraints|user\s+cuts)"
    r"|(?P<binary>bin(?:ary|aries)?)|(?P<general>gen(?:erals?)?|integers?))(?!\S)(?!\s*:)",
    re.IGNORECASE,
)
# Gurobi's names may have anything in square brackets, as in x[a-b].
_TOKEN = re.compile(
    rf"(?P<number>{NUMBER})|(?P<sign>[+-])|(?P<relation>[<>]=?|=[<>]?)"
    r"|(?P<word>[^-+<>=:*^\s\[\]](?:\[[^\s\]]*\]|[^-+<>=:*^\s])*+)(?P<label>\s*:)?|(?P<mark>\S)"
)
_LINE_WITH_KEYWORD = re.compile(rf"\n(?=[^\S\n]*+[a-z]){_KEYWORD.pattern}", re.IGNORECASE)
_ONLY_WORDS = re.compile(
    r"\s*+([A-Za-z][\w-]*+)(?:\s++(?!(?i:free)\s*$)[^-+<>=:\s][^<>=:\s]*+)*+\s*"
)


class _Token(NamedTuple):
    """A word, number, sign, relation or keyword, with the number of its line.

    `title` is set if the token begins a line that could be the title of an unknown section.
    """

    kind: str
    text: str
    line: int
    title: str = ""


class _Tokens:
    """A stream of tokens, with one token of lookahead in `next`.

    `line` is the line of the last token taken. At the end of the file, `next.kind` is "".
    """

    def __init__(self, text: str, decimals: Decimals) -> None:
        self._rest, self.decimals = _tokens(text), decimals
        self.line = 0
        self.next = next(self._rest)

    def take(self, kind: str) -> str | None:
        """Consume the next token and return its text, if it is of this kind."""
        if self.next.kind != kind:
            return None
        taken, self.next = self.next, next(self._rest)
        self.line = taken.line
        return taken.text

    def need(self, kind: str, what: str) -> str:
        if (text := self.take(kind)) is None:
            raise self.unexpected(what)
        return text

    def unexpected(self, what: str) -> InputError:
        self.line = self.next.line
        if self.next.text in ("[", "^"):
            return InputError("a quadratic term is no part of a covering problem")
        got = quoted(self.next.text) if self.next.kind else "the end of the file"
        return InputError(f"expected {what}, got {got}")

    def refuse_unknown_section(self, parsed: ParsedModel) -> None:
        """Raise at an unknown section, whose title and entries would be read as variables."""
        if self.next.title and self.next.text not in parsed.variables:
            self.line = self.next.line
            raise InputError(
                f"the section {quoted(self.next.title)} is not one that we read; "
                "if that is a variable, indent the line"
            )

    def in_section(self) -> bool:
        return self.next.kind not in ("", *_KEYWORD.groupindex)

    def sign(self) -> int:
        sign = 1
        while (mark := self.take("sign")) is not None:
            sign = -sign if mark == "-" else sign
        return sign

    def value(self) -> Limit:
        return self.sign() * self.decimals.limit(
            self.take("infinity") or self.need("number", "a number")
        )

    def end_line(self) -> None:
        """Require the line to end, or the y of `x >= 1 + y` would begin the next row."""
        if self.in_section() and self.next.line == self.line:
            raise self.unexpected("the end of the line")


def _tokens(text: str) -> Iterator[_Token]:
    lines, margin, last_indent = text.split("\n"), 0, 0
    for at, whole in enumerate(lines, 1):
        line = whole.partition("\\")[0]
        if not (unindented := line.lstrip()):
            continue
        indent, title = len(line) - len(unindented), ""
        if keyword := _KEYWORD.match(line):
            margin = indent
            yield _Token(keyword.lastgroup or "", keyword[0].strip(), at)
        elif words := _ONLY_WORDS.fullmatch(line):
            # A title stands where the last one did, and is a plain word or ends an indented list.
            stands_out = last_indent > indent or re.fullmatch(r"[A-Za-z-]{3,}", words[1])
            if (indent <= margin and stands_out) or words[1].lower() == "scenario":
                title = words[1]
        last_indent = indent
        for match in _TOKEN.finditer(line, keyword.end() if keyword else 0):
            kind, word = match.lastgroup or "", match["word"] or match[0]
            yield _Token("infinity" if word.lower() in INFINITY else kind, word, at, title)
            title = ""
    yield _Token("", "", len(lines))


def parse_lp(text: str, decimals: Decimals | None = None) -> ParsedModel:
    titles = _LINE_WITH_KEYWORD.finditer(text)
    if rows := next((title for title in titles if title["rows"]), None):
        limit_entries(text, rows.end(), next((title.start() for title in titles), len(text)))
    require_plain_spaces(text, r"\\.*")
    tokens, parsed = _Tokens(text, decimals or Decimals()), ParsedModel()
    try:
        _read(tokens, parsed)
    except InputError as error:
        raise InputError(f"line {tokens.line}: {error}") from None
    return parsed


def _read(tokens: _Tokens, parsed: ParsedModel) -> None:
    parsed.maximises = tokens.take("maximize") is not None
    if not parsed.maximises:
        tokens.need("minimize", "Minimize or Maximize, with which CPLEX's LP format begins")
    tokens.take("label")
    parsed.objective, constants = _sum(tokens, parsed)
    parsed.constant = sum(constants)
    if list(parsed.objective) == ["multi", "objectives"]:
        raise InputError("the section 'multi-objectives' is no part of a covering problem")
    tokens.refuse_unknown_section(parsed)
    tokens.need("rows", "+, - or Subject To")
    while _has_more_entries(tokens, parsed):
        _row(tokens, parsed)
    binaries: list[str] = []
    bounded: dict[tuple[str, str], Limit] = {}
    while not tokens.take("end"):
        if tokens.take("bounds"):
            while _has_more_entries(tokens, parsed):
                _bound(tokens, parsed, bounded)
        elif (is_binary := tokens.take("binary")) or tokens.take("general"):
            while _has_more_entries(tokens, parsed):
                name = _variable(tokens, parsed)
                parsed.variables[name].is_integer = True
                binaries += [name] if is_binary else []
        elif (title := tokens.need("other", "Bounds, Binary, General or End")) and (
            tokens.in_section()
        ):
            raise InputError(f"the section {quoted(title)} is no part of a covering problem")
    if tokens.next.kind:
        raise tokens.unexpected("nothing after End")
    parsed.bounded = list(dict.fromkeys(name for name, _ in bounded))
    for name in binaries:
        variable = parsed.variables[name]
        if variable.lower < 0 or 1 < variable.upper < inf:
            raise InputError(
                f"{quoted(name)} is binary but has wider bounds, and solvers differ on which holds"
            )
        variable.upper = min(variable.upper, 1)


def _has_more_entries(tokens: _Tokens, parsed: ParsedModel) -> bool:
    """Whether the current section has another entry."""
    tokens.refuse_unknown_section(parsed)
    return tokens.in_section()


def _variable(tokens: _Tokens, parsed: ParsedModel) -> str:
    """Read a variable's name, and add the variable to the model if it is new."""
    name = tokens.need("word", "a variable")
    if name not in parsed.variables:
        if _KEYWORD.fullmatch(name):
            raise InputError(f"{quoted(name)} is a keyword, so it cannot name a variable")
        parsed.variables[name] = ParsedVariable()
    return name


def _sum(tokens: _Tokens, parsed: ParsedModel) -> tuple[Terms, list[Rational]]:
    """Read a linear expression. Return its terms and, separately, its constants."""
    terms: Terms = {}
    constants: list[Rational] = []
    number = tokens.decimals.number
    while tokens.next.kind in (("sign",) if terms or constants else ("sign", "number", "word")):
        sign, digits = tokens.sign(), tokens.take("number")
        if digits is not None and tokens.next.kind != "word":
            constants.append(sign * number(digits))
        else:
            add_term(terms, _variable(tokens, parsed), sign * number(digits or "1"))
    return terms, constants


def _row(tokens: _Tokens, parsed: ParsedModel) -> None:
    """Read one row. An unnamed row gets its position as its name, which no label can be."""
    line = tokens.next.line
    row = ParsedRow(tokens.take("label") or str(len(parsed.rows) + 1), line)
    row.terms, constants = _sum(tokens, parsed)
    if any(constants):
        raise InputError(f"{row} has a constant on the left, which solvers read in several ways")
    for end, value in _limits_set_by(tokens.need("relation", "+, -, <=, >= or ="), tokens.value()):
        setattr(row, end, value)
    tokens.end_line()
    parsed.add_row(row)


def _bound(tokens: _Tokens, parsed: ParsedModel, bounded: dict[tuple[str, str], Limit]) -> None:
    """Read one entry of the Bounds section.

    `bounded` has the bounds stated so far. Only an infinite one may be replaced by another value.
    """
    ends = []
    if tokens.next.kind != "word":
        value, relation = tokens.value(), tokens.need("relation", "<=, >= or =")
        ends = _limits_set_by(relation.translate(str.maketrans("<>", "><")), value)
    name = _variable(tokens, parsed)
    if not ends and tokens.next.text.lower() == "free":
        tokens.take("word")
        ends = [("lower", -inf), ("upper", inf)]
    elif not ends or tokens.next.kind == "relation":
        ends += _limits_set_by(tokens.need("relation", "<=, >=, = or free"), tokens.value())
    for end, value in ends:
        if bounded.get((name, end), value) not in (value, -inf, inf):
            raise InputError(
                f"{quoted(name)} has two {end} bounds, and solvers differ on which holds"
            )
        bounded[name, end] = value
        setattr(parsed.variables[name], end, value)


def _limits_set_by(relation: str, value: Limit) -> list[tuple[str, Limit]]:
    """Which limits, "lower" or "upper" or both, this relation sets to the value."""
    return [
        (end, value) for end, other in (("lower", "<"), ("upper", ">")) if other not in relation
    ]
