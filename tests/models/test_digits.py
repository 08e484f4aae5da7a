"""A model's numbers are read as its writer meant them."""

import json
import random
import sys
from fractions import Fraction
from math import inf

import pytest

import partialcover as pc
from partialcover.formats.models.decimals import Decimals
from support import EXAMPLE, FIXTURES, ROOT

pytestmark = pytest.mark.filterwarnings("ignore::partialcover.InputWarning")

CASES = ROOT / "tests" / "models" / "cases"
STORED = FIXTURES / "as-written"
TENTHS = CASES / "tenths.lp"


def test_a_double_with_17_digits_is_what_the_api_makes_of_it():
    rng = random.Random(0)
    for _ in range(2000):
        value = round(rng.uniform(-9, 9), rng.randint(1, 17)) * 10.0 ** rng.randint(-9, 9)
        for word in f"{value:.17g}", f"{value:+.16E}":
            assert Decimals().number(word) == Fraction(repr(value))
            assert Decimals("all").number(word) == Fraction(word)


@pytest.mark.parametrize(
    ("word", "digits", "meant"),
    [
        ("0.10000000000000002", None, "0.10000000000000002"),
        ("0.10000000000000003", None, "0.10000000000000003"),
        ("0.100000000000000006", None, "0.100000000000000006"),
        ("0.33333333333333333", None, "0.33333333333333333"),
        ("9.9999999999999992e+22", None, "9.9999999999999992e+22"),
        ("12345", 2, "12345"),
        ("12345.5", 2, "12000"),
        ("0.125", 2, "0.12"),
        ("0.14999999999999999", 1, "0.2"),
        ("-0.00123456", 3, "-0.00123"),
        ("0.5", 999_999_999, "0.5"),
    ],
)
def test_what_is_rounded(word, digits, meant):
    assert Decimals(digits).number(word) == Fraction(meant)


def test_only_a_limit_is_infinite():
    words = "1e30", "-1.0E+31", "9.9e29"
    assert [Decimals().limit(word) for word in words] == [inf, -inf, 99 * 10**28]
    assert Decimals().number("1e30") == Decimals("all").limit("1e30") == 10**30


def test_a_range_ends_where_its_writer_s_did():
    rng = random.Random(0)
    for _ in range(500):
        one, other = (round(rng.uniform(-99, 99), rng.randint(0, 4)) for _ in range(2))
        side, width = Fraction(repr(one)), Fraction(repr(other - one))
        assert side + Decimals().width(side, width) == Fraction(repr(other))
        assert Decimals("all").width(side, width) == width


@pytest.mark.parametrize(("digits", "optimum"), [(None, 19), (17, 19), ("all", 12)])
def test_the_keyword_of_read(digits, optimum):
    assert pc.solve(pc.read(TENTHS, digits=digits), exact=True).profit == optimum


def test_only_the_default_gets_a_note(cli):
    assert "0.10000000000000001 as 0.1" in cli("solve", TENTHS, "--strict").err
    assert cli("solve", TENTHS, "--digits", "all").err == ""
    assert cli("solve", CASES / "constant.lp").err == ""


@pytest.mark.parametrize("digits", [0, -1, 1.5, True, "", "some", [3]])
def test_a_bad_number_of_digits(digits):
    with pytest.raises(pc.InputError, match="--digits: expected a number of digits"):
        pc.read(TENTHS, digits=digits)


def test_every_command_that_reads_a_model_takes_the_option(cli, write):
    solution, written = CASES / "tenths.sol", ("--digits", "all")
    solver = "--", sys.executable, "-c", 'print(\'{"cover": ["x0", "x3"]}\')'
    for command in (
        ("check", TENTHS, solution),
        ("export", TENTHS, solution),
        ("test", "--problem", "budgeted", "--replay", TENTHS, *solver),
    ):
        assert (cli(*command).code, cli(command[0], *written, *command[1:]).code) == (0, 1)
    for command, as_meant, as_written in [
        (("solve", TENTHS), "2 sets, profit 19", "1 set, profit 12"),
        (("convert", TENTHS), '"3/10"', f'"{3 * 10**16 - 1}/{10**17}"'),
        (("curve", TENTHS, "--by", "cost"), " 0.3 ", " 0.30000000000000002 "),
    ]:
        assert as_meant in cli(*command).out
        assert as_written in cli(*command, *written).out
    assert "does not apply" in cli("solve", EXAMPLE, *written).err
    assert "--replay" in cli("test", *written, *solver).err


def test_a_rejection_shows_the_digits_that_differ(cli, write):
    code, out, _ = cli("check", TENTHS, CASES / "tenths.sol", "--digits", "all", "--json")
    miss = json.loads(out)["near_miss"]
    assert (code, "0.30000000000000002 and 0.29999999999999999" in miss) == (1, True)
    out = cli("check", CASES / "summed-target.lp", write("sets", "x2 x3")).out
    assert "0.3 and 0.30000000000000004 differ by only 4e-17; --digits" in out
    assert "near miss" not in cli("check", CASES / "summed-target.lp", write("sets", "x2")).out


def test_the_option_is_named_only_where_it_applies(cli):
    out = cli("solve", EXAMPLE, "--target", "100.0000000001%").out
    assert ("near miss" in out, "--digits" in out) == (True, False)


@pytest.mark.parametrize(
    ("model", "certificate", "terms"),
    [
        ("budget.lp", "budget", ["--require", "optimal"]),
        ("budget.lp", "budget-given", ["--budget", 0.3]),
        ("budget.lp", "budget-included", ["--include", "x0,x3"]),
        ("no-limit.lp", "no-limit", []),
        ("target.lp", "target", []),
        ("target.lp", "target-share", ["--target", "60%"]),
        ("target.lp", "target-reachable", ["--target", "reachable"]),
        ("prize.mps", "prize", []),
    ],
)
def test_a_certificate_that_release_1_2_stored_still_checks(cli, model, certificate, terms):
    arguments = "check", STORED / model, STORED / f"{certificate}.json", *terms
    code, _, err = cli(*arguments, "--strict")
    assert (code, "--digits all is assumed" in err) == (0, True)
    assert cli(*arguments, "--digits", 17).code == 1


def test_it_still_checks_in_python_and_is_exported(cli):
    assert pc.check(pc.read(STORED / "budget.lp"), STORED / "budget.json").profit == 12
    assert cli("export", STORED / "budget.lp", STORED / "budget.json").code == 0


def test_it_does_not_check_on_other_terms(cli):
    files = STORED / "target.lp", STORED / "target-share.json"
    assert [cli("check", *files, *terms).code for terms in ([], ["--target", "61%"])] == [1, 1]


@pytest.mark.parametrize("keys", [["cover"], ["cover", "status"], ["cover", "cost", "budget"]])
def test_an_answer_with_no_proof_is_held_to_the_numbers_as_meant(keys):
    stored = json.loads((STORED / "budget.json").read_text())
    answer = {key: stored[key] for key in keys}
    assert isinstance(pc.check(pc.read(TENTHS), answer, require="optimal"), pc.Rejected)


def test_so_is_one_whose_proof_holds_either_way():
    best = pc.solve(pc.read(TENTHS, digits="all"), exact=True).cover
    verdict = pc.check(pc.read(TENTHS), {"cover": list(best), "upper_bound": 21}, require="optimal")
    assert verdict.cheaper.profit == 19
