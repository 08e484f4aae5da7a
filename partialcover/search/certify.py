"""From an instance to a certificate for it, still to be checked."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.basics.own_thread import on_own_thread
from partialcover.problems import shape_of
from partialcover.problems.model import matrix_claims, model_of, with_ids
from partialcover.problems.question import Goal, Proposal
from partialcover_checks import Certificate, Dual, Instance
from partialcover_checks.certificate import claimed
from partialcover_checks.instance import with_target
from partialcover_proofs.claims import claims_of
from partialcover_reference.instance import Cover
from partialcover_reference.ordering import Order

from . import plan
from .aims import Budget
from .bounds.kolen import relaxation_of
from .proofs.cuts import with_used_cuts
from .proofs.relaxation import round_up
from .state import BudgetSearch, TargetSearch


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
        search = TargetSearch(model, goal, control, _positions(hint, instance, order), separation)
        on_own_thread(partial(plan.follow, plan.general_target(), search), control)
    else:
        model, order = form
        if goal is None and (ratio := shape.paper_ratio):
            goal = Goal(ratio)
        control.begin("threshold and merge")
        trace = run_paper(form)
        control.begin("improving the cover")
        claims = claims_of(model, trace)
        search = TargetSearch(model, goal, control, _positions(hint, instance, order))
        everything = range(len(model.rows)), range(len(model.costs))
        search.adopt(relaxation_of(model, trace, Cover(), *everything))
        search.offer(*search.hints)
        plan.follow(plan.balanced_target(), search)
    claims = _with_result(claims, search)
    return Proposal(with_ids(claims, instance, order), goal.ratio if goal else None, rho, trace)


def propose_within_budget(
    instance: Instance,
    step: Fraction,
    control: Control,
    goal: Goal | None = None,
    hint: Sequence[str] | None = None,
) -> Proposal:
    """Profits are multiples of `step`. With no goal, the upper bound is the LP's."""
    control.begin("ordering")
    model = model_of(instance)
    order = Order(range(len(model.rows)), range(len(model.costs)))

    def cheapest(target: Fraction, goal: Goal, start: Cover) -> tuple[Cover, Certificate[str]]:
        names = [instance.sets[j] for j in start]
        found = propose(with_target(instance, target), control, goal, names).certificate
        return claimed(_positions(found.cover, instance, order)), found

    aim = Budget(model, claimed(instance.budget) // model.cost_grid * model.cost_grid)
    search, form = BudgetSearch(aim, goal, control, step, cheapest), reference.greedy_form(model)
    if hint is not None:
        search.offer(claimed(_positions(hint, instance, order)))
    is_general = isinstance(form, reference.Cycle)
    steps = plan.general_budget() if is_general else plan.balanced_budget(form)
    on_own_thread(partial(plan.follow, steps, search), control)

    claims = replace(
        matrix_claims(form),
        status="optimal" if search.value == search.bound else "bounded",
        budget=instance.budget,
        cover=sorted(search.cover),
        cost=model.cost(search.cover),
        profit=search.value,
        upper_bound=search.bound,
    )
    own = goal and replace(goal, of_value=None)
    if own and own.ratio > 1 and search.bound <= own.upper_bound_for(search.value):
        claims = replace(claims, ratio=own.ratio)
    proof = search.proof
    if isinstance(proof, Dual):
        proof = with_ids(Certificate(dual=proof), instance)
    certificate = replace(
        with_ids(claims, instance), dual=proof.dual, cuts=proof.cuts, branch_tree=proof.branch_tree
    )
    return Proposal(certificate, goal.ratio if goal else None)


def _positions(cover: Sequence[str] | None, instance: Instance, order: Order) -> Cover | None:
    if cover is None:
        return None
    position = {instance.sets[j]: k for k, j in enumerate(order.sets)}
    return frozenset(position[name] for name in cover)


def _with_result(claims: Certificate[int], search: TargetSearch) -> Certificate[int]:
    model, root, goal = search.model, search.root, search.goal
    bound = min(search.bound, search.value)
    own = goal and replace(goal, of_value=None)
    proved_ratio = own is not None and own.ratio > 1 and own.lower_bound_for(search.value) <= bound
    tree, used_cuts = with_used_cuts(search.tree.nodes(bound), search.cuts)
    needs_tree = bound > round_up(root.bound, model.cost_grid)
    return replace(
        claims,
        status="optimal" if bound == search.value else "bounded",
        target=model.target,
        cover=sorted(search.cover),
        cost=search.value,
        profit=model.profit(search.cover),
        dual=root.dual,
        lp_bound=root.bound,
        cuts=used_cuts if needs_tree and used_cuts else None,
        branch_tree=tree if needs_tree else None,
        lower_bound=bound,
        ratio=goal.ratio if goal is not None and proved_ratio else None,
    )
