"""Reduced-cost fixing, proved by the checker's rule, for a gap of a few steps of the goal's grid.

By the LP's dual, the goal z is the LP's bound plus a price times each variable and each row's
slack. Let T be the sum of those whose price alone is more than the gap. T is an integer, so it is 0
at any point that beats the incumbent, and the tree is grown with all of them fixed at 0. That
leaves few choices. Otherwise the LP could meet a knapsack row with a sliver of any variable at all.

A proof cannot suppose that T is 0, so it climbs the grid instead. Once z ≥ V is proved, rounding
gives a cut z ≥ V + εT. The step z ≥ V + 1 has the negation z ≤ V, with which that cut says T ≤ 0.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import ceil
from typing import NamedTuple

from partialcover.basics.control import Control
from partialcover.basics.numbers import simplest
from partialcover_checks import Dual, Rational
from partialcover_checks.exact import as_integers, common_step
from partialcover_checks.model import Model, Row
from partialcover_checks.proof import Split, Step, Sum, Tree

from ..proofs.relaxation import Relaxation, round_up
from .certify import rehearse
from .matrix import ScaledModel
from .points import Point
from .relaxer import INFINITE
from .searching import RowSearch, SufficientBound
from .writing import pruned


class FixingResult(NamedTuple):
    """A proof of `bound`. `point` is empty unless one was found that beats the incumbent."""

    steps: list[Step]
    bound: Fraction
    point: Point
    seconds_to_check: float


def prove_by_fixing(
    model: Model,
    cuts: Sequence[Step],
    dual: Sum,
    *,
    incumbent: Fraction,
    wanted: Fraction,
    most_splits: int | None,
    control: Control,
) -> FixingResult:
    """Try to prove that the goal is at least `wanted`, where a point of value `incumbent` is known.

    `cuts` are the first steps of the proof, and `dual` is a sum that proves the LP's bound. Each
    row has only a lower side. Each variable is at least 0, and in the checker's model an integer.
    Here, only those to branch on need be integers.
    """
    places = {f"step {k}": k for k in range(len(cuts))}
    rows = {name: Row(name, cuts[k].terms or {}, cuts[k].at_least) for name, k in places.items()}
    model = replace(model, rows={**model.rows, **rows})
    weights = {**dual.rows, **{f"step {k}": weight for k, weight in dual.steps.items()}}
    (negation, *whole), _ = as_integers([dual.negation, *weights.values()])
    dual = Sum(dict(zip(weights, whole, strict=True)), {}, negation)
    lp = Fraction(sum(m * (model.rows[name].lower or 0) for name, m in dual.rows.items()), negation)
    grid = common_step(list(model.goal.values()))
    bound, point, seconds = round_up(lp, grid), Point(), 0.0
    steps = [*cuts, Step(None, simplest(bound), [dual])]
    if bound < wanted:
        costly = _Costly(model, dual, wanted - grid - lp)
        aim = SufficientBound(partial(min, wanted), most_splits)
        (search := _TreeSearch(costly.fixed(), incumbent, aim, control)).branch()
        while bound < min(search.bound, wanted):
            steps.append(costly.cut(bound, len(steps) - 1, grid))
            bound += grid
            freed = partial(costly.freed, place=len(steps) - 1, grid=grid)
            nodes = search.written(search.tree.nodes(bound))
            tree = [freed(node) if isinstance(node, Sum) else node for node in nodes]
            steps.append(Step(None, simplest(bound), tree))
        splits = sum(len(step.tree) // 2 for step in steps)
        point, seconds = search.point or [], search.timekeeper.seconds_for(splits)
    steps = [step._replace(tree=list(_citing_steps(step.tree, places))) for step in steps]
    return FixingResult(pruned(steps, 0), bound, point, seconds)


class _TreeSearch(RowSearch):
    """Branching alone, against an incumbent that need not be a point of this model."""

    def __init__(
        self, model: Model, value: Fraction, aim: SufficientBound, control: Control
    ) -> None:
        matrix = ScaledModel(model, rounded=model.variables)
        super().__init__(matrix, aim, control, partial(rehearse, model, ()))
        self.point, self.value = [], value
        self.solve_root()

    def ask_highs(self) -> None:
        """Its MIP has been asked already."""

    def exact(self, fractional: dict[int, float]) -> Relaxation:
        """A case gets a dual of its own only if that reaches a higher step than its parent's."""
        next_step = self.relaxer.to_pass(self.tree.bound + self.matrix.grid)
        if fractional and self.tree.top.relaxation.basis and self.lp.value < next_step:
            basis = self.lp.highs.getBasis()
            return Relaxation(Dual(0, {}), -INFINITE, fractional, (), self.lp.value, basis)
        return super().exact(fractional)


class _Costly:
    """The `variables`, and the slacks of the `rows`, whose price passes the gap. Their sum is T.

    `dual` is the sum that proves the LP's bound. It has `dual.negation` times each price.
    """

    def __init__(self, model: Model, dual: Sum, gap: Fraction) -> None:
        self.model, self.dual, least = model, dual, gap * dual.negation
        self.variables = {name: d for name, d in self._reduced_costs(dual).items() if d > least}
        dear = (model.rows[name] for name, weight in dual.rows.items() if weight > least)
        self.rows = {row.name: row for row in dear if _has_whole_slack(row)}
        prices = [*self.variables.values(), *map(dual.rows.__getitem__, self.rows)]
        self.share = Fraction(1, min(prices, default=least + 1))
        """So much of the dual has a weight of at least 1 on each part of T."""

    def fixed(self) -> Model:
        """The model with T = 0."""
        model = self.model
        at_0 = {name: model.variables[name]._replace(upper=0) for name in self.variables}
        tight = {name: row._replace(upper=row.lower) for name, row in self.rows.items()}
        return replace(model, variables={**model.variables, **at_0}, rows={**model.rows, **tight})

    def cut(self, bound: Fraction, place: int, grid: Fraction) -> Step:
        """scale × (z - bound) ≥ T, from the step z ≥ bound at this place.

        `share` of the dual pays for T, and falls short of the bound by less than 1, which rounding
        makes up. The rest of the scale is taken from that step.
        """
        scale, side = self._scale(grid), sum(row.lower or 0 for row in self.rows.values())
        terms = defaultdict[str, Rational](int, dict.fromkeys(self.variables, -1))
        for name, cost in self.model.goal.items():
            terms[name] += simplest(scale * cost)
        for row in self.rows.values():
            for name, a in row.terms.items():
                terms[name] -= a
        rows = {name: self.share * m - (name in self.rows) for name, m in self.dual.rows.items()}
        leaf = Sum(rows, {place: scale - self.share * self.dual.negation}, 1)
        return Step({n: a for n, a in terms.items() if a}, simplest(scale * bound - side), [leaf])

    def freed(self, leaf: Sum, place: int, grid: Fraction) -> Sum:
        """A leaf about the `fixed` model, with the `cut` at this place cited for what is fixed.

        It takes as much of T ≤ 0 as the leaf has of any fixed variable's bound or row's upper side.
        """
        reduced = self._reduced_costs(leaf)
        used = [*map(reduced.__getitem__, self.variables), *leaf.rows.values()]
        weight = max(-min(used, default=0), 0)
        rows = {**leaf.rows, **{name: leaf.rows.get(name, 0) + weight for name in self.rows}}
        return Sum(rows, {place: weight}, simplest(leaf.negation + weight * self._scale(grid)))

    def _reduced_costs(self, leaf: Sum) -> defaultdict[str, Rational]:
        reduced = defaultdict(int, {name: leaf.negation * c for name, c in self.model.goal.items()})
        for name, weight in leaf.rows.items():
            for variable, a in self.model.rows[name].terms.items():
                reduced[variable] -= weight * a
        return reduced

    def _scale(self, grid: Fraction) -> Fraction:
        """The least that makes the goal whole, and is as much as the dual's share has of it."""
        return ceil(self.share * self.dual.negation * grid) / grid


def _has_whole_slack(row: Row) -> bool:
    return all(a.denominator == 1 for a in (row.lower or 0, *row.terms.values()))


def _citing_steps(tree: Tree, places: Mapping[str, int]) -> Iterator[Split | Sum]:
    """The tree, citing each cut by its place and not as a row."""
    for node in tree:
        if isinstance(node, Sum):
            rows = {name: m for name, m in node.rows.items() if m and name not in places}
            steps = {places[name]: node.rows[name] for name in places if name in node.rows}
            yield Sum(rows, {k: m for k, m in {**steps, **node.steps}.items() if m}, node.negation)
        else:
            yield node
