"""Seeded true certificates whose every number is at its limit, and each with one change."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from functools import cache, partial
from itertools import islice
from random import Random

import partialcover as pc
from partialcover_checks import Branch, Certificate, Cut, Dual, InputError, Instance, Unreachable
from partialcover_checks.certificate import CLAIMS, Case, claims_made, renamed
from partialcover_checks.kernel import Kernel
from partialcover_checks.refutation import Refuted
from partialcover_checks.verdict import by_position

HALF, HAIR = Fraction(1, 2), Fraction(1, 10**30)
STATUSES = "optimal", "bounded", "infeasible"


@cache
def true_cases(count):
    """The solver and `_by_hand` each make claims that the other does not."""
    return [(_by_hand if seed % 3 else _solved)(Random(seed)) for seed in range(count)]


def changed_cases(originals, times):
    for seed, case in enumerate(originals):
        attempts = iter(partial(_changed_case, Random(seed), *case, originals), None)
        yield from islice((other for other in attempts if _differ(case, other)), times)


def _differ(case, other):
    """A list is no change from the tuple that it was."""
    return case[0] != other[0] or renamed(case[1], str, str) != renamed(other[1], str, str)


def _instance(random):
    height, width = random.randint(2, 5), random.randint(3, 5)
    covers = [random.sample(range(height), random.choice([1, 2, 2])) for _ in range(width)]
    profits, costs = (
        [step * random.choice([0, 1, 1, 2, 2, 3]) for _ in range(size)]
        for size, step in [
            (height, random.choice([1, HALF])),
            (width, random.choice([1, 3 * HALF])),
        ]
    )
    elements, sets = [f"e{i}" for i in range(height)], [f"s{j}" for j in range(width)]
    target = sum(profits) * Fraction(random.randint(2, 5), 5)
    return Instance(elements, profits, sets, costs, covers, target)


def _solved(random):
    result = pc.solve(_instance(random), exact=random.random() < 0.5)
    return result.instance, result.certificate


def _by_hand(random):
    """Fixed sets, cuts and a tree of random shape, with a target or a budget."""
    instance = _instance(random)
    first, second = random.sample(instance.sets, 2)
    include, exclude = [first][: random.randint(0, 1)], [second][: random.randint(0, 1)]
    cover = [
        s for s in instance.sets if s in include or (s not in exclude and random.random() < 0.5)
    ]
    instance = replace(instance, include=include, exclude=exclude)
    fixed = Certificate(include=include, exclude=exclude)
    kernel = Kernel(instance, claims := by_position(instance, replace(fixed, cover=cover)))
    reachable = kernel.bounds.profit_without(instance.dropped)
    claims = replace(claims, cost=kernel.cost, profit=kernel.profit, reachable_profit=reachable)
    if random.random() < 0.5:
        instance = replace(instance, target=kernel.profit)
        claims = _with_lower_bound(instance, _with_proofs(random, instance, claims))
    elif random.random() < 0.1 and (least := kernel.bounds.cost(instance.taken)):
        instance = replace(instance, target=0, budget=least - HAIR)
        return instance, replace(fixed, status="infeasible")
    else:
        instance = replace(instance, target=0, budget=kernel.cost)
        claims = _with_upper_bound(random, instance, replace(claims, budget=instance.budget))
    return instance, renamed(claims, instance.elements.__getitem__, instance.sets.__getitem__)


def _with_lower_bound(instance, claims):
    kernel = Kernel(instance, claims)
    kernel.check_cuts()
    bound = kernel.proved_bound
    status = "optimal" if bound == claims.cost else "bounded"
    claims = replace(claims, lp_bound=kernel.dual_value, lower_bound=bound, status=status)
    if kernel.dual_value > 0:
        alpha = claims.cost / kernel.dual_value
        claims = replace(claims, alpha=alpha, prize_collecting_cover=claims.cover)
    return replace(claims, ratio=claims.cost / bound if bound else None)


def _with_upper_bound(random, instance, claims):
    """The least that some random proof reaches."""
    most = claims.profit
    while True:
        proof = _with_proofs(random, instance, replace(claims, upper_bound=most))
        kernel = Kernel(instance, proof)
        kernel.check_cuts()
        with suppress(Refuted):
            kernel.check_upper_bound()
            status = "optimal" if most == claims.profit else "bounded"
            return replace(
                proof, status=status, ratio=most / claims.profit if claims.profit else None
            )
        most += HALF


def _with_proofs(random, instance, claims):
    bounds, rows = Kernel(instance, claims).bounds, range(len(instance.elements))
    dual = _full_dual(random, bounds, instance.taken, instance.dropped)
    cuts = [
        Cut(
            {i: Fraction(random.randint(1, 3), 4) for i in rows if random.random() < 0.7},
            {earlier: HALF for earlier in range(k) if random.random() < 0.5},
        )
        for k in range(random.randint(0, 2))
    ]
    bounds.add_cuts(cuts)

    def tree(taken, dropped):
        free = [j for j in range(len(instance.sets)) if j not in taken + dropped]
        if bounds.profit_without(dropped) < bounds.target:
            return [Unreachable()]
        if len(taken + dropped) > 2 or not free or random.random() < 0.3:
            return [_full_dual(random, bounds, taken, dropped)]
        j = random.choice(free)
        return [Branch(j), *tree((*taken, j), dropped), *tree(taken, (*dropped, j))]

    return replace(claims, dual=dual, cuts=cuts, branch_tree=tree(instance.taken, instance.dropped))


def _full_dual(random, bounds, taken, dropped):
    """Raised at random, for as long as it fits."""
    dual = Dual(Fraction(random.randint(1, 4), 2), {})
    places = [("y", i) for i in range(len(bounds.profits))]
    places += [("u", k) for k in range(len(bounds.cuts))] * 2
    for part, key in random.choices(places, k=15):
        weights = getattr(dual, part)
        raised = replace(dual, **{part: {**weights, key: weights.get(key, 0) + HALF}})
        with suppress(Refuted):
            bounds.of_dual(raised, Case(taken, dropped))
            dual = raised
    return dual


def _changed_case(random, instance, claims, originals):
    kind, claim = random.random(), random.choice(claims_made(claims))
    if kind < 0.1:
        part = random.choice(
            ["costs", "profits", "target" if instance.budget is None else "budget"]
        )
        with suppress(InputError):
            value = _changed(random, instance, getattr(instance, part))
            return replace(instance, **{part: value}), claims
    if kind < 0.2:
        return instance, replace(claims, **{claim: None})
    if kind < 0.3:
        claim = random.choice(CLAIMS)
        return instance, replace(claims, **{claim: getattr(random.choice(originals)[1], claim)})
    if kind < 0.5 and claims.branch_tree:
        claim = "branch_tree"
    value = getattr(claims, claim)
    if claim == "lp_covers":
        pair = [_changed(random, instance, value[0]), value[1]]
        return instance, replace(claims, lp_covers=tuple(random.sample(pair, 2)))
    return instance, replace(claims, **{claim: _changed(random, instance, value)})


def _changed(random, instance, value):
    """One change, somewhere in the value."""
    if isinstance(value, int | Fraction):
        return value + random.choice([HAIR, -HAIR, HALF, -HALF, 1, -1, -value - HAIR])
    if isinstance(value, str):
        ids = next(ids for ids in (STATUSES, instance.sets, instance.elements) if value in ids)
        return random.choice([other for other in ids if other != value])
    if isinstance(value, Unreachable):
        return Dual(0, {})
    if isinstance(value, Dual | Cut) and random.random() < 0.15:
        part = "u" if isinstance(value, Dual) else "cuts"
        more = {random.randint(-1, 2): random.choice([0, HAIR, -HAIR, HALF])}
        return replace(value, **{part: {**getattr(value, part), **more}})
    if is_dataclass(value):
        part = random.choice(fields(value)).name
        return replace(value, **{part: _changed(random, instance, getattr(value, part))})
    if isinstance(value, Mapping):
        key = random.choice([*value]) if value else None
        return value and {**value, key: _changed(random, instance, value[key])}
    return _changed_list(random, instance, list(value))


def _changed_list(random, instance, items):
    if not items:
        return items
    k, kind = random.randrange(len(items)), random.random()
    if kind < 0.1:
        del items[k]
    elif kind < 0.2:
        items.insert(k, items[k])
    elif kind < 0.35:
        items[k], items[k - 1] = items[k - 1], items[k]
    elif kind < 0.5 and isinstance(items[k], Dual):
        items[k] = Unreachable()
    else:
        items[k] = _changed(random, instance, items[k])
    return items
