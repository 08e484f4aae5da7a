"""Reading and writing certificates as JSON. Numbers are strings, so that no reader rounds them."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar, get_args

from partialcover.basics.messages import closest, located, note
from partialcover.basics.numbers import quoted
from partialcover.basics.strict_json import Object, as_list, as_object, dumps, to_id
from partialcover_checks import (
    Branch,
    Certificate,
    Cut,
    Dual,
    InputError,
    Instance,
    Lemma,
    Listing,
    Unreachable,
)
from partialcover_checks.certificate import Status
from partialcover_checks.optimum import total_profit

from .proof_json import (
    read_number,
    read_place,
    read_proof,
    read_weights,
    write_proof,
    write_weights,
)

FORMATS = tuple(f"partialcover-certificate/{version}" for version in (1, 2, 3, 4))
_NEW_IN_2 = {"budget", "include", "exclude", "cuts", "upper_bound"}
_NEW_IN_4 = {"proof", "point", "objective", "ray", "bound"}
_ONLY_OF_A_POINT = "unbounded", "unknown"

Leaf = TypeVar("Leaf")


def certificate_json(certificate: Certificate[str]) -> str:
    return dumps(certificate_document(certificate))


def certificate_document(certificate: Certificate[str]) -> Object:
    """The certificate as a dict for JSON, in the oldest format that can hold it."""
    values = {key: getattr(certificate, key) for key in _FIELDS}
    present = {key: _FIELDS[key].write(value) for key, value in values.items() if value is not None}
    has_lemma = any(isinstance(cut, Lemma) for cut in certificate.cuts or ())
    is_new = present.keys() & _NEW_IN_4 or certificate.status in _ONLY_OF_A_POINT
    oldest = 3 if is_new else 2 if has_lemma else bool(_NEW_IN_2 & present.keys())
    return {"format": FORMATS[oldest], **present}


def parse_certificate(
    document: object, instance: Instance, not_checked: Callable[[str], object] = lambda _: None
) -> Certificate[str]:
    """Read the claims in a JSON answer. A bare list is a cover, and a null is no claim.

    `not_checked` is called with each key that is not a claim, in the document's order.
    """
    if isinstance(document, list) and not instance.has_cover:
        return Certificate(point=dict.fromkeys(_read_ids(document), 1))
    given = {"cover": document} if isinstance(document, list) else dict(as_object(document))
    if (version := given.pop("format", FORMATS[0 if instance.has_cover else 3])) not in FORMATS:
        expected = " or ".join(map(repr, FORMATS))
        raise InputError(f"format: expected {expected}, got {quoted(version)}")
    known = _claims_meant(given, instance) if version == FORMATS[0] else list(_FIELDS)
    if version != FORMATS[3]:
        known = [key for key in known if key not in _NEW_IN_4]  # They could be a program's own.
    claims: Object = {}
    for key, value in given.items():
        if key not in known:
            if guess := closest(str(key), known):
                raise InputError(f"unknown key {quoted(key)}; did you mean {guess!r}?")
            not_checked(str(key))
            note(f"the key {quoted(key)} is not a claim, so nothing about it is checked")
        elif value is not None:
            with located(key):
                value = _with_multiplier(value, instance) if key == "dual" else value
                claims[key] = _FIELDS[key].read(value)
    if claims.get("status") == "infeasible":
        # A program with a fixed schema fills these in with nothing.
        blanks = {"cover": [], "cost": 0, "profit": 0}
        claims = {key: value for key, value in claims.items() if value != blanks.get(key)}
    elif not instance.has_cover:
        if "point" not in claims:
            raise InputError(
                "an answer to this model needs a 'point', or the 'status' \"infeasible\""
            )
    elif "cover" not in claims or claims.get("status") in _ONLY_OF_A_POINT:
        raise InputError("an answer needs a 'cover', or the 'status' \"infeasible\"")
    return Certificate(**claims)


def _with_multiplier(dual: object, instance: Instance) -> object:
    """Supply λ for a dual that omits it, if the target is all of the profit.

    The bound then does not depend on λ, so the least value that allows y will do.
    """
    given, total = as_object(dual), total_profit(instance)
    if "lambda" in given or instance.target != total or instance.multiplier or instance.budget:
        return dual
    y, profits = (
        read_weights(given, "y", to_id),
        zip(instance.elements, instance.profits, strict=True),
    )
    least = max((Fraction(y.get(name, 0), profit) for name, profit in profits if profit), default=0)
    return {**given, "lambda": str(max(least, 0))}


def _claims_meant(given: Object, instance: Instance) -> list[str]:
    """The keys that are claims in a certificate of format 1.

    That format lets a program add keys of its own, such as "upper_bound" or a count of "cuts",
    which later formats made claims. Such a key is a claim only where it plainly applies.
    """
    meant = {
        **dict.fromkeys(["budget", "upper_bound"], instance.budget is not None),
        **dict.fromkeys(["include", "exclude"], bool(instance.include or instance.exclude)),
        "cuts": given.get("branch_tree") is not None and isinstance(given.get("cuts"), list),
    }
    return [key for key in _FIELDS if meant.get(key, True)]


def _read_status(value: object) -> object:
    if value not in get_args(Status):
        raise InputError(f"expected one of {', '.join(get_args(Status))}, got {quoted(value)}")
    return value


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
    given = as_object(value, ["lambda"], ["y", "u"])
    y, u = read_weights(given, "y", to_id), read_weights(given, "u", read_place)
    with located("lambda"):
        return Dual(read_number(given["lambda"]), y, u)


def _read_sum(value: object) -> Cut[str]:
    given = as_object(value, [], ["rows", "cuts"])
    return Cut(read_weights(given, "rows", to_id), read_weights(given, "cuts", read_place))


def _read_lemma(value: object) -> Lemma[str]:
    given = as_object(value, ["at_least", "branch_tree"], ["sets", "elements"])
    sets, elements = read_weights(given, "sets", to_id), read_weights(given, "elements", to_id)
    with located("at_least"):
        at_least = read_number(given["at_least"])
    return Lemma(sets, elements, at_least, _read_tree(given["branch_tree"], _read_sum))


def _read_cuts(value: object) -> list[Cut[str] | Lemma[str]]:
    cuts: list[Cut[str] | Lemma[str]] = []
    for k, cut in enumerate(as_list(value)):
        with located(f"cut {k}"):
            is_lemma = as_object(cut).keys() & {"sets", "elements", "at_least", "branch_tree"}
            cuts.append(_read_lemma(cut) if is_lemma else _read_sum(cut))
    return cuts


def _read_bound(node: Object) -> Dual[str] | Unreachable:
    return Unreachable() if node.get("infeasible") is True and len(node) == 1 else _read_dual(node)


def _read_tree(value: object, read_leaf: Callable[[Object], Leaf]) -> list[Branch[str] | Leaf]:
    nodes: list[Branch[str] | Leaf] = []
    for k, node in enumerate(as_list(value)):
        with located(f"node {k}"):
            if "branch" in as_object(node):
                nodes.append(Branch(to_id(as_object(node, ["branch"], [])["branch"])))
            else:
                nodes.append(read_leaf(node))
    return nodes


def _write_listing(listing: Listing[str]) -> Object:
    return {"elements": list(listing.elements), "sets": list(listing.sets)}


def _write_dual(dual: Dual[str]) -> Object:
    on_cuts = {"u": write_weights(dual.u)} if dual.u else {}
    return {"lambda": str(dual.multiplier), "y": write_weights(dual.y), **on_cuts}


def _write_cut(cut: Cut[str] | Lemma[str]) -> Object:
    if isinstance(cut, Cut):
        return {key: write_weights(weights) for key, weights in vars(cut).items() if weights}
    return {
        "sets": write_weights(cut.sets),
        "elements": write_weights(cut.elements),
        "at_least": str(cut.at_least),
        "branch_tree": list(map(_write_node, cut.tree)),
    }


def _write_node(node: Branch[str] | Cut[str] | Dual[str] | Unreachable) -> Object:
    if isinstance(node, Branch):
        return {"branch": node.on}
    if isinstance(node, Unreachable):
        return {"infeasible": True}
    return _write_cut(node) if isinstance(node, Cut) else _write_dual(node)


class _Field(NamedTuple):
    read: Callable[[Any], object]
    write: Callable[[Any], object]


_NUMBER, _IDS = _Field(read_number, str), _Field(_read_ids, list)
_VALUES = _Field(lambda given: read_weights({"value": given}, "value", to_id), write_weights)
_LISTING = _Field(_read_listing, _write_listing)

_FIELDS = {  # In the order in which they are written: the result, and then its proof.
    "status": _Field(_read_status, str),
    "target": _NUMBER,
    "budget": _NUMBER,
    "include": _IDS,
    "exclude": _IDS,
    "reachable_profit": _NUMBER,
    "cover": _IDS,
    "objective": _NUMBER,
    "bound": _NUMBER,
    "point": _VALUES,
    "ray": _VALUES,
    "cost": _NUMBER,
    "profit": _NUMBER,
    "lower_bound": _NUMBER,
    "upper_bound": _NUMBER,
    "ratio": _NUMBER,
    "lp_bound": _NUMBER,
    "dual": _Field(_read_dual, _write_dual),
    "order": _LISTING,
    "cycle": _LISTING,
    "alpha": _NUMBER,
    "prize_collecting_cover": _IDS,
    "merge_cover": _IDS,
    "lp_covers": _Field(_read_pair, lambda pair: list(map(list, pair))),
    "cuts": _Field(_read_cuts, lambda cuts: list(map(_write_cut, cuts))),
    "branch_tree": _Field(
        lambda nodes: _read_tree(nodes, _read_bound), lambda nodes: list(map(_write_node, nodes))
    ),
    "proof": _Field(read_proof, write_proof),
}
