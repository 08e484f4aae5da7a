(** Where there is a solution there is a best one, of the LP and of the problem itself. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec Sums.
From PartialCover.Algorithm Require Import Numbers Counting.
From PartialCover.Separable Require Import Meaning Polyhedra.
Import ListNotations.

(** ** The LP, with a variable that is at least its cost, is a polyhedron *)

Inductive variable := X (j : nat) | R (i : nat) | Cost.

Lemma same_variable (k k' : variable) : {k = k'} + {k <> k'}.
Proof. repeat decide equality. Qed.

Lemma lp_cost_nonneg I x r : nonnegative I -> lp_solution I x r -> 0 <= lp_cost I x.
Proof.
  intros [_ Hcosts] [Hx _]. apply sum_nonneg. intros j Hj. apply Qmult_le_0_compat; auto.
Qed.

Theorem lp_optimum_exists I x r :
  nonnegative I -> lp_solution I x r -> exists x r, lp_optimal I x r.
Proof.
  intros Hnonnegative Hsolution.
  set (vars := map X (sets I ++ included I ++ excluded I) ++ map R (elements I)).
  set (S v := lp_solution I (fun j => v (X j)) (fun i => v (R i)) /\
              lp_cost I (fun j => v (X j)) <= v Cost).
  set (point x r k := match k with X j => x j | R i => r i | Cost => lp_cost I x end).
  assert (Hpoint : forall x r, lp_solution I x r -> S (point x r))
    by (split; [assumption | apply Qle_refl]).
  destruct (least_coordinate same_variable Cost vars) with (S := S) as (v & [Hv Hcost] & Hleast).
  - now intros [(j & [=] & _)%in_map_iff|(i & [=] & _)%in_map_iff]%in_app_iff.
  - unfold S, lp_solution, lp_cost.
    repeat (apply intersection || (apply polyhedron_forall; intros ? ?)
            || apply polyhedron_le || apply polyhedron_eq);
      repeat ((apply affine_sum; intros ? ?) || constructor);
      unfold vars; rewrite !map_app, !in_app_iff; auto 6 using in_map, in_eq.
    do 3 left. eapply in_map, incl_filter. eassumption.
  - intros v [Hv%(lp_cost_nonneg _ _ _ Hnonnegative) Hcost]. lra.
  - eauto.
  - do 2 eexists. split; [exact Hv|]. intros x' r' Hx'%Hpoint%Hleast.
    exact (Qle_trans _ _ _ Hcost Hx').
Qed.

(** ** There are finitely many choices *)

Lemma least_of_some {A} (good : A -> Prop) (f : A -> Q) items first :
  (forall a, good a \/ ~ good a) -> good first ->
  exists best, good best /\ forall a, In a items -> good a -> f best <= f a.
Proof.
  intros Hdecidable Hfirst. induction items as [|a items (best & Hbest & Hleast)].
  - now exists first.
  - destruct (Hdecidable a) as [Ha|Ha], (Qlt_le_dec (f a) (f best));
      [exists a | exists best ..]; (split; [assumption|]);
      intros b [<-|Hb] Hgood; try specialize (Hleast b Hb Hgood); (contradiction || lra).
Qed.

Lemma feasible_decidable I C : feasible I C \/ ~ feasible I C.
Proof.
  unfold feasible, allowed. rewrite <- !Forall_forall.
  destruct (Forall_dec _ (fun j => bool_dec (C j) true) (included I)),
    (Forall_dec _ (fun j => bool_dec (C j) false) (excluded I)),
    (Qlt_le_dec (profit I C) (target I)) as [Hshort%Qlt_not_le|]; tauto.
Qed.

Theorem optimum_exists I : nonnegative I -> (exists C, feasible I C) -> exists C, optimal I C.
Proof.
  intros Hnonnegative [first Hfirst]. set (listing taken := choice_of (taken ++ included I)).
  destruct (least_of_some _ (cost I) (map listing (sublists (sets I))) first
              (feasible_decidable I) Hfirst) as (C & HC & Hleast).
  exists C. split; [assumption|]. intros D [[Hincluded Hexcluded] Hreaches].
  set (D' := listing (filter D (sets I))).
  assert (Hlisted : forall j, D' j = true <-> In j (sets I) /\ D j = true \/ In j (included I))
    by (intros j; unfold D', listing; now rewrite choice_of_true, in_app_iff, filter_In).
  assert (Hwithin : forall j, D' j = true -> D j = true) by (intros j [[]|]%Hlisted; auto).
  replace (cost I D) with (cost I D').
  - apply Hleast; [apply in_map, filter_in_sublists|]. repeat split.
    + intros j Hj. apply Hlisted. auto.
    + intros j Hj%Hexcluded. apply not_true_is_false. intros Htaken%Hwithin. congruence.
    + apply (Qle_trans _ _ _ Hreaches), profit_monotone; [assumption|].
      intros j Hj Htaken. apply Hlisted. auto.
  - unfold cost. f_equal. apply filter_ext_in. intros j Hj. apply eq_true_iff_eq.
    split; [apply Hwithin | rewrite Hlisted; auto].
Qed.
