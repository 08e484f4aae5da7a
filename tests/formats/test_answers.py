"""An answer is read as it was meant, at once or after our own advice."""

import json
from contextlib import suppress
from itertools import permutations, product

import pytest

import partialcover as pc
from partialcover.formats.answers import parse_answer
from support.advice import advice_in

NUMBERED = pc.from_sets({k: ["x"] for k in range(1, 7)}, costs={k: k for k in range(1, 7)})
NAMED = pc.from_sets(dict.fromkeys(["a", "b", "c", "D d"], ("x",)))


@pytest.mark.parametrize(
    "text",
    [
        "2\n1 3",
        "2\n1\n3",
        "2 1 3",
        "4\n1 3",
        "4\n1\n3",
        "4.0\n1, 3",
        "4 2\n1 3",
        "4 6\n1 3",
        "cost 4\n2 1 3",
        "101000",
        "0.9999999 1e-9 1 0 0 0",
        "1,2,3,4,5,6\n1,0,1,0,0,0",
        "1 0 1 0 0 0",
        "1\n0\n1\n0\n0\n0",
        "[1, 0, 1, 0, 0, 0]",
        "[1. 0. 1. 0. 0. 0.]",
        "[true, false, true, false, false, false]",
        "4\n1 0 1 0 0 0",
        "4 0\n1 0 1 0 0 0",
        "1 1\n2 0\n3 1",
        "0 2",
        "[0, 2]",
        "2\n0\n2",
        "0.000000000000000000e+00\n2.000000000000000000e+00",
    ],
)
def test_a_count_a_cost_a_vector_or_positions_are_never_taken_for_ids(text):
    with pytest.raises(pc.InputError) as refusal:
        parse_answer(text, NUMBERED)
    option, format = advice_in(str(refusal.value))[0]
    assert (option, parse_answer(text, NUMBERED, format).cover) == ("--answer-format", ["1", "3"])


@pytest.mark.parametrize(
    "text",
    [
        "2\na, D d",
        "set\na\nD d",
        "sep=;\nset;open\na;1\nD d;1",
        '"x"\n"a"\n"D d"',
        '"","x"\n"1","a"\n"2","D d"',
        ",0\n0,a\n1,D d",
        ",0\na,1\nb,0\nD d,1",
        "PUID,SOLUTION\na,1\nb,0\nD d,1",
        "site;chosen\na;TRUE\nb;FALSE\nD d;TRUE",
        "['a', 'D d']",
        "['a' 'D d']",
        "{'a', 'D d'}",
        "[np.str_('a'), np.str_('D d')]",
        '[1] "a"\n[2] "D d"',
        'c("a", "D d")',
        '"x"\n"1" "a"\n"2" "D d"',
        '"x"\n"a" TRUE\n"b" FALSE\n"D d" TRUE',
        '"id"\t"solution_1"\n"1"\t"a"\t1\n"2"\t"b"\t0\n"3"\t"D d"\t1',
        "Cost: 2\na\nD d",
    ],
)
@pytest.mark.filterwarnings("error")
def test_lists_as_programs_print_them(text):
    assert parse_answer(text, NAMED).cover == ["a", "D d"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("1 2 3", 0),
        ("1 2 99", 1),
        ("99", 1),
        ("5 6 5", 1),
        ("Segmentation fault", 2),
        ("Error 2", 2),
        ("Cost: 3\nSets: 1 2", 2),
        ("set()", 1),
        ('Traceback (most recent call last):\n  File "s.py", line 3', 2),
        ("set,element\n1,x\n2,x", 2),
        ("site,foo\n1,1\n2,0", 2),
        ("3 3\n1 1 1\n1 1\n1 2\n1 3\n", 2),
        ("['1', '2'", 2),
    ],
)
def test_a_false_answer_exits_1_and_what_is_no_answer_exits_2(cli, write, text, code):
    assert cli("check", write("i.json", pc.to_json(NUMBERED)), write("a", text)).code == code


@pytest.mark.parametrize(
    "text",
    [
        "  site\n1    a\n3    c",
        "  id solution_1\n1  a          1\n2  b          0\n3  c          1",
        "[1] a c\nLevels: a b c",
        "[1] a c\n26 Levels: a b c ... z",
    ],
)
@pytest.mark.filterwarnings("error")
def test_row_names_and_levels_that_r_prints_are_no_sets(text):
    assert parse_answer(text, NAMED).cover == ["a", "c"]


@pytest.mark.parametrize("text", ["a c \n1 3 ", "c(a = TRUE, b = FALSE, c = TRUE)"])
def test_a_vector_with_names_is_refused_and_not_rejected(text):
    with pytest.raises(pc.InputError, match=r"no set has a number|this is not an answer"):
        parse_answer(text, NAMED)


def test_an_id_is_not_taken_for_a_row_name():
    assert parse_answer(" site\na b", NAMED).cover == ["a b"]


def test_an_id_is_not_taken_for_a_header():
    sites = pc.from_sets(dict.fromkeys(["site 1", "site 2", "cover_1"], ()))
    assert parse_answer("site 1\nsite 2", sites).cover == ["site 1", "site 2"]
    assert parse_answer(" id\nsite 1\nsite 2", sites).cover == ["site 1", "site 2"]
    assert parse_answer("cover_9\ncover_1", sites).cover == ["cover_9", "cover_1"]


def test_a_false_leading_cost_is_a_false_claim(cli, write):
    files = write("i.json", pc.to_json(NUMBERED)), write("a", "5\n1 3")
    code, out, _ = cli("check", *files, *advice_in(cli("check", *files).err)[0], "--json")
    assert (code, json.loads(out)["check"]) == (1, "cost")


def test_a_count_that_may_be_chance_gets_a_note_which_strict_refuses(cli, write):
    files = write("i.json", pc.to_json(NUMBERED)), write("a", "2 3 4")
    code, _, err = cli("check", *files)
    assert (code, advice_in(err)[0]) == (0, ["--answer-format", "count+ids"])
    assert cli("check", *files, "--strict").code == cli("export", *files, "--strict").code == 2
    assert cli("check", *files, "--strict", "--answer-format", "ids").code == 0


@pytest.mark.filterwarnings("error")
def test_no_true_count_or_cost_before_up_to_three_sets_passes_in_silence():
    covers = [cover for size in (1, 2, 3) for cover in permutations(range(1, 7), size)]
    silent = 0
    for cover, after_head, between in product(covers, " \n", " \n"):
        count, cost, ids = len(cover), sum(cover), list(map(str, cover))
        for head in count, cost, f"{count} {cost}", f"{cost} {count}":
            with suppress(pc.InputError, pc.InputWarning):
                read = parse_answer(f"{head}{after_head}{between.join(ids)}", NUMBERED).cover
                assert read == ids
                silent += 1
    assert silent > 0


@pytest.mark.parametrize("text", ["3\n4\n5", "1 3\n4", "1 3\n2"])
def test_a_head_or_a_foot_that_may_be_chance_is_read_as_a_set_with_a_note(text):
    costs = {1: 2, 2: 1, 3: 2, 4: 1, 5: 2}
    instance = pc.from_sets({k: ["x"] for k in costs}, costs=costs)
    with pytest.warns(pc.InputWarning, match="--answer-format ids"):
        assert parse_answer(text, instance).cover == text.split()


def test_positions_from_0_that_would_cost_less_get_a_hint(cli, write):
    instance = pc.from_sets({1: ["x"], 2: ["x"]}, costs={1: 5, 2: 1})
    files = write("i.json", pc.to_json(instance)), write("a", "[1]")
    code, _, err = cli("check", *files, "--require", "optimal")
    assert (code, advice_in(err)[0]) == (1, ["--answer-format", "from-0"])


@pytest.mark.parametrize("text", ["3 2", "2\n3\n2\n"])
def test_positions_from_0_without_a_0_get_a_hint(cli, write, text):
    instance = pc.from_sets({1: [], 2: [], 3: ["x"], 4: ["y"]})
    files = write("i.json", pc.to_json(instance)), write("a", text)
    code, _, err = cli("check", *files)
    assert (code, cli("check", *files, *advice_in(err)[0]).code) == (1, 0)
