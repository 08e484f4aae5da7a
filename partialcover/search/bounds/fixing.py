"""Closing the last steps of a gap below a full target, by the reduced-cost fixing of `rows.fixing`.

Cuts and branch trees of the older formats cannot round the target or fix an element. So this works
on the instance's covering model, and its result is a `proof`, which only format 4 can hold.
"""

from dataclasses import replace
from fractions import Fraction
from typing import cast

from partialcover_checks import Dual
from partialcover_checks.certificate import claimed
from partialcover_checks.covering import LIMIT, covering_model, element_name
from partialcover_checks.exact import common_step
from partialcover_checks.model import Model, Variable
from partialcover_checks.proof import Step, Sum
from partialcover_reference.instance import Cover

from .. import tuning
from ..proofs.relaxation import spare_profit
from ..proofs.spreading import Proof
from ..restate import Restatement
from ..state import TargetSearch
from . import branching
from .parts.splitting import linking_sets


def is_wanted(search: TargetSearch) -> bool:
    """Whether the gap is a few steps of the grid, and the target's row may be its cause.

    That row can explain a gap of less than one set.
    """
    instance, gap = search.instance, search.enough - search.tree.top.bound
    is_due = search.is_exact() and search.wants_proof() and not search.has_few_sets()
    if (
        not is_due
        or search.setting.for_user is None
        or not spare_profit(instance, instance.uncoverable)
    ):
        return False
    is_few_steps = gap <= tuning.FIXING_STEPS * instance.cost_grid
    return is_few_steps and gap * len(search.cover) < tuning.FIXING_GAP * search.value


def run(search: TargetSearch) -> None:
    """Where leaves are cheap, a little more branching comes first, as it needs no new format.

    If the instance has independent parts, the tree is kept short, since they are tried next.
    """
    from ..rows.fixing import prove_by_fixing  # Most solves need not load the search on rows.

    if not search.has_many_elements():
        branching.by(search, search.lp, tuning.SPLITS_BEFORE_FIXING)
    if not search.wants_proof() or (basis := search.tree.top.relaxation.basis) is None:
        return
    search.lp.floats.resume(basis)
    root, grid = search.lp.relax(Cover(), Cover(), None, search.enough), search.instance.cost_grid
    if root.basis is None:
        return
    links = linking_sets(
        search.instance, search.root.dual, search.enough - grid - search.root.bound
    )
    found = prove_by_fixing(
        *_as_model(search, root.dual),
        incumbent=search.value,
        wanted=search.enough,
        most_splits=None if links is None else tuning.BRIEF_SPLITS,
        control=search.control,
    )
    search.steps, search.bound_of_steps = found.steps, found.bound
    search.setting.timekeeper.reserved = found.seconds_to_check
    if found.point:
        search.offer(Cover(j for j in range(len(search.instance.costs)) if found.point[j]))


def _as_model(search: TargetSearch, dual: Dual[int]) -> tuple[Model, list[Step], Sum]:
    """The model to branch on, the LP's cuts as steps, and its dual as a sum.

    The model has only the elements' rows. The target's row is a cut, rounded to the profits' grid.
    """
    citing_all = Dual[int](0, {}, dict.fromkeys(search.lp.floats.active, 1))
    margin = search.instance.cost_grid * Fraction(tuning.NEGLIGIBLE)
    proof = Proof(Dual(0, {}), [dual, citing_all], search.cuts, margin)
    instance, claims = claimed(search.setting.for_user)(proof)
    restatement = Restatement(instance)
    restatement.restate(replace(claims, branch_tree=claimed(claims.branch_tree)[:1]), False)
    *cuts, by_dual = restatement.steps
    leaf = cast(Sum, by_dual.tree[0])

    model, grid = covering_model(instance), common_step(instance.profits)
    limit, rows = model.rows[LIMIT], dict(leaf.rows)
    loss = {name: -profit for name, profit in limit.terms.items()}
    cuts.append(Step(loss, -(claimed(limit.upper) // grid * grid), [Sum({LIMIT: -1}, {}, 1)]))
    steps = {**leaf.steps, len(cuts) - 1: -rows.pop(LIMIT)}
    elements = list(map(element_name, instance.elements))
    variables = {**model.variables, **dict.fromkeys(elements, Variable())}  # Not branched on.
    model = Model(variables, {name: model.rows[name] for name in elements}, model.objective)
    return model, cuts, Sum(rows, steps, leaf.negation)
