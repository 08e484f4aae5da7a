(** Each element has an inequality, its row. A sum of inequalities that hold at a point holds there
    too. *)

From Coq Require Import List Bool Nnat ZArith QArith Lqa.
From PartialCover Require Import Spec Sums.
From PartialCover Require Import Checker.Numbers Checker.Tables Checker.Claims Checker.Index.
Import ListNotations.

(** ** Sparse vectors, in which values with the same key add up *)

Definition vector := list (N * Q).
Definition entry (v : vector) key := sum (fun x => x) (values_at v key).
Definition entry_in (grouped : table (list Q)) key := total (fun x => x) (get [] grouped key).
Definition scaled (m : Q) (v : vector) : vector := map (fun '(key, x) => (key, x * m)) v.
Definition dot (v : vector) (f : nat -> Q) keys := sum (fun k => entry v (N.of_nat k) * f k) keys.
Definition keys_of (v : vector) := once (map fst v).

Lemma entry_elsewhere v key : ~ In key (keys_of v) -> entry v key == 0.
Proof.
  unfold keys_of, entry, values_at. rewrite in_once.
  induction v as [|[other x] rest IH]; simpl; [reflexivity|].
  destruct (N.eqb_spec key other); intuition congruence.
Qed.

Lemma entry_in_group v key : entry_in (group v) key == entry v key.
Proof. unfold entry_in. now rewrite total_eq, get_group. Qed.

Lemma entry_of_graph f keys key : NoDup keys ->
  entry (map (fun k => (k, f k)) keys) key == if among keys key then f key else 0.
Proof.
  intros Hdistinct. unfold entry. rewrite values_at_graph by exact Hdistinct.
  destruct (among keys key); simpl; lra.
Qed.

Lemma dot_nil f keys : dot [] f keys == 0.
Proof. apply sum_zero. intros k _. apply Qmult_0_l. Qed.

Lemma dot_linear m v w f keys : dot (scaled m v ++ w) f keys == m * dot v f keys + dot w f keys.
Proof.
  assert (Hscaled : forall key, entry (scaled m v) key == m * entry v key).
  { intros key. unfold entry, values_at. induction v as [|[other x] rest IH]; simpl; [lra|].
    destruct (N.eqb key other); simpl; lra. }
  unfold dot. rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros k _.
  rewrite Qmult_assoc, <- Hscaled. unfold entry. rewrite values_at_app, sum_app. lra.
Qed.

(** ** Inequalities *)

Definition row t (i : N) := {|
  on_sets := map (fun j => (j, 1)) (sets_with t i); on_elements := [(i, 1)]; right_side := 1 |}.

Definition add_up (terms : list (Q * inequality)) := {|
  on_sets := flat_map (fun '(m, term) => scaled m (on_sets term)) terms;
  on_elements := flat_map (fun '(m, term) => scaled m (on_elements term)) terms;
  right_side := total (fun '(m, term) => right_side term * m) terms |}.

(** The cuts that have been derived so far, by their places. *)
Record pool := { pool_size : N; pool_table : table inequality }.
Definition no_cuts := {| pool_size := 0; pool_table := empty |}.
Definition cut_at (cuts : pool) := get (add_up []) (pool_table cuts).

(** A combination may cite only what there is, and with no negative multiplier. *)
Definition legal t cuts (w : combination) :=
  forallb (fun '(i, m) => is_element t i && (0 <=? m)) (of_rows w) &&
  forallb (fun '(k, m) => (k <? pool_size cuts)%N && (0 <=? m)) (of_cuts w).

Definition combined t cuts (w : combination) :=
  add_up (map (fun '(k, m) => (m, cut_at cuts k)) (of_cuts w) ++
          map (fun '(i, m) => (m, row t i)) (of_rows w)).

Section AtAPoint.
  Variables (I : instance) (x r : nat -> Q).

  Definition holds (e : inequality) :=
    right_side e <= dot (on_sets e) x (sets I) + dot (on_elements e) r (elements I).
  Definition rows_hold :=
    forall i, In i (elements I) -> 0 <= r i /\ 1 <= sum x (filter (contains I i) (sets I)) + r i.
  Definition cuts_hold cuts := forall k, holds (cut_at cuts k).

  Lemma add_up_holds terms :
    (forall m term, In (m, term) terms -> 0 <= m /\ holds term) -> holds (add_up terms).
  Proof.
    unfold holds. cbn [add_up on_sets on_elements right_side]. rewrite total_eq.
    induction terms as [|[m term] rest IH]; intros Hterms; simpl.
    - rewrite !dot_nil. lra.
    - rewrite !dot_linear. destruct (Hterms m term) as [Hsign Hterm]; [now left|].
      specialize (IH (fun m term Hin => Hterms m term (or_intror Hin))). nra.
  Qed.

  Lemma no_cuts_hold : cuts_hold no_cuts.
  Proof.
    intros k. unfold cut_at. cbn [no_cuts pool_table]. rewrite get_empty. now apply add_up_holds.
  Qed.

  Context {t : index} (Ht : describes t I) (Hrows : rows_hold).

  Lemma row_holds i : In i (elements I) -> holds (row t (N.of_nat i)).
  Proof.
    intros Hi. unfold holds. cbn [row on_sets on_elements right_side].
    assert (Hsets : dot (map (fun j => (j, 1)) (sets_with t (N.of_nat i))) x (sets I)
      == sum x (filter (contains I i) (sets I))).
    { rewrite sum_filter. apply sum_ext. intros j Hj.
      rewrite (entry_of_graph (fun _ => 1) _ _ (sets_with_NoDup Ht _)), (among_sets_with Ht _ _ Hj).
      destruct (contains I i j); lra. }
    assert (Helement : dot [(N.of_nat i, 1)] r (elements I) == r i).
    { unfold dot, entry, values_at. rewrite (sum_single _ _ i (seq_NoDup _ _) Hi); simpl.
      - rewrite N.eqb_refl. simpl. lra.
      - intros k _ Hother.
        destruct (N.eqb_spec (N.of_nat k) (N.of_nat i)) as [Hsame%Nat2N.inj|_];
          [easy | simpl; lra]. }
    rewrite Hsets, Helement. now apply Hrows.
  Qed.

  Theorem combined_holds cuts w :
    cuts_hold cuts -> legal t cuts w = true -> holds (combined t cuts w).
  Proof.
    unfold legal. rewrite andb_true_iff, !forallb_forall. intros Hcuts [Hof_rows Hof_cuts].
    apply add_up_holds. intros m term [Hterm|Hterm]%in_app_iff.
    - apply in_map_iff in Hterm as ([k u] & [= -> <-] & [_ Hsign%Qle_bool_iff]%Hof_cuts%andb_prop).
      auto.
    - apply in_map_iff in Hterm as ([i y] & [= -> <-] & [Hi Hsign%Qle_bool_iff]%Hof_rows%andb_prop).
      apply (is_element_in Ht) in Hi. rewrite <- (N2Nat.id i). auto using row_holds.
  Qed.
End AtAPoint.
