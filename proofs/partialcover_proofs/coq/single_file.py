"""Join some files of the Coq development into one that needs only Coq's standard library."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from .build import ROOT, THEORIES

_REQUIRE = re.compile(rf"^From (Coq|{ROOT}) Require (Import|Export)\s+(.*?)\.$", re.M | re.S)
_QUIET = """\
(* Rocq 9 would rather read "From Stdlib", which Coq 8 does not know. *)
Set Warnings "-deprecated".
"""


def single_file(*files: str) -> str:
    """The text of these files, each after those that it needs.

    Each becomes a module, so Checker/Sound.v is `Module Sound`.
    """
    return "\n".join([_QUIET, *_modules(files, set())])


def _modules(files: tuple[str, ...], written: set[str]) -> Iterator[str]:
    for file in files:
        if file in written:
            continue
        written.add(file)
        source = (THEORIES / file).read_text(encoding="utf-8")
        libraries = []
        for root, _, names in _REQUIRE.findall(source):
            if root == ROOT:
                needed = tuple(f"{name.replace('.', '/')}.v" for name in names.split())
                yield from _modules(needed, written)
            else:
                libraries += names.split()
        # A Require belongs outside a module, and only its Import inside.
        required = f"From Coq Require {' '.join(libraries)}.\n" if libraries else ""
        name = PurePosixPath(file).stem
        yield f"{required}Module {name}.\n{_REQUIRE.sub(_import, source)}End {name}.\n"


def _import(require: re.Match[str]) -> str:
    """Turn a `Require Import` into the `Import` that is allowed inside a module."""
    root, verb, names = require.groups()
    modules = [name.rpartition(".")[2] if root == ROOT else name for name in names.split()]
    return f"{verb} {' '.join(modules)}."
