"""The command line. A command's module is imported only when that command runs."""

import gc
import os
import sys
import traceback
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import click

from partialcover.basics.messages import InputWarning, Question
from partialcover_checks import InputError

from .terminal import Exit, ask, complain, spell_out_symbols

GC_THRESHOLD = 10_000_000
"""A large instance is millions of lists with no cycles, and looking for some takes seconds."""

_COMMANDS = ("solve", "check", "test", "prove", "generate", "convert", "export", "curve")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:  # Click would exit 1, which here says that a claim is false.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return Exit.BROKEN_PIPE


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="partialcover")
def partialcover() -> None:
    """Solve Partial Cover with a checked proof, check any solver's answer, or test a solver.

    \b
    Exit codes: 0 all is well; 1 a claim is false; 2 bad input; 3 undecided;
    4 the target cannot be reached; 70 our own bug.
    """


def run(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code. Bad input is never a traceback."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: complain(f"note: {message}")
        try:
            return int(partialcover.main(arguments, "partialcover", standalone_mode=False))
        except click.exceptions.NoArgsIsHelpError as error:
            error.show()
            return Exit.BAD_INPUT
        except click.ClickException as error:
            complain(f"error: {error.format_message()}")
            return Exit.BAD_INPUT
        except Question as question:
            ask(question, sys.argv[1:] if arguments is None else arguments)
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


def main() -> None:
    gc.set_threshold(GC_THRESHOLD)
    spell_out_symbols()
    sys.exit(run())
