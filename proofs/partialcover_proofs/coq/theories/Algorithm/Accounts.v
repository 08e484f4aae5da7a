(** What a consistent D covers, and what it costs: (4.7), with the split vertices counted. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums Duality.
From PartialCover.Algorithm Require Import
  Counting Kolen MergerGraph Merge Forest Arcs Branchings Selection.
Import ListNotations.

Lemma count_one_unique {A} (test : A -> bool) items x z : count test items = 1%nat ->
  In x (filter test items) -> In z (filter test items) -> x = z.
Proof.
  unfold count. destruct (filter test items) as [|only [|]]; try discriminate.
  now intros _ [<-|[]] [<-|[]].
Qed.

Lemma count_other (test : nat -> bool) items x : NoDup items -> count test items <> 1%nat ->
  In x (filter test items) -> exists z, In z (filter test items) /\ z <> x.
Proof.
  intros Hdistinct%(NoDup_filter test). unfold count.
  destruct (filter test items) as [|one [|two others]]; try easy. intros _ _.
  apply NoDup_cons_iff in Hdistinct as [Hnew _].
  destruct (Nat.eq_dec one x) as [<-|Hother]; [exists two | exists one]; simpl in *; tauto.
Qed.

Section Accounts.
  Context {I lambda y below above} (Hpair : mergeable I lambda y below above).
  Hypothesis Hnonnegative : nonnegative I.
  Hypothesis Hlambda : 0 < lambda.
  Notation G := (merger_graph I below above).
  Notation consistent := (consistent I below above).
  Notation in_either := (in_either below above).
  Notation private_profit := (private_profit I below above).

  (** Just one set of the two covers has i. *)
  Definition private i := (count in_either (row I i) =? 1)%nat.

  Lemma in_row_of_either i j :
    In i (elements I) -> In j (filter in_either (row I i)) <-> has I i j /\ in_either j = true.
  Proof. unfold row, has. rewrite !filter_In. tauto. Qed.

  Lemma private_once i : private i = true -> at_most_once I in_either i.
  Proof.
    intros Hcount%Nat.eqb_eq j k Hij Hik Hj Hk.
    apply (count_one_unique _ _ j k Hcount); apply in_row_of_either; eauto using has_element.
  Qed.

  (** D has a private element at most once. *)
  Lemma private_times split D i : consistent split D -> In i (elements I) -> private i = true ->
    times I D i == indicator (covered I D i).
  Proof.
    intros HD Hi Honce%private_once. apply times_once; [assumption|].
    intros j k Hij Hik Hj Hk. eauto using consistent_within.
  Qed.

  Lemma arc_is_covered split D i j k : consistent split D ->
    has I i j -> has I i k -> arc I below above j k = true -> covered I D i = true.
  Proof. intros HD Hij Hik [Hj|Hk]%(one_end _ _ HD); eauto using covered_by. Qed.

  (** By Lemma 4.5, an element that D leaves uncovered pays its full penalty. *)
  Lemma short_is_covered split D i :
    consistent split D -> In i (elements I) -> y i < lambda * profit_of I i -> covered I D i = true.
  Proof.
    intros HD Hi Hshort.
    destruct (short_linked _ _ _ _ _ Hpair i Hi Hshort)
      as (j & k & Hij & Hik & [(_ & Hbelow & Habove)|Harc]).
    - apply (covered_by I D i j Hij). rewrite (off_graph _ _ HD); [assumption|].
      unfold is_vertex. now rewrite Hbelow, Habove.
    - eauto using arc_is_covered.
  Qed.

  (** An element of some profit that is not private is covered by every D, or by none. *)
  Lemma shared_stays_covered split D split' D' i : consistent split D -> consistent split' D' ->
    In i (elements I) -> 0 < profit_of I i -> private i = false ->
    covered I D i = true -> covered I D' i = true.
  Proof.
    intros HD HD' Hi Hprofit Hcount%Nat.eqb_neq (j & Hij & Hj)%covered_true; [|assumption].
    destruct (Qlt_le_dec (y i) (lambda * profit_of I i)) as [Hshort|Hfull];
      [now apply (short_is_covered split')|].
    assert (Hpays : 0 < y i) by nra. apply (consistent_within _ _ _ HD) in Hj.
    destruct (count_other in_either (row I i) j)
      as (k & [Hik Hk]%(in_row_of_either i k Hi) & Hother);
      [apply NoDup_filter, seq_NoDup | assumption | now apply in_row_of_either |].
    pose proof (paying_on_arc _ _ _ _ _ Hpair i) as Harc. apply Nat.lt_gt_cases in Hother as [|].
    - apply (arc_is_covered split' D' i j k); auto.
    - apply (arc_is_covered split' D' i k j); auto.
  Qed.

  (** So the benefits are the whole of any change in profit. *)
  Theorem profit_follows_gain {split D split' D'} : consistent split D -> consistent split' D' ->
    profit I D' - gain I G D' == profit I D - gain I G D.
  Proof.
    intros HD HD'. unfold gain. change (benefit G) with (load I private_profit).
    rewrite !sum_of_loads, !profit_by_element, <- !sum_minus. apply sum_ext. intros i Hi.
    unfold MergerGraph.private_profit. fold (private i). destruct (private i) eqn:Hprivate.
    - rewrite (private_times split D), (private_times split' D') by assumption. ring.
    - destruct (Qlt_le_dec 0 (profit_of I i)) as [Hprofit|Hnone].
      + replace (covered I D' i) with (covered I D i); [ring|].
        apply eq_true_iff_eq. split; eapply shared_stays_covered; eassumption.
      + apply Hnonnegative in Hi. setoid_replace (profit_of I i) with 0 by lra. ring.
  Qed.

  Lemma benefit_nonneg j : 0 <= benefit G j.
  Proof.
    apply sum_nonneg. intros i [Hi%Hnonnegative _]%filter_In. unfold MergerGraph.private_profit.
    destruct (_ =? _)%nat; lra.
  Qed.

  (** What the split vertices may be charged a second time: the y of their shared elements. *)
  Definition shared_y i := if private i then 0 else y i.
  Definition waste split := sum (load I shared_y) (filter (choice_of split) (sets I)).

  Lemma waste_nil : waste [] == 0.
  Proof. apply sum_zero. now intros j []%filter_In. Qed.

  (** The one set of a vertex's private element cannot link it, so the element pays in full. *)
  Lemma private_pays i j :
    is_vertex below above j = true -> has I i j -> private i = true ->
    lambda * profit_of I i <= y i.
  Proof.
    intros Hj Hij Honce%private_once. apply Qnot_lt_le. intros Hshort.
    destruct (short_linked _ _ _ _ _ Hpair i (has_element I Hij) Hshort)
      as (u & v & Hiu & Hiv & [(_ & Hbelow & Habove)|(Horder & Hu & Hv & _)%arc_ends]).
    - assert (Hsame : j = u).
      { apply Honce; auto using vertex_in_either. apply orb_true_iff. auto. }
      unfold is_vertex in Hj. now rewrite Hsame, Hbelow, Habove in Hj.
    - rewrite (Honce u v) in Horder; auto using vertex_in_either. lia.
  Qed.

  (** A split adds at most c_j - λb_j. *)
  Lemma waste_cons split j : is_vertex below above j = true -> ~ In j split ->
    waste (j :: split) <= waste split + cost_of I j - lambda * benefit G j.
  Proof.
    intros Hj Hnew. pose proof (vertex_is_set I Hpair j Hj) as Hset. unfold waste.
    change (choice_of (j :: split)) with (add j (choice_of split)). rewrite (sum_add I _ j _ Hset).
    destruct (choice_of_spec split j) as [Hold|_]; [easy|].
    assert (Hparts : load I shared_y j + lambda * benefit G j <= load I y j).
    { change (benefit G j) with (load I private_profit j). unfold load at 1 2.
      rewrite <- sum_scale, <- sum_plus. apply (load_le I _ y j Hset). intros i Hij.
      unfold shared_y, MergerGraph.private_profit. fold (private i).
      destruct (private i) eqn:Hprivate; [pose proof (private_pays i j Hj Hij Hprivate)|]; lra. }
    destruct (shared_dual _ _ _ _ _ Hpair) as (_ & _ & Hloads). specialize (Hloads j Hset). lra.
  Qed.

  (** But for the split vertices, D has an element that pays at most once. *)
  Lemma paying_times split D i : consistent split D -> In i (elements I) -> 0 < y i ->
    times I D i <= 1 + times I (choice_of split) i.
  Proof.
    intros HD Hi Hpays. set (unsplit j := D j && negb (choice_of split j)).
    assert (Hnot_two : forall j k, has I i j -> has I i k ->
                                   unsplit j = true -> unsplit k = true -> ~ (k < j)%nat).
    { intros j k Hij Hik [Hj Hj']%andb_true_iff [Hk Hk']%andb_true_iff Horder.
      destruct (both_ends _ _ HD j k) as [Hsplit%choice_of_true|Hsplit%choice_of_true];
        try assumption; [|now rewrite Hsplit in * ..].
      apply (paying_on_arc _ _ _ _ _ Hpair i); eauto using consistent_within. }
    assert (Honce : times I unsplit i <= 1).
    { rewrite (times_once I unsplit i Hi); [destruct (covered I unsplit i); simpl; lra|].
      intros j k Hij Hik Hj Hk. apply Nat.le_antisymm; apply Nat.nlt_ge; auto. }
    enough (Hparts : times I D i <= times I unsplit i + times I (choice_of split) i) by lra.
    unfold times, unsplit. rewrite <- sum_plus. apply sum_le. intros j _.
    destruct (D j), (choice_of split j), (contains I i j); simpl; lra.
  Qed.

  (** What one element adds to c(D) and to the penalty. *)
  Lemma element_charge split D i : consistent split D -> In i (elements I) ->
    y i * times I D i + lambda * (profit_of I i * (1 - indicator (covered I D i)))
    <= y i + shared_y i * times I (choice_of split) i.
  Proof.
    intros HD Hi. destruct (shared_dual _ _ _ _ _ Hpair) as (_ & Hbounds & _).
    specialize (Hbounds i Hi). pose proof (times_nonneg I (choice_of split) i) as Hsplits.
    unfold shared_y. destruct (covered I D i) eqn:Hcovered; simpl.
    - destruct (private i) eqn:Hprivate.
      + rewrite (private_times split D i), Hcovered by assumption. simpl. lra.
      + destruct (Qlt_le_dec 0 (y i)) as [Hpays|Hzero].
        * pose proof (paying_times split D i HD Hi Hpays). nra.
        * setoid_replace (y i) with 0 by lra. lra.
    - destruct (Qlt_le_dec (y i) (lambda * profit_of I i)) as [Hshort|Hfull].
      + now rewrite (short_is_covered split) in Hcovered.
      + rewrite (times_once I D i Hi), Hcovered; [simpl; destruct (private i); nra|].
        intros j k Hij _ Hj _. now rewrite (covered_by I D i j) in Hcovered.
  Qed.

  (** (4.7), for any D that MERGE meets. *)
  Theorem cost_of_consistent {split D} : consistent split D ->
    cost I D <= dual_value I lambda y + lambda * (profit I D - target I) + waste split.
  Proof.
    intros HD. assert (Hcost : cost I D == sum (load I y) (filter D (sets I))).
    { apply sum_ext. intros j [_ Hj%(consistent_within _ _ _ HD)%Hpair]%filter_In. symmetry.
      apply Hj. }
    pose proof (sum_le _ _ _ (fun i => element_charge split D i HD)) as Hcharges.
    rewrite !sum_plus, <- !sum_of_loads, <- penalty_by_element in Hcharges.
    unfold dual_value, waste, penalty in *. lra.
  Qed.
End Accounts.

Arguments waste : clear implicits.
