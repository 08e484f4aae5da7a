"""Making a failing instance small, by deleting and simplifying while the failure stays."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from operator import attrgetter

from partialcover.generate.domain import Domain
from partialcover.generate.draft import Draft, Item, reweigh
from partialcover.generate.fitting import fitted
from partialcover.problems.kind import amount_of
from partialcover.problems.positions import to_reference
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import with_target

_ListOf = Callable[[Draft], list[Item]]
_SETS, _ELEMENTS, _LINKS = map(attrgetter, ["sets", "elements", "links"])


def shrink(
    instance: Instance,
    domain: Domain,
    still_fails: Callable[[Instance], bool],
    may_go_on: Callable[[], bool],
) -> Instance:
    """The smallest instance found that still fails.

    Every instance that is tried is within the domain, and smaller than the last that failed.
    """
    shrinker, before = _Shrinker(instance, domain, still_fails, may_go_on), None
    with suppress(_StoppedError):
        while shrinker.instance is not before:
            before = shrinker.instance
            shrinker.delete()
            for changes in _unfixings, _unlinkings, _simplifications:
                while any(map(shrinker.takes, changes(shrinker.draft))):
                    shrinker.delete()
    return shrinker.instance


def size(instance: Instance) -> tuple[int, ...]:
    """A key by which smaller and simpler instances sort first."""
    numbers = [*instance.costs, *instance.profits, amount_of(instance)]
    return (
        len(instance.sets),
        len(instance.elements),
        len(Draft.of(instance).edges),
        len(instance.include) + len(instance.exclude),
        sum(map(len, instance.covers)),
        sum(number.numerator + 2 * number.denominator for number in numbers),
    )


class _StoppedError(Exception):
    pass


class _Shrinker:
    def __init__(
        self,
        instance: Instance,
        domain: Domain,
        still_fails: Callable[[Instance], bool],
        may_go_on: Callable[[], bool],
    ) -> None:
        self._domain, self._still_fails, self._may_go_on = domain, still_fails, may_go_on
        self._tried: set[tuple[Instance, tuple[int, ...]]] = set()
        self._move_to(instance)

    def delete(self) -> None:
        """Tries to delete halves of each list, then quarters, and so on down to single items."""
        lists: list[_ListOf] = [_SETS, _ELEMENTS, _LINKS]
        longest = max(len(list_of(self.draft)) for list_of in lists)
        for power in range(1, longest.bit_length() + 1):
            for list_of in lists:
                start, chunk = 0, -(-len(list_of(self.draft)) // 2**power)
                while start < len(list_of(self.draft)):
                    items = list_of(smaller := self.draft.copy())
                    smaller.remove(items, items[start : start + chunk])
                    if not self.takes(smaller):
                        start += chunk

    def takes(self, changed: Draft) -> bool:
        """Moves to the changed instance if it still fails.

        The target is tried as it was, and then as far below the reachable profit as it was before.
        """
        if not self._may_go_on():
            raise _StoppedError
        try:
            candidate = changed.instance()
        except InputError:
            return False
        if self._moves_to(candidate):
            return True
        target = to_reference(candidate).reachable_profit - self._spare
        has_target = changed.term == "target"
        return has_target and target >= 0 and self._moves_to(with_target(candidate, target))

    def _moves_to(self, candidate: Instance) -> bool:
        admitted = self._domain.admit(fitted(self._domain, candidate))
        if admitted is None:
            return False
        key = admitted, size(admitted)  # Instances that differ in their tree or λ compare equal.
        if key in self._tried or key[1] >= self._size:
            return False
        self._tried.add(key)
        if fails := self._still_fails(admitted):
            self._move_to(admitted)
        return fails

    def _move_to(self, instance: Instance) -> None:
        self.instance, self.draft, self._size = instance, Draft.of(instance), size(instance)
        self._spare = to_reference(instance).reachable_profit - instance.target


def _unfixings(draft: Draft) -> Iterator[Draft]:
    for name in draft.include:
        yield replace(draft, include=[other for other in draft.include if other != name])
    for name in draft.exclude:
        yield replace(draft, exclude=[other for other in draft.exclude if other != name])


def _unlinkings(draft: Draft) -> Iterator[Draft]:
    for j, set_ in enumerate(draft.sets):
        for name in set_.covers:
            (smaller := draft.copy()).sets[j].covers.remove(name)
            yield smaller


def _simplifications(draft: Draft) -> Iterator[Draft]:
    """Drafts with simpler numbers: all costs or profits at once, each alone, then the amount."""
    for list_of in _SETS, _ELEMENTS:
        for weights in _simpler_lists([item.weight for item in list_of(draft)]):
            reweigh(list_of(simpler := draft.copy()), weights)
            yield simpler
    for amount in _simpler(draft.amount):
        yield replace(draft, amount=amount)


def _simpler_lists(values: list[Rational]) -> Iterator[list[Rational]]:
    ranks = {value: rank for rank, value in enumerate(sorted({0, *values}))}
    yield [1] * len(values)
    yield [ranks[value] for value in values]
    for k, value in enumerate(values):
        for simpler in _simpler(value):
            yield [*values[:k], simpler, *values[k + 1 :]]


def _simpler(value: Rational) -> list[int]:
    whole = int(value)
    near_power = 2 ** max(whole.bit_length() - 1, 0)
    numbers = dict.fromkeys([0, 1, 2, whole, whole + 1, whole >> 16, whole // 2, near_power])
    return [n for n in numbers if n + 2 < value.numerator + 2 * value.denominator]
