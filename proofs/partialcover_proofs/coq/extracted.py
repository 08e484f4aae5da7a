"""The theorem's checker, extracted to OCaml, as a peer for the Python one."""

import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from tempfile import NamedTemporaryFile, mkdtemp
from typing import Any

from partialcover_checks import Branch, Certificate, Cut, Dual, Instance, Lemma, Listing, Rational
from partialcover_checks.certificate import CLAIMS, renamed
from partialcover_checks.exact import as_integers

from .build import Build, run

_HERE = Path(__file__).parent
_NOWHERE = 2**64
"""The position that stands for an unknown id or a negative place. The checker must refuse it."""

Case = tuple[Instance, Certificate[str]]
Words = Iterator[str]


@dataclass(frozen=True)
class _Kind:
    word: str
    value: object


class ExtractedChecker:
    def __init__(self, build: Build) -> None:
        folder = Path(mkdtemp(dir=build.folder))
        build.run((_HERE / "Extract.v").read_text(encoding="utf-8"), folder)
        shutil.copyfile(_HERE / "driver.ml", folder / "driver.ml")
        sources = "checker.mli", "checker.ml", "driver.ml"
        self.program = folder / "checker"
        compiler = "ocamlfind", "ocamlopt", "-package", "zarith", "-linkpkg"
        run(*compiler, *sources, "-o", self.program, folder=folder)

    def failures(self, cases: Iterable[Case]) -> list[list[str]]:
        """For each case, the claims that fail, in order. "instance" says that it is ill-formed."""
        with NamedTemporaryFile("w", dir=self.program.parent) as file:
            file.writelines(as_text(*case) for case in cases)
            file.flush()
            lines = run(self.program, file.name).splitlines()
        names = "instance", *CLAIMS
        return [
            [n for n, passed in zip(names, line, strict=True) if passed != "1"] for line in lines
        ]


def as_text(instance: Instance, certificate: Certificate[str]) -> str:
    """What the driver reads: integers in hexadecimal, and each list after its length."""
    claims = renamed(certificate, _finder(instance.elements), _finder(instance.sets))
    words = ["case", *_numbers(instance.profits), *_numbers(instance.costs)]
    for part in instance.covers, Fraction(instance.target):
        words += _words(part)
    words += _optional(instance.budget)
    words += _words(Listing(instance.taken, instance.dropped))
    for claim in CLAIMS:
        value = getattr(claims, claim)
        words += _optional(None if value is None else _tagged(claim, value))
    return " ".join(words) + "\n"


def _finder(ids: Sequence[str]) -> Callable[[str], int]:
    positions = {name: k for k, name in enumerate(ids)}
    return lambda name: positions.get(name, _NOWHERE)


def _optional(value: object) -> Words:
    """A claim that is an int is a number, and not a position."""
    yield "none" if value is None else "some"
    if value is not None:
        yield from _words(Fraction(value) if isinstance(value, int) else value)


def _numbers(values: Sequence[Rational]) -> list[str]:
    """Over one denominator, they add up fastest."""
    numerators, unit = as_integers(values)
    return [f"{len(values):x}", *(f"{numerator:x} {unit:x}" for numerator in numerators)]


def _tagged(claim: str, value: Any) -> object:
    """Where an item can be of several kinds, a word before it says which."""
    match claim:
        case "lp_covers":
            return Listing(*value)
        case "cuts":
            return [_Kind("lemma" if isinstance(c, Lemma) else "rounded", c) for c in value]
        case "branch_tree":
            return _tree(
                value, lambda d: _Kind("dual", d) if isinstance(d, Dual) else "unreachable"
            )
    return value


def _tree(nodes: Sequence[object], leaf: Callable[[object], object] = lambda w: w) -> list[_Kind]:
    return [
        _Kind("branch", node.on) if isinstance(node, Branch) else _Kind("leaf", leaf(node))
        for node in nodes
    ]


def _words(value: object) -> Words:
    parts: Iterable[object] = ()
    match value:
        case int():
            yield f"{value if value >= 0 else _NOWHERE:x}"
        case str():
            yield value
        case Fraction():
            yield f"{value.numerator:x} {value.denominator:x}"
        case Mapping():
            length, *numbers = _numbers(list(value.values()))
            parts = [length, *(part for pair in zip(value, numbers, strict=True) for part in pair)]
        case Sequence():
            parts = len(value), *value
        case Listing():
            parts = value.elements, value.sets
        case Cut():
            parts = value.rows, value.cuts
        case Lemma():
            parts = value.sets, value.elements, Fraction(value.at_least), _tree(value.tree)
        case _Kind():
            parts = value.word, value.value
        case Dual():
            parts = Fraction(value.multiplier), value.y, value.u
        case _:
            raise TypeError(f"the driver reads no {type(value).__name__}")
    for part in parts:
        yield from _words(part)
