"""Branch and cut on a model's own rows, best bound first. The tree is a proof at all times."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import ceil, floor
from random import Random
from typing import NamedTuple

from partialcover.basics.control import Control
from partialcover.basics.numbers import approximate, simplest
from partialcover_checks import Branch, Dual, Rational
from partialcover_checks.model import Terms
from partialcover_checks.proof import Split, Step, Sum
from partialcover_checks.stored import Node
from partialcover_reference.instance import Cover

from .. import tuning as shared
from ..bounds.probing import Prober
from ..proofs.relaxation import Relaxation, round_up
from ..proofs.spreading import Proof
from ..proofs.tree import BranchTree
from ..timekeeping import Timekeeper
from . import points, tuning
from .cutting import RoundingCut, Separator
from .floats import FloatLp, Status
from .matrix import ScaledModel
from .relaxer import INFINITE, RowRelaxer
from .writing import sum_of


class SufficientBound(NamedTuple):
    """When the search may stop.

    `enough` gives the bound that would do, from the goal's value at the best point. With
    `most_splits` the search is brief, as it also is once its best point is below `beaten`. `gap` is
    the relative gap at which HiGHS's MIP may stop.
    """

    enough: Callable[[Fraction], Fraction] = lambda value: value
    most_splits: int | None = None
    beaten: Rational | None = None
    gap: float = 0.0


class RowSearch:
    """The state of the search. `point` is the incumbent, and `value` its goal, or `INFINITE`."""

    def __init__(
        self,
        matrix: ScaledModel,
        aim: SufficientBound,
        control: Control,
        rehearse: Callable[[list[Step]], object],
    ) -> None:
        self.matrix, self.aim, self.control = matrix, aim, control
        self.point: points.Point | None = None
        self.value = INFINITE
        self.cuts: list[Step] = []
        self.lp = FloatLp(matrix, control)
        self.relaxer = RowRelaxer(self.lp)
        self.prober, self.polisher = Prober(self.relaxer), points.Polisher(matrix, control)
        self.timekeeper = Timekeeper(control, lambda proof: rehearse(self.steps(proof.nodes)))
        self._add(list(self._whole_bounds()))
        self._fixed_constraints = len(matrix.constraints)
        self.tree = BranchTree(self.relaxer.relaxation({}, INFINITE), matrix.grid)
        self._mip_nodes = 0

    @property
    def bound(self) -> Fraction:
        has_none = self.tree.weakest.relaxation.bound == -INFINITE
        return -INFINITE if has_none else min(self.tree.bound, self.value)

    @property
    def enough(self) -> Fraction:
        if self.point is None:
            return INFINITE
        return min(round_up(self.aim.enough(self.value), self.matrix.grid), self.value)

    def is_open(self) -> bool:
        return self.tree.bound < self.enough

    def may_be_unbounded(self) -> bool:
        return self.bound == -INFINITE and self.relaxer.status != Status.kOptimal

    def offer(self, point: points.Point) -> None:
        if (value := self.matrix.value(point)) < self.value and self.matrix.is_feasible(point):
            self.point, self.value = point, value

    def offer_floats(self, x: Sequence[float] | None) -> None:
        for point in () if x is None else self.polisher.points(x):
            self.offer(point)

    def solve_root(self) -> None:
        highs, is_large = self.lp.highs, self.matrix.model_rows > shared.SIMPLEX_ROWS
        highs.setOptionValue("solver", "ipm" if is_large else "simplex")
        with self.control.allowing(self.control.seconds_with_grace * tuning.ROOT_SHARE):
            root = self._relaxed(Cover(), Cover())
        highs.setOptionValue("solver", "simplex")
        self.tree = BranchTree(root.or_else(self.tree.top.relaxation), self.matrix.grid)

    def ask_highs(self) -> None:
        """Ask HiGHS's MIP for a better point, with more nodes each time."""
        self._mip_nodes = self._mip_nodes * tuning.MIP_GROWTH or tuning.FIRST_MIP_NODES
        share = self.control.share(tuning.MIP_SHARE if self.point else 1, with_grace=not self.point)
        if self.is_open() and self.matrix.integers and share.seconds_left:
            self.control.report("HiGHS proposes a point")
            self.offer_floats(
                points.mip_point(self.matrix, self.point, self._mip_nodes, self.aim.gap, share)
            )

    def cut(self) -> None:
        """Add rounds of cuts at the root, until they gain little. Slack cuts leave the LP.

        Cuts slow every case down, so all of them leave if together they closed little of the gap.
        """
        random, values = Random(0), [self.lp.value]
        uncut = self.tree
        share = self.control.share(tuning.CUT_SHARE)
        for _ in range(shared.MOST_ROUNDS):
            if not self.is_open() or self.relaxer.x is None or not share.seconds_left:
                break
            if not (cuts := Separator(self.matrix, self.relaxer.x).cuts(random, share)):
                break
            self._add(cuts)
            root = self._relaxed(Cover(), Cover()).or_else(self.tree.top.relaxation)
            self.tree = BranchTree(self._without_idle_cuts(root), self.matrix.grid)
            values.append(self.lp.value)
            gap = min(self.relaxer.to_pass(self.enough) - values[0], abs(values[0]) + 1)
            if len(values) > tuning.STALLED_ROUNDS and (
                values[-1] - values[-1 - tuning.STALLED_ROUNDS] < tuning.LEAST_CUT_GAIN * gap
            ):
                break
        gain, gap = values[-1] - values[0], self.relaxer.to_pass(self.enough) - values[0]
        if self.point is not None and self.is_open() and gain < tuning.WORTH_KEEPING * gap:
            self._remove(range(self._fixed_constraints, len(self.matrix.constraints)))
            self.tree = uncut

    def branch(self) -> None:
        tree, blind, last = self.tree, 0, self.aim.most_splits
        while self.is_open() and self.timekeeper.allows_a_split(tree, self._without_a_tree):
            if last is None and self.aim.beaten is not None and self.value < self.aim.beaten:
                last = tree.splits + tuning.BRIEF_SPLITS
            case, x = tree.weakest, tree.weakest.relaxation.fractional
            blind += not x
            if (last is not None and tree.splits >= last) or blind > shared.BLIND_SPLITS:
                return
            self._report()
            if x:
                to_pass = self.relaxer.to_pass(self.enough)
                if self.point is None:
                    to_pass = case.relaxation.estimate + abs(case.relaxation.estimate) + 1
                j = self.prober.choose(case.taken, case.dropped, case.relaxation, to_pass)
            elif (found := self.relaxer.any_threshold(case.taken, case.dropped)) is None:
                return
            else:
                j = found
            with_j = self._relaxed(case.taken | {j}, case.dropped, is_chosen=bool(x))
            tree.split(j, with_j, self._relaxed(case.taken, case.dropped | {j}, is_chosen=bool(x)))
            if tree.splits >= self._mip_nodes * tuning.SPLITS_A_MIP_NODE:
                self.ask_highs()

    def steps(
        self, nodes: Iterable[Node[int]] | None = None, terms: Terms | None = None
    ) -> list[Step]:
        """The proof: the cuts, and then the bound on the goal, or 0 ≥ 1 if there is no point.

        `terms` spells the goal out, for a part of a larger model. `nodes` is a sample of the tree,
        for timing the check, and is held only to the root's bound.
        """
        bound = self.bound if nodes is None else min(self.tree.top.bound, self.value)
        if self.bound == -INFINITE or bound < -INFINITE / 2:
            return []
        some = self.tree.nodes(bound) if nodes is None else nodes or [self.tree.top.relaxation.dual]
        tree = self.written(some)
        return [
            *self.cuts,
            Step({}, 1, tree) if bound >= INFINITE else Step(terms, simplest(bound), tree),
        ]

    def written(self, nodes: Iterable[Node[int]]) -> list[Split | Sum]:
        """Nodes of the search's tree, as the checker takes them."""
        return [self.relaxer.split(n.on) if isinstance(n, Branch) else self._leaf(n) for n in nodes]

    def _relaxed(self, taken: Cover, dropped: Cover, is_chosen: bool = False) -> Relaxation:
        self.relaxer.restrict(taken, dropped)
        self.prober.resume(is_root=not is_chosen)
        fractional = self.relaxer.solve()
        if self.relaxer.x is not None:
            self.prober.learn()
            is_better = self.lp.value < self.lp.in_floats(self.value) + tuning.WHOLE * (
                1 + abs(self.lp.value)
            )
            if not fractional and is_better:
                self.offer_floats(self.relaxer.x)
        return self.exact(fractional)

    def exact(self, fractional: dict[int, float]) -> Relaxation:
        """The exact bound of the case that was just solved."""
        return self.relaxer.relaxation(fractional, self.enough)

    def _whole_bounds(self) -> Iterable[RoundingCut]:
        """Cuts that round the bounds of integers: one that is at most 2.5 is at most 2.

        After these, no split leaves a lower bound above an upper one.
        """
        for j in self.matrix.integers:
            lower, upper = self.matrix.box.lower[j], self.matrix.box.upper[j]
            if lower is not None and lower.denominator != 1:
                yield RoundingCut({j: 1}, ceil(lower), {})
            if upper is not None and upper.denominator != 1:
                yield RoundingCut({j: -1}, -floor(upper), {})

    def _add(self, cuts: Sequence[RoundingCut]) -> None:
        matrix, constraints = self.matrix, []
        for terms, least, weights in cuts:
            named = {matrix.names[j]: coefficient for j, coefficient in terms.items()}
            stated = {k: simplest(weight * matrix.unit) for k, weight in weights.items()}
            constraints.append(matrix.scaled(named, least, None, len(self.cuts)))
            self.cuts.append(Step(named, least, [sum_of(matrix, stated, 1)]))
        matrix.constraints += constraints
        self.lp.add(constraints)

    def _without_idle_cuts(self, root: Relaxation) -> Relaxation:
        matrix, x = self.matrix, self.relaxer.x
        if x is None:
            return root
        idle = [
            k
            for k, row in enumerate(matrix.constraints[matrix.model_rows :], matrix.model_rows)
            if k not in root.dual.y
            and k >= self._fixed_constraints
            and sum(a / matrix.unit * x[j] for j, a in row.terms.items())
            > (row.lower or 0) / matrix.unit + tuning.WHOLE
        ]
        if not idle:
            return root
        place = {old: new for new, old in enumerate(self._remove(idle))}
        self.lp.run()
        dual = Dual(root.dual.multiplier, {place[k]: weight for k, weight in root.dual.y.items()})
        return root._replace(dual=dual, basis=self.lp.highs.getBasis())

    def _remove(self, places: Sequence[int]) -> list[int]:
        """Take these constraints out of the LP. Returns the places that the others had."""
        kept = sorted(set(range(len(self.matrix.constraints))).difference(places))
        self.matrix.constraints = [self.matrix.constraints[k] for k in kept]
        self.lp.remove(places)
        return kept

    def _leaf(self, node: Node[int]) -> Split | Sum:
        return sum_of(self.matrix, node.y, node.multiplier) if isinstance(node, Dual) else Sum()

    def _without_a_tree(self) -> Proof:
        return Proof(self.tree.top.relaxation.dual, [], [])

    def _report(self) -> None:
        gap = (
            "no point yet" if self.point is None else f"gap {approximate(self.value - self.bound)}"
        )
        self.control.report(
            f"{gap if self.bound > -INFINITE else 'no bound yet'}, {2 * self.tree.splits + 1} nodes"
        )
