"""Choosing the hunt's cases: several climbs take turns, each a short run of annealing."""

from collections import deque
from dataclasses import replace
from random import Random

from partialcover.gate.contracts import Contract
from partialcover.generate.domain import FEW_SETS, Domain, is_small
from partialcover.generate.forests import Forest
from partialcover.generate.moves import Move, Variant, moved, some_moves
from partialcover.generate.patterns import patterned_case
from partialcover.generate.posing import shaped
from partialcover.generate.seeded import random_case
from partialcover_checks import Instance
from partialcover_checks.instance import with_terms

from .appraisal import Appraisal
from .archive import Archive, Candidate
from .estimates import Choices
from .scores import OF_HARDNESS, OF_RATIOS, Score, fragility, share_of_allowed_gap

CLIMBS = 8
"""So many cases are ready at a time, whatever the number of jobs."""

_INTEGERS_BELOW = 10**9
_SET_LIMITS = [4, 5, 6, 6, 7, 7, 8, 8, 9, 10, FEW_SETS, FEW_SETS]
_EXACT_SET_LIMITS = [6, 7, 8, 8, 9, 9, 10, 10, FEW_SETS, FEW_SETS]
_EXACT_PATIENCE = [1, 1, 1, 1, 3, 3, 10, 10, 30]
_LARGE_LIMITS, _LARGE_SHARE = [16, 20, 24, 32], 0.15
_FOREST_LIMITS = [12, 16, 24, 24, 32, 48]
_ELEMENTS_FOR_A_SET = 3
_TRIES = 30
_GAIN = 1.01
"""A climb that only nears a limit must end, so a smaller gain counts as none."""


class Climbs:
    """Answers must be told in the order in which their cases were taken from `ready`.

    A climb sets out from a new instance, or from the archive. For Theorem 4.1's bound, most are
    over planted forests.
    """

    def __init__(self, domain: Domain, contract: Contract, seed: int) -> None:
        integers_below = min(domain.integers_below or _INTEGERS_BELOW, _INTEGERS_BELOW)
        self.domain = replace(domain, integers_below=integers_below)
        self.ready = deque[Instance]()
        self._random, self._is_exact = Random(f"{seed} hunt"), contract.is_exact
        self._forest_share = 0.6 if contract.require == "bound" else 0
        self._forest_limits = _FOREST_LIMITS if contract.is_bound_alone else [FEW_SETS]
        self._most_sets = min(domain.most_sets, max(_FOREST_LIMITS))
        self._climbs, self._archive, self._told = deque[_Climb](), Archive(), 0
        self._merit: Score = fragility if contract.is_exact else share_of_allowed_gap
        self._seen = set[int]()

    def keep_small(self) -> None:
        """For a program that is too slow on a large case, or exact: it is no port of MERGE."""
        self._forest_share = min(self._forest_share, 0.05)
        self._most_sets = min(self._most_sets, FEW_SETS)

    def can_start_from(self, instance: Instance) -> bool:
        return is_small(instance) and not any(self.domain.objections(instance))

    def know(self, appraisal: Appraisal) -> None:
        """A case that was answered before the hunt. Climbs may set out from it."""
        if appraisal.standing:
            self._archive.offer(Candidate(self._merit(appraisal), appraisal))

    def start(self, count: int) -> None:
        for _ in range(count):
            self._queue(self._new_climb())

    def tell(self, appraisal: Appraisal | None) -> None:
        """None if nothing is to be learnt from the answer."""
        climb, self._told = self._climbs.popleft(), self._told + 1
        if point := climb.tell(appraisal):
            self._archive.offer(point._replace(score=self._merit(point.appraisal)))
        self._queue(climb)

    def _queue(self, climb: "_Climb") -> None:
        while (instance := climb.ask(self._seen)) is None or len(instance.sets) > self._most_sets:
            if peak := climb.peak:
                self._archive.offer(peak._replace(score=self._merit(peak.appraisal)), is_peak=True)
            elif not climb.is_from_the_archive:  # A tiny domain has few instances.
                self._seen.clear()
            climb = self._new_climb()
        self._climbs.append(climb)
        self.ready.append(instance)

    def _new_climb(self) -> "_Climb":
        """The longer the hunt has gone on, the longer a climb may go without a gain."""
        random, start = self._random, None
        is_forest = random.random() < self._forest_share
        limits = _EXACT_SET_LIMITS if self._is_exact else _SET_LIMITS
        if random.random() < _LARGE_SHARE:
            limits = _LARGE_LIMITS
        limit = random.choice(self._forest_limits if is_forest else limits)
        domain = self._narrowed(int(min(limit, self._most_sets)), is_forest)
        if random.random() < min(self._told / 500, 0.6) and (
            start := self._archive.drawn(random, limit, is_forest)
        ):
            domain = replace(self.domain, max_sets=min(max(limit, FEW_SETS), int(self._most_sets)))
        partner = self._archive.drawn(random, limit // 2, False)
        if self._is_exact:
            score, patience = random.choice(OF_HARDNESS), random.choice(_EXACT_PATIENCE)
        else:
            score, patience = (
                share_of_allowed_gap if is_forest else random.choice(OF_RATIOS),
                min(20 + self._told // 100, 200),
            )
        return _Climb(random, domain, patience, score, start, partner, is_forest)

    def _narrowed(self, most_sets: int, is_forest: bool) -> Domain:
        """With fewer numbers to vary, a climb gets further with the rest."""
        domain, random = replace(self.domain, max_sets=most_sets), self._random
        if is_forest:
            return domain
        return replace(
            domain,
            unit_profits=domain.unit_profits or random.random() < 0.35,
            unit_costs=domain.unit_costs or random.random() < (0.25 if self._is_exact else 0.1),
            full_cover=domain.full_cover or (domain.has_target and random.random() < 0.2),
        )


class _Climb:
    """It takes any step up, and a short step down. It ends after `patience` cases with no gain.

    Moves that gained are most often made again. Most climbs from the archive begin with a kick: the
    instance grows, and is kept however it scores, so that the climb is on another hill.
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
        """None once the climb is over. `seen` has a hash of each instance that was asked."""
        for _ in range(_TRIES if self._idle < self._patience else 0):
            if (instance := self._step()) and (instance := self._domain.admit(instance)):
                key = hash((instance, instance.origin))
                if key not in seen:
                    seen.add(key)
                    return instance
        return None

    def tell(self, appraisal: Appraisal | None) -> Candidate | None:
        self._idle += 1
        if appraisal is None or appraisal.standing is None:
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
            return shaped(domain, self._asked.model())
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
            return _where_the_optimum_changes(random, instance)
        return instance


def _where_the_optimum_changes(random: Random, instance: Instance) -> Instance:
    """Most often the hardest target or budget that has the same optimum."""
    points, total = Choices(instance).breakpoints(), sum(instance.profits)
    if instance.budget is None:
        same = sum(total - loss < instance.target for _, loss in points)
    else:
        same = sum(cost <= instance.budget for cost, _ in points) - 1
    place = same + random.choice([0, 0, 0, 0, -1, 1, random.randint(-9, 9)])
    (cost, loss), past = points[min(max(place, 0), len(points) - 1)], random.random() < 0.2
    if instance.budget is None:
        return with_terms(instance, target=total - loss + past)
    return with_terms(instance, budget=max(cost - past, 0))
