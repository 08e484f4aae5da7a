"""What a run establishes, and how strongly."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Strength = Literal["proved for all sizes", "exhaustive", "sampled"]


@dataclass(frozen=True)
class Finding:
    """`scope` is the size that was exhausted or the sample that was taken."""

    name: str
    strength: Strength
    statement: str
    scope: str = ""
    failure: str | None = None
    figures: Mapping[str, object] = field(default_factory=dict)
