(** The proofs in a certificate, each checked once: the dual, the cuts and the tree. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec Duality Checker.Numbers Checker.Claims Checker.Index.
From PartialCover Require Import Checker.Covers Checker.Inequalities Checker.Cuts Checker.Duals.
From PartialCover Require Import Checker.Trees Checker.Lemmas.
Import ListNotations.

(** A test that passes if nothing is given, and one that fails. *)
Definition if_given {A} (given : option A) (test : A -> bool) :=
  match given with Some x => test x | None => true end.
Definition needing {A} (given : option A) (test : A -> bool) :=
  match given with Some x => test x | None => false end.
Definition present {A} (given : option A) := needing given (fun _ => true).

(** A proof that is missing or false leaves None. *)
Record evidence := {
  aim : Q;
  root_bound : option Q;
  derived : option pool;
  tree_bounds : option (list Q)
}.

Definition evidence_of t (c : certificate) (P : Q) : evidence :=
  let steps := match claimed_cuts c with Some steps => steps | None => [] end in
  let cuts := derive t no_cuts steps in {|
    aim := P;
    root_bound :=
      match claimed_dual c with Some d => dual_bound t no_cuts P (root t) d | None => None end;
    derived := cuts;
    tree_bounds :=
      match cuts, claimed_branch_tree c with
      | Some pool, Some nodes =>
        match leaves_of t [root t] nodes with
        | Some leaves => leaf_bounds t pool P leaves
        | None => None
        end
      | _, _ => None
      end
  |}.

(** The proved bound is the best of 0, the dual's and the weakest leaf's, rounded up to the grid of
    the costs. This asks whether it is [enough]. *)
Definition proves t (e : evidence) (enough : Q -> bool) :=
  let step := cost_step t in
  let rounded_is_enough L := enough (round_up step L) in
  enough 0 || needing (root_bound e) rounded_is_enough ||
  needing (tree_bounds e) (forallb rounded_is_enough).

Section Evidence.
  Context {t : index} {I : instance} (Ht : describes t I).
  Variables (c : certificate) (P : Q) (C : choice).
  Hypotheses (Hallowed : allowed I C) (Hreaches : P <= profit I C).

  Lemma root_bound_sound L : root_bound (evidence_of t c P) = Some L -> L <= cost I C.
  Proof.
    cbn [evidence_of root_bound]. destruct (claimed_dual c) as [d|]; [|discriminate].
    intros Hbound. apply (dual_bounds_cost Ht _ _ _ (no_cuts_hold _ _ _) Hreaches _ _ _ Hbound).
    now apply (allowed_iff Ht).
  Qed.

  Lemma tree_bounds_sound bounds :
    tree_bounds (evidence_of t c P) = Some bounds -> Exists (fun L => L <= cost I C) bounds.
  Proof.
    cbn [evidence_of tree_bounds].
    destruct (derive t no_cuts _) as [cuts|] eqn:Hcuts; [|discriminate].
    destruct (claimed_branch_tree c) as [nodes|]; [|discriminate].
    destruct (leaves_of t _ nodes) as [leaves|] eqn:Hleaves; [|discriminate]. intros Hbounds.
    apply (derive_sound Ht C) in Hcuts; [|apply no_cuts_hold].
    apply (leaf_bounds_sound Ht _ _ _ Hcuts Hreaches _ _ Hbounds).
    now apply (leaves_of_sound _ _ _ _ _ Hleaves), Exists_cons_hd, (allowed_iff Ht).
  Qed.

  Theorem proves_sound enough :
    proves t (evidence_of t c P) enough = true -> exists L, enough L = true /\ L <= cost I C.
  Proof.
    assert (Hrounded : forall L, L <= cost I C -> round_up (cost_step t) L <= cost I C).
    { intros L. apply round_up_least; [apply grid_positive | apply (cost_on_grid Ht)]. }
    unfold proves. rewrite !orb_true_iff. intros [[Hzero|Hroot]|Htree].
    - exists 0. split; [exact Hzero | apply (cost_not_negative Ht)].
    - destruct (root_bound _) as [L|] eqn:Hbound; [|discriminate]. eauto using root_bound_sound.
    - destruct (tree_bounds _) as [bounds|] eqn:Hbounds; [|discriminate].
      apply tree_bounds_sound, Exists_exists in Hbounds as (L & Hleaf & HL).
      simpl in Htree. rewrite forallb_forall in Htree. eauto.
  Qed.
End Evidence.
