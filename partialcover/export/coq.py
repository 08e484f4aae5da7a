"""Exporting a result as one Coq file, with the proved checker, the data and theorems about them."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import Any

from partialcover_checks import Certificate, InputError, Instance, Verified
from partialcover_checks.checking import by_position
from partialcover_checks.covering import covering_model
from partialcover_checks.model import Model, Terms
from partialcover_checks.optimum import total_profit
from partialcover_checks.proof import Proof
from partialcover_checks.source import users_model
from partialcover_proofs.coq.places import CLAIMS_IN_COQ, with_one_proof
from partialcover_proofs.coq.single_file import single_file

from .coq_applications import Application, application_of
from .coq_model import MODEL_DEFINITIONS, MODEL_LIBRARY, about_model
from .coq_proofs import proof_term
from .coq_terms import TermWriter, number
from .coq_theorems import theorems

_PREFACE = """\
(** A proof about one {subject}, for Coq 8.16 to Rocq 9.
    Check it with coqc, or with rocq compile.

    To know what it proves, read the modules {modules}, which are near the top,
    then the data and the theorems at the end. All the rest is proof, which Coq checks. *)

"""
_DEFINITIONS = "Spec.v", "Checker/Claims.v", "Checker/Literals.v"
_CHECKER = "Checker/Sound.v", "Checker/Conclusions.v"
LIBRARY = *_DEFINITIONS, *_CHECKER
_IMPORTS = """
Import List ListNotations Uint63 ZArith QArith Conclusions Spec Steps Claims Literals.
Open Scope Q_scope.
"""
_LISTED = """
(** Which sets cover which elements is given here, and not worked out. If it came from a radius or
    a threshold, that reach was computed outside this file, and the theorems take it on trust. *)
"""
_CHECKING = """
Lemma accepted : Check.accepts the_problem the_certificate = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Definition every_claim := Sound.checker_sound the_problem the_certificate accepted.
"""


def check_name(file: str) -> None:
    """Refuse a file name that Coq cannot take as the name of a module."""
    path = PurePath(file)
    if path.suffix == ".v" and not path.stem.isidentifier():
        raise InputError(
            f"{file}: coqc needs a name of letters, digits and _ that does not begin with a digit"
        )


def coq(result: Verified) -> str:
    """The Coq file for a result: about the user's model if the verdict is, or else the instance."""
    instance, evidence = result.instance, result.evidence
    if (model := users_model(instance)) is not None:
        point = None if result.status == "infeasible" else evidence.point
        return coq_of_model(model, point, evidence.proof)
    files = library(instance)
    preface = _preface("instance of Partial Cover", files[: files.index(_CHECKER[0])])
    return preface + single_file(*files) + about(instance, result.certificate, evidence.proof)


def coq_of_model(model: Model, point: Terms | None, proof: Proof) -> str:
    preface = _preface("linear model", MODEL_DEFINITIONS)
    return preface + single_file(*MODEL_LIBRARY) + about_model(model, point, proof)


def _preface(subject: str, definitions: Sequence[str]) -> str:
    *first, last = (PurePath(file).stem for file in definitions)
    return _PREFACE.format(subject=subject, modules=f"{', '.join(first)} and {last}")


def library(instance: Instance) -> list[str]:
    """The Coq sources that the file needs: the definitions to be read, and then the proofs."""
    if application := application_of(instance):
        return [*_DEFINITIONS, "Applications/Problems.v", *_CHECKER, application.file]
    return [*LIBRARY]


def about(instance: Instance, certificate: Certificate[str], proof: Proof) -> str:
    """The part of the file after the library: the instance, the certificate and the theorems."""
    claims = with_one_proof(instance, by_position(instance, certificate), proof)
    writer, application = TermWriter(), application_of(instance)
    sections = [
        _IMPORTS,
        "\n(** * The instance. Elements and sets count from 0; comments give their ids. *)\n\n",
        *_weights(writer, instance),
        *(_applied(writer, instance, application) if application else _listed(writer, instance)),
        "Notation the_instance := (instance_of the_problem).\n",
        "\n(** * The certificate *)\n\n",
        *_certificate(writer, instance, claims),
        _CHECKING,
        "\n(** * What is proved *)\n",
        *theorems(instance, claims, application),
    ]
    return "".join(sections)


def _weights(writer: TermWriter, instance: Instance) -> Iterator[str]:
    yield writer.define("the_profits", writer.numbers(instance.profits, instance.elements))
    yield writer.define("the_costs", writer.numbers(instance.costs, instance.sets))
    profit, cost = number(total_profit(instance)), number(sum(instance.costs))
    yield (
        "\n(** The sums of the profits and the costs. One changed profit or cost fails here. *)\n"
        "Lemma totals : map (fun numbers => Qred (Numbers.total (fun x => x) numbers))\n"
        f"  [the_profits; the_costs] = [{profit}; {cost}].\n"
        "Proof. vm_compute. reflexivity. Qed.\n"
    )


def _listed(writer: TermWriter, instance: Instance) -> Iterator[str]:
    """Define the problem from the list of each set's elements."""
    yield _LISTED
    yield writer.define(
        "the_members : list (list N)", writer.members(instance.covers, instance.sets)
    )
    yield writer.define(
        "the_problem",
        "{|\n  profits := the_profits; costs := the_costs; members := the_members;\n"
        f"  goal := {number(instance.target)}; asks := {_problem_kind(instance)};\n"
        f"  include := {writer.places(instance.taken, instance.sets)};\n"
        f"  exclude := {writer.places(instance.dropped, instance.sets)} |}}",
    )


def _applied(writer: TermWriter, instance: Instance, application: Application) -> Iterator[str]:
    """Define the problem from an application's own data, such as its tree."""
    yield "\nImport Problems.\n"
    yield from application.data(writer)
    yield writer.define(
        "the_fixed",
        f"{{|\n  required := {writer.places(instance.taken, instance.sets)};\n"
        f"  forbidden := {writer.places(instance.dropped, instance.sets)} |}}",
    )
    yield f"Notation the_application := ({application.name} {application.arguments}).\n"
    yield "\n(** Coq works out what covers what, and proves that it is right. *)\n"
    yield application.tabulation
    asked = f"{number(instance.target)} {_problem_kind(instance)}"
    problem = f"Translation.problem_of the_application the_members {asked}"
    yield writer.define("the_problem", problem)


def _problem_kind(instance: Instance) -> str:
    for word, amount in ("Budget", instance.budget), ("Penalties", instance.multiplier):
        if amount is not None:
            return f"({word} {number(amount)})"
    return "Target"


def _certificate(writer: TermWriter, instance: Instance, claims: Certificate[int]) -> Iterator[str]:
    def sets(listed: Sequence[int]) -> str:
        is_the_cover = claims.cover is not None and set(listed) == set(claims.cover)
        return "the_sets" if is_the_cover else writer.places(listed)

    def term(claim: str, value: Any) -> str:
        match claim:
            case "cover" | "include" | "exclude" | "prize_collecting_cover" | "merge_cover":
                return sets(value)
            case "order" | "cycle":
                return f"({writer.places(value.elements)}, {writer.places(value.sets)})"
            case "lp_covers":
                return f"({sets(value[0])}, {sets(value[1])})"
            case "dual":
                return writer.dual(value)
            case "proof":
                return proof_term(writer, covering_model(instance), value)
            case "status":
                return str(value).capitalize()
        return number(value)

    if claims.cover is not None:
        yield writer.define("the_sets", writer.places(claims.cover, instance.sets))
        yield "Notation chosen := (just the_sets).\n"
    fields = []
    for claim in CLAIMS_IN_COQ:
        value = getattr(claims, claim)
        given = "None" if value is None else f"Some {term(claim, value)}"
        fields.append(f"claimed_{claim} := {given}")
    yield writer.define("the_certificate", "{|\n  " + ";\n  ".join(fields) + " |}")
