"""Whether an answer's own proof shows that it keeps the contract."""

from collections.abc import Iterator
from dataclasses import replace

from partialcover.basics.control import Control
from partialcover.search.assistant import Searcher
from partialcover_checks import Certificate, Dual, Instance, Rational, Requirement, Verified, verify

from .contracts import ContractTerms


def is_proved(instance: Instance, given: Verified, terms: ContractTerms) -> bool:
    requirement = Requirement(terms.require, terms.ratio and terms.ratio.value)
    return isinstance(verify(instance, given, requirement, _WithoutSearch(Control())), Verified)


class _WithoutSearch(Searcher):
    """An assistant that never searches. It only states the bound that the answer's proof gives."""

    def proposals(
        self, problem: Instance, given: Verified, ratio: Rational | None
    ) -> Iterator[Certificate[str]]:
        own, bound = given.certificate, given.proved_bound
        if ratio is None:  # For Theorem 4.1's bound, to give no dual is to give one of zeros.
            yield replace(own, dual=own.dual or Dual(0, {}))
        elif problem.budget is not None:
            yield replace(own, upper_bound=bound)
        elif problem.multiplier is None:
            yield replace(own, lower_bound=bound)
        elif bound == given.value:
            yield replace(own, status="optimal")
