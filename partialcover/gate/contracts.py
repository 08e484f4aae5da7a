"""What a solver under test promises about its answers."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from partialcover.basics.messages import located
from partialcover.basics.numbers import Number, plain, quoted, to_rational
from partialcover.formats.shapes import SHAPES
from partialcover.generate.domain import Domain
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.problems import PAPER_RATIOS
from partialcover_checks.verdict import Level

from .guarantees import GUARANTEES, Ratio

_PROMISES = {"feasible": "feasible", "bound": "within Theorem 4.1's bound", "optimal": "optimal"}


class ContractTerms(NamedTuple):
    """A contract, worked out for one instance."""

    require: Level
    ratio: Ratio | None = None
    is_certified: bool = False


@dataclass(frozen=True)
class Contract:
    """A solver's promise: a level from `--require`, and perhaps a ratio.

    `ratio` is a number or the name of a guarantee. `is_assumed` says that the user named no
    contract. With `is_certified`, each answer must itself prove that it keeps the promise.
    """

    require: Level = "feasible"
    ratio: Rational | str | None = None
    is_assumed: bool = False
    is_certified: bool = False

    def __post_init__(self) -> None:
        if self.is_certified and self.require == "feasible" and self.ratio is None:
            raise InputError("--certified has nothing to prove with --require feasible alone")

    @classmethod
    def of(
        cls, problem: str, require: Level | None, ratio: Number | None, certified: bool = False
    ) -> Self:
        """The contract that these options name, or with neither the problem's default."""
        if require is not None or ratio is not None:
            return cls(require or "feasible", _ratio_of(ratio, problem), is_certified=certified)
        for shape in SHAPES:
            if shape.name == problem and shape.origin in PAPER_RATIOS:
                return cls(
                    ratio=PAPER_RATIOS[shape.origin], is_assumed=True, is_certified=certified
                )
        is_balanced = problem in ("totally-balanced", "prize-collecting")
        return cls("bound" if is_balanced else "optimal", is_assumed=True, is_certified=certified)

    @property
    def is_exact(self) -> bool:
        return self.require == "optimal" or self.ratio == 1

    @property
    def is_bound_alone(self) -> bool:
        return self.require == "bound" and self.ratio is None

    def for_problem(self, problem: str) -> Self:
        """The same, but that `bound` means optimal for prize-collecting, where Kolen's is exact."""
        is_kolen = problem == "prize-collecting" and self.require == "bound"
        return replace(self, require="optimal") if is_kolen else self

    def terms_for(self, instance: Instance) -> ContractTerms:
        if isinstance(self.ratio, str):
            return ContractTerms(
                self.require, GUARANTEES[self.ratio].ratio_for(instance), self.is_certified
            )
        return ContractTerms(
            self.require, None if self.ratio is None else Ratio(self.ratio), self.is_certified
        )

    def rough_ratio_for(self, instance: Instance) -> float | None:
        """A quick estimate of the factor allowed over the optimum. No verdict rests on it."""
        if self.is_exact:
            return 1
        if isinstance(self.ratio, str):
            return GUARANTEES[self.ratio].rough_ratio_for(instance)
        return None if self.ratio is None else float(min(self.ratio, 10**100))

    def in_words(self, domain: Domain) -> str:
        """The promise in words and, if it was assumed, the options that would choose another."""
        require = self.for_problem(domain.problem).require
        promises = [_PROMISES[require]] if require != "feasible" or self.ratio is None else []
        if isinstance(self.ratio, str):
            promises.append(GUARANTEES[self.ratio].promise)
        elif self.ratio is not None:
            promises.append(f"within {plain(self.ratio)} times the optimum")
        promises[-1] += ", by its own proof" * self.is_certified
        if not self.is_assumed:
            return " and ".join(promises)
        greedy = {"prize-collecting": "", "budgeted": "--ratio greedy for greedy, "}.get(
            domain.problem, "--ratio harmonic for greedy, "
        )
        choices = f"--require optimal for an exact solver, {greedy}or --require feasible"
        return f"{promises[0]} (assumed; choose {choices})"


def _ratio_of(ratio: Number | None, problem: str) -> Rational | str | None:
    if ratio is None:
        return None
    with located("--ratio"):
        if problem == "prize-collecting":
            raise InputError("it does not apply to a prize-collecting instance")
        names = [k for k, g in GUARANTEES.items() if g.is_for_budgets == (problem == "budgeted")]
        if isinstance(ratio, str) and ratio.isalpha():
            if ratio not in names:
                expected = " or ".join(["a number", *names])
                raise InputError(f"expected {expected} for this problem, got {quoted(ratio)}")
            return ratio
        if (value := to_rational(ratio)) < 1:
            raise InputError(f"{plain(value)} is less than 1")
        return value
