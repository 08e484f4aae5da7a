"""Answers from methods that share nothing with the solver."""

from fractions import Fraction
from functools import cache
from itertools import combinations

import highspy


def subsets(items):
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def outcomes(costs, profits, covers, taken=(), dropped=()):
    """The cost and the profit of every choice that has the `taken` sets and no `dropped` one."""
    choices = [(0, frozenset())]
    for j, (price, members) in enumerate(zip(costs, covers, strict=True)):
        with_it = [(cost + price, covered.union(members)) for cost, covered in choices]
        choices = choices * (j not in taken) + with_it * (j not in dropped)
    profit_of = cache(lambda covered: sum(profits[i] for i in covered))
    return ((cost, profit_of(covered)) for cost, covered in choices)


def optimum(instance):
    """For the checker's instances and the reference's. None if the target is out of reach."""
    covers = instance.covers if hasattr(instance, "covers") else instance.columns
    pairs = outcomes(instance.costs, instance.profits, covers)
    return min((cost for cost, profit in pairs if profit >= instance.target), default=None)


def allowed_outcomes(instance):
    """The cost and the profit of every choice that has the included sets and no excluded one."""
    fixed = (set(map(instance.sets.index, ids)) for ids in (instance.include, instance.exclude))
    return outcomes(instance.costs, instance.profits, instance.covers, *fixed)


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
    """Whether two rows and two columns, in their order, form [[1, 1], [1, 0]]."""
    return any(
        min(shared) < max(missing)
        for above, below in combinations(map(set, rows), 2)
        if (shared := above & below) and (missing := above - below)
    )
