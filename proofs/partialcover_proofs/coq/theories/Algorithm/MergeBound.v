(** MERGE as a whole: it ends, every call has its precondition (Lemmas 4.6 and 4.7), and its cover
    reaches the target at a bounded cost (Lemma 4.8). *)

From Coq Require Import List Bool ZArith QArith Qpower Lia Lqa.
From PartialCover Require Import Spec Sums Duality.
From PartialCover.Algorithm Require Import
  Numbers Counting Kolen MergerGraph Merge Forest Arcs Branchings Selection Accounts Calls.
Import ListNotations.

(** [cheapest] is one of the candidates, and costs no more than any. *)
Lemma cheapest_is_least I candidates : forall default F, In F candidates ->
  In (cheapest I default candidates) candidates /\
  cost I (cheapest I default candidates) <= cost I F.
Proof.
  induction candidates as [|D later IH]; intros default F HF; [easy|]. cbn [cheapest].
  destruct (le_spec (cost I D) (cost I (cheapest I D later))) as [Hfirst|Hlater].
  - split; [now left|]. destruct HF as [<-|[_ HF]%(IH D)]; lra.
  - destruct later as [|second rest]; [simpl in Hlater; lra|].
    split; [right; apply (IH D second), in_eq|]. destruct HF as [<-|[_ HF]%(IH D)]; lra.
Qed.

(** The vertices that these calls have split, the latest first. *)
Definition split_after (split : list nat) (made : list (request * step)) :=
  fold_left (fun split '(call, done) =>
    match branch done with Descend => split | _ => vertex call :: split end) made split.

(** 3^(1-k), and its decay. *)
Definition share (k : Z) := 3 ^ (1 - k).

Lemma share_next k : share (Z.succ k) == share k * (1 # 3).
Proof.
  unfold share. replace (1 - Z.succ k)%Z with (1 - k + -1)%Z by lia. now rewrite Qpower_plus.
Qed.

Lemma share_bounds k : (1 <= k)%Z -> 0 <= share k <= 1.
Proof.
  revert k. apply Z.le_ind; [now intros ? ? ->| |].
  - now change (share 1) with 1.
  - intros k _ IH. rewrite share_next. lra.
Qed.

Section MergeBound.
  Context {I lambda y below above} (Hpair : mergeable I lambda y below above).
  Hypothesis Hnonnegative : nonnegative I.
  Hypothesis Hlambda : 0 < lambda.
  Notation G := (merger_graph I below above).
  Notation P := (target I).
  Notation DL := (dual_value I lambda y).
  Notation consistent := (consistent I below above).
  Notation ready := (ready I below above).
  Notation waste := (waste I y below above).
  Let Hforest := merger_graph_forest I Hpair.

  (** The calls that follow from a request, each with its precondition and its progress. *)
  Inductive chain split : option request -> list (request * step) -> Prop :=
  | no_call : chain split None []
  | a_call p j D done later : ready split p j D -> progress I below above split p j D done ->
      chain (split_after split [(Request p j D, done)]) (next_call done) later ->
      chain split (Some (Request p j D)) ((Request p j D, done) :: later).

  Lemma split_after_split split call how F next : how <> Descend ->
    split_after split [(call, Step how F next)] = vertex call :: split.
  Proof. now destruct how. Qed.

  (** Each call is at a lower vertex than the last. *)
  Lemma make_calls_chain limit : forall split p j D, (j < limit)%nat -> ready split p j D ->
    exists made, make_calls I G limit (Some (Request p j D)) = Some made /\
                 chain split (Some (Request p j D)) made.
  Proof.
    induction limit as [|limit IH]; intros split p j D Hlimit Hready; [lia|]. cbn [make_calls].
    destruct (call_progress Hpair Hnonnegative Hlambda _ _ _ _ Hready) as (done & -> & Hprogress).
    enough (exists later, make_calls I G limit (next_call done) = Some later /\
              chain (split_after split [(Request p j D, done)]) (next_call done) later)
      as (later & -> & Hlater) by (cbn [option_map]; eauto using chain).
    destruct Hprogress as [how F _ _|c Hlower Hnext|how F p' c D' Hhow _ Hlower Hnext _].
    - exists []. split; [now destruct limit | constructor].
    - apply IH; [lia | assumption].
    - rewrite split_after_split by assumption. apply IH; [lia | assumption].
  Qed.

  (** Any call of a chain, with the vertices that were split before it. *)
  Lemma chain_at earlier : forall split next call done later,
    chain split next (earlier ++ (call, done) :: later) ->
    ready (split_after split earlier) (called call) (vertex call) (entry call) /\
    progress I below above (split_after split earlier)
      (called call) (vertex call) (entry call) done.
  Proof.
    induction earlier as [|first earlier IH]; intros split next call done later Hchain;
      inversion Hchain as [|p j D done' later' Hready Hprogress Hlater]; subst.
    - auto.
    - exact (IH _ _ _ _ _ Hlater).
  Qed.

  (** Every cover found reaches the target. *)
  Lemma chain_feasible split next made F :
    chain split next made -> In F (covers_found made) -> P <= profit I F.
  Proof.
    induction 1 as [|split p j D done later _ Hprogress _ IH]; [easy|].
    intros [Hhere|Hlater]%in_app_iff; [|auto].
    destruct Hprogress as [how F' _ [_ HF]|c _ _|how F' p' c D' _ [_ HF] _ _ _];
      simpl in Hhere; [destruct Hhere as [<-|[]] | easy | destruct Hhere as [<-|[]]]; apply HF.
  Qed.

  Lemma waste_of_split split p j D : ready split p j D ->
    waste (j :: split) <= waste split + c_max I - lambda * benefit G j.
  Proof.
    intros [_ Hj Hwhole _].
    pose proof (proj2 (c_max_bounds I) j (vertex_is_set I Hpair j Hj)) as Hcost.
    assert (Hnew : ~ In j split) by (intros Hold%Hwhole; lia).
    pose proof (waste_cons Hpair split j Hj Hnew). lra.
  Qed.

  Lemma cost_of_found split excess F :
    reaches (I := I) (below := below) (above := above) split excess F ->
    cost I F <= DL + lambda * excess + waste split.
  Proof. intros [Hcost%(cost_of_consistent Hpair) [_ Hexcess]]. nra. Qed.

  (** The cover found at the k-th split from here, or at the end if that comes first. *)
  Lemma chain_cost split next made : chain split next made -> forall call k, next = Some call ->
    (1 <= k)%Z -> exists F, In F (covers_found made) /\ cost I F <=
      DL + waste split + inject_Z k * c_max I
        + share k * (lambda * offset I (called call) (entry call)).
  Proof.
    induction 1 as [|split p j D done later Hready Hprogress _ IH]; [discriminate|].
    intros call k [= <-] Hk. cbn [called entry].
    pose proof (waste_of_split _ _ _ _ Hready) as Hwaste.
    pose proof (proj1 (c_max_bounds I)) as Hc_max.
    assert (Hbenefit : 0 <= lambda * benefit G j)
      by (apply Qmult_le_0_compat; [lra | now apply benefit_nonneg]).
    assert (Hoffset : 0 <= lambda * offset I p D)
      by (destruct Hready as [_ _ _ [Hpositive _]]; nra).
    destruct Hprogress
      as [how F _ HF%cost_of_found|c _ _|how F p' c D' Hhow HF%cost_of_found _ _ Hshrinks].
    - exists F. split; [now left|]. pose proof (share_bounds k Hk) as [Hshare _].
      pose proof (Qmult_le_0_compat _ _ Hshare Hoffset).
      rewrite Zle_Qle in Hk. apply (Qmult_le_compat_r _ _ (c_max I)) in Hk; [|assumption].
      change (inject_Z 1) with 1 in Hk. lra.
    - exact (IH _ k eq_refl Hk).
    - destruct (Z.eq_dec k 1) as [->|Hmore].
      + exists F. split; [now left|]. change (share 1) with 1. change (inject_Z 1) with 1. lra.
      + destruct (IH _ (Z.pred k) eq_refl ltac:(lia)) as (F' & Hfound & Hcost).
        exists F'. split; [now right|]. rewrite split_after_split in Hcost by assumption.
        cbn [called vertex entry] in Hcost.
        pose proof (share_bounds (Z.pred k) ltac:(lia)) as Hshare.
        rewrite <- (Z.succ_pred k), share_next. unfold Z.succ. rewrite inject_Z_plus.
        assert (Hscaled : 3 * (lambda * offset I p' D')
          <= lambda * offset I p D + lambda * benefit G j)
          by (clear - Hshrinks Hlambda; nra).
        assert (Hdecays : share (Z.pred k) * (lambda * offset I p' D') <=
          share (Z.pred k) * (1 # 3) * (lambda * offset I p D) + lambda * benefit G j).
        { revert Hscaled Hbenefit Hshare. clear.
          generalize (lambda * offset I p' D'), (lambda * offset I p D), (lambda * benefit G j).
          intros. nra. }
        change (inject_Z 1) with 1. lra.
  Qed.

  (** Flipping every root's subtree leads from one cover to the other. *)
  Lemma roots_lead_above :
    profit I (cover above)
      == profit I (cover below) + sum (fun r => delta I G r (cover below)) (roots G).
  Proof.
    pose proof (profit_follows_gain Hpair Hnonnegative Hlambda consistent_below consistent_above)
      as Hchange.
    enough (Hgains : sum (fun r => delta I G r (cover below)) (roots G)
                     == gain I G (cover above) - gain I G (cover below)) by lra.
    unfold delta, gain. rewrite (sum_over_apart G Hforest _ _ _ (roots_apart G Hforest)).
    rewrite !sum_filter, <- sum_minus. apply sum_ext. intros j _.
    replace (existsb _ (roots G)) with (is_vertex below above j).
    - unfold is_vertex. destruct (cover below j), (cover above j); cbn [xorb]; ring.
    - apply eq_true_iff_eq. rewrite existsb_exists. setoid_rewrite (subtree_true G Hforest). split.
      + apply (vertex_has_root I Hpair).
      + intros (root & Hroot%root_is_vertex & Hj).
        exact (descendant_is_vertex I Hpair _ _ Hroot Hj).
  Qed.

  (** MERGE's loop stops at exactly P, or at a root where INCREASE has its precondition. *)
  Lemma flip_roots_stops waiting : apart G waiting -> incl waiting (roots G) ->
    forall D, consistent [] D ->
    profit I D <= P <= profit I D + sum (fun r => delta I G r D) waiting ->
    exists D', consistent [] D' /\
      (flip_roots I G waiting D = (D', None) /\ profit I D' == P \/
       exists root, flip_roots I G waiting D = (D', Some (Request Increase root D')) /\
                    ready [] Increase root D').
  Proof.
    induction waiting as [|root later IH]; intros Hapart Hroots D HD Hahead; cbn [flip_roots].
    - exists D. split; [assumption|]. left. split; [reflexivity | simpl in Hahead; lra].
    - apply incl_cons_inv in Hroots as [Hroot Hroots]. rewrite sum_cons in Hahead.
      pose proof (root_is_vertex I root Hroot) as Hvertex. assert (Hwhole : whole [] root) by easy.
      destruct (eq_spec (profit I D) P) as [Hexact|Hshort]; [eauto|].
      destruct (lt_spec P (profit I D + delta I G root D)) as [Hpasses|Hstays].
      + exists D. split; [assumption|]. right. exists root. split; [reflexivity|].
        split; try assumption. unfold offset. cbn [toward]. lra.
      + assert (HD' : consistent [] (flip G root D)).
        { apply (consistent_flip Hpair HD Hvertex Hwhole).
          now intros j ?%(root_no_parent G Hforest). }
        apply IH; [now apply apart_cons in Hapart | assumption .. |].
        rewrite (profit_flip Hpair Hnonnegative Hlambda HD HD').
        rewrite (sum_ext _ _ later (fun c => delta_flip_apart I G Hforest root later c D Hapart)).
        lra.
  Qed.

  (** The cover reaches the target, and meets Lemma 4.8 for every k. *)
  Definition within_bound C :=
    P <= profit I C /\ forall k, (1 <= k)%Z -> cost I C <= gap_bound I DL k.

  (** A cover that DL pays for meets the bound. *)
  Lemma paid_is_within C : P <= profit I C -> cost I C <= DL -> within_bound C.
  Proof.
    intros Hreaches Hpaid. split; [assumption|]. intros k Hk. unfold gap_bound. fold (share k).
    pose proof (share_bounds k Hk). pose proof (cost_nonneg I Hnonnegative C).
    pose proof (proj1 (c_max_bounds I)). rewrite Zle_Qle in Hk. change (inject_Z 1) with 1 in Hk.
    nra.
  Qed.

  (** At the first call, λ × the offset is at most DL, since no cost is negative. *)
  Lemma chain_is_within root D made : chain [] (Some (Request Increase root D)) made ->
    ready [] Increase root D -> within_bound (cheapest I D (covers_found made)).
  Proof.
    intros Hchain [Hcost%(cost_of_consistent Hpair) _ _ _]. split.
    - destruct (chain_cost _ _ _ Hchain _ 1 eq_refl (Z.le_refl 1)) as (F & HF & _).
      apply (chain_feasible _ _ _ _ Hchain), (cheapest_is_least I _ D F HF).
    - intros k Hk. destruct (chain_cost _ _ _ Hchain _ k eq_refl Hk) as (F & HF & Hbound).
      destruct (cheapest_is_least I _ D F HF) as [_ Hleast]. rewrite waste_nil in Hcost, Hbound.
      pose proof (cost_nonneg I Hnonnegative D). pose proof (share_bounds k Hk) as [Hshare _].
      assert (Hstart : lambda * offset I Increase D <= DL) by (unfold offset; cbn [toward]; lra).
      apply (Qmult_le_compat_r _ _ (share k)) in Hstart; [|assumption].
      unfold gap_bound. fold (share k). cbn [called entry] in Hbound. lra.
  Qed.

  (** MERGE ends, with a cover within the bound. *)
  Theorem merge_correct : profit I (cover below) <= P <= profit I (cover above) ->
    exists result, merge I below above = Some result /\ within_bound (merged_cover result) /\
                   exists first, chain [] first (calls result).
  Proof.
    rewrite roots_lead_above. intros Hbetween. unfold merge.
    destruct (flip_roots_stops _ (roots_apart G Hforest) (incl_refl _) _ consistent_below Hbetween)
      as (D & HD & [[-> Hexact]|(root & -> & Hready)]).
    - exists {| merged_cover := D; calls := [] |}. split; [now destruct (set_count I)|].
      split; [|exists None; constructor]. apply (cost_of_consistent Hpair) in HD.
      rewrite waste_nil, Hexact in HD. apply paid_is_within; cbn [merged_cover]; lra.
    - destruct (make_calls_chain (set_count I) [] Increase root D) as (made & -> & Hchain);
        [apply in_sets, (vertex_is_set I Hpair), Hready | assumption |].
      eexists. split; [reflexivity|]. cbn [merged_cover calls]. eauto using chain_is_within.
  Qed.
End MergeBound.

Arguments within_bound : clear implicits.
