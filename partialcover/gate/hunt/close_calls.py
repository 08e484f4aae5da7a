"""Instances on which an exact search has no room for a mistake.

Most searches start from greedy's cover. If that is optimal, or there are many optima, or the
optimum is far cheaper, then a rule that prunes too much goes unnoticed. In a close call there is
one optimum, and it beats greedy's cover by 1.
"""

from functools import partial
from random import Random

import numpy as np

from partialcover.generate.decoys import decoy_case
from partialcover.generate.domain import FEW_SETS, Domain
from partialcover.generate.draft import Draft
from partialcover.generate.patterns import patterned_case
from partialcover_checks import Instance
from partialcover_checks.instance import with_terms

from .estimates import BruteForce, greedy_cover

_DRAWS = 8


def close_call(random: Random, domain: Domain) -> Instance | None:
    """The closest of a few draws, or None if they all fell outside the domain."""
    draw = partial(decoy_case, ratio=1) if random.random() < 0.15 else patterned_case
    is_fixed = domain.unit_profits if domain.problem == "budgeted" else domain.unit_costs
    is_reweighed = not is_fixed and random.random() < 0.8
    is_tight = domain.problem != "prize-collecting" and not domain.full_cover
    is_tight &= random.random() < 0.4
    closest, fewest_optima = None, 0
    for instance in filter(None, (draw(random, domain) for _ in range(_DRAWS))):
        if len(instance.sets) > FEW_SETS:
            return instance
        instance = where_the_optimum_changes(random, instance) if is_tight else instance
        choices = BruteForce(instance)
        greedy = choices.pruned_mask(greedy_cover(instance))
        if not choices.is_feasible or not choices.is_beaten(greedy):
            closest = closest or instance
        elif is_reweighed:
            return domain.admit(_with_a_lead_of_1(random, instance, choices, greedy))
        elif (optima := 1 + int(np.count_nonzero(choices.rivals() == 0))) == 1:
            return domain.admit(instance)
        elif not fewest_optima or optima < fewest_optima:
            closest, fewest_optima = instance, optima
    return closest and domain.admit(closest)


def where_the_optimum_changes(random: Random, instance: Instance) -> Instance:
    """The instance with a target or a budget at which its optimum changes.

    Most often that is the hardest one that has the same optimum as now.
    """
    points, total = BruteForce(instance).breakpoints(), sum(instance.profits)
    if instance.budget is None:
        same = sum(total - loss < instance.target for _, loss in points)
    else:
        same = sum(cost <= instance.budget for cost, _ in points) - 1
    place = same + random.choice([0, 0, 0, 0, -1, 1, random.randint(-9, 9)])
    (cost, loss), past = points[min(max(place, 0), len(points) - 1)], random.random() < 0.2
    if instance.budget is None:
        return with_terms(instance, target=total - loss + past)
    return with_terms(instance, budget=max(cost - past, 0))


def _with_a_lead_of_1(
    random: Random, instance: Instance, choices: BruteForce, greedy: int
) -> Instance:
    """Weights are raised in greedy's favour, until the last cover that beats it does so by 1.

    Those are the costs of sets that greedy left, or with a budget the profits that it covered.
    """
    draft = Draft.of(instance)
    (better,) = (choices.gaps < choices.gaps[greedy]).nonzero()
    leads = choices.gaps[greedy] - choices.gaps[better]
    if is_budget := instance.budget is not None:
        rows = zip(draft.elements, choices.rows, strict=True)
        levers = [(element, row) for element, row in rows if row & greedy]
    else:
        levers = [(draft.sets[j], 1 << k) for k, j in enumerate(choices.free) if ~greedy >> k & 1]
    while True:
        best, lead = int(better[leads.argmax()]), int(leads.max())
        if not (useful := [lever for lever in levers if (best & lever[1] == 0) == is_budget]):
            break
        (item, mask), rise = random.choice(useful), max(lead // random.randint(1, len(useful)), 1)
        leads = leads - rise * ((better & mask == 0) == is_budget)
        if leads.max() <= 0:
            item.weight += lead - 1
            break
        item.weight += rise
        better, leads = better[leads > 0], leads[leads > 0]
    return draft.instance()
