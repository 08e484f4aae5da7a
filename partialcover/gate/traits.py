"""Whether the faults of a run all share a trait that some options would rule out."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple

from partialcover.basics.text import counted
from partialcover.generate.domain import Domain, frequency_of, has_integers_below, is_full_cover
from partialcover.problems.positions import to_reference
from partialcover_checks import Instance
from partialcover_reference.greedy_form import find_gamma

from .solver_under_test import Trial

_MOST_OPTIONS = 3
_LEAST_LEFT = 10
"""So many cases must have passed that the options allow."""
_BY_CHANCE = 0.03
"""Faults that fall at random may share one trait this often, and several far less often."""


class _Trait(NamedTuple):
    option: str
    words: str
    is_free_of: Callable[[Instance], bool]


def shared_trait(domain: Domain, trials: Sequence[Trial]) -> str | None:
    """A sentence that names the options which rule out every fault and keep the most cases."""
    failed = {k for k, trial in enumerate(trials) if trial.fault}
    if not failed or len(trials) - len(failed) < _LEAST_LEFT:
        return None
    allowed = {
        trait: {k for k, trial in enumerate(trials) if trait.is_free_of(trial.case.instance)}
        for trait in _traits(domain)
    }
    best: tuple[_Trait, ...] = ()
    most = _LEAST_LEFT - 1.0
    for count in range(1, _MOST_OPTIONS + 1):
        for traits in combinations(allowed, count):
            left = set.intersection(*map(allowed.__getitem__, traits))
            is_telling = (1 - len(left) / len(trials)) ** len(failed) < _BY_CHANCE**count
            if (
                len(left) > most * (1 + (count > len(best) > 0))
                and is_telling
                and not left & failed
            ):
                best, most = traits, len(left)
    if not best:
        return None
    return (
        f"every case that failed has {', or '.join(trait.words for trait in best)}, and the other "
        f"{counted(int(most), 'case')} passed; if the program is not meant for those, give "
        + " ".join(trait.option for trait in best)
    )


def _traits(domain: Domain) -> Iterator[_Trait]:
    for power in 63, 53, 31:
        words = f"a fraction or a total of 2^{power} or more"
        is_below = partial(has_integers_below, limit=2**power)
        yield _Trait(f"--integers-below {2**power}", words, is_below)
    if domain.is_balanced:
        yield _Trait("--greedy-order", "an order that is not greedy standard form", _is_in_order)
    if domain.has_target:
        words = "less than a full cover to find, or a profit of 0"
        yield _Trait("--full-cover", words, is_full_cover)
    yield _Trait("--unit-costs", "a cost that is not 1", lambda i: {*i.costs} <= {1})
    yield _Trait("--unit-profits", "a profit that is not 1", lambda i: {*i.profits} <= {1})
    yield _Trait("--max-frequency 2", "an element in over 2 sets", lambda i: frequency_of(i) <= 2)
    for size in 64, 32:
        yield _Trait(f"--max-sets {size}", f"over {size} sets", partial(_has_room, size, None))
        words = f"over {size} elements"
        yield _Trait(f"--max-elements {size}", words, partial(_has_room, None, size))


def _is_in_order(instance: Instance) -> bool:
    return find_gamma(to_reference(instance).rows, len(instance.sets)) is None


def _has_room(sets: int | None, elements: int | None, instance: Instance) -> bool:
    domain = Domain(max_sets=sets, max_elements=elements, thorough=True)
    return domain.has_room(len(instance.sets), len(instance.elements))
