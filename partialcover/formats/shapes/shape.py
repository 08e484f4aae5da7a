"""The base class of the shapes, and the pieces of JSON that they share."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar, TypeVar

from partialcover.basics.messages import located
from partialcover.basics.numbers import plain, quoted
from partialcover.basics.strict_json import (
    Object,
    as_list,
    as_number,
    as_object,
    json_number,
    to_id,
)
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.problems import Path

Item = TypeVar("Item")


class Shape(ABC):
    """Reads and writes the JSON of one shape of instance. `name` is its value of "problem"."""

    name: ClassVar[str]
    origin: ClassVar[type | None]
    """The checker's class for this problem, which works out what covers what."""
    keys: ClassVar[tuple[str, ...]]

    @abstractmethod
    def read(self, document: Object) -> Instance:
        """Build the instance from the lists under `keys`, with a target of 0."""

    @abstractmethod
    def write(self, instance: Instance) -> Object: ...


def items(
    document: Object,
    key: str,
    convert: Callable[[Object], Item],
    required: list[str],
    optional: list[str],
) -> tuple[Item, ...]:
    """Convert each object of the list under `key`. An error names the object's position and id."""
    with located(key):
        objects = as_list(document[key])
    converted: list[Item] = []
    first_use: dict[str, int] = {}
    keys_allowed: object = None
    for k, item in enumerate(objects):
        try:
            if type(item) is not dict or item.keys() != keys_allowed:
                keys_allowed = as_object(item, required, optional).keys()
            converted.append(convert(item))
            if "id" in item and first_use.setdefault(id_of(item), k) != k:
                raise InputError(f"{key}[{first_use[id_of(item)]}] has this id too")
        except InputError as error:
            name = f" ({quoted(item['id'])})" if isinstance(item, dict) and "id" in item else ""
            raise InputError(f"{key}[{k}]{name}: {error}") from None
    return tuple(converted)


def id_of(item: Object) -> str:
    name = item["id"]
    return name if type(name) is str else to_id(name)


def ends_of(item: Object) -> tuple[str, str]:
    return to_id(item["from"]), to_id(item["to"])


def weight_of(item: Object, key: str) -> Rational:
    if type(weight := item.get(key, 1)) is int and 0 <= weight < 10**9:
        return weight  # Nearly every weight of a large file, and several times faster.
    try:
        weight = as_number(weight)
    except InputError as error:
        raise InputError(f"{key}: {error}") from None
    if weight < 0:
        raise InputError(f"{key}: {plain(weight)} is negative")
    return weight


def read_paths(document: Object, key: str, weight: str) -> tuple[Path, ...]:
    def path(item: Object) -> Path:
        return Path(id_of(item), *ends_of(item), weight_of(item, weight))

    return items(document, key, path, ["id", "from", "to"], [weight])


def write_path(path: Path, weight: str) -> Object:
    return {"id": path.id, "from": path.start, "to": path.end, weight: json_number(path.weight)}


def origin_of(instance: Instance, kind: type[Item]) -> Item:
    if not isinstance(instance.origin, kind):
        raise TypeError(f"the instance was not made from a {kind.__name__}")
    return instance.origin
