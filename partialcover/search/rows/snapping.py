"""The exact point that a solver's printed values most likely stand for."""

from fractions import Fraction

from partialcover.basics.numbers import simplest
from partialcover_checks import Rational
from partialcover_checks.feasibility import check_feasible
from partialcover_checks.model import Model, Terms
from partialcover_checks.refutation import Refuted
from partialcover_checks.tolerance import StatedValue, as_meant, exactly

from . import tuning


def exact_point(model: Model, values: Terms) -> Terms | None:
    """Simple fractions, such as 1/3 for 0.333333, or else the values themselves, if feasible."""
    meant = as_meant(model, values)
    as_written = {name: x.value for name, x in meant.items() if x.value}
    simple = {name: _simplest_near(meant[name]) for name in as_written}
    for point in [simple, as_written][: 1 + (simple != as_written)]:
        try:
            check_feasible(model, exactly(model, point))
        except Refuted:
            continue
        return point
    return None


def _simplest_near(x: StatedValue) -> Rational:
    if x.value.denominator <= tuning.SNAPPED_DENOMINATOR:
        return x.value
    near = Fraction(x.value).limit_denominator(tuning.SNAPPED_DENOMINATOR)
    return simplest(near) if abs(near - x.value) * tuning.SNAPPED_DOUBTS <= x.doubt else x.value
