(** Sections 2 and 3 of the paper, in the words of Spec.v, Words.v and Family.v. *)

From Coq Require Import List ZArith QArith Qround Lia Lqa.
From PartialCover Require Import Spec BlackBox.Words BlackBox.Family.
From PartialCover Require BlackBox.Adversary BlackBox.Bounds.
Import ListNotations.

(** Headline. (2.1) gives (2.2): an α-LMP cover C has c(C) ≤ α(OPT + λ(p(C) - P)). *)
Theorem equation_2_2 I alpha lambda C best :
  0 <= alpha -> 0 <= lambda -> multiplier_preserving I alpha lambda C -> optimal I best ->
  cost I C <= alpha * (cost I best + lambda * (profit I C - target I)).
Proof.
  intros Halpha Hlambda [_ Hlmp] [[Hallowed Hreaches] _]. specialize (Hlmp best Hallowed).
  assert (0 <= alpha * lambda * (profit I best - target I))
    by (repeat apply Qmult_le_0_compat; lra).
  unfold penalty in Hlmp. lra.
Qed.

(** Headline. In the instance of Section 3, for every q ≥ 2 and α ≥ 1, the O's are optimal and cost
    1. *)
Theorem black_box_optimum q alpha : (2 <= q)%nat -> 1 <= alpha ->
  optimal (family q alpha) (o_sets q) /\ cost (family q alpha) (o_sets q) == 1.
Proof. exact (Bounds.family_optimum q alpha). Qed.

(** Headline. Lemma 3.2: some algorithm is α-LMP on every instance, and on that of Section 3 returns
    no sets, the A's or the B's, for every q ≥ 2 and every λ. *)
Theorem lemma_3_2 alpha : 1 <= alpha -> exists A, lmp_algorithm alpha A /\
  forall q lambda, (2 <= q)%nat -> In (A (family q alpha) lambda) [no_sets; a_sets q; b_sets q].
Proof.
  intros Halpha. exists (Adversary.adversary alpha).
  auto using Adversary.adversary_is_lmp, Bounds.adversary_on_family.
Qed.

(** Headline. In the instance of Section 3, every cover of A's and B's costs at least 4α/3, whether
    q is even or odd. *)
Theorem cost_of_a_and_b q alpha C : (2 <= q)%nat -> 1 <= alpha ->
  feasible (family q alpha) C -> (forall j, o_sets q j = true -> C j = false) ->
  (4 # 3) * alpha <= cost (family q alpha) C.
Proof.
  intros Hq Halpha HC Hnone. apply Bounds.cost_without_o; trivial.
  intros k Hk. now apply Hnone, (Bounds.the_kinds q Hq).
Qed.

(** Headline. In the instance of Section 3, c_max tends to 0 as q grows. *)
Theorem c_max_tends_to_0 alpha epsilon : 1 <= alpha -> 0 < epsilon ->
  exists from, forall q, (from <= q)%nat -> c_max (family q alpha) < epsilon.
Proof.
  intros Halpha Hepsilon. set (least := (4 # 3) * alpha / epsilon).
  exists (2 + Z.to_nat (Qceiling least))%nat. intros q Hq.
  assert (Hlarge : inject_Z (Qceiling least) < inject_Z (Z.of_nat q) /\
                   inject_Z 0 < inject_Z (Z.of_nat q)) by (rewrite <- !Zlt_Qlt; lia).
  eapply Qle_lt_trans; [apply Bounds.family_c_max; [lia | assumption]|].
  apply Qlt_shift_div_r; [apply Hlarge|]. rewrite <- (Qmult_div_r (_ * alpha) epsilon) by lra.
  apply Qmult_lt_l; [assumption|]. exact (Qle_lt_trans _ _ _ (Qle_ceiling _) (proj1 Hlarge)).
Qed.

(** Headline. Theorem 3.1: for every α ≥ 1, some α-LMP algorithm defeats every use of it as a black
    box. For each ratio below 4α/3 and each k, there is an instance on which every cover made of
    sets that it returns costs more than ratio·OPT + k·c_max. *)
Theorem theorem_3_1 alpha : 1 <= alpha -> exists A, lmp_algorithm alpha A /\
  forall ratio k, ratio < (4 # 3) * alpha -> exists I best,
    nonnegative I /\ nothing_fixed I /\ optimal I best /\ (exists C, black_box_cover A I C) /\
    forall C, black_box_cover A I C -> ratio * cost I best + k * c_max I < cost I C.
Proof.
  intros Halpha. exists (Adversary.adversary alpha). split; [now apply Adversary.adversary_is_lmp|].
  intros ratio k Hratio. set (room := (4 # 3) * alpha - ratio).
  assert (exists epsilon, 0 < epsilon /\ forall c, 0 <= c -> c < epsilon -> k * c < room)
    as (epsilon & Hepsilon & Hsmall).
  { assert (Hroom : 0 < room) by (unfold room; lra).
    destruct (Qlt_le_dec 0 k); [exists (room / k) | exists 1; split; intros; nra].
    pose proof (Qmult_div_r room k ltac:(lra)). split; intros; nra. }
  destruct (c_max_tends_to_0 alpha epsilon Halpha Hepsilon) as (from & Hfrom).
  set (q := (2 + from)%nat). assert (Hq : (2 <= q /\ from <= q)%nat) by lia.
  destruct Hq as [Hq Hcheap%Hfrom], (black_box_optimum q alpha Hq Halpha) as [Hoptimal Hone].
  exists (family q alpha), (o_sets q). split; [now apply Bounds.family_nonnegative|].
  split; [easy|]. split; [assumption|]. split; [eexists; now apply Bounds.black_box_attains|].
  intros C Hpays%Bounds.black_box_pays; trivial.
  apply Hsmall in Hcheap; [|apply Counting.c_max_bounds].
  rewrite Hone. unfold room in Hcheap. lra.
Qed.
