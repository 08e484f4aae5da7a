(** An α-LMP algorithm for every instance, which avoids the last third of the sets when it can. *)

From Coq Require Import List Bool Arith ZArith QArith Lqa.
From PartialCover Require Import Spec Algorithm.Numbers Algorithm.Counting.
From PartialCover.BlackBox Require Import Words Family.
Import ListNotations.

(** The first that has the least [key]. *)
Definition first_least (key : choice -> Q) first others :=
  fold_left (fun best C => if key C <? key best then C else best) others first.

Fixpoint subsets (items : list nat) :=
  match items with [] => [[]] | j :: rest => map (cons j) (subsets rest) ++ subsets rest end.

(** The left side of (2.1). At α = 1 it is the prize-collecting objective. *)
Definition charge I alpha lambda C := cost I C + alpha * penalty I lambda C.

(** As [adversary] in families/black_box.py. *)
Definition favourite I alpha lambda := let q := (set_count I / 3)%nat in
  first_least (charge I alpha lambda) no_sets [a_sets q; b_sets q].

(** The prize-collecting optimum, by trying every choice. *)
Definition best_of_all I lambda :=
  first_least (charge I 1 lambda) no_sets (map choice_of (subsets (sets I))).

Definition adversary alpha : algorithm := fun I lambda =>
  let C := favourite I alpha lambda in let best := best_of_all I lambda in
  if charge I alpha lambda C <=? alpha * charge I 1 lambda best then C else best.

(** ** It meets (2.1) *)

Lemma first_least_spec key others : forall first (best := first_least key first others),
  In best (first :: others) /\ forall C, In C (first :: others) -> key best <= key C.
Proof.
  induction others as [|next others IH]; intros first; simpl in *.
  - split; [auto | intros C [<-|[]]; lra].
  - destruct (lt_spec (key next) (key first)); [specialize (IH next) | specialize (IH first)];
      destruct IH as [Hin Hleast]; pose proof (Hleast _ (or_introl eq_refl)); (split; [tauto|]);
      intros C [<-|[<-|HC]]; auto; lra.
Qed.

Lemma filter_in_subsets test items : In (filter test items) (subsets items).
Proof.
  induction items as [|j rest IH]; simpl; [auto|].
  apply in_or_app. destruct (test j); auto using in_map.
Qed.

Lemma charge_ext I alpha lambda C D :
  (forall j, In j (sets I) -> C j = D j) -> charge I alpha lambda C = charge I alpha lambda D.
Proof.
  intros Hsame. unfold charge, penalty, cost, profit. rewrite (filter_ext_in C D _ Hsame).
  rewrite (filter_ext (covered I C) (covered I D)); [reflexivity|]. intros i. unfold covered.
  induction (sets I) as [|j rest IH]; simpl; [|rewrite Hsame, IH]; auto with datatypes.
Qed.

Lemma best_of_all_least I lambda D :
  charge I 1 lambda (best_of_all I lambda) <= charge I 1 lambda D.
Proof.
  rewrite (charge_ext I 1 lambda D (choice_of (filter D (sets I)))).
  - apply first_least_spec. right. apply in_map, filter_in_subsets.
  - intros j Hj. apply eq_true_iff_eq. rewrite choice_of_true, filter_In. tauto.
Qed.

Theorem adversary_is_lmp alpha : 1 <= alpha -> lmp_algorithm alpha (adversary alpha).
Proof.
  intros Halpha I lambda Hnonnegative Hfree _. split; [now apply all_allowed|]. intros D _.
  pose proof (best_of_all_least I lambda D) as Hbest.
  pose proof (cost_nonneg I Hnonnegative (best_of_all I lambda)) as Hcost. unfold adversary.
  destruct (le_spec (charge I alpha lambda (favourite I alpha lambda))
    (alpha * charge I 1 lambda (best_of_all I lambda))) as [Hmeets|_]; unfold charge in *; nra.
Qed.

(** ** On the family, it keeps to its three choices if one of them always meets (2.1) *)

Lemma adversary_keeps_to q alpha lambda (I := family q alpha)
    (three := [no_sets; a_sets q; b_sets q]) :
  (forall D, Exists (fun C => charge I alpha lambda C <= alpha * charge I 1 lambda D) three) ->
  In (adversary alpha I lambda) three.
Proof.
  intros Hmeets. specialize (Hmeets (best_of_all I lambda)).
  apply Exists_exists in Hmeets as (C & HC & Hmeets). unfold adversary, favourite.
  replace (set_count I / 3)%nat with q by (now apply Nat.div_unique_exact).
  destruct (first_least_spec (charge I alpha lambda) [a_sets q; b_sets q] no_sets) as [Hin Hleast].
  now rewrite (proj2 (Qle_bool_iff _ _) (Qle_trans _ _ _ (Hleast C HC) Hmeets)).
Qed.
