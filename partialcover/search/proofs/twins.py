"""Merging *twins*: elements that are in just the same sets. Real tables have very many."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from math import gcd
from typing import NamedTuple

from partialcover.basics.numbers import simplest
from partialcover_reference.instance import Instance

from .. import tuning


class Repeat(NamedTuple):
    """What one merged element stands for: so many `members`, which are the user's elements.

    A lemma divides its coefficient for the merged element into so many equal `shares`, and gives
    each member a whole number of them.
    """

    members: int = 1
    shares: int = 1
    parts: int = 1
    """Every member has at least one such part of the element's profit for each of its shares."""


class Twins:
    """An instance, and the same with each group of twins `merged` into one element.

    Element k of `merged` stands for the elements `groups[k]`. Elements without profit are left out.
    If every element must be covered, a group is cut down to its first, which implies the others.
    """

    def __init__(
        self, instance: Instance, groups: Sequence[Sequence[int]], merged: Instance
    ) -> None:
        self.instance, self.groups, self.merged = instance, groups, merged

    @classmethod
    def none(cls, instance: Instance) -> "Twins":
        """Merge nothing."""
        return cls(instance, (), instance)

    @classmethod
    def of(cls, instance: Instance) -> "Twins":
        whole, scale = instance.scaled_profits
        by_row = defaultdict[tuple[int, ...], list[int]](list)
        for i, row in enumerate(instance.rows):
            if whole[i]:
                by_row[tuple(row)].append(i)
        if len(by_row) == len(instance.rows):
            return cls.none(instance)
        needs_all = instance.target == instance.reachable_profit
        groups = [group[:1] if row and needs_all else group for row, group in by_row.items()]
        totals = [sum(map(whole.__getitem__, group)) for group in groups]
        profits = totals if scale == 1 else [simplest(Fraction(total, scale)) for total in totals]
        rows = [instance.rows[group[0]] for group in groups]
        reachable = Fraction(
            sum(total for total, row in zip(totals, rows, strict=True) if row), scale
        )
        target = reachable if needs_all else instance.target
        return cls(instance, groups, Instance(rows, instance.costs, profits, target))

    def first(self, k: int) -> int:
        """The first of the user's elements for which element k stands."""
        return self.groups[k][0] if self.groups else k

    def shares(self, k: int) -> list[int]:
        """The profits of a group, in the largest unit that divides them all."""
        profits = [self.instance.scaled_profits.whole[i] for i in self.groups[k]]
        unit = gcd(*profits)
        return [profit // unit for profit in profits]

    def rounded_shares(self, k: int, count: int) -> list[int]:
        """The group's profits, scaled and rounded so that they add up to `count`.

        None is more than `1 + members / count` times its exact share.
        """
        exact = self.shares(k)
        if count % (total := sum(exact)) == 0:
            return [share * (count // total) for share in exact]
        ends = accumulate((share * (count + len(exact)) // total for share in exact), initial=0)
        return [min(end, count) - min(start, count) for start, end in pairwise(ends)]

    @cached_property
    def repeats(self) -> dict[int, Repeat]:
        """A `Repeat` for each merged element that stands for more than one."""

        def repeat(members: int, shares: int) -> Repeat:
            if shares <= tuning.LEMMA_SHARES:
                return Repeat(members, shares, shares)
            return Repeat(members, tuning.LEMMA_SHARES, tuning.LEMMA_SHARES + members)

        return {
            k: repeat(len(group), sum(self.shares(k)))
            for k, group in enumerate(self.groups)
            if len(group) > 1
        }
