(** One call of INCREASE or DECREASE: it does not get stuck, the next call has its precondition, and
    a split shrinks the offset as the corrected (4.9) says. Both procedures are treated at once. *)

From Coq Require Import List Bool Permutation ZArith QArith Sorted Lia Lqa.
From PartialCover Require Import Spec Sums.
From PartialCover.Algorithm Require Import
  Numbers MergerGraph Merge Sorting Forest Arcs Branchings Selection Accounts.
Import ListNotations.

(** A change in profit, counted in the direction that the procedure wants. *)
Definition toward p x := match p with Increase => x | Decrease => - x end.

Lemma sum_toward {A} p (f : A -> Q) items :
  sum (fun c => toward p (f c)) items == toward p (sum f items).
Proof. induction items as [|c items IH]; destruct p; simpl in *; lra. Qed.

Section Calls.
  Context {I lambda y below above} (Hpair : mergeable I lambda y below above).
  Hypothesis Hnonnegative : nonnegative I.
  Hypothesis Hlambda : 0 < lambda.
  Notation G := (merger_graph I below above).
  Notation P := (target I).
  Notation consistent := (consistent I below above).
  Notation delta := (delta I G).
  Let Hforest := merger_graph_forest I Hpair.

  (** How far D is from the target. *)
  Definition offset p D := toward p (P - profit I D).

  (** The precondition of a call, after these vertices were split. *)
  Record ready split p j D : Prop := {
    entry_consistent : consistent split D;
    entry_vertex : is_vertex below above j = true;
    entry_whole : whole split j;
    entry_offset : 0 < offset p D < toward p (delta j D)
  }.

  (** F reaches the target, and passes it by at most the excess. *)
  Definition reaches split excess F := consistent split F /\ P <= profit I F <= P + excess.

  (** The three things that a call may do. *)
  Inductive progress split p j D : step -> Prop :=
  | ends how F : how <> Descend -> reaches (j :: split) (benefit G j) F ->
      progress split p j D (Step how (Some F) None)
  | goes_down c : (c < j)%nat -> ready split p c D ->
      progress split p j D (Step Descend None (Some (Request p c D)))
  | splits how F p' c D' : how <> Descend -> reaches (j :: split) (offset p D) F ->
      (c < j)%nat -> ready (j :: split) p' c D' -> 3 * offset p' D' <= offset p D + benefit G j ->
      progress split p j D (Step how (Some F) (Some (Request p' c D'))).

  Lemma child_is_vertex j c : In c (children G j) -> is_vertex below above c = true.
  Proof. now intros Harc%(in_children I Hpair)%arc_ends. Qed.

  (** Δ is the true change in profit. *)
  Lemma profit_flip {split D c} : consistent split D -> consistent split (flip G c D) ->
    profit I (flip G c D) == profit I D + delta c D.
  Proof.
    intros HD HD'. pose proof (profit_follows_gain Hpair Hnonnegative Hlambda HD HD') as Hchange.
    rewrite gain_flip in Hchange. lra.
  Qed.

  Lemma profit_add {split p j D} : ready split p j D ->
    profit I (add j D) == profit I D + if D j then 0 else benefit G j.
  Proof.
    intros [HD Hj _ _].
    pose proof (profit_follows_gain Hpair Hnonnegative Hlambda HD (consistent_add _ _ _ HD Hj))
      as Hchange.
    rewrite gain_add in Hchange by exact (vertex_is_set I Hpair j Hj). lra.
  Qed.

  (** Once j is split, each child's subtree may be flipped. *)
  Lemma flip_child {split j c D} : whole split j -> In c (children G j) ->
    consistent (j :: split) D -> D j = true ->
    consistent (j :: split) (flip G c D) /\ flip G c D j = true.
  Proof.
    intros Hwhole Hc HD Hj. split.
    - apply (consistent_flip Hpair HD (child_is_vertex j c Hc) (whole_child Hpair _ _ _ Hwhole Hc)).
      intros k Hk. rewrite (one_parent G Hforest k j c Hk Hc). simpl. auto.
    - rewrite (flip_outside G Hforest); [assumption|]. apply (child_lower G Hforest) in Hc.
      intros Hup%(descends_lower G Hforest). lia.
  Qed.

  (** Lines 7-9. [size] is each child's step, and [to_go] is the offset when the loop began. As the
      larger steps come first, the last is the only one or is at most what went before it. *)
  Lemma loop_crosses split p j reached (size : nat -> Q) to_go : whole split j ->
    (forall D, BoolSpec (offset p D <= 0) (0 < offset p D) (reached D)) ->
    forall waiting, StronglySorted (fun a b => size b <= size a) waiting ->
    NoDup waiting -> incl waiting (children G j) ->
    forall D, consistent (j :: split) D -> D j = true -> 0 < offset p D < sum size waiting ->
    (forall c, In c waiting -> toward p (delta c D) == size c) ->
    (forall c, In c waiting -> 0 < size c -> offset p D == to_go \/ offset p D + size c <= to_go) ->
    exists c before, flip_until G reached waiting D = Some (c, before, flip G c before) /\
      In c waiting /\ consistent (j :: split) before /\ before j = true /\
      toward p (delta c before) == size c /\ 0 < offset p before <= size c /\
      (offset p before == to_go \/ offset p before + size c <= to_go).
  Proof.
    intros Hwhole Hreached waiting Hsorted.
    induction Hsorted as [|c later _ IH Hlargest];
      intros Hdistinct Hchildren D HD Hj Hoffset Hsizes Hearlier; [simpl in Hoffset; lra|].
    assert (Hapart : apart G (c :: later)).
    { split; [assumption|]. intros a b k Ha%Hchildren Hb%Hchildren.
      now apply (children_apart G Hforest j). }
    apply incl_cons_inv in Hchildren as [Hc Hchildren].
    apply NoDup_cons_iff in Hdistinct as [_ Hdistinct].
    destruct (flip_child Hwhole Hc HD Hj) as [HD' Hj'].
    pose proof (Hsizes c (in_eq _ _)) as Hsize. pose proof (Hearlier c (in_eq _ _)) as Hfirst.
    assert (Hmoved : offset p (flip G c D) == offset p D - size c).
    { pose proof (profit_flip HD HD'). unfold offset. destruct p; cbn [toward] in *; lra. }
    rewrite sum_cons in Hoffset. cbn [flip_until].
    destruct (Hreached (flip G c D)) as [Hcrossed|Hnot].
    - exists c, D. do 5 (split; [auto using in_eq|]). lra.
    - destruct (IH Hdistinct Hchildren _ HD' Hj') as (last & before & Hloop & Hlast & Hrest).
      + lra.
      + intros k Hk. rewrite <- (Hsizes k (in_cons _ _ _ Hk)).
        pose proof (delta_flip_apart I G Hforest c later k D Hapart Hk).
        destruct p; cbn [toward]; lra.
      + intros k Hk%(proj1 (Forall_forall _ _) Hlargest). lra.
      + exists last, before. auto using in_cons.
  Qed.

  (** Lines 10-12, and the corrected (4.9). *)
  Lemma after_split_progress split p j D c last short enough :
    whole split j -> In c (children G j) ->
    consistent (j :: split) last -> consistent (j :: split) short ->
    consistent (j :: split) enough ->
    delta c short == profit I enough - profit I short ->
    delta c enough == profit I short - profit I enough ->
    (~ profit I last == P ->
     profit I short < P < profit I enough /\ profit I enough - P <= offset p D /\
     (3 * (P - profit I short) <= offset p D + benefit G j \/
      3 * (profit I enough - P) <= offset p D + benefit G j)) ->
    progress split p j D (after_split I c last short enough).
  Proof.
    intros Hwhole Hc Hlast Hshort Henough Hup Hdown Hsides. unfold after_split.
    pose proof (benefit_nonneg (below := below) (above := above) Hnonnegative j) as Hbenefit.
    pose proof (child_lower G Hforest j c Hc) as Hlower.
    pose proof (child_is_vertex j c Hc) as Hvertex.
    pose proof (whole_child Hpair _ _ _ Hwhole Hc) as Hwhole'.
    destruct (eq_spec (profit I last) P) as [Hexact|Hinexact%Hsides].
    - apply ends; [discriminate|]. split; [assumption | lra].
    - assert (Hreaches : reaches (j :: split) (offset p D) enough) by (split; [assumption | lra]).
      destruct (lt_spec (P - profit I short) (profit I enough - P));
        (apply splits; [discriminate | assumption | assumption | split; try assumption |]);
        unfold offset in *; cbn [toward]; lra.
  Qed.

  (** Lines 6-12, when lines 2 and 4 have not returned. *)
  Lemma split_progress split p j D reached key : ready split p j D ->
    (forall D, BoolSpec (offset p D <= 0) (0 < offset p D) (reached D)) ->
    (forall c, key c == - toward p (delta c D)) ->
    0 < offset p (add j D) < toward p (sum (fun c => delta c D) (children G j)) ->
    (forall c, In c (children G j) -> toward p (delta c D) <= offset p D) ->
    exists c before after,
      flip_until G reached (sorted_by key (children G j)) (add j D) = Some (c, before, after) /\
      progress split p j D match p with
                           | Increase => after_split I c after before after
                           | Decrease => after_split I c after after before
                           end.
  Proof.
    intros Hready Hreached Hkey Hahead Hsmall. pose proof (profit_add Hready) as Hadded.
    destruct Hready as [HD Hj Hwhole Hoffset].
    pose proof (sorted_by_permutation key (children G j)) as Hsame.
    destruct (loop_crosses split p j reached (fun c => toward p (delta c D)) (offset p (add j D))
                Hwhole Hreached (sorted_by key (children G j))) with (D := add j D)
      as (c & before & Hloop & Hc & Hbefore & Hhas & Hsize & Hcrosses & Hearlier).
    - now apply larger_first.
    - rewrite <- Hsame. apply Hforest.
    - intros c. now rewrite <- Hsame.
    - now apply consistent_add.
    - apply add_true. auto.
    - now rewrite <- (sum_permutation _ _ _ Hsame), sum_toward.
    - intros c Hc. rewrite <- Hsame in Hc.
      pose proof (delta_add_parent I G Hforest j c D Hc). destruct p; cbn [toward]; lra.
    - left. reflexivity.
    - exists c, before, (flip G c before). split; [assumption|]. rewrite <- Hsame in Hc.
      destruct (flip_child Hwhole Hc Hbefore Hhas) as [Hafter _]. specialize (Hsmall c Hc).
      pose proof (profit_flip Hbefore Hafter) as Hflipped.
      pose proof (delta_flip_back I G Hforest c before) as Hback.
      pose proof (benefit_nonneg (below := below) (above := above) Hnonnegative j) as Hbenefit.
      assert (Hgained : profit I D <= profit I (add j D) <= profit I D + benefit G j)
        by (destruct (D j); lra).
      clear Hadded Hahead Hreached Hkey.
      destruct p; apply after_split_progress; try assumption; unfold offset in *; cbn [toward] in *;
        lra.
  Qed.

  (** Lines 4-5. *)
  Lemma descend_progress split p j D c : ready split p j D -> In c (children G j) ->
    offset p D < toward p (delta c D) ->
    progress split p j D (Step Descend None (Some (Request p c D))).
  Proof.
    intros [HD Hj Hwhole [Hoffset _]] Hc Hpasses.
    pose proof (child_lower G Hforest j c Hc) as Hlower.
    apply goes_down; [assumption|]. split; eauto using child_is_vertex. intros k Hk%Hwhole. lia.
  Qed.

  (** The tests of INCREASE lead to those cases. *)
  Lemma increase_progress split j D : ready split Increase j D ->
    exists done, increase I G j D = Some done /\ progress split Increase j D done.
  Proof.
    intros Hready. pose proof (profit_add Hready) as Hadded. pose proof Hready as [HD Hj _ Hoffset].
    pose proof (delta_by_children I G Hforest j D (vertex_is_set I Hpair j Hj)) as Hparts.
    pose proof (benefit_nonneg (below := below) (above := above) Hnonnegative j) as Hbenefit.
    unfold offset in Hoffset. cbn [toward] in Hoffset. unfold increase.
    destruct (negb (D j) && _) eqn:Hline2; [|destruct (find _ _) as [c|] eqn:Hline4].
    - apply andb_true_iff in Hline2 as [Hout%negb_true_iff Henough%Qle_bool_iff].
      eexists. split; [reflexivity|]. apply ends; [discriminate|].
      split; [now apply consistent_add|]. rewrite Hout in Hadded. lra.
    - apply find_some in Hline4 as [Hc Hpasses]. eexists. split; [reflexivity|].
      apply descend_progress; try assumption. unfold offset. cbn [toward].
      destruct (lt_spec P (profit I D + delta c D)); [lra | discriminate].
    - destruct (split_progress split Increase j D
        (fun D => P <=? profit I D) (fun c => - delta c D))
        as (c & before & after & -> & Hprogress); unfold offset; cbn [toward option_map].
      + assumption.
      + intros D'. destruct (le_spec P (profit I D')); constructor; lra.
      + reflexivity.
      + destruct (D j), (le_spec P (profit I D + benefit G j)); (discriminate || lra).
      + intros c Hstays%(find_none _ _ Hline4).
        destruct (lt_spec P (profit I D + delta c D)); [discriminate | lra].
      + eauto.
  Qed.

  (** So do the tests of DECREASE. *)
  Lemma decrease_progress split j D : ready split Decrease j D ->
    exists done, decrease I G j D = Some done /\ progress split Decrease j D done.
  Proof.
    intros Hready. pose proof (profit_add Hready) as Hadded.
    pose proof Hready as [HD Hj Hwhole Hoffset]. pose proof (vertex_is_set I Hpair j Hj) as Hset.
    pose proof (delta_by_children I G Hforest j D Hset) as Hparts.
    pose proof (benefit_nonneg (below := below) (above := above) Hnonnegative j) as Hbenefit.
    unfold offset in Hoffset. cbn [toward] in Hoffset. unfold decrease.
    destruct (le_spec P (profit I D + delta j D + if D j then benefit G j else 0))
      as [Hline2|Hline2]; [|destruct (find _ _) as [c|] eqn:Hline4].
    - pose proof (consistent_flip_add Hpair HD Hj Hwhole) as HF.
      pose proof (profit_follows_gain Hpair Hnonnegative Hlambda HD HF) as Hchange.
      rewrite (gain_add I G j _ Hset), gain_flip, (flip_inside G Hforest) in Hchange by constructor.
      eexists. split; [reflexivity|]. apply ends; [discriminate|]. split; [assumption|].
      destruct (D j); cbn [negb] in Hchange; lra.
    - apply find_some in Hline4 as [Hc Hpasses]. eexists. split; [reflexivity|].
      apply descend_progress; try assumption. unfold offset. cbn [toward].
      destruct (lt_spec (profit I D + delta c D) P); [lra | discriminate].
    - destruct (split_progress split Decrease j D (fun D => profit I D <=? P) (fun c => delta c D))
        as (c & before & after & -> & Hprogress); unfold offset; cbn [toward option_map].
      + assumption.
      + intros D'. destruct (le_spec (profit I D') P); constructor; lra.
      + intros c. ring.
      + destruct (D j); lra.
      + intros c Hstays%(find_none _ _ Hline4).
        destruct (lt_spec (profit I D + delta c D) P); [discriminate | lra].
      + eauto.
  Qed.

  (** A call that has its precondition makes progress. *)
  Theorem call_progress split p j D : ready split p j D ->
    exists done, perform I G (Request p j D) = Some done /\ progress split p j D done.
  Proof. destruct p; [apply increase_progress | apply decrease_progress]. Qed.
End Calls.

Arguments offset : clear implicits.
Arguments ready : clear implicits.
Arguments progress : clear implicits.
