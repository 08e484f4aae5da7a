"""Local ratio with homogeneous weights. It costs at most max(f, 2) times the optimum."""

from fractions import Fraction

from partialcover_checks import Instance, Rational


def solve(instance: Instance) -> list[int] | None:
    left = [Fraction(cost) for cost in instance.costs]
    cover: list[int] = []
    while (missing := instance.target - _profit(instance, cover)) > 0:
        covered = {i for j in cover for i in instance.covers[j]}
        weights = {}
        for j, members in enumerate(instance.covers):
            gain = sum(instance.profits[i] for i in members if i not in covered)
            if gain > 0:
                weights[j] = min(gain, missing)
        if not weights:
            return None
        paid = min(weights, key=lambda j: left[j] / weights[j])
        rate = left[paid] / weights[paid]
        for j, weight in weights.items():
            left[j] -= rate * weight
        cover.append(paid)
    for j in list(reversed(cover)):
        rest = [k for k in cover if k != j]
        if _profit(instance, rest) >= instance.target:
            cover = rest
    return cover


def _profit(instance: Instance, cover: list[int]) -> Rational:
    return sum(instance.profits[i] for i in {i for j in cover for i in instance.covers[j]})
