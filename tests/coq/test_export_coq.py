"""`export -o proof.v`. One test runs a whole file; the others borrow the library from the build."""

import re
import subprocess
from dataclasses import replace
from fractions import Fraction

import pytest

import partialcover as pc
from partialcover.export.coq import about, library
from partialcover_checks import Certificate, Cut, Dual, Instance
from partialcover_proofs.coq.build import CoqError
from partialcover_proofs.coq.single_file import single_file
from support import EXAMPLE, FIXTURES
from support.coq_values import in_modules
from support.verdicts import verify

needs_coq = pytest.mark.needs("coqc")

HALF = Fraction(1, 2)
TRIANGLE = Instance("xyz", [1, 1, 1], "abcd", [2, 2, 2, 9], [[2, 0], [0, 1], [1, 2], [0]], 3)
WITH_CUT = Certificate(
    status="optimal",
    cover="ab",
    cuts=[Cut(dict.fromkeys("xyz", HALF))],
    branch_tree=[Dual(2, {}, {0: 2})],
)


def script(*results):
    """Each result in a module of its own."""
    texts = [about(r.instance, r.certificate, r.evidence.proof) for r in results]
    return in_modules((file for result in results for file in library(result.instance)), texts)


def last_words(result):
    return re.findall(r"\(\*\* (.*) \*\)\nTheorem", script(result))[-1]


def budgeted(budget, **terms):
    return replace(TRIANGLE, target=0, budget=budget, **terms)


@needs_coq
def test_plain_coqc_accepts_the_file_with_nothing_else(cli, tmp_path):
    """A multicut's file has every module that an export uses, but the one that is added here."""
    given = FIXTURES / "format-1" / "multicut" / "instance.json"
    assert cli("solve", given, "--exact", "-o", "proof.json").code == 0
    assert cli("export", given, "proof.json", "-o", "proof.v").code == 0
    file, instance = tmp_path / "proof.v", pc.read(given)
    text, cost = file.read_text(), pc.solve(instance, exact=True).cost
    assert f"cost the_instance chosen == {cost}.\nProof." in text
    assert "optimal_multicut the_edges the_pairs" in text.rpartition("Theorem")[2]

    head = single_file(*library(instance))
    wider = single_file(*library(instance), "Applications/InThePlane.v")
    assert head in text
    file.write_text(f"{text.replace(head, wider)}Print Assumptions the_multicut.\n")
    done = subprocess.run(["coqc", file], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assumed = set(re.findall(r"^([\w.]+) :", done.stdout, re.MULTILINE))
    assert {name.rpartition(".")[2] for name in assumed} == {"int", "land", "lsr", "eqb"}


@needs_coq
def test_each_kind_of_answer_has_its_theorem(coq):
    path = Instance("xy", [3, 1], "ab", [2, 5], [[0], [1]], 0)
    penalised = pc.solve_prize_collecting(path, "3/2")
    bounded = Certificate(cover="abc", dual=Dual(1, {"x": 1, "y": 1}), lower_bound=2, ratio=3)
    results = {
        "The optimum is 4.": verify(TRIANGLE, WITH_CUT),
        "The optimum is 11.": pc.solve(replace(TRIANGLE, include="d", exclude="a"), exact=True),
        "The optimum is 0.": pc.solve(Instance([], [], [], [], [], 0)),
        "The target cannot be reached.": pc.solve(replace(TRIANGLE, target=4)),
        "The chosen sets reach the target, and cost 6. The optimum is at least 2.": verify(
            TRIANGLE, bounded
        ),
        "The most profit within the budget is 2.": pc.solve(budgeted(3), exact=True),
        "The chosen sets are within the budget, and their profit is 2. The optimum is at most 3.": (
            verify(budgeted(3), Certificate(cover="a", upper_bound=3, ratio=2))
        ),
        "No choice is within the budget.": pc.solve(budgeted(3, include="d")),
        "The prize-collecting optimum is 7/2.": penalised,
        "The chosen sets' cost and penalties are 7.": pc.check(penalised.instance, ["a", "b"]),
    }
    assert list(map(last_words, results.values())) == list(results)
    text = script(*results.values())
    assert "3 C -> profit the_instance C <= 2 * profit the_instance chosen).\nProof." in text
    coq.run(text)


def test_the_file_says_that_a_radius_was_applied_outside_it(cli, tmp_path):
    (tmp_path / "sites.csv").write_text("site,client,distance\na,x,1\na,y,9\nb,y,2\n")
    given = "sites.csv", "--radius", "3", "--target", "100%"
    assert cli("solve", *given, "-o", "proof.json").code == 0
    text = " ".join(cli("export", *given, "proof.json", "--to", "v").out.split())
    assert "radius or a threshold, that reach was computed outside this file" in text


@needs_coq
def test_the_fixtures(coq):
    answers = sorted(FIXTURES.glob("*/*/answer.json"))
    assert len(answers) >= 8
    coq.run(script(*(pc.check(pc.read(f.with_name("instance.json")), f) for f in answers)))


@needs_coq
def test_long_lists_and_long_numbers(coq):
    size, tiny = 600, Fraction(1, 7**80)
    names = [f"a rather long name, {k}" for k in range(size)]
    wide = Instance(names, [1] * size, ["all", "one"], [5, 1], [range(size), [0]], size)
    long = Instance("xy", [10**70, tiny], "ab", [tiny, 2**62], [[0], [1]], 10**70)
    text = script(pc.solve(wide), pc.solve(long))
    assert "concat" in text
    assert "0x" in text
    coq.run(text)


@needs_coq
def test_an_id_cannot_become_code(coq):
    ids = ["*) Goal False. Qed. (*", '"', "(*", "*", "a\nb", "Zürich", "\u202e", "\\", "\0"]
    instance = Instance(ids, [1] * 9, ids, [1] * 9, [[k] for k in range(9)], 9, include=ids[:2])
    text = script(pc.solve(instance))
    assert "Zürich" in text
    plain = [f"id{k}" for k in range(9)]
    tame = script(pc.solve(replace(instance, elements=plain, sets=plain, include=plain[:2])))
    comment = re.compile(r'\(\* [^*"()\n]* \*\)')
    assert comment.sub("", text) == comment.sub("", tame)
    coq.run(text)


@needs_coq
@pytest.mark.parametrize(
    "changes",
    [
        {"2 (* 2: c *)": "1 (* 2: c *)", "[3; 15]": "[3; 14]"},
        {"9 (* 3: d *)": "10 (* 3: d *)"},
        {"chosen == 4.": "chosen == 3."},
        {"chosen == 4.": "chosen == 3.", "claimed_cost := Some 4": "claimed_cost := Some 3"},
        {"claimed_lower_bound := None": "claimed_lower_bound := Some 5"},
        {"goal := 3": "goal := 2"},
    ],
)
def test_a_changed_number_makes_coq_fail(coq, changes):
    text = script(verify(TRIANGLE, WITH_CUT))
    for old, new in changes.items():
        assert text.count(old) == 1
        text = text.replace(old, new)
    with pytest.raises(CoqError, match=r"Unable to unify|is expected to have type"):
        coq.run(text, timeout=60)


@pytest.mark.parametrize("name", ["my-proof.v", "1.v", "a.b.v"])
def test_a_name_that_coqc_would_refuse_is_refused(cli, tmp_path, name):
    assert cli("solve", EXAMPLE, "-o", "proof.json").code == 0
    code, _, err = cli("export", EXAMPLE, "proof.json", "-o", name)
    assert (code, "coqc needs a name" in err, (tmp_path / name).exists()) == (2, True, False)
