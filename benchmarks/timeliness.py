"""Long numbers, time limits and dense matrices: each beside another run of our own."""

import json
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import dist
from pathlib import Path
from random import Random

from bench import Bench, Table, aim_options, shown, written
from measure import run_ours

import partialcover_reference as reference
from partialcover.generate.families import generate
from partialcover.problems.positions import to_reference


def digits(bench: Bench) -> Table:
    """Random profits below 500, or random costs from 1 to 1.3."""
    yield ["Matrix", "Long numbers", "Aim", "Two places", "17 digits", "Ratio"]
    random, pairs = Random(5), [(0, 1), (1, 2), (0, 2)]
    twins = [[3 * k + a, 3 * k + b] for k in range(30) for a, b in pairs for _ in range(10)]
    triples = [sorted(random.sample(range(50), 3)) for _ in range(150)]
    parts, tree = (to_reference(generate(family, 350)).rows for family in ("parts", "tree"))
    cases: list[tuple[str, reference.instance.Matrix, str, str | int]] = [
        ("twins", twins, "profits", "97%"),
        ("twins", twins, "profits", 36),
        ("parts", parts, "profits", "95%"),
        ("parts", parts, "profits", 60),
        ("parts", parts, "costs", "100%"),
        ("triples", triples, "profits", "95%"),
        ("triples", triples, "costs", "100%"),
        ("tree", tree, "profits", "95%"),
    ]
    for name, rows, long, aim in cases:
        model = reference.Instance(
            rows, [1] * (1 + max(map(max, filter(None, rows)))), [1] * len(rows)
        )
        timings = []
        for rounded in (lambda x: round(x, 2)), float:
            file = written(bench, _with_random(model, long, rounded))
            timings.append(run_ours("solve", file, *aim_options(aim), "--exact"))
        ratio = timings[1].cpu_seconds / timings[0].cpu_seconds
        times = (f"{timing.cpu_seconds:.1f} s" for timing in timings)
        yield [name, long, f"`{' '.join(aim_options(aim))}`", *times, f"{ratio:.2f}"]


def _with_random(
    model: reference.Instance, long: str, rounded: Callable[[float], float]
) -> reference.Instance:
    random = Random(1)

    def numbers(count: int, low: float, high: float) -> list[Fraction]:
        return [Fraction(repr(rounded(random.uniform(low, high)))) for _ in range(count)]

    if long == "costs":
        return replace(model, costs=numbers(len(model.costs), 1, 1.3))
    return replace(model, profits=numbers(len(model.rows), 0, 500))


def deadlines(bench: Bench) -> Table:
    return _deadlines(bench, _moderate(bench))


def deadline_of_millions(bench: Bench) -> Table:
    return _deadlines(bench, iter([("vertex cover, 2,900,000", _graph(bench, 2_900_000), 15)]))


def _moderate(bench: Bench) -> Iterator[tuple[str, Path, int]]:
    graph = _graph(bench, 300_000)
    yield from (("vertex cover, 300,000", graph, seconds) for seconds in (2, 15))
    yield "general, 100,000", bench.file("general", 100_000), 5
    yield "tree, 100,000", bench.file("tree", 100_000), 3
    yield "parts, 14,000", bench.file("parts", 14_000), 3


def _deadlines(bench: Bench, cases: Iterator[tuple[str, Path, int]]) -> Table:
    """The allowance is 1.25 T, and `check` on the answer without its tree, cuts and lemmas."""
    yield [
        "Instance",
        "T",
        "`solve --exact`",
        "`check`",
        "Share of the allowance",
        "Cover",
        "Bound",
    ]
    for name, file, seconds in cases:
        ours = run_ours("solve", file, "--exact", "--time-limit", seconds, "-o", bench.proof)
        answer = json.loads(bench.proof.read_text())
        found = [f"{int(answer[key]):,}" for key in ("cost", "lower_bound")]
        for claim in "branch_tree", "cuts", "lower_bound", "ratio", "status":
            answer.pop(claim, None)
        bench.proof.write_text(json.dumps(answer))
        check = run_ours("check", file, bench.proof)
        ratio = ours.seconds / (1.25 * seconds + check.seconds)
        yield [name, f"{seconds} s", shown(ours), shown(check), f"{ratio:.2f}", *found]


def _graph(bench: Bench, edges: int) -> Path:
    random, vertices = Random(0), range(1, edges // 3 + 1)
    with (file := bench.folder / f"graph-{edges}.hgr").open("w") as text:
        print("p hs", len(vertices), edges, file=text)
        for _ in range(edges):
            print(*random.sample(vertices, 2), file=text)
    return file


def dense(bench: Bench) -> Table:
    """Each client has 65 of 600 sites of unit cost."""
    yield ["5,000 clients", "`solve`", "`check`", "Ratio", "Cover", "Proved bound"]
    random = Random(0)
    sites = [(random.random(), random.random()) for _ in range(600)]

    def nearest() -> list[int]:
        client = random.random(), random.random()
        return sorted(sorted(range(600), key=lambda j: dist(client, sites[j]))[:65])

    def scattered() -> list[int]:
        return sorted(random.sample(range(600), 65))

    for row in nearest, scattered:
        model = reference.Instance([row() for _ in range(5000)], [1] * 600, [1] * 5000)
        ours, result = bench.solved(file := written(bench, model), "95%")
        check = run_ours("check", file, bench.proof, "--target", "95%")
        found = str(result.cost), str(result.lower_bound)
        times = (f"{timing.cpu_seconds:.1f} s" for timing in (ours, check))
        yield [row.__name__, *times, f"{ours.cpu_seconds / check.cpu_seconds:.1f}", *found]
