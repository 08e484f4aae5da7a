"""The `curve` command, which shows cost against coverage."""

from typing import Any

import click

from partialcover.basics.control import Control
from partialcover.basics.messages import located
from partialcover.formats.files.output import reserve
from partialcover.formats.overrides import with_overrides
from partialcover.report.budget_curve import BUDGETS, budget_csv, budget_curve, budget_lines
from partialcover.report.curve import BREAKPOINTS, cost_curve, curve_csv, curve_lines
from partialcover_checks import InputError

from .options import input_files, input_options, picture_format, read_instance
from .terminal import Exit, emit, say, working


@click.command("curve")
@input_options
@click.option(
    "--by",
    type=click.Choice(["coverage", "cost"]),
    default="coverage",
    help="A row for each tenth of the coverage, or for each budget. [coverage]",
)
@click.option("-o", "--output", metavar="CSV", help="Write every point.")
@click.option("--plot", metavar="FILE", help="Draw the curve.")
@click.option(
    "--points",
    type=click.IntRange(2),
    metavar="N",
    help=f"The most breakpoints to find, or budgets to try. [{BREAKPOINTS}, or {BUDGETS}]",
)
@click.option("--exact", is_flag=True, help="Prove the optimum in each row.")
def command(
    file: str,
    by: str,
    exact: bool,
    output: str | None,
    plot: str | None,
    points: int,
    **options: Any,
) -> Exit:
    """Show cost against coverage, for all targets or all budgets."""
    image_format = plot and picture_format(plot)
    reserve([output, plot], input_files(file, options))
    with working(Control()) as control:
        instance = read_instance(file, control, options)
        if options["target"] is not None or options["budget"] is not None:
            raise InputError("a curve is over all targets, so it takes no --target or --budget")
        with located("a curve is over all targets"):
            instance = with_overrides(instance, target=0)
        if by == "cost":
            results = budget_curve(instance, points or BUDGETS, exact, control)
            table, lines = budget_csv(results), budget_lines(results)
        else:
            curve = cost_curve(instance, points or BREAKPOINTS, exact, control)
            table, lines = curve_csv(curve), curve_lines(curve)
    if plot and image_format:
        from partialcover.report.plots import budget_picture, curve_picture

        if by == "cost":
            emit(budget_picture(results, image_format), plot)
        else:
            emit(curve_picture(curve, image_format), plot)
    if output:
        emit(table, output)
    if "-" not in (output, plot):
        say(lines)
    return Exit.OK


for option in command.params:
    if isinstance(option, click.Option) and option.name in ("target", "budget"):
        option.hidden = True  # They are kept, so that the refusal can say why.
