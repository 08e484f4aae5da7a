"""An instance while the hunt's moves are changing it."""

from collections.abc import Collection, Sequence
from random import Random
from typing import NamedTuple

from partialcover.generate.domain import Domain
from partialcover.generate.draft import Draft, Item
from partialcover.generate.graphs import edges_of, on_graph
from partialcover_checks import Instance, Rational
from partialcover_checks.instance import InstanceTerms, with_terms


class CoverPair(NamedTuple):
    """The solver's cover and a best one. Many moves try to widen the gap between the two."""

    given: Sequence[str]
    best: Sequence[str]


class Variant(Draft):
    """A draft of the instance `before`, with what a move needs to know.

    `partner` is another instance of the domain, to which this one may be joined. In a problem on
    graphs, moves edit the `links`, and the elements are made anew from those.
    """

    def __init__(
        self,
        random: Random,
        before: Instance,
        covers: CoverPair,
        partner: Instance,
        domain: Domain,
    ) -> None:
        super().__init__(**vars(draft_in(domain, before)))
        self.random, self.before, self.covers = random, before, covers
        self.partner, self.domain = partner, domain
        self.needs_new_amount = self.has_own_amount = False

    def finished(self) -> Instance:
        """The instance, often with a target or a budget that some cover just meets or misses."""
        instance, random = self._graph() if self.domain.is_graph else self.instance(), self.random
        if self.domain.full_cover:
            return with_terms(instance, target=sum(instance.profits))
        if self.term == "multiplier" or self.has_own_amount:
            return instance
        if self.needs_new_amount:
            some = [name for name in instance.sets if random.random() < 0.5]
            fewer = [name for name in self.covers.given if random.random() < 0.7]
            cover = random.choice([*self.covers, some, fewer, instance.sets])
            amount = worth(instance, cover) + random.choice([-1, 0, 0, 1])
        elif random.random() < 0.3:
            return instance
        else:  # It follows what the moves have done to one cover.
            cover = random.choice([*self.covers, self.covers.best, instance.sets])
            amount = self.amount + worth(instance, cover) - worth(self.before, cover)
        terms = InstanceTerms()
        terms[self.term] = max(amount, 0)
        return with_terms(instance, **terms)

    def any(self, items: Sequence[Item]) -> Item:
        return self.random.choice(items)

    def sets_in(self, cover: Collection[str]) -> list[Item]:
        return [set_ for set_ in self.sets if set_.id in cover]

    def add_copy(self, items: list[Item], item: Item | None = None) -> Item:
        """Adds a copy of the item, or of any in the list, under a new id."""
        copy = (item or self.any(items)).copy()
        copy.id = unused(copy.id, {other.id for other in items})
        items.append(copy)
        return copy

    def _graph(self) -> Instance:
        place = {vertex.id: j for j, vertex in enumerate(self.sets)}
        ends = (link.ends for link in self.links)
        edges = ((place[u], place[v]) for u, v in ends if u in place and v in place)
        graph = on_graph(self.domain.problem, [*place], [v.weight for v in self.sets], edges)
        return with_terms(graph, include=self.include, exclude=self.exclude)


def draft_in(domain: Domain, instance: Instance) -> Draft:
    """In a problem on graphs, the draft has the graph's edges as its `links`."""
    draft, names = Draft.of(instance), instance.sets
    if domain.is_graph:
        edges = edges_of(domain.problem, instance)
        draft.links = [Item(ends=[names[u], names[v]]) for u, v in edges]
    return draft


def worth(instance: Instance, cover: Collection[str]) -> Rational:
    """What the cover spends of a budget, or brings to a target."""
    chosen = [j for j, name in enumerate(instance.sets) if name in cover]
    if instance.budget is not None:
        return sum(instance.costs[j] for j in chosen)
    return sum(instance.profits[i] for i in {i for j in chosen for i in instance.covers[j]})


def unused(like: str, names: Collection[str]) -> str:
    prefix = like.rstrip("0123456789")
    return next(name for k in range(len(names) + 1, 0, -1) if (name := f"{prefix}{k}") not in names)
