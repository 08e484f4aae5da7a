"""Choosing the hunt's cases. Eight lanes take turns, and each runs one search after another."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random

from partialcover.gate.contracts import Contract
from partialcover.gate.guarantees import GUARANTEES
from partialcover.generate.decoys import decoy_case
from partialcover.generate.domain import FEW_SETS, Domain, is_small
from partialcover_checks import Instance

from .appraisal import Appraisal
from .archive import Archive, Candidate
from .close_calls import close_call
from .plan import DEFAULT_SPAWNED_CASES
from .scores import SCORES_FOR_EXACT, SCORES_FOR_RATIOS, Score, fragility, share_of_allowed_gap
from .searches import CaseSearch, Climb, Probe

LANES = 8
"""So many cases are ready at a time, whatever the number of jobs."""

_INTEGERS_BELOW = 10**9
_SET_LIMITS = [4, 5, 6, 6, 7, 7, 8, 8, 9, 10, FEW_SETS, FEW_SETS]
_EXACT_SET_LIMITS = [6, 7, 8, 8, 9, 9, 10, 10, FEW_SETS, FEW_SETS]
_PROBE_SET_LIMITS = [8, 10, *[FEW_SETS] * 6]
_EXACT_PATIENCE = [1, 1, 1, 1, 3, 3, 10, 10, 30]
_LARGE_LIMITS, _LARGE_SHARE = [16, 20, 24, 32], 0.15
_FOREST_LIMITS = [12, 16, 24, 24, 32, 48]


class CaseChooser:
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
        self._lanes, self._archive, self._told = deque[tuple[int, CaseSearch]](), Archive(), 0
        self._merit: Score = fragility if contract.is_exact else share_of_allowed_gap
        self._seen = set[int]()

    def widen(self) -> None:
        """From now on, cases may be as large as a thorough run allows."""
        self._most_sets = int(min(self.domain.most_sets, max(_FOREST_LIMITS)))
        if self._is_kept_small:
            self.keep_small()

    def keep_small(self) -> None:
        """Keeps to small cases, for a solver whose large ones were slow to run or to judge."""
        self._is_kept_small = True
        if self._most_sets > FEW_SETS:
            self._most_sets, self._forest_share = FEW_SETS, min(self._forest_share, 0.05)

    def can_start_from(self, instance: Instance) -> bool:
        return is_small(instance) and not any(self.domain.objections(instance))

    def know(self, appraisal: Appraisal) -> None:
        """Takes in a case that was answered before the hunt. Climbs may set out from it."""
        if appraisal.quality:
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

    def _queue(self, lane: int, search: CaseSearch) -> None:
        while (case := search.ask(self._seen)) is None or len(case.sets) > self._most_sets:
            if peak := search.peak:
                self._archive.offer(peak._replace(score=self._merit(peak.appraisal)), is_peak=True)
            elif isinstance(search, Climb) and not search.is_from_the_archive:
                self._seen.clear()  # A tiny domain has few instances.
            is_stuck = isinstance(search, Probe) and not search.peak
            search = self._new_climb() if is_stuck else self._new_search(lane)
        self._lanes.append((lane, search))
        self.ready.append(case)

    def _new_search(self, lane: int) -> CaseSearch:
        probing = 7 if self._told < DEFAULT_SPAWNED_CASES else 2
        if lane % LANES >= (probing // 2 if self._forest_share else probing):
            return self._new_climb()
        domain = self._narrowed(self._set_limit(_PROBE_SET_LIMITS))
        if self._contract.is_exact:
            return Probe(partial(close_call, self._random, domain))
        return Probe(partial(decoy_case, self._random, domain, self._ratio_to_break()))

    def _ratio_to_break(self) -> float | Callable[[Instance], float]:
        """The ratio for decoys. Theorem 4.1's 2·LP + c_max is about 3 times a small cover."""
        ratio = self._contract.ratio
        if isinstance(ratio, str):
            return GUARANTEES[ratio].rough_ratio_for
        if ratio is None:
            return 3 if self._contract.require == "bound" else 1
        return float(min(ratio, _INTEGERS_BELOW))

    def _new_climb(self) -> Climb:
        """A climb from a new instance or from the archive. Later ones have more patience."""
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
            score, patience = random.choice(SCORES_FOR_EXACT), random.choice(_EXACT_PATIENCE)
        else:
            score = share_of_allowed_gap if is_forest else random.choice(SCORES_FOR_RATIOS)
            patience = min(20 + self._told // 100, 200)
        return Climb(random, domain, patience, score, start, partner, is_forest)

    def _set_limit(self, usual: list[int]) -> int:
        limits = _LARGE_LIMITS if self._random.random() < _LARGE_SHARE else usual
        return min(self._random.choice(limits), self._most_sets)

    def _limited(self, most_sets: int) -> Domain:
        if self.domain.problem == "dominating-set":  # Each vertex is an element too.
            most_sets = min(most_sets, self.domain.max_elements or most_sets)
        return replace(self.domain, max_sets=most_sets, thorough=False)

    def _narrowed(self, most_sets: int) -> Domain:
        """The domain, often with unit weights or a full cover, so that there is less to vary."""
        domain, random = self._limited(most_sets), self._random
        of_unit_costs = 0.2 if self._contract.is_exact else 0.08
        return replace(
            domain,
            unit_profits=domain.unit_profits or random.random() < 0.3,
            unit_costs=domain.unit_costs or random.random() < of_unit_costs,
            full_cover=domain.full_cover or (domain.has_target and random.random() < 0.2),
        )
