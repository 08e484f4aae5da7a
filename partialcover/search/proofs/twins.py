"""Elements that are in the same sets, taken as one. Clients near each other often are."""

from collections import defaultdict
from collections.abc import Sequence

from partialcover.basics.numbers import exact_sum, simplest
from partialcover_checks import Dual, Rational
from partialcover_reference.instance import Instance


class Twins:
    """`merged` has only these sets, in this order, and no element that is of no profit."""

    def __init__(self, model: Instance, sets: Sequence[int] | None = None) -> None:
        self.model, everything = model, range(len(model.rows))
        part = model if sets is None else model.select(everything, sets, model.target)
        groups = defaultdict[tuple[int, ...], list[int]](list)
        for i, row in enumerate(part.rows):
            if model.profits[i]:
                groups[tuple(row)].append(i)
        self.groups = list(groups.values())
        profits = [exact_sum([model.profits[i] for i in group]) for group in self.groups]
        self.merged = Instance(list(groups), part.costs, profits, model.target)

    def spread(self, dual: Dual[int]) -> Dual[int]:
        """A dual of `merged` with no cuts, as one of the model that proves the same bound."""
        y: dict[int, Rational] = {}
        for k, left in dual.y.items():
            for i in self.groups[k]:
                if left:
                    y[i] = simplest(min(left, dual.multiplier * self.model.profits[i]))
                    left -= y[i]
        return Dual(dual.multiplier, y)
