"""`prove --coq`, and the build under it."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from partialcover_proofs.coq import build, theorems
from partialcover_proofs.coq.build import THEORIES, Build, CoqError, sources
from partialcover_proofs.findings import Finding

needs_coq = pytest.mark.needs("coqc")

TRUE = "(** Headline. It is\n  true. *)\nTheorem plain : True.\nProof. exact I. Qed.\n"


@pytest.fixture
def theories(tmp_path):
    folder = tmp_path / "given"
    (folder / "Deep").mkdir(parents=True)
    (folder / "Deep" / "Base.v").write_text("Definition answer := 1.\n")
    (folder / "Top.v").write_text(
        "From PartialCover Require Import Deep.Base.\n"
        "Lemma one : answer = 1.\nProof. reflexivity. Qed.\n" + TRUE
    )
    return folder


@pytest.fixture
def prove(cli, theories, monkeypatch):
    monkeypatch.setattr(theorems, "prove_afresh", partial(theorems.prove_afresh, theories=theories))
    lemma = Finding("a lemma of Z3's", "proved for all sizes", "It holds.", "", None, {})
    monkeypatch.setattr("partialcover_proofs.runner.prove", lambda *_: [lemma])
    monkeypatch.setattr("partialcover_proofs.plan.studies", lambda _: [])
    return partial(cli, "prove", "--coq", "--jobs", 1)


@needs_coq
def test_every_headline_is_proved_from_no_assumption(coq):
    findings = theorems.findings(coq)
    assert [finding for finding in findings if finding.failure] == []
    assert "checker_sound" in [finding.name for finding in findings]


@pytest.mark.parametrize("file", sources())
def test_a_file_takes_nothing_for_granted_and_can_be_read(file):
    text = (THEORIES / file).read_text(encoding="utf-8")
    code = re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL)
    assert re.findall(r"\b(?:Admitted|admit|Axioms?|Parameters?|Conjecture|Unset)\b", code) == []
    assert [line for line in text.splitlines() if len(line) > 100] == []


@needs_coq
def test_a_theorem_is_listed_with_its_assumptions(prove):
    code, out, _ = prove()
    assert code == 0
    assert re.search(r"ok +plain\s+It is true.\s+file: Top.v; assumptions: Closed under", out)


@needs_coq
def test_a_theorem_that_rests_on_an_unproved_lemma_fails(prove, theories):
    (theories / "Gap.v").write_text(
        "Lemma gap : False.\nAdmitted.\n"
        "(** Headline. Absurd. *)\nTheorem absurd : 0 = 1.\nProof. destruct gap. Qed.\n"
    )
    code, out, _ = prove("--json")
    results = {result["name"]: result for result in json.loads(out)["results"]}
    assert (code, results["absurd"]["holds"], results["plain"]["holds"]) == (1, False, True)
    assert "gap : False" in results["absurd"]["figures"]["assumptions"]


@needs_coq
@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ("Lemma wrong : 0 = 1.\nProof. reflexivity. Qed.\n", "Unable to unify"),
        ("Lemma same : False -> False.\nProof. intros. exact H. Qed.\n", "H was not found"),
        ("(** Headline. Nothing. *)\nDefinition nothing := 0.\n", "no theorem after it"),
    ],
)
def test_a_bad_file_fails_the_run(prove, theories, source, complaint):
    (theories / "Bad.v").write_text(source)
    code, out, _ = prove()
    assert code == 1
    assert "Bad.v" in out
    assert complaint in " ".join(out.split())


def test_without_coq_it_says_how_to_install_it(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    code, _, err = cli("prove", "--coq")
    assert (code, "apt-get install coq" in err) == (2, True)


@needs_coq
def test_the_other_proofs_run_too(prove):
    results = json.loads(prove("--json").out)["results"]
    assert (results[0]["name"], results[-1]["name"]) == ("a lemma of Z3's", "plain")


@needs_coq
def test_the_cache_compiles_a_file_once_and_notices_a_change_below_it(
    theories, tmp_path, monkeypatch
):
    compiled, run = [], build.run

    def counted(*command, **options):
        compiled.extend(command[-1:] if "-noglob" in command else ())
        return run(*command, **options)

    def make(name):
        Build(tmp_path / name, tmp_path / "cache", theories).make("Top.v")

    monkeypatch.setattr(build, "run", counted)
    with ThreadPoolExecutor() as pool:
        list(pool.map(make, ["first", "second", "third"]))
    assert compiled == ["Deep/Base.v", "Top.v"]

    (theories / "Deep" / "Base.v").write_text("Definition answer := 2.\n")
    with pytest.raises(CoqError, match=r"Top\.v"):
        make("changed")
