(** A dual is a sum of rows and cuts that fits under the costs and the penalties. It bounds every
    point in its case. *)

From Coq Require Import List Bool Nnat ZArith QArith Lqa.
From PartialCover Require Import Spec Sums Duality Checker.Numbers Checker.Tables Checker.Claims.
From PartialCover Require Import Checker.Index Checker.Covers Checker.Inequalities Checker.Cuts.
From PartialCover Require Import Checker.Leaves.
Import ListNotations.

(** The bound for the target P, if the dual is feasible. *)
Definition dual_bound t cuts (P : Q) (here : case) (d : dual) : option Q :=
  if 0 <=? multiplier d
  then option_map (fun value => Qred (value - multiplier d * (all_profit t - P)))
    (leaf_value t cuts (cost_at t) (fun i => multiplier d * profit_at t i) here (weights d))
  else None.

(** The bounds at the leaves of a tree. A case that cannot reach the target has none. *)
Fixpoint leaf_bounds t cuts (P : Q) (leaves : list (case * bound)) : option (list Q) :=
  match leaves with
  | [] => Some []
  | (here, Unreachable) :: rest =>
    if profit_without t (dropped here) <? P then leaf_bounds t cuts P rest else None
  | (here, Dual d) :: rest =>
    match dual_bound t cuts P here d with
    | Some L => option_map (cons L) (leaf_bounds t cuts P rest)
    | None => None
    end
  end.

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
    unfold dual_bound. destruct (0 <=? multiplier d) eqn:Hsign; [|discriminate].
    destruct (leaf_value _ _ _ _ _ _) as [value|] eqn:Hvalue; [|discriminate].
    intros HL%(f_equal (fun found => match found with Some L => L | None => 0 end)).
    intros Hx Hrows Hcuts Htaken Hdropped. apply Qle_bool_iff in Hsign. split; [exact Hsign|].
    destruct (none_negative _ _ Ht) as [Hprofits Hcosts].
    apply (leaf_value_sound Ht x r) in Hvalue; trivial.
    - rewrite <- HL. cbn [option_map]. rewrite Qred_correct, (all_profit_eq _ _ Ht), <- sum_scale.
      apply (Qle_trans _ value); [lra|]. apply (Qle_trans _ _ _ Hvalue).
      apply Qplus_le_compat; apply sum_le; intros k _;
        rewrite ?(cost_at_eq _ _ Ht), ?(profit_at_eq _ _ Ht); lra.
    - intros j. rewrite (cost_at_eq _ _ Ht). apply Hcosts.
    - intros i Hi%Hprofits. rewrite (profit_at_eq _ _ Ht). nra.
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

  Section Reaching.
    Variables (cuts : pool) (P : Q) (C : choice).
    Hypotheses (Hcuts : cuts_hold I (x_of C) (r_of I C) cuts) (Hreaches : P <= profit I C).

    Lemma dual_bounds_cost here d L :
      dual_bound t cuts P here d = Some L -> in_case here C -> L <= cost I C.
    Proof. intros Hbound HC. destruct (dual_bounds_choices _ _ _ _ _ C Hbound Hcuts HC). nra. Qed.

    Theorem leaf_bounds_sound leaves bounds : leaf_bounds t cuts P leaves = Some bounds ->
      Exists (fun leaf => in_case (fst leaf) C) leaves -> Exists (fun L => L <= cost I C) bounds.
    Proof.
      revert bounds. induction leaves as [|[here [d|]] rest IH]; intros bounds;
        cbn [leaf_bounds]; rewrite ?Exists_nil, ?Exists_cons; [easy | |].
      - destruct (dual_bound t cuts P here d) as [L|] eqn:Hbound; [|discriminate].
        destruct (leaf_bounds t cuts P rest) as [others|]; [|discriminate].
        intros [= <-] [HC|HC]; eauto using dual_bounds_cost.
      - destruct (_ <? P) eqn:Hshort; [|discriminate]. intros Hrest [HC|HC]; [|eauto].
        apply less_iff in Hshort. apply (most_profit_in_case Ht here) in HC. lra.
    Qed.
  End Reaching.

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
