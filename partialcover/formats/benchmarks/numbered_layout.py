"""Detecting which layout a stream of numbers has, since its header does not say."""

import re

from partialcover.basics.messages import AmbiguousInput, note
from partialcover_checks import InputError, Instance

from .numbered import LAYOUTS, plain_with_multiplier, read_as

_LAST_RESORTS = {
    "orlib-transposed": "the costs and then a list for each set",
    "set-lines": "a line for each set, with its cost and its elements",
}


def parse_numbered(text: str, layout: str | None = None) -> tuple[str, Instance]:
    """Read the file in the given layout, or else in the one that it fits. Return both."""
    text = without_comments(text)
    words = text.split()
    if layout is not None:
        return layout, read_as(text, words, LAYOUTS[layout])
    readings, failures = _readings(text, words)
    if not readings:
        raise AmbiguousInput(f"no layout fits ({'; '.join(failures)})", _as_lists_of_sets(text))
    usual = [name for name in readings if name not in _LAST_RESORTS] or list(readings)
    layout, instance = usual[0], readings[usual[0]]
    rivals = [name for name in readings if readings[name] != instance]
    if "set-lines" in rivals and _has_no_gaps(readings["set-lines"]) and not _has_no_gaps(instance):
        usual = list(dict.fromkeys([*usual, "set-lines"]))
    if set(rivals) & set(usual):
        ways = {f"--format {name}": f"it is {name}" for name in usual}
        raise AmbiguousInput(f"it can be read as {' or as '.join(usual)}", ways)
    if layout == "set-lines" and _has_counts(text):
        raise AmbiguousInput(
            f"the lines seem to have counts, but do not fit {'; '.join(failures[1:2])}",
            {"--format set-lines": "they have only a cost and elements"},
        )
    if layout in _LAST_RESORTS:
        note(
            f"the file fits only as {_LAST_RESORTS[layout]}",
            {f"--format {layout}": "that is meant"},
        )
    elif "orlib-transposed" in rivals:
        ways = {
            "--format orlib-transposed": "each list has the elements of a set",
            f"--format {layout}": "it is read rightly",
        }
        note(f"two layouts fit, and it is read as {layout}", ways)
    return layout, instance


def parse_prize_collecting(text: str) -> Instance:
    """Read the plain format, with λ in the target's place."""
    text = without_comments(text)
    return read_as(text, text.split(), plain_with_multiplier)


def fitting_layouts(text: str) -> list[str]:
    text = without_comments(text)
    return list(_readings(text, text.split())[0])


def without_comments(text: str) -> str:
    return re.sub(r"(?m)^[ \t]*#.*$", "", text) if "#" in text else text


def _readings(text: str, words: list[str]) -> tuple[dict[str, Instance], list[str]]:
    """The instance under each layout that fits, and the reasons why the others do not."""
    header = text.lstrip()[:10_000].split("\n", 1)[0].split()
    readings: dict[str, Instance] = {}
    failures = []
    for name in LAYOUTS:
        is_unlikely = {
            "plain": len(header) == 2,
            "set-lines": len(header) != 2 or (bool(readings) and "0" not in words),
            "orlib-transposed": bool(readings) and words[0] != words[1],
        }
        try:
            if not is_unlikely.get(name):
                readings[name] = read_as(text, words, LAYOUTS[name])
        except InputError as error:
            failures += [f"as {name}, {error}"] * (name != "orlib-transposed")
    return readings, failures


def _as_lists_of_sets(text: str) -> dict[str, str]:
    """The options to offer for reading the text as a list of sets.

    There are none if it begins with two counts, since it is then likelier a damaged benchmark.
    """
    header, *lines = list(filter(None, map(str.split, text.split("\n")))) or [[]]
    numbers = [int(word) for word in header if word.isdecimal() and len(word) < 20]
    if len(header) == len(numbers) == 2 and sum(map(len, lines)) >= max(numbers):
        return {}
    return {
        "--format unnamed-sets": "each line is a set, with no name",
        "--format named-sets": "each line begins with the set's name",
    }


def _has_counts(text: str) -> bool:
    """Whether most lines have, after the cost, the number of words that follow."""
    lines = list(filter(None, map(str.split, text.split("\n"))))[1:]
    counted = sum(line[1:2] == [str(len(line) - 2)] for line in lines)
    return counted > 1 and 3 * counted >= 2 * len(lines)


def _has_no_gaps(instance: Instance) -> bool:
    """Whether every set has an element, and every element a set."""
    covered = set[int]().union(*instance.covers)
    return all(instance.covers) and len(covered) == len(instance.elements)
