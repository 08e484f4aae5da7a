"""The one place where a file becomes text: standard input, gzip, encodings and line ends."""

import codecs
import os
import re
import sys
import zlib
from io import BytesIO
from typing import BinaryIO

from partialcover.basics.messages import note
from partialcover.formats.options import File
from partialcover_checks import InputError

MAX_BYTES = 512 * 2**20

_MARKS = {  # The UTF-32 mark begins with the UTF-16 mark, so it is tried first.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}

# Part of the file is UTF-8; or a word is not in Latin letters; or Windows-1252 lacks the byte.
_NOT_WESTERN = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]")


def name_of(file: File) -> str:
    return "standard input" if file == "-" else os.fspath(file)


def suffix_of(file: File) -> str:
    return os.path.splitext(os.fspath(file).lower().removesuffix(".gz"))[1]


def read_text(file: File, encoding: str | None = None) -> str:
    """The text of a file, or of standard input for "-", with every line ending in "\\n"."""
    try:
        if file == "-":
            data = _read_all(sys.stdin.buffer)
        else:
            with open(file, "rb") as stream:
                _limit(os.fstat(stream.fileno()).st_size)
                data = _read_all(stream)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    return decode(_gunzip(data) if data.startswith(b"\x1f\x8b") else data, encoding)


def decode(data: bytes, encoding: str | None = None) -> str:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a spreadsheet or an archive; save the table as CSV")
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    try:
        text = data.decode(known or "utf-8")
    except LookupError:
        raise InputError(f"--encoding: {encoding!r} is not a text encoding") from None
    except UnicodeError as error:
        text = _as_windows_text(data, error, known)
    if "\0" in text:
        raise InputError("this is not a text file: it has NUL characters")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) * 4 <= len(data[:2000]):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _as_windows_text(data: bytes, error: UnicodeError, expected: str | None) -> str:
    """Decode text that is not UTF-8 as Windows-1252, with a note, or raise if that is unlikely."""
    line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
    if expected is None and not _NOT_WESTERN.search(data):
        note(f"line {line} is not UTF-8, so the file is read as Windows-1252; see --encoding")
        return data.decode("cp1252")
    raise InputError(
        f"line {line} is not valid {expected or 'UTF-8'}; name its encoding with --encoding"
    )


def _read_all(stream: BinaryIO) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(2**24):
        chunks.append(chunk)
        _limit(size := size + len(chunk))
    return b"".join(chunks)


def _gunzip(data: bytes) -> bytes:
    import gzip

    try:
        with gzip.open(BytesIO(data)) as stream:
            # Measured before it is kept, so that a small file cannot fill the memory.
            _limit(stream.seek(MAX_BYTES + 1))
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip data is damaged: {error}") from None


def _limit(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"more than {MAX_BYTES >> 20} MiB of text, which is the limit")
