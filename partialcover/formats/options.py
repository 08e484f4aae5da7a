"""What a file cannot say for itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike

from partialcover_checks import InputError, Rational

File = str | PathLike[str]


@dataclass(frozen=True)
class Options:
    radius: Rational | None = None
    nodes: File | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    decimal: str | None = None

    def refuse(self, what: str, *names: str) -> None:
        """An option that would change nothing is a misunderstanding, so it is not ignored."""
        for name in names:
            if getattr(self, name) not in (None, {}):
                raise InputError(f"--{name} does not apply to {what}")
