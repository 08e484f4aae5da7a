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
    mapped_roles: set[str] = field(default_factory=set)

    def refuse(self, what: str, *names: str) -> None:
        """An option that would change nothing is a misunderstanding, so it is not ignored."""
        for name in names:
            if getattr(self, name) not in (None, {}):
                raise InputError(f"--{name} does not apply to {what}")

    def require_mapped_headers(self) -> None:
        """Once every table is read: with --nodes, a header may be in either."""
        for role, title in self.columns.items():
            if role != "ignore" and role not in self.mapped_roles:
                raise InputError(f"--columns names {title!r}, but no header does")
