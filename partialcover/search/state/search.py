"""The state that a search for a target and a search within a budget have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import inf
from random import Random
from typing import Any

import partialcover_checks as checks
from partialcover.basics.control import Control
from partialcover.problems.goal import Goal
from partialcover_reference.instance import Cover, Instance
from partialcover_reference.separable import Separation

from .. import pacing, tuning
from ..covers.draft import WorkingCover
from ..proofs.relaxation import Relaxation
from ..proofs.spreading import Proof
from ..proofs.twins import Repeat
from ..sizes import is_beyond_simplex
from ..timekeeping import Timekeeper


@dataclass(frozen=True)
class Setting:
    """What is known of a matrix, whatever the target. All searches for one budget share it.

    `repeats` describes the twins that each element stands for. `separation` divides each row into
    totally balanced parts, as in the paper. `known_parts` keeps what has been proved of independent
    parts.
    """

    control: Control
    timekeeper: Timekeeper
    repeats: Mapping[int, Repeat] = field(default_factory=dict)
    separation: Separation | None = None
    first_penalty: float = inf
    """Sets from this one on stand for leaving an element out, so no tree may branch on them."""
    known_parts: dict[Any, Any] = field(default_factory=dict)
    nudge: float = 0.0
    """The share of the profit to spare that the LP gives up. See `tuning.NUDGE`."""
    for_user: Callable[[Proof], tuple[checks.Instance, checks.Certificate[str]]] | None = None
    """The user's instance and a proof's claims about it, if the search may write steps itself."""


class Search(ABC):
    """The best cover so far, which is the incumbent, and a proved bound on the optimum.

    The `value` of a cover is its cost, or with a `budget` its profit.
    """

    budget: Fraction | None = None

    def __init__(
        self, instance: Instance, goal: Goal | None, setting: Setting, worst_value: Fraction
    ) -> None:
        self.instance, self.goal = instance, goal
        self.setting, self.control = setting, setting.control
        self.cover, self.value, self._rank = Cover(), worst_value, inf
        self.promising: Sequence[int] = ()
        """The sets, from the one that the LP is nearest to using."""
        self.has_lp = self.is_near_lp = False
        """Whether the LP has been solved, and whether an estimate has come near its value."""
        self.random, self.local_work, self.due = Random(0), 0, 0.0
        """The length of the last local search, and the LP's work after which it runs again."""

    @property
    @abstractmethod
    def bound(self) -> Fraction:
        """The value that no cover beats, by the best proof so far."""

    @abstractmethod
    def is_open(self) -> bool:
        """Whether there is a goal that is neither proved nor refuted."""

    @abstractmethod
    def adopt(self, relaxation: Relaxation) -> None:
        """Take the bound and the covers of a relaxation of the whole instance."""

    @abstractmethod
    def rank(self, draft: WorkingCover) -> float:
        """A number that is lower for a better cover, and infinite for one that is not feasible."""

    @abstractmethod
    def finish(self, draft: WorkingCover, banned: int = -1) -> None:
        """Make a cover feasible by greedy steps, and drop each set that it does not need."""

    def offer(self, *starts: Cover) -> None:
        """Finish each cover, and keep it if it is the best so far."""
        for start in starts:
            if self.value == self.bound:
                return
            self.finish(draft := WorkingCover(self.instance, start, self.is_late))
            if (rank := self.rank(draft)) < self._rank:
                self.cover, self._rank = frozenset(draft.chosen), rank
                measure = self.instance.cost if self.budget is None else self.instance.profit
                self.value = measure(self.cover)
            if self.is_late():
                return

    def has_cover(self) -> bool:
        return self._rank < inf

    def has_time_for(self, passes: float) -> bool:
        return pacing.has_time_for(passes, self.instance, self.control)

    def is_late(self) -> bool:
        """Whether a large matrix has used up its time."""
        return not self.has_time_for(0)

    @property
    def good_enough(self) -> Fraction:
        """The value at which a search for covers may stop."""
        return self.bound

    def wants_cover(self) -> bool:
        return self.has_gap()

    def wants_proof(self) -> bool:
        return self.is_open() and self.control.seconds_left > 0

    def has_gap(self) -> bool:
        """Whether the best cover is not yet proved optimal."""
        return self.value != self.bound

    def has_few_sets(self) -> bool:
        return min(len(self.instance.costs), self.setting.first_penalty) <= tuning.FEW_SETS

    def has_many_elements(self) -> bool:
        return is_beyond_simplex(self.instance)
