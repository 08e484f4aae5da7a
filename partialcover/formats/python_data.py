"""Building an instance from a dict of sets, and reading costs and profits in order or by label."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from partialcover.basics.numbers import Number, exact_sum, quoted, simplest, to_amount
from partialcover.basics.strict_json import to_id
from partialcover.formats.labels import Labels, by_id, id_for, labels_for
from partialcover.formats.overrides import Ids, with_overrides
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import repeated


def from_sets(
    sets: Mapping[Any, Iterable[Any]],
    *,
    costs: Mapping[Any, Number] | None = None,
    profits: Mapping[Any, Number] | None = None,
    target: Number | None = None,
    budget: Number | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
) -> Instance:
    """An instance from each set's elements. Costs and profits are all 1 unless all are given.

    >>> from_sets({"a": {"x", "y"}, "b": {"y"}}, profits={"x": 2, "y": 0.5}, target="90%")
    <Instance: 2 elements, 2 sets, target 9/4>
    """
    for name, given in ("sets", sets), ("costs", costs), ("profits", profits):
        if given is not None and not isinstance(given, Mapping):
            raise InputError(f"{name}: expected a mapping from ids, got {quoted(given)}")
    names, members, labels = list(map(to_id, sets)), [], dict[str, Any]()
    for name, elements in sets.items():
        if isinstance(elements, str | bytes | Mapping) or not isinstance(elements, Iterable):
            raise InputError(f"set {name!r}: expected a collection of ids, got {quoted(elements)}")
        own = {to_id(element): element for element in elements}
        members.append(own.keys())
        labels |= own
    # Sorted, because the order in a Python set changes from run to run.
    mentioned = sorted(set[str]().union(*members))
    ids = mentioned if profits is None else list(map(to_id, profits))
    position = {name: i for i, name in enumerate(ids)}
    for element in mentioned:
        if element not in position:
            raise InputError(f"profits: element {element!r} has none")
    in_order = None
    if costs is not None:
        for name in repeated(list(map(to_id, costs))):
            raise InputError(f"costs: set {name!r} has two")
        cost_of = {to_id(name): cost for name, cost in costs.items()}
        for name in sorted(cost_of.keys() ^ names):
            raise InputError(
                f"costs: set {name!r} {'is unknown' if name in cost_of else 'has none'}"
            )
        in_order = [cost_of[name] for name in names]
    covers = [sorted(position[element] for element in elements) for elements in members]
    instance = full_cover_instance(
        ids,
        amounts_in_order(None if profits is None else profits.values(), ids, "profit"),
        names,
        amounts_in_order(in_order, names, "cost"),
        covers,
        labels_for(by_id(sets), labels if profits is None else by_id(profits)),
    )
    return with_overrides(instance, target, budget, include, exclude)


def full_cover_instance(
    elements: Sequence[str],
    profits: Sequence[Rational],
    sets: Sequence[str],
    costs: Sequence[Rational],
    covers: Sequence[Sequence[int]],
    labels: Labels | None,
) -> Instance:
    """An instance whose target is all of the profit."""
    return Instance(elements, profits, sets, costs, covers, simplest(exact_sum(profits)), labels)


def is_labelled(values: object) -> bool:
    """Whether the values are keyed by label, as in a dict or a pandas Series."""
    return hasattr(values, "keys") and hasattr(values, "items")


def items_of(labelled: Any) -> Iterable[tuple[Any, Any]]:
    """Each label of a dict or a Series, with its value."""
    if isinstance(labelled, Mapping) or not hasattr(labelled, "to_numpy"):
        return list(labelled.items())
    return zip(labelled.keys(), values_of(labelled), strict=True)


def values_of(column: Any) -> list[Any]:
    """The values in their own type. Iterating in pandas would widen a float32, and its decimal."""
    return list(column.to_numpy() if hasattr(column, "to_numpy") else column)


def amounts_by_label(values: Any, ids: Sequence[str], what: str) -> list[Rational]:
    """The cost or profit of each id, found by label. A missing or unknown label is an error."""
    if getattr(values, "ndim", 1) != 1:
        raise InputError(f"{what}s: expected one column, got shape {values.shape}")
    labelled = [(id_for(label), value) for label, value in items_of(values)]
    for name in repeated([name for name, _ in labelled]):
        raise InputError(f"{what}s: {name!r} has two")
    known = dict(labelled)
    for name in ids:
        if name not in known:
            hint = "they are matched by label, and a list is taken in order"
            raise InputError(f"{what}s: {name!r} has none; {hint}")
    for name in sorted(known.keys() - set(ids)):
        raise InputError(f"{what}s: {name!r} is unknown")
    return amounts_in_order([known[name] for name in ids], ids, what)


def amounts_in_order(
    values: Iterable[Number] | None, ids: Sequence[str], what: str
) -> list[Rational]:
    """The cost or profit of each id, from values in the same order. Without values, all are 1."""
    if isinstance(values, set | frozenset | str) or not isinstance(values, Iterable | None):
        raise InputError(
            f"{what}s: expected a sequence in the matrix's order, got {quoted(values)}"
        )
    given: list[Number] = [1] * len(ids) if values is None else values_of(values)
    if len(given) != len(ids):
        raise InputError(f"{len(ids)} ids but {len(given)} {what}s")
    amounts = []
    for name, value in zip(ids, given, strict=True):
        try:
            amounts.append(to_amount(value))
        except InputError as error:
            raise InputError(f"the {what} of {name!r}: {error}") from None
    return amounts
