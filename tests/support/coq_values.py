"""Run a definition of the Coq development, and read its value as Python."""

from ast import literal_eval
from fractions import Fraction

from partialcover.export.coq_terms import number
from partialcover_proofs.coq.build import module
from partialcover_reference import Instance

# An instance is read through the specification's own fields, entry by entry.
_SHOWING = """
From Coq Require Import List ZArith QArith.
From PartialCover Require Import Spec.
Set Printing Depth 1000000.

Definition fraction (x : Q) := (Qnum x, Zpos (Qden x)).
Definition sets_where I test := map Z.of_nat (filter test (sets I)).
Definition fields I := (
  map (fun i => sets_where I (contains I i)) (elements I),
  map (fun j => fraction (cost_of I j)) (sets I),
  map (fun i => fraction (profit_of I i)) (elements I),
  fraction (target I)).
Import ListNotations.
"""


def evaluated(coq, script, term):
    """The term may use the script's definitions. Its value is lists and tuples of integers (Z)."""
    printed = coq.run(
        f"{_SHOWING}{script}\nDefinition the_term := {term}.\n"
        "Open Scope Z_scope.\nEval vm_compute in the_term.\n"
    )
    return literal_eval(printed.partition("=")[2].partition(":")[0].replace(";", ",").strip())


def in_modules(files, texts):
    """A script that requires these files, and has each text in a module of its own."""
    modules = "".join(f"Module M{k}.\n{text}\nEnd M{k}.\n" for k, text in enumerate(texts))
    return f"Require {' '.join(map(module, dict.fromkeys(files)))}.\n{modules}"


def from_fields(rows, costs, profits, target):
    """The instance that `fields` shows."""
    costs, profits = ([Fraction(*pair) for pair in pairs] for pairs in (costs, profits))
    return Instance(rows, costs, profits, Fraction(*target))


def coq_list(terms):
    return f"[{'; '.join(map(str, terms))}]"


def coq_instance(instance):
    profits, costs = (coq_list(map(number, part)) for part in (instance.profits, instance.costs))
    members = coq_list(map(coq_list, instance.columns))
    return f"(listed {profits} {costs} {members}%N {number(instance.target)} [] [])"
