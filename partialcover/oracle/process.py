"""Running a program on one instance, and leaving none of its processes behind."""

import os
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from time import monotonic
from typing import Literal, NamedTuple

import psutil

from partialcover_checks import InputError

MAX_OUTPUT = 16 * 2**20

_MARK = "PARTIALCOVER_RUN"
_POLL_SECONDS = 0.005


class Run(NamedTuple):
    ending: int | Literal["time-out", "flood"]
    """The exit code, or why the program was stopped."""
    stdout: bytes
    stderr: bytes


def run_program(command: Sequence[str], text: str, suffix: str, timeout: float, stop: Event) -> Run:
    """With no shell. `{}` in the command is the instance's file; without it, that is stdin."""
    with TemporaryDirectory(prefix="partialcover-", ignore_cleanup_errors=True) as folder:
        source, out, err = (Path(folder, name) for name in (f"instance{suffix}", "out", "err"))
        source.write_text(text, encoding="utf-8")
        arguments = [word.replace("{}", str(source)) for word in command]
        by_name = arguments != list(command)
        # Files, not pipes: a child that keeps one open cannot block us.
        with (
            open(os.devnull if by_name else source, "rb") as stdin,
            out.open("a+b") as stdout,
            err.open("a+b") as stderr,
        ):
            others = set(psutil.pids())
            try:
                process = subprocess.Popen(
                    arguments,
                    stdin=stdin,
                    stdout=stdout,
                    stderr=stderr,
                    env={**os.environ, _MARK: folder},
                    start_new_session=True,
                )
            except OSError as error:
                raise InputError(f"cannot run {command[0]!r}: {error.strerror or error}") from None
            try:
                ending = _wait(process, [stdout.fileno(), stderr.fileno()], timeout, stop)
            finally:
                _stop_family(process, folder, others)
            stdout.seek(0)
            stderr.seek(0)
            # The file's name differs from run to run, and reports should not.
            complaint = stderr.read(MAX_OUTPUT).replace(os.fsencode(source), b"{}")
            return Run(ending, stdout.read(MAX_OUTPUT), complaint)


def _wait(
    process: subprocess.Popen[bytes], outputs: list[int], timeout: float, stop: Event
) -> int | Literal["time-out", "flood"]:
    deadline = monotonic() + timeout
    while True:
        code = process.poll()
        if any(os.fstat(output).st_size > MAX_OUTPUT for output in outputs):
            return "flood"
        if code is not None:
            return code
        if monotonic() > deadline or stop.wait(_POLL_SECONDS):
            return "time-out"


def _stop_family(process: subprocess.Popen[bytes], mark: str, others: set[int]) -> None:
    """Its process group, its descendants, and any that left both but carry this run's mark."""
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
    """Only processes that began during the run are looked at."""
    found = []
    for pid in set(psutil.pids()) - others:
        with suppress(psutil.Error):
            if (candidate := psutil.Process(pid)).environ().get(_MARK) == mark:
                found.append(candidate)
    return found
