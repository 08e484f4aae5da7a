"""The algorithms of J. Mestre, "Lagrangian Relaxation and Partial Cover" (STACS 2008).

Exact, on the standard library alone, and a module for each step:

    instance → ordering → greedy_form → kolen → threshold (or megiddo) → merger_graph → merge

`separable` carries that to the applications; `black_box` and `primal_dual` are for Section 3.

Nothing here is checked. The `partialcover` package passes every answer through the checker.
"""

from .black_box import black_box
from .greedy_form import Cycle, GreedyForm, greedy_form
from .instance import Instance
from .kolen import PrizeCollecting, kolen
from .megiddo import megiddo
from .primal_dual import primal_dual
from .solver import Trace, solve
from .threshold import line_crossing

__all__ = [
    "Cycle",
    "GreedyForm",
    "Instance",
    "PrizeCollecting",
    "Trace",
    "black_box",
    "greedy_form",
    "kolen",
    "line_crossing",
    "megiddo",
    "primal_dual",
    "solve",
]
