(** Cutting each set in two, each piece at the full cost, at most doubles what a rounding pays. *)

From Coq Require Import List Bool Arith ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums Algorithm.Numbers Algorithm.Counting.
From PartialCover.Separable Require Import Meaning Rounding Kept Guess.
From PartialCover.Applications Require Import Roundings.
Import ListNotations.

Lemma in_pieces listed k : In k (pieces_of listed) <-> In (Nat.div2 k) listed.
Proof.
  unfold pieces_of. rewrite in_flat_map. split.
  - intros (j & Hj & [<- | [<- | []]]); now rewrite ?Nat.div2_double, ?Nat.div2_succ_double.
  - exists (Nat.div2 k). split; trivial. generalize (Nat.div2_odd k).
    destruct (Nat.odd k); simpl; lia.
Qed.

Lemma on_both_pieces {A} (f : nat -> A) j :
  by_piece f (2 * j) = f j /\ by_piece f (S (2 * j)) = f j.
Proof. unfold by_piece. now rewrite Nat.div2_double, Nat.div2_succ_double. Qed.

Section Halving.
  Context {I : instance} {part : parts} (Hnonnegative : nonnegative I).
  Local Notation H := (halved I part).
  Hypothesis Hcut : cut_into_pieces I part.

  Lemma halved_sets : sets H = pieces_of (sets I).
  Proof.
    unfold sets, pieces_of. cbn [set_count halved]. induction (set_count I) as [|n IH]; trivial.
    replace (2 * S n)%nat with (2 * n + 2)%nat by lia. rewrite (seq_S n).
    now rewrite seq_app, flat_map_app, IH.
  Qed.

  Lemma in_halved_sets k : In k (sets H) <-> In (Nat.div2 k) (sets I).
  Proof. rewrite halved_sets. apply in_pieces. Qed.

  Lemma sum_of_pieces f : sum f (sets H) == sum (fun j => f (2 * j)%nat + f (S (2 * j))) (sets I).
  Proof. rewrite halved_sets. induction (sets I) as [|j rest IH]; simpl in *; lra. Qed.

  Lemma halved_nonnegative : nonnegative H.
  Proof. split; [apply Hnonnegative | intros k Hk%in_halved_sets; now apply Hnonnegative]. Qed.

  Lemma halved_lp_cost x : lp_cost H (by_piece x) == 2 * lp_cost I x.
  Proof.
    unfold lp_cost. rewrite sum_of_pieces, <- sum_scale. apply sum_ext. intros j _.
    cbn [cost_of halved].
    destruct (on_both_pieces x j) as [-> ->], (on_both_pieces (cost_of I) j) as [-> ->]. ring.
  Qed.

  Lemma halved_lp_solution x r : lp_solution I x r -> lp_solution H (by_piece x) r.
  Proof.
    intros (Hx & Hrows & Hleft_out & Hincluded & Hexcluded). repeat apply conj; trivial.
    - intros k Hk%in_halved_sets. now apply Hx.
    - intros i Hi. destruct (Hrows i Hi) as [Hr Hrow]. split; trivial.
      apply (Qle_trans _ _ _ Hrow), Qplus_le_l. rewrite !sum_filter, sum_of_pieces.
      apply sum_le. intros j Hj. rewrite Hcut by assumption. specialize (Hx j Hj). unfold whole.
      destruct (on_both_pieces x j) as [-> ->], (contains H i (2 * j)), (contains H i (S (2 * j)));
        simpl; lra.
    - intros k Hk%in_pieces. now apply Hincluded.
    - intros k Hk%in_pieces. now apply Hexcluded.
  Qed.

  Lemma halved_taken k : taken H k = by_piece (taken I) k.
  Proof.
    apply eq_true_iff_eq. unfold taken, by_piece. rewrite !choice_of_true. apply in_pieces.
  Qed.

  Lemma halved_taken_cost : cost H (taken H) == 2 * cost I (taken I).
  Proof.
    unfold cost. rewrite !sum_filter, sum_of_pieces, <- sum_scale. apply sum_ext. intros j _.
    rewrite !halved_taken. cbn [cost_of halved].
    destruct (on_both_pieces (taken I) j) as [-> ->], (on_both_pieces (cost_of I) j) as [-> ->].
    destruct (taken I j); ring.
  Qed.

  Lemma both_pieces_in listed j :
    In j listed -> In (2 * j)%nat (pieces_of listed) /\ In (S (2 * j)) (pieces_of listed).
  Proof. now rewrite !in_pieces, Nat.div2_double, Nat.div2_succ_double. Qed.

  Lemma whole_feasible C : feasible H C -> feasible I (whole C).
  Proof.
    intros [[Hincluded Hexcluded] Hreaches]. unfold whole. repeat split.
    - now intros j [->%Hincluded _]%both_pieces_in.
    - now intros j [->%Hexcluded ->%Hexcluded]%both_pieces_in.
    - apply (Qle_trans _ _ _ Hreaches). unfold profit. rewrite !sum_filter. apply sum_le.
      intros i Hi. pose proof (proj1 Hnonnegative i Hi) as Hprofit. cbn [profit_of halved].
      destruct (covered H C i) eqn:Hcovered; [|destruct (covered I _ i); lra].
      apply existsb_exists in Hcovered as (k & Hk & [Htaken Hhas]%andb_true_iff).
      rewrite halved_sets in Hk. apply in_flat_map in Hk as (j & Hj & Hk).
      rewrite (covered_by I _ i j); [lra | repeat split; trivial; rewrite Hcut by assumption |];
        apply orb_true_iff; destruct Hk as [<- | [<- | []]]; auto.
  Qed.

  (** C has both pieces of each set that must be taken, and pays for it twice. *)
  Lemma whole_cost C : allowed H C -> cost I (whole C) + cost I (taken I) <= cost H C.
  Proof.
    intros [Hincluded _]. unfold cost. rewrite !sum_filter, sum_of_pieces, <- sum_plus.
    apply sum_le. intros j Hj%Hnonnegative. unfold whole, taken. cbn [cost_of halved].
    destruct (on_both_pieces (cost_of I) j) as [-> ->].
    destruct (choice_of_spec (included I) j) as [[->%Hincluded ->%Hincluded]%both_pieces_in | _].
    - simpl. lra.
    - destruct (C (2 * j)%nat), (C (S (2 * j))); simpl; lra.
  Qed.

  Theorem halving_doubles rounded x a twice b : twice == 2 * a ->
    rounds_within rounded H (by_piece x) a b ->
    rounds_within (option_map whole rounded) I x twice b.
  Proof.
    intros Htwice (C & -> & HC & Hbound). exists (whole C). split; [reflexivity|].
    split; [now apply whole_feasible|]. intros M [HM Hcosts].
    assert (Husable : bounds_usable H (by_piece x) M).
    { split; trivial. intros k Hk%in_halved_sets. unfold usable. rewrite halved_taken.
      exact (Hcosts _ Hk). }
    apply Hbound in Husable. rewrite halved_lp_cost, halved_taken_cost in Husable.
    pose proof (whole_cost C (proj1 HC)). rewrite Htwice. lra.
  Qed.
End Halving.
