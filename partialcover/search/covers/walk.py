"""What the two local searches share: a cover that is held in floats, and a measure of progress."""

from collections.abc import Iterator, Sequence

from partialcover.basics.control import Control
from partialcover_reference.instance import Instance, Rational, Scaled

from .. import tuning


class FloatAmounts:
    """Costs or profits as floats. Unless they are long, they are whole and their sums are exact."""

    def __init__(self, exact: Scaled) -> None:
        self.scale = exact.scale
        self.divisor = 1 << max(max(exact.whole, default=0).bit_length() - tuning.FLOAT_BITS, 0)
        self.values = [k / self.divisor for k in exact.whole]

    def of(self, amount: Rational) -> float:
        """An exact amount, in the units of `values`."""
        return float(amount * self.scale / self.divisor)


class FloatCover:
    """A cover that changes one set at a time, where each element has a `worth`.

    Its sums may be off by a rounding error, so what it finds is measured again exactly.
    """

    def __init__(self, instance: Instance, worth: Sequence[float]) -> None:
        self.columns, self.worth = instance.columns, worth
        self.times = [0] * len(instance.rows)
        self.owner = [0] * len(instance.rows)
        """The sum of the chosen sets that cover an element, which names the set if there is one."""
        self.loss = [0.0] * len(instance.costs)
        """For a chosen set, the worth of the elements that no other covers."""
        self.chosen: set[int] = set()

    def add(self, j: int) -> float:
        """Choose set j, and return the worth that this gains."""
        times, owner, loss, worth, gain = self.times, self.owner, self.loss, self.worth, 0.0
        for i in self.columns[j]:
            if not (before := times[i]):
                gain += worth[i]
            elif before == 1:
                loss[owner[i]] -= worth[i]
            times[i] = before + 1
            owner[i] += j
        loss[j] = gain
        self.chosen.add(j)
        return gain

    def drop(self, j: int) -> float:
        """Drop set j, and return the worth that this loses."""
        times, owner, loss, worth = self.times, self.owner, self.loss, self.worth
        for i in self.columns[j]:
            times[i] -= 1
            owner[i] -= j
            if times[i] == 1:
                loss[owner[i]] += worth[i]
        self.chosen.remove(j)
        return loss[j]


def progress(stages: int, control: Control) -> Iterator[float]:
    """Yield shares that rise from 0 to 1 in this many stages, or in fewer if time is short."""
    allowed = control.seconds_left
    for stage in range(stages):
        if not (left := control.seconds_left):
            return
        # The clock is given a handicap, so that it has no say when there is time enough.
        by_clock = 0.0 if left == allowed else 1.5 * (1 - left / allowed) - 0.25
        if by_clock >= 1:
            return
        yield max(stage / stages, by_clock)
