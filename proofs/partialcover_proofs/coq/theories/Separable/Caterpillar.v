(** When each row is a run of consecutive sets, the merger graph hardly branches: every child but
    the lowest is a leaf, and only the highest shares an element that pays with its parent. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec.
From PartialCover.Algorithm Require Import
  Counting Kolen ReverseDelete KolenOptimal MergerGraph Arcs Branchings.

(** Each row is a run in the order of the numbers, if empty sets are passed over. *)
Definition consecutive I :=
  forall i j k l i', has I i j -> has I i l -> (j <= k <= l)%nat -> has I i' k -> has I i k.

Section Caterpillar.
  Context {I : instance} (Hconsecutive : consecutive I).

  (** Whichever of [low] and [c] is the higher, a set of its own cover dominates it. *)
  Lemma no_arc_from_higher {lambda y own lambda' y' other} j low high c :
    describes I lambda y own -> describes I lambda' y' other -> (low < high < j)%nat ->
    arc_from I own other j low = true -> arc_from I other own high c <> true.
  Proof.
    intros Hown Hother Horder Hlow Hc.
    pose proof (arc_from_dominates I _ Hown _ _ Hlow) as (_ & i & Hij & Hilow & Hpays).
    pose proof (arc_from_dominates I _ Hother _ _ Hc) as (Hbelow & i' & Hi'high & Hi'c & Hpays').
    apply arc_from_true in Hlow, Hc. destruct (Nat.le_ge_cases low c).
    - apply (kept_undominated I y _ (run_cover I _ _ _ Hown) c j); [tauto ..|]. split; [lia|].
      exists i. enough (has I i c) by auto. apply (Hconsecutive i low c j i'); auto with zarith.
    - apply (kept_undominated I y' _ (run_cover I _ _ _ Hother) low high); [tauto ..|].
      split; [lia|]. exists i'. enough (has I i' low) by auto.
      apply (Hconsecutive i' c low high i); auto with zarith.
  Qed.

  Hypothesis Hgreedy : greedy_standard_form I.
  Hypothesis Hnonnegative : nonnegative I.
  Context {lambda below above} (Hneighbours : neighbours I lambda below above).
  Notation G := (merger_graph I below above).
  Let Hpair := neighbours_mergeable I Hgreedy Hnonnegative _ _ _ Hneighbours.

  Lemma neighbours_described :
    (exists lambda y, describes I lambda y below) /\ exists lambda y, describes I lambda y above.
  Proof.
    enough (Hruns : forall s, 0 < lambda -> exists near y, describes I near y (kolen I lambda s))
      by (destruct Hneighbours; auto).
    intros s Hlambda. destruct (near_run_refines I Hnonnegative lambda s) as (near & y & Hrun & _);
      [destruct s; simpl; lra | eauto].
  Qed.

  Lemma higher_child_is_leaf j low high :
    In low (children G j) -> In high (children G j) -> (low < high)%nat -> children G high = nil.
  Proof.
    intros Hlow%(in_children I Hpair) Hhigh%(in_children I Hpair) Horder.
    destruct (children G high) as [|c more] eqn:Hchildren; [reflexivity | exfalso].
    assert (Hc : arc I below above high c = true)
      by (apply (in_children I Hpair); rewrite Hchildren; apply in_eq).
    destruct neighbours_described as [(? & ? & Hbelow) (? & ? & Habove)].
    pose proof (conj Horder (proj1 (arc_ends I _ _ _ _ Hhigh))) as Hbetween.
    pose proof (no_arc_from_higher j low high c Hbelow Habove Hbetween) as Hone_way.
    pose proof (no_arc_from_higher j low high c Habove Hbelow Hbetween) as Hother_way.
    apply orb_true_iff in Hlow as [Hlow|Hlow], Hc as [Hc|Hc]; try tauto;
      apply orb_true_iff in Hhigh as [Hhigh|Hhigh];
      apply arc_from_true in Hlow as (? & ? & _), Hhigh as (? & ? & ? & ? & _), Hc as (? & ? & _);
      congruence.
  Qed.

  (** Such an element would be in [high] too, and give [low] a second parent. *)
  Lemma lower_child_shares_nothing j low high i :
    In low (children G j) -> In high (children G j) -> (low < high)%nat ->
    has I i j -> has I i low -> ~ 0 < y_of (kolen I lambda At) i.
  Proof.
    intros Hlow%(in_children I Hpair) Hhigh%(in_children I Hpair) Horder Hij Hilow Hpays.
    destruct (arc_ends I _ _ _ _ Hhigh) as (Hunder & _ & Hvertex%vertex_in_either & _).
    destruct (arc_ends I _ _ _ _ Hlow) as (_ & _ & Hvertex'%vertex_in_either & _).
    assert (exists i', has I i' high) as [i' Hi'].
    { destruct neighbours_described as [(? & ? & Hbelow) (? & ? & Habove)].
      apply orb_true_iff in Hhigh
        as [Harc%(arc_from_dominates I _ Hbelow)|Harc%(arc_from_dominates I _ Habove)];
        destruct Harc as (_ & i' & _ & Hi' & _); eauto. }
    enough (j = high) by lia. apply (arcs_one_parent I _ _ _ _ Hpair j high low Hlow).
    apply (paying_on_arc I _ _ _ _ Hpair i); trivial.
    apply (Hconsecutive i low high j i'); auto with zarith.
  Qed.
End Caterpillar.
