(** [sorted_by] sorts. *)

From Coq Require Import List Permutation ZArith QArith Sorted Lqa.
From PartialCover Require Import Algorithm.Numbers Algorithm.Merge.

Lemma insert_permutation key c items : Permutation (c :: items) (insert key c items).
Proof.
  induction items as [|first others IH]; simpl; [reflexivity|].
  destruct (key c <=? key first); [reflexivity|]. rewrite <- IH. constructor.
Qed.

Lemma sorted_by_permutation key items : Permutation items (sorted_by key items).
Proof.
  induction items as [|first others IH]; simpl; [reflexivity|].
  rewrite <- insert_permutation. now constructor.
Qed.

Lemma larger_first key (size : nat -> Q) items : (forall c, key c == - size c) ->
  StronglySorted (fun a b => size b <= size a) (sorted_by key items).
Proof.
  intros Hkey. apply Sorted_StronglySorted; [intros a b c; lra|].
  induction items as [|c items IH]; simpl; [constructor|].
  induction IH as [|first others Hsorted IH Hhead]; simpl; [auto|].
  destruct (le_spec (key c) (key first)) as [Horder|Horder]; rewrite !Hkey in Horder;
    constructor; auto.
  - constructor. lra.
  - destruct Hhead as [|second rest Hsecond]; simpl; [|destruct (key c <=? key second)];
      constructor; lra.
Qed.
