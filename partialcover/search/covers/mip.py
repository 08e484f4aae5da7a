"""A cover within a budget, from a fixed number of nodes of HiGHS's own branch and cut."""

import highspy
import numpy as np

from .. import tuning
from ..floats.highs import run_to_optimum
from ..floats.program import Program
from ..state import BudgetSearch


def run(search: BudgetSearch) -> None:
    model, start, control = search.model, search.cover, search.control
    highs = Program(search.aim, start).for_highs()
    elements, sets = len(model.rows), len(model.costs)
    columns = np.arange(elements, elements + sets, dtype=np.int32)
    highs.changeColsBounds(sets, columns, np.zeros(sets), np.ones(sets))
    highs.changeColsIntegrality(sets, columns, np.ones(sets, np.uint8))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_max_nodes", tuning.MIP_NODES)
    covered, solution = model.covered(start), highspy.HighsSolution()
    solution.col_value = [float(i not in covered) for i in range(elements)] + [
        float(j in start) for j in range(sets)
    ]
    highs.setSolution(solution)
    with control.allowing(control.seconds_left / 2):  # The proof needs time too.
        run_to_optimum(highs, control)
    if (found := highs.getSolution()).value_valid:
        search.offer(frozenset(j for j, x in enumerate(found.col_value[elements:]) if x > 0.5))
