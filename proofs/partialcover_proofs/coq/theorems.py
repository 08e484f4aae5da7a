"""Build the Coq development, and ask Coq whether its main theorems rest on any assumption."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from partialcover_checks import InputError

from ..findings import Finding
from .build import THEORIES, Build, CoqError, module, sources

VERSIONS_RUN = "8.16", "9.0"
"""The whole development has been built with each."""

_HEADLINE = re.compile(
    r"\(\*\*\s*Headline\b[.:]?(?P<words>.*?)\*\)\s*"
    r"(?:(?:Theorem|Corollary|Lemma|Example)\s+(?P<name>[\w']+))?",
    re.DOTALL,
)
_CLOSED = "Closed under the global context"


class Headline(NamedTuple):
    """A main theorem: one whose comment begins with the word Headline. `words` are the rest."""

    file: str
    name: str
    words: str


def headlines(theories: Path) -> Iterator[Headline]:
    """The main theorems of the Coq files in this folder."""
    for file in sources(theories):
        for found in _HEADLINE.finditer((theories / file).read_text(encoding="utf-8")):
            if found["name"] is None:
                raise CoqError(f"{file} has a headline with no theorem after it")
            yield Headline(file, found["name"], " ".join(found["words"].split()))


def prove_afresh(
    jobs: int, on_file: Callable[[str], object] = lambda _: None, theories: Path = THEORIES
) -> list[Finding]:
    """Build every file in a new folder, with nothing from an earlier build, and report on it."""
    with TemporaryDirectory(prefix="partialcover-coq-") as folder:
        return findings(Build(Path(folder), theories=theories, jobs=jobs), on_file)


def findings(build: Build, on_file: Callable[[str], object] = lambda _: None) -> list[Finding]:
    """A finding for the build, and one for each main theorem, which fails if it assumes anything.

    A file that fails is a finding only if this Coq is known to build the files. If not, the fault
    may be Coq's, and that is an `InputError`.
    """
    try:
        version = build.version.partition(" ")[0]
    except (CoqError, OSError) as error:
        raise InputError(f"Coq does not run: {error}") from None
    name = f"{'Coq' if version.startswith('8.') else 'Rocq'} {version}"

    def built(failure: str | None = None) -> Finding:
        statement = f"{name} accepts all {len(sources(build.theories))} files."
        return Finding("the development", "proved for all sizes", statement, failure=failure)

    try:
        build.make(on_file=on_file)
        theorems = list(headlines(build.theories))
        on_file("assumptions")
        return [built(), *map(_finding, theorems, _assumptions(build, theorems))]
    except CoqError as error:
        if ".".join(version.split(".")[:2]) in VERSIONS_RUN and build.can_start():
            return [built(str(error))]
        raise InputError(
            f"{name} cannot build the proofs, which does not make them false. They build on "
            f"{', '.join(VERSIONS_RUN)}, with the standard library. "
            f"It said: {' '.join(str(error).split())}"
        ) from None


def _assumptions(build: Build, theorems: list[Headline]) -> list[str]:
    """What Coq says that each theorem assumes.

    Asking takes a second each time, so the first question is about all of them together.
    """
    required = "".join(f"Require {module(theorem.file)}.\n" for theorem in theorems)
    names = [f"{module(theorem.file)}.{theorem.name}" for theorem in theorems]

    def of(*names: str) -> str:
        uses = "".join(f"let used := @{name} in " for name in names)
        printed = build.run(f"{required}Definition these := {uses}tt.\nPrint Assumptions these.\n")
        return " ".join(printed.split())

    return [_CLOSED] * len(names) if of(*names) == _CLOSED else list(map(of, names))


def _finding(theorem: Headline, assumptions: str) -> Finding:
    return Finding(
        theorem.name,
        "proved for all sizes",
        theorem.words,
        failure=None if assumptions == _CLOSED else "It rests on something that is not proved.",
        figures={"file": theorem.file, "assumptions": assumptions},
    )
