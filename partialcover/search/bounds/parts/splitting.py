"""Where an instance falls apart, and which sets must be decided before it does."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from heapq import nlargest
from typing import NamedTuple

from partialcover_checks import Dual, Rational
from partialcover_reference import Cycle
from partialcover_reference.instance import Cover, Instance, Scaled

from ... import tuning
from ...form import form_of
from ...proofs.relaxation import out_of_reach, spare_profit


class Piece(NamedTuple):
    """Some elements and all their free sets."""

    elements: tuple[int, ...]
    sets: tuple[int, ...]

    def of(self, model: Instance) -> Instance:
        place = {j: k for k, j in enumerate(self.sets)}
        rows = [sorted(place[j] for j in model.rows[i] if j in place) for i in self.elements]
        costs = [model.costs[j] for j in self.sets]
        return Instance(rows, costs, [model.profits[i] for i in self.elements])


class Decomposition(NamedTuple):
    """One case, with its smallest pieces first.

    A `sure` set is paid for by the elements that only it covers. Its other elements are counted as
    covered, which can only lower a bound, and so they join nothing.
    """

    pieces: list[Piece]
    sure: Cover
    lost: set[int]


def split(model: Instance, taken: Cover, dropped: Cover, multiplier: Rational) -> Decomposition:
    lost, covered = out_of_reach(model, dropped), model.covered(taken)
    if not spare_profit(model, lost):
        multiplier = model.saturating_multiplier
    owners = {i: j for i, j in _sole_sets(model, dropped) if i not in covered}
    sure = frozenset(
        j for j, own in _totals(model, owners).items() if multiplier * own >= model.costs[j]
    )
    gone = lost | covered | model.covered(sure).difference(owners)
    pieces = sorted(_pieces(model, gone, dropped), key=lambda piece: len(piece.sets))
    return Decomposition(pieces, sure, lost)


def hard_and_easy(model: Instance, pieces: list[Piece]) -> tuple[list[Piece], Piece]:
    """The pieces that are not totally balanced, and all others as one in greedy standard form."""
    hard, elements, sets = [], list[int](), list[int]()
    for piece in pieces:
        if isinstance(form := form_of(piece.of(model)), Cycle):
            hard.append(piece)
        else:
            elements += map(piece.elements.__getitem__, form.order.elements)
            sets += map(piece.sets.__getitem__, form.order.sets)
    return hard, Piece(tuple(elements), tuple(sets))


def falls_apart(model: Instance, multiplier: Rational) -> bool:
    """As it stands, and into parts that are not very small."""
    pieces = split(model, Cover(), Cover(), multiplier).pieces
    return bool(_parts(model, [piece for piece in pieces if len(piece.sets) > tuning.SMALL_PART]))


def links(model: Instance, dual: Dual[int], gap: Fraction) -> list[int] | None:
    """The sets to branch on, so that what is left falls apart. None if a few will not do.

    They are of three kinds: sets that the target cannot do without, sets so dear that taking them
    would close the `gap` above the dual, and the largest.
    """
    multiplier, spare = dual.multiplier, spare_profit(model, model.uncoverable)
    own = _totals(model, dict(_sole_sets(model, Cover()))) if spare else {}
    forced = frozenset(j for j in own if own[j] > spare and multiplier * own[j] < model.costs[j])
    dear = frozenset(j for j, unpaid in enumerate(unpaid_costs(model, dual)) if unpaid > gap)
    sizes = {j: len(members) for j, members in enumerate(model.columns) if j not in dear}
    hubs = nlargest(tuning.MOST_HUBS, sizes.keys() - forced, key=lambda j: (sizes[j], -j))

    def parts_with(taken: Cover, dropped: Cover) -> list[Piece]:
        return _parts(model, split(model, taken, dropped, multiplier).pieces)

    if parts_with(Cover(), Cover()):
        return []
    for count in range(len(hubs) + 1) if parts_with(forced, dear.union(hubs)) else ():
        if parts := parts_with(forced, dear.union(hubs[:count])):
            part_of = {i: k for k, piece in enumerate(parts) for i in piece.elements}
            joining = [j for j in dear if len({part_of.get(i) for i in model.columns[j]}) > 1]
            found = [*sorted(forced), *sorted(joining), *hubs[:count]]
            return found if len(found) <= tuning.MOST_LINKS else None
    return None


def unpaid_costs(model: Instance, dual: Dual[int]) -> list[Rational]:
    """What taking each set adds to the bound of a dual that cites no cut."""
    y, (costs, scale) = Scaled.of([*dual.y.values()]), model.scaled_costs
    unpaid = [cost * y.scale for cost in costs]
    for i, value in zip(dual.y, y.whole, strict=True):
        for j in model.rows[i]:
            unpaid[j] -= value * scale
    exact = {value: Fraction(value, scale * y.scale) for value in set(unpaid)}
    return [exact[value] for value in unpaid]


def _parts(model: Instance, pieces: list[Piece]) -> list[Piece]:
    """The hard pieces, if it pays to prove them apart.

    Below 100%, each is proved at several λ, which does not pay if one is nearly the whole.
    """
    pieces = [piece for piece in pieces if min(map(len, piece)) > 2]  # A cycle needs three.
    hard = hard_and_easy(model, pieces)[0] if pieces[1:] else []
    sizes = [len(piece.sets) for piece in hard]
    is_lopsided = max(sizes, default=0) > tuning.LARGEST_PART * sum(sizes)
    return [] if len(hard) < 2 or (is_lopsided and spare_profit(model, model.uncoverable)) else hard


def _sole_sets(model: Instance, dropped: Cover) -> Iterator[tuple[int, int]]:
    """Each element that has just one set left, and that set."""
    gone = Counter(i for j in dropped for i in model.columns[j])
    for i, row in enumerate(model.rows):
        if len(row) - gone[i] == 1:
            yield i, next(j for j in row if j not in dropped)


def _totals(model: Instance, owners: dict[int, int]) -> dict[int, Rational]:
    totals = defaultdict[int, Rational](int)
    for i, j in owners.items():
        totals[j] += model.profits[i]
    return totals


def _pieces(model: Instance, gone: set[int], dropped: Cover) -> Iterator[Piece]:
    elements_left = set(range(len(model.rows))) - gone
    sets_left = set(range(len(model.costs))) - dropped
    for start in sorted(elements_left):
        if start in elements_left:
            elements_left.remove(start)
            elements, sets = [start], list[int]()
            for i in elements:
                for j in sets_left.intersection(model.rows[i]):
                    new = elements_left.intersection(model.columns[j])
                    sets_left.remove(j)
                    elements_left -= new
                    sets.append(j)
                    elements += new
            yield Piece(tuple(sorted(elements)), tuple(sorted(sets)))
