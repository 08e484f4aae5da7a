"""What is left to decide once the included sets are taken and the excluded ones dropped.

The search sees only this. Its certificate is then restated for the user's instance, whose lists the
checker holds it to, so nothing rests on this reduction.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import partialcover_reference as reference
from partialcover.basics.numbers import exact_sum
from partialcover_checks import Certificate, Instance, Lemma, Rational
from partialcover_checks.exact import common_step

from .positions import matrix_claims, to_reference, with_ids


class Remainder:
    """The `whole` instance, and as `instance` the same without its fixed sets.

    Every id keeps its place, and the grid of costs is the same. A fixed set is made empty and has a
    cost, so that nothing would choose it. An element that an included set covers is in no set, and
    has no profit. `paid` and `earned` are the cost and the profit of the included sets.
    """

    def __init__(self, whole: Instance) -> None:
        self.whole = self.instance = whole
        taken, fixed = whole.taken, {*whole.taken, *whole.dropped}
        covered = set[int]().union(*(whole.covers[j] for j in taken))
        self.paid = exact_sum([whole.costs[j] for j in taken])
        self.earned = exact_sum([whole.profits[i] for i in covered])
        if fixed:
            grid = common_step(whole.costs)
            self.instance = replace(
                whole,
                profits=[0 if i in covered else p for i, p in enumerate(whole.profits)],
                costs=[grid if j in fixed and not c else c for j, c in enumerate(whole.costs)],
                covers=[
                    () if j in fixed else [i for i in members if i not in covered]
                    for j, members in enumerate(whole.covers)
                ],
                target=max(whole.target - self.earned, Fraction(0)),
                budget=None if whole.budget is None else max(whole.budget - self.paid, Fraction(0)),
                include=(),
                exclude=(),
            )

    @property
    def is_whole(self) -> bool:
        return self.instance is self.whole

    def free_part(self, cover: Sequence[str] | None) -> list[str] | None:
        fixed = {*self.whole.include, *self.whole.exclude}
        return None if cover is None else [name for name in cover if name not in fixed]

    def restated(self, claims: Certificate[str]) -> Certificate[str]:
        """Claims about the remainder, restated for the whole instance.

        A dual, a cut or a tree needs no change, since the fixed sets are the case that it begins
        in. A lemma holds whatever is fixed, so it must allow for the excluded sets.
        """
        whole = self.whole
        if self.is_whole:
            return claims

        def with_included(cover: Sequence[str]) -> list[str]:
            chosen = {*cover, *whole.include}
            return [name for name in whole.sets if name in chosen]

        def plus(amount: Rational) -> Any:
            return lambda value: value + amount

        changes = {
            **dict.fromkeys(["cover", "prize_collecting_cover", "merge_cover"], with_included),
            **dict.fromkeys(["cost", "lp_bound", "lower_bound"], plus(self.paid)),
            **dict.fromkeys(["reachable_profit", "profit", "upper_bound"], plus(self.earned)),
            "lp_covers": lambda pair: tuple(map(with_included, pair)),
            "cuts": lambda cuts: [self._widened(c) if isinstance(c, Lemma) else c for c in cuts],
            "target": lambda _: whole.target,
            "budget": lambda _: whole.budget,
        }
        new = {
            claim: change(value)
            for claim, change in changes.items()
            if (value := getattr(claims, claim)) is not None
        }
        if claims.order is not None:  # That claim is about the whole matrix.
            matrix = with_ids(matrix_claims(reference.greedy_form(to_reference(whole))), whole)
            new |= {"order": matrix.order, "cycle": matrix.cycle}
        return replace(claims, include=whole.include or None, exclude=whole.exclude or None, **new)

    def _widened(self, lemma: Lemma[str]) -> Lemma[str]:
        """The lemma with a coefficient for each excluded set: the sum of those of its elements."""
        more = defaultdict[str, Rational](int)
        for element, coefficient in lemma.elements.items():
            for name in self._excluded_sets_of.get(element, ()):
                more[name] += coefficient
        return replace(lemma, sets={**lemma.sets, **more})

    @cached_property
    def _excluded_sets_of(self) -> dict[str, list[str]]:
        whole, sets = self.whole, defaultdict[str, list[str]](list)
        for j in whole.dropped:
            for i in whole.covers[j]:
                sets[whole.elements[i]].append(whole.sets[j])
        return sets
