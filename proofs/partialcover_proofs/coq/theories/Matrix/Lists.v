(** Facts about lists of numbers: counting to two, least items, and positions. *)

From Coq Require Import List Arith Lia.
From PartialCover Require Import Spec Lengths.
Import ListNotations.
Local Open Scope nat_scope.

Definition exactly_two (P : nat -> Prop) := exists x y, x <> y /\ forall z, P z <-> z = x \/ z = y.

Lemma count_two test items : NoDup items ->
  count test items = 2 <-> exactly_two (fun z => In z items /\ test z = true).
Proof.
  intros Hdistinct%(NoDup_filter test). unfold count, exactly_two.
  setoid_rewrite <- filter_In. split.
  - destruct (filter test items) as [|x [|y [|]]]; try discriminate. intros _.
    apply NoDup_cons_iff in Hdistinct as [Hnew _]. exists x, y. simpl in *. intuition congruence.
  - intros (x & y & Hdiffer & Hboth). change 2 with (length [x; y]).
    assert (Hpair : NoDup [x; y]) by (repeat constructor; simpl; intuition congruence).
    apply Nat.le_antisymm; apply NoDup_incl_length; trivial; intros z; rewrite Hboth; simpl; lia.
Qed.

(** Given one of exactly two, there is just one other. *)
Lemma the_other test items (x : nat) :
  NoDup items -> count test items = 2 -> In x items /\ test x = true ->
  exists y, x <> y /\ forall z, In z items /\ test z = true <-> z = x \/ z = y.
Proof.
  intros Hdistinct (u & v & Hdiffer & Hboth)%(count_two _ _ Hdistinct) [-> | ->]%Hboth.
  - now exists v.
  - exists u. split; [congruence|]. intros z. rewrite Hboth. tauto.
Qed.

Lemma least_item (rank : nat -> nat) items :
  items <> [] -> exists x, In x items /\ forall z, In z items -> rank x <= rank z.
Proof.
  induction items as [|x [|y items] IH]; intros Hsome.
  - contradiction.
  - exists x. split; [now left | now intros z [-> | []]].
  - destruct IH as (least & Hin & Hleast); [discriminate|].
    destruct (le_ge_dec (rank x) (rank least)) as [Hless | Hmore].
    + exists x. split; [now left|]. intros z [-> | Hz%Hleast]; lia.
    + exists least. split; [now right|]. intros z [-> | Hz%Hleast]; lia.
Qed.

Lemma NoDup_map_injective (f : nat -> nat) n :
  (forall s s', s < n -> s' < n -> f s = f s' -> s = s') -> NoDup (map f (seq 0 n)).
Proof.
  intros Hinjective. apply (NoDup_nth _ (f 0)). rewrite length_map, length_seq.
  intros s s' Hs Hs'. rewrite !map_nth, !seq_nth by assumption. now apply Hinjective.
Qed.

Lemma in_range n z : In z (seq 0 n) <-> z < n.
Proof. rewrite in_seq. lia. Qed.

Lemma in_image (f : nat -> nat) n z : In z (map f (seq 0 n)) <-> exists s, f s = z /\ s < n.
Proof. rewrite in_map_iff. now setoid_rewrite in_range. Qed.

Lemma map_nth_seq {A} (items : list A) default :
  map (fun s => nth s items default) (seq 0 (length items)) = items.
Proof.
  induction items as [|x items IH]; simpl; [reflexivity|].
  rewrite <- seq_shift, map_map. now f_equal.
Qed.

Lemma count_map (test : nat -> bool) (f : nat -> nat) items :
  count test (map f items) = count (fun x => test (f x)) items.
Proof.
  unfold count. induction items as [|x items IH]; simpl; [|destruct (test (f x))]; simpl; auto.
Qed.

(** Where [x] first stands among the items. *)
Fixpoint position (items : list nat) (x : nat) : nat :=
  match items with
  | [] => 0
  | first :: rest => if first =? x then 0 else S (position rest x)
  end.

Lemma position_spec items x :
  In x items -> position items x < length items /\ nth (position items x) items 0 = x.
Proof.
  induction items as [|first rest IH]; simpl; [tauto|].
  destruct (Nat.eqb_spec first x) as [Hsame | Hdiffer]; intuition lia.
Qed.

Lemma position_nth items s : NoDup items -> s < length items -> position items (nth s items 0) = s.
Proof.
  intros Hdistinct Hs. destruct (position_spec items _ (nth_In items 0 Hs)) as [Hbound Hsame].
  now apply (NoDup_nth items 0).
Qed.
