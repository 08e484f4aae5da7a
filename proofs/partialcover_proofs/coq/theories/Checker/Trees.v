(** Branch trees: every choice falls into the case of some leaf. *)

From Coq Require Import List Bool NArith.
From PartialCover Require Import Spec Checker.Tables Checker.Claims Checker.Index Checker.Covers.
Import ListNotations.

Definition taking j here := {| taken := j :: taken here; dropped := dropped here |}.
Definition dropping j here := {| taken := taken here; dropped := j :: dropped here |}.
Definition is_free t here j := is_set t j && negb (among (taken here) j || among (dropped here) j).

(** Each leaf with its case, if the nodes settle just the cases that are open. *)
Fixpoint leaves_of {A} t (open : list case) (nodes : list (node A)) : option (list (case * A)) :=
  match open, nodes with
  | [], [] => Some []
  | here :: later, Branch j :: rest =>
    if is_free t here j then leaves_of t (taking j here :: dropping j here :: later) rest else None
  | here :: later, Leaf proof :: rest => option_map (cons (here, proof)) (leaves_of t later rest)
  | _, _ => None
  end.

Lemma branch_splits j here C :
  in_case here C -> in_case (taking j here) C \/ in_case (dropping j here) C.
Proof.
  intros [Htaken Hdropped].
  destruct (C (N.to_nat j)) eqn:Hj; [left | right]; split; trivial; intros k [<-|Hk]; auto.
Qed.

Theorem leaves_of_sound {A} t C (nodes : list (node A)) open leaves :
  leaves_of t open nodes = Some leaves ->
  Exists (fun here => in_case here C) open -> Exists (fun leaf => in_case (fst leaf) C) leaves.
Proof.
  revert open leaves. induction nodes as [|[j|proof] rest IH]; intros [|here later] leaves;
    cbn [leaves_of]; rewrite ?Exists_nil, ?Exists_cons; try easy.
  - destruct (is_free t here j); [|discriminate]. intros Hrest HC. apply (IH _ _ Hrest).
    rewrite !Exists_cons. generalize (branch_splits j here C). tauto.
  - destruct (leaves_of t later rest) as [others|] eqn:Hrest; [|discriminate].
    intros [= <-] [HC|HC]; eauto.
Qed.
