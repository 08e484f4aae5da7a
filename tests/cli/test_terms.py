"""--budget, --include and --exclude."""

import json
from pathlib import Path

import pytest

from support import EXAMPLE


def test_a_budget_replaces_the_target(cli, write):
    code, out, _ = cli("solve", EXAMPLE, "--budget", 100, "--exact", "-o", "c.json")
    assert (code, out.splitlines()[0]) == (0, "optimal: 2 sets, profit 4550")
    assert cli("check", EXAMPLE, "c.json", "--budget", 100).code == 0
    assert cli("check", EXAMPLE, "c.json", "--budget", 105).code == 1
    worse = cli("check", EXAMPLE, write("a", "mill"), "--budget", 100, "--require", "optimal")
    assert (worse.code, "(profit 4550)" in worse.out) == (1, True)


def test_lists_come_from_commas_repeats_and_files(cli, write):
    write("in.txt", "\ufeffquarry\r\n\r\nchapel, mill\r\n")
    lists = "--include", "@in.txt", "--include", "station", "--exclude", "bridge"
    document = json.loads(cli("convert", EXAMPLE, *lists).out)
    assert (document["include"], document["exclude"]) == (
        ["mill", "station", "chapel", "quarry"],
        ["bridge"],
    )
    out = cli("solve", EXAMPLE, *lists, "--exact").out
    assert ("cost 220" in out, "excluded       bridge" in out) == (True, True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--include", "mil"], "no set 'mil'"),
        (["--exclude", "mill,nowhere"], "no set 'nowhere'"),
        (["--include", "mill", "--exclude", "mill"], "both included and excluded"),
        (["--include", "@absent.txt"], "cannot be read"),
        (["--target", 1, "--budget", 1], "not both"),
        (["--budget", -1], "negative"),
    ],
)
def test_bad_terms_exit_2(cli, options, message):
    code, out, err = cli("solve", EXAMPLE, *options)
    assert (code, out, message in err) == (2, "", True)


def test_a_file_with_a_target_and_a_budget_exits_2(cli, write):
    file = write("i.json", json.dumps(json.loads(EXAMPLE.read_text()) | {"budget": 5}))
    assert cli("solve", file).code == cli("solve", file, "--budget", 5).code == 2


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--budget", 50, "--include", "mill,chapel"], "the included sets cost 70"),
        (["--exclude", "mill,station"], "2 elements: Ashford, Eastwick"),
    ],
)
def test_terms_that_cannot_be_met_exit_4_with_a_certificate(cli, options, said):
    code, out, _ = cli("solve", EXAMPLE, *options, "-o", "c.json")
    assert (code, said in out) == (4, True)
    assert cli("check", EXAMPLE, "c.json", *options).code == 0
    assert cli("check", EXAMPLE, "c.json").code == 1


@pytest.mark.parametrize(
    "command",
    [
        ["solve", EXAMPLE, "--chosen"],
        ["convert", EXAMPLE, "--to", "json", "-o"],
        ["curve", EXAMPLE, "-o"],
        ["export", EXAMPLE, "proof.json", "--to", "vipr", "-o"],
    ],
)
def test_a_list_is_never_overwritten(cli, write, command):
    write("ids.txt", "mill")
    code, _, err = cli(*command, "ids.txt", "--include", "@ids.txt")
    assert (code, "also an input" in err, Path("ids.txt").read_text()) == (2, True, "mill")


def test_an_empty_list_does_not_pass_in_silence(cli, write):
    arguments = "solve", EXAMPLE, "--exclude", f"@{write('closed.txt', '')}"
    code, _, err = cli(*arguments)
    assert (code, "names no set" in err, cli(*arguments, "--strict").code) == (0, True, 2)
