"""The entries of the report of `partialcover prove`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Strength = Literal["proved for all sizes", "exhaustive", "sampled"]


@dataclass(frozen=True)
class Finding:
    """A statement, whether it holds, and how strong the evidence for it is.

    `scope` is the size that was exhausted or the sample that was taken. `failure` is None if the
    statement holds.
    """

    name: str
    strength: Strength
    statement: str
    scope: str = ""
    failure: str | None = None
    figures: Mapping[str, object] = field(default_factory=dict)
