"""The report of `--csv`: a row for each instance, as in the tables of an experimental paper."""

import csv
from collections.abc import Iterable
from fractions import Fraction
from io import StringIO
from math import inf

from partialcover.basics.control import Control
from partialcover.basics.numbers import plain
from partialcover.problems.goal import Goal
from partialcover.solving import judge, solve_checked
from partialcover_checks import Certificate, InputError, Instance, Verified

from .faults import Fault
from .hunt.quality import Quality
from .solver_under_test import SolverUnderTest, Trial

COLUMNS = (
    "instance", "sets", "elements", "entries", "cost", "profit", "value", "optimum", "bound",
    "factor", "seconds", "fault",
)  # fmt: skip

_SOLVING_SECONDS = 10


def report_csv(solver: SolverUnderTest, trials: Iterable[Trial], control: Control) -> str:
    """The table. Every number but the time has been checked, and what is not known is blank."""
    control.begin("proving bounds for the table")
    text = StringIO()
    writer = csv.DictWriter(text, COLUMNS, lineterminator="\n")
    writer.writeheader()
    for trial in trials:
        instance = trial.case.instance
        control.report(trial.case.name)
        writer.writerow(
            {
                "instance": trial.case.name,
                "sets": len(instance.sets),
                "elements": len(instance.elements),
                "entries": sum(map(len, instance.covers)),
                **_numbers(instance, _cover_of(solver, trial), control),
                "seconds": f"{trial.seconds:.4f}",
                "fault": trial.fault and trial.fault.kind,
            }
        )
    return text.getvalue()


def _cover_of(solver: SolverUnderTest, trial: Trial) -> Verified | None:
    instance = trial.case.instance
    if isinstance(answer := solver.read(instance, trial.run), Fault) or answer.cover is None:
        return None
    try:
        given = judge(instance, Certificate(cover=answer.cover), "feasible", None, Control())
    except InputError:
        return None
    return given if isinstance(given, Verified) else None


def _numbers(instance: Instance, given: Verified | None, control: Control) -> dict[str, str]:
    """A row's numbers. The factor is against the proved bound, so it may overstate the true one."""
    numbers: dict[str, Fraction] = {}
    if given:
        numbers = {"cost": given.cost, "profit": given.profit, "value": given.value}
    factor = {}
    if not control.interrupted:
        with control.allowing(_SOLVING_SECONDS):
            best = solve_checked(instance, control.share(1), Goal(1), given and given.cover).result
        if best.status != "infeasible":
            numbers |= {"bound": best.bound} | ({"optimum": best.value} if best.proves(1) else {})
            if given:
                ratio = Quality(given.value, best.bound, None).factor
                factor = {"factor": f"{float(ratio) if ratio < 10**300 else inf:.6f}"}
    return {key: plain(number) for key, number in numbers.items()} | factor
