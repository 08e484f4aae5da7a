"""The CPU time of `partialcover test` on right solvers, as Markdown: python benchmarks/gate.py"""

import shutil
import sys
from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory

from measure import machine, run_ours, run_process

EXAMPLES = Path(__file__).parents[1] / "examples"
GREEDY, PACE = ((sys.executable, EXAMPLES / f) for f in ("greedy_stream.py", "pace_solver.py"))
GLPK = "glpsol", "--lp", "{}", "-o", "{answer-file}"
RUNS = (
    ("GLPK", "--problem general --format lp", GLPK),
    ("GLPK", "--problem path-hitting --format lp --integers-below 10000", GLPK),
    ("hitting set", "--problem general --format pace", PACE),
    ("greedy", "--ratio harmonic --stream", GREEDY),
    ("greedy", "--ratio harmonic --stream --thorough", GREEDY),
)


def row(name: str, options: str, solver: tuple[object, ...], repeats: int) -> str:
    """A streamed solver is also timed alone, reading the same cases from a file."""
    with TemporaryDirectory() as folder:
        test, file = ("test", *options.split(), "--out", folder), Path(folder, "cases")
        suite = run_ours(*test, "--hunt-cases", 0, "--", *solver, repeats=repeats).cpu_seconds
        if is_streamed := "--stream" in test:
            solver, alone = ("sh", "-c", 'tee "$0" | "$@"', file, *solver), solver
        whole = run_ours(*test, "--", *solver, repeats=repeats).cpu_seconds
        cells = [name, f"`{options}`", f"{suite:.1f} s", f"{whole:.1f} s", f"{whole / suite:.1f}"]
        if is_streamed:
            peer = run_process("sh", "-c", '"$@" < "$0"', file, *alone, repeats=repeats)
            cells.append(f"{peer.cpu_seconds:.1f} s")
    return f"| {' | '.join(cells)} |{' |' * (not is_streamed)}"


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3, help="of each run, for the median")
    repeats = parser.parse_args().repeats
    print(f"{machine()}\n\n| Solver | Options | Suite | Suite and hunt | Ratio | Solver alone |")
    print("| --- " * 6 + "|")
    for name, options, solver in RUNS:
        if shutil.which(str(solver[0])):
            print(row(name, options, solver, repeats), flush=True)
