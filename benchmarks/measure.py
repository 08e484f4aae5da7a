"""Timing whole processes, and the peers that we are measured against."""

import os
import platform
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

import highspy
import z3

from partialcover import Instance
from partialcover.export.mip_files import mps
from partialcover_reference.instance import transpose


class Timing(NamedTuple):
    seconds: float
    gigabytes: float = 0.0
    value: float | None = None
    """A peer's objective, if it finished."""


def run_process(*command: object, repeats: int = 1) -> Timing:
    """The median of the repeats. The command must succeed."""
    timings = []
    for _ in range(repeats):
        start = perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, process.args)
        unit = 1 if sys.platform == "darwin" else 1024
        timings.append(Timing(perf_counter() - start, usage.ru_maxrss * unit / 1e9))
    return sorted(timings)[repeats // 2]


def run_ours(*arguments: object, repeats: int = 1) -> Timing:
    return run_process(sys.executable, "-m", "partialcover", *arguments, repeats=repeats)


def run_highs(
    instance: Instance, folder: Path, limit: float, lp_solver: str | None = None
) -> Timing:
    """The MIP, or the LP by this method. Only the solving is timed, and not the reading."""
    (file := folder / "model.mps").write_text(mps(instance))
    highs: Any = highspy.Highs()
    highs.silent()
    highs.readModel(str(file))
    options = {"time_limit": float(limit), "mip_rel_gap": 0.0}
    for option, value in options.items():
        highs.setOptionValue(option, value)
    if lp_solver is not None:
        highs.setOptionValue("solve_relaxation", True)
        highs.setOptionValue("solver", lp_solver)
    start = perf_counter()
    highs.run()
    finished = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return Timing(perf_counter() - start, value=highs.getObjectiveValue() if finished else None)


def run_z3_optimize(instance: Instance, limit: float) -> Timing:
    """As weighted MaxSAT with one pseudo-Boolean constraint. For integer costs and profits."""
    optimizer = z3.Optimize()
    optimizer.set("timeout", int(1000 * limit))
    chosen = [z3.Bool(f"x{j}") for j in range(len(instance.sets))]
    rows = transpose(instance.covers, len(instance.elements))
    covered = [z3.Or([chosen[j] for j in row]) for row in rows]
    optimizer.add(
        z3.PbGe(list(zip(covered, instance.profits, strict=True)), -(-instance.target // 1))
    )
    for x, cost in zip(chosen, instance.costs, strict=True):
        objective = optimizer.add_soft(z3.Not(x), cost)
    start = perf_counter()
    finished = optimizer.check() == z3.sat
    return Timing(perf_counter() - start, value=objective.value().as_long() if finished else None)


def machine() -> str:
    cpu, listing = platform.processor(), Path("/proc/cpuinfo")
    for line in listing.read_text().splitlines() if listing.exists() else ():
        if line.startswith("model name"):
            cpu = line.partition(":")[2].strip()
    libraries = f"HiGHS {version('highspy')}, Z3 {version('z3-solver')}"
    software = f"{platform.system()}, Python {platform.python_version()}, {libraries}"
    return f"{cpu}, {os.cpu_count()} cores, {software}"
