"""Choosing how to solve the LP from the size of the matrix."""

from partialcover_reference.instance import Instance

from . import tuning


def is_wide(instance: Instance) -> bool:
    """Whether sets far outnumber elements. HiGHS is then given them by column generation."""
    elements = len(instance.rows)
    return elements <= tuning.SIMPLEX_ROWS and elements * tuning.WIDE <= sum(
        map(bool, instance.columns)
    )


def is_beyond_simplex(instance: Instance) -> bool:
    """Whether the simplex method would be too slow from a cold start."""
    elements = len(instance.rows)
    is_dense = elements * instance.ones > tuning.SIMPLEX_WORK
    return elements > tuning.SIMPLEX_ROWS or (is_dense and not is_wide(instance))
