"""Changed copies of an instance's JSON, whatever its problem. The original is left as it is."""

from collections.abc import Collection, Iterable

from partialcover.basics.strict_json import Object
from partialcover.formats.documents.instance_json import weighted_lists
from partialcover_checks import Rational

_ON_THE_TREE = "edges", "pairs", "paths", "demands"


def list_keys(document: Object) -> list[str]:
    """Of the sets, and of the elements."""
    lists = weighted_lists(document)
    return [next(key for key in document if document[key] is items) for items, _ in lists]


def reweighted(document: Object, key: str, weights: Iterable[Rational]) -> Object:
    weight = "cost" if key == list_keys(document)[0] else "profit"
    pairs = zip(document[key], weights, strict=True)
    return document | {key: [item | {weight: value} for item, value in pairs]}


def without(document: Object, key: str, places: Collection[int]) -> Object:
    """Without these items of a list, and without any mention of them."""
    doomed = [document[key][k] for k in places]
    names = {item["id"] for item in doomed if "id" in item}
    changed = document | {key: [item for k, item in enumerate(document[key]) if k not in places]}
    if key == "elements":
        changed["sets"] = [
            set_ | {"covers": [name for name in set_["covers"] if name not in names]}
            for set_ in document["sets"]
        ]
    if key == list_keys(document)[0]:
        for fixed in document.keys() & {"include", "exclude"}:
            changed[fixed] = [name for name in document[fixed] if name not in names]
    return _contracted(changed, doomed) if key == "edges" else changed


def _contracted(document: Object, edges: list[Object]) -> Object:
    """The two ends of each of these edges become one node, so that the rest stays a tree."""
    merged: dict[str, str] = {}

    def node(name: str) -> str:
        while name in merged:
            name = merged[name]
        return name

    for edge in edges:
        if (lower := node(edge["to"])) != (upper := node(edge["from"])):
            merged[lower] = upper
    return document | {
        key: [path | {"from": node(path["from"]), "to": node(path["to"])} for path in document[key]]
        for key in _ON_THE_TREE
        if key in document
    }
