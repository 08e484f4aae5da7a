(** What covers what in multicut and path hitting. *)

From Coq Require Import List Bool NArith ZArith QArith.
From PartialCover Require Import Spec Lengths Checker.Tables.
From PartialCover Require Import Applications.Problems Applications.Numbered Applications.Walks.
From PartialCover Require Import Applications.Rooting Applications.Translation.
Import ListNotations.

Definition multicut_members (edges pairs : list (ends * Q)) :=
  let through := holders (path_in (ways (map fst edges))) (map fst pairs) in
  tabulate (fun e _ => get [] through e) (map fst edges).

Definition hitting_members edges (paths demands : list (ends * Q)) :=
  let t := ways edges in let through := holders (path_in t) (map fst demands) in
  tabulate (fun _ path => once (flat_map (get [] through) (path_in t path))) (map fst paths).

Lemma is_a_tree edges : spans edges (ways edges) = true -> is_tree edges.
Proof. intros Hrooted%spans_rooted. exact (rooted_is_tree Hrooted). Qed.

Section Tree.
  Context {edges : list ends} (Htree : is_tree edges).

  Lemma in_listed_path {paths k path} e :
    between_nodes edges paths -> nth_error paths k = Some path ->
    In e (path_in (ways edges) path) <-> on_path edges path (N.to_nat e).
  Proof.
    destruct path as [u v]. intros Hnodes [Hu Hv]%nth_error_In%Hnodes.
    now rewrite <- in_path, N2Nat.id.
  Qed.

  Lemma in_through {paths : list (ends * Q)} e i : between_nodes edges (map fst paths) ->
    In (N.of_nat i) (get [] (holders (path_in (ways edges)) (map fst paths)) e) <->
    item paths i (fun path => on_path edges path (N.to_nat e)).
  Proof.
    intros Hnodes. rewrite in_holders, Nat2N.id.
    split; intros (path & Hpath & Hon%(in_listed_path e Hnodes Hpath)); exists path; auto.
  Qed.

  Lemma in_hitting_members paths demands i j :
    between_nodes edges (map fst paths) -> between_nodes edges (map fst demands) ->
    In (N.of_nat i) (nth j (hitting_members edges paths demands) []) <->
    item paths j (fun path => item demands i (share_an_edge edges path)).
  Proof.
    intros Hpaths Hdemands. unfold hitting_members. rewrite in_tabulate.
    split; intros (path & Hpath & Hhits); exists path; (split; [exact Hpath|]); revert Hhits;
      rewrite in_once, in_flat_map.
    - intros (e & He%(in_listed_path e Hpaths Hpath) & Hhit%(in_through _ _ Hdemands)).
      destruct Hhit as (demand & Hdemand & Hon).
      exists demand. split; [|exists (N.to_nat e)]; auto.
    - intros (demand & Hdemand & e & He & Hon). exists (N.of_nat e).
      rewrite (in_listed_path _ Hpaths Hpath), (in_through _ _ Hdemands), Nat2N.id.
      split; [|exists demand]; auto.
  Qed.

  Theorem hitting_tabulated paths demands F :
    between_nodes edges (map fst paths) -> between_nodes edges (map fst demands) ->
    tabulates (path_hitting edges paths demands F) (hitting_members edges paths demands).
  Proof.
    intros Hpaths Hdemands C i. apply (served_by_items paths _ _ (fun _ _ => _)).
    intros j. now apply in_hitting_members.
  Qed.
End Tree.

Section Multicut.
  Variables edges pairs : list (ends * Q).
  Hypothesis Htree : is_tree (map fst edges).
  Hypothesis Hpairs : between_nodes (map fst edges) (map fst pairs).

  Lemma in_multicut_members i j :
    In (N.of_nat i) (nth j (multicut_members edges pairs) []) <->
    item edges j (fun _ => item pairs i (fun pair => on_path (map fst edges) pair j)).
  Proof.
    unfold multicut_members. rewrite in_tabulate.
    setoid_rewrite (in_through Htree _ _ Hpairs). now rewrite Nat2N.id.
  Qed.

  Theorem multicut_tabulated F : tabulates (multicut edges pairs F) (multicut_members edges pairs).
  Proof.
    intros C i. simpl. rewrite <- (served_by_items edges _ _ _ C (in_multicut_members i)).
    pose proof (separates_iff (spans_rooted _ (tree_spanned _ Htree)) C) as Hseparates. split.
    - intros ([u v] & Hpair & Hcut). destruct (Hpairs u v (nth_error_In _ _ Hpair)) as [Hu Hv].
      apply Hseparates in Hcut as (e & Hchosen & Hon); trivial. exists e. split; trivial.
      destruct (id Hon) as (route & Hroute & _ & He%(walk_edge _ _ _ _ Hroute)%nth_error_Some).
      unfold item. destruct (nth_error _ e) as [edge|]; [eauto 6 | contradiction].
    - intros (e & Hchosen & _ & _ & [u v] & Hpair & Hon). exists (u, v). split; trivial.
      destruct (Hpairs u v (nth_error_In _ _ Hpair)) as [Hu Hv]. apply Hseparates; eauto.
  Qed.
End Multicut.
