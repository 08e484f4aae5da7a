"""What some sets cover, and what they leave out."""

from collections.abc import Iterable
from fractions import Fraction

from partialcover.basics.numbers import exact_sum
from partialcover_checks import Instance
from partialcover_checks.optimum import total_profit


def uncovered(instance: Instance, cover: Iterable[str]) -> list[int]:
    chosen = set(cover)
    pairs = zip(instance.sets, instance.covers, strict=True)
    covered = set[int]().union(*(members for name, members in pairs if name in chosen))
    return [i for i in range(len(instance.elements)) if i not in covered]


def out_of_reach(instance: Instance) -> list[int]:
    """The elements that are in no set, or only in excluded ones."""
    return uncovered(instance, set(instance.sets).difference(instance.exclude))


def profit_of(instance: Instance, cover: Iterable[str]) -> Fraction:
    lost = exact_sum([instance.profits[i] for i in uncovered(instance, cover)])
    return total_profit(instance) - lost
