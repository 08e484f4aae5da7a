"""Choosing the reader for a model object by its class, without importing any other library."""

from importlib import import_module

from partialcover_checks import InputError

from .snapshot import ModelSnapshot

_READERS = {
    ("pulp", "LpProblem"): ".pulp_models",
    ("pyomo", "BlockData"): ".pyomo_models",
    ("pyomo", "_BlockData"): ".pyomo_models",  # Its name before Pyomo 6.7.2.
    ("pyomo", "IBlock"): ".pyomo_models",  # pyomo.kernel, which that reader refuses by name.
    ("gurobipy", "Model"): ".gurobi_models",
    ("highspy", "Highs"): ".highs_models",
}


def is_model(value: object) -> bool:
    return _reader_of(value) is not None


def snapshot_of(model: object) -> ModelSnapshot:
    if (reader := _reader_of(model)) is None:
        raise InputError(
            "expected PuLP's LpProblem, Pyomo's ConcreteModel, gurobipy's Model or highspy's "
            f"Highs, got {type(model).__name__}"
        )
    snapshot: ModelSnapshot = import_module(reader, __package__).snapshot_of(model)
    return snapshot


def _reader_of(value: object) -> str | None:
    kinds = ((kind.__module__.partition(".")[0], kind.__name__) for kind in type(value).__mro__)
    return next((_READERS[kind] for kind in kinds if kind in _READERS), None)
