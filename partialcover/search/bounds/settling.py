"""Close a budget's gap by asking the search for a target one question at a time.

Does the next profit that would matter cost more than the budget? The answer is a proof, or a better
cover.
"""

from itertools import count

from partialcover.problems.question import Goal
from partialcover_checks.certificate import claimed

from .. import tuning
from ..covers import exchanges
from ..state import BudgetSearch


def run(search: BudgetSearch) -> None:
    budget = search.aim.amount
    too_much = Goal(1, of_value=budget + search.model.cost_grid)
    for rounds in count():
        if not search.wants_proof():
            return
        if rounds == tuning.ROUNDS_BEFORE_MIP and not search.has_few_sets():
            from ..covers import mip

            mip.run(search)
            continue
        bound = search.enough
        cover, found = search.cheapest(bound + search.step, too_much, search.cover)
        if claimed(found.cost) <= budget:
            search.offer(cover)
            exchanges.run(search)
        elif claimed(found.lower_bound) > budget:
            search.prove(bound, found)
        else:
            return
