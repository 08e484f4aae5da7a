(** The theorem: what the checker accepts is true. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec Duality Matrix.Balanced Checker.Numbers Checker.Tables.
From PartialCover Require Import Checker.Claims Checker.Meaning Checker.Index Checker.Covers.
From PartialCover Require Import Checker.Inequalities Checker.Duals Checker.Mixture Checker.AllK.
From PartialCover Require Import Checker.Ordering Checker.Cycle Checker.Evidence Checker.Check.

Lemma if_given_sound {A} (given : option A) test (P : A -> Prop) :
  if_given given test = true -> (forall x, test x = true -> P x) -> whenever given P.
Proof. intros Hpassed Hsound x ->. auto. Qed.

Lemma needing_sound {A} (given : option A) test :
  needing given test = true -> there_is given (fun x => test x = true).
Proof. destruct given as [x|]; [now exists x | discriminate]. Qed.

Lemma all_passed tests : forallb (fun passed => passed) tests = true ->
  fold_right (fun passed others => passed = true /\ others) True tests.
Proof. induction tests as [|[|] rest IH]; simpl; easy || auto. Qed.

Lemma same_sets_sound listed actual :
  same_sets listed actual = true -> forall j, In j listed <-> In j actual.
Proof.
  intros [[_ Hthere%all_among_incl]%andb_true_iff Hback%all_among_incl]%andb_true_iff j.
  split; auto.
Qed.

Section Claims.
  Variables (p : problem) (c : certificate).
  Local Notation I := (instance_of p).
  Local Notation t := (index_of p).
  Local Notation e := (evidence_of t c (proof_target p c t)).
  Hypothesis Ht : describes t I.

  Lemma no_budget : has_target p = true -> budget p = None.
  Proof. unfold has_target. now destruct (budget p). Qed.

  Lemma reachable C : allowed I C -> profit I C <= profit_without t (exclude p).
  Proof. intros HC%(allowed_iff Ht). exact (most_profit_in_case Ht _ _ HC). Qed.

  Lemma check_cover_sound :
    check_cover p c t = true -> whenever (claimed_cover c) (fun C => solution p (just C)).
  Proof.
    intros Hpassed C Hcover. unfold check_cover, solution in *. rewrite Hcover in Hpassed.
    apply andb_true_iff in Hpassed as [Hfeasible%(feasible_list_sound Ht) Hcheap].
    destruct (budget p) as [B|]; [|exact Hfeasible].
    split; [apply Hfeasible|]. rewrite <- (cost_of_list_eq Ht). now apply Qle_bool_iff.
  Qed.

  (** ** With a target *)

  Section Target.
    Hypothesis Htarget : has_target p = true.

    Lemma read_at_the_target : proof_target p c t = target I.
    Proof. unfold proof_target. now rewrite (no_budget Htarget). Qed.

    Lemma root_bound_is_dual DL : root_bound e = Some DL ->
      there_is (claimed_dual c) (fun d =>
        dual_bound t no_cuts (target I) (root t) d = Some DL).
    Proof.
      rewrite read_at_the_target. cbn [evidence_of root_bound].
      destruct (claimed_dual c) as [d|]; [now exists d | discriminate].
    Qed.

    Lemma root_bounds_lp DL : root_bound e = Some DL -> lp_lower_bound I DL.
    Proof. intros (d & _ & Hbound)%root_bound_is_dual. exact (dual_bounds_lp Ht _ _ Hbound). Qed.

    Lemma proves_for_feasible enough C : proves t e enough = true -> feasible I C ->
      exists L, enough L = true /\ L <= cost I C.
    Proof.
      rewrite read_at_the_target. intros Hproves [Hallowed Hreaches].
      exact (proves_sound Ht _ _ _ Hallowed Hreaches _ Hproves).
    Qed.

    Lemma check_prize_collecting_sound C : 1 <= alpha_of c ->
      check_prize_collecting p c t e C = true ->
      there_is (claimed_dual c) (fun d =>
        multiplier_preserving I (alpha_of c) (multiplier d) (just C)).
    Proof.
      intros Halpha [HC%(allowed_list_sound Ht) (d & Hd & Hpassed)%needing_sound]%andb_true_iff.
      apply needing_sound in Hpassed as (DL & (same & Hsame & Hbound)%root_bound_is_dual & Hle).
      replace same with d in Hbound by congruence. exists d. split; [exact Hd|].
      apply (dual_gives_2_1 Ht _ _ Hbound); trivial. apply Qle_bool_iff in Hle.
      now rewrite (cost_of_list_eq Ht), (profit_of_list_eq Ht), (all_profit_eq _ _ Ht) in Hle.
    Qed.
  End Target.

  (** What holds of DL holds of the number given as lp_bound, since that was found equal to it. *)
  Section LpBound.
    Hypothesis Hlp_bound : whenever (claimed_lp_bound c) (fun L => there_is (root_bound e) (Qeq L)).

    Lemma of_the_lp_bound (P : Q -> Prop) DL :
      root_bound e = Some DL -> (forall L, L == DL -> P L) -> the_lp_bound c P.
    Proof.
      intros HDL HP. unfold the_lp_bound. destruct (claimed_lp_bound c) as [L|].
      - destruct (Hlp_bound L eq_refl) as (same & Hsame & HL). apply HP. congruence.
      - exists DL. now apply HP.
    Qed.

    Lemma lp_covers_sound covers : has_target p = true ->
      needing (root_bound e) (fun DL => check_mixture t (goal p) DL covers) = true ->
      the_lp_bound c (lp_optimum I).
    Proof.
      intros Htarget (DL & HDL & Hmixture)%needing_sound. apply (of_the_lp_bound _ DL HDL).
      intros L HL. unfold lp_optimum, lp_lower_bound. setoid_rewrite HL.
      exact (check_mixture_sound Ht _ _ Hmixture (root_bounds_lp Htarget _ HDL)).
    Qed.

    Lemma check_merge_sound C : has_target p = true -> check_merge p t e C = true ->
      feasible I (just C) /\ the_lp_bound c (fun L =>
        lp_lower_bound I L /\ forall k, (1 <= k)%Z -> cost I (just C) <= gap_bound I L k).
    Proof.
      intros Htarget [HC%(feasible_list_sound Ht) (DL & HDL & Hall)%needing_sound]%andb_true_iff.
      split; [exact HC|]. apply (of_the_lp_bound _ DL HDL). intros L HL.
      apply (root_bounds_lp Htarget) in HDL. split.
      - intros x r. rewrite HL. apply HDL.
      - intros k Hk. unfold gap_bound. rewrite HL, <- (cost_of_list_eq Ht).
        exact (check_all_k_sound Ht _ _ _ Hall (lp_bounds_covers _ _ HDL _ HC) k Hk).
    Qed.
  End LpBound.

  (** ** With a budget *)

  (** More profit than is claimed reaches the target of the proofs, which cannot be afforded. *)
  Lemma check_upper_bound_sound most : most_profit p c t = Some most ->
    check_upper_bound p t e = true -> there_is (budget p) (fun B => upper_bound I B most).
  Proof.
    intros Hmost (B & HB & Hpassed)%needing_sound. exists B. split; [exact HB|].
    intros C [Hallowed Hcheap]. apply Qnot_lt_le. intros Hmore.
    assert (Hreaches : proof_target p c t <= profit I C).
    { unfold proof_target. rewrite HB, Hmost.
      apply next_above_least; [apply grid_positive | apply (profit_on_grid Ht) | exact Hmore]. }
    apply orb_true_iff in Hpassed as [Hshort%less_iff | Hproves].
    - apply reachable in Hallowed. cbn [evidence_of aim] in Hshort. lra.
    - destruct (proves_sound Ht _ _ _ Hallowed Hreaches _ Hproves) as (L & Hdear%less_iff & HL).
      lra.
  Qed.

  (** ** With either *)

  Hypothesis Hcover : whenever (claimed_cover c) (fun C => solution p (just C)).
  Hypothesis Hupper : whenever (most_profit p c t) (fun most =>
    there_is (budget p) (fun B => upper_bound I B most)).

  Lemma check_within_sound ratio :
    0 <= ratio -> check_within p c t e ratio = true -> the_cover c (within p ratio).
  Proof.
    intros Hsign (C & HC & Hpassed)%needing_sound. exists C. split; [exact HC|]. unfold within.
    destruct (has_target p) eqn:Htarget.
    - rewrite (no_budget Htarget). intros D HD.
      destruct (proves_for_feasible Htarget _ D Hpassed HD) as (L & Hle%Qle_bool_iff & HL).
      rewrite (cost_of_list_eq Ht) in Hle. nra.
    - apply needing_sound in Hpassed as (most & (B & -> & Hbound)%Hupper & Hle%Qle_bool_iff).
      intros D HD%Hbound. rewrite (profit_of_list_eq Ht) in Hle. lra.
  Qed.

  Lemma optimal_sound : check_status p c t e Optimal = true -> the_cover c (best p).
  Proof.
    intros (C & HC & Hwithin)%check_within_sound; [|lra]. exists C. split; [exact HC|].
    generalize (Hcover C HC). unfold within, solution, best in *.
    destruct (budget p); split; trivial; intros D HD%Hwithin; lra.
  Qed.

  Lemma bounded_sound : check_status p c t e Bounded = true -> the_cover c (solution p).
  Proof. intros (C & HC & _)%needing_sound. exists C. auto. Qed.

  Lemma infeasible_sound : check_status p c t e Infeasible = true -> no_solution p.
  Proof.
    unfold check_status, no_solution. destruct (budget p) as [B|]; intros Hless%less_iff C [HC Hle].
    - apply (allowed_iff Ht), (least_cost_in_case Ht) in HC. cbn [index_of root taken] in HC. lra.
    - apply reachable in HC. cbn [instance_of listed target] in Hle. lra.
  Qed.
End Claims.

(** Headline. If the checker accepts a certificate, then each claim that it makes is true. *)
Theorem checker_sound p c : accepts p c = true -> claims_hold p c.
Proof.
  intros Hall%all_passed. cbn [verdicts tests fold_right] in Hall.
  destruct Hall as (Ht%index_describes & Htarget & Hbudget & Hinclude & Hexclude & Hreachable
    & Hcover & Hcost & Hprofit & Horder & Hcycle & _ & Hlp_bound & Hlp_covers & Halpha & Hprize
    & Hmerge & _ & _ & Hlower & Hupper & Hratio & Hstatus & _).
  set (t := index_of p) in *. set (e := evidence_of t c _) in *.
  apply (check_cover_sound p c Ht) in Hcover.
  assert (Hone : 1 <= alpha_of c).
  { unfold alpha_of. destruct (claimed_alpha c); [|lra].
    now apply andb_true_iff in Halpha as [_ Hlarge%Qle_bool_iff]. }
  assert (Hequal : whenever (claimed_lp_bound c) (fun L => there_is (root_bound e) (Qeq L))).
  { apply (if_given_sound _ _ _ Hlp_bound).
    intros L [_ (DL & HDL & HL%Qeq_bool_eq)%needing_sound]%andb_true_iff. now exists DL. }
  assert (Hmost : whenever (most_profit p c t) (fun most =>
    there_is (budget p) (fun B => upper_bound (instance_of p) B most))).
  { intros most Hmost. rewrite Hmost in Hupper. apply andb_true_iff in Hupper as [_ Hupper].
    exact (check_upper_bound_sound p c Ht most Hmost Hupper). }
  constructor.
  - exact (none_negative _ _ Ht).
  - apply (if_given_sound _ _ _ Htarget). now intros P [_ HP%Qeq_bool_eq]%andb_true_iff.
  - apply (if_given_sound _ _ _ Hbudget).
    intros B (actual & Hactual & HB%Qeq_bool_eq)%needing_sound. now exists actual.
  - apply (if_given_sound _ _ _ Hinclude). intros listed. apply same_sets_sound.
  - apply (if_given_sound _ _ _ Hexclude). intros listed. apply same_sets_sound.
  - apply (if_given_sound _ _ _ Hreachable). intros most Hsame%Qeq_bool_eq. split.
    + now rewrite <- (profit_without_eq Ht).
    + intros C. rewrite <- Hsame. now apply reachable.
  - exact Hcover.
  - apply (if_given_sound _ _ _ Hcost). intros x (C & HC & Hx%Qeq_bool_eq)%needing_sound.
    exists C. now rewrite <- (cost_of_list_eq Ht).
  - apply (if_given_sound _ _ _ Hprofit). intros x (C & HC & Hx%Qeq_bool_eq)%needing_sound.
    exists C. now rewrite <- (profit_of_list_eq Ht).
  - apply (if_given_sound _ _ _ Horder). intros [rows columns] Hgreedy%(check_order_sound Ht).
    eauto using greedy_order_balanced.
  - exact (if_given_sound _ _ _ Hcycle (check_cycle_sound Ht)).
  - apply (if_given_sound _ _ _ Hlp_bound).
    intros L [Hhas (DL & HDL & HL%Qeq_bool_eq)%needing_sound]%andb_true_iff x r.
    rewrite HL. now apply (root_bounds_lp p c Ht).
  - apply (if_given_sound _ _ _ Hlp_covers). intros covers [Hhas Hpassed]%andb_true_iff.
    now apply (lp_covers_sound p c Ht Hequal covers).
  - exact Hone.
  - apply (if_given_sound _ _ _ Hprize). intros C [Hhas Hpassed]%andb_true_iff.
    now apply check_prize_collecting_sound.
  - apply (if_given_sound _ _ _ Hmerge). intros C [Hhas Hpassed]%andb_true_iff.
    now apply check_merge_sound.
  - apply (if_given_sound _ _ _ Hlower).
    intros L [[_ Hhas]%andb_true_iff Hproves]%andb_true_iff C HC.
    destruct (proves_for_feasible p c Ht Hhas _ C Hproves HC) as (proved & HL%Qle_bool_iff & Hle).
    lra.
  - intros most Hgiven. apply Hmost. unfold most_profit. now rewrite Hgiven.
  - apply (if_given_sound _ _ _ Hratio). intros ratio [Hlarge%Qle_bool_iff Hpassed]%andb_true_iff.
    split; [exact Hlarge|]. apply check_within_sound; trivial. lra.
  - apply (if_given_sound _ _ _ Hstatus). intros [| |].
    + now apply optimal_sound.
    + now apply bounded_sound.
    + now apply infeasible_sound.
Qed.
