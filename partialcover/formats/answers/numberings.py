"""Deciding what the words of a listed answer mean: ids, positions or a 0/1 vector.

A count or a cost may come first. The formats are listed in `names.LIST_FORMATS`.
"""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, pairwise

from partialcover.basics.coverage import profit_of
from partialcover.basics.messages import choices, located, note
from partialcover.basics.numbers import exact_sum, parse_rational, quoted
from partialcover.formats.benchmarks.numbered import position_of
from partialcover.formats.benchmarks.pace import PaceOrigin
from partialcover.formats.names import BODIES, LIST_FORMATS
from partialcover.formats.tables import clues
from partialcover_checks import Certificate, InputError, Instance, Rational
from partialcover_checks.exact import CERTIFICATE_DIGITS
from partialcover_checks.instance import repeated

from .id_lists import pace_lines
from .mip_solutions import is_chosen

Lines = Sequence[Sequence[str]]


def parse_list(lines: Lines, instance: Instance, format: str) -> Certificate[str]:
    """Read a list in the given format, such as "ids" or "count+from-1"."""
    *heads, body = format.split("+")
    words = list(chain(*lines[heads == ["line"] :]))
    if format == "ids" and words == ["infeasible"] and "infeasible" not in instance.sets:
        return Certificate(status="infeasible")
    if heads in ([], ["count"]) and _has_cost_word(words, instance):
        heads, words = ["cost", *heads], words[1:]
    heads = [head for head in heads if head != "line"]
    if len(words) < len(heads):
        raise InputError(f"the {heads[len(words)]} is missing")
    stated = dict(zip(heads, words, strict=False))
    cover = _cover(words[len(heads) :], instance, body)
    if stated.get("count", str(len(cover))) != str(len(cover)):
        raise InputError(f"the count is {quoted(stated['count'])}, but {len(cover)} sets follow")
    with located("cost"):
        cost = parse_rational(stated["cost"], CERTIFICATE_DIGITS) if "cost" in stated else None
    return Certificate(cover=cover, cost=cost)


def _has_cost_word(words: Sequence[str], instance: Instance) -> bool:
    return (
        len(words) > 1 and words[0].lower() in ("cost", "cost:") and words[0] not in instance.sets
    )


def _cover(words: list[str], instance: Instance, body: str) -> list[str]:
    sets = instance.sets
    if body == "ids":
        return words
    if body.startswith("from-"):
        whole = (str(parse_rational(word)) for word in words)  # NumPy writes 3 as 3.0e+00.
        return [sets[position_of(word, len(sets), "sets", int(body[-1]))] for word in whole]
    names, flags = (sets, words) if body == "vector" else (words[::2], words[1::2])
    if len(flags) == 1 and len(flags[0]) == len(names):  # Written with no spaces.
        flags = list(flags[0])
    if len(flags) != len(names):
        raise InputError(f"there are {len(flags)} values for {len(names)} sets")
    return [name for name, word in zip(names, flags, strict=True) if _says_chosen(name, word)]


def _says_chosen(name: str, word: str) -> bool:
    """Read a number or a word for yes or no. A single letter is refused, as it may be an id."""
    flag = clues.flag_of(word) if len(word) > 1 else None
    return is_chosen(f"the value of {quoted(name)}", word) if flag is None else flag


def list_format_of(text: str, lines: Lines, instance: Instance, is_bracketed: bool) -> str:
    """Choose the format of a list for which none was given.

    It is plain ids unless the words support another reading with another cover. Then this raises an
    error or makes a note, depending on how strong that evidence is.
    """
    sets = set(instance.sets)
    if not is_bracketed and _is_pace(text, instance, sets):
        return "pace"
    cover = list(parse_list(lines, instance, "ids").cover or ())
    if not cover:
        return "ids"
    are_distinct_sets = sets.issuperset(cover) and not repeated(cover)
    others = [
        name
        for name, found in _other_readings(lines, instance, is_bracketed).items()
        if set(found) != set(cover) or not are_distinct_sets
    ]
    if others[:1] == ["count+ids"] and not are_distinct_sets and len(lines[0]) == 1:
        return "count+ids"
    ways = {f"--answer-format {name}": LIST_FORMATS[name] for name in others[:4]}
    if others and not are_distinct_sets:
        raise InputError(
            f"{quoted(cover[0])} begins a list that does not fit the ids; {choices(ways)}"
        )
    advice = choices(ways | {"--answer-format ids": "every word is an id"})
    if others and _first_word_stands_apart(lines, others):
        raise InputError(
            f"{quoted(cover[0])} could be a set or say something of the others; {advice}"
        )
    if others:
        note(f"the first word of the answer, {cover[0]}, is read as a set; {advice}")
    elif not is_bracketed:
        _require_an_answer(cover, sets)
        if cover[0] not in sets and clues.is_number(cover[0]) and len(lines[0]) == 1:
            note(f"{quoted(cover[0])} is read as a set, as it is neither the count nor the cost")
        has_footer = are_distinct_sets and len(lines) == 2 and len(lines[0]) > len(lines[1]) == 1
        if has_footer and cover[-1] in (str(len(cover) - 1), str(_cost(cover[:-1], instance))):
            note(f"remove the last line, {cover[-1]}, if it is a count or a cost, or {advice}")
    return "ids"


def _is_pace(text: str, instance: Instance, sets: set[str]) -> bool:
    """Whether the text is a count and then that many lines, as a PACE solution is.

    For a PACE instance the count need not be right, so that a wrong one is reported as an error.
    """
    lines = [line for _, line in pace_lines(text, sets)]
    if not lines or not (lines[0].isascii() and lines[0].isdigit()):
        return False
    if (sets & set(map(str.strip, text.split("\n")))) - set(lines):
        return False  # What PACE would take for a comment is a set.
    count, rest = lines[0], lines[1:]
    is_one_a_line = all(line in sets or len(line.replace(",", " ").split()) == 1 for line in rest)
    if isinstance(instance.origin, PaceOrigin):
        is_vector = len(lines) == len(sets) > 2 and clues.are_flags(lines)
        return is_one_a_line and not is_vector and "0" not in rest
    is_known = sets.issuperset(rest) or not clues.are_whole(rest)
    if count != str(len(rest)) or not is_one_a_line or not is_known:
        return False
    may_be_a_set = count in sets and count not in rest
    if may_be_a_set and len(lines) < len(list(filter(str.strip, text.split("\n")))):
        raise InputError(
            f"the first line, {count}, could be a set or the number of sets; "
            "say which with --answer-format pace or --answer-format ids"
        )
    return not may_be_a_set and not (len(lines) == len(sets) and clues.are_flags(lines))


def _other_readings(
    lines: Lines, instance: Instance, is_bracketed: bool
) -> dict[str, Sequence[str]]:
    """The formats other than plain ids that fit these words, each with the cover it gives."""
    sets, words, first = set(instance.sets), list(chain(*lines)), lines[0]
    is_heading = len(lines) > 1 and len(first) <= 2 and all(map(clues.is_number, first))
    is_set_off = is_heading and len(first) == 1 < len(lines[1])
    is_paired = len(lines) > 1 and all(len(line) == 2 and line[0] in sets for line in lines)
    is_titled = first == ["0"] and "0" not in sets  # As pandas heads a Series.
    found: dict[str, Sequence[str]] = {}
    for name in list(LIST_FORMATS)[1:]:
        *heads, body = name.split("+")
        skips_line = heads == ["line"]
        is_possible = {
            "ids": not skips_line or is_titled or is_heading,
            "vector": not skips_line or (is_heading and not found) or first == [*instance.sets],
            "flags": not heads and is_paired,
        }.get(body, not skips_line and not sets.issuperset(words[len(heads) :]))
        if not is_possible or (heads and is_bracketed):
            continue
        with suppress(InputError):
            reading = parse_list(lines, instance, name)
            cover = reading.cover or ()
            if not sets.issuperset(cover) or repeated(cover) or (heads and not cover):
                continue
            cost = _cost(cover, instance)
            is_borne_out = reading.cost in (None, cost)
            if name == "line+ids" and not is_titled:  # Such as an objective and a status.
                is_about_it = parse_rational(first[0]) in (len(cover), cost)
                is_borne_out = is_about_it and len(first) == 2 <= len(cover)
            is_new = all(set(cover) != set(other) for other in found.values())
            # A number on a line of its own may be a false cost, or no cost at all.
            is_next = list(found) == {"cost": [], "line": [f"cost+{body}"]}.get("+".join(heads))
            if (is_new and is_borne_out) or (is_set_off and is_next and body in ("ids", "vector")):
                found[name] = cover
    return found


def _cost(cover: Sequence[str], instance: Instance) -> Rational:
    costs = dict(zip(instance.sets, instance.costs, strict=True))
    return exact_sum([costs.get(name, 0) for name in cover])


def _first_word_stands_apart(lines: Lines, others: Sequence[str]) -> bool:
    """Whether the list's form suggests that its first word is a count or a cost.

    In "1 3" the 1 is a count only by chance. On a line of its own, or out of order, it is less
    likely to be a set.
    """
    words = list(chain(*lines))
    is_column = len(lines) == len(words) and "count+ids" not in others
    if not (len(lines) == 1 or is_column) or not all(map(str.isdigit, words)):
        return True
    rises = [(len(a), a) < (len(b), b) for a, b in pairwise(words)]
    if clues.are_flags(words) or (is_column and not all(rises)):
        return True
    return len(words) > 2 and not rises[0] and all(rises[1:])


def _require_an_answer(words: Sequence[str], sets: set[str]) -> None:
    """Refuse text that is no answer at all, such as a log, a traceback or the instance itself.

    It is bad input, and must not be rejected as a false claim.
    """
    known = [word for word in words if word in sets]
    series = set(map(clues.series_of, sets)) - {None, "a", "A"}
    if 2 * len(known) < len(words) and not series.issuperset(map(clues.series_of, words)):
        stranger = quoted(next(word for word in words if word not in sets))
        raise InputError(
            f"this is not an answer: most of its words, such as {stranger}, are not sets"
        )
    is_numbered = all(map(str.isdigit, sets)) and words[0].isalpha() and len(words) > 1
    for label in [word for word in words if word.endswith(":")] + [words[0]] * is_numbered:
        if label not in sets:
            raise InputError(f"{quoted(label)} is no set; an answer has only ids, and 'cost C'")
    numbers = [word for word in words if word not in sets and clues.is_number(word)]
    if len(numbers) > 1 and not any(map(clues.is_number, sets)):
        raise InputError(f"no set has a number for its id, so remove numbers such as {numbers[0]}")
    if len(known) > 2 * len(set(known)) + 2:
        raise InputError("this is not an answer: most of its words are repeats")


def better_reading(answer: Certificate[str], instance: Instance) -> tuple[str, list[str]] | None:
    """Try a cover's ids as positions or as a vector, and return a reading that does better.

    The result has that reading in words, and its cover.
    """
    if not answer.cover or instance.budget is not None:
        return None

    def reaches(cover: Sequence[str]) -> bool:
        return profit_of(instance, cover) >= instance.target

    for body in "from-0", "from-1", "vector":
        with suppress(InputError):
            cover = _cover(list(answer.cover), instance, body)
            is_cheaper = _cost(cover, instance) < _cost(answer.cover, instance)
            if reaches(cover) and (is_cheaper or not reaches(answer.cover)):
                return BODIES[body], cover
    return None
