(** Runs of ones, in their order along the line, are in greedy standard form, and there MERGE costs
    at most LP + c_max. *)

From Coq Require Import List Bool Permutation ZArith QArith Sorted Lia Lqa.
From PartialCover Require Import Spec Naturals.
From PartialCover.Matrix Require Import Lists Balanced Staircase Reorder.
From PartialCover.Algorithm Require Import Counting Merge Sorting Solver Ordered OrderedCorrect.
From PartialCover.Separable Require Import Meaning Rounding Caterpillar FirstCover.

Lemma sorted_by_nth key n s s' : (s <= s' < n)%nat ->
  key (nth s (sorted_by key (seq 0 n)) O) <= key (nth s' (sorted_by key (seq 0 n)) O).
Proof.
  rewrite <- (order_length _ n (Permutation_sym (sorted_by_permutation key _))) at 1. revert s s'.
  assert (Hkey : forall c, key c == - - key c) by (intros; ring).
  induction (larger_first key _ (seq 0 n) Hkey) as [|first later _ IH Hfirst];
    intros [|s] [|s']; simpl; intros Horder; try lia.
  - lra.
  - apply (Forall_nth _ later) with (i := s') (d := O) in Hfirst; [lra | lia].
  - apply IH. lia.
Qed.

Lemma within_extent row columns : forall t, (t < extent row columns)%nat <->
  exists u, (t <= u < length columns)%nat /\ row (nth u columns O) = true.
Proof.
  induction columns as [|j later IH]; intros t; cbn [extent length].
  - split; [lia | intros (u & Hu & _); lia].
  - split.
    + destruct (extent row later) as [|n]; intros Ht.
      * exists O. simpl. destruct (row j); simpl in Ht; split; (reflexivity || lia).
      * destruct (proj1 (IH n)) as (u & Hu & Hone); [lia|]. exists (S u). split; [lia | assumption].
    + intros ([|u] & Hu & Hone); simpl in Hone.
      * rewrite Hone. destruct (extent row later); simpl; lia.
      * assert (u < extent row later)%nat by (apply IH; exists u; split; [lia | assumption]).
        destruct (extent row later); lia.
Qed.

(** Each row is a run, if empty sets are passed over. *)
Definition runs_along I (place : nat -> Q) := forall i j k l i',
  has I i j -> has I i l -> place j <= place k <= place l -> has I i' k -> has I i k.

Lemma runs_are_runs_along I place :
  (forall i, In i (elements I) -> is_run I place (contains I i)) -> runs_along I place.
Proof.
  intros Hruns i j k l i' (Hi & Hj & Hij) (_ & Hl & Hil) Hbetween (_ & Hk & _).
  repeat split; trivial. now apply (Hruns i Hi j k l).
Qed.

Section Along.
  Variables (I : instance) (place : nat -> Q).
  Hypothesis Hruns : runs_along I place.

  Let columns := sorted_by place (sets I).
  Let ending i := rational (extent (contains I i) columns).
  Let rows := sorted_by ending (elements I).
  Let J := reordered I rows columns.
  Let Hrows : Permutation rows (elements I) := Permutation_sym (sorted_by_permutation _ _).
  Let Hcolumns : Permutation columns (sets I) := Permutation_sym (sorted_by_permutation _ _).

  Lemma has_reordered s t : has J s t -> has I (nth s rows O) (nth t columns O).
  Proof. now intros (Hs%(nth_in_order Hrows) & Ht%(nth_in_order Hcolumns) & Hhas). Qed.

  Lemma along_consecutive : consecutive J.
  Proof.
    intros s j k l s' Hj Hl Hbetween Hk. pose proof (has_set J Hl) as Hlast%in_range.
    split; [apply Hj | split; [apply Hk|]].
    apply (Hruns _ (nth j columns O) _ (nth l columns O) (nth s' rows O)); auto using has_reordered.
    split; apply sorted_by_nth; simpl in Hlast; lia.
  Qed.

  (** The later row ends no earlier, so it reaches the later column. *)
  Lemma along_greedy : greedy_order I rows columns.
  Proof.
    do 2 (split; [assumption|]). intros a s s' t t' Hs Ht _ Hright Hdown.
    pose proof (order_length _ _ Hcolumns) as Hlength.
    assert (Hends : ending (nth s rows O) <= ending (nth s' rows O)) by (apply sorted_by_nth; lia).
    apply rational_le in Hends.
    destruct (proj1 (within_extent (contains I (nth s' rows O)) columns t')) as (u & Hu & Hlast).
    { refine (Nat.lt_le_trans _ _ _ _ Hends). apply within_extent. exists t'. split; [lia | easy]. }
    apply (along_consecutive s' t t' u s); repeat split; try apply in_range; simpl; (easy || lia).
  Qed.

  Theorem solve_along_correct : nonnegative I -> nothing_fixed I -> (exists C, feasible I C) ->
    exists C LP, solve_along place I = Solved C LP /\
      lp_optimum I LP /\ feasible I C /\ cost I C <= LP + c_max I.
  Proof.
    intros Hnonnegative Hfree [D HD].
    pose proof (solve_in_order_correct I _ _ Hrows Hcolumns Hnonnegative Hfree along_greedy)
      as Htrue.
    change (solve_along place I) with (solve_in_order I rows columns). unfold solve_in_order in *.
    fold J in Htrue |- *. destruct (is_greedy J).
    2: { destruct Htrue. exact (greedy_order_balanced _ _ _ along_greedy). }
    destruct (solve J) as [run|] eqn:Hrun; [|destruct (proj2 Htrue D HD)].
    do 2 eexists. split; [reflexivity|]. do 2 (split; [apply Htrue|]).
    rewrite <- (reordered_cost I rows columns Hcolumns _ _ (same_sets_back I _ Hcolumns _)).
    rewrite <- (reordered_c_max I rows columns Hcolumns).
    apply (solve_is_cheap along_consecutive (reordered_greedy _ _ _ along_greedy)); trivial.
    - now apply reordered_nonnegative.
    - eexists.
      apply (reordered_feasible I rows columns Hrows Hcolumns D); auto using same_sets_forth.
  Qed.
End Along.
