"""Making a failing instance small, by deleting and simplifying while the failure stays."""

from collections.abc import Callable, Iterator
from copy import deepcopy
from fractions import Fraction
from itertools import chain

from partialcover.basics.strict_json import Object
from partialcover.formats.documents.instance_json import (
    from_document,
    instance_document,
    weighted_lists,
)
from partialcover.generate.domain import Domain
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
    tried = {instance}
    while True:
        for candidate in _smaller(instance):
            admitted = domain.admit(candidate)
            if admitted is None or admitted in tried or size(admitted) >= size(instance):
                continue
            if not may_go_on():
                return instance
            tried.add(admitted)
            if still_fails(admitted):
                instance = admitted
                break
        else:
            return instance


def size(instance: Instance) -> tuple[int, ...]:
    document = instance_document(instance)
    numbers = [*instance.costs, *instance.profits, _goal(document)]
    return (
        len(instance.sets),
        len(instance.elements),
        len(document.get("edges", ())),
        sum(map(len, instance.covers)),
        sum(number.numerator + 2 * number.denominator for number in numbers),
    )


def _smaller(instance: Instance) -> Iterator[Instance]:
    """After a change, the target is tried as it was, and as far from all that is reachable."""
    document = instance_document(instance)
    spare = model_of(instance).reachable_profit - instance.target
    for changed in chain(_deletions(document), _unlinkings(document), _simplifications(document)):
        try:
            candidate = from_document(changed)
        except InputError:
            continue
        yield candidate
        if "target" in document and (target := model_of(candidate).reachable_profit - spare) >= 0:
            yield with_target(candidate, target)


def _deletions(document: Object) -> Iterator[Object]:
    """Of sets and then of elements, in halves, quarters and so on down to one at a time."""
    for which, (items, _) in enumerate(weighted_lists(document)):
        chunk = len(items)
        while chunk:
            for start in range(0, len(items), chunk):
                changed = deepcopy(document)
                doomed = weighted_lists(changed)[which][0][start : start + chunk]
                for item in doomed:
                    _remove(changed, weighted_lists(changed)[which][0], item)
                yield changed
            chunk //= 2
    if "paths" in document:
        for k in range(len(document["edges"])):
            changed = deepcopy(document)
            _remove(changed, changed["edges"], changed["edges"][k])
            yield changed


def _remove(document: Object, items: list[Object], item: Object) -> None:
    """An edge of a tree is contracted, so that the rest stays a tree."""
    items.remove(item)
    if items is document.get("elements"):
        for set_ in document["sets"]:
            set_["covers"] = [name for name in set_["covers"] if name != item["id"]]
    if items is document.get("edges"):
        for key in "edges", "pairs", "paths", "demands":
            for path in document.get(key, ()):
                path.update(
                    {end: item["from"] for end in ("from", "to") if path[end] == item["to"]}
                )


def _unlinkings(document: Object) -> Iterator[Object]:
    for j, set_ in enumerate(document.get("sets", ())):
        for name in set_["covers"]:
            changed = deepcopy(document)
            changed["sets"][j]["covers"].remove(name)
            yield changed


def _simplifications(document: Object) -> Iterator[Object]:
    """All the costs or all the profits at once, then each alone, and then the target or λ."""
    for which, (items, key) in enumerate(weighted_lists(document)):
        values = [Fraction(item[key]) for item in items]
        ranks = [sorted({Fraction(0), *values}).index(value) for value in values]
        lists: list[list[Fraction] | list[int]] = [[1] * len(values), ranks]
        lists += (
            [*values[:k], simpler, *values[k + 1 :]]
            for k, value in enumerate(values)
            for simpler in _simpler(value)
        )
        for numbers in lists:
            changed = deepcopy(document)
            for item, number in zip(weighted_lists(changed)[which][0], numbers, strict=True):
                item[key] = number
            yield changed
    for simpler in _simpler(_goal(document)):
        yield document | {"target" if "target" in document else "lambda": simpler}


def _simpler(value: Fraction) -> list[Fraction]:
    whole = int(value)
    near_power = 2 ** max(whole.bit_length() - 1, 0)
    return list(map(Fraction, [0, 1, 2, whole, whole + 1, whole >> 16, whole // 2, near_power]))


def _goal(document: Object) -> Fraction:
    return Fraction(document["target"] if "target" in document else document["lambda"])
