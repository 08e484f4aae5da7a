"""The `solve` command, which finds a solution and a bound, and checks both."""

from typing import Any

import click

from partialcover.api import control_for, goal_for
from partialcover.basics.numbers import plain
from partialcover.export.trace_json import trace_json
from partialcover.formats.documents.certificate_json import certificate_json
from partialcover.formats.files.output import reserve
from partialcover.report.explanation import columns_csv, explanation_of
from partialcover.report.summary import solution_lines
from partialcover.solving import solve_checked
from partialcover_checks import InputError, Verified
from partialcover_checks.certificate import claimed
from partialcover_checks.instance import require_cover
from partialcover_checks.optimum import total_profit
from partialcover_reference import line_crossing, megiddo

from .options import (
    input_files,
    input_options,
    picture_format,
    read_with_summary,
    time_limit_option,
    verbose_option,
)
from .terminal import Exit, complain, emit, say, stopping_early, working

_SEARCHES = {"crossing": line_crossing, "megiddo": megiddo}


@click.command("solve")
@input_options
@click.option("--exact", is_flag=True, help="Search until the cover is proved optimal.")
@click.option("--ratio", metavar="R", help="Search until cost ≤ R × the proved bound.")
@time_limit_option
@verbose_option
@click.option("--json", "as_json", is_flag=True, help="Print the certificate and nothing else.")
@click.option("-o", "--output", metavar="CERT", help="Write the certificate.")
@click.option("--chosen", metavar="CSV", help="Write the chosen sets.")
@click.option("--uncovered", metavar="CSV", help="Write the elements that are left uncovered.")
@click.option("--covered", metavar="CSV", help="Write which chosen sets serve each element.")
@click.option(
    "--explain",
    is_flag=True,
    help="Add to --chosen what each set alone covers, and to --uncovered what is unreachable.",
)
@click.option("--plot", metavar="FILE", help="Draw the matrix and the merger forest.")
@click.option("--trace", metavar="FILE", help="Write each step of the paper's algorithm.")
@click.option(
    "--threshold", type=click.Choice(list(_SEARCHES)), default="crossing", help="How λ is found."
)
def command(
    file: str,
    exact: bool,
    ratio: str | None,
    time_limit: float | None,
    verbose: bool,
    as_json: bool,
    output: str | None,
    chosen: str | None,
    uncovered: str | None,
    covered: str | None,
    explain: bool,
    plot: str | None,
    trace: str | None,
    threshold: str,
    **options: Any,
) -> Exit:
    """Find a cover and a lower bound, and check both."""
    goal, image_format = goal_for(exact, ratio), plot and picture_format(plot)
    if explain and not (chosen or uncovered or covered):
        raise InputError("--explain adds columns to --chosen and --uncovered, so give one of them")
    outputs = ["-" if as_json else None, output, chosen, uncovered, covered, trace]
    reserve([*outputs, plot], input_files(file, options))
    with working(control_for(time_limit)) as control:
        instance, summary = read_with_summary(file, control, options)
        of_covers = {"--chosen": chosen, "--uncovered": uncovered, "--covered": covered}
        for option, value in (of_covers | {"--plot": plot, "--trace": trace}).items():
            if value:
                require_cover(instance, option)
        with stopping_early(control):
            solution = solve_checked(instance, control, goal, threshold=_SEARCHES[threshold])
        result, steps = solution.result, solution.proposal.trace
        control.begin("writing")
        certificate = certificate_json(result.certificate) if as_json or output else ""
        texts = [
            certificate,
            certificate,
            *(_tables(result, explain) if chosen or uncovered or covered else [None] * 3),
            trace_json(result, steps) if trace and steps else None,
        ]
        picture = b""
        if image_format:
            from partialcover.report.plots import solution_picture

            picture = solution_picture(solution, image_format)

    for place, text in zip(outputs, texts, strict=True):
        if place and text:
            emit(text, place)
    if plot:
        emit(picture, plot)
    if "-" not in (*outputs, plot):
        say(solution_lines(solution, summary, verbose))
    if trace and steps is None:
        complain("note: there is no trace, as MERGE did not run on this instance itself")
    if result.status == "unknown":
        complain("undecided: the search stopped with no feasible point, and no proof of none")
        return Exit.UNDECIDED
    if result.status in ("infeasible", "unbounded"):
        if options["target"] is None and instance.target == total_profit(instance) > 0:
            complain("note: give --target reachable to cover all that can be covered")
        return Exit.UNREACHABLE
    if not solution.reached_goal:
        wanted = claimed(solution.ratio)
        claim = "optimal" if wanted == 1 else f"within {plain(wanted)} × the optimum"
        what = "cover" if instance.has_cover else "point"
        complain(f"undecided: the search stopped before the {what} was proved {claim}")
        return Exit.UNDECIDED
    return Exit.OK


def _tables(result: Verified, explain: bool) -> list[str]:
    """The CSV text for --chosen, --uncovered and --covered."""
    parts, most = explanation_of(result), None if explain else 2
    return [
        columns_csv(parts.sets, most),
        columns_csv(parts.uncovered, most),
        columns_csv(parts.covered),
    ]
