"""From an instance to a certificate for it, still to be checked."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.problems import shape_of
from partialcover.problems.model import matrix_claims, model_of, with_ids
from partialcover.problems.question import Goal, Proposal
from partialcover_checks import Certificate, Instance
from partialcover_proofs.claims import claims_of
from partialcover_reference.instance import Cover
from partialcover_reference.ordering import Order

from .branching import BranchSearch
from .cuts import HalfSum, with_used_cuts
from .kolen_relaxer import KolenRelaxer
from .relaxation import round_up


def _run_paper(form: reference.GreedyForm) -> reference.Trace:
    return reference.solve(form.instance)


def propose(
    instance: Instance,
    control: Control,
    goal: Goal | None = None,
    hint: Sequence[str] | None = None,
    run_paper: Callable[[reference.GreedyForm], reference.Trace] = _run_paper,
) -> Proposal:
    """With no goal, aim for the paper's guarantee. `hint` is a cover to start from.

    The instance has no budget and no fixed sets. No cover and no branch may use an empty set.
    """
    control.begin("ordering")
    model, shape = model_of(instance), shape_of(instance)
    if model.reachable_profit < model.target:
        return Proposal(
            Certificate(
                status="infeasible", target=model.target, reachable_profit=model.reachable_profit
            )
        )
    form = reference.greedy_form(model)
    order, trace, rho = Order(range(len(model.rows)), range(len(model.costs))), None, 1
    if isinstance(form, reference.Cycle):
        separation = shape.separation(instance, model)
        rho = separation.rho
        goal = goal or Goal(shape.paper_ratio or rho)
        claims = matrix_claims(form)
        from .general import GeneralSearch  # Imports HiGHS and NumPy, which take a while.

        general = GeneralSearch(model, separation, goal, control, _positions(hint, instance, order))
        search, cuts = general.search, general.run()
    else:
        order, cuts = form.order, []
        if goal is None and (ratio := shape.paper_ratio):
            goal = Goal(ratio)
        control.begin("threshold and merge")
        trace = run_paper(form)
        claims, search = _balanced_root(form.instance, trace, control)
        if (start := _positions(hint, instance, order)) is not None:
            search.offer(start)
        search.polish()
        if goal is not None:
            control.begin("branching")
            for _ in search.splits(KolenRelaxer(search.model), goal, goal.ratio > 1, control):
                pass
    claims = _with_result(claims, search, cuts, goal)
    return Proposal(with_ids(claims, instance, order), goal.ratio if goal else None, rho, trace)


def _balanced_root(
    model: reference.Instance, trace: reference.Trace, control: Control
) -> tuple[Certificate[int], BranchSearch]:
    control.begin("improving the cover")
    elements, sets, relaxer = range(len(model.rows)), range(len(model.costs)), KolenRelaxer(model)
    root = relaxer.from_trace(trace, frozenset(), elements, sets)
    return claims_of(model, trace), BranchSearch(model, root)


def _positions(cover: Sequence[str] | None, instance: Instance, order: Order) -> Cover | None:
    if cover is None:
        return None
    position = {instance.sets[j]: k for k, j in enumerate(order.sets)}
    return frozenset(position[name] for name in cover)


def _with_result(
    claims: Certificate[int], search: BranchSearch, cuts: Sequence[HalfSum], goal: Goal | None
) -> Certificate[int]:
    model, root = search.model, search.root
    bound = min(search.bound, search.cost)
    own = goal and replace(goal, of_value=None)
    proved_ratio = own is not None and own.ratio > 1 and own.lower_bound_for(search.cost) <= bound
    tree, used_cuts = with_used_cuts(search.tree(bound), cuts)
    needs_tree = bound > round_up(root.bound, search.grid)
    return replace(
        claims,
        status="optimal" if bound == search.cost else "bounded",
        target=model.target,
        cover=sorted(search.cover),
        cost=search.cost,
        profit=model.profit(search.cover),
        dual=root.dual,
        lp_bound=root.bound,
        cuts=used_cuts if needs_tree and used_cuts else None,
        branch_tree=tree if needs_tree else None,
        lower_bound=bound,
        ratio=goal.ratio if goal is not None and proved_ratio else None,
    )
