"""The commands and their exit codes. A command's module is imported only when it runs."""

import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

import click

from partialcover.basics.messages import AmbiguousInput, InputWarning
from partialcover_checks import InputError

from .repeats import note_repeats
from .terminal import Exit, ask, complain, printing

_COMMANDS = ("solve", "check", "test", "prove", "generate", "convert", "export", "curve")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"{__package__}.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, arguments = super().resolve_command(ctx, args)
        if command and not ctx.resilient_parsing:
            note_repeats(command, arguments)
        return name, command, arguments

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _exiting_if_unread(), printing():  # For --help and --version.
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _exiting_if_unread():
            return super().invoke(ctx)


@contextmanager
def _exiting_if_unread() -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:  # Click would exit 1, which here says that a claim is false.
        raise click.exceptions.Exit(Exit.BROKEN_PIPE) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="partialcover")
def partialcover() -> None:
    """Solve Partial Cover with a checked proof, check any solver's answer, or test a solver.

    \b
    Exit codes: 0 all is well; 1 a claim is false; 2 bad input; 3 undecided;
    4 the target cannot be reached; 70 our own bug.
    """


def exit_code_of(arguments: Sequence[str]) -> int:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: complain(f"note: {message}")
        try:
            return int(partialcover.main(arguments, "partialcover", standalone_mode=False))
        except click.exceptions.NoArgsIsHelpError as error:
            with suppress(OSError):
                error.show()
            return Exit.BAD_INPUT
        except click.ClickException as error:
            complain(f"error: {error.format_message()}")
            return Exit.BAD_INPUT
        except AmbiguousInput as ambiguity:
            ask(ambiguity, arguments)
            return Exit.BAD_INPUT
        except InputError as error:
            complain(f"error: {error}")
            return Exit.BAD_INPUT
        except (click.Abort, KeyboardInterrupt):
            complain("interrupted")
            return Exit.INTERRUPTED
        except MemoryError:
            complain("undecided: out of memory")
            return Exit.UNDECIDED
        except Exception as error:
            traceback.print_exc()
            complain(f"this is a bug in partialcover, and no result is given: {error}")
            return Exit.OUR_BUG
