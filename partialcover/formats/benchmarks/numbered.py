"""Files that are a stream of numbers: OR-Library, Steiner triples, and our plain format."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import islice

from partialcover.basics.messages import note
from partialcover.basics.numbers import exact_sum, quoted, to_amount, to_target
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import with_target
from partialcover_reference.instance import transpose

MAX_COUNT = 10_000_000
"""The most elements or sets that a header may announce."""


def count_of(word: str) -> int:
    if not (word.isascii() and word.isdigit()):
        raise InputError(f"expected a count, got {quoted(word)}")
    if len(word) > 20 or int(word) > MAX_COUNT:
        raise InputError(f"the count {quoted(word)} is past the limit of {MAX_COUNT:,}")
    return int(word)


def position_of(word: str, count: int, what: str) -> int:
    """From the file's numbering, which begins at 1, to ours."""
    if not (word.isascii() and word.isdigit() and len(word) < 20 and 1 <= int(word) <= count):
        raise InputError(f"the {what} are numbered from 1 to {count}, but here is {quoted(word)}")
    return int(word) - 1


def numbers(count: int) -> list[str]:
    """The ids of things that have none."""
    return [str(k + 1) for k in range(count)]


def numbered_instance(
    profits: Sequence[Rational],
    costs: Sequence[Rational],
    covers: Sequence[Sequence[int]],
    origin: object = None,
) -> Instance:
    """The target is everything."""
    elements, sets = numbers(len(profits)), numbers(len(costs))
    return Instance(elements, profits, sets, costs, covers, exact_sum(profits), origin)


class _Words:
    """The file's words, taken in turn."""

    def __init__(self, words: list[str]) -> None:
        self.words, self.taken = words, 0

    def take(self, count: int) -> list[str]:
        if self.taken + count > len(self.words):
            self.taken = len(self.words)
            raise InputError("the file ends too soon")
        self.taken += count
        return self.words[self.taken - count : self.taken]

    def count(self) -> int:
        return count_of(self.take(1)[0])

    def amounts(self, count: int) -> list[Rational]:
        return [to_amount(self.take(1)[0]) for _ in range(count)]

    def positions(self, length: int, count: int, what: str) -> list[int]:
        return sorted({position_of(word, count, what) for word in self.take(length)})


def _by_element(words: _Words) -> Callable[[], Instance]:
    elements, sets = words.count(), words.count()
    costs = words.amounts(sets)
    rows = [words.positions(words.count(), sets, "sets") for _ in range(elements)]
    return lambda: numbered_instance([1] * elements, costs, transpose(rows, sets))


def _by_set(words: _Words) -> Callable[[], Instance]:
    elements, sets = words.count(), words.count()
    costs, covers = _priced_sets(words, elements, sets)
    return lambda: numbered_instance([1] * elements, costs, covers)


def _costs_then_sets(words: _Words) -> Callable[[], Instance]:
    elements, sets = words.count(), words.count()
    costs = words.amounts(sets)
    covers = [words.positions(words.count(), elements, "elements") for _ in range(sets)]
    return lambda: numbered_instance([1] * elements, costs, covers)


def _steiner(words: _Words) -> Callable[[], Instance]:
    sets, elements = words.count(), words.count()
    rows = [words.positions(3, sets, "sets") for _ in range(elements)]
    if any(len(row) < 3 for row in rows):
        raise InputError("a triple names one set twice")
    return lambda: numbered_instance([1] * elements, [1] * sets, transpose(rows, sets))


def _plain(words: _Words) -> Callable[[], Instance]:
    elements, sets, target = words.count(), words.count(), words.take(1)[0]
    profits = words.amounts(elements)
    amount = to_target(target, exact_sum(profits))
    costs, covers = _priced_sets(words, elements, sets)
    return lambda: with_target(numbered_instance(profits, costs, covers), amount)


def _priced_sets(words: _Words, elements: int, sets: int) -> tuple[list[Rational], list[list[int]]]:
    costs, covers = [], []
    for _ in range(sets):
        costs += words.amounts(1)
        covers.append(words.positions(words.count(), elements, "elements"))
    return costs, covers


# A reader returns a builder, so that nothing is allocated for a header that the file belies.
LAYOUTS = {
    "orlib": _by_element,
    "orlib-by-set": _by_set,
    "steiner": _steiner,
    "plain": _plain,
    "orlib-transposed": _costs_then_sets,
}


def parse_numbered(text: str, layout: str | None = None) -> Instance:
    """With no layout given, the one in which the file is consistent."""
    text = re.sub(r"(?m)^[ \t]*#.*$", "", text) if "#" in text else text
    words = text.split()
    if layout is not None:
        return _read(text, words, layout)
    readings: dict[str, Instance] = {}
    failures = []
    for name in _plausible(text):
        try:
            readings[name] = _read(text, words, name)
        except InputError as error:
            failures.append(f"as {name}, {error}")
    if not readings:
        with suppress(InputError):
            transposed = _read(text, words, "orlib-transposed")
            note("the lists after the costs fit only as a list for each set, and are read as that")
            return transposed
        raise InputError(f"no layout fits ({'; '.join(failures)}); name one with --format")
    first, *others = readings.values()
    if any(other != first for other in others):
        raise InputError(f"it can be read as {' or as '.join(readings)}; say which with --format")
    return first


def _plausible(text: str) -> list[str]:
    """A first line of two numbers is not our plain format's."""
    header = text.lstrip()[:10_000].split("\n", 1)[0].split()
    return ["orlib", "orlib-by-set", "steiner", *([] if len(header) == 2 else ["plain"])]


def _read(text: str, all_words: list[str], layout: str) -> Instance:
    words = _Words(all_words)
    try:
        build = LAYOUTS[layout](words)
        if (extra := len(all_words) - words.taken) > 0:
            words.take(1)
            raise InputError(f"{extra} numbers are left over")
    except InputError as error:
        last = next(islice(re.finditer(r"\S+", text), max(words.taken - 1, 0), None), None)
        line = text.count("\n", 0, last.start() if last else 0) + 1
        raise InputError(f"line {line}: {error}") from None
    return build()
