"""The two ways in which the hunt finds its cases.

A *probe* is one instance that is built to be hard. A *climb* is a short run of simulated annealing,
which changes an instance by small moves and is steered by the solver's answers.
"""

from collections.abc import Callable
from dataclasses import replace
from random import Random
from typing import Protocol

from partialcover.generate.domain import Domain, is_small
from partialcover.generate.fitting import in_domain
from partialcover.generate.forests import Forest
from partialcover.generate.moves import Move, Variant, moved, some_moves
from partialcover.generate.patterns import patterned_case
from partialcover.generate.seeded import random_case
from partialcover_checks import Instance

from .appraisal import Appraisal
from .archive import Candidate
from .close_calls import where_the_optimum_changes
from .scores import Score

_ELEMENTS_FOR_A_SET = 3
_TRIES, _PROBE_TRIES = 30, 5
_GAIN = 1.01
"""A climb that only nears a limit must end, so a smaller gain counts as none."""


class CaseSearch(Protocol):
    """One line of search in the hunt, which proposes cases in turn. `peak` is its best so far."""

    peak: Candidate | None

    def ask(self, seen: set[int]) -> Instance | None:
        """The next case, or None once it is over. `seen` has a hash of each case so far."""

    def tell(self, appraisal: Appraisal | None) -> Candidate | None:
        """Takes the answer to its last case, and gives the case for the archive."""


class Probe:
    """A search of one case, which `build` makes."""

    def __init__(self, build: Callable[[], Instance | None]) -> None:
        self._build, self._is_asked = build, False
        self.peak: Candidate | None = None

    def ask(self, seen: set[int]) -> Instance | None:
        for _ in range(0 if self._is_asked else _PROBE_TRIES):
            if (instance := self._build()) and _is_new(instance, seen):
                self._is_asked = True
                return instance
        return None

    def tell(self, appraisal: Appraisal | None) -> Candidate | None:
        if appraisal and appraisal.quality:
            self.peak = Candidate(0, appraisal)
        return None


class Climb:
    """A search by simulated annealing, which ends after `patience` cases with no gain.

    Moves that gained are most often made again. Most climbs from the archive begin with a kick: the
    instance grows, and is kept however it scores, so that the climb leaves its local optimum.
    """

    def __init__(
        self,
        random: Random,
        domain: Domain,
        patience: int,
        score: Score,
        start: Candidate | None,
        partner: Candidate | None,
        is_forest: bool,
    ) -> None:
        self._random, self._domain, self._patience = random, domain, patience
        self._is_forest, self._heat = is_forest, random.choice([0.04, 0.16, 0.6])
        self._score, self._partner, self._idle = score, partner, 0
        self._mark, self._moves, self._has_gained = -1.0, list[Move](), False
        self._is_kicked = start is not None and not is_forest and random.random() < 0.6
        self._asked: Forest | None = None
        self._here = start and start._replace(score=score(start.appraisal))
        self.is_from_the_archive = start is not None
        self.peak: Candidate | None = None

    def ask(self, seen: set[int]) -> Instance | None:
        for _ in range(_TRIES if self._idle < self._patience else 0):
            instance = self._step()
            if instance and (instance := self._domain.admit(instance)) and _is_new(instance, seen):
                return instance
        return None

    def tell(self, appraisal: Appraisal | None) -> Candidate | None:
        self._idle += 1
        if appraisal is None or appraisal.quality is None:
            return None
        point = Candidate(self._score(appraisal), appraisal, self._asked)
        self._has_gained = bool(self._here and point.score > self._here.score * _GAIN)
        if self._is_kicked and self.peak is None:
            self._here = point
        if self.peak is None or point.score > self.peak.score:
            self.peak = point
        if point.score > self._mark * _GAIN:
            self._mark, self._idle = point.score, 0
        allowance = self._heat * (1 - self._idle / self._patience) * self._random.random() ** 3
        if self._here is None or point.score >= self._here.score * (1 - allowance):
            self._here = point
        return point

    def _step(self) -> Instance | None:
        random, domain, here = self._random, self._domain, self._here
        if self._is_forest:
            if here and here.forest and random.random() < 0.6:
                self._asked = here.forest.moved(random)
            else:
                self._asked = Forest.drawn(random, int(domain.most_sets))
            return in_domain(domain, self._asked.instance())
        if here is None:
            if random.random() < 0.7:
                return patterned_case(random, domain)
            below = min(domain.integers_below or 1000, 1000)
            return random_case(random, replace(domain, integers_below=below))
        before, partner = here.appraisal.instance, (self._partner or here).appraisal.instance
        if not (self._has_gained and random.random() < 0.7):
            self._moves = some_moves(random, domain, growing=self._is_kicked and not self.peak)
        self._has_gained = False
        instance = moved(
            Variant(random, before, here.appraisal.covers, partner, domain), self._moves
        )
        most = max(len(before.elements), _ELEMENTS_FOR_A_SET * max(domain.most_sets, 5))
        if instance is None or len(instance.elements) > most:
            return None
        is_free = not domain.full_cover and instance.multiplier is None
        if is_free and random.random() < 0.25 and domain.admit(instance) and is_small(instance):
            return where_the_optimum_changes(random, instance)
        return instance


def _is_new(instance: Instance, seen: set[int]) -> bool:
    """Adds the instance to those seen. Equality alone ignores an application's geometry."""
    count = len(seen)
    seen.add(hash((instance, instance.origin)))
    return len(seen) > count
