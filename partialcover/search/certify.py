"""Running the search on an instance, and writing what it finds as a certificate.

The instance has no fixed sets. No cover and no branch may use an empty set.
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from time import monotonic

import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.basics.own_thread import on_own_thread
from partialcover.problems.goal import Goal, Proposal
from partialcover.problems.positions import dual_of, matrix_claims, to_reference, with_ids
from partialcover.problems.separations import separation_of
from partialcover_checks import Certificate, Instance, Listing, Rational, Unreachable
from partialcover_checks.certificate import claimed
from partialcover_checks.checking import check_claims
from partialcover_checks.instance import with_target
from partialcover_checks.problems import PAPER_RATIOS
from partialcover_checks.source import without_source
from partialcover_reference.instance import Cover
from partialcover_reference.ordering import Order
from partialcover_reference.separable import Separation

from . import plan, tuning
from .bounds import kolen
from .evidence import evidence_for
from .form import form_of
from .pacing import TimeUpError, entries, has_time_for, seconds_for, with_deadline
from .proofs.spreading import Proof, claims_of_proof
from .proofs.twins import Twins
from .state import BudgetSearch, Search, Setting, TargetSearch
from .timekeeping import Timekeeper


class _Matrix:
    """An instance by position, put in greedy standard form if it has one.

    Its `form` is that form, or a chordless cycle, or None if there was no time to find out.
    """

    def __init__(self, instance: Instance, numbered: reference.Instance, control: Control) -> None:
        self.instance, self.control = instance, control
        self.form: reference.GreedyForm | reference.Cycle | None = None
        if has_time_for(tuning.GREEDY_PASSES, numbered, control):
            own_time = control.share(tuning.ORDER_TIME_SHARE, with_grace=True)
            with suppress(TimeUpError):
                self.form = form_of(with_deadline(numbered, own_time))
        if isinstance(self.form, reference.GreedyForm):
            self.numbered, self.order = self.form
        else:
            self.numbered, self.order = (
                numbered,
                Order(range(len(numbered.rows)), range(len(numbered.costs))),
            )

    def claims(self) -> Certificate[int]:
        """The claim that the matrix is totally balanced, or that it is not, in its new order."""
        if isinstance(self.form, reference.GreedyForm):
            elements, sets = range(len(self.numbered.rows)), range(len(self.numbered.costs))
            return Certificate(order=Listing(elements, sets))
        return matrix_claims(self.form) if self.form else Certificate()

    def has_time_for_twins(self) -> bool:
        return has_time_for(tuning.TWINS_PASSES, self.numbered, self.control)

    def twins(self) -> Twins:
        return Twins.of(self.numbered) if self.has_time_for_twins() else Twins.none(self.numbered)

    def positions(self, cover: Sequence[str] | None) -> list[Cover]:
        """The cover by position, as a list of none or one."""
        if cover is None:
            return []
        position = {self.instance.sets[j]: k for k, j in enumerate(self.order.sets)}
        return [frozenset(position[name] for name in cover)]

    def setting(self, twins: Twins, separation: Separation | None = None) -> Setting:
        def rehearse(proof: Proof) -> None:
            # At a target of 0 the empty cover will do, and no case is out of reach.
            nodes = [proof.dual if isinstance(n, Unreachable) else n for n in proof.nodes]
            claims = replace(claims_of_proof(proof._replace(nodes=nodes), twins), cover=())
            instance = without_source(with_target(self.instance, 0))
            certificate = with_ids(claims, instance, self.order)
            check_claims(instance, certificate, evidence_for(instance, certificate))

        if separation is not None:
            parts = separation.parts
            separation = separation._replace(parts=lambda k: parts(twins.first(k)))
        per_split = seconds_for(tuning.LEAF_PASSES, self.numbered, self.control)
        timekeeper = Timekeeper(self.control, rehearse, per_split)
        return Setting(self.control, timekeeper, twins.repeats, separation)

    def for_user(self, twins: Twins, proof: Proof) -> tuple[Instance, Certificate[str]]:
        return self.instance, with_ids(claims_of_proof(proof, twins), self.instance, self.order)

    def follow(self, steps: list[plan.SearchStep], search: Search) -> None:
        with self.keeping_time_to_end():
            on_own_thread(partial(plan.follow, steps, search), self.control)

    def keeping_time_to_end(self) -> AbstractContextManager[None]:
        """Stop the search early enough to write the certificate within the time limit."""
        ending = seconds_for(tuning.ENDING_PASSES, self.numbered, self.control)
        return self.control.allowing(self.control.seconds_left - ending)


def _started(instance: Instance, control: Control) -> reference.Instance:
    """Start the clock, and give the instance by position.

    The time that this takes tells how long one pass over the matrix takes on this machine.
    """
    control.begin("ordering")
    control.start_search(tuning.SEARCH_TIME_SHARE, tuning.GRACE_SECONDS)
    start, numbered = monotonic(), to_reference(instance)
    control.pace = (monotonic() - start) / max(entries(numbered), tuning.SMALL_ENTRIES, 1)
    return numbered


def propose_for_target(
    instance: Instance,
    control: Control,
    goal: Goal | None,
    hint: Sequence[str] | None,
    run_paper: Callable[[reference.GreedyForm], reference.Trace],
    is_users_own: bool,
) -> Proposal:
    """Search for the cheapest cover that reaches the target.

    With no goal, aim for the paper's guarantee. `hint` is a cover to start from. Only if the
    certificate will be checked against this very instance, which `is_users_own`, may it have a
    `proof` about the instance's covering model.
    """
    numbered, paper_ratio = _started(instance, control), PAPER_RATIOS.get(type(instance.origin))
    if (reachable := numbered.reachable_profit) < numbered.target:
        return Proposal(
            Certificate(status="infeasible", target=numbered.target, reachable_profit=reachable)
        )
    matrix, trace, rho = _Matrix(instance, numbered, control), None, 1
    if isinstance(matrix.form, reference.GreedyForm):
        control.begin("threshold and merge")
        with suppress(TimeUpError), matrix.keeping_time_to_end():
            trace = run_paper(
                matrix.form._replace(instance=with_deadline(matrix.numbered, control))
            )
    if trace is None:
        is_separated = matrix.numbered is numbered and matrix.has_time_for_twins()
        separation = separation_of(instance, numbered) if is_separated else None
        rho, twins = separation.rho if separation else max(map(len, numbered.rows)), matrix.twins()
        goal = goal or Goal(paper_ratio or rho)
        setting = matrix.setting(twins, separation)
        if is_users_own and matrix.numbered is numbered:
            setting = replace(setting, for_user=partial(matrix.for_user, twins))
        search = TargetSearch(twins.merged, goal, setting)
        search.offer(*matrix.positions(hint))
        matrix.follow(plan.general_target(), search)
        if search.bound > search.best_tree.bound:
            claims = replace(claims_of_proof(Proof(search.root.dual), twins), proof=search.steps)
        else:
            claims = claims_of_proof(search.proof(), twins)
        claims = replace(claims, cycle=matrix.claims().cycle, lp_bound=search.root.bound)
    else:
        goal = goal or (Goal(paper_ratio) if paper_ratio else None)
        search, claims = _after_paper(matrix, trace, goal, hint)
    bound, own = min(search.bound, search.value), _own(goal)
    claims = replace(
        claims,
        status="optimal" if bound == search.value else "bounded",
        target=numbered.target,
        cover=sorted(search.cover),
        cost=search.value,
        profit=matrix.numbered.profit(search.cover),
        lower_bound=bound,
        ratio=own.ratio if own and own.lower_bound_for(search.value) <= bound else None,
    )
    return Proposal(with_ids(claims, instance, matrix.order), _ratio(goal), rho, trace)


def _after_paper(
    matrix: _Matrix, trace: reference.Trace, goal: Goal | None, hint: Sequence[str] | None
) -> tuple[TargetSearch, Certificate[int]]:
    """Improve on the run of the paper's algorithm, and state what the paper claims of it.

    Those claims are about the user's own elements, so twins are merged only for branching.
    """
    matrix.control.begin("improving the cover")
    numbered, twins = matrix.numbered, Twins.none(matrix.numbered)
    search = TargetSearch(numbered, goal, matrix.setting(twins))
    kolen.adopt(search, trace)
    search.offer(*matrix.positions(hint))
    if search.is_open() and (twins := matrix.twins()).merged is not numbered:
        search, cover = TargetSearch(twins.merged, goal, matrix.setting(twins)), search.cover
        search.offer(cover)
    with matrix.keeping_time_to_end():
        plan.follow(plan.balanced_target(), search)
    claims = replace(
        matrix.claims(),
        dual=dual_of(trace.answer),
        lp_bound=trace.lp_value,
        lp_covers=(sorted(trace.below.cover), sorted(trace.above.cover)),
        prize_collecting_cover=sorted(trace.answer.cover),
        merge_cover=sorted(trace.cover),
    )
    if (proof := search.proof()).nodes:
        claims = replace(claims, branch_tree=claims_of_proof(proof, twins).branch_tree)
    return search, claims


def propose_within_budget(
    instance: Instance,
    step: Fraction,
    control: Control,
    goal: Goal | None,
    hint: Sequence[str] | None,
) -> Proposal:
    """Search for the most profit within the budget. Every profit is a multiple of `step`.

    With no goal, the upper bound is the LP's, or near it.
    """
    matrix = _Matrix(instance, _started(instance, control), control)
    numbered, twins = matrix.numbered, matrix.twins()
    budget = claimed(instance.budget) // numbered.cost_grid * numbered.cost_grid
    search = BudgetSearch(twins.merged, goal, matrix.setting(twins), budget, step)
    search.offer(*matrix.positions(hint))
    is_general = not isinstance(matrix.form, reference.GreedyForm)
    matrix.follow(plan.general_budget() if is_general else plan.balanced_budget(), search)
    own, of_matrix = _own(goal), matrix.claims()
    claims = replace(
        claims_of_proof(search.proof, twins) if search.proof else Certificate[int](),
        order=of_matrix.order,
        cycle=of_matrix.cycle,
        status="bounded" if search.has_gap() else "optimal",
        budget=instance.budget,
        cover=sorted(search.cover),
        cost=numbered.cost(search.cover),
        profit=search.value,
        upper_bound=search.bound,
        ratio=own.ratio if own and search.bound <= own.upper_bound_for(search.value) else None,
    )
    return Proposal(with_ids(claims, instance, matrix.order), _ratio(goal))


def _ratio(goal: Goal | None) -> Rational | None:
    return goal.ratio if goal else None


def _own(goal: Goal | None) -> Goal | None:
    """The goal as one for our own cover, if it is a ratio that a certificate would claim."""
    return replace(goal, of_value=None) if goal and goal.ratio > 1 else None
