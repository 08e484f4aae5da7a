from typing import Any

import click

from partialcover.basics.control import Control
from partialcover.basics.messages import located
from partialcover.formats.files.output import reserve, write_file
from partialcover.problems.terms import on_terms
from partialcover.report.curve import cost_curve, curve_csv, curve_lines
from partialcover_checks import InputError

from .options import input_files, input_options, picture_format, read_instance
from .terminal import Exit, emit, say, working


@click.command("curve")
@input_options
@click.option("-o", "--output", metavar="CSV", help="Write every point.")
@click.option("--plot", metavar="FILE", help="Draw the curve.")
@click.option(
    "--points",
    type=click.IntRange(2),
    default=500,
    metavar="N",
    help="The most breakpoints to find. [500]",
)
@click.option("--exact", is_flag=True, help="Prove the optimum at each tenth.")
def command(
    file: str, exact: bool, output: str | None, plot: str | None, points: int, **options: Any
) -> Exit:
    """Show cost against coverage, for all targets."""
    image_format = plot and picture_format(plot)
    reserve([output, plot], input_files(file, options))
    with working(Control()) as control:
        instance = read_instance(file, control, options)
        if options["target"] is not None or options["budget"] is not None:
            raise InputError("a curve is over all targets, so it takes no --target or --budget")
        with located("a curve is over all targets"):
            instance = on_terms(instance, target=0)
        curve = cost_curve(instance, points, exact, control)
    if plot and image_format:
        from partialcover.report.plots import curve_picture

        write_file(plot, curve_picture(curve, image_format))
    if output:
        emit(curve_csv(curve), output)
    if output != "-":
        say(curve_lines(curve))
    return Exit.OK
