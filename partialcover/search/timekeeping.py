"""Stopping the search in time to check its proof within the time limit."""

from collections.abc import Callable
from time import monotonic

from partialcover.basics.control import Control

from . import tuning
from .proofs.spreading import Proof
from .proofs.tree import BranchTree


class Timekeeper:
    """Estimates how long a branch tree will take to check, by timing the check of a sample of it.

    `rehearse` writes and checks a proof, as will be done at the end. Until it has been called,
    `per_split`, the seconds for each split of the tree, is a guess.
    """

    def __init__(
        self,
        control: Control,
        rehearse: Callable[[Proof], object] | None = None,
        per_split: float = 0.0,
    ) -> None:
        self.control, self.rehearse, self.per_split = control, rehearse, per_split
        self._due = [control.seconds_left * (1 - share) for share in tuning.REHEARSE_AFTER]
        self._fixed: float | None = None
        self.reserved = 0.0
        """The seconds that are kept for a proof that was found in another way."""

    def seconds_for(self, splits: int) -> float:
        return max((self._fixed or 0.0) + self.per_split * splits, self.reserved)

    def allows_a_split(self, tree: BranchTree, otherwise: Callable[[], Proof]) -> bool:
        """Whether the tree could still be checked in time after one more split.

        `otherwise` gives the proof that would be written without the tree.
        """
        sample, left = tree.splits // tuning.REHEARSED_SHARE, self.control.seconds_left
        # A guess alone should not end the search.
        is_due = self._fixed is None and left <= self.seconds_for(tree.splits + 1)
        is_due = is_due or left < max(self._due, default=0)
        if self.rehearse and sample and is_due and self.per_split * (sample + 2) < left:
            self._due = [due for due in self._due if due <= left]
            proof = otherwise()
            if self._fixed is None:
                self._fixed = self._timed(self.rehearse, proof)
            seconds = self._timed(self.rehearse, proof._replace(nodes=list(tree.first(sample))))
            self.per_split = max(seconds - self._fixed, 0.0) / sample
        return self.control.seconds_left > self.seconds_for(tree.splits + 1)

    @staticmethod
    def _timed(rehearse: Callable[[Proof], object], proof: Proof) -> float:
        start = monotonic()
        rehearse(proof)
        return monotonic() - start
