(** The best cover of the tight family costs 2q more than its LP. *)

From Coq Require Import List Bool Arith Lia ZArith QArith Lqa.
From PartialCover Require Import Spec Naturals Sums Tight.Tree Tight.Family Tight.Carries.
Import ListNotations.

Lemma leaf_count_thirds q : leaf_count q == 3 * rational (third q) + 1.
Proof. now rewrite leaf_count_spec, third_spec, rational_plus, rational_times. Qed.

Lemma sum_where (test : nat -> bool) c nodes :
  sum (fun v => if test v then c else 0) nodes == c * rational (count test nodes).
Proof. rewrite <- (sum_filter (fun _ => c)). now apply sum_constant. Qed.

Lemma tight_cost q C : cost (tight q) C == rational (3 * count C (above (S (2 * q)))).
Proof. rewrite rational_times. now apply sum_constant. Qed.

Lemma tight_optimum_thirds q : tight_lp q + 2 * rational q == rational (10 * third q + 3 + 2 * q).
Proof.
  rewrite !rational_plus, !rational_times. generalize (tight_lp_spec q), (leaf_count_thirds q).
  change (rational 10) with 10. change (rational 3) with 3. change (rational 2) with 2. lra.
Qed.

Definition missed_pairs q (C : choice) :=
  filter (fun v => negb (C (parent v) || C v)) (children (2 * q)).

Lemma no_missed_pairs q C : missed_pairs q C = [] <-> meets_pairs C (children (2 * q)).
Proof.
  split.
  - intros Hnone v Hv. apply not_false_is_true. intros Hmissed.
    apply (in_nil (a := v)). rewrite <- Hnone. apply filter_In. now rewrite Hmissed.
  - intros Hmet. apply incl_l_nil. intros v [Hv Hmissed]%filter_In. now rewrite Hmet in Hmissed.
Qed.

(** A cover loses the pairs that it misses, and the ends that it does not take. *)
Lemma tight_left_out_by q C :
  total_profit (tight q) - profit (tight q) C
  == 4 * leaf_count q * rational (length (missed_pairs q C))
     + 2 * (1 + leaf_count q - rational (count C (ends (2 * q)))).
Proof.
  set (lost row := if negb (existsb C row) then row_profit q row else 0).
  transitivity (sum (fun i => lost (tight_row q i)) (elements (tight q))).
  - unfold total_profit, profit. rewrite sum_filter, <- sum_minus. apply sum_ext. intros i Hi.
    rewrite covered_row by assumption. unfold lost. destruct (existsb _ _); simpl; lra.
  - rewrite sum_over_elements. unfold lost. cbn [existsb row_profit]. apply Qplus_comp.
    + rewrite sum_where. unfold count, missed_pairs.
      erewrite filter_ext; [reflexivity|]. intros v. now rewrite orb_false_r.
    + rewrite sum_where, <- private_count.
      rewrite <- (count_opposite (fun v => negb (C v || false)) C), rational_plus; [lra|].
      intros v _. now rewrite orb_false_r.
Qed.

(** A pair is worth more than the target leaves out. So a feasible cover misses none, and misses at
    most w + 1 of the 3w + 2 private elements. *)
Lemma tight_feasible q C :
  feasible (tight q) C <->
  meets_pairs C (children (2 * q)) /\ (2 * third q + 1 <= count C (ends (2 * q)))%nat.
Proof.
  assert (Hallowed : allowed (tight q) C) by (split; intros j []).
  rewrite <- no_missed_pairs, rational_le, rational_plus, rational_times.
  change (rational 2) with 2. change (rational 1) with 1.
  assert (Hends : rational (count C (ends (2 * q))) <= 1 + leaf_count q).
  { rewrite <- private_count, <- rational_le.
    rewrite <- (count_opposite (fun v => negb (C v)) C) by trivial. lia. }
  generalize (tight_left_out_by q C), (tight_leaves_out q), (left_out_spec q).
  generalize (leaf_count_thirds q), (some_leaf q). intros Hthirds Hleaf Hlost Htarget Hleft_out.
  transitivity (target (tight q) <= profit (tight q) C); [unfold feasible; tauto|].
  destruct (missed_pairs q C) as [|v others].
  - change (rational (length [])) with 0 in Hlost.
    split; [intros Hreached; split; [reflexivity | lra] | intros [_ Henough]; lra].
  - assert (Hmissed : 1 <= rational (length (v :: others))) by (apply (rational_le 1); simpl; lia).
    split; [intros Hreached; exfalso; nra | intros [[=] _]].
Qed.

(** IP ≥ L + 2q. *)
Theorem tight_lower_bound q : lower_bound (tight q) (tight_lp q + 2 * rational q).
Proof.
  intros C [Hmet Henough]%tight_feasible.
  rewrite tight_cost, tight_optimum_thirds. now apply rational_le, fewest_nodes.
Qed.

(** Headline. For every q, the best cover of the tight family costs (10·4^q - 1)/3 + 2q. *)
Theorem tight_optimum q :
  optimal (tight q) best /\ cost (tight q) best == tight_lp q + 2 * rational q.
Proof.
  destruct (best_counts q) as [Hleaves Hothers].
  assert (Hcost : cost (tight q) best == tight_lp q + 2 * rational q).
  { rewrite tight_cost, tight_optimum_thirds, count_next.
    apply Qle_antisym; apply rational_le; lia. }
  split; [split | exact Hcost].
  - apply tight_feasible. split; [apply best_meets_pairs|]. unfold ends. rewrite count_cons. lia.
  - intros C HC. rewrite Hcost. now apply tight_lower_bound.
Qed.
