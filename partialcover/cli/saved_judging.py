"""The options by which a saved fault was judged, read back from its folder's script.

A shrunk instance is often of a simpler problem than the one that was tested, and that problem's
default contract could pass the very answer that failed.
"""

import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import click

from partialcover.basics.messages import located
from partialcover.basics.numbers import plain
from partialcover.formats.files.source import read_text
from partialcover.gate.contracts import Contract
from partialcover_checks import InputError
from partialcover_checks.verdict import Level

from .options import is_given

_ADVICE = "give --require or --ratio"


class Judging(NamedTuple):
    """The options of `test` that decide whether an answer is a fault."""

    require: Level | None
    ratio: str | None
    certified: bool
    strict: bool
    timeout: float


def adopt_saved_judging(context: click.Context, scripts: Sequence[Path]) -> Judging:
    """Fills in the options that were not given, unless the user has chosen a contract."""
    if not any(is_given(context, option) for option in ("require", "ratio", "problem")):
        for option, value in _common_judging(context.command, scripts)._asdict().items():
            if not is_given(context, option):
                context.params[option] = value
    return Judging(*(context.params[option] for option in Judging._fields))


def _common_judging(command: click.Command, scripts: Sequence[Path]) -> Judging:
    first = _judging_in(command, scripts[0])
    for script in scripts[1:]:
        if _judging_in(command, script) != first:
            raise InputError(
                f"--replay: {scripts[0].parent} and {script.parent} were judged by different "
                f"options; replay them apart, or {_ADVICE}"
            )
    return first


def _judging_in(command: click.Command, script: Path) -> Judging:
    """The script is parsed as the command's own arguments are, and is never run."""
    with located(str(script)):
        text = read_text(str(script))
        try:
            program, name, *arguments = shlex.split(text, comments=True)
            if (program, name) != ("partialcover", command.name):
                raise ValueError
            given = command.make_context(name, arguments, help_option_names=[]).params
        except (ValueError, click.UsageError):
            raise InputError(f"this is not the command that a test saved; {_ADVICE}") from None
        contract = Contract.of(given["problem"], given["require"], given["ratio"])
    ratio = contract.ratio if isinstance(contract.ratio, str | None) else plain(contract.ratio)
    return Judging(contract.require, ratio, given["certified"], given["strict"], given["timeout"])
