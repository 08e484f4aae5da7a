"""Run the checker that is proved in Coq as an OCaml program, to compare the Python one with it."""

import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from tempfile import NamedTemporaryFile, mkdtemp
from typing import Any, NamedTuple

from partialcover_checks import Certificate, Dual, Instance, Listing, Rational
from partialcover_checks.certificate import renamed
from partialcover_checks.covering import covering_model
from partialcover_checks.exact import as_integers
from partialcover_checks.model import Model, Row, Terms, Variable
from partialcover_checks.proof import Capping, Move, Proof, Rounding, Split, Step, Sum

from .build import Build, run
from .places import CLAIMS_IN_COQ, NOWHERE, Places, earlier

_HERE = Path(__file__).parent

Words = Iterator[str]


class Judgement(NamedTuple):
    """What the extracted checker says of a point and a proof for a linear model.

    Each step is judged as if those before it had passed.
    """

    is_feasible: bool
    objective: Fraction
    steps: list[bool]
    conclusion: Fraction | str
    """A bound on the objective, or "infeasible", "nothing" or "refused"."""


class ExtractedChecker:
    """The proved checker, extracted to OCaml and compiled when this object is made."""

    def __init__(self, build: Build) -> None:
        folder = Path(mkdtemp(dir=build.folder))
        build.run((_HERE / "Extract.v").read_text(encoding="utf-8"), folder)
        shutil.copyfile(_HERE / "driver.ml", folder / "driver.ml")
        sources = "checker.mli", "checker.ml", "driver.ml"
        self.program = folder / "checker"
        compiler = "ocamlfind", "ocamlopt", "-package", "zarith", "-linkpkg"
        run(*compiler, *sources, "-o", self.program, folder=folder)

    def failures(self, cases: Iterable[tuple[Instance, Certificate[str]]]) -> list[list[str]]:
        """For each case, the claims that fail, in order. "instance" says that it is ill-formed.

        The certificates are as `with_one_proof` makes them.
        """
        names = "instance", *CLAIMS_IN_COQ
        return [
            [n for n, passed in zip(names, line, strict=True) if passed != "1"]
            for line in self._lines(as_text(*case) for case in cases)
        ]

    def judgements(self, cases: Iterable[tuple[Model, Terms, Proof]]) -> list[Judgement]:
        """For each model, with a point and a proof, what the checker says of them."""

        def read(line: str) -> Judgement:
            bits, objective, conclusion = line.split()
            is_feasible, *steps = (bit == "1" for bit in bits)
            concluded = conclusion if conclusion.isalpha() else Fraction(conclusion)
            return Judgement(is_feasible, Fraction(objective), steps, concluded)

        return list(map(read, self._lines(_model_as_text(*case) for case in cases)))

    def _lines(self, texts: Iterable[str]) -> list[str]:
        """Run the program once on all these inputs. It prints a line for each."""
        with NamedTemporaryFile("w", dir=self.program.parent) as file:
            file.writelines(texts)
            file.flush()
            return run(self.program, file.name).splitlines()


def as_text(instance: Instance, certificate: Certificate[str]) -> str:
    """An instance and a certificate as the input of `driver.ml`.

    Integers are in hexadecimal, and each list comes after its length.
    """
    ids = Places(instance.elements), Places(instance.sets)
    claims = renamed(certificate, *(places.__getitem__ for places in ids))
    words = ["instance", *_numbers(instance.profits), *_numbers(instance.costs)]
    fixed = Listing(instance.taken, instance.dropped)
    words += _words(_Parts(instance.covers, Fraction(instance.target), _question(instance), fixed))
    for claim in CLAIMS_IN_COQ:
        words += _words(_optional(_claim(instance, claim, getattr(claims, claim))))
    return " ".join(words) + "\n"


def _model_as_text(model: Model, point: Terms, proof: Proof) -> str:
    def range_of(some: Variable | Row) -> _Parts:
        return _Parts(_optional(some.lower), _optional(some.upper))

    variables = Places(model.variables)
    parts = _Parts(
        "model",
        [_Parts(range_of(some), some.is_integer) for some in model.variables.values()],
        [_Parts(variables.keyed(row.terms), range_of(row)) for row in model.rows.values()],
        variables.keyed(model.objective),
        Fraction(model.constant),
        model.maximises,
        [Fraction(point.get(name, 0)) for name in model.variables],
        _steps(model, proof),
    )
    return " ".join(_words(parts)) + "\n"


class _Parts:
    """Values that are written one after another, with no length before them."""

    def __init__(self, *parts: object) -> None:
        self.parts = parts


def _optional(value: object) -> _Parts:
    """A value that may be None. An int is written as a rational number, and not as a position."""
    if value is None:
        return _Parts("none")
    return _Parts("some", Fraction(value) if isinstance(value, int) else value)


def _question(instance: Instance) -> _Parts:
    for word, amount in ("budget", instance.budget), ("penalties", instance.multiplier):
        if amount is not None:
            return _Parts(word, Fraction(amount))
    return _Parts("target")


def _claim(instance: Instance, claim: str, value: Any) -> object:
    if value is not None and claim == "lp_covers":
        return Listing(*value)
    if value is not None and claim == "proof":
        return _steps(covering_model(instance), value)
    return value


def _steps(model: Model, proof: Proof) -> list[_Parts]:
    variables, rows = Places(model.variables), Places(model.rows)

    def limit(split: Split) -> _Parts:
        return _Parts(variables[split.variable], split.is_lower, split.at)

    def node(some: Split | Sum) -> _Parts:
        if isinstance(some, Split):
            return _Parts("split", limit(some))
        return _Parts("sum", rows.keyed(some.rows), earlier(some.steps), Fraction(some.negation))

    def step(some: Step | Move) -> _Parts:
        if isinstance(some, Rounding):
            ways = [_Parts(variables[name], way > 0) for name, way in some.directions.items()]
            return _Parts("rounding", ways)
        if isinstance(some, Capping):
            return _Parts("capping", list(map(limit, some.caps)))
        terms = _optional(None if some.terms is None else variables.keyed(some.terms))
        return _Parts("step", terms, Fraction(some.at_least), list(map(node, some.tree)))

    return list(map(step, proof))


def _numbers(values: Sequence[Rational]) -> list[str]:
    """A list of rationals over one denominator, which makes them fastest to add up."""
    numerators, unit = as_integers(values)
    return [f"{len(values):x}", *(f"{numerator:x} {unit:x}" for numerator in numerators)]


def _words(value: object) -> Words:
    """Any value, as the words that the driver reads."""
    parts: Iterable[object] = ()
    match value:
        case int():
            yield f"{value:x}"
        case str():
            yield value
        case Fraction():
            yield f"{value.numerator:x} {value.denominator:x}"
        case _Parts():
            parts = value.parts
        case Mapping():
            length, *numbers = _numbers(list(value.values()))
            parts = [length, *(part for pair in zip(value, numbers, strict=True) for part in pair)]
        case Sequence():
            parts = len(value), *value
        case Listing():
            parts = value.elements, value.sets
        case Dual():  # The paper's dual cites no cut, so one that does names no element.
            parts = Fraction(value.multiplier), {NOWHERE: 0} if value.u else value.y
        case _:
            raise TypeError(f"the driver reads no {type(value).__name__}")
    for part in parts:
        yield from _words(part)
