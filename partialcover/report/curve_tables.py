"""The two curves as tables of exact numbers, for the Python API."""

from collections.abc import Sequence
from fractions import Fraction

from partialcover.basics.numbers import simplest
from partialcover.formats.labels import set_labels
from partialcover_checks import Rational, Verified
from partialcover_checks.optimum import total_profit

from .budget_curve import BUDGET_COLUMNS
from .curve import CURVE_COLUMNS, Curve, points_and_slopes
from .explanation import Columns, columns_of


def curve_table(curve: Curve) -> Columns:
    rows = []
    for (coverage, cost, bound, sets), slope in points_and_slopes(curve):
        numbers = map(simplest, [coverage, _share(coverage, curve.total), cost, bound])
        rows.append([*numbers, sets, None if slope is None else simplest(slope)])
    return columns_of(CURVE_COLUMNS, rows)


def budget_table(results: Sequence[Verified]) -> Columns:
    rows = []
    for result in results:
        instance, chosen = result.instance, set(result.cover)
        share = _share(result.profit, total_profit(instance))
        numbers = [instance.budget or 0, result.profit, share, result.bound, result.cost]
        pairs = zip(instance.sets, set_labels(instance), strict=True)
        cover = [label for name, label in pairs if name in chosen]
        rows.append([*map(simplest, numbers), len(cover), cover])
    return columns_of(BUDGET_COLUMNS, rows)


def _share(part: Rational, whole: Rational) -> Rational:
    return Fraction(part, whole) if whole else 1
