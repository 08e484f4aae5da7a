(** A leaf bounds Σ a_j x_j + Σ b_i r_i in its case, by a combination that fits under a and b.
    A dual is a leaf for the costs and the penalties, and a lemma has leaves for its numbers. *)

From Coq Require Import List Bool Nnat Permutation ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums Checker.Numbers Checker.Tables Checker.Claims.
From PartialCover Require Import Checker.Index Checker.Inequalities.

(** Only what the combination mentions is looked at, as a and b are never negative. *)
Definition fits (v : vector) (exempt : N -> bool) (room : N -> Q) :=
  let grouped := group v in
  forallb (fun key => exempt key || (entry_in grouped key <=? room key)) (keys_of v).

(** The right side, and what is left unpaid of each taken set. A fixed set need not fit. *)
Definition leaf_value t cuts (a b : N -> Q) (here : case) (w : combination) : option Q :=
  let e := combined t cuts w in
  let loads := group (on_sets e) in
  let unpaid j := a j - entry_in loads j in
  let fixed := marks (taken here ++ dropped here) in
  if legal t cuts w && fits (on_sets e) (marked fixed) a && fits (on_elements e) (fun _ => false) b
  then Some (right_side e + total unpaid (filter (is_set t) (once (taken here)))) else None.

Lemma fits_sound v exempt room key :
  fits v exempt room = true -> exempt key = false -> 0 <= room key -> entry v key <= room key.
Proof.
  unfold fits. rewrite forallb_forall. intros Hfits Hbound Hroom.
  destruct (in_dec N.eq_dec key (keys_of v)) as [Hfit%Hfits|Habsent].
  - now rewrite Hbound, orb_false_l, Qle_bool_iff, entry_in_group in Hfit.
  - now rewrite entry_elsewhere.
Qed.

Section Leaves.
  Context {t : index} {I : instance} (Ht : describes t I).

  Lemma total_of_some_sets f keys : total f (filter (is_set t) (once keys))
    == sum (fun j => if among keys (N.of_nat j) then f (N.of_nat j) else 0) (sets I).
  Proof.
    rewrite total_eq, <- (sum_map (fun j => if among keys j then f j else 0)), <- sum_filter.
    apply sum_permutation, NoDup_Permutation.
    - apply NoDup_filter, once_NoDup.
    - apply NoDup_filter, (NoDup_map_inv N.to_nat).
      rewrite map_map, (map_ext _ _ Nat2N.id), map_id. apply seq_NoDup.
    - intros j. rewrite !filter_In, in_once, among_iff, in_map_iff. split.
      + intros [Hkey Hj%(is_set_in Ht)]. eauto using N2Nat.id.
      + intros [(k & <- & Hk%in_seq) Hkey]. split; [exact Hkey|].
        apply N.ltb_lt. rewrite (width_eq _ _ Ht). lia.
  Qed.

  Theorem leaf_value_sound x r cuts a b here w value :
    leaf_value t cuts a b here w = Some value ->
    (forall j, In j (sets I) -> 0 <= a (N.of_nat j)) ->
    (forall i, In i (elements I) -> 0 <= b (N.of_nat i)) ->
    (forall j, In j (sets I) -> 0 <= x j) -> rows_hold I x r -> cuts_hold I x r cuts ->
    (forall j, In j (taken here) -> x (N.to_nat j) == 1) ->
    (forall j, In j (dropped here) -> x (N.to_nat j) == 0) ->
    value <= sum (fun j => a (N.of_nat j) * x j) (sets I)
      + sum (fun i => b (N.of_nat i) * r i) (elements I).
  Proof.
    unfold leaf_value. set (e := combined t cuts w). cbv zeta. set (unpaid := total _ _).
    destruct (_ && _) eqn:Hchecks; [|discriminate]. rewrite !andb_true_iff in Hchecks.
    destruct Hchecks as [[Hlegal Hloads] Hpaid].
    intros Hvalue%(f_equal (fun found => match found with Some v => v | None => 0 end)).
    intros Ha Hb Hx Hrows Hcuts Htaken Hdropped.
    assert (Hsum : holds I x r e) by now apply combined_holds.
    assert (Hsets : dot (on_sets e) x (sets I) + unpaid
      <= sum (fun j => a (N.of_nat j) * x j) (sets I)).
    { unfold dot, unpaid. rewrite total_of_some_sets, <- sum_plus. apply sum_le. intros j Hj.
      generalize (fits_sound _ _ _ (N.of_nat j) Hloads).
      specialize (Htaken (N.of_nat j)). specialize (Hdropped (N.of_nat j)).
      rewrite <- among_iff, Nat2N.id in Htaken, Hdropped.
      rewrite marked_marks. unfold among in *. rewrite existsb_app.
      destruct (existsb _ (taken here)); [|destruct (existsb _ (dropped here))]; intros Hfit.
      - rewrite entry_in_group, Htaken by reflexivity. lra.
      - rewrite Hdropped by reflexivity. lra.
      - specialize (Hfit eq_refl (Ha j Hj)). specialize (Hx j Hj). nra. }
    assert (Helements : dot (on_elements e) r (elements I)
      <= sum (fun i => b (N.of_nat i) * r i) (elements I)).
    { apply sum_le. intros i Hi. apply Qmult_le_compat_r; [|now apply Hrows].
      apply (fits_sound _ _ _ _ Hpaid); auto. }
    unfold holds in Hsum. rewrite <- Hvalue. lra.
  Qed.
End Leaves.
