(** The solution D that MERGE changes step by step, and what each move keeps true (Lemma 4.6). *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums.
From PartialCover.Algorithm Require Import Counting Kolen MergerGraph Merge Forest Arcs Branchings.
Import ListNotations.

Lemma add_true j D k : add j D k = true <-> k = j \/ D k = true.
Proof. unfold add. now rewrite orb_true_iff, Nat.eqb_eq. Qed.

Lemma add_other j D k : k <> j -> add j D k = D k.
Proof. unfold add. now intros ->%Nat.eqb_neq. Qed.

Lemma sum_add I f j D : In j (sets I) ->
  sum f (filter (add j D) (sets I)) == sum f (filter D (sets I)) + if D j then 0 else f j.
Proof.
  intros Hj. rewrite !sum_filter.
  rewrite (sum_update (fun k => if D k then f k else 0) _ (sets I) j (seq_NoDup _ _) Hj).
  - rewrite (proj2 (add_true j D j)) by auto. destruct (D j); ring.
  - intros k Hother. now rewrite add_other.
Qed.

(** ** Relative benefits, in any forest *)
Section Benefits.
  Variables (I : instance) (G : graph).
  Hypothesis Hforest : forest G.

  Lemma flip_inside c D j : descends G c j -> flip G c D j = negb (D j).
  Proof. unfold flip. intros ->%(subtree_true G Hforest). apply xorb_true_r. Qed.

  Lemma flip_outside c D j : ~ descends G c j -> flip G c D j = D j.
  Proof. unfold flip. destruct (subtree_spec G Hforest c j); [easy | auto using xorb_false_r]. Qed.

  Lemma delta_ext c D D' :
    (forall j, descends G c j -> D' j = D j) -> delta I G c D' == delta I G c D.
  Proof.
    intros Hsame. apply sum_ext. intros j [_ Hj%(subtree_true G Hforest)]%filter_In.
    now rewrite (Hsame j Hj).
  Qed.

  (** Flipping a subtree again would undo the change. *)
  Lemma delta_flip_back c D : delta I G c (flip G c D) == - delta I G c D.
  Proof.
    enough (Hcancel : delta I G c (flip G c D) + delta I G c D == 0) by lra.
    unfold delta. rewrite <- sum_plus. apply sum_zero.
    intros j [_ Hj%(subtree_true G Hforest)]%filter_In. rewrite (flip_inside c D j Hj).
    destruct (D j); simpl; ring.
  Qed.

  (** Flipping one subtree leaves the others' benefits as they were. *)
  Lemma delta_flip_apart first others c D : apart G (first :: others) -> In c others ->
    delta I G c (flip G first D) == delta I G c D.
  Proof. intros [_ Hapart]%apart_cons Hc. apply delta_ext. eauto using flip_outside. Qed.

  Lemma delta_add_parent j c D : In c (children G j) -> delta I G c (add j D) == delta I G c D.
  Proof.
    intros Hc%(child_lower G Hforest). apply delta_ext. intros k Hk%(descends_lower G Hforest).
    apply add_other. lia.
  Qed.

  Lemma delta_by_children j D : In j (sets I) -> delta I G j D ==
    (if D j then - benefit G j else benefit G j) + sum (fun c => delta I G c D) (children G j).
  Proof. exact (sum_over_subtree G Hforest _ (sets I) j (seq_NoDup _ _)). Qed.

  (** The benefits of D's sets, together. *)
  Definition gain (D : choice) := sum (benefit G) (filter D (sets I)).

  Lemma gain_add j D : In j (sets I) -> gain (add j D) == gain D + if D j then 0 else benefit G j.
  Proof. apply sum_add. Qed.

  Lemma gain_flip c D : gain (flip G c D) == gain D + delta I G c D.
  Proof.
    unfold gain, delta, flip. rewrite !sum_filter, <- sum_plus. apply sum_ext. intros j _.
    destruct (D j), (subtree G c j); simpl; ring.
  Qed.
End Benefits.

(** ** The invariant *)
Section Selection.
  Context {I lambda y below above} (Hpair : mergeable I lambda y below above).
  Notation G := (merger_graph I below above).
  Notation arc := (arc I below above).
  Notation is_vertex := (is_vertex below above).
  Let Hforest := merger_graph_forest I Hpair.

  (** D differs from the two covers at vertices only. It has an end of each arc, and both ends only
      if one of them is among the vertices that were [split]. *)
  Record consistent split (D : choice) : Prop := {
    off_graph : forall j, is_vertex j = false -> D j = cover below j;
    one_end : forall j k, arc j k = true -> D j = true \/ D k = true;
    both_ends : forall j k, arc j k = true -> D j = true -> D k = true -> In j split \/ In k split
  }.

  Lemma consistent_within split D j :
    consistent split D -> D j = true -> in_either below above j = true.
  Proof.
    intros HD Hj. destruct (is_vertex j) eqn:Hvertex; [now apply vertex_in_either|].
    unfold in_either. now rewrite <- (off_graph _ _ HD j Hvertex), Hj.
  Qed.

  (** Each of the two covers has just one end of every arc. *)
  Lemma consistent_below : consistent [] (cover below).
  Proof.
    split; [reflexivity| |]; intros j k (_ & _ & _ & ->)%arc_ends; destruct (cover below j); auto;
      discriminate.
  Qed.

  Lemma consistent_above : consistent [] (cover above).
  Proof.
    split; [intros j Hsame%xorb_eq; congruence| |]; intros j k; rewrite arc_swap;
      intros (_ & _ & _ & ->)%arc_ends; destruct (cover above j); auto; discriminate.
  Qed.

  (** Line 6: adding j splits it. *)
  Lemma consistent_add split D j :
    consistent split D -> is_vertex j = true -> consistent (j :: split) (add j D).
  Proof.
    intros [Hoff Hone Hboth] Hj. split.
    - intros k Hk. rewrite add_other by congruence. auto.
    - intros u v Harc%Hone. rewrite !add_true. tauto.
    - intros u v Harc [->|Hu]%add_true [->|Hv]%add_true; simpl; auto.
      destruct (Hboth u v Harc Hu Hv); auto.
  Qed.

  (** Nothing in T_c has been split. *)
  Definition whole (split : list nat) c := forall j, In j split -> (c < j)%nat.

  Lemma whole_child split j c : whole split j -> In c (children G j) -> whole (j :: split) c.
  Proof. intros Hwhole Hc%(child_lower G Hforest) k [<-|Hk%Hwhole]; lia. Qed.

  Section Flip.
    Context {split D c}
      (HD : consistent split D) (Hc : is_vertex c = true) (Hwhole : whole split c).

    Lemma flip_off_graph j : is_vertex j = false -> flip G c D j = cover below j.
    Proof.
      intros Hj. rewrite (flip_outside G Hforest); [now apply HD|].
      intros Hinside%(descendant_is_vertex I Hpair); congruence.
    Qed.

    (** An arc that does not enter T_c has as many ends in D ⊕ T_c as in D. *)
    Lemma flip_keeps_arc j k : arc j k = true -> k <> c ->
      (flip G c D j = true \/ flip G c D k = true) /\
      (flip G c D j = true -> flip G c D k = true -> In j split \/ In k split).
    Proof.
      intros Harc Hother. pose proof (one_end _ _ HD j k Harc) as Hone.
      pose proof (both_ends _ _ HD j k Harc) as Hboth. apply (in_children I Hpair) in Harc.
      destruct (subtree_spec G Hforest c j) as [Hj|Hj].
      - assert (Hk : descends G c k) by eauto using descends.
        rewrite !(flip_inside G Hforest) by assumption. apply (descends_lower G Hforest) in Hj, Hk.
        destruct (D j), (D k); simpl; [|now auto ..|now destruct Hone].
        destruct Hboth as [Hsplit%Hwhole|Hsplit%Hwhole]; (reflexivity || lia).
      - assert (Hk : ~ descends G c k).
        { intros Hk. now destruct (descends_parent G Hforest c j k Hk Harc). }
        now rewrite !(flip_outside G Hforest).
    Qed.

    (** A root's subtree may be flipped, and so may that of a child of a split vertex. *)
    Lemma consistent_flip : (forall j, In c (children G j) -> In j split /\ D j = true) ->
      consistent split (flip G c D).
    Proof.
      intros Hparent. split; [exact flip_off_graph| |]; intros j k Harc;
        (destruct (Nat.eq_dec k c) as [->|Hother]; [|now apply flip_keeps_arc]);
        apply (in_children I Hpair) in Harc; destruct (Hparent j Harc) as [Hsplit Hj]; [|auto].
      left. rewrite (flip_outside G Hforest); [assumption|].
      apply (child_lower G Hforest) in Harc. intros Hup%(descends_lower G Hforest). lia.
    Qed.

    (** Line 3 of DECREASE. *)
    Lemma consistent_flip_add : consistent (c :: split) (add c (flip G c D)).
    Proof.
      split.
      - intros j Hj. rewrite add_other by congruence. now apply flip_off_graph.
      - intros j k Harc. rewrite !add_true. destruct (Nat.eq_dec k c) as [Hsame|Hother]; [auto|].
        destruct (flip_keeps_arc j k Harc Hother). tauto.
      - intros j k Harc [->|Hj]%add_true Hk%add_true; simpl; [auto|].
        destruct (Nat.eq_dec k c) as [->|Hother]; [auto|].
        destruct (flip_keeps_arc j k Harc Hother). tauto.
    Qed.
  End Flip.
End Selection.

Arguments consistent : clear implicits.
