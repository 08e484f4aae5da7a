"""Finding the connected components of an instance, and the few sets that keep it connected."""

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


class Component(NamedTuple):
    """Some elements, and all of their sets that are neither taken nor dropped."""

    elements: tuple[int, ...]
    sets: tuple[int, ...]

    def of(self, instance: Instance) -> Instance:
        place = {j: k for k, j in enumerate(self.sets)}
        rows = [sorted(place[j] for j in instance.rows[i] if j in place) for i in self.elements]
        costs = [instance.costs[j] for j in self.sets]
        return Instance(rows, costs, [instance.profits[i] for i in self.elements])


class Decomposition(NamedTuple):
    """The components of one case, smallest first, and the elements that are `lost` to every set.

    A set is `profitable` if the penalties of the elements that only it covers are at least its
    cost. Its other elements are treated as covered and left out of every component. That can only
    lower a bound, and it may cut a component in two.
    """

    components: list[Component]
    profitable: Cover
    lost: set[int]


def decompose(
    instance: Instance, taken: Cover, dropped: Cover, multiplier: Rational
) -> Decomposition:
    lost, covered = out_of_reach(instance, dropped), instance.covered(taken)
    if not spare_profit(instance, lost):
        multiplier = instance.saturating_multiplier
    owners = {i: j for i, j in _sole_sets(instance, dropped) if i not in covered}
    profitable = frozenset(
        j for j, own in _totals(instance, owners).items() if multiplier * own >= instance.costs[j]
    )
    gone = lost | covered | instance.covered(profitable).difference(owners)
    components = sorted(
        connected_components(instance, gone, dropped), key=lambda component: len(component.sets)
    )
    return Decomposition(components, profitable, lost)


def by_total_balance(
    instance: Instance, components: list[Component]
) -> tuple[list[Component], Component]:
    """The components that are not totally balanced, and the others as one, in greedy order."""
    hard, elements, sets = [], list[int](), list[int]()
    for component in components:
        if isinstance(form := form_of(component.of(instance)), Cycle):
            hard.append(component)
        else:
            elements += map(component.elements.__getitem__, form.order.elements)
            sets += map(component.sets.__getitem__, form.order.sets)
    return hard, Component(tuple(elements), tuple(sets))


def falls_apart(instance: Instance, multiplier: Rational) -> bool:
    """Whether there are parts that are not very small, without branching on any set."""
    components = decompose(instance, Cover(), Cover(), multiplier).components
    return bool(
        _parts(
            instance,
            [component for component in components if len(component.sets) > tuning.SMALL_PART],
        )
    )


def linking_sets(instance: Instance, dual: Dual[int], gap: Fraction) -> list[int] | None:
    """The sets to branch on, so that what is left falls apart. None if a few will not do.

    They are of three kinds: sets that the target cannot do without, sets whose reduced cost is more
    than the `gap` above the dual, and the largest sets.
    """
    multiplier, spare = dual.multiplier, spare_profit(instance, instance.uncoverable)
    own = _totals(instance, dict(_sole_sets(instance, Cover()))) if spare else {}
    forced = frozenset(j for j in own if own[j] > spare and multiplier * own[j] < instance.costs[j])
    costly = frozenset(
        j for j, reduced in enumerate(reduced_costs(instance, dual)) if reduced > gap
    )
    sizes = {j: len(members) for j, members in enumerate(instance.columns) if j not in costly}
    hubs = nlargest(tuning.MOST_HUBS, sizes.keys() - forced, key=lambda j: (sizes[j], -j))

    def parts_with(taken: Cover, dropped: Cover) -> list[Component]:
        return _parts(instance, decompose(instance, taken, dropped, multiplier).components)

    if parts_with(Cover(), Cover()):
        return []
    for count in range(len(hubs) + 1) if parts_with(forced, costly.union(hubs)) else ():
        if parts := parts_with(forced, costly.union(hubs[:count])):
            part_of = {i: k for k, component in enumerate(parts) for i in component.elements}
            joining = [j for j in costly if len({part_of.get(i) for i in instance.columns[j]}) > 1]
            found = [*sorted(forced), *sorted(joining), *hubs[:count]]
            return found if len(found) <= tuning.MOST_LINKS else None
    return None


def reduced_costs(instance: Instance, dual: Dual[int]) -> list[Rational]:
    """What taking each set adds to the bound of a dual that cites no cut."""
    y, (costs, scale) = Scaled.of([*dual.y.values()]), instance.scaled_costs
    reduced = [cost * y.scale for cost in costs]
    for i, value in zip(dual.y, y.whole, strict=True):
        for j in instance.rows[i]:
            reduced[j] -= value * scale
    exact = {value: Fraction(value, scale * y.scale) for value in set(reduced)}
    return [exact[value] for value in reduced]


def _parts(instance: Instance, components: list[Component]) -> list[Component]:
    """The components that are not totally balanced, if it pays to prove them one by one.

    Below a target of 100%, each is proved at several λ, which does not pay if one is nearly the
    whole.
    """
    components = [
        component for component in components if min(map(len, component)) > 2
    ]  # A cycle needs three.
    hard = by_total_balance(instance, components)[0] if components[1:] else []
    sizes = [len(component.sets) for component in hard]
    is_lopsided = max(sizes, default=0) > tuning.LARGEST_PART * sum(sizes)
    return (
        []
        if len(hard) < 2 or (is_lopsided and spare_profit(instance, instance.uncoverable))
        else hard
    )


def _sole_sets(instance: Instance, dropped: Cover) -> Iterator[tuple[int, int]]:
    """Each element that has just one set left, and that set."""
    gone = Counter(i for j in dropped for i in instance.columns[j])
    for i, row in enumerate(instance.rows):
        if len(row) - gone[i] == 1:
            yield i, next(j for j in row if j not in dropped)


def _totals(instance: Instance, owners: dict[int, int]) -> dict[int, Rational]:
    totals = defaultdict[int, Rational](int)
    for i, j in owners.items():
        totals[j] += instance.profits[i]
    return totals


def connected_components(instance: Instance, gone: set[int], dropped: Cover) -> Iterator[Component]:
    elements_left = set(range(len(instance.rows))) - gone
    sets_left = set(range(len(instance.costs))) - dropped
    for start in sorted(elements_left):
        if start in elements_left:
            elements_left.remove(start)
            elements, sets = [start], list[int]()
            for i in elements:
                for j in sets_left.intersection(instance.rows[i]):
                    new = elements_left.intersection(instance.columns[j])
                    sets_left.remove(j)
                    elements_left -= new
                    sets.append(j)
                    elements += new
            yield Component(tuple(sorted(elements)), tuple(sorted(sets)))
