"""A program that stays running: it reads an instance a line, and prints an answer a line."""

import os
import subprocess
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from queue import Empty, Queue, SimpleQueue
from threading import Event, Thread
from time import monotonic
from typing import IO, cast

from .process import MAX_OUTPUT, POLL_SECONDS, Ending, Run, scratch_folder, started

_CHUNK = 2**16
_GRACE_SECONDS = 0.5
"""For a thread to finish with a pipe whose other end has been dealt with."""


class Stream:
    """One process. Once `is_open` is false it has been stopped, and takes no more.

    Each pipe has a thread, so neither can block us. Windows cannot select on a pipe.
    """

    def __init__(self, command: Sequence[str]) -> None:
        # SimpleQueue.get waits for ever if a signal handler outlasts its time-out.
        self._lines, self._chunks = SimpleQueue[bytes](), Queue[bytes]()
        self._wants_more, self._is_sent = SimpleQueue[bool](), Event()
        with ExitStack() as stack:
            folder = stack.enter_context(scratch_folder())
            self._log = stack.enter_context(Path(folder, "err").open("a+b", buffering=0))
            self._process = stack.enter_context(
                started(command, folder, subprocess.PIPE, subprocess.PIPE, self._log)
            )
            self._resources = stack.pop_all()
        self._threads = [Thread(target=work, daemon=True) for work in (self._write, self._read)]
        for thread in self._threads:
            thread.start()
        self.is_open = True

    def ask(self, line: str, timeout: float, stop: Event) -> Run:
        """Sends a line and waits for one. The run's ending is 0 if a line came back."""
        self._is_sent.clear()
        self._lines.put(line.encode())
        printed = bytearray()
        ending = self._listen(printed, monotonic() + timeout, stop)
        complaint = b""
        if logged := self._logged():
            self._log.seek(0)
            complaint = self._log.read(MAX_OUTPUT)
            self._log.truncate(0)
        if max(len(printed), logged) > MAX_OUTPUT:
            ending = "flood"
        if ending is not None or not self._is_sent.wait(_GRACE_SECONDS):
            self.close()
        return Run(ending or 0, bytes(printed[:MAX_OUTPUT]), complaint)

    def close(self) -> None:
        self.is_open = False
        self._lines.put(b"")
        self._wants_more.put(False)
        self._resources.close()
        for thread in self._threads:
            thread.join(_GRACE_SECONDS)

    def _listen(self, printed: bytearray, deadline: float, stop: Event) -> Ending | None:
        """Reads into `printed`. Gives None once a whole line is there, and otherwise the ending."""
        code, is_at_end = None, False
        while monotonic() < deadline and not stop.is_set():
            try:
                is_owed = code is not None and not is_at_end  # Its last words may be on the way.
                chunk = self._chunks.get(timeout=_GRACE_SECONDS if is_owed else POLL_SECONDS)
            except Empty:
                if code is not None:
                    return code
                if self._logged() > MAX_OUTPUT:
                    return "flood"
                code = self._process.poll()
                continue
            self._wants_more.put(True)
            printed += chunk
            is_at_end = not chunk
            if b"\n" in chunk or len(printed) > MAX_OUTPUT:
                return None
        return "time-out" if code is None else code

    def _logged(self) -> int:
        return os.fstat(self._log.fileno()).st_size

    def _write(self) -> None:
        pipe = cast(IO[bytes], self._process.stdin)
        while unsent := memoryview(self._lines.get()):
            with suppress(OSError, ValueError):  # The program has closed the pipe, or we have.
                while unsent:
                    unsent = unsent[pipe.write(unsent) :]
            self._is_sent.set()

    def _read(self) -> None:
        """Reads at most one chunk ahead, so that a solver cannot fill our memory between cases."""
        pipe = cast(IO[bytes], self._process.stdout)
        with suppress(OSError, ValueError):
            while chunk := pipe.read(_CHUNK):
                self._chunks.put(chunk)
                if not self._wants_more.get():
                    break
        self._chunks.put(b"")
