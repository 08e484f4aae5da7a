"""Keeping to a time limit on a matrix so large that a single pass over it takes a while.

Our own loops look at the clock. A step that cannot stop halfway begins only if there is time for
it, which is counted in passes over the matrix. The reference never looks at a clock, so it is given
a list of rows that raises an exception when the time is up.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import Any

from partialcover.basics.control import Control
from partialcover_reference.instance import Instance

from . import tuning


class TimeUpError(Exception):
    """The time ran out inside the reference. The search's own state is as it was before."""


def entries(instance: Instance) -> int:
    """The size of a matrix, as far as the time of a pass over it goes."""
    return instance.ones + len(instance.rows) + len(instance.costs)


def seconds_for(passes: float, instance: Instance, control: Control) -> float:
    return passes * entries(instance) * control.pace


def has_time_for(passes: float, instance: Instance, control: Control) -> bool:
    """Whether so many passes fit in the time that is left. On a small matrix they always do."""
    is_small = entries(instance) <= tuning.SMALL_ENTRIES
    return is_small or seconds_for(passes, instance, control) < control.seconds_with_grace


def with_deadline(instance: Instance, control: Control) -> Instance:
    """The same instance, but reading its rows raises `TimeUpError` once the time is up."""
    if entries(instance) <= tuning.SMALL_ENTRIES or control.seconds_left == inf:
        return instance
    same = replace(instance, rows=_WatchedRows(instance.rows, control))
    vars(same).update(vars(instance) | {"rows": same.rows, "columns": instance.columns})
    return same


class _WatchedRows(Sequence[Sequence[int]]):
    def __init__(self, rows: Sequence[Sequence[int]], control: Control) -> None:
        self.rows, self.control, self.every = rows, control, tuning.STAGE

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, i: Any) -> Any:
        if not i % self.every:
            self._look()
        return self.rows[i]

    def __iter__(self) -> Iterator[Sequence[int]]:
        self._look()
        return iter(self.rows)

    def _look(self) -> None:
        if not self.control.seconds_with_grace:
            raise TimeUpError
