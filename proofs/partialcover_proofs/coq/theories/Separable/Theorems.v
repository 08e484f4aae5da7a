(** The ratios of Section 1.2, for any matrix that separates. The words are those of Spec.v and
    Meaning.v, and the functions those of Rounding.v. Running times are not proved. *)

From Coq Require Import List ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Naturals Matrix.Balanced Algorithm.Ordered.
From PartialCover.Separable Require Import Meaning Rounding Kept Guess Along Blocks Bounds Ratios.

(** Headline. If the matrix is ρ-separable, rounding any LP solution x gives one cover that costs at
    most ρ(1 + 3^(1-k))·c(x) + k·c_max for every k ≥ 1. *)
Theorem separable_bound I rho part x r :
  nonnegative I -> separable I rho part -> lp_solution I x r ->
  exists C, round rho part I x = Some C /\ feasible I C /\ forall k, (1 <= k)%Z ->
    cost I C <= rational rho * (1 + 3 ^ (1 - k)) * lp_cost I x + inject_Z k * c_max I.
Proof.
  intros Hnonnegative Hseparable Hsolution.
  apply one_cover_for_every_k; [assumption | exact (rho_at_least_one (proj1 Hseparable)) |].
  intros k. exact (round_within Hnonnegative Hsolution k Hseparable).
Qed.

(** Headline. ρ + ε: there is a number g, which depends on ρ and ε alone, such that on every
    ρ-separable instance some guess of at most g sets, followed by rounding any optimal LP solution
    of what is left, gives a cover within ρ + ε of the optimum. *)
Theorem separable_ratio rho eps : 0 < eps -> exists g, forall I part,
  nonnegative I -> separable I rho part -> (exists C, feasible I C) ->
  some_guess_achieves I (round rho part) g (rational rho + eps).
Proof.
  intros [g Hg]%(guessing_gives_eps (rational rho)). exists g.
  intros I part Hnonnegative Hseparable Hreachable.
  apply Hg; [exact (rho_at_least_one (proj1 Hseparable)) | assumption .. |].
  intros guess x r k J Hk Hsolution. now apply (round_within (I := J) (r := r)).
Qed.

(** Headline. If each row is one run of ones, and the sets are put in their order along the line,
    MERGE's cover costs at most LP + c_max. *)
Theorem one_run_bound I place :
  nonnegative I -> nothing_fixed I ->
  (forall i, In i (elements I) -> is_run I place (contains I i)) -> (exists C, feasible I C) ->
  exists C LP, solve_along place I = Solved C LP /\
    lp_optimum I LP /\ feasible I C /\ cost I C <= LP + c_max I.
Proof.
  intros Hnonnegative Hfree Hruns. apply solve_along_correct; auto using runs_are_runs_along.
Qed.

(** Headline. A matrix whose rows split into ρ runs of ones is ρ-separable. *)
Theorem runs_are_separable I rho part place :
  splits_into_runs I rho part place -> separable I rho part.
Proof.
  intros [Hsplits Hruns]. split; [assumption|]. intros pick Hpick.
  eapply greedy_order_balanced, (along_greedy _ place), runs_are_runs_along.
  intros i Hi. exact (Hruns i _ Hi (Hpick i)).
Qed.

(** Headline. If each row splits into ρ runs, rounding any LP solution x gives a cover that costs at
    most ρ·c(x) + c_max. *)
Theorem runs_bound I rho part place x r :
  nonnegative I -> splits_into_runs I rho part place -> lp_solution I x r ->
  exists C, round_runs rho part place I x = Some C /\ feasible I C /\
    cost I C <= rational rho * lp_cost I x + c_max I.
Proof.
  intros Hnonnegative Hruns Hsolution.
  destruct (rounds_within_lp I x _ _ _ Hnonnegative (rho_at_least_one (proj1 Hruns))
              (round_runs_within Hnonnegative Hsolution place Hruns))
    as (C & Hrounded & HC & Hbound).
  exists C. do 2 (split; [assumption|]). lra.
Qed.

(** Headline. ρ with no ε: if each row splits into ρ ≥ 2 runs, a guess of one set is enough. *)
Theorem runs_ratio I rho part place : (2 <= rho)%nat ->
  nonnegative I -> splits_into_runs I rho part place -> (exists C, feasible I C) ->
  some_guess_achieves I (round_runs rho part place) 1 (rational rho).
Proof.
  intros Hrho Hnonnegative Hruns Hreachable. pose proof (rho_at_least_one (proj1 Hruns)).
  apply (guessing_gives_ratio _ _ _ (rational rho) 1); auto.
  - lra.
  - now apply (rational_le 2).
  - intros guess x r J Hsolution. now apply (round_runs_within (I := J) (r := r)).
Qed.

(** Headline. ρ-blocks: any matrix with at most ρ runs of ones in each row, for ρ ≥ 2, has the ratio
    ρ after a guess of one set. *)
Theorem blocks_ratio I rho : (2 <= rho)%nat -> nonnegative I ->
  (forall i, In i (elements I) -> (run_count (contains I i) (set_count I) <= rho)%nat) ->
  (exists C, feasible I C) ->
  some_guess_achieves I (round_blocks rho) 1 (rational rho).
Proof.
  intros Hrho Hnonnegative Hruns%blocks_are_runs; [|lia].
  intros Hreachable. generalize (runs_ratio I rho _ _ Hrho Hnonnegative Hruns Hreachable).
  unfold some_guess_achieves, round_blocks. intros [guess Hguess]. exists guess.
  now change (blocks (after_guess I guess)) with (blocks I).
Qed.
