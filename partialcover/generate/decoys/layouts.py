"""Which sets are planted, which are decoys, and what each covers."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from random import Random
from typing import NamedTuple

import partialcover_reference as reference
from partialcover.generate import shapes
from partialcover.generate.domain import Domain
from partialcover.generate.draft import Draft, Item, Side
from partialcover_checks.problems import Multicut, PathHitting, RectangleStabbing
from partialcover_reference.instance import transpose

_TRIES = 4


class LayoutFeatures(NamedTuple):
    """What a layout is to have."""

    shares: bool = False
    """Some elements are in several decoys."""
    overshoots: bool = False
    """The last decoy has an element to itself, which the target does not need."""
    is_apart: bool = False
    """Each planted set has decoys of its own, so that to guess one set mends only one part."""


class DecoyLayout(NamedTuple):
    """A draft, and which of its sets are planted and which are decoys.

    `rows` has, for each element, the positions of the sets that cover it. At most one of them is
    planted. A *slice* is an element of one planted set and one decoy, and every decoy has one. A
    *shared* element is in several decoys.
    """

    draft: Draft
    rows: list[list[int]]
    planted: list[int]
    decoys: list[int]

    def decoys_of(self, i: int) -> list[int]:
        return [j for j in self.rows[i] if j in self.decoys]

    def gain(self, j: int, profits: Sequence[int]) -> int:
        return sum(profit for profit, row in zip(profits, self.rows, strict=True) if j in row)


def listed(random: Random, domain: Domain, sets: int, features: LayoutFeatures) -> DecoyLayout:
    """A layout of listed sets, in which a decoy has a slice of one planted set or of each."""
    shares, overshoots, is_apart = features
    counts = [2, 2, 3, 3, 4] if is_apart else [1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 7, 9, 10]
    count = min(random.choice(counts), sets - 1)
    planted, room = list(range(count)), sets - count
    few = min(random.randint(1, 3), room)
    size = room if is_apart else random.choice([room, room, few, min(count, room)])
    decoys = list(range(count, count + size))
    is_apart |= shares and random.random() < 0.5
    groups = [decoys[k::count] for k in planted] if is_apart else [decoys] * count
    rows = [[j, decoy] for j, group in enumerate(groups) for decoy in group]
    if shares:
        width = random.choice([len(decoys), len(decoys), random.randint(2, 3)])
        is_needed = domain.full_cover or random.random() < (0.7 if domain.has_target else 0.3)
        shared = [decoys[k : k + width] for k in range(0, len(decoys), width)]
        rows = [[k % count] * is_needed + row for k, row in enumerate(shared)] + rows
    if overshoots:
        rows.append(decoys[-1:])
    if not domain.has_target or random.random() < 0.2:
        rows += [[j] for j in planted]
    instance = reference.Instance(rows, [1] * (count + len(decoys)), [1] * len(rows))
    return DecoyLayout(Draft.of(shapes.named(instance)), rows, planted, decoys)


class ElementPool:
    """An instance of an application with far more elements than are needed.

    A layout keeps those of them that make some sets planted and others decoys.
    """

    def __init__(self, random: Random, domain: Domain, sets: int) -> None:
        self._random, self._draft = random, _with_many_elements(random, domain, sets)
        rows = transpose(self._draft.instance().covers, len(self._draft.elements))
        self._masks = [sum(1 << j for j in row) for row in rows]

    def layout(self, features: LayoutFeatures) -> DecoyLayout:
        """A layout at random. Sets with no role are sometimes left in, which keeps paths long."""
        random, masks, shares = self._random, self._masks, features.shares
        sets = range(len(self._draft.sets))
        # Without shared elements, it takes large planted sets to have many slices.
        odds = [1 + (0 if shares else sum(mask >> j & 1 for mask in masks) ** 3) for j in sets]
        tries = [_drawn_roles(random, masks, odds) for _ in range(_TRIES)]
        planted, decoys, rows = max(tries, key=_Roles.most_sharing if shares else _Roles.slices)
        usable = [i for i, mask in enumerate(masks) if mask in rows]
        random.shuffle(usable)
        usable.sort(key=lambda i: -(masks[i] & decoys).bit_count())
        shared = usable[: random.choice([1, 1, 1, 2, 3]) * shares]
        told_by = decoys | (0 if shares and random.random() < 0.6 else planted)
        slices = {masks[i] & told_by: i for i in usable if (masks[i] & decoys).bit_count() == 1}
        elements = list(dict.fromkeys([*shared, *slices.values()]))
        kept = [j for j in sets if (planted | decoys) >> j & 1] if random.random() < 0.7 else sets
        draft = replace(self._draft, elements=[self._draft.elements[i] for i in elements]).copy()
        draft.remove(draft.sets, [draft.sets[j] for j in sets if j not in kept])

        def places(mask: int) -> list[int]:
            return [k for k, j in enumerate(kept) if mask >> j & 1]

        return DecoyLayout(
            draft, [places(masks[i]) for i in elements], places(planted), places(decoys)
        )


def _with_many_elements(random: Random, domain: Domain, sets: int) -> Draft:
    if domain.problem == "rectangle-stabbing":
        return _grid(random, sets)
    edges = shapes.tree_edges(shapes.parents_of(random, sets + 1, random.choice([1, 2, 3, sets])))
    ends = list(combinations(range(sets + 1), 2))
    if domain.problem == "multicut":
        return Draft(edges, [shapes.path(f"pair{k}", *e) for k, e in enumerate(ends, 1)], Multicut)
    paths = [shapes.path(f"path{k}", *e) for k, e in enumerate(random.choices(ends, k=sets), 1)]
    for path, edge in zip(paths[random.randint(1, 1 + sets // 2) :], edges, strict=False):
        path.ends = [*edge.ends]
    demands = [shapes.path(f"demand{k}", *e) for k, e in enumerate(ends, 1)]
    return Draft(paths, demands, PathHitting, edges)


def _grid(random: Random, sets: int) -> Draft:
    """Lines at even coordinates, and many rectangles, whose sides may lie between the lines."""
    vertical = random.randint(sets // 6, sets - sets // 6)
    counts = vertical, sets - vertical

    def side(axis: int) -> Side:
        low, high = sorted(random.randint(1, 2 * counts[axis] + 1) for _ in range(2))
        return low, random.choice([low, low, high])

    places = [(axis, 2 * k) for axis in (0, 1) for k in range(1, counts[axis] + 1)]
    lines = [Item(f"line{k}", sides={axis: (at, at)}) for k, (axis, at) in enumerate(places, 1)]
    boxes = [Item(f"box{k + 1}", sides={0: side(0), 1: side(1)}) for k in range(8 * sets)]
    return Draft(lines, boxes, RectangleStabbing)


class _Roles(NamedTuple):
    """Masks of sets. `usable` has those of the elements that are in just one planted set."""

    planted: int
    decoys: int
    usable: frozenset[int]

    def most_sharing(self) -> int:
        return max(((mask & self.decoys).bit_count() for mask in self.usable), default=0)

    def slices(self) -> float:
        """About how many decoys have a slice of each planted set."""
        pairs = {mask & (self.planted | self.decoys) for mask in self.usable}
        return sum(pair.bit_count() == 2 for pair in pairs) / (self.planted.bit_count() + 1)


def _drawn_roles(random: Random, masks: Sequence[int], odds: Sequence[int]) -> _Roles:
    """Sets become decoys, those of one long row first, for as long as each keeps a slice."""
    sets, most = len(odds), 1 + len(odds) // 3
    planted = sum(1 << j for j in {*random.choices(range(sets), odds, k=random.randint(1, most))})
    usable = [mask for mask in masks if (mask & planted).bit_count() == 1]
    long, decoys = max(random.choices(usable or [0], k=4), key=int.bit_count), 0
    for j in sorted(random.sample(range(sets), sets), key=lambda j: -(long >> j & 1)):
        more = decoys | 1 << j & ~planted
        if sum(part.bit_count() == 1 for part in {m & more for m in usable}) == more.bit_count():
            decoys = more
    return _Roles(planted, decoys, frozenset(usable))
