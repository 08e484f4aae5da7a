(** From what a rounding costs apart from the taken sets, to the bounds as the paper has them. *)

From Coq Require Import List ZArith QArith Qround Lia Lqa.
From PartialCover Require Import Spec Naturals Algorithm.Counting Algorithm.MergeBound.
From PartialCover.Separable Require Import Meaning Rounding Kept Guess.

(** No cost is negative, so the taken sets may as well be paid for a times. *)
Lemma rounds_within_lp I x rounded a b : nonnegative I -> 1 <= a -> rounds_within rounded I x a b ->
  exists C, rounded = Some C /\ feasible I C /\ cost I C <= a * lp_cost I x + b * c_max I.
Proof.
  intros Hnonnegative Ha (C & Hrounded & HC & Hbound). exists C. do 2 (split; [assumption|]).
  specialize (Hbound _ c_max_bounds_usable). pose proof (cost_nonneg I Hnonnegative (taken I)). nra.
Qed.

Lemma one_cover_for_every_k I x rounded R : nonnegative I -> 1 <= R ->
  (forall k, (1 <= k)%Z -> rounds_within rounded I x (R * (1 + share k)) (inject_Z k)) ->
  exists C, rounded = Some C /\ feasible I C /\ forall k, (1 <= k)%Z ->
    cost I C <= R * (1 + 3 ^ (1 - k)) * lp_cost I x + inject_Z k * c_max I.
Proof.
  intros Hnonnegative HR Hwithin. destruct (Hwithin 1%Z (Z.le_refl _)) as (C & -> & HC & _).
  exists C. do 2 (split; [easy|]). intros k Hk. pose proof (share_bounds k Hk).
  specialize (Hwithin k Hk). apply rounds_within_lp in Hwithin as (same & [= <-] & _ & Hbound);
    (assumption || nra).
Qed.

(** ** The choice of k, and of the size of a guess *)

Lemma some_multiple_exceeds a eps :
  0 < eps -> exists n, (0 < n)%nat /\ a <= eps * rational n.
Proof.
  intros Heps. exists (S (Z.to_nat (Qceiling (a / eps)))). split; [lia|].
  rewrite <- (Qmult_div_r a eps) at 1 by lra. apply Qmult_le_l; [assumption|].
  apply (Qle_trans _ _ _ (Qle_ceiling _)). unfold rational. rewrite <- Zle_Qle. lia.
Qed.

Lemma share_below_inverse k : (1 <= k)%Z -> inject_Z k * share k <= 1.
Proof.
  revert k. apply Z.le_ind; [now intros ? ? -> | easy|]. intros k Hk%share_bounds IH.
  rewrite share_next. unfold Z.succ. rewrite inject_Z_plus. change (inject_Z 1) with 1. lra.
Qed.

Lemma share_vanishes a eps : 0 < eps -> exists k, (1 <= k)%Z /\ a * share k <= eps.
Proof.
  intros Heps. destruct (some_multiple_exceeds a eps Heps) as (n & Hn & Hexceeds).
  assert (Hk : (1 <= Z.of_nat n)%Z) by lia. exists (Z.of_nat n). split; [assumption|].
  pose proof (share_below_inverse _ Hk). pose proof (share_bounds _ Hk).
  apply (Qmult_le_compat_r _ _ (share (Z.of_nat n))) in Hexceeds; unfold rational in *; nra.
Qed.

Lemma guessing_gives_eps R eps : 0 < eps -> exists g, forall I rounding,
  1 <= R -> nonnegative I -> (exists C, feasible I C) ->
  (forall guess x r k, let J := after_guess I guess in (1 <= k)%Z -> lp_solution J x r ->
     rounds_within (rounding J x) J x (R * (1 + share k)) (inject_Z k)) ->
  some_guess_achieves I rounding g (R + eps).
Proof.
  intros Heps. destruct (share_vanishes R eps Heps) as (k & Hk & Hshare).
  destruct (some_multiple_exceeds (inject_Z k) eps Heps) as (g & Hg & Hmany).
  exists g. intros I rounding HR Hnonnegative Hreachable Hwithin. pose proof (share_bounds k Hk).
  apply (guessing_gives_ratio _ _ _ (R * (1 + share k)) (inject_Z k)); trivial.
  - nra.
  - apply Qle_shift_div_r in Hmany; [lra | now apply rational_positive].
  - intros guess x r. now apply Hwithin.
Qed.
