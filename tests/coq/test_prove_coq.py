"""`prove --coq`, and the build under it."""

import json
import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from partialcover_proofs.coq import build, theorems
from partialcover_proofs.coq.build import Build, CoqError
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


@pytest.fixture
def only_rocq(tmp_path, monkeypatch):
    """Leaves one program on the path: this Coq as `rocq`, which may refuse some files."""

    def install(version, refused="nothing"):
        coqc, coqdep = (" ".join([shutil.which(name), *rest]) for name, *rest in build.programs())
        (tmp_path / "rocq").write_text(
            f"#!/bin/sh\nPATH='{os.environ['PATH']}'\n"
            'case "$*" in\n'
            f'"compile --print-version") echo {version} 4.14.2;;\n'
            f"compile{refused}) echo Error: no >&2; exit 1;;\n"
            f'compile*) shift; exec {coqc} "$@";;\n'
            f'dep*) shift; exec {coqdep} "$@";;\n'
            "esac\n"
        )
        (tmp_path / "rocq").chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path))

    return install


def test_the_main_theorems_are_headlines():
    """`.ci/run` proves them all with `prove --coq`. The tests compile only what they run."""
    names = [theorem.name for theorem in theorems.headlines(build.THEORIES)]
    assert len(set(names)) == len(names)
    assert {"checker_sound", "theorem_3_1", "lemma_3_2", "theorem_4_1_upper_bound"} <= set(names)
    assert {"separable_bound", "multicut_ratio"} <= set(names)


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
    assert next(iter(results)) == "a lemma of Z3's"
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
def test_a_bad_file_fails_the_run(prove, theories, only_rocq, source, complaint):
    only_rocq("9.0.1")  # Any version that has been run, whichever is installed.
    (theories / "Bad.v").write_text(source)
    code, out, _ = prove()
    assert code == 1
    assert "Bad.v" in out
    assert complaint in " ".join(out.split())


def test_without_coq_it_says_how_to_install_it(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    code, _, err = cli("prove", "--coq")
    assert (code, "apt-get install coq" in err) == (2, True)


def test_a_run_without_the_option_ends_with_what_it_adds(prove, cli):
    code, out, _ = cli("prove", "--jobs", 1)
    assert (code, out.split("\n\n")[-1].startswith("With --coq, ")) == (0, True)


@needs_coq
@pytest.mark.parametrize(
    ("version", "refused", "named"),
    [
        ("9.9.0", "*Top.v", "Rocq 9.9.0"),
        ("8.15.2", "*Top.v", "Coq 8.15.2"),
        ("9.0.1", "*", "9.0.1"),
    ],
)
def test_a_coq_that_cannot_build_the_files_is_named_and_refutes_nothing(
    prove, only_rocq, version, refused, named
):
    only_rocq(version, refused)
    code, out, err = prove()
    assert (code, out) == (2, "")
    assert f"{named} cannot build the proofs" in err
    assert "It said: Error: no" in err


@needs_coq
def test_rocq_needs_neither_coqc_nor_coqdep(prove, only_rocq):
    only_rocq("9.0.1")
    code, out, _ = prove()
    assert (code, "Rocq 9.0.1 accepts all 2 files" in out, "--coq" in out) == (0, True, False)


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
