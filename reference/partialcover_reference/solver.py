"""The whole algorithm of Section 4, and its trace."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from .instance import Cover, Instance
from .kolen import PrizeCollecting, kolen
from .merge import Merged, merge
from .threshold import Threshold, dual_value, line_crossing

ThresholdSearch = Callable[[Instance], Threshold]


@dataclass(frozen=True)
class Trace:
    """Every step from the threshold to the cover, for comparing a port with this code.

    `answer` is Kolen's at λ itself. `below` and `above` are the pair that is merged, one of which
    is `answer`. Both are if there is nothing to merge.
    """

    probes: tuple[Fraction, ...]
    answer: PrizeCollecting
    below: PrizeCollecting
    above: PrizeCollecting
    merged: Merged
    lp_value: Fraction

    @property
    def cover(self) -> Cover:
        return self.merged.cover


def solve(instance: Instance, search: ThresholdSearch = line_crossing) -> Trace:
    """Solve an instance that is in greedy standard form (see `greedy_form`).

    The cover costs at most (1 + 3^(1-k))·LP + k·c_max for every k ≥ 1 (Theorem 4.1).

    >>> trace = solve(Instance(rows=[[0], [0, 1], [1]], costs=[3, 9], profits=[2, 2, 1], target=3))
    >>> set(trace.cover), trace.lp_value
    ({0}, Fraction(9, 4))
    """
    if instance.target > instance.reachable_profit:
        raise ValueError(f"the sets cover {instance.reachable_profit}, short of {instance.target}")
    answer, probes = search(instance)
    below = above = answer
    if answer.profit < instance.target:
        above = kolen(instance, answer.multiplier, +1)
    elif answer.profit > instance.target and answer.multiplier > 0:
        below = kolen(instance, answer.multiplier, -1)
    merged = merge(instance, below, above)
    return Trace(probes, answer, below, above, merged, dual_value(instance, answer))
