"""Every benchmark, beside its peer in the same run, as Markdown: python benchmarks/run.py --help"""

import argparse
import gc
import shutil
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import pairwise
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import monotonic, perf_counter

from measure import Timing, machine, run_highs, run_ours, run_process, run_z3_optimize

import partialcover as pc
import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.cli import GC_THRESHOLD
from partialcover.generate.domain import Domain
from partialcover.generate.families import generate
from partialcover.generate.shapes import descending_paths, named
from partialcover.solving import solve_checked

MAIN_FAMILIES = ("tree", "line")
SIZE = 100_000
EXAMPLE = Path(__file__).parents[1] / "examples" / "clinics.json"

Table = Iterator[list[str]]


class Benchmarks:
    """Each public method yields a table, header first."""

    def __init__(self, folder: Path, data: Path | None) -> None:
        self.folder, self.data = folder, data
        self._file, self._solve = cache(self._generated), cache(self._timed_solve)

    def speed(self) -> Table:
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
            file, solve = self._file(family, SIZE), self._solve(family, SIZE)
            check = run_ours("check", file, file.with_suffix(".proof"), repeats=3)
            instance = pc.read(file)
            ordered = Domain(max_sets=SIZE, greedy_order=True).admit(instance) or instance
            # HiGHS gets the instance shuffled and also sorted, and its better time counts.
            interior = min(run_highs(each, self.folder, 120, "ipm") for each in (instance, ordered))
            simplex = run_highs(ordered, self.folder, interior.seconds, "simplex")
            _same(interior, pc.check(instance, file.with_suffix(".proof")), "lp_bound")
            fastest = min(interior.seconds, simplex.seconds)
            ratios = (f"{ours.seconds / fastest:.2f}" for ours in (solve, check))
            yield [family, _time(solve), _time(check), _peer(interior), _peer(simplex), *ratios]

    def phases(self) -> Table:
        columns = []
        for family in MAIN_FAMILIES:
            file, control = self._file(family, SIZE), Control()
            control.begin("reading")
            result = solve_checked(pc.read(file), control).result
            control.begin("writing")
            pc.to_json(result)
            marks = pairwise([*control.phases, ("", monotonic())])
            columns.append({name: f"{end - start:.2f} s" for (name, start), (_, end) in marks})
        yield ["Phase of `solve`, n = 100,000", *MAIN_FAMILIES]
        yield from ([phase, *(column[phase] for column in columns)] for phase in columns[0])

    def million(self) -> Table:
        yield ["n = 1,000,000", "`solve`", "Times n = 100,000", "Memory"]
        for family in MAIN_FAMILIES:
            small, large = (
                self._solve(family, SIZE),
                run_ours("solve", self._file(family, 10 * SIZE), "-o", self.folder / "large"),
            )
            yield [
                family,
                _time(large),
                f"{large.seconds / small.seconds:.1f}",
                f"{large.gigabytes:.1f} GB",
            ]

    def shapes(self) -> Table:
        def ones(family: str) -> int:
            return sum(map(len, pc.read(self._file(family, SIZE)).covers))

        usual = sum(self._solve(f, SIZE).seconds / ones(f) for f in MAIN_FAMILIES) / len(
            MAIN_FAMILIES
        )
        yield ["Shape", "Ones", "`solve`", "Time per one, over the main families'"]
        for family in "path", "star", "planted", "tight", "nested":
            solve, count = self._solve(family, SIZE), ones(family)
            yield [family, f"{count:,}", _time(solve), f"{solve.seconds / count / usual:.1f}"]

    def small(self) -> Table:
        random, instances = Random(0), []
        for _ in range(1000):
            rows = descending_paths(random, 12, 12, 3, (2, 5))
            costs, profits = ([random.randint(1, 100) for _ in range(12)] for _ in "cp")
            instances.append(
                named(
                    reference.Instance(rows, costs, profits, Fraction(4, 5) * sum(profits)), random
                )
            )
        start = perf_counter()
        for instance in instances:
            pc.solve(instance)
        rate = len(instances) / (perf_counter() - start)
        yield ["Small work", "Measured"]
        yield ["Checked solves of 12×12 instances, in one process", f"{rate:.0f} a second"]
        yield ["Whole process on the bundled example", _time(run_ours("solve", EXAMPLE, repeats=9))]

    def quality(self) -> Table:
        yield ["Default cover, n = 10,000, 10 seeds", "Mean gap to the proved bound", "Worst"]
        for family in MAIN_FAMILIES:
            results = [pc.solve(generate(family, 10_000, seed)) for seed in range(10)]
            gaps = [float(result.cost / result.lower_bound - 1) for result in results]
            yield [family, f"{sum(gaps) / len(gaps):.2%}", f"{max(gaps):.2%}"]

    def exact(self) -> Table:
        rows = [
            (f"{f} of 1,000, seed {seed}", self._file(f, 1000, seed), "80%")
            for f in MAIN_FAMILIES
            for seed in range(3)
        ]
        if self.data:
            names = [
                (f"scp{n}", target)
                for n in ("41", "44", "51", "a1", "e1")
                for target in ("90%", "100%")
            ]
            names += [("stein27", "100%"), ("rail516", "100%")]
            rows += [
                (f"{name} at {target}", self.data / f"{name}.txt", target) for name, target in names
            ]
        yield [
            "Instance",
            "Optimum",
            "Default cover",
            "`solve`",
            "`solve --exact`",
            "Leaves",
            "HiGHS MIP, no proof",
            "Z3 Optimize",
        ]
        for label, file, target in rows:
            instance, proof = pc.read(file, target=target), self.folder / "exact.json"
            default = run_ours("solve", file, "--target", target, "-o", proof)
            first = _verified(pc.check(instance, proof))
            exact = run_ours("solve", file, "--target", target, "--exact", "-o", proof)
            best = _verified(pc.check(instance, proof))
            peers = run_highs(instance, self.folder, 60), run_z3_optimize(instance, 20)
            for peer in peers:
                _same(peer, best, "cost")
            leaves = len(best.certificate.branch_tree or ()) // 2 + 1
            yield [
                label,
                str(best.cost),
                str(first.cost),
                _time(default),
                _time(exact),
                f"{leaves:,}",
                *map(_peer, peers),
            ]

    def birds(self) -> Table:
        if not self.data:
            return
        tree = self.data / "birds.nwk"
        yield ["birds.nwk, radius 20", "`solve`", "Peer", "Peer's time", "Peer / `solve`"]
        if parnas := shutil.which("parnas"):
            ours = run_ours("solve", tree, "--radius", 20, repeats=3)
            peer = run_process(parnas, "-t", tree, "--cover", "--radius", 20)
            yield [
                "100%",
                _time(ours),
                "`parnas --cover`",
                _time(peer),
                f"{peer.seconds / ours.seconds:.0f}",
            ]
        ours = run_ours("solve", tree, "--radius", 20, "--target", "90%", "--exact", repeats=3)
        peer = run_highs(pc.read(tree, radius=20, target="90%"), self.folder, 300)
        yield [
            "90%, proved optimal",
            _time(ours),
            "HiGHS MIP",
            _peer(peer),
            f"{peer.seconds / ours.seconds:.1f}",
        ]

    def _generated(self, family: str, size: int, seed: int = 0) -> Path:
        file = self.folder / f"{family}-{size}-{seed}.json"
        extent = ("--q", 8) if family == "tight" else ("--size", size)
        run_ours("generate", family, *extent, "--seed", seed, "-o", file)
        return file

    def _timed_solve(self, family: str, size: int) -> Timing:
        file = self._file(family, size)
        return run_ours("solve", file, "-o", file.with_suffix(".proof"), repeats=3)


def _verified(verdict: object) -> pc.Verified:
    if not isinstance(verdict, pc.Verified):
        raise SystemExit(f"a certificate is not accepted: {verdict}")
    return verdict


def _same(peer: Timing, verdict: object, field: str) -> None:
    ours = getattr(_verified(verdict), field)
    if peer.value is not None and abs(peer.value - ours) > 1e-6 * ours:
        raise SystemExit(f"a peer finds {peer.value}, and our {field} is {ours}")


def _time(timing: Timing) -> str:
    return f"{timing.seconds:.{2 if timing.seconds < 1 else 1}f} s"


def _peer(timing: Timing) -> str:
    return _time(timing) if timing.value is not None else f"over {timing.seconds:.0f} s"


def main() -> None:
    names = [name for name in vars(Benchmarks) if not name.startswith("_")]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--data", type=Path, help="a folder with the public data sets")
    arguments = parser.parse_args()
    gc.set_threshold(GC_THRESHOLD)  # As the command line does.
    print(machine())
    with TemporaryDirectory() as folder:
        benchmarks = Benchmarks(Path(folder), arguments.data)
        for name in arguments.only:
            table: Callable[[], Table] = getattr(benchmarks, name)
            print()
            for k, row in enumerate(table()):
                print(
                    f"| {' | '.join(row)} |" + ("" if k else "\n|" + " --- |" * len(row)),
                    flush=True,
                )


if __name__ == "__main__":
    main()
