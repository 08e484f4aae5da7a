import signal
from pathlib import Path
from typing import Any

import click

from partialcover.api import ratio_of
from partialcover.basics.control import Control
from partialcover.formats.files.output import reserve, write_file
from partialcover.formats.reading import read
from partialcover.generate.cases import Case, cases
from partialcover.generate.domain import Domain
from partialcover.oracle.campaign import Program, run_campaign
from partialcover.oracle.faults import Contract
from partialcover.oracle.reports import report_json, report_junit, save_failure, summary_lines
from partialcover.problems.question import Requirement
from partialcover_checks import InputError

from .domain_options import domain_of, domain_options
from .options import REQUIREMENTS
from .terminal import Exit, emit, say, working

_REPLAYED = (
    "require",
    "ratio",
    "timeout",
    "problem",
    "max_sets",
    "integers_below",
    "format",
    "out",
)


@click.command("test", context_settings={"allow_interspersed_args": False})
@click.option("--require", type=REQUIREMENTS, help="[bound, or the paper's ratio, or else optimal]")
@click.option("--ratio", metavar="R", help="Require cost ≤ R × the optimum.")
@domain_options
@click.option("--timeout", type=float, default=5.0, metavar="S", help="For each run. [5]")
@click.option("--jobs", type=click.IntRange(1), default=1, metavar="N", help="Runs at once. [1]")
@click.option(
    "--out", default="partialcover-failures", metavar="DIR", help="[partialcover-failures]"
)
@click.option("--junit", metavar="FILE", help="Write a JUnit XML report.")
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
@click.option("--replay", metavar="FILE", help="Run this one instance, and do not shrink it.")
@click.argument("program", nargs=-1, required=True, metavar="-- COMMAND...")
@click.pass_context
def command(
    context: click.Context,
    /,
    require: Requirement | None,
    ratio: str | None,
    seed: int,
    count: int,
    timeout: float,
    jobs: int,
    out: str,
    junit: str | None,
    as_json: bool,
    replay: str | None,
    program: tuple[str, ...],
    **options: Any,
) -> Exit:
    """Test another solver, and shrink what it gets wrong.

    {} in COMMAND is the instance's file; without it, the instance comes on standard input.
    The answer is read from standard output.
    """
    domain = domain_of(options)
    if require == "bound" and not domain.is_balanced:
        raise InputError("Theorem 4.1's bound is for totally balanced instances; use --ratio")
    if not timeout > 0:
        raise InputError(f"--timeout: expected more than 0 seconds, got {timeout}")
    if Path(out).exists() and not Path(out).is_dir():
        raise InputError(f"--out: {out} is not a folder")
    reserve([junit], [replay])
    tested = Program(program, domain, Contract(require, ratio_of(ratio)), timeout)
    suite = cases(domain, seed, count) if replay is None else [_replayed(replay, domain)]

    # A CI job that is cancelled must still take the program's processes with it.
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with working(Control()) as control:
            report = run_campaign(tested, suite, jobs, control, shrinking=replay is None)
    finally:
        signal.signal(signal.SIGTERM, before)

    flags = _changed_options(context) + ["--greedy-order"] * domain.greedy_order
    saved = [save_failure(trial, tested, Path(out), flags) for trial in report.failures]
    if junit:
        write_file(junit, report_junit(report, saved))
    if as_json:
        emit(report_json(report, saved))
    else:
        say(summary_lines(report, saved))
    return Exit.FALSE_CLAIM if saved else Exit.OK


def _replayed(file: str, domain: Domain) -> Case:
    if (instance := domain.admit(read(file))) is None:
        raise InputError(f"{file}: the instance is outside what these options allow")
    return Case(file, instance)


def _changed_options(context: click.Context) -> list[str]:
    """Those that a replay needs, where they are not the default."""
    flags = []
    for option in context.command.params:
        if option.name in _REPLAYED and context.params[option.name] not in (None, option.default):
            flags += [option.opts[0], str(context.params[option.name])]
    return flags
