"""The constants that pick a path in the checker, each with a value that sends small inputs the
way that large ones go."""

import pytest

SWITCHES = {
    "envelope._MANY_LEAVES": 1,
    "envelope._IDLE_SHARE": 0,
    "envelope._PARTS": 2,
    "envelope._LONG_ROWS": 1,
    "greedy_encoding._TALL": 0,
    "greedy_encoding._WINDOW": 2,
    "prover._BATCH_CHARACTERS": 500,
    "prover._BATCHES_AHEAD": 0,
    "smtlib._BATCH": 2,
}


def switch(monkeypatch, names):
    for name in names:
        monkeypatch.setattr(f"partialcover_checks.{name}", SWITCHES[name])


@pytest.fixture(autouse=True, params=["as shipped", "switched"])
def both_sides(request, monkeypatch):
    """A module that imports this runs each of its tests twice."""
    switch(monkeypatch, SWITCHES if request.param == "switched" else ())


ROW_SWITCHES = {
    "HUGE": 10**9,
    "LINE_BITS": 2,
    "GOAL_BITS": 1,
    "WHOLE": 0.1,
    "ROUNDING_ERROR": 1e-3,
    "NO_DUAL": 1e-2,
    "DUAL_BITS": 3,
    "MONOTONE_BITS": 0,
    "SHRINK_BITS": 1,
    "NEAR_THE_LP": 0,
    "SIMPLE_DENOMINATOR": 1,
    "SNAPPED_DENOMINATOR": 1,
    "SNAPPED_DOUBTS": 1,
    "ROOT_SHARE": 0,
    "MIP_SHARE": 0,
    "CUT_SHARE": 0,
    "FIRST_MIP_NODES": 1,
    "MIP_GROWTH": 2,
    "SPLITS_A_MIP_NODE": 0.01,
    "BRIEF_SPLITS": 0,
    "ROW_CUTS": 1,
    "CUT_ENTRIES_SHARE": 100,
    "FEW_CUT_ENTRIES": 0,
    "CUTS_A_ROW": 0,
    "MOST_DIVISORS": 1,
    "MOST_TIMES": 1,
    "LEAST_DEPTH": 10,
    "LARGEST_IN_A_CUT": 1,
    "STALLED_ROUNDS": 0,
    "LEAST_CUT_GAIN": 1,
    "WORTH_KEEPING": 2,
    "LEAST_IN_A_PART": 1,
}
"""The same for the search on a model's own rows. `test_any_rows.py` moves these."""
