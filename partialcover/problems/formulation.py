"""What a recognised model may say beyond its instance: an exact number of sets, or penalties."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from partialcover.basics.coverage import profit_of
from partialcover.basics.numbers import exact_sum
from partialcover.basics.text import counted
from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.source import has_own_question


class Count(NamedTuple):
    """A row that asks for at `least` so many of these sets, where the budget allows as many."""

    row: str
    sets: frozenset[str]
    least: int

    def lacking(self, cover: Sequence[str]) -> int:
        return max(self.least - len(self.sets.intersection(cover)), 0)


@dataclass(frozen=True, kw_only=True)
class Formulation:
    """The `origin` of an instance that was recognised in a model.

    `penalties` has the set that stands for leaving each element out, where there are such sets.
    """

    count: Count | None
    penalties: Mapping[str, str] = field(default_factory=dict)


def count_in(instance: Instance) -> Count | None:
    """The model's count of sets, unless another target or budget has replaced the model's own."""
    origin = instance.origin
    if (
        not isinstance(origin, Formulation)
        or origin.count is None
        or not has_own_question(instance)
    ):
        return None
    require_enough_sets(instance, origin.count)
    return origin.count


def require_enough_sets(instance: Instance, count: Count) -> None:
    """Require enough sets to meet the count, or the model and the budget would differ."""
    if (free := len(count.sets.difference(instance.exclude))) < count.least:
        raise InputError(
            f"{count.row} asks for {counted(count.least, 'set')}, and only {free} may be chosen"
        )


def pad_to_required_count(instance: Instance, claims: Certificate[str]) -> Certificate[str]:
    """Add sets to our own cover until it meets the count. The upper bound still holds."""
    count, cover = count_in(instance), claims.cover
    if count is None or cover is None or not (lacking := count.lacking(cover)):
        return claims
    spare = count.sets.difference(cover, instance.exclude)
    chosen = {*cover, *[name for name in instance.sets if name in spare][:lacking]}
    pairs = [pair for pair in zip(instance.sets, instance.costs, strict=True) if pair[0] in chosen]
    profit = profit_of(instance, chosen)
    return replace(
        claims,
        cover=[name for name, _ in pairs],
        cost=exact_sum([cost for _, cost in pairs]),
        profit=profit,
        status="optimal" if profit == claims.upper_bound else claims.status,
    )
