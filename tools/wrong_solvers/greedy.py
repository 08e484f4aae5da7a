"""Greedy, for a target and for a budget."""

from collections.abc import Iterable
from fractions import Fraction
from heapq import heapify, heappop, heappush
from itertools import combinations
from math import floor, log2

from partialcover.gate.contracts import Contract
from partialcover.generate.domain import Domain
from partialcover_checks import Rational

from .solver import Cover, Solver


class Greedy(Solver):
    contract = Contract(ratio="harmonic")

    def cover(self) -> Cover:
        return self.completed([], self.sets) or []

    def completed(self, cover: Cover, allowed: Iterable[int], covered: int = 0) -> Cover | None:
        cover, covered, allowed = [*cover], covered | self.union(cover), [*allowed]
        while self.profit(covered) < self.target:
            if not (allowed := [j for j in allowed if self.gain(j, covered)]):
                return None
            cover.append(min(allowed, key=lambda j: self.price(j, covered)))
            covered |= self.masks[cover[-1]]
        return cover

    def price(self, j: int, covered: int) -> Rational:
        missing = self.target - self.profit(covered)
        return Fraction(self.costs[j], min(self.gain(j, covered), missing))


class GreedyDividesAsIntegers(Greedy):
    """Prices are rounded down, and those below 1 all tie. It then drops what it does not need."""

    domain = Domain("general", integers_below=2**31)

    def price(self, j: int, covered: int) -> Rational:
        return super().price(j, covered) // 1

    def cover(self) -> Cover:
        cover = super().cover()
        return self.pruned(cover, cover[::-1])


class LazyGreedyKeepsItsKeys(Greedy):
    """A key is refreshed only if the set's gain has changed, though the cap on it falls too."""

    def cover(self) -> Cover:
        cover, covered = Cover(), 0
        useful = [j for j in self.sets if self.target and self.gain(j, 0)]
        heapify(heap := [(self.price(j, 0), j, self.gain(j, 0)) for j in useful])
        while self.profit(covered) < self.target:
            _, j, gain = heappop(heap)
            if (now := self.gain(j, covered)) == gain:
                cover.append(j)
                covered |= self.masks[j]
            elif now:
                heappush(heap, (self.price(j, covered), j, now))
        return self.pruned(cover, cover[::-1])


class GreedyWithSwapsClaimsTwo(Greedy):
    """Adding a set and dropping others, while that helps, is taken to give a ratio of 2."""

    contract = Contract(ratio=2)

    def cover(self) -> Cover:
        cover = super().cover()
        while True:
            dearest_first = sorted(cover, key=self.costs.__getitem__, reverse=True)
            swaps = (self.pruned([*cover, j], dearest_first) for j in self.sets if j not in cover)
            better = min([self.pruned(cover, dearest_first), *swaps], key=self.cost)
            if self.cost(better) >= self.cost(cover):
                return cover
            cover = better


class GreedyByBuckets(Greedy):
    """Prices within a factor of 2 share a bucket, and it still claims H(d)."""

    domain = Domain("general", integers_below=2**53)

    def price(self, j: int, covered: int) -> Rational:
        price = super().price(j, covered)
        return price and Fraction(2) ** floor(log2(price))


class GreedyVertexCoverClaimsTwo(Greedy):
    """Greedy, and then dropping what is not needed, is taken to reach 2 on a graph."""

    domain, contract = Domain("vertex-cover"), Contract(ratio=2)

    def cover(self) -> Cover:
        cover = super().cover()
        return self.pruned(cover, sorted(cover, key=self.costs.__getitem__, reverse=True))


class BudgetedGreedy(Solver):
    """Khuller, Moss and Naor's: greedy after each guess of a few sets."""

    domain, contract = Domain("budgeted", max_sets=10), Contract(ratio=Fraction(8, 5))
    guessed = 3

    def cover(self) -> Cover:
        guesses = (list(c) for k in range(self.guessed + 1) for c in combinations(self.sets, k))
        covers = [guess for guess in guesses if self.cost(guess) <= (self.instance.budget or 0)]
        covers += [self.completed(guess) for guess in covers if self.is_completed(guess)]
        return max(covers, key=lambda cover: self.profit(self.union(cover)))

    def is_completed(self, guess: Cover) -> bool:
        return True

    def completed(self, guess: Cover) -> Cover:
        cover, covered = [*guess], self.union(guess)
        left = (self.instance.budget or 0) - self.cost(guess)
        while fit := [j for j in self.sets if self.costs[j] <= left and self.gain(j, covered)]:
            cover.append(min(fit, key=lambda j: Fraction(self.costs[j], self.gain(j, covered))))
            covered, left = covered | self.masks[cover[-1]], left - self.costs[cover[-1]]
        return cover


class BudgetedGreedyGuessesNothing(BudgetedGreedy):
    """The better of greedy and the best single set is taken to reach 1 - 1/e."""

    domain, guessed = Domain("budgeted"), 1

    def is_completed(self, guess: Cover) -> bool:
        return not guess


class BudgetedGreedyClaimsAHalf(BudgetedGreedyGuessesNothing):
    """It is taken to reach 1/2, as it does for a knapsack."""

    contract = Contract(ratio=2)


class BudgetedGreedyRanksOnce(BudgetedGreedyGuessesNothing):
    """The sets are ranked by their first prices, and those that add anything are taken."""

    contract = Contract(ratio=Fraction(16, 5))

    def completed(self, guess: Cover) -> Cover:
        cover, useful = Cover(), [j for j in self.sets if self.gain(j, 0)]
        for j in sorted(useful, key=lambda j: Fraction(self.costs[j], self.gain(j, 0))):
            if self.cost([*cover, j]) <= (self.instance.budget or 0):
                cover += [j] * bool(self.gain(j, self.union(cover)))
        return cover
