(** The list of cuts and lemmas. Each rests on rows and on those before it, and so holds at every
    choice, whatever the target and the fixed sets. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec Sums Duality Checker.Numbers Checker.Tables Checker.Claims.
From PartialCover Require Import Checker.Index Checker.Covers Checker.Inequalities Checker.Cuts.
From PartialCover Require Import Checker.Leaves Checker.Trees.
Import ListNotations.

Definition all_numbers test (e : inequality) :=
  forallb test (right_side e :: map snd (on_sets e) ++ map snd (on_elements e)).
Definition natural (x : Q) := (0 <=? x) && (round_up 1 x =? x).

Definition well_stated t (lemma : inequality) :=
  all_numbers natural lemma &&
  set_list t (map fst (on_sets lemma)) && element_list t (map fst (on_elements lemma)).

Definition every_choice := {| taken := []; dropped := [] |}.

(** The value of each leaf, rounded up, must reach the right side. *)
Definition proved_by t cuts (lemma : inequality) (tree : list (node combination)) :=
  let a := group (on_sets lemma) in let b := group (on_elements lemma) in
  let reaches '(here, w) :=
    match leaf_value t cuts (entry_in a) (entry_in b) here w with
    | Some value => round_up 1 (right_side lemma) <=? round_up 1 value
    | None => false
    end in
  match leaves_of t [every_choice] tree with
  | Some leaves => forallb reaches leaves
  | None => false
  end.

Definition justified t cuts (step : cut) :=
  match step with
  | Rounded w => legal t cuts w
  | By_cases lemma tree => well_stated t lemma && proved_by t cuts lemma tree
  end.

Definition statement t cuts (step : cut) :=
  cut_from match step with Rounded w => combined t cuts w | By_cases lemma _ => lemma end.

Definition with_cut (e : inequality) (cuts : pool) := {|
  pool_size := N.succ (pool_size cuts); pool_table := put (pool_size cuts) e (pool_table cuts) |}.

(** With no limit, each cut of a chain could add digits. *)
Definition cut_limit : Q := inject_Z (10 ^ 18).

Fixpoint derive t (cuts : pool) (steps : list cut) : option pool :=
  match steps with
  | [] => Some cuts
  | step :: rest =>
    let e := statement t cuts step in
    if justified t cuts step && all_numbers (fun x => x <=? cut_limit) e
    then derive t (with_cut e cuts) rest else None
  end.

Lemma natural_entries v key : forallb natural (map snd v) = true -> 0 <= entry_in (group v) key.
Proof.
  rewrite forallb_forall, entry_in_group. intros Hall. apply sum_nonneg.
  intros x (pair & <- & [Hpair _]%filter_In)%in_map_iff.
  now apply (in_map snd), Hall, andb_prop, proj1, Qle_bool_iff in Hpair.
Qed.

Section AtAChoice.
  Context {t : index} {I : instance} (Ht : describes t I) (C : choice).
  Let true_here := holds I (x_of C) (r_of I C).
  Let all_true := cuts_hold I (x_of C) (r_of I C).

  Lemma lemma_holds cuts lemma tree : all_true cuts ->
    all_numbers natural lemma = true -> proved_by t cuts lemma tree = true ->
    true_here (cut_from lemma).
  Proof.
    unfold all_numbers, proved_by. cbn [forallb]. rewrite forallb_app, !andb_true_iff.
    intros Hcuts (_ & Ha & Hb).
    destruct (leaves_of t _ tree) as [leaves|] eqn:Hleaves; [|discriminate].
    apply (leaves_of_sound t C), Exists_exists in Hleaves; [|now apply Exists_cons_hd].
    destruct Hleaves as ([here w] & Hleaf & Htaken & Hdropped).
    rewrite forallb_forall. intros Hreaches. apply Hreaches in Hleaf.
    destruct (leaf_value _ _ _ _ here w) as [value|] eqn:Hvalue; [|discriminate].
    apply Qle_bool_iff in Hleaf. apply (Qle_trans _ _ _ Hleaf).
    apply (cut_holds I C (Build_inequality (on_sets lemma) (on_elements lemma) value)).
    apply (leaf_value_sound Ht (x_of C) (r_of I C)) in Hvalue;
      auto using natural_entries, choice_meets_rows.
    - apply (Qle_trans _ _ _ Hvalue), Qplus_le_compat; apply sum_le; intros k _;
        rewrite entry_in_group; apply Qle_refl.
    - intros j _. apply indicator_nonneg.
    - intros j Hj. unfold x_of. now rewrite Htaken.
    - intros j Hj. unfold x_of. now rewrite Hdropped.
  Qed.

  Lemma statement_holds cuts step :
    all_true cuts -> justified t cuts step = true -> true_here (statement t cuts step).
  Proof.
    intros Hcuts. destruct step as [w|lemma tree]; cbn [justified].
    - intros Hlegal. now apply cut_holds, (combined_holds _ _ _ Ht (choice_meets_rows I C)).
    - unfold well_stated. rewrite !andb_true_iff. intros [[[Hnatural _] _] Hproved].
      exact (lemma_holds _ _ _ Hcuts Hnatural Hproved).
  Qed.

  Theorem derive_sound steps cuts derived :
    derive t cuts steps = Some derived -> all_true cuts -> all_true derived.
  Proof.
    revert cuts. induction steps as [|step rest IH]; intros cuts; cbn [derive]; [congruence|].
    destruct (justified t cuts step) eqn:Hstep, (all_numbers _ _); try discriminate.
    intros Hrest Hcuts. apply (IH _ Hrest). intros k. unfold cut_at. cbn [with_cut pool_table].
    rewrite get_put. destruct (N.eqb k (pool_size cuts)); [now apply statement_holds | apply Hcuts].
  Qed.
End AtAChoice.
