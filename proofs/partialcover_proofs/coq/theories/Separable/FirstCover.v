(** When each row is a run of consecutive sets, the first cover that MERGE finds costs at most
    DL + c_max. *)

From Coq Require Import List Bool Permutation ZArith QArith Sorted Lia Lqa.
From PartialCover Require Import Spec Sums Duality Matrix.Lists.
From PartialCover.Algorithm Require Import
  Numbers Counting Kolen MergerGraph Merge Sorting Forest Arcs Branchings Selection Accounts Calls
  MergeBound Threshold Solver UpperBound.
From PartialCover.Separable Require Import Caterpillar Flips.
Import ListNotations.

Lemma sorted_before {A} (R : A -> A -> Prop) earlier c later :
  StronglySorted R (earlier ++ c :: later) -> forall a, In a earlier -> R a c.
Proof.
  induction earlier as [|first earlier IH]; [easy|].
  intros [Hsorted Hfirst]%StronglySorted_inv a [<-|Ha]; [|auto].
  rewrite Forall_forall in Hfirst. apply Hfirst, in_elt.
Qed.

Lemma NoDup_prefix {A} (items later : list A) : NoDup (items ++ later) -> NoDup items.
Proof.
  induction later as [|a later IH]; [now rewrite app_nil_r | now intros ?%NoDup_remove_1%IH].
Qed.

Section FirstCover.
  Context {I : instance} (Hconsecutive : consecutive I).
  Hypothesis Hgreedy : greedy_standard_form I.
  Hypothesis Hnonnegative : nonnegative I.
  Notation P := (target I).

  Section Merging.
    Context {lambda below above} (Hmerging : merging I lambda below above).
    Notation y := (y_of (kolen I lambda At)).
    Notation G := (merger_graph I below above).
    Notation consistent := (consistent I below above).
    Notation ready := (ready I below above [] Increase).
    Notation cheap F := (cost I F <= dual_value I lambda y + c_max I).
    Let Hpair := neighbours_mergeable I Hgreedy Hnonnegative _ _ _ (proj1 Hmerging).
    Let Hlambda := merging_positive I _ _ _ Hmerging.
    Let Hforest := merger_graph_forest I Hpair.

    Lemma cheap_within_benefit j D F :
      ready j D -> consistent [j] F -> profit I F <= P + benefit G j -> cheap F.
    Proof.
      intros Hwaste%(waste_of_split Hpair)
        HF%(cost_of_consistent Hpair) Hexcess.
      rewrite waste_nil in Hwaste. pose proof Hlambda. nra.
    Qed.

    (** D has j but none of its children. If those that F has are below some other child, then F
        has no element that pays twice. *)
    Lemma no_overlap j high D F : consistent [] D -> D j = true -> consistent [j] F ->
      (forall k, (j < k)%nat -> F k = D k) -> In high (children G j) ->
      (forall c, In c (children G j) -> F c = true -> (c < high)%nat) ->
      forall i, 0 < y i -> at_most_once I F i.
    Proof.
      intros HD Hj HF Habove Hhigh Hlower i Hpays.
      enough (Hnot : forall u v,
                has I i u -> has I i v -> F u = true -> F v = true -> ~ (v < u)%nat)
        by (intros u v ? ? ? ?; apply Nat.le_antisymm; apply Nat.nlt_ge; auto).
      intros u v Hiu Hiv Hu Hv Horder. assert (Harc : arc I below above u v = true)
        by (apply (paying_on_arc I _ _ _ _ Hpair i); eauto using consistent_within).
      destruct (both_ends _ _ HF u v Harc Hu Hv) as [[<-|[]]|[<-|[]]].
      - apply (in_children I Hpair) in Harc.
        apply (lower_child_shares_nothing Hconsecutive Hgreedy Hnonnegative (proj1 Hmerging)
                 j v high i); auto.
      - rewrite Habove in Hu by assumption. now destruct (both_ends _ _ HD u j).
    Qed.

    (** Of several children that were flipped, the highest is a leaf. F is short without it, and DL
        pays for the rest. *)
    Lemma cheap_after_several j tops D F one other : consistent [] D ->
      flipped I below above j tops (add j D) F -> incl tops (children G j) ->
      In one tops -> In other tops -> one <> other ->
      (forall c, In c tops -> 0 < delta I G c D /\ profit I F <= P + delta I G c D) -> cheap F.
    Proof.
      intros HD [HF Habove Hchildren _] Htops Hone Hother Hdiffer Hlarge.
      pose proof (child_lower G Hforest j) as Hunder.
      destruct (least_item (fun c => j - c)%nat tops) as (high & Hhigh & Hleast); [now intros ->|].
      assert (Hhighest : forall c, In c tops -> (c <= high)%nat).
      { intros c Hc. specialize (Hleast c Hc). apply Htops, Hunder in Hc. lia. }
      pose proof (Htops _ Hhigh) as Hchild.
      pose proof (child_is_vertex Hpair _ _ Hchild) as Hvertex.
      assert (Hleaf : children G high = []).
      { pose proof (Hhighest _ Hone). pose proof (Hhighest _ Hother).
        apply (higher_child_is_leaf Hconsecutive Hgreedy Hnonnegative (proj1 Hmerging) j
                 (Nat.min one other)); [apply Nat.min_case; auto | assumption | lia]. }
      destruct (Hlarge _ Hhigh) as [Hgains Hexcess].
      rewrite (delta_of_leaf Hpair high D Hvertex Hleaf) in Hgains, Hexcess.
      pose proof (benefit_nonneg (below := below) (above := above) Hnonnegative high) as Hbenefit.
      destruct (D high) eqn:Hnew; [lra|]. assert (Hj : D j = true).
      { destruct (one_end _ _ HD j high); [now apply (in_children I Hpair) | easy | congruence]. }
      assert (Hhas : forall c, In c (children G j) -> F c = choice_of tops c).
      { intros c Hc. rewrite (Hchildren c Hc), add_other by (apply Hunder in Hc; lia).
        destruct (D c) eqn:Hboth; [|apply xorb_false_l]. apply (in_children I Hpair) in Hc.
        now destruct (both_ends _ _ HD j c). }
      assert (HFhigh : F high = true) by (rewrite Hhas; [apply choice_of_true|]; assumption).
      destruct (flip_child Hpair (split := []) ltac:(easy) Hchild HF) as [Hshort _];
        [rewrite Habove; [apply add_true|]; auto|].
      assert (Hsame : forall k, k <> high -> flip G high F k = F k)
        by (intros k; now apply (flip_of_leaf Hpair)).
      pose proof (cost_of_leaf_flip Hpair Hnonnegative high F Hvertex Hleaf) as Hcost.
      pose proof (profit_flip Hpair Hnonnegative Hlambda HF Hshort) as Hprofit.
      rewrite (delta_of_leaf Hpair high F Hvertex Hleaf), HFhigh in Hprofit.
      enough (Hpaid : cost I (flip G high F)
                      <= dual_value I lambda y + lambda * (profit I (flip G high F) - P))
        by (clear - Hpaid Hprofit Hcost Hexcess Hlambda; pose proof Hlambda; nra).
      apply (cost_without_overlap Hpair [j]), (no_overlap j high D); trivial.
      - intros k Hk. apply Hunder in Hchild. rewrite Hsame, Habove, add_other by lia. reflexivity.
      - intros c Hc. destruct (Nat.eq_dec c high) as [->|Hlower].
        + now rewrite (flip_inside G Hforest), HFhigh by constructor.
        + rewrite Hsame, Hhas by assumption. intros Hflipped%choice_of_true%Hhighest. lia.
    Qed.

    (** Lines 6-9, when lines 2 and 4 have not returned. *)
    Lemma cheap_at_split j D c before after : ready j D -> profit I (add j D) < P ->
      (forall c, In c (children G j) -> profit I D + delta I G c D <= P) ->
      flip_until G (fun D => P <=? profit I D) (sorted_by (fun c => - delta I G c D) (children G j))
        (add j D) = Some (c, before, after) -> P <= profit I after -> cheap after.
    Proof.
      intros Hready Hshort Hsmall Hloop Hreaches.
      apply flip_until_flips in Hloop as (earlier & later & Hwaiting & -> & Hbefore);
        [|now destruct (le_spec P (profit I (add j D))); [lra|]].
      set (key c := - delta I G c D) in Hwaiting.
      pose proof (sorted_by_permutation key (children G j)) as Hsame.
      pose proof (larger_first key (fun c => delta I G c D) (children G j) (fun _ => Qeq_refl _))
        as Hsorted.
      rewrite Hwaiting in Hsame, Hsorted. rewrite <- app_assoc in Hsorted.
      assert (Hdistinct : NoDup (earlier ++ [c]))
        by (apply (NoDup_prefix _ later); rewrite <- Hsame; apply Hforest).
      assert (Htops : incl (earlier ++ [c]) (children G j))
        by (intros k Hk; rewrite Hsame; auto using in_or_app).
      assert (Hflips : forall tops, NoDup tops -> incl tops (children G j) ->
                flipped I below above j tops (add j D) (flips G tops (add j D))).
      { intros tops ? ?. apply (flips_flipped Hpair); trivial;
          [apply consistent_add; apply Hready | apply add_true; auto]. }
      pose proof (Hflips _ Hdistinct Htops) as Hafter. pose proof (Htops c (in_elt _ _ _)) as Hc.
      pose proof (flipped_profit _ _ _ _ Hafter) as Hprofit.
      rewrite sum_app, Qplus_assoc, <- (flipped_profit _ _ _ _
        (Hflips _ (NoDup_prefix _ _ Hdistinct) (proj1 (incl_app_inv _ _ Htops)))) in Hprofit.
      cbn [sum fold_right] in Hprofit. rewrite (delta_add_parent I G Hforest j c D Hc) in Hprofit.
      destruct (le_spec P (profit I (flips G earlier (add j D)))) as [|Hstill]; [discriminate|].
      destruct earlier as [|first earlier].
      - apply (cheap_within_benefit j D); [assumption | apply Hafter|]. specialize (Hsmall c Hc).
        pose proof (profit_add Hpair Hnonnegative Hlambda Hready).
        pose proof (benefit_nonneg (below := below) (above := above) Hnonnegative j).
        change (flips G [] (add j D)) with (add j D) in Hprofit. destruct (D j); lra.
      - apply (cheap_after_several j _ D _ first c (entry_consistent _ _ _ _ Hready) Hafter Htops);
          [apply in_eq | apply in_elt | |].
        + intros ->. apply NoDup_cons_iff in Hdistinct as [Hnew _]. apply Hnew, in_elt.
        + intros k [Hk%(sorted_before _ _ _ _ Hsorted)|[<-|[]]]%in_app_iff; lra.
    Qed.

    Lemma increase_is_cheap j D done : ready j D -> increase I G j D = Some done ->
      (exists c, ready c D /\ done = Step Descend None (Some (Request Increase c D))) \/
      exists F, found done = Some F /\ cheap F.
    Proof.
      intros Hready Hdone.
      assert (Hprogress : progress I below above [] Increase j D done).
      { destruct (increase_progress Hpair Hnonnegative Hlambda _ _ _ Hready) as (same & ? & ?).
        congruence. }
      pose proof (profit_add Hpair Hnonnegative Hlambda Hready) as Hadded. unfold increase in Hdone.
      destruct (negb (D j) && _) eqn:Hline2; [|destruct (find _ _) as [c|] eqn:Hline4].
      - injection Hdone as <-. inversion Hprogress as [how F _ [HF [_ Hexcess]]| |].
        right. eexists. split; [reflexivity | now apply (cheap_within_benefit j D)].
      - injection Hdone as <-. inversion Hprogress. eauto.
      - destruct (flip_until _ _ _ _) as [[[c before] after]|] eqn:Hloop; [|discriminate].
        assert (Hfound : found done = Some after).
        { injection Hdone as <-. unfold after_split. now destruct (_ =? _); [|destruct (_ <? _)]. }
        right. exists after. split; [assumption|]. apply (cheap_at_split j D c before); trivial.
        + destruct Hready as [_ _ _ [Hoffset _]]. unfold offset in Hoffset. cbn [toward] in Hoffset.
          destruct (D j), (le_spec P (profit I D + benefit G j)); (discriminate || lra).
        + intros k Hstays%(find_none _ _ Hline4).
          destruct (lt_spec P (profit I D + delta I G k D)); [discriminate | lra].
        + destruct Hprogress as [how F _ HF| |how F ? ? ? _ HF]; inversion Hfound; subst; apply HF.
    Qed.

    Lemma calls_find_cheap limit : forall j D made, ready j D ->
      make_calls I G limit (Some (Request Increase j D)) = Some made ->
      exists F, In F (covers_found made) /\ cheap F.
    Proof.
      induction limit as [|limit IH]; [discriminate|]. intros j D made Hready.
      cbn [make_calls perform called vertex entry].
      destruct (increase I G j D) as [done|] eqn:Hdone; [|discriminate].
      destruct (make_calls I G limit _) as [later|] eqn:Hlater; intros [= <-].
      destruct (increase_is_cheap j D done Hready Hdone) as [(c & Hc & ->)|(F & Hfound & HF)].
      - exact (IH c D later Hc Hlater).
      - exists F. cbn [covers_found flat_map]. rewrite Hfound. split; [apply in_eq | assumption].
    Qed.

    Lemma merge_is_cheap result : merge I below above = Some result -> cheap (merged_cover result).
    Proof.
      pose proof (proj2 Hmerging) as Hbetween. unfold merge.
      rewrite (roots_lead_above Hpair Hnonnegative Hlambda) in Hbetween.
      destruct (flip_roots_stops Hpair Hnonnegative Hlambda _ (roots_apart G Hforest) (incl_refl _)
                  _ consistent_below Hbetween) as (D & HD & [[-> Hexact]|(root & -> & Hready)]).
      - replace (make_calls _ _ _ _) with (Some (@nil (request * step)))
          by now destruct (set_count I).
        intros [= <-]. apply (cost_of_consistent Hpair) in HD.
        rewrite waste_nil, Hexact in HD. pose proof (proj1 (c_max_bounds I)).
        simpl merged_cover. lra.
      - destruct (make_calls _ _ _ _) as [made|] eqn:Hmade; intros [= <-].
        destruct (calls_find_cheap _ _ _ _ Hready Hmade) as (F & Hfound & HF).
        exact (Qle_trans _ _ _ (proj2 (cheapest_is_least I _ D F Hfound)) HF).
    Qed.
  End Merging.

  Theorem solve_is_cheap run : (exists C, feasible I C) -> solve I = Some run ->
    cost I (merged_cover (merged_of run)) <= lp_value run + c_max I.
  Proof.
    intros Hreachable. unfold solve. destruct (_ <? _); [discriminate|].
    destruct (threshold_exists I Hnonnegative Hgreedy Hreachable) as (lambda & -> & Hthreshold).
    pose proof (pair_at_threshold I Hnonnegative Hgreedy lambda Hthreshold) as Hcases.
    unfold solve_at. cbv zeta in *.
    destruct (merge I _ _) as [result|] eqn:Hresult; [|discriminate].
    pose proof (line_is_dual_value I Hnonnegative Hgreedy lambda) as Hline.
    set (LP := line _ _ _) in *. intros [= <-]. cbn [merged_of lp_value].
    rewrite Hline by (destruct Hthreshold; lra).
    destruct Hcases as [Hmerging|(Hbelow & Habove & _ & Hpaid)].
    - exact (merge_is_cheap Hmerging _ Hresult).
    - rewrite Hbelow, Habove, merge_with_itself in Hresult. pose proof (proj1 (c_max_bounds I)).
      replace (merged_cover result) with (cover (kolen I lambda At)) by now inversion Hresult. lra.
  Qed.
End FirstCover.
