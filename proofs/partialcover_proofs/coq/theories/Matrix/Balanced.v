(** The two witnesses: a greedy order shows that a matrix is totally balanced, and a chordless cycle
    that it is not. *)

From Coq Require Import List Bool Arith Lia Permutation.
From PartialCover Require Import Spec Lengths Matrix.Lists.
Local Open Scope nat_scope.

(** ** Greedy orders *)

(** Greedy standard form, with a rank for each row and each column in place of a list of them. *)
Definition greedy_ranks I (row column : nat -> nat) :=
  forall i i' j j', In i (elements I) -> In i' (elements I) -> In j (sets I) -> In j' (sets I) ->
    row i <= row i' -> column j <= column j' ->
    contains I i j = true -> contains I i j' = true -> contains I i' j = true ->
    contains I i' j' = true.

(** The first row of a forbidden submatrix has two columns. The other row of the earlier one must
    be in the later one too, so the two are identical. *)
Lemma greedy_ranks_balanced I row column : greedy_ranks I row column -> totally_balanced I.
Proof.
  intros Hgreedy (rows & columns & Hsome & _ & Hrows & Helements & Hcolumns & Hsets & Hforbidden).
  destruct Hforbidden as (Hrow_sums & Hcolumn_sums & Hdifferent).
  destruct (least_item row rows Hsome) as (i & Hi & Hfirst).
  assert (Hidentical : forall j j', column j <= column j' ->
    In j columns /\ contains I i j = true -> In j' columns /\ contains I i j' = true -> j = j').
  { intros j j' Hearlier [Hj Hij] [Hj' Hij'].
    destruct (the_other _ _ i Hrows (Hcolumn_sums j Hj)) as (i' & Hother & Hones); auto.
    destruct (the_other _ _ i Hrows (Hcolumn_sums j' Hj')) as (i'' & _ & Hones'); auto.
    destruct (proj2 (Hones i')) as [Hi' Hi'j]; [now right|].
    assert (Hcorner : contains I i' j' = true) by (apply (Hgreedy i i' j j'); auto).
    destruct (proj1 (Hones' i')) as [-> | <-]; [now split | contradiction |].
    apply Hdifferent; trivial. intros z Hz. apply eq_true_iff_eq.
    specialize (Hones z). specialize (Hones' z). tauto. }
  apply Hrow_sums, count_two in Hi as (j & j' & Hdiffer & Hones); trivial.
  apply Hdiffer. destruct (le_ge_dec (column j) (column j')) as [Hearlier | Hlater].
  - apply Hidentical; rewrite ?Hones; auto.
  - symmetry. apply Hidentical; rewrite ?Hones; auto.
Qed.

Lemma position_in_order n order x : Permutation order (seq 0 n) -> In x (seq 0 n) ->
  position order x < n /\ nth (position order x) order 0 = x.
Proof.
  intros Horder Hx. rewrite <- Horder in Hx.
  rewrite <- (length_seq n 0), <- Horder. now apply position_spec.
Qed.

(** The rank of a row or a column is its position in the order. *)
Lemma greedy_order_ranks I rows columns :
  greedy_order I rows columns -> greedy_ranks I (position rows) (position columns).
Proof.
  intros (Hrows & Hcolumns & Hgreedy) i i' j j' Hi Hi' Hj Hj' Habove Hleft.
  apply (position_in_order _ _ _ Hrows) in Hi as [_ Hi], Hi' as [Hlast_row Hi'].
  apply (position_in_order _ _ _ Hcolumns) in Hj as [_ Hj], Hj' as [Hlast_column Hj'].
  rewrite <- Hi, <- Hi', <- Hj, <- Hj'.
  apply Nat.le_lteq in Habove as [Habove | ->]; [|trivial].
  apply Nat.le_lteq in Hleft as [Hleft | ->]; [|trivial].
  now apply Hgreedy.
Qed.

(** A matrix with a greedy order is totally balanced. *)
Theorem greedy_order_balanced I rows columns : greedy_order I rows columns -> totally_balanced I.
Proof. intros Hranks%greedy_order_ranks. exact (greedy_ranks_balanced _ _ _ Hranks). Qed.

(** ** Forbidden submatrices *)

(** An n by n pattern, with ones where [one] holds, has two in each row and no identical rows. *)
Definition distinct_pairs n (one : nat -> nat -> Prop) :=
  (forall s, s < n -> exactly_two (fun t => t < n /\ one s t)) /\
  (forall s s', s < n -> s' < n -> (forall t, t < n -> one s t <-> one s' t) -> s = s').

(** What that says of the rows of a matrix [a] in which the pattern appears. *)
Lemma rows_of_pattern n one (a : nat -> nat -> bool) (row column : nat -> nat) :
  distinct_pairs n one ->
  (forall s t, s < n -> t < n -> a (row s) (column t) = true <-> one s t) ->
  let rows := map row (seq 0 n) in let columns := map column (seq 0 n) in
  NoDup rows /\ (forall i, In i rows -> count (a i) columns = 2) /\
  (forall i i', In i rows -> In i' rows -> (forall j, In j columns -> a i j = a i' j) -> i = i').
Proof.
  intros [Htwo Hdistinct] Hpattern. cbv zeta.
  assert (Hsame : forall s s', s < n -> s' < n ->
    (forall t, t < n -> a (row s) (column t) = a (row s') (column t)) -> s = s').
  { intros s s' Hs Hs' Hagree. apply Hdistinct; trivial.
    intros t Ht. now rewrite <- !Hpattern, Hagree. }
  repeat apply conj.
  - apply NoDup_map_injective. intros s s' Hs Hs' Hequal. apply Hsame; congruence.
  - intros i (s & <- & Hs)%in_image. rewrite count_map. apply count_two; [apply seq_NoDup|].
    destruct (Htwo s Hs) as (t & t' & Hdiffer & Hones). exists t, t'. split; trivial.
    intros z. rewrite <- Hones, in_range. specialize (Hpattern s z). tauto.
  - intros i i' (s & <- & Hs)%in_image (s' & <- & Hs')%in_image Hagree.
    f_equal. apply Hsame; trivial. intros t Ht. apply Hagree, in_image. now exists t.
Qed.

(** Such a pattern, if its columns are so too, is a forbidden submatrix wherever it appears. *)
Lemma pattern_not_balanced I n one (row column : nat -> nat) :
  0 < n -> distinct_pairs n one -> distinct_pairs n (fun t s => one s t) ->
  (forall s, s < n -> In (row s) (elements I)) -> (forall t, t < n -> In (column t) (sets I)) ->
  (forall s t, s < n -> t < n -> contains I (row s) (column t) = true <-> one s t) ->
  ~ totally_balanced I.
Proof.
  intros Hsome Hrows Hcolumns Helements Hsets Hpattern Hbalanced.
  apply (rows_of_pattern _ _ (contains I) row column) in Hrows as (Hrows & Hrow_sums & _); trivial.
  apply (rows_of_pattern _ _ (fun j i => contains I i j) column row) in Hcolumns
    as (Hcolumns & Hcolumn_sums & Hdifferent); [|auto].
  apply Hbalanced. exists (map row (seq 0 n)), (map column (seq 0 n)). repeat apply conj; trivial.
  - destruct n; [lia | discriminate].
  - now rewrite !length_map.
  - intros i (s & <- & Hs)%in_image. auto.
  - intros j (t & <- & Ht)%in_image. auto.
Qed.

(** ** Chordless cycles *)

(** The place before k, on a cycle of n places. *)
Definition before n k := match k with 0 => n - 1 | S earlier => earlier end.

(** Of the listed elements, the k-th set has the k-th and the one before it, alone. *)
Definition chordless_cycle I (rows columns : list nat) :=
  3 <= length rows /\ length columns = length rows /\
  NoDup rows /\ incl rows (elements I) /\ incl columns (sets I) /\
  forall k i, k < length rows -> In i rows ->
    contains I i (nth k columns 0) = true <->
    i = nth k rows 0 \/ i = nth (before (length rows) k) rows 0.

Lemma before_spec n k : k < n -> forall s, s = before n k <-> k = S s \/ k = 0 /\ S s = n.
Proof. destruct k; simpl; lia. Qed.

Lemma cycle_rows n : 3 <= n -> distinct_pairs n (fun s t => s = t \/ s = before n t).
Proof.
  intros Hlong.
  assert (Hnext : forall s, s < n -> exists t, t < n /\ (t = S s \/ t = 0 /\ S s = n)).
  { intros s Hs. destruct (Nat.eq_dec (S s) n); [exists 0 | exists (S s)]; lia. }
  split.
  - intros s Hs. destruct (Hnext s Hs) as (t & Ht). exists s, t. split; [lia|].
    intros [|z]; simpl; lia.
  - intros s s' Hs Hs' Hagree. generalize (Hagree s Hs), (Hagree s' Hs').
    rewrite !before_spec by assumption. lia.
Qed.

Lemma cycle_columns n : 3 <= n -> distinct_pairs n (fun t s => s = t \/ s = before n t).
Proof.
  intros Hlong. split.
  - intros t Ht. exists t, (before n t). destruct t; simpl; split; lia.
  - intros t t' Ht Ht' Hagree. generalize (Hagree t Ht), (Hagree t' Ht').
    rewrite !before_spec by assumption. lia.
Qed.

(** A matrix with a chordless cycle is not totally balanced. *)
Theorem cycle_not_balanced I rows columns : chordless_cycle I rows columns -> ~ totally_balanced I.
Proof.
  intros (Hlong & Hsquare & Hdistinct & Helements & Hsets & Hcycle).
  apply (pattern_not_balanced I (length rows) (fun s t => s = t \/ s = before (length rows) t)
    (fun s => nth s rows 0) (fun t => nth t columns 0)).
  - lia.
  - now apply cycle_rows.
  - now apply cycle_columns.
  - intros s Hs. now apply Helements, nth_In.
  - intros t Ht. apply Hsets, nth_In. lia.
  - intros s t Hs Ht. rewrite Hcycle by auto using nth_In. split.
    + intros [Hsame | Hsame]; [left | right]; apply (NoDup_nth rows 0); trivial.
      destruct t; simpl; lia.
    + intros [-> | ->]; auto.
Qed.
