"""Small solves and checks, each with a test of its verdict that rests on enumeration alone."""

import sys
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from importlib import import_module
from itertools import compress, product
from math import inf
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import partialcover as pc
from partialcover_checks import Instance, Rational, Verified

RATIO = Fraction(6, 5)

Cover = frozenset[str]


class Task(NamedTuple):
    """A call of `solve` or `check`, and a test by enumeration of any verified result of it.

    `should_verify` says whether correct code verifies the answer.
    """

    name: str
    run: Callable[[], object]
    is_true: Callable[[Verified], bool]
    should_verify: bool = True


def tasks(count: int, folder: Path) -> Iterator[Task]:
    """The tasks on `count` seeded problems, whose files are written in `folder`.

    A third each of the problems are instances, covers in LP files, and other models.
    """
    for seed in range(count // 3):
        yield from _on_an_instance(seed)
        yield from _on_a_model(seed, folder)
        yield from _on_other_rows(seed, folder)


def _on_an_instance(seed: int) -> Iterator[Task]:
    """Solve a seeded instance, and check its best cover, a worse one and a random one."""
    instance = _instance(random := Random(seed), ("target", "budget", "target", "prize")[seed % 4])
    values = dict(_values(instance))
    best = (min if instance.budget is None else max)(values.values(), default=None)

    def within(value: Rational, ratio: Rational, of: Rational) -> bool:
        return value <= ratio * of if instance.budget is None else of <= ratio * value

    def is_true(ratio: Rational | None, given: Cover | None, result: Verified) -> bool:
        if result.status == "infeasible" or best is None:
            return result.status == "infeasible" and best is None and given is None
        value = values[cover := frozenset(result.cover)]
        ratio = 1 if result.status == "optimal" else ratio
        is_near = ratio is None or within(value, ratio, best)
        is_bound = within(result.bound, 1, best)
        return given in (None, cover) and result.value == value and is_near and is_bound

    def solved(**aim: Any) -> Verified | None:
        result = pc.solve(instance, **aim)
        is_reached = not aim or result.status == "infeasible" or result.proves(aim.get("ratio", 1))
        return result if is_reached else None

    name = f"instance {seed}"
    yield Task(name, solved, partial(is_true, None, None))
    yield Task(name, partial(solved, exact=True), partial(is_true, 1, None))
    claim = partial(pc.check, instance, {"status": "infeasible"})
    yield Task(name, claim, partial(is_true, None, None), best is None)
    ranked = sorted(values, key=lambda cover: abs(Fraction(values[cover] - (best or 0))))
    worse = [cover for cover in ranked if values[cover] != best]
    any_sets = frozenset(random.sample(instance.sets, len(instance.sets) // 2))
    for cover in *ranked[:1], *worse[:1], any_sets:
        check = partial(pc.check, instance, sorted(cover))
        is_best = cover in values and values[cover] == best
        yield Task(name, partial(check, require="optimal"), partial(is_true, 1, cover), is_best)
        if instance.multiplier is None:
            is_near = cover in values and within(values[cover], RATIO, best or 0)
            yield Task(name, partial(check, ratio=RATIO), partial(is_true, RATIO, cover), is_near)


def _instance(random: Random, kind: str) -> Instance:
    """A small instance of intervals, which are totally balanced, or of a graph's edges."""
    sets, elements = random.randint(4, 9), random.randint(4, 14)
    if kind == "prize" or random.random() < 0.4:
        ends = (sorted(random.choices(range(sets), k=2)) for _ in range(elements))
        rows = [list(range(low, high + 1)) for low, high in ends]
    else:
        rows = [random.sample(range(sets), 2) for _ in range(elements)]
    profits = [Fraction(random.choice([2, 2, 4, 5]), 2) for _ in range(elements)]
    costs = random.choices([3, 4, 4, 5], k=sets)
    ids = [f"s{j}" for j in range(sets)]
    return Instance(
        [f"e{i}" for i in range(elements)],
        profits,
        ids,
        costs,
        [[i for i, row in enumerate(rows) if j in row] for j in range(sets)],
        sum(profits) * Fraction(random.randint(6, 10), 10) * (kind == "target"),
        budget=random.randint(2, 17) if kind == "budget" else None,
        include=ids[: random.random() < 0.2],
        exclude=ids[-1:][: random.random() < 0.2],
        multiplier=random.randint(1, 3) if kind == "prize" else None,
    )


def _values(instance: Instance) -> Iterator[tuple[Cover, Rational]]:
    """Every feasible choice, with its value."""
    for taken in product([0, 1], repeat=len(instance.sets)):
        cover = frozenset(compress(instance.sets, taken))
        if not cover.issuperset(instance.include) or not cover.isdisjoint(instance.exclude):
            continue
        cost = sum(compress(instance.costs, taken))
        profit = sum(
            instance.profits[i] for i in set[int]().union(*compress(instance.covers, taken))
        )
        if instance.multiplier is not None:
            yield cover, cost + instance.multiplier * (sum(instance.profits) - profit)
        elif instance.budget is not None and cost <= instance.budget:
            yield cover, profit
        elif instance.budget is None and profit >= instance.target:
            yield cover, cost


def _on_a_model(seed: int, folder: Path) -> Iterator[Task]:
    """Solve a seeded cover in an LP file, and check its best point and some wrong ones.

    These models have an optimum at which every variable is 0 or 1, and exact numbers.
    """
    seeded = _of_the_tests("seeded_models")
    model = seeded.seeded_model(random := Random(seed), seeded.KINDS[seed % len(seeded.KINDS)])
    seeded.restate_bounds(model, random)
    (file := folder / f"{seed}.lp").write_text(seeded.lp_text(model))
    names = list(model.variables)

    def total(terms: Mapping[str, float], ones: Cover) -> float:
        return sum(value for name, value in terms.items() if name in ones)

    def is_feasible(ones: Cover) -> bool:
        bounds = [({name: 1.0}, low, high) for name, (low, high, _) in model.variables.items()]
        return all(low <= total(terms, ones) <= high for terms, low, high in [*bounds, *model.rows])

    points = [frozenset(compress(names, bits)) for bits in product([0, 1], repeat=len(names))]
    values = {p: total(model.objective, p) + model.constant for p in points if is_feasible(p)}
    ranked = sorted(values, key=values.__getitem__, reverse=model.maximises)

    def is_true(given: Cover | None, result: Verified) -> bool:
        if result.status == "infeasible":
            return not values and given is None
        if not result.instance.has_cover:  # A mutant may recognise nothing.
            optima = {result.objective, values[ranked[0] if given is None else given]}
            return result.status == "optimal" and optima == {values[ranked[0]]}
        point = frozenset(name for name, value in result.evidence.point.items() if value)
        has_its_sets = point.intersection(result.instance.sets) <= set(result.cover)
        optima = {result.objective, values[point], values[given if given is not None else point]}
        return has_its_sets and result.status == "optimal" and optima == {values[ranked[0]]}

    def solved() -> Verified | None:
        result = pc.solve(pc.read(file), exact=True)
        return None if result.status == "bounded" else result

    def checked(solution: Path) -> object:
        return pc.check(pc.read(file), solution, require="optimal")

    yield Task(file.name, solved, partial(is_true, None))
    worse = [point for point in ranked if values[point] != values[ranked[0]]]
    broken = [
        point ^ {name} for point in ranked[:1] for name in names if point ^ {name} not in values
    ]
    for k, point in enumerate(
        [*ranked[:1], *worse[:1], *random.sample(broken, min(len(broken), 2))]
    ):
        lines = (f"{name} {int(name in point)}\n" for name in names)
        (solution := folder / f"{seed}-{k}.sol").write_text("".join(["# Solution\n", *lines]))
        yield Task(solution.name, partial(checked, solution), partial(is_true, point), k == 0)


def _on_other_rows(seed: int, folder: Path) -> Iterator[Task]:
    """Solve a seeded model that holds no cover, and check "infeasible" and its worst point."""
    linear = _of_the_tests("linear_models")
    model = linear.linear_model(Random(seed))
    (file := folder / f"rows-{seed}.lp").write_text(_of_the_tests("seeded_models").lp_text(model))
    ranked = sorted(linear.optima(model), key=lambda pair: pair[1], reverse=model.maximises)

    def is_true(result: Verified) -> bool:
        if not ranked or abs(best := ranked[0][1]) == inf:
            return result.status == ("unbounded" if ranked else "infeasible")
        return (result.status, result.objective) == ("optimal", best)

    def solved() -> Verified | None:
        result = pc.solve(pc.read(file), exact=True)
        return None if result.status in ("bounded", "unknown") else result

    yield Task(file.name, solved, is_true)
    yield Task(
        file.name, lambda: pc.check(pc.read(file), {"status": "infeasible"}), is_true, not ranked
    )
    if ranked and len(ranked[0][0]) == len(model.variables) and ranked[-1][1] != ranked[0][1]:
        worst = ranked[-1][0]
        yield Task(
            file.name,
            lambda: pc.check(pc.read(file), worst, require="optimal"),
            lambda _: False,
            False,
        )


def _of_the_tests(name: str) -> Any:
    """Import a module of `tests/support`, which has the seeded models."""
    sys.path.append(tests := str(Path(__file__).parents[1] / "tests"))
    try:
        return import_module(f"support.{name}")
    finally:
        sys.path.remove(tests)
