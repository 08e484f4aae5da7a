"""Finding *stray* rows and columns of a matrix, which may be weights, coordinates or totals."""

from collections.abc import Iterator, Sequence

from partialcover.basics.messages import AmbiguousInput
from partialcover.basics.numbers import quoted
from partialcover.basics.text import listed
from partialcover.formats.tables import clues
from partialcover.formats.tables.headers import FIXING, WEIGHTS, resembles, role_of, simplified
from partialcover.formats.tables.table import columns_option
from partialcover_checks.instance import repeated

from .grid import in_a_plane
from .rules import ASK, NOTE, Decision, rule
from .table_layout import Layout


class _Entries:
    """Evidence about a matrix's columns. `others` are those whose titles are not plainly ids."""

    def __init__(self, layout: Layout) -> None:
        self.table, self.entries, self.id_at = layout.table, layout.entries, layout.columns["id"]
        table, entries = self.table, self.entries
        self.distances = layout.kind == "distance-matrix"
        axes = [entries[k] for k in clues.coordinates([table.titles[at] for at in entries])]
        are_bare = all(simplified(table.titles[at]) in clues.AXES_OR_IDS for at in axes)
        self.axes = [] if are_bare and len(entries) <= 3 else axes
        ids = {name for name in table.column(self.id_at) if simplified(name) not in clues.SUMMARIES}
        usual = table.in_series(entries).difference(self.axes)
        usual.update(at for at in entries if table.titles[at] in ids)
        self.others = sorted(set(entries).difference(usual, table.kept))
        self.are_few = len(usual) > 1 and len(self.others) <= min(len(usual), 3)
        cells = {at: set(table.sample(at)) - clues.BLANKS for at in entries if self.others}
        self.whole = {at for at in cells if clues.are_whole(cells[at])}
        self.has_flags = any(map(clues.are_flags, cells.values()))


class IsStrayColumn(Decision[str | None]):
    """Decides whether a matrix's column may be no set or element: ASK, NOTE, or None for no.

    Among 0s and 1s a column of weights is easy to see, but among distances it is not.
    """

    otherwise = None

    def __init__(self, among: _Entries, at: int) -> None:
        self.among, self.table, self.at = among, among.table, at
        self.title, self.cells = among.table.titles[at], among.table.column(at)
        self.are_flags = not among.distances and clues.are_flags(self.cells)

    @rule(ASK, "element,A,B,Total / p,1,0,1 / q,0,0,0")
    def the_last_is_called_a_total(self) -> object:
        return simplified(self.title) in clues.SUMMARIES and self.at == self.among.entries[-1]

    @rule(ASK, ",Tract,A,B / 0,11,3.5,9.5 / 1,12,9.5,2.5 --radius 5")
    def the_first_after_row_numbers_may_have_the_ids(self) -> object:
        table, first, sample = self.table, self.among.entries[0], self.table.sample(self.at)
        if self.at != first or self.among.id_at not in table.indexes or repeated(sample):
            return False
        others = [clues.are_whole(table.sample(at)[:1]) for at in self.among.entries[1:9]]
        is_apart = others and not any(others) and clues.are_whole(sample)
        return is_apart or clues.is_id_title(self.title)

    @rule(ASK, "element,oak,elm,pupils / p,3.5,9,1 / q,9,2.5,4 / r,9,9,1 --radius 5")
    def whole_numbers_at_the_edge_of_fractions(self) -> object:
        whole, entries = self.among.whole, self.among.entries
        is_telling = self.among.distances and len(self.table.rows) > 2
        is_edge = self.at in (entries[0], *entries[-3:])
        return is_telling and is_edge and self.at in whole and 2 * len(whole) < len(entries)

    @rule(ASK, "element,oak,elm,households / p,3,9,1 --radius 5")
    def it_sounds_like_a_quantity_or_has_more_than_0s_and_1s(self) -> object:
        among = self.among
        sounds_so = self.at in among.axes or clues.is_quantity(self.title)
        is_apart = among.has_flags and not self.are_flags
        return sounds_so if among.distances else is_apart and (sounds_so or among.are_few)

    @rule(ASK, "element,A,B,w / p,3,9,1 --radius 5")
    def a_plain_word_beside_a_series_of_distances(self) -> object:
        """A capitalised word is taken for a place, unless the corner is capitalised too."""
        title, corner = self.title, self.table.titles[self.among.id_at]
        may_be_count = corner.istitle() and clues.are_whole(self.cells)
        is_name = title.istitle() and len(title) > 3 and not may_be_count
        is_word = title.replace("_", "").replace(" ", "").isalpha()
        is_plain = is_word and not is_name and simplified(title) not in clues.PLACES
        return is_plain and self.among.distances and self.among.are_few

    @rule(ASK, "element,A,B,weight / p,1,0,0")
    def zeros_and_ones_under_the_very_word_for_a_role(self) -> object:
        is_weight = simplified(self.title).removesuffix("s") in ("weight", "profit", "cost")
        return self.are_flags and (is_weight or role_of(self.title) in ("include", "exclude"))

    @rule(ASK, "element,A,B,demand / p,1,0,1 / q,0,1,1")
    def only_ones_under_a_word_for_a_weight(self) -> object:
        title = self.title
        sounds_so = clues.is_weight(title) or (self.among.are_few and clues.is_quantity(title))
        return self.are_flags and sounds_so and all(map(clues.flag_of, self.cells))

    @rule(NOTE, "element,A,B,Airport / p,3,9,9 --radius 5")
    def it_is_unlike_a_series_or_a_misspelt_weight(self) -> object:
        return self.among.are_few or _is_misspelt(self.title)


class IsStrayRow(Decision[str | None]):
    """Decides whether a matrix's row may be no set or element: ASK, NOTE, or None for no.

    Rows have many ids of all sorts, so only the plainest words raise a doubt.
    """

    otherwise = None

    def __init__(self, layout: Layout, k: int) -> None:
        row = layout.table.rows[k]
        self.name = row.cells[layout.columns["id"]]
        self.word, cells = simplified(self.name), [row.cells[at] for at in layout.entries]
        self.is_binary = layout.kind == "matrix" and clues.are_flags(cells)

    @rule(ASK, "set,p,q / A,1,0 / cost,0,1")
    def the_very_word_for_a_weight(self) -> object:
        return self.word.removesuffix("s") in ("profit", "cost")

    @rule(ASK, "element,A,B / p,3,9 / Fixed cost,1,4 --radius 5")
    def a_word_for_a_weight_beside_more_than_0s_and_1s(self) -> object:
        return not self.is_binary and (self.word in clues.WEIGHT_WORDS or self.word[-4:] == "cost")

    @rule(NOTE, "element,A,B / p,1,0 / weight,1,1")
    def nearly_such_a_word(self) -> object:
        return _is_misspelt(self.name) or self.word in ("weight", "weights")


def stray_column_doubts(layout: Layout, sets_in_rows: bool | None) -> Iterator[AmbiguousInput]:
    """Raise for a column that may well be a stray, and yield the lesser doubts, to be noted."""
    table, among = layout.table, _Entries(layout)
    if among.axes == list(layout.entries) and not table.kept:
        raise table.ask(in_a_plane(table, among.axes), {})
    outcomes = {at: IsStrayColumn(among, at).outcome() for at in among.others}
    if doubtful := [at for at in outcomes if outcomes[at] == ASK]:
        raise _column_ambiguity(layout, doubtful, sets_in_rows, among.axes)
    for at in filter(outcomes.get, outcomes):
        ways = {table.option([("keep", at)]): "it is one", **table.ignoring(at)}
        cause = (
            f"the column {table.name(at)} is read as an id, though it is named unlike the others"
        )
        yield AmbiguousInput(cause, ways)


def _column_ambiguity(
    layout: Layout, doubtful: list[int], sets_in_rows: bool | None, axes: list[int]
) -> AmbiguousInput:
    table, at, id_at = layout.table, doubtful[0], layout.columns["id"]
    title, ways = table.titles[at], {}
    role = role_of(title) if role_of(title) in (*WEIGHTS, *FIXING) else resembles(title, WEIGHTS)
    cause = f"is {quoted(title)} an id or {f'the {role}' if role else 'another number'}?"
    has_no_ids = id_at in table.indexes or clues.is_counter(table.column(id_at))
    may_have_ids = not (repeated(table.column(at)) or clues.is_weight(title))
    if has_no_ids and may_have_ids and at == layout.entries[0]:
        ways[table.option([("id", at), ("ignore", id_at)])] = "it has the ids of the rows"
    if simplified(title) in clues.SUMMARIES:
        cause = f"a column, {quoted(title)}, looks like a summary"
    elif at not in axes:
        for each in [role] if role else ["profit", "cost"]:
            if each not in layout.columns and sets_in_rows in (None, each != "profit"):
                ways[table.option([(each, at)])] = f"it has the {each} of each row"
    names = listed(list(map(table.name, doubtful)), 5)
    ways[table.option(("ignore", other) for other in doubtful)] = f"{names} should play no part"
    ways[table.option(("keep", other) for other in doubtful)] = "the matrix has such an id"
    return table.ask(cause, ways)


def stray_row_doubts(layout: Layout, roles: Sequence[str]) -> Iterator[AmbiguousInput]:
    """Raise for a row that may well be a stray, and yield the lesser doubts, to be noted.

    Only the first row, the last, and any that has the name of a weight are examined.
    """
    table, names = layout.table, layout.table.column(layout.columns["id"])
    kept, titles = table.listed_as("keep", names), set(table.titles)
    for k, name in enumerate(names):
        named = role_of(name) if role_of(name) in WEIGHTS else None
        is_edge = k in (0, len(names) - 1) and not clues.in_series([name, *names[1:-1][:20]])[0]
        if k in kept or name in titles or not (is_edge or named):
            continue
        role, place = named or roles[0], f"row {table.rows[k].number}: {quoted(name)}"
        cases = {"ignore": "it plays no part", "keep": "it is an id"}
        if role in roles and role not in layout.margins:
            cases = {role: f"it has the {role} of each column"} | cases
        ways = {columns_option([(key, name.replace(",", " "))]): cases[key] for key in cases}
        if (outcome := IsStrayRow(layout, k).outcome()) == ASK:
            what = f"the {named}" if named else "another number"
            raise AmbiguousInput(f"{place} may be an id or {what}", ways)
        if outcome:
            yield AmbiguousInput(f"{place} is read as an id", ways)


def _is_misspelt(name: str) -> bool:
    return name.isalpha() and len(name) < 9 and resembles(name, ["profit", "cost"]) is not None
