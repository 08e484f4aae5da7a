"""A certificate: a list of claims about an instance, some of which are the proofs of others."""

from __future__ import annotations  # Or `renamed` would evaluate its helpers' types at each call.

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from types import MappingProxyType
from typing import Any, Generic, Literal, TypeVar, get_args

from .exact import CERTIFICATE_DIGITS, InputError, Rational, exact_numbers
from .instance import Instance
from .model import Terms, snapshot
from .proof import Proof, Step
from .stored import Cut, Dual, Id, Lemma, Node

Status = Literal["optimal", "bounded", "infeasible", "unbounded", "unknown"]
"""The last two are only for a model that holds no cover. "unknown" claims nothing."""

NewId = TypeVar("NewId", str, int)


@dataclass(frozen=True)
class Listing(Generic[Id]):
    """Some elements and some sets, each in order."""

    elements: Sequence[Id]
    sets: Sequence[Id]


@dataclass(frozen=True, kw_only=True)
class Certificate(Generic[Id]):
    """Each field that is not None is a claim. They are checked in this order.

    Every claim but the `STORED_PROOFS` has a `check_` method of its name, in exact arithmetic and
    for Z3. The checker works on a copy in which positions stand for the user's ids.
    """

    target: Rational | None = None
    budget: Rational | None = None
    include: Sequence[Id] | None = None
    exclude: Sequence[Id] | None = None
    reachable_profit: Rational | None = None
    cover: Sequence[Id] | None = None
    cost: Rational | None = None
    profit: Rational | None = None
    order: Listing[Id] | None = None
    cycle: Listing[Id] | None = None
    dual: Dual[Id] | None = None
    lp_bound: Rational | None = None
    lp_covers: tuple[Sequence[Id], Sequence[Id]] | None = None
    alpha: Rational | None = None
    prize_collecting_cover: Sequence[Id] | None = None
    merge_cover: Sequence[Id] | None = None
    cuts: Sequence[Cut[Id] | Lemma[Id]] | None = None
    branch_tree: Sequence[Node[Id]] | None = None
    proof: Proof | None = None
    lower_bound: Rational | None = None
    upper_bound: Rational | None = None
    ratio: Rational | None = None
    status: Status | None = None

    # A model that holds no cover has these, with `proof`, `ratio` and `status`.
    point: Terms | None = None
    objective: Rational | None = None
    ray: Terms | None = None
    bound: Rational | None = None

    values: Terms | None = None
    """Not a claim of the format: what a solver's solution file gives the model's variables."""

    @property
    def has_proof(self) -> bool:
        """Whether it offers a proof of a bound, valid or not."""
        return (self.dual, self.branch_tree, self.proof) != (None, None, None)


@dataclass(frozen=True)
class Evidence:
    """What the checker is handed beside a certificate, by code that is not trusted.

    `proof` is about the instance's model. If that is a user's own, `point` has a value for each of
    its variables, where what is missing is 0. `fault` names a claim that could not be restated, and
    says why. It can only reject.
    """

    proof: Proof = ()
    point: Terms = field(default_factory=dict)
    fault: tuple[str, str] | None = None

    def copy(self) -> Evidence:
        """A copy that its maker cannot change, during the check or after it."""
        proof = (
            s._replace(terms=snapshot(s.terms)) if isinstance(s, Step) else s for s in self.proof
        )
        return Evidence(tuple(proof), snapshot(self.point), self.fault)


POINT_CLAIMS = "point", "objective", "ray", "proof", "bound", "ratio", "status"
"""Those about a model that holds no cover, in the order in which they are checked."""

_ONLY_OF_A_POINT = "point", "objective", "ray", "bound"

CLAIMS = tuple(c.name for c in fields(Certificate) if c.name not in (*_ONLY_OF_A_POINT, "values"))
"""Those about an instance."""

STORED_PROOFS = "cuts", "branch_tree", "proof"
"""These say nothing of their own. They are restated as a `Proof`, and only that is checked."""

OF_THE_OPTIMUM = "lower_bound", "upper_bound", "ratio", "status"
"""The claims that a proof is for."""

RESTS_ON = {
    "cost": "cover",
    "profit": "cover",
    "lp_bound": "dual",
    "lp_covers": "dual",
    "alpha": "prize_collecting_cover",
    "prize_collecting_cover": "dual",
    "merge_cover": "dual",
    "cuts": "branch_tree",
    "branch_tree": "cover",
    "lower_bound": "cover",
    "upper_bound": "cover",
    "ratio": "cover",
}
"""Claims that mean nothing without another."""

RESTS_ON_WITH_BUDGET = RESTS_ON | dict.fromkeys(["dual", "branch_tree", "ratio"], "upper_bound")

_ONLY_WITH_BUDGET = {"budget", "upper_bound"}
_ONLY_WITH_TARGET = {
    "target", "lp_bound", "lp_covers", "alpha", "prize_collecting_cover", "merge_cover",
    "lower_bound",
}  # fmt: skip


def claims_about(instance: Instance) -> list[str]:
    """The claims that have a meaning for this instance."""
    if not instance.has_cover:
        return list(POINT_CLAIMS)
    others = _ONLY_WITH_BUDGET if instance.budget is None else _ONLY_WITH_TARGET
    return [claim for claim in CLAIMS if claim not in others and claim != "proof"]


def stored_proofs(instance: Instance) -> tuple[str, ...]:
    """The claims that hold proofs.

    With a budget the dual is one too, as the paper has no budgets.
    """
    return STORED_PROOFS if instance.budget is None else ("dual", *STORED_PROOFS)


def claims_made(certificate: Certificate[Id]) -> list[str]:
    every = *_ONLY_OF_A_POINT, *CLAIMS
    return [claim for claim in every if getattr(certificate, claim) is not None]


def renamed(
    old: Certificate[Id],
    element: Callable[[Id], NewId],
    set_: Callable[[Id], NewId],
    *,
    stored: Sequence[str] = STORED_PROOFS,
) -> Certificate[NewId]:
    """A copy with other ids, made of exact numbers and of parts that cannot be changed.

    The `stored` proofs are passed on as they are.
    """

    def number(value: Rational) -> Rational:
        return exact_numbers([value], "certificate", CERTIFICATE_DIGITS)[0]

    def sets(ids: Sequence[Id]) -> tuple[NewId, ...]:
        return tuple(map(set_, ids))

    def listing(ids: Listing[Id]) -> Listing[NewId]:
        return Listing(tuple(map(element, ids.elements)), sets(ids.sets))

    def weights(given: Mapping[Any, Rational], key: Callable[[Any], Any]) -> Mapping[Any, Rational]:
        values = exact_numbers(given.values(), "multipliers", CERTIFICATE_DIGITS)
        return MappingProxyType(dict(zip(map(key, given), values, strict=True)))

    def dual(given: Dual[Id]) -> Dual[NewId]:
        return Dual(number(given.multiplier), weights(given.y, element), weights(given.u, int))

    def status(given: Status) -> Status:
        if given not in get_args(Status):
            raise InputError(f"status: expected one of {get_args(Status)}, got {given!r}")
        return given

    copiers: dict[str, Callable[..., object]] = {
        **dict.fromkeys(["cover", "prize_collecting_cover", "merge_cover"], sets),
        **dict.fromkeys(["include", "exclude"], sets),
        **dict.fromkeys(["order", "cycle"], listing),
        **dict.fromkeys(["point", "ray"], lambda values: snapshot(dict(weights(values, str)))),
        "dual": dual,
        "lp_covers": lambda pair: tuple(map(sets, pair)),
        **dict.fromkeys(stored, lambda proof: proof),
        "status": status,
    }
    values = None if old.values is None else dict(weights(old.values, str))
    new: Certificate[NewId] = Certificate(values=values)
    for claim in claims_made(old):
        vars(new)[claim] = copiers.get(claim, number)(getattr(old, claim))
    return new


Claimed = TypeVar("Claimed")


def claimed(value: Claimed | None) -> Claimed:
    """The value of a claim that is known to have been made."""
    if value is None:
        raise LookupError("a check ran without the claim that it rests on")
    return value
