"""Which set to branch on: reliability branching (Achterberg, Koch and Martin, 2005).

A set is tried, by solving both its halves roughly, until its effect on the LP is known well enough
to be predicted. The set that raises both halves most is chosen.
"""

from collections import defaultdict

from partialcover_reference.instance import Cover

from .float_model import FloatModel
from .relaxation import Relaxation

_RELIABLE = 4
_PATIENCE = 4
_MOST_TRIED = 10
_LEAST, _MOST = 1e-3, 1.0
_STEPS = 40


class _Mean:
    def __init__(self) -> None:
        self.total, self.count = 0.0, 0

    def add(self, value: float) -> None:
        self.total, self.count = self.total + value, self.count + 1

    def otherwise(self, default: float) -> float:
        return self.total / self.count if self.count else default


class Prober:
    def __init__(self, floats: FloatModel) -> None:
        self.floats = floats
        self.rates = defaultdict[tuple[int, bool], _Mean](_Mean)
        """By set and whether it is taken: the LP's rise for each unit that x_j is moved."""
        self.usual = {True: _Mean(), False: _Mean()}
        """The same, of all sets, and for each unit of their cost."""
        self._split: tuple[int, float, float] | None = None

    def choose(self, taken: Cover, dropped: Cover, case: Relaxation, to_pass: float) -> int:
        x, floats = case.fractional, self.floats
        gap = max(to_pass - case.estimate, 1e-9)

        def score(rises: list[float]) -> float:
            up, down = (min(max(rise, gap * _LEAST), gap * _MOST) for rise in rises)
            return up * down

        scores = {j: score([self._predicted(j, x[j], take) for take in (True, False)]) for j in x}
        likely = sorted(x, key=lambda j: (-scores[j], j))[:_MOST_TRIED]
        best, best_score, misses, basis = likely[0], 0.0, 0, None
        for j in likely:
            if len(x) > 1 and self.rates[j, True].count < _RELIABLE:
                if basis is None:
                    floats.restrict(taken, dropped)
                    if not floats.run_on_core():
                        break
                    basis = floats.highs.getBasis()
                rises = [
                    floats.probe(j, take, basis, _STEPS) - case.estimate for take in (True, False)
                ]
                for take, rise in zip((True, False), rises, strict=True):
                    self._record(j, x[j], take, min(rise, 2 * gap))
                scores[j] = score(rises)
            if scores[j] > best_score:
                best, best_score, misses = j, scores[j], 0
            elif (misses := misses + 1) >= _PATIENCE:
                break
            if best_score >= score([9 * gap, 9 * gap]):
                break
        self._split = best, x[best], case.estimate
        return best

    def learn(self) -> None:
        """From a half of the last split, which has just been solved."""
        if self._split is not None:
            j, x, before = self._split
            self._record(j, x, j in self.floats.taken, self.floats.value - before)

    def _predicted(self, j: int, x: float, take: bool) -> float:
        usual = self.usual[take].otherwise(0.1) * self.floats.costs[j]
        return self.rates[j, take].otherwise(usual) * (1 - x if take else x)

    def _record(self, j: int, x: float, take: bool, rise: float) -> None:
        rate = max(rise, 0.0) / max(1 - x if take else x, 1e-3)
        self.rates[j, take].add(rate)
        self.usual[take].add(rate / max(self.floats.costs[j], 1e-3))
