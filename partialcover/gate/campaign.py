"""A whole test run: the suite, then the hunt, and then the shrinking of each kind of fault."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import takewhile

from partialcover.basics.control import Control
from partialcover.generate.cases import TREE_LADDER, GateCase, cases, deep_trees
from partialcover.generate.domain import is_small
from partialcover.generate.thorough import Rung
from partialcover_checks import Instance
from partialcover_checks.certificate import claimed

from .faults import FaultKind, UndecidedError
from .hunt.plan import HuntPlan, HuntResult
from .process import Run
from .shrink import shrink, size
from .solver_under_test import SolverSession, SolverUnderTest, Trial
from .workers import Workers

_MAX_TIME_OUTS = 3
_LARGEST_SLOW_CASE = 64
"""A program that timed out on so few sets would make a hunt through large cases slow."""
_MOST_HALVINGS = 4
_SHRINK_RUNS = 400
_SHRINK_TIME_OUTS = 6


@dataclass
class CampaignReport:
    """What a run found.

    `failures` has the smallest trial of each kind of fault. `too_slow` has the large cases that
    ended a ladder by a time-out, each with the seconds that it was given. Those are also in
    `not_run`.
    """

    trials: list[Trial] = field(default_factory=list)
    not_run: list[GateCase] = field(default_factory=list)
    too_slow: list[tuple[GateCase, float]] = field(default_factory=list)
    failures: dict[FaultKind, Trial] = field(default_factory=dict)
    is_interrupted: bool = False
    is_replay: bool = False
    hunted: HuntResult | None = None


def suite_for(solver: SolverUnderTest, seed: int, count: int) -> Iterator[GateCase]:
    """The cases that come before the hunt. `count` is the number of seeded ones."""
    yield from cases(solver.domain, seed, count)
    if solver.contract.for_problem(solver.domain.problem).is_bound_alone:
        yield from deep_trees(solver.domain)


class Campaign:
    """Runs the test. `on_failure` is called with the first fault of each kind, when it is found."""

    def __init__(
        self, solver: SolverUnderTest, control: Control, on_failure: Callable[[Trial], object]
    ) -> None:
        self._solver, self._control, self._on_failure = solver, control, on_failure
        self._report, self._ended, self._time_outs = CampaignReport(), list[Rung](), 0
        self._searching, self._allowed = Control(), dict[str, float]()

    def interrupt(self) -> None:
        """Makes `run` return soon, with what it has. A signal handler may call this."""
        self._report.is_interrupted = True
        self._control.interrupted = self._searching.interrupted = True
        self._solver.stop.set()

    def run(
        self,
        suite: Iterable[GateCase],
        jobs: int,
        shrink_seconds: float,
        hunt: HuntPlan | None = None,
    ) -> CampaignReport:
        """Runs the suite, and then the hunt if the suite has passed."""
        report = self._report
        self._control.begin("making the cases")
        cases = list(takewhile(lambda _: not report.is_interrupted, suite))
        try:
            with Workers(self._solver, jobs) as workers:
                self._test(cases, workers)
                if hunt and not report.failures and not report.is_interrupted:
                    self._hunt(hunt, workers, shrink_seconds)
        except UndecidedError:
            if not report.is_interrupted:
                raise
        judged = {id(trial.case) for trial in report.trials}
        report.not_run = [case for case in cases if id(case) not in judged]
        for kind, trial in sorted(report.failures.items()):
            self._searching = Control(shrink_seconds)
            if shrink_seconds and not report.is_interrupted:
                self._control.begin(f"shrinking '{kind}'")
                with suppress(UndecidedError):
                    (self._shorten if trial.history else self._shrink)(kind)
        return report

    def replay(self, cases: Iterable[GateCase]) -> CampaignReport:
        """Runs these cases in their order, and neither hunts nor shrinks."""
        self._report.is_replay = True
        return self.run(cases, jobs=1, shrink_seconds=0)

    def _test(self, cases: Sequence[GateCase], workers: Workers) -> None:
        """Runs the suite. Results are taken in order, so the number of jobs changes nothing."""
        self._control.begin("testing")
        waiting = filter(self._is_wanted, cases)
        for session, case, run in workers.runs(lambda: next(waiting, None), self._timeout_for):
            if case.rung and case.rung.ladder == TREE_LADDER and not self._report.is_interrupted:
                if (trial := session.assess_briefly(case, run)) is None:
                    self._ended.append(case.rung)
            else:
                trial = self._assessed(session, case, run)
            if trial and self._is_wanted(case):
                self._record(trial)
            self._show_progress(len(cases))

    def _timeout_for(self, case: GateCase) -> float | None:
        """A shorter time-out for a large case, or None for the usual one.

        Each ladder that has ended in a time-out halves the wait on the others.
        """
        report, whole = self._report, self._solver.timeout
        if not report.too_slow or case.rung is None or is_small(case.instance):
            return None
        slowest = max(
            (t.seconds for t in report.trials if is_small(t.case.instance)), default=whole
        )
        halved = whole / 2 ** min(len(report.too_slow), _MOST_HALVINGS)
        return self._allowed.setdefault(case.name, min(max(halved, 2 * slowest), whole))

    def _hunt(self, plan: HuntPlan, workers: Workers, shrink_seconds: float) -> None:
        from .hunt.hunter import Hunter  # It loads NumPy.

        report, hunter = self._report, Hunter(self._solver, plan, workers, self._control)
        report.hunted = hunter.result
        is_slow = any(len(case.instance.sets) <= _LARGEST_SLOW_CASE for case, _ in report.too_slow)
        if is_slow or any(rung.ladder == TREE_LADDER for rung in self._ended):
            hunter.chooser.keep_small()
        if failure := hunter.run(report.trials, shrink_seconds):
            self._record(failure)
            report.hunted.worst = None  # The fault is worse.

    def _is_wanted(self, case: GateCase) -> bool:
        if self._report.is_interrupted or self._time_outs >= _MAX_TIME_OUTS:
            return False  # The run has failed, and more would only be slow.
        return case.rung is None or not any(map(case.rung.is_beyond, self._ended))

    def _record(self, trial: Trial) -> None:
        if trial.history and not _is_just_slow(trial) and self._is_smallest(trial):
            fresh = self._after((), trial.case)
            trial = fresh if fresh.fault and not _is_just_slow(fresh) else trial
        report, (case, run, fault, history, _) = self._report, trial
        if fault and case.rung:
            self._ended.append(case.rung)
        if _is_just_slow(trial):
            report.too_slow.append((case, self._allowed.get(case.name, self._solver.timeout)))
            return
        report.trials.append(trial._replace(history=()))
        self._time_outs += isinstance(run.ending, str)
        if fault and fault.kind not in report.failures:
            report.failures[fault.kind] = trial
            self._on_failure(trial)
        elif fault and self._is_smallest(trial) and not history:
            report.failures[fault.kind] = trial

    def _is_smallest(self, trial: Trial) -> bool:
        known = self._report.failures.get(claimed(trial.fault).kind)
        return known is None or size(trial.case.instance) < size(known.case.instance)

    def _show_progress(self, count: int) -> None:
        trials = self._report.trials
        failed = sum(trial.fault is not None for trial in trials)
        self._control.report(f"{len(trials)} of {count} cases, {failed} failed")

    def _shrink(self, kind: FaultKind) -> None:
        failures, runs, time_outs = self._report.failures, 0, 0

        def still_fails(instance: Instance) -> bool:
            nonlocal runs, time_outs
            case = GateCase(failures[kind].case.name, instance)
            trial = self._assessed(session, case, session.run(case))
            runs, time_outs = runs + 1, time_outs + isinstance(trial.run.ending, str)
            if trial.history and _shows(trial, kind):
                trial = self._after((), case)
            if _shows(trial, kind):
                failures[kind] = trial
            self._control.report(f"{len(failures[kind].case.instance.sets)} sets after {runs} runs")
            return failures[kind] is trial

        def may_go_on() -> bool:
            has_time = self._searching.seconds_left > 0
            return has_time and runs < _SHRINK_RUNS and time_outs < _SHRINK_TIME_OUTS

        with SolverSession(self._solver) as session:
            shrink(failures[kind].case.instance, self._solver.domain, still_fails, may_go_on)

    def _shorten(self, kind: FaultKind) -> None:
        """Cuts a fault's history to its last case, or two, or four, if the fault still shows."""
        case, _, _, history, _ = self._report.failures[kind]
        length = 1
        while length < len(history) and self._searching.seconds_left:
            if _shows(trial := self._after(history[-length:], case), kind):
                self._report.failures[kind] = trial
                return
            length *= 2

    def _after(self, history: Sequence[GateCase], case: GateCase) -> Trial:
        """Runs the history and then the case in a fresh process."""
        with SolverSession(self._solver) as session:
            for earlier in history:
                self._assessed(session, earlier, session.run(earlier))
            return self._assessed(session, case, session.run(case))

    def _assessed(self, session: SolverSession, case: GateCase, run: Run) -> Trial:
        if self._report.is_interrupted:
            raise UndecidedError("the program may have been stopped before it answered")
        return session.assess(case, run, self._searching)


def _shows(trial: Trial, kind: FaultKind) -> bool:
    return trial.fault is not None and trial.fault.kind == kind


def _is_just_slow(trial: Trial) -> bool:
    """Whether this is a time-out on a ladder's case that is too large for brute force."""
    is_large = not is_small(trial.case.instance)
    return _shows(trial, "time-out") and trial.case.rung is not None and is_large
