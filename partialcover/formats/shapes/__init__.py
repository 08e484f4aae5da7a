"""The JSON form of each *shape* of instance: listed sets, multicut, path hitting or stabbing."""

from partialcover_checks import Instance

from .listed_sets import ListedSets
from .multicut import MulticutShape
from .path_hitting import PathHittingShape
from .rectangle_stabbing import RectangleStabbingShape
from .shape import Shape

SHAPES: tuple[Shape, ...] = (
    ListedSets(),
    MulticutShape(),
    PathHittingShape(),
    RectangleStabbingShape(),
)


def shape_of(instance: Instance) -> Shape:
    return next((shape for shape in SHAPES if type(instance.origin) is shape.origin), SHAPES[0])
