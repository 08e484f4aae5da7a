"""A certificate: a list of claims about an instance, some of which are the proofs of others."""

from __future__ import annotations  # Or `renamed` would evaluate its helpers' types at each call.

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from itertools import chain
from types import MappingProxyType
from typing import Any, Generic, Literal, NamedTuple, TypeVar, get_args

from .exact import CERTIFICATE_DIGITS, InputError, Rational, exact_numbers
from .instance import Instance

Status = Literal["optimal", "bounded", "infeasible"]

# Certificates name things by the user's ids; the checkers work on a copy that has positions.
Id = TypeVar("Id", str, int)
NewId = TypeVar("NewId", str, int)
Leaf = TypeVar("Leaf")


CUT_LIMIT = 10**18
"""The largest number in a cut or a lemma. With no limit, each cut of a chain could add digits."""


@dataclass(frozen=True)
class Cut(Generic[Id]):
    """Multipliers for the rows of elements, and for earlier cuts by their place in the list."""

    rows: Mapping[Id, Rational]
    cuts: Mapping[int, Rational] = field(default_factory=dict)

    def __reduce__(self) -> tuple[object, ...]:
        return Cut, (dict(self.rows), dict(self.cuts))  # A read-only view cannot be pickled.


@dataclass(frozen=True)
class Dual(Generic[Id]):
    """λ, y by element and, at a leaf of a tree, u by cut. What is missing is 0."""

    multiplier: Rational
    y: Mapping[Id, Rational]
    u: Mapping[int, Rational] = field(default_factory=dict)

    def __reduce__(self) -> tuple[object, ...]:
        return Dual, (self.multiplier, dict(self.y), dict(self.u))


@dataclass(frozen=True)
class Listing(Generic[Id]):
    """Some elements and some sets, each in order."""

    elements: Sequence[Id]
    sets: Sequence[Id]


@dataclass(frozen=True)
class Branch(Generic[Id]):
    """A case split. In preorder, the subtree that takes the set comes first."""

    on: Id


@dataclass(frozen=True)
class Unreachable:
    """A leaf at which the sets that were not dropped fall short of the target."""


Node = Branch[Id] | Dual[Id] | Unreachable


@dataclass(frozen=True)
class Lemma(Generic[Id]):
    """A cut that is proved by cases: Σ sets[j]·x_j + Σ elements[i]·r_i ≥ at_least.

    Its numbers must be whole and not negative, and what is missing is 0. Its tree starts with no
    set decided. A leaf is a sum of rows and earlier cuts, and is not rounded term by term.
    """

    sets: Mapping[Id, Rational]
    elements: Mapping[Id, Rational]
    at_least: Rational
    tree: Sequence[Branch[Id] | Cut[Id]]

    def __reduce__(self) -> tuple[object, ...]:
        return Lemma, (dict(self.sets), dict(self.elements), self.at_least, self.tree)


@dataclass(frozen=True, kw_only=True)
class Certificate(Generic[Id]):
    """Each field that is not None is a claim. They are checked in this order.

    Every claim has a `check_` method of its name in the kernel and in the Z3 encoding.
    """

    target: Rational | None = None
    budget: Rational | None = None
    include: Sequence[Id] | None = None
    exclude: Sequence[Id] | None = None
    reachable_profit: Rational | None = None
    cover: Sequence[Id] | None = None
    cost: Rational | None = None
    profit: Rational | None = None
    order: Listing[Id] | None = None
    cycle: Listing[Id] | None = None
    dual: Dual[Id] | None = None
    lp_bound: Rational | None = None
    lp_covers: tuple[Sequence[Id], Sequence[Id]] | None = None
    alpha: Rational | None = None
    prize_collecting_cover: Sequence[Id] | None = None
    merge_cover: Sequence[Id] | None = None
    cuts: Sequence[Cut[Id] | Lemma[Id]] | None = None
    branch_tree: Sequence[Node[Id]] | None = None
    lower_bound: Rational | None = None
    upper_bound: Rational | None = None
    ratio: Rational | None = None
    status: Status | None = None


CLAIMS = tuple(claim.name for claim in fields(Certificate))

RESTS_ON = {
    "cost": "cover",
    "profit": "cover",
    "lp_bound": "dual",
    "lp_covers": "dual",
    "alpha": "prize_collecting_cover",
    "prize_collecting_cover": "dual",
    "merge_cover": "dual",
    "cuts": "branch_tree",
    "branch_tree": "cover",
    "lower_bound": "cover",
    "upper_bound": "cover",
    "ratio": "cover",
}
"""Claims that mean nothing without another."""

RESTS_ON_WITH_BUDGET = RESTS_ON | dict.fromkeys(["dual", "branch_tree", "ratio"], "upper_bound")

_ONLY_WITH_BUDGET = {"budget", "upper_bound"}
_ONLY_WITH_TARGET = {
    "target", "lp_bound", "lp_covers", "alpha", "prize_collecting_cover", "merge_cover",
    "lower_bound",
}  # fmt: skip


def claims_about(instance: Instance) -> list[str]:
    """The claims that have a meaning for this instance."""
    others = _ONLY_WITH_BUDGET if instance.budget is None else _ONLY_WITH_TARGET
    return [claim for claim in CLAIMS if claim not in others]


def claims_made(certificate: Certificate[Id]) -> list[str]:
    return [claim for claim in CLAIMS if getattr(certificate, claim) is not None]


def renamed(
    old: Certificate[Id], element: Callable[[Id], NewId], set_: Callable[[Id], NewId]
) -> Certificate[NewId]:
    """A copy with other ids, made of exact numbers and of parts that cannot be changed."""

    def number(value: Rational) -> Rational:
        return exact_numbers([value], "certificate", CERTIFICATE_DIGITS)[0]

    def sets(ids: Sequence[Id]) -> tuple[NewId, ...]:
        return tuple(map(set_, ids))

    def listing(ids: Listing[Id]) -> Listing[NewId]:
        return Listing(tuple(map(element, ids.elements)), sets(ids.sets))

    def weights(given: Mapping[Any, Rational], key: Callable[[Any], Any]) -> Mapping[Any, Rational]:
        values = exact_numbers(given.values(), "multipliers", CERTIFICATE_DIGITS)
        return MappingProxyType(dict(zip(map(key, given), values, strict=True)))

    def place(given: int) -> int:
        if type(given) is not int:
            raise InputError(f"a cut is cited by its place in the list, not by {given!r}")
        return given

    def cut(given: Cut[Id]) -> Cut[NewId]:
        if not isinstance(given, Cut):
            raise InputError(f"expected a Cut, got a {type(given).__name__}")
        return Cut(weights(given.rows, element), weights(given.cuts, place))

    def lemma(given: Lemma[Id]) -> Lemma[NewId]:
        stated = weights(given.sets, set_), weights(given.elements, element), number(given.at_least)
        return Lemma(*stated, tree(given.tree, cut))

    def dual(given: Dual[Id]) -> Dual[NewId]:
        return Dual(number(given.multiplier), weights(given.y, element), weights(given.u, place))

    def bound(given: Dual[Id] | Unreachable) -> Dual[NewId] | Unreachable:
        return Unreachable() if isinstance(given, Unreachable) else dual(given)

    def tree(nodes: Sequence[Any], leaf: Callable[[Any], Leaf]) -> tuple[Branch[NewId] | Leaf, ...]:
        return tuple(Branch(set_(n.on)) if isinstance(n, Branch) else leaf(n) for n in nodes)

    def status(given: Status) -> Status:
        if given not in get_args(Status):
            raise InputError(f"status: expected one of {get_args(Status)}, got {given!r}")
        return given

    copiers: dict[str, Callable[..., object]] = {
        **dict.fromkeys(["cover", "prize_collecting_cover", "merge_cover"], sets),
        **dict.fromkeys(["include", "exclude"], sets),
        **dict.fromkeys(["order", "cycle"], listing),
        "dual": dual,
        "lp_covers": lambda pair: tuple(map(sets, pair)),
        "cuts": lambda cuts: tuple(lemma(c) if isinstance(c, Lemma) else cut(c) for c in cuts),
        "branch_tree": lambda nodes: tree(nodes, bound),
        "status": status,
    }
    new: Certificate[NewId] = Certificate()
    for claim in claims_made(old):
        vars(new)[claim] = copiers.get(claim, number)(getattr(old, claim))
    return new


class Case(NamedTuple):
    """The choices that have all of `taken` and none of `dropped`."""

    taken: tuple[int, ...] = ()
    dropped: tuple[int, ...] = ()

    @staticmethod
    def of(instance: Instance) -> Case:
        return Case(instance.taken, instance.dropped)

    @property
    def decided(self) -> tuple[int, ...]:
        return self.taken + self.dropped


def cases(start: Case, tree: Sequence[Branch[int] | Leaf]) -> Iterator[tuple[Leaf | None, Case]]:
    """Each leaf of a tree in preorder, with its case.

    The leaf is None where the tree ends too soon. Nodes past its end are not reached.
    """
    path: list[tuple[int, bool]] = []
    for node in chain(tree, [None]):
        if isinstance(node, Branch):
            path.append((node.on, True))
            continue
        taken = tuple(j for j, is_taken in path if is_taken)
        dropped = tuple(j for j, is_taken in path if not is_taken)
        yield node, Case(start.taken + taken, start.dropped + dropped)
        while path and not path[-1][1]:
            path.pop()
        if not path:
            return
        path[-1] = path[-1][0], False


Claimed = TypeVar("Claimed")


def claimed(value: Claimed | None) -> Claimed:
    """The value of a claim that is known to have been made."""
    if value is None:
        raise LookupError("a check ran without the claim that it rests on")
    return value
