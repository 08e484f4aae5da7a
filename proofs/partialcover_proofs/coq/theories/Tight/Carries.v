(** How many nodes of the tree it takes to have an end of every pair.

    The level at depth 2r has 3w + 1 nodes. Counting the chosen nodes level by level is addition in
    base -2, and the carry is 2w + 1 less those chosen at depth 2r. With φ(t) = t for t ≥ 0 and -2t
    otherwise, each level has at least 1 + φ(t') - φ(t) pairs with both ends chosen. *)

From Coq Require Import List Bool Arith Lia ZArith.
From PartialCover Require Import Spec Lengths Tight.Tree.
Import ListNotations.
Local Open Scope nat_scope.

(** w = (4^r - 1)/3. *)
Fixpoint third r := match r with 0 => 0 | S r' => 4 * third r' + 1 end.

Lemma two_deeper r : 2 * S r = S (S (2 * r)).
Proof. lia. Qed.

Lemma third_spec r : 2 ^ (2 * r) = 3 * third r + 1.
Proof.
  induction r as [|r IH]; [reflexivity|]. rewrite two_deeper, !Nat.pow_succ_r'. cbn [third]. lia.
Qed.

(** C has each of these nodes, or else its parent. *)
Definition meets_pairs (C : choice) nodes := forall v, In v nodes -> C (parent v) || C v = true.

Lemma count_next C depth :
  count C (above (S depth)) = count C (above depth) + count C (level depth).
Proof. unfold count. now rewrite above_next, filter_app, length_app. Qed.

Lemma count_opposite (test other : nat -> bool) nodes :
  (forall v, In v nodes -> test v = negb (other v)) ->
  count test nodes + count other nodes = length nodes.
Proof.
  induction nodes as [|v nodes IH]; intros Hopposite; [reflexivity|].
  cbn [length]. rewrite !count_cons, Hopposite, <- IH by auto with datatypes.
  destruct (other v); simpl; lia.
Qed.

(** ** No fewer will do *)

(** A chosen parent meets two of a level's pairs, and a chosen child meets one. *)
Lemma level_is_met C depth : meets_pairs C (level (S depth)) ->
  2 * 2 ^ depth <= 2 * count C (level depth) + count C (level (S depth)).
Proof.
  unfold level. rewrite Nat.pow_succ_r', <- count_parents.
  rewrite <- (length_seq (2 * 2 ^ depth) (2 * 2 ^ depth)) at 3.
  induction (seq _ _) as [|v nodes IH]; intros Hmet; [reflexivity|].
  rewrite !count_cons. cbn [length]. specialize (IH (fun u Hu => Hmet u (or_intror Hu))).
  destruct (orb_prop _ _ (Hmet v (in_eq _ _))) as [-> | ->]; simpl; lia.
Qed.

Definition phi (carry : Z) := Z.max carry (-2 * carry).

(** The right side counts the pairs, down to depth 2r, that have both ends chosen. *)
Lemma doubly_met_pairs C q r : meets_pairs C (children (2 * q)) -> r <= q ->
  let w := Z.of_nat (third r) in
  let extra := Z.of_nat (count C [0]) in
  let higher := Z.of_nat (count C (above (2 * r))) in
  let chosen := Z.of_nat (count C (level (2 * r))) in
  (2 * Z.of_nat r + extra - phi (2 * w + 1 - chosen)
   <= chosen + 3 * higher - 2 * extra - (6 * w + 1))%Z.
Proof.
  intros Hmet. unfold phi. cbv zeta. induction r as [|r IH]; intros Hr.
  - change (above (2 * 0)) with [0]. cbn [third]. lia.
  - assert (Hlevels : forall depth, depth <= 2 * q -> meets_pairs C (level depth)).
    { intros depth Hdepth v Hv. now apply Hmet, (level_children depth). }
    generalize (level_is_met C (2 * r) ltac:(apply Hlevels; lia)).
    generalize (level_is_met C (S (2 * r)) ltac:(apply Hlevels; lia)).
    rewrite two_deeper, !count_next, Nat.pow_succ_r', third_spec. cbn [third]. lia.
Qed.

(** With 2w + 1 of the ends chosen, that bound is the cost L + 2q, where L = 10w + 3. *)
Lemma fewest_nodes C q :
  meets_pairs C (children (2 * q)) -> 2 * third q + 1 <= count C (ends (2 * q)) ->
  10 * third q + 3 + 2 * q <= 3 * count C (above (S (2 * q))).
Proof.
  intros Hmet. generalize (doubly_met_pairs C q q Hmet (le_n q)). unfold phi, ends.
  rewrite count_next, !count_cons. change (count C []) with 0. destruct (C 0); cbn [Nat.b2n]; lia.
Qed.

(** ** So many are enough *)

(** Take the first node of each level, and every node whose parent is not taken. *)
Fixpoint taken_at depth v :=
  match depth with
  | 0 => true
  | S higher => (v =? 2 ^ depth) || negb (taken_at higher (parent v))
  end.
Definition best : choice := fun v => (0 <? v) && taken_at (Nat.log2 v) v.

Lemma best_on_level v depth : In v (level depth) -> best v = taken_at depth v.
Proof.
  intros Hv. unfold best. rewrite (depth_of _ _ Hv).
  now apply level_positive, Nat.ltb_lt in Hv as ->.
Qed.

Lemma best_below v depth :
  In v (level (S depth)) -> best v = (v =? 2 ^ S depth) || negb (best (parent v)).
Proof.
  intros Hv. now rewrite (best_on_level _ _ Hv), (best_on_level _ _ (parent_level _ _ Hv)).
Qed.

Lemma best_first depth : best (2 ^ depth) = true.
Proof.
  rewrite (best_on_level _ depth) by (apply in_seq; generalize (width_positive depth); lia).
  destruct depth; cbn [taken_at]; now rewrite ?Nat.eqb_refl.
Qed.

Lemma best_meets_pairs height : meets_pairs best (children height).
Proof.
  intros v [-> | (depth & ->%best_below)]%child_cases; [reflexivity|].
  destruct (best (parent v)); auto with bool.
Qed.

(** Just one pair of each level has both ends chosen. *)
Lemma best_level depth :
  2 * count best (level depth) + count best (level (S depth)) = 2 * 2 ^ depth + 1.
Proof.
  pose proof (fun v => best_below v depth) as Hbelow. pose proof (best_first (S depth)) as Hfirst.
  unfold level in *. rewrite Nat.pow_succ_r', <- count_parents in *.
  destruct (2 * 2 ^ depth) as [|n] eqn:Hwidth; [generalize (width_positive depth); lia|].
  rewrite <- cons_seq, !count_cons, Hfirst.
  replace (parent (S n)) with (2 ^ depth) by now rewrite <- Hwidth, parent_left.
  generalize (count_opposite best (fun v => best (parent v)) (seq (S (S n)) n)).
  rewrite best_first, length_seq. intros Hrest. cbn [Nat.b2n]. lapply Hrest; [lia|].
  intros v Hv%in_seq. rewrite Hbelow by (apply in_seq; lia).
  now rewrite (proj2 (Nat.eqb_neq v (S n))) by lia.
Qed.

(** So its carry is always 0. *)
Lemma best_counts r :
  count best (level (2 * r)) = 2 * third r + 1 /\
  3 * count best (above (2 * r)) = 4 * third r + 2 * r.
Proof.
  induction r as [|r IH]; [now split|].
  generalize (best_level (2 * r)), (best_level (S (2 * r))).
  rewrite two_deeper, !count_next, Nat.pow_succ_r', third_spec. cbn [third]. lia.
Qed.
