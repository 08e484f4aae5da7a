(** Shuffling rows and columns does not affect the covering problem, or its LP. *)

From Coq Require Import List Bool Arith Lia Permutation ZArith QArith Qminmax.
From PartialCover Require Import Spec Sums Matrix.Lists Matrix.Balanced Matrix.Staircase.
Import ListNotations.

Lemma largest_permutation (values others : list Q) :
  Permutation values others -> fold_right Qmax 0 values == fold_right Qmax 0 others.
Proof.
  induction 1 as [|x ? ? _ IH|x y ?|? ? ? _ IH _ IH']; simpl.
  - reflexivity.
  - now rewrite IH.
  - now rewrite !Q.max_assoc, (Q.max_comm x y).
  - now rewrite IH.
Qed.

(** ** The numbers below n, taken in some order *)
Section Order.
  Context {order : list nat} {n : nat}.
  Hypothesis Horder : Permutation order (seq 0 n).

  Lemma in_order : Permutation (map (fun s => nth s order O) (seq 0 n)) (seq 0 n).
  Proof. rewrite <- (order_length _ _ Horder) at 1. now rewrite map_nth_seq. Qed.

  Lemma nth_in_order s : In s (seq 0 n) -> In (nth s order O) (seq 0 n).
  Proof. intros Hs. rewrite <- in_order. now apply (in_map (fun s => nth s order O)). Qed.

  Lemma position_of_nth s : In s (seq 0 n) -> position order (nth s order O) = s.
  Proof.
    intros Hs%in_range. apply position_nth.
    - rewrite Horder. apply seq_NoDup.
    - now rewrite (order_length _ _ Horder).
  Qed.

  Lemma sum_in_order f : sum (fun s => f (nth s order O)) (seq 0 n) == sum f (seq 0 n).
  Proof. rewrite <- (sum_map f). apply sum_permutation, in_order. Qed.

  Lemma sum_filter_in_order f test test' :
    (forall s, In s (seq 0 n) -> test' s = test (nth s order O)) ->
    sum (fun s => f (nth s order O)) (filter test' (seq 0 n)) == sum f (filter test (seq 0 n)).
  Proof.
    intros Hsame. rewrite !sum_filter, <- (sum_in_order (fun x => if test x then f x else 0)).
    apply sum_ext. intros s Hs. now rewrite Hsame.
  Qed.

  Lemma existsb_in_order test test' :
    (forall s, In s (seq 0 n) -> test' s = test (nth s order O)) ->
    existsb test' (seq 0 n) = existsb test (seq 0 n).
  Proof.
    intros Hsame. apply eq_true_iff_eq. rewrite !existsb_exists. split.
    - intros (s & Hs & Hholds). exists (nth s order O). rewrite <- Hsame; auto using nth_in_order.
    - intros (x & Hx & Hholds). rewrite <- in_order in Hx. apply in_map_iff in Hx as (s & <- & Hs).
      exists s. now rewrite Hsame.
  Qed.
End Order.

(** Element s is the s-th of [rows], set t is the t-th of [columns], and no set is fixed. *)
Definition reordered I (rows columns : list nat) : instance := {|
  element_count := element_count I;             set_count := set_count I;
  contains s t := contains I (nth s rows O) (nth t columns O);
  profit_of s := profit_of I (nth s rows O);    cost_of t := cost_of I (nth t columns O);
  target := target I;
  included := [];                               excluded := []
|}.

(** A greedy order becomes the order of the numbers. *)
Lemma reordered_greedy I rows columns :
  greedy_order I rows columns -> greedy_standard_form (reordered I rows columns).
Proof.
  intros (_ & _ & Hgreedy). repeat split; trivial. unfold elements, sets. simpl.
  intros s s' t t' Hs Ht. rewrite !seq_nth by lia. now apply Hgreedy.
Qed.

Lemma nothing_fixed_feasible I C : nothing_fixed I -> feasible I C <-> target I <= profit I C.
Proof. intros [Hin Hout]. unfold feasible, allowed. rewrite Hin, Hout. simpl. tauto. Qed.

Section Transfer.
  Variables (I : instance) (rows columns : list nat).
  Hypothesis Hrows : Permutation rows (elements I).
  Hypothesis Hcolumns : Permutation columns (sets I).
  Let J := reordered I rows columns.

  Lemma reordered_nothing_fixed : nothing_fixed J.
  Proof. now split. Qed.

  Lemma reordered_nonnegative : nonnegative I -> nonnegative J.
  Proof.
    intros [Hprofits Hcosts]. split.
    - intros s Hs. now apply Hprofits, (nth_in_order Hrows).
    - intros t Ht. now apply Hcosts, (nth_in_order Hcolumns).
  Qed.

  Lemma reordered_c_max : c_max J == c_max I.
  Proof.
    apply largest_permutation. simpl. rewrite <- (map_map (fun t => nth t columns O) (cost_of I)).
    apply Permutation_map, (in_order Hcolumns).
  Qed.

  (** A choice C for I and a choice D for J take the same sets. Each has such a partner. *)
  Definition same_sets (C D : choice) := forall t, In t (sets I) -> D t = C (nth t columns O).

  Lemma same_sets_forth C : same_sets C (fun t => C (nth t columns O)).
  Proof. now intros t _. Qed.

  Lemma same_sets_back D : same_sets (fun j => D (position columns j)) D.
  Proof. intros t Ht. now rewrite (position_of_nth Hcolumns). Qed.

  Lemma reordered_cost C D : same_sets C D -> cost J D == cost I C.
  Proof. apply (sum_filter_in_order Hcolumns). Qed.

  Lemma reordered_profit C D : same_sets C D -> profit J D == profit I C.
  Proof.
    intros Hsame. apply (sum_filter_in_order Hrows). intros s _.
    apply (existsb_in_order Hcolumns). intros t Ht. now rewrite Hsame.
  Qed.

  Lemma reordered_feasible C D : nothing_fixed I -> same_sets C D -> feasible J D <-> feasible I C.
  Proof.
    intros Hfree Hsame. rewrite !nothing_fixed_feasible by auto using reordered_nothing_fixed.
    now rewrite (reordered_profit _ _ Hsame).
  Qed.

  (** An LP solution is reordered with the instance. *)
  Lemma reordered_lp_cost x : lp_cost J (fun t => x (nth t columns O)) == lp_cost I x.
  Proof. exact (sum_in_order Hcolumns (fun j => cost_of I j * x j)). Qed.

  Lemma reordered_lp_solution x r :
    lp_solution I x r -> lp_solution J (fun t => x (nth t columns O)) (fun s => r (nth s rows O)).
  Proof.
    intros (Hx & Hcovered & Hleft_out & _). repeat apply conj; [| | | easy..].
    - intros t Ht. now apply Hx, (nth_in_order Hcolumns).
    - intros s Hs. change (sets J) with (seq 0 (set_count I)).
      rewrite (sum_filter_in_order Hcolumns x (contains I (nth s rows O))) by trivial.
      now apply Hcovered, (nth_in_order Hrows).
    - unfold total_profit, elements. simpl.
      now rewrite (sum_in_order Hrows (fun i => profit_of I i * r i)), (sum_in_order Hrows).
  Qed.

  Hypothesis Hfree : nothing_fixed I.

  (** And one of the reordered instance can be put back. *)
  Lemma restored_lp_solution x r : lp_solution J x r ->
    lp_solution I (fun j => x (position columns j)) (fun i => r (position rows i)).
  Proof.
    intros (Hx & Hcovered & Hleft_out & _). destruct Hfree as [Hincluded Hexcluded].
    unfold lp_solution. rewrite Hincluded, Hexcluded. repeat apply conj; [| | | easy..].
    - intros j [Hj _]%(position_in_order _ _ _ Hcolumns). now apply Hx, in_range.
    - intros i [Hs%in_range Hi]%(position_in_order _ _ _ Hrows).
      rewrite <- (sum_filter_in_order Hcolumns _ _ (contains J (position rows i))).
      + rewrite (sum_ext _ x); [now apply Hcovered|].
        intros t [Ht _]%filter_In. now rewrite (position_of_nth Hcolumns).
      + intros t _. simpl. now rewrite Hi.
    - unfold total_profit, elements in *. rewrite <- (sum_in_order Hrows (profit_of I)).
      eapply Qle_trans; [|exact Hleft_out]. rewrite <- (sum_in_order Hrows). apply sum_le.
      intros s Hs. rewrite (position_of_nth Hrows s Hs). apply Qle_refl.
  Qed.

  Lemma reordered_lp_optimum LP : lp_optimum J LP -> lp_optimum I LP.
  Proof.
    intros (Hlower & x & r & Hx & Hattained). split.
    - intros x' r' Hx'. rewrite <- reordered_lp_cost.
      eapply Hlower, reordered_lp_solution; eassumption.
    - do 2 eexists. split; [exact (restored_lp_solution x r Hx)|].
      rewrite <- Hattained, <- reordered_lp_cost. apply sum_ext.
      intros t Ht. now rewrite (position_of_nth Hcolumns t Ht).
  Qed.
End Transfer.
