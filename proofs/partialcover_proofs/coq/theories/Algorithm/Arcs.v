(** How the arcs (4.4) join the covers of two neighbouring runs of Kolen's algorithm: Lemma 4.5. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Duality.
From PartialCover.Algorithm Require Import
  Numbers Counting Kolen DualUpdate ReverseDelete KolenOptimal MergerGraph.

Section Arcs.
  Variable I : instance.

  Lemma arc_swap one other j k : arc I one other j k = arc I other one j k.
  Proof. apply orb_comm. Qed.

  Lemma arc_from_true own other j k : arc_from I own other j k = true <->
    cover own j = true /\ cover other j = false /\ cover other k = true /\ cover own k = false /\
    dominates I (duals own) j k = true.
  Proof. unfold arc_from. rewrite !andb_true_iff, !negb_true_iff. tauto. Qed.

  (** An arc leads down, between two vertices of which the first cover has just one. *)
  Lemma arc_ends one other j k : arc I one other j k = true -> (k < j)%nat /\
    is_vertex one other j = true /\ is_vertex one other k = true /\
    cover one k = negb (cover one j).
  Proof.
    unfold is_vertex.
    intros [Harc|Harc]%orb_true_iff;
      apply arc_from_true in Harc as (-> & -> & -> & -> & Hdominates);
      now apply andb_true_iff in Hdominates as [Horder%Nat.ltb_lt _].
  Qed.

  (** Element i is in a set of both covers, or in both ends of an arc. *)
  Definition linked one other i := exists j k, has I i j /\ has I i k /\
    (j = k /\ cover one j = true /\ cover other j = true \/ arc I one other j k = true).

  (** All that MERGE needs of its two covers, whichever of them is the one at λ. *)
  Record mergeable lambda y one other : Prop := {
    shared_dual : dual_feasible I lambda y;
    either_tight : forall j, in_either one other j = true -> tight I y j;
    arcs_one_parent : forall j k c,
      arc I one other j c = true -> arc I one other k c = true -> j = k;
    short_linked : forall i,
      In i (elements I) -> y i < lambda * profit_of I i -> linked one other i;
    paying_on_arc : forall i j k, 0 < y i -> has I i j -> has I i k -> (k < j)%nat ->
      in_either one other j = true -> in_either one other k = true -> arc I one other j k = true
  }.

  Lemma linked_swap one other i : linked one other i -> linked other one i.
  Proof. intros (j & k & Hlinked). exists j, k. rewrite arc_swap. tauto. Qed.

  Lemma mergeable_swap lambda y one other :
    mergeable lambda y one other -> mergeable lambda y other one.
  Proof.
    intros [Hdual Htight Hparent Hlinked Hpaying]. unfold in_either in *. split; unfold in_either.
    - assumption.
    - intros j. rewrite orb_comm. auto.
    - intros j k c. rewrite !(arc_swap other). apply Hparent.
    - auto using linked_swap.
    - intros i j k. rewrite arc_swap, !(orb_comm (cover other _)). apply Hpaying.
  Qed.

  Hypothesis Hgreedy : greedy_standard_form I.

  Section OneRun.
    Context {lambda y own} (other : prize_collecting) (Hown : describes I lambda y own).

    Lemma arc_from_dominates j k : arc_from I own other j k = true -> dominates_in I y j k.
    Proof.
      intros (Hj & _ & _ & _ & Hdominates)%arc_from_true.
      apply (dominates_meaning I (duals own));
        [apply Hown | now apply Hown in Hj as [] | assumption].
    Qed.

    (** Of two parents in one cover, the higher would dominate the lower. *)
    Lemma arc_from_one_parent j k c :
      arc_from I own other j c = true -> arc_from I own other k c = true -> ~ (j < k)%nat.
    Proof.
      intros Hj Hk Horder. apply (kept_undominated I y _ (run_cover I _ _ _ Hown) j k).
      - now apply arc_from_true in Hj.
      - now apply arc_from_true in Hk.
      - apply (rivals_dominate I Hgreedy y c); auto using arc_from_dominates.
    Qed.

    (** A set of one cover alone has an arc to each set of the other that it dominates. *)
    Lemma dominating_arc j k :
      cover own j = true -> cover other j = false -> cover other k = true ->
      dominates_in I y j k -> arc I own other j k = true.
    Proof.
      intros Hj Hnot Hk Hdominates. apply orb_true_iff. left. apply arc_from_true.
      destruct Hown as [_ Hcover Hsigns]. repeat split; try assumption.
      - apply not_true_is_false. intros Hkept.
        exact (kept_undominated I y _ Hcover k j Hkept Hj Hdominates).
      - apply (dominates_meaning I _ y); try assumption. now apply Hcover in Hj as [].
    Qed.

    (** So an element of both such sets is linked. *)
    Lemma dominating_links i j k : cover own j = true -> cover other k = true ->
      has I i j -> has I i k -> dominates_in I y j k -> linked own other i.
    Proof.
      intros Hj Hk Hij Hik Hdominates. destruct (cover other j) eqn:Hboth.
      - exists j, j. auto 6.
      - exists j, k. auto 6 using dominating_arc.
    Qed.
  End OneRun.

  Section TwoRuns.
    (** The runs at λ and at λ ± δ. *)
    Context {lambda lambda' : Q} {y y' : nat -> Q} {exact near : prize_collecting}.
    Hypothesis Hexact : describes I lambda y exact.
    Hypothesis Hnear : describes I lambda' y' near.
    Hypothesis Hrefines : refines I lambda y lambda' y'.

    Let Hcover := run_cover I _ _ _ Hexact.
    Let Hcover' := run_cover I _ _ _ Hnear.

    Lemma dominates_near j k : dominates_in I y j k -> dominates_in I y' j k.
    Proof. apply dominates_mono, Hrefines. Qed.

    (** If the set at λ is the higher, look at what displaced the lower at λ. *)
    Lemma links_from_above i j k : cover exact j = true -> cover near k = true ->
      has I i j -> has I i k -> (k < j)%nat -> linked exact near i.
    Proof.
      intros Hj Hk Hij Hik Horder.
      destruct (kept_or_dominated I y _ Hcover k) as [Hboth|(rival & Hrival & Hdominates)].
      { now apply Hrefines, Hcover'. }
      { exists k, k. auto 6. }
      pose proof Hdominates as [Hhigher (shared & Hinrival & Hink & Hpays)].
      destruct (Nat.le_ge_cases shared i) as [Hearlier|Hlater].
      - apply (dominating_links near Hexact i rival k); try assumption.
        apply (greedy_corner I Hgreedy shared i k rival); auto with arith.
      - apply (dominating_links near Hexact i j k); try assumption. split; [assumption|].
        exists shared. split; [|auto].
        apply (greedy_corner I Hgreedy i shared k j); auto with arith.
    Qed.

    (** The set that stops i at λ ± δ stops it at λ too, and gives a set of each cover. *)
    Lemma short_is_linked i :
      In i (elements I) -> y i < lambda * profit_of I i -> linked exact near i.
    Proof.
      intros Hi Hshort. destruct Hrefines as [Hpositive Hstays Htight].
      destruct (proj2 (run_dual I _ _ _ Hnear) i Hi (Hstays i Hi Hshort)) as (s & Hstops').
      assert (Hstops : stops I y s i).
      { destruct Hstops' as (Hhas & Hs & Hlast). unfold stops. eauto 8 using has_element. }
      destruct (stopped_is_covered I Hgreedy y _ s i Hcover Hstops) as (j & Hj & Hij & Hjs).
      destruct (stopped_is_covered I Hgreedy y' _ s i Hcover' Hstops') as (k & Hk & Hik & Hks).
      destruct (lt_eq_lt_dec j k) as [[Hless|<-]|Hgreater].
      - apply linked_swap, (dominating_links exact Hnear i k j); try assumption.
        destruct Hjs as [->|Hjs%dominates_near], Hks as [->|Hks].
        + lia.
        + assumption.
        + destruct Hjs as [Horder _]. lia.
        + now apply (rivals_dominate I Hgreedy y' s).
      - exists j, j. auto 6.
      - now apply (links_from_above i j k).
    Qed.

    (** Neither cover has both of two sets that share an element that pays. *)
    Lemma paying_is_on_arc i j k : 0 < y i -> has I i j -> has I i k -> (k < j)%nat ->
      in_either exact near j = true -> in_either exact near k = true -> arc I exact near j k = true.
    Proof.
      intros Hpays Hij Hik Horder. unfold in_either.
      assert (Hdominates : dominates_in I y j k) by (split; eauto).
      pose proof (dominates_near j k Hdominates) as Hdominates'.
      pose proof (kept_undominated I y _ Hcover k j) as Hnot_both.
      pose proof (kept_undominated I y' _ Hcover' k j) as Hnot_both'.
      intros Hj%orb_true_iff [Hk|Hk]%orb_true_iff.
      - rewrite arc_swap. apply (dominating_arc exact Hnear); rewrite <- ?not_true_iff_false; tauto.
      - apply (dominating_arc near Hexact); rewrite <- ?not_true_iff_false; tauto.
    Qed.

    Lemma runs_mergeable : mergeable lambda y exact near.
    Proof.
      split.
      - apply Hexact.
      - intros j [Hj|Hj]%orb_true_iff; [now apply Hcover | now apply Hrefines, Hcover'].
      - intros j k c [Hj|Hj]%orb_true_iff [Hk|Hk]%orb_true_iff.
        + pose proof (arc_from_one_parent near Hexact j k c Hj Hk).
          pose proof (arc_from_one_parent near Hexact k j c Hk Hj). lia.
        + apply arc_from_true in Hj, Hk. intuition congruence.
        + apply arc_from_true in Hj, Hk. intuition congruence.
        + pose proof (arc_from_one_parent exact Hnear j k c Hj Hk).
          pose proof (arc_from_one_parent exact Hnear k j c Hk Hj). lia.
      - exact short_is_linked.
      - exact paying_is_on_arc.
    Qed.
  End TwoRuns.

  (** The pairs that are merged: (Ĉ⁻, Ĉ) and (Ĉ, Ĉ⁺). *)
  Inductive neighbours lambda : prize_collecting -> prize_collecting -> Prop :=
  | from_below : 0 < lambda -> neighbours lambda (kolen I lambda Minus) (kolen I lambda At)
  | from_above : 0 < lambda -> neighbours lambda (kolen I lambda At) (kolen I lambda Plus).

  Hypothesis Hnonnegative : nonnegative I.

  Theorem neighbours_mergeable lambda below above :
    neighbours lambda below above -> mergeable lambda (y_of (kolen I lambda At)) below above.
  Proof.
    assert (Hnear : forall s, 0 < lambda ->
      mergeable lambda (y_of (kolen I lambda At)) (kolen I lambda At) (kolen I lambda s)).
    { intros s Hlambda.
      destruct (near_run_refines I Hnonnegative lambda s) as (lambda' & y' & Hrun & Hrefines).
      - destruct s; simpl; lra.
      - refine (runs_mergeable (kolen_described I Hnonnegative lambda _) Hrun Hrefines). lra. }
    intros [Hlambda|Hlambda]; [apply mergeable_swap|]; auto.
  Qed.

  (** Headline. Lemma 4.5: an element with y_i < λp_i is in a set of both covers, or in both ends of
      an arc. *)
  Theorem lemma_4_5 lambda below above i : neighbours lambda below above -> In i (elements I) ->
    y_of (kolen I lambda At) i < lambda * profit_of I i -> linked below above i.
  Proof. intros Hpair%neighbours_mergeable. apply Hpair. Qed.
End Arcs.
