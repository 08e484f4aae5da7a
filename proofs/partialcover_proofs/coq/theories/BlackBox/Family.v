(** The instance of Section 3, numbered as in families/black_box.py. Definitions only.

    Sets 0 to q - 1 are the A's, the next q are the B's, and the last q are the O's. An A and a B
    share a cluster of q elements, one for each O. Each B has two more elements, and shares the
    leftmost with its own O. *)

From Coq Require Import List Arith ZArith QArith.
From PartialCover Require Import Spec.
Import ListNotations.

Section Family.
  Variables (q : nat) (alpha : Q).

  (** An element is given by its row: the sets that have it. *)
  Definition family_rows := (
    let each := seq 0 q in
    flat_map (fun a => flat_map (fun b => map (fun o => [a; q + b; 2 * q + o]) each) each) each ++
    map (fun b => [q + b; 2 * q + b]) each ++
    map (fun b => [q + b]) each)%nat.

  (** What all q sets of j's kind cost together. *)
  Definition price j :=
    if (j <? q)%nat then (2 # 3) * alpha else if (j <? 2 * q)%nat then (4 # 3) * alpha else 1.

  Definition family : instance := let n := inject_Z (Z.of_nat q) in let rows := family_rows in {|
    element_count := length rows;           set_count := 3 * q;
    contains i := choice_of (nth i rows []);
    profit_of _ := 1;                       cost_of j := price j / n;
    target := n * n * n + n;
    included := [];                         excluded := []
  |}.

  Definition no_sets := choice_of [].
  Definition a_sets := choice_of (seq 0 q).
  Definition b_sets := choice_of (seq q q).
  Definition o_sets := choice_of (seq (2 * q) q).
End Family.
