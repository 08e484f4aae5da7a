"""What the words of a list stand for: ids, positions or a 0/1 vector, after a count or a cost."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, pairwise

from partialcover.basics.messages import choices, located, note
from partialcover.basics.numbers import exact_sum, parse_rational, quoted
from partialcover.formats.benchmarks.numbered import position_of
from partialcover.formats.benchmarks.pace import PaceOrigin
from partialcover.formats.tables import marks
from partialcover.problems.wording import uncovered
from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.exact import CERTIFICATE_DIGITS
from partialcover_checks.instance import repeated

from .id_lists import pace_lines

_HEADS = {
    "": "it has only",
    "count+": "it has the number of sets and then",
    "cost+": "it has the cost and then",
    "cost+count+": "it has the cost, the number of sets and then",
    "count+cost+": "it has the number of sets, the cost and then",
    "line+": "its first line is to be skipped, and the rest has",
}
_BODIES = {
    "ids": "ids",
    "vector": "a 0 or a 1 for each set",
    "flags": "ids, each with a 0 or a 1",
    "from-0": "positions that count from 0",
    "from-1": "positions that count from 1",
}
LIST_FORMATS = {
    head + body: f"{before} {what}"
    for body, what in _BODIES.items()
    for head, before in _HEADS.items()
}

Lines = Sequence[Sequence[str]]


def parse_list(lines: Lines, instance: Instance, format: str) -> Certificate[str]:
    *heads, body = format.split("+")
    words = list(chain(*lines[heads == ["line"] :]))
    if format == "ids" and words == ["infeasible"] and "infeasible" not in instance.sets:
        return Certificate(status="infeasible")
    if not heads and _has_cost_word(words, instance):
        heads, words = ["cost"], words[1:]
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
        len(words) >= 2 and words[0].lower() in ("cost", "cost:") and words[0] not in instance.sets
    )


def _cover(words: list[str], instance: Instance, body: str) -> list[str]:
    sets = instance.sets
    if body == "ids":
        return words
    if body.startswith("from-"):
        whole = (str(parse_rational(word)) for word in words)  # NumPy writes 3 as 3.0e+00.
        return [sets[position_of(word, len(sets), "sets", int(body[-1]))] for word in whole]
    names, flags = (sets, words) if body == "vector" else (words[::2], words[1::2])
    if len(flags) != len(names):
        raise InputError(f"there are {len(flags)} values for {len(names)} sets")
    for word in flags:
        if marks.flag_of(word) is None or (len(word) == 1 and not word.isdigit()):
            raise InputError(f"{quoted(word)} is not 0 or 1")
    return [name for name, word in zip(names, flags, strict=True) if marks.flag_of(word)]


def list_format_of(text: str, lines: Lines, instance: Instance, is_bracketed: bool) -> str:
    """Plain ids, unless there is evidence of another reading, with another verdict."""
    sets, words = set(instance.sets), list(chain(*lines))
    if not is_bracketed and _is_pace(text, instance, sets):
        return "pace"
    plain = parse_list(lines, instance, "ids")
    cover = list(plain.cover or ())
    is_sound = sets.issuperset(cover) and not repeated(cover)
    may_have_head = not is_bracketed and not _has_cost_word(words, instance)
    rivals = _rivals(lines, instance, may_have_head) if cover else {}
    rivals = {
        name: found for name, found in rivals.items() if set(found) != set(cover) or not is_sound
    }
    if list(rivals)[:1] == ["count+ids"] and not is_sound and len(lines[0]) == 1:
        return "count+ids"
    ways = {f"--answer-format {name}": LIST_FORMATS[name] for name in list(rivals)[:4]}
    ways |= {"--answer-format ids": "every word is an id"} if is_sound else {}
    if rivals and is_sound and not _stands_apart(lines):
        note(f"the first word of the answer, {words[0]}, is read as a set; {choices(ways)}")
    elif rivals:
        doubt = (
            "could be a set or say something of the others"
            if is_sound
            else "begins a list that does not fit the ids"
        )
        raise InputError(f"{quoted(words[0])} {doubt}; {choices(ways)}")
    elif not is_bracketed:
        _require_an_answer(cover, sets)
        if not sets.issuperset(cover[:1]) and marks.is_number(cover[0]) and len(lines[0]) == 1:
            note(f"{quoted(cover[0])} is read as a set, as it is neither the count nor the cost")
    return "ids"


def _is_pace(text: str, instance: Instance, sets: set[str]) -> bool:
    """A count, and then that many lines. On a PACE instance, a wrong count is an error."""
    lines = [line for _, line in pace_lines(text, sets)]
    if not lines or not (lines[0].isascii() and lines[0].isdigit()):
        return False
    if (sets & set(map(str.strip, text.split("\n")))) - set(lines):
        return False  # What PACE would take for a comment is a set.
    count, rest = lines[0], lines[1:]
    is_one_a_line = all(line in sets or len(line.replace(",", " ").split()) == 1 for line in rest)
    if isinstance(instance.origin, PaceOrigin):
        is_vector = len(lines) == len(sets) > 2 and marks.are_flags(lines)
        return is_one_a_line and not is_vector and "0" not in rest
    is_known = sets.issuperset(rest) or not marks.are_whole(rest)
    if count != str(len(rest)) or not is_one_a_line or not is_known:
        return False
    if (
        count in sets
        and count not in rest
        and len(lines) < len(list(filter(str.strip, text.split("\n"))))
    ):
        raise InputError(
            f"the first line, {count}, could be a set or the number of sets; "
            "say which with --answer-format pace or --answer-format ids"
        )
    return (count not in sets or count in rest) and not (
        len(lines) == len(sets) and marks.are_flags(lines)
    )


def _rivals(lines: Lines, instance: Instance, may_have_head: bool) -> dict[str, Sequence[str]]:
    """The other readings that the words bear out, each with its cover."""
    sets, words = set(instance.sets), list(chain(*lines))
    costs = dict(zip(instance.sets, instance.costs, strict=True))
    is_set_off = len(lines) > 1 and len(lines[0]) == 1 and len(lines[1]) > 1
    is_heading = len(lines) > 1 and len(lines[0]) <= 2 and all(map(marks.is_number, lines[0]))
    is_paired = len(lines) > 1 and all(len(line) == 2 and line[0] in sets for line in lines)
    is_titled = lines[0] == ["0"] and "0" not in sets  # As pandas heads a Series.
    found: dict[str, Sequence[str]] = {}
    for name in list(LIST_FORMATS)[1:]:
        *heads, body = name.split("+")
        is_possible = {
            "ids": heads != ["line"] or is_titled,
            "vector": heads != ["line"] or (is_heading and not found),
            "flags": not heads and is_paired,
        }.get(body, heads != ["line"] and not sets.issuperset(words[len(heads) :]))
        if not is_possible or (heads and not may_have_head):
            continue
        with suppress(InputError):
            reading = parse_list(lines, instance, name)
            cover = reading.cover or ()
            if not sets.issuperset(cover) or repeated(cover) or (heads and not cover):
                continue
            is_true = reading.cost in (None, exact_sum([costs[name] for name in cover]))
            is_shaped_so = heads == ["cost"] and is_set_off and not found
            is_new = all(set(cover) != set(other) for other in found.values())
            if is_new and (is_true or (is_shaped_so and body in ("ids", "vector"))):
                found[name] = cover
    return found


def _stands_apart(lines: Lines) -> bool:
    """In "1 3" the 1 is a count by chance. On a line of its own, or out of order, less so."""
    words = list(chain(*lines))
    if len(lines) > 1 or not all(map(str.isdigit, words)) or marks.are_flags(words):
        return True
    rises = [(len(a), a) < (len(b), b) for a, b in pairwise(words)]
    return len(words) > 2 and not rises[0] and all(rises[1:])


def _require_an_answer(words: Sequence[str], sets: set[str]) -> None:
    """A log, a traceback or the instance itself makes no claim that could be false."""
    known = [word for word in words if word in sets]
    series = set(map(marks.series_of, sets)) - {None, "a", "A"}
    if 2 * len(known) < len(words) and not series.issuperset(map(marks.series_of, words)):
        stranger = quoted(next(word for word in words if word not in sets))
        raise InputError(
            f"this is not an answer: most of its words, such as {stranger}, are not sets"
        )
    if len(known) > 2 * len(set(known)) + 2:
        raise InputError("this is not an answer: most of its words are repeats")


def better_reading(answer: Certificate[str], instance: Instance) -> tuple[str, list[str]] | None:
    """For numbers that fall short as ids: what else they may be, and the cover that would do."""
    if not answer.cover or instance.budget is not None:
        return None

    def reaches(cover: Sequence[str]) -> bool:
        lost = exact_sum([instance.profits[i] for i in uncovered(instance, cover)])
        return exact_sum(instance.profits) - lost >= instance.target

    for body in "from-0", "from-1", "vector":
        with suppress(InputError):
            cover = _cover(list(answer.cover), instance, body)
            if reaches(cover) and not reaches(answer.cover):
                return _BODIES[body], cover
    return None
