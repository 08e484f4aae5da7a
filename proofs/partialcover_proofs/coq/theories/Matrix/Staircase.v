(** A totally balanced matrix has a greedy order: any doubly lexical order is one (Lubiw 1987).
    Otherwise [[1, 1], [1, 0]] starts a staircase, which grows by a later row and a later column
    while its corner is 0:

<<
      1 1      1 1 0      1 1 0 0
      1 0      1 0 1      1 0 1 0
               0 1 ?      0 1 0 1
                          0 0 1 ?
>>
    The matrix is finite, so some corner is 1, and that staircase is a forbidden submatrix. *)

From Coq Require Import List Bool Arith Lia Permutation.
From PartialCover Require Import Spec Lengths Matrix.Lists Matrix.Balanced Matrix.Lexical.
Local Open Scope nat_scope.

(** The ones of a staircase, but for its corner. *)
Definition stair s t := s = S t \/ t = S s \/ s = 0 /\ t = 0.
Definition closed_stair corner s t := stair s t \/ s = corner /\ t = corner.

(** A closed staircase is symmetric, so this speaks of its columns as well as its rows. *)
Lemma closed_stair_pairs corner (one : nat -> nat -> Prop) :
  2 <= corner -> (forall s t, one s t <-> closed_stair corner s t) -> distinct_pairs (S corner) one.
Proof.
  intros Hlong Hone.
  assert (Hrow : forall s t, s < S corner ->
    t < S corner /\ one s t <-> t = pred s \/ t = min (S s) corner).
  { intros s t Hs. rewrite Hone. unfold closed_stair, stair. lia. }
  split.
  - intros s Hs. exists (pred s), (min (S s) corner). split; [lia | auto].
  - intros s s' Hs Hs' Hagree.
    assert (Hwithin : forall t,
      t = pred s \/ t = min (S s) corner -> t = pred s' \/ t = min (S s') corner).
    { intros t [Ht Hst]%Hrow; [|assumption]. apply Hrow; [assumption|]. now rewrite <- Hagree. }
    generalize (Hwithin _ (or_introl eq_refl)), (Hwithin _ (or_intror eq_refl)). lia.
Qed.

(** The sequence [f] up to place k, and then [next]. *)
Definition extend (f : nat -> nat) k next s := if s <=? k then f s else next.

Lemma extend_old f k next s : s <= k -> extend f k next s = f s.
Proof. unfold extend. now intros ->%Nat.leb_le. Qed.

Lemma extend_new f k next : extend f k next (S k) = next.
Proof. unfold extend. now rewrite leb_correct_conv by lia. Qed.

(** What a staircase with its corner at k + 1 asks of its rows; the same goes for its columns. The
    last row is after the one before it, and right of the last column all but the last row agree. *)
Record steps (a : nat -> nat -> bool) n m (row column : nat -> nat) k : Prop := {
  steps_inside : forall s, s <= S k -> row s < n;
  steps_descend : row k < row (S k);
  steps_agree : forall s u, s <= k -> column (S k) < u < m -> a (row s) u = a (row k) u
}.

(** The last two rows differ last in a column that is the next step. *)
Lemma next_column a n m row column k :
  lexical_rows a n m -> steps a n m row column k -> column (S k) < m ->
  a (row k) (column (S k)) = true -> a (row (S k)) (column (S k)) = false ->
  exists next, column (S k) < next < m /\
    (forall s, s <= S k -> a (row s) next = true <-> s = S k) /\
    (forall s u, s <= S k -> next < u < m -> a (row s) u = a (row (S k)) u).
Proof.
  intros Hlexical [Hinside Hdescend Hagree] Hcolumn Hone Hzero.
  destruct (Hlexical (row k) (row (S k)) (column (S k)))
    as (next & Hnext & Habove & Hbelow & Hafter); auto.
  exists next. split; [assumption | split].
  - intros s [Hs | ->]%Nat.le_succ_r; [|tauto].
    rewrite Hagree, Habove by assumption. split; [discriminate | lia].
  - intros s u [Hs | ->]%Nat.le_succ_r Hu; [|reflexivity]. rewrite Hagree by lia. now apply Hafter.
Qed.

(** A new last row and a new last column keep what is asked of the rows. *)
Lemma steps_extend a n m row column k next_row next :
  steps a n m row column k -> row (S k) < next_row < n ->
  (forall s u, s <= S k -> next < u < m -> a (row s) u = a (row (S k)) u) ->
  steps a n m (extend row (S k) next_row) (extend column (S k) next) (S k).
Proof.
  intros [Hinside _ _] Hnext Hagree. split.
  - intros s [Hs | ->]%Nat.le_succ_r; [rewrite extend_old; auto | now rewrite extend_new].
  - now rewrite extend_new, extend_old.
  - intros s u Hs. rewrite extend_new, !extend_old by trivial. now apply Hagree.
Qed.

Section Staircase.
  Variables (a : nat -> nat -> bool) (n m : nat).
  Hypothesis Hlexical : doubly_lexical a n m.

  (** Rows and columns 0 to k + 1 of a staircase, whatever its corner is. *)
  Record staircase (row column : nat -> nat) k : Prop := {
    staircase_rows : steps a n m row column k;
    staircase_columns : steps (fun t s => a s t) m n column row k;
    staircase_ones : forall s t, s <= S k -> t <= S k -> ~ (s = S k /\ t = S k) ->
      a (row s) (column t) = true <-> stair s t
  }.

  (** A corner of 0 gives one more row and one more column. *)
  Lemma staircase_grows row column k :
    staircase row column k -> a (row (S k)) (column (S k)) = false ->
    exists row' column', staircase row' column' (S k) /\ row (S k) < row' (S (S k)) < n.
  Proof.
    intros [Hrows Hcolumns Hones] Hcorner. destruct Hlexical as [Hby_rows Hby_columns].
    destruct (next_column _ _ _ _ _ _ Hby_rows Hrows) as (right & Hright & Hright_ones & Hbeyond);
      [now apply Hcolumns | apply Hones; unfold stair; lia | assumption |].
    destruct (next_column _ _ _ _ _ _ Hby_columns Hcolumns) as (down & Hdown & Hdown_ones & Hunder);
      [now apply Hrows | apply Hones; unfold stair; lia | assumption |].
    exists (extend row (S k) down), (extend column (S k) right).
    split; [split; try now apply steps_extend | now rewrite extend_new].
    intros s t [Hs | ->]%Nat.le_succ_r [Ht | ->]%Nat.le_succ_r Hnot_corner;
      rewrite ?extend_new, ?extend_old by assumption.
    - assert (Hcases : s = S k /\ t = S k \/ ~ (s = S k /\ t = S k)) by lia.
      destruct Hcases as [[-> ->] | Hold]; [|now apply Hones].
      rewrite Hcorner. unfold stair. split; [discriminate | lia].
    - rewrite Hright_ones by assumption. unfold stair. lia.
    - rewrite Hdown_ones by assumption. unfold stair. lia.
    - tauto.
  Qed.

  (** The rows run out, so the growth ends at a corner of 1. *)
  Lemma staircase_closes row column k :
    staircase row column k -> a (row (S k)) (column (S k)) = false ->
    exists row' column' k', 1 <= k' /\ staircase row' column' k' /\
      a (row' (S k')) (column' (S k')) = true.
  Proof.
    remember (n - row (S k)) as room eqn:Hroom. revert row column k Hroom.
    induction room as [room IH] using lt_wf_ind. intros row column k -> Hstaircase Hopen.
    destruct (staircase_grows _ _ _ Hstaircase Hopen) as (row' & column' & Hlonger & Hlater).
    destruct (a (row' (S (S k))) (column' (S (S k)))) eqn:Hcorner.
    - exists row', column', (S k). split; [lia | now split].
    - apply (IH (n - row' (S (S k)))) with row' column' (S k); trivial. lia.
  Qed.

  (** Three ones are the smallest staircase. *)
  Lemma staircase_starts s s' t t' : s < s' < n -> t < t' < m ->
    a s t = true -> a s t' = true -> a s' t = true ->
    staircase (extend (fun _ => s) 0 s') (extend (fun _ => t) 0 t') 0.
  Proof.
    intros Hs Ht Hfirst Hright Hbelow. split.
    1, 2: split; [intros [|u] _ | | intros u v ->%Nat.le_0_r]; cbn; trivial; lia.
    intros [|u] [|v] Hu Hv Hnot_corner; cbn; unfold stair; split; trivial; lia.
  Qed.

  (** In a doubly lexical order, [[1, 1], [1, 0]] leads to a closed staircase. *)
  Lemma closed_staircase s s' t t' : s < s' < n -> t < t' < m ->
    a s t = true -> a s t' = true -> a s' t = true -> a s' t' = false ->
    exists row column corner, 2 <= corner /\
      (forall u, u <= corner -> row u < n /\ column u < m) /\
      forall u v, u <= corner -> v <= corner ->
        a (row u) (column v) = true <-> closed_stair corner u v.
  Proof.
    intros Hs Ht Hfirst Hright Hbelow Hopen.
    destruct (staircase_closes _ _ _ (staircase_starts _ _ _ _ Hs Ht Hfirst Hright Hbelow) Hopen)
      as (row & column & k & Hlong & [Hrows Hcolumns Hones] & Hcorner).
    exists row, column, (S k). split; [lia | split].
    - intros u Hu. split; [now apply Hrows | now apply Hcolumns].
    - intros u v Hu Hv. unfold closed_stair.
      assert (Hcases : u = S k /\ v = S k \/ ~ (u = S k /\ v = S k)) by lia.
      destruct Hcases as [[-> ->] | Hother]; [|rewrite Hones]; tauto.
  Qed.
End Staircase.

Lemma order_length order n : Permutation order (seq 0 n) -> length order = n.
Proof. intros ->. apply length_seq. Qed.

(** So sorting is all that it takes to find a greedy order, if there is one. *)
Theorem doubly_lexical_is_greedy I rows columns :
  totally_balanced I -> Permutation rows (elements I) -> Permutation columns (sets I) ->
  doubly_lexical (fun s t => contains I (nth s rows 0) (nth t columns 0))
    (length rows) (length columns) ->
  greedy_order I rows columns.
Proof.
  intros Hbalanced Hrows Hcolumns Hlexical. repeat split; trivial.
  rewrite <- (order_length _ _ Hrows), <- (order_length _ _ Hcolumns).
  cbv beta zeta. intros s s' t t' Hs Ht Hfirst Hright Hbelow. apply not_false_is_true. intros Hopen.
  destruct (closed_staircase _ _ _ Hlexical s s' t t')
    as (row & column & corner & Hlong & Hinside & Hones); trivial.
  apply (pattern_not_balanced I (S corner) (closed_stair corner)
    (fun u => nth (row u) rows 0) (fun v => nth (column v) columns 0)); trivial.
  - lia.
  - now apply closed_stair_pairs.
  - apply closed_stair_pairs; [assumption|]. unfold closed_stair, stair. tauto.
  - intros u Hu. rewrite <- Hrows. apply nth_In, Hinside. lia.
  - intros v Hv. rewrite <- Hcolumns. apply nth_In, Hinside. lia.
  - intros u v Hu Hv. apply Hones; lia.
Qed.
