"""The suite for a solver under test: hard cases, seeded ones, worst cases and thorough ones."""

from collections.abc import Iterable, Iterator
from itertools import starmap
from random import Random
from typing import NamedTuple

import partialcover_reference as reference
from partialcover.problems.positions import to_reference
from partialcover_checks import Instance, Rational
from partialcover_checks.instance import with_multiplier

from .domain import Domain
from .fitting import cost_of_target, fitted, in_domain, on_budget, with_fixed_sets
from .hard_cases import hard_cases
from .option_cases import budget_cases, fixed_set_cases, set_cover_cases
from .planted_trees import DEEP_TREES
from .seeded import random_case
from .thorough import Rung, thorough_cases
from .worst_cases import worst_budgets, worst_cases

TREE_LADDER = "planted trees"


class GateCase(NamedTuple):
    """A fixed case is in every run of its domain, whatever the seed and however thorough."""

    name: str
    instance: Instance
    rung: Rung | None = None
    is_fixed: bool = False


def cases(domain: Domain, seed: int, count: int) -> Iterator[GateCase]:
    """The suite, with `count` seeded cases. Each depends only on the seed and its number."""
    seen: set[Instance] = set()

    def distinct(candidates: Iterable[GateCase]) -> Iterator[GateCase]:
        for case in _admitted(domain, candidates):
            if domain.is_format_1 or case.instance not in seen:  # Fitting makes some of them equal.
                seen.add(case.instance)
                yield case._replace(is_fixed=True)

    yield from distinct(_fixed_suite(domain))
    for k in range(1, count + 1):
        random = Random(f"{seed} {k}")
        while (instance := random_case(random, domain)) is None:
            pass
        yield GateCase(f"seed {seed}, case {k}", instance)
    yield from distinct(_worst_cases(domain))
    if domain.thorough:
        yield from large_cases(domain, seed)


def large_cases(domain: Domain, seed: int) -> Iterator[GateCase]:
    """The cases that `--thorough` adds."""
    return _admitted(domain, starmap(GateCase, thorough_cases(domain, seed)))


def deep_trees(domain: Domain) -> Iterator[GateCase]:
    """A ladder of planted trees, for the contract `bound` alone, since their optima are hard."""
    for size, trees in DEEP_TREES.items():
        for k, numbered in enumerate((numbered for tree in trees for numbered in tree.models()), 1):
            if size <= domain.most_sets and (instance := in_domain(domain, numbered)):
                name, rung = f"{TREE_LADDER} {size}, case {k}", Rung(TREE_LADDER, size, 0)
                yield from _admitted(domain, [GateCase(name, instance, rung)])


def _admitted(domain: Domain, candidates: Iterable[GateCase]) -> Iterator[GateCase]:
    for case in candidates:
        if instance := domain.admit(case.instance):
            yield case._replace(instance=instance)


def _fixed_suite(domain: Domain) -> Iterator[GateCase]:
    for name, numbered in *hard_cases(), *(set_cover_cases() if domain.is_narrowed else ()):
        if len(numbered.costs) <= domain.seeded_sets and (instance := in_domain(domain, numbered)):
            yield from _as_the_problem_asks(domain, name, instance)
            if domain.fixed_sets:
                instance = with_fixed_sets(Random(name), instance, reachable=domain.full_cover)
                yield from _as_the_problem_asks(domain, f"{name}, with fixed sets", instance)
    if domain.fixed_sets:
        for name, numbered, fix in fixed_set_cases():
            if instance := in_domain(domain, numbered):
                yield from _as_the_problem_asks(domain, name, fix(instance))
    if domain.problem == "budgeted":
        yield from _on_budgets(domain, budget_cases())


def _worst_cases(domain: Domain) -> Iterator[GateCase]:
    """The known worst cases. They come last, so that test vectors keep their numbers."""
    if domain.problem == "budgeted":
        yield from _on_budgets(domain, worst_budgets())
    elif domain.has_target:
        for name, numbered in worst_cases():
            if instance := in_domain(domain, numbered):
                yield GateCase(name, instance)


def _on_budgets(
    domain: Domain, models: Iterable[tuple[str, reference.Instance, Rational]]
) -> Iterator[GateCase]:
    for name, numbered, budget in models:
        if instance := in_domain(domain, numbered):
            yield GateCase(name, fitted(domain, on_budget(instance, budget)))


def _as_the_problem_asks(domain: Domain, name: str, instance: Instance) -> Iterator[GateCase]:
    """A case that has a target, restated with a budget or λ if the domain's problem has one."""
    if domain.has_target:
        yield GateCase(name, instance)
    elif domain.problem == "prize-collecting":
        yield GateCase(name, with_multiplier(instance, 1))
    elif budget := cost_of_target(instance):
        yield GateCase(f"{name}, just afforded", on_budget(instance, budget))
        less = budget - to_reference(instance).cost_grid
        yield GateCase(f"{name}, just not afforded", on_budget(instance, less))
    else:
        yield GateCase(f"{name}, with a budget of 0", on_budget(instance, 0))
