"""Lists of sets, in every spelling of their grammar, are read as they were meant, or we ask."""

import re
import shlex
import warnings
from pathlib import Path
from random import Random

import pytest

import partialcover as pc
from partialcover.basics.messages import strictly
from partialcover.formats.options import Options
from partialcover.formats.reading import parse
from support.advice import advice_in, pasted

CASES = Path(__file__).with_name("cases")


def sets_of(instance):
    pairs = zip(instance.sets, instance.covers, strict=True)
    return {name: {instance.elements[i] for i in members} for name, members in pairs}


def read(text, format="named-sets", **switches):
    with strictly(True):
        return sets_of(parse(text, format, Options(**switches)))


@pytest.mark.parametrize(
    ("line", "cost"),
    [
        ("colon.txt --format named-sets", 2),
        ("pytest-ids.txt --format named-sets", 2),
        ("pytest-ids.txt", 2),
        ("trailing-tab.txt", 2),
        ("one-comma.txt --split", 2),
        ("braces.txt --format named-sets", 1),
        ("braces.txt", 1),
        ("unnamed.txt --format unnamed-sets", 3),
    ],
)
def test_files_as_people_write_them(cli, line, cost):
    name, *options = shlex.split(line)
    code, out, err = cli("solve", CASES / name, *options, "--strict")
    assert (code, err) == (0, "")
    assert out.splitlines()[0].endswith(f", cost {cost}")


def test_one_comma_raises_a_question(cli):
    code, _, err = cli("solve", CASES / "one-comma.txt")
    assert (code, advice_in(err)) == (2, [["--split"], ["--no-split"]])
    assert cli(*pasted(err)).out.splitlines()[0].endswith(", cost 2")


PLAIN_NAMES = ["S{}", "{}", "test_a.py::test_{}", "t[{}-x]", "GO:00{}", "Łódź{}", "o'{}"]
NAMES = [*PLAIN_NAMES, "Store {}", "t[{}: a, b]", "k={}", "Bend, OR {}", 'a "{}" b']
PLAIN_IDS = ["e{}", "{}", "a::b{}", "a.py:{}", "f(x,{})", "x[{}]", "é{}", "d'{}"]
IDS = [*PLAIN_IDS, "New York{}", "sp|P{}", "a;{}", "a, {}", "({}, 0)"]
MARKS = [": ", ":", " : ", ":\t", " = ", "=", " := ", " -> ", " => ", None]
DIVIDERS = ["\t", ",", ", ", ";", "; ", "|", " | ", " ", "  "]


def random_sets(random, names, ids):
    name, element = random.choice(names), random.choice(ids)
    pool = [element.format(k) for k in range(10, 10 + random.randint(2, 6))]
    sizes = [random.randint(k == 0, len(pool)) for k in range(random.randint(1, 5))]
    return {name.format(k): random.sample(pool, size) for k, size in enumerate(sizes)}


def in_quotes(name):
    return '"' + name.replace('"', '""') + '"'


def spelt(random, sets, are_named, quote):
    """The lines of a file, in one spelling."""
    divider, mark = random.choice(DIVIDERS), random.choice(MARKS)
    brackets = random.choice(["{}", "{}", "{{{}}}", "[{}]", "({})"])
    if are_named and mark is None:
        brackets = "{}"
    lines = []
    for name, ids in sets.items():
        head = quote(name) + (mark or divider) if are_named else ""
        lines.append(head + brackets.format(divider.join(map(quote, ids))))
    return [line + random.choice(["", "", " ", "\t"]) for line in lines]


def quoted_where_needed(name):
    """As the grammar asks: if a divider or a mark stands in it, outside brackets."""
    outside = name.split("(")[0].split("[")[0].replace("::", "")
    return in_quotes(name) if set(outside) & set(' ,;|:="') or name[0] == "(" else name


def meant(sets, are_named, lines):
    if are_named:
        return {name: set(ids) for name, ids in sets.items()}
    pairs = enumerate(zip(sets.values(), lines, strict=True), 1)
    return {str(number): set(ids) for number, (ids, line) in pairs if line.strip()}


def outcome(text, format, expected):
    """A question counts only if one of its answers leads to the sets meant."""

    def settled(switches):
        try:
            return "same" if read(text, format, **switches) == expected else "misread"
        except pc.InputError as error:
            offers = list(getattr(error, "readings", ()))
            ways = [{flag.split("-")[-1]: "no-" not in flag} for flag in offers]
            after = [settled(switches | way) for way in ways if not way.keys() & switches.keys()]
            return "asked" if {"same", "asked"} & set(after) else "refused"

    return settled({})


@pytest.mark.parametrize("format", ["named-sets", "unnamed-sets"])
@pytest.mark.parametrize("quote", [in_quotes, quoted_where_needed])
def test_every_spelling_reads_back(format, quote):
    random, are_named, outcomes = Random(format), format == "named-sets", []
    for _ in range(500):
        sets = random_sets(random, NAMES, IDS)
        lines = spelt(random, sets, are_named, quote)
        outcomes.append(outcome("\n".join(lines), format, meant(sets, are_named, lines)))
        assert outcomes[-1] in ("same", "asked"), "\n".join(lines)
    assert outcomes.count("same") > 450


@pytest.mark.parametrize("format", ["named-sets", "unnamed-sets"])
def test_one_other_divider_is_never_misread_in_silence(format):
    random, are_named, outcomes = Random(format), format == "named-sets", []
    for _ in range(500):
        sets = {f"S{k}": random.sample("abcdef", random.randint(2, 4)) for k in range(3)}
        sets["all"] = list("abcdef")  # Two ids that no other line has could be one.
        usual, odd = random.sample([" ", ",", ", ", ";", "\t"], 2)
        mark = random.choice([": ", " = ", usual]) if are_named else ""
        lines = [name * are_named + mark + usual.join(ids) for name, ids in sets.items()]
        at = random.randrange(3)
        lines[at] = random.choice([odd.join(lines[at].rsplit(usual, 1)), lines[at] + odd])
        outcomes.append(outcome("\n".join(lines), format, meant(sets, are_named, lines)))
        assert outcomes[-1] != "misread", "\n".join(lines)
    assert outcomes.count("asked") > 100


@pytest.mark.parametrize("format", ["named-sets", "unnamed-sets"])
def test_a_divider_inside_ids_with_no_quotes_is_not_misread_in_silence(format):
    """Two kinds of file are also the plain spelling of other sets: one with no two ids in a list,
    and one with only a space after the name, as `S sp|P1 sp|P2` may be the set `S sp`.
    """
    random, are_named = Random(format), format == "named-sets"
    ids = ["New York{}", "sp|P{}", "sp|P{0}|G{0}_HUMAN", "a;{}", "a, {}"]
    judged = 0
    for _ in range(500):
        sets = random_sets(random, ["S{}"], ids)
        lines = spelt(random, sets, are_named, str)
        found = outcome("\n".join(lines), format, meant(sets, are_named, lines))
        is_plain = max(map(len, sets.values())) == 1 or re.match(r"S0 +\w", lines[0])
        assert found != "misread" or is_plain, "\n".join(lines)
        judged += not is_plain
    assert judged > 300


def test_ids_that_are_merely_repeated_get_no_note():
    random = Random(0)
    for _ in range(500):
        sets = {f"S{k}": random.choices("abcdef", k=random.choice([4, 6])) for k in range(5)}
        text = "".join(f"{name}: {' '.join(ids)}\n" for name, ids in sets.items())
        assert read(text) == {name: set(ids) for name, ids in sets.items()}


@pytest.mark.parametrize("kind", [list, set, tuple])
def test_what_python_prints(kind):
    sets = {"A": ["p", "q, r", "it's", "x[1", "a: b"], "B": [], "C": ["p"]}
    text = "".join(f"{name}: {kind(ids)!r}\n" for name, ids in sets.items())
    assert read(text, None) == {name: set(ids) for name, ids in sets.items()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("GO:1\ta\tb\nGO:2\tb\n", {"GO:1": {"a", "b"}, "GO:2": {"b"}}),
        ("c1:5\ta\nc2:7\tb\n", {"c1:5": {"a"}, "c2:7": {"b"}}),
        ("t1 a.py:1 a.py:2\nt2 a.py:2\n", {"t1": {"a.py:1", "a.py:2"}, "t2": {"a.py:2"}}),
        ("A: New York, Reno\nB: New York\n", {"A": {"New York", "Reno"}, "B": {"New York"}}),
        ("p|1,a\np|2,b\n", {"p|1": {"a"}, "p|2": {"b"}}),
        ("p|1,q|1,q|2\n", {"p|1": {"q|1", "q|2"}}),
        ("```csv\nsep=;\nA;a;b\n```\n", {"A": {"a", "b"}}),
        ("A: a b\nB:b\n", {"A": {"a", "b"}, "B": {"b"}}),
        ("A {a, b}\nB {}\n", {"A": {"a", "b"}, "B": set()}),
        ("A = {a, b};\nB = ∅;\n", {"A": {"a", "b"}, "B": set()}),
        ("A: (1,2) (2,3)\nB: (1,2)\n", {"A": {"(1,2)", "(2,3)"}, "B": {"(1,2)"}}),
        ("# tests\n\nA,a,b\n,,\n#\nB,b,\n", {"A": {"a", "b"}, "B": {"b"}}),
    ],
)
def test_marks_inside_ids_and_around_lists(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "cause", "switches", "expected"),
    [
        ("c:x\ta\nd:y\tb\n", "may end", {"colon": False}, {"c:x": {"a"}, "d:y": {"b"}}),
        ("t1:a\nt2:b\n", "may end", {"colon": True}, {"t1": {"a"}, "t2": {"b"}}),
        ("x: y\ta\nB\tb\n", "row 2 has not", {"colon": False}, {"x: y": {"a"}, "B": {"b"}}),
        ("A\ta,b\nB\tb\n", "may be a list", {"split": True}, {"A": {"a", "b"}, "B": {"b"}}),
        ("A a,b\nB b\n", "may be a list", {"split": True}, {"A": {"a", "b"}, "B": {"b"}}),
        ("A: a, b\nB: c d\n", "may be a list", {"split": False}, {"A": {"a", "b"}, "B": {"c d"}}),
    ],
)
def test_a_switch_settles_each_question(text, cause, switches, expected):
    with pytest.raises(pc.InputError, match=cause):
        parse(text, "named-sets", Options())
    assert read(text, **switches) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("A: a b, c\nB: a, c\n", "'a b' is read as one id"),
        ("A: a b # old\n", "'#' is read as an id"),
        ("Set,Elements\nA,a,b\n", "row 1 looks like a header"),
        ("U = {1,2,3}\nS1 = {1,2}\nS2 = {3}\n", "'U' is read as a set"),
        ("universe: 1 2 3\nS1: 1 2\n", "'universe' is read as a set"),
        ("A = {a, b\n", "'{a' is read as an id"),
        ("A: sp|P1\nB: tr|P2 | sp|P1 | sp|P3\n", "row 2: 'tr', 'P2' are read as 2 ids"),
        ("A: a 5 b 5\nB: b 2\n", "row 1: 'a', '5' are read as 2 ids"),
        ("GO:1:(a, b)\nGO:2:(b)\n", "no line has an element"),
        ("S;Roe, J;Doe, A\nT;Doe, A\n", "'J;Doe' is read as one id"),
        ("S|1,2|3,4\nT|5,6|3,4\n", "'2|3' is read as one id"),
        ("#1: a\nB: b\n", "row 1 begins with '#' and is skipped"),
        ("A: a\n#2: b\n", "row 2 begins with '#' and is read as a set"),
    ],
)
def test_a_faint_doubt_gets_a_note(text, said):
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        parse(text, "named-sets", Options())
    assert said in str(notes[0].message)


@pytest.mark.parametrize(
    ("text", "switches", "fault"),
    [
        ("A: a\nA: b\n", {}, "row 2: the set 'A' has two lines"),
        ("A\ta\n\tb\tc\n", {}, "row 2: the name is missing"),
        ('A: "a b\n', {}, "row 1: a quote is not closed"),
        ("S1 = {1,\n 2,\n 3}\nS2 = {3}\n", {}, "rows 1 to 3 have one list"),
        ("A a\n", {"colon": True}, "--colon needs"),
        ("A: a\n", {"header": True}, "--header does not apply"),
        ("# nothing\n", {}, "the file is empty"),
    ],
)
def test_refusals(text, switches, fault):
    with pytest.raises(pc.InputError, match=fault):
        read(text, **switches)


def test_no_format_is_offered_for_a_list_that_goes_over_lines(cli, write):
    code, _, err = cli("solve", write("sets.txt", "S1 = {1, 2,\n 3}\nS2 = {3}\n"))
    assert (code, "a set must be on one line" in err, "--format" in err) == (2, True, False)
