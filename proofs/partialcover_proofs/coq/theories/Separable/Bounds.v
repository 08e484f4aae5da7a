(** What the two roundings cost, apart from the sets that must be taken. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Naturals.
From PartialCover.Algorithm Require Import MergeBound Ordered OrderedCorrect.
From PartialCover.Separable Require Import Meaning Rounding Kept Guess Along.

Section Bounds.
  Context {I : instance} {rho : nat} {part : parts} {x r : nat -> Q}.
  Hypothesis Hnonnegative : nonnegative I.
  Hypothesis Hsolution : lp_solution I x r.
  Notation B := (kept I rho part x).
  Notation RHO := (rational rho).

  Lemma kept_reachable : splits_into I rho part -> exists C, feasible B C.
  Proof.
    intros Hsplits. eapply lp_solution_reaches;
      eauto using kept_nonnegative, kept_nothing_fixed, kept_lp_solution.
  Qed.

  (** A solver's guarantee on the kept instance carries over, its factor a becoming ρa. *)
  Lemma round_by_within solver D LP a b R :
    splits_into I rho part -> solver B = Solved D LP -> lp_optimum B LP -> feasible B D ->
    0 <= a -> 0 <= b -> cost B D <= a * LP + b * c_max B -> R == RHO * a ->
    rounds_within (round_by I rho part x solver) I x R b.
  Proof.
    intros Hsplits Hsolved [Hleast _] HD Ha Hb Hcost HR. unfold round_by. rewrite Hsolved.
    eexists. split; [reflexivity|]. split; [eapply with_taken_feasible; eassumption|].
    intros M HM%(kept_c_max (rho := rho) (part := part)).
    specialize (Hleast _ _ (kept_lp_solution Hnonnegative Hsplits Hsolution)).
    rewrite (kept_lp_cost Hsolution) in Hleast.
    rewrite HR, (with_taken_cost (rho := rho) (part := part)).
    apply (Qmult_le_compat_r _ _ a) in Hleast; [|assumption].
    apply (Qmult_le_compat_r _ _ b) in HM; lra.
  Qed.

  Theorem round_within k : separable I rho part -> (1 <= k)%Z ->
    rounds_within (round rho part I x) I x (RHO * (1 + share k)) (inject_Z k).
  Proof.
    intros Hseparable Hk. pose proof Hseparable as [Hsplits _].
    destruct (order_and_solve_correct B) as (D & LP & Hsolved & HLP & HD & Hbound);
      auto using kept_nonnegative, kept_nothing_fixed, kept_balanced, kept_reachable.
    apply (round_by_within _ D LP (1 + share k)); trivial; [| |exact (Hbound k Hk) | reflexivity].
    - pose proof (share_bounds k Hk). lra.
    - rewrite <- (Zle_Qle 0). lia.
  Qed.

  Theorem round_runs_within place : splits_into_runs I rho part place ->
    rounds_within (round_runs rho part place I x) I x RHO 1.
  Proof.
    intros [Hsplits Hruns].
    destruct (solve_along_correct B place) as (D & LP & Hsolved & HLP & HD & Hbound);
      auto using kept_nonnegative, kept_nothing_fixed, kept_reachable.
    - intros i j k l i' (Hi & Hj & [_ Hij]%andb_true_iff) (_ & Hl & [_ Hil]%andb_true_iff) Hbetween
        (_ & Hk & [Husable _]%andb_true_iff).
      repeat split; trivial. apply andb_true_iff. split; [assumption|].
      now apply (Hruns i _ Hi (heaviest_is_part (x := x) Hsplits i) j k l).
    - apply (round_by_within _ D LP 1); trivial; lra.
  Qed.
End Bounds.
