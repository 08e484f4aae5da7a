(** Lines 7-9 of INCREASE, as flips of a list of children, and what a cover that results costs. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums Duality.
From PartialCover.Algorithm Require Import
  Counting MergerGraph Merge Forest Arcs Branchings Selection Accounts Calls.
Import ListNotations.

Definition flips G tops (D : choice) := fold_left (fun D c => flip G c D) tops D.

Lemma flip_until_flips G reached waiting : forall D c before after,
  flip_until G reached waiting D = Some (c, before, after) -> reached D = false ->
  exists earlier later, waiting = (earlier ++ [c]) ++ later /\
    after = flips G (earlier ++ [c]) D /\ reached (flips G earlier D) = false.
Proof.
  induction waiting as [|first waiting IH]; [discriminate|]. intros D c before after. simpl.
  destruct (reached (flip G first D)) eqn:Hreached.
  - intros [= <- _ <-] Hshort. now exists [], waiting.
  - intros (earlier & later & -> & Hloop)%IH _; [|assumption]. now exists (first :: earlier), later.
Qed.

Section Flips.
  Context {I lambda y below above} (Hpair : mergeable I lambda y below above).
  Hypothesis Hnonnegative : nonnegative I.
  Hypothesis Hlambda : 0 < lambda.
  Notation G := (merger_graph I below above).
  Notation consistent := (consistent I below above).
  Let Hforest := merger_graph_forest I Hpair.

  (** F is D with the subtrees of these children of j flipped. *)
  Record flipped j tops (D F : choice) : Prop := {
    flipped_consistent : consistent [j] F;
    flipped_above : forall k, (j <= k)%nat -> F k = D k;
    flipped_children : forall c, In c (children G j) -> F c = xorb (D c) (choice_of tops c);
    flipped_profit : profit I F == profit I D + sum (fun c => delta I G c D) tops
  }.

  Lemma flips_flipped j tops : NoDup tops -> incl tops (children G j) ->
    forall D, consistent [j] D -> D j = true -> flipped j tops D (flips G tops D).
  Proof.
    induction tops as [|c tops IH]; intros Hdistinct Htops D HD Hj.
    { split; trivial; intros; simpl; [now rewrite xorb_false_r | ring]. }
    pose proof (proj2 (children_apart G Hforest j)) as Hsiblings.
    assert (Hapart : apart G (c :: tops)) by (split; eauto).
    apply incl_cons_inv in Htops as [Hc Htops].
    apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct].
    destruct (flip_child Hpair (split := []) ltac:(easy) Hc HD Hj) as [HD' Hj'].
    destruct (IH Hdistinct Htops _ HD' Hj') as [HF Habove Hchildren Hprofit].
    change (flips G (c :: tops) D) with (flips G tops (flip G c D)). split; [assumption | ..].
    - intros k Hk. rewrite Habove, (flip_outside G Hforest); trivial.
      apply (child_lower G Hforest) in Hc. intros Hup%(descends_lower G Hforest). lia.
    - intros k Hk. rewrite (Hchildren k Hk). cbn [choice_of existsb]. fold (choice_of tops k).
      destruct (Nat.eqb_spec k c) as [->|Hother].
      + rewrite (flip_inside G Hforest) by constructor. now destruct (choice_of_spec tops c), (D c).
      + rewrite (flip_outside G Hforest); eauto using descends.
    - rewrite Hprofit, (profit_flip Hpair Hnonnegative Hlambda HD HD'), sum_cons.
      rewrite (sum_ext _ _ tops (fun k => delta_flip_apart I G Hforest c tops k D Hapart)). ring.
  Qed.

  Lemma delta_of_leaf c D : is_vertex below above c = true -> children G c = [] ->
    delta I G c D == if D c then - benefit G c else benefit G c.
  Proof.
    intros Hc%(vertex_is_set I Hpair) Hleaf. rewrite (delta_by_children I G Hforest c D Hc), Hleaf.
    apply Qplus_0_r.
  Qed.

  Lemma flip_of_leaf c D k : children G c = [] -> k <> c -> flip G c D k = D k.
  Proof.
    intros Hleaf Hother. apply (flip_outside G Hforest).
    rewrite descends_from_top, Hleaf. intros [Hsame|(? & [] & _)]. congruence.
  Qed.

  Lemma cost_of_leaf_flip c D : is_vertex below above c = true -> children G c = [] ->
    cost I D <= cost I (flip G c D) + c_max I.
  Proof.
    intros Hc%(vertex_is_set I Hpair) Hleaf. unfold cost. rewrite !sum_filter.
    rewrite (sum_update (fun k => if flip G c D k then cost_of I k else 0) _ _ c
               (seq_NoDup _ _) Hc).
    - pose proof (proj2 Hnonnegative c Hc). pose proof (proj2 (c_max_bounds I) c Hc).
      fold (sets I). destruct (D c), (flip G c D c); lra.
    - intros k Hother. now rewrite flip_of_leaf.
  Qed.

  (** (4.7): a split wastes nothing if no element that pays is covered twice. *)
  Lemma cost_without_overlap split D : consistent split D ->
    (forall i, 0 < y i -> at_most_once I D i) ->
    cost I D <= dual_value I lambda y + lambda * (profit I D - target I).
  Proof.
    intros HD Honce. assert (Hcost : cost I D == sum (load I y) (filter D (sets I))).
    { apply sum_ext. intros j [_ Hj%(consistent_within _ _ _ HD)%Hpair]%filter_In. symmetry.
      apply Hj. }
    enough (cost I D + penalty I lambda D <= sum y (elements I))
      by (unfold dual_value, penalty in *; lra).
    rewrite Hcost, sum_of_loads, penalty_by_element, <- sum_plus. apply sum_le. intros i Hi.
    destruct (shared_dual _ _ _ _ _ Hpair) as (_ & Hbounds & _). specialize (Hbounds i Hi).
    assert (Htimes : y i * times I D i == y i * indicator (covered I D i)).
    { destruct (Qlt_le_dec 0 (y i)); [now rewrite times_once by auto|].
      setoid_replace (y i) with 0 by lra. ring. }
    rewrite Htimes. destruct (Qlt_le_dec (y i) (lambda * profit_of I i)).
    - rewrite (short_is_covered Hpair split) by assumption. simpl. lra.
    - destruct (covered I D i); simpl; lra.
  Qed.
End Flips.

Arguments flipped : clear implicits.
