(** The checker as OCaml, with Zarith's integers. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From PartialCover Require Import Checker.Check.

Extraction "checker.ml" verdicts.
