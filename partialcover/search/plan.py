"""Which steps run, and in what order.

Each brings more for its time than the next, so a time limit cuts off the least useful. The steps
for general matrices are imported late, as they load HiGHS and NumPy, which takes a while.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from .bounds import branching, kolen, settling
from .covers import exchanges
from .state import Search, TargetSearch


class Step(NamedTuple):
    phase: str
    run: Callable[[Any], object]
    when: Callable[[Any], object] = lambda _: True


def follow(steps: Iterable[Step], search: Search) -> None:
    for step in steps:
        if step.when(search):
            search.control.begin(step.phase)
            step.run(search)


def balanced_target() -> list[Step]:
    """After the paper's algorithm."""
    return [
        Step("improving the cover", exchanges.run, Search.wants_cover),
        Step("branching", branching.by_kolen, TargetSearch.is_open),
    ]


def general_target() -> list[Step]:
    from .bounds import cutting, first_order, linear_program
    from .covers import diving, local_search

    return [
        Step("solving the LP", linear_program.if_quick, lambda s: not s.has_many_elements()),
        Step("estimating the LP", first_order.run, lambda s: not s.has_lp),
        Step("improving the cover", diving.run, lambda s: s.has_lp and s.wants_cover()),
        Step("improving the cover", local_search.run, lambda s: s.has_lp and s.wants_cover()),
        Step("cutting", partial(cutting.run, meanwhile=local_search.in_turn), Search.wants_proof),
        Step("branching", partial(branching.by_lp, meanwhile=diving.in_turn), Search.wants_proof),
    ]


def balanced_budget(form: Any) -> list[Step]:
    return [
        Step("solving the LP", partial(kolen.within_budget, form=form)),
        Step("improving the cover", exchanges.run, Search.wants_cover),
        Step("settling", settling.run, Search.wants_proof),
    ]


def general_budget() -> list[Step]:
    from .bounds import linear_program
    from .covers import local_search

    return [
        Step("solving the LP", linear_program.within_budget),
        Step("improving the cover", local_search.run, lambda s: s.promising and s.wants_cover()),
        Step(
            "improving the cover", exchanges.run, lambda s: not s.has_few_sets() or not s.promising
        ),
        Step("settling", settling.run, Search.wants_proof),
    ]
