"""From an instance to a certificate for it, still to be checked."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import partialcover_reference as reference
from partialcover.control import Control
from partialcover.problems.separations import paper_ratio, separation_of
from partialcover_checks import Certificate, Instance, Listing, Rational
from partialcover_checks.certificate import renamed
from partialcover_reference.ordering import Order
from partialcover_reference.separable import Separation
from partialcover_reference.solver import ThresholdSearch

from .branching import BranchSearch, Goal
from .improve import finished
from .kolen_relaxer import KolenRelaxer
from .relaxation import round_up


@dataclass(frozen=True)
class Proposal:
    """A certificate, the ratio that was aimed at, and what the search learnt of the matrix."""

    certificate: Certificate[str]
    ratio: Rational | None = None
    rho: int | None = None
    trace: reference.Trace | None = None


def model_of(instance: Instance) -> reference.Instance:
    return reference.Instance.from_columns(
        instance.covers, instance.costs, instance.profits, instance.target
    )


def propose(
    instance: Instance,
    control: Control,
    goal: Goal | None = None,
    hint: Sequence[str] | None = None,
    threshold: ThresholdSearch = reference.line_crossing,
) -> Proposal:
    """With no goal, aim for the paper's guarantee. `hint` is a cover to start from."""
    control.begin("ordering")
    model = model_of(instance)
    if model.reachable_profit < model.target:
        return Proposal(
            Certificate(
                status="infeasible", target=model.target, reachable_profit=model.reachable_profit
            )
        )
    form = reference.greedy_form(model)
    order, trace, rho = Order(range(len(model.rows)), range(len(model.costs))), None, 1
    if isinstance(form, reference.Cycle):
        separation = separation_of(instance, model)
        rho = separation.rho
        goal = goal or Goal(paper_ratio(instance) or rho)
        claims = Certificate(cycle=Listing(*form))
        search = _general_root(model, separation, goal, control)
    else:
        order = form.order
        if goal is None and (ratio := paper_ratio(instance)):
            goal = Goal(ratio)
        control.begin("threshold and merge")
        trace = reference.solve(form.instance, threshold)
        claims, search = _balanced_root(form.instance, trace, control)

    if hint is not None:
        position = {instance.sets[j]: k for k, j in enumerate(order.sets)}
        search.offer(frozenset(position[name] for name in hint))
    search.polish()
    if goal is not None:
        control.begin("branching")
        search.run(goal, by_cost_alone=1 < goal.ratio >= rho, control=control)
    claims = _with_result(claims, search, goal)
    return Proposal(with_ids(claims, instance, order), goal.ratio if goal else None, rho, trace)


def with_ids(claims: Certificate[int], instance: Instance, order: Order) -> Certificate[str]:
    """From positions in this order to the user's ids. The cover is put in the user's order."""
    elements = [instance.elements[i] for i in order.elements]
    sets = [instance.sets[j] for j in order.sets]
    cover = sorted(claims.cover or (), key=order.sets.__getitem__)
    return renamed(replace(claims, cover=cover), elements.__getitem__, sets.__getitem__)


def _balanced_root(
    model: reference.Instance, trace: reference.Trace, control: Control
) -> tuple[Certificate[int], BranchSearch]:
    control.begin("improving the cover")
    elements, sets, relaxer = range(len(model.rows)), range(len(model.costs)), KolenRelaxer(model)
    claims = Certificate(
        order=Listing(elements, sets),
        lp_covers=(sorted(trace.below.cover), sorted(trace.above.cover)),
        prize_collecting_cover=sorted(trace.answer.cover),
        merge_cover=sorted(trace.cover),
    )
    root = relaxer.from_trace(trace, frozenset(), elements, sets)
    return claims, BranchSearch(model, relaxer, root)


def _general_root(
    model: reference.Instance, separation: Separation, goal: Goal, control: Control
) -> BranchSearch:
    from .lp_relaxer import LpRelaxer  # Imports HiGHS and NumPy, which take a while.

    control.begin("solving the LP")
    nothing: frozenset[int] = frozenset()
    greedy = finished(model, nothing)
    relaxer = LpRelaxer(model, greedy, separation, goal.ratio > 1, control)
    root = relaxer.relax(nothing, nothing, model.cost(greedy))
    control.begin("improving the cover")
    search = BranchSearch(model, relaxer, root._replace(covers=[*root.covers, greedy]))
    if search.cost > search.bound:
        search.offer(relaxer.dive())
    return search


def _with_result(
    claims: Certificate[int], search: BranchSearch, goal: Goal | None
) -> Certificate[int]:
    model, root = search.model, search.root
    bound = min(search.bound, search.cost)
    proved_ratio = goal is not None and goal.ratio > 1 and search.cost <= goal.ratio * bound
    return replace(
        claims,
        status="optimal" if bound == search.cost else "bounded",
        target=model.target,
        cover=sorted(search.cover),
        cost=search.cost,
        profit=model.profit(search.cover),
        dual=root.dual,
        lp_bound=root.bound,
        branch_tree=list(search.tree(bound)) if bound > round_up(root.bound, search.grid) else None,
        lower_bound=bound,
        ratio=goal.ratio if goal is not None and proved_ratio else None,
    )
