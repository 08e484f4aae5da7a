"""How near an answer comes to breaking its contract."""

from fractions import Fraction
from math import floor, inf
from typing import NamedTuple, Self

from partialcover.basics.control import Control
from partialcover.basics.numbers import plain
from partialcover.gate.contracts import Contract
from partialcover.gate.faults import optimum_of
from partialcover.solving import judge, solve_checked
from partialcover_checks import Certificate, CheckerError, Instance, Rational, Verified
from partialcover_checks.certificate import claimed
from partialcover_checks.paper import theorem_bound

Amount = Rational | float


class Quality(NamedTuple):
    """An answer's value beside the best, and the factor by which it is allowed to be worse.

    Under Theorem 4.1's bound, `best` is the LP's value and `dearest` is c_max. The numbers are
    floats while the hunt climbs, and exact once they have been checked.
    """

    value: Amount
    best: Amount
    allowed: Amount | None
    dearest: Amount | None = None

    @classmethod
    def by_theorem(cls, cost: Amount, lp: Amount, instance: Instance) -> Self:
        dearest = max(instance.costs, default=0)
        bound, _ = theorem_bound(Fraction(lp), dearest, len(instance.sets))
        return cls(cost, lp, bound / lp if lp else None, dearest)

    @property
    def factor(self) -> Amount:
        """The factor between the value and the best. It is at least 1, for a profit too."""
        low, high = sorted([self.value, self.best])
        return 1 if low == high else high / low if low else inf

    @property
    def share_of_allowed_gap(self) -> float:
        """How much of the room between the optimum and the contract's limit the answer uses.

        It is 0 at the optimum and 1 at the limit. Under Theorem 4.1's bound, the room is counted
        from LP + c_max, which a single set can reach.
        """
        if self.dearest is not None:
            if self.allowed is None:
                return 0
            free = self.best + self.dearest
            return float(1 / max(2 - (self.value - free) / (self.allowed * self.best - free), 1e-9))
        if self.allowed is None or self.factor == 1:
            return float(self.factor - 1)
        return float((self.factor - 1) / (self.allowed - 1)) if self.allowed > 1 else inf

    @property
    def is_optimal(self) -> bool:
        return self.value == self.best

    @property
    def rank(self) -> tuple[float, Amount]:
        return round(self.share_of_allowed_gap, 9), self.factor

    @property
    def basis(self) -> str:
        return "the optimum" if self.dearest is None else "the LP's value"

    def __str__(self) -> str:
        """The factor is rounded down, since it is a lower bound on the worst case.

        >>> print(Quality(Fraction(61), Fraction(30), Fraction(25, 12)))
        2.03 × the optimum, where 2.08 is allowed
        """
        if self.factor == inf:
            value, best = _exactly(self.value), _exactly(self.best)
            return f"no finite factor: {value}, where {self.basis} is {best}"
        digits = next(d for d in range(2, 99) if not 0 < (self.factor - 1) * 10**d < 1)
        factor, allowed = (
            _exactly(Fraction(floor((number or 0) * 10**digits), 10**digits))
            for number in (self.factor, self.allowed)
        )
        said = f"{factor} × {self.basis}"
        if self.value < self.best:
            said = f"1/{factor} of {self.basis}"
            allowed = f"1/{allowed}"
        return said if self.allowed is None else f"{said}, where {allowed} is allowed"


def checked_quality(instance: Instance, answer: Certificate[str], contract: Contract) -> Quality:
    """The quality of an answer that has a cover and no fault, from checked numbers alone."""
    given = judge(instance, Certificate(cover=answer.cover), "feasible", None, Control())
    if not isinstance(given, Verified):
        raise CheckerError(f"a cover that had passed was then refused ({given})")
    require, ratio, _ = contract.terms_for(instance)
    value, by_theorem = given.value, None
    if require == "bound":
        lp = claimed(solve_checked(instance, Control()).result.lp_bound)
        by_theorem = Quality.by_theorem(value, Fraction(lp), instance)
        if ratio is None:
            return by_theorem
    allowed = 1 if require == "optimal" else None if ratio is None else ratio.value
    by_ratio = Quality(value, optimum_of(instance, Control()).value, allowed)
    return nearer(by_theorem, by_ratio) if by_theorem else by_ratio


def nearer(by_theorem: Quality, by_ratio: Quality) -> Quality:
    """Of a contract's two limits, the bound and a ratio, the one that the answer came nearer to."""
    is_nearer = by_ratio.allowed is not None and by_ratio.rank > by_theorem.rank
    return by_ratio if is_nearer else by_theorem


def _exactly(number: Amount) -> str:
    return plain(Fraction(number))
