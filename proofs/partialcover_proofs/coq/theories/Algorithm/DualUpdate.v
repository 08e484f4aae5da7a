(** What [raise_duals] computes: the one feasible dual in which each y_i is as great as the earlier
    ones allow. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa Wf_nat.
From PartialCover Require Import Spec Sums Duality.
From PartialCover.Algorithm Require Import Numbers Counting Kolen.

(** λ - δ, λ or λ + δ, for a rational δ. *)
Definition shifted lambda s delta :=
  match s with Minus => lambda - delta | At => lambda | Plus => lambda + delta end.

(** Kolen's algorithm is for multipliers that are not negative. *)
Definition admissible lambda s := match s with Minus => 0 < lambda | _ => 0 <= lambda end.

Lemma shifted_nonneg lambda s :
  admissible lambda s -> for_small (fun delta => 0 <= shifted lambda s delta).
Proof.
  destruct s; simpl; intros Hlambda; [exists lambda | exists 1 ..]; split; intros; lra.
Qed.

Section DualUpdate.
  Variable I : instance.
  Implicit Types y : nat -> Q.

  Definition tight y j := In j (sets I) /\ load I y j == cost_of I j.

  (** Set j was tight once element i was done. *)
  Definition stops y j i :=
    has I i j /\ tight y j /\ forall later, has I later j -> 0 < y later -> (later <= i)%nat.

  (** A feasible dual in which each element pays its penalty, or was stopped by a tight set. *)
  Definition greedy_dual lambda y := dual_feasible I lambda y /\
    forall i, In i (elements I) -> y i < lambda * profit_of I i -> exists j, stops y j i.

  (** The same, when only the first n elements are done. *)
  Definition greedy_upto n lambda y := dual_feasible I lambda y /\
    (forall i, (n <= i)%nat -> y i == 0) /\
    forall i, (i < n)%nat -> y i < lambda * profit_of I i -> exists j, stops y j i.

  Lemma greedy_start lambda y :
    nonnegative I -> 0 <= lambda -> (forall i, y i == 0) -> greedy_upto 0 lambda y.
  Proof.
    intros [Hprofits Hcosts] Hlambda Hzero. repeat apply conj; auto.
    - intros i Hi%Hprofits. rewrite Hzero. nra.
    - intros j Hj%Hcosts. unfold load. now rewrite sum_zero.
    - lia.
  Qed.

  (** Raising y_n loads the sets that have n. *)
  Lemma load_raised y y' n j : In n (elements I) -> (forall i, i <> n -> y' i == y i) ->
    load I y' j == load I y j + if contains I n j then y' n - y n else 0.
  Proof.
    intros Hn Hsame. unfold load. rewrite !sum_filter.
    rewrite (sum_update (fun i => if contains I i j then y i else 0) _ _ n (seq_NoDup _ _) Hn).
    - unfold elements. destruct (contains I n j); ring.
    - intros i Hi. destruct (contains I i j); [auto | reflexivity].
  Qed.

  (** One more element: y_n becomes the least of its penalty and its sets' residual costs. *)
  Lemma greedy_step n lambda y y' :
    In n (elements I) -> greedy_upto n lambda y -> (forall i, i <> n -> y' i == y i) ->
    y' n <= lambda * profit_of I n -> (forall j, has I n j -> y' n <= cost_of I j - load I y j) ->
    y' n == lambda * profit_of I n \/ (exists j, has I n j /\ y' n == cost_of I j - load I y j) ->
    greedy_upto (S n) lambda y'.
  Proof.
    intros Hn ((Hlambda & Hbounds & Hloads) & Hzero & Hstopped) Hsame Hpenalty Hresiduals Hone.
    pose proof (fun j => load_raised y y' n j Hn Hsame) as Hraised.
    pose proof (Hzero n (le_n n)) as Hbefore.
    assert (Hrise : 0 <= y' n).
    { destruct Hone as [->|(j & Hj%has_set%Hloads & ->)]; [specialize (Hbounds n Hn)|]; lra. }
    assert (Hzero' : forall i, (S n <= i)%nat -> y' i == 0).
    { intros i Hi. rewrite Hsame, Hzero by lia. reflexivity. }
    repeat apply conj; try assumption.
    - intros i Hi. destruct (Nat.eq_dec i n) as [->|Hother]; [lra|]. rewrite Hsame; auto.
    - intros j Hj. rewrite Hraised. specialize (Hloads j Hj). specialize (Hresiduals j).
      unfold has in Hresiduals. destruct (contains I n j); [lapply Hresiduals; [|auto]|]; lra.
    - intros i Hi Hshort. destruct (Nat.eq_dec i n) as [->|Hother].
      + destruct Hone as [Hfull|(j & Hj & Hall)]; [lra|]. exists j. split; [assumption|]. split.
        * destruct Hj as (_ & Hj & Hin). split; [assumption|]. rewrite Hraised, Hin. lra.
        * intros later _ Hpositive. apply Nat.nlt_ge. intros Hlater%Hzero'. lra.
      + rewrite Hsame in Hshort by assumption.
        destruct (Hstopped i ltac:(lia) Hshort) as (j & Hhas & [Hj Htight] & Hlast).
        assert (Hnothing : has I n j -> y' n == 0) by (intros Hin%Hresiduals; lra).
        exists j. split; [assumption|]. split.
        * split; [assumption|]. rewrite Hraised. unfold has in Hnothing.
          destruct (contains I n j); [rewrite Hnothing by auto|]; lra.
        * intros later Hlater Hpositive. destruct (Nat.eq_dec later n) as [->|Hnot].
          -- apply Hnothing in Hlater. lra.
          -- rewrite Hsame in Hpositive; auto.
  Qed.

  (** The dual that these pairs stand for, at a rational δ. *)
  Definition dual_at delta (y : nat -> perturbed) i := at_delta delta (y i).

  Lemma residual_meaning delta (y : nat -> perturbed) j :
    at_delta delta (residual I y j) == cost_of I j - load I (dual_at delta y) j.
  Proof.
    unfold residual, load. fold (column I j). induction (column I j) as [|i others IH]; simpl.
    - unfold at_delta. simpl. ring.
    - rewrite subtract_meaning, IH. unfold dual_at. ring.
  Qed.

  Lemma penalty_meaning delta lambda s i :
    at_delta delta (penalties I lambda s i) == shifted lambda s delta * profit_of I i.
  Proof. unfold at_delta. destruct s; simpl; ring. Qed.

  (** Each round of [raise_duals] is such a step, for small δ. *)
  Lemma raise_duals_upto lambda s n : nonnegative I -> admissible lambda s ->
    (n <= element_count I)%nat -> for_small (fun delta =>
      greedy_upto n (shifted lambda s delta)
        (dual_at delta (raise_duals I (penalties I lambda s) n))).
  Proof.
    intros Hnonnegative Hlambda. induction n as [|n IH]; intros Hn.
    - apply (small_using (shifted_nonneg _ _ Hlambda)), small_always. intros delta _ Hshifted.
      apply greedy_start; try assumption. intros i. unfold dual_at, at_delta. simpl. ring.
    - cbn [raise_duals]. set (y := raise_duals I _ n) in *.
      set (penalty := penalties I lambda s n). set (residuals := map (residual I y) (row I n)).
      apply (small_using (IH ltac:(lia))), (small_using (least_meaning penalty residuals)).
      apply small_always. intros delta _ Hleast Hgreedy. apply in_elements in Hn.
      apply (greedy_step n _ _ _ Hn Hgreedy); unfold dual_at at 1; rewrite ?Nat.eqb_refl.
      + now intros i ->%Nat.eqb_neq.
      + rewrite <- penalty_meaning. apply Hleast. now left.
      + intros j (_ & Hj). rewrite <- residual_meaning. apply Hleast. right.
        now apply in_map, filter_In.
      + destruct (least_is_one penalty residuals) as [Hfull|(j & Hall & Hj%filter_In)%in_map_iff].
        * left. rewrite <- Hfull. apply penalty_meaning.
        * right. exists j. split; [now split|]. unfold dual_at at 1.
          rewrite Nat.eqb_refl, <- Hall. apply residual_meaning.
  Qed.

  (** For small δ, the pairs stand for the greedy dual at λ ± δ. *)
  Theorem raise_duals_greedy lambda s :
    nonnegative I -> admissible lambda s -> for_small (fun delta =>
    greedy_dual (shifted lambda s delta) (dual_at delta (duals (kolen I lambda s)))).
  Proof.
    intros Hnonnegative Hlambda.
    apply (small_using (raise_duals_upto _ _ _ Hnonnegative Hlambda (le_n _))), small_always.
    intros delta _ (Hfeasible & _ & Hstopped). split; [assumption|].
    intros i Hi%in_elements. auto.
  Qed.

  (** Where two greedy duals first differ, the set that stops the lesser would be overpaid. *)
  Lemma greedy_dual_greatest lambda y y' i : greedy_dual lambda y -> dual_feasible I lambda y' ->
    In i (elements I) -> (forall k, (k < i)%nat -> In k (elements I) -> y k == y' k) -> y' i <= y i.
  Proof.
    intros [_ Hstopped] (_ & Hbounds & Hloads) Hi Hearlier. apply Qnot_lt_le. intros Hless.
    destruct (Hstopped i Hi) as (j & (_ & Hj & Hin) & [_ Htight] & Hlast).
    { specialize (Hbounds i Hi). lra. }
    assert (Hoverpaid : y' i - y i <= load I y' j - load I y j).
    { unfold load. rewrite <- sum_minus.
      apply (term_le_sum (fun k => y' k - y k)); [|now apply filter_In].
      intros k [Hk Hkin]%filter_In. destruct (lt_eq_lt_dec k i) as [[Hbefore| ->]|Hafter].
      - rewrite (Hearlier k Hbefore Hk). lra.
      - lra.
      - specialize (Hbounds k Hk). destruct (Qlt_le_dec 0 (y k)) as [Hpositive|Hzero]; [|lra].
        apply Hlast in Hpositive; [lia | easy]. }
    specialize (Hloads j Hj). lra.
  Qed.

  (** A multiplier has just one greedy dual. *)
  Theorem greedy_dual_unique lambda y y' :
    greedy_dual lambda y -> greedy_dual lambda y' -> forall i, In i (elements I) -> y i == y' i.
  Proof.
    intros Hy Hy' i. induction i as [i IH] using lt_wf_ind. intros Hi. apply Qle_antisym.
    - apply (greedy_dual_greatest lambda y' y i Hy' (proj1 Hy) Hi). symmetry. auto.
    - exact (greedy_dual_greatest lambda y y' i Hy (proj1 Hy') Hi IH).
  Qed.

  Lemma tight_ext y y' j : (forall i, In i (elements I) -> y i == y' i) -> tight y j <-> tight y' j.
  Proof. intros Hsame. unfold tight. now rewrite (load_ext I y y' j Hsame). Qed.

  Lemma greedy_dual_ext lambda lambda' y y' : lambda == lambda' ->
    (forall i, In i (elements I) -> y i == y' i) -> greedy_dual lambda y -> greedy_dual lambda' y'.
  Proof.
    intros Hequal Hsame [(Hlambda & Hbounds & Hloads) Hstopped]. repeat apply conj.
    - lra.
    - intros i Hi. rewrite <- Hequal, <- Hsame; auto.
    - intros j Hj. rewrite <- (load_ext I y y' j Hsame). auto.
    - intros i Hi Hshort. rewrite <- Hequal, <- Hsame in Hshort by assumption.
      destruct (Hstopped i Hi Hshort) as (j & Hhas & Htight & Hlast).
      exists j. split; [assumption|]. split; [now apply (tight_ext y y')|].
      intros later Hlater. rewrite <- Hsame; eauto using has_element.
  Qed.
End DualUpdate.
