"""Rounds of cuts: find those that the LP breaks, add the deepest, and drop the idle."""

from collections import Counter
from collections.abc import Callable, Iterator
from math import sqrt
from random import Random

from .cuts import HalfSum, half_sum
from .float_model import FloatModel
from .zero_half import Row, broken_sums

_TRIES = 3
_IDLE_ROUNDS = 2
_MOST_ROUNDS = 60
_PATIENCE = 5
_FEW_ENTRIES = 10_000
_TAIL = 0.1
_LENIENCY = 3
_WORTH = 0.3
_PER_ROUND = 40
_ROWS_PER_CUT = 4
_LARGEST_RIGHT = 10**4
_MOST_ENTRIES = 2_000_000
"""In all the cuts ever made. It keeps every proof within what the checker will read."""


class Cutter:
    """`wanted` gives the value that the LP must pass."""

    def __init__(self, floats: FloatModel, wanted: Callable[[], float]) -> None:
        self.floats, self.random = floats, Random(0)
        self.idle = Counter[int]()
        self.entries, self.wanted = 0, wanted

    def rounds(self) -> Iterator[None]:
        """Cut an LP that has just been solved, and solve it again, for as long as that pays."""
        floats = self.floats
        values = [floats.value]
        while len(values) <= _MOST_ROUNDS and self.add_round() and floats.run():
            values.append(floats.value)
            yield
            recent = values[-1] - values[max(len(values) - 1 - _PATIENCE, 0)]
            to_go = self.wanted() - values[-1]
            if len(values) > _PATIENCE and recent < to_go * _TAIL:
                break
            if not self._worth_their_weight(values[-1] - values[0], to_go, _LENIENCY):
                break
        if floats.run():
            self.drop_idle(1)
            gained = floats.value - values[0] if floats.run() else 0.0
            if not self._worth_their_weight(gained, self.wanted() - floats.value, 1):
                floats.remove_cuts(set(floats.active))

    def _worth_their_weight(self, gained: float, to_go: float, leniency: float) -> bool:
        """Dense cuts slow down every case, in the search and in the check."""
        floats = self.floats
        entries = sum(len(floats.cuts[k].x) for k in floats.active)
        return (
            entries < _FEW_ENTRIES
            or gained * leniency > to_go * _WORTH * entries / floats.model.ones
        )

    def add_round(self) -> bool:
        """For an LP that has just been solved. Whether any cut was found."""
        floats, model = self.floats, self.floats.model
        rows, values, sizes = self._mod_2()
        found = broken_sums(rows, values, _TRIES, self.random)
        depth = {
            members: broken / sqrt(sum(map(sizes.__getitem__, members)))
            for members, broken in found.items()
        }
        new: list[HalfSum] = []
        room = min(model.ones * 2 + 1000, _MOST_ENTRIES - self.entries)
        for members in sorted(depth, key=depth.__getitem__, reverse=True):
            if len(new) > max(_PER_ROUND, floats.elements // _ROWS_PER_CUT):
                break
            elements = [k for k in members if k < floats.elements]
            earlier = [floats.active[k - floats.elements] for k in members[len(elements) :]]
            cut = half_sum(model, floats.cuts, elements, earlier)
            if (room := room - cut.size) < 0:
                break
            if cut.right <= _LARGEST_RIGHT:
                new.append(cut)
        if new:
            self.drop_idle(_IDLE_ROUNDS)
            self.entries += sum(cut.size for cut in new)
            floats.add_cuts(new)
        return bool(new)

    def drop_idle(self, rounds: int) -> None:
        """Remove the cuts that have been out of the LP's dual for this many rounds."""
        floats = self.floats
        basic = set(floats.highs.getBasicVariables()[1].tolist())
        for row, k in enumerate(floats.active, floats.elements + 1):
            self.idle[k] = self.idle[k] + 1 if -1 - row in basic else 0
        floats.remove_cuts({k for k in floats.active if self.idle[k] >= rounds})

    def _mod_2(self) -> tuple[list[Row], list[float], list[int]]:
        """The elements' rows and then the cuts', the values of their variables, and their sizes."""
        floats, model = self.floats, self.floats.model
        solution, x = floats.highs.getSolution(), floats.used_sets()
        r = {i: v for i, v in enumerate(solution.col_value[: floats.elements]) if v > 1e-9}
        of_set = {j: v for v, j in enumerate(x)}
        of_element = {i: v for v, i in enumerate(r, len(x))}
        activity = solution.row_value

        odd = [[of_element[i]] if i in r else [] for i in range(floats.elements)]
        for j, variable in of_set.items():
            for i in model.columns[j]:
                odd[i].append(variable)
        # No λ pays for a cut on an element of no profit, so a slack of 1 rules its row out.
        rows = [
            Row(odd[i], True, max(activity[i] - 1, 0.0) if profit and model.rows[i] else 1.0)
            for i, profit in enumerate(model.scaled_profits.whole)
        ]
        cuts = [floats.cuts[k] for k in floats.active]
        for cut, left in zip(cuts, activity[floats.elements + 1 :], strict=True):
            variables = [of_set[j] for j in cut.x.keys() & of_set.keys() if cut.x[j] % 2]
            variables += [of_element[i] for i in cut.r.keys() & r.keys() if cut.r[i] % 2]
            rows.append(Row(variables, cut.right % 2 == 1, max(left - cut.right, 0.0)))
        sizes = [*map(len, model.rows), *(len(cut.x) for cut in cuts)]
        return rows, [*x.values(), *r.values()], sizes
