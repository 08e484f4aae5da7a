"""Solvers with the mistakes that people make. `catch_wrong_solvers.py` runs the gate on them.

Each is a subclass of a right solver, and its docstring is its mistake. `witnesses/` has an instance
for each, on which brute force shows it to be wrong. The hunt was tuned on all but those in
`held_out.py`, if there is such a module.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from . import applications, exact, greedy, primal_dual
from .solver import Solver

RIGHT: list[type[Solver]] = [
    greedy.Greedy,
    greedy.BudgetedGreedy,
    exact.TakeOrLeave,
    exact.ByElement,
    primal_dual.GuessingPrimalDual,
    primal_dual.Kolen,
    applications.GargVaziraniYannakakis,
    applications.StabbingByFrequency,
]


def _wrong_in(*modules: ModuleType) -> list[type[Solver]]:
    return [
        solver
        for module in modules
        for solver in vars(module).values()
        if getattr(solver, "__module__", None) == module.__name__
        and solver not in (*RIGHT, applications.RaisingDuals)
    ]


_HELD_OUT = f"{__name__}.held_out"

TUNED_ON = _wrong_in(greedy, exact, primal_dual, applications)
HELD_OUT = _wrong_in(import_module(_HELD_OUT)) if find_spec(_HELD_OUT) else []
