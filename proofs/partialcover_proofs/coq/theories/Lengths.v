(** Three facts that the library renamed in Coq 8.20, so that no name of its own suits all. *)

From Coq Require Import List.

Lemma length_app [A] (items more : list A) : length (items ++ more) = length items + length more.
Proof. induction items as [|x items IH]; simpl; congruence. Qed.

Lemma length_map [A B] (f : A -> B) items : length (map f items) = length items.
Proof. induction items as [|x items IH]; simpl; congruence. Qed.

Lemma length_seq n start : length (seq start n) = n.
Proof. revert start. induction n as [|n IH]; intros start; simpl; now rewrite ?IH. Qed.
