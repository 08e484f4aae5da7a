"""Writing a file whole or not at all, and never over one that must be kept."""

import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from partialcover.basics.signals import deferring
from partialcover.formats.options import File
from partialcover_checks import InputError

_MOST_LINKS = 40
_ANY_WRITER = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def identity(file: File) -> tuple[int, int] | None:
    """The device and inode of a regular file, or else None. "-" is the file on standard input."""
    with suppress(OSError, ValueError):
        status = os.stat(sys.stdin.fileno() if file == "-" else file)
        if stat.S_ISREG(status.st_mode):
            return status.st_dev, status.st_ino
    return None


def reserve(outputs: Iterable[File | None], inputs: Iterable[File | None]) -> None:
    """Refuse, before any long work, outputs that cannot be written or would replace an input."""
    used: dict[object, str] = {identity(file): "an input" for file in inputs if file}
    for file in outputs:
        if file is None or (file != "-" and _is_special(file)):
            continue
        place = file if file == "-" else identity(file) or os.path.realpath(file)
        if place in used:
            raise InputError(f"{file}: not written, because it is also {used[place]}")
        if file != "-":
            if _descriptor_of(file) is not None:
                continue
            _require_replaceable(file)
        used[place] = "another output"


def write_file(file: File, content: str | bytes) -> None:
    """Write the file atomically. A device, a pipe or an open descriptor is written to directly."""
    data = content if isinstance(content, bytes) else content.encode("utf-8", "backslashreplace")
    with _writing(file):
        if (descriptor := _descriptor_of(file)) is not None:
            with open(descriptor, "wb", closefd=False) as stream:  # Its name would open it afresh.
                stream.write(data)
        elif _is_special(file):
            Path(file).write_bytes(data)
        else:
            _require_replaceable(file)
            _replace(Path(os.path.realpath(file)), data)


def remove_file(file: Path) -> None:
    if file.is_file():
        _require_replaceable(file)
        with _writing(file):
            file.unlink()


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror or error}") from None


@contextmanager
def _writing(file: File) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if isinstance(error, BrokenPipeError) and _descriptor_of(file) == 1:
            raise
        raise InputError(f"{file}: cannot be written: {error.strerror or error}") from None


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".partialcover-{os.urandom(6).hex()}.tmp")
    with deferring():
        try:
            draft.write_bytes(data)
            if path.exists():
                draft.chmod(path.stat().st_mode)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def _require_replaceable(file: File) -> None:
    place = os.path.realpath(file)
    if place.endswith(".gz"):
        raise InputError(f"{file}: gzip is read but not written; pipe '-' to gzip instead")
    if os.path.isdir(place):
        raise InputError(f"{file}: cannot be written: it is a folder")
    if os.path.basename(file) in ("", os.curdir, os.pardir):
        raise InputError(f"{file}: cannot be written: this names a folder, and not a file")
    if not os.path.isdir(os.path.dirname(place)):
        raise InputError(f"{file}: cannot be written: its folder does not exist")
    # A rename needs no leave from the file that it replaces, and root has leave for any.
    if os.path.exists(place) and not (
        os.access(place, os.W_OK) and os.stat(place).st_mode & _ANY_WRITER
    ):
        raise InputError(f"{file}: not written, because it is read-only")


def _is_special(file: File) -> bool:
    return os.path.exists(file) and not os.path.isfile(file) and not os.path.isdir(file)


def _descriptor_of(file: File) -> int | None:
    """The descriptor of this process that the name refers to, if any.

    The name may lead to it, as /dev/stdout does, or be the file that an output stream goes to.
    """
    name = os.fspath(file)
    with suppress(OSError):  # At the first name that is no link.
        for _ in range(_MOST_LINKS):
            folder, last = os.path.split(name)
            is_listed = os.path.realpath(folder) in ("/dev/fd", f"/proc/{os.getpid()}/fd")
            if is_listed and re.fullmatch("[0-9]{1,9}", last):
                return int(last)
            name = os.path.join(folder, os.readlink(name))
    for descriptor in 1, 2:
        with suppress(OSError):
            if os.path.isfile(file) and os.path.samestat(os.stat(file), os.fstat(descriptor)):
                return descriptor
    return None
