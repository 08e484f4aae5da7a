"""An exact solver: dominated sets are dropped, forced ones taken, and the rest searched."""

from fractions import Fraction

from partialcover_checks import Instance, Rational

Sets = dict[int, frozenset[int]]


def solve(instance: Instance) -> list[int] | None:
    search = _Search(instance)
    search.branch(dict(enumerate(map(frozenset, instance.covers))), [], 0, instance.target)
    return search.best


class _Search:
    def __init__(self, instance: Instance) -> None:
        self.costs, self.profits = instance.costs, instance.profits
        self.best: list[int] | None = None
        self.least: Rational = 0

    def branch(self, sets: Sets, cover: list[int], cost: Rational, missing: Rational) -> None:
        if missing <= 0:
            if self.best is None or cost < self.least:
                self.best, self.least = cover, cost
            return
        sets = self.undominated(sets)
        spare = self.profit(frozenset().union(*sets.values())) - missing
        if spare < 0:
            return
        gains = {j: min(self.profit(members), missing) for j, members in sets.items()}
        order = sorted(sets, key=lambda j: Fraction(self.costs[j], gains[j]))
        if self.best is not None and cost + self.bound(order, gains, missing) >= self.least:
            return
        forced = [j for j in order if self.profit(self.own(j, sets)) > spare]
        j = forced[0] if forced else order[0]
        others = {k: members for k, members in sets.items() if k != j}
        rest = {k: members - sets[j] for k, members in others.items()}
        self.branch(rest, [*cover, j], cost + self.costs[j], missing - self.profit(sets[j]))
        if not forced:
            self.branch(others, cover, cost, missing)

    def undominated(self, sets: Sets) -> Sets:
        kept = {j: members for j, members in sets.items() if self.profit(members) > 0}
        for j in list(kept):
            for k in kept:
                if k != j and kept[j] <= kept[k] and self.costs[k] <= self.costs[j]:
                    del kept[j]
                    break
        return kept

    def bound(self, order: list[int], gains: dict[int, Rational], missing: Rational) -> Rational:
        """As if no two sets overlapped, and a part of one could be bought."""
        total: Rational = 0
        for j in order:
            part = min(gains[j], missing)
            total += Fraction(self.costs[j] * part, gains[j])
            missing -= part
        return total

    def own(self, j: int, sets: Sets) -> frozenset[int]:
        return sets[j].difference(*(members for k, members in sets.items() if k != j))

    def profit(self, elements: frozenset[int]) -> Rational:
        return sum(self.profits[i] for i in elements)
