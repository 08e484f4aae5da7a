"""The `convert` command, which writes an instance in another format."""

from collections.abc import Callable
from typing import Any

import click

from partialcover.basics.control import Control
from partialcover.export.mip_files import lp, mps
from partialcover.formats.benchmarks.plain_writer import has_multiplier, instance_plain
from partialcover.formats.documents.instance_json import instance_json
from partialcover.formats.files.output import reserve
from partialcover_checks import InputError, Instance
from partialcover_checks.instance import require_cover

from .options import format_for, input_files, input_options, read_instance
from .terminal import Exit, emit, working

WRITERS: dict[str, Callable[[Instance], str]] = {
    "json": instance_json,
    "plain": instance_plain,
    "mps": mps,
    "lp": lp,
}


def written(instance: Instance, format: str, prize_collecting: bool = False) -> str:
    """The instance in this format. It is refused if the plain format would read back otherwise."""
    if format == "plain":
        if has_multiplier(instance) and not prize_collecting:
            raise InputError(
                "in the plain format, λ would be read back as a target; "
                "use JSON, or give --prize-collecting to convert and to whatever reads the file"
            )
        if instance.budget is not None:
            raise InputError(
                "in the plain format, a budget would be read back as a target; use JSON"
            )
        if instance.include or instance.exclude:
            raise InputError("the plain format has no included or excluded sets; use JSON")
    return WRITERS[format](instance)


to_option = click.option(
    "--to", type=click.Choice(list(WRITERS)), help="[by OUT's suffix, or json]"
)


@click.command("convert")
@input_options
@click.option("-o", "--output", metavar="OUT", help="[standard output]")
@to_option
def command(file: str, output: str | None, to: str | None, **options: Any) -> Exit:
    """Write an instance as JSON, in the plain format, or as MPS or LP."""
    format = format_for(output, to, list(WRITERS))
    reserve([output], input_files(file, options))
    with working(Control()) as control:
        instance = read_instance(file, control, options)
        require_cover(instance, "convert")
        control.begin("writing")
        text = written(instance, format, options["prize_collecting"])
    emit(text, output)
    return Exit.OK
