"""An instance in a form that can be edited, whatever its shape."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from partialcover.basics.numbers import simplest
from partialcover_checks import Instance, Rational
from partialcover_checks.instance import InstanceTerms, with_terms
from partialcover_checks.problems import (
    Line,
    Multicut,
    Path,
    PathHitting,
    Rectangle,
    RectangleStabbing,
)

Application = type[Multicut] | type[PathHitting] | type[RectangleStabbing]
Side = tuple[Rational, Rational]


@dataclass(eq=False, slots=True)
class Item:
    """A set with its cost, an element with its profit, or an edge.

    A listed set has the ids that it `covers`. An edge or a path has its two `ends`. A rectangle has
    `sides` on the axes 0 and 1, and a line has one side, of no length.
    """

    id: str = ""
    weight: Rational = 1
    covers: list[str] = field(default_factory=list)
    ends: list[str] = field(default_factory=list)
    sides: dict[int, Side] = field(default_factory=dict)

    def copy(self) -> "Item":
        return Item(self.id, self.weight, [*self.covers], [*self.ends], {**self.sides})


@dataclass(eq=False)
class Draft:
    """Nothing is validated until `instance` is called.

    `application` is None for listed sets. `amount` is the value of the `term` that the instance
    has: its target, its budget or its λ. `links` are the edges that are not themselves sets.
    """

    sets: list[Item]
    elements: list[Item]
    application: Application | None = None
    links: list[Item] = field(default_factory=list)
    term: Literal["target", "budget", "multiplier"] = "target"
    amount: Rational = 0
    include: Sequence[str] = ()
    exclude: Sequence[str] = ()

    @staticmethod
    def of(instance: Instance) -> "Draft":
        draft = _shape_of(instance)
        draft.include, draft.exclude = instance.include, instance.exclude
        if instance.multiplier is not None:
            draft.term, draft.amount = "multiplier", instance.multiplier
        elif instance.budget is not None:
            draft.term, draft.amount = "budget", instance.budget
        else:
            draft.amount = instance.target
        return draft

    @property
    def edges(self) -> list[Item]:
        return self.sets if self.application is Multicut else self.links

    def instance(self) -> Instance:
        """Raises InputError if the draft is none, as when its edges are not a tree."""
        terms = InstanceTerms(include=self.include, exclude=self.exclude)
        terms[self.term] = simplest(self.amount)
        made = self._origin().instance(0) if self.application else self._listed()
        return with_terms(made, **terms)

    def copy(self) -> "Draft":
        sets, elements, links = (
            [*map(Item.copy, x)] for x in (self.sets, self.elements, self.links)
        )
        terms = self.term, self.amount, self.include, self.exclude
        return Draft(sets, elements, self.application, links, *terms)

    def remove(self, items: list[Item], doomed: Collection[Item]) -> None:
        """Takes them out of `items`, which is one of the draft's lists, and every mention of them.

        An edge of a tree is contracted, so that the rest is still a tree.
        """
        doomed, names = dict.fromkeys(doomed), {item.id for item in doomed}
        items[:] = [item for item in items if item not in doomed]
        if items is self.elements:
            for set_ in self.sets:
                set_.covers = [name for name in set_.covers if name not in names]
        if items is self.sets:
            self.include = [name for name in self.include if name not in names]
            self.exclude = [name for name in self.exclude if name not in names]
        if items is self.edges and self.application:
            self._contract(doomed)

    def _contract(self, edges: Iterable[Item]) -> None:
        merged: dict[str, str] = {}

        def node(name: str) -> str:
            while name in merged:
                name = merged[name]
            return name

        for edge in edges:
            upper, lower = map(node, edge.ends)
            if lower != upper:
                merged[lower] = upper
        for path in *self.sets, *self.elements, *self.links:
            path.ends = list(map(node, path.ends))

    def _listed(self) -> Instance:
        position = {element.id: i for i, element in enumerate(self.elements)}
        return Instance(
            [element.id for element in self.elements],
            [element.weight for element in self.elements],
            [set_.id for set_ in self.sets],
            [set_.weight for set_ in self.sets],
            [[position[name] for name in set_.covers] for set_ in self.sets],
            target=0,
        )

    def _origin(self) -> Multicut | PathHitting | RectangleStabbing:
        if self.application is RectangleStabbing:
            lines = (
                Line(line.id, axis, at, line.weight)
                for line in self.sets
                for axis, (at, _) in line.sides.items()
            )
            boxes = (Rectangle(b.id, (b.sides[0], b.sides[1]), b.weight) for b in self.elements)
            return RectangleStabbing(tuple(lines), tuple(boxes))
        sets, elements = (
            tuple(Path(path.id, path.ends[0], path.ends[1], path.weight) for path in paths)
            for paths in (self.sets, self.elements)
        )
        if self.application is Multicut:
            return Multicut(sets, elements)
        return PathHitting(tuple((e.ends[0], e.ends[1]) for e in self.links), sets, elements)


def reweigh(items: Iterable[Item], weights: Iterable[Rational]) -> None:
    for item, weight in zip(items, weights, strict=True):
        item.weight = simplest(weight)


def _shape_of(instance: Instance) -> Draft:
    match instance.origin:
        case Multicut(edges, pairs):
            return Draft(_paths(edges), _paths(pairs), Multicut)
        case PathHitting(tree, paths, demands):
            links = [Item(ends=[*ends]) for ends in tree]
            return Draft(_paths(paths), _paths(demands), PathHitting, links)
        case RectangleStabbing(lines, boxes):
            return Draft(
                [Item(name, cost, sides={axis: (at, at)}) for name, axis, at, cost in lines],
                [Item(name, profit, sides=dict(enumerate(sides))) for name, sides, profit in boxes],
                RectangleStabbing,
            )
    names = instance.elements
    sets = zip(instance.sets, instance.costs, instance.covers, strict=True)
    return Draft(
        [Item(name, cost, [names[i] for i in members]) for name, cost, members in sets],
        list(map(Item, names, instance.profits)),
    )


def _paths(paths: Iterable[Path]) -> list[Item]:
    return [Item(name, weight, ends=[start, end]) for name, start, end, weight in paths]
