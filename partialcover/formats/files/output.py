"""Writing files whole or not at all."""

import os
from collections.abc import Iterable
from pathlib import Path

from partialcover.formats.options import File
from partialcover_checks import InputError


def reserve(outputs: Iterable[File | None], inputs: Iterable[File | None]) -> None:
    """Refuse, before any long work, outputs that cannot be written or would replace an input."""
    used = {os.path.realpath(file): "an input" for file in inputs if file and file != "-"}
    for file in outputs:
        if file is None:
            continue
        place = "-" if file == "-" else os.path.realpath(file)
        if place in used:
            raise InputError(f"{file}: not written, because it is also {used[place]}")
        if place.endswith(".gz"):
            raise InputError(f"{file}: gzip is read but not written; pipe '-' to gzip instead")
        if os.path.isdir(place):
            raise InputError(f"{file}: cannot be written: it is a folder")
        if file != "-" and not os.path.isdir(os.path.dirname(place)):
            raise InputError(f"{file}: cannot be written: its folder does not exist")
        used[place] = "another output"


def write_file(file: File, content: str | bytes) -> None:
    """A reader sees the old file or the whole new one."""
    data = content if isinstance(content, bytes) else content.encode("utf-8", "backslashreplace")
    try:
        if os.path.exists(file) and not os.path.isfile(file):
            Path(file).write_bytes(data)  # A pipe or a device cannot be replaced.
            return
        path = Path(os.path.realpath(file))
        draft = path.with_name(f".partialcover-{os.urandom(6).hex()}.tmp")
        try:
            draft.write_bytes(data)
            if path.exists():
                draft.chmod(path.stat().st_mode)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{file}: cannot be written: {error.strerror or error}") from None


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror or error}") from None
