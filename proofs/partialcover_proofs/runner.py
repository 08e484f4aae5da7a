"""Prove the lemmas, and run the studies through any `concurrent.futures` executor."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from itertools import count

from .audit import SMALL_KS
from .findings import Finding
from .hypotheses import all_lemmas
from .lemmas.calls import printed_4_9
from .lemmas.lemma import objection
from .plan import Study
from .tally import Tally, perform


def prove(
    plan: Sequence[Study],
    executor: Executor,
    shard: tuple[int, int] = (1, 1),
    on_progress: Callable[[str], object] = lambda _: None,
) -> list[Finding]:
    """Return a finding for each lemma and each study.

    Shard (i, n) does every n-th unit of work, and so is only a sample by itself.
    """
    findings = list(_lemma_findings(on_progress))
    turn, (own, shards) = count(), shard
    futures = [
        [executor.submit(perform, unit) for unit in study.units if next(turn) % shards == own - 1]
        for study in plan
    ]
    done, total, everything = 0, sum(map(len, futures)), Tally()
    for study, pending in zip(plan, futures, strict=True):
        tally = Tally()
        for future in pending:
            on_progress(f"{study.name}, {done} of {total} parts")
            tally.absorb(future.result())
            done += 1
        everything.absorb(tally)
        if len(pending) == len(study.units):
            findings.append(_finding(study, tally))
        elif pending:
            scope = f"{len(pending)} of the {len(study.units)} parts of {study.scope}"
            findings.append(
                _finding(replace(study, strength="sampled", scope=scope, must_reach=()), tally)
            )
    return [*findings, _small_ks(everything, is_whole=shards == 1)]


def _lemma_findings(on_progress: Callable[[str], object]) -> Iterator[Finding]:
    for lemma in all_lemmas():
        on_progress(lemma.name)
        figures = {"weakened versions refuted": len(lemma.hypotheses)}
        failure = objection(lemma)
        yield Finding(
            lemma.name,
            "proved for all sizes",
            lemma.statement,
            "",
            failure,
            {} if failure else figures,
        )
    yield printed_4_9()


def _finding(study: Study, tally: Tally) -> Finding:
    """The study's result. It fails if a unit failed, or if a required case was never met."""
    missed = [name for name in study.must_reach if not tally.counts[name]]
    failure = tally.failure or (f"never reached: {', '.join(missed)}" if missed else None)
    figures: dict[str, object] = dict(sorted(tally.counts.items()))
    for name, (value, holder) in tally.records.items():
        if name.startswith("worst"):
            figures[name] = f"{value}, on {holder}" if value else "0"
    return Finding(study.name, study.strength, study.statement, study.scope, failure, figures)


def _small_ks(tally: Tally, is_whole: bool) -> Finding:
    """The shortest instance of this run that meets Theorem 4.1's strict inequality, for each k."""
    found = {f"k = {k}": tally.records.get(f"k = {k}", (0, "none found"))[1] for k in SMALL_KS}
    return Finding(
        "Theorem 4.1's strict inequality at small k",
        "exhaustive" if is_whole and not tally.failure else "sampled",
        "The shortest instance with IP > (1 + 3^(1-k))·LP + (k/2)·c_max, where there is one.",
        "the small instances and planted trees of this run",
        "one set is enough for k = 1" if is_whole and "k = 1" not in tally.records else None,
        found,
    )
