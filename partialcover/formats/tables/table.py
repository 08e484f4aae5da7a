"""A parsed table, and the roles that its titles and --columns give to its columns."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from shlex import quote

from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.numbers import quoted
from partialcover.formats.benchmarks.numbered import numbers
from partialcover.formats.options import Options
from partialcover_checks import InputError, Rational

from . import clues
from .delimited import TextRow
from .headers import MAIN_ROLES, ROLES, SCORES, matching, role_of, simplified
from .table_numbers import number_reader

_SAMPLE = 200


@dataclass
class Table:
    """A header and rows of text. A column is given by its position, called `at`.

    `has_header` is None while the row taken for the header may yet turn out to be data. `assumed`
    has the doubts from parsing, which become notes if the table is read.
    """

    header: TextRow
    rows: list[TextRow]
    delimiter: str
    options: Options
    has_header: bool | None = None
    assumed: tuple[AmbiguousInput, ...] = ()
    quotes_text: bool = False
    """Whether text is in quotes and NA is not, which is how R tells the two apart."""
    overflow: Mapping[int, list[str]] = field(default_factory=dict)
    """With --split, the cells past the header, by the number of their row."""
    place_mark: str = "@"
    """What --columns puts before the number of a column of this table."""

    @property
    def has_scores(self) -> bool:
        return self.options.at_least is not None

    @property
    def has_threshold(self) -> bool:
        return self.has_scores or self.options.radius is not None

    @property
    def has_radius(self) -> bool:
        return self.has_threshold or "radius" in self.mapped

    @property
    def has_matrix_switch(self) -> bool:
        return self.options.sets_in_rows is not None or self.options.row_ids is not None

    @property
    def matrix_format(self) -> str:
        return "distance-matrix" if self.has_radius and not self.has_scores else "matrix"

    def word(self, role: str) -> str:
        """The role's name in a message: with --at-least, the distance is called the score."""
        return "score" if role == "distance" and self.has_scores else role

    @property
    def titles(self) -> list[str]:
        return self.header.cells

    def column(self, at: int) -> list[str]:
        return [row.cells[at] for row in self.rows]

    def sample(self, at: int) -> list[str]:
        return [row.cells[at] for row in self.rows[:_SAMPLE]]

    def is_numeric(self, at: int) -> bool:
        """Whether at least half of the sampled cells are entries, so that a typo is tolerated."""
        cells = self.sample(at)
        return 2 * sum(map(clues.is_entry, cells)) >= len(cells)

    def numeric(self, but: Collection[int] = ()) -> list[int]:
        return [at for at in self.used if at not in but and self.is_numeric(at)]

    def in_series(self, columns: Sequence[int]) -> set[int]:
        """Those of the columns whose titles form a series, as S1 and S2 do."""
        return set(compress(columns, clues.in_series([self.titles[at] for at in columns])))

    def headless(self) -> "Table":
        """The same table with its first row as data, and its columns numbered."""
        if self.has_header is False:
            return self
        header = TextRow(self.header.number, numbers(len(self.titles)))
        return replace(self, header=header, rows=[self.header, *self.rows], has_header=False)

    def listed_as(self, key: str, names: Sequence[str]) -> set[int]:
        """The positions of the names that --columns lists under `key`: "ignore" or "keep"."""
        wanted = filter(None, self.options.columns.get(key, "").split(","))
        return {at for title in wanted for at in self.find(title, names)}

    def find(self, title: str, names: Sequence[str]) -> list[int]:
        """The positions of the names that a title in --columns means. @3 means the third column."""
        if (place := re.fullmatch(r"(@|nodes\d*@)(\d{1,9})", title)) and title not in names:
            is_ours = names is self.titles and place[1] == self.place_mark
            return [int(place[2]) - 1] if is_ours and 1 <= int(place[2]) <= len(names) else []
        return matching(title, names)

    @cached_property
    def mapped(self) -> dict[str, int]:
        """The column of each role that --columns gives."""
        found = {
            "distance" if role == "score" else role: self.find(title, self.titles)
            for role, title in self.options.columns.items()
        }
        return {role: places[0] for role, places in found.items() if places and role in ROLES}

    @cached_property
    def kept(self) -> set[int]:
        """The columns that `--columns keep=` says are ids in a matrix, whatever their titles."""
        return self.listed_as("keep", self.titles)

    @cached_property
    def used(self) -> list[int]:
        """The columns that are neither ignored nor altogether empty."""
        ignored = self.listed_as("ignore", self.titles).difference(self.mapped.values())
        return [
            at
            for at, title in enumerate(self.titles)
            if at not in ignored
            and (not clues.is_untitled(title) or any(row.cells[at] for row in self.rows))
        ]

    @cached_property
    def indexes(self) -> list[int]:
        """The leading columns that only number the rows."""
        found = []
        for at in self.used:
            if at in self.mapped.values() or not clues.is_index(self.titles[at], self.sample(at)):
                break
            found.append(at)
        return found

    @cached_property
    def named(self) -> dict[str, list[int]]:
        """The columns that could have each role. A title that is the role's own name wins."""
        named = {role: [at] for role, at in self.mapped.items()}
        for at in self.used:
            role = role_of(self.titles[at])
            if self.has_scores and (
                role == "radius" or simplified(self.titles[at]) in SCORES.split()
            ):
                role = None if role else "distance"
            if role and role not in self.mapped and at not in {*self.mapped.values(), *self.kept}:
                named.setdefault(role, []).append(at)
        return {
            role: [at for at in found if simplified(self.titles[at]) == role] or found
            for role, found in named.items()
        }

    @property
    def roles(self) -> set[str]:
        return self.named.keys() & MAIN_ROLES

    def option(self, roles: Iterable[tuple[str, int]]) -> str:
        """The --columns option that gives these columns these roles."""
        return columns_option((self.word(role), self._reference(role, at)) for role, at in roles)

    def ignoring(self, at: int) -> dict[str, str]:
        return {self.option([("ignore", at)]): "it plays no part"}

    def _reference(self, role: str, at: int) -> str:
        """How --columns should name a column: by its title if that is unambiguous, or by number."""
        title = re.sub(r"[,\s]+", " ", self.titles[at]).strip()
        is_shared = role == "ignore" and self.options.nodes is not None and role_of(title)
        is_clear = title and not is_shared and self.find(title, self.titles) == [at]
        return title if is_clear else f"{self.place_mark}{at + 1}"

    def name(self, at: int) -> str:
        """The column's quoted title, or else its number, for a message."""
        is_titled = self.titles[at] and self.has_header is not False
        return quoted(self.titles[at]) if is_titled else str(at + 1)

    def ask(self, cause: str, readings: dict[str, str]) -> AmbiguousInput:
        """The error to raise for a doubt about the header, with the options that settle it."""
        return AmbiguousInput(f"row {self.header.number}: {cause}", readings)

    def number_reader(
        self, columns: Collection[int], signed: Collection[int] = ()
    ) -> Callable[[TextRow, int], Rational]:
        """A function that reads a cell of these columns, which all share one decimal mark.

        Only the `signed` columns may be negative.
        """
        cells = ((row.number, row.cells[at]) for at in columns for row in self.rows)
        parse = number_reader(cells, self.delimiter, self.options.decimal)

        def read(row: TextRow, at: int) -> Rational:
            try:
                value = parse(row.cells[at])
                if value.numerator < 0 and at not in signed:
                    raise InputError(f"{quoted(row.cells[at])} is negative")
            except InputError as error:
                raise InputError(f"row {row.number}, column {self.name(at)}: {error}") from None
            return value

        return read


def columns_option(roles: Iterable[tuple[str, str]]) -> str:
    return "--columns " + quote(",".join(f"{role}={title}" for role, title in roles))
