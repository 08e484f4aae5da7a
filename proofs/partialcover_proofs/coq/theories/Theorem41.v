(** Theorem 4.1 of the paper, in the words of Spec.v alone. *)

From Coq Require Import ZArith QArith Lqa.
From PartialCover Require Import Spec.
From PartialCover Require Algorithm.MergeBound Algorithm.OrderedCorrect Tight.Gap.

(** Headline. Theorem 4.1, upper bound: if the matrix is totally balanced and the target can be
    reached, one cover costs at most (1 + 3^(1-k))·c(x) + k·c_max for every LP solution x and every
    k ≥ 1. *)
Theorem theorem_4_1_upper_bound I :
  nonnegative I -> nothing_fixed I -> totally_balanced I -> (exists C, feasible I C) ->
  exists C, feasible I C /\ forall x r k, lp_solution I x r -> (1 <= k)%Z ->
    cost I C <= (1 + 3 ^ (1 - k)) * lp_cost I x + inject_Z k * c_max I.
Proof.
  intros Hnonnegative Hfree Hbalanced Hreachable.
  destruct (OrderedCorrect.order_and_solve_correct I) as (C & LP & _ & HLP & HC & Hbound); trivial.
  exists C. split; [assumption|]. intros x r k Hx%HLP Hk. apply (Qle_trans _ _ _ (Hbound k Hk)).
  pose proof (MergeBound.share_bounds k Hk). unfold gap_bound, MergeBound.share in *. nra.
Qed.

(** Headline. The upper bound of Theorem 4.1 as the paper prints it, of the two optima. *)
Corollary theorem_4_1_of_optima I C LP k :
  nonnegative I -> nothing_fixed I -> totally_balanced I ->
  optimal I C -> lp_optimum I LP -> (1 <= k)%Z ->
  cost I C <= (1 + 3 ^ (1 - k)) * LP + inject_Z k * c_max I.
Proof.
  intros Hnonnegative Hfree Hbalanced [HC Hleast] (_ & x & r & Hx & <-) Hk.
  destruct (theorem_4_1_upper_bound I) as (D & HD & Hbound); eauto using Qle_trans.
Qed.

(** Headline. Theorem 4.1, lower bound: for every k ≥ 51, some totally balanced instance has
    IP > (1 + 3^(1-k))·LP + (k/2)·c_max. *)
Theorem theorem_4_1_lower_bound k : (51 <= k)%Z -> exists I C LP,
  nonnegative I /\ nothing_fixed I /\ totally_balanced I /\ optimal I C /\ lp_optimum I LP /\
  (1 + 3 ^ (1 - k)) * LP + inject_Z k / 2 * c_max I < cost I C.
Proof. exact (Gap.gap_lower_bound k). Qed.
