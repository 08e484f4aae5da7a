"""Running the hunt. Whatever it reports has been through the checker."""

from collections.abc import Sequence
from typing import NamedTuple

from partialcover.basics.control import Control
from partialcover.basics.text import counted
from partialcover.gate.faults import Fault
from partialcover.gate.process import Run
from partialcover.gate.shrink import shrink
from partialcover.gate.solver_under_test import SolverSession, SolverUnderTest, Trial
from partialcover.gate.workers import Workers
from partialcover.generate.cases import GateCase
from partialcover.generate.domain import FEW_SETS
from partialcover_checks import Certificate, Instance
from partialcover_checks.certificate import claimed

from .appraisal import Appraisal, appraise
from .chooser import LANES, CaseChooser
from .plan import HuntPlan, HuntResult, WorstTrial, default_length
from .quality import Quality, checked_quality

_SHRINK_RUNS = 400


class _Find(NamedTuple):
    case: GateCase
    run: Run
    answer: Certificate[str]
    quality: Quality


class Hunter:
    """Runs a hunt. It ends at the first fault, which `run` returns. `result` is kept current."""

    def __init__(
        self, solver: SolverUnderTest, plan: HuntPlan, workers: Workers, control: Control
    ) -> None:
        self._solver, self._plan, self._workers, self._control = solver, plan, workers, control
        self._contract = solver.contract.for_problem(solver.domain.problem)
        self._worst: _Find | None = None
        self._checked: _Find | None = None
        self._failure: Trial | None = None
        self._unused: list[Appraisal] = []
        self.chooser, self.result = (
            CaseChooser(solver.domain, self._contract, plan.seed),
            HuntResult(plan.is_default),
        )

    def run(self, passed: Sequence[Trial], shrink_seconds: float) -> Trial | None:
        self._control.begin("hunting")
        suite = [
            (case, seen)
            for case, run, *_ in passed
            if self.chooser.can_start_from(case.instance) and (seen := self._appraised(case, run))
        ]
        # Every run has the fixed cases, so a thorough hunt begins with the default one.
        for seen in {case.instance: seen for case, seen in suite if case.is_fixed}.values():
            self.chooser.know(seen)
        self._unused = [seen for case, seen in suite if not case.is_fixed]
        is_capped = self._plan.is_default and not self._solver.is_quick
        self._climb(min(claimed(self._plan.cases), len(passed)) if is_capped else self._plan.cases)
        self._check_the_worst()
        is_saved = self._worst and not self._worst.quality.is_optimal and not self._plan.is_default
        if is_saved and self._may_go_on:
            self._shrink(Control(shrink_seconds))
            self._check_the_worst()
        return self._failure

    @property
    def _may_go_on(self) -> bool:
        return self._failure is None and not self._control.interrupted

    def _climb(self, count: int | None) -> None:
        plan, chooser, clock, asked = self._plan, self.chooser, Control(self._plan.seconds), 0
        # The number of climbs decides the cases, so only a timed hunt may suit it to the jobs.
        chooser.start(LANES if plan.seconds is None else max(LANES, len(self._workers.sessions)))

        def next_case() -> GateCase | None:
            nonlocal asked
            if asked == count or not (self._may_go_on and chooser.ready and clock.seconds_left):
                return None
            asked += 1
            return GateCase(f"seed {plan.seed}, hunted case {asked}", chooser.ready.popleft())

        period = 256 if self._solver.is_quick else 32
        for session, case, run in self._workers.runs(next_case):
            if self._may_go_on:
                self.result.cases += 1
                is_due = self.result.cases % period == 0
                appraisal, is_checked = self._examined(session, case, run, is_due)
                self.result.checked += is_checked
                if self.result.cases == default_length(self._solver):
                    self._widen()
                chooser.tell(appraisal)
                if is_due:
                    self._check_the_worst()

    def _widen(self) -> None:
        """Goes beyond the default hunt, to larger cases and to the rest of the suite as starts."""
        self.chooser.widen()
        for seen in self._unused:
            self.chooser.know(seen)

    def _examined(
        self, session: SolverSession, case: GateCase, run: Run, is_due: bool
    ) -> tuple[Appraisal | None, bool]:
        """The answer's appraisal, and whether the checker saw it.

        The checker sees each answer that seems wrong, and each that `is_due`, for the sake of its
        proof.
        """
        appraisal = self._appraised(case, run)
        if appraisal and not is_due and not self._contract.is_certified:
            session.remember(case, None)
            return appraisal, False
        return appraisal, bool(self._passed(session, case, run) or self._failure)

    def _appraised(self, case: GateCase, run: Run) -> Appraisal | None:
        if isinstance(answer := self._solver.read(case.instance, run), Fault):
            return None
        appraisal = appraise(case.instance, answer, self._contract)
        quality = appraisal and appraisal.quality
        if quality and (not self._worst or quality.rank > self._worst.quality.rank):
            self._worst = _Find(case, run, answer, quality)
        return appraisal

    def _passed(self, session: SolverSession, case: GateCase, run: Run) -> Trial | None:
        """The trial, if the checker passes it. A large case that is too slow counts as neither."""
        if len(case.instance.sets) <= FEW_SETS:
            trial = session.assess(case, run, Control())
        elif (brief := session.assess_briefly(case, run)) and run.ending != "time-out":
            trial = brief
        else:
            self.chooser.keep_small()
            return None
        if trial.fault:
            self._failure = trial
        return None if trial.fault else trial

    def _shrink(self, clock: Control) -> None:
        """Shrinks the worst case, in at most a tenth as many runs as the hunt had."""
        self._control.begin("shrinking the worst case")
        session, runs = self._workers.sessions[0], min(self.result.cases // 10, _SHRINK_RUNS)

        def is_as_bad(instance: Instance) -> bool:
            nonlocal runs
            worst, runs = claimed(self._worst), runs - 1
            run = session.run(case := GateCase(worst.case.name, instance))
            seen = self._examined(session, case, run, False)[0] if self._may_go_on else None
            if seen and seen.quality and seen.quality.rank == worst.quality.rank:
                self._worst = _Find(case, run, seen.answer, seen.quality)
            return self._worst is not worst

        def may_go_on() -> bool:
            return self._may_go_on and runs > 0 and clock.seconds_left > 0

        shrink(claimed(self._worst).case.instance, self.chooser.domain, is_as_bad, may_go_on)

    def _check_the_worst(self) -> None:
        if (worst := self._worst) and worst is not self._checked and not self._failure:
            if trial := self._passed(SolverSession(self._solver), worst.case, worst.run):
                quality = checked_quality(worst.case.instance, worst.answer, self._contract)
                self._checked, self.result.worst = worst, WorstTrial(trial, quality)
            self._worst = self._checked
        so_far = f"; worst so far: {self.result.worst.quality}" if self.result.worst else ""
        self._control.report(f"{counted(self.result.cases, 'case')}{so_far}")
