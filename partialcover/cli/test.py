import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from partialcover.basics.control import Control
from partialcover.basics.messages import remark, strictly
from partialcover.formats.files.output import reserve
from partialcover.gate.campaign import Campaign, suite_for
from partialcover.gate.contracts import Contract
from partialcover.gate.csv_report import report_csv
from partialcover.gate.hunt.plan import DEFAULT_SPAWNED_CASES, DEFAULT_STREAMED_CASES, HuntPlan
from partialcover.gate.process import files_named_in
from partialcover.gate.replays import (
    admitted,
    files_to_replay,
    problem_for,
    read_replays,
    scripts_of,
    with_room_for,
)
from partialcover.gate.reports import first_report_line, report_json, report_junit, summary_lines
from partialcover.gate.saving import HISTORY, FaultFolders
from partialcover.gate.solver_under_test import SolverUnderTest, Trial
from partialcover_checks import InputError
from partialcover_checks.verdict import Level

from .domain_options import DOMAIN_OPTIONS, domain_of, domain_options
from .options import REQUIREMENTS, digits_option, folder_named, is_given
from .saved_judging import adopt_saved_judging
from .terminal import Exit, complain, emit, say, winding_up, working

_REPLAYED = {"require", "ratio", "certified", "stream", "timeout", "out", "strict", *DOMAIN_OPTIONS}


@click.command("test", context_settings={"allow_interspersed_args": False})
@click.option(
    "--require",
    type=REQUIREMENTS,
    help="What a cover must be. [by --problem: bound, optimal, or the paper's ratio]",
)
@click.option(
    "--ratio",
    metavar="R",
    help="Require R × the optimum or better: a number, harmonic, frequency, or for budgets greedy.",
)
@click.option("--certified", is_flag=True, help="Each answer's own proof must show that.")
@domain_options
@click.option("--hunt", type=float, metavar="SECONDS", help="Then search for its worst case.")
@click.option(
    "--hunt-cases",
    type=int,
    metavar="N",
    help=f"Hunt through N cases. [{DEFAULT_SPAWNED_CASES}, or {DEFAULT_STREAMED_CASES} streamed]",
)
@click.option("--stream", is_flag=True, help="Start once; an instance a line, an answer a line.")
@click.option("--timeout", type=float, default=5.0, metavar="S", help="For each case. [5]")
@click.option(
    "--shrink-time", type=float, default=20.0, metavar="S", help="For each kind of fault. [20]"
)
@click.option("--jobs", type=click.IntRange(1), default=1, metavar="N", help="Runs at once. [1]")
@click.option(
    "--out", default="partialcover-failures", metavar="DIR", help="[partialcover-failures]"
)
@click.option("--junit", metavar="FILE", help="Write a JUnit XML report.")
@click.option("--csv", metavar="FILE", help="Write a row for each instance: cost, factor, time.")
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
@click.option(
    "--replay", metavar="PATH", multiple=True, help="Run only this file or folder, and shrink none."
)
@digits_option
@click.option("--strict", is_flag=True, help="Fail an answer with a key that we do not check.")
@click.argument("program", nargs=-1, required=True, metavar="-- COMMAND...")
@click.pass_context
def command(
    context: click.Context,
    /,
    require: Level | None,
    ratio: str | None,
    certified: bool,
    seed: int,
    count: int,
    hunt: float | None,
    hunt_cases: int | None,
    stream: bool,
    timeout: float,
    shrink_time: float,
    jobs: int,
    out: str,
    junit: str | None,
    csv: str | None,
    as_json: bool,
    replay: tuple[str, ...],
    digits: str | None,
    strict: bool,
    program: tuple[str, ...],
    **options: Any,
) -> Exit:
    """Test another solver, and shrink what it gets wrong.

    {} in COMMAND is the instance's file; without it, the instance comes on standard input.
    {answer-file} is where COMMAND writes its answer; without it, that is standard output.
    """
    domain, files = domain_of(options), files_to_replay(replay)
    if scripts := scripts_of(replay, files):
        require, ratio, certified, strict, timeout = adopt_saved_judging(context, scripts)
    context.with_resource(strictly(strict))
    if not shrink_time >= 0:
        raise InputError(f"--shrink-time: expected 0 seconds or more, got {shrink_time}")
    if replay and (hunt or hunt_cases):
        raise InputError("--replay runs only its instances, and does not hunt")
    if digits is not None and not replay:
        raise InputError("--digits is for a model that --replay reads")
    if not stream and any(Path(file).name == HISTORY for file in files):
        remark(f"a fault with a {HISTORY} shows only in one process: give --stream")
    reports = ["-" if as_json else None, junit, csv]
    reserve(reports, [*files, *files_named_in(program)])
    # They are read now, while Ctrl-C can still end the wait for a pipe.
    if replayed := read_replays(files, domain, digits):
        if not is_given(context, "problem"):
            as_matrices = (
                domain.solver_format.is_numbered or domain.greedy_order or require == "bound"
            )
            context.params["problem"] = problem = problem_for(replayed.values(), as_matrices)
            domain = replace(domain, problem=problem)
        domain = with_room_for(domain, replayed.values())
    contract = Contract.of(domain.problem, require, ratio, certified)
    tested = SolverUnderTest(program, domain, contract, timeout, stream, strict)
    folders = FaultFolders(tested, folder_named("--out", out), _changed_options(context), files)

    def announce(trial: Trial) -> None:
        line = first_report_line(folders.save(trial))
        if "-" in reports or sys.stderr.isatty():  # This also wipes the line of progress.
            complain(line)
        else:
            say([line])

    suite, plan = suite_for(tested, seed, count), HuntPlan.of(tested, seed, hunt, hunt_cases)
    replays = [*admitted(domain, replayed)]
    with working(Control()) as control:
        campaign = Campaign(tested, control, announce)
        with winding_up(campaign.interrupt):
            if replays:
                report = campaign.replay(replays)
            else:
                report = campaign.run(suite, jobs, shrink_time, plan)
            saved = [folders.save(trial) for _, trial in sorted(report.failures.items())]
            worst = folders.save_worst(report.hunted)
            if csv:
                emit(report_csv(tested, report.trials, control), csv)
            if junit:
                emit(report_junit(tested, report, saved, worst), junit)
    if as_json:
        emit(report_json(tested, report, saved, worst))
    elif "-" not in reports:
        say(summary_lines(tested, report, saved, worst))
    return Exit.INTERRUPTED if report.is_interrupted else Exit.FALSE_CLAIM if saved else Exit.OK


def _changed_options(context: click.Context) -> list[str]:
    """Those that a replay needs, where they are not the default."""
    flags = []
    for option in context.command.params:
        value = context.params[option.name] if option.name in _REPLAYED else None
        if value is True:
            flags.append(option.opts[0])
        elif value not in (None, False, option.default):
            flags += [option.opts[0], str(value)]
    return flags
