"""Closing the last steps of a gap below a full target, by the reduced-cost fixing of `rows.fixing`.

Cuts and branch trees of the older formats cannot round the target or fix an element. So this works
on the instance's covering model, and its result is a `proof`, which only format 4 can hold.
"""

from dataclasses import replace

from partialcover_checks import Dual
from partialcover_checks.certificate import claimed
from partialcover_checks.covering import LIMIT, covering_model, element_name
from partialcover_checks.exact import common_step
from partialcover_checks.model import Variable
from partialcover_checks.proof import Step, Sum
from partialcover_reference.instance import Cover

from .. import tuning
from ..covers import mip
from ..proofs.relaxation import spare_profit
from ..proofs.spreading import Proof
from ..restate import Restatement
from ..rows.fixing import prove_by_fixing
from ..state import TargetSearch
from . import branching
from .parts.splitting import linking_sets


def is_wanted(search: TargetSearch) -> bool:
    """Whether the gap is a few steps of the grid, and the target's row may be its cause."""
    model = search.model
    if search.setting.for_user is None or not (search.is_exact() and mip.is_wanted(search)):
        return False
    is_near = search.enough - search.tree.top.bound <= tuning.FIXING_STEPS * model.cost_grid
    return is_near and spare_profit(model, model.uncoverable) > 0


def run(search: TargetSearch) -> None:
    """A little more branching comes first, as it may give a proof in an older format."""
    branching.by(search, search.lp, tuning.SPLITS_BEFORE_FIXING)
    if not search.wants_proof():
        return
    citing_all = Dual[int](0, {}, dict.fromkeys(search.lp.floats.active, 1))
    instance, claims = claimed(search.setting.for_user)(
        Proof(Dual(0, {}), [citing_all], search.cuts)
    )
    restatement = Restatement(instance)
    restatement.add_cuts(claims.cuts or ())

    model = covering_model(instance)
    limit, grid = model.rows[LIMIT], common_step(instance.profits)
    loss = {name: -profit for name, profit in limit.terms.items()}
    whole_target = Step(loss, -(claimed(limit.upper) // grid * grid), [Sum({LIMIT: -1}, {}, 1)])
    elements = list(map(element_name, instance.elements))
    model = replace(
        model,
        variables={**model.variables, **dict.fromkeys(elements, Variable())},  # Not branched on.
        rows={name: model.rows[name] for name in elements},
    )
    cuts = [*restatement.steps, whole_target]
    gap = search.enough - search.model.cost_grid - search.root.bound
    has_parts = linking_sets(search.model, search.root.dual, gap) is not None
    splits = tuning.BRIEF_SPLITS if has_parts else None
    if found := prove_by_fixing(model, cuts, search.value, search.enough, splits, search.control):
        search.steps, search.bound_of_steps = found.steps, found.bound
        search.setting.timekeeper.reserved = found.seconds_to_check
        if found.point:
            search.offer(Cover(j for j in range(len(instance.sets)) if found.point[j]))
