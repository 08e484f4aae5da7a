(** Kolen's algorithm is optimal, and its run at λ ± δ is a true run for small δ (Lemma 4.3). *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Sums Duality.
From PartialCover.Algorithm Require Import Numbers Counting Kolen DualUpdate ReverseDelete.

Definition integer x := exists a : Z, x == inject_Z a.

Section KolenOptimal.
  Variable I : instance.
  Hypothesis Hnonnegative : nonnegative I.

  (** All that later proofs use of an answer: at this multiplier, it stands for the dual y. *)
  Record describes lambda (y : nat -> Q) answer : Prop := {
    run_dual : greedy_dual I lambda y;
    run_cover : pruned I y (cover answer);
    run_signs : same_signs I (duals answer) y
  }.

  (** The symbolic run stands for a run at λ ± δ, for small δ > 0. *)
  Lemma kolen_described_near lambda s : admissible lambda s -> for_small (fun delta => 0 < delta ->
    describes (shifted lambda s delta) (dual_at delta (duals (kolen I lambda s)))
      (kolen I lambda s)).
  Proof.
    intros Hlambda. apply (small_using (raise_duals_greedy I lambda s Hnonnegative Hlambda)).
    set (pairs := duals (kolen I lambda s)).
    apply (small_using (small_forall (elements I) _ (fun i => above_zero_meaning (pairs i)))).
    apply (small_using
      (small_forall (sets I) _ (fun j => above_zero_meaning (residual I pairs j)))).
    apply small_always. intros delta _ Hresiduals Hduals Hdual Hdelta.
    assert (Hsigns : same_signs I pairs (dual_at delta pairs)) by (intros i Hi; now apply Hduals).
    split; try assumption.
    apply (reverse_delete_prunes I pairs
      (fun j => negb (above_zero (residual I pairs j))) _ Hsigns).
    intros j. unfold tight. rewrite filter_In, negb_true_iff, <- not_true_iff_false.
    destruct Hdual as [(_ & _ & Hloads) _].
    split; intros [Hj Htight]; (split; [assumption|]); specialize (Hloads j Hj);
      rewrite (Hresiduals j Hj Hdelta), residual_meaning in *; lra.
  Qed.

  (** The constant terms are the greedy dual at λ itself. *)
  Lemma constant_terms_greedy lambda s :
    admissible lambda s -> greedy_dual I lambda (y_of (kolen I lambda s)).
  Proof.
    intros Hlambda. generalize (small_zero (raise_duals_greedy I lambda s Hnonnegative Hlambda)).
    apply greedy_dual_ext.
    - destruct s; simpl; ring.
    - intros i _. unfold dual_at, at_delta, y_of. ring.
  Qed.

  (** At λ itself the constant terms are all that matters. *)
  Theorem kolen_described lambda :
    0 <= lambda -> describes lambda (y_of (kolen I lambda At)) (kolen I lambda At).
  Proof.
    intros Hlambda. pose proof (constant_terms_greedy lambda At Hlambda) as Hy.
    destruct (small_witness (kolen_described_near lambda At Hlambda)) as (delta & Hdelta & Hrun).
    destruct (Hrun Hdelta) as [Hdual Hcover Hsigns].
    pose proof (greedy_dual_unique I lambda _ _ Hdual Hy) as Hsame. split.
    - assumption.
    - exact (pruned_ext I _ _ _ Hsame Hcover).
    - intros i Hi. rewrite <- (Hsame i Hi). now apply Hsigns.
  Qed.

  (** Headline. Kolen's dual is feasible, on any matrix. *)
  Theorem kolen_dual_feasible lambda :
    0 <= lambda -> dual_feasible I lambda (y_of (kolen I lambda At)).
  Proof. intros Hlambda. apply (kolen_described lambda Hlambda). Qed.

  (** All three runs have the same constant terms. *)
  Lemma same_constant_terms lambda s i : admissible lambda s -> In i (elements I) ->
    y_of (kolen I lambda s) i == y_of (kolen I lambda At) i.
  Proof.
    intros Hlambda. apply (greedy_dual_unique I lambda); apply constant_terms_greedy; [assumption|].
    destruct s; simpl in *; lra.
  Qed.

  (** Headline. Lemma 4.3: for every small enough δ > 0, Kolen's algorithm at λ ± δ has the cover of
      the symbolic run, and its dual is that at λ plus the symbolic run's slopes times δ. *)
  Theorem lemma_4_3 lambda s : admissible lambda s -> for_small (fun delta => 0 < delta ->
    let symbolic := kolen I lambda s in
    let actual := kolen I (shifted lambda s delta) At in
    (forall j, cover actual j = cover symbolic j) /\
    forall i, In i (elements I) ->
      y_of actual i == y_of (kolen I lambda At) i + slope (duals symbolic i) * delta).
  Proof.
    intros Hlambda. apply (small_using (kolen_described_near lambda s Hlambda)).
    apply (small_using (shifted_nonneg lambda s Hlambda)), small_always.
    intros delta _ Hshifted Hrun Hdelta. destruct (Hrun Hdelta) as [Hdual Hcover _].
    destruct (kolen_described _ Hshifted) as [Hdual' Hcover' _].
    pose proof (greedy_dual_unique I _ _ _ Hdual' Hdual) as Hsame. split.
    - intros j. exact (pruned_unique I _ _ _ j (pruned_ext I _ _ _ Hsame Hcover') Hcover).
    - intros i Hi. now rewrite (Hsame i Hi), <- (same_constant_terms lambda s i Hlambda Hi).
  Qed.

  (** Headline. The rest of Lemma 4.3: the slopes are integers, if the profits are. *)
  Theorem lemma_4_3_integers lambda s : (forall i, In i (elements I) -> integer (profit_of I i)) ->
    forall i, integer (slope (duals (kolen I lambda s) i)).
  Proof.
    intros Hprofits. simpl. generalize (le_n (element_count I)).
    generalize (element_count I) at 1 3.
    intros n. induction n as [|n IH]; intros Hn i; simpl; [now exists 0%Z|].
    specialize (IH ltac:(lia)). destruct (i =? n)%nat; [|apply IH].
    set (y := raise_duals I _ n) in *.
    destruct (least_is_one (penalties I lambda s n) (map (residual I y) (row I n)))
      as [<-|(j & <- & _)%in_map_iff].
    - destruct (Hprofits n) as (p & Hp); [now apply in_elements|].
      destruct s; [exists (- p)%Z | exists 0%Z | exists p]; simpl; rewrite ?inject_Z_opp; try lra.
      apply Qmult_0_l.
    - unfold residual. induction (column I j) as [|k others (a & Ha)]; [now exists 0%Z|].
      destruct (IH k) as (b & Hb). exists (a + - b)%Z. cbn [fold_right subtract slope].
      now rewrite Qred_correct, Ha, Hb, inject_Z_plus, inject_Z_opp.
  Qed.

  (** Weak duality for the prize-collecting problem. *)
  Lemma dual_bounds_prize_collecting lambda y D :
    dual_feasible I lambda y -> sum y (elements I) <= cost I D + penalty I lambda D.
  Proof.
    intros (_ & Hbounds & Hloads).
    assert (Hcost : sum (load I y) (filter D (sets I)) <= cost I D).
    { apply sum_le. intros j []%filter_In. auto. }
    rewrite <- Qplus_le_l with (z := penalty I lambda D) in Hcost. refine (Qle_trans _ _ _ _ Hcost).
    rewrite sum_of_loads, penalty_by_element, <- sum_plus. apply sum_le. intros i Hi%Hbounds.
    pose proof (times_covered_once_or_more I D i) as Htimes.
    destruct (covered I D i); simpl in *; nra.
  Qed.

  Hypothesis Hgreedy : greedy_standard_form I.

  (** No choice has a lower cost plus penalty. *)
  Definition best_at lambda C :=
    forall D, cost I C + penalty I lambda C <= cost I D + penalty I lambda D.

  Lemma described_is_best lambda y answer :
    describes lambda y answer -> best_at lambda (cover answer).
  Proof.
    intros [Hdual Hcover _] D. rewrite (pays_exactly I Hgreedy lambda y _ Hdual Hcover).
    apply dual_bounds_prize_collecting, Hdual.
  Qed.

  (** Headline. (4.2): in greedy standard form, Kolen's dual pays exactly for the cover and the
      penalties. *)
  Theorem equation_4_2 lambda : 0 <= lambda -> let answer := kolen I lambda At in
    cost I (cover answer) + penalty I lambda (cover answer) == sum (y_of answer) (elements I).
  Proof. intros [Hdual Hcover _]%kolen_described. now apply pays_exactly. Qed.

  Lemma kolen_best lambda : 0 <= lambda -> best_at lambda (cover (kolen I lambda At)).
  Proof. intros Hrun%kolen_described. exact (described_is_best _ _ _ Hrun). Qed.

  (** Headline. In greedy standard form, Kolen's cover is optimal for the prize-collecting
      problem. *)
  Theorem kolen_optimal lambda : nothing_fixed I -> 0 <= lambda ->
    multiplier_preserving I 1 lambda (cover (kolen I lambda At)).
  Proof.
    intros Hfree Hlambda. split; [now apply all_allowed|]. intros D _.
    pose proof (kolen_best lambda Hlambda D). lra.
  Qed.

  (** Headline. Kolen's symbolic run is optimal at λ ± δ, for every small enough δ > 0. *)
  Theorem kolen_optimal_near lambda s : admissible lambda s ->
    for_small (fun delta =>
      0 < delta -> best_at (shifted lambda s delta) (cover (kolen I lambda s))).
  Proof.
    intros Hlambda. apply (small_using (kolen_described_near lambda s Hlambda)), small_always.
    eauto using described_is_best.
  Qed.

  (** No strict inequality of y is lost in y'. *)
  Record refines lambda (y : nat -> Q) lambda' (y' : nat -> Q) : Prop := {
    stays_positive : forall i, In i (elements I) -> 0 < y i -> 0 < y' i;
    stays_short : forall i, In i (elements I) ->
      y i < lambda * profit_of I i -> y' i < lambda' * profit_of I i;
    was_tight : forall j, tight I y' j -> tight I y j
  }.

  (** The corollary of Lemma 4.3 that MERGE rests on. *)
  Lemma near_run_refines lambda s : admissible lambda s -> exists lambda' y',
    describes lambda' y' (kolen I lambda s) /\ refines lambda (y_of (kolen I lambda At)) lambda' y'.
  Proof.
    intros Hlambda. set (pairs := duals (kolen I lambda s)).
    enough (Hsmall : for_small (fun delta => 0 < delta ->
      describes (shifted lambda s delta) (dual_at delta pairs) (kolen I lambda s) /\
      refines lambda (y_of (kolen I lambda At)) (shifted lambda s delta) (dual_at delta pairs))).
    { destruct (small_witness Hsmall) as (delta & Hdelta & Hrun). eauto. }
    pose proof (fun items a b => small_forall items _ (fun x : nat => small_keeps_less (a x) (b x)))
      as Hkeeps.
    apply (small_using (kolen_described_near lambda s Hlambda)),
      (small_using (Hkeeps (elements I) (fun _ => Perturbed 0 0) pairs)),
      (small_using (Hkeeps (elements I) pairs (penalties I lambda s))),
      (small_using (Hkeeps (sets I) (fun _ => Perturbed 0 0) (residual I pairs))), small_always.
    intros delta _ Hslack Hshort Hpositive Hrun Hdelta. split; [auto|].
    pose proof (fun i => same_constant_terms lambda s i Hlambda) as Hsame.
    assert (Hzero : at_delta delta (Perturbed 0 0) == 0) by (unfold at_delta; simpl; ring).
    split.
    - intros i Hi. rewrite <- (Hsame i Hi). intros Hvalue. rewrite <- Hzero. now apply Hpositive.
    - intros i Hi. rewrite <- (Hsame i Hi), <- penalty_meaning. now apply Hshort.
    - intros j [Hj Htight]. apply (tight_ext I _ _ j Hsame). split; [assumption|].
      destruct (constant_terms_greedy lambda s Hlambda) as [(_ & _ & Hloads) _].
      specialize (Hloads j Hj). specialize (Hslack j Hj). cbv beta in Hslack.
      rewrite residual_meaning, Hzero in Hslack.
      pose proof (residual_meaning I 0 pairs j) as Hvalue.
      rewrite (load_ext I _ (y_of (kolen I lambda s))) in Hvalue
        by (intros i _; unfold dual_at, at_delta, y_of, pairs; ring).
      unfold at_delta in Hvalue. cbn [value] in Hslack. lra.
  Qed.
End KolenOptimal.
