"""The options that say how to read a file, and the summary of how it was read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike

from partialcover.basics.numbers import Digits
from partialcover_checks import InputError, Rational

File = str | PathLike[str]

SWITCHES = {
    "header": ("--header", "--no-header", "Whether a table's first row has titles."),
    "row_ids": ("--row-ids", "--no-row-ids", "Whether a matrix's first column has ids."),
    "sets_in_rows": ("--sets-in-rows", "--sets-in-columns", "Which way a matrix lies."),
    "symmetric": ("--symmetric", "--directed", "Whether a distance holds both ways."),
    "split": ("--split", "--no-split", "Whether a cell may list several ids."),
    "na": ("--na", "--no-na", "Whether NA, null and blank cells mean that there is none."),
    "colon": ("--colon", "--no-colon", "Whether a colon or = ends each name in a list of sets."),
}
"""Each yes-or-no option about a table, with its two flags and its help.

An option that is None is decided from the table itself.
"""


@dataclass
class ReadSummary:
    """How a file was read, for the report. The readers fill it in.

    `layout` is in words. `sources` says where the costs and the profits came from, unless they
    default to 1. `mapped_roles` has the roles of --columns whose header has been found.
    """

    format: str = ""
    layout: str = ""
    sources: dict[str, str] = field(default_factory=dict)
    mapped_roles: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class Options:
    """The reading options, named as on the command line. None means that one was not given."""

    radius: Rational | None = None
    nodes: Sequence[File] | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    decimal: str | None = None
    header: bool | None = None
    row_ids: bool | None = None
    sets_in_rows: bool | None = None
    symmetric: bool | None = None
    split: bool | None = None
    na: bool | None = None
    colon: bool | None = None
    at_least: Rational | None = None
    digits: Digits | None = None
    prize_collecting: bool = False
    graph: str | None = None
    pairs: File | None = None
    summary: ReadSummary = field(default_factory=ReadSummary)

    def refuse(self, what: str, *names: str) -> None:
        """Raise if any of these options was given, since it does not apply to `what`.

        An option that would change nothing shows a misunderstanding, so it is not ignored.
        """
        for name in names:
            value = getattr(self, name)
            if value is not None and value != {} and (value is not False or name in SWITCHES):
                flag = SWITCHES[name][not value] if name in SWITCHES else f"--{name}"
                raise InputError(f"{flag.replace('_', '-')} does not apply to {what}")

    def require_mapped_headers(self, *found: str) -> None:
        """Raise if --columns names a header that no table has, apart from the roles in `found`.

        With --nodes a header may be in any table, so call this once they are all read.
        """
        for role, title in self.columns.items():
            if role not in {"ignore", "keep", *found, *self.summary.mapped_roles}:
                raise InputError(f"--columns names {title!r}, but no header does")


def column_roles(given: Sequence[str], known: Mapping[str, str]) -> dict[str, str]:
    """Parse values of --columns, and add them to the `known` mapping from role to header."""
    columns = dict(known)
    for pair in ",".join(given).split(",") if given else ():
        role, equals, title = (part.strip() for part in pair.partition("="))
        is_list = role in ("ignore", "keep")
        if not equals or not title or (columns.get(role, title) != title and not is_list):
            raise InputError(f"--columns: expected ROLE=HEADER, with each role once, got {pair!r}")
        columns[role] = f"{columns[role]},{title}" if role in columns and is_list else title
    return columns
