(** Kolen's algorithm (Section 4.1), as in kolen.py. Definitions only. *)

From Coq Require Import List Bool ZArith QArith.
From PartialCover Require Import Spec Algorithm.Numbers.
Import ListNotations.

(** Which of λ - δ, λ and λ + δ is meant. *)
Inductive side := Minus | At | Plus.
Definition sign s := match s with Minus => -1 | At => 0 | Plus => 1 end.

(** Kolen's answer: the cover Ĉ, and the dual that pays for it. *)
Record prize_collecting := { multiplier : Q; cover : choice; duals : nat -> perturbed }.
Definition y_of answer i := value (duals answer i).

Section Kolen.
  Variable I : instance.

  Definition row i := filter (contains I i) (sets I).
  Definition column j := filter (fun i => contains I i j) (elements I).

  (** What is left of the cost of set j. *)
  Definition residual (y : nat -> perturbed) j :=
    fold_right (fun i rest => subtract rest (y i)) (Perturbed (cost_of I j) 0) (column j).

  (** Raise each of the first n of the y_i until it pays its penalty or a set is tight. *)
  Fixpoint raise_duals (penalties : nat -> perturbed) n : nat -> perturbed :=
    match n with
    | O => fun _ => Perturbed 0 0
    | S i => let y := raise_duals penalties i in
             let rise := least (penalties i) (map (residual y) (row i)) in
             fun k => if (k =? i)%nat then rise else y k
    end.

  (** Definition 4.2. *)
  Definition dominates (y : nat -> perturbed) high low :=
    (low <? high)%nat && existsb (fun i => contains I i low && above_zero (y i)) (column high).

  (** From the last tight set down, keep each one that no kept set dominates. *)
  Definition reverse_delete y tight :=
    fold_right (fun j kept => if existsb (fun k => dominates y k j) kept then kept else j :: kept)
      [] tight.

  Definition penalties lambda s i := Perturbed (lambda * profit_of I i) (sign s * profit_of I i).

  (** Minimise c(C) + λ·p(uncovered), at λ or just to one side of it. *)
  Definition kolen lambda s :=
    let y := raise_duals (penalties lambda s) (element_count I) in
    let tight := filter (fun j => negb (above_zero (residual y j))) (sets I) in
    {| multiplier := lambda; cover := choice_of (reverse_delete y tight); duals := y |}.
End Kolen.
