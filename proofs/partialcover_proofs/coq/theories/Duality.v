(** Weak duality: multipliers on the LP's rows bound every LP solution, and so every cover. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec Sums.

Definition indicator (holds : bool) : Q := if holds then 1 else 0.

Section Duality.
  Variable I : instance.

  (** What the elements of set j pay towards its cost. *)
  Definition load (y : nat -> Q) j := sum y (filter (fun i => contains I i j) (elements I)).

  Definition dual_feasible lambda (y : nat -> Q) :=
    0 <= lambda /\
    (forall i, In i (elements I) -> 0 <= y i <= lambda * profit_of I i) /\
    (forall j, In j (sets I) -> load y j <= cost_of I j).

  (** The paper's DL. *)
  Definition dual_value lambda (y : nat -> Q) :=
    sum y (elements I) - lambda * (total_profit I - target I).

  (** Adding up the rows, row i taken y_i times, gives each set its load. *)
  Lemma weighted_rows (x y : nat -> Q) :
    sum (fun i => y i * sum x (filter (contains I i) (sets I))) (elements I)
    == sum (fun j => load y j * x j) (sets I).
  Proof.
    set (entry i j := if contains I i j then y i * x j else 0).
    transitivity (sum (fun i => sum (entry i) (sets I)) (elements I)).
    - apply sum_ext. intros i _. now rewrite <- sum_scale, sum_filter.
    - rewrite sum_swap. apply sum_ext. intros j _.
      unfold load. rewrite Qmult_comm, <- sum_scale, sum_filter.
      apply sum_ext. intros i _. unfold entry. destruct (contains I i j); lra.
  Qed.

  (** Headline. The value of a feasible dual is at most that of any LP solution. *)
  Theorem weak_duality lambda y : dual_feasible lambda y -> lp_lower_bound I (dual_value lambda y).
  Proof.
    intros (Hlambda & Hy & Hloads) x r (Hx & Hrows & Hleft_out & _).
    assert (Hpaid : sum (fun j => load y j * x j) (sets I) <= lp_cost I x).
    { apply sum_le. intros j Hj. apply Qmult_le_compat_r; auto. }
    assert (Hsplit : sum y (elements I) <=
      sum (fun i => y i * sum x (filter (contains I i) (sets I)) + lambda * (profit_of I i * r i))
        (elements I)).
    { apply sum_le. intros i Hi. specialize (Hy i Hi). specialize (Hrows i Hi). nra. }
    rewrite sum_plus, weighted_rows, sum_scale in Hsplit. unfold dual_value. nra.
  Qed.

  (** A choice as a point of the LP. *)
  Definition x_of (C : choice) j := indicator (C j).
  Definition r_of (C : choice) i := indicator (negb (covered I C i)).

  Lemma cost_of_point C : lp_cost I (x_of C) == cost I C.
  Proof.
    unfold cost, x_of. rewrite sum_filter. apply sum_ext. intros j _. destruct (C j); simpl; lra.
  Qed.

  Lemma left_out_by_point C :
    sum (fun i => profit_of I i * r_of C i) (elements I) == total_profit I - profit I C.
  Proof.
    unfold total_profit, profit, r_of. rewrite sum_filter, <- sum_minus.
    apply sum_ext. intros i _. destruct (covered I C i); simpl; lra.
  Qed.

  Lemma indicator_nonneg holds : 0 <= indicator holds.
  Proof. destruct holds; simpl; lra. Qed.

  Lemma point_meets_row C i : 1 <= sum (x_of C) (filter (contains I i) (sets I)) + r_of C i.
  Proof.
    assert (Hx : forall j, In j (filter (contains I i) (sets I)) -> 0 <= x_of C j)
      by (intros j _; apply indicator_nonneg).
    unfold r_of. destruct (covered I C i) eqn:Hcovered; simpl.
    - apply existsb_exists in Hcovered as (j & Hj & [Htaken Hhas]%andb_true_iff).
      assert (Hone : x_of C j == 1) by (unfold x_of; now rewrite Htaken).
      rewrite Qplus_0_r, <- Hone. apply term_le_sum; [exact Hx | now apply filter_In].
    - apply sum_nonneg in Hx. lra.
  Qed.

  Lemma feasible_point C : feasible I C -> lp_solution I (x_of C) (r_of C).
  Proof.
    intros [[Hincluded Hexcluded] Htarget]. repeat apply conj.
    - intros j _. apply indicator_nonneg.
    - intros i _. split; [apply indicator_nonneg | apply point_meets_row].
    - rewrite left_out_by_point. lra.
    - intros j Hj. unfold x_of. now rewrite (Hincluded j Hj).
    - intros j Hj. unfold x_of. now rewrite (Hexcluded j Hj).
  Qed.

  (** The LP is a relaxation. *)
  Theorem lp_bounds_covers L : lp_lower_bound I L -> lower_bound I L.
  Proof.
    intros Hbound C HC. rewrite <- cost_of_point. exact (Hbound _ _ (feasible_point C HC)).
  Qed.
End Duality.
