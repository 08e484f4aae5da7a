"""Rewrite the table of trusted modules in docs/paper.md: python tools/trusted.py

A module is trusted, which means that a verdict rests on it, unless it is named here.
"""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "paper.md"

PROPOSERS = "partialcover/search/", "partialcover/problems/"
"""With the reference, these only propose. tools/mutate_search.py shows it."""

OF_NO_VERDICT = (
    "partialcover/export/",
    "partialcover/generate/",
    "partialcover/gate/",
    "partialcover/testing.py",
    "partialcover/cli/domain_options.py",
    "partialcover/cli/saved_judging.py",
    "partialcover/report/plots.py",
    "partialcover/formats/benchmarks/cover_writers.py",
    "partialcover/formats/benchmarks/plain_writer.py",
    *(f"partialcover/cli/{name}.py" for name in ("convert", "export", "generate", "prove", "test")),
)
"""No verdict of `solve` or `check` passes through these."""

HEADER = "| Trusted folder | Lines | Its modules, with their lines |"


def table() -> Iterator[str]:
    """The lines of the table: each trusted folder, with its modules and their lengths."""
    paths = [*(ROOT / "checks").rglob("*.py"), *(ROOT / "partialcover").rglob("*.py")]
    names = {path: path.relative_to(ROOT).as_posix() for path in paths}
    trusted = (p for p in paths if not names[p].startswith((*PROPOSERS, *OF_NO_VERDICT)))
    lines = {path: len(path.read_text("utf-8").splitlines()) for path in trusted}
    yield from (HEADER, "| --- | --- | --- |")
    ordered = sorted(lines, key=lambda path: (path.parent.parts, path.name))
    for folder, group in groupby(ordered, key=lambda path: path.parent):
        modules = list(group)
        listed = ", ".join(f"`{path.stem}` {lines[path]}" for path in modules)
        total = sum(map(lines.__getitem__, modules))
        yield f"| `{folder.relative_to(ROOT).as_posix()}/` | {total:,} | {listed} |"
    yield f"| All | {sum(lines.values()):,} | |"


def page() -> str:
    """The text of docs/paper.md with the table brought up to date."""
    text = PAGE.read_text("utf-8")
    return re.sub(rf"{re.escape(HEADER)}(\n\|.*)*", lambda _: "\n".join(table()), text)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
