"""When to run a local search on a general matrix, on which sets, and for how long."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple, Self

from partialcover_reference.instance import Cover, Instance

from .. import tuning
from ..proofs.twins import Twins
from ..state import Search, TargetSearch
from . import exchanges
from .annealing import cheaper_by_annealing, richer_by_annealing
from .weighting import cheaper_by_weighting


def is_wanted(search: Search) -> bool:
    """Whether a better cover is wanted. On a large matrix, one near the bound will do."""
    low, high = sorted([search.value, search.bound])
    is_near = search.has_many_elements() and high <= low * tuning.NEAR_ENOUGH_IF_LARGE
    return search.wants_cover() and not (is_near and not search.is_open())


def first(search: Search) -> None:
    """The first run. It is short if an optimum is wanted, as parts or cuts often do better."""
    most = inf
    if isinstance(search, TargetSearch) and search.is_exact():
        passes = tuning.LARGE_SEARCH_PASSES if search.has_many_elements() else 0
        most = max(tuning.FIRST_SEARCH_WORK, passes * search.instance.ones)
    control = search.control
    with control.allowing(control.seconds_left if search.has_lp else control.seconds_with_grace):
        run(search, most)


def comes_before_lp(search: TargetSearch) -> bool:
    """Whether a proof needs an LP that is still unsolved, and slower than a long run."""
    return search.wants_proof() and not search.has_lp


def at_length(search: TargetSearch) -> None:
    """A run of the usual length, however short the first one was."""
    search.local_work = 0
    run(search)


def run(search: Search, most_work: float = inf) -> None:
    """Search among the promising sets from the best cover, for twice as long as the last time."""
    if not search.wants_cover() or not search.has_time_for(tuning.STEP_PASSES):
        return
    if search.has_few_sets():
        search.due = inf
        exchanges.run(search)
        return
    count = tuning.PROMISING_SHARE * len(search.cover)
    if not search.has_many_elements():
        count = max(count, len(search.instance.rows))
    before, core = search.value, Core.of(search.instance, search.cover, search.promising[:count])
    ones = core.instance.ones
    usual = min(tuning.SEARCH_PASSES * ones, tuning.SEARCH_WORK + tuning.LARGE_SEARCH_PASSES * ones)
    search.local_work = work = int(min(2 * search.local_work or usual, most_work))
    search.offer(core.in_whole(_better(search, core, work)))
    search.due += work * (tuning.PACE if search.value == before else 1)


def has_time_over(search: TargetSearch) -> bool:
    """Whether time is left, though branching has stopped to leave time for the check."""
    has_stopped = search.is_open() and not search.has_time_to_split()
    return has_stopped and search.spare_seconds > 0 and not search.has_few_sets()


def to_the_end(search: TargetSearch) -> None:
    """Keep searching until only the time for the check is left."""
    with search.control.allowing(search.spare_seconds):
        while search.wants_proof() and search.has_time_for(tuning.STEP_PASSES):
            run(search)


def is_due(search: TargetSearch) -> bool:
    """Whether the LP has done enough work since the last run. The two take turns."""
    return search.lp.floats.work > search.due and search.is_open()


def in_turn(search: TargetSearch) -> None:
    """Run if it is due, among the sets that the LP now finds promising."""
    if is_due(search):
        search.promising = search.lp.floats.promising_sets()
        run(search)


class Core(NamedTuple):
    """A cover's sets and some more, as an instance of their own, with its twins merged.

    `sets` has their positions in the whole instance, and `start` is the cover in the core's.
    """

    twins: Twins
    sets: Sequence[int]
    start: Cover

    @classmethod
    def of(cls, whole: Instance, cover: Cover, more: Iterable[int]) -> Self:
        sets = sorted(cover.union(more))
        twins = Twins.of(whole.select(range(len(whole.rows)), sets, whole.target))
        return cls(twins, sets, _places(sets, cover))

    @property
    def instance(self) -> Instance:
        return self.twins.merged

    def in_core(self, cover: Cover) -> Cover:
        return _places(self.sets, cover)

    def in_whole(self, cover: Cover) -> Cover:
        return frozenset(self.sets[k] for k in cover)


def _places(sets: Sequence[int], cover: Cover) -> Cover:
    return frozenset(k for k, j in enumerate(sets) if j in cover)


def _better(search: Search, core: Core, work: int) -> Cover:
    """Run the local search that suits the problem. The core's start must be feasible."""
    instance, start, good_enough = core.instance, core.start, search.good_enough
    if search.budget is not None:
        budget = min(search.budget, instance.cost(range(len(instance.costs))))
        ceiling = min(good_enough, instance.reachable_profit)
        return richer_by_annealing(
            instance, start, budget, ceiling, work, search.random, search.control
        )
    may_leave_out = instance.reachable_profit - instance.target >= min(instance.profits)
    method = cheaper_by_annealing if may_leave_out else cheaper_by_weighting
    return method(instance, start, good_enough, work, search.random, search.control)
