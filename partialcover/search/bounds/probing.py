"""Choosing the set to branch on, by reliability branching (Achterberg, Koch and Martin, 2005).

To *probe* a set is to solve roughly the LP with it and the LP without it, as in strong branching. A
set is probed until its pseudocosts, the average effects on the LP, are reliable. The set that
raises both halves most is chosen.
"""

from collections import defaultdict
from collections.abc import Iterable
from math import prod
from typing import Any, Protocol

from partialcover_reference.instance import Cover

from .. import tuning
from ..proofs.relaxation import Relaxation

_HALVES = True, False


class Probed(Protocol):
    """What probing needs of an LP in floats. `costs` says roughly how much each set matters."""

    @property
    def costs(self) -> Any: ...
    @property
    def taken(self) -> Cover: ...
    @property
    def value(self) -> float: ...
    def restrict(self, taken: Cover, dropped: Cover) -> None: ...
    def resume(self, basis: Any) -> None: ...
    def probe(self, j: int, take: bool, steps: int) -> float: ...


class _Mean:
    """A running average."""

    def __init__(self) -> None:
        self.total, self.count = 0.0, 0

    def add(self, value: float) -> None:
        self.total, self.count = self.total + value, self.count + 1

    def otherwise(self, default: float) -> float:
        return self.total / self.count if self.count else default


class Prober:
    """Keeps the pseudocosts, and chooses by them."""

    def __init__(self, floats: Probed) -> None:
        self.floats = floats
        self.rates = defaultdict[tuple[int, bool], _Mean](_Mean)
        """By set and whether it is taken: the LP's rise for each unit that x_j is moved."""
        self.usual = {take: _Mean() for take in _HALVES}
        """The same of all the sets, for each unit of their cost."""
        self._split: tuple[int, Relaxation] | None = None

    def choose(self, taken: Cover, dropped: Cover, case: Relaxation, to_pass: float) -> int:
        """The fractional set to split on. A half is closed if its LP's value passes `to_pass`."""
        x, gap = case.fractional, max(to_pass - case.estimate, 1e-9)

        def score(rises: Iterable[float]) -> float:
            """The product of the shares of the gap that the halves close."""
            return prod(min(max(rise / gap, 1e-3), 1.0) for rise in rises)

        scores = {j: score(self._predicted(j, x[j], take) for take in _HALVES) for j in x}
        likely = sorted(x, key=lambda j: (-scores[j], j))[: tuning.MOST_PROBED]
        best, best_score, misses = likely[0], 0.0, 0
        for j in likely:
            if len(x) > 1 and self.rates[j, True].count < tuning.RELIABLE:
                self.floats.restrict(taken, dropped)
                scores[j] = score([self._probed(j, take, case, gap) for take in _HALVES])
            if scores[j] > best_score:
                best, best_score, misses = j, scores[j], 0
            else:
                misses += 1
            if misses == tuning.PROBE_MISSES or best_score == 1:
                break
        self._split = best, case
        return best

    def resume(self, is_root: bool) -> None:
        """Before a half of the last split is solved, start its LP from its parent's basis."""
        if is_root:
            self._split = None
        if self._split is not None:
            self.floats.resume(self._split[1].basis)

    def learn(self) -> None:
        """After such a half is solved, record how far its LP's value rose."""
        if self._split is not None:
            j, case = self._split
            rise = self.floats.value - case.estimate
            self._record(j, case.fractional[j], j in self.floats.taken, rise)

    def _probed(self, j: int, take: bool, case: Relaxation, gap: float) -> float:
        self.floats.resume(case.basis)
        rise = min(self.floats.probe(j, take, tuning.PROBE_STEPS) - case.estimate, 2 * gap)
        self._record(j, case.fractional[j], take, rise)
        return rise

    def _predicted(self, j: int, x: float, take: bool) -> float:
        usual = self.usual[take].otherwise(0.1) * float(self.floats.costs[j])
        return self.rates[j, take].otherwise(usual) * (1 - x if take else x)

    def _record(self, j: int, x: float, take: bool, rise: float) -> None:
        rate = max(rise, 0.0) / max(1 - x if take else x, 1e-3)
        self.rates[j, take].add(rate)
        self.usual[take].add(rate / max(float(self.floats.costs[j]), 1e-3))
