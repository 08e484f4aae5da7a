import json
from functools import cache
from importlib import import_module
from io import StringIO
from pathlib import Path

import pytest

from partialcover.gate import faults
from partialcover.gate.process import Run
from partialcover.generate.cases import cases
from partialcover.problems.kind import amount_of

VERDICTS = {}


def run_here(command, text, suffix, timeout, stop):
    """What `run_program` would give for a planted solver. One that gives up has timed out."""
    file, name = command[-2:]
    planted = getattr(import_module(f"gate.{Path(file).stem}"), name)
    try:
        solver = planted(json.loads(text))
        solver.out = out = StringIO()
        print(json.dumps(solver.answer()), file=out)
    except TimeoutError:
        return Run("time-out", b"", b"")
    except Exception as error:
        return Run(1, b"", repr(error).encode())
    return Run(0, out.getvalue().encode(), b"")


def remembered_fault(instance, answer, terms, control):
    key = instance, amount_of(instance), repr(answer), terms
    if key not in VERDICTS:
        VERDICTS[key] = faults.find_fault(instance, answer, terms, control)
    return VERDICTS[key]


@cache
def remembered_cases(domain, seed, count):
    return list(cases(domain, seed, count))


@pytest.fixture
def in_process(monkeypatch):
    """The whole campaign, but with no process to start, and no answer judged twice."""
    monkeypatch.setattr("partialcover.gate.solver_under_test.run_program", run_here)
    monkeypatch.setattr("partialcover.gate.solver_under_test.find_fault", remembered_fault)
    monkeypatch.setattr("partialcover.gate.campaign.cases", remembered_cases)
