(** What [order_and_solve] returns is true of the instance as it was given. *)

From Coq Require Import List Bool Permutation ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Matrix.Lists Matrix.Balanced Matrix.Staircase Matrix.Reorder.
From PartialCover.Algorithm Require Import Numbers Counting Merge Solver UpperBound Ordered Rounds.

Definition is_true_of I answer :=
  match answer with
  | Solved C LP => totally_balanced I /\ solves I C LP
  | Unreachable => totally_balanced I /\ infeasible I
  | Unbalanced => ~ totally_balanced I
  end.

Lemma every_pair_true n (test : nat -> nat -> bool) :
  forallb (fun later => forallb (test later) (seq 0 later)) (seq 0 n) = true <->
  forall s s', (s < s' < n)%nat -> test s' s = true.
Proof.
  rewrite forallb_forall. setoid_rewrite forallb_forall. setoid_rewrite in_range.
  split; [intros Hall s s' [Hs Hs'] | intros Hall s' Hs' s Hs]; auto.
Qed.

Section InOrder.
  Variables (I : instance) (rows columns : list nat).
  Hypothesis Hrows : Permutation rows (elements I).
  Hypothesis Hcolumns : Permutation columns (sets I).
  Hypothesis Hnonnegative : nonnegative I.
  Hypothesis Hfree : nothing_fixed I.
  Notation J := (reordered I rows columns).

  Lemma is_greedy_spec : is_greedy J = true <-> greedy_order I rows columns.
  Proof.
    unfold is_greedy, greedy_order. cbv zeta. rewrite every_pair_true.
    setoid_rewrite every_pair_true. setoid_rewrite implb_true_iff.
    do 2 setoid_rewrite andb_true_iff. simpl. split.
    - intros Hcorners. repeat split; trivial. intros s s' t t' Hs Ht.
      specialize (Hcorners s s' Hs t t' Ht). tauto.
    - intros (_ & _ & Hcorners) s s' Hs t t' Ht. specialize (Hcorners s s' t t' Hs Ht). tauto.
  Qed.

  Lemma restored_solves D LP : solves J D LP -> solves I (fun j => D (position columns j)) LP.
  Proof.
    intros (HLP & HD & Hbound). pose proof (same_sets_back I columns Hcolumns D) as Hsame.
    split; [now apply (reordered_lp_optimum I rows columns)|].
    split; [now apply (reordered_feasible I rows columns Hrows Hcolumns _ D)|].
    intros k Hk%Hbound. unfold gap_bound in *.
    now rewrite (reordered_cost I rows columns Hcolumns _ _ Hsame), reordered_c_max in Hk.
  Qed.

  (** Any greedy order will do, however it was found. *)
  Theorem solve_in_order_correct :
    greedy_order I rows columns -> is_true_of I (solve_in_order I rows columns).
  Proof.
    intros Hgreedy. pose proof (greedy_order_balanced _ _ _ Hgreedy) as Hbalanced.
    unfold solve_in_order. rewrite (proj2 is_greedy_spec Hgreedy).
    pose proof (solve_correct J (reordered_nonnegative _ _ _ Hrows Hcolumns Hnonnegative)
      (reordered_greedy _ _ _ Hgreedy) (reordered_nothing_fixed _ _ _)) as Hsolved.
    destruct (solve J) as [run|] eqn:Hrun; (split; [assumption|]).
    - destruct Hsolved as (same & [= <-] & Hachieves); [|now apply restored_solves].
      exists Threshold.all_sets. split; [now split|]. unfold solve in Hrun.
      now destruct (lt_spec (profit J Threshold.all_sets) (target J)).
    - intros C HC. destruct Hsolved as (run & [=] & _). eexists.
      apply (reordered_feasible I rows columns Hrows Hcolumns C); auto using same_sets_forth.
  Qed.
End InOrder.

(** Headline. On any matrix and target, each of the three answers of the function that orders and
    then solves is given only when it is true. *)
Theorem order_and_solve_sound I :
  nonnegative I -> nothing_fixed I -> is_true_of I (order_and_solve I).
Proof.
  intros Hnonnegative Hfree. unfold order_and_solve.
  pose proof (doubly_lexical_order_correct (contains I) (elements I) (sets I)) as Horder.
  destruct doubly_lexical_order as [rows columns], Horder as (Hrows & Hcolumns & Hlexical).
  pose proof (is_greedy_spec I rows columns Hrows Hcolumns) as Htest.
  destruct (is_greedy _) eqn:Hgreedy; [now apply solve_in_order_correct, Htest|].
  unfold solve_in_order. rewrite Hgreedy. intros Hbalanced.
  now apply diff_false_true, Htest, doubly_lexical_is_greedy.
Qed.

(** Headline. Given a totally balanced matrix in any order, one function orders and solves it. It
    returns the LP's optimum, and a cover in the given numbering that meets Theorem 4.1's upper
    bound for every k ≥ 1. *)
Theorem order_and_solve_correct I :
  nonnegative I -> nothing_fixed I -> totally_balanced I -> (exists C, feasible I C) ->
  exists C LP, order_and_solve I = Solved C LP /\
    lp_optimum I LP /\ feasible I C /\ forall k, (1 <= k)%Z -> cost I C <= gap_bound I LP k.
Proof.
  intros Hnonnegative Hfree Hbalanced [D HD].
  pose proof (order_and_solve_sound I Hnonnegative Hfree) as Htrue.
  destruct (order_and_solve I) as [C LP| |].
  - exists C, LP. split; [reflexivity | apply Htrue].
  - contradiction.
  - destruct (proj2 Htrue D HD).
Qed.
