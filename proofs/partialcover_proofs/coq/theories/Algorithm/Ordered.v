(** From a matrix in any order to a cover: order it, solve it, and put the sets back, as
    greedy_form.py and solver.py do together. Definitions only. *)

From Coq Require Import List Bool ZArith QArith.
From PartialCover Require Import Spec Matrix.Lists Matrix.Reorder Algorithm.Merge Algorithm.Solver.

(** A row or a column as a binary number, its last entry being the most significant. *)
Definition number (line : nat -> bool) items :=
  fold_right (fun x rest => Z.b2z (line x) + 2 * rest)%Z 0%Z items.

Definition sort_lines (line : nat -> nat -> bool) lines across :=
  sorted_by (fun x => inject_Z (number (line x) across)) lines.

(** ** Ordering. This sorts rows and columns in turn until nothing moves. ordering.py is faster, and
    may find another doubly lexical order. *)
Section Ordering.
  Variable a : nat -> nat -> bool.

  Definition sort_both '(rows, columns) :=
    let sorted_rows := sort_lines a rows columns in
    (sorted_rows, sort_lines (fun j i => a i j) columns sorted_rows).

  Definition settled order :=
    let same xs zs := if list_eq_dec Nat.eq_dec xs zs then true else false in
    let next := sort_both order in same (fst next) (fst order) && same (snd next) (snd order).

  (** Up to 2^n rounds. *)
  Fixpoint rounds n order :=
    if settled order then order
    else match n with O => sort_both order | S half => rounds half (rounds half order) end.

  Definition doubly_lexical_order rows columns :=
    rounds (S (length columns + length rows)) (rows, columns).
End Ordering.

(** ** Solving *)

Inductive verdict := Solved (C : choice) (LP : Q) | Unbalanced | Unreachable.

(** No submatrix is [[1, 1], [1, 0]]. *)
Definition is_greedy I :=
  let every_pair n test := forallb (fun later => forallb (test later) (seq 0 later)) (seq 0 n) in
  every_pair (element_count I) (fun i' i => every_pair (set_count I) (fun j' j =>
    implb (contains I i j && contains I i j' && contains I i' j) (contains I i' j'))).

Definition solve_in_order I rows columns :=
  let J := reordered I rows columns in
  if is_greedy J then
    match solve J with
    | Some run => Solved (fun j => merged_cover (merged_of run) (position columns j)) (lp_value run)
    | None => Unreachable
    end
  else Unbalanced.

Definition order_and_solve I :=
  let (rows, columns) := doubly_lexical_order (contains I) (elements I) (sets I) in
  solve_in_order I rows columns.
