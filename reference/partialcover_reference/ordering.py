"""A doubly lexical ordering of a 0/1 matrix with L ones, in O(L log² L) time.

The method is partition refinement (Lubiw 1987; Paige and Tarjan 1987). Rows are placed from the
greatest down. Columns that agree on every placed row form a block, and blocks are kept in order.
To find the next row, take the greatest group of rows not yet told apart, and split it by any column
of the earliest block that can split it, ones first. When no column can, the group's rows are equal:
place them, and let their ones split the column blocks.
"""

from collections import defaultdict
from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from .instance import Matrix


class Order(NamedTuple):
    """The rows and the columns of a matrix, each listed from first to last."""

    elements: Sequence[int]
    sets: Sequence[int]


class _ColumnBlocks:
    """An ordered partition of the columns. A block is named by the position at which it ends."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.end = [width] * width
        self.size = [0] * width + [width]
        self.moved: list[int] = []

    def split_by(self, row: Sequence[int]) -> None:
        """Move the row's columns to the front of their blocks. The others keep their name."""
        end, size = self.end, self.size
        ones: dict[int, list[int]] = {}
        for j in row:
            if size[end[j]] > 1:
                ones.setdefault(end[j], []).append(j)
        for block, columns in ones.items():
            if zeros := size[block] - len(columns):
                size[block], size[block - zeros] = zeros, len(columns)
                for j in columns:
                    end[j] = block - zeros
                self.moved += columns


class _RowGroup:
    """Rows not yet told apart, with a queue of the columns that might do so, earliest first."""

    def __init__(
        self, members: set[int], ones: dict[int, Sequence[int]], blocks: _ColumnBlocks
    ) -> None:
        """`ones` has, for each column, the members with a 1 in it."""
        self.members = members
        self.untried = ones
        self.blocks = blocks
        self.moves_seen = len(blocks.moved)
        # One integer per entry, as a heap of tuples is several times slower.
        self.queue = [blocks.end[j] * blocks.width + j for j in ones if len(ones[j]) < len(members)]
        heapify(self.queue)

    def next_split(self) -> set[int] | None:
        """The members with a 1 in an earliest column that tells some of them apart."""
        blocks, members, untried, queue = self.blocks, self.members, self.untried, self.queue
        for j in blocks.moved[self.moves_seen :]:
            if j in untried:
                heappush(queue, blocks.end[j] * blocks.width + j)
        self.moves_seen = len(blocks.moved)
        while queue and len(members) > 1:
            ones = members.intersection(untried.pop(heappop(queue) % blocks.width, ()))
            if 0 < len(ones) < len(members):
                return ones
        return None


def doubly_lexical_order(rows: Matrix, columns: Matrix) -> Order:
    """An order in which rows and columns both increase, when each is read from its last entry."""
    width = len(columns)
    blocks = _ColumnBlocks(width)
    placed: list[int] = []
    everything = _RowGroup(set(range(len(rows))), dict(enumerate(columns)), blocks)
    waiting: list[_RowGroup | set[int]] = [everything] if rows else []
    while waiting:
        group = waiting.pop()
        if isinstance(group, set) and len(group) > 1:
            group = _RowGroup(group, _ones_by_column(group, rows), blocks)
        if isinstance(group, set) or (ones := group.next_split()) is None:
            placed += sorted(group if isinstance(group, set) else group.members, reverse=True)
            blocks.split_by(rows[placed[-1]])
        # The larger part inherits the queue, so no row is indexed more than log n times.
        elif 2 * len(ones) <= len(group.members):
            group.members -= ones
            waiting += [group, ones]
        else:
            waiting += [group.members - ones, group]
            group.members = ones
    return Order(placed[::-1], sorted(range(width), key=blocks.end.__getitem__, reverse=True))


def _ones_by_column(members: set[int], rows: Matrix) -> dict[int, Sequence[int]]:
    ones: defaultdict[int, list[int]] = defaultdict(list)
    for i in members:
        for j in rows[i]:
            ones[j].append(i)
    return dict(ones)
