"""What HiGHS and SCIP make of a model's file."""

import highspy
import pyscipopt
import pytest


def highs_with(path):
    """HiGHS with this file read, and set to leave no gap."""
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_heuristic_run_feasibility_jump", False)  # It only takes time.
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    return highs


def optimum_of(highs, **tolerance):
    """Run HiGHS. Its optimum compares within a tolerance, and is None if nothing is feasible."""
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert highs.getModelStatus().name in ("kOptimal", "kModelEmpty")
    return pytest.approx(highs.getObjectiveValue(), **tolerance)


def highs_optimum(path):
    return optimum_of(highs_with(path))


def scip_with(path):
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    return scip
