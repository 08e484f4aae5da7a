"""Greedy for a target. It costs at most H(d) times the optimum."""

from fractions import Fraction

from partialcover_checks import Instance


def solve(instance: Instance) -> list[int] | None:
    costs, profits, covers = instance.costs, instance.profits, instance.covers
    covered: set[int] = set()
    cover: list[int] = []
    missing = instance.target
    while missing > 0:
        best, best_price, best_gain = None, Fraction(0), missing
        for j, members in enumerate(covers):
            gain = sum(profits[i] for i in members if i not in covered)
            useful = min(gain, missing)
            if useful > 0 and (best is None or costs[j] < best_price * useful):
                best, best_price, best_gain = j, Fraction(costs[j], useful), gain
        if best is None:
            return None
        cover.append(best)
        covered.update(covers[best])
        missing -= best_gain
    return cover
