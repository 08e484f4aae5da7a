"""An instance while it is being edited."""

from collections.abc import Collection, Sequence
from random import Random
from typing import NamedTuple

from partialcover.basics.strict_json import Object
from partialcover.formats.documents.instance_json import from_document, instance_document
from partialcover.generate.domain import Domain
from partialcover.generate.editing import list_keys
from partialcover.generate.graphs import edges_of, on_graph
from partialcover_checks import Instance
from partialcover_checks.instance import with_terms


class CoverPair(NamedTuple):
    """The program's cover and a best one. Many moves try to widen the gap between the two."""

    given: Sequence[str]
    best: Sequence[str]


class Draft:
    """`document` is the instance's JSON, whose keys `sets`, `elements` and `amount` name.

    A graph has its `links` there too, and only they count: its elements are made from them.
    `partner` is another instance of the domain, to which this one may be joined.
    """

    def __init__(
        self,
        random: Random,
        instance: Instance,
        covers: CoverPair,
        partner: Instance,
        domain: Domain,
    ) -> None:
        self.random, self.covers, self.partner, self.domain = random, covers, partner, domain
        self.before, self.document = instance, self.document_of(instance)
        self.sets, self.elements = list_keys(self.document)
        (self.amount,) = self.document.keys() & {"target", "budget", "lambda"}
        self.is_reposed = self.has_grown = False

    def document_of(self, instance: Instance) -> Object:
        document = instance_document(instance)
        if self.domain.is_graph:
            edges, names = edges_of(self.domain.problem, instance), instance.sets
            document["links"] = [{"from": names[u], "to": names[v]} for u, v in edges]
        return document

    def finished(self) -> Instance:
        """A target or a budget is most telling where some cover just meets it, or just fails."""
        instance, random = self._instance(), self.random
        if self.domain.full_cover:
            return with_terms(instance, target=sum(instance.profits))
        if self.amount == "lambda" or self.has_grown:
            return instance
        if self.is_reposed:
            some = [name for name in instance.sets if random.random() < 0.5]
            fewer = [name for name in self.covers.given if random.random() < 0.7]
            cover = random.choice([*self.covers, some, fewer, instance.sets])
            amount = worth(instance, cover) + random.choice([-1, 0, 0, 1])
        elif random.random() < 0.3:
            return instance
        else:  # It follows what the moves have done to one cover.
            cover = random.choice([*self.covers, self.covers.best, instance.sets])
            amount = self.document[self.amount] + worth(instance, cover) - worth(self.before, cover)
        terms: Object = {self.amount: max(amount, 0)}
        return with_terms(instance, **terms)

    def any(self, key: str) -> Object:
        item: Object = self.random.choice(self.document[key])
        return item

    def copy(self, key: str, item: Object) -> Object:
        """Adds a copy of the item under a new id."""
        items = self.document[key]
        copy = {part: [*value] if type(value) is list else value for part, value in item.items()}
        if "id" in item:
            copy["id"] = unused(item["id"], {other["id"] for other in items})
        items.append(copy)
        return copy

    def _instance(self) -> Instance:
        """Listed sets are made directly, which takes a third of the time of reading them."""
        document = self.document
        if self.domain.is_application:
            return from_document(document)
        elements, sets = document["elements"], document["sets"]
        names, costs = [set_["id"] for set_ in sets], [set_["cost"] for set_ in sets]
        fixed: Object = {key: document.get(key, ()) for key in ("include", "exclude")}
        if self.domain.is_graph:
            place = {name: j for j, name in enumerate(names)}
            ends = ((link["from"], link["to"]) for link in document["links"])
            edges = ((place[u], place[v]) for u, v in ends if u in place and v in place)
            return with_terms(on_graph(self.domain.problem, names, costs, edges), **fixed)
        position = {element["id"]: i for i, element in enumerate(elements)}
        return Instance(
            list(position),
            [element["profit"] for element in elements],
            names,
            costs,
            [[position[name] for name in set_["covers"]] for set_ in sets],
            document.get("target", 0),
            budget=document.get("budget"),
            multiplier=document.get("lambda"),
            **fixed,
        )


def worth(instance: Instance, cover: Collection[str]) -> int:
    """What the cover spends of a budget, or brings to a target."""
    chosen = [j for j, name in enumerate(instance.sets) if name in cover]
    if instance.budget is not None:
        return int(sum(instance.costs[j] for j in chosen))
    return int(sum(instance.profits[i] for i in {i for j in chosen for i in instance.covers[j]}))


def unused(like: str, names: Collection[str]) -> str:
    prefix = like.rstrip("0123456789")
    return next(name for k in range(1, len(names) + 2) if (name := f"{prefix}{k}") not in names)
