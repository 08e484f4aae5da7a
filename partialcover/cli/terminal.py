"""Exit codes, messages, progress and Ctrl-C."""

import codecs
import re
import shlex
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from io import TextIOWrapper
from time import monotonic
from typing import IO, AnyStr

from partialcover.basics.control import Control
from partialcover.basics.messages import Question
from partialcover.basics.text import printable
from partialcover.formats.files.output import write_file
from partialcover_checks import InputError

_QUIET_SECONDS = 1.5
_IN_WORDS = {
    "≈": "about", "≤": "<=", "≥": ">=", "×": "x", "·": "*", "−": "-", "…": "...", "½": "1/2",
    "±": "+/-", "∞": "infinity", "α": "alpha", "δ": "delta", "Δ": "Delta", "ε": "epsilon",
    "λ": "lambda", "ρ": "rho", "Σ": "sum ",
}  # fmt: skip


class Exit(IntEnum):
    OK = 0
    FALSE_CLAIM = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    UNREACHABLE = 4
    OUR_BUG = 70
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def spell_out_symbols() -> None:
    """Where the console lacks one of our symbols it gets words, and for other letters escapes."""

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
    """For people, so in the terminal's own encoding."""
    _write(sys.stdout, "".join(f"{printable(line)}\n" for line in lines))


def emit(text: str, file: str | None = None) -> None:
    """To the file, or to standard output if there is none or it is "-". Either way in UTF-8."""
    if file is not None and file != "-":
        return write_file(file, text)
    if hasattr(sys.stdout, "buffer"):
        return _write(sys.stdout.buffer, text.encode("utf-8", "backslashreplace"))
    return _write(sys.stdout, text)


def _write(stream: IO[AnyStr], content: AnyStr) -> None:
    try:
        stream.write(content)
        stream.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"standard output cannot be written: {error.strerror}") from None


def complain(message: str) -> None:
    wipe = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(f"{wipe}partialcover: {unaccepting(printable(message))}", file=sys.stderr)


def ask(question: Question, arguments: Sequence[str]) -> None:
    """All the questions, and then a command that answers them."""
    for line in f"error: {question.lines[0]}", *question.later:
        complain(line)
    end = arguments.index("--") if "--" in arguments else len(arguments)
    words = ["partialcover", *arguments[:end], *question.answers, *arguments[end:]]
    if question.answers and all(map(str.isprintable, words)):
        complain(f"if {'each' if question.later else 'the'} first answer is right, run:")
        # Empty quotes break up the acceptance word, and the shell joins it again.
        parts = (re.split("(?i)(?<=v)(?=erified)", word) for word in words)
        print(*("''".join(map(shlex.quote, word)) for word in parts), file=sys.stderr)


def unaccepting(text: str) -> str:
    """Spell the acceptance word with an escape, so that no id can put it into a refusal."""
    return re.sub(r"(?i)v(?=erified)", lambda letter: f"\\u{ord(letter[0]):04x}", text)


@contextmanager
def working(control: Control) -> Iterator[Control]:
    """Long work shows its phase on a terminal, and nothing when standard error is piped."""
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
    """The first Ctrl-C ends the search, whose best result is then checked. The second ends all."""

    def on_interrupt(*_: object) -> None:
        control.interrupted = True
        signal.signal(signal.SIGINT, signal.default_int_handler)

    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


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
