"""Closing the gap of a search within a budget, by searches for a target.

Each of those asks whether the next profit that would matter costs more than the budget. Its answer
is either a proof of that, or a better cover.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import count

from partialcover.problems.goal import Goal

from .. import tuning
from ..covers import exchanges
from ..state import BudgetSearch, TargetSearch


def run(search: BudgetSearch, cheapest: Callable[[TargetSearch], None]) -> None:
    """`cheapest` runs a search for a target."""
    budget = search.budget
    too_much = Goal(1, of_value=budget + search.instance.cost_grid)
    for rounds in count():
        if not search.wants_proof():
            return
        # Parts find their best covers themselves, and are what HiGHS is slowest on.
        is_mip_s_turn = rounds == tuning.ROUNDS_BEFORE_MIP and not search.setting.known_parts
        if is_mip_s_turn and not search.has_few_sets():
            from ..covers import mip

            mip.within_budget(search)
            continue
        bound = search.enough
        is_fine = search.step < (search.instance.total_profit - bound) * Fraction(tuning.NUDGE)
        setting = replace(search.setting, nudge=tuning.NUDGE if is_fine else 0.0)
        asked = TargetSearch(
            replace(search.instance, target=bound + search.step), too_much, setting
        )
        asked.offer(search.cover)
        cheapest(asked)
        if asked.value <= budget:
            search.offer(asked.cover)
            exchanges.run(search)
        elif asked.bound > budget:
            search.prove(bound, asked.proof())
        else:
            return
