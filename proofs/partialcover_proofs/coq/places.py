"""Replace the names in a certificate or a model by positions, which is how Coq is given them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from partialcover_checks import Certificate, Instance
from partialcover_checks.certificate import CLAIMS, STORED_PROOFS, stored_proofs
from partialcover_checks.proof import Proof

NOWHERE = 2**61
"""The place that stands for an unknown name or a negative place. The checker must refuse it."""

CLAIMS_IN_COQ = tuple(claim for claim in CLAIMS if claim == "proof" or claim not in STORED_PROOFS)

Id = TypeVar("Id", str, int)
Value = TypeVar("Value")


class Places(dict[str, int]):
    """The position of each name in a list. An unknown name has the position `NOWHERE`."""

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__((name, k) for k, name in enumerate(names))

    def __missing__(self, name: str) -> int:
        return NOWHERE

    def keyed(self, values: Mapping[str, Value]) -> dict[int, Value]:
        """The same values, by position in place of name."""
        return {self[name]: value for name, value in values.items()}


def earlier(values: Mapping[int, Value]) -> dict[int, Value]:
    """The multipliers of cited steps, with `NOWHERE` for a negative position."""
    return {place if place >= 0 else NOWHERE: value for place, value in values.items()}


def with_one_proof(instance: Instance, claims: Certificate[Id], proof: Proof) -> Certificate[Id]:
    """The certificate with `proof` in place of the cuts and the branch tree that it restates."""
    changes: dict[str, Any] = dict.fromkeys(stored_proofs(instance))
    changes["proof"] = proof or None
    return replace(claims, **changes)
