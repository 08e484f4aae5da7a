"""`verify`, the only maker of a `Verified`."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NoReturn, Self, final

from .certificate import (
    RESTS_ON,
    RESTS_ON_WITH_BUDGET,
    Certificate,
    Status,
    claims_about,
    claims_made,
    renamed,
)
from .encoding import Encoding
from .exact import Rational, show
from .instance import Instance
from .kernel import Kernel
from .prover import CheckerError, prover
from .refutation import Refuted


@dataclass(frozen=True)
class Rejected:
    """The first claim that failed, and why. It is false in a condition.

    If a cover was rejected as not good enough, `cheaper` may hold a better one.
    """

    check: str
    reason: str
    cheaper: "Verified | None" = None

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return f"{self.check}: {self.reason}"


@final
class Verified:
    """A certificate whose every claim the exact kernel and Z3 have both accepted.

    `certificate` is a frozen copy with the cover's cost and profit filled in. `checks` names the
    claims that were proved. Only the checker can make one of these.
    """

    instance: Instance
    certificate: Certificate[str]
    checks: tuple[str, ...]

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
        return verify, (self.instance, self.certificate)

    def __repr__(self) -> str:
        if self.status == "infeasible":
            return "<Verified: infeasible>"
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
    def cost(self) -> Fraction:
        return Fraction(self._feasible().cost or 0)

    @property
    def profit(self) -> Fraction:
        return Fraction(self._feasible().profit or 0)

    @property
    def lower_bound(self) -> Fraction:
        """No cover that reaches the target costs less. With a budget, that is 0."""
        if self.status == "optimal" and self.instance.budget is None:
            return self.cost
        return Fraction(self._feasible().lower_bound or 0)

    @property
    def upper_bound(self) -> Rational | None:
        """No choice within the budget has more profit. None if that was not proved."""
        return self.certificate.upper_bound

    @property
    def lp_bound(self) -> Rational | None:
        """The dual's value. It is the LP optimum if `lp_covers` is among the checks."""
        return self.certificate.lp_bound

    @property
    def unclaimed(self) -> tuple[str, ...]:
        """The claims that the certificate did not make."""
        return tuple(claim for claim in claims_about(self.instance) if claim not in self.checks)

    def _feasible(self) -> Certificate[str]:
        if self.status == "infeasible":
            has_target = self.instance.budget is None
            cause = "the target cannot be reached" if has_target else "the budget is too small"
            raise ValueError(f"there is no cover: {cause}")
        return self.certificate


def verify(
    instance: Instance,
    certificate: Certificate[str],
    on_check: Callable[[str], object] = lambda _: None,
    known: Verified | None = None,
) -> Verified | Rejected:
    """Check every claim twice. Raises `CheckerError` unless the two checkers agree on each.

    If `known` has proved the same order of the same matrix, that claim is not checked again.
    """
    try:
        claims = by_position(instance, certificate)
    except Refuted as reason:
        return Rejected("ids", str(reason))
    claims = _filled_in(instance, claims)
    for incomplete in _missing_parts(instance, claims):
        return incomplete
    kernel = Kernel(instance, claims)
    encoding = Encoding(instance, claims)
    checks = tuple(claims_made(claims))
    frozen = renamed(claims, instance.elements.__getitem__, instance.sets.__getitem__)
    with prover() as z3:
        z3.expect("the instance", encoding.prelude())
        for check in checks:
            on_check(check)
            if check == "order" and _has_order(known, instance, frozen):
                continue
            rejection, steps = _run(kernel, check), getattr(encoding, f"check_{check}")()
            if rejection is None:
                z3.expect(check, steps)
            elif z3.holds(steps):
                said = f"the kernel rejects ({rejection.reason}) {check!r}"
                raise CheckerError(f"{said}, and Z3 disagrees")
            else:
                return rejection
    verified = object.__new__(Verified)
    vars(verified).update(instance=instance, certificate=frozen, checks=checks)
    return verified


def by_position(instance: Instance, certificate: Certificate[str]) -> Certificate[int]:
    """The claims as the checkers read them. Raises `Refuted` if an id is unknown."""
    elements, sets = _Positions(instance.elements, "element"), _Positions(instance.sets, "set")
    return renamed(certificate, elements.__getitem__, sets.__getitem__)


def _filled_in(instance: Instance, claims: Certificate[int]) -> Certificate[int]:
    """What a Verified reports must have been checked, claimed or not."""
    if claims.cover is None:
        return claims
    implied: dict[str, Any] = {}
    if claims.cost is None or claims.profit is None:
        kernel = Kernel(instance, claims)
        implied = {"cost": kernel.cost, "profit": kernel.profit}
    if instance.budget is not None and claims.status == "optimal":
        implied["upper_bound"] = implied.get("profit", claims.profit)
    return replace(claims, **{key: implied[key] for key in implied if getattr(claims, key) is None})


def _missing_parts(instance: Instance, claims: Certificate[int]) -> Iterator[Rejected]:
    if claims.cover is None and claims.status != "infeasible":
        yield Rejected("cover", "the answer has no cover, and does not say 'infeasible'")
    made, has_target = claims_made(claims), instance.budget is None
    for claim in made:
        if claim not in claims_about(instance):
            kind = "no" if has_target else "a"
            yield Rejected(claim, f"it has no meaning here, as the instance has {kind} budget")
    for claim in made:
        needed = (RESTS_ON if has_target else RESTS_ON_WITH_BUDGET).get(claim, claim)
        if needed not in made:
            yield Rejected(claim, f"it is claimed without the {needed!r} that it rests on")


def _has_order(known: Verified | None, instance: Instance, claims: Certificate[str]) -> bool:
    if type(known) is not Verified or known.certificate.order != claims.order:
        return False
    parts = "elements", "sets", "covers"
    return all(getattr(known.instance, part) == getattr(instance, part) for part in parts)


class _Positions(dict[str, int]):
    def __init__(self, ids: Sequence[str], what: str) -> None:
        super().__init__(zip(ids, range(len(ids)), strict=True))
        self.what = what

    def __missing__(self, name: str) -> NoReturn:
        raise Refuted(f"the instance has no {self.what} {name!r}")


def _run(kernel: Kernel, check: str) -> Rejected | None:
    try:
        getattr(kernel, f"check_{check}")()
    except Refuted as reason:
        return Rejected(check, str(reason))
    return None
