"""Making a failing instance small, by deleting and simplifying while the failure stays."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction

from partialcover.basics.strict_json import Object
from partialcover.formats.documents.instance_json import (
    from_document,
    instance_document,
    weighted_lists,
)
from partialcover.generate.domain import Domain
from partialcover.generate.editing import list_keys, reweighted, without
from partialcover.generate.posing import fitted
from partialcover.problems.kind import amount_of
from partialcover.problems.model import model_of
from partialcover_checks import InputError, Instance
from partialcover_checks.instance import with_target


def shrink(
    instance: Instance,
    domain: Domain,
    still_fails: Callable[[Instance], bool],
    may_go_on: Callable[[], bool],
) -> Instance:
    """Every instance that is tried is within the domain, and smaller than the last that failed."""
    shrinker, before = _Shrinker(instance, domain, still_fails, may_go_on), None
    with suppress(_StoppedError):
        while shrinker.instance is not before:
            before = shrinker.instance
            shrinker.delete()
            for changes in _unfixings, _unlinkings, _simplifications:
                while any(map(shrinker.takes, changes(shrinker.document))):
                    shrinker.delete()
    return shrinker.instance


def size(instance: Instance) -> tuple[int, ...]:
    numbers = [*instance.costs, *instance.profits, amount_of(instance)]
    return (
        len(instance.sets),
        len(instance.elements),
        len(instance_document(instance).get("edges", ())),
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
        """Halves of the sets and of the elements, then quarters, and so on down to single ones."""
        keys = [*list_keys(self.document), *["edges"] * ("paths" in self.document)]
        for power in range(1, max(len(self.document[key]) for key in keys).bit_length() + 1):
            for key in keys:
                start, chunk = 0, -(-len(self.document[key]) // 2**power)
                while start < (count := len(self.document[key])):
                    doomed = range(start, min(start + chunk, count))
                    if not self.takes(without(self.document, key, doomed)):
                        start += chunk

    def takes(self, changed: Object) -> bool:
        """After a change, the target is tried as it was, and as far from all that is reachable."""
        if not self._may_go_on():
            raise _StoppedError
        try:
            candidate = from_document(changed)
        except InputError:
            return False
        if self._moves_to(candidate):
            return True
        target = model_of(candidate).reachable_profit - self._spare
        return (
            "target" in changed and target >= 0 and self._moves_to(with_target(candidate, target))
        )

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
        self.instance, self.document, self._size = (
            instance,
            instance_document(instance),
            size(instance),
        )
        self._spare = model_of(instance).reachable_profit - instance.target


def _unfixings(document: Object) -> Iterator[Object]:
    for key in "include", "exclude":
        for name in document.get(key, ()):
            yield document | {key: [other for other in document[key] if other != name]}


def _unlinkings(document: Object) -> Iterator[Object]:
    sets = document.get("sets", ())
    for j, set_ in enumerate(sets):
        for name in set_["covers"]:
            smaller = set_ | {"covers": [other for other in set_["covers"] if other != name]}
            yield document | {"sets": [*sets[:j], smaller, *sets[j + 1 :]]}


def _simplifications(document: Object) -> Iterator[Object]:
    """All the costs or all the profits at once, then each alone, then the target, budget or λ."""
    for key, (items, weight) in zip(list_keys(document), weighted_lists(document), strict=True):
        values = [Fraction(item[weight]) for item in items]
        ranks = {value: rank for rank, value in enumerate(sorted({Fraction(0), *values}))}
        yield reweighted(document, key, [1] * len(values))
        yield reweighted(document, key, map(ranks.__getitem__, values))
        for k, value in enumerate(values):
            for simpler in _simpler(value):
                yield reweighted(document, key, [*values[:k], simpler, *values[k + 1 :]])
    (key,) = document.keys() & {"target", "budget", "lambda"}
    for simpler in _simpler(Fraction(document[key])):
        yield document | {key: simpler}


def _simpler(value: Fraction) -> list[Fraction]:
    whole = int(value)
    near_power = 2 ** max(whole.bit_length() - 1, 0)
    numbers = dict.fromkeys([0, 1, 2, whole, whole + 1, whole >> 16, whole // 2, near_power])
    return [Fraction(n) for n in numbers if n + 2 < value.numerator + 2 * value.denominator]
