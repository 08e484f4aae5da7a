"""HiGHS's worker threads do not survive a fork, and a child must not wait for them."""

import os
import subprocess
import sys

import pytest

PROGRAM = """
import os, signal, sys
from random import Random

import highspy


def solve():
    import partialcover as pc
    from partialcover.search import tuning

    random = Random(0)
    instance = pc.from_sets({j: random.sample(range(60), 7) for j in range(40)})
    tuning.ROUNDS_BEFORE_MIP = 0
    assert pc.solve(instance, exact=True).status == "optimal"
    assert pc.solve(instance, budget=9, exact=True).status == "optimal"
    tuning.SIMPLEX_ROWS = 0
    assert pc.solve(instance, exact=True).status == "optimal"


def run_highs():
    highs, random = highspy.Highs(), Random(0)
    highs.silent()
    highs.setOptionValue("threads", 4)
    x = highs.addBinaries(15)
    for _ in range(40):
        highs.addConstr(x[random.sample(range(15), 3)].sum() >= 1)
    highs.minimize(x.sum())


globals()[sys.argv[1]]()
if not (child := os.fork()):
    signal.alarm(60)
    solve()
    os._exit(0)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")
@pytest.mark.parametrize("parent", ["solve", "run_highs"])
def test_a_forked_child_can_solve(parent):
    ran = subprocess.run([sys.executable, "-c", PROGRAM, parent], capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
