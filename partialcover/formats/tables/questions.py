"""Asking a file's questions together, by trying the answers that we would offer."""

import os
import shlex
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from partialcover.basics.messages import Question, quietly
from partialcover.formats.options import SWITCHES, Account, Options, column_roles
from partialcover_checks import InputError

Reader = Callable[[str | None, Options], object]

_MOST_ANSWERS = 12
_SWITCHED = {flags[not on]: (name, on) for name, flags in SWITCHES.items() for on in (True, False)}
_THRESHOLDS = {"--radius", "--at-least"}
"""Only the user knows their values. Any will do to find the next question."""


def with_later_questions(
    question: Question, read: Reader, format: str | None, options: Options
) -> Question:
    """With all that follows from each first answer, and without a --format that reads nothing."""
    if options.nodes is not None and not os.path.isfile(options.nodes):
        return question  # A pipe cannot be read twice.

    def attempt(offers: Sequence[str]) -> InputError | None:
        try:
            read(*_applied(shlex.split(" ".join(offers)), format, options))
        except Question as error:
            is_new = len(offers) < _MOST_ANSWERS and error.readings.keys().isdisjoint(offers)
            return _followed(error, offers, attempt) if is_new else error
        except InputError as error:
            return error
        return None

    with quietly():
        whole = _followed(question, [], attempt)
    is_complete = _THRESHOLDS.isdisjoint(whole.answers)
    return Question(whole.cause, whole.readings, whole.later, whole.answers if is_complete else ())


def _followed(
    question: Question, given: Sequence[str], attempt: Callable[[Sequence[str]], InputError | None]
) -> Question:
    """Each --format is tried. Of the other offers only the first is, and a fault keeps it first."""
    cause, readings = question.cause, dict[str, str]()
    later, answers = list[str](), list[str]()
    for offer, case in question.readings.items():
        words, is_format = shlex.split(offer), offer.startswith("--format ")
        error = attempt([*given, offer]) if is_format or not readings else None
        sequel = error if isinstance(error, Question) else Question(str(error or ""))
        is_read = error is None or bool(sequel.answers)
        if is_format and not is_read:
            if cause == question.cause and not readings:
                cause += f" (as {words[1]}, {sequel.cause})"
            continue
        if not readings:
            later = [f"then, with {offer}: {sequel.lines[0]}", *sequel.later] if error else []
            answers = [*words, *sequel.answers] if is_read else []
        readings[offer] = case
    return Question(cause, readings, later, answers)


def _applied(words: list[str], format: str | None, options: Options) -> tuple[str | None, Options]:
    """As the command line would take these words."""
    changes: dict[str, Any] = {"format": format, "columns": options.columns, "account": Account()}
    rest = iter(words)
    for flag in rest:
        name, value = _SWITCHED.get(flag) or (flag[2:].replace("-", "_"), next(rest))
        if flag == "--columns":
            changes[name] = column_roles([str(value)], changes[name])
        else:
            changes[name] = 1 if flag in _THRESHOLDS else value
    return changes.pop("format"), replace(options, **changes)
