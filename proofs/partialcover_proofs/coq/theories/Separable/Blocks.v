(** A matrix with at most ρ runs in each row splits into them. *)

From Coq Require Import List Bool ZArith QArith Lia.
From PartialCover Require Import Spec Naturals Matrix.Lists.
From PartialCover.Separable Require Import Meaning Rounding.
Local Open Scope nat_scope.

Lemma run_count_monotone row j l : j <= l -> run_count row j <= run_count row l.
Proof. induction 1; cbn [run_count]; lia. Qed.

(** A 1 is in the same run as the entry before it, or begins a new one. *)
Lemma run_count_next row j :
  row (S j) = true -> run_count row (S (S j)) = run_count row (S j) + Nat.b2n (negb (row j)).
Proof. intros Hone. cbn [run_count]. rewrite Hone. simpl. now rewrite Nat.sub_0_r. Qed.

Lemma run_count_positive row j : row j = true -> 0 < run_count row (S j).
Proof.
  induction j as [|j IH]; intros Hone; [simpl; rewrite Hone; auto|].
  rewrite run_count_next by assumption. destruct (row j); cbn [negb Nat.b2n]; lia.
Qed.

Lemma run_count_after_gap row k l :
  k <= l -> row k = false -> row l = true -> run_count row (S k) < run_count row (S l).
Proof.
  intros Horder Hgap. induction Horder as [|l Horder IH]; [congruence|]. intros ->%run_count_next.
  pose proof (run_count_monotone row (S k) (S l)). destruct (row l); cbn [negb Nat.b2n]; lia.
Qed.

Theorem blocks_are_runs I rho : 0 < rho ->
  (forall i, In i (elements I) -> run_count (contains I i) (set_count I) <= rho) ->
  splits_into_runs I rho (blocks I) rational.
Proof.
  intros Hrho Hfew. unfold splits_into_runs, splits_into, is_run, blocks.
  setoid_rewrite andb_true_iff. setoid_rewrite Nat.eqb_eq. split; [split; [assumption|]|].
  - intros i j Hi%Hfew Hj%in_range%(run_count_monotone (contains I i)).
    split; [|now intros (t & _ & Hone & _)]. intros Hone. pose proof (run_count_positive _ _ Hone).
    exists (run_count (contains I i) (S j) - 1). repeat split; (assumption || lia).
  - intros i t _ _ j k l _ _ _. rewrite <- !rational_le. intros Horder [_ Hj] [Hone Hl].
    pose proof (run_count_monotone (contains I i) (S j) (S k)).
    pose proof (run_count_monotone (contains I i) (S k) (S l)).
    pose proof (run_count_after_gap (contains I i) k l).
    destruct (contains I i k); split; (reflexivity || intuition lia).
Qed.
