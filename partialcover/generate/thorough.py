"""The cases of a thorough run: traps in arithmetic, and then ladders of growing instances."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import ceil, inf
from random import Random
from typing import NamedTuple

import partialcover_reference as reference
from partialcover_checks import Instance
from partialcover_checks.instance import with_multiplier

from . import arithmetic, ladders, traps
from .domain import Domain
from .fitting import cost_of_target, in_domain, on_budget, with_fixed_sets
from .ladders import BYTE, Models

SIZES = 32, 64, 128, 256, 1024, 4096

DIMENSIONS = {
    "elements": ladders.elements,
    "sets": ladders.sets,
    "set size": ladders.set_size,
    "frequency": ladders.frequency,
    "cover size": ladders.cover_size,
    "times covered": ladders.times_covered,
    "chain": ladders.chain,
}

_VARIED = 3
"""The tier of a shuffled, weighted copy that need not cover everything."""


class Rung(NamedTuple):
    """A case's place on a ladder. Among cases of one size, a higher tier is slower to solve."""

    ladder: str
    size: int
    tier: int

    def is_beyond(self, other: "Rung") -> bool:
        """Whether this is no easier, so that it need not be tried once the other was too much."""
        return self.ladder == other.ladder and self.size >= other.size and self.tier >= other.tier


class _Ladder(NamedTuple):
    build: Callable[[Random, int], Models]
    sizes: Sequence[int]
    is_varied: bool = True


def thorough_cases(domain: Domain, seed: int) -> Iterator[tuple[str, Instance, Rung | None]]:
    """The named cases, smallest first, each with its rung. The domain has yet to admit them."""
    random = Random(f"{seed} arithmetic")
    small = [*arithmetic.sums(random, 31), *arithmetic.sums(random, 63), *traps.one_apart(domain)]
    if not domain.full_cover:
        small += arithmetic.percentages(domain.max_elements or 100)
    for name, numbered in small:
        if instance := _posed(random, domain, numbered, shuffled=False):
            yield name, instance, None

    all_ladders = _ladders(domain)
    for size in sorted({size for ladder in all_ladders.values() for size in ladder.sizes}):
        for name, ladder in all_ladders.items():
            if size in ladder.sizes:
                random = Random(f"{seed} {name} {size}")
                for k, (tier, numbered) in enumerate(_models(random, domain, ladder, size), 1):
                    numbered = _with_costs_that_fit(numbered, domain)
                    if instance := _posed(random, domain, numbered, shuffled=tier == _VARIED):
                        yield f"{name} {size}, case {k}", instance, Rung(name, size, tier)


def _ladders(domain: Domain) -> dict[str, _Ladder]:
    """The domain's ladders. A limit on sets or elements is a rung too, since bugs gather there."""
    limits = filter(None, (domain.max_sets, domain.max_elements))
    at_limits = [
        limit - less for limit in limits for less in (1, 4) if 8 <= limit - less < SIZES[-1]
    ]
    if domain.is_graph:
        return {
            "vertices": _Ladder(ladders.vertices, [*SIZES, *at_limits], is_varied=False),
            "degree": _Ladder(ladders.degree, [*SIZES, *at_limits], is_varied=False),
            "search": _Ladder(traps.graph_search, [16, 20, 24, 32], is_varied=False),
        }
    return {
        **{name: _Ladder(build, [*SIZES, *at_limits]) for name, build in DIMENSIONS.items()},
        "ones": _Ladder(ladders.ones, [2**12, 2**16]),
        "twins": _Ladder(traps.twins, [8, 20, *SIZES[:4]]),
        "stale keys": _Ladder(traps.stale_keys, [32, 48], is_varied=False),
        "near-ties": _Ladder(
            partial(traps.near_ties, domain=domain), [10, 12, 16, 24, 32, 64], False
        ),
        "search": _Ladder(partial(traps.search, domain=domain), [16, 20, 24, *SIZES[:4]], False),
    }


def _models(random: Random, domain: Domain, ladder: _Ladder, size: int) -> Models:
    models = sorted(ladder.build(random, size), key=lambda pair: pair[0])
    yield from models
    if ladder.is_varied and size <= BYTE:
        for _, instance in models if size == BYTE else models[:1]:
            yield _VARIED, _varied(random, domain, instance)


def _varied(random: Random, domain: Domain, instance: reference.Instance) -> reference.Instance:
    """The instance with profits, and a dear element to leave out, which keeps the LP exact."""
    is_roomy = not domain.unit_profits and 9 * len(instance.rows) < (domain.integers_below or 10**9)
    profits = [random.randint(1, 9) if is_roomy else 1 for _ in instance.rows]
    if domain.full_cover:
        return replace(instance, profits=profits, target=sum(profits))
    rows, costs = [*instance.rows, [len(instance.costs)]], [*instance.costs, max(instance.costs)]
    return reference.Instance(rows, costs, [*profits, 1], sum(profits))


def _with_costs_that_fit(instance: reference.Instance, domain: Domain) -> reference.Instance:
    """The same with costs scaled to `--integers-below`, and room left for any penalties."""
    room = (domain.integers_below or 0) - 1
    if domain.problem == "prize-collecting":
        room //= 2
    if room < len(instance.costs) or (total := sum(instance.costs)) <= room:
        return instance
    room -= len(instance.costs)
    return replace(instance, costs=[1 + cost * room // total for cost in instance.costs])


def _posed(
    random: Random, domain: Domain, numbered: reference.Instance, shuffled: bool
) -> Instance | None:
    """The instance in the domain, with any budget or λ chosen to give about the target's answer."""
    if not domain.has_room(len(numbered.costs), len(numbered.rows)):
        return None
    if max(map(len, numbered.rows), default=0) > (domain.max_frequency or inf):
        return None  # With those elements left out, it would not be of its rung's size.
    if (instance := in_domain(domain, numbered, random if shuffled else None)) is None:
        return None
    if domain.fixed_sets:
        instance = with_fixed_sets(random, instance, reachable=True)
    if domain.problem == "budgeted":
        return on_budget(instance, cost_of_target(instance))
    if domain.problem == "prize-collecting":
        multiplier = ceil(max(instance.costs)) + 1
        if domain.integers_below is not None:
            multiplier = min(multiplier, domain.integers_below // (2 * sum(instance.profits) + 1))
        return with_multiplier(instance, multiplier)
    return instance
