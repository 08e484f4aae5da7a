"""The instance that every claim is checked against."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from itertools import chain
from typing import TypeVar

from .exact import CERTIFICATE_DIGITS, INSTANCE_DIGITS, InputError, Rational, exact_numbers, show

MAX_PAIRS = 25_000_000
"""The most (set, element) pairs in an instance."""

Item = TypeVar("Item", bound=Hashable)


def repeated(items: Sequence[Item]) -> list[Item]:
    """The items that occur more than once."""
    if len(set(items)) == len(items):
        return []
    return [item for item, count in Counter(items).items() if count > 1]


def limit_pairs(count: int) -> None:
    if count > MAX_PAIRS:
        raise InputError(f"more than {MAX_PAIRS:,} (set, element) pairs, which is the limit")


@dataclass(frozen=True, repr=False)
class Instance:
    """Choose sets of least total cost, so that the elements they cover reach the target profit.

    Set j is named `sets[j]`, costs `costs[j]`, and covers `elements[i]` for each i in `covers[j]`.
    `origin` is the problem that this was made from, if any; the checkers never look at it.
    An instance is validated when it is made, and never changes.
    """

    elements: Sequence[str]
    profits: Sequence[Rational]
    sets: Sequence[str]
    costs: Sequence[Rational]
    covers: Sequence[Sequence[int]]
    target: Rational
    origin: object = field(default=None, compare=False)

    def __post_init__(self) -> None:
        fields = vars(self)
        fields["elements"] = _ids(self.elements, "element")
        fields["sets"] = _ids(self.sets, "set")
        fields["profits"] = _amounts(self.profits, self.elements, "profit")
        fields["costs"] = _amounts(self.costs, self.sets, "cost")
        fields["covers"] = tuple(map(tuple, self.covers))
        _validate_target(self.target)
        self._validate_covers()

    def __repr__(self) -> str:
        size = f"{len(self.elements)} elements, {len(self.sets)} sets"
        return f"<Instance: {size}, target {show(self.target)}>"

    def _validate_covers(self) -> None:
        if len(self.covers) != len(self.sets):
            raise InputError(f"{len(self.sets)} sets but {len(self.covers)} lists of elements")
        limit_pairs(sum(map(len, self.covers)))
        if set(map(type, chain.from_iterable(self.covers))) - {int}:
            raise InputError("covers: expected the positions of elements, as ints")
        for name, members in zip(self.sets, self.covers, strict=True):
            if members and not 0 <= min(members) <= max(members) < len(self.elements):
                raise InputError(f"set {name!r} covers a position that no element has")
            for i in repeated(members):
                raise InputError(f"set {name!r} lists element {self.elements[i]!r} twice")


def with_target(instance: Instance, target: Rational) -> Instance:
    """The same instance with another target, without validating the rest again."""
    _validate_target(target)
    other = copy(instance)
    vars(other)["target"] = target
    return other


def _ids(names: Iterable[str], what: str) -> tuple[str, ...]:
    ids = tuple(names)
    for kind in set(map(type, ids)) - {str}:
        raise InputError(f"{what} ids must be text, not {kind.__name__}")
    for name in repeated(ids):
        raise InputError(f"the {what} id {name!r} is used twice")
    return ids


def _amounts(values: Iterable[Rational], ids: Sequence[str], what: str) -> tuple[Rational, ...]:
    amounts = exact_numbers(values, f"{what}s", INSTANCE_DIGITS)
    if len(amounts) != len(ids):
        raise InputError(f"{len(ids)} ids but {len(amounts)} {what}s")
    for name, amount in zip(ids, amounts, strict=True):
        if amount.numerator < 0:
            raise InputError(f"the {what} of {name!r} is negative: {show(amount)}")
    return amounts


def _validate_target(target: Rational) -> None:
    exact_numbers([target], "target", CERTIFICATE_DIGITS)
    if target < 0:
        raise InputError(f"the target is negative: {show(target)}")
