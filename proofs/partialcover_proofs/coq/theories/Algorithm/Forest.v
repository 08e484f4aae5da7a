(** Subtrees of a forest, and sums over them. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums.
From PartialCover.Algorithm Require Import Counting MergerGraph.

(** A forest of out-branchings, whose arcs lead to lower indices. *)
Record forest G : Prop := {
  child_lower : forall j c, In c (children G j) -> (c < j)%nat;
  one_parent : forall j k c, In c (children G j) -> In c (children G k) -> j = k;
  root_no_parent : forall j root, In root (roots G) -> ~ In root (children G j);
  children_distinct : forall j, NoDup (children G j);
  roots_distinct : NoDup (roots G)
}.

Section Forest.
  Variable G : graph.
  Hypothesis Hforest : forest G.

  Inductive descends top : nat -> Prop :=
  | descends_self : descends top top
  | descends_child j c : descends top j -> In c (children G j) -> descends top c.

  Lemma descends_lower top j : descends top j -> (j <= top)%nat.
  Proof. induction 1 as [|j c _ IH Hchild%(child_lower G Hforest)]; lia. Qed.

  (** A path of arcs can be read from its top as well. *)
  Lemma descends_from_top top j :
    descends top j <-> top = j \/ exists c, In c (children G top) /\ descends c j.
  Proof.
    split.
    - induction 1 as [|j c _ [<-|(first & Hfirst & Hj)] Hchild]; eauto 6 using descends.
    - intros [<-|(c & Hchild & Hj)]; [|induction Hj]; eauto using descends.
  Qed.

  Lemma in_descendants depth : forall top j,
    (top <= depth)%nat -> In j (descendants G depth top) <-> descends top j.
  Proof.
    induction depth as [|depth IH]; intros top j Hdepth; rewrite descends_from_top; simpl;
      apply or_iff_compat_l.
    - split; [easy|]. intros (c & Hchild%(child_lower G Hforest) & _). lia.
    - rewrite in_flat_map. split; intros (c & Hchild & Hj); exists c; (split; [assumption|]);
        apply (child_lower G Hforest) in Hchild; apply (IH c j); (assumption || lia).
  Qed.

  Lemma subtree_true top j : subtree G top j = true <-> descends top j.
  Proof. unfold subtree. rewrite choice_of_true. now apply in_descendants. Qed.

  Lemma subtree_spec top j : BoolSpec (descends top j) (~ descends top j) (subtree G top j).
  Proof.
    destruct (subtree G top j) eqn:Htest; constructor; rewrite <- subtree_true; congruence.
  Qed.

  (** The only arc that enters a subtree leads to its top. *)
  Lemma descends_parent top j c :
    descends top c -> In c (children G j) -> c = top \/ descends top j.
  Proof.
    intros [|k c' Hk Hchild] Hparent; [auto|]. right.
    now rewrite (one_parent G Hforest j k c' Hparent Hchild).
  Qed.

  (** Of two ancestors of a vertex, one descends from the other. *)
  Lemma ancestors_in_line a b j : descends a j -> descends b j -> descends a b \/ descends b a.
  Proof.
    induction 1 as [|j c Hj IH Hchild]; intros Hb; [auto|].
    destruct (descends_parent b j c Hb Hchild) as [<-|Hparent]; eauto using descends.
  Qed.

  (** These subtrees have no vertex in common. *)
  Definition apart tops := NoDup tops /\
    forall a b j, In a tops -> In b tops -> descends a j -> descends b j -> a = b.

  Lemma apart_if_unrelated tops : NoDup tops ->
    (forall a b, In a tops -> In b tops -> descends a b -> b = a) -> apart tops.
  Proof.
    intros Hdistinct Hunrelated. split; [assumption|]. intros a b j Ha Hb Haj Hbj.
    destruct (ancestors_in_line a b j Haj Hbj); [symmetry|]; auto.
  Qed.

  Lemma children_apart j : apart (children G j).
  Proof.
    apply apart_if_unrelated; [apply Hforest|]. intros a b Ha%(child_lower G Hforest) Hb Hab.
    destruct (descends_parent a j b Hab Hb) as [Hsame|Hup%descends_lower]; [assumption | lia].
  Qed.

  Lemma roots_apart : apart (roots G).
  Proof.
    apply apart_if_unrelated; [apply Hforest|]. intros a b _ Hb Hab.
    destruct Hab as [|j c _ Hchild]; [reflexivity|]. now apply (root_no_parent G Hforest j) in Hb.
  Qed.

  Lemma apart_cons first others : apart (first :: others) ->
    apart others /\ forall c j, In c others -> descends c j -> ~ descends first j.
  Proof.
    intros [[Hnew Hdistinct]%NoDup_cons_iff Hapart]. simpl in Hapart. repeat split; eauto.
    intros c j Hc Hcj Hfirst. rewrite (Hapart first c j) in Hnew; auto.
  Qed.

  (** A sum over subtrees that are apart counts no vertex twice. *)
  Lemma sum_over_apart f items tops : apart tops ->
    sum (fun c => sum f (filter (subtree G c) items)) tops
    == sum (fun j => if existsb (fun c => subtree G c j) tops then f j else 0) items.
  Proof.
    intros [Hdistinct Hapart].
    rewrite (sum_ext _ _ tops (fun c _ => sum_filter f _ items)), sum_swap.
    apply sum_ext. intros j _. apply (sum_at_most_one (fun c => subtree G c j)); [assumption|].
    intros a b Ha Hb Haj%subtree_true Hbj%subtree_true. eauto.
  Qed.

  (** A subtree is its top and its children's subtrees. *)
  Lemma sum_over_subtree f items top : NoDup items -> In top items ->
    sum f (filter (subtree G top) items)
    == f top + sum (fun c => sum f (filter (subtree G c) items)) (children G top).
  Proof.
    intros Hdistinct Htop. rewrite (sum_over_apart f items _ (children_apart top)), sum_filter.
    set (lower j := existsb (fun c => subtree G c j) (children G top)).
    assert (Hlower : forall j, lower j = true <-> exists c, In c (children G top) /\ descends c j).
    { intros j. unfold lower. rewrite existsb_exists. now setoid_rewrite subtree_true. }
    rewrite (sum_update (fun j => if lower j then f j else 0) _ items top Hdistinct Htop).
    - rewrite (proj2 (subtree_true top top) (descends_self top)).
      destruct (lower top) eqn:Hcycle; [|unfold lower; ring].
      apply Hlower in Hcycle as (c & Hc%(child_lower G Hforest) & Hup%descends_lower). lia.
    - intros j Hother. replace (lower j) with (subtree G top j); [reflexivity|].
      apply eq_true_iff_eq. rewrite subtree_true, Hlower, descends_from_top. intuition congruence.
  Qed.
End Forest.
