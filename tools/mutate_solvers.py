"""Mutation-test the gate: python tools/mutate_solvers.py [SUBJECT ...]

Each mutant is a right solver with one change. It is wrong if any search has a witness against it:
the suite alone, a thorough one, the cases on which the right solver was hunted, a hunt of its own
with another seed, or another mutant's witness. Prints the share of the wrong ones that each run
catches, as Markdown. Exits 1 if a right solver fails, or `--thorough` catches less than 98%.
"""

import ast
import sys
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from random import Random

from mutate_checker import Mutant, mutants
from solver_subjects import SUBJECTS, Bench, Solve, Subject

from partialcover.gate.hunt.plan import STREAMED_CASES
from partialcover.gate.solver_under_test import Trial

AIM = 0.98
SUBTLE = "over the bound", "not optimal"
UNWRAPPED = {"sorted": "list", "reversed": "list", "sum": "max", "Fraction": "int"}


@dataclass
class Outcome:
    mutant: Mutant
    witness: Trial | None = None
    by_suite: bool = False
    by_default: bool = False
    by_thorough: bool = False


def slips(node: ast.AST) -> Iterator[ast.AST]:
    """Changes that leave something out, as people do, beside those made to the checker."""
    if isinstance(node, ast.BoolOp):
        for k in range(len(node.values)):
            rest = node.values[:k] + node.values[k + 1 :]
            yield ast.BoolOp(node.op, rest) if rest[1:] else rest[0]
    elif isinstance(node, ast.BinOp):
        yield from (node.left, node.right)
    elif isinstance(node, ast.IfExp):
        yield from (node.body, node.orelse)
    elif isinstance(node, ast.If):
        yield from (ast.If(ast.Constant(always), node.body, node.orelse) for always in (0, 1))
    elif isinstance(node, ast.comprehension) and node.ifs:
        yield ast.comprehension(node.target, node.iter, [], 0)
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        if node.func.id in ("min", "max") and len(node.args) > 1:
            yield from node.args
        if node.keywords:
            yield ast.Call(node.func, node.args, [])
        if node.func.id == "Fraction" and len(node.args) == 2:
            yield from (
                ast.BinOp(node.args[0], way, node.args[1]) for way in (ast.FloorDiv(), ast.Div())
            )
        elif node.func.id in UNWRAPPED:
            yield ast.Call(ast.Name(UNWRAPPED[node.func.id], ast.Load()), node.args[:1], [])


def study(subject: Subject, sample: int | None, cases: int, search: int) -> list[Outcome]:
    bench = Bench(subject, cases)
    thorough_run = cache(bench.thorough_run)
    if failure := bench.right_solver_s_failure(search):
        sys.exit(f"the right solver {subject.name} fails {failure.case.name}: {failure.fault}")
    every = [mutant for path in subject.files for mutant in mutants(path, slips)]
    every = list({mutant.source: mutant for mutant in every}.values())
    outcomes, unsettled = [], list[tuple[Outcome, Solve]]()
    for mutant in Random(0).sample(every, min(sample, len(every))) if sample else every:
        solve = subject.load(mutant)
        outcomes.append(outcome := Outcome(mutant, bench.suite_alone(solve)))
        outcome.by_suite = outcome.by_default = outcome.by_thorough = outcome.witness is not None
        if outcome.witness is None:
            if differing := bench.differing_cases(solve):
                outcome.witness = thorough_run(solve) or bench.search(solve, differing, search)
            unsettled.append((outcome, solve))
    witnesses = [outcome.witness.case for outcome in outcomes if outcome.witness]
    for outcome, solve in unsettled:
        outcome.witness = outcome.witness or bench.first_failure(solve, witnesses)
        if outcome.witness:
            outcome.by_default = bench.default_run(solve) is not None
            outcome.by_thorough = thorough_run(solve) is not None
            verdict = "the suite misses" if outcome.by_thorough else "MISSED"
            print(f"{verdict}: {outcome.mutant.label}", file=sys.stderr, flush=True)
    return outcomes


def row(name: str, outcomes: Sequence[Outcome]) -> str:
    wrong = [outcome for outcome in outcomes if outcome.witness]
    runs = "by_suite", "by_default", "by_thorough"
    counts = (sum(getattr(outcome, run) for outcome in wrong) for run in runs)
    shares = (f"{count} ({count / max(len(wrong), 1):.1%})" for count in counts)
    return f"| {' | '.join([name, str(len(outcomes)), str(len(wrong)), *shares])} |"


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("subjects", nargs="*", help=", ".join(s.name for s in SUBJECTS))
    parser.add_argument("--sample", type=int, help="so many mutants of each solver")
    parser.add_argument("--cases", type=int, default=STREAMED_CASES, help="in a thorough hunt")
    parser.add_argument("--search", type=int, default=STREAMED_CASES, help="in each other hunt")
    options = parser.parse_args()
    if unknown := set(options.subjects) - {subject.name for subject in SUBJECTS}:
        parser.error(f"no such subject: {', '.join(unknown)}")

    print("| Solver | Mutants | Wrong | `--hunt-cases 0` | Default | `--thorough --stream` |")
    print("| --- " * 6 + "|")
    outcomes: list[Outcome] = []
    for subject in SUBJECTS:
        if subject.name in (options.subjects or [subject.name]):
            found = study(subject, options.sample, options.cases, options.search)
            print(row(subject.name, found), flush=True)
            outcomes += found
    subtle = [
        o for o in outcomes if o.witness and o.witness.fault and o.witness.fault.kind in SUBTLE
    ]
    print(
        row("all", outcomes), row("those first seen to break only the contract", subtle), sep="\n"
    )
    return sum(o.by_thorough for o in outcomes) < AIM * sum(bool(o.witness) for o in outcomes)


if __name__ == "__main__":
    sys.exit(main())
