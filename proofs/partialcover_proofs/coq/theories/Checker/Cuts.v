(** Cuts. At a choice, x and r are 0 or 1, so an inequality stays true when all is rounded up. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec Sums Duality Checker.Numbers Checker.Tables Checker.Claims.
From PartialCover Require Import Checker.Index Checker.Inequalities.
Import ListNotations.

Definition rounded (v : vector) : vector :=
  let grouped := group v in
  map (fun key => (key, round_up 1 (entry_in grouped key))) (once (map fst v)).

Definition cut_from (e : inequality) := {|
  on_sets := rounded (on_sets e);
  on_elements := rounded (on_elements e);
  right_side := round_up 1 (right_side e) |}.

Definition with_cut (e : inequality) (cuts : pool) := {|
  pool_size := N.succ (pool_size cuts); pool_table := put (pool_size cuts) e (pool_table cuts) |}.

(** With no limit on the right side, each cut of a chain could add digits. *)
Definition cut_limit : Q := inject_Z (10 ^ 18).

Fixpoint derive t (cuts : pool) (steps : list combination) : option pool :=
  match steps with
  | [] => Some cuts
  | step :: rest =>
    let cut := cut_from (combined t cuts step) in
    if legal t cuts step && (right_side cut <=? cut_limit)
    then derive t (with_cut cut cuts) rest else None
  end.

Lemma entry_of_rounded v key : entry (rounded v) key == round_up 1 (entry v key).
Proof.
  unfold rounded. rewrite entry_of_graph by apply once_NoDup.
  destruct (among _ key) eqn:Hlisted; [now rewrite entry_in_group|].
  rewrite <- not_true_iff_false, among_iff, in_once, <- among_iff, not_true_iff_false in Hlisted.
  enough (Hnone : values_at v key = []) by (unfold entry; now rewrite Hnone).
  unfold values_at. induction v as [|[other x] rest IH]; simpl in *; [reflexivity|].
  destruct (N.eqb key other); [discriminate | auto].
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
  Context {t : index} {I : instance} (Ht : describes t I) (C : choice).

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

  Theorem derive_sound steps cuts derived : derive t cuts steps = Some derived ->
    cuts_hold I (x_of C) (r_of I C) cuts -> cuts_hold I (x_of C) (r_of I C) derived.
  Proof.
    revert cuts. induction steps as [|step rest IH]; intros cuts; cbn [derive]; [congruence|].
    destruct (legal t cuts step) eqn:Hlegal, (_ <=? cut_limit); try discriminate.
    intros Hrest Hcuts. apply (IH _ Hrest). intros k. unfold cut_at. cbn [with_cut pool_table].
    rewrite get_put. destruct (N.eqb k (pool_size cuts)); [|apply Hcuts].
    now apply cut_holds, (combined_holds _ _ _ Ht choice_meets_rows).
  Qed.
End AtAChoice.
