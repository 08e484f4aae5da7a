"""Splitting an answer that lists sets into its ids, in the forms that people and tools write."""

import json
import re
from contextlib import suppress

from partialcover.basics.messages import located, note
from partialcover.basics.numbers import parse_rational, quoted
from partialcover.basics.text import csv_cell
from partialcover.formats.benchmarks.pace import content_lines
from partialcover.formats.tables import clues
from partialcover.formats.tables.delimited import DELIMITERS, TextRow, split_rows
from partialcover.formats.tables.headers import role_of, simplified, words_of
from partialcover.formats.tables.pair_cells import listed_items
from partialcover_checks import Certificate, InputError

_BRACKETS = re.compile(
    r"(?:(?:np\.)?array|frozenset|Index)\([\[{](.*)[\]}](?:, *dtype=\S+)?\)"
    r"|\[(.*)\]|\{(.+)\}|c?\((.*)\)|set\(\)",
    re.DOTALL,
)
_OUR_HEADER = "set,cost\n"
_OUR_ROW = r'"((?:[^"]++|"")*+)","([0-9./]+)"'
_OUR_TABLES = {
    _OUR_HEADER: re.compile(_OUR_ROW + r"\n"),
    "set,cost,elements,profit,alone,profit_alone\n": re.compile(
        _OUR_ROW + r'(?:,"(?:[^"]++|"")*+"){4}\n'
    ),
}
_CHOICE = {"chosen", "selected", "selection", "solution", "cover", "open", "opened", "picked"}
_LIST_TITLES = _CHOICE | {"x", "v1", "value", "ids", "names", "vertex", "vertices", "facilities"}


def bracketed_items(text: str, sets: set[str]) -> list[str] | None:
    """The items of a list as JSON, Python, NumPy or R prints it, or None if it is no such list."""
    text = text.strip()
    if text in sets:
        return [text] if not text.startswith("[") or not _is_json(text) else _json_items(text)
    if re.match(r"\[1\] +\S", text):
        return listed_items(re.sub(r"(?ms)^ *\[\d+\] |^(\d+ )?Levels: .*", "", text))
    if text.startswith("[") and _is_json(text):
        return _json_items(text)
    match = _BRACKETS.fullmatch(text)
    inside = "".join(match.groups("")) if match else ""
    unquoted = re.sub(r"""'[^']*'|"[^"]*"|np\.\w+\([^()]*\)""", "", inside)
    is_plain = match is not None and not re.search(r"""[][{}():'"]| = """, unquoted)
    return listed_items(inside) if is_plain else None


def _is_json(text: str) -> bool:
    with suppress(ValueError, RecursionError):
        return isinstance(json.loads(text), list)
    return False


def _json_items(text: str) -> list[str] | None:
    """The items of a JSON list of ids, or of 0s and 1s.

    For any other list it gives None, so that the certificate's reader can name the fault.
    """
    items = json.loads(text)
    if all(type(item) in (str, int) for item in items):
        return list(map(str, items))
    is_vector = len(items) > 1 and all(item in (0, 1) for item in items)
    return list(map(str, items)) if is_vector else None


def words_by_line(text: str, sets: set[str]) -> list[list[str]]:
    """Split each line at spaces, commas and semicolons, unless they are part of a set's id."""
    lines = []
    for line in map(str.strip, text.split("\n")):
        words = [line] if line in sets else []
        if not words and (not line.startswith("#") or re.split(r"[\s,;]", line)[0] in sets):
            for part in map(str.strip, re.findall(r'\s*"[^"]*"|[^,;"\t]+', line)):
                words += (
                    [part] if part in sets else [part[1:-1]] if part[:1] == '"' else part.split()
                )
        words = [
            w[1:-1] if w not in sets and w[:1] + w[-1:] == "''" and w[1:-1] in sets else w
            for w in words
        ]
        lines += [words] if words else []
    return lines


def pace_lines(text: str, sets: set[str]) -> list[tuple[int, str]]:
    """The numbered lines of a PACE solution, without its comments.

    PACE skips each line that begins with c. Those are kept if the id of some set begins with c.
    """
    has_such_ids = any(name.startswith("c") for name in sets)
    lines = content_lines(text)
    return [line for line in lines if has_such_ids or not line[1].startswith("c")]


def pace_solution(text: str, sets: set[str]) -> Certificate[str]:
    """Read a PACE solution: a count, and then that many lines with a set on each."""
    lines = pace_lines(text, sets)
    if not lines or lines[0][1] != str(len(lines) - 1):
        number, count = lines[0] if lines else (1, "")
        raise InputError(
            f"line {number}: a PACE solution begins with a count, but this is {quoted(count)} and "
            f"{max(len(lines) - 1, 0)} lines follow; for a bare list, use --answer-format ids"
        )
    return Certificate(cover=[line for _, line in lines[1:]])


def chosen_table(text: str, sets: set[str]) -> Certificate[str] | None:
    """Read the table that `solve --chosen` writes, or return None if the text is not exactly that.

    It has a reader of its own so that no id is trimmed or taken for a comment.
    """
    if (header := text[: text.find("\n") + 1]) not in _OUR_TABLES:
        return None
    owners: dict[str, list[str]] = {}
    for name in sorted(sets):
        owners.setdefault(csv_cell(name).replace('"', '""'), []).append(name)
    cover, costs, at = [], [], len(header)
    while at < len(text):
        if not (row := _OUR_TABLES[header].match(text, at)) or row[1] not in owners:
            return None
        name, *others = owners[row[1]]
        if others:
            raise InputError(
                f"the sets {name!a} and {others[0]!a} are written alike here; use the certificate"
            )
        cover.append(name)
        costs.append(row[2])
        at = row.end()
    with located("cost"):
        return Certificate(cover=cover, cost=sum(map(parse_rational, costs)))


def table_of_sets(text: str, sets: set[str]) -> Certificate[str] | None:
    """Read a table whose header says that it lists sets, or return None if it is no such table.

    A further column of yes and no may say which of them are chosen.
    """
    text = re.sub(r'^"?sep=.*\n', "", text)
    first = next((line for line in text.split("\n") if line.strip()[:1] not in ("", "#")), "")
    delimiter, rows = _delimiter_and_rows(text, first, sets)
    if not rows or first.strip() in sets:
        return None
    titles, body = rows[0].cells, rows[1:]
    is_ours = text.startswith(_OUR_HEADER)
    is_indexed = len(titles) > 1 and clues.is_untitled(titles[0])
    if not is_ours and not is_indexed and (not body or not sets.isdisjoint(titles)):
        return None
    named = [
        at for at, title in enumerate(titles) if _lists_sets(title) or (is_indexed and title == "0")
    ]
    is_like_an_id = clues.series_of(titles[0]) in set(map(clues.series_of, sets)) - {None}
    if len(titles) == 1 and is_like_an_id and first.strip() != '"x"':  # R's title for a vector.
        return None
    if not named or any(len(row.cells) != len(titles) for row in body):
        return None
    split_rows(text, delimiter)  # Now strictly.
    candidates = named + [0] * is_indexed
    at = max(candidates, key=lambda at: len(sets & {row.cells[at] for row in body}))
    if titles[at] == "0" and clues.are_flags([row.cells[at] for row in body]) and len(body) > 1:
        at = 0
    others = [other for other in range(len(titles)) if other != at]
    if is_ours:
        with located("cost"):
            cost = sum(parse_rational(row.cells[-1]) for row in body)
        return Certificate(cover=_names(body, at, sets), cost=cost)
    if any(role_of(titles[other]) == "element" for other in others):
        raise InputError("this is a table of sets and elements, and not an answer")
    return Certificate(
        cover=_names(_chosen_rows(titles, body, others[is_indexed and at > 0 :]), at, sets)
    )


def _delimiter_and_rows(text: str, header: str, sets: set[str]) -> tuple[str, list[TextRow]]:
    """Split the table. If R or pandas wrote row names with no title, add a blank title for them."""
    delimiter = next((mark for mark in DELIMITERS if mark in header), " ")
    rows = split_rows(text, delimiter, strict=False)
    if header.startswith((" ", '"')) and _has_row_names(rows, sets):
        return delimiter, [rows[0]._replace(cells=["", *rows[0].cells]), *rows[1:]]
    if delimiter == " " and " " not in header.strip():
        return ",", split_rows(text, ",", strict=False)
    return delimiter, rows


def _has_row_names(rows: list[TextRow], sets: set[str]) -> bool:
    """Whether each row begins with a row name that the header has no title for.

    Each row then has one cell more than the header, and is neither one id nor a list of ids.
    """
    body = [row.cells for row in rows[1:]]
    return bool(body) and all(
        len(cells) == len(rows[0].cells) + 1
        and " ".join(cells) not in sets
        and (cells[0].isdigit() or not sets.issuperset(cells))
        for cells in body
    )


def _lists_sets(title: str) -> bool:
    is_choice = not _CHOICE.isdisjoint(words_of(title)) or simplified(title) in _LIST_TITLES
    return is_choice or role_of(title) in ("set", "id") or clues.side_of(title) == "set"


def _chosen_rows(titles: list[str], body: list[TextRow], others: list[int]) -> list[TextRow]:
    """The rows that say yes in the column that marks chosen sets, or all if there is none."""
    flagged = [at for at in others if clues.are_flags([row.cells[at] for row in body])]
    chosen = [
        at for at in others if _lists_sets(titles[at]) and role_of(titles[at]) not in ("set", "id")
    ]
    chosen = [
        at for at in chosen if all(clues.is_entry(row.cells[at]) for row in body) or at in flagged
    ]
    chosen = chosen or [at for at in flagged if titles[at] == "0"]
    for at in chosen[1:] or ([] if chosen else flagged):
        if chosen or not all(clues.flag_of(row.cells[at]) for row in body):
            raise InputError(
                f"the column {quoted(titles[at])} may say which sets are chosen; "
                "call the one that does 'chosen', and leave out any other"
            )
    if unread := [quoted(titles[at]) for at in others if at not in chosen]:
        note(f"these columns of the answer are not read: {', '.join(unread[:10])}")
    for at in chosen:
        for row in body:
            if clues.flag_of(row.cells[at]) is None:
                raise InputError(f"row {row.number}: {quoted(row.cells[at])} is not yes or no")
    return [row for row in body if all(clues.flag_of(row.cells[at]) for at in chosen)]


def _names(rows: list[TextRow], at: int, sets: set[str]) -> list[str]:
    """The ids in a column, less the apostrophe that `solve --chosen` puts before a formula."""
    cells = [row.cells[at] for row in rows]
    return [cell if cell in sets else cell.removeprefix("'") for cell in cells]
