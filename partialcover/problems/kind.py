"""The three kinds of problem that an instance can pose."""

from enum import StrEnum
from typing import NamedTuple

from partialcover_checks import Instance, Rational
from partialcover_checks.optimum import total_profit


class ProblemKind(StrEnum):
    TARGET = "target"
    """Partial Cover itself: the least cost at which the covered profit reaches a target."""
    BUDGET = "budget"
    """The most profit for a cost within a budget. At unit costs, this is maximum coverage."""
    PRIZE_COLLECTING = "prize-collecting"
    """The least sum of the cost and λ times the profit that is left uncovered."""


def kind_of(instance: Instance) -> ProblemKind:
    if instance.multiplier is not None:
        return ProblemKind.PRIZE_COLLECTING
    return ProblemKind.TARGET if instance.budget is None else ProblemKind.BUDGET


def amount_of(instance: Instance) -> Rational:
    """The number that poses the problem: its target, its budget or its λ."""
    if instance.multiplier is not None:
        return instance.multiplier
    return instance.target if instance.budget is None else instance.budget


class Weights(NamedTuple):
    """of_cost × the cost of the chosen sets + of_loss × the profit that they leave uncovered."""

    of_cost: Rational
    of_loss: Rational


class IntegerProgram(NamedTuple):
    """Make `objective` least, with `side` at most `limit`.

    With `subtracted_from`, what the user wants is the most of that number less the objective.
    """

    objective: Weights
    side: Weights
    limit: Rational
    subtracted_from: Rational | None = None


def program_of(instance: Instance) -> IntegerProgram:
    cost, loss, total = Weights(1, 0), Weights(0, 1), total_profit(instance)
    if instance.multiplier is not None:
        return IntegerProgram(Weights(1, instance.multiplier), loss, total)
    if instance.budget is not None:
        return IntegerProgram(loss, cost, instance.budget, subtracted_from=total)
    return IntegerProgram(cost, loss, total - instance.target)
