"""A test run: every case through the program, and then each kind of fault shrunk."""

import signal
import warnings
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from threading import Event
from typing import NamedTuple

from partialcover.basics.control import Control
from partialcover.basics.messages import InputWarning
from partialcover.basics.numbers import quoted
from partialcover.formats.answers import looks_like_json, parse_answer
from partialcover.formats.benchmarks.plain_writer import instance_plain
from partialcover.formats.documents.instance_json import instance_json
from partialcover.formats.files.source import decode
from partialcover.generate.cases import Case
from partialcover.generate.domain import Domain
from partialcover_checks import InputError, Instance

from .faults import Contract, Fault, Kind, find_fault
from .process import MAX_OUTPUT, Run, run_program
from .shrink import shrink, size

_SHRINK_RUNS = 300
_MAX_TIME_OUTS = 3
_SHRINK_TIME_OUTS = 6
_EXITS_WITH_AN_ANSWER = {0: (None, "optimal", "bounded", "infeasible"), 4: ("infeasible",)}


class Trial(NamedTuple):
    """One case, what the program did with it, and what was wrong with that."""

    case: Case
    run: Run
    fault: Fault | None


@dataclass(frozen=True)
class Program:
    command: Sequence[str]
    domain: Domain
    contract: Contract
    timeout: float
    stop: Event = field(default_factory=Event)

    def input_for(self, instance: Instance) -> tuple[str, str]:
        """The text of the instance, and the suffix of its file."""
        if self.domain.numbered:
            return instance_plain(instance), ".plain"
        return instance_json(instance), ".json"

    def run(self, case: Case) -> Run:
        return run_program(self.command, *self.input_for(case.instance), self.timeout, self.stop)

    def assess(self, case: Case, run: Run) -> Trial:
        fault = self._fault(case.instance, run)
        if fault and fault.kind == "unreadable answer":
            printed = quoted(run.stdout[:70].decode(errors="replace"))
            fault = fault._replace(
                detail=f"{fault.detail}; the output must be just the answer, and begins {printed}"
            )
        return Trial(case, run, fault)

    def _fault(self, instance: Instance, run: Run) -> Fault | None:
        if run.ending == "time-out":
            return Fault("time-out", f"no answer in {self.timeout:g} s")
        if run.ending == "flood":
            return Fault("unreadable answer", f"more than {MAX_OUTPUT >> 20} MiB of output")
        if run.ending not in _EXITS_WITH_AN_ANSWER:
            return _crash(run.ending, run.stderr)
        try:
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                text = decode(run.stdout, "utf-8")
                answer = parse_answer(text, instance, "json" if looks_like_json(text) else "ids")
        except InputError as error:
            return (
                _crash(run.ending, run.stderr)
                if run.ending
                else Fault("unreadable answer", str(error))
            )
        if answer.status not in _EXITS_WITH_AN_ANSWER[run.ending]:
            return _crash(run.ending, run.stderr)
        return find_fault(
            instance, answer, *self.contract.settled_for(instance, self.domain.is_balanced)
        )


@dataclass(frozen=True)
class Report:
    """`failures` has the smallest trial found for each kind of fault."""

    trials: list[Trial]
    not_run: list[Case]
    failures: list[Trial]


def run_campaign(
    program: Program, cases: Iterable[Case], jobs: int, control: Control, shrinking: bool
) -> Report:
    """Results are taken in the cases' order, so the number of jobs changes nothing."""
    queue, trials, time_outs = list(cases), list[Trial](), 0
    control.begin("testing")
    with ThreadPoolExecutor(jobs) as pool:
        try:
            for case, run in zip(queue, pool.map(program.run, queue), strict=True):
                trials.append(program.assess(case, run))
                failed = sum(trial.fault is not None for trial in trials)
                control.report(f"{len(trials)} of {len(queue)} cases, {failed} failed")
                time_outs += isinstance(run.ending, str)
                if time_outs == _MAX_TIME_OUTS:  # The run has failed, and more would only be slow.
                    break
        finally:
            program.stop.set()
            pool.shutdown(cancel_futures=True)
    program.stop.clear()

    smallest: dict[Kind, Trial] = {}
    for trial in sorted(trials, key=lambda trial: size(trial.case.instance)):
        if trial.fault is not None:
            smallest.setdefault(trial.fault.kind, trial)
    failures = [
        _shrunk(program, trial, kind, control) if shrinking else trial
        for kind, trial in sorted(smallest.items())
    ]
    return Report(trials, queue[len(trials) :], failures)


def _shrunk(program: Program, trial: Trial, kind: Kind, control: Control) -> Trial:
    control.begin(f"shrinking '{kind}'")
    runs = time_outs = 0

    def still_fails(instance: Instance) -> bool:
        nonlocal trial, runs, time_outs
        case = Case(trial.case.name, instance)
        attempt = program.assess(case, program.run(case))
        runs, time_outs = runs + 1, time_outs + isinstance(attempt.run.ending, str)
        if attempt.fault is not None and attempt.fault.kind == kind:
            trial = attempt
        control.report(f"{len(trial.case.instance.sets)} sets after {runs} runs")
        return trial is attempt

    def may_go_on() -> bool:
        return runs < _SHRINK_RUNS and time_outs < _SHRINK_TIME_OUTS

    shrink(trial.case.instance, program.domain, still_fails, may_go_on)
    return trial


def _crash(code: int, stderr: bytes) -> Fault:
    how = (
        f"exit code {code}" if code > 0 else f"killed by signal {-code} ({signal.strsignal(-code)})"
    )
    last_line = stderr[-2000:].decode(errors="replace").strip().rpartition("\n")[2]
    return Fault("crash", f"{how}: {last_line[:200]!r}" if last_line else how)
