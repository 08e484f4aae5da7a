"""The `prove` command, which machine-checks the paper, the reference and the checker."""

import os
import re
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from typing import Any

import click

from partialcover.basics.control import Control
from partialcover_checks import InputError
from partialcover_proofs.findings import Finding
from partialcover_proofs.report import (
    TRUSTED,
    TRUSTED_IN_COQ,
    WHAT_COQ_ADDS,
    report_json,
    report_lines,
)

from .terminal import Exit, emit, say, winding_up, working


@click.command("prove")
@click.option("--deep", is_flag=True, help="Larger sizes, for many minutes.")
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Processes. [one for each core]")
@click.option("--shard", default="1/1", metavar="I/N", help="Do the I-th of N parts of the work.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@click.option("--coq", is_flag=True, help="Also build the Coq proofs, and list their theorems.")
def command(
    deep: bool, as_json: bool, jobs: int | None, shard: str, scheduler: str | None, coq: bool
) -> Exit:
    """Machine-check the paper, the reference and the checker."""
    part = _part(shard)
    if jobs and scheduler:
        raise InputError("give --jobs or --scheduler, not both")
    in_coq = _in_coq(jobs) if coq else []  # First, so that an unfit Coq wastes no other work.
    findings = _in_python(deep, jobs, part, scheduler) + in_coq
    trusted = [*TRUSTED, *(TRUSTED_IN_COQ if coq else ())]
    failed = any(finding.failure for finding in findings)
    if as_json:
        emit(report_json(findings, trusted))
    else:
        say([*report_lines(findings, trusted), *(() if coq or failed else WHAT_COQ_ADDS)])
    return Exit.FALSE_CLAIM if failed else Exit.OK


def _part(shard: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", shard)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise InputError(f"--shard: expected I/N with I from 1 to N, got {shard!r}")
    return int(match[1]), int(match[2])


def _in_coq(jobs: int | None) -> list[Finding]:
    from partialcover_proofs.coq.build import installed
    from partialcover_proofs.coq.theorems import prove_afresh

    if not installed():
        raise InputError("--coq needs Coq 8.16 or later, or Rocq 9: sudo apt-get install coq")
    with _proving() as report:
        return prove_afresh(jobs or os.cpu_count() or 1, report)


def _in_python(
    deep: bool, jobs: int | None, part: tuple[int, int], scheduler: str | None
) -> list[Finding]:
    from partialcover_proofs.plan import studies
    from partialcover_proofs.runner import prove

    with _proving() as report, _on_dask(scheduler) if scheduler else _local(jobs) as executor:
        return prove(studies(deep), executor, part, report)


@contextmanager
def _proving() -> Iterator[Callable[[str], None]]:
    """Give a function that reports progress. After a signal it raises, which cleans up the work.

    After a signal, the next report of progress unwinds the work, with its processes and files.

    An exception from the handler itself could be lost in one of Z3's destructors.
    """

    def report(detail: str) -> None:
        if control.interrupted:
            raise KeyboardInterrupt
        control.report(detail)

    with working(Control()) as control, winding_up(lambda: setattr(control, "interrupted", True)):
        control.begin("proving")
        try:
            yield report
        finally:
            report("done")  # A proof whose process got the signal too has not failed.


@contextmanager
def _local(jobs: int | None) -> Iterator[Executor]:
    executor: Executor = ThreadPoolExecutor(1)
    if (jobs := jobs or os.cpu_count() or 1) > 1:
        leave_ctrl_c_to_us = signal.SIGINT, signal.SIG_IGN
        executor = ProcessPoolExecutor(
            jobs, get_context("spawn"), signal.signal, leave_ctrl_c_to_us
        )
    try:
        yield executor
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def _on_dask(address: str) -> Iterator[Executor]:
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'dask[distributed]'") from None
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: cannot reach {address}: {error}") from None
    with client:
        yield client.get_executor(pure=False)
