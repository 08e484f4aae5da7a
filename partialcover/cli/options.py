"""Options that several commands share."""

import os
from collections.abc import Callable, Sequence
from glob import escape, glob
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar, get_args

import click
from click.core import ParameterSource

from partialcover.basics.control import Control
from partialcover.basics.messages import located, note, strictly
from partialcover.basics.numbers import quoted
from partialcover.formats.files.source import read_text, suffix_of
from partialcover.formats.names import ANSWER_FORMATS, GRAPH_PROBLEMS
from partialcover.formats.options import SWITCHES, ReadSummary, column_roles
from partialcover.formats.overrides import with_overrides
from partialcover.formats.reading import FORMATS, options_from, read_file
from partialcover_checks import InputError, Instance
from partialcover_checks.verdict import Level

Command = TypeVar("Command", bound=Callable[..., Any])

REQUIREMENTS = click.Choice(get_args(Level))


def together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """Combine click's decorators into one, with the options listed in this order."""

    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def is_given(context: click.Context, option: str) -> bool:
    return context.get_parameter_source(option) is ParameterSource.COMMANDLINE


def input_options(command: Command) -> Command:
    """Add to a command the argument FILE, and the options that `read_instance` takes."""
    return together(
        click.argument("file"),
        click.option(
            "--target",
            metavar="T",
            help="A profit, a percentage, or 'reachable'. [the file's, or 100%]",
        ),
        click.option("--budget", metavar="B", help="Cover the most for at most this cost."),
        click.option(
            "--include",
            metavar="IDS",
            multiple=True,
            help="Sets that must be chosen: a,b or @FILE.",
        ),
        click.option("--exclude", metavar="IDS", multiple=True, help="Sets that must not be."),
        click.option(
            "--format",
            type=click.Choice(FORMATS),
            metavar="NAME",
            help=f"If it cannot be told: {', '.join(FORMATS)}.",
        ),
        click.option(
            "--graph", type=click.Choice(GRAPH_PROBLEMS), help="What to cover in a graph."
        ),
        click.option("--pairs", metavar="FILE", help="Separate these pairs by cutting a tree."),
        click.option("--radius", metavar="R", help="How far a site reaches, inclusive."),
        click.option("--at-least", metavar="T", help="The least score that covers, inclusive."),
        click.option(
            "--nodes",
            metavar="FILE",
            multiple=True,
            help="A table of id, profit, cost, radius and so on.",
        ),
        click.option(
            "--columns",
            metavar="ROLE=HEADER,...",
            multiple=True,
            help="What a table's columns are.",
        ),
        click.option(
            "--encoding", metavar="NAME", help="For text that is not Unicode, such as cp1250."
        ),
        click.option(
            "--decimal", type=click.Choice([".", ","]), help="The decimal mark in a table."
        ),
        digits_option,
        click.option(
            "--prize-collecting", is_flag=True, help="A plain file has λ in the target's place."
        ),
        *(
            click.option(f"{yes}/{no}", name, default=None, help=meaning)
            for name, (yes, no, meaning) in SWITCHES.items()
        ),
        strict_option,
    )(command)


def _enter_strictly(context: click.Context, _: click.Parameter, is_strict: bool) -> None:
    """Apply --strict to the whole command, so that it holds for answers too."""
    context.with_resource(strictly(is_strict))


def input_files(file: str, options: dict[str, Any]) -> list[str | None]:
    """Every file that `read_instance` may read, so that no output replaces one."""
    lists = [text[1:] for text in (*options["include"], *options["exclude"]) if text[:1] == "@"]
    members = glob(os.path.join(escape(file), "*")) if file != "-" else []  # Of a folder.
    return [file, *members, *options["nodes"], options["pairs"], *lists]


def read_instance(file: str, control: Control, options: dict[str, Any]) -> Instance:
    return read_with_summary(file, control, options)[0]


def read_with_summary(
    file: str, control: Control, options: dict[str, Any]
) -> tuple[Instance, ReadSummary]:
    keys = ("radius", "at_least", "nodes", "encoding", "decimal", "digits", *SWITCHES)
    given = {key: options[key] for key in (*keys, "prize_collecting", "graph", "pairs")}
    reading = options_from(columns=column_roles(options["columns"], {}), **given)
    if [name for name in input_files(file, options) if name == "-"][1:]:
        raise InputError("only one file can be standard input")
    control.begin("reading")
    instance = read_file(file, options["format"], reading, options["target"])
    lists = {
        key: _set_ids(key, options[key], instance, options["encoding"])
        for key in ("include", "exclude")
    }
    return with_overrides(instance, options["target"], options["budget"], **lists), reading.summary


def _set_ids(key: str, given: Sequence[str], instance: Instance, encoding: str | None) -> list[str]:
    """The ids in values of --include or --exclude.

    They are split at commas, and in an @FILE at lines too, unless a set has that very name.
    """
    sets, ids = set(instance.sets if given else ()), list[str]()
    for text in given:
        lines = [text]
        if text.startswith("@") and text not in sets:
            with located(f"--{key} {text}"):
                lines = read_text(text[1:], encoding).split("\n")
        if not "".join(lines).strip():
            note(f"--{key} {quoted(text)} names no set")
        for line in lines:
            whole = line if line in sets else line.strip()
            ids += [whole] if whole in sets else filter(None, map(str.strip, line.split(",")))
    return ids


answer_format_option = click.option(
    "--answer-format",
    type=click.Choice(ANSWER_FORMATS),
    metavar="NAME",
    help="If it cannot be told: json, pace, mip; or ids, vector, flags, from-0 or from-1, "
    "perhaps after count+, cost+ or line+.",
)
digits_option = click.option(
    "--digits",
    metavar="N|all",
    help="Round a model's numbers to N significant digits, or take each as written.",
)
strict_option = click.option(
    "--strict",
    is_flag=True,
    expose_value=False,
    callback=_enter_strictly,
    help="Refuse a file rather than assume anything, or leave a column unread.",
)
verbose_option = click.option(
    "-v", "--verbose", is_flag=True, help="Also show exact numbers, the LP and each claim."
)
time_limit_option = click.option(
    "--time-limit", type=float, metavar="S", help="Stop searching after this many seconds."
)


def format_for(output: str | None, stated: str | None, known: list[str]) -> str:
    """The format named by --to or by the output's suffix, or the first for standard output."""
    if stated is not None or output in (None, "-"):
        return stated or known[0]
    if (suffix := suffix_of(output or "")[1:]) not in known:
        raise InputError(f"{output}: the name must end in one of .{', .'.join(known)}")
    return suffix


def picture_format(file: str) -> str:
    if find_spec("matplotlib") is None:
        raise InputError("--plot needs matplotlib: pip install matplotlib")
    return format_for(file, "svg" if file == "-" else None, ["png", "svg", "pdf"])


def folder_named(option: str, name: str) -> Path:
    if name == "-":
        raise InputError(f"{option}: a folder cannot be standard output; ./- is one of that name")
    if Path(name).exists() and not Path(name).is_dir():
        raise InputError(f"{option}: {name} is not a folder")
    return Path(name)
