"""What an LP or MPS model says beyond the instance: its objective, and perhaps an exact count."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from partialcover.basics.numbers import exact_sum
from partialcover.basics.text import counted
from partialcover_checks import Certificate, InputError, Instance, Rational, Rejected, Verified

from .wording import profit_of


class Count(NamedTuple):
    """The row asks for at least this many of these sets, and the budget allows as many."""

    row: str
    sets: frozenset[str]
    least: int

    def lacking(self, cover: Sequence[str]) -> int:
        return max(self.least - len(self.sets.intersection(cover)), 0)


@dataclass(frozen=True, kw_only=True)
class Formulation:
    """The `origin` of an instance that was read from a model.

    Its objective is constant + of_cost × the cost + of_loss × the profit left uncovered. `terms`
    are its own target and budget, and `multiplier` is λ if it is prize-collecting. `penalties`
    has the set that stands for leaving each element out, where there are such sets.
    """

    variables: tuple[str, ...]
    terms: tuple[Rational, Rational | None]
    multiplier: Rational | None
    constant: Rational
    of_cost: Rational
    of_loss: Rational
    count: Count | None
    penalties: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Breach(Certificate[str]):
    """A solution whose sets may be a cover, but whose other variables break the model.

    If it `is_feasible`, they only forgo some of the objective, so that it is worse than its sets.
    """

    reason: str
    is_feasible: bool = False


def in_force(instance: Instance) -> Formulation | None:
    """The model, unless another target or budget has taken the place of its own."""
    model = instance.origin
    if not isinstance(model, Formulation):
        return None
    is_own = model.multiplier is not None or model.terms == (instance.target, instance.budget)
    return model if is_own else None


def objective_value(result: Verified) -> Fraction | None:
    """The objective of the LP or MPS model that was read, at the result's cover.

    None if there is no cover or no model, or if another target or budget was given.
    """
    if (model := in_force(result.instance)) is None or result.status == "infeasible":
        return None
    loss = exact_sum(result.instance.profits) - result.profit
    return model.constant + model.of_cost * result.cost + model.of_loss * loss


def count_in(instance: Instance) -> Count | None:
    """With too few sets to meet it, the model and the budget would not have the same optimum."""
    if (model := in_force(instance)) is None or (count := model.count) is None:
        return None
    if (free := len(count.sets.difference(instance.exclude))) < count.least:
        raise InputError(
            f"{count.row} asks for {counted(count.least, 'set')}, and only {free} may be chosen"
        )
    return count


def breach(instance: Instance, answer: Certificate[str], value_counts: bool) -> Rejected | None:
    """What the checker cannot see, since it is no part of the instance."""
    count, cover = count_in(instance), answer.cover
    if count and cover is not None and (lacking := count.lacking(cover)):
        asked = f"{count.row} asks for {counted(count.least, 'set')}"
        return Rejected("model", f"{asked}, and the answer has {count.least - lacking}")
    if isinstance(answer, Breach) and (value_counts or not answer.is_feasible):
        return Rejected("model", answer.reason)
    return None


def filled(instance: Instance, claims: Certificate[str]) -> Certificate[str]:
    """Our own cover with enough further sets to meet the count. The upper bound still holds."""
    count, cover = count_in(instance), claims.cover
    if count is None or cover is None or not (lacking := count.lacking(cover)):
        return claims
    spare = count.sets.difference(cover, instance.exclude)
    chosen = {*cover, *[name for name in instance.sets if name in spare][:lacking]}
    pairs = [pair for pair in zip(instance.sets, instance.costs, strict=True) if pair[0] in chosen]
    profit = profit_of(instance, chosen)
    return replace(
        claims,
        cover=[name for name, _ in pairs],
        cost=exact_sum([cost for _, cost in pairs]),
        profit=profit,
        status="optimal" if profit == claims.upper_bound else claims.status,
    )
