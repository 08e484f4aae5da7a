"""The JSON form of rectangle stabbing."""

from partialcover.basics.numbers import quoted
from partialcover.basics.strict_json import Object, as_list, as_number, json_number
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.problems import Line, Rectangle, RectangleStabbing

from .shape import Shape, id_of, items, origin_of, weight_of


class RectangleStabbingShape(Shape):
    """The lines are the sets, and the rectangles are the elements."""

    name, origin = "rectangle-stabbing", RectangleStabbing
    keys = "lines", "rectangles"

    def read(self, document: Object) -> Instance:
        lines = items(document, "lines", _line, ["id"], ["x", "y", "cost"])
        rectangles = items(document, "rectangles", _rectangle, ["id", "x", "y"], ["profit"])
        return RectangleStabbing(lines, rectangles).instance(0)

    def write(self, instance: Instance) -> Object:
        problem = origin_of(instance, RectangleStabbing)
        return {
            "lines": [
                {"id": name, "xy"[axis]: json_number(at), "cost": json_number(cost)}
                for name, axis, at, cost in problem.lines
            ],
            "rectangles": [
                {
                    "id": name,
                    "x": [*map(json_number, x)],
                    "y": [*map(json_number, y)],
                    "profit": json_number(profit),
                }
                for name, (x, y), profit in problem.rectangles
            ],
        }


def _line(item: Object) -> Line:
    if ("x" in item) == ("y" in item):
        raise InputError("a line has either 'x' or 'y'")
    at = as_number(item["x"] if "x" in item else item["y"])
    return Line(id_of(item), int("y" in item), at, weight_of(item, "cost"))


def _rectangle(item: Object) -> Rectangle:
    return Rectangle(id_of(item), (_side(item["x"]), _side(item["y"])), weight_of(item, "profit"))


def _side(ends: object) -> tuple[Rational, Rational]:
    if len(numbers := as_list(ends)) != 2:
        raise InputError(f"expected [low, high], got {quoted(ends)}")
    return as_number(numbers[0]), as_number(numbers[1])
