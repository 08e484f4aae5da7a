"""Putting an instance on the terms that a user gave beside it."""

from collections.abc import Iterable, Mapping

from partialcover.basics.messages import located
from partialcover.basics.numbers import quoted
from partialcover.basics.strict_json import to_id
from partialcover_checks import InputError, Instance
from partialcover_checks.instance import with_terms

from . import question_of
from .formulation import Formulation

Ids = Iterable[str | int]


def on_terms(
    instance: Instance,
    target: object | None = None,
    budget: object | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
) -> Instance:
    """A target or a budget replaces the instance's own. The lists add to its own."""
    if target is not None and budget is not None:
        raise InputError("give a target or a budget, not both")
    if include is not None or exclude is not None:  # First, as they settle what can be reached.
        instance = with_terms(
            instance,
            include=_joined("include", instance.include, include),
            exclude=_joined("exclude", instance.exclude, exclude),
        )
    if target is None and budget is None:
        return instance
    if isinstance(instance.origin, Formulation) and instance.origin.penalties:
        raise InputError("a prize-collecting model has no target and no budget")
    return question_of(instance).posed(instance, target, budget)


def _joined(key: str, own: Iterable[str], given: Ids | None) -> list[str]:
    with located(key):
        if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable | None):
            raise InputError(f"expected a collection of set ids, got {quoted(given)}")
        return list(dict.fromkeys([*own, *map(to_id, () if given is None else given)]))
