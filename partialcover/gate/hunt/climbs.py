"""Choosing the hunt's cases. Eight searches take turns, and each makes probes or climbs.

A *probe* is one instance that is built to be hard. A *climb* is a short run of simulated annealing,
which changes an instance by small moves and is steered by the solver's answers.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random
from typing import Protocol

from partialcover.gate.contracts import Contract
from partialcover.gate.guarantees import GUARANTEES
from partialcover.generate.decoys import decoy_case
from partialcover.generate.domain import FEW_SETS, Domain, is_small
from partialcover.generate.forests import Forest
from partialcover.generate.moves import Move, Variant, moved, some_moves
from partialcover.generate.patterns import patterned_case
from partialcover.generate.posing import shaped
from partialcover.generate.seeded import random_case
from partialcover_checks import Instance

from .appraisal import Appraisal
from .archive import Archive, Candidate
from .close_calls import close_call, where_the_optimum_changes
from .plan import DEFAULT_SPAWNED_CASES
from .scores import OF_HARDNESS, OF_RATIOS, Score, fragility, share_of_allowed_gap

LANES = 8
"""So many cases are ready at a time, whatever the number of jobs."""

_INTEGERS_BELOW = 10**9
_SET_LIMITS = [4, 5, 6, 6, 7, 7, 8, 8, 9, 10, FEW_SETS, FEW_SETS]
_EXACT_SET_LIMITS = [6, 7, 8, 8, 9, 9, 10, 10, FEW_SETS, FEW_SETS]
_PROBE_SET_LIMITS = [8, 10, *[FEW_SETS] * 6]
_EXACT_PATIENCE = [1, 1, 1, 1, 3, 3, 10, 10, 30]
_LARGE_LIMITS, _LARGE_SHARE = [16, 20, 24, 32], 0.15
_FOREST_LIMITS = [12, 16, 24, 24, 32, 48]
_ELEMENTS_FOR_A_SET = 3
_TRIES, _PROBE_TRIES = 30, 5
_GAIN = 1.01
"""A climb that only nears a limit must end, so a smaller gain counts as none."""


class Climbs:
    """The source of the hunt's cases. Answers must be told in the order of the cases in `ready`.

    At first most lanes make probes, since a short hunt has no time to climb far. Later most climb,
    from a new instance or from the archive. For Theorem 4.1's bound, most climbs edit a forest.

    Until `widen` is called, the cases are those of a run that is not thorough.
    """

    def __init__(self, domain: Domain, contract: Contract, seed: int) -> None:
        integers_below = min(domain.integers_below or _INTEGERS_BELOW, _INTEGERS_BELOW)
        self.domain = replace(domain, integers_below=integers_below)
        self.ready = deque[Instance]()
        self._random, self._contract = Random(f"{seed} hunt"), contract
        self._forest_share = 0.6 if contract.require == "bound" else 0
        self._forest_limits = _FOREST_LIMITS if contract.is_bound_alone else [FEW_SETS]
        self._most_sets, self._is_kept_small = domain.max_sets or FEW_SETS, False
        self._lanes, self._archive, self._told = deque[tuple[int, _Search]](), Archive(), 0
        self._merit: Score = fragility if contract.is_exact else share_of_allowed_gap
        self._seen = set[int]()

    def widen(self) -> None:
        """From now on, cases may be as large as a thorough run allows."""
        self._most_sets = int(min(self.domain.most_sets, max(_FOREST_LIMITS)))
        if self._is_kept_small:
            self.keep_small()

    def keep_small(self) -> None:
        """For a solver that is too slow on a large case, or exact: it is no port of MERGE."""
        self._is_kept_small = True
        if self._most_sets > FEW_SETS:
            self._most_sets, self._forest_share = FEW_SETS, min(self._forest_share, 0.05)

    def can_start_from(self, instance: Instance) -> bool:
        return is_small(instance) and not any(self.domain.objections(instance))

    def know(self, appraisal: Appraisal) -> None:
        """Takes in a case that was answered before the hunt. Climbs may set out from it."""
        if appraisal.standing:
            self._archive.offer(Candidate(self._merit(appraisal), appraisal))

    def start(self, lanes: int) -> None:
        for lane in range(lanes):
            self._queue(lane, self._new_search(lane))

    def tell(self, appraisal: Appraisal | None) -> None:
        """Takes the answer to the oldest case, or None if nothing is to be learnt from it."""
        (lane, search), self._told = self._lanes.popleft(), self._told + 1
        if point := search.tell(appraisal):
            self._archive.offer(point._replace(score=self._merit(point.appraisal)))
        self._queue(lane, search)

    def _queue(self, lane: int, search: "_Search") -> None:
        while (case := search.ask(self._seen)) is None or len(case.sets) > self._most_sets:
            if peak := search.peak:
                self._archive.offer(peak._replace(score=self._merit(peak.appraisal)), is_peak=True)
            elif isinstance(search, _Climb) and not search.is_from_the_archive:
                self._seen.clear()  # A tiny domain has few instances.
            is_stuck = isinstance(search, _Probe) and not search.peak
            search = self._new_climb() if is_stuck else self._new_search(lane)
        self._lanes.append((lane, search))
        self.ready.append(case)

    def _new_search(self, lane: int) -> "_Search":
        probing = 7 if self._told < DEFAULT_SPAWNED_CASES else 2
        if lane % LANES >= (probing // 2 if self._forest_share else probing):
            return self._new_climb()
        domain = self._narrowed(self._set_limit(_PROBE_SET_LIMITS))
        if self._contract.is_exact:
            return _Probe(partial(close_call, self._random, domain))
        return _Probe(partial(decoy_case, self._random, domain, self._ratio_to_break()))

    def _ratio_to_break(self) -> float | Callable[[Instance], float]:
        """Theorem 4.1 allows twice the LP and one more set, or about 3 times a small cover."""
        ratio = self._contract.ratio
        if isinstance(ratio, str):
            return GUARANTEES[ratio].rough_ratio_for
        if ratio is None:
            return 3 if self._contract.require == "bound" else 1
        return float(min(ratio, _INTEGERS_BELOW))

    def _new_climb(self) -> "_Climb":
        """The longer the hunt has gone on, the longer a climb may go without a gain."""
        random, start, is_exact = self._random, None, self._contract.is_exact
        if is_forest := random.random() < self._forest_share:
            limit = min(random.choice(self._forest_limits), self._most_sets)
            domain = self._limited(limit)
        else:
            limit = self._set_limit(_EXACT_SET_LIMITS if is_exact else _SET_LIMITS)
            domain = self._narrowed(limit)
        if random.random() < min(self._told / 200, 0.6) and (
            start := self._archive.drawn(random, limit, is_forest)
        ):
            domain = self._limited(min(max(limit, FEW_SETS), self._most_sets))
        partner = self._archive.drawn(random, limit // 2, False)
        if is_exact:
            score, patience = random.choice(OF_HARDNESS), random.choice(_EXACT_PATIENCE)
        else:
            score = share_of_allowed_gap if is_forest else random.choice(OF_RATIOS)
            patience = min(20 + self._told // 100, 200)
        return _Climb(random, domain, patience, score, start, partner, is_forest)

    def _set_limit(self, usual: list[int]) -> int:
        limits = _LARGE_LIMITS if self._random.random() < _LARGE_SHARE else usual
        return min(self._random.choice(limits), self._most_sets)

    def _limited(self, most_sets: int) -> Domain:
        if self.domain.problem == "dominating-set":  # Each vertex is an element too.
            most_sets = min(most_sets, self.domain.max_elements or most_sets)
        return replace(self.domain, max_sets=most_sets, thorough=False)

    def _narrowed(self, most_sets: int) -> Domain:
        """With fewer numbers to vary, a search gets further with the rest."""
        domain, random = self._limited(most_sets), self._random
        of_unit_costs = 0.2 if self._contract.is_exact else 0.08
        return replace(
            domain,
            unit_profits=domain.unit_profits or random.random() < 0.3,
            unit_costs=domain.unit_costs or random.random() < of_unit_costs,
            full_cover=domain.full_cover or (domain.has_target and random.random() < 0.2),
        )


class _Search(Protocol):
    peak: Candidate | None

    def ask(self, seen: set[int]) -> Instance | None:
        """The next case, or None once it is over. `seen` has a hash of each case so far."""

    def tell(self, appraisal: Appraisal | None) -> Candidate | None:
        """Takes the answer to its last case, and gives the case for the archive."""


class _Probe:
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
        if appraisal and appraisal.standing:
            self.peak = Candidate(0, appraisal)
        return None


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
        for _ in range(_TRIES if self._idle < self._patience else 0):
            instance = self._step()
            if instance and (instance := self._domain.admit(instance)) and _is_new(instance, seen):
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
            return where_the_optimum_changes(random, instance)
        return instance


def _is_new(instance: Instance, seen: set[int]) -> bool:
    """Adds the instance to those seen. Equality alone ignores an application's geometry."""
    count = len(seen)
    seen.add(hash((instance, instance.origin)))
    return len(seen) > count
