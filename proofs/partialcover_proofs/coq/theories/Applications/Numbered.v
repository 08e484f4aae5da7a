(** Lists whose items carry their numbers, and matrices as lists of (set, element) pairs. *)

From Coq Require Import List NArith Lia.
From PartialCover Require Import Checker.Tables.
Import ListNotations.

Definition numbered {A} (items : list A) : list (N * A) := combine (positions_from 0 items) items.

Lemma in_numbered {A} (items : list A) k x :
  In (k, x) (numbered items) <-> nth_error items (N.to_nat k) = Some x.
Proof.
  enough (Hfrom : forall first, In (k, x) (combine (positions_from first items) items) <->
    exists n, k = (first + N.of_nat n)%N /\ nth_error items n = Some x).
  { unfold numbered. rewrite Hfrom. split.
    - intros (n & -> & Hn). now rewrite N.add_0_l, Nat2N.id.
    - exists (N.to_nat k). now rewrite N2Nat.id. }
  induction items as [|y rest IH]; intros first; simpl.
  - split; [contradiction | now intros ([|n] & _ & Hnone)].
  - rewrite IH. split.
    + intros [[= <- <-] | (n & -> & Hn)]; [exists O | exists (S n)]; split; trivial; lia.
    + intros ([|n] & -> & Hn); [left; injection Hn as ->; f_equal | right; exists n; split];
        trivial; lia.
Qed.

Lemma in_group {A} (pairs : list (N * A)) key x :
  In x (get [] (group pairs) key) <-> In (key, x) pairs.
Proof.
  rewrite get_group. unfold values_at. rewrite in_map_iff. split.
  - now intros ([other y] & <- & [Hin ->%N.eqb_eq]%filter_In).
  - exists (key, x). now rewrite filter_In, N.eqb_eq.
Qed.

Lemma in_to_nat keys k : In k (map N.to_nat keys) <-> In (N.of_nat k) keys.
Proof.
  rewrite in_map_iff. split.
  - intros (key & <- & Hin). now rewrite N2Nat.id.
  - exists (N.of_nat k). now rewrite Nat2N.id.
Qed.

(** For each key, the numbers of the items that have it. *)
Definition holders {A} (keys_of : A -> list N) (items : list A) : table (list N) :=
  group (flat_map (fun '(k, x) => map (fun key => (key, k)) (keys_of x)) (numbered items)).

Lemma in_holders {A} (keys_of : A -> list N) items key k :
  In k (get [] (holders keys_of items) key) <->
  exists x, nth_error items (N.to_nat k) = Some x /\ In key (keys_of x).
Proof.
  unfold holders. rewrite in_group, in_flat_map. split.
  - intros ([other x] & Hx%in_numbered & (same & [= -> ->] & Hkey)%in_map_iff). eauto.
  - intros (x & Hx%in_numbered & Hkey). exists (k, x). split; [|apply in_map_iff]; eauto.
Qed.

(** A list for each item, made from its number and itself. *)
Definition tabulate {A} (f : N -> A -> list N) (items : list A) : list (list N) :=
  map (fun '(k, x) => f k x) (numbered items).

Lemma in_tabulate {A} (f : N -> A -> list N) items j i :
  In i (nth j (tabulate f items) []) <->
  exists x, nth_error items j = Some x /\ In i (f (N.of_nat j) x).
Proof.
  unfold tabulate, numbered. rewrite <- (N.add_0_l (N.of_nat j)). generalize 0%N. revert j.
  induction items as [|y rest IH]; intros [|j] first;
    cbn [positions_from combine map nth nth_error].
  1, 2: split; [contradiction | now intros (x & Hnone & _)].
  - rewrite N.add_0_r. split; [eauto | now intros (x & [= ->] & Hin)].
  - now rewrite IH, Nat2N.inj_succ, N.add_succ_comm.
Qed.
