(** Branch trees: every choice that reaches the target falls into a leaf that bounds its cost. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec Duality Checker.Numbers Checker.Tables Checker.Claims.
From PartialCover Require Import Checker.Index Checker.Covers Checker.Inequalities Checker.Duals.
Import ListNotations.

Definition taking j here := {| taken := j :: taken here; dropped := dropped here |}.
Definition dropping j here := {| taken := taken here; dropped := j :: dropped here |}.
Definition is_free t here j := is_set t j && negb (among (taken here) j || among (dropped here) j).

(** The bounds of the leaves, if the nodes settle just the cases that are open. *)
Fixpoint leaf_bounds t cuts (P : Q) (open : list case) (nodes : list node) : option (list Q) :=
  match open, nodes with
  | [], [] => Some []
  | here :: later, Branch j :: rest =>
    if is_free t here j
    then leaf_bounds t cuts P (taking j here :: dropping j here :: later) rest else None
  | here :: later, Unreachable :: rest =>
    if profit_without t (dropped here) <? P then leaf_bounds t cuts P later rest else None
  | here :: later, Dual d :: rest =>
    match dual_bound t cuts P here d with
    | Some L => option_map (cons L) (leaf_bounds t cuts P later rest)
    | None => None
    end
  | _, _ => None
  end.

Lemma branch_splits j here C :
  in_case here C -> in_case (taking j here) C \/ in_case (dropping j here) C.
Proof.
  intros [Htaken Hdropped].
  destruct (C (N.to_nat j)) eqn:Hj; [left | right]; split; trivial; intros k [<-|Hk]; auto.
Qed.

Section Trees.
  Context {t : index} {I : instance} (Ht : describes t I).
  Variables (cuts : pool) (P : Q) (C : choice).
  Hypotheses (Hcuts : cuts_hold I (x_of C) (r_of I C) cuts) (Hreaches : P <= profit I C).

  Lemma leaf_sound here d L :
    dual_bound t cuts P here d = Some L -> in_case here C -> L <= cost I C.
  Proof. intros Hbound HC. destruct (dual_bounds_choices Ht _ _ _ _ _ C Hbound Hcuts HC). nra. Qed.

  Theorem tree_sound nodes open bounds : leaf_bounds t cuts P open nodes = Some bounds ->
    Exists (fun here => in_case here C) open -> Exists (fun L => L <= cost I C) bounds.
  Proof.
    revert open bounds. induction nodes as [|node rest IH]; intros [|here later] bounds;
      cbn [leaf_bounds]; rewrite ?Exists_nil, ?Exists_cons; try easy.
    destruct node as [j|d|].
    - destruct (is_free t here j); [|discriminate]. intros Hrest HC. apply (IH _ _ Hrest).
      rewrite !Exists_cons. generalize (branch_splits j here C). tauto.
    - destruct (dual_bound t cuts P here d) as [L|] eqn:Hbound; [|discriminate].
      destruct (leaf_bounds t cuts P later rest) as [others|] eqn:Hrest; [|discriminate].
      intros [= <-] [HC|HC]; eauto using leaf_sound.
    - destruct (_ <? P) eqn:Hshort; [|discriminate]. intros Hrest [HC|HC]; [|eauto].
      apply less_iff in Hshort. apply (most_profit_in_case Ht) in HC. lra.
  Qed.
End Trees.
