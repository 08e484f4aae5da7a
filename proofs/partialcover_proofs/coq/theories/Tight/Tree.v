(** A complete binary tree, numbered as a heap: node 1 is its top, and the parent of v is v / 2.
    So node 0 is one more node, above the top. *)

From Coq Require Import List Bool Arith Lia ZArith QArith Lqa.
From PartialCover Require Import Spec Sums.
Import ListNotations.
Local Open Scope nat_scope.

Definition parent v := v / 2.
Definition level depth := seq (2 ^ depth) (2 ^ depth).
Definition above depth := seq 0 (2 ^ depth).

(** In a tree of this height: the nodes that have a parent, and the leaves with node 0. *)
Definition children height := seq 1 (2 ^ S height - 1).
Definition ends height := 0 :: level height.

Lemma parent_spec v : 2 * parent v <= v <= 2 * parent v + 1.
Proof. generalize (Nat.div_mod_eq v 2), (Nat.mod_upper_bound v 2). unfold parent. lia. Qed.

Lemma parent_left u : parent (2 * u) = u.
Proof. generalize (parent_spec (2 * u)). lia. Qed.

Lemma parent_right u : parent (S (2 * u)) = u.
Proof. generalize (parent_spec (S (2 * u))). lia. Qed.

Lemma width_positive depth : 0 < 2 ^ depth.
Proof. now apply Nat.neq_0_lt_0, Nat.pow_nonzero. Qed.

Lemma above_next depth : above (S depth) = above depth ++ level depth.
Proof. unfold above, level. rewrite <- seq_app. f_equal. rewrite Nat.pow_succ_r'. lia. Qed.

Lemma above_children height : above (S height) = 0 :: children height.
Proof.
  unfold above, children. rewrite cons_seq. f_equal. generalize (width_positive (S height)). lia.
Qed.

(** ** Depths *)

Lemma depth_of v depth : In v (level depth) -> Nat.log2 v = depth.
Proof. intros Hv%in_seq. apply Nat.log2_unique; rewrite ?Nat.pow_succ_r'; lia. Qed.

Lemma level_positive v depth : In v (level depth) -> 0 < v.
Proof. intros Hv%in_seq. generalize (width_positive depth). lia. Qed.

Lemma parent_level v depth : In v (level (S depth)) -> In (parent v) (level depth).
Proof. unfold level. rewrite !in_seq, Nat.pow_succ_r'. generalize (parent_spec v). lia. Qed.

Lemma level_children depth height : depth <= height -> incl (level depth) (children height).
Proof.
  intros Hdeep%(Nat.pow_le_mono_r 2) v Hv%in_seq; [|discriminate].
  apply in_seq. rewrite Nat.pow_succ_r'. generalize (width_positive depth). lia.
Qed.

(** A child is the top, or on a level under it. *)
Lemma child_cases v height : In v (children height) -> v = 1 \/ exists d, In v (level (S d)).
Proof.
  intros Hv%in_seq. assert (Hdepth : 2 ^ Nat.log2 v <= v < 2 ^ S (Nat.log2 v)).
  { apply Nat.log2_spec. lia. }
  rewrite Nat.pow_succ_r' in Hdepth. destruct (Nat.log2 v) as [|d].
  - left. simpl in Hdepth. lia.
  - right. exists d. apply in_seq. lia.
Qed.

(** ** Every parent has two children *)

Lemma seq_of_children u n : seq (2 * u) (2 * S n) = 2 * u :: S (2 * u) :: seq (2 * S u) (2 * n).
Proof. replace (2 * S u) with (S (S (2 * u))) by lia. rewrite !cons_seq. f_equal. lia. Qed.

Lemma count_cons (test : nat -> bool) v nodes :
  count test (v :: nodes) = Nat.b2n (test v) + count test nodes.
Proof. unfold count. simpl. now destruct (test v). Qed.

Lemma count_parents test u n :
  count (fun v => test (parent v)) (seq (2 * u) (2 * n)) = 2 * count test (seq u n).
Proof.
  revert u. induction n as [|n IH]; intros u; [reflexivity|].
  rewrite seq_of_children, <- cons_seq, !count_cons, IH, parent_left, parent_right. lia.
Qed.

Local Open Scope Q_scope.

Lemma sum_parents x u n : sum (fun v => x (parent v)) (seq (2 * u) (2 * n)) == 2 * sum x (seq u n).
Proof.
  revert u. induction n as [|n IH]; intros u; [reflexivity|].
  rewrite seq_of_children, <- cons_seq, !sum_cons, IH, parent_left, parent_right. lra.
Qed.

(** An inner node is in three pairs of parent and child, and an end is in one. *)
Lemma three_times_each_node x height :
  3 * sum x (above (S height))
  == sum (fun v => x (parent v) + x v) (children height) + 2 * sum x (ends height).
Proof.
  assert (Hparents : sum (fun v => x (parent v)) (above (S height)) == 2 * sum x (above height))
    by apply (sum_parents x 0).
  assert (Hnodes : sum x (above (S height)) == sum x (above height) + sum x (level height))
    by now rewrite above_next, sum_app.
  unfold ends. rewrite sum_plus, above_children, !sum_cons in *.
  change (parent 0) with O in Hparents. lra.
Qed.
