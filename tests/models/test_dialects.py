"""lp_solve's dialect, sections that we do not know, and the limit of pairs."""

import random
import re
import subprocess
from pathlib import Path

import pytest

import partialcover as pc
from partialcover.formats.models import lp, lp_solve, size
from partialcover.formats.models.reading import parse_model
from partialcover_checks import instance
from support.seeded_models import KINDS, lp_text, mps_text, seeded_model

pytestmark = pytest.mark.filterwarnings("ignore::partialcover.InputWarning")

CASES = Path(__file__).with_name("cases")


def seeded_statements(rng):
    """Any linear model, in all the spellings that lp_solve has."""

    def term(name):
        return rng.choice(["", "2 ", "4*", "0.5", "1e1 "]) + name

    def side(least):
        parts = [term(rng.choice("abcd")) for _ in range(rng.randint(least, 2))]
        parts += [str(rng.randint(1, 9))] * (not parts or rng.random() < 0.3)
        signs = [rng.choice(["", "-"]), *rng.choices([" + ", "-", " - -", "\n+"], k=len(parts) - 1)]
        return "".join(sign + part for sign, part in zip(signs, parts, strict=True))

    def relation():
        one = rng.choice(["<=", ">=", "<", ">"])
        if rng.random() < 0.2:
            return f" {one} ".join(["-3", side(1), "20"][:: 1 if "<" in one else -1])
        return f" {rng.choice([one, one, '='])} ".join(rng.sample([side(1), side(0)], 2))

    rows = [rng.choice(["", f"c{k}: "]) + relation() for k in range(3)]
    statements = [
        f"/* a; b */ {rng.choice(['max', 'MIN', 'minimise'])}: {side(0)}",
        "all: a + b + c + d <= 9",
        *rows,
        *["all: >= 1"] * rng.randint(0, 1),
        *rng.sample(["int a", "bin b,c", "free d"], rng.randint(0, 2)),
    ]
    return "".join(f"{statement}; // c >= 1;\n" for statement in statements)


def meaning(program):
    def nonzero(terms, sign):
        return {name: sign * value for name, value in terms.items() if value}

    sides = [
        (sorted(nonzero(row.terms, way).items()), way * end)
        for row in program.rows.values()
        for way, end in ((1, row.lower), (-1, row.upper))
        if not isinstance(end, float)
    ]
    sign = -1 if program.maximises else 1
    return program.variables, sorted(sides), nonzero(program.objective, sign)


@pytest.mark.needs("lp_solve")
def test_we_refuse_or_read_what_lp_solve_reads(write, seeds):
    compared = 0
    for seed in range(150 * seeds):
        file = write("m.lp", text := seeded_statements(random.Random(seed)))
        (mps := file.with_suffix(".mps")).unlink(missing_ok=True)
        subprocess.run(["lp_solve", "-parse_only", file, "-wfmps", mps], capture_output=True)
        try:
            ours = parse_model(text, "lp")
        except pc.InputError:
            continue
        if mps.exists():
            compared += 1
            assert meaning(ours) == meaning(parse_model(mps.read_text(), "mps")), seed
    assert compared > 75 * seeds


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 a + b; a + b >= 1;", "line 1: expected min: or max:"),
        ("min: a;\n\na b >= 1;", "line 3: expected + or - and a term, got 'b'"),
        ("min: a; a * 2 >= 1;", "expected + or - and a term, got '* 2'"),
        ("min: a; a + b;", "expected a constraint"),
        ("min: a; a + b >= ;", "a side of the constraint is missing"),
        ("min: a; 3 >= 1;", "has no variable"),
        ("min: a; 1 <= a + b >= 2;", "a range has a number at each end"),
        ("min: a; 3 >= a + 1 >= 2;", "a constant in the middle"),
        ("min: a; c: a + b >= 1; c: >= 2;", "two lower sides"),
        ("min: a; c: >= 2;", "an earlier row's name"),
        ("min: a; 0 a >= 2;", "the coefficient 0"),
        ("min: a; a = -1;", "a bound to some versions"),
        ("min: a; a + b >= inf;", "must have a sign"),
        ("min: a; a >= 1; bin a;", "'a' has two lower bounds"),
        ("min: a; int a; a <= 1;", "expected int, bin or free"),
        ("min: a; int a + b;", "expected a variable"),
        ("min: a; a <= 5;\nsec a;", "line 2: the section 'sec'"),
        ("min: a;\nsos2\ns: a:1,b:2 <= 2;", "the section 'sos2'"),
        ("min: a; /* a >= 1;", "a comment has no */"),
        ("min: a;\na >= 1", "line 2: the last statement has no semicolon"),
    ],
)
def test_what_is_refused_of_lp_solve(text, message):
    with pytest.raises(pc.InputError, match=re.escape(message)):
        parse_model(text, "lp")


COVER = "Minimize\n 2 a + 3 b\nSubject To\n a + b >= 1\nBounds\n a <= 1\nBinary\n a b\nEnd\n"


@pytest.mark.parametrize("before", ["Subject To", "Bounds", "Binary", "End"])
@pytest.mark.parametrize(
    "section",
    ["Cones\n - a + b >= 0", "Delayed Rows\n a", "SOS2\n b", "Partial-Integers", " Scenario a"],
)
def test_an_unknown_section_is_refused_by_name_wherever_it_stands(before, section):
    with pytest.raises(pc.InputError, match=f"the section '{section.split()[0]}'"):
        parse_model(COVER.replace(before, f"{section}\n{before}"), "lp")


def test_gurobi_s_several_objectives_are_refused_by_name():
    title = "Minimize multi-objectives\n OBJ0: Priority=1 Weight=1 AbsTol=0 RelTol=0"
    with pytest.raises(pc.InputError, match="the section 'multi-objectives'"):
        parse_model(COVER.replace("Minimize", title), "lp")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" a b\n", " a b\n spare\n"),
        (" a b\n", "a\nb\nx_1\n"),
        (" a <= 1", "spare free"),
        (" 2 a + 3 b\n", "spare\n"),
    ],
)
def test_a_variable_that_is_in_no_row_is_no_section(old, new):
    assert len(parse_model(COVER.replace(old, new), "lp").variables) == 3


def texts():
    for seed, kind in enumerate(KINDS):
        model = seeded_model(random.Random(seed), kind)
        yield "lp", lp_text(model)
        yield "mps", mps_text(model)
    for file in sorted({*CASES.rglob("*.lp")} - {CASES / "scenario.lp"}):
        yield "lp", file.read_text()
    rows = " e1 : 2e-3 x[a-b] + - 1E+2 e2 \\ + c + d\n + information >= -inf\n 3 a-b<=.5\n"
    yield "lp", COVER.replace(" a + b >= 1\n", rows)


@pytest.mark.parametrize("chunk", [1, size._CHUNK])
def test_the_limit_of_pairs_is_exact_and_comes_before_an_lp_is_parsed(monkeypatch, chunk):
    for format, text in texts():
        rows = parse_model(text, format).rows.values()
        count = sum(len(row.terms) for row in rows if format == "lp" or row.name != "obj")
        with monkeypatch.context() as patch:
            patch.setattr(size, "_CHUNK", chunk)
            patch.setattr(instance, "MAX_PAIRS", count)
            parse_model(text, format)
            patch.setattr(instance, "MAX_PAIRS", count - 1)
            patch.delattr(lp, "_Tokens")
            patch.delattr(lp_solve, "_Reader")
            with pytest.raises(pc.InputError, match="pairs, which is the limit"):
                parse_model(text, format)
