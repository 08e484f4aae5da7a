"""`verify`, the only maker of a `Verified`."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NoReturn, Self, final

from .certificate import CLAIMS, RESTS_ON, Certificate, Status, claims_made, renamed
from .encoding import Encoding
from .exact import Rational, show
from .instance import Instance
from .kernel import Kernel, Refuted
from .prover import CheckerError, prover


@dataclass(frozen=True)
class Rejected:
    """The first claim that failed, and why. It is false in a condition.

    If a cover was rejected for its cost, `cheaper` may hold one that shows it.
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
        """No cover that reaches the target costs less."""
        return (
            self.cost if self.status == "optimal" else Fraction(self._feasible().lower_bound or 0)
        )

    @property
    def lp_bound(self) -> Rational | None:
        """The dual's value. It is the LP optimum if `lp_covers` is among the checks."""
        return self.certificate.lp_bound

    @property
    def unclaimed(self) -> tuple[str, ...]:
        """The claims that the certificate did not make."""
        return tuple(claim for claim in CLAIMS if claim not in self.checks)

    def _feasible(self) -> Certificate[str]:
        if self.status == "infeasible":
            raise ValueError("there is no cover: the target cannot be reached")
        return self.certificate


def verify(
    instance: Instance,
    certificate: Certificate[str],
    on_check: Callable[[str], object] = lambda _: None,
) -> Verified | Rejected:
    """Check every claim twice. Raises `CheckerError` unless the two checkers agree on each."""
    try:
        claims = by_position(instance, certificate)
    except Refuted as reason:
        return Rejected("ids", str(reason))
    for incomplete in _missing_parts(claims):
        return incomplete
    kernel = Kernel(instance, claims)
    if claims.cover is not None:
        # What a Verified reports must have been checked, claimed or not.
        cost, profit = kernel.cost(list(set(claims.cover))), kernel.profit(claims.cover)
        claims = kernel.claims = replace(
            claims,
            cost=cost if claims.cost is None else claims.cost,
            profit=profit if claims.profit is None else claims.profit,
        )
    encoding = Encoding(instance, claims)
    checks = tuple(claims_made(claims))
    with prover() as z3:
        z3.holds(encoding.prelude())
        for check in checks:
            on_check(check)
            rejection = _run(kernel, check)
            if z3.holds(getattr(encoding, f"check_{check}")()) != (rejection is None):
                said = "accepts" if rejection is None else f"rejects ({rejection.reason})"
                raise CheckerError(f"the kernel {said} {check!r}, and Z3 disagrees")
            if rejection is not None:
                return rejection
    verified = object.__new__(Verified)
    frozen = renamed(claims, instance.elements.__getitem__, instance.sets.__getitem__)
    vars(verified).update(instance=instance, certificate=frozen, checks=checks)
    return verified


def by_position(instance: Instance, certificate: Certificate[str]) -> Certificate[int]:
    """The claims as the checkers read them. Raises `Refuted` if an id is unknown."""
    elements, sets = _finder(instance.elements, "element"), _finder(instance.sets, "set")
    return renamed(certificate, elements, sets)


def _missing_parts(claims: Certificate[int]) -> Iterator[Rejected]:
    if claims.cover is None and claims.status != "infeasible":
        yield Rejected("cover", "the answer has no cover, and does not say 'infeasible'")
    made = claims_made(claims)
    for claim, needed in RESTS_ON.items():
        if claim in made and needed not in made:
            yield Rejected(claim, f"it is claimed without the {needed!r} that it rests on")


def _finder(ids: Sequence[str], what: str) -> Callable[[str], int]:
    class Positions(dict[str, int]):
        def __missing__(self, name: str) -> NoReturn:
            raise Refuted(f"the instance has no {what} {name!r}")

    return Positions(zip(ids, range(len(ids)), strict=True)).__getitem__


def _run(kernel: Kernel, check: str) -> Rejected | None:
    try:
        getattr(kernel, f"check_{check}")()
    except Refuted as reason:
        return Rejected(check, str(reason))
    return None
