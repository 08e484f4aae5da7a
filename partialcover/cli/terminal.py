"""Exit codes, messages, progress and Ctrl-C."""

import codecs
import os
import re
import shlex
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import IntEnum
from io import TextIOWrapper
from time import monotonic
from typing import IO, AnyStr

from partialcover.basics.control import Control
from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.signals import handling
from partialcover.basics.text import printable
from partialcover.formats.files.output import write_file
from partialcover_checks import InputError

_QUIET_SECONDS = 1.5
_ECHO_SECONDS = 1.0
"""A shell, or a wrapper such as `timeout`, may pass on a signal that has reached us already."""

_IN_WORDS = {
    "≈": "about", "≤": "<=", "≥": ">=", "×": "x", "·": "*", "−": "-", "…": "...", "½": "1/2",
    "±": "+/-", "∞": "infinity", "α": "alpha", "δ": "delta", "Δ": "Delta", "ε": "epsilon",
    "λ": "lambda", "ρ": "rho", "Σ": "sum ",
}  # fmt: skip


class Exit(IntEnum):
    """The command line's exit codes."""

    OK = 0
    FALSE_CLAIM = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    UNREACHABLE = 4
    OUR_BUG = 70
    INTERRUPTED = 130
    BROKEN_PIPE = 141


@contextmanager
def prepared_streams() -> Iterator[None]:
    """Prepare the process's standard streams, and flush them at the end.

    A closed standard output is replaced by a pipe that nobody reads.
    """
    # In this order, each gets the descriptor that was closed, so that no other file can.
    sys.stdin = sys.stdin or open(os.devnull)  # noqa: SIM115
    if sys.stdout is None:
        reading, writing = os.pipe()
        os.dup2(writing, reading)
        os.close(writing)
        sys.stdout = open(reading, "w")  # noqa: SIM115
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    _spell_out_symbols()
    yield
    for stream in sys.stdout, sys.stderr:
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and change the exit code.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _spell_out_symbols() -> None:
    """Where the console lacks a character, print a word for a symbol and an escape otherwise."""

    def in_words(error: UnicodeError) -> tuple[str, int]:
        if not isinstance(error, UnicodeEncodeError):
            raise error
        lacking = error.object[error.start]
        return _IN_WORDS.get(lacking, ascii(lacking)[1:-1]), error.start + 1

    codecs.register_error("in-words", in_words)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(errors="in-words")


def say(lines: Iterable[str]) -> None:
    """Print lines for a person, in the terminal's own encoding."""
    _write(sys.stdout, "".join(f"{printable(line)}\n" for line in lines))


def emit(content: str | bytes, file: str | None = None) -> None:
    """Write to the file, or to standard output if there is none or it is "-". Text is UTF-8."""
    if file is not None and file != "-":
        return write_file(file, content)
    data = content if isinstance(content, bytes) else content.encode("utf-8", "backslashreplace")
    if hasattr(sys.stdout, "buffer"):
        return _write(sys.stdout.buffer, data)
    return _write(sys.stdout, data.decode())


def _write(stream: IO[AnyStr], content: AnyStr) -> None:
    with printing():
        stream.write(content)
        stream.flush()


@contextmanager
def printing() -> Iterator[None]:
    """Turn a failure to write to standard output, other than a broken pipe, into `InputError`."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"standard output cannot be written: {error.strerror}") from None


def complain(message: str) -> None:
    """Print an error or a note to standard error."""
    wipe = "\r\x1b[K" if sys.stderr.isatty() else ""
    _to_stderr(f"{wipe}partialcover: {escape_verified(printable(message))}")


def _to_stderr(line: str) -> None:
    with suppress(OSError):  # There is nowhere left to say so, and the exit code must stand.
        print(line, file=sys.stderr)


def ask(ambiguity: AmbiguousInput, arguments: Sequence[str]) -> None:
    """Print a file's ambiguities, and then each possible reading with the command that gives it."""
    for line in f"error: {ambiguity.lines[0]}", *ambiguity.later:
        complain(line)
    end = arguments.index("--") if "--" in arguments else len(arguments)
    for options, result, is_complete in ambiguity.offers:
        words = ["partialcover", *arguments[:end], *options, *arguments[end:]]
        if is_complete and all(map(str.isprintable, words)):
            complain(f"to read {result}, run:")
            # Empty quotes break up the acceptance word, and the shell joins it again.
            parts = (re.split("(?i)(?<=v)(?=erified)", word) for word in words)
            _to_stderr(" ".join("''".join(map(shlex.quote, word)) for word in parts))
        else:
            number = "" if is_complete else ", with a number of your own"
            complain(f"to read {result}, add {shlex.join(options)}{number}")
    if ambiguity.may_have_more:
        complain("there may be other readings, which were not tried")


def escape_verified(text: str) -> str:
    """Escape the word "verified", so that no id can put it into a refusal for a script to find."""
    return re.sub(r"(?i)v(?=erified)", lambda letter: f"\\u{ord(letter[0]):04x}", text)


@contextmanager
def working(control: Control) -> Iterator[Control]:
    """Show the progress of this block on a terminal, and nothing if standard error is piped."""
    done = threading.Event()
    display = threading.Thread(target=_show_progress, args=(control, done), daemon=True)
    if sys.stderr.isatty():
        display.start()
    try:
        yield control
    finally:
        done.set()
        if display.is_alive():
            display.join()


@contextmanager
def stopping_early(control: Control) -> Iterator[None]:
    """Let a first Ctrl-C end the search, whose best result is then checked. A second one quits."""

    def on_interrupt(*_: object) -> None:
        control.interrupted = True
        signal.signal(signal.SIGINT, before if callable(before) else signal.default_int_handler)

    before = signal.getsignal(signal.SIGINT)
    signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def winding_up(wind_up: Callable[[], None]) -> Iterator[None]:
    """Call `wind_up` at Ctrl-C, a hang-up or a cancelled CI job. A later signal interrupts that."""
    times: list[float] = []

    def on_signal(_: int) -> None:
        times.append(monotonic())
        if len(times) == 1:
            wind_up()
        elif times[-1] - times[0] > _ECHO_SECONDS:
            raise KeyboardInterrupt

    with handling(on_signal):
        yield


def _show_progress(control: Control, done: threading.Event) -> None:
    start = monotonic()
    if done.wait(_QUIET_SECONDS):
        return
    from tqdm import tqdm

    with tqdm(bar_format="{desc}", leave=False, dynamic_ncols=True) as line:
        while True:
            elapsed = tqdm.format_interval(monotonic() - start)
            stopping = " (stopping; Ctrl-C again quits)" if control.interrupted else ""
            line.set_description_str(f"[{elapsed}] {printable(control.status)}{stopping}")
            if done.wait(0.2):
                return
