(** The instance that the rounding keeps: ρx solves its LP, and a cover of it completes the sets
    that must be taken. *)

From Coq Require Import List Bool ZArith QArith Qminmax Lia Lqa.
From PartialCover Require Import Spec Naturals Sums Duality Matrix.Lists.
From PartialCover.Algorithm Require Import Numbers Counting.
From PartialCover.Separable Require Import Meaning Rounding.

Lemma first_greatest (f : nat -> Q) n : (0 < n)%nat ->
  let best := fold_left (fun best t => if f best <? f t then t else best) (seq 0 n) O in
  (best < n)%nat /\ sum f (seq 0 n) <= rational n * f best.
Proof.
  induction 1 as [|n _ [Hless Hsum]].
  - simpl. destruct (f O <? f O); change (rational 1) with 1; split; (lia || lra).
  - cbv zeta. rewrite seq_S, fold_left_app, sum_app, (rational_plus 1).
    change (rational 1) with 1. simpl. set (best := fold_left _ _ _) in *.
    assert (Hn : 0 <= rational n) by (apply (rational_le 0); lia).
    destruct (lt_spec (f best) (f n)); split; (lia || nra).
Qed.

Lemma c_max_least I bound :
  0 <= bound -> (forall j, In j (sets I) -> cost_of I j <= bound) -> c_max I <= bound.
Proof.
  intros Hbound. unfold c_max. induction (sets I) as [|j later IH]; simpl; auto using Q.max_lub.
Qed.

(** A forbidden submatrix has no empty column, so emptying columns makes none. *)
Lemma emptying_keeps_balanced I J (stays : choice) :
  elements J = elements I -> sets J = sets I ->
  (forall i j, contains J i j = stays j && contains I i j) ->
  totally_balanced I -> totally_balanced J.
Proof.
  intros Helements Hsets Hentries Hbalanced (rows & columns & Hforbidden). apply Hbalanced.
  rewrite Helements, Hsets in Hforbidden.
  destruct Hforbidden as (Hsome & Hsquare & ? & ? & ? & ? & Hrows & Hcolumns & Hdifferent).
  assert (Hsame : forall i j, In j columns -> contains I i j = contains J i j).
  { intros i j Htwo%Hcolumns. rewrite Hentries. destruct (stays j) eqn:Hstays; [reflexivity|].
    unfold count in Htwo. destruct (filter _ rows) as [|one more] eqn:Hones; [discriminate|].
    pose proof (in_eq one more) as Hone. rewrite <- Hones, filter_In, Hentries, Hstays in Hone.
    easy. }
  exists rows, columns. unfold count in *. repeat apply conj; trivial.
  - intros i Hi. rewrite (filter_ext_in _ (contains J i)); auto.
  - intros j Hj. rewrite (filter_ext_in _ (fun i => contains J i j)); auto.
  - intros j k Hj Hk Hequal. apply Hdifferent; trivial. intros i Hi. rewrite <- !Hsame; auto.
Qed.

Section Kept.
  Context {I : instance} {rho : nat} {part : parts} {x r : nat -> Q} (Hnonnegative : nonnegative I).
  Hypothesis Hsplits : splits_into I rho part.
  Hypothesis Hsolution : lp_solution I x r.
  Notation B := (kept I rho part x).
  Notation heaviest := (heaviest I rho part x).
  Notation RHO := (rational rho).

  Lemma rho_at_least_one : 1 <= RHO.
  Proof. apply (rational_le 1), Hsplits. Qed.

  Lemma heaviest_is_part i : (heaviest i < rho)%nat.
  Proof. apply first_greatest, Hsplits. Qed.

  Lemma heaviest_in_row i j : has B i j -> has I i j.
  Proof.
    intros (Hi & Hj & [_ Hpart]%andb_true_iff). repeat split; trivial.
    apply Hsplits; eauto using heaviest_is_part.
  Qed.

  (** The heaviest part has at least a ρ-th of its row's x. *)
  Lemma heaviest_share i : In i (elements I) ->
    sum x (filter (contains I i) (sets I)) <= RHO * weight I part x i (heaviest i).
  Proof.
    intros Hi. eapply Qle_trans; [|apply first_greatest, Hsplits]. unfold weight.
    rewrite (sum_ext _ _ (seq 0 rho) (fun t _ => sum_filter x _ _)), sum_swap, sum_filter.
    apply sum_le. intros j Hj. set (share t := if part i t j then x j else 0).
    assert (Hshares : forall t, In t (seq 0 rho) -> 0 <= share t).
    { intros t _. unfold share. destruct (part i t j); [now apply Hsolution | lra]. }
    destruct (contains I i j) eqn:Hhas; [|now apply sum_nonneg].
    apply Hsplits in Hhas as (t & Ht%in_range & Hpart); trivial.
    apply (term_le_sum share _ t Hshares) in Ht. unfold share at 1 in Ht. now rewrite Hpart in Ht.
  Qed.

  (** x is 1 on the sets that are taken, and 0 on any other that is not usable. *)
  Lemma x_by_cases j : In j (sets I) ->
    x j == if taken I j then 1 else if usable I x j then x j else 0.
  Proof.
    intros Hj. destruct Hsolution as (Hx & _ & _ & Hincluded & _). unfold usable, taken.
    destruct (choice_of_spec (included I) j); [auto|].
    specialize (Hx j Hj). destruct (lt_spec 0 (x j)); simpl; lra.
  Qed.

  Lemma kept_nonnegative : nonnegative B.
  Proof.
    split; simpl; intros k Hk; [destruct (covered _ _ _) | destruct (usable _ _ _)];
      (lra || now apply Hnonnegative).
  Qed.

  Lemma kept_nothing_fixed : nothing_fixed B.
  Proof. now split. Qed.

  (** In a row that no taken set covers, all of x is on usable sets. *)
  Lemma kept_weight i : In i (elements I) -> covered I (taken I) i = false ->
    sum x (filter (contains B i) (sets I)) == weight I part x i (heaviest i).
  Proof.
    intros Hi Hleft. unfold weight. rewrite !sum_filter. apply sum_ext. intros j Hj. simpl.
    destruct (part i (heaviest i) j) eqn:Hpart; [|now rewrite andb_false_r].
    pose proof (x_by_cases j Hj) as Hcases. destruct (taken I j) eqn:Htaken.
    - rewrite (covered_by I _ i j) in Hleft; [discriminate | | assumption].
      repeat split; trivial. apply Hsplits; eauto using heaviest_is_part.
    - now destruct (usable I x j).
  Qed.

  Lemma kept_total_profit : total_profit B == total_profit I - profit I (taken I).
  Proof.
    unfold total_profit, profit. rewrite sum_filter, <- sum_minus. apply sum_ext. intros i _.
    simpl. destruct (covered _ _ _); ring.
  Qed.

  Lemma kept_lp_solution :
    lp_solution B (fun j => RHO * x j) (fun i => if covered I (taken I) i then 1 else r i).
  Proof.
    pose proof Hsolution as (Hx & Hrows & Hleft_out & _). pose proof rho_at_least_one as Hrho.
    repeat apply conj; [| | | easy..].
    - intros j Hj%Hx. nra.
    - intros i Hi. rewrite sum_scale. change (sets B) with (sets I).
      destruct (covered I (taken I) i) eqn:Hcovered.
      + enough (0 <= sum x (filter (contains B i) (sets I))) by nra.
        apply sum_nonneg. intros j []%filter_In. auto.
      + rewrite kept_weight by assumption. pose proof (heaviest_share i Hi).
        specialize (Hrows i Hi). lra.
    - rewrite kept_total_profit. cbn [target kept].
      apply (Qle_trans _ (sum (fun i => profit_of I i * r i) (elements I))); [|lra].
      apply sum_le. intros i Hi. simpl. destruct (covered _ _ _); [|lra].
      pose proof (proj1 Hnonnegative i Hi). destruct (Hrows i Hi). nra.
  Qed.

  Lemma lp_cost_of_usable : lp_cost I x - cost I (taken I) ==
    sum (fun j => cost_of I j * x j) (filter (usable I x) (sets I)).
  Proof.
    unfold lp_cost, cost. rewrite !sum_filter, <- sum_minus. apply sum_ext.
    intros j Hj%x_by_cases. unfold usable in *.
    destruct (taken I j), (0 <? x j); simpl in *; try rewrite Hj; ring.
  Qed.

  Lemma usable_terms_nonneg j : In j (filter (usable I x) (sets I)) -> 0 <= cost_of I j * x j.
  Proof.
    intros [Hj _]%filter_In.
    apply Qmult_le_0_compat; [now apply Hnonnegative | now apply Hsolution].
  Qed.

  Lemma taken_within_lp : 0 <= lp_cost I x - cost I (taken I).
  Proof. rewrite lp_cost_of_usable. apply sum_nonneg, usable_terms_nonneg. Qed.

  Lemma usable_term j :
    In j (sets I) -> usable I x j = true -> cost_of I j * x j <= lp_cost I x - cost I (taken I).
  Proof.
    intros Hj Husable. rewrite lp_cost_of_usable.
    now apply (term_le_sum _ _ j usable_terms_nonneg), filter_In.
  Qed.

  Lemma kept_lp_cost : lp_cost B (fun j => RHO * x j) == RHO * (lp_cost I x - cost I (taken I)).
  Proof.
    rewrite lp_cost_of_usable, sum_filter, <- sum_scale. apply sum_ext. intros j _. simpl.
    destruct (usable I x j); ring.
  Qed.

  Lemma with_taken_cost D : cost I (with_taken I x D) == cost I (taken I) + cost B D.
  Proof.
    unfold cost. rewrite !sum_filter, <- sum_plus. apply sum_ext. intros j _. simpl.
    unfold with_taken, usable. destruct (taken I j), (0 <? x j), (D j); simpl; ring.
  Qed.

  Lemma with_taken_profit D : profit I (taken I) + profit B D <= profit I (with_taken I x D).
  Proof.
    unfold profit. rewrite !sum_filter, <- sum_plus. apply sum_le. intros i Hi. simpl.
    pose proof (proj1 Hnonnegative i Hi) as Hprofit. destruct (covered I (taken I) i) eqn:Hbefore.
    - apply covered_true in Hbefore as (j & Hhas & Hj); [|assumption].
      rewrite (covered_by I _ i j Hhas) by (unfold with_taken; now rewrite Hj).
      destruct (covered B D i); lra.
    - destruct (covered B D i) eqn:Hnew; [|destruct (covered I (with_taken I x D) i); lra].
      apply covered_true in Hnew as (j & Hhas & Hj); [|assumption].
      rewrite (covered_by I _ i j (heaviest_in_row i j Hhas)); [lra|].
      destruct Hhas as (_ & _ & [Husable _]%andb_true_iff). unfold with_taken.
      rewrite Husable, Hj. apply orb_true_r.
  Qed.

  Lemma with_taken_feasible D : feasible B D -> feasible I (with_taken I x D).
  Proof.
    intros [_ Hreaches]. pose proof (with_taken_profit D). cbn [target kept] in Hreaches.
    destruct Hsolution as (_ & _ & _ & Hincluded & Hexcluded).
    split; [|lra]. unfold with_taken, usable, taken. split; intros j Hj.
    - now rewrite (proj2 (choice_of_true _ _) Hj).
    - apply Hexcluded in Hj. destruct (choice_of_spec (included I) j) as [Hone%Hincluded|_]; [lra|].
      destruct (lt_spec 0 (x j)); [lra | reflexivity].
  Qed.

  (** No usable set costs more than this. *)
  Definition bounds_usable M :=
    0 <= M /\ forall j, In j (sets I) -> usable I x j = true -> cost_of I j <= M.

  Lemma kept_c_max M : bounds_usable M -> c_max B <= M.
  Proof.
    intros [HM Hcosts]. apply c_max_least; [assumption|]. intros j Hj. simpl.
    destruct (usable I x j) eqn:Husable; auto.
  Qed.

  Lemma c_max_bounds_usable : bounds_usable (c_max I).
  Proof. destruct (c_max_bounds I). split; auto. Qed.

  Lemma kept_balanced : separable I rho part -> totally_balanced B.
  Proof.
    intros [_ Hbalanced]. generalize (Hbalanced heaviest heaviest_is_part).
    now apply (emptying_keeps_balanced _ _ (usable I x)).
  Qed.
End Kept.

Arguments bounds_usable : clear implicits.

(** Where the LP has a solution, all the sets together reach the target. *)
Lemma lp_solution_reaches I x r :
  nonnegative I -> nothing_fixed I -> lp_solution I x r -> exists C, feasible I C.
Proof.
  intros Hnonnegative Hfree (_ & Hrows & Hleft_out & _). exists (fun _ => true).
  split; [now apply all_allowed|].
  enough (total_profit I - profit I (fun _ => true)
          <= sum (fun i => profit_of I i * r i) (elements I)) by lra.
  rewrite <- left_out_by_point. apply sum_le. intros i Hi. unfold r_of.
  pose proof (proj1 Hnonnegative i Hi) as Hprofit. destruct (Hrows i Hi) as [Hr Hrow].
  destruct (covered I _ i) eqn:Hcovered; simpl; [nra|]. rewrite sum_zero in Hrow; [nra|].
  intros j [Hj Hhas]%filter_In. now rewrite (covered_by I _ i j) in Hcovered.
Qed.
