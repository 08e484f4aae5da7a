(** Lemmas 4.6 to 4.8 for the pairs that [solve] merges, and the upper bound of Theorem 4.1. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums Duality.
From PartialCover.Algorithm Require Import
  Numbers Counting Kolen KolenOptimal MergerGraph Merge Threshold Solver
  Arcs Branchings Selection Accounts Calls MergeBound Crossing.
Import ListNotations.

(** Equal covers have an empty merger graph. *)
Lemma merge_with_itself I answer :
  merge I answer answer = Some {| merged_cover := cover answer; calls := [] |}.
Proof.
  unfold merge. destruct (roots _) as [|root later] eqn:Hroots; [now destruct (set_count I)|].
  pose proof (root_is_vertex I (below := answer) (above := answer) root) as Hvertex.
  unfold is_vertex in Hvertex. rewrite Hroots, xorb_nilpotent in Hvertex.
  discriminate (Hvertex (in_eq _ _)).
Qed.

(** A mixture of two covers is a solution of the LP, if it reaches the target on average. *)
Lemma mixture_solves I C C' t : nothing_fixed I -> 0 <= t <= 1 ->
  target I <= (1 - t) * profit I C + t * profit I C' ->
  exists x r, lp_solution I x r /\ lp_cost I x == (1 - t) * cost I C + t * cost I C'.
Proof.
  intros [Hincluded Hexcluded] Ht Htarget. set (mix (f g : nat -> Q) k := (1 - t) * f k + t * g k).
  assert (Hsum : forall w f g items, sum (fun k => w k * mix f g k) items ==
            (1 - t) * sum (fun k => w k * f k) items + t * sum (fun k => w k * g k) items).
  { intros w f g items. rewrite <- !sum_scale, <- sum_plus. apply sum_ext. intros k _. unfold mix.
    ring. }
  assert (Hnonneg : forall a b, 0 <= (1 - t) * indicator a + t * indicator b)
    by (intros [|] [|]; simpl; lra).
  exists (mix (x_of C) (x_of C')), (mix (r_of I C) (r_of I C')). repeat apply conj.
  - intros j _. apply Hnonneg.
  - intros i _. split; [apply Hnonneg|]. unfold mix. rewrite sum_plus, !sum_scale.
    pose proof (point_meets_row I C i). pose proof (point_meets_row I C' i). clear Htarget. nra.
  - rewrite Hsum, !left_out_by_point. lra.
  - now rewrite Hincluded.
  - now rewrite Hexcluded.
  - rewrite <- !cost_of_point. apply Hsum.
Qed.

Section UpperBound.
  Variable I : instance.
  Hypothesis Hnonnegative : nonnegative I.
  Hypothesis Hgreedy : greedy_standard_form I.
  Notation P := (target I).
  Notation DL lambda := (dual_value I lambda (y_of (kolen I lambda At))).

  (** What MERGE is given: two neighbouring runs, with the target between them. *)
  Definition merging lambda below above :=
    neighbours I lambda below above /\ profit I (cover below) <= P <= profit I (cover above).

  Section Merging.
    Variables (lambda : Q) (below above : prize_collecting).
    Hypothesis Hmerging : merging lambda below above.
    Let Hpair := neighbours_mergeable I Hgreedy Hnonnegative _ _ _ (proj1 Hmerging).

    Lemma merging_positive : 0 < lambda.
    Proof. now case (proj1 Hmerging). Qed.

    Let Hcorrect := merge_correct Hpair Hnonnegative merging_positive (proj2 Hmerging).

    (** Headline. MERGE ends: none of its loops runs out. *)
    Theorem merge_ends : exists result, merge I below above = Some result.
    Proof. destruct Hcorrect as (result & Hresult & _). eauto. Qed.

    Variable result : merged.
    Hypothesis Hresult : merge I below above = Some result.

    (** Each call has its precondition, and makes progress. *)
    Lemma call_is_sound earlier call done later : calls result = earlier ++ (call, done) :: later ->
      let split := split_after [] earlier in
      ready I below above split (called call) (vertex call) (entry call) /\
      progress I below above split (called call) (vertex call) (entry call) done.
    Proof.
      destruct Hcorrect as (same & Hsame & _ & first & Hchain).
      replace same with result in Hchain by congruence. intros Hcalls. rewrite Hcalls in Hchain.
      exact (chain_at _ _ _ _ _ _ Hchain).
    Qed.

    (** Headline. Lemma 4.6: at each call, D has an end of every arc, and both only if an earlier
        call split one. *)
    Theorem lemma_4_6 earlier call done later j k :
      calls result = earlier ++ (call, done) :: later -> arc I below above j k = true ->
      (entry call j = true \/ entry call k = true) /\
      (entry call j = true -> entry call k = true ->
       In j (split_after [] earlier) \/ In k (split_after [] earlier)).
    Proof. intros [[[_ Hone Hboth] _ _ _] _]%call_is_sound. auto. Qed.

    (** Headline. Lemma 4.7: each call of INCREASE and DECREASE has its precondition, strictly. *)
    Theorem lemma_4_7 p j D done : In (Request p j D, done) (calls result) ->
      let flipped := profit I D + delta I (merger_graph I below above) j D in
      match p with Increase => profit I D < P < flipped | Decrease => flipped < P < profit I D end.
    Proof.
      intros (earlier & later & [[_ _ _ Hoffset] _]%call_is_sound)%in_split.
      unfold offset in Hoffset.
      destruct p; cbn [called vertex entry toward] in *; lra.
    Qed.

    (** Headline. (4.9), corrected: after a split, 3 × the new offset is at most the old one plus
        b_j. *)
    Theorem equation_4_9 call how F next :
      In (call, Step how (Some F) (Some next)) (calls result) ->
      3 * offset I (called next) (entry next)
      <= offset I (called call) (entry call) + benefit (merger_graph I below above) (vertex call).
    Proof.
      intros (earlier & later & [_ Hprogress]%call_is_sound)%in_split. now inversion Hprogress.
    Qed.

    (** Headline. Lemma 4.8: MERGE's cover reaches the target, and costs at most (1 + 3^(1-k))·DL +
        k·c_max for every k ≥ 1. *)
    Theorem lemma_4_8 : P <= profit I (merged_cover result) /\
      forall k, (1 <= k)%Z -> cost I (merged_cover result) <= gap_bound I (DL lambda) k.
    Proof.
      destruct Hcorrect as (same & Hsame & Hbound & _). now replace result with same by congruence.
    Qed.
  End Merging.

  (** g(λ) is DL, by (4.2). *)
  Lemma line_is_dual_value lambda :
    0 <= lambda -> line I (cover (kolen I lambda At)) lambda == DL lambda.
  Proof.
    intros Hpaid%(equation_4_2 I Hnonnegative Hgreedy). cbv zeta in Hpaid.
    unfold line, dual_value, penalty in *. lra.
  Qed.

  (** At a threshold, [solve_at] merges such a pair, unless DL pays for Kolen's own cover. *)
  Lemma pair_at_threshold lambda : is_threshold I lambda ->
    let answer := kolen I lambda At in
    let covered := profit I (cover answer) in
    let below := if (P <? covered) && (0 <? lambda) then kolen I lambda Minus else answer in
    let above := if covered <? P then kolen I lambda Plus else answer in
    merging lambda below above \/
    below = answer /\ above = answer /\ P <= covered /\ cost I (cover answer) <= DL lambda.
  Proof.
    intros Hthreshold answer covered. unfold is_threshold in Hthreshold.
    fold answer covered in Hthreshold.
    pose proof (line_is_dual_value lambda ltac:(lra)) as Hline. unfold line in Hline.
    fold answer covered in Hline |- *.
    destruct (lt_spec P covered), (lt_spec covered P), (lt_spec 0 lambda); cbn [andb]; try lra.
    - left. split; [now constructor | fold covered; lra].
    - right. assert (Hzero : lambda == 0) by lra. rewrite Hzero in Hline at 1. repeat split; lra.
    - left. split; [now constructor | fold covered; lra].
    - right. assert (Hexact : covered == P) by lra. rewrite Hexact in Hline. repeat split; lra.
    - right. assert (Hexact : covered == P) by lra. rewrite Hexact in Hline. repeat split; lra.
  Qed.

  Hypothesis Hfree : nothing_fixed I.

  (** The two covers, mixed so as to cover P, cost no more than DL. *)
  Lemma merging_attains lambda below above :
    merging lambda below above -> exists x r, lp_solution I x r /\ lp_cost I x <= DL lambda.
  Proof.
    intros [Hpair%(neighbours_mergeable I Hgreedy Hnonnegative) Hbetween].
    pose proof (cost_of_consistent Hpair consistent_below) as Hbelow.
    pose proof (cost_of_consistent Hpair consistent_above) as Habove.
    rewrite waste_nil in Hbelow, Habove.
    set (low := profit I (cover below)) in *. set (high := profit I (cover above)) in *.
    assert (exists t, 0 <= t <= 1 /\ (1 - t) * low + t * high == P) as (t & Ht & Hmixed).
    { clear Hbelow Habove. destruct (Qlt_le_dec low high) as [Hless|Hsame]; [|exists 0; lra].
      exists ((P - low) / (high - low)).
      split; [split; [apply Qle_shift_div_l | apply Qle_shift_div_r] | field]; lra. }
    destruct (mixture_solves I (cover below) (cover above) t Hfree Ht) as (x & r & Hx & Hcost);
      [fold low high; lra|].
    exists x, r. split; [assumption|]. rewrite <- Hmixed in Hbelow, Habove.
    apply (Qmult_le_compat_r _ _ (1 - t)) in Hbelow; [|lra].
    apply (Qmult_le_compat_r _ _ t) in Habove; lra.
  Qed.

  (** The LP's optimum, and one cover that meets Theorem 4.1's upper bound for every k. *)
  Definition solves C LP :=
    lp_optimum I LP /\ feasible I C /\ forall k, (1 <= k)%Z -> cost I C <= gap_bound I LP k.
  Definition achieves run := solves (merged_cover (merged_of run)) (lp_value run).

  (** Headline. Any threshold gives the bound of Theorem 4.1, however it was found. *)
  Theorem solve_at_correct lambda :
    is_threshold I lambda -> exists run, solve_at I lambda = Some run /\ achieves run.
  Proof.
    intros Hthreshold. assert (Hlambda : 0 <= lambda) by (destruct Hthreshold; lra).
    pose proof (pair_at_threshold lambda Hthreshold) as Hcases. unfold solve_at. cbv zeta in *.
    set (below := if _ && _ then _ else _) in *. set (above := if _ <? P then _ else _) in *.
    assert (exists result, merge I below above = Some result /\
              within_bound I lambda (y_of (kolen I lambda At)) (merged_cover result) /\
              exists x r, lp_solution I x r /\ lp_cost I x <= DL lambda)
      as (result & -> & [Hreaches Hbound] & x & r & Hx & Hattained).
    { destruct Hcases as [Hmerging|(-> & -> & Hreaches & Hpaid)].
      - destruct (merge_ends _ _ _ Hmerging) as (result & Hresult). exists result.
        split; [assumption|]. split; [eapply lemma_4_8 | eapply merging_attains]; eassumption.
      - rewrite merge_with_itself. eexists. split; [reflexivity|].
        split; [now apply paid_is_within|].
        exists (x_of (cover (kolen I lambda At))), (r_of I (cover (kolen I lambda At))).
        rewrite cost_of_point. split; [|assumption]. apply feasible_point.
        split; [now apply all_allowed | assumption]. }
    eexists. split; [reflexivity|]. unfold achieves, solves, lp_optimum, lp_lower_bound, gap_bound.
    cbn [merged_of lp_value]. setoid_rewrite (line_is_dual_value lambda Hlambda).
    pose proof (weak_duality I _ _ (kolen_dual_feasible I Hnonnegative lambda Hlambda)) as Hweak.
    split; [split; [exact Hweak|] | split; [split; [now apply all_allowed|]|]; assumption].
    exists x, r. split; [assumption|]. apply Qle_antisym; [assumption | exact (Hweak x r Hx)].
  Qed.

  Hypothesis Hreachable : exists C, feasible I C.

  Lemma all_sets_reach : P <= profit I all_sets.
  Proof. destruct Hreachable as (C & _ & HC). now apply (Qle_trans _ _ _ HC), profit_monotone. Qed.

  (** Headline. A threshold exists, and the search by crossing lines finds one. *)
  Theorem threshold_exists : exists lambda, line_crossing I = Some lambda /\ is_threshold I lambda.
  Proof. exact (line_crossing_finds_threshold I Hnonnegative Hgreedy all_sets_reach). Qed.

  (** Headline. In greedy standard form, the whole algorithm returns the LP's optimum and a cover
      that meets Theorem 4.1's upper bound for every k ≥ 1. *)
  Theorem solve_correct : exists run, solve I = Some run /\ achieves run.
  Proof.
    unfold solve. pose proof all_sets_reach. destruct (lt_spec (profit I all_sets) P); [lra|].
    destruct threshold_exists as (lambda & -> & Hthreshold). now apply solve_at_correct.
  Qed.
End UpperBound.
