"""An f-LMP algorithm for any matrix in which no element is in more than f sets (Section 2)."""

from .instance import Instance, Rational, Scaled
from .kolen import PrizeCollecting, in_integers, raise_duals


def primal_dual(instance: Instance, multiplier: Rational) -> PrizeCollecting:
    """Kolen's dual update with no reverse delete. Each y_i then pays for up to f tight sets."""
    scale, costs, penalties = in_integers(instance, multiplier)
    y, tight = raise_duals(instance.rows, costs, penalties)
    return PrizeCollecting.of(instance, multiplier, frozenset(tight), Scaled(y, scale))
