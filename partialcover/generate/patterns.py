"""Where the hunt's climbs set out: instances with more structure than a seeded case has.

A pattern of sets is drawn, and then a style of costs, so that each meets each.
"""

from collections.abc import Callable, Sequence
from itertools import chain, combinations
from random import Random

from partialcover_checks import Instance
from partialcover_reference.instance import transpose

from . import shapes
from .domain import Domain
from .draft import Draft, Item, reweigh
from .fitting import fitted
from .seeded import posed_at_random
from .shapes import Rows


def patterned_case(random: Random, domain: Domain) -> Instance | None:
    """An instance of a random pattern and style of costs, or None if it is outside the domain."""
    most = domain.seeded_sets if domain.max_sets is None else domain.max_sets
    sets = random.randint(min(most, most * 2 // 3 + 1), most)
    if domain.is_application:
        draft = shapes.APPLICATIONS[domain.problem](random, random.randint(sets, 2 * sets), sets)
    else:
        rows = (_paths if domain.is_balanced else random.choice(_ANY))(random, sets)
        draft = _shuffled(random, _widened(random, rows) if random.random() < 0.08 else rows, sets)
    if domain.is_graph:
        draft = Draft.of(fitted(domain, draft.instance()))
    room = (domain.integers_below or 10**9) // (sets + 1)
    top = 1 if domain.unit_profits else random.choice([1, 1, 1, 3, 3, 9, 9, 0, 0, 1 + room // 200])
    for element in draft.elements:
        element.weight = random.randint(1, top) if top else 2 ** random.randint(0, 9)
    profits = {element.id: int(element.weight) for element in draft.elements}
    covers = [set_.covers for set_ in draft.sets]
    if domain.is_application:
        covers = [[draft.elements[i].id for i in members] for members in draft.instance().covers]
    gains = [sum(map(profits.__getitem__, names)) for names in covers]
    costs = _costs(random, gains, room)
    reweigh(draft.sets, [1] * len(costs) if domain.unit_costs else costs)
    share = random.choice([100, random.randint(70, 99), random.randint(30, 99)])
    draft.amount = sum(map(profits.__getitem__, set(chain(*covers)))) * share // 100
    price = sum(costs) * random.randint(1, 3) // (sum(gains) or 1)
    return posed_at_random(random, draft.instance(), price + 1, domain)


def _shuffled(random: Random, rows: Rows, sets: int) -> Draft:
    """Listed sets with these rows, in a random order of both sets and elements."""
    random.shuffle(rows)
    elements = [Item(f"e{i + 1}") for i in range(len(rows))]
    columns = [Item(f"s{j + 1}") for j in range(sets)]
    places = random.sample(columns, sets)
    for element, row in zip(elements, rows, strict=True):
        for j in row:
            places[j].covers.append(element.id)
    return Draft(columns, elements)


def _costs(random: Random, gains: Sequence[int], room: int) -> list[int]:
    """Costs that are equal, nearly so, spread widely, or nearly in proportion to the profits."""
    large = max(min(room // max([1, *gains]) - 9, 10 ** random.randint(2, 7)), 1)
    styles: list[Callable[[int], int]] = [
        lambda gain: 1,
        lambda gain: random.randint(1, 2),
        lambda gain: random.randint(1, 5),
        lambda gain: random.randint(1, 30),
        lambda gain: 2 ** random.randint(0, 7),
        lambda gain: gain + random.randint(0, 2),
        lambda gain: 10 * gain + random.randint(0, 9),
        lambda gain: large + random.randint(0, 5),
        lambda gain: large * gain + random.randint(0, 5),
    ]
    return list(map(random.choice(styles), gains))


def _scattered(random: Random, sets: int) -> Rows:
    low = random.randint(1, 3)
    lengths = low, low + random.randint(0, 2)
    return shapes.any_rows(random, random.randint(sets, 2 * sets), sets, lengths)


def _dense(random: Random, sets: int) -> Rows:
    """Every element has many sets to choose from."""
    return shapes.any_rows(
        random, random.randint(sets, 2 * sets), sets, (sets // 3 or 1, sets // 2 + 1)
    )


def _regular(random: Random, sets: int) -> Rows:
    """Every set is of one size, and every element is in as many sets as any other."""
    rows, frequency = Rows(), random.randint(2, 3)
    for _ in range(random.randint(2, 5)):
        order = random.sample(range(sets), sets)
        rows += [sorted(order[k : k + frequency]) for k in range(0, sets - 1, frequency)]
    return rows or [[0]]


def _circulant(random: Random, sets: int) -> Rows:
    """Rows that look the same from every set."""
    bases = shapes.any_rows(random, random.randint(1, 2), sets, (2, 4))
    return [sorted((j + turn) % sets for j in base) for base in bases for turn in range(sets)]


def _graph(random: Random, sets: int) -> Rows:
    """The edges of a random graph, or its closed neighbourhoods."""
    density = random.randint(2, 4) / sets
    edges = [[u, v] for u, v in combinations(range(sets), 2) if random.random() < density]
    if random.random() < 0.6:
        return edges
    return [sorted({v, *(u for edge in edges if v in edge for u in edge)}) for v in range(sets)]


def _partitions(random: Random, sets: int) -> Rows:
    """Two or three covers with no overlap, of a few large sets and of many small ones."""
    cuts = sorted(random.choices(range(1, sets + 1), k=random.randint(1, 2)))
    covers = [range(start, end) for start, end in zip([0, *cuts], [*cuts, sets], strict=True)]
    count = random.randint(sets, 2 * sets)
    return [[random.choice(cover) for cover in covers if cover] for _ in range(count)]


def _paths(random: Random, sets: int) -> Rows:
    count, reach = random.randint(sets, 2 * sets), random.choice([1, 3, sets])
    if random.random() < 0.5:
        return shapes.descending_paths(random, count, sets, reach, (2, 4))
    columns = shapes.descending_paths(random, sets, count, reach, (2, 6))
    return [list(row) for row in transpose(columns, count) if row]


def _widened(random: Random, rows: Rows) -> Rows:
    """A few of the elements, or all, are repeated past the bits of a word or two."""
    repeated = rows[: random.choice([3, len(rows)])] or [[0]]
    return rows + random.choices(repeated, k=random.choice([32, 64, 64, 128]))


_ANY = [*[_scattered, _regular, _circulant, _graph, _partitions, _dense] * 3, _scattered, _paths]
