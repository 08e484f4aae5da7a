"""The JSON form of an instance whose sets list their elements."""

from array import array

from partialcover.basics.numbers import quoted
from partialcover.basics.strict_json import Object, as_list, json_number, to_id
from partialcover_checks import InputError, Instance, Rational

from .shape import Shape, id_of, items, weight_of


class ListedSets(Shape):
    """The default shape, with a list of elements and a list of sets."""

    name, origin = "partial-cover", None
    keys = "elements", "sets"

    def read(self, document: Object) -> Instance:
        def element(item: Object) -> tuple[str, Rational]:
            return id_of(item), weight_of(item, "profit")

        def set_(item: Object) -> tuple[str, Rational, tuple[int, ...]]:
            covers = as_list(item["covers"])
            try:
                members = array("q", map(position.__getitem__, covers))
            except (KeyError, TypeError):
                members = array("q", map(find, covers))
            # Through an array, each set gets ints of its own, next to each other in memory.
            return id_of(item), weight_of(item, "cost"), tuple(dict.fromkeys(members))

        def find(name: object) -> int:
            if to_id(name) not in position:
                raise InputError(f"it covers {quoted(name)}, which is not among the elements")
            return position[to_id(name)]

        elements = items(document, "elements", element, ["id"], ["profit"])
        position = {name: i for i, (name, _) in enumerate(elements)}
        sets = items(document, "sets", set_, ["id", "covers"], ["cost"])
        return Instance(
            elements=list(position),
            profits=[profit for _, profit in elements],
            sets=[name for name, _, _ in sets],
            costs=[cost for _, cost, _ in sets],
            covers=[members for _, _, members in sets],
            target=0,
        )

    def write(self, instance: Instance) -> Object:
        elements = instance.elements
        sets = zip(instance.sets, instance.costs, instance.covers, strict=True)
        return {
            "elements": [
                {"id": name, "profit": json_number(profit)}
                for name, profit in zip(elements, instance.profits, strict=True)
            ],
            "sets": [
                {"id": name, "cost": json_number(cost), "covers": [elements[i] for i in members]}
                for name, cost, members in sets
            ],
        }
