"""Moves that take, leave or repeat whole parts of an instance."""

from collections.abc import Iterable

from partialcover.generate.draft import Draft, Item
from partialcover_checks import Rational

from .variant import Variant, draft_in, unused, worth


def reorder(variant: Variant) -> None:
    random = variant.random
    items = random.choice([variant.sets, variant.sets, variant.elements])
    if random.random() < 0.3:
        random.shuffle(items)
    else:
        start, end = random.choices(range(len(items)), k=2)
        items.insert(end, items.pop(start))


def drop(variant: Variant) -> None:
    rest = [variant.links] if variant.domain.is_graph else [variant.elements, variant.links]
    items = variant.random.choice([items for items in (variant.sets, *rest) if items])
    variant.remove(items, [variant.any(items)])


def drop_unused_sets(variant: Variant) -> None:
    """The sets that are in neither cover make room for others."""
    used = {*variant.covers.given, *variant.covers.best}
    variant.remove(variant.sets, [set_ for set_ in variant.sets if set_.id not in used])


def fix_a_set(variant: Variant) -> None:
    """Includes it, excludes it or frees it."""
    name, way = variant.any(variant.sets).id, variant.random.randrange(4)
    variant.include = [other for other in variant.include if other != name] + [name] * (way == 0)
    variant.exclude = [other for other in variant.exclude if other != name] + [name] * (way == 1)


def copy_a_part(variant: Variant) -> None:
    """Adds one or two copies of the instance, or of its two covers' sets.

    A solver that guesses a few sets then mends only one of the copies.
    """
    if variant.random.random() < 0.5:
        drop_unused_sets(variant)
    amount = worth(variant.before, variant.covers.best)
    for copy in [variant.copy() for _ in range(variant.random.choice([1, 1, 2]))]:
        _add(variant, copy, amount)


def join(variant: Variant) -> None:
    other = draft_in(variant.domain, variant.partner)
    _add(variant, other, other.amount)


def _add(ours: Variant, other: Draft, amount: Rational) -> None:
    """Adds another draft. Trees meet at a node, lines lie further out, and sets may share one."""
    random = ours.random
    set_ids = _new_names(_ids(ours.sets), _ids(other.sets))
    element_ids = _new_names(_ids(ours.elements), _ids(other.elements))
    nodes = set_ids
    if ours.application and ours.edges and other.edges:
        nodes = _new_names(_nodes(ours.edges), _nodes(other.edges))
        nodes[other.edges[0].ends[0]] = random.choice(_nodes(ours.edges))
    sides = (side for item in (*ours.sets, *ours.elements) for side in item.sides.values())
    shift = 1 + max([0, *(high for _, high in sides)])
    for items, ids in (other.sets, set_ids), (other.elements, element_ids), (other.links, {}):
        for item in items:
            item.id = ids.get(item.id, item.id)
            item.covers = [element_ids[name] for name in item.covers]
            item.ends = [nodes.get(end, end) for end in item.ends]
            item.sides = {axis: (a + shift, b + shift) for axis, (a, b) in item.sides.items()}
    if not (ours.application or ours.domain.is_graph) and random.random() < 0.3:
        shared = random.choice(range(len(ours.sets)))
        ours.sets[shared].covers += other.sets.pop(min(shared, len(other.sets) - 1)).covers
    ours.sets += other.sets
    ours.elements += other.elements
    ours.links += other.links
    if ours.term != "multiplier":
        ours.amount += amount
    ours.has_own_amount = True


def _ids(items: Iterable[Item]) -> list[str]:
    return [item.id for item in items]


def _nodes(edges: Iterable[Item]) -> list[str]:
    return [end for edge in edges for end in edge.ends]


def _new_names(ours: Iterable[str], theirs: Iterable[str]) -> dict[str, str]:
    taken, new = set(ours), dict[str, str]()
    for name in dict.fromkeys(theirs):
        new[name] = unused(name, taken)
        taken.add(new[name])
    return new
