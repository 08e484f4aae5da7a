import csv
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

import partialcover as pc
from partialcover.formats.overrides import with_overrides
from partialcover.generate.families import generate
from support import EXAMPLE
from support.oracles import optimum

HOSTILE = ["=1+1", "$\\frac$", "<b>&--", "\x1b[2J", 'a,"b"']


def rows_of(file):
    with open(file, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def test_ids_stay_text_in_all_that_is_written(cli, write):
    profits = {**dict.fromkeys(HOSTILE, 1), "@x": 0}
    file = write(
        "i.json", pc.to_json(pc.from_sets({name: [name] for name in HOSTILE}, profits=profits))
    )
    code, out, _ = cli(
        "solve", file, "--chosen", "c.csv", "--uncovered", "u.csv", "--plot", "p.svg"
    )
    assert (code, "\x1b" in out, "\\x1b[2J" in out) == (0, False, True)
    assert [row["set"] for row in rows_of("c.csv")] == ["'=1+1", *HOSTILE[1:]]
    assert cli("check", file, "c.csv").code == 0
    assert rows_of("u.csv") == [{"element": "'@x", "profit": "0"}]
    assert set(HOSTILE[:3]) <= {
        text.strip() for text in ElementTree.parse("p.svg").getroot().itertext()
    }


@pytest.mark.parametrize(
    "arguments",
    [("tight",), ("general",), ("planted", "--size", 2000), ("line", "--target", "200%")],
)
def test_any_result_can_be_drawn(cli, arguments):
    cli("generate", *arguments, "-o", "i.json")
    assert cli("solve", "i.json", "--plot", "p.png").code == (4 if "200%" in arguments else 0)
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")


def test_the_curve_says_what_the_last_tenth_costs(cli):
    code, out, _ = cli("curve", EXAMPLE, "--plot", "curve.svg")
    assert (code, "The last 10% costs 55" in out) == (0, True)
    assert "coverage" in Path("curve.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("family", ["line", "general"])
def test_the_curve_brackets_the_optimum_and_its_slopes_give_the_lp(cli, write, family):
    instance = generate(family, 18, seed=5)
    cli("curve", write("i.json", pc.to_json(instance)), "-o", "curve.csv")
    rows = rows_of("curve.csv")
    assert len(rows) >= 10
    assert (costs := [Fraction(row["cost"]) for row in rows]) == sorted(costs)
    assert any(row["lambda"] for row in rows) == (family == "line")
    for row in rows:
        at_row, cost = with_overrides(instance, row["coverage"]), Fraction(row["cost"])
        assert Fraction(row["lower_bound"]) <= optimum(at_row) <= cost
        if row["lambda"]:
            just_below = pc.solve(instance, target=at_row.target - 1)
            assert just_below.lp_bound == cost - Fraction(row["lambda"])
