"""Reading instances as JSON, for Partial Cover itself and for the problems that become it."""

from array import array
from collections.abc import Callable
from typing import Any, TypeVar

from partialcover.numbers import exact_sum, plain, quoted, to_target
from partialcover.problems.prize_collecting import PrizeCollecting
from partialcover.problems.python_data import to_id
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import with_target
from partialcover_checks.problems import (
    Line,
    Multicut,
    Path,
    PathHitting,
    Rectangle,
    RectangleStabbing,
)

from .messages import located
from .strict_json import Object, as_list, as_number, as_object, loads

FORMAT = "partialcover-instance/1"

Item = TypeVar("Item")


def parse_instance(text: str) -> Instance:
    return from_document(as_object(loads(text)))


def from_document(document: Object) -> Instance:
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(f"format: expected {FORMAT!r}, got {quoted(document['format'])}")
    problem = document.get("problem", "partial-cover")
    if not isinstance(problem, str) or problem not in _PROBLEMS:
        raise InputError(f"problem: expected one of {', '.join(_PROBLEMS)}, got {quoted(problem)}")
    build, keys = _PROBLEMS[problem]
    targeted = [] if problem == "prize-collecting" else ["target"]
    instance = build(as_object(document, keys, [*targeted, "problem", "format", "comment"]))
    if not targeted:
        return instance
    with located("target"):
        target = document.get("target", "100%")
        amount = target if isinstance(target, str) else as_number(target)
        return with_target(instance, to_target(amount, exact_sum(instance.profits)))


def weighted_lists(document: Object) -> tuple[tuple[list[Object], str], tuple[list[Object], str]]:
    """Whatever the problem calls its sets, with "cost", and its elements, with "profit"."""
    sets = next(key for key in ("sets", "paths", "lines", "edges") if key in document)
    elements = next(
        key for key in ("elements", "pairs", "demands", "rectangles") if key in document
    )
    return (document[sets], "cost"), (document[elements], "profit")


def _partial_cover(document: Object, origin: PrizeCollecting | None = None) -> Instance:
    def element(item: Object) -> tuple[str, Rational]:
        return _id(item), _weight(item, "profit")

    def set_(item: Object) -> tuple[str, Rational, tuple[int, ...]]:
        covers = as_list(item["covers"])
        try:
            members = array("q", map(position.__getitem__, covers))
        except (KeyError, TypeError):
            members = array("q", map(find, covers))
        # Through an array, each set gets ints of its own, next to each other in memory.
        return _id(item), _weight(item, "cost"), tuple(dict.fromkeys(members))

    def find(name: object) -> int:
        if to_id(name) not in position:
            raise InputError(f"it covers {quoted(name)}, which is not among the elements")
        return position[to_id(name)]

    elements = _items(document, "elements", element, ["id"], ["profit"])
    position = {name: i for i, (name, _) in enumerate(elements)}
    sets = _items(document, "sets", set_, ["id", "covers"], ["cost"])
    return Instance(
        elements=list(position),
        profits=[profit for _, profit in elements],
        sets=[name for name, _, _ in sets],
        costs=[cost for _, cost, _ in sets],
        covers=[members for _, _, members in sets],
        target=0,
        origin=origin,
    )


def _prize_collecting(document: Object) -> Instance:
    return _partial_cover(document, PrizeCollecting(_weight(document, "lambda")))


def _multicut(document: Object) -> Instance:
    edges, pairs = _paths(document, "edges", "cost"), _paths(document, "pairs", "profit")
    return Multicut(edges, pairs).instance(0)


def _path_hitting(document: Object) -> Instance:
    edges = _items(document, "edges", _ends, ["from", "to"], ["id"])
    paths, demands = _paths(document, "paths", "cost"), _paths(document, "demands", "profit")
    return PathHitting(edges, paths, demands).instance(0)


def _rectangle_stabbing(document: Object) -> Instance:
    def line(item: Object) -> Line:
        if ("x" in item) == ("y" in item):
            raise InputError("a line has either 'x' or 'y'")
        at = as_number(item["x"] if "x" in item else item["y"])
        return Line(_id(item), int("y" in item), at, _weight(item, "cost"))

    def side(ends: object) -> tuple[Rational, Rational]:
        if len(numbers := as_list(ends)) != 2:
            raise InputError(f"expected [low, high], got {quoted(ends)}")
        return as_number(numbers[0]), as_number(numbers[1])

    def rectangle(item: Object) -> Rectangle:
        return Rectangle(_id(item), (side(item["x"]), side(item["y"])), _weight(item, "profit"))

    lines = _items(document, "lines", line, ["id"], ["x", "y", "cost"])
    rectangles = _items(document, "rectangles", rectangle, ["id", "x", "y"], ["profit"])
    return RectangleStabbing(lines, rectangles).instance(0)


_PROBLEMS: dict[str, tuple[Callable[[Object], Instance], list[str]]] = {
    "partial-cover": (_partial_cover, ["elements", "sets"]),
    "prize-collecting": (_prize_collecting, ["lambda", "elements", "sets"]),
    "multicut": (_multicut, ["edges", "pairs"]),
    "path-hitting": (_path_hitting, ["edges", "paths", "demands"]),
    "rectangle-stabbing": (_rectangle_stabbing, ["lines", "rectangles"]),
}


def _paths(document: Object, key: str, weight: str) -> tuple[Path, ...]:
    def path(item: Object) -> Path:
        return Path(_id(item), *_ends(item), _weight(item, weight))

    return _items(document, key, path, ["id", "from", "to"], [weight])


def _items(
    document: Object,
    key: str,
    convert: Callable[[Object], Item],
    required: list[str],
    optional: list[str],
) -> tuple[Item, ...]:
    """Each object of a list, converted. An error names its position and its id."""
    with located(key):
        items = as_list(document[key])
    converted: list[Item] = []
    first_use: dict[str, int] = {}
    for k, item in enumerate(items):
        try:
            converted.append(convert(as_object(item, required, optional)))
            if "id" in item and first_use.setdefault(_id(item), k) != k:
                raise InputError(f"{key}[{first_use[_id(item)]}] has this id too")
        except InputError as error:
            name = f" ({quoted(item['id'])})" if isinstance(item, dict) and "id" in item else ""
            raise InputError(f"{key}[{k}]{name}: {error}") from None
    return tuple(converted)


def _id(item: Object) -> str:
    name: Any = item["id"]
    return name if type(name) is str else to_id(name)


def _ends(item: Object) -> tuple[str, str]:
    return to_id(item["from"]), to_id(item["to"])


def _weight(item: Object, key: str) -> Rational:
    try:
        weight = as_number(item.get(key, 1))
    except InputError as error:
        raise InputError(f"{key}: {error}") from None
    if weight < 0:
        raise InputError(f"{key}: {plain(weight)} is negative")
    return weight
