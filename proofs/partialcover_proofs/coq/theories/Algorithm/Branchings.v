(** The merger graph is a forest of out-branchings (Lemma 4.4), and each vertex is in one. *)

From Coq Require Import List Bool ZArith QArith Lia Wf_nat.
From PartialCover Require Import Spec.
From PartialCover.Algorithm Require Import Counting Kolen MergerGraph Forest Arcs.

Section Branchings.
  Variable I : instance.
  Context {lambda y below above} (Hpair : mergeable I lambda y below above).
  Notation G := (merger_graph I below above).

  Lemma vertex_in_either j : is_vertex below above j = true -> in_either below above j = true.
  Proof. unfold is_vertex, in_either. now destruct (cover below j), (cover above j). Qed.

  Lemma vertex_is_set j : is_vertex below above j = true -> In j (sets I).
  Proof. now intros []%vertex_in_either%Hpair. Qed.

  Lemma in_children j c : In c (children G j) <-> arc I below above j c = true.
  Proof.
    simpl. rewrite !filter_In. split; [tauto|]. intros Harc.
    destruct (arc_ends I _ _ _ _ Harc) as (_ & _ & Hc & _). auto using vertex_is_set.
  Qed.

  Lemma root_is_vertex root : In root (roots G) -> is_vertex below above root = true.
  Proof. now intros [[]%filter_In _]%filter_In. Qed.

  Lemma merger_graph_forest : forest G.
  Proof.
    split.
    - now intros j c []%in_children%arc_ends.
    - intros j k c Hj%in_children Hk%in_children.
      exact (arcs_one_parent I _ _ _ _ Hpair j k c Hj Hk).
    - intros j root [_ Hnone%negb_true_iff]%filter_In Harc%in_children.
      apply not_true_iff_false in Hnone. apply Hnone, existsb_exists. exists j.
      destruct (arc_ends I _ _ _ _ Harc) as (_ & Hj & _). rewrite filter_In.
      auto using vertex_is_set.
    - intros j. apply NoDup_filter, NoDup_filter, seq_NoDup.
    - apply NoDup_filter, NoDup_filter, seq_NoDup.
  Qed.

  Lemma descendant_is_vertex top j :
    is_vertex below above top = true -> descends G top j -> is_vertex below above j = true.
  Proof. intros Htop [|k c _ Harc%in_children%arc_ends]; tauto. Qed.

  (** Going up from a vertex ends at a root. *)
  Lemma vertex_has_root j :
    is_vertex below above j = true -> exists root, In root (roots G) /\ descends G root j.
  Proof.
    induction j as [j IH] using (induction_ltof1 _ (fun j => set_count I - j)%nat).
    intros Hj.
    destruct (existsb (fun k => arc I below above k j) (filter (is_vertex below above) (sets I)))
      eqn:Hparent.
    - apply existsb_exists in Hparent as (k & [Hset%in_sets Hk]%filter_In & Harc).
      destruct (IH k) as (root & Hroot & Hdescends); [|assumption|].
      + apply arc_ends in Harc. unfold ltof. lia.
      + apply in_children in Harc. eauto using descends.
    - exists j. split; [|constructor]. simpl. rewrite !filter_In, Hparent.
      auto using vertex_is_set.
  Qed.
End Branchings.

(** Headline. Lemma 4.4: the merger graph is a forest of out-branchings. *)
Theorem lemma_4_4 I lambda below above : greedy_standard_form I -> nonnegative I ->
  neighbours I lambda below above -> forest (merger_graph I below above).
Proof.
  intros Hgreedy Hnonnegative Hpair%(neighbours_mergeable I Hgreedy Hnonnegative).
  exact (merger_graph_forest I Hpair).
Qed.
