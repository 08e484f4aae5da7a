"""An export of a linear model holds its own rows, and ends in `the_model`."""

import re
import subprocess
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import partialcover as pc
from partialcover.export.coq import coq as whole_file
from partialcover.export.coq_model import MODEL_LIBRARY, about_model
from partialcover_checks.model import Model, Row, Variable
from partialcover_checks.proof import Capping, Rounding, Split, Step, Sum
from partialcover_checks.source import users_model
from support import ROOT
from support.coq_values import in_modules
from support.model_proofs import tight_cases
from support.seeded_models import KINDS, lp_text, seeded_model

pytestmark = pytest.mark.needs("coqc")

CLINICS = ROOT / "examples" / "clinics.lp"
HALF = Fraction(1, 2)

# The most of 1 - 3x - y is -3/2, at x = 1 and y = -1/2.
SMALL = Model(
    {"x": Variable(0, 2, True), "y": Variable(None, None)},
    {"both": Row("both", {"x": 1, "y": 1}, HALF, 1), "sign": Row("sign", {"y": 1}, None, 0)},
    {"x": -3, "y": -1},
    constant=Fraction(1),
    maximises=True,
)
BEST, OTHER = {"x": 1, "y": -HALF}, {"x": 2, "y": -1}
BY_CASES = [
    Step(None, 5 * HALF, [Split("x", 1), Sum({"both": 1}, {}, 1), Sum({"both": 1, "sign": -1})])
]
EMPTY = replace(SMALL, rows=SMALL.rows | {"sign": Row("sign", {"y": 1}, None, -2)})
NO_POINT = [Step({}, 1, [Sum({"both": 1, "sign": -1})])]


def run(coq, texts):
    coq.run(in_modules(MODEL_LIBRARY, texts), timeout=300)


def statement(text):
    return " ".join(text.rpartition("Theorem the_model :")[2].partition(".\nProof.")[0].split())


def refused(text):
    return text.removesuffix("Qed.\n") + "Fail Qed. Abort."


def after_the_library(result):
    return whole_file(result).partition("End Answers.\n")[2]


def test_plain_coqc_accepts_the_file_and_it_has_the_model_s_names(cli, tmp_path):
    assert cli("solve", CLINICS, "--exact", "-o", "proof.json").code == 0
    assert cli("export", CLINICS, "proof.json", "-o", "proof.v").code == 0
    file, model = tmp_path / "proof.v", users_model(pc.read(CLINICS))
    text = file.read_text()
    assert re.findall(r"\(Range .*\) \(\* \d+: (\w+) \*\)", text) == [*model.rows]
    assert re.findall(r"(?:integer|continuous) .* \d+: (\w+) \*\)", text) == [*model.variables]
    assert "Row [plus 1 0 (* mill *); minus 1 6 (* Ashford *)] (Range (Some 0) None)" in text
    assert statement(text).endswith("== 145 /\\ optimal this_model the_point")

    file.write_text(f"{text}Print Assumptions the_model.\n")
    done = subprocess.run(["coqc", file], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assumed = set(re.findall(r"^([\w.]+) :", done.stdout, re.MULTILINE))
    assert {name.rpartition(".")[2] for name in assumed} == {"int", "land", "lsr", "eqb"}


def test_each_kind_of_answer_has_its_theorem(coq):
    least = replace(SMALL, objective={"x": 3, "y": 1}, maximises=False)
    has = "feasible this_model the_point /\\ objective_at this_model the_point =="
    texts = {
        f"{has} (-3 # 2) /\\ optimal this_model the_point": about_model(SMALL, BEST, BY_CASES),
        f"{has} (-4 # 1) /\\ bound this_model (-3 # 2)": about_model(SMALL, OTHER, BY_CASES),
        f"{has} 6 /\\ bound this_model (7 # 2)": about_model(least, OTHER, BY_CASES),
        f"{has} 6": about_model(least, OTHER, []),
        f"{has} 0": about_model(Model({}, {}, {}), {}, []),
        "infeasible this_model": about_model(EMPTY, None, NO_POINT),
    }
    assert list(map(statement, texts.values())) == list(texts)
    run(coq, texts.values())


def test_a_false_point_or_proof_or_a_changed_number_makes_coq_fail(coq):
    true = about_model(SMALL, BEST, BY_CASES)
    changes = [
        ("integer (Some 0) (Some 2)", "continuous (Some 0) (Some 2)"),
        ("(Range None (Some 0))", "(Range None (Some 1))"),
        ("minus 3 0", "minus 2 0"),
        ("maximises := true", "maximises := false"),
        ("== (-3 # 2)", "== (-1 # 2)"),
    ]
    assert [true.count(old) for old, _ in changes] == [1] * len(changes)
    false = [
        *(true.replace(old, new) for old, new in changes),
        about_model(SMALL, {"x": HALF}, []),
        about_model(SMALL, {"x": 3, "y": -2}, []),
        about_model(SMALL, {"x": 2}, []),
        about_model(SMALL, OTHER, [BY_CASES[0]._replace(at_least=5)]),
        about_model(SMALL, None, NO_POINT),
        about_model(SMALL, None, []),
    ]
    run(coq, map(refused, false))


@pytest.mark.needs("coqc", "ocamlfind", "zarith")
def test_seeded_proofs_pass_in_coq_as_they_do_when_extracted(coq, extracted):
    cases = tight_cases(60)
    texts, kinds = [], set()
    for (model, point, proof), judged in zip(cases, extracted.judgements(cases), strict=True):
        text = about_model(model, None if judged.conclusion == "infeasible" else point, proof)
        if judged.conclusion == "infeasible" or (judged.is_feasible and all(judged.steps)):
            texts.append(text)
            kinds.update(map(type, proof))
        elif not judged.is_feasible or "the_proof)" in text:
            texts.append(refused(text))
    assert kinds == {Step, Rounding, Capping}
    run(coq, texts)


@pytest.mark.filterwarnings("ignore:.*read as a budget")
def test_files_of_each_kind(coq, write):
    texts = []
    for seed, kind in enumerate(KINDS * 3):
        instance = pc.read(write("model.lp", lp_text(seeded_model(Random(seed), kind))))
        texts.append(after_the_library(pc.solve(instance, exact=True)))
    assert all(re.search("optimal|infeasible", statement(text)) for text in texts)
    run(coq, texts)


def test_long_rows_and_long_numbers_and_names_that_would_be_code(coq):
    names, huge = [f'*) Goal False. Qed. (* " {k}' for k in range(300)], 10**70
    model = Model(
        dict.fromkeys(names, Variable(0, huge, True)),
        {names[0]: Row(names[0], dict.fromkeys(names, -huge), None, -huge)},
        dict.fromkeys(names, Fraction(1, 7**80)),
    )
    proof = [
        Capping([Split(name, 2**70, False) for name in names[:2]]),
        Step(None, Fraction(1, 7**80), [Sum({names[0]: Fraction(-1, huge)}, {}, 7**80)]),
    ]
    text = about_model(model, {names[0]: 1}, proof)
    assert ("concat" in text, "0x" in text, "optimal" in statement(text)) == (True, True, True)
    run(coq, [text])
