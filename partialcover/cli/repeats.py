"""Warning when an option that takes one value is given several, of which the last is kept."""

import shlex
from collections.abc import Sequence

import click

from partialcover.basics.messages import remark


def note_repeats(command: click.Command, arguments: Sequence[str]) -> None:
    """Warn of each value that a later one replaces.

    Click keeps only the last, so the arguments are parsed again with every option a list.
    """
    options = [param for param in command.params if isinstance(param, click.Option)]
    lists = click.Command(
        command.name,
        params=[*map(_as_list, options), click.Argument(["operands"], nargs=-1)],
        context_settings=command.context_settings,
    )
    given = lists.make_context(command.name, list(arguments), resilient_parsing=True).params
    for option in options:
        values = given.get(option.name or "") or ()
        if not option.multiple and len(set(values)) > 1:
            *dropped, kept = (_as_typed(option, value) for value in values)
            dropped = [typed for typed in dict.fromkeys(dropped) if typed != kept]
            remark(f"{kept} takes the place of {' and '.join(dropped)}")


def _as_list(option: click.Option) -> click.Option:
    switch = [f"{option.opts[0]}/{no}" for no in option.secondary_opts]
    names = [option.name or "", *(switch or option.opts)]
    return click.Option(names, multiple=True, is_flag=option.is_flag or None, default=())


def _as_typed(option: click.Option, value: str | bool) -> str:
    if isinstance(value, bool):
        return (option.opts if value else option.secondary_opts)[0]
    return shlex.join([option.opts[-1], value])
