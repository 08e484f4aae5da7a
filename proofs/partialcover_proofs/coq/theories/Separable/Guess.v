(** Guessing the g costliest sets of an optimum turns an additive error into a ratio, since no set
    that is left costs more than a g-th of the guess. *)

From Coq Require Import List Bool Permutation ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Naturals Sums Duality.
From PartialCover.Algorithm Require Import Numbers Counting.
From PartialCover.Separable Require Import Meaning Rounding Kept Optima.
Import ListNotations.

Lemma rational_positive n : (0 < n)%nat -> 0 < rational n.
Proof. intros Hn%rational_le. now apply (Qlt_le_trans _ 1). Qed.

Lemma cost_monotone I C D : nonnegative I ->
  (forall j, In j (sets I) -> C j = true -> D j = true) -> cost I C <= cost I D.
Proof.
  intros [_ Hcosts] Hsubset. unfold cost. rewrite !sum_filter. apply sum_le. intros j Hj.
  specialize (Hcosts j Hj). destruct (C j) eqn:Htaken; [rewrite Hsubset | destruct (D j)];
    (assumption || lra).
Qed.

(** The g costliest sets of C, or all of them if it has fewer. *)
Record costliest I (C : choice) g guess : Prop := {
  guess_distinct : NoDup guess;
  guess_within : incl guess (filter C (sets I));
  guess_size : length guess = g \/ (length guess <= g)%nat /\ incl (filter C (sets I)) guess;
  others_cheaper : forall j k, In j guess -> In k (filter C (sets I)) -> ~ In k guess ->
    cost_of I k <= cost_of I j
}.

Lemma costliest_exist I C g : exists guess, costliest I C g guess.
Proof.
  induction g as [|g [guess [Hdistinct Hwithin Hsize Hcheaper]]].
  { exists []. split; (easy || constructor; easy). }
  set (others := filter (fun k => negb (choice_of guess k)) (filter C (sets I))).
  assert (Hothers : forall k, In k others <-> In k (filter C (sets I)) /\ ~ In k guess).
  { intros k. unfold others. now rewrite filter_In, negb_true_iff, <- not_true_iff_false,
      choice_of_true. }
  destruct others as [|first later].
  - exists guess. split; trivial. right. split; [lia|]. intros k Hk.
    destruct (choice_of_spec guess k); [assumption | now destruct (proj2 (Hothers k))].
  - destruct (least_of_some (fun k => In k (first :: later)) (fun k => - cost_of I k)
                (first :: later) first) as (next & [Hnext Hnew]%Hothers & Hcostliest);
      [intros k; destruct (choice_of_spec (first :: later) k); auto | apply in_eq |].
    exists (next :: guess). split; [now constructor | now apply incl_cons | |].
    + left. destruct Hsize as [<-|[_ Hall]]; [reflexivity | now apply Hall in Hnext].
    + intros j k [<-|Hj] Hk [_ Hleft]%not_in_cons; [|auto].
      pose proof (proj2 (Hothers k) (conj Hk Hleft)) as Hother.
      specialize (Hcostliest k Hother Hother). lra.
Qed.

Lemma excluded_after_guess I guess j : In j (excluded (after_guess I guess)) <->
  In j (sets I) /\ ~ In j guess /\ (exists k, In k guess /\ ~ cost_of I j <= cost_of I k) \/
  In j (excluded I).
Proof.
  simpl. rewrite in_app_iff, filter_In, andb_true_iff, existsb_exists.
  setoid_rewrite negb_true_iff. setoid_rewrite <- not_true_iff_false.
  setoid_rewrite Qle_bool_iff. now rewrite choice_of_true.
Qed.

Lemma feasible_before_guess I guess C : feasible (after_guess I guess) C -> feasible I C.
Proof.
  intros [[Hincluded Hexcluded] Hreaches]. simpl in Hincluded, Hexcluded.
  repeat split; auto using in_or_app.
Qed.

Section RightGuess.
  Context {I C g guess} (Hnonnegative : nonnegative I) (Hguess : costliest I C g guess).
  Notation J := (after_guess I guess).

  Lemma feasible_after_guess : feasible I C -> feasible J C.
  Proof.
    intros [[Hincluded Hexcluded] Hreaches]. repeat split; [| |assumption].
    - intros j [[_ Hj]%Hguess%filter_In|Hj]%in_app_iff; auto.
    - intros j [(Hj & Hleft & k & Hk & Hcostlier)|Hj]%excluded_after_guess; [|auto].
      apply not_true_is_false. intros Htaken. apply Hcostlier, Hguess; trivial. now apply filter_In.
  Qed.

  Lemma guess_is_taken j : In j guess -> taken J j = true.
  Proof. intros Hj. apply choice_of_true, in_or_app. auto. Qed.

  Lemma guess_cost : sum (cost_of I) guess <= cost I (taken J).
  Proof.
    rewrite (sum_permutation _ guess (filter (choice_of guess) (sets I))).
    - apply cost_monotone; [assumption|]. intros j _ Hj%choice_of_true. now apply guess_is_taken.
    - apply NoDup_Permutation; [apply Hguess | apply NoDup_filter, seq_NoDup|]. intros j.
      rewrite filter_In, choice_of_true. split; [|tauto]. intros Hj. split; [|assumption].
      now apply Hguess, filter_In in Hj.
  Qed.

  (** If the guess is all of C, then an LP solution that costs no more uses only free sets. *)
  Lemma usable_is_cheap x r j : lp_solution J x r -> lp_cost J x <= cost I C ->
    In j (sets I) -> usable J x j = true ->
    rational g * cost_of I j <= cost I (taken J).
  Proof.
    intros Hsolution Hcheap Hj Husable.
    pose proof Husable as [Hused%lt_true Hfree%negb_true_iff]%andb_true_iff.
    destruct (guess_size _ _ _ _ Hguess) as [Hsize|[_ Hall]].
    - rewrite <- Hsize, Qmult_comm, <- (sum_constant (fun _ => cost_of I j)) by reflexivity.
      eapply Qle_trans; [apply sum_le | apply guess_cost]. intros k Hk.
      destruct (Qlt_le_dec (cost_of I k) (cost_of I j)) as [Hcostlier%Qlt_not_le|]; [|assumption].
      enough (x j == 0) by lra. apply Hsolution, excluded_after_guess. left. repeat split; eauto.
      intros Htaken%guess_is_taken. congruence.
    - assert (Hpaid : cost I C <= cost I (taken J)).
      { apply cost_monotone; [assumption|]. intros k Hk Htaken.
        now apply guess_is_taken, Hall, filter_In. }
      pose proof (usable_term (I := J) Hnonnegative Hsolution j Hj Husable) as Hterm.
      change (cost J) with (cost I) in Hterm. cbn [cost_of after_guess] in Hterm.
      pose proof (proj2 Hnonnegative j Hj). pose proof (cost_nonneg I Hnonnegative (taken J)).
      assert (Hzero : cost_of I j == 0) by nra. rewrite Hzero. lra.
  Qed.
End RightGuess.

(** The rounding pays for the taken sets once, for the rest of x a times, and for b usable sets. *)
Definition rounds_within (rounded : option choice) I x a b :=
  exists C, rounded = Some C /\ feasible I C /\ forall M, bounds_usable I x M ->
    cost I C <= cost I (taken I) + a * (lp_cost I x - cost I (taken I)) + b * M.

Theorem guessing_gives_ratio I rounding g a b R :
  nonnegative I -> (exists C, feasible I C) -> (0 < g)%nat ->
  0 <= a <= R -> 1 + b / rational g <= R ->
  (forall guess x r, let J := after_guess I guess in
     lp_solution J x r -> rounds_within (rounding J x) J x a b) ->
  some_guess_achieves I rounding g R.
Proof.
  intros Hnonnegative [best [Hfeasible Hbest]]%(optimum_exists I Hnonnegative) Hg Ha Hb Hrounds.
  destruct (costliest_exist I best g) as [guess Hguess]. set (J := after_guess I guess).
  pose proof (feasible_point J best (feasible_after_guess Hguess Hfeasible)) as Hpoint.
  exists guess. fold J. repeat apply conj.
  - now intros j []%Hguess%filter_In.
  - destruct (guess_size _ _ _ _ Hguess); lia.
  - exact (lp_optimum_exists J _ _ Hnonnegative Hpoint).
  - intros x r [Hsolution Hleast]. apply Hleast in Hpoint. rewrite cost_of_point in Hpoint.
    destruct (Hrounds guess x r Hsolution) as (C & Hrounded & HC%feasible_before_guess & Hbound).
    exists C. repeat (split; [assumption|]). intros D HD%Hbest.
    pose proof (taken_within_lp (I := J) Hnonnegative Hsolution) as Hpaid.
    pose proof (cost_nonneg I Hnonnegative (taken J)) as Hzero.
    fold J in Hbound. change (cost J) with (cost I) in *. set (paid := cost I (taken J)) in *.
    pose proof (rational_positive g Hg) as Hpositive.
    eapply Qle_trans; [apply (Hbound (paid / rational g)); split|].
    + apply Qle_shift_div_l; lra.
    + intros j Hj Husable. apply Qle_shift_div_l; [assumption|]. rewrite Qmult_comm.
      now apply (usable_is_cheap Hnonnegative Hguess x r).
    + unfold Qdiv in *. clear - Ha Hb Hpoint HD Hpaid Hzero.
      assert (Hrest : a * (lp_cost J x - paid) <= R * (cost I D - paid)) by nra.
      apply (Qmult_le_compat_r _ _ paid) in Hb; lra.
Qed.
