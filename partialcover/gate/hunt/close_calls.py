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
from partialcover.generate.draft import Draft, reweigh
from partialcover.generate.patterns import patterned_case
from partialcover_checks import Instance

from .estimates import Choices, greedy_cover

_DRAWS = 8


def close_call(random: Random, domain: Domain) -> Instance | None:
    """The closest of a few draws. None if they all fell outside the domain."""
    closest, fewest_ties = None, 0
    draw = partial(decoy_case, ratio_for=lambda _: 1) if random.random() < 0.15 else patterned_case
    for _ in range(_DRAWS):
        if (instance := draw(random, domain)) is None:
            continue
        if len(instance.sets) > FEW_SETS:
            return instance
        choices = Choices(instance)
        incumbent = choices.mask_of(greedy_cover(instance))
        if not choices.is_feasible or not choices.is_beaten(incumbent):
            closest = closest or instance
            continue
        if not domain.unit_costs and instance.budget is None and random.random() < 0.8:
            return domain.admit(_with_a_gap_of_1(random, instance, choices, incumbent))
        ties = 1 + int(np.count_nonzero(choices.rivals() == 0))
        if not fewest_ties or ties < fewest_ties:
            closest, fewest_ties = instance, ties
        if ties == 1:
            break
    return closest


def _with_a_gap_of_1(random: Random, instance: Instance, choices: Choices, mask: int) -> Instance:
    """Sets that greedy did not take get dearer, until just one cover is left that beats it."""
    costs = list(instance.costs)
    (better,) = (choices.gaps < choices.gaps[mask]).nonzero()
    leads = choices.gaps[mask] - choices.gaps[better]
    while True:
        best = int(leads.argmax())
        others = [k for k in range(len(choices.free)) if (better[best] & ~mask) >> k & 1]
        if not others:  # Greedy's cover has sets to spare, and most searches would drop those.
            break
        k, lead = random.choice(others), int(leads[best])
        rise = min(lead, max(lead // random.randint(1, len(others)), 1))
        after = leads - rise * (better >> k & 1)
        if after.max() <= 0:
            costs[choices.free[k]] += lead - 1
            break
        costs[choices.free[k]] += rise
        better, leads = better[after > 0], after[after > 0]
    draft = Draft.of(instance)
    reweigh(draft.sets, costs)
    return draft.instance()
