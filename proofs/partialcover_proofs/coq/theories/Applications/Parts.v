(** Each application's matrix separates. *)

From Coq Require Import List Bool NArith ZArith QArith Qabs Lia Lqa.
From PartialCover Require Import Spec Sums Lengths Checker.Tables Checker.Claims Separable.Meaning.
From PartialCover.Applications Require Import Problems Walks Rooting Translation OnTrees InThePlane.
From PartialCover.Applications Require Import Roundings Descending.
Import ListNotations.

Lemma contains_iff A members P i j :
  contains (matrix_of A members P) i j = true <-> In (N.of_nat i) (nth j members []).
Proof. apply among_iff. Qed.

Lemma nth_listed {X} (items : list (X * Q)) default k : In k (seq 0 (length (map snd items))) ->
  nth_error (map fst items) k = Some (nth k (map fst items) default).
Proof. intros [_ Hk]%in_seq. apply nth_error_nth'. now rewrite length_map in *. Qed.

Lemma item_nth {X} (items : list (X * Q)) default k P : In k (seq 0 (length (map snd items))) ->
  item items k P <-> P (nth k (map fst items) default).
Proof.
  intros Hk. unfold item. rewrite (nth_listed _ default _ Hk).
  split; [now intros (x & [= <-] & Hx) | eauto].
Qed.

Lemma one_of_two (P : nat -> Prop) : (exists t, (t < 2)%nat /\ P t) <-> P 0%nat \/ P 1%nat.
Proof. split; [intros ([|[|t]] & Ht & HP); auto; lia | intros [HP | HP]; eauto]. Qed.

Section Trees.
  Context {edges : list ends} (Htree : is_tree edges).
  Local Notation t := (ways edges).
  Local Notation on_half := (on_half (above := above_in t)).
  Local Notation nth_path paths k := (nth k (map fst paths) (0, 0)%N).

  Lemma in_half_edges path e : In (N.of_nat e) (half_edges t path) <-> on_half path e.
  Proof. destruct path as [u v]. apply in_half. Qed.

  Lemma on_either_half paths k e :
    between_nodes edges (map fst paths) -> In k (seq 0 (length (map snd paths))) ->
    on_path edges (nth_path paths k) e <->
    on_half (half_ends paths k 0) e \/ on_half (half_ends paths k 1) e.
  Proof.
    intros Hnodes Hk%(nth_listed _ (0, 0)%N).
    rewrite <- !in_half_edges, <- in_app_iff, <- (Nat2N.id e).
    rewrite <- (in_listed_path Htree _ Hnodes Hk), Nat2N.id. unfold half_ends, ends in *.
    now destruct (nth k _ _).
  Qed.

  (** An edge is itself a descending path. *)
  Definition downwards e : ends := let '(u, v) := nth e edges (0, 0)%N in
    if in_dec Nat.eq_dec e (above_in t u) then (u, v) else (v, u).

  Lemma on_downwards e other : (e < length edges)%nat -> on_half (downwards e) other <-> other = e.
  Proof.
    intros He%(nth_error_nth' edges (0, 0)%N). unfold downwards.
    destruct (nth e edges _) as [u v].
    pose proof (spans_rooted _ (tree_spanned _ Htree)) as Hrooted.
    pose proof (parted_by_edge Hrooted e u v e (or_introl He)) as Hitself.
    destruct (proj2 Hrooted e u v (or_introl He)) as [Hup | Hup];
      destruct (in_dec _ _ _) as [Hin | Hin]; unfold parted, Descending.on_half in *;
      rewrite Hup in *; simpl in *; intuition congruence.
  Qed.

  Lemma hitting_parts_iff paths demands i side k :
    hitting_parts edges paths demands i side k = true <-> exists e,
    on_half (half_ends demands i side) e /\
    on_half (half_ends paths (Nat.div2 k) (Nat.b2n (Nat.odd k))) e.
  Proof.
    unfold hitting_parts. rewrite existsb_exists. setoid_rewrite among_iff.
    setoid_rewrite <- in_half_edges. split; intros (e & He); [exists (N.to_nat e) | eauto].
    now rewrite N2Nat.id.
  Qed.

  (** Headline. The halves of paths in a tree, against demands, are 2-separable: a demand's parts
      are its own two halves. *)
  Theorem halves_separable paths demands I :
    let part := hitting_parts edges paths demands in separable (halved I part) 2 part.
  Proof.
    split; [split; [lia|] |].
    - intros i k _ _. rewrite one_of_two. apply orb_true_iff.
    - intros pick _. eapply (halves_balanced (ways_hang edges)).
      intros i k _ _. exact (hitting_parts_iff paths demands i (pick i) k).
  Qed.

  (** Headline. A path hits a demand if one of its halves does. *)
  Theorem hit_by_halves paths demands F P :
    between_nodes edges (map fst paths) -> between_nodes edges (map fst demands) ->
    cut_into_pieces
      (matrix_of (path_hitting edges paths demands F) (hitting_members edges paths demands) P)
      (hitting_parts edges paths demands).
  Proof.
    intros Hpaths Hdemands i j Hi Hj. apply eq_true_iff_eq.
    rewrite contains_iff, in_hitting_members, (item_nth paths (0, 0)%N), (item_nth demands (0, 0)%N)
      by assumption.
    unfold share_an_edge, whole. cbn [contains halved].
    rewrite !orb_true_iff, !hitting_parts_iff, Nat.div2_double, Nat.div2_succ_double.
    rewrite Nat.odd_succ, Nat.odd_mul, Nat.even_mul. cbn [Nat.odd Nat.even negb andb orb Nat.b2n].
    setoid_rewrite (on_either_half paths j _ Hpaths Hj).
    setoid_rewrite (on_either_half demands i _ Hdemands Hi). split.
    - intros (e & [Hpath | Hpath] & [Hdemand | Hdemand]); eauto 6.
    - intros [[Hmeet | Hmeet] | [Hmeet | Hmeet]]; destruct Hmeet as (e & Hdemand & Hpath); eauto 6.
  Qed.
End Trees.

(** Headline. The matrix of multicut on a tree is 2-separable: a pair's parts are the two descending
    halves of its path. *)
Theorem multicut_separable edges pairs F P :
  is_tree (map fst edges) -> between_nodes (map fst edges) (map fst pairs) ->
  separable (matrix_of (multicut edges pairs F) (multicut_members edges pairs) P) 2
    (multicut_parts edges pairs).
Proof.
  intros Htree Hpairs. unfold multicut_parts. split; [split; [lia|] |].
  - intros i j Hi Hj. rewrite contains_iff, in_multicut_members, one_of_two by assumption.
    rewrite (item_nth edges (0, 0)%N), (item_nth pairs (0, 0)%N) by assumption.
    rewrite !among_iff, !in_half_edges. now apply on_either_half.
  - intros pick _. apply (halves_balanced (ways_hang (map fst edges)) _
      (fun i => half_ends pairs i (pick i)) (downwards (edges := map fst edges))).
    intros i j _ [_ Hj]%in_seq. simpl in *. rewrite length_map, <- (length_map fst) in Hj.
    rewrite among_iff, in_half_edges. setoid_rewrite (on_downwards Htree j _ Hj).
    split; [eauto | now intros (e & He & <-)].
Qed.

Lemma near_the_origin lines j : In j (seq 0 (length (map snd lines))) ->
  let bound := sum (fun l => Qabs (coordinate l)) (map fst lines) in
  - bound <= coordinate (line_at lines j) <= bound.
Proof.
  intros Hj%(nth_listed _ (Vertical 0))%nth_error_In. apply Qabs_Qle_condition.
  apply (term_le_sum (fun l => Qabs (coordinate l))); auto using Qabs_nonneg.
Qed.

(** Headline. In the matrix of rectangle stabbing, each row is two runs of ones, and so it is
    2-separable: a rectangle's parts are its vertical lines and its horizontal ones. *)
Theorem stabbing_runs lines rectangles F P :
  splits_into_runs (matrix_of (stabbing lines rectangles F) (stabbing_members lines rectangles) P) 2
    (stabbing_parts lines rectangles) (line_place lines).
Proof.
  unfold stabbing_parts. split; [split; [lia|] |].
  - intros i j Hi Hj. rewrite contains_iff, in_stabbing_members, one_of_two.
    rewrite (item_nth lines (Vertical 0)), (item_nth rectangles (Rectangle 0 0 0 0)) by assumption.
    fold (line_at lines j). rewrite meets_iff, !andb_true_iff, !across_iff.
    destruct (is_vertical _); simpl; intuition congruence.
  - intros i side _ _ j k l Hj%near_the_origin Hk%near_the_origin Hl%near_the_origin.
    unfold line_place. rewrite !andb_true_iff, !across_iff, !eqb_true_iff.
    intros Hbetween [[Hway_j Hproper] Hcross_j] [[Hway_l _] Hcross_l].
    rewrite Hway_j, Hway_l in Hbetween. cbv zeta in *.
    destruct (is_vertical (line_at lines k)), (Nat.eqb side 0); try (exfalso; lra);
      repeat split; trivial; lra.
Qed.
