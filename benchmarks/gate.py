"""A thorough run of `partialcover test` on a right greedy solver: python benchmarks/gate.py"""

import sys
from pathlib import Path

from measure import machine, run_ours

SOLVER = Path(__file__).parents[1] / "examples" / "greedy_stream.py"

RUNS = {
    "`--thorough --stream`": ["--thorough", "--stream"],
    "`--thorough`": ["--thorough"],
    "`--stream`": ["--stream"],
    "neither": [],
}


def main() -> None:
    print(f"{machine()}\n\n| `test --ratio harmonic` | Time | Against `--thorough --stream` |")
    print("| --- | --- | --- |")
    first = None
    for name, options in RUNS.items():
        timing = run_ours("test", "--ratio", "harmonic", *options, "--", sys.executable, SOLVER)
        first = first or timing.seconds
        print(f"| {name} | {timing.seconds:.1f} s | {timing.seconds / first:.2f} |", flush=True)


if __name__ == "__main__":
    main()
