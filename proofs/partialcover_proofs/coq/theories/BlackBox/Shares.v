(** The cost and the profit of any choice in the family, from how many sets of each kind it leaves
    out. *)

From Coq Require Import List Bool Arith ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Lengths Naturals Sums Duality Matrix.Lists.
From PartialCover Require Import Algorithm.Counting BlackBox.Family.
Import ListNotations.

Lemma sum_flat_map {A B} (f : B -> Q) (g : A -> list B) items :
  sum f (flat_map g items) == sum (fun x => sum f (g x)) items.
Proof. induction items as [|x items IH]; simpl; [|rewrite sum_app, IH]; reflexivity. Qed.

Lemma sum_seq f n start : sum f (seq start n) = sum (fun k => f (start + k)%nat) (seq 0 n).
Proof.
  rewrite <- (sum_map f (Nat.add start)). f_equal. induction start as [|start IH].
  - symmetry. apply map_id.
  - now rewrite <- seq_shift, IH, map_map.
Qed.

Lemma sum_times {A} (f : A -> Q) k items : sum (fun x => f x * k) items == sum f items * k.
Proof. induction items as [|x items IH]; simpl; lra. Qed.

Section Shares.
  Variables (q : nat) (alpha : Q).
  Notation I := (family q alpha).
  Notation n := (rational q).
  Notation each := (seq 0 q).

  Definition absent (C : choice) j := indicator (negb (C j)).

  (** Of the q sets from [start] on, how many C lacks. *)
  Definition lacking C start := sum (fun k => absent C (start + k)) each.

  (** How many leftmost elements C misses. *)
  Definition unpaired C := sum (fun k => absent C (q + k) * absent C (2 * q + k)) each.

  Definition missed C :=
    lacking C 0 * lacking C q * lacking C (2 * q) + unpaired C + lacking C q.

  Lemma sum_of_ones : sum (fun _ => 1) each == n.
  Proof. rewrite (sum_constant _ 1), length_seq; [ring | easy]. Qed.

  Lemma lacking_range C start :
    lacking C start <= n /\ (lacking C start == 0 \/ 1 <= lacking C start).
  Proof.
    rewrite <- sum_of_ones. unfold lacking, absent.
    induction each as [|k rest IH]; simpl; [|destruct (C (start + k)%nat); simpl]; lra.
  Qed.

  Lemma unpaired_range C :
    0 <= unpaired C <= lacking C q /\ unpaired C <= lacking C (2 * q) /\
    lacking C q + lacking C (2 * q) - n <= unpaired C.
  Proof.
    rewrite <- sum_of_ones. unfold unpaired, lacking, absent. generalize (2 * q)%nat as start.
    intros start. induction each as [|k rest IH]; simpl;
      [|destruct (C (q + k)%nat), (C (start + k)%nat); simpl]; lra.
  Qed.

  Lemma lacking_alike C start taken : (forall k, (k < q)%nat -> C (start + k)%nat = taken) ->
    lacking C start == if taken then 0 else n.
  Proof.
    intros Halike. unfold lacking, absent.
    rewrite (sum_ext _ (fun _ => indicator (negb taken) * 1)), sum_scale, sum_of_ones.
    - destruct taken; simpl; ring.
    - intros k Hk%in_range. rewrite Halike by assumption. ring.
  Qed.

  (** ** Profit *)

  Lemma rows_in_range row j : In row (family_rows q) -> In j row -> In j (sets I).
  Proof.
    unfold family_rows. rewrite in_sets, !in_app_iff, in_flat_map, !in_map_iff.
    intros [(a & Ha & (b & Hb & (o & <- & Ho)%in_map_iff)%in_flat_map)
      | [(b & <- & Hb) | (b & <- & Hb)]]; rewrite in_range in *; simpl; lia.
  Qed.

  Lemma covered_row C i :
    In i (elements I) -> covered I C i = existsb C (nth i (family_rows q) []).
  Proof.
    intros Hi%in_elements%(nth_In (family_rows q) []). apply eq_true_iff_eq. unfold covered.
    rewrite !existsb_exists. cbn [contains family].
    setoid_rewrite andb_true_iff. setoid_rewrite choice_of_true.
    split; intros (j & Hj); exists j; intuition eauto using rows_in_range.
  Qed.

  Lemma family_missed C : total_profit I - profit I C == missed C.
  Proof.
    transitivity (sum (fold_right (fun j rest => absent C j * rest) 1) (family_rows q)).
    - rewrite <- left_out_by_point, <- (map_nth_seq (family_rows q) []), sum_map.
      apply sum_ext. intros i Hi. unfold r_of, absent. rewrite (covered_row C i Hi).
      cbn [profit_of family]. induction (nth i (family_rows q) []) as [|j rest IH]; simpl;
        [|destruct (C j); simpl]; lra.
    - unfold family_rows, missed. cbv zeta. rewrite !sum_app, sum_flat_map, !sum_map, Qplus_assoc.
      repeat apply Qplus_comp; [|apply sum_ext; intros b _; simpl; ring..].
      unfold lacking at 1. rewrite <- !sum_times. apply sum_ext. intros a _.
      unfold lacking at 1. rewrite sum_flat_map, <- sum_scale, <- sum_times.
      apply sum_ext. intros b _.
      unfold lacking. rewrite sum_map, <- sum_scale. apply sum_ext. intros o _. simpl. ring.
  Qed.

  Lemma family_total : total_profit I == n * n * n + 2 * n.
  Proof.
    assert (Hnothing : profit I no_sets == 0).
    { rewrite profit_by_element. apply sum_zero. intros i Hi. rewrite (covered_row _ i Hi).
      now induction (nth i (family_rows q) []). }
    assert (Hall : forall start, lacking no_sets start == n)
      by (intros start; now apply (lacking_alike _ _ false)).
    generalize (family_missed no_sets), (unpaired_range no_sets).
    unfold missed. generalize (unpaired no_sets). intros z. rewrite !Hall. lra.
  Qed.

  Lemma family_feasible C : feasible I C <-> missed C <= n.
  Proof.
    rewrite <- family_missed, family_total. unfold feasible.
    change (target I) with (n * n * n + n). split; [lra | now split; [split | lra]].
  Qed.

  (** ** Cost *)

  Hypothesis Hq : (1 <= q)%nat.

  Lemma family_cost C : n * cost I C ==
    (2 # 3) * alpha * (n - lacking C 0) + (4 # 3) * alpha * (n - lacking C q) +
    (n - lacking C (2 * q)).
  Proof.
    assert (Hkind : forall start total,
      (forall k, (k < q)%nat -> price q alpha (start + k) = total) ->
      n * sum (fun j => if C j then cost_of I j else 0) (seq start q)
      == total * (n - lacking C start)).
    { intros start total Hprice. rewrite <- sum_of_ones at 2. unfold lacking, absent.
      rewrite sum_seq, <- sum_minus, <- !sum_scale. apply sum_ext. intros k Hk%in_range.
      cbn [cost_of family]. fold n. rewrite (Hprice k Hk).
      apply rational_le in Hq. change (rational 1) with 1 in Hq.
      destruct (C (start + k)%nat); simpl; field; lra. }
    unfold cost, sets. replace (set_count I) with (q + q + q)%nat by (simpl; lia).
    rewrite sum_filter, !seq_app, !sum_app, !Qmult_plus_distr_r.
    replace (0 + (q + q))%nat with (2 * q)%nat by lia.
    rewrite (Hkind 0%nat ((2 # 3) * alpha)), (Hkind q ((4 # 3) * alpha)), (Hkind (2 * q)%nat 1);
      [ring | intros k Hk; unfold price; repeat case Nat.ltb_spec; trivial; lia..].
  Qed.
End Shares.
