"""Which steps of the search run, and in what order.

Each step gains more for its time than the next, so a time limit cuts off the least useful. The
steps for general matrices are imported late, as HiGHS and NumPy are slow to load.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from . import tuning
from .bounds import branching, kolen, settling
from .covers import exchanges, greedy
from .pacing import TimeUpError
from .state import Search, TargetSearch

_LP, _COVER = "solving the LP", "improving the cover"


class SearchStep(NamedTuple):
    """One technique, the condition under which it runs, and its name in the progress display."""

    phase: str
    run: Callable[[Any], object]
    when: Callable[[Any], object]
    passes: float | None = None
    """What it takes at least, if not `tuning.STEP_PASSES`. With less time left, it is skipped."""


def follow(steps: Iterable[SearchStep], search: Search) -> None:
    for step in steps:
        passes = tuning.STEP_PASSES if step.passes is None else step.passes
        if (not passes or search.has_time_for(passes)) and step.when(search):
            search.control.begin(step.phase)
            with suppress(TimeUpError):
                step.run(search)


def balanced_target() -> list[SearchStep]:
    """For a target on a totally balanced matrix, where Kolen's algorithm solves every LP."""
    return [
        SearchStep(_LP, kolen.run, lambda search: search.has_gap() and not search.has_lp),
        SearchStep(_COVER, greedy.run, greedy.is_needed, passes=0),
        SearchStep(_COVER, exchanges.run, Search.has_gap),
        SearchStep("branching", branching.by_kolen, Search.wants_proof),
    ]


def general_target() -> list[SearchStep]:
    """For a target on any other matrix."""
    from .bounds import (
        core_branching,
        cutting,
        dual_ascent,
        first_order,
        fixing,
        linear_program,
        parts,
        simplicial,
    )
    from .covers import core, diving, local_search, mip

    def between_cuts(search: TargetSearch) -> None:
        if not mip.is_wanted(search):
            local_search.in_turn(search)

    def is_long_search_wanted(search: TargetSearch) -> bool:
        return local_search.comes_before_lp(search) and not mip.is_wanted(search)

    by_parts = partial(parts.run, solve=partial(follow, one_part()))
    presolve = partial(simplicial.run, solve=partial(follow, one_part()))
    cut = partial(cutting.run, meanwhile=between_cuts)
    branch, lp = partial(branching.by_lp, meanwhile=diving.in_turn), tuning.LP_PASSES
    return [
        SearchStep("presolving", presolve, simplicial.is_wanted_first),
        SearchStep(_COVER, greedy.run, Search.has_gap, passes=0),
        SearchStep(_LP, linear_program.if_quick, linear_program.may_be_quick),
        SearchStep("presolving", presolve, simplicial.is_wanted_after_lp),
        SearchStep("estimating the LP", first_order.run, first_order.is_wanted),
        SearchStep(
            "estimating the LP", dual_ascent.run, dual_ascent.is_wanted, tuning.REPAIR_PASSES
        ),
        SearchStep("cutting", cut, cutting.is_wanted_first, lp),
        SearchStep(_COVER, diving.run, diving.is_wanted),
        SearchStep(
            _COVER, partial(core.run, solve=partial(follow, small_search())), core.is_wanted
        ),
        SearchStep(_COVER, local_search.first, local_search.is_wanted),
        SearchStep("branching", core_branching.run, core_branching.is_wanted, lp),
        SearchStep("proving parts", by_parts, parts.is_wanted_first, lp),
        SearchStep(_COVER, local_search.at_length, is_long_search_wanted),
        SearchStep(_LP, linear_program.run, linear_program.is_wanted, lp),
        SearchStep("cutting", cut, cutting.is_wanted, lp),
        SearchStep("branching", branching.before_mip, mip.is_wanted, lp),
        SearchStep(_COVER, mip.near_lp, mip.is_wanted, lp),
        SearchStep("branching", fixing.run, fixing.is_wanted, lp),
        SearchStep(
            "branching", partial(branching.briefly, meanwhile=diving.in_turn), parts.can_wait, lp
        ),
        SearchStep("proving parts", by_parts, parts.is_wanted, lp),
        SearchStep("branching", branch, Search.wants_proof, lp),
        SearchStep(_COVER, local_search.to_the_end, local_search.has_time_over),
    ]


def small_search() -> list[SearchStep]:
    """For a good cover of a small instance, where no proof is needed."""
    from .bounds import linear_program
    from .covers import diving, local_search

    return [
        SearchStep(_LP, linear_program.run, Search.has_gap),
        SearchStep(_COVER, diving.run, diving.is_wanted),
        SearchStep(_COVER, local_search.first, Search.has_gap),
        SearchStep("branching", branching.briefly, Search.wants_proof),
    ]


def one_part() -> list[SearchStep]:
    """For one independent part. There may be hundreds, and most need only a small tree."""
    from .bounds import cutting, linear_program
    from .covers import diving, local_search

    return [
        SearchStep(_LP, linear_program.run, Search.has_gap),
        SearchStep("branching", branching.briefly, branching.may_be_brief),
        SearchStep(_COVER, local_search.first, Search.wants_proof),
        SearchStep(
            "cutting", partial(cutting.run, meanwhile=local_search.in_turn), cutting.is_wanted
        ),
        SearchStep(
            "branching", partial(branching.by_lp, meanwhile=diving.in_turn), Search.wants_proof
        ),
    ]


def balanced_budget() -> list[SearchStep]:
    """For a budget on a totally balanced matrix."""
    cheapest = partial(follow, balanced_target())
    return [
        SearchStep(_LP, kolen.within_budget, Search.has_gap),
        SearchStep(_COVER, greedy.run, Search.has_gap, passes=0),
        SearchStep(_COVER, exchanges.run, Search.has_gap),
        SearchStep("settling", partial(settling.run, cheapest=cheapest), Search.wants_proof),
    ]


def general_budget() -> list[SearchStep]:
    """For a budget on any other matrix."""
    from .bounds import first_order, linear_program
    from .covers import local_search

    cheapest = partial(follow, general_target())
    return [
        SearchStep(_COVER, greedy.run, Search.has_gap, passes=0),
        SearchStep(_LP, linear_program.if_quick, linear_program.may_be_quick),
        SearchStep("estimating the LP", first_order.run, first_order.is_wanted),
        SearchStep(_COVER, local_search.first, local_search.is_wanted),
        SearchStep(_COVER, exchanges.run, Search.has_gap),
        SearchStep(_LP, linear_program.run, linear_program.is_wanted, tuning.LP_PASSES),
        SearchStep("settling", partial(settling.run, cheapest=cheapest), Search.wants_proof),
    ]
