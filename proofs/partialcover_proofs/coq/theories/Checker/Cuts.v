(** Cuts. At a choice, x and r are 0 or 1, so an inequality stays true when all is rounded up. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec Sums Duality Checker.Numbers Checker.Tables Checker.Claims.
From PartialCover Require Import Checker.Index Checker.Inequalities.
Import ListNotations.

Definition rounded (v : vector) : vector :=
  let grouped := group v in
  map (fun key => (key, round_up 1 (entry_in grouped key))) (keys_of v).

Definition cut_from (e : inequality) := {|
  on_sets := rounded (on_sets e);
  on_elements := rounded (on_elements e);
  right_side := round_up 1 (right_side e) |}.

Lemma entry_of_rounded v key : entry (rounded v) key == round_up 1 (entry v key).
Proof.
  unfold rounded. rewrite entry_of_graph by apply once_NoDup.
  destruct (among _ key) eqn:Hlisted; [now rewrite entry_in_group|].
  rewrite <- not_true_iff_false, among_iff in Hlisted. now rewrite entry_elsewhere.
Qed.

(** On zeros and ones, a rounded vector gives an integer, and no less than before. *)
Lemma dot_of_rounded v (test : nat -> bool) keys : let f k := indicator (test k) in
  multiple_of 1 (dot (rounded v) f keys) /\ dot v f keys <= dot (rounded v) f keys.
Proof.
  split.
  - apply multiple_sum. intros k _. destruct (test k); simpl.
    + eexists. rewrite entry_of_rounded, Qmult_1_r. unfold round_up. reflexivity.
    + exists 0%Z. ring.
  - apply sum_le. intros k _. rewrite entry_of_rounded.
    apply Qmult_le_compat_r; [now apply round_up_above | apply indicator_nonneg].
Qed.

Section AtAChoice.
  Variables (I : instance) (C : choice).

  Lemma choice_meets_rows : rows_hold I (x_of C) (r_of I C).
  Proof. intros i _. split; [apply indicator_nonneg | apply point_meets_row]. Qed.

  Lemma cut_holds e : holds I (x_of C) (r_of I C) e -> holds I (x_of C) (r_of I C) (cut_from e).
  Proof.
    destruct (dot_of_rounded (on_sets e) C (sets I)) as [Hx_whole Hx_grows].
    destruct (dot_of_rounded (on_elements e) (fun i => negb (covered I C i)) (elements I))
      as [Hr_whole Hr_grows].
    intros Hholds. apply round_up_least; [reflexivity | now apply multiple_plus |].
    apply (Qle_trans _ _ _ Hholds). now apply Qplus_le_compat.
  Qed.
End AtAChoice.
