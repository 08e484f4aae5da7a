"""Reading files that are a stream of numbers: OR-Library, Steiner triples and our plain format."""

import re
from collections.abc import Callable, Sequence
from itertools import islice

from partialcover.basics.numbers import exact_sum, quoted, to_amount, to_target
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import with_multiplier, with_target
from partialcover_checks.problems import transposed

MAX_COUNT = 10_000_000
"""The most elements or sets that a header may announce."""

MAX_UNMENTIONED = 250_000
"""The most by which a header's count may exceed the number of entries in the file."""


def count_of(word: str) -> int:
    if not (word.isascii() and word.isdigit()):
        raise InputError(f"expected a count, got {quoted(word)}")
    if len(word) > 20 or int(word) > MAX_COUNT:
        raise InputError(f"the count {quoted(word)} is past the limit of {MAX_COUNT:,}")
    return int(word)


def require_mentioned(count: int, lists: Sequence[Sequence[object]], what: str) -> None:
    """Refuse a count far above the number of entries, so that a header cannot fill the memory."""
    if count > (entries := sum(map(len, lists))) + MAX_UNMENTIONED:
        raise InputError(
            f"the header announces {count:,} {what}, but the file mentions at most {entries:,}; "
            f"the limit is {MAX_UNMENTIONED:,} that are never mentioned"
        )


def position_of(word: str, count: int, what: str, first: int = 1) -> int:
    """Convert a file's number for an item, counted from `first`, to a position from 0."""
    last = first + count - 1
    if not (word.isascii() and word.isdigit() and len(word) < 20 and first <= int(word) <= last):
        raise InputError(
            f"the {what} are numbered from {first} to {last}, but here is {quoted(word)}"
        )
    return int(word) - first


def numbers(count: int, first: int = 1) -> list[str]:
    """The ids "1", "2", … for things that have none."""
    return list(map(str, range(first, first + count)))


def numbered_instance(
    profits: Sequence[Rational],
    costs: Sequence[Rational],
    covers: Sequence[Sequence[int]],
    origin: object = None,
    first: int = 1,
) -> Instance:
    """An instance whose ids are numbers, and whose target is all of the profit."""
    elements, sets = numbers(len(profits), first), numbers(len(costs), first)
    return Instance(elements, profits, sets, costs, covers, exact_sum(profits), origin)


class _Words:
    """A file's words, with the number that have been taken so far."""

    def __init__(self, text: str, words: list[str]) -> None:
        self.text, self.words, self.taken = text, words, 0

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
    return lambda: numbered_instance([1] * elements, costs, transposed(rows, sets))


def _by_set(words: _Words) -> Callable[[], Instance]:
    elements, sets = words.count(), words.count()
    costs, covers = _priced_sets(words, elements, sets)
    require_mentioned(elements, covers, "elements")
    return lambda: numbered_instance([1] * elements, costs, covers)


def _costs_then_sets(words: _Words) -> Callable[[], Instance]:
    elements, sets = words.count(), words.count()
    costs = words.amounts(sets)
    covers = [words.positions(words.count(), elements, "elements") for _ in range(sets)]
    require_mentioned(elements, covers, "elements")
    return lambda: numbered_instance([1] * elements, costs, covers)


def _steiner(words: _Words) -> Callable[[], Instance]:
    sets, elements = words.count(), words.count()
    rows = [words.positions(3, sets, "sets") for _ in range(elements)]
    if any(len(row) < 3 for row in rows):
        raise InputError("a triple names one set twice")
    require_mentioned(sets, rows, "sets")
    return lambda: numbered_instance([1] * elements, [1] * sets, transposed(rows, sets))


def _plain(words: _Words) -> Callable[[], Instance]:
    elements, sets, target = words.count(), words.count(), words.take(1)[0]
    profits = words.amounts(elements)
    amount = to_target(target, exact_sum(profits))
    costs, covers = _priced_sets(words, elements, sets)
    return lambda: with_target(numbered_instance(profits, costs, covers), amount)


def plain_with_multiplier(words: _Words) -> Callable[[], Instance]:
    elements, sets, (multiplier,) = words.count(), words.count(), words.amounts(1)
    profits = words.amounts(elements)
    costs, covers = _priced_sets(words, elements, sets)
    return lambda: with_multiplier(numbered_instance(profits, costs, covers), multiplier)


def _set_lines(words: _Words) -> Callable[[], Instance]:
    """Read a line for each set, with its cost and its elements and no count.

    Elements count from 1 if the file names the last one and no 0, and otherwise from 0.
    """
    elements, sets = words.count(), words.count()
    lines = list(filter(None, map(str.split, words.text.split("\n"))))
    if len(lines[0]) != 2 or len(lines) != sets + 1:
        raise InputError(f"expected two counts, and then {sets} lines")
    named = {word for line in lines[1:] for word in line[1:]}
    first = int("0" not in named and str(elements) in named)
    costs, covers = [], []
    for line in lines[1:]:
        costs += words.amounts(1)
        members = (words.take(1)[0] for _ in line[1:])
        covers.append(sorted({position_of(word, elements, "elements", first) for word in members}))
    require_mentioned(elements, covers, "elements")
    return lambda: numbered_instance([1] * elements, costs, covers, first=first)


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
    "set-lines": _set_lines,
}


def read_as(
    text: str, all_words: list[str], layout: Callable[[_Words], Callable[[], Instance]]
) -> Instance:
    """Read all the words in one of the `LAYOUTS`. An error names its line."""
    words = _Words(text, all_words)
    try:
        build = layout(words)
        if (extra := len(all_words) - words.taken) > 0:
            words.take(1)
            raise InputError(f"{extra} numbers are left over")
    except InputError as error:
        last = next(islice(re.finditer(r"\S+", text), max(words.taken - 1, 0), None), None)
        line = text.count("\n", 0, last.start() if last else 0) + 1
        raise InputError(f"line {line}: {error}") from None
    return build()
