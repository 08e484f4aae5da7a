"""The LP of the whole instance, solved by HiGHS."""

from dataclasses import replace
from fractions import Fraction

from partialcover_checks import Dual
from partialcover_reference.instance import Cover

from .. import tuning
from ..floats.budget_model import BudgetModel
from ..floats.highs import run_to_optimum
from ..proofs.relaxation import Relaxation
from ..proofs.repair import repaired_dual
from ..state import BudgetSearch, TargetSearch
from .lp_relaxer import LpRelaxer


def if_quick(search: TargetSearch) -> None:
    control = search.control
    with control.allowing(max(control.seconds_left * tuning.LP_TIME_SHARE, tuning.GRACE_SECONDS)):
        root = relaxed(search, search.lp)
    if root.basis is not None:
        search.has_lp = True
        search.adopt(root)
        search.offer(search.greedy, *search.hints)


def relaxed(search: TargetSearch, lp: LpRelaxer) -> Relaxation:
    root = lp.relax(Cover(), Cover(), None, search.model.cost(search.greedy))
    search.promising = lp.floats.promising_sets()
    return root


def within_budget(search: BudgetSearch) -> None:
    model, floats = search.model, BudgetModel(search.aim)
    if not run_to_optimum(floats.highs, search.control):
        search.adopt(Dual(0, {}))
        return
    solution, sets = floats.highs.getSolution(), range(len(model.costs))
    x, (*duals, price) = solution.col_value[len(model.rows) :], solution.row_dual
    search.promising = sorted(sets, key=solution.col_dual[len(model.rows) :].__getitem__)
    dual: Dual[int] = Dual(0, {})
    if price <= -1e-12:
        # The dual at the LP's own profit has y = (a row's dual) / (the budget's).
        most = model.total_profit - Fraction(floats.highs.getObjectiveValue()) * floats.profit_unit
        at_most = replace(model, target=min(max(most, Fraction(0)), model.reachable_profit))
        y = {i: round(value / -price * 2**40) for i, value in enumerate(duals)}
        dual = repaired_dual(at_most, Cover(), Cover(), y, floats.cost_unit / 2**40)[0]
    starts = (frozenset(j for j in sets if x[j] > share) for share in (0.5, 1e-6, 1 - 1e-6))
    search.adopt(dual, *starts)
