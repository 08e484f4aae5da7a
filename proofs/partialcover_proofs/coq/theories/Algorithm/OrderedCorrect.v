(** What [order_and_solve] returns is true of the instance as it was given. *)

From Coq Require Import List Bool Permutation ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Matrix.Lists Matrix.Balanced Matrix.Staircase Matrix.Reorder.
From PartialCover.Algorithm Require Import Numbers Counting Merge Solver UpperBound Ordered Rounds.

(** The LP's optimum, and one cover that meets Theorem 4.1's upper bound for every k. *)
Definition solves I C LP :=
  lp_optimum I LP /\ feasible I C /\ forall k, (1 <= k)%Z -> cost I C <= gap_bound I LP k.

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

  (** An LP solution can be put back, too. *)
  Lemma restored_lp_solution x r : lp_solution J x r ->
    lp_solution I (fun j => x (position columns j)) (fun i => r (position rows i)).
  Proof.
    intros (Hx & Hcovered & Hleft_out & _). destruct Hfree as [Hincluded Hexcluded].
    unfold lp_solution. rewrite Hincluded, Hexcluded. repeat apply conj; [| | | easy..].
    - intros j [Hj _]%(position_in_order _ _ _ Hcolumns). now apply Hx, in_range.
    - intros i [Hs%in_range Hi]%(position_in_order _ _ _ Hrows).
      rewrite <- (sum_filter_in_order Hcolumns _ _ (contains J (position rows i))).
      + rewrite (Sums.sum_ext _ x); [now apply Hcovered|].
        intros t [Ht _]%filter_In. now rewrite (position_of_nth Hcolumns).
      + intros t _. simpl. now rewrite Hi.
    - unfold total_profit, elements in *. rewrite <- (sum_in_order Hrows (profit_of I)).
      eapply Qle_trans; [|exact Hleft_out]. rewrite <- (sum_in_order Hrows). apply Sums.sum_le.
      intros s Hs. rewrite (position_of_nth Hrows s Hs). apply Qle_refl.
  Qed.

  Lemma reordered_lp_optimum LP : lp_optimum J LP -> lp_optimum I LP.
  Proof.
    intros (Hlower & x & r & Hx & Hattained). split.
    - intros x' r' Hx'. rewrite <- (reordered_lp_cost I rows columns Hcolumns).
      eapply Hlower, reordered_lp_solution; eassumption.
    - do 2 eexists. split; [exact (restored_lp_solution x r Hx)|].
      rewrite <- Hattained, <- (reordered_lp_cost I rows columns Hcolumns). apply Sums.sum_ext.
      intros t Ht. now rewrite (position_of_nth Hcolumns t Ht).
  Qed.

  Lemma restored_solves D LP : solves J D LP -> solves I (fun j => D (position columns j)) LP.
  Proof.
    intros (HLP & HD & Hbound). pose proof (same_sets_back I columns Hcolumns D) as Hsame.
    split; [now apply reordered_lp_optimum|].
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

(** Each of the three answers is given only when it is true. *)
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
