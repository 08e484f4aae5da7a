"""Running a program on one instance, and leaving none of its processes behind."""

import os
import re
import shlex
import shutil
import signal
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from time import monotonic, sleep
from typing import IO, Literal, NamedTuple

import psutil

from partialcover_checks import InputError

MAX_OUTPUT = 16 * 2**20
POLL_SECONDS = 0.005
INSTANCE_FILE, ANSWER_FILE = "{}", "{answer-file}"

_MARK = "PARTIALCOVER_RUN"

Ending = int | Literal["time-out", "flood"]
"""The exit code, or why the program was stopped."""


class Run(NamedTuple):
    """What a solver did with one case."""

    ending: Ending
    stdout: bytes
    stderr: bytes
    answer_file: bytes | None = None


def mentions(command: Sequence[str], placeholder: str) -> bool:
    return any(placeholder in word for word in command)


def files_named_in(command: Sequence[str]) -> list[str]:
    """The files that a command may read, as in `solver.py`, `--model=m.bin` or `sh -c './s <x'`."""
    words = set(command)
    for word in command:
        with suppress(ValueError):  # It has an open quote, so it is no line for a shell.
            words.update(shlex.split(word))
    words.update([part for word in words for part in re.split(r"""[\s=,:;@<>|&()'"]""", word)])
    words.update([word.partition("=")[2] for word in words])
    words.update([shutil.which(word) or word for word in command[:1]])
    return sorted(os.path.abspath(word) for word in words if os.path.isfile(word))


def run_program(command: Sequence[str], text: str, suffix: str, timeout: float, stop: Event) -> Run:
    """Runs the command once, with no shell.

    The instance's text is in the file that replaces `{}`, or else on standard input.
    """
    with scratch_folder() as folder:
        names = f"instance{suffix}", "answer.sol", "out", "err"
        source, answer, out, err = (Path(folder, name) for name in names)
        source.write_text(text, encoding="utf-8")
        arguments = [
            word.replace(INSTANCE_FILE, str(source)).replace(ANSWER_FILE, str(answer))
            for word in command
        ]
        # Files, not pipes: a child that keeps one open cannot block us.
        with (
            open(os.devnull if mentions(command, INSTANCE_FILE) else source, "rb") as stdin,
            out.open("a+b") as stdout,
            err.open("a+b") as stderr,
        ):
            with started(arguments, folder, stdin, stdout, stderr) as process:
                ending = _wait(process, [stdout.fileno(), stderr.fileno()], timeout, stop)
            stdout.seek(0)
            stderr.seek(0)
            printed, complaint = stdout.read(MAX_OUTPUT), stderr.read(MAX_OUTPUT)
        # The files' names differ from run to run, and reports should not.
        for file, placeholder in (source, INSTANCE_FILE), (answer, ANSWER_FILE):
            complaint = complaint.replace(os.fsencode(file), placeholder.encode())
        if not answer.is_file():
            return Run(ending, printed, complaint)
        if answer.stat().st_size > MAX_OUTPUT:
            return Run("flood", printed, complaint)
        return Run(ending, printed, complaint, answer.read_bytes())


def scratch_folder() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="partialcover-", ignore_cleanup_errors=True)


@contextmanager
def started(
    arguments: Sequence[str],
    mark: str,
    stdin: IO[bytes] | int,
    stdout: IO[bytes] | int,
    stderr: IO[bytes],
) -> Iterator[subprocess.Popen[bytes]]:
    """Starts a process, and at the end of the block stops it and all that it started.

    `mark` must be unique to this run. It is put in the environment, to find processes that escape.
    """
    others = set(psutil.pids())
    try:
        process = subprocess.Popen(
            arguments,
            bufsize=0,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            env={**os.environ, _MARK: mark},
            start_new_session=True,
        )
    except OSError as error:
        raise InputError(f"cannot run {arguments[0]!r}: {error.strerror or error}") from None
    with process:
        try:
            yield process
        finally:
            _stop_family(process, mark, others)


def _wait(
    process: subprocess.Popen[bytes], outputs: list[int], timeout: float, stop: Event
) -> Ending:
    deadline = monotonic() + timeout
    while True:
        code = process.poll()
        if any(os.fstat(output).st_size > MAX_OUTPUT for output in outputs):
            return "flood"
        if code is not None:
            return code
        if monotonic() > deadline or stop.is_set():
            return "time-out"
        sleep(POLL_SECONDS)  # `stop.wait` holds a lock that a signal handler here would wait for.


def _stop_family(process: subprocess.Popen[bytes], mark: str, others: set[int]) -> None:
    """Kills its process group, its descendants, and any other process that carries the mark."""
    descendants = []
    if process.poll() is None:
        with suppress(psutil.Error):
            descendants = psutil.Process(process.pid).children(recursive=True)
    if hasattr(os, "killpg"):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
    strays = descendants + _marked(mark, others)
    for _ in range(100):  # One may fork between being found and being killed.
        for stray in strays:
            with suppress(psutil.Error):
                stray.kill()
        if not strays or not (strays := _marked(mark, others)):
            break


def _marked(mark: str, others: set[int]) -> list[psutil.Process]:
    """The processes that carry the mark, among those that began during the run."""
    found = []
    for pid in set(psutil.pids()) - others:
        with suppress(psutil.Error):
            if (candidate := psutil.Process(pid)).environ().get(_MARK) == mark:
                found.append(candidate)
    return found
