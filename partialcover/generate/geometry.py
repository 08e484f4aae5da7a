"""Changing what covers what in an instance's JSON, within the geometry of its problem.

Each function takes the document, one of its keys and an item under that key, and gives the item
in another place.
"""

from collections.abc import Callable
from random import Random

from partialcover.basics.strict_json import Object


def _with_an_entry_flipped(random: Random, document: Object, key: str, item: Object) -> Object:
    """An element has no place of its own: it is where the sets list it."""
    if key == "elements" or not document["elements"]:
        return item
    name = random.choice(document["elements"])["id"]
    others = [other for other in item["covers"] if other != name]
    return item | {"covers": others if name in item["covers"] else [*others, name]}


def _with_an_end_moved(random: Random, document: Object, key: str, item: Object) -> Object:
    """To the next node, or to any. An edge that no longer makes a tree is refused when read."""
    end, edges = random.choice(["from", "to"]), document["edges"]
    near = [edge for edge in edges if item[end] in (edge["from"], edge["to"])]
    edge = random.choice(random.choice([near, edges]) or edges)
    return item | {end: edge["to"] if edge["from"] == item[end] else edge["from"]}


def _with_a_coordinate_moved(random: Random, document: Object, key: str, item: Object) -> Object:
    def shifted(at: int) -> int:
        return max(at + random.choice([-2, -1, -1, 0, 1, 1, 2]), 0)

    axis = random.choice("xy")
    if key == "rectangles":
        return item | {axis: sorted(map(shifted, item[axis]))}
    at = item["x"] if "x" in item else item["y"]
    return {"id": item["id"], axis: shifted(at), "cost": item["cost"]}


_MOVES: dict[str, Callable[[Random, Object, str, Object], Object]] = {
    "multicut": _with_an_end_moved,
    "path-hitting": _with_an_end_moved,
    "rectangle-stabbing": _with_a_coordinate_moved,
}


def displaced(random: Random, document: Object, key: str, item: Object) -> Object:
    move = _MOVES.get(document.get("problem", ""), _with_an_entry_flipped)
    return move(random, document, key, item)


def sprouted(random: Random, document: Object, edge: Object) -> Object:
    """This edge, made to lead from one of its ends to a new leaf."""
    nodes = {other[end] for other in document["edges"] for end in ("from", "to")}
    return edge | {"from": edge[random.choice(["from", "to"])], "to": unused("n", nodes)}


def unused(prefix: str, names: set[str]) -> str:
    return next(name for k in range(1, len(names) + 2) if (name := f"{prefix}{k}") not in names)
