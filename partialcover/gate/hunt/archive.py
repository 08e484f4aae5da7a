"""The best instance of each kind, as in MAP-Elites, so that one hill crowds out no other.

A cell for each combination of features would leave most with one instance. So each feature has its
own cells, at each of a few sizes, and an instance competes in one cell of each.
"""

from collections import Counter
from collections.abc import Hashable, Iterator
from itertools import chain
from random import Random
from typing import NamedTuple

from partialcover.generate.forests import Forest

from .appraisal import Appraisal


class Candidate(NamedTuple):
    """An answered case and its score, with the planted forest that it was made from, if any."""

    score: float
    appraisal: Appraisal
    forest: Forest | None = None


class Archive:
    """The best case in each cell, and how many cases each cell has been offered."""

    def __init__(self) -> None:
        self._elites: dict[Hashable, Candidate] = {}
        self._visits = Counter[Hashable]()

    def offer(self, point: Candidate, is_peak: bool = False) -> None:
        """Keeps the case in each cell where it is the best.

        The LP is slow to solve, so only the best case of a search, its peak, is placed by its LP
        gap.
        """
        seen = point.appraisal
        kinds = [*features(seen), *([("LP gap", int(10 * seen.lp_gap))] if is_peak else [])]
        size = len(seen.instance.sets) // 5
        for cell in ((kind, size, point.forest is None) for kind in kinds):
            self._visits[cell] += 1
            if cell not in self._elites or point.score >= self._elites[cell].score:
                self._elites[cell] = point

    def drawn(self, random: Random, most_sets: float, is_forest: bool) -> Candidate | None:
        """A case to set out from: that of a seldom seen cell, or the highest of a few."""
        cells = [
            cell
            for cell, point in self._elites.items()
            if (point.forest is not None) == is_forest
            and len(point.appraisal.instance.sets) <= most_sets
        ]
        if not cells:
            return None
        if random.random() < 0.4:
            return self._elites[min(random.choices(cells, k=12), key=self._visits.__getitem__)]
        elites = list({id(point): point for point in map(self._elites.__getitem__, cells)}.values())
        return max(random.choices(elites, k=random.choice([1, 3, 8])), key=lambda p: p.score)


def features(seen: Appraisal) -> Iterator[tuple[str, Hashable]]:
    """The cells in which a case competes, as pairs of a feature's name and its coarse value."""
    instance, (given, best) = seen.instance, seen.covers
    frequencies = Counter(chain.from_iterable(instance.covers))
    looks = {
        (cost, *sorted(map(frequencies.__getitem__, members)))
        for cost, members in zip(instance.costs, instance.covers, strict=True)
    }
    costs = sorted(filter(None, instance.costs)) or [1]
    allowed = seen.quality.allowed if seen.quality else None
    yield "covers", (len(given), len(best))
    yield "allowed", int(2 * min(allowed or 0, 9))
    yield "elements", len(instance.elements).bit_length()
    yield "frequency", min(max(frequencies.values(), default=0), 6)
    yield "symmetry", min(len(instance.sets) // max(len(looks), 1), 5)
    yield "spread of costs", (int(costs[-1] // costs[0]).bit_length() + 1) // 3
    yield "size of costs", int(costs[0]).bit_length() // 5
    if seen.choices:
        yield "ties", min(seen.ties[0].bit_length(), 4)
    if seen.greedy_factor > 1:
        yield "beside greedy's sets", min(2 * len(best) // max(len(seen.greedy), 1), 6)
        yield "beside greedy's cost", int(3 * seen.greedy_factor)
