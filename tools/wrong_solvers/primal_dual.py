"""Primal-dual algorithms, held to the largest frequency, and Kolen's for prize-collecting."""

from collections.abc import Iterable
from fractions import Fraction
from math import floor

from partialcover.gate.contracts import Contract
from partialcover.generate.domain import Domain
from partialcover_checks import Rational
from partialcover_checks.certificate import claimed

from .solver import Cover, Solver


class GuessingPrimalDual(Solver):
    """Gandhi, Khuller and Srinivasan's. It guesses the costliest set of the optimum."""

    contract = Contract(ratio="frequency")

    def cover(self) -> Cover:
        covers = (self.grown(j, self.allowed_with(j)) for j in self.guesses())
        return min(filter(None, covers), key=self.cost) if self.target else []

    def guesses(self) -> Iterable[int]:
        return self.sets

    def allowed_with(self, guess: int) -> Cover:
        return [j for j in self.sets if self.costs[j] <= self.costs[guess]]

    def grown(self, guess: int, allowed: Cover) -> Cover | None:
        cover, covered = [guess], self.masks[guess]
        left = {j: Fraction(self.costs[j]) for j in allowed}
        while self.profit(covered) < self.target:
            if not (gains := {j: gain for j in allowed if (gain := self.gain(j, covered))}):
                return None
            tight = min(gains, key=lambda j: left[j] / gains[j])
            self.pay(left, gains, left[tight] / gains[tight])
            cover.append(tight)
            covered |= self.masks[tight]
        return cover

    def pay(self, left: dict[int, Fraction], gains: dict[int, Rational], rise: Fraction) -> None:
        for j, gain in gains.items():
            left[j] -= rise * gain


class NeverLowersResidualCosts(GuessingPrimalDual):
    """The duals rise from 0 again after each set."""

    def pay(self, left: dict[int, Fraction], gains: dict[int, Rational], rise: Fraction) -> None:
        pass


class GuessKeepsCostlierSets(GuessingPrimalDual):
    """The sets that cost more than the guess are not taken out."""

    def allowed_with(self, guess: int) -> Cover:
        return list(self.sets)


class GuessesOneSetOfEachCost(GuessingPrimalDual):
    """It guesses the highest cost, and takes the first set that has it."""

    def guesses(self) -> Iterable[int]:
        return {self.costs[j]: j for j in reversed(self.sets)}.values()


class RiseIsRoundedDown(GuessingPrimalDual):
    """The duals are integers, so each rise is rounded down."""

    domain = Domain("general", integers_below=2**31)

    def pay(self, left: dict[int, Fraction], gains: dict[int, Rational], rise: Fraction) -> None:
        super().pay(left, gains, Fraction(floor(rise)))


class Kolen(Solver):
    domain = Domain("prize-collecting", greedy_order=True)

    def cover(self) -> Cover:
        left, self.paying = list(self.costs), 0
        for i, profit in enumerate(self.instance.profits):
            y = min([claimed(self.instance.multiplier) * profit, *(left[j] for j in self.row(i))])
            self.paying |= (y > 0) << i
            for j in self.row(i):
                left[j] -= y
        cover = Cover()
        for j in reversed(self.sets):
            if not left[j] and not self.is_dominated(j, cover):
                cover.append(j)
        return cover

    def is_dominated(self, j: int, cover: Cover) -> bool:
        return bool(self.masks[j] & self.union(cover) & self.paying)


class KolenLooksAtTheLastSetAlone(Kolen):
    """In the reverse delete, a set is compared only with the one that was kept last."""

    def is_dominated(self, j: int, cover: Cover) -> bool:
        return super().is_dominated(j, cover[-1:])
