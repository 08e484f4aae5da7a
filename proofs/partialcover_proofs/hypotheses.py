"""Test that the hypotheses of the Z3 lemmas are true on seeded runs of the reference.

Z3 proves that each lemma follows from its hypotheses. This sample ties those to the code.
"""

from functools import cache
from itertools import pairwise
from random import Random
from threading import Lock

import partialcover_reference as reference
from partialcover_reference import Instance

from .audit import confirm, describe
from .claims import claims_of
from .families.planted import planted, random_planted
from .lemmas import (
    calls,
    covering,
    covers,
    dual_update,
    duality,
    matrix,
    moves,
    rule,
    selection,
    tight_family,
)
from .lemmas.evaluate import Evaluator, evaluator
from .lemmas.lemma import Lemma, Situations, Values
from .lemmas.tight_values import tight_situations
from .tally import FailureError, Tally, Unit, require

_RUNS_PER_UNIT = 25
_z3_in_use = Lock()


def all_lemmas() -> list[Lemma]:
    of_the_paper = matrix, dual_update, covers, selection, calls, duality, tight_family
    modules = *of_the_paper, rule, moves, covering
    return [lemma for module in modules for lemma in module.lemmas()]


def sample_units(runs: int) -> list[Unit]:
    """The work that tests the hypotheses on this many seeded runs, and on the tight family."""
    seeded = [Unit(_test_runs, (first,)) for first in range(0, runs, _RUNS_PER_UNIT)]
    return seeded + [Unit(_test_tight_family, (q,)) for q in (1, 2, 3)]


@cache
def _tests() -> dict[str, tuple[Situations | None, dict[str, Evaluator]]]:
    """By each lemma's name: where it applies in a run, and its hypotheses as Python functions."""
    with _z3_in_use:  # Z3's terms are not for several threads, and Dask's workers have several.
        return {
            lemma.name: (lemma.situations, {n: evaluator(f) for n, f in lemma.hypotheses.items()})
            for lemma in all_lemmas()
        }


def _evaluate(tally: Tally, lemma: str, values: Values, where: object) -> None:
    """Fail the study unless every hypothesis of the lemma is true of these values."""
    tally.counts[f"lemma: {lemma}"] += 1
    for hypothesis, holds in _tests()[lemma][1].items():
        if not holds(values):
            raise FailureError(f"{lemma}: {hypothesis!r} is false on {where}")


def _test_tight_family(tally: Tally, q: int) -> None:
    for lemma, values in tight_situations(q):
        _evaluate(tally, lemma, values, f"the tight family at q = {q}")


def _test_runs(tally: Tally, first: int) -> None:
    for seed in range(first, first + _RUNS_PER_UNIT):
        instance = _sample(Random(seed))
        trace = reference.solve(instance)
        confirm(instance, claims_of(instance, trace))
        by_megiddo = reference.solve(instance, reference.megiddo).lp_value
        require(by_megiddo == trace.lp_value, f"the two searches disagree on {describe(instance)}")
        tally.counts["runs"] += 1
        where = describe(instance)
        found: dict[Situations | None, list[Values]] = {None: []}  # Many lemmas share theirs.
        for lemma, (situations, _) in _tests().items():
            if situations and situations not in found:
                found[situations] = list(situations(instance, trace))
            for values in found[situations]:
                _evaluate(tally, lemma, values, where)


def _sample(random: Random) -> Instance:
    """A random totally balanced instance: a planted tree, or intervals with random numbers."""
    if random.randint(0, 2):
        return random_planted(random, random.randint(5, 13))
    sets, starts = 7, [random.randrange(7) for _ in range(8)]
    rows = [list(range(start, min(start + random.randint(0, 4), sets))) for start in starts]
    costs, profits = ([random.randint(0, 5) for _ in range(size)] for size in (sets, len(rows)))
    reachable = Instance(rows, costs, profits).reachable_profit
    instance = Instance(rows, costs, profits, reachable * random.randint(0, 10) / 10)
    form = reference.greedy_form(instance)
    if isinstance(form, reference.Cycle):
        raise ValueError(f"a totally balanced matrix is not recognised: {describe(instance)}")
    return form.instance


def break_printed_4_9(tally: Tally) -> None:
    """Look for a split that breaks the paper's inequality (4.9), in a run built to have one.

    It is a planted tree on which DECREASE splits a set that is not in D.
    """
    parents, private = [-1, 0, 1, 2, 3, 0, 5, 3, 3], [30, 12, 30, 28, 21, 16, 4, 21, 19]
    instance = planted(parents, [1] * len(parents), private, left_out=67)
    for call, after in pairwise(reference.solve(instance).merged.calls):
        old, new = (abs(made.entry.profit - instance.target) for made in (call, after))
        if call.procedure == "decrease" and call.feasible and 3 * new > old:
            tally.counts.update({"offset before": int(old), "offset after": int(new)})
