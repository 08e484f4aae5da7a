"""Choosing how to solve the LP from the size of the matrix."""

from partialcover_reference.instance import Instance

from . import tuning


def is_wide(model: Instance) -> bool:
    """Whether sets far outnumber elements. HiGHS is then given them by column generation."""
    elements = len(model.rows)
    return elements <= tuning.SIMPLEX_ROWS and elements * tuning.WIDE <= sum(
        map(bool, model.columns)
    )


def is_beyond_simplex(model: Instance) -> bool:
    """Whether the simplex method would be too slow from a cold start."""
    elements = len(model.rows)
    is_dense = elements * model.ones > tuning.SIMPLEX_WORK
    return elements > tuning.SIMPLEX_ROWS or (is_dense and not is_wide(model))
