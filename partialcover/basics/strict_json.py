"""Reading JSON strictly, with exact numbers and no repeated or unknown key, and writing it."""

import json
from collections.abc import Collection
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from partialcover_checks import InputError, Rational
from partialcover_checks.exact import INSTANCE_DIGITS, show
from partialcover_checks.instance import repeated

from .messages import closest
from .numbers import quoted, to_rational

Object = dict[str, Any]


@dataclass(slots=True)
class _Numeral:
    """A number that is not an integer, as it was written."""

    text: str

    def __repr__(self) -> str:
        return self.text


def loads(text: str) -> Any:
    try:
        return json.loads(
            text, parse_float=_Numeral, parse_constant=_Numeral, object_pairs_hook=_without_repeats
        )
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("an integer has thousands of digits, which is past the limit") from None


def as_number(value: object, digits: int = INSTANCE_DIGITS) -> Rational:
    if isinstance(value, bool) or value is None:
        raise InputError(f"expected a number, got {json.dumps(value)}")
    return to_rational(value.text if isinstance(value, _Numeral) else value, digits)


def json_number(value: Rational) -> int | str:
    """A number for JSON: an int if it is whole, and otherwise a string such as "2/3"."""
    return value.numerator if value.denominator == 1 else show(value)


def to_id(value: object) -> str:
    """Convert an id to text. An integer becomes its digits, and anything else is refused."""
    if isinstance(value, str | Integral) and not isinstance(value, bool):
        return str(value)
    raise InputError(f"an id must be text, got {quoted(value)}")


def as_list(value: object) -> list[Any]:
    if not isinstance(value, list | tuple | set | frozenset):  # Python's callers have those too.
        raise InputError(f"expected a list, got {quoted(value)}")
    return value if isinstance(value, list) else list(value)


def as_object(
    value: object, required: Collection[str] = (), optional: Collection[str] | None = None
) -> Object:
    """Require a dict with the `required` keys. If `optional` is given, allow only those too."""
    if not isinstance(value, dict):
        raise InputError(f"expected an object, got {quoted(value)}")
    if optional is not None:
        for key in value:
            if key not in required and key not in optional:
                known = [*required, *optional]
                guess = closest(str(key), known)
                advice = f"did you mean {guess!r}?" if guess else f"expected {', '.join(known)}"
                raise InputError(f"unknown key {quoted(key)}; {advice}")
    for key in required:
        if key not in value:
            raise InputError(f"the key {key!r} is missing")
    return value


def dumps(document: Object) -> str:
    """Write JSON with a line for each key, and a line for each object in a list."""
    lines = []
    for key, value in document.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            items = ",\n  ".join(map(json.dumps, value))
            lines.append(f'"{key}": [\n  {items}]')
        else:
            lines.append(f'"{key}": {json.dumps(value)}')
    return "{" + ",\n ".join(lines) + "}\n"


def _without_repeats(pairs: list[tuple[str, Any]]) -> Object:
    keys = dict(pairs)
    if len(keys) < len(pairs):
        owner = f" in the object with id {quoted(keys['id'])}" if "id" in keys else ""
        raise InputError(f"the key {quoted(repeated([k for k, _ in pairs])[0])} is repeated{owner}")
    return keys
