(** In a doubly lexical order, rows and columns both increase, when each is read as a binary number
    from its last entry. Algorithm/Rounds.v finds such an order, by adding to its [weight]. *)

From Coq Require Import List Arith Lia Sorted.
Import ListNotations.

(** The binary number with these digits, the last being the most significant. *)
Fixpoint binary (digit : nat -> nat) (items : list nat) : nat :=
  match items with [] => 0 | x :: rest => digit x + 2 * binary digit rest end.

Lemma binary_bound digit top items :
  (forall x, digit x <= top) -> binary digit items + top <= top * 2 ^ length items.
Proof. intros Hdigits. induction items as [|x items IH]; simpl; [|specialize (Hdigits x)]; lia. Qed.

Lemma binary_linear f g items :
  binary (fun x => f x + 2 * g x) items = binary f items + 2 * binary g items.
Proof. induction items as [|x items IH]; simpl in *; lia. Qed.

(** A matrix weighs the same by rows as by columns. *)
Lemma binary_swap (f : nat -> nat -> nat) xs zs :
  binary (fun x => binary (f x) zs) xs = binary (fun z => binary (fun x => f x z) xs) zs.
Proof.
  induction xs as [|x xs IH]; cbn [binary].
  - induction zs as [|z zs IH]; simpl; lia.
  - now rewrite binary_linear, IH.
Qed.

Definition increasing (key : nat -> nat) := Sorted (fun x y => key x <= key y).

Lemma increasing_nth key items : increasing key items ->
  forall s s', s < s' < length items -> key (nth s items 0) <= key (nth s' items 0).
Proof.
  intros Hsorted%Sorted_StronglySorted; [|intros x y z; lia].
  induction Hsorted as [|x items _ IH Hleast]; intros [|s] [|s'] Hplaces; simpl in *; try lia.
  - apply (Forall_nth (fun y => key x <= key y)); [assumption | lia].
  - apply IH. lia.
Qed.

(** A row or a column, read as a number. *)
Definition value (line : nat -> bool) := binary (fun x => Nat.b2n (line x)).

Lemma bit_le_1 bit : Nat.b2n bit <= 1.
Proof. destruct bit; simpl; lia. Qed.

(** Two lines are the same, or there is a last place where they differ, and it decides. *)
Lemma last_difference (low high : nat -> bool) items :
  let agree_from start := forall t, start <= t < length items ->
    low (nth t items 0) = high (nth t items 0) in
  value high items < value low items \/
  value low items = value high items /\ agree_from 0 \/
  value low items < value high items /\ exists t, t < length items /\
    low (nth t items 0) = false /\ high (nth t items 0) = true /\ agree_from (S t).
Proof.
  unfold value. induction items as [|x items IH]; simpl in *.
  { right. left. split; [reflexivity | lia]. }
  pose proof (bit_le_1 (low x)) as Hlow_bit. pose proof (bit_le_1 (high x)) as Hhigh_bit.
  destruct IH as [Hmore | [[Hequal Hagree] | [Hless (t & Ht & Hlow & Hhigh & Hagree)]]].
  - left. lia.
  - destruct (Bool.bool_dec (low x) (high x)) as [Hsame | Hdiffer].
    + right. left. split; [congruence|]. intros [|t] Ht; [assumption | apply Hagree; lia].
    + destruct (low x) eqn:Hlow, (high x) eqn:Hhigh; try contradiction; simpl; [lia|].
      right. right. split; [lia|]. exists 0. repeat split; trivial; [lia|].
      intros [|t] Ht; [|apply Hagree]; lia.
  - right. right. split; [lia|]. exists (S t). repeat split; trivial; [lia|].
    intros [|u] Hu; [|apply Hagree]; lia.
Qed.

(** In an n by m matrix, where a row has a 1 over a 0, a later column has a 0 over a 1, and after
    that column the two rows agree. *)
Definition lexical_rows (a : nat -> nat -> bool) n m :=
  forall s s' t, s < s' < n -> t < m -> a s t = true -> a s' t = false ->
  exists last, t < last < m /\ a s last = false /\ a s' last = true /\
    forall u, last < u < m -> a s u = a s' u.

Definition doubly_lexical a n m := lexical_rows a n m /\ lexical_rows (fun t s => a s t) m n.

(** Rows that increase as numbers are in lexical order. *)
Lemma increasing_rows_lexical a rows columns :
  increasing (fun i => value (a i) columns) rows ->
  lexical_rows (fun s t => a (nth s rows 0) (nth t columns 0)) (length rows) (length columns).
Proof.
  intros Hsorted s s' t Hplaces Ht Hone Hzero.
  apply (increasing_nth _ _ Hsorted) in Hplaces.
  destruct (last_difference (a (nth s rows 0)) (a (nth s' rows 0)) columns)
    as [Hmore | [[_ Hagree] | [_ (last & Hlast & Hlow & Hhigh & Hagree)]]].
  - lia.
  - rewrite Hagree in Hone by lia. congruence.
  - exists last. repeat split; trivial.
    destruct (Nat.lt_trichotomy t last) as [Hbefore | [-> | Hafter]]; [assumption | congruence |].
    rewrite Hagree in Hone by lia. congruence.
Qed.

Section Order.
  Variable a : nat -> nat -> bool.

  Definition weight rows columns := binary (fun i => value (a i) columns) rows.

  Lemma weight_by_columns rows columns :
    weight rows columns = binary (fun j => value (fun i => a i j) rows) columns.
  Proof. apply binary_swap. Qed.

  Lemma weight_bound rows columns : weight rows columns <= 2 ^ length columns * 2 ^ length rows.
  Proof.
    eapply Nat.le_trans; [apply Nat.le_add_r | apply binary_bound]. intros i. unfold value.
    pose proof (binary_bound _ 1 columns (fun j => bit_le_1 (a i j))) as Hbound. lia.
  Qed.
End Order.
