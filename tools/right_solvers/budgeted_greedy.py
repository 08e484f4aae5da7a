"""The better of greedy and the best single set, within a budget.

It has at least (1 - 1/e)/2 of the best profit, and at unit costs 1 - (1 - 1/k)^k of it.
"""

from partialcover_checks import Instance, Rational


def solve(instance: Instance) -> list[int] | None:
    costs, covers, budget = instance.costs, instance.covers, instance.budget or 0
    covered: set[int] = set()
    cover: list[int] = []
    left = budget
    while True:
        best: tuple[int, Rational] | None = None
        for j, members in enumerate(covers):
            gain = sum(instance.profits[i] for i in members if i not in covered)
            is_better = best is None or gain * costs[best[0]] > best[1] * costs[j]
            if gain > 0 and costs[j] <= left and is_better:
                best = j, gain
        if best is None:
            break
        cover.append(best[0])
        covered.update(covers[best[0]])
        left -= costs[best[0]]
    singles = [[j] for j, cost in enumerate(costs) if cost <= budget]
    return max([cover, *singles], key=lambda sets: _profit(instance, sets))


def _profit(instance: Instance, cover: list[int]) -> Rational:
    return sum(instance.profits[i] for i in {i for j in cover for i in instance.covers[j]})
