"""The evidence for a matrix, and against one. That every cell is a number is none."""

from itertools import groupby
from string import ascii_lowercase

from partialcover.basics.numbers import quoted
from partialcover.formats.tables import marks
from partialcover.formats.tables.headers import WEIGHTS, resembles, role_of, simplified, words_of
from partialcover.formats.tables.table import Table

from .guesses import free_columns, guesses
from .labels import id_column


def is_wide(table: Table) -> bool:
    """Whether the header is a corner cell and then ids, with numbers below them."""
    titles, id_at = table.titles, id_column(table)
    role_at = {at: role for role in table.roles for at in table.named[role]}
    if table.mapped.keys() & {"from", "to", "position", "start", "end", "distance", "length"}:
        return False
    if table.options.sets_in_rows is not None or table.options.row_ids is not None:
        return True
    is_bare = titles[0] and all(map(marks.is_entry, titles))
    if is_bare and not table.mapped and table.has_header is None:
        may_be_pairs = len(titles) == 2 and not table.has_radius
        is_pairs = may_be_pairs and not marks.are_flags(table.sample(1) or titles)
        return table.numeric() == table.used and not is_pairs
    body = _body(table)
    numeric = [at for at in body if table.is_numeric(at)]
    series = dict(zip(body, marks.in_series([titles[at] for at in body]), strict=True))
    plain = [at for at in numeric if at not in role_at]
    is_series = sum(series[at] for at in plain) > 1
    # A header of one letter, such as x, is a role only if there are no other ids beside it.
    others = {role_at[at] for at in body if at in role_at and len(titles[at]) > 1}
    if is_series or role_at.get(id_at) == "id":
        others.discard("id")
    if not plain or others or table.mapped.keys() >= {"set", "element"}:
        return False
    if role_at.get(id_at) not in (None, "id", "set", "element") and not (
        is_series and role_at[id_at] in ("from", "to", "position") and not table.is_numeric(id_at)
    ):
        return False
    says_so = marks.is_untitled(titles[id_at]) or role_at.get(id_at) in ("set", "element")
    says_so = says_so or (table.is_numeric(id_at) and all(marks.in_series(titles)))
    texts = sorted(set(body).difference(numeric))
    if len(numeric) < (1 if says_so and not texts else 2):
        return False
    if texts and not _are_remarks(table, texts, is_series or len(numeric) > 3):
        return False
    return bool(table.kept) or not _holds_other_numbers(table, numeric, is_series)


def require_places(table: Table) -> None:
    """Any table of numbers passes for a matrix of distances, so there must be a sign that it is."""
    id_at, options = id_column(table), table.options
    corner = table.titles[id_at]
    titles = [
        table.titles[at] for at in _body(table) if table.is_numeric(at) and at not in table.kept
    ]
    titles = [title for title in titles if not role_of(title)]
    is_told = table.mapped or options.sets_in_rows is not None or options.row_ids is not None
    is_line = role_of(corner) == "id" and "position" in table.roles and len(titles) == 1
    is_cornered = marks.is_untitled(corner) or simplified(corner) in ("id", "set", "element")
    are_ids = (
        len(titles) > 5
        or sum(marks.in_series(titles)) > 1
        or set(titles) <= set(table.column(id_at))
        or all(len(title) == 1 or title[-1:].isdigit() for title in titles)
    )
    if not is_told and (is_line or not (is_cornered or are_ids)):
        readings = {"--format distance-matrix": "they are ids, over distances"}
        cause = f"the header {quoted(table.titles)} may name quantities or sites"
        raise table.ask(cause, readings | guesses(table, "positions" if is_line else None))


def could_be_matrix(table: Table) -> bool:
    id_at, ids = id_column(table), table.column(id_column(table))
    columns = [table.sample(at) for at in _body(table) if table.is_numeric(at)]
    fits = bool(columns) if table.has_radius else any(map(marks.are_flags, columns))
    return fits and (table.is_numeric(id_at) or len(set(ids)) == len(ids))


def is_headless(table: Table) -> bool:
    """A first row that has numbers, or ids like those below it, is data."""
    if table.has_header is not None or table.mapped or marks.is_untitled(table.titles[0]):
        return False
    if any(
        len(title) > 1 and (role_of(title) or marks.is_id_title(title)) for title in table.titles
    ):
        return False
    numbers = list(filter(marks.is_number, table.titles))
    if (
        1 < len(numbers) < len(table.titles)
        and table.titles[0] == "0"
        and marks.is_counter(numbers)
    ):
        return False  # pandas numbers the columns that have no name.
    titles = list(enumerate(table.titles))
    if any(marks.is_entry(title) or title in table.sample(at) for at, title in titles if title):
        return True
    return all(
        (marks.series_of(title) or "") in map(marks.series_of, table.sample(at))
        for at, title in titles
    )


def _body(table: Table) -> list[int]:
    """The columns that would be a matrix's, less its ids and its weights."""
    others = {id_column(table), *table.indexes}
    others.update(at for role in WEIGHTS for at in table.named.get(role, ())[:1])
    return [at for at in table.used if at not in others]


def _are_remarks(table: Table, texts: list[int], is_plainly_wide: bool) -> bool:
    """Whether these columns of text stand beside a matrix, and are not the other half of a pair."""
    if table.has_header is False or is_headless(table):
        return False
    return is_plainly_wide or all(marks.is_remark(table.titles[at]) for at in texts)


def _holds_other_numbers(table: Table, numeric: list[int], is_series: bool) -> bool:
    """Signs of coordinates, of facts about each row, or of pairs whose ids are numbers."""
    titles, id_at = [table.titles[at] for at in numeric], id_column(table)
    if set(titles) <= set(table.column(id_at)):
        return False
    is_binary = not table.has_radius and marks.are_flags(
        [c for at in numeric for c in table.sample(at)]
    )
    axes = marks.coordinates(titles)
    is_literal = simplified(table.titles[id_at]) in ("set", "element") and all(
        len(titles[k]) == 1 for k in axes
    )
    if axes and not is_binary and not is_literal:
        rest = [title for k, title in enumerate(titles) if k not in axes]
        if sum(marks.in_series(rest)) < 2:
            return True
    if has_pair_titles(table) or _holds_pairs(table, is_series, is_binary):
        return True
    if is_series:
        return False
    needed = ["distance", "position", "length", "element", "start", "end"]
    if len(titles) < (2 if is_binary else 4) and any(
        title.isalpha() and resembles(title, needed) for title in titles
    ):
        return True
    return not is_binary and all(map(marks.is_quantity, titles))


def has_pair_titles(table: Table) -> bool:
    """Two titles for the ends of a pair, or one beside a length."""
    free = [at for at in free_columns(table) if len(table.titles[at]) > 1]
    titles = [table.titles[at] for at in free]
    series = marks.in_series(titles)
    if (len(titles) > 3 and sum(series) + 1 >= len(titles)) or series == [False, True, True]:
        return False
    values = [at for at in free if not marks.are_flags(table.sample(at))]
    has_length = any(marks.is_length(table.titles[at]) for at in values)
    is_varied = any(table.is_numeric(at) and at != id_column(table) for at in values)
    sides = set()
    for at in free:
        title, side = table.titles[at], marks.side_of(table.titles[at])
        # "school" may be one site among others, and "school_id" may not.
        is_plain = side in ("from", "to") or role_of(title) or len(words_of(title)) > 1
        has_ids = not table.is_numeric(at) or marks.are_whole(table.sample(at))
        if side and (is_plain or has_length or (is_varied and has_ids and len(free) <= 3)):
            sides.add(side)
    is_short = len(titles) == 3 or (3 < len(titles) <= 5 and sum(series) < 2)
    return len(sides) > 1 or (has_length and is_short)


def _holds_pairs(table: Table, is_series: bool, is_binary: bool) -> bool:
    """Whether the first two columns look like the ids of pairs, whatever they are called."""
    free, is_indexed = free_columns(table), bool(table.indexes)
    if len(free) < 2 or table.has_header is False:
        return False
    if marks.is_untitled(table.titles[free[0]]) and not table.is_numeric(free[0]):
        return False
    is_keyed = free[:1] == table.named.get("id") and marks.is_counter(table.sample(free[0]))
    if is_keyed and len(free) > 3:
        free, is_indexed = free[1:], True
    firsts, seconds = table.column(free[0]), table.column(free[1])
    if len(set(zip(firsts, seconds, strict=True))) < len(firsts) or not marks.are_whole(seconds):
        return False
    counts = len(set(firsts)), len(set(seconds))
    if not is_indexed:
        is_data = table.is_numeric(free[0]) and (
            marks.are_flags(firsts) or not marks.are_whole(firsts)
        )
        return counts[0] < len(firsts) and not is_data and not (is_series and len(free) > 3)
    needed = 2 if table.options.radius is None else 3
    if is_binary or not marks.are_whole(firsts) or len(free) < needed:
        return False
    letters = "".join(table.titles[at] for at in free).lower()
    if len(letters) == len(free) and letters not in ascii_lowercase:
        is_series = False  # As in i, j, d.
    is_grid = min(counts) > 1 and counts[0] * counts[1] == len(firsts)
    is_grouped = any(
        len(list(groupby(cells))) == count <= share * len(cells)
        for cells, count, share in zip((firsts, seconds), counts, (0.7, 0.5), strict=True)
    )
    is_reused = 2 * max(counts) <= len(firsts)
    return is_grid or (not is_series and len(free) <= 5 and (is_grouped or is_reused))
