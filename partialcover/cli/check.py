"""The `check` command, which judges another solver's answer."""

from typing import Any

import click

from partialcover.api import control_for, ratio_of
from partialcover.formats.answers import hint_for, read_answer_and_text
from partialcover.report.summary import verdict_json, verdict_lines
from partialcover.solving import judge
from partialcover_checks import InputError, Rejected, Verified
from partialcover_checks.verdict import Level

from .options import (
    REQUIREMENTS,
    answer_format_option,
    input_options,
    read_with_summary,
    time_limit_option,
    verbose_option,
)
from .terminal import Exit, complain, emit, escape_verified, say, stopping_early, working


@click.command("check")
@input_options
@click.argument("answer")
@answer_format_option
@click.option(
    "--require", type=REQUIREMENTS, default="feasible", help="Find and check this proof too."
)
@click.option("--ratio", metavar="R", help="Require cost ≤ R × the optimum.")
@time_limit_option
@verbose_option
@click.option("--json", "as_json", is_flag=True, help="Print the verdict as JSON.")
def command(
    file: str,
    answer: str,
    answer_format: str | None,
    require: Level,
    ratio: str | None,
    time_limit: float | None,
    verbose: bool,
    as_json: bool,
    **options: Any,
) -> Exit:
    """Judge any solver's answer.

    ANSWER is a certificate, a list of sets, or the solution file of a MIP solver.
    FILE may be the LP or MPS model that it solves.
    """
    if file == answer == "-":
        raise InputError("only one of FILE and ANSWER can be standard input")
    limit = ratio_of(ratio)
    not_checked: list[str] = []
    with working(control_for(time_limit)) as control:
        instance, summary = read_with_summary(file, control, options)
        claims, text = read_answer_and_text(
            answer, instance, answer_format, options["encoding"], not_checked.append
        )
        with stopping_early(control):
            verdict = judge(instance, claims, require, limit, control)

    wording = str if isinstance(verdict, Verified) else escape_verified
    if as_json:
        emit(wording(verdict_json(verdict, claims, not_checked, instance, summary)))
    else:
        say(map(wording, verdict_lines(verdict, claims, not_checked, instance, summary, verbose)))
    if isinstance(verdict, Verified):
        return Exit.OK
    if answer_format is None and (hint := hint_for(text, claims, instance)):
        complain(f"note: {hint}")
    return Exit.FALSE_CLAIM if isinstance(verdict, Rejected) else Exit.UNDECIDED
