"""Files in the shapes that people's tools write, each of which once got a wrong verdict."""

import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import partialcover as pc
from support.advice import advice_in, followed
from support.vipr import check_vipr

CASES = Path(__file__).with_name("cases")


def arguments(line):
    return [CASES / word if (CASES / word).is_file() else word for word in line.split()]


@pytest.mark.parametrize(
    ("line", "questions", "cost", "said"),
    [
        ("wide-weight.csv --radius 5", 1, 2, "from column 'weight'"),
        ("unnamed-index.csv --radius 5", 0, 2, "2: A, B"),
        ("indexed-long.csv --radius 5", 1, 2, "distance in column 'minutes'"),
        ("arcgis-od.csv --radius 5", 1, 2, "set in column 'OriginID'"),
        ("no-row-names.csv --radius 5", 0, 3, "3: V1, V2, V3"),
        ("phylip.dist --radius 5 --format distance-matrix", 0, 2, "elements       3: a, b, c"),
        ("hash-corner.tsv --radius 5 --format distance-matrix", 0, 2, "elements       3: a, b, c"),
        ("list-cell.csv", 1, 1, "2: x, y"),
        ("na-element.csv", 0, 1, "read as a missing value"),
        ("flag-column.csv", 0, 2, "covered in column 'covered'"),
        ("two-chromosomes.tsv", 0, 2, "group in column 'chrom'"),
        ("square-by-set.txt", 0, 2, "two layouts fit"),
        ("case-ids.csv", 0, 2, "differ only in case"),
        ("inner-samples.nwk --radius 0.5", 0, 1, "inner nodes 'c', 'b'"),
        ("indexed-wide.csv --radius 5", 0, 2, "2: p, q"),
        ("r-write-table.txt", 0, 2, "2: A, B"),
        ("savetxt.csv", 0, 2, "have no ids"),
        ("numeric.edgelist --radius 2", 1, 1, "the header is missing"),
        ("marxan.csv", 1, 1, "--columns set=pu,element=species"),
        ("dest.csv --radius 5", 1, 2, "--columns element=dest,distance=minutes"),
    ],
)
def test_the_instance_is_the_one_meant(cli, line, questions, cost, said):
    (code, out, err), refusals = followed(cli, "solve", *arguments(line))
    assert (code, len(refusals)) == (0, questions)
    assert out.splitlines()[0].endswith(f", cost {cost}")
    assert said in "".join([*refusals, out, err])


@pytest.mark.parametrize("line", ["lat-long.csv --radius 50", "point-xy.csv --radius 100"])
def test_coordinates_are_not_distances(cli, line):
    code, _, err = cli("solve", *arguments(line))
    assert (code, "the distances between them are needed" in err, advice_in(err)) == (2, True, [])


@pytest.mark.parametrize(
    ("line", "code", "cost"),
    [("pairs-once.csv --radius 2 --format distances", 4, 2), ("square-by-set.txt", 0, 5)],
)
def test_a_note_has_the_option_for_the_other_reading(cli, line, code, cost):
    first = cli("solve", *arguments(line))
    note, _, rest = first.err.partition("\n")
    other, same = (cli("solve", *arguments(line), *options) for options in advice_in(note))
    assert (first.code, same.out, same.err, other.err) == (code, first.out, rest, "")
    assert other.out.splitlines()[0].endswith(f", cost {cost}")


def test_an_element_in_no_set_counts(cli):
    line = "cutoff.csv --radius 5 --nodes cutoff-nodes.csv --target 50%"
    code, out, _ = cli("solve", *arguments(line))
    assert (code, "cover 10 of 100" in out, "1 element: hermit" in out) == (4, True, True)


def test_a_count_is_not_a_set(cli):
    outcome, refusals = followed(
        cli, "check", *arguments("diagonal.txt count-first.txt --format orlib")
    )
    assert (len(refusals), outcome.code, "short of the target" in outcome.out) == (1, 1, True)


@pytest.mark.parametrize(
    "line",
    [
        "answer-instance.csv answer-header.csv",
        "answer-instance.csv answer-repr.txt",
        "triangle.hgr pace-comment.sol",
    ],
)
def test_a_true_answer_is_verified(cli, line):
    code, out, err = cli("check", *arguments(line), "--strict")
    assert (code, "2 sets, cost 2" in out, err) == (0, True, "")


def test_vipr_proves_the_prize_collecting_optimum(cli):
    cli("solve", CASES / "prize.json", "-o", "proof.json")
    proof = cli("export", CASES / "prize.json", "proof.json", "--to", "vipr").out
    assert check_vipr(proof) == (Fraction(7, 2), Fraction(7, 2))


def test_standard_output_is_utf_8_whatever_the_terminal(write):
    command = [sys.executable, "-m", "partialcover", "solve", CASES / "lodz.json", "--chosen", "-"]
    chosen = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert pc.check(pc.read(CASES / "lodz.json"), write("chosen.csv", chosen)).cover == (
        "Łódź café",
    )
