"""Reading and writing instances as JSON. Each shape of instance handles its own keys."""

from partialcover.basics.messages import located
from partialcover.basics.numbers import quoted
from partialcover.basics.strict_json import (
    Object,
    as_list,
    as_number,
    as_object,
    dumps,
    json_number,
    loads,
    to_id,
)
from partialcover.formats.overrides import with_overrides
from partialcover.formats.python_data import from_sets
from partialcover.formats.set_names import note_unlikely_set_names
from partialcover.formats.shapes import SHAPES, shape_of
from partialcover.formats.shapes.shape import Shape, weight_of
from partialcover.problems.kind import ProblemKind, amount_of, kind_of
from partialcover_checks import InputError, Instance
from partialcover_checks.instance import require_cover, with_multiplier

FORMATS = ("partialcover-instance/1", "partialcover-instance/2")
_NEW_IN_2 = {"budget", "include", "exclude"}

_SHAPES = {SHAPES[0].name: SHAPES[0], ProblemKind.PRIZE_COLLECTING: SHAPES[0]}
_SHAPES |= {shape.name: shape for shape in SHAPES}
_OWN_LISTS = {"include", "exclude", *(key for shape in SHAPES for key in shape.keys)}


def parse_instance(text: str) -> Instance:
    return from_document(as_object(loads(text)))


def from_document(document: Object) -> Instance:
    if _is_sets_by_name(document):
        return _from_sets_by_name(document)
    if document.get("format", FORMATS[0]) not in FORMATS:
        expected = " or ".join(map(repr, FORMATS))
        raise InputError(f"format: expected {expected}, got {quoted(document['format'])}")
    shape, others = _shape_of(document), ["include", "exclude", "problem", "format", "comment"]
    if document.get("problem") == ProblemKind.PRIZE_COLLECTING:
        as_object(document, ["lambda", *shape.keys], others)
        instance = with_multiplier(shape.read(document), weight_of(document, "lambda"))
        return with_overrides(instance, **_lists(document))
    as_object(document, shape.keys, ["target", "budget", *others])
    overrides: Object = {
        key: _amount(document, key) for key in document.keys() & {"target", "budget"}
    }
    return with_overrides(
        shape.read(document), **(overrides or {"target": "100%"}), **_lists(document)
    )


def instance_json(instance: Instance) -> str:
    return dumps(instance_document(instance))


def instance_document(instance: Instance) -> Object:
    """The instance as a dict for JSON. A number that is not whole is a string such as "2/3"."""
    require_cover(instance, "an instance's JSON")
    shape = shape_of(instance)
    head = {} if shape is SHAPES[0] else {"problem": shape.name}
    lists = {"include": instance.include, "exclude": instance.exclude}
    overrides = _amount_keys(instance) | {k: list(v) for k, v in lists.items() if v}
    version = {"format": FORMATS[1]} if _NEW_IN_2 & overrides.keys() else {}
    return version | head | overrides | shape.write(instance)


def _amount_keys(instance: Instance) -> Object:
    """The target, the budget or λ, under its key."""
    kind, amount = kind_of(instance), json_number(amount_of(instance))
    if kind is ProblemKind.PRIZE_COLLECTING:
        return {"problem": kind.value, "lambda": amount}
    return {kind.value: amount}


def _is_sets_by_name(document: Object) -> bool:
    """Whether the document simply maps each set's name to its elements, with no key of ours."""
    are_lists = all(
        isinstance(value, list | tuple | set | frozenset) for value in document.values()
    )
    return bool(document) and are_lists and _OWN_LISTS.isdisjoint(document)


def _from_sets_by_name(document: Object) -> Instance:
    sets = {}
    for name, members in document.items():
        with located(f"the set {quoted(name)}"):
            sets[name] = list(map(to_id, members))
    note_unlikely_set_names(sets)
    return from_sets(sets)


def _shape_of(document: Object) -> Shape:
    name = document.get("problem", SHAPES[0].name)
    if not isinstance(name, str) or name not in _SHAPES:
        raise InputError(f"problem: expected one of {', '.join(_SHAPES)}, got {quoted(name)}")
    return _SHAPES[name]


def _amount(document: Object, key: str) -> object:
    with located(key):
        return document[key] if isinstance(document[key], str) else as_number(document[key])


def _lists(document: Object) -> Object:
    lists = {}
    for key in document.keys() & {"include", "exclude"}:
        with located(key):
            lists[key] = as_list(document[key])
    return lists
