"""Running HiGHS so that it can be stopped. It is called only on the search's own thread."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, chain
from typing import Any

import highspy
import numpy as np

from partialcover.basics.control import Control
from partialcover_reference.instance import Instance

LARGEST = 10**9


def covering_lp(
    instance: Instance,
    objective: Sequence[float],
    side: Sequence[float],
    limit: float,
    upper: Sequence[float],
    sets: Sequence[int] | None = None,
) -> Any:
    """HiGHS, given the rows Ax + r ≥ 1 and then side·(r, x) ≤ limit. x is of these sets, or all."""
    elements = len(instance.rows)
    of_sets = instance.columns if sets is None else [instance.columns[j] for j in sets]
    members = [*([i] for i in range(elements)), *of_sets]
    columns = [
        [*rows, elements] if share else rows for rows, share in zip(members, side, strict=True)
    ]
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(columns), elements + 1
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = objective, [0.0] * len(columns), upper
    lp.row_lower_ = [1.0] * elements + [-np.inf]
    lp.row_upper_ = [np.inf] * elements + [limit]
    starts = np.array(list(accumulate(map(len, columns), initial=0)))
    values, shares = np.ones(starts[-1]), np.array(side)
    values[starts[1:][shares > 0] - 1] = shares[shares > 0]
    lp.a_matrix_.start_, lp.a_matrix_.value_ = starts.tolist(), values
    lp.a_matrix_.index_ = list(chain.from_iterable(columns))
    return quiet(lp)


def quiet(lp: Any) -> Any:
    """HiGHS with this LP, on one thread and with no log."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.passModel(lp)
    return highs


def run_to_optimum(highs: Any, control: Control, brief: bool = False) -> bool:
    """Whether HiGHS reports an optimum. A `brief` run does not listen for an interrupt."""

    def stop_when_told(event: Any) -> None:
        event.interrupt(control.interrupted)

    events = () if brief else (highs.cbSimplexInterrupt, highs.cbIpmInterrupt, highs.cbMipInterrupt)
    for event in events:
        event.subscribe(stop_when_told)
    highs.setOptionValue("time_limit", highs.getRunTime() + control.seconds_left)
    highs.run()
    for event in events:
        event.unsubscribe(stop_when_told)
    return is_optimal(highs)


def best_point(
    highs: Any, start: Sequence[float] | None, nodes: int, gap: float, control: Control
) -> Sequence[float] | None:
    """The best point of a MIP within so many nodes. Nothing that HiGHS says of it is believed."""
    highs.setOptionValue("mip_rel_gap", gap)
    highs.setOptionValue("mip_max_nodes", nodes)
    if start is not None:
        solution = highspy.HighsSolution()
        solution.col_value = start
        highs.setSolution(solution)
    run_to_optimum(highs, control)
    found = highs.getSolution()
    return found.col_value if found.value_valid else None


def is_optimal(highs: Any) -> bool:
    """Whether HiGHS holds an optimum, with its duals and basis. Any change takes those away."""
    return bool(highs.getModelStatus() == highspy.HighsModelStatus.kOptimal)


def in_units(numerators: Sequence[int], unit: Fraction) -> list[float]:
    """Each number divided by the unit, and capped at `LARGEST`. A unit of 0 gives that cap."""
    top, bottom = unit.as_integer_ratio()
    return [
        0.0 if not k else k * bottom / top if k * bottom < LARGEST * top else float(LARGEST)
        for k in numerators
    ]


def packed(lines: Sequence[Mapping[int, float]]) -> tuple[Any, ...]:
    """Rows or columns, as HiGHS takes them."""
    *starts, count = accumulate(map(len, lines), initial=0)
    return (
        count,
        np.array(starts, np.int32),
        np.fromiter(chain.from_iterable(lines), np.int32),
        np.fromiter(chain.from_iterable(line.values() for line in lines), float),
    )
