"""Answers from methods that share nothing with the solver."""

from fractions import Fraction
from itertools import combinations

import highspy


def subsets(items):
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def outcomes(costs, profits, covers):
    """The cost and the profit of every cover."""
    for chosen in subsets(range(len(costs))):
        covered = {i for j in chosen for i in covers[j]}
        yield sum(costs[j] for j in chosen), sum(profits[i] for i in covered)


def optimum(instance):
    """For the checker's instances and the reference's. None if the target is out of reach."""
    covers = instance.covers if hasattr(instance, "covers") else instance.columns
    pairs = outcomes(instance.costs, instance.profits, covers)
    return min((cost for cost, profit in pairs if profit >= instance.target), default=None)


def allowed_outcomes(instance):
    """The cost and the profit of every choice that has the included sets and no excluded one."""
    for chosen in subsets(range(len(instance.sets))):
        names = {instance.sets[j] for j in chosen}
        if names >= set(instance.include) and names.isdisjoint(instance.exclude):
            covered = {i for j in chosen for i in instance.covers[j]}
            yield sum(instance.costs[j] for j in chosen), sum(instance.profits[i] for i in covered)


def best_value(instance):
    """The least cost or, with a budget, the most profit. None if there is no such choice."""
    pairs = allowed_outcomes(instance)
    if instance.budget is None:
        return min((cost for cost, profit in pairs if profit >= instance.target), default=None)
    return max((profit for cost, profit in pairs if cost <= instance.budget), default=None)


def lp_value(model):
    highs = highspy.Highs()
    highs.silent()
    x = [highs.addVariable(obj=float(cost)) for cost in model.costs]
    z = [highs.addVariable(ub=1) for _ in model.rows]
    for row, covered in zip(model.rows, z, strict=True):
        highs.addConstr(sum((x[j] for j in row), -1 * covered) >= 0)
    if model.target:
        profit = sum(float(p) * covered for p, covered in zip(model.profits, z, strict=True))
        highs.addConstr(profit >= float(model.target))
    highs.run()
    return highs.getObjectiveValue()


def theorem_bound(lp, c_max):
    return min((1 + Fraction(3, 3**k)) * lp + k * c_max for k in range(1, 60))


def has_gamma(rows):
    return any(
        left in below and right not in below
        for above, below in combinations(rows, 2)
        for left, right in combinations(above, 2)
    )
