"""A proof about a model: a list of steps, each of which is proved by cases.

A step says that terms·x ≥ at_least. Suppose that it is false, and take that *negation* as one more
row. The step's tree splits the variables' bounds into cases, and each leaf has a sum of rows which
no point of its case can meet. So the step is true, and later steps may cite it.

The last step is the conclusion. It bounds the objective, or it says 0 ≥ 1: no point is feasible.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from .exact import InputError, Rational, require_exact
from .model import Terms


@dataclass(frozen=True, slots=True)
class Sum:
    """Multipliers for rows by name, for earlier steps by place, and for the step's negation.

    A positive multiplier takes a row's lower side, and a negative one takes its upper side.
    """

    rows: Terms = field(default_factory=dict)
    steps: Mapping[int, Rational] = field(default_factory=dict)
    negation: Rational = 0


class Split(NamedTuple):
    """A branch. Its first subtree has variable ≥ at, or if not `is_lower`, variable ≤ at."""

    variable: str
    at: int
    is_lower: bool = True

    def opposite(self) -> "Split":
        """What the second subtree has. An integer variable has no value between the two."""
        return Split(self.variable, self.at + (-1 if self.is_lower else 1), not self.is_lower)

    def __str__(self) -> str:
        return f"{self.variable!r} {'≥' if self.is_lower else '≤'} {self.at}"


Tree = Sequence[Split | Sum]
"""In preorder."""


class Step(NamedTuple):
    """terms·x ≥ at_least, with the tree that proves it. `terms` is None for the model's goal.

    A rejection names the certificate's `claim`.
    """

    terms: Terms | None
    at_least: Rational
    tree: Tree
    claim: str = "proof"


class Rounding(NamedTuple):
    """Implied integers: each variable is rounded up (+1) or down (−1), and is then an integer."""

    directions: Mapping[str, int]
    claim: str = "proof"


class Capping(NamedTuple):
    """Implied bounds: a variable that is past its cap is moved to it, which is then its bound."""

    caps: Sequence[Split]
    claim: str = "proof"


Move = Rounding | Capping
"""A change to every feasible point, which must not worsen the objective or pass a bound.

A row or a step that the move might break can no longer be cited. So each feasible point gives one
that is no worse and meets all that is left, and a bound on those is a bound on the model.
"""

Proof = Sequence[Step | Move]


def bound_of(proof: Proof) -> Rational | None:
    """The least that the model's goal can be, if that is what the proof concludes."""
    last = proof[-1] if proof else None
    return last.at_least if isinstance(last, Step) and last.terms is None else None


def concludes_infeasible(proof: Proof) -> bool:
    last = proof[-1] if proof else None
    return isinstance(last, Step) and last.terms == {} and last.at_least > 0


def cases(tree: Tree) -> Iterator[tuple[Sum | None, tuple[Split, ...]]]:
    """Each leaf, with the splits that lead to it.

    The leaf is None where the tree ends too soon. Nodes past its end are not reached.
    """
    path: list[Split] = []
    is_first: list[bool] = []
    for node in chain(tree, [None]):
        if isinstance(node, Split):
            path.append(node)
            is_first.append(True)
            continue
        yield node, tuple(path)
        while path and not is_first[-1]:
            del path[-1], is_first[-1]
        if not path:
            return
        path[-1], is_first[-1] = path[-1].opposite(), False


def validate(proof: Proof) -> None:
    """Require that every number is exact, and is whole where it must be."""
    for step in proof:
        if isinstance(step, Rounding):
            if any(type(way) is not int or abs(way) != 1 for way in step.directions.values()):
                raise InputError("a variable is rounded up by 1, or down by -1")
            continue
        if isinstance(step, Capping):
            if any(type(cap.at) is not int for cap in step.caps):
                raise InputError("a cap is a whole number")
            continue
        require_exact([step.at_least, *(step.terms or {}).values()], "a step")
        for node in step.tree:
            whole = [node.at] if isinstance(node, Split) else node.steps
            if any(type(number) is not int for number in whole):
                raise InputError("a split's value and a step's place are whole numbers")
            if not isinstance(node, Split):
                require_exact([node.negation, *node.rows.values(), *node.steps.values()], "a sum")
