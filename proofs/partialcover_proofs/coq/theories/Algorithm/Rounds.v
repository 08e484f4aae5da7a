(** Sorting rows and columns in turn ends in a doubly lexical order. Weigh the entry at (s, t) by
    2^(s+t). A sort that moves anything adds weight, and that cannot go on for ever. *)

From Coq Require Import List Bool Arith Permutation Sorted ZArith QArith Lia.
From PartialCover Require Import Spec Algorithm.Numbers Algorithm.Merge Algorithm.Sorting.
From PartialCover Require Import Algorithm.Ordered Matrix.Balanced Matrix.Lexical
  Matrix.Staircase.
Local Open Scope nat_scope.

(** ** One sort, by a rational [key] that stands for a natural [size] *)
Section Sort.
  Variables (key : nat -> Q) (size : nat -> nat).
  Hypothesis Hkey : forall x, key x = inject_Z (Z.of_nat (size x)).

  Lemma key_spec x z : BoolSpec (size x <= size z) (size z < size x) (key x <=? key z)%Q.
  Proof.
    destruct (le_spec (key x) (key z)) as [Horder|Horder]; rewrite !Hkey in Horder; constructor;
      [rewrite <- Zle_Qle in Horder | rewrite <- Zlt_Qlt in Horder]; lia.
  Qed.

  Lemma sort_increasing items : increasing size (sorted_by key items).
  Proof.
    unfold increasing. induction items as [|x items IH]; simpl; [constructor|].
    induction IH as [|first others Hsorted IH Hhead]; simpl; [auto|].
    destruct (key_spec x first); constructor; auto.
    destruct Hhead as [|second rest Hsecond]; simpl; [|destruct (key_spec x second)];
      constructor; lia.
  Qed.

  Definition same_or_heavier before after :=
    after = before \/ binary size before < binary size after.

  Lemma insert_heavier x items : same_or_heavier (x :: items) (insert key x items).
  Proof.
    induction items as [|first others IH]; simpl; [now left|].
    destruct (key_spec x first); [now left | right]. destruct IH as [-> | IH]; simpl in *; lia.
  Qed.

  Lemma sort_heavier items : same_or_heavier items (sorted_by key items).
  Proof.
    induction items as [|x items IH]; simpl; [now left|].
    destruct IH as [-> | IH]; [apply insert_heavier | right].
    destruct (insert_heavier x (sorted_by key items)) as [-> | Hheavier]; simpl in *; lia.
  Qed.
End Sort.

Lemma number_is_value line items :
  inject_Z (number line items) = inject_Z (Z.of_nat (value line items)).
Proof.
  f_equal. unfold value, number. induction items as [|x items IH]; [reflexivity|].
  cbn [fold_right binary]. rewrite IH. destruct (line x); cbn [Z.b2z Nat.b2n]; lia.
Qed.

Lemma sort_lines_spec line lines across (sorted := sort_lines line lines across) :
  Permutation sorted lines /\ increasing (fun x => value (line x) across) sorted /\
  (sorted = lines \/ weight line lines across < weight line sorted across).
Proof.
  split; [symmetry; apply sorted_by_permutation|].
  split; [apply sort_increasing | apply sort_heavier]; intros x; apply number_is_value.
Qed.

(** ** Many sorts *)
Section Rounds.
  Variable a : nat -> nat -> bool.
  Notation weight_of order := (weight a (fst order) (snd order)).

  Lemma settled_spec order : settled a order = true <-> sort_both a order = order.
  Proof.
    unfold settled. destruct (sort_both a order), order. simpl.
    do 2 destruct list_eq_dec; simpl; intuition congruence.
  Qed.

  (** [next] has the same lines, and is settled or has gained this much weight. *)
  Definition advances gain order next :=
    Permutation (fst next) (fst order) /\ Permutation (snd next) (snd order) /\
    (settled a next = true \/ weight_of order + gain <= weight_of next).

  Lemma sort_both_advances order : advances 1 order (sort_both a order).
  Proof.
    destruct order as [rows columns].
    destruct (sort_lines_spec a rows columns) as (Hrows & _ & Hby_rows).
    destruct (sort_lines_spec (fun j i => a i j) columns (sort_lines a rows columns))
      as (Hcolumns & _ & Hby_columns).
    repeat split; trivial. rewrite settled_spec. unfold weight at 1 2 in Hby_columns.
    rewrite <- !weight_by_columns in Hby_columns. cbn [sort_both fst snd].
    destruct Hby_columns as [Hsame | Hheavier].
    - rewrite Hsame. destruct Hby_rows as [Hstill | Hheavier]; [left; congruence | lia].
    - right. destruct Hby_rows as [Hstill | Hmoved]; [rewrite Hstill in *|]; lia.
  Qed.

  Lemma rounds_settled n order : settled a order = true -> rounds a n order = order.
  Proof. intros Hsettled. destruct n; simpl; now rewrite Hsettled. Qed.

  Lemma rounds_advance n : forall order, advances (2 ^ n) order (rounds a n order).
  Proof.
    induction n as [|half IH]; intros order; cbn [rounds];
      (destruct (settled a order) eqn:Hsettled; [repeat split; auto|]).
    - apply sort_both_advances.
    - destruct (IH order) as (Hrows & Hcolumns & [Hearly | Hfirst]).
      + rewrite (rounds_settled _ _ Hearly). repeat split; auto.
      + destruct (IH (rounds a half order)) as (Hrows' & Hcolumns' & Hsecond).
        repeat split; [now rewrite Hrows' | now rewrite Hcolumns' | simpl; intuition lia].
  Qed.

  Lemma settled_lexical rows columns : settled a (rows, columns) = true ->
    doubly_lexical (fun s t => a (nth s rows 0) (nth t columns 0)) (length rows) (length columns).
  Proof.
    intros [= Hrows Hcolumns]%settled_spec. rewrite Hrows in Hcolumns. split.
    - apply increasing_rows_lexical. rewrite <- Hrows. apply sort_lines_spec.
    - apply (increasing_rows_lexical (fun j i => a i j)). rewrite <- Hcolumns.
      apply (sort_lines_spec (fun j i => a i j)).
  Qed.

  Theorem doubly_lexical_order_correct all_rows all_columns :
    let (rows, columns) := doubly_lexical_order a all_rows all_columns in
    Permutation rows all_rows /\ Permutation columns all_columns /\
    doubly_lexical (fun s t => a (nth s rows 0) (nth t columns 0)) (length rows) (length columns).
  Proof.
    unfold doubly_lexical_order. set (size := length all_columns + length all_rows).
    pose proof (rounds_advance (S size) (all_rows, all_columns)) as Hadvances.
    destruct (rounds a _ _) as [rows columns], Hadvances as (Hrows & Hcolumns & Hend).
    cbn [fst snd] in *. do 2 (split; trivial). apply settled_lexical.
    destruct Hend as [Hsettled | Htoo_heavy]; [assumption|].
    pose proof (weight_bound a rows columns) as Hbound. pose proof (Nat.pow_nonzero 2 size).
    rewrite (Permutation_length Hrows), (Permutation_length Hcolumns), <- Nat.pow_add_r in Hbound.
    fold size in Hbound. simpl in *. lia.
  Qed.
End Rounds.

(** Headline. A matrix is totally balanced exactly when it can be put in greedy standard form. *)
Theorem balanced_iff_greedy_order I :
  totally_balanced I <-> exists rows columns, greedy_order I rows columns.
Proof.
  split.
  - intros Hbalanced.
    pose proof (doubly_lexical_order_correct (contains I) (elements I) (sets I)) as Horder.
    destruct doubly_lexical_order as [rows columns], Horder as (Hrows & Hcolumns & Hlexical).
    exists rows, columns. now apply doubly_lexical_is_greedy.
  - intros (rows & columns & Hgreedy). exact (greedy_order_balanced _ _ _ Hgreedy).
Qed.
