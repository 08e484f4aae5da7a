"""Keeping a Python caller's labels, such as numbers, tuples or dates, beside the text ids."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Instance

_MISSING = ("nan", "NaN", "NaT", "<NA>")


@dataclass(frozen=True, eq=False)
class Labels:
    """The caller's label for each id. It is the `origin` of an instance built from Python data."""

    sets: Mapping[str, Any]
    elements: Mapping[str, Any]


def labels_for(sets: Mapping[str, Any], elements: Mapping[str, Any]) -> Labels | None:
    """The labels to keep, or None if they are all text and so are their own ids."""
    is_text = all(isinstance(label, str) for label in (*sets.values(), *elements.values()))
    return None if is_text else Labels(sets, elements)


def set_labels(instance: Instance) -> list[Any]:
    known = _labels_of(instance).sets
    return [known.get(name, name) for name in instance.sets]


def element_labels(instance: Instance) -> list[Any]:
    known = _labels_of(instance).elements
    return [known.get(name, name) for name in instance.elements]


def id_for(label: object) -> str:
    """The text id of a label. A missing value, such as None or NaN, is refused.

    >>> id_for(7), id_for((0, 1))
    ('7', '(0, 1)')
    """
    is_missing = label is None or (not isinstance(label, str) and str(label) in _MISSING)
    if is_missing or not _may_be_label(label):
        raise InputError(f"an id must be text or a label, got {quoted(label)}")
    if type(label) is tuple:  # In a tuple, NumPy's 1 would be printed as np.int64(1).
        label = tuple(part.item() if hasattr(part, "dtype") else part for part in label)
    return str(label)


def by_id(labels: Iterable[Any]) -> dict[str, Any]:
    return {id_for(label): label for label in labels}


def with_set_ids(instance: Instance, given: Iterable[Any]) -> list[Any]:
    """The given sets, with each of the instance's own labels replaced by its id.

    True and 1.0 equal the label 1, but a list of those is a solver's vector, and is left as it is.
    """
    is_series, given = hasattr(given, "to_numpy") and hasattr(given, "keys"), list(given)
    if is_series and may_be_flags(instance, given):
        note("the values of this Series are read as ids, and not as a 0 or a 1 for each set")
    known = _labels_of(instance).sets.items()
    ids = {label: name for name, label in known if not isinstance(label, str | Integral)}
    return [ids.get(each, each) if ids and _may_be_label(each) else each for each in given]


def may_be_flags(instance: Instance, given: Sequence[Any]) -> bool:
    """Whether these could be a 0 or a 1 for each set, in the place of some ids."""
    return 0 < len(given) == len(instance.sets) and all(
        isinstance(each, Integral) and each in (0, 1) for each in given
    )


def _labels_of(instance: Instance) -> Labels:
    return instance.origin if isinstance(instance.origin, Labels) else Labels({}, {})


def _may_be_label(value: object) -> bool:
    if isinstance(value, tuple):
        return all(isinstance(part, bool) or _may_be_label(part) for part in value)
    return isinstance(value, Hashable) and type(value).__name__ not in ("bool", "bool_")
