(** A threshold exists, and [line_crossing] finds one. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Lengths Sums Duality.
From PartialCover.Algorithm Require Import
  Numbers Counting Kolen DualUpdate ReverseDelete KolenOptimal Threshold.
Import ListNotations.

Lemma count_sublists test items : (count test (sublists items) <= 2 ^ length items)%nat.
Proof.
  unfold count. transitivity (length (sublists items)).
  - induction (sublists items) as [|first others IH]; simpl; [|destruct (test first); simpl]; lia.
  - induction items as [|first others IH]; simpl; rewrite ?length_app, ?length_map; lia.
Qed.

(** A stricter test that loses an item counts fewer. *)
Lemma count_less {A} (fewer more : A -> bool) items x :
  (forall z, fewer z = true -> more z = true) -> In x items -> fewer x = false -> more x = true ->
  (count fewer items < count more items)%nat.
Proof.
  intros Hsubset (before & after & ->)%in_split Hout Hin.
  assert (Hle : forall some, (count fewer some <= count more some)%nat).
  { unfold count. intros some. induction some as [|z some IH]; simpl; [lia|].
    specialize (Hsubset z). destruct (fewer z), (more z); simpl; lia. }
  pose proof (Hle before). pose proof (Hle after). unfold count in *.
  rewrite !filter_app, !length_app. simpl. rewrite Hout, Hin. simpl. lia.
Qed.

Section Crossing.
  Variable I : instance.
  Hypothesis Hnonnegative : nonnegative I.
  Hypothesis Hgreedy : greedy_standard_form I.
  Notation P := (target I).
  Notation best_at := (best_at I).
  Notation covers lambda s := (profit I (cover (kolen I lambda s))).

  (** λ - δ gives at most P and λ + δ at least P, or the target is reached for nothing. *)
  Definition is_threshold lambda :=
    lambda == 0 /\ P <= covers lambda At \/
    0 < lambda /\ covers lambda Minus <= P <= covers lambda Plus.

  (** A greater multiplier covers no less. *)
  Lemma best_monotone lambda lambda' C C' :
    best_at lambda C -> best_at lambda' C' -> lambda < lambda' -> profit I C <= profit I C'.
  Proof. intros HC HC' Hless. specialize (HC C'). specialize (HC' C). unfold penalty in *. nra. Qed.

  Lemma cost_of_free_sets : cost I (free_sets I) == 0.
  Proof. apply sum_zero. now intros j [_ Hfree%Qeq_bool_iff]%filter_In. Qed.

  Lemma free_sets_best : best_at 0 (free_sets I).
  Proof.
    intros D. pose proof (cost_nonneg I Hnonnegative D). unfold penalty. rewrite cost_of_free_sets.
    lra.
  Qed.

  (** At λ = 0 a best cover has only free sets, and Kolen keeps all of those. *)
  Lemma best_at_zero lambda C : lambda == 0 -> best_at lambda C -> profit I C <= covers lambda At.
  Proof.
    intros Hzero HC. apply (profit_monotone I Hnonnegative). intros j Hj Htaken.
    destruct (kolen_described I Hnonnegative lambda ltac:(lra))
      as [[(_ & Hbounds & Hloads) _] Hcover _].
    assert (Hfree : cost_of I j <= 0).
    { specialize (HC (free_sets I)). unfold penalty in HC. rewrite cost_of_free_sets, Hzero in HC.
      apply Qle_trans with (cost I C); [|lra]. apply term_le_sum; [|now apply filter_In].
      intros k []%filter_In. now apply Hnonnegative. }
    destruct (kept_or_dominated _ _ _ Hcover j) as [Hkept|(k & _ & _ & i & [Hi _] & _ & Hpays)].
    - split; [assumption|]. apply Qle_antisym; [auto|]. apply (Qle_trans _ _ _ Hfree), sum_nonneg.
      intros i []%filter_In. now apply Hbounds.
    - assumption.
    - specialize (Hbounds i Hi). rewrite Hzero in Hbounds at 3. lra.
  Qed.

  (** λ is a threshold if best covers lie on both sides of the target. *)
  Lemma threshold_between lambda C C' : 0 <= lambda -> best_at lambda C -> best_at lambda C' ->
    profit I C <= P <= profit I C' -> is_threshold lambda.
  Proof.
    intros Hlambda HC HC' Hbetween. destruct (Qlt_le_dec 0 lambda) as [Hpositive|Hzero].
    - right. pose proof (kolen_optimal_near I Hnonnegative Hgreedy lambda) as Hnear.
      destruct (small_witness (Hnear Minus Hpositive)) as (down & Hdown & Hbelow).
      destruct (small_witness (Hnear Plus Hlambda)) as (up & Hup & Habove).
      pose proof (best_monotone _ _ _ _ (Hbelow Hdown) HC).
      pose proof (best_monotone _ _ _ _ HC' (Habove Hup)). cbn [shifted] in *. lra.
    - left. pose proof (best_at_zero lambda C' ltac:(lra) HC'). lra.
  Qed.

  (** What the search keeps true of its two covers. *)
  Record brackets below above : Prop := {
    target_between : profit I below < P <= profit I above;
    below_is_best : exists lambda, 0 <= lambda /\ best_at lambda below;
    above_is_best : (exists lambda, best_at lambda above) \/ forall C, profit I C <= profit I above
  }.

  (** C comes strictly between the two, in the order of profit and then of cost. *)
  Definition inside below above C := (profit I below <? profit I C) &&
    ((profit I C <? profit I above) ||
      (profit I C <=? profit I above) && (cost I C <? cost I above)).

  Lemma inside_true below above C : inside below above C = true <-> profit I below < profit I C /\
    (profit I C < profit I above \/ profit I C <= profit I above /\ cost I C < cost I above).
  Proof.
    unfold inside. now rewrite andb_true_iff, orb_true_iff, andb_true_iff, !lt_true, Qle_bool_iff.
  Qed.

  (** How many covers the search may still meet. *)
  Definition room below above :=
    count (fun taken => inside below above (choice_of taken)) (sublists (sets I)).

  (** Replacing either cover by one between them rules that one out. *)
  Lemma room_shrinks below above C below' above' : inside below above C = true ->
    below' = C /\ above' = above \/ below' = below /\ above' = C ->
    (room below' above' < room below above)%nat.
  Proof.
    intros HC%inside_true Hnew. set (listed := choice_of (filter C (sets I))).
    assert (Hsame : forall j, In j (sets I) -> listed j = C j).
    { intros j Hj. apply eq_true_iff_eq. unfold listed. rewrite choice_of_true, filter_In. tauto. }
    assert (Hcost : cost I listed == cost I C)
      by (unfold cost; now rewrite (filter_ext_in _ _ _ Hsame)).
    assert (Hprofit : profit I listed == profit I C).
    { apply Qle_antisym; apply (profit_monotone I Hnonnegative); now intros j ->%Hsame. }
    apply (count_less _ _ _ (filter C (sets I))); fold listed.
    - intros taken. rewrite !inside_true. destruct Hnew as [[-> ->]|[-> ->]]; lra.
    - apply filter_in_sublists.
    - rewrite <- not_true_iff_false, inside_true. destruct Hnew as [[-> ->]|[-> ->]]; lra.
    - apply inside_true. lra.
  Qed.

  (** The search has found a threshold, or has ruled out this many of the covers that it had. *)
  Definition advanced had ruled_out state :=
    match state with
    | Found lambda => is_threshold lambda
    | Between below above => brackets below above /\ (room below above + ruled_out <= had)%nat
    end.

  Lemma lines_cross below above : profit I below < profit I above ->
    line I below (crossing I below above) == line I above (crossing I below above).
  Proof. intros Hless. unfold line, crossing. rewrite Qred_correct. field. lra. Qed.

  Lemma best_at_line lambda C : best_at lambda C <-> forall D, line I C lambda <= line I D lambda.
  Proof.
    unfold KolenOptimal.best_at, penalty, line. split; intros HC D; specialize (HC D); lra.
  Qed.

  (** A line that passes below the crossing has a slope between the two. *)
  Lemma better_is_inside below above lambda C : brackets below above ->
    line I below lambda == line I above lambda -> line I C lambda < line I below lambda ->
    inside below above C = true.
  Proof.
    intros [Hbetween (low & _ & Hbelow) Habove] Hcross Hbetter. unfold line in *. apply inside_true.
    assert (Hmore : profit I below < profit I C).
    { pose proof (Hbelow above) as Hfirst. specialize (Hbelow C). unfold penalty in *.
      assert (Hlow : low <= lambda) by (clear Hbelow Hbetter; nra). clear Hfirst Hcross. nra. }
    assert (Hno_more : profit I C <= profit I above).
    { destruct Habove as [(high & Habove)|Hall]; [|apply Hall].
      pose proof (Habove below) as Hlast. specialize (Habove C). unfold penalty in *.
      assert (Hhigh : lambda <= high) by (clear Habove Hbetter; nra). clear Hlast. nra. }
    split; [assumption|]. apply Qle_lteq in Hno_more as [Hless|Hequal]; [auto|].
    rewrite Hequal in *. lra.
  Qed.

  (** A probe finds a threshold, or rules out a cover. *)
  Lemma probe_advances below above :
    brackets below above -> advanced (room below above) 1 (probe I below above).
  Proof.
    intros Hbrackets. pose proof Hbrackets as [Hbetween Hbelow Habove].
    pose proof (lines_cross below above ltac:(lra)) as Hcross.
    unfold probe. set (lambda := crossing I below above) in *.
    assert (Hlambda : 0 <= lambda).
    { destruct Hbelow as (low & Hlow & Hbest). specialize (Hbest above). unfold penalty, line in *.
      nra. }
    pose proof (kolen_best I Hnonnegative Hgreedy lambda Hlambda) as HC. set (C := cover _) in *.
    destruct (le_spec (line I below lambda) (line I C lambda)) as [Hno_better|Hbetter].
    { apply (threshold_between lambda below above); try lra; apply best_at_line; intros D;
        pose proof (proj1 (best_at_line _ _) HC D); lra. }
    destruct (eq_spec (profit I C) P) as [Hexact|_].
    { apply (threshold_between lambda C C); (assumption || lra). }
    pose proof (better_is_inside below above lambda C Hbrackets Hcross Hbetter) as Hinside.
    destruct (lt_spec (profit I C) P); (split; [split; eauto; lra|]);
      rewrite Nat.add_1_r; apply (room_shrinks _ _ C); auto.
  Qed.

  Lemma probes_advance n : forall had ruled_out state,
    advanced had ruled_out state -> advanced had (ruled_out + 2 ^ n) (probes I n state).
  Proof.
    induction n as [|n IH]; intros had ruled_out [below above|lambda] Hstate; try exact Hstate.
    - destruct Hstate as [Hprobe%probe_advances Hroom]. cbn [probes].
      destruct (probe I below above); [|assumption]. split; [apply Hprobe | simpl in *; lia].
    - replace (ruled_out + 2 ^ S n)%nat with (ruled_out + 2 ^ n + 2 ^ n)%nat by (simpl; lia).
      apply IH, IH, Hstate.
  Qed.

  (** There are only 2^m covers to rule out. *)
  Theorem line_crossing_finds_threshold : P <= profit I all_sets ->
    exists lambda, line_crossing I = Some lambda /\ is_threshold lambda.
  Proof.
    intros Hreachable. unfold line_crossing.
    destruct (le_spec P (profit I (free_sets I))) as [Hfree|Hshort].
    - exists 0. split; [reflexivity|]. left.
      pose proof (best_at_zero 0 _ (Qeq_refl 0) free_sets_best). lra.
    - assert (Hstart : advanced (2 ^ set_count I) 0 (Between (free_sets I) all_sets)).
      { split; [split|].
        - lra.
        - exists 0. auto using Qle_refl, free_sets_best.
        - right. intros C. now apply profit_monotone.
        - rewrite Nat.add_0_r, <- (length_seq (set_count I) 0). apply count_sublists. }
      apply (probes_advance (S (set_count I))) in Hstart.
      destruct (probes I _ _) as [below above|lambda]; [|eauto].
      pose proof (Nat.pow_nonzero 2 (set_count I)). simpl in Hstart. lia.
  Qed.
End Crossing.
