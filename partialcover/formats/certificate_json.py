"""Certificates as JSON. Numbers are written as strings, so that no language rounds them."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, get_args

from partialcover.numbers import quoted
from partialcover.problems.python_data import to_id
from partialcover_checks import (
    Branch,
    Certificate,
    Dual,
    InputError,
    Listing,
    Rational,
    Unreachable,
)
from partialcover_checks.certificate import Status
from partialcover_checks.exact import CERTIFICATE_DIGITS

from .messages import closest, located, note
from .strict_json import Object, as_list, as_number, as_object, dumps

FORMAT = "partialcover-certificate/1"

_Node = Branch[str] | Dual[str] | Unreachable


def certificate_json(certificate: Certificate[str]) -> str:
    return dumps(certificate_document(certificate))


def certificate_document(certificate: Certificate[str]) -> Object:
    values = {key: getattr(certificate, key) for key in _FIELDS}
    present = {key: _FIELDS[key].write(value) for key, value in values.items() if value is not None}
    return {"format": FORMAT, **present}


def parse_certificate(document: object) -> Certificate[str]:
    """A bare list is a cover. A null is a claim that was not made."""
    given = {"cover": document} if isinstance(document, list) else dict(as_object(document))
    if (version := given.pop("format", FORMAT)) != FORMAT:
        raise InputError(f"format: expected {FORMAT!r}, got {quoted(version)}")
    claims: Object = {}
    for key, value in given.items():
        if key not in _FIELDS:
            if guess := closest(str(key), _FIELDS):
                raise InputError(f"unknown key {quoted(key)}; did you mean {guess!r}?")
            note(f"the key {quoted(key)} is not a claim, so nothing about it is checked")
        elif value is not None:
            with located(key):
                claims[key] = _FIELDS[key].read(value)
    if claims.get("status") == "infeasible":
        # A program with a fixed schema fills these in with nothing.
        blanks = {"cover": [], "cost": 0, "profit": 0}
        claims = {key: value for key, value in claims.items() if value != blanks.get(key)}
    elif "cover" not in claims:
        raise InputError("an answer needs a 'cover', or the 'status' \"infeasible\"")
    return Certificate(**claims)


def _read_status(value: object) -> object:
    if value not in get_args(Status):
        raise InputError(f"expected one of {', '.join(get_args(Status))}, got {quoted(value)}")
    return value


def _read_number(value: object) -> Rational:
    return as_number(value, CERTIFICATE_DIGITS)


def _read_ids(value: object) -> list[str]:
    return [name if type(name) is str else to_id(name) for name in as_list(value)]


def _read_pair(value: object) -> tuple[list[str], list[str]]:
    if len(covers := as_list(value)) != 2:
        raise InputError(f"expected two covers, got {len(covers)}")
    return _read_ids(covers[0]), _read_ids(covers[1])


def _read_listing(value: object) -> Listing[str]:
    given = as_object(value, ["elements", "sets"], [])
    return Listing(_read_ids(given["elements"]), _read_ids(given["sets"]))


def _read_dual(value: object) -> Dual[str]:
    given, y = as_object(value, ["lambda"], ["y"]), {}
    for name, number in as_object(given.get("y", {})).items():
        try:
            y[to_id(name)] = _read_number(number)
        except InputError as error:
            raise InputError(f"y of {quoted(name)}: {error}") from None
    with located("lambda"):
        return Dual(_read_number(given["lambda"]), y)


def _read_tree(value: object) -> list[_Node]:
    nodes: list[_Node] = []
    for k, node in enumerate(as_list(value)):
        with located(f"node {k}"):
            if "branch" in as_object(node):
                nodes.append(Branch(to_id(as_object(node, ["branch"], [])["branch"])))
            elif node.get("infeasible") is True and len(node) == 1:
                nodes.append(Unreachable())
            else:
                nodes.append(_read_dual(node))
    return nodes


def _write_listing(listing: Listing[str]) -> Object:
    return {"elements": list(listing.elements), "sets": list(listing.sets)}


def _write_dual(dual: Dual[str]) -> Object:
    return {"lambda": str(dual.multiplier), "y": {name: str(y) for name, y in dual.y.items()}}


def _write_tree(nodes: Sequence[_Node]) -> list[Object]:
    def write(node: _Node) -> Object:
        if isinstance(node, Branch):
            return {"branch": node.on}
        return {"infeasible": True} if isinstance(node, Unreachable) else _write_dual(node)

    return list(map(write, nodes))


class _Field(NamedTuple):
    read: Callable[[Any], object]
    write: Callable[[Any], object]


_NUMBER, _IDS = _Field(_read_number, str), _Field(_read_ids, list)
_LISTING = _Field(_read_listing, _write_listing)

_FIELDS = {  # In the order in which they are written: the result, and then its proof.
    "status": _Field(_read_status, str),
    "target": _NUMBER,
    "reachable_profit": _NUMBER,
    "cover": _IDS,
    "cost": _NUMBER,
    "profit": _NUMBER,
    "lower_bound": _NUMBER,
    "ratio": _NUMBER,
    "lp_bound": _NUMBER,
    "dual": _Field(_read_dual, _write_dual),
    "order": _LISTING,
    "cycle": _LISTING,
    "alpha": _NUMBER,
    "prize_collecting_cover": _IDS,
    "merge_cover": _IDS,
    "lp_covers": _Field(_read_pair, lambda pair: list(map(list, pair))),
    "branch_tree": _Field(_read_tree, _write_tree),
}
