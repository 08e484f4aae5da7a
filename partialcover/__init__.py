"""A formally checked solver, certificate checker and test oracle for Partial Cover.

The names here and in `partialcover.testing` are the public interface.
"""

from partialcover_checks import CheckerError, InputError, Instance, Rejected, Verified

from .api import check, from_json, solve, solve_prize_collecting, to_json
from .basics.messages import InputWarning
from .formats.python_data import from_matrix, from_sets
from .formats.reading import read
from .problems.formulation import objective_value
from .problems.question import Undecided

__all__ = [
    "CheckerError",
    "InputError",
    "InputWarning",
    "Instance",
    "Rejected",
    "Undecided",
    "Verified",
    "check",
    "from_json",
    "from_matrix",
    "from_sets",
    "objective_value",
    "read",
    "solve",
    "solve_prize_collecting",
    "to_json",
]
