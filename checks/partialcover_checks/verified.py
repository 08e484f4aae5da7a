"""The three verdicts. Only `checking` makes a `Verified`."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NoReturn, Self, final

from .certificate import Certificate, Evidence, Status, claims_about
from .exact import Rational, show
from .instance import Instance
from .model import Model, Terms
from .optimum import bound_claimed, is_near, is_within, value_of


@dataclass(frozen=True)
class Rejected:
    """The first claim that failed, and why. It is false in a condition.

    If a cover was rejected as not good enough, `cheaper` may hold a better one.
    The `reason` may end with some `advice`, which names an option of `check` to try.
    """

    check: str
    reason: str
    cheaper: "Verified | None" = None
    advice: str = ""

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return f"{self.check}: {self.reason}"

    def as_unproved(self) -> "Rejected":
        """The rejection of a claim about the optimum, which may be true all the same."""
        advice = "; --require optimal searches for a proof"
        reason = f"{self.reason} (the answer does not prove it){advice}"
        return Rejected(self.check, reason, self.cheaper, advice)

    def __repr__(self) -> str:
        """A failed `assert` shows this."""
        return f"<Rejected: {self}>"


@final
class Verified:
    """A certificate whose every claim the exact kernel and Z3 have both accepted.

    `certificate` is a frozen copy with the cover's cost and profit filled in. `checks` names the
    claims that were proved. Only the checker can make one of these.
    """

    instance: Instance
    certificate: Certificate[str]
    checks: tuple[str, ...]

    # The rest is for our own reports and exports.
    evidence: Evidence
    objective: Fraction | None
    """That of the user's model, if the verdict is about one."""
    proved_bound: Fraction | None
    """The best bound on the `value` that the evidence gives, whether or not it was claimed."""
    is_by_our_proof: bool
    """The answer's own proof fell short, and our search supplied one."""

    def __new__(cls, *_: object, **__: object) -> Self:
        raise TypeError("only the checker can make a Verified")

    def __init_subclass__(cls) -> NoReturn:
        raise TypeError("Verified cannot be subclassed")

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Verified cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Verified cannot be changed")

    def __reduce__(self) -> tuple[Any, ...]:
        """Unpickling checks it again."""
        from .checking import check_claims

        return check_claims, (self.instance, self.certificate, self.evidence)

    def __repr__(self) -> str:
        if self.status == "infeasible":
            return "<Verified: infeasible>"
        if self._model is not None:
            numbers = {"objective": self.objective, "bound": self.certificate.bound}
            parts = (f", {name} {show(n)}" for name, n in numbers.items() if n is not None)
            return f"<Verified: {self.status}{''.join(parts)}>"
        if self.instance.budget is not None:
            bound = "" if self.upper_bound is None else f", bound {show(self.upper_bound)}"
            return f"<Verified: {self.status}, profit {show(self.profit)}{bound}>"
        return f"<Verified: {self.status}, cost {show(self.cost)}, bound {show(self.lower_bound)}>"

    @property
    def status(self) -> Status:
        return self.certificate.status or "bounded"

    @property
    def cover(self) -> tuple[str, ...]:
        """The chosen sets. This and the next three raise ValueError if the status is infeasible."""
        return tuple(self._feasible().cover or ())

    @property
    def point(self) -> Terms:
        """For an LP or MPS model, the value of each variable that is not 0."""
        return {name: value for name, value in self.evidence.point.items() if value}

    @property
    def cost(self) -> Fraction:
        return Fraction(self._feasible().cost or 0)

    @property
    def profit(self) -> Fraction:
        return Fraction(self._feasible().profit or 0)

    @property
    def lower_bound(self) -> Fraction:
        """No cover that reaches the target costs less. With a budget, that is 0."""
        if self._model is not None:
            return self.value if self._model.maximises else self.bound
        if self.status == "optimal" and self.instance.budget is None:
            return self.cost
        return Fraction(self._feasible().lower_bound or 0)

    @property
    def upper_bound(self) -> Rational | None:
        """No choice within the budget has more profit. None if that was not proved."""
        if self._model is not None:
            return self.certificate.bound if self._model.maximises else self.objective
        return self.certificate.upper_bound

    @property
    def lp_bound(self) -> Rational | None:
        """The dual's value. It is the LP optimum if `lp_covers` is among the checks."""
        return self.certificate.lp_bound

    @property
    def value(self) -> Fraction:
        """The cost with any penalties; with a budget, the profit; with no cover, the objective."""
        if self._model is not None:
            return _present(self.objective, "there is no feasible point")
        return value_of(self.instance, self._feasible())

    @property
    def bound(self) -> Fraction:
        """No cover's `value` is better than this."""
        if self._model is not None:
            return _present(self.certificate.bound, "no bound is proved")
        return bound_claimed(self.instance, self._feasible())

    def proves(self, ratio: Rational) -> bool:
        """Whether the cover is proved to be within this ratio of the best."""
        if self._model is not None:
            value, bound = self.objective, self.certificate.bound
            if ratio == 1 or value is None or bound is None:
                return self.status == "optimal"
            return ratio > 1 and is_near(value, ratio, bound, self._model.maximises)
        bounds = self.bound, self.proved_bound  # On a user's model, even 0 needs a proof.
        return all(b is not None and is_within(self.instance, self.value, ratio, b) for b in bounds)

    @property
    def unclaimed(self) -> tuple[str, ...]:
        """The claims that the certificate did not make."""
        return tuple(claim for claim in claims_about(self.instance) if claim not in self.checks)

    @property
    def _model(self) -> Model | None:
        """The user's model, if it holds no cover."""
        source = self.instance.source
        return None if source is None or self.instance.has_cover else source.model

    def _feasible(self) -> Certificate[str]:
        if self._model is not None:
            raise ValueError("the model holds no cover: see `point` and `objective_value`")
        if self.status == "infeasible":
            has_target = self.instance.budget is None
            cause = "the target cannot be reached" if has_target else "the budget is too small"
            raise ValueError(f"there is no cover: {cause}")
        return self.certificate


@dataclass(frozen=True)
class Undecided:
    """The answer's own claims hold, but the requirement was neither proved nor refuted.

    `best` has the best cover and bound that were found. It is false in a condition.
    """

    reason: str
    best: Verified

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return self.reason


Verdict = Verified | Rejected | Undecided


def by_our_proof(result: Verified) -> Verified:
    """Note on a result that the answer's own proof fell short."""
    vars(result).update(is_by_our_proof=True)
    return result


def _present(number: Rational | None, why_not: str) -> Fraction:
    if number is None:
        raise ValueError(why_not)
    return Fraction(number)
