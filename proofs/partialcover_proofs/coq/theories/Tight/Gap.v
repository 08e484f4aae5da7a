(** The lower bound of Theorem 4.1. In the tight family IP - LP is 2q and c_max is 3, so it asks for
    a q with 2q > L / 3^(k-1) + 3k/2. *)

From Coq Require Import List Arith Lia ZArith QArith Qpower Lqa.
From PartialCover Require Import Spec Naturals Tight.Family Tight.Relaxation Tight.Carries
  Tight.Covers.

(** That inequality in integers, with 10·4^q/3 in place of L. *)
Definition wide_enough (k q : Z) := (0 <= q /\ 20 * 4 ^ q < 3 * (4 * q - 3 * k) * 3 ^ (k - 1))%Z.

(** The left side grows 64 times, and the right side 81 times. *)
Lemma wide_enough_step k q : (1 <= k)%Z -> wide_enough k q -> wide_enough (k + 4) (q + 3).
Proof.
  intros Hk [Hq Hwide]. split; [lia|]. replace (k + 4 - 1)%Z with (k - 1 + 4)%Z by lia.
  rewrite !Z.pow_add_r by lia. generalize (Z.pow_nonneg 4 q). lia.
Qed.

(** Four values of k in a row are computed, and the step gives the rest. *)
Lemma wide_enough_from_51 k : (51 <= k)%Z -> exists q, wide_enough k q.
Proof.
  revert k. apply (Zlt_lower_bound_ind (fun k => exists q, wide_enough k q)). intros k IH Hk.
  assert (Hcases : (k = 51 \/ k = 52 \/ k = 53 \/ k = 54 \/ 55 <= k)%Z) by lia.
  destruct Hcases as [-> | [-> | [-> | [-> | Hlater]]]].
  - now exists 39%Z.
  - now exists 40%Z.
  - now exists 41%Z.
  - now exists 41%Z.
  - destruct (IH (k - 4)%Z) as (q & Hwide); [lia|]. exists (q + 3)%Z.
    replace k with (k - 4 + 4)%Z by lia. apply wide_enough_step; [lia | assumption].
Qed.

(** From the integers back to the theorem's inequality. *)
Lemma wide_enough_gap k q : (1 <= k)%Z -> wide_enough k (Z.of_nat q) ->
  (1 + 3 ^ (1 - k)) * tight_lp q + inject_Z k / 2 * 3 < tight_lp q + 2 * rational q.
Proof.
  intros Hk [_ Hwide]. rewrite Zlt_Qlt in Hwide. unfold Z.sub at 1 in Hwide.
  rewrite !inject_Z_mult, inject_Z_plus, inject_Z_opp, !inject_Z_mult in Hwide.
  rewrite !Zpower_Qpower in Hwide by lia.
  change (20 * leaf_count q < 3 * (4 * rational q - 3 * inject_Z k) * 3 ^ (k - 1)) in Hwide.
  assert (Hsmall : tight_lp q / 3 ^ (k - 1) < 2 * rational q - (3 # 2) * inject_Z k).
  { apply Qlt_shift_div_r; [now apply Qpower_0_lt|]. generalize (tight_lp_spec q). lra. }
  replace (1 - k)%Z with (- (k - 1))%Z by lia. rewrite Qpower_opp.
  unfold Qdiv in *. change (/ 2) with (1 # 2). lra.
Qed.

(** Theorem 4.1's lower bound: for every k ≥ 51 there is a totally balanced instance with
    IP > (1 + 3^(1-k))·LP + (k/2)·c_max. *)
Theorem gap_lower_bound k : (51 <= k)%Z -> exists I C LP,
  nonnegative I /\ nothing_fixed I /\ totally_balanced I /\ optimal I C /\ lp_optimum I LP /\
  (1 + 3 ^ (1 - k)) * LP + inject_Z k / 2 * c_max I < cost I C.
Proof.
  intros Hk. destruct (wide_enough_from_51 k Hk) as (size & Hwide).
  destruct (Z_of_nat_complete size (proj1 Hwide)) as (q & ->).
  destruct (tight_optimum q) as [Hoptimal Hcost].
  exists (tight q), best, (tight_lp q).
  rewrite Hcost, tight_c_max. assert (Hpositive : (1 <= k)%Z) by lia.
  auto 8 using tight_nonnegative, tight_nothing_fixed, tight_totally_balanced, tight_lp_optimum,
    wide_enough_gap.
Qed.
