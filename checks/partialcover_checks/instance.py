"""The instance that every claim is checked against."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple, TypedDict, TypeVar, Unpack

from .exact import CERTIFICATE_DIGITS, INSTANCE_DIGITS, InputError, Rational, exact_numbers, show
from .model import Model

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


class SourceModel(NamedTuple):
    """The model in which an instance was recognised, and the terms that the instance then had.

    `question_rows` are those of the model's rows that another target or budget takes the place of.
    `parsed` is the parser's own record of the file; the checkers never look at it. If there is a
    `misfit`, it says why no cover was recognised, and the instance is empty.
    """

    model: Model
    target: Rational
    budget: Rational | None
    multiplier: Rational | None
    fixed: frozenset[str]
    question_rows: frozenset[str]
    parsed: object
    misfit: str | None = None


@dataclass(frozen=True, repr=False)
class Instance:
    """Choose sets of least total cost, so that the elements they cover reach the target profit.

    Set j is named `sets[j]`, costs `costs[j]`, and covers `elements[i]` for each i in `covers[j]`.
    With a `budget`, the target is 0, and the most profit is wanted for at most that cost.
    With a `multiplier` λ, the target plays no part: cost + λ × the profit left out is made least.
    Every choice must have the sets named in `include`, and none of those in `exclude`.
    `origin` is the problem that this was made from, if any; the checkers never look at it.
    If it has a `source`, verdicts are about that model, and the instance only helps to prove them.
    An instance is validated when it is made, and never changes.
    """

    elements: Sequence[str]
    profits: Sequence[Rational]
    sets: Sequence[str]
    costs: Sequence[Rational]
    covers: Sequence[Sequence[int]]
    target: Rational
    origin: object = field(default=None, compare=False)
    budget: Rational | None = None
    include: Sequence[str] = ()
    exclude: Sequence[str] = ()
    multiplier: Rational | None = None
    source: SourceModel | None = field(default=None, init=False, compare=False)

    def __post_init__(self) -> None:
        fields = vars(self)
        fields["elements"] = _ids(self.elements, "element")
        fields["sets"] = _ids(self.sets, "set")
        fields["profits"] = _amounts(self.profits, self.elements, "profit")
        fields["costs"] = _amounts(self.costs, self.sets, "cost")
        fields["covers"] = tuple(map(tuple, self.covers))
        self._validate_terms()
        self._validate_covers()

    def __repr__(self) -> str:
        if self.source is not None and not self.has_cover:
            model = self.source.model
            return (
                f"<Instance: a model of {len(model.variables)} variables, {len(model.rows)} rows>"
            )
        size = f"{len(self.elements)} elements, {len(self.sets)} sets"
        if self.budget is not None:
            return f"<Instance: {size}, budget {show(self.budget)}>"
        return f"<Instance: {size}, target {show(self.target)}>"

    @property
    def has_cover(self) -> bool:
        """False for a model in which no covering problem was recognised."""
        return self.source is None or self.source.misfit is None

    @property
    def taken(self) -> tuple[int, ...]:
        """The positions of the included sets."""
        return self._positions(self.include)

    @property
    def dropped(self) -> tuple[int, ...]:
        """The positions of the excluded sets."""
        return self._positions(self.exclude)

    def _positions(self, names: Iterable[str]) -> tuple[int, ...]:
        wanted = set(names)
        return tuple(j for j, name in enumerate(self.sets) if name in wanted) if wanted else ()

    def _validate_terms(self) -> None:
        for what, amount in (
            ("target", self.target),
            ("budget", self.budget),
            ("λ", self.multiplier),
        ):
            if amount is not None and exact_numbers([amount], what, CERTIFICATE_DIGITS)[0] < 0:
                raise InputError(f"the {what} is negative: {show(amount)}")
        if self.budget is not None and self.target:
            raise InputError("an instance has a target or a budget, not both")
        if self.budget is not None and self.multiplier is not None:
            raise InputError("a prize-collecting instance has no budget")
        for key in "include", "exclude":
            names = _ids(getattr(self, key), f"{key}d set")
            vars(self)[key] = tuple(self.sets[j] for j in self._positions(names))
            for name in sorted(set(names).difference(getattr(self, key))):
                raise InputError(f"{key}: the instance has no set {name!r}")
        for name in repeated([*self.include, *self.exclude]):
            raise InputError(f"the set {name!r} is both included and excluded")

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


class InstanceTerms(TypedDict, total=False):
    """The *terms* of an instance: all that can change while its sets and elements stay."""

    target: Rational
    budget: Rational | None
    include: Sequence[str]
    exclude: Sequence[str]
    multiplier: Rational | None


def require_cover(instance: Instance, what: str) -> None:
    if instance.source is not None and not instance.has_cover:
        raise InputError(
            f"{what} needs sets and elements, and no plain covering problem was recognised in this "
            f"model: {instance.source.misfit}"
        )


def with_terms(instance: Instance, **terms: Unpack[InstanceTerms]) -> Instance:
    """The same sets and elements on other terms, without validating the rest again."""
    require_cover(instance, "a target, a budget or a fixed set")
    other = copy(instance)
    vars(other).update(terms)
    other._validate_terms()
    return other


def with_target(instance: Instance, target: Rational) -> Instance:
    """The same instance with this target, in the place of any budget or λ."""
    return with_terms(instance, target=target, budget=None, multiplier=None)


def with_multiplier(instance: Instance, multiplier: Rational) -> Instance:
    """The same sets and elements as prize-collecting, and as nothing that they were made from."""
    require_cover(instance, "prize-collecting")
    return replace(instance, target=0, budget=None, origin=None, multiplier=multiplier)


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
