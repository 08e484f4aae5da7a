"""The right solvers that `mutate_solvers.py` changes, and the gate run on them in this process."""

import gc
import json
import signal
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import islice
from pathlib import Path
from types import CodeType, ModuleType
from typing import NamedTuple, NoReturn

from mutate_checker import ROOT, Mutant

import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.gate.campaign import Campaign, suite_for
from partialcover.gate.contracts import Contract
from partialcover.gate.faults import Fault
from partialcover.gate.function_under_test import FunctionUnderTest
from partialcover.gate.hunt.appraisal import appraise
from partialcover.gate.hunt.plan import DEFAULT_SPAWNED_CASES, HuntPlan
from partialcover.gate.process import Run
from partialcover.gate.solver_under_test import Trial
from partialcover.generate.cases import GateCase
from partialcover.generate.domain import (
    FEW_SETS,
    Domain,
    greedy_order_of,
    has_integers_below,
    is_small,
)
from partialcover.problems.positions import to_reference
from partialcover_checks import Instance
from partialcover_checks.certificate import claimed

Solve = Callable[[Instance], Iterable[int] | None]

SMALL_SECONDS, LARGE_SECONDS = 0.5, 0.1
"""Of CPU time, for one case. As in any run, a time-out on a large case only ends its ladder."""
KEPT_CASES = 1000
SEEDED_CASES = 150


class Subject(NamedTuple):
    """`files` are in the order of their imports, and the last has `solve`."""

    name: str
    files: Sequence[Path]
    domain: Domain
    contract: Contract

    def load(self, mutant: Mutant | None = None) -> Solve:
        """A copy, since the gate itself runs on the reference."""
        sys.modules["copy_of.instance"] = sys.modules["partialcover_reference.instance"]
        for path in self.files:
            module = sys.modules[f"copy_of.{path.stem}"] = ModuleType(f"copy_of.{path.stem}")
            module.__package__, is_changed = "copy_of", mutant and mutant.module == path.stem
            source = claimed(mutant).source if is_changed else path.read_text(encoding="utf-8")
            exec(_compiled(source), vars(module))

        def in_greedy_order(instance: Instance) -> list[int] | None:
            model, sets = _ordered(instance)
            is_feasible = model.target <= model.reachable_profit
            return [sets[j] for j in module.solve(model).cover] if is_feasible else None

        solve: Solve = module.solve
        return in_greedy_order if self.name == "reference" else solve


@lru_cache(maxsize=4 * KEPT_CASES)
def _ordered(instance: Instance) -> tuple[reference.Instance, Sequence[int]]:
    elements, sets = claimed(greedy_order_of(instance))
    return to_reference(instance).select(elements, sets, instance.target), sets


@cache
def _compiled(source: str) -> CodeType:
    return compile(source, "<mutant>", "exec")


def _ours(name: str) -> list[Path]:
    return [Path(__file__).with_name("right_solvers") / f"{name}.py"]


_STEPS = "kolen", "threshold", "merger_graph", "selection", "merge", "solver"
_PAPER = [ROOT / "reference" / "partialcover_reference" / f"{step}.py" for step in _STEPS]
_GENERAL, _BUDGETED = Domain("general"), Domain("budgeted")
_BUDGETED_GREEDY = _ours("budgeted_greedy")

SUBJECTS = [
    Subject("greedy", _ours("greedy"), _GENERAL, Contract(ratio="harmonic")),
    Subject("local-ratio", _ours("local_ratio"), _GENERAL, Contract(ratio="frequency")),
    Subject("budgeted-greedy", _BUDGETED_GREEDY, _BUDGETED, Contract(ratio=Fraction(16, 5))),
    Subject(
        "unit-budget",
        _BUDGETED_GREEDY,
        replace(_BUDGETED, unit_costs=True),
        Contract(ratio="greedy"),
    ),
    Subject("branch-and-bound", _ours("branch_and_bound"), _GENERAL, Contract("optimal")),
    Subject("reference", _PAPER, Domain(), Contract("bound")),
]


class _TimeOut(BaseException):
    pass


def _time_out(*_: object) -> NoReturn:
    raise _TimeOut


@dataclass(frozen=True, kw_only=True)
class TimedFunction(FunctionUnderTest):
    """Most mutants give most of the same answers, and each of those is judged once."""

    verdicts: dict[tuple[Instance, Run], Fault | None]
    is_mutant: bool = True

    def run_once(self, instance: Instance) -> Run:
        seconds = SMALL_SECONDS if is_small(instance) else LARGE_SECONDS
        signal.signal(signal.SIGPROF, _time_out)
        gc.disable()  # A pass over all the verdicts would count as the solver's time.
        try:
            signal.setitimer(signal.ITIMER_PROF, seconds)
            run = super().run_once(instance)
            signal.setitimer(signal.ITIMER_PROF, 0)
        except _TimeOut:
            return Run("time-out", b"", b"")
        finally:
            gc.enable()
        return run

    def assess(self, case: GateCase, run: Run, control: Control) -> Fault | None:
        if (key := (case.instance, run)) not in self.verdicts:
            is_passed = self.is_mutant and self._looks_right(*key)
            self.verdicts[key] = None if is_passed else super().assess(case, run, control)
        return self.verdicts[key]

    def _looks_right(self, instance: Instance, run: Run) -> bool:
        """A mistake here could only let a mutant through, and so lower the shares."""
        can_be_judged = len(instance.sets) <= FEW_SETS or self.contract.is_bound_alone
        if not can_be_judged or not has_integers_below(instance, 10**9):
            return False
        answer = self.read(instance, run)
        return not isinstance(answer, Fault) and bool(appraise(instance, answer, self.contract))


class Bench:
    """The gate's own campaign, stopped at its first fault. `cases` is a thorough hunt's length."""

    def __init__(self, subject: Subject, cases: int) -> None:
        self._subject, self._cases, self._right = subject, cases, subject.load()
        self._verdicts: dict[tuple[Instance, Run], Fault | None] = {}
        self._kept: list[tuple[GateCase, Run]] = []
        self._default = list(suite_for(self._program(self._right, False), 0, SEEDED_CASES))
        self._thorough = list(suite_for(self._program(self._right), 0, SEEDED_CASES))

    def right_solver_s_failure(self, cases: int) -> Trial | None:
        """In a thorough run whose hunt has a seed of its own. Some of those cases are kept."""
        asked = []

        def noting(instance: Instance) -> Iterable[int] | None:
            asked.append(instance)
            return self._right(instance)

        program = replace(self._program(noting), is_mutant=False)
        failure, hunted = (
            first_failure(program, self._thorough, HuntPlan(1, cases=cases)),
            asked[-cases:],
        )
        for k, instance in enumerate(hunted[:: max(len(hunted) // KEPT_CASES, 1)]):
            self._kept.append((GateCase(f"kept case {k}", instance), program.run_once(instance)))
        return failure

    def suite_alone(self, solve: Solve) -> Trial | None:
        return self.first_failure(solve, self._default)

    def default_run(self, solve: Solve) -> Trial | None:
        """The run of a solver that is not streamed."""
        plan = HuntPlan(0, cases=min(DEFAULT_SPAWNED_CASES, len(self._default)), is_default=True)
        return first_failure(self._program(solve, False), self._default, plan)

    def thorough_run(self, solve: Solve) -> Trial | None:
        return first_failure(self._program(solve), self._thorough, HuntPlan(0, cases=self._cases))

    def differing_cases(self, solve: Solve) -> list[GateCase]:
        """A mutant that gives the right solver's answer to every kept case is not hunted."""
        program = self._program(solve)
        differing = (case for case, right in self._kept if program.run_once(case.instance) != right)
        return list(islice(differing, KEPT_CASES // 3))

    def search(self, solve: Solve, first: Sequence[GateCase], cases: int) -> Trial | None:
        return first_failure(
            self._program(solve), [*first, *self._default], HuntPlan(2, cases=cases)
        )

    def first_failure(self, solve: Solve, suite: Sequence[GateCase]) -> Trial | None:
        return first_failure(self._program(solve), suite)

    def _program(self, solve: Solve, is_thorough: bool = True) -> TimedFunction:
        answer = partial(printed, solve)
        domain, contract = (
            replace(self._subject.domain, thorough=is_thorough),
            self._subject.contract,
        )
        return TimedFunction(
            (), domain, contract, SMALL_SECONDS, answer=answer, verdicts=self._verdicts
        )


def printed(solve: Solve, instance: Instance) -> str:
    if (cover := solve(instance)) is None:
        return '{"status": "infeasible"}'
    return json.dumps({"cover": [instance.sets[j] for j in sorted(cover)]})


def first_failure(
    program: TimedFunction, suite: Sequence[GateCase], hunt: HuntPlan | None = None
) -> Trial | None:
    campaign: Campaign = Campaign(program, Control(), lambda _: campaign.interrupt())
    return next(iter(campaign.run(suite, 1, 0, hunt).failures.values()), None)
