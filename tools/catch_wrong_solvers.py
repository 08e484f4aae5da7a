"""Run the gate on solvers with natural bugs: python tools/catch_wrong_solvers.py [NAME ...]

Prints what each run catches, as Markdown. Exits 1 if a right solver fails, if the default run
catches less than 75% without `--stream`, or if `--thorough --stream` catches less than 95%.
"""

import sys
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from solver_subjects import SEEDED_CASES, SMALL_SECONDS, TimedFunction, first_failure, printed
from wrong_solvers import HELD_OUT, RIGHT, TUNED_ON
from wrong_solvers.solver import Solver

from partialcover.gate.contracts import Contract
from partialcover.gate.faults import Fault
from partialcover.gate.hunt.plan import (
    DEFAULT_SPAWNED_CASES,
    DEFAULT_STREAMED_CASES,
    STREAMED_CASES,
    HuntPlan,
)
from partialcover.gate.process import Run
from partialcover.gate.solver_under_test import Trial
from partialcover.generate.cases import GateCase, cases
from partialcover.generate.domain import Domain
from partialcover_checks import Instance
from partialcover_checks.certificate import claimed

DEFAULT_AIM, THOROUGH_AIM = 0.75, 0.95

_VERDICTS = defaultdict[Contract, dict[tuple[Instance, Run], Fault | None]](dict)


class Caught(NamedTuple):
    by_the_suite: bool
    by_default_spawned: bool
    by_default_streamed: bool
    by_thorough: bool


def failure_of(
    solver: type[Solver], domain: Domain, suite: Iterable[GateCase], plan: HuntPlan
) -> Trial | None:
    answer, verdicts = partial(printed, solver.solve), _VERDICTS[solver.contract]
    tested = TimedFunction(
        (), domain, solver.contract, SMALL_SECONDS, answer=answer, verdicts=verdicts
    )
    return first_failure(tested, list(suite), plan)


def hunted_until_caught(solver: type[Solver], domain: Domain, plan: HuntPlan) -> int | None:
    """0 if a case of the suite fails, and None if no case does."""
    if (failure := failure_of(solver, domain, _suite(domain, plan.seed), plan)) is None:
        return None
    print(
        f"{solver.__name__}: {claimed(failure.fault).kind} in {failure.case.name}", file=sys.stderr
    )
    return int(failure.case.name.partition("hunted case ")[2] or 0)


@cache
def _suite(domain: Domain, seed: int) -> list[GateCase]:
    return list(cases(domain, seed, SEEDED_CASES))


def study(solver: type[Solver], seed: int, thorough_cases: int) -> Caught:
    """A thorough suite has the default one, and the unstreamed hunt begins the streamed one."""
    domain = solver.domain
    default = hunted_until_caught(
        solver, domain, HuntPlan(seed, None, DEFAULT_STREAMED_CASES, True)
    )
    thorough: int | None = 0 if default == 0 else None
    if thorough is None:
        plan = HuntPlan(seed, None, thorough_cases, True)
        thorough = hunted_until_caught(solver, replace(domain, thorough=True), plan)
    if thorough is None:
        print(f"{solver.__name__}: passed", file=sys.stderr)
    limits = 0, min(DEFAULT_SPAWNED_CASES, len(_suite(domain, seed))), DEFAULT_STREAMED_CASES
    suite, spawned, streamed = (default is not None and default <= limit for limit in limits)
    return Caught(suite, spawned, streamed, thorough is not None)


def row(name: str, outcomes: Sequence[Caught]) -> str:
    counts = (sum(column) for column in zip(*outcomes, strict=True))
    shares = (f"{count} ({count / len(outcomes):.0%})" for count in counts)
    return f"| {' | '.join([name, str(len(outcomes)), *shares])} |"


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="of solvers, or of groups: tuned, held, right")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cases", type=int, default=STREAMED_CASES, help="in a thorough hunt")
    options = parser.parse_args()
    groups = {"tuned on": TUNED_ON, "held out": HELD_OUT, "right": RIGHT}
    known = {solver.__name__ for solvers in groups.values() for solver in solvers}
    if unknown := set(options.names) - known - {name.split()[0] for name in groups}:
        parser.error(f"no such solver: {', '.join(unknown)}")

    print("| Solvers | Count | `--hunt-cases 0` | Default | `--stream` | `--thorough --stream` |")
    print("| --- " * 6 + "|")
    found = dict[str, list[Caught]]()
    for name, solvers in groups.items():
        wanted = options.names if options.names and name.split()[0] not in options.names else known
        found[name] = [
            study(s, options.seed, options.cases) for s in solvers if s.__name__ in wanted
        ]
        if found[name]:
            print(row(name, found[name]), flush=True)
    wrong = found["tuned on"] + found["held out"]
    return int(
        any(map(any, found["right"]))
        or sum(caught.by_default_spawned for caught in wrong) < DEFAULT_AIM * len(wrong)
        or sum(caught.by_thorough for caught in wrong) < THOROUGH_AIM * len(wrong)
    )


if __name__ == "__main__":
    sys.exit(main())
