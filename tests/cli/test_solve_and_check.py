import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import partialcover as pc
from partialcover.generate.families import generate
from partialcover.search import assistant
from support import EXAMPLE

BEST = ["mill", "market", "station"]
SUMMARY = """\
optimal: 3 sets, cost 145
  cover          mill, market, station
  coverage       6050 of 6590 (91.8%); the target is 5931
  gap            none: no cover costs less
read as json
  elements       8: Ashford, Birchley, Crossways, ..., Gorse End, High Tarn
  sets           6: mill, bridge, market, station, chapel, quarry
  profits        from the file
  costs          from the file
verified by the exact kernel and by Z3
"""


def test_the_summary_has_the_answer_its_gap_and_how_the_file_was_read(cli):
    assert cli("solve", EXAMPLE) == (0, SUMMARY, "")
    verbose = cli("solve", EXAMPLE, "--verbose").out.removeprefix(SUMMARY)
    assert ("4231/30 ≈ 141.0333" in verbose, "target, cover" in verbose) == (True, True)


@pytest.mark.parametrize(("answer", "code"), [("A B", 0), ("A", 1)])
def test_every_verdict_says_how_the_file_was_read(cli, write, answer, code):
    files = write("t.csv", "site,client,price\nA,p,2\nB,q,3\n"), write("a.txt", answer)
    outcome = cli("check", *files)
    assert outcome.code == code
    assert outcome.out.endswith(
        "read as membership: set in column 'site', element in column 'client'\n"
        "  elements       2: p, q\n"
        "  sets           2: A, B\n"
        "  profits        all 1\n"
        "  costs          from column 'price'\n"
    )
    assert json.loads(cli("check", *files, "--json").out)["read"] == {
        "format": "membership",
        "elements": 2,
        "sets": 2,
        "profits": None,
        "costs": "column 'price'",
    }
    assert ("claims proved" in cli("check", *files, "-v").out) == (code == 0)


def test_long_numbers_are_short_unless_verbose(cli, write):
    instance = pc.from_sets({"a": ["x"]}, costs={"a": "2853788391685417/748400000000000"})
    file = write("i.json", pc.to_json(instance))
    assert cli("solve", file).out.startswith("optimal: 1 set, cost ≈ 3.813186\n")
    assert "2853788391685417/748400000000000" in cli("solve", file, "--verbose").out


def test_json_prints_the_certificate_alone_and_check_accepts_it(cli):
    certificate = json.loads(cli("solve", EXAMPLE, "--json", "-o", "c.json").out)
    assert certificate == json.loads(Path("c.json").read_text())
    assert (certificate["format"], certificate["cover"], certificate["cost"]) == (
        "partialcover-certificate/1",
        BEST,
        "145",
    )
    verdict = json.loads(cli("check", EXAMPLE, "c.json", "--json").out)
    assert (verdict["verdict"], verdict["status"]) == ("verified", "optimal")
    assert "dual" in verdict["proved"]
    assert "branch_tree" in verdict["not_claimed"]


def test_both_threshold_searches_give_one_lp_value_and_a_trace(cli):
    cli("generate", "tight", "-o", "tight.json")
    for search in "crossing", "megiddo":
        trace = json.loads(cli("solve", "tight.json", "--threshold", search, "--trace", "-").out)
        assert (trace["lambda"], trace["lp_value"], len(trace["merger_graph"])) == ("1", "53", 32)
        assert any(call["outcome"].startswith("split") for call in trace["calls"])


def test_an_unreachable_target_exits_4_with_a_certificate(cli, write):
    file = write("i.json", pc.to_json(pc.from_sets({"a": ["x"]}, profits={"x": 1, "far": 2})))
    code, out, _ = cli("solve", file, "-o", "c.json")
    assert (code, "cover 1 of 3" in out, "1 element: far" in out) == (4, True, True)
    assert cli("check", file, "c.json", "--require", "optimal").code == 0
    assert cli("check", EXAMPLE, write("a.txt", "infeasible")).code == 1


def test_a_matrix_that_is_not_balanced_is_said_to_be_so(cli, write):
    out = cli("solve", write("i.hgr", "p hs 3 3\n1 2\n2 3\n1 3\n"), "--verbose").out
    assert "not totally balanced; solved by parts, with ρ = 2" in out
    assert out.count(" - element ") == 3


def test_a_time_out_exits_3_and_still_writes_the_best(cli, write):
    file = write("i.json", pc.to_json(generate("tight", q=3)))
    code, _, err = cli("solve", file, "--exact", "--time-limit", 0, "-o", "c.json")
    assert (code, "undecided" in err) == (3, True)
    assert cli("check", file, "c.json").code == 0
    code, out, _ = cli("check", file, "c.json", "--require", "optimal", "--time-limit", 0)
    assert (code, "verified" in out) == (3, False)


def test_our_own_wrong_answer_exits_70_and_writes_nothing(cli, monkeypatch):
    propose = assistant.propose_for_target

    def lie(*arguments):
        proposal = propose(*arguments)
        return replace(proposal, certificate=replace(proposal.certificate, cost=1))

    monkeypatch.setattr(assistant, "propose_for_target", lie)
    code, out, err = cli("solve", EXAMPLE, "-o", "c.json")
    assert (code, out, "bug in partialcover" in err, Path("c.json").exists()) == (
        70,
        "",
        True,
        False,
    )


@pytest.mark.parametrize(
    ("answer", "code"),
    [
        ("mill market station", 0),
        ("# mine\nmill\nmarket, station\n", 0),
        ("cost 145\nmill market station", 0),
        ("3\nmill\nmarket\nstation\n", 0),
        (json.dumps(BEST), 0),
        (json.dumps({"cover": BEST, "cost": 145.0, "dual": None}), 0),
        ("cost 144\nmill market station", 1),
        ("mill market", 1),
        ("mill market station mill", 1),
        ("mill market station verified", 1),
        (json.dumps({"cover": BEST, "status": "optimal"}), 1),
        ("", 2),
        ("{}", 2),
        ('{"status": "optimal"}', 2),
        ('{"cover": ["mill"', 2),
        ('{"cover": [true]}', 2),
        (json.dumps({"cover": BEST, "cost": True}), 2),
        (json.dumps({"cover": BEST, "lower_bond": 999}), 2),
        (json.dumps({"cover": BEST, "format": "partialcover-certificate/99"}), 2),
        ('{"cover": [], "cover": ["mill", "market", "station"]}', 2),
    ],
)
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_only_a_true_answer_exits_0_or_has_the_acceptance_word(cli, write, answer, code, options):
    outcome = cli("check", EXAMPLE, write("answer.txt", answer), *options)
    assert outcome.code == code
    assert ("verified" in (outcome.out + outcome.err).lower()) == (code == 0)


def test_a_pace_solution_is_not_mistaken_for_a_list(cli, write):
    pace, other = (
        write("i.hgr", "p hs 3 2\n1\n2 3\n"),
        write("i.plain", "2 3 2\n1 1\n1 1 1\n1 1 2\n1 1 2\n"),
    )
    assert "2 sets" in cli("check", pace, write("a.sol", "c mine\n2\n1\n3\n")).out
    assert "--answer-format" in cli("check", pace, write("short.sol", "2\n1\n")).err
    assert "--answer-format" in cli("check", other, "a.sol").err
    assert "2 sets" in cli("check", other, "a.sol", "--answer-format", "pace").out


def test_a_cover_that_is_not_optimal_is_shown_a_cheaper_one(cli, write):
    code, out, _ = cli(
        "check", EXAMPLE, write("a.txt", "mill bridge station"), "--require", "optimal"
    )
    assert (code, "mill, market, station (cost 145)" in out) == (1, True)
    assert cli("check", EXAMPLE, "a.txt", "--require", "bound", "--ratio", "1.1").code == 0


@pytest.mark.parametrize("output", ["i.json", "nowhere/c.json", "."])
def test_an_output_that_would_fail_or_destroy_the_input_is_refused_first(cli, write, output):
    file = write("i.json", EXAMPLE.read_text())
    assert cli("solve", file, "--chosen", "chosen.csv", "-o", output).code == 2
    assert [path.name for path in Path().iterdir()] == ["i.json"]
    assert file.read_text() == EXAMPLE.read_text()


def test_a_failed_write_keeps_the_old_file(cli, write, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    old = write("c.json", "old")
    monkeypatch.setattr(Path, "replace", fail)
    assert "No space left" in cli("solve", EXAMPLE, "-o", old).err
    assert (old.read_text(), len(list(Path().iterdir()))) == ("old", 1)


def test_python_dash_o_removes_no_check_and_standard_input_works(write):
    forged = write("a.json", json.dumps({"cover": BEST, "dual": {"lambda": -1}}))
    command = [sys.executable, "-O", "-m", "partialcover", "check", "-", forged]
    done = subprocess.run(command, input=EXAMPLE.read_bytes(), capture_output=True)
    assert (done.returncode, done.stdout.startswith(b"rejected: dual")) == (1, True)


def test_a_balanced_solve_loads_no_heavy_library_but_z3():
    program = (
        f"import sys; from partialcover.cli import run; run(['solve', {str(EXAMPLE)!r}]);"
        "heavy = {'numpy', 'highspy', 'hypothesis', 'tqdm', 'z3', 'partialcover.formats.tables'};"
        "print(heavy & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).endswith(b"{'z3'}\n")
