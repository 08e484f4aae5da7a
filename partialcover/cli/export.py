"""The `export` command, which checks a certificate and writes its proof for another tool."""

from typing import Any

import click

from partialcover.basics.control import Control
from partialcover.export.coq import check_name, coq
from partialcover.export.smt import smtlib
from partialcover.export.vipr import vipr
from partialcover.formats.answers import read_answer
from partialcover.formats.files.output import reserve
from partialcover.solving import judge
from partialcover_checks import InputError, Verified

from .options import answer_format_option, format_for, input_files, input_options, read_instance
from .terminal import Exit, complain, emit, working

_WRITERS = {"smt2": smtlib, "vipr": vipr, "v": coq}


@click.command("export")
@input_options
@click.argument("certificate")
@answer_format_option
@click.option("-o", "--output", metavar="OUT", help="[standard output]")
@click.option("--to", type=click.Choice(list(_WRITERS)), help="[by OUT's suffix, or smt2]")
def command(
    file: str,
    certificate: str,
    answer_format: str | None,
    output: str | None,
    to: str | None,
    **options: Any,
) -> Exit:
    """Write a certificate as SMT-LIB 2, VIPR or a Coq proof (.v)."""
    write = _WRITERS[format_for(output, to, list(_WRITERS))]
    if write is coq and output is not None:
        check_name(output)
    reserve([output], [certificate, *input_files(file, options)])
    with working(Control()) as control:
        instance = read_instance(file, control, options)
        answer = read_answer(certificate, instance, answer_format, options["encoding"])
        verdict = judge(instance, answer, "feasible", None, control)
        if not isinstance(verdict, Verified):
            complain(f"rejected: {verdict}")
            return Exit.FALSE_CLAIM
        if write is not smtlib and not instance.has_cover:
            _require_a_point_or_none(verdict)
        control.begin("writing")
        text = write(verdict)
    emit(text, output)
    return Exit.OK


def _require_a_point_or_none(result: Verified) -> None:
    """Refuse what VIPR and Coq cannot state: unboundedness, and feasibility within a tolerance."""
    if result.status == "unbounded":
        raise InputError("that a model is unbounded can be exported only as SMT-LIB")
    if result.status != "infeasible" and result.certificate.point is None:
        raise InputError(
            "these values are feasible only within the tolerance, which this format does not have; "
            "export the certificate that solve writes"
        )
