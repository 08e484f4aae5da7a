"""Bounds for any matrix: HiGHS proposes an LP solution, and its duals are made exact."""

from collections.abc import Callable, Mapping
from fractions import Fraction

from partialcover_reference.instance import Cover

from .exact_dual import dual_without_lp, exact_dual, rough_dual
from .float_model import SIMPLEX_ROWS, FloatModel
from .probing import Prober
from .relaxation import Relaxation

Rounding = Callable[[Cover, Mapping[int, int]], Cover]
"""From the sets taken whole, and a multiple of the rest of x, to a cover."""

_WHOLE = 1 - 1e-9
_DIVE_ROUNDS = 60
_ROUND_EVERY = 16


class LpRelaxer:
    """With a `rounding`, each case's LP solution is rounded by that too."""

    def __init__(self, floats: FloatModel, rounding: Rounding | None) -> None:
        self.floats, self.rounding = floats, rounding
        self.prober, self.cases = Prober(floats), 0

    def relax(
        self, taken: Cover, dropped: Cover, known: Fraction | None, enough: Fraction
    ) -> Relaxation:
        """With nothing `known`, the dual proves the LP's value in full."""
        floats = self.floats
        floats.restrict(taken, dropped)
        self.prober.resume()
        if not floats.run():
            return Relaxation(*dual_without_lp(floats), {}, [taken])
        self.prober.learn()
        whole, fractional = self._solution()
        covers, self.cases = [], self.cases + 1
        if not fractional or self.cases < _ROUND_EVERY or self.cases % _ROUND_EVERY == 0:
            covers.append(whole | {j for j, value in fractional.items() if value > 0.5})
        if self.rounding and fractional:
            weights = {j: round(value * 2**40) for j, value in fractional.items()}
            covers.append(self.rounding(whole, weights))
        dual, bound = exact_dual(floats, known, enough)
        return Relaxation(dual, bound, fractional, covers, floats.value, floats.basis())

    def estimate(self) -> Relaxation:
        """Of the whole instance: a quick bound that is near the LP's."""
        if not self.floats.estimate():
            return Relaxation(*dual_without_lp(self.floats), {}, [])
        liked = frozenset(j for j, x in self.floats.used_sets().items() if x > 0.5)
        return Relaxation(*rough_dual(self.floats), {}, [liked])

    def choose(self, taken: Cover, dropped: Cover, case: Relaxation, enough: Fraction) -> int:
        return self.prober.choose(taken, dropped, case, self.floats.to_pass(enough))

    def dive(self, taken: Cover = frozenset(), dropped: Cover = frozenset()) -> Cover:
        """A cover, or most of one: take the sets that the LP likes best, and solve again."""
        for rounds_left in range(_DIVE_ROUNDS, 0, -1):
            self.floats.restrict(taken, dropped)
            if self.floats.elements > SIMPLEX_ROWS or not self.floats.run():
                break
            taken, x = self._solution()
            best_first = sorted(x, key=lambda j: (-x[j], j))
            if not best_first:
                break
            taken |= set(best_first[: 1 + int(sum(x.values()) / rounds_left)])
        return taken

    def _solution(self) -> tuple[Cover, dict[int, float]]:
        """The sets that the LP takes whole, and those that it takes in part."""
        floats = self.floats
        x = {j: value for j, value in floats.used_sets().items() if j not in floats.dropped}
        whole = floats.taken | {j for j, value in x.items() if value > _WHOLE}
        return whole, {j: value for j, value in x.items() if j not in whole}
