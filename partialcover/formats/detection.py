"""Telling a file's format from its suffix or its content."""

import re

from partialcover.basics.messages import AmbiguousInput

from .benchmarks.numbered_layout import fitting_layouts, without_comments
from .options import Options

BY_SUFFIX = {
    ".json": "json",
    ".mtx": "matrix-market",
    **dict.fromkeys([".hgr", ".gr"], "pace"),
    **dict.fromkeys([".nwk", ".newick", ".tre", ".tree"], "newick"),
    **dict.fromkeys([".csv", ".tsv"], "csv"),
    **{f".{name}": name for name in ("plain", "gmt", "bed", "lp", "mps")},
}

_BY_BEGINNING = {
    r"\{": "json",
    r"(\[[^\]]*\]\s*)*\(|#NEXUS": "newick",
    r"(?i)%%MatrixMarket": "matrix-market",
    r"((\*|NAME\b|OBJSENSE\s+\w).*\s+)*+ROWS *\n\s*[NLGE]\s": "mps",
    r"(?i)(\\.*\s+)*+m(in|ax)(imi[sz]e|imum)?\s(?s:.*?)\n *(su\w+ t\w+|st|s\.t\.)\s": "lp",
    r"(?i)((?s:/\*.*?\*/)\s*|//.*\s*)*+m(in|ax)(imi[sz]e)?\s*:[^;]*;[^;]*[<>=][^;]*;": "lp",
}


def by_beginning(text: str) -> str | None:
    """The format that the first characters of the text identify, if any do."""
    whole = text.lstrip()
    return next((name for mark, name in _BY_BEGINNING.items() if re.match(mark, whole)), None)


def detect(text: str, options: Options) -> str | None:
    """The format of a file whose suffix does not say.

    None stands for a stream of numbers, whose layout can be told only by trying to read it.
    """
    if format := by_beginning(text):
        return format
    start = text[:100_000].lstrip()
    if re.search(r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d", start, re.MULTILINE):
        return "pace"
    if start.strip("0123456789 \n"):
        from .tables.named_sets import list_format

        if listed := list_format(start):
            return listed
    uncommented = without_comments(start)
    is_numbers = re.match(r"\s*-?\d+[ \t\n]+-?\d+(\s[^,;|]*)?$", uncommented)
    if not is_numbers or re.match(r"\s*.*\n?.*[a-df-z]", uncommented[:2000], re.IGNORECASE):
        return "csv"
    if re.match(r"\t\d+(\t\d+)*\n\d+\t", text):  # A blank corner.
        return "csv"
    lines = uncommented.split("\n")[: -1 if len(text) > 100_000 else None]
    first, *others = [len(words) for words in map(str.split, lines) if words] or [0]
    widths = {first, *others}
    is_grid = len(widths) == 1 and min(widths) > 1
    if options.columns or (options.radius, options.at_least, options.header) != (None,) * 3:
        from .tables.dialects import is_phylip

        if is_grid or set(others) == {first + 1} or is_phylip(text) or options.header:
            return "csv"
    if not is_grid:
        return None
    is_binary, layouts = not uncommented.strip("01 \t\n"), fitting_layouts(text)
    if is_binary and (rivals := [name for name in layouts if name != "set-lines"]):
        ways = {"--format matrix": "it is the first", f"--format {rivals[0]}": "it is the second"}
        raise AmbiguousInput("it can be read as a 0/1 matrix or as OR-Library", ways)
    return "csv" if is_binary or (not layouts and (min(widths) > 2 or len(lines) > 5)) else None
