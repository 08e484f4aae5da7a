"""Bounds for any matrix: HiGHS proposes an LP solution, and its duals are made exact."""

from collections.abc import Callable, Mapping
from fractions import Fraction

from partialcover_reference.instance import Cover

from .. import tuning
from ..floats.cover_lp import CoverLp
from ..floats.exact_dual import dual_without_lp, exact_dual
from ..proofs.relaxation import Relaxation
from .probing import Prober

Rounding = Callable[[Cover, Mapping[int, int]], Cover]
"""From the sets taken whole, and a multiple of the rest of x, to a cover."""


class LpRelaxer:
    """Solves the LP of each case of a branch tree. With a `rounding`, it also proposes a cover."""

    def __init__(self, floats: CoverLp, rounding: Rounding | None) -> None:
        self.floats, self.rounding = floats, rounding
        self.prober, self.cases = Prober(floats), 0

    def relax(
        self, taken: Cover, dropped: Cover, known: Fraction | None, enough: Fraction
    ) -> Relaxation:
        """Solve a case, for which the bound `known` is already proved and `enough` would close it.

        With nothing known, the dual proves the LP's value in full.
        """
        floats = self.floats
        floats.restrict(taken, dropped)
        self.prober.resume(is_root=not taken and not dropped)
        if not floats.run():
            return Relaxation(*dual_without_lp(floats), {}, [taken])
        self.prober.learn()
        whole, fractional = floats.chosen_sets()
        covers, self.cases = [], self.cases + 1
        if (
            not fractional
            or self.cases < tuning.ROUND_EVERY
            or self.cases % tuning.ROUND_EVERY == 0
        ):
            covers.append(whole | {j for j, value in fractional.items() if value > 0.5})
        if self.rounding and fractional:
            weights = {j: round(value * 2**40) for j, value in fractional.items()}
            covers.append(self.rounding(whole, weights))
        if not fractional and not floats.nudge:  # That cover is about to be the one to beat.
            enough = min(enough, floats.instance.cost(whole))
        dual, bound = exact_dual(floats, known, enough)
        return Relaxation(dual, bound, fractional, covers, floats.value, floats.basis())

    def choose(self, taken: Cover, dropped: Cover, case: Relaxation, enough: Fraction) -> int:
        return self.prober.choose(taken, dropped, case, self.floats.to_pass(enough))
