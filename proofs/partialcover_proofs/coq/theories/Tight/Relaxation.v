(** The LP of the tight family has the value (10·4^q - 1)/3. *)

From Coq Require Import List Bool Arith Lia ZArith QArith Lqa.
From PartialCover Require Import Spec Naturals Lengths Sums Tight.Tree Tight.Family.
Import ListNotations.

(** The dual solution, at λ = 1. *)
Definition row_dual (row : list nat) := match row with [_; _] => 1 | _ => 2 end.

(** Every set is tight, so any x costs the LP value, less the dual's price of what it lacks in each
    row, plus what the target leaves out. *)
Lemma cost_by_rows q x :
  lp_cost (tight q) x == tight_lp q + left_out q
    - sum (fun i => row_dual (tight_row q i) * (1 - sum x (tight_row q i))) (elements (tight q)).
Proof.
  rewrite (sum_over_elements q (fun row => row_dual row * (1 - sum x row))).
  unfold lp_cost. cbn [cost_of tight row_dual sum fold_right]. rewrite !sum_scale, !sum_minus.
  change (sets (tight q)) with (above (S (2 * q))). rewrite three_times_each_node.
  rewrite !(sum_constant (fun _ => 1) 1), !sum_plus, !(sum_zero (fun _ => 0)) by reflexivity.
  rewrite pair_count, private_count.
  generalize (tight_lp_spec q), (left_out_spec q). lra.
Qed.

(** The dual's price of a row is at most its profit, so LP ≥ L. *)
Lemma tight_lp_lower_bound q : lp_lower_bound (tight q) (tight_lp q).
Proof.
  intros x r (_ & Hrows & Hleft_out & _). rewrite tight_leaves_out in Hleft_out.
  assert (Hpriced :
    sum (fun i => row_dual (tight_row q i) * (1 - sum x (tight_row q i))) (elements (tight q))
    <= sum (fun i => profit_of (tight q) i * r i) (elements (tight q))).
  { apply sum_le. intros i Hi. generalize (Hrows i Hi), (some_leaf q).
    rewrite sum_of_row by assumption. cbn [profit_of tight].
    apply row_cases in Hi as [(v & -> & _) | (v & -> & _)]; simpl; nra. }
  rewrite cost_by_rows. lra.
Qed.

(** The primal solution: 2/3 of each set on an even level, and 1/3 of the others. *)
Definition share v := if (0 <? v)%nat && Nat.even (Nat.log2 v) then 2 # 3 else 1 # 3.

Lemma share_range v : 0 <= share v <= 1.
Proof. unfold share. destruct (_ && _); lra. Qed.

Lemma share_on_level v depth :
  In v (level depth) -> share v = if Nat.even depth then 2 # 3 else 1 # 3.
Proof.
  intros Hv. unfold share. rewrite (depth_of _ _ Hv).
  now apply level_positive, Nat.ltb_lt in Hv as ->.
Qed.

(** A parent and its child are on levels of opposite parity. *)
Lemma share_of_pair v height : In v (children height) -> share (parent v) + share v == 1.
Proof.
  intros [-> | (depth & Hv)]%child_cases; [reflexivity|].
  rewrite (share_on_level _ _ Hv), (share_on_level _ _ (parent_level _ _ Hv)).
  rewrite Nat.even_succ, <- Nat.negb_even. now destruct (Nat.even depth).
Qed.

(** It lacks nothing in a pair, and just what the target allows in the private elements. *)
Lemma share_leaves_out q (price : list nat -> Q) : (forall v, price [v] == 2) ->
  sum (fun i => price (tight_row q i) * (1 - sum share (tight_row q i))) (elements (tight q))
  == left_out q.
Proof.
  intros Hprice. rewrite (sum_over_elements q (fun row => price row * (1 - sum share row))).
  rewrite sum_zero.
  - unfold ends. rewrite sum_cons, (sum_constant _ (2 # 3) (level _)).
    + unfold level. rewrite length_seq, <- leaf_count_spec, Hprice.
      change (sum share [O]) with (1 # 3). generalize (left_out_spec q). lra.
    + intros v Hv. simpl. now rewrite Hprice, (share_on_level _ _ Hv), Nat.even_mul.
  - intros v Hv%share_of_pair. simpl. rewrite Qplus_0_r, Hv. lra.
Qed.

Lemma share_is_solution q : lp_solution (tight q) share (fun i => 1 - sum share (tight_row q i)).
Proof.
  repeat apply conj; [| | | easy..].
  - intros j _. apply share_range.
  - intros i Hi. rewrite sum_of_row by assumption. split; [|lra].
    apply row_cases in Hi as [(v & -> & Hv%share_of_pair) | (v & -> & _)]; simpl.
    + lra.
    + generalize (share_range v). lra.
  - rewrite tight_leaves_out, <- (share_leaves_out q (row_profit q)) by reflexivity. apply Qle_refl.
Qed.

(** Headline. For every q, the LP of the tight family has the value L = (10·4^q - 1)/3. *)
Theorem tight_lp_optimum q : lp_optimum (tight q) (tight_lp q).
Proof.
  split; [apply tight_lp_lower_bound|].
  exists share, (fun i => 1 - sum share (tight_row q i)). split; [apply share_is_solution|].
  rewrite cost_by_rows, share_leaves_out by reflexivity. lra.
Qed.
