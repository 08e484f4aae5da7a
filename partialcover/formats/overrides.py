"""Applying the target, budget and fixed sets that a user gives in addition to an instance."""

from collections.abc import Hashable, Iterable, Mapping

from partialcover.basics.messages import located
from partialcover.basics.numbers import quoted, simplest, to_amount, to_target
from partialcover.basics.strict_json import to_id
from partialcover.formats.labels import may_be_flags, with_set_ids
from partialcover.problems.formulation import Formulation
from partialcover_checks import InputError, Instance
from partialcover_checks.instance import repeated, with_target, with_terms
from partialcover_checks.optimum import total_profit
from partialcover_checks.terms import reachable_profit

Ids = Iterable[Hashable]

REACHABLE = "reachable"
"""The word for a target of all the profit that the sets which are not excluded can cover."""


def with_overrides(
    instance: Instance,
    target: object | None = None,
    budget: object | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
) -> Instance:
    """The instance with this target or budget in place of its own, and these sets fixed too."""
    if target is not None and budget is not None:
        raise InputError("give a target or a budget, not both")
    if not instance.has_cover and not include and not exclude:
        include = exclude = None
    if include is not None or exclude is not None:  # First, as they settle what can be reached.
        instance = with_terms(
            instance,
            include=_joined(instance, "include", include),
            exclude=_joined(instance, "exclude", exclude),
        )
    if target is None and budget is None:
        return instance
    if isinstance(instance.origin, Formulation) and instance.origin.penalties:
        raise InputError("a prize-collecting model has no target and no budget")
    if instance.multiplier is not None:
        missing = "target" if budget is None else "budget"
        raise InputError(f"a prize-collecting instance has no {missing}")
    if isinstance(target, str) and target == REACHABLE:
        return with_target(instance, simplest(reachable_profit(instance)))
    if budget is None:
        with located("target"):
            return with_target(instance, to_target(target, total_profit(instance)))
    with located("budget"):
        return with_terms(instance, target=0, budget=to_amount(budget))


def _joined(instance: Instance, key: str, given: Ids | None) -> list[str]:
    """The instance's own `include` or `exclude`, followed by the given ids."""
    with located(key):
        if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable | None):
            raise InputError(f"expected a collection of set ids, got {quoted(given)}")
        listed = with_set_ids(instance, () if given is None else given)
        if may_be_flags(instance, listed) and repeated(listed):
            raise InputError("expected the ids of some sets, and not a 0 or a 1 for each set")
        ids = map(to_id, listed)
        return list(dict.fromkeys([*getattr(instance, key), *ids]))
