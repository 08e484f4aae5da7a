"""Writing numbers, lists and theorems as Coq terms, in forms that Coq reads quickly."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count

from partialcover_checks import Dual, Rational
from partialcover_checks.exact import as_integers

_NEW_LINE = "\n  "
_SCOPES = {"int": "%uint63", "Z": "%Z"}
_PART_LENGTH = 2000
"""The most characters in one list's definition. Coq takes more than linear time over a list."""

_PRIMITIVE_LIMIT = 2**62
_DECIMAL_LIMIT = 10**60
"""Larger numbers are written in hexadecimal, which Coq reads in linear time."""


def number(value: Rational) -> str:
    """A rational as a Coq term, to be read in `Q_scope`."""
    if value.denominator == 1 and 0 <= value < _DECIMAL_LIMIT:
        return str(value.numerator)
    return f"({integer(value.numerator)} # {integer(value.denominator)})"


def term(coefficient: Rational, variable: int) -> str:
    if coefficient.denominator == 1 and abs(coefficient.numerator) < _PRIMITIVE_LIMIT:
        return f"{'minus' if coefficient < 0 else 'plus'} {abs(coefficient.numerator)} {variable}"
    return f"times {number(coefficient)} {variable}"


class TermWriter:
    """Writes Coq lists. It cuts a long one into parts, which `define` writes before their use."""

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._numbers = count(1)

    def define(self, name: str, term: str) -> str:
        """A definition, preceded by those of the parts that were cut since the last one."""
        parts, self._parts = self._parts, []
        return f"{''.join(parts)}Definition {name} := {term}.\n"

    def lines(self, kind: str, items: Iterable[str]) -> str:
        return self.listed(kind, items, _NEW_LINE)

    def places(self, positions: Iterable[int], ids: Sequence[str] | None = None) -> str:
        """A list of positions. With `ids`, each is on its own line, with its id in a comment."""
        if ids is None:
            return f"(places {self.listed('int', map(str, positions))})"
        return f"(places {self.lines('int', (f'{k} {comment(ids[k])}' for k in positions))})"

    def numbers(self, values: Sequence[Rational], ids: Sequence[str] | None = None) -> str:
        """A list of rationals over one denominator, which Coq adds up fastest."""
        numerators, unit = as_integers(values)
        gap, items = " ", list(map(integer, numerators))
        if ids is not None:
            gap, items = _NEW_LINE, named(items, ids)
        if all(0 <= numerator < _PRIMITIVE_LIMIT for numerator in numerators):
            return f"(over {integer(unit)} (integers {self.listed('int', items, gap)}))"
        return f"(over {integer(unit)} {self.listed('Z', items, gap)})"

    def members(self, covers: Sequence[Sequence[int]], ids: Sequence[str]) -> str:
        return self.lines("(list N)", named(map(self.places, covers), ids))

    def dual(self, dual: Dual[int]) -> str:
        payments = self.weights(dual.y)
        return f"{{| multiplier := {number(dual.multiplier)}; payments := {payments} |}}"

    def weights(self, weights: Mapping[int, Rational], unit: int | None = None) -> str:
        """A sparse vector. `unit` is the common denominator to use, by default the least."""
        if not weights:
            return "[]"
        unit = unit or as_integers(list(weights.values()))[1]
        whole = {k: w.numerator * (unit // w.denominator) for k, w in weights.items()}
        if max(unit, *map(abs, whole.values())) >= _PRIMITIVE_LIMIT:
            numerators = self.listed("Z", map(integer, whole.values()))
            return f"(combine {self.places(whole)} (over {integer(unit)} {numerators}))"
        above = self.listed("int", (f"{k}; {n}" for k, n in whole.items() if n >= 0))
        below = self.listed("int", (f"{k}; {-n}" for k, n in whole.items() if n < 0))
        return f"(sparse {unit} {above} {below})"

    def listed(self, kind: str, items: Iterable[str], gap: str = " ") -> str:
        """A list of items of this Coq type, cut into parts if it is long."""
        pieces: list[list[str]] = [[]]
        length = 0
        for item in items:
            if length > _PART_LENGTH:
                pieces.append([])
                length = 0
            pieces[-1].append(item)
            length += len(item) + 2
        opening, closing = f"[{gap}" if gap == _NEW_LINE else "[", f"]{_SCOPES.get(kind, '')}"
        writer = [opening + f";{gap}".join(piece) + closing if piece else "[]" for piece in pieces]
        if len(writer) == 1:
            return writer[0]
        names = [f"part_{next(self._numbers)}" for _ in writer]
        for name, term in zip(names, writer, strict=True):
            self._parts.append(f"Definition {name} : list {kind} := {term}.\n")
        return f"(concat {self.listed(f'(list {kind})', names)})"


def named(items: Iterable[str], ids: Sequence[str]) -> list[str]:
    """Add to each item a comment with its position and its id."""
    return [f"{item} {comment(f'{k}: {ids[k]}')}" for k, item in enumerate(items)]


def integer(value: int) -> str:
    return str(value) if abs(value) < _DECIMAL_LIMIT else hex(value)


def comment(name: str) -> str:
    """A Coq comment with an id in it, escaped so that it cannot end it or begin a string."""
    text = "".join(c if c.isalnum() or c in " _.,:/+-'" else f"\\u{{{ord(c):x}}}" for c in name)
    return f"(* {text} *)"


def conjunction_proof(steps: Sequence[str]) -> list[str]:
    """The proof of a conjunction, from a step for each part."""
    return [*(f"split. {{ {step} }}" for step in steps[:-1]), steps[-1]]


def theorem(name: str, summary: str, statements: Iterable[str], steps: Iterable[str]) -> str:
    statement, proof = " /\\\n  ".join(statements), "\n  ".join(steps)
    return f"\n(** {summary} *)\nTheorem {name} :\n  {statement}.\nProof.\n  {proof}\nQed.\n"
