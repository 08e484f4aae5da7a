"""The default solve: its speed on large and small instances, and how good its covers are."""

from fractions import Fraction
from itertools import pairwise, product
from pathlib import Path
from random import Random
from time import monotonic, perf_counter

from bench import MAIN_FAMILIES, Bench, Table, gap_of, require_same, shown, shown_of_peer
from measure import Timing, run_highs, run_ours

import partialcover as pc
import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.generate.domain import Domain
from partialcover.generate.families import generate
from partialcover.generate.shapes import descending_paths, named
from partialcover.solving import solve_checked

SIZE = 100_000
EXAMPLE = Path(__file__).parents[1] / "examples" / "clinics.json"


def speed(bench: Bench) -> Table:
    yield [
        "n = 100,000",
        "`solve`",
        "`check`",
        "HiGHS interior point",
        "HiGHS simplex",
        "`solve` / HiGHS",
        "`check` / HiGHS",
    ]
    for family in MAIN_FAMILIES:
        file, solve = bench.file(family, SIZE), bench.solve(family, SIZE)
        check = run_ours("check", file, file.with_suffix(".proof"), repeats=3)
        instance = pc.read(file)
        ordered = Domain(max_sets=SIZE, greedy_order=True).admit(instance) or instance
        # HiGHS gets the instance shuffled and also sorted, and its better time counts.
        interior = min(run_highs(each, bench.folder, 120, "ipm") for each in (instance, ordered))
        simplex = run_highs(ordered, bench.folder, interior.seconds, "simplex")
        require_same(interior, pc.check(instance, file.with_suffix(".proof")), "lp_bound")
        fastest = min(interior.seconds, simplex.seconds)
        ratios = (f"{ours.seconds / fastest:.2f}" for ours in (solve, check))
        yield [
            family,
            shown(solve),
            shown(check),
            shown_of_peer(interior),
            shown_of_peer(simplex),
            *ratios,
        ]


def phases(bench: Bench) -> Table:
    columns = []
    for family in MAIN_FAMILIES:
        file, control = bench.file(family, SIZE), Control()
        control.begin("reading")
        result = solve_checked(pc.read(file), control).result
        control.begin("writing")
        pc.to_json(result)
        marks = pairwise([*control.phases, ("", monotonic())])
        columns.append({name: f"{end - start:.2f} s" for (name, start), (_, end) in marks})
    yield ["Phase of `solve`, n = 100,000", *MAIN_FAMILIES]
    yield from ([phase, *(column[phase] for column in columns)] for phase in columns[0])


def million(bench: Bench) -> Table:
    yield ["n = 1,000,000", "`solve`", "Times n = 100,000", "Memory"]
    for family in MAIN_FAMILIES:
        small, large = (
            bench.solve(family, SIZE),
            run_ours("solve", bench.file(family, 10 * SIZE), "-o", bench.folder / "large"),
        )
        yield [
            family,
            shown(large),
            f"{large.seconds / small.seconds:.1f}",
            f"{large.gigabytes:.1f} GB",
        ]


def shapes(bench: Bench) -> Table:
    def ones(family: str) -> int:
        return sum(map(len, pc.read(bench.file(family, SIZE)).covers))

    usual = sum(bench.solve(f, SIZE).seconds / ones(f) for f in MAIN_FAMILIES) / len(MAIN_FAMILIES)
    yield ["Shape", "Ones", "`solve`", "Time per one, over the main families'"]
    for family in "path", "star", "planted", "tight", "nested":
        solve, count = bench.solve(family, SIZE, repeats=1), ones(family)
        yield [family, f"{count:,}", shown(solve), f"{solve.seconds / count / usual:.1f}"]


def small(bench: Bench) -> Table:
    random, instances = Random(0), []
    for _ in range(1000):
        rows = descending_paths(random, 12, 12, 3, (2, 5))
        costs, profits = ([random.randint(1, 100) for _ in range(12)] for _ in "cp")
        instances.append(
            named(reference.Instance(rows, costs, profits, Fraction(4, 5) * sum(profits)), random)
        )
    start = perf_counter()
    for instance in instances:
        pc.solve(instance)
    rate = len(instances) / (perf_counter() - start)
    yield ["Small work", "Measured"]
    yield ["Checked solves of 12×12 instances, in one process", f"{rate:.0f} a second"]
    yield ["Whole process on the bundled example", shown(run_ours("solve", EXAMPLE, repeats=9))]


def quality(bench: Bench) -> Table:
    yield ["Default cover, n = 10,000, 10 seeds", "Mean gap to the proved bound", "Worst"]
    for family in MAIN_FAMILIES:
        results = [pc.solve(generate(family, 10_000, seed)) for seed in range(10)]
        gaps = [float(result.cost / result.lower_bound - 1) for result in results]
        yield [family, f"{sum(gaps) / len(gaps):.2%}", f"{max(gaps):.2%}"]


def plane(bench: Bench) -> Table:
    yield ["`plane`, n = 20,000", "`solve`", "Cover", "Proved bound", "Gap", "HiGHS MIP's cover"]
    for seed, options in (0, ()), (1, ()), (1, ("--time-limit", "3")), (1, ("--time-limit", "0")):
        file = bench.file("plane", 20_000, seed)
        ours, result = bench.solved(file, "90%", *options)
        peer = run_highs(pc.read(file), bench.folder, ours.seconds)
        yield [
            f"seed {seed}" + (f", `{' '.join(options)}`" if options else ""),
            shown(ours),
            str(result.cost),
            str(result.lower_bound),
            gap_of(result),
            "none" if peer.best is None else f"{peer.best:,.0f}",
        ]


def large(bench: Bench) -> Table:
    yield ["Instance", "`solve`", "Cover", "Proved bound", "Gap", "HiGHS's LP", "Its time", "Ratio"]
    for (family, size), seed in product([("general", SIZE), ("multicut", SIZE // 2)], range(2)):
        file = bench.file(family, size, seed)
        peer = run_highs(pc.read(file), bench.folder, 120, "ipm")
        for options in (), ("--time-limit", "5"):
            ours, result = bench.solved(file, "80%", *options)
            yield [
                f"`{' '.join(options)}`" if options else f"{family}, n = {size:,}, seed {seed}",
                *_solve_cells(ours, result),
                "" if peer.value is None else f"{peer.value:,.1f}",
                shown_of_peer(peer),
                f"{ours.seconds / peer.seconds:.2f}",
            ]


def applications(bench: Bench) -> Table:
    yield ["Family", "n", "`solve`", "Cover", "Proved bound", "Gap", "HiGHS's LP", "Ratio"]
    for family in "local-multicut", "local-path-hitting", "rectangle-stabbing":
        for size in SIZE // 10, SIZE:
            ours, result = bench.solved(bench.file(family, size), "80%")
            peer = run_highs(result.instance, bench.folder, 40, "ipm")
            cells, ratio = _solve_cells(ours, result), f"{ours.seconds / peer.seconds:.2f}"
            yield [family, f"{size:,}", *cells, shown_of_peer(peer), ratio]


def _solve_cells(timing: Timing, result: pc.Verified) -> list[str]:
    return [shown(timing), f"{int(result.cost):,}", f"{int(result.lower_bound):,}", gap_of(result)]
