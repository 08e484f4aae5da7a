(** Natural numbers as rationals. *)

From Coq Require Import List ZArith QArith Lqa.
From PartialCover Require Import Spec.

Definition rational n := inject_Z (Z.of_nat n).

Lemma rational_plus n m : rational (n + m) == rational n + rational m.
Proof. unfold rational. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma rational_times n m : rational (n * m) == rational n * rational m.
Proof. unfold rational. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma rational_le n m : (n <= m)%nat <-> rational n <= rational m.
Proof. unfold rational. now rewrite <- Zle_Qle, Nat2Z.inj_le. Qed.

Lemma sum_constant (f : nat -> Q) c items :
  (forall v, In v items -> f v == c) -> sum f items == c * rational (length items).
Proof.
  induction items as [|v items IH]; intros Hterms; simpl.
  - now rewrite Qmult_0_r.
  - rewrite (rational_plus 1), IH, Hterms by auto with datatypes. change (rational 1) with 1. lra.
Qed.
