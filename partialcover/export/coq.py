"""A certificate as one Coq file: the proved checker, the data, and theorems about the instance."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath
from typing import Any

from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.certificate import CLAIMS
from partialcover_proofs.coq.single_file import single_file

from .coq_terms import Terms, number
from .coq_theorems import theorems

_PREFACE = """\
(** A proof about one instance of Partial Cover, for Coq 8.16 to Rocq 9. Check it with coqc, or
    with rocq compile.

    To know what it proves, read the modules Spec, Claims and Literals, which come first, then
    the_problem, and the theorems at the end. All the rest is proof, which Coq checks. *)

"""
LIBRARY = "Checker/Claims.v", "Checker/Literals.v", "Checker/Sound.v", "Checker/Conclusions.v"
_IMPORTS = """
Import List ListNotations Uint63 ZArith QArith Conclusions Spec Claims Literals.
Open Scope Q_scope.
"""
_CHECKING = """
Lemma accepted : Check.accepts the_problem the_certificate = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Definition every_claim := Sound.checker_sound the_problem the_certificate accepted.
"""


def check_name(file: str) -> None:
    """Coq takes a file's name as that of a module."""
    path = PurePath(file)
    if path.suffix == ".v" and not path.stem.isidentifier():
        raise InputError(
            f"{file}: coqc needs a name of letters, digits and _ that does not begin with a digit"
        )


def coq(instance: Instance, claims: Certificate[int]) -> str:
    """For the claims of a `Verified`, which has the cover's cost and profit filled in."""
    return _PREFACE + single_file(*LIBRARY) + about(instance, claims)


def about(instance: Instance, claims: Certificate[int]) -> str:
    """What follows the library."""
    terms = Terms()
    sections = [
        _IMPORTS,
        "\n(** * The instance. Elements and sets count from 0; comments give their ids. *)\n\n",
        *_problem(terms, instance),
        "\n(** * The certificate *)\n\n",
        *_certificate(terms, instance, claims),
        _CHECKING,
        "\n(** * What is proved *)\n",
        *theorems(instance, claims),
    ]
    return "".join(sections)


def _problem(terms: Terms, instance: Instance) -> Iterator[str]:
    budget = "None" if instance.budget is None else f"Some {number(instance.budget)}"
    yield terms.define("the_profits", terms.numbers(instance.profits, instance.elements))
    yield terms.define("the_costs", terms.numbers(instance.costs, instance.sets))
    yield terms.define("the_members : list (list N)", terms.members(instance.covers, instance.sets))
    yield terms.define(
        "the_problem",
        "{|\n  profits := the_profits; costs := the_costs; members := the_members;\n"
        f"  goal := {number(instance.target)}; budget := {budget};\n"
        f"  include := {terms.places(instance.taken, instance.sets)};\n"
        f"  exclude := {terms.places(instance.dropped, instance.sets)} |}}",
    )
    yield "Notation the_instance := (instance_of the_problem).\n"
    profit, cost = number(sum(instance.profits)), number(sum(instance.costs))
    yield (
        "\n(** The sums of the profits and the costs. One changed profit or cost fails here. *)\n"
        "Lemma totals : map (fun numbers => Qred (Numbers.total (fun x => x) numbers))\n"
        f"  [the_profits; the_costs] = [{profit}; {cost}].\n"
        "Proof. vm_compute. reflexivity. Qed.\n"
    )


def _certificate(terms: Terms, instance: Instance, claims: Certificate[int]) -> Iterator[str]:
    def sets(listed: Sequence[int]) -> str:
        is_the_cover = claims.cover is not None and set(listed) == set(claims.cover)
        return "the_sets" if is_the_cover else terms.places(listed)

    def term(claim: str, value: Any) -> str:
        match claim:
            case "cover" | "include" | "exclude" | "prize_collecting_cover" | "merge_cover":
                return sets(value)
            case "order" | "cycle":
                return f"({terms.places(value.elements)}, {terms.places(value.sets)})"
            case "lp_covers":
                return f"({sets(value[0])}, {sets(value[1])})"
            case "dual":
                return terms.dual(value)
            case "cuts":
                return terms.cuts(value)
            case "branch_tree":
                return terms.tree(value)
            case "status":
                return str(value).capitalize()
        return number(value)

    if claims.cover is not None:
        yield terms.define("the_sets", terms.places(claims.cover, instance.sets))
        yield "Notation chosen := (just the_sets).\n"
    fields = []
    for claim in CLAIMS:
        value = getattr(claims, claim)
        given = "None" if value is None else f"Some {term(claim, value)}"
        fields.append(f"claimed_{claim} := {given}")
    yield terms.define("the_certificate", "{|\n  " + ";\n  ".join(fields) + " |}")
