"""How a target, a budget and λ each measure a cover against the best one."""

from fractions import Fraction

from .certificate import Certificate
from .exact import Rational, as_integers
from .instance import Instance


def total_profit(instance: Instance) -> Fraction:
    whole, unit = as_integers(instance.profits)
    return Fraction(sum(whole), unit)


def value_of(instance: Instance, claims: Certificate[str]) -> Fraction:
    """The cost with any penalties, or with a budget the profit, as these claims state them."""
    cost, profit = Fraction(claims.cost or 0), Fraction(claims.profit or 0)
    if instance.multiplier is not None:
        return cost + instance.multiplier * (total_profit(instance) - profit)
    return cost if instance.budget is None else profit


def bound_claimed(instance: Instance, claims: Certificate[str]) -> Fraction:
    """The value that, by these claims, no cover beats."""
    if claims.status == "optimal":
        return value_of(instance, claims)
    if instance.budget is None:
        return Fraction(claims.lower_bound or 0)
    return total_profit(instance) if claims.upper_bound is None else Fraction(claims.upper_bound)


def is_within(instance: Instance, value: Rational, ratio: Rational, of: Rational) -> bool:
    """Whether a value is within this ratio of a better one."""
    return value <= ratio * of if instance.budget is None else of <= ratio * value


def is_near(value: Rational, ratio: Rational, of: Rational, maximises: bool) -> bool:
    """For any model: the value is no worse, or is of the same sign and within the ratio in size."""
    small, large = sorted([max(value, -value), max(of, -of)])
    return (value >= of if maximises else value <= of) or (
        value * of > 0 and large <= ratio * small
    )
