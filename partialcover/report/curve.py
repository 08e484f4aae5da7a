"""Cost against coverage, for all targets.

Each of Kolen's covers is the cheapest way to reach its own profit. They are the corners of the
LP's curve, and the slope between two is the λ at which Kolen changes from one to the other.
"""

from collections.abc import Iterator
from fractions import Fraction
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.basics.numbers import approximate, plain
from partialcover.basics.text import aligned, counted, csv_text, percent
from partialcover.problems.goal import Goal
from partialcover.problems.positions import dual_of, to_reference, with_ids
from partialcover.problems.remainder import Remainder
from partialcover.search.assistant import Searcher
from partialcover.solving import solve_checked
from partialcover_checks import Certificate, Instance, Rational, Verified
from partialcover_checks.instance import with_target
from partialcover_checks.verdict import accepted
from partialcover_reference import PrizeCollecting

CURVE_COLUMNS = "coverage share cost lower_bound sets lambda"
BREAKPOINTS = 500
"""The default for the most breakpoints to find."""

_ALWAYS_EXACT = 16
"""With this few sets, proving the optimum takes no time."""


class CurvePoint(NamedTuple):
    """A checked point of the curve: this coverage can be had at `cost`, and not below `bound`."""

    coverage: Rational
    cost: Fraction
    bound: Fraction
    sets: int

    @classmethod
    def of(cls, result: Verified) -> "CurvePoint":
        return cls(result.instance.target, result.cost, result.lower_bound, len(result.cover))


class Curve(NamedTuple):
    """Cost against coverage, at the LP's `breakpoints` and at the `tenths` of the reachable profit.

    There are breakpoints only if the matrix is totally balanced. `is_complete` says that all were
    found.
    """

    total: Fraction
    reachable: Fraction
    breakpoints: list[CurvePoint]
    is_complete: bool
    tenths: list[CurvePoint]


def cost_curve(instance: Instance, most_points: int, exact: bool, control: Control) -> Curve:
    rest = Remainder(with_target(instance, 0))
    numbered = to_reference(rest.instance)
    form, points, is_complete = reference.greedy_form(numbered), list[CurvePoint](), False
    if isinstance(form, reference.GreedyForm):
        corners, is_complete = _corners(form.instance, most_points, control)
        control.begin("checking")
        for answer in corners:
            control.report(f"breakpoint {len(points) + 1} of {len(corners)}")
            claims = Certificate(status="optimal", cover=sorted(answer.cover), dual=dual_of(answer))
            proof = rest.restated(with_ids(claims, instance, form.order))
            at_corner = with_target(instance, answer.profit + rest.earned)
            points.append(CurvePoint.of(accepted(at_corner, proof, Searcher(Control()))))
    total, reachable = numbered.total_profit + rest.earned, numbered.reachable_profit + rest.earned
    return Curve(
        total, reachable, points, is_complete, _tenths(instance, reachable, exact, control)
    )


def goal_on_a_curve(instance: Instance, exact: bool) -> Goal | None:
    return Goal(1) if exact or len(instance.sets) <= _ALWAYS_EXACT else None


def _tenths(
    instance: Instance, reachable: Fraction, exact: bool, control: Control
) -> list[CurvePoint]:
    """Solve each tenth from the top down, from the cover above it, so less never costs more."""
    control.begin("solving")
    goal = goal_on_a_curve(instance, exact)
    results: list[Verified] = []
    for k in range(10, 0, -1):
        control.report(f"{10 * k}%")
        at_tenth, hint = (
            with_target(instance, reachable * k / 10),
            results[-1].cover if results else None,
        )
        results.append(solve_checked(at_tenth, Control(), goal, hint).result)
    return [CurvePoint.of(result) for result in reversed(results)]


def _corners(
    instance: reference.Instance, most: int, control: Control
) -> tuple[list[PrizeCollecting], bool]:
    """Find Kolen's covers at the curve's corners, and say whether they are all.

    Kolen is run at the slope between two neighbours, widest gap first, until no new cover appears.
    """
    control.begin("finding breakpoints")
    first, last = (
        reference.kolen(instance, 0),
        reference.kolen(instance, instance.saturating_multiplier),
    )
    found = {first.profit: first, last.profit: last}
    gaps = [(Fraction(0), first.profit, last.profit)] if first.profit < last.profit else []
    while gaps and len(found) < most:
        _, left, right = heappop(gaps)
        slope = (found[right].cost - found[left].cost) / (right - left)
        middle = reference.kolen(instance, slope)
        if middle.cost < found[left].cost + slope * (middle.profit - left):
            found[middle.profit] = middle
            control.report(str(len(found)))
            for low, high in (left, middle.profit), (middle.profit, right):
                heappush(gaps, ((low - high) * (found[high].cost - found[low].cost), low, high))
    return [found[profit] for profit in sorted(found)], not gaps


def points_and_slopes(curve: Curve) -> list[tuple[CurvePoint, Fraction | None]]:
    """All the points by rising coverage. Each breakpoint but the first has the slope λ up to it."""
    slopes = {
        point: (point.cost - before.cost) / (point.coverage - before.coverage)
        for before, point in pairwise(curve.breakpoints)
    }
    points = {point.coverage: point for point in [*curve.tenths, *curve.breakpoints]}
    return [(point, slopes.get(point)) for point in sorted(points.values())]


def curve_csv(curve: Curve) -> str:
    rows = (
        [*_cells(curve, point), "" if slope is None else plain(slope)]
        for point, slope in points_and_slopes(curve)
    )
    return csv_text(CURVE_COLUMNS.split(), rows)


def curve_lines(curve: Curve) -> Iterator[str]:
    """The table and summary to print. Of tenths that cost the same, only the highest is shown."""
    rows = {point.cost: _cells(curve, point) for point in curve.tenths}.values()
    yield from aligned([["coverage", "share", "cost", "proved bound", "sets"], *rows])
    *_, most, everything = curve.tenths
    low, high = max(everything.bound - most.cost, Fraction(0)), everything.cost - most.bound
    price = plain(high) if low == high else f"between {plain(low)} and {plain(high)}"
    share = (
        f", {approximate(100 * high / everything.cost, 3)}% of the whole" if low == high > 0 else ""
    )
    of_what = "" if curve.reachable == curve.total else " of what can be covered"
    yield f"The last 10%{of_what} costs {price}{share}."
    if not curve.breakpoints:
        yield "The matrix is not totally balanced, so the curve has the tenths alone."
    else:
        extent = "" if curve.is_complete else " (there may be more; see --points)"
        count = counted(len(curve.breakpoints), "breakpoint")
        yield f"{count}{extent}, each proved optimal; -o writes them."


def _cells(curve: Curve, point: CurvePoint) -> list[str]:
    share = percent(point.coverage, curve.total)
    return [plain(point.coverage), share, plain(point.cost), plain(point.bound), str(point.sets)]
