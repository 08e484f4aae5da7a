(** Finite sums of rationals. *)

From Coq Require Import List Bool Permutation ZArith QArith Lqa.
From PartialCover Require Import Spec.
Import ListNotations.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Q) (items : list A).

  Lemma sum_cons f x items : sum f (x :: items) = f x + sum f items.
  Proof. reflexivity. Qed.

  Lemma sum_app f items more : sum f (items ++ more) == sum f items + sum f more.
  Proof. induction items as [|x items IH]; simpl; lra. Qed.

  (** Sums compare as their terms do. *)
  Lemma sum_le f g items : (forall x, In x items -> f x <= g x) -> sum f items <= sum g items.
  Proof.
    induction items as [|x items IH]; simpl; intros Hterms.
    - lra.
    - apply Qplus_le_compat; auto.
  Qed.

  Lemma sum_ext f g items : (forall x, In x items -> f x == g x) -> sum f items == sum g items.
  Proof.
    intros Hterms. apply Qle_antisym; apply sum_le; intros x Hx; rewrite (Hterms x Hx); lra.
  Qed.

  Lemma sum_zero f items : (forall x, In x items -> f x == 0) -> sum f items == 0.
  Proof.
    induction items as [|x items IH]; simpl; intros Hterms.
    - reflexivity.
    - rewrite IH, (Hterms x) by auto. lra.
  Qed.

  Lemma sum_nonneg f items : (forall x, In x items -> 0 <= f x) -> 0 <= sum f items.
  Proof.
    intros Hterms. rewrite <- (sum_zero (fun _ => 0) items) by reflexivity. now apply sum_le.
  Qed.

  (** Sums are linear. *)
  Lemma sum_plus f g items : sum (fun x => f x + g x) items == sum f items + sum g items.
  Proof. induction items as [|x items IH]; simpl; lra. Qed.

  Lemma sum_minus f g items : sum (fun x => f x - g x) items == sum f items - sum g items.
  Proof. induction items as [|x items IH]; simpl; lra. Qed.

  Lemma sum_scale k f items : sum (fun x => k * f x) items == k * sum f items.
  Proof. induction items as [|x items IH]; simpl; lra. Qed.

  (** A sum over some of the items is a sum over all, with 0 for the others. *)
  Lemma sum_filter f test items :
    sum f (filter test items) == sum (fun x => if test x then f x else 0) items.
  Proof. induction items as [|x items IH]; simpl; [|destruct (test x); simpl]; lra. Qed.

  Lemma sum_permutation f items others : Permutation items others -> sum f items == sum f others.
  Proof. induction 1; simpl; lra. Qed.

  (** Where no term is negative, none exceeds the sum. *)
  Lemma term_le_sum f items x :
    (forall z, In z items -> 0 <= f z) -> In x items -> f x <= sum f items.
  Proof.
    intros Hterms Hx. destruct (in_split x items Hx) as (before & after & ->).
    assert (Hothers : 0 <= sum f (before ++ after)).
    { apply sum_nonneg. intros z Hz. apply Hterms. rewrite in_app_iff in *. simpl. tauto. }
    rewrite sum_app in *. simpl. lra.
  Qed.

  (** A sum in which only one item counts. *)
  Lemma sum_single f items x :
    NoDup items -> In x items -> (forall z, In z items -> z <> x -> f z == 0) -> sum f items == f x.
  Proof.
    intros Hdistinct Hx Hterms. destruct (in_split x items Hx) as (before & after & ->).
    assert (Hothers : sum f (before ++ after) == 0).
    { apply sum_zero. intros z Hz. apply Hterms.
      - rewrite in_app_iff in *. simpl. tauto.
      - intros ->. exact (NoDup_remove_2 _ _ _ Hdistinct Hz). }
    rewrite sum_app in *. simpl. lra.
  Qed.
End Sums.

Lemma sum_map {A B} (f : B -> Q) (g : A -> B) items :
  sum f (map g items) = sum (fun x => f (g x)) items.
Proof. induction items as [|x items IH]; simpl; congruence. Qed.

(** A double sum can be taken in either order. *)
Lemma sum_swap {A B} (f : A -> B -> Q) xs zs :
  sum (fun x => sum (f x) zs) xs == sum (fun z => sum (fun x => f x z) xs) zs.
Proof.
  induction xs as [|x xs IH]; simpl.
  - symmetry. now apply sum_zero.
  - now rewrite sum_plus, IH.
Qed.
