"""Reporting all of a file's ambiguities at once, by trying the options that would settle each."""

import os
import shlex
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from heapq import heappop, heappush
from typing import Any

from partialcover.basics.messages import AmbiguousInput, Offer, quietly
from partialcover.formats.options import SWITCHES, Options, ReadSummary, column_roles
from partialcover_checks import InputError, Instance

from .preview import Preview, contrasted, preview_of

Reader = Callable[[str, str | None, Options], Instance]
Answers = tuple[str, ...]
"""Options, each as typed, that settle one ambiguity after another."""
Attempt = Callable[[Answers], Preview | InputError]

_MOST_ANSWERS = 12
_MOST_OFFERS = 12
_MOST_TRIALS, _FEWEST_TRIALS, _CHARACTERS_TRIED = 100, 4, 4_000_000
"""Each trial reads the whole file, so a large one gets fewer."""

_SWITCHED = {flags[not on]: (name, on) for name, flags in SWITCHES.items() for on in (True, False)}
_THRESHOLDS = {"--radius", "--at-least"}
"""The options whose values only the user knows. Any value will do to find the next question."""


def with_later_questions(
    ambiguity: AmbiguousInput, read: Reader, text: str, format: str | None, options: Options
) -> AmbiguousInput:
    """Add to an ambiguity the questions that would follow it, and each complete way to read."""
    if not all(map(os.path.isfile, filter(None, [*(options.nodes or ()), options.pairs]))):
        return ambiguity  # A pipe cannot be read twice.

    @cache
    def attempt(answers: Answers) -> Preview | InputError:
        if not answers:
            return ambiguity
        if answers[-1].startswith("--pairs"):
            return InputError("only the user knows that file")
        try:
            return preview_of(read(text, *_parsed_options(_words(answers), format, options)))
        except AmbiguousInput as error:
            is_new = len(answers) < _MOST_ANSWERS and error.readings.keys().isdisjoint(answers)
            return (
                AmbiguousInput(error.cause, error.readings)
                if is_new
                else InputError(error.lines[0])
            )
        except InputError as error:
            return InputError(str(error))  # Its traceback would keep the whole table alive.

    with quietly():
        first, _ = _with_follow_ups(ambiguity, (), attempt)
        trials = min(max(_CHARACTERS_TRIED // len(text), _FEWEST_TRIALS), _MOST_TRIALS)
        last_trial = attempt.cache_info().misses + trials
        offers, is_all = _offers(attempt, lambda: attempt.cache_info().misses < last_trial)
    return AmbiguousInput(
        first.cause, first.readings, first.later, offers, may_have_more=not is_all
    )


def _with_follow_ups(
    ambiguity: AmbiguousInput, given: Answers, attempt: Attempt
) -> tuple[AmbiguousInput, bool]:
    """Add the questions that follow the first option, and say whether first options read the file.

    A --format that cannot read the file is dropped from the options.
    """
    cause, readings = ambiguity.cause, dict[str, str]()
    later, is_settled = list[str](), False
    for answer, case in ambiguity.readings.items():
        is_format = answer.startswith("--format ")
        if is_format or not readings:
            outcome = attempt((*given, answer))
            if isinstance(outcome, AmbiguousInput):
                follow_up, is_read = _with_follow_ups(outcome, (*given, answer), attempt)
            else:
                is_read = isinstance(outcome, Preview)
                follow_up = AmbiguousInput("" if is_read else str(outcome))
            if is_format and not is_read:
                if cause == ambiguity.cause and not readings:
                    cause += f" (as {answer.split()[1]}, {follow_up.cause})"
                continue
            if not readings:
                is_settled = is_read
                if follow_up.cause:
                    later = [f"then, with {answer}: {follow_up.lines[0]}", *follow_up.later]
        readings[answer] = case
    return AmbiguousInput(cause, readings, later), is_settled


def _offers(attempt: Attempt, may_try: Callable[[], bool]) -> tuple[list[Offer], bool]:
    """Search for the distinct readings, likeliest first. Say too whether all were found."""
    found: dict[object, tuple[list[str], Preview]] = {}
    waiting: list[tuple[int, tuple[int, ...], Answers]] = [(0, (), ())]
    while waiting and len(found) < _MOST_OFFERS and may_try():
        _, ranks, answers = heappop(waiting)
        outcome, words = attempt(answers), _words(answers)
        if isinstance(outcome, AmbiguousInput):
            for rank, answer in enumerate(outcome.readings):
                heappush(waiting, (sum(ranks) + rank, (*ranks, rank), (*answers, answer)))
        elif isinstance(outcome, Preview) and _THRESHOLDS.isdisjoint(words):
            found.setdefault(outcome.digest, (words, outcome))
        elif isinstance(outcome, Preview):  # What covers what is not known yet.
            found[answers] = words, outcome._replace(examples=())
    results = contrasted([preview for _, preview in found.values()])
    offers = [
        Offer(words, result, is_complete=_THRESHOLDS.isdisjoint(words))
        for (words, _), result in zip(found.values(), results, strict=True)
    ]
    return offers, not waiting


def _words(answers: Answers) -> list[str]:
    return shlex.split(" ".join(answers))


def _parsed_options(
    words: list[str], format: str | None, options: Options
) -> tuple[str | None, Options]:
    """The format and the options, with these command-line words applied to them."""
    changes: dict[str, Any] = {
        "format": format,
        "columns": options.columns,
        "summary": ReadSummary(),
    }
    rest = iter(words)
    for flag in rest:
        name, value = _SWITCHED.get(flag) or (flag[2:].replace("-", "_"), next(rest))
        if flag == "--columns":
            changes[name] = column_roles([str(value)], changes[name])
        else:
            changes[name] = 1 if flag in _THRESHOLDS else value
    return changes.pop("format"), replace(options, **changes)
