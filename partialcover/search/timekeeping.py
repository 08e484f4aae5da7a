"""A proof must be checked within the time limit too. How long that takes is measured."""

from collections.abc import Callable
from time import monotonic

from partialcover.basics.control import Control

from . import tuning
from .proofs.spreading import Proof
from .proofs.tree import Tree


class Timekeeper:
    """`rehearse` writes and checks a proof, as will be done at the end."""

    def __init__(self, control: Control, rehearse: Callable[[Proof], object] | None = None) -> None:
        self.control, self.rehearse = control, rehearse
        self._due = [control.seconds_left * (1 - share) for share in tuning.REHEARSE_AFTER]
        self._fixed: float | None = None
        self._per_split = 0.0

    def seconds_for(self, splits: int) -> float:
        return (self._fixed or 0.0) + self._per_split * splits

    def allows_a_split(self, tree: Tree, otherwise: Callable[[], Proof]) -> bool:
        """Whether the whole tree could still be checked, as it must be if the bound rises.

        `otherwise` gives the proof that would be written without the tree.
        """
        sample = tree.splits // tuning.REHEARSED_SHARE
        if self.rehearse and sample and self._due and 0 < self.control.seconds_left < self._due[0]:
            del self._due[0]
            proof = otherwise()
            if self._fixed is None:
                self._fixed = self._timed(self.rehearse, proof)
            seconds = self._timed(self.rehearse, proof._replace(nodes=list(tree.first(sample))))
            self._per_split = max(seconds - self._fixed, 0.0) / sample
        return self.control.seconds_left > self.seconds_for(tree.splits)

    @staticmethod
    def _timed(rehearse: Callable[[Proof], object], proof: Proof) -> float:
        start = monotonic()
        rehearse(proof)
        return monotonic() - start
