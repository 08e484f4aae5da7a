(** A family for the lower bound of Theorem 4.1, numbered as in families/tight.py.

    A complete binary tree of height 2q has one more node above its top. Every node is a set of cost
    3. Each parent and child share an element of profit 4^(q+1). Each leaf, and the extra node, has
    a private element of profit 2. The target leaves out 2(4^q + 2)/3. *)

From Coq Require Import List Bool Arith Lia Permutation ZArith QArith Qpower Lqa.
From PartialCover Require Import Spec Naturals Lengths Sums Matrix.Lists Matrix.Balanced Tight.Tree.
Import ListNotations.

Section Family.
  Variable q : nat.

  (** An element is given by its row: the sets that have it. *)
  Definition tight_rows :=
    map (fun v => [parent v; v]) (children (2 * q)) ++ map (fun v => [v]) (ends (2 * q)).
  Definition tight_row i := nth i tight_rows [].

  Definition leaf_count := 4 ^ Z.of_nat q.
  Definition row_profit (row : list nat) := match row with [_; _] => 4 * leaf_count | _ => 2 end.
  Definition left_out := 2 * (leaf_count + 2) / 3.

  Definition tight : instance := {|
    element_count := length tight_rows;          set_count := 2 ^ S (2 * q);
    contains i := choice_of (tight_row i);
    profit_of i := row_profit (tight_row i);     cost_of _ := 3;
    target := sum row_profit tight_rows - left_out;
    included := [];                              excluded := []
  |}.

  (** The value of the LP, as Tight.Relaxation proves. *)
  Definition tight_lp := (10 * leaf_count - 1) / 3.
End Family.

(** ** Numbers *)

Lemma leaf_count_spec q : leaf_count q == rational (2 ^ (2 * q)).
Proof.
  unfold leaf_count, rational. rewrite Nat.pow_mul_r, Nat2Z.inj_pow, Zpower_Qpower by lia.
  reflexivity.
Qed.

Lemma some_leaf q : 1 <= leaf_count q.
Proof. rewrite leaf_count_spec. apply (rational_le 1), width_positive. Qed.

Lemma pair_count q : rational (length (children (2 * q))) == 2 * leaf_count q - 1.
Proof.
  assert (Hnodes : rational (length (children (2 * q)) + 1) == rational (2 * 2 ^ (2 * q))).
  { unfold children. now rewrite length_seq, Nat.sub_add by apply width_positive. }
  rewrite rational_plus, rational_times, <- leaf_count_spec in Hnodes.
  change (rational 1) with 1 in Hnodes. change (rational 2) with 2 in Hnodes. lra.
Qed.

Lemma private_count q : rational (length (ends (2 * q))) == 1 + leaf_count q.
Proof.
  rewrite leaf_count_spec, <- (rational_plus 1). unfold ends, level. cbn [length].
  now rewrite length_seq.
Qed.

Lemma left_out_spec q : 3 * left_out q == 2 * (leaf_count q + 2).
Proof. now apply Qmult_div_r. Qed.

Lemma tight_lp_spec q : 3 * tight_lp q == 10 * leaf_count q - 1.
Proof. now apply Qmult_div_r. Qed.

(** ** Rows *)

(** An element is a pair, or is private. *)
Lemma row_cases q i : In i (elements (tight q)) ->
  (exists v, tight_row q i = [parent v; v] /\ In v (children (2 * q))) \/
  (exists v, tight_row q i = [v] /\ In v (ends (2 * q))).
Proof.
  intros [(v & Hrow & Hv)%in_map_iff | (v & Hrow & Hv)%in_map_iff]%in_range%(nth_In _ [])%in_app_or.
  - left. now exists v.
  - right. now exists v.
Qed.

Lemma row_of_sets q i : In i (elements (tight q)) ->
  NoDup (tight_row q i) /\ incl (tight_row q i) (sets (tight q)).
Proof.
  change (sets (tight q)) with (above (S (2 * q))).
  intros [(v & -> & Hv%in_seq) | (v & -> & Hv)]%row_cases.
  - pose proof (parent_spec v) as Hparent. split.
    + repeat constructor; simpl; lia.
    + intros j Hj. apply in_range. simpl in Hj. lia.
  - split; [now repeat constructor|]. intros j [<- | []]. rewrite above_children.
    destruct Hv as [<- | Hleaf]; [now left | right; now apply (level_children (2 * q))].
Qed.

Lemma tight_contains q i j : contains (tight q) i j = true <-> In j (tight_row q i).
Proof.
  cbn [contains tight]. unfold choice_of. rewrite existsb_exists. setoid_rewrite Nat.eqb_eq.
  split; [now intros (v & Hv & ->) | now exists j].
Qed.

(** The specification's sums and searches over all sets need look only at the row. *)
Lemma sum_of_row q x i : In i (elements (tight q)) ->
  sum x (filter (contains (tight q) i) (sets (tight q))) == sum x (tight_row q i).
Proof.
  intros [Hdistinct Hsets]%row_of_sets. apply sum_permutation, NoDup_Permutation; trivial.
  - apply NoDup_filter, seq_NoDup.
  - intros j. rewrite filter_In, tight_contains. specialize (Hsets j). tauto.
Qed.

Lemma covered_row q C i : In i (elements (tight q)) ->
  covered (tight q) C i = existsb C (tight_row q i).
Proof.
  intros [_ Hsets]%row_of_sets. apply eq_true_iff_eq. unfold covered. rewrite !existsb_exists.
  setoid_rewrite andb_true_iff. setoid_rewrite tight_contains.
  split; intros (j & Hj); exists j; specialize (Hsets j); tauto.
Qed.

Lemma sum_over_rows q f :
  sum (fun i => f (tight_row q i)) (elements (tight q)) = sum f (tight_rows q).
Proof. rewrite <- (sum_map f). f_equal. apply map_nth_seq. Qed.

(** A sum over the elements is one over the pairs, and one over the private elements. *)
Lemma sum_over_elements q f :
  sum (fun i => f (tight_row q i)) (elements (tight q))
  == sum (fun v => f [parent v; v]) (children (2 * q)) + sum (fun v => f [v]) (ends (2 * q)).
Proof. rewrite sum_over_rows. unfold tight_rows. now rewrite sum_app, !sum_map. Qed.

Lemma tight_leaves_out q : total_profit (tight q) - target (tight q) == left_out q.
Proof. unfold total_profit. cbn [profit_of target tight]. rewrite sum_over_rows. lra. Qed.

(** ** It is an instance of Partial Totally Balanced Cover *)

Theorem tight_nothing_fixed q : nothing_fixed (tight q).
Proof. now split. Qed.

Theorem tight_nonnegative q : nonnegative (tight q).
Proof.
  pose proof (some_leaf q) as Hleaf. split; cbn [profit_of cost_of tight].
  - intros i [(v & -> & _) | (v & -> & _)]%row_cases; simpl; lra.
  - easy.
Qed.

Lemma tight_c_max q : c_max (tight q) == 3.
Proof.
  unfold c_max. change (sets (tight q)) with (above (S (2 * q))). rewrite above_children.
  induction (children (2 * q)) as [|v nodes IH]; [reflexivity|].
  cbn [map fold_right cost_of tight] in *. now rewrite IH.
Qed.

(** Headline. For every q, the tight family is totally balanced. *)
Theorem tight_totally_balanced q : totally_balanced (tight q).
Proof.
  (* Children come before parents. Rows go by their lower end, the private element first. *)
  set (column j := (set_count (tight q) - j)%nat).
  apply (greedy_ranks_balanced _
    (fun i => 2 * column (last (tight_row q i) 0) + length (tight_row q i))%nat column).
  intros i i' j j' Hi Hi' Hj%in_range Hj'%in_range. rewrite !tight_contains. unfold column.
  apply row_cases in Hi as [(v & -> & _) | (v & -> & _)], Hi' as [(u & -> & _) | (u & -> & _)].
  all: cbn [last length In]; generalize (parent_spec v), (parent_spec u); lia.
Qed.
