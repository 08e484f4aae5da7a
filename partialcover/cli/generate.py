"""The `generate` command, which writes an instance of a family, or test vectors."""

from typing import Any

import click

from partialcover.basics.control import Control
from partialcover.basics.messages import located
from partialcover.basics.numbers import to_amount
from partialcover.basics.text import counted
from partialcover.formats.files.output import reserve
from partialcover.formats.overrides import with_overrides
from partialcover.generate.families import FAMILIES, generate
from partialcover.generate.vectors import write_vectors
from partialcover_checks import InputError

from .convert import WRITERS, to_option, written
from .domain_options import DOMAIN_OPTIONS, domain_of, domain_options
from .options import folder_named, format_for, is_given
from .terminal import Exit, emit, say, working

_FOR_ONE_INSTANCE = {"to", "target"}
_OPTIONS_OF = {
    "vectors": {"count", *DOMAIN_OPTIONS},
    "tight": {"q", *_FOR_ONE_INSTANCE},
    "black-box": {"q", "alpha", *_FOR_ONE_INSTANCE},
}


@click.command("generate", epilog=f"Families: {', '.join(FAMILIES)}.")
@click.argument("family", type=click.Choice([*FAMILIES, "vectors"]), metavar="FAMILY")
@click.option(
    "-o", "--output", metavar="OUT", help="A file, or for vectors a folder. [standard output]"
)
@to_option
@click.option(
    "--size", type=click.IntRange(1), default=20, metavar="N", help="About how many elements. [20]"
)
@click.option(
    "--q", type=click.IntRange(1), default=2, metavar="N", help="For tight and black-box. [2]"
)
@click.option("--alpha", default="1", metavar="A", help="For black-box. [1]")
@click.option("--target", metavar="T", help="In place of the family's own.")
@domain_options
@click.pass_context
def command(
    context: click.Context, /, family: str, output: str | None, seed: int, **options: Any
) -> Exit:
    """Write an instance of a family, or test vectors.

    With FAMILY `vectors`, OUT is a folder, and the options from --problem on are those of `test`.
    """
    others = options.keys() - _OPTIONS_OF.get(family, {"size", *_FOR_ONE_INSTANCE})
    for option in context.command.params:
        if option.name in others and is_given(context, option.name):
            raise InputError(f"{option.opts[0]} does not apply to {family}")

    if family == "vectors":
        if output is None:
            raise InputError("name a folder for the vectors with -o")
        folder = folder_named("-o", output)
        with working(Control()) as control:
            count = write_vectors(folder, domain_of(options), seed, options["count"], control)
        say([f"wrote {counted(count, 'vector')} to {output}"])
        return Exit.OK

    format = format_for(output, options["to"], list(WRITERS))
    reserve([output], [])
    with located("--alpha"):
        alpha = to_amount(options["alpha"])
    with working(Control()) as control:
        control.begin("generating")
        instance = generate(family, options["size"], seed, options["q"], alpha)
        text = written(with_overrides(instance, options["target"]), format)
    emit(text, output)
    return Exit.OK
