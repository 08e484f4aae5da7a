"""Making a case fit a domain: its options, its shape, and its target, budget or λ."""

from fractions import Fraction
from itertools import pairwise
from math import ceil, inf
from random import Random

import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.basics.coverage import out_of_reach
from partialcover.problems.goal import Goal
from partialcover.problems.positions import to_reference
from partialcover.solving import solve_checked
from partialcover_checks import Instance, Rational
from partialcover_checks.instance import with_terms
from partialcover_checks.problems import Multicut, PathHitting, RectangleStabbing

from .domain import Domain
from .draft import Draft, Item, reweigh
from .graphs import edges_of, on_graph
from .shapes import named, path

_MOST_COPIES = 64


def in_domain(
    domain: Domain, numbered: reference.Instance, random: Random | None = None
) -> Instance | None:
    """The numbered instance, fitted to the domain with a target. Given `random`, it is shuffled."""
    if domain.unit_profits:
        numbered = _as_copies(numbered)
    instance = _along_a_line(domain, numbered) if domain.is_application else named(numbered, random)
    return instance and fitted(domain, instance)


def fitted(domain: Domain, instance: Instance) -> Instance:
    """The instance, changed as far as the domain's options ask.

    The target keeps its share of the profit that can be reached.
    """
    if not domain.is_narrowed:
        return instance
    if domain.is_graph:
        return _as_a_graph(domain, instance)
    before = to_reference(instance)
    fit = _with_weights_that_fit(domain, instance, before)
    after, target = before if fit is instance else to_reference(fit), instance.target
    if domain.full_cover:
        target = after.total_profit
    elif before.reachable_profit not in (0, after.reachable_profit):
        target = ceil(target * after.reachable_profit / before.reachable_profit)
    if fit.budget is not None:
        return with_terms(fit, budget=fit.budget // 1 if domain.unit_costs else fit.budget)
    return with_terms(fit, target=ceil(target) if domain.unit_profits else target)


def with_fixed_sets(random: Random, instance: Instance, reachable: bool) -> Instance:
    """The instance with up to two included and two excluded sets.

    With `reachable`, no exclusion puts an element out of reach.
    """
    sets = random.sample(instance.sets, min(len(instance.sets), 4))
    count, lost = random.randint(0, min(len(sets), 2)), out_of_reach(instance)
    instance = with_terms(instance, include=sets[:count])
    for name in sets[count : count + random.randint(0, 2)]:
        narrower = with_terms(instance, exclude=[*instance.exclude, name])
        if not reachable or out_of_reach(narrower) == lost:
            instance = narrower
    return instance


def cost_of_target(instance: Instance) -> Rational:
    """The budget that just pays for the target, or for every set if that cannot be reached."""
    best = solve_checked(instance, Control(), Goal(1)).result
    return sum(instance.costs) if best.status == "infeasible" else best.cost


def on_budget(instance: Instance, budget: Rational) -> Instance:
    return with_terms(instance, target=0, budget=budget)


def _as_a_graph(domain: Domain, instance: Instance) -> Instance:
    costs = [1 if domain.unit_costs else cost for cost in instance.costs]
    graph = on_graph(domain.problem, instance.sets, costs, edges_of(domain.problem, instance))
    return with_terms(graph, include=instance.include, exclude=instance.exclude)


def _with_weights_that_fit(
    domain: Domain, instance: Instance, numbered: reference.Instance
) -> Instance:
    doomed = {*numbered.uncoverable} if domain.full_cover else set()
    doomed.update(
        i for i, row in enumerate(numbered.rows) if len(row) > (domain.max_frequency or inf)
    )
    kept = [i for i in range(len(numbered.rows)) if i not in doomed]
    doomed.update(kept[domain.max_elements or len(kept) :])
    costs = tuple(1 if domain.unit_costs else cost for cost in instance.costs)
    profits = tuple(
        1 if domain.unit_profits or (domain.full_cover and not profit) else profit
        for profit in instance.profits
    )
    if not doomed and (costs, profits) == (instance.costs, instance.profits):
        return instance
    draft = Draft.of(instance)
    reweigh(draft.sets, costs)
    reweigh(draft.elements, profits)
    draft.remove(draft.elements, [draft.elements[i] for i in doomed])
    return draft.instance()


def _as_copies(instance: reference.Instance) -> reference.Instance:
    """The same with p elements of profit 1 for each of profit p, if that is not too many."""
    if instance.total_profit > _MOST_COPIES or instance.scaled_profits.scale > 1:
        return instance
    counts = instance.scaled_profits.whole
    rows = [row for row, count in zip(instance.rows, counts, strict=True) for _ in range(count)]
    return reference.Instance(rows, instance.costs, [1] * len(rows), Fraction(instance.target))


def _along_a_line(domain: Domain, instance: reference.Instance) -> Instance | None:
    """The same as an application whose sets lie along a line, if each row is one run of sets."""
    if not instance.costs or any(b != a + 1 for row in instance.rows for a, b in pairwise(row)):
        return None
    spans = [(row[0], row[-1] + 1) if row else (0, 0) for row in instance.rows]
    if domain.problem == "rectangle-stabbing":
        lines = [Item(f"s{j}", sides={0: (j, j)}) for j in range(1, len(instance.costs) + 1)]
        boxes = [
            Item(f"e{i}", sides={0: (min(start + 1, end), end), 1: (0, 1)})
            for i, (start, end) in enumerate(spans, 1)
        ]
        draft = Draft(lines, boxes, RectangleStabbing)
    else:
        edges = [path(f"s{j + 1}", j, j + 1) for j in range(len(instance.costs))]
        draft = Draft(edges, [path(f"e{i}", *span) for i, span in enumerate(spans, 1)], Multicut)
        if domain.problem == "path-hitting":
            draft.application, draft.links = PathHitting, list(map(Item.copy, edges))
    reweigh(draft.sets, instance.costs)
    reweigh(draft.elements, instance.profits)
    draft.amount = instance.target
    return draft.instance()
