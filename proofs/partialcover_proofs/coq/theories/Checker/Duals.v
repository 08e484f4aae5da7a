(** A dual is a sum of rows and cuts that fits under the costs and the penalties. It bounds every
    point in its case. *)

From Coq Require Import List Bool Nnat ZArith QArith Lqa.
From PartialCover Require Import Spec Sums Duality Checker.Numbers Checker.Tables Checker.Claims.
From PartialCover Require Import Checker.Index Checker.Covers Checker.Inequalities Checker.Cuts.

(** The bound for the target P, if the dual is feasible. It need not fit a set that is fixed. *)
Definition dual_bound t cuts (P : Q) (here : case) (d : dual) : option Q :=
  let e := combined t cuts (weights d) in
  let loads := group (on_sets e) in let paid := group (on_elements e) in
  let is_taken := marks (taken here) in let is_dropped := marks (dropped here) in
  let unpaid j := if marked is_taken j then cost_at t j - entry_in loads j else 0 in
  let fits j := marked is_taken j || marked is_dropped j || (entry_in loads j <=? cost_at t j) in
  if legal t cuts (weights d) && (0 <=? multiplier d) && forallb fits (set_ids t) &&
     forallb (fun i => entry_in paid i <=? profit_at t i * multiplier d) (element_ids t)
  then Some (Qred (right_side e + total unpaid (set_ids t) - multiplier d * (all_profit t - P)))
  else None.

Section Duals.
  Context {t : index} {I : instance} (Ht : describes t I).

  (** Weak duality, with the row of the target moved into the objective. *)
  Lemma dual_bounds_points cuts P here d L x r :
    dual_bound t cuts P here d = Some L ->
    (forall j, In j (sets I) -> 0 <= x j) -> rows_hold I x r -> cuts_hold I x r cuts ->
    (forall j, In j (taken here) -> x (N.to_nat j) == 1) ->
    (forall j, In j (dropped here) -> x (N.to_nat j) == 0) ->
    0 <= multiplier d /\
    L + multiplier d * (total_profit I - P)
      <= lp_cost I x + multiplier d * sum (fun i => profit_of I i * r i) (elements I).
  Proof.
    unfold dual_bound. set (e := combined t cuts (weights d)). cbv zeta.
    set (unpaid := fun j : N => if marked (marks (taken here)) j then _ else 0).
    destruct (_ && _) eqn:Hchecks; [|discriminate]. rewrite !andb_true_iff, Qle_bool_iff in Hchecks.
    destruct Hchecks as [[[Hlegal Hsign] Hfits] Hpaid].
    intros HL%(f_equal (fun bound => match bound with Some value => value | None => 0 end)).
    intros Hx Hrows Hcuts Htaken Hdropped. split; [exact Hsign|].
    assert (Hsum : holds I x r e) by now apply combined_holds.
    assert (Hsets : dot (on_sets e) x (sets I) + total unpaid (set_ids t) <= lp_cost I x).
    { unfold dot. rewrite total_eq, (set_ids_eq _ _ Ht), sum_map, <- sum_plus.
      apply sum_le. intros j Hj. generalize (for_all_sets Ht _ Hfits j Hj). unfold unpaid.
      specialize (Htaken (N.of_nat j)). specialize (Hdropped (N.of_nat j)).
      rewrite <- among_iff, Nat2N.id in Htaken, Hdropped.
      rewrite !marked_marks, (cost_at_eq _ _ Ht).
      destruct (among (taken here) _); [|destruct (among (dropped here) _)]; simpl.
      - rewrite entry_in_group, Htaken by reflexivity. lra.
      - rewrite Hdropped by reflexivity. lra.
      - rewrite Qle_bool_iff, entry_in_group. specialize (Hx j Hj). nra. }
    assert (Helements : dot (on_elements e) r (elements I)
      <= multiplier d * sum (fun i => profit_of I i * r i) (elements I)).
    { rewrite <- sum_scale. apply sum_le. intros i Hi.
      generalize (for_all_elements Ht _ Hpaid i Hi).
      rewrite Qle_bool_iff, entry_in_group, (profit_at_eq _ _ Ht). destruct (Hrows i Hi). nra. }
    unfold holds in Hsum. rewrite <- HL, Qred_correct, (all_profit_eq _ _ Ht). lra.
  Qed.

  Theorem dual_bounds_choices cuts P here d L C :
    dual_bound t cuts P here d = Some L -> cuts_hold I (x_of C) (r_of I C) cuts -> in_case here C ->
    0 <= multiplier d /\ L + multiplier d * (profit I C - P) <= cost I C.
  Proof.
    intros Hbound Hcuts [Htaken Hdropped].
    destruct (dual_bounds_points _ _ _ _ _ (x_of C) (r_of I C) Hbound) as [Hsign Hle]; trivial.
    - intros j _. apply indicator_nonneg.
    - apply choice_meets_rows.
    - intros j Hj. unfold x_of. now rewrite Htaken.
    - intros j Hj. unfold x_of. now rewrite Hdropped.
    - rewrite cost_of_point, left_out_by_point in Hle. lra.
  Qed.

  Variables (d : dual) (DL : Q).
  Hypothesis Hbound : dual_bound t no_cuts (target I) (root t) d = Some DL.

  Theorem dual_bounds_lp : lp_lower_bound I DL.
  Proof.
    intros x r (Hx & Hrows & Hleft_out & Hincluded & Hexcluded).
    rewrite (included_eq _ _ Ht) in Hincluded. rewrite (excluded_eq _ _ Ht) in Hexcluded.
    destruct (dual_bounds_points _ _ _ _ _ x r Hbound) as [Hsign Hle];
      auto using no_cuts_hold, in_map.
    nra.
  Qed.

  (** DL + λ(p(U) - P) is at most the prize-collecting optimum, which gives (2.1). *)
  Theorem dual_gives_2_1 alpha C : 1 <= alpha -> allowed I C ->
    cost I C + alpha * penalty I (multiplier d) C
      <= alpha * (DL + multiplier d * (total_profit I - target I)) ->
    multiplier_preserving I alpha (multiplier d) C.
  Proof.
    intros Halpha HC Hle. split; [exact HC|]. intros D HD%(allowed_iff Ht).
    destruct (dual_bounds_choices _ _ _ _ _ D Hbound (no_cuts_hold _ _ _) HD) as [_ Hother].
    apply (Qle_trans _ _ _ Hle), Qmult_le_l; unfold penalty; lra.
  Qed.
End Duals.
