"""The three kinds of problem that an instance can pose."""

from enum import StrEnum

from partialcover_checks import Instance, Rational


class ProblemKind(StrEnum):
    """What an instance asks to have optimised."""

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
