"""One part's prize-collecting optimum, as a lemma: cost + λ × uncovered profit ≥ OPT-PC(λ).

That problem is a set cover, once each element has a set of its own that costs its penalty. So the
usual search proves it, and its tree is the lemma's.

A lemma has 18 digits, so longer numbers are rounded down. Where that loses the proof, a second
lemma has the same numbers, each plus its own next nine digits. It is so like the first that the
same cover is best, and a mixture of the two has 27 digits.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from partialcover.basics.control import Control
from partialcover.problems.goal import Goal
from partialcover.search.restate import CUT_LIMIT
from partialcover_checks import Branch, Cut, Dual, Rational
from partialcover_checks.exact import common_step
from partialcover_checks.stored import Node
from partialcover_reference.instance import Instance

from ...proofs.cuts import (
    CliqueCut,
    HalfSum,
    LemmaInequality,
    ValidInequality,
    clique_cut,
    half_sum,
    used_by,
)
from ...proofs.twins import Repeat
from ...state import Setting, TargetSearch
from ...timekeeping import Timekeeper
from .front import ParetoFront
from .splitting import Component

Solve = Callable[[TargetSearch], None]


@dataclass(frozen=True, eq=False)
class PartLemma:
    """costs·x + penalties·r ≥ at_least, with the tree and the cuts that prove it.

    It is in the part's own positions, and its numbers count multiples of `unit`.
    """

    unit: Fraction
    costs: Sequence[int]
    penalties: Sequence[int]
    at_least: int
    nodes: Sequence[Node[int]]
    cuts: Sequence[ValidInequality]


class Part:
    """The covers and the lemmas that are known of a part. Equal components share one."""

    def __init__(self, instance: Instance, repeats: Mapping[int, Repeat]) -> None:
        self.instance, self.repeats, self.front = instance, repeats, ParetoFront(instance)
        self._proved: dict[tuple[Rational, Rational, int], PartLemma] = {}

    def mixture(self, multiplier: Rational) -> list[tuple[int, Fraction]]:
        """The `extra` and the weight of each lemma that it takes to keep 27 digits."""
        extra = isqrt(CUT_LIMIT)
        if self._whole_numbers(multiplier, extra) == self._whole_numbers(multiplier):
            return [(0, Fraction(1))]
        return [(0, 1 - Fraction(1, extra)), (extra, Fraction(1, extra))]

    def proved(
        self, multiplier: Rational, ratio: Rational, extra: int, control: Control, solve: Solve
    ) -> PartLemma:
        """A lemma at this λ. It is within this ratio of the part's optimum, if there is time."""
        if (key := (multiplier, ratio, extra)) in self._proved:
            return self._proved[key]
        instance, sets = self.instance, len(self.instance.costs)
        unit, costs, penalties = self._whole_numbers(multiplier, extra)
        rows = [[*row, sets + i] for i, row in enumerate(instance.rows)]
        # An empty set of cost 1 makes the grid that of the checker, which rounds up to an integer.
        as_cover = Instance(rows, [*costs, *penalties, 1], [1] * len(rows), len(rows))
        setting = Setting(control, Timekeeper(control), self.repeats, first_penalty=sets)
        search, start = TargetSearch(as_cover, Goal(ratio), setting), self.front.best_at(multiplier)
        left_out = set(range(len(rows))) - instance.covered(start.cover)
        search.offer(start.cover | {sets + i for i in left_out})
        solve(search)
        self.front.learn(frozenset(j for j in search.cover if j < sets))
        bound = min(search.bound, search.value)
        nodes = list(search.best_tree.nodes(bound))
        proved = PartLemma(unit, costs, penalties, int(bound), nodes, search.cuts)
        if not search.is_open():
            self._proved[key] = proved
        return proved

    def _whole_numbers(
        self, multiplier: Rational, extra: int = 0
    ) -> tuple[Fraction, list[int], list[int]]:
        """A unit, and the costs and the penalties as whole multiples of it.

        They are rounded down only if they would pass the checker's limit. A penalty must divide
        among its twins in whole numbers, and one above the cost of a full cover is capped. Each
        number gains `extra` times what the rounding took from it, unless it is shared by so many
        twins that this would change it much.
        """
        instance, cap = self.instance, self.front.hull[-1].cost + self.instance.cost_grid
        repeats = [self.repeats.get(i, Repeat()) for i in range(len(instance.rows))]
        shares = [repeat.shares for repeat in repeats]
        each = [
            min(Fraction(multiplier * profit, repeat.parts), cap)
            for profit, repeat in zip(instance.profits, repeats, strict=True)
        ]
        total = sum(instance.costs) + sum(a * count for a, count in zip(each, shares, strict=True))
        unit = max(common_step([*instance.costs, *each]), Fraction(2 * total, CUT_LIMIT))

        def whole(number: Rational, count: int = 1) -> int:
            units, rest = divmod(number, unit)
            return count * (units + (rest * extra // unit if count**2 <= extra else 0))

        penalties = list(map(whole, each, shares))
        return unit, list(map(whole, instance.costs)), penalties


def add_to_cuts(
    proved: PartLemma, component: Component, instance: Instance, cuts: list[ValidInequality]
) -> int:
    """Add the lemma to the whole instance's cuts, after those that it cites. Returns its place."""
    place: dict[int, int] = {}
    for k in used_by(proved.nodes, proved.cuts):
        if isinstance(cut := proved.cuts[k], HalfSum):
            place[k], elements = len(cuts), [component.elements[i] for i in cut.elements]
            cuts.append(half_sum(instance, cuts, elements, [place[e] for e in cut.earlier]))
        elif isinstance(cut, CliqueCut):
            place[k] = len(cuts)
            cuts.append(clique_cut(instance, [component.elements[i] for i in cut.edges]))

    def in_whole(node: Node[int]) -> Branch[int] | Cut[int]:
        if isinstance(node, Dual):
            rows = {component.elements[i]: value for i, value in node.y.items()}
            return Cut(rows, {place[k]: weight for k, weight in node.u.items()})
        return Branch(component.sets[node.on])  # type: ignore[union-attr]  # A penalty always reaches.

    r = dict(zip(component.elements, proved.penalties, strict=True))
    x: dict[int, int] = {}
    for i, penalty in r.items():  # For the dropped sets: no leaf can put more than this on them.
        for j in instance.rows[i]:
            x[j] = x.get(j, 0) + penalty
    x |= zip(component.sets, proved.costs, strict=True)
    tree = list(map(in_whole, proved.nodes))
    cuts.append(LemmaInequality(_nonzero(x), _nonzero(r), proved.at_least, [*place.values()], tree))
    return len(cuts) - 1


def _nonzero(coefficients: dict[int, int]) -> dict[int, int]:
    return {k: value for k, value in coefficients.items() if value}
