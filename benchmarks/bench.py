"""What the tables share: generated files, timed solves, and ways to show and compare results."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from measure import Timing, run_ours

import partialcover as pc
import partialcover_reference as reference
from partialcover.generate.shapes import named
from partialcover_checks.proof import Step

MAIN_FAMILIES = ("tree", "line")

Table = Iterator[list[str]]
"""Its header comes first."""


class Bench:
    """`data` is a folder with the public data sets. Without it, their rows are left out."""

    def __init__(self, folder: Path, data: Path | None) -> None:
        self.folder, self.data, self.proof = folder, data, folder / "proof.json"
        self.file, self.solve = cache(self._generated), cache(self._timed_solve)

    def solved(self, file: Path, aim: str | int, *options: object) -> tuple[Timing, pc.Verified]:
        """The whole process of `solve`, and its certificate as a second check sees it.

        The aim is a target in per cent, or a budget.
        """
        is_budget = isinstance(aim, int)
        timing = run_ours("solve", file, *aim_options(aim), *options, "-o", self.proof)
        instance = pc.read(file, budget=aim) if is_budget else pc.read(file, target=aim)
        return timing, accepted(pc.check(instance, self.proof))

    def _generated(self, family: str, size: int, seed: int = 0) -> Path:
        file = self.folder / f"{family}-{size}-{seed}.json"
        extent = ("--q", 8) if family == "tight" else ("--size", size)
        run_ours("generate", family, *extent, "--seed", seed, "-o", file)
        return file

    def _timed_solve(self, family: str, size: int, repeats: int = 3) -> Timing:
        file = self.file(family, size)
        return run_ours("solve", file, "-o", file.with_suffix(".proof"), repeats=repeats)


def written(bench: Bench, model: reference.Instance) -> Path:
    (file := bench.folder / "instance.json").write_text(pc.to_json(named(model)))
    return file


def aim_options(aim: str | int) -> tuple[str, str]:
    return "--budget" if isinstance(aim, int) else "--target", str(aim)


def leaves_of(result: pc.Verified) -> int:
    """The leaves of the branch tree, or of all the steps that bound the goal in a `proof`."""
    claims = result.certificate
    trees = [s.tree for s in claims.proof or () if isinstance(s, Step) and s.terms is None]
    return sum(len(tree) // 2 + 1 for tree in trees) or len(claims.branch_tree or ()) // 2 + 1


def gap_of(result: pc.Verified) -> str:
    return f"{float(result.cost / result.lower_bound - 1):.2%}"


def accepted(verdict: object) -> pc.Verified:
    if not isinstance(verdict, pc.Verified):
        raise SystemExit(f"a certificate is not accepted: {verdict}")
    return verdict


def require_same(peer: Timing, verdict: object, field: str) -> None:
    ours = getattr(accepted(verdict), field)
    if peer.value is not None and abs(peer.value - ours) > 1e-6 * ours:
        raise SystemExit(f"a peer finds {peer.value}, and our {field} is {ours}")


def shown(timing: Timing) -> str:
    return f"{timing.seconds:.{2 if timing.seconds < 1 else 1}f} s"


def shown_of_peer(timing: Timing) -> str:
    return shown(timing) if timing.value is not None else f"over {timing.seconds:.0f} s"
