"""The grammar of a list of sets.

    line    = name mark list | name divider list | list
    mark    = ":" | "=" | ":=" | "->" | "=>"
    list    = ids | "{" ids "}" | "[" ids "]" | "(" ids ")"
    ids     = [id {divider id}]
    divider = tab | "," | ";" | "|" | spaces

The mark and the divider are settled once for the file, and lines that disagree raise a question.
Nothing divides inside quotes, or inside brackets that are part of an id.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from partialcover.basics.messages import AmbiguousInput, note
from partialcover.basics.numbers import quoted
from partialcover.formats.options import Options
from partialcover_checks import InputError

from .delimited import TextRow

_DIVIDERS = {"\t": "tabs", ",": "commas", ";": "semicolons", "|": "bars", " ": "spaces"}
_ANY_DIVIDER = re.compile("[\t,;| ]+")
_MARKS = {"a colon": r"(?<!:):(?![:=])", "'='": r":?=(?![=>])", "an arrow": r"(?<!\S)[-=]>"}

# What must not divide is hidden as lone surrogates, which no decoded text has.
_HIDE = {ord(sign): 0xD800 + ord(sign) for sign in "\t,;| :=>'\"()[]{}"}
_SHOW = {hidden: sign for sign, hidden in _HIDE.items()}
_DOUBLE = r'"(?:[^"]|"")*+"'
_QUOTES = re.compile(rf"(?<![^\s,;|:=(\[{{]){_DOUBLE}")
_PYTHON_QUOTES = re.compile(rf"(?<![^\s,;|:=(\[{{])(?:{_DOUBLE}|'[^']*+'(?=[\s,;|)\]}}]))")
_GROUP = r"[(\[{](?:[^()\[\]{}]|%s)*+[)\]}]"
_BRACKETS = re.compile(_GROUP % (_GROUP % (_GROUP % (_GROUP % "(?!)"))))
_NAME_AND_BRACKETS = re.compile(r"([^\t,;|(\[{]+)[\s,;|]([\[{]\S*[\]}])")
_EMPTY = ("set()", "∅")
_WRAPPING = re.compile(r'```\w*|"?sep=."?')  # From Markdown and from Excel.


class _Line(NamedTuple):
    """A line of the file. `name` is empty unless a mark has set it apart from the list."""

    number: int
    name: str
    ids: str


def set_rows(text: str, are_named: bool, options: Options) -> list[TextRow]:
    """Split each line into a set's name and its elements. An unnamed set gets its line number."""
    lines = list(_lines(text))
    _refuse_wrapped_lists(lines)
    if not are_named:
        lines = [line._replace(name=str(line.number)) for line in lines]
    elif options.colon is not False:
        lines = _at_marks(lines, options.colon) or _before_brackets(lines) or lines
    rows, ids = _divided(_opened(lines), options.split), dict[str, str]()
    for number, cells in rows:
        cells[:] = [ids.get(cell) or ids.setdefault(cell, _shown(cell, number)) for cell in cells]
    return rows


def has_marks(start: str) -> bool:
    """Whether each line begins as `name: ` or `name = {` does, which a table's rows do not."""
    lines = [
        _hide_quotes(line) for line in start.split("\n") if line.strip() and line[0] not in "#`"
    ]
    if len(lines) > 20:
        del lines[-1]  # It may be cut short.
    plain = re.compile(r"[^\t,;]+?(?::(?<!::)(?:\s|$)|= *[\[{])")
    return bool(lines) and all(plain.match(_hide_brackets(line).lstrip()) for line in lines)


def _lines(text: str) -> Iterator[_Line]:
    is_first = True
    for number, line in enumerate(text.split("\n"), 1):
        words = _ANY_DIVIDER.split(line.strip(), 1)
        if words[0].startswith("#"):
            if words[0].strip("#") == "" or not any(words[1:]):
                continue
            fate = "is skipped" if is_first else "is read as a set"
            note(
                f"row {number} begins with '#' and {fate}; "
                "a comment begins with '# ', and such an id goes in quotes"
            )
            if is_first:
                continue
        if any(words) and not _WRAPPING.fullmatch(line.strip()):
            is_first = False
            yield _Line(number, "", _hide_quotes(line.rstrip()))


def _refuse_wrapped_lists(lines: list[_Line]) -> None:
    opened_at = None
    for number, _, text in lines:
        unpaired = re.findall(r"[][{}]", _BRACKETS.sub("", text))
        if opened_at and unpaired[:1] in (["]"], ["}"]):
            raise InputError(
                f"rows {opened_at} to {number} have one list; a set must be on one line"
            )
        opened_at = number if unpaired[-1:] in (["["], ["{"]) else opened_at


def _hide_quotes(line: str) -> str:
    """Hide the quoted parts of a line, so that nothing in them divides it.

    An apostrophe is a quote only where Python may have printed a list.
    """
    quotes = _PYTHON_QUOTES if line.rstrip(",;").endswith(tuple(")]}")) else _QUOTES
    return quotes.sub(lambda found: found[0].translate(_HIDE), line)


def _hide_brackets(text: str) -> str:
    """Hide what is inside brackets. The text keeps its length, and its outer brackets."""
    return _BRACKETS.sub(lambda at: at[0][0] + at[0][1:-1].translate(_HIDE) + at[0][-1], text)


def _shown(cell: str, number: int) -> str:
    """Undo the hiding in a cell, and remove its quotes."""
    if cell.startswith('"'):
        raise InputError(f"row {number}: a quote is not closed")
    text = cell.translate(_SHOW)
    if cell[:1] != text[:1] and text[0] == text[-1]:
        return text[1:-1].replace('""', '"').strip()
    if cell in ("#", "=", ":") or re.search(r"[][{}]", _BRACKETS.sub("", cell)):
        note(f"row {number}: {quoted(text)} is read as an id; put it in quotes if it is one")
    return text


def _at_marks(lines: list[_Line], is_stated: bool | None) -> list[_Line]:
    """Cut each line at the mark that ends its name, or return [] if there is no such mark.

    A space after the mark is evidence for it. So is a first element that is listed elsewhere: with
    neither, `t1:a b` may be the set `t1:a`.
    """
    for what, mark in _MARKS.items():
        found = [_cut(line, mark) for line in lines]
        cuts, is_spaced = [cut for cut, _ in found], any(is_plain for _, is_plain in found)
        if not (marked := [cut for cut in cuts if cut.name]):
            continue
        bare = [cut.number for cut in cuts if not cut.name]
        if not bare and (is_stated or is_spaced):
            return marked
        later = {word for cut in cuts for word in _ANY_DIVIDER.split(cut.ids.strip())[1:] if word}
        recurs = any(_ANY_DIVIDER.split(cut.ids, 1)[0] in later for cut in marked)
        are_distinct = len({cut.name for cut in marked}) == len(lines)
        are_places = later and not any(word[0].isdigit() for word in later)
        if are_places and all(cut.ids[:1].isdigit() for cut in marked) and not is_spaced:
            continue  # As in chr1:100 and a.py:12.
        if recurs and are_distinct:
            return marked
        first, ways = marked[0], {"--no-colon": "it is part of an id"}
        if bare and (is_spaced or recurs):
            cause = f"row {first.number} has {what} after its name, and row {bare[0]} has not"
            raise AmbiguousInput(cause, ways)
        if recurs or are_distinct:
            cause = f"row {first.number}: {what} may end the set's name, or be part of an id"
            name = quoted(first.name.translate(_SHOW))
            raise AmbiguousInput(cause, {"--colon": f"the set is {name}"} | ways)
    if is_stated:
        raise InputError("--colon needs a colon or '=' after the name on every line")
    return []


def _before_brackets(lines: list[_Line]) -> list[_Line]:
    """Cut each line between its name and its bracketed list, or return [] if any line has none."""
    cuts = []
    for number, _, text in lines:
        if (found := _NAME_AND_BRACKETS.fullmatch(_hide_brackets(text))) is None:
            return []
        cuts.append(_Line(number, found[1].strip(), text[found.start(2) :]))
    return cuts


def _cut(line: _Line, mark: str) -> tuple[_Line, bool]:
    """The line, cut at its mark if it has one, and whether that is plainly a mark."""
    text = _hide_brackets(line.ids)
    spaced = re.search(rf"{mark}(?=[\s\[{{]|$)", text)
    found = spaced or re.search(mark, text)
    if found is None or not (name := text[: found.start()].strip()) or "\t" in name:
        return line, False
    is_plain = re.search("[,;]", name) is None
    is_in_an_element = " " in name and len(re.findall(mark, text)) > 1
    if not spaced and (is_in_an_element or not is_plain):
        return line, False
    return _Line(line.number, name, line.ids[found.end() :].strip()), bool(spaced) and is_plain


def _opened(lines: list[_Line]) -> list[_Line]:
    """Remove the brackets around lists, but round ones only if every list has brackets."""
    lists = [line.ids.strip().rstrip(",;") if line.name else "" for line in lines]
    are_round = all(ids in ("", *_EMPTY) or _BRACKETS.fullmatch(ids) for ids in lists)
    opened = []
    for line, ids in zip(lines, lists, strict=True):
        if ids in _EMPTY:
            line = line._replace(ids="")
        elif _BRACKETS.fullmatch(ids) and (ids[0] + ids[-1] in ("[]", "{}") or are_round):
            line = line._replace(ids=ids[1:-1])
        opened.append(line._replace(ids=_hide_brackets(line.ids)))
    return opened


def _divided(lines: list[_Line], split: bool | None) -> list[TextRow]:
    """Split the lines at the first divider that any has, and with --split at the next one too."""
    divider = _first_divider([line.ids.strip() for line in lines]) or " "
    are_marked = all(line.name for line in lines)
    if split is False and divider == " " and are_marked:
        divider = "\t"  # No line has one, so each list is one id.
    rows = [TextRow(line.number, _cells(line, divider)) for line in lines]
    if split:
        keeps_name = [are_marked or (divider == "\t" and bool(row.cells[1:])) for row in rows]
        lists = [row.cells[keeps:] for row, keeps in zip(rows, keeps_name, strict=True)]
        if second := _first_divider([cell for cells in lists for cell in cells]):
            for row, keeps, cells in zip(rows, keeps_name, lists, strict=True):
                row.cells[keeps:] = _parts(second.join(cells), second)
    if split is not False and divider != " ":
        _vet_divider(rows, divider, are_marked, may_ask=not split)
    return rows


def _first_divider(texts: list[str]) -> str | None:
    return next((sign for sign in _DIVIDERS if any(sign in text for text in texts)), None)


def _parts(text: str, divider: str) -> list[str]:
    return list(filter(None, map(str.strip, text.split(divider))))


def _cells(line: _Line, divider: str) -> list[str]:
    if not line.name and divider != " " and line.ids.lstrip(" ").startswith(divider):
        raise InputError(f"row {line.number}: the name is missing")
    return [line.name] * bool(line.name) + _parts(line.ids.rstrip("\t,;| "), divider)


def _vet_divider(rows: list[TextRow], divider: str, are_marked: bool, may_ask: bool) -> None:
    """Ask about, or note, an id that has another divider in it and so may be several ids."""
    is_name_and_list = not are_marked and all(len(row.cells) <= 2 for row in rows)
    most = 2 if are_marked or is_name_and_list else 1
    beside = {cell for row in rows if len(row.cells) > most for cell in row.cells[1:]}
    elements = {cell for row in rows for cell in row.cells[1:]}
    places = {cell: row.number for row in rows[::-1] for cell in row.cells[are_marked:]}
    lone = {row.cells[-1] for row in rows if len(row.cells) <= most} - beside
    lists = {cell: parts for cell in places if (parts := _ANY_DIVIDER.split(cell))[1:]}
    doubts = lone & lists.keys() or {cell for cell in lists if elements.intersection(lists[cell])}
    if divider == "," and not doubts:
        doubts = _straddling(rows) & elements
    for number, cell in sorted((places[cell], cell) for cell in doubts)[:1]:
        cause = f"row {number}: {quoted(cell.translate(_SHOW))}"
        others = _DIVIDERS[_first_divider([cell]) or " "]
        ways = {"--split": f"{others} divide ids too", "--no-split": "it is one id"}
        if cell in lone and may_ask:
            raise AmbiguousInput(
                f"{cause} may be a list, but the file has {_DIVIDERS[divider]}", ways
            )
        note(f"{cause} is read as one id", ways if may_ask else {})


def _straddling(rows: list[TextRow]) -> set[str]:
    """The cells that show that commas split inside names, as in `S; Roe, J; Doe, A`.

    Each cell but the last then has a semicolon or a bar.
    """
    inner = {cell for row in rows for cell in row.cells[:-1]}
    last = {cell for row in rows for cell in row.cells[-1:]}
    for sign in ";|":
        if all(sign in cell for cell in inner) and not any(sign in cell for cell in last):
            return inner
    return set()
