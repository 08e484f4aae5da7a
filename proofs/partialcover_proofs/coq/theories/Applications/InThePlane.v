(** What covers what in rectangle stabbing. Halving the lines spares most of the comparisons. *)

From Coq Require Import List Bool NArith ZArith QArith Lqa.
From PartialCover Require Import Spec Checker.Tables.
From PartialCover Require Import Applications.Problems Applications.Numbered.
From PartialCover Require Import Applications.Translation.
Import ListNotations.

Definition is_vertical l := match l with Vertical _ => true | Horizontal _ => false end.
Definition coordinate l := match l with Vertical c | Horizontal c => c end.
Definition low (vertical : bool) r := if vertical then x_low r else y_low r.
Definition high (vertical : bool) r := if vertical then x_high r else y_high r.
Definition is_proper r := Qle_bool (x_low r) (x_high r) && Qle_bool (y_low r) (y_high r).

Lemma meets_iff l r : meets l r <->
  is_proper r = true /\ low (is_vertical l) r <= coordinate l <= high (is_vertical l) r.
Proof.
  unfold is_proper. rewrite andb_true_iff, !Qle_bool_iff. split.
  - intros (x & y & Hon & Hinside). destruct l; simpl; lra.
  - destruct l as [x | y]; simpl; [exists x, (y_low r) | exists (x_low r), y]; lra.
Qed.

Section Direction.
  Variable vertical : bool.
  Implicit Types (lines : list (N * line)) (rectangles : list (N * rectangle)).

  Definition across l r :=
    if Qle_bool (low vertical r) (coordinate l)
    then Qle_bool (coordinate l) (high vertical r) else false.

  Definition all_crossings lines rectangles : list (N * N) :=
    flat_map (fun '(j, l) =>
      map (fun r => (j, fst r)) (filter (fun r => across l (snd r)) rectangles)) lines.

  Fixpoint crossings depth lines rectangles :=
    match depth, skipn (Nat.div2 (length lines)) lines with
    | S deeper, (_, middle) :: _ :: _ =>
      let late := Qle_bool (coordinate middle) in let early c := negb (late c) in
      crossings deeper (filter (fun l => early (coordinate (snd l))) lines)
        (filter (fun r => early (low vertical (snd r))) rectangles) ++
      crossings deeper (filter (fun l => late (coordinate (snd l))) lines)
        (filter (fun r => late (high vertical (snd r))) rectangles)
    | _, _ => all_crossings lines rectangles
    end.

  Definition cross lines rectangles j i := exists l r,
    In (j, l) lines /\ In (i, r) rectangles /\ low vertical r <= coordinate l <= high vertical r.

  Lemma across_iff l r : across l r = true <-> low vertical r <= coordinate l <= high vertical r.
  Proof. rewrite <- !Qle_bool_iff. apply andb_true_iff. Qed.

  Lemma in_all_crossings lines rectangles j i :
    In (j, i) (all_crossings lines rectangles) <-> cross lines rectangles j i.
  Proof.
    unfold all_crossings. rewrite in_flat_map. split.
    - intros ([k l] & Hl & ([h r] & [= -> <-] & [Hr Hmeets%across_iff]%filter_In)%in_map_iff).
      now exists l, r.
    - intros (l & r & Hl & Hr & Hmeets%across_iff). exists (j, l). split; trivial.
      apply in_map_iff. exists (i, r). now rewrite filter_In.
  Qed.

  Lemma in_crossings depth lines rectangles j i :
    In (j, i) (crossings depth lines rectangles) <-> cross lines rectangles j i.
  Proof.
    revert lines rectangles. induction depth as [|deeper IH]; intros lines rectangles; simpl.
    { apply in_all_crossings. }
    destruct (skipn _ lines) as [|[k middle] [|next more]]; try apply in_all_crossings.
    rewrite in_app_iff, !IH. split.
    - intros [Hcross | Hcross];
        destruct Hcross as (l & r & [Hl _]%filter_In & [Hr _]%filter_In & Hmeets); now exists l, r.
    - intros (l & r & Hl & Hr & Hmeets).
      destruct (Qlt_le_dec (coordinate l) (coordinate middle)); [left | right]; exists l, r;
        rewrite !filter_In, ?negb_true_iff, <- ?not_true_iff_false, !Qle_bool_iff; simpl;
        repeat apply conj; trivial; lra.
  Qed.
End Direction.

Definition stabbing_members (lines : list (line * Q)) (rectangles : list (rectangle * Q)) :=
  let proper := filter (fun r => is_proper (snd r)) (numbered (map fst rectangles)) in
  let along vertical := crossings vertical (3 * Nat.log2 (length lines))
    (filter (fun l => eqb (is_vertical (snd l)) vertical) (numbered (map fst lines))) proper in
  let stabbed := group (along true ++ along false) in
  tabulate (fun j _ => get [] stabbed j) (map fst lines).

Lemma in_stabbing_members lines rectangles i j :
  In (N.of_nat i) (nth j (stabbing_members lines rectangles) []) <->
  item lines j (fun l => item rectangles i (meets l)).
Proof.
  unfold stabbing_members. rewrite in_tabulate.
  split; intros (l & Hl & Hmeets); exists l; (split; [exact Hl|]); revert Hmeets;
    rewrite in_group, in_app_iff, !in_crossings.
  - intros [Hcross | Hcross];
      destruct Hcross as (same & r & [Hsame%in_numbered Hway%eqb_prop]%filter_In & Hr & Hmeets);
      apply filter_In in Hr as [Hr%in_numbered Hproper]; rewrite Nat2N.id in *; simpl in *;
      replace l with same by congruence; exists r; now rewrite meets_iff, Hway.
  - intros (r & Hr & [Hproper Hmeets]%meets_iff).
    destruct (is_vertical l) eqn:Hway; [left | right]; exists l, r;
      rewrite !filter_In, !in_numbered, !Nat2N.id; cbn [snd]; now rewrite Hway.
Qed.

Theorem stabbing_tabulated lines rectangles F :
  tabulates (stabbing lines rectangles F) (stabbing_members lines rectangles).
Proof.
  intros C i. exact (served_by_items lines _ _ _ C (in_stabbing_members lines rectangles i)).
Qed.
