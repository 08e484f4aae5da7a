(** What [reverse_delete] computes, and why the greedy dual pays for it exactly: (4.2). *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums Duality.
From PartialCover.Algorithm Require Import Numbers Counting Kolen DualUpdate.

Section ReverseDelete.
  Variable I : instance.
  Implicit Types (y : nat -> Q) (C : choice).

  (** Definition 4.2, for a dual of rationals. *)
  Definition dominates_in y high low :=
    (low < high)%nat /\ exists i, has I i high /\ has I i low /\ 0 < y i.

  (** C is what reverse delete leaves of the tight sets. *)
  Record pruned y C : Prop := {
    kept_tight : forall j, C j = true -> tight I y j;
    kept_or_dominated : forall j, tight I y j ->
      C j = true \/ exists k, C k = true /\ dominates_in y k j;
    kept_undominated : forall j k, C j = true -> C k = true -> ~ dominates_in y k j
  }.

  (** The test [above_zero] tells which y_i are positive. *)
  Definition same_signs (pairs : nat -> perturbed) y :=
    forall i, In i (elements I) -> above_zero (pairs i) = true <-> 0 < y i.

  Lemma dominates_meaning pairs y high low : same_signs pairs y -> In high (sets I) ->
    dominates I pairs high low = true <-> dominates_in y high low.
  Proof.
    intros Hsigns Hhigh. unfold dominates, dominates_in, has, column.
    rewrite andb_true_iff, Nat.ltb_lt, existsb_exists.
    split; intros [Horder (i & Hi)]; (split; [assumption|]); exists i; specialize (Hsigns i);
      assert (Hlow : In low (sets I)) by (rewrite in_sets in *; lia);
      rewrite filter_In, andb_true_iff in *; tauto.
  Qed.

  (** A tight set is kept exactly when no kept set dominates it. *)
  Lemma reverse_delete_keeps pairs is_tight n : forall first j,
    let kept := reverse_delete I pairs (filter is_tight (seq first n)) in
    In j kept <-> In j (filter is_tight (seq first n)) /\
                  existsb (fun k => dominates I pairs k j) kept = false.
  Proof.
    induction n as [|n IH]; intros first j; simpl; [tauto|].
    specialize (IH (S first) j). cbv zeta in IH. destruct (is_tight first); simpl; [|exact IH].
    set (later := filter is_tight _) in *. set (kept := reverse_delete I pairs later) in *.
    assert (Hlowest : first = j \/ In j later -> dominates I pairs first j = false).
    { intros Hj. apply andb_false_intro1, Nat.ltb_ge.
      destruct Hj as [->|[Hj%in_seq _]%filter_In]; lia. }
    destruct (existsb (fun k => dominates I pairs k first) kept) eqn:Hfirst; simpl;
      rewrite ?orb_false_iff; intuition (subst; congruence).
  Qed.

  (** So [reverse_delete] prunes, if its tests are those of y. *)
  Theorem reverse_delete_prunes pairs is_tight y : same_signs pairs y ->
    (forall j, In j (filter is_tight (sets I)) <-> tight I y j) ->
    pruned y (choice_of (reverse_delete I pairs (filter is_tight (sets I)))).
  Proof.
    intros Hsigns Htight. pose proof (reverse_delete_keeps pairs is_tight (set_count I) 0) as Hkept.
    cbv zeta in Hkept. fold (sets I) in Hkept. set (kept := reverse_delete _ _ _) in *.
    assert (Hdominated : forall j, existsb (fun k => dominates I pairs k j) kept = true <->
                                   exists k, choice_of kept k = true /\ dominates_in y k j).
    { intros j. rewrite existsb_exists.
      split; intros (k & Hk & Hdominates); exists k; rewrite choice_of_true in *;
        (split; [assumption|]); apply (dominates_meaning pairs y); try assumption;
        now apply Hkept in Hk as [[]%filter_In _]. }
    split.
    - now intros j [Hj%Htight _]%choice_of_true%Hkept.
    - intros j Hj%Htight. rewrite <- Hdominated, choice_of_true, Hkept.
      destruct (existsb _ kept); auto.
    - intros j k [_ Hfree]%choice_of_true%Hkept Hk Hdominates.
      rewrite (proj2 (Hdominated j)) in Hfree; [discriminate | eauto].
  Qed.

  Lemma dominates_mono y y' high low : (forall i, In i (elements I) -> 0 < y i -> 0 < y' i) ->
    dominates_in y high low -> dominates_in y' high low.
  Proof.
    intros Hpositive [Horder (i & Hhigh & Hlow & Hi)]. split; [assumption|].
    exists i. eauto using has_element.
  Qed.

  Lemma pruned_ext y y' C :
    (forall i, In i (elements I) -> y i == y' i) -> pruned y C -> pruned y' C.
  Proof.
    intros Hsame [Htight Hdeleted Hkept].
    assert (Hdominates : forall k j, dominates_in y k j <-> dominates_in y' k j).
    { intros k j. split; apply dominates_mono; intros i Hi; now rewrite (Hsame i Hi). }
    split.
    - intros j. rewrite <- (tight_ext I y y' j Hsame). auto.
    - intros j. rewrite <- (tight_ext I y y' j Hsame). setoid_rewrite <- Hdominates. auto.
    - intros j k. rewrite <- Hdominates. auto.
  Qed.

  (** The dual decides the cover, from the last set down. *)
  Lemma pruned_unique y C C' j : pruned y C -> pruned y C' -> C j = C' j.
  Proof.
    assert (Hsubset : forall n C C' j, (set_count I - j <= n)%nat ->
              pruned y C -> pruned y C' -> C j = true -> C' j = true).
    { clear. intros n. induction n as [|n IH]; intros C C' j Hn HC HC' Hj.
      - apply HC in Hj as [Hj%in_sets _]. lia.
      - destruct (kept_or_dominated y C' HC' j) as [Hkept|(k & Hk & Hdominates)];
          [now apply HC | assumption |].
        destruct (kept_undominated y C HC j k Hj); [|assumption].
        apply (IH C' C); try assumption. destruct Hdominates as [Horder _]. lia. }
    intros HC HC'. apply eq_true_iff_eq. split; now apply (Hsubset _ _ _ _ (le_n _)).
  Qed.

  (** An element that pays anything is charged once. *)
  Lemma charged_once y C i : pruned y C -> 0 < y i -> at_most_once I C i.
  Proof.
    intros HC Hpositive j k Hij Hik Hj Hk.
    destruct (lt_eq_lt_dec j k) as [[Hless|Hequal]|Hgreater]; [|assumption|].
    - destruct (kept_undominated y C HC j k Hj Hk). split; eauto.
    - destruct (kept_undominated y C HC k j Hk Hj). split; eauto.
  Qed.

  Hypothesis Hgreedy : greedy_standard_form I.

  (** The set that stopped i is kept, or else the set that displaced it has i too. *)
  Lemma stopped_is_covered y C j i : pruned y C -> stops I y j i ->
    exists k, C k = true /\ has I i k /\ (k = j \/ dominates_in y k j).
  Proof.
    intros HC (Hhas & Htight & Hlast).
    destruct (kept_or_dominated y C HC j Htight) as [Hkept|(k & Hk & Hdominates)]; [eauto|].
    exists k. split; [assumption|]. split; [|auto].
    destruct Hdominates as [Horder (shared & Hhigh & Hlow & Hpositive)].
    apply (greedy_corner I Hgreedy shared i j k); auto with arith.
  Qed.

  (** Two sets that dominate a third share an element that pays. *)
  Lemma rivals_dominate y j low high : (low < high)%nat ->
    dominates_in y low j -> dominates_in y high j -> dominates_in y high low.
  Proof.
    intros Horder [Hlow (i & Hilow & Hij & Hi)] [Hhigh (k & Hkhigh & Hkj & Hk)].
    split; [assumption|]. destruct (Nat.le_ge_cases i k) as [Hik|Hki].
    - exists k. split; [assumption|]. split; [|assumption].
      apply (greedy_corner I Hgreedy i k j low); auto with arith.
    - exists i. split; [|auto]. apply (greedy_corner I Hgreedy k i j high); auto with arith.
  Qed.

  (** (4.2): the dual pays for the cover and for the penalties, exactly. *)
  Theorem pays_exactly lambda y C : greedy_dual I lambda y -> pruned y C ->
    cost I C + penalty I lambda C == sum y (elements I).
  Proof.
    intros [(_ & Hbounds & _) Hstopped] HC.
    assert (Hcost : cost I C == sum (load I y) (filter C (sets I))).
    { apply sum_ext. intros j [_ Hj]%filter_In. symmetry. now apply HC. }
    rewrite Hcost, sum_of_loads, penalty_by_element, <- sum_plus. apply sum_ext. intros i Hi.
    specialize (Hbounds i Hi).
    assert (Honce : y i * times I C i == y i * indicator (covered I C i)).
    { destruct (Qlt_le_dec 0 (y i)) as [Hpositive|Hzero].
      - now rewrite (times_once I C i Hi (charged_once y C i HC Hpositive)).
      - setoid_replace (y i) with 0 by lra. ring. }
    rewrite Honce. destruct (covered I C i) eqn:Hcovered; simpl; [ring|].
    destruct (Qlt_le_dec (y i) (lambda * profit_of I i)) as [Hshort|Hfull]; [|lra].
    destruct (Hstopped i Hi Hshort) as (j & Hstops).
    destruct (stopped_is_covered y C j i HC Hstops) as (k & Hk & Hhas & _).
    now rewrite (covered_by I C i k) in Hcovered.
  Qed.
End ReverseDelete.
