"""What an instance asks: a target, a budget or prize-collecting. No verdict rests on any of it."""

from partialcover_checks import Instance

from .budget import Budget
from .prize_collecting import PrizeCollecting
from .question import ProblemKind
from .target import Target


def kind_of(instance: Instance) -> ProblemKind:
    if instance.multiplier is not None:
        return PrizeCollecting()
    return Target() if instance.budget is None else Budget()
