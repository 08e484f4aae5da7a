"""`partialcover test` on a right greedy solver, as Markdown: python benchmarks/gate.py"""

import sys
from pathlib import Path
from tempfile import NamedTemporaryFile

from measure import machine, run_ours, run_process

from partialcover.generate.cases import cases
from partialcover.generate.domain import Domain

SOLVER = sys.executable, Path(__file__).parents[1] / "examples" / "greedy_stream.py"


def row(domain: Domain) -> str:
    """The peer is the solver alone, reading the same cases from a file."""
    options = ["--thorough"] * domain.thorough + ["--stream"]
    whole = run_ours("test", *options, "--ratio", "harmonic", "--", *SOLVER, repeats=3).seconds
    lines = [domain.dialect.line(case.instance) for case in cases(domain, seed=0, count=150)]
    with NamedTemporaryFile("w") as file:
        print(*lines, sep="", end="", file=file, flush=True)
        alone = run_process("sh", "-c", '"$1" "$2" < "$0"', file.name, *SOLVER, repeats=3).seconds
    cells = f"`{' '.join(options)}`", len(lines), f"{whole:.1f} s", f"{alone:.2f} s"
    return f"| {' | '.join(map(str, cells))} | {whole / alone:.0f} |"


if __name__ == "__main__":
    print(f"{machine()}\n\n| `test --ratio harmonic` | Cases | Run | The solver alone | Ratio |")
    print("| --- " * 5 + "|")
    for thorough in True, False:
        print(row(Domain(thorough=thorough)), flush=True)
