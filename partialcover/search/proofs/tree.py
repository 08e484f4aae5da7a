"""The branch tree. Every case keeps its dual, so the tree is a proof at every stage."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush

from partialcover_checks import Branch, Unreachable
from partialcover_checks.stored import Node
from partialcover_reference.instance import Cover

from .relaxation import Relaxation, round_up


@dataclass
class Case:
    """A node of the tree. `bound` is its relaxation's, rounded up to the costs' grid."""

    taken: Cover
    dropped: Cover
    relaxation: Relaxation
    bound: Fraction
    split: "tuple[int, Sequence[Case]] | None" = None
    """The set, the case with it, and the case without it unless that cannot reach the target."""
    narrowed: "tuple[Cover, Sequence[Case]] | None" = None
    """In place of a split: sets that are ruled out, and the case without them if there is one."""


_Place = Branch[int] | Unreachable | Case


def _node(place: _Place) -> Node[int]:
    return place.relaxation.dual if isinstance(place, Case) else place


class BranchTree:
    """A tree whose bound is that of its weakest leaf.

    `split_on` has the sets that some case was split on. `ruled_out` has those that the root's dual
    excludes, each with the leaf that shows it.
    """

    def __init__(self, root: Relaxation, grid: Fraction) -> None:
        self.grid, self._cases, self._branches = grid, 0, 0
        self.split_on, self.ruled_out = set[int](), dict[int, Case]()
        self._leaves: list[tuple[Fraction, int, Case]] = []
        self.top = self._opened(Cover(), Cover(), root)
        self.splits = self.needed_splits = 0
        """How many cases have been split, and how many of those the bound rests on."""

    @property
    def weakest(self) -> Case:
        return self._leaves[0][2]

    @property
    def bound(self) -> Fraction:
        return self.weakest.bound

    def split(self, j: int, with_j: Relaxation, without_j: Relaxation | None) -> list[Case]:
        """Split the weakest case on set j. A half keeps its parent's dual if that is stronger."""
        case = heappop(self._leaves)[2]
        halves = [self._opened(case.taken | {j}, case.dropped, with_j.or_else(case.relaxation))]
        if without_j is not None:
            without_j = without_j.or_else(case.relaxation)
            halves.append(self._opened(case.taken, case.dropped | {j}, without_j))
        case.split = j, halves
        self.split_on.add(j)
        self._count(case, 1)
        return halves

    def rule_out(self, j: int, with_j: Relaxation) -> None:
        """Exclude a set that no case was split on. The proof branches on it once, at the top."""
        self.ruled_out[j] = self._opened(Cover({j}), Cover(), with_j)

    def narrow(self, without: Relaxation | None) -> Sequence[Case]:
        """Drop the ruled-out sets from the weakest case. `without` is None if that empties it."""
        case = heappop(self._leaves)[2]
        dropped = case.dropped.union(self.ruled_out)
        rest = (
            [self._opened(case.taken, dropped, without.or_else(case.relaxation))] if without else []
        )
        case.narrowed = dropped - case.dropped, rest
        self._count(case, 0)
        return rest

    def nodes(self, bound: Fraction) -> Iterator[Node[int]]:
        """The least part of the tree that proves this bound, in preorder."""
        return map(_node, self._part(lambda case: case.bound < bound))

    def margin(self, bound: Fraction) -> Fraction:
        """How much each leaf of `nodes` could lose, short of no longer rounding up to the bound."""
        leaves = (n for n in self._part(lambda case: case.bound < bound) if isinstance(n, Case))
        return min(leaf.relaxation.bound for leaf in leaves) - bound + self.grid

    def first(self, splits: int) -> Iterator[Node[int]]:
        """A sample of the tree that has only so many splits, in preorder."""
        left = iter(range(splits, 0, -1))
        return map(_node, self._part(lambda _: next(left, 0)))

    def _part(self, is_split: Callable[[Case], object]) -> list[_Place]:
        """The tree in preorder, down to the cases for which `is_split` is false.

        Above it comes a branch on each ruled-out set that one of its cases has dropped.
        """
        places: list[_Place] = []
        pending: list[Case | None] = [self.top]
        needed = set[int]()
        while pending:
            case = pending.pop()
            if case is None:
                places.append(Unreachable())
            elif case.split and is_split(case):
                j, (with_j, *without_j) = case.split
                places.append(Branch(j))
                pending += [without_j[0] if without_j else None, with_j]
            elif case.narrowed and is_split(case):
                gone, rest = case.narrowed
                needed |= gone
                pending.append(rest[0] if rest else None)
            else:
                places.append(case)
        above: list[_Place] = []
        for j in sorted(needed):
            above += Branch(j), self.ruled_out[j]
        return above + places

    def _count(self, case: Case, branches: int) -> None:
        self._branches += branches
        self.splits = self._branches + len(self.ruled_out)
        if self.bound > case.bound:
            self.needed_splits = self.splits

    def _opened(self, taken: Cover, dropped: Cover, relaxation: Relaxation) -> Case:
        case = Case(taken, dropped, relaxation, round_up(relaxation.bound, self.grid))
        self._cases += 1
        heappush(self._leaves, (relaxation.bound, -self._cases, case))
        return case
