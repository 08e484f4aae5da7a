"""The command line. Nothing slow is imported until Ctrl-C has a handler."""

import gc
import os
import signal
import sys
from collections.abc import Sequence

GC_THRESHOLD = 10_000_000
"""Makes garbage collection rare. A large instance is millions of lists, with no cycles to find."""


def main() -> None:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _quit)
    gc.set_threshold(GC_THRESHOLD)
    from .terminal import prepared_streams

    with prepared_streams():
        code = run()
    sys.exit(code)


def run(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code. Bad input is never a traceback."""
    from .commands import exit_code_of

    return exit_code_of(sys.argv[1:] if arguments is None else arguments)


def _quit(*_: object) -> None:
    """End the process at Ctrl-C, without an exception, which an import or destructor could swallow.

    Work that has something to clean up handles the signal itself.
    """
    try:
        os.write(2, b"\r\x1b[K" * os.isatty(2) + b"partialcover: interrupted\n")
    finally:
        os._exit(128 + signal.SIGINT)
