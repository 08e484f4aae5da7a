"""A quick count of an LP file's entries, to refuse one that is too large before parsing it."""

import re

from partialcover_checks.instance import limit_pairs

_CHUNK = 1 << 20
_KINDS = bytes(
    ord(" " if byte in b"+-<>=:;* \t\n\f\v" else "0" if byte in b"0123456789." else "a")
    for byte in range(256)
)
# A comment; the rest of an index such as x[a-b]; infinity.
_NO_VARIABLES = [rb"\\.*", rb"\[[^-+<>=:;*\s\]]*+[-+<>=:;*][^\s\]]*+\]", rb"inf(?:inity)?\b"]


def limit_entries(text: str, start: int, end: int) -> None:
    """Raise if the rows, which lie between `start` and `end`, have too many nonzeros.

    It counts the words that begin with a letter, less the labels. A variable that touches its
    coefficient, as in 2x, is missed, and is left to the instance's own limit.
    """
    count = 0
    while start < end:
        stop = text.find("\n", start + _CHUNK, end) + 1 or end
        chunk = b" " + text[start:stop].encode(errors="replace").lower()
        for pattern in _NO_VARIABLES:
            chunk = re.sub(pattern, b"", chunk)
        count += chunk.translate(_KINDS).count(b" a") - chunk.count(b":")
        limit_pairs(count)
        start = stop
