(** Descending paths against descending paths are totally balanced: put the deepest tops first. *)

From Coq Require Import List Arith NArith Lia.
From PartialCover Require Import Spec Lengths Matrix.Balanced.
From PartialCover.Applications Require Import Problems Walks.
Import ListNotations.
Local Open Scope nat_scope.

(** For how long two lists begin alike. *)
Fixpoint common (xs ys : list nat) :=
  match xs, ys with
  | x :: xs, y :: ys => if x =? y then S (common xs ys) else 0
  | _, _ => 0
  end.

Lemma common_sym xs ys : common xs ys = common ys xs.
Proof.
  revert ys. induction xs as [|x xs IH]; intros [|y ys]; simpl; trivial.
  now rewrite Nat.eqb_sym, IH.
Qed.

Lemma common_trans xs ys zs : min (common xs ys) (common ys zs) <= common xs zs.
Proof.
  revert ys zs. induction xs as [|x xs IH]; intros [|y ys] [|z zs]; cbn [common]; try lia.
  specialize (IH ys zs).
  destruct (Nat.eqb_spec x y), (Nat.eqb_spec y z), (Nat.eqb_spec x z); lia.
Qed.

Lemma common_app start xs ys : length start <= common (start ++ xs) (start ++ ys).
Proof. induction start as [|x start IH]; simpl; rewrite ?Nat.eqb_refl; lia. Qed.

Lemma common_nth xs ys d : d < common xs ys ->
  exists e, nth_error xs d = Some e /\ nth_error ys d = Some e.
Proof.
  revert ys d. induction xs as [|x xs IH]; intros [|y ys] d; simpl; try easy.
  destruct (Nat.eqb_spec x y) as [-> | _]; [|easy]. destruct d as [|d]; simpl; eauto.
  intros Hd. apply IH. lia.
Qed.

Section Descending.
  Context {edges : list ends} {root : N} {above : N -> list nat}.
  Hypothesis Hhangs : hangs (edges := edges) root above.

  (** The edge e is on the half of the path from u to v that goes up from u. *)
  Definition on_half '((u, v) : ends) e := In e (above u) /\ ~ In e (above v).

  (** The depth of the lowest node that is above both. *)
  Let shared u v := common (rev (above u)) (rev (above v)).

  Lemma node_on_way before rest u : above u = before ++ rest -> exists w, above w = rest.
  Proof.
    revert u. induction before as [|e before IH]; intros u Hu; [eauto|].
    destruct (Hhangs _ _ _ Hu) as (v & _ & Hv & _). eauto.
  Qed.

  Lemma above_iff_shared {u d e} v :
    nth_error (rev (above u)) d = Some e -> In e (above v) <-> d < shared u v.
  Proof.
    intros He. split.
    - apply nth_error_split in He as (top & low & Hu & <-). intros Hv. unfold shared. rewrite Hu.
      apply (f_equal (@rev _)) in Hu. rewrite rev_involutive, rev_app_distr in Hu. simpl in Hu.
      rewrite <- app_assoc in Hu. apply node_on_way in Hu as (w & Hw).
      destruct (ways_merge Hhangs _ _ _ _ Hw Hv) as (before & ->).
      rewrite Hw, !rev_app_distr, rev_involutive.
      generalize (common_app (top ++ [e]) low (rev before)).
      rewrite length_app, <- !app_assoc. simpl. lia.
    - intros (same & Hu & Hv%nth_error_In%in_rev)%common_nth. congruence.
  Qed.

  Lemma halves_meet u v a b : (exists e, on_half (u, v) e /\ on_half (a, b) e) <->
    max (shared u v) (shared a b) < shared u a.
  Proof.
    split.
    - intros (e & [[d Hu]%in_rev%In_nth_error Hv] & Ha & Hb).
      rewrite (above_iff_shared _ Hu) in Hv. rewrite (above_iff_shared _ Hu) in Ha.
      destruct (common_nth _ _ _ Ha) as (same & Hsame & Hdepth).
      replace same with e in Hdepth by congruence. rewrite (above_iff_shared _ Hdepth) in Hb. lia.
    - intros (e & Hu & Ha)%common_nth. exists e. unfold on_half.
      rewrite (above_iff_shared v Hu), (above_iff_shared b Ha).
      apply nth_error_In, in_rev in Hu, Ha. repeat split; trivial; lia.
  Qed.

  Theorem halves_balanced I (row column : nat -> ends) :
    (forall i j, In i (elements I) -> In j (sets I) ->
      contains I i j = true <-> exists e, on_half (row i) e /\ on_half (column j) e) ->
    totally_balanced I.
  Proof.
    intros Hcontains. set (top := fun '((u, v) : ends) => shared u v).
    set (rank (path : nat -> ends) all k :=
      list_max (map (fun k => top (path k)) all) - top (path k)).
    assert (Hrank : forall path all k k', In k all -> In k' all ->
      rank path all k <= rank path all k' -> top (path k') <= top (path k)).
    { intros path all k k' Hk Hk'. unfold rank.
      pose proof (proj1 (list_max_le (map (fun k => top (path k)) all) _) (le_n _)) as Hmax.
      rewrite Forall_map, Forall_forall in Hmax. generalize (Hmax k Hk), (Hmax k' Hk'). lia. }
    apply (greedy_ranks_balanced I (rank row (elements I)) (rank column (sets I))).
    intros i i' j j' Hi Hi' Hj Hj' Hrows%Hrank Hcolumns%Hrank; trivial.
    rewrite !Hcontains by assumption.
    destruct (row i) as [u v], (row i') as [u' v'], (column j) as [a b], (column j') as [a' b'].
    rewrite !halves_meet. simpl in Hrows, Hcolumns.
    assert (Hthrough_a : min (shared u' a) (shared a u) <= shared u' u) by apply common_trans.
    assert (Hthrough_u : min (shared u' u) (shared u a') <= shared u' a') by apply common_trans.
    assert (Hsym : shared a u = shared u a) by apply common_sym.
    clear - Hrows Hcolumns Hthrough_a Hthrough_u Hsym. lia.
  Qed.
End Descending.
