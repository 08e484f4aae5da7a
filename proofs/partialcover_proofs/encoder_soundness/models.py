"""The small linear models, and the shapes of proof, on which the encoder is proved sound.

A model has a variable x of any kind, an integer y with two bounds, a row with two sides and a row
with one. The encoder tells 0, 1 and −1 from other coefficients, so those are shapes of their own.
"""

from collections.abc import Iterator, Sequence
from itertools import product

from partialcover_checks import Rational
from partialcover_checks.encoding import Encoding
from partialcover_checks.model import Model, Row, Variable
from partialcover_checks.proof import Capping, Move, Proof, Rounding, Split, Step, Sum
from partialcover_checks.smtlib import Names

from ..tally import Tally, Unit
from .argument import Argument, Symbols
from .steps import ProofWalk

COEFFICIENTS = "positive", "negative", "0", "1", "-1"

ACCEPTED = (
    "a sum, on a grid",
    "a sum, strictly",
    "a split",
    "a cited step",
    "an envelope",
    "a rounding",
    "a capping",
    "a step before a move",
    "two variables move",
    "two moves",
)
"""The shapes that the encoder must accept of some feasible model."""


def model_units(coefficients: Sequence[tuple[str, str]]) -> list[Unit]:
    """A unit of work for each kind of x: its lower bound, its upper bound, and if it is an integer.

    Each pair in `coefficients` has x's coefficient in the first row, and that in the objective.
    """
    kinds = product(("0", "any", "none"), ("any", "none"), (False, True))
    return [Unit(prove_models, (*kind, coefficients)) for kind in kinds]


def prove_models(
    tally: Tally, lower: str, upper: str, is_integer: bool, coefficients: Sequence[tuple[str, str]]
) -> None:
    """Prove the encoder sound for every shape of proof, on the models with this kind of x."""
    for in_row, in_goal in coefficients:
        symbols = Symbols()
        new = symbols.new
        ends = {"0": 0, "any": new("lower", -1), "none": None}
        x = Variable(ends[lower], new("upper") if upper == "any" else None, is_integer)
        both = {"x": _coefficient(symbols, in_row), "y": new("a")}
        rows = Row("both", both, new("side"), new("side")), Row("one", {"y": -1}, new("side"))
        model = Model(
            {"x": x, "y": Variable(new("lower", -1), new("upper"), is_integer=True)},
            {row.name: row for row in rows},
            {"x": _coefficient(symbols, in_goal), "y": new("c")},
        )
        kind = f"{'integer' if is_integer else 'continuous'} x from {lower} to {upper}"
        for name, proof in list(_proofs(symbols, x)):
            about = f"{name}, with {kind}, {in_row} in the row and {in_goal} in the goal"
            encoding = Encoding(model, Names(symbols.term), symbols.term)
            commands = [command for step in proof for command in encoding.check(step)]
            ProofWalk(model, proof, symbols).argue(Argument(tally, about, symbols, commands), name)
        tally.counts["models"] += 1


def _coefficient(symbols: Symbols, kind: str) -> Rational:
    signs = {"positive": 1, "negative": -1}
    return symbols.new("a", signs[kind]) if kind in signs else int(kind)


def _proofs(symbols: Symbols, x: Variable) -> Iterator[tuple[str, Proof]]:
    """A proof of each shape, with its name. Some are malformed on purpose."""
    new = symbols.new
    m, other_m, n, d = new("m"), new("m"), new("n"), new("d")

    def bound(*tree: Split | Sum) -> Step:
        return Step(None, d, tree)

    lower, upper = Sum({"both": m}, {}, n), Sum({"both": -other_m, "one": new("m")}, {}, new("n"))
    first = Step({"x": new("a"), "y": new("a", -1)}, new("d"), [upper])
    cites_first = bound(Sum({}, {0: m}, n))
    for leaf in lower, upper:
        yield f"a sum, {'on a grid' if x.is_integer else 'strictly'}", [bound(leaf)]
    yield "no point", [Step({}, d, [lower])]
    yield "a side that is missing", [bound(Sum({"one": -m}, {}, n))]
    yield "a split", [bound(Split("x", 2), lower, upper)]
    yield "a leaf that is missing", [bound(Split("y", 2, is_lower=False), lower)]
    yield "a cited step", [first, cites_first]
    yield "a step that cites itself", [cites_first]
    yield "a step that cites a later one", [bound(Sum({}, {1: m}, n)), cites_first]
    if x.lower == 0:
        weights = [new("m") for _ in range(8)]
        leaves = [Sum({"both": weight}, {}, new("n")) for weight in weights]
        yield "an envelope", [bound(*_halved(leaves))]

    for way in 1, -1:
        rounding, capping = Rounding({"x": way}), Capping([Split("x", 2, way > 0)])
        moves: dict[str, Move] = {"a rounding": rounding, "a capping": capping}
        for name, move in moves.items():
            yield name, [move, bound(lower)]
            yield name, [move, bound(upper)]
            yield "a step before a move", [first, move, cites_first]
        yield "two moves", [capping, rounding, bound(Split("x", 3), lower, lower)]
        yield "two variables move", [Rounding({"x": way, "y": -1}), bound(lower)]
        yield "two variables move", [Capping([*capping.caps, Split("y", 3, False)]), bound(lower)]


def _halved(leaves: Sequence[Sum], first: int = 0) -> list[Split | Sum]:
    """A tree with a leaf for each value of y from `first` on."""
    if not (half := len(leaves) // 2):
        return [*leaves]
    above, below = _halved(leaves[half:], first + half), _halved(leaves[:half], first)
    return [Split("y", first + half), *above, *below]
