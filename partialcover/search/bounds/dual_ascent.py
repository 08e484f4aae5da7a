"""Dual ascent: a weak bound in a few passes, for when there is no time to estimate the LP."""

from fractions import Fraction
from math import ceil

from partialcover_reference.instance import Cover
from partialcover_reference.kolen import raise_duals

from .. import tuning
from ..proofs.relaxation import Relaxation
from ..proofs.repair import repaired_dual
from ..state import TargetSearch


def is_wanted(search: TargetSearch) -> bool:
    return search.has_gap() and not (search.has_lp or search.promising)


def run(search: TargetSearch) -> None:
    """Raise each element's dual y until one of its sets is tight, or it reaches λ × its profit.

    λ is the cost of the best cover for each unit of the target.
    """
    instance, costs, profits = (
        search.instance,
        search.instance.scaled_costs,
        search.instance.scaled_profits,
    )
    unit = Fraction(1, costs.scale * tuning.ESTIMATE_PARTS)
    whole = [cost * tuning.ESTIMATE_PARTS for cost in costs.whole]
    is_full = instance.target == instance.reachable_profit
    price = instance.saturating_multiplier if is_full else search.value / instance.target
    limit = {profit: ceil(price * profit / profits.scale / unit) for profit in set(profits.whole)}
    y, _ = raise_duals(instance.rows, whole, [limit[profit] for profit in profits.whole])
    guess = {i: value for i, value in enumerate(y) if value}
    search.adopt(Relaxation(*repaired_dual(instance, Cover(), Cover(), guess, unit), {}, []))
