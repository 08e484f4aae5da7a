"""A program that stays running: it reads an instance a line, and prints an answer a line."""

import os
import subprocess
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from select import select
from threading import Event
from time import monotonic
from typing import IO, cast

from .process import MAX_OUTPUT, POLL_SECONDS, Ending, Run, scratch_folder, started

_CHUNK = 2**16


class Stream:
    """One process. Once `is_open` is false it has been stopped, and takes no more."""

    def __init__(self, command: Sequence[str]) -> None:
        with ExitStack() as stack:
            folder = stack.enter_context(scratch_folder())
            self._log = stack.enter_context(Path(folder, "err").open("a+b", buffering=0))
            self._process = stack.enter_context(
                started(command, folder, subprocess.PIPE, subprocess.PIPE, self._log)
            )
            self._resources = stack.pop_all()
        self._input = cast(IO[bytes], self._process.stdin).fileno()
        self._output = cast(IO[bytes], self._process.stdout).fileno()
        os.set_blocking(self._input, False)
        self.is_open = True

    def ask(self, line: str, timeout: float, stop: Event) -> Run:
        """The ending is 0 if a line came back, or if the program ended with that code."""
        unsent, printed = bytearray(line.encode()), bytearray()
        ending = self._exchange(unsent, printed, monotonic() + timeout, stop)
        self._log.seek(0)
        complaint = self._log.read(MAX_OUTPUT)
        self._log.truncate(0)
        if ending is not None or unsent:
            self.close()
        return Run(ending or 0, bytes(printed[:MAX_OUTPUT]), complaint)

    def close(self) -> None:
        self.is_open = False
        self._resources.close()

    def _exchange(
        self, unsent: bytearray, printed: bytearray, deadline: float, stop: Event
    ) -> Ending | None:
        """None once a whole line is printed. Neither pipe can block us."""
        outputs = [self._output]
        while monotonic() < deadline and not stop.is_set():
            code = self._process.poll()  # Asked first, so that its last words are still read.
            readable, writable, _ = select(outputs, [self._input] * bool(unsent), [], POLL_SECONDS)
            if writable:
                with suppress(BlockingIOError):
                    del unsent[: self._written(unsent)]
            chunk = os.read(self._output, _CHUNK) if readable else b""
            printed += chunk
            if max(len(printed), os.fstat(self._log.fileno()).st_size) > MAX_OUTPUT:
                return "flood"
            if b"\n" in chunk:
                return None
            if not chunk and code is not None:
                return code
            if readable and not chunk:
                outputs.clear()
        return "time-out"

    def _written(self, unsent: bytearray) -> int:
        try:
            return os.write(self._input, unsent[:_CHUNK])
        except BrokenPipeError:
            return len(unsent)
