"""Options that several commands share."""

from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import Any, TypeVar, get_args

import click

from partialcover.basics.control import Control
from partialcover.basics.messages import located
from partialcover.formats.answers import ANSWER_FORMATS
from partialcover.formats.files.source import read_text, suffix_of
from partialcover.formats.reading import FORMATS, read
from partialcover.problems.question import Requirement
from partialcover.problems.terms import on_terms
from partialcover_checks import InputError, Instance

Command = TypeVar("Command", bound=Callable[..., Any])

REQUIREMENTS = click.Choice(get_args(Requirement))


def together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def input_options(command: Command) -> Command:
    """FILE, and the options that `read_instance` takes."""
    return together(
        click.argument("file"),
        click.option(
            "--target", metavar="T", help="A profit, or a percentage. [the file's, or 100%]"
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
        click.option("--radius", metavar="R", help="How far a site reaches, inclusive."),
        click.option("--nodes", metavar="FILE", help="A table of id, profit, cost and radius."),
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
    )(command)


def read_instance(file: str, control: Control, options: dict[str, Any]) -> Instance:
    columns: dict[str, str] = {}
    for pair in ",".join(options["columns"]).split(",") if options["columns"] else ():
        role, equals, title = (part.strip() for part in pair.partition("="))
        if not equals or not title or (role in columns and role != "ignore"):
            raise InputError(f"--columns: expected ROLE=HEADER, with each role once, got {pair!r}")
        columns[role] = f"{columns[role]},{title}" if role in columns else title
    control.begin("reading")
    options["columns"] = columns
    lists = {key: options[key] for key in ("include", "exclude")}
    instance = read(file, **(options | dict.fromkeys(lists)))
    ids = {key: _set_ids(key, given, instance, options["encoding"]) for key, given in lists.items()}
    return on_terms(instance, **ids)


def _set_ids(key: str, given: Sequence[str], instance: Instance, encoding: str | None) -> list[str]:
    """Commas divide ids, and in an @FILE lines do too, unless a set has that very name."""
    sets, ids = set(instance.sets if given else ()), list[str]()
    for text in given:
        lines = [text]
        if text.startswith("@") and text not in sets:
            with located(f"--{key} {text}"):
                lines = read_text(text[1:], encoding).split("\n")
        for line in lines:
            whole = line if line in sets else line.strip()
            ids += [whole] if whole in sets else filter(None, map(str.strip, line.split(",")))
    return ids


answer_format_option = click.option(
    "--answer-format", type=click.Choice(ANSWER_FORMATS), help="If it cannot be told."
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
    if file == "-":
        raise InputError("--plot needs the name of a file")
    return format_for(file, None, ["png", "svg", "pdf"])
