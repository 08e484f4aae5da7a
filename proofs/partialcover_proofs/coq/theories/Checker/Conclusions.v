(** The claims one at a time, in the form in which an exported proof states them. Each premise is
    read off the problem or the certificate. *)

From Coq Require Import List ZArith QArith Lqa.
From PartialCover Require Import Spec Checker.Numbers Checker.Claims Checker.Meaning Checker.Index.

Section Conclusions.
  Context {p : problem} {c : certificate} (Hclaims : claims_hold p c).
  Local Notation I := (instance_of p).

  Lemma of_the_cover C P : claimed_cover c = Some C -> the_cover c P -> P (just C).
  Proof. intros HC (same & Hsame & HP). congruence. Qed.

  Lemma cost_is C value : claimed_cover c = Some C -> claimed_cost c = Some value ->
    cost I (just C) == value.
  Proof. intros HC Hcost%(cost_holds _ _ Hclaims). exact (of_the_cover C _ HC Hcost). Qed.

  Lemma profit_is C value : claimed_cover c = Some C -> claimed_profit c = Some value ->
    profit I (just C) == value.
  Proof. intros HC Hprofit%(profit_holds _ _ Hclaims). exact (of_the_cover C _ HC Hprofit). Qed.

  Lemma is_balanced order : claimed_order c = Some order -> totally_balanced I.
  Proof. destruct order as [rows columns]. now intros Horder%(order_holds _ _ Hclaims). Qed.

  Lemma is_not_balanced cycle : claimed_cycle c = Some cycle -> ~ totally_balanced I.
  Proof. apply (cycle_holds _ _ Hclaims). Qed.

  Lemma lp_is covers L : claimed_lp_covers c = Some covers -> claimed_lp_bound c = Some L ->
    lp_optimum I L.
  Proof.
    intros Hoptimum%(lp_covers_holds _ _ Hclaims) HL. unfold the_lp_bound in Hoptimum.
    now rewrite HL in Hoptimum.
  Qed.

  (** ** With a target *)

  Lemma is_feasible C : budget p = None -> claimed_cover c = Some C -> feasible I (just C).
  Proof.
    intros Hbudget HC%(cover_holds _ _ Hclaims). unfold solution in HC. now rewrite Hbudget in HC.
  Qed.

  Lemma is_optimal C : budget p = None -> claimed_cover c = Some C ->
    claimed_status c = Some Optimal -> optimal I (just C).
  Proof.
    intros Hbudget HC Hbest%(status_holds _ _ Hclaims)%(of_the_cover C _ HC).
    unfold best in Hbest. now rewrite Hbudget in Hbest.
  Qed.

  Lemma is_infeasible : budget p = None -> claimed_status c = Some Infeasible -> infeasible I.
  Proof.
    intros Hbudget Hnone%(status_holds _ _ Hclaims).
    unfold no_solution in Hnone. now rewrite Hbudget in Hnone.
  Qed.

  Lemma is_lower_bound L : claimed_lower_bound c = Some L -> lower_bound I L.
  Proof. apply (lower_bound_holds _ _ Hclaims). Qed.

  Lemma costs_within C ratio : budget p = None -> claimed_cover c = Some C ->
    claimed_ratio c = Some ratio -> forall D, feasible I D -> cost I (just C) <= ratio * cost I D.
  Proof.
    intros Hbudget HC [_ Hwithin%(of_the_cover C _ HC)]%(ratio_holds _ _ Hclaims).
    unfold within in Hwithin. now rewrite Hbudget in Hwithin.
  Qed.

  (** ** With a budget *)

  Lemma is_affordable B C : budget p = Some B -> claimed_cover c = Some C ->
    affordable I B (just C).
  Proof.
    intros Hbudget HC%(cover_holds _ _ Hclaims). unfold solution in HC. now rewrite Hbudget in HC.
  Qed.

  Lemma is_upper_bound B most : budget p = Some B -> claimed_upper_bound c = Some most ->
    upper_bound I B most.
  Proof.
    intros Hbudget (same & Hsame & Hbound)%(upper_bound_holds _ _ Hclaims).
    now replace B with same by congruence.
  Qed.

  Lemma profits_within B C ratio : budget p = Some B -> claimed_cover c = Some C ->
    claimed_ratio c = Some ratio ->
    forall D, affordable I B D -> profit I D <= ratio * profit I (just C).
  Proof.
    intros Hbudget HC [_ Hwithin%(of_the_cover C _ HC)]%(ratio_holds _ _ Hclaims).
    unfold within in Hwithin. now rewrite Hbudget in Hwithin.
  Qed.

  Lemma is_optimal_within B C : budget p = Some B -> claimed_cover c = Some C ->
    claimed_status c = Some Optimal -> optimal_within I B (just C).
  Proof.
    intros Hbudget HC Hbest%(status_holds _ _ Hclaims)%(of_the_cover C _ HC).
    unfold best in Hbest. now rewrite Hbudget in Hbest.
  Qed.

  Lemma is_unaffordable B : budget p = Some B -> claimed_status c = Some Infeasible ->
    unaffordable I B.
  Proof.
    intros Hbudget Hnone%(status_holds _ _ Hclaims).
    unfold no_solution in Hnone. now rewrite Hbudget in Hnone.
  Qed.

  (** ** Prize-collecting cover *)

  Lemma is_allowed C : budget p = None -> claimed_cover c = Some C -> allowed I (just C).
  Proof. intros Hbudget HC. apply (is_feasible C Hbudget HC). Qed.

  Lemma objective_is C spent gained lambda value :
    claimed_cover c = Some C -> claimed_cost c = Some spent -> claimed_profit c = Some gained ->
    (spent + lambda * (total (fun x => x) (profits p) - gained) =? value) = true ->
    cost I (just C) + penalty I lambda (just C) == value.
  Proof.
    intros HC Hspent%(cost_is C _ HC) Hgained%(profit_is C _ HC) Hvalue%Qeq_bool_eq.
    unfold penalty. now rewrite Hspent, Hgained, <- total_of_profits.
  Qed.

  (** With α = 1, (2.1) says that the cover is a prize-collecting optimum. *)
  Lemma is_least_objective C spent gained lambda value :
    claimed_cover c = Some C -> claimed_cost c = Some spent -> claimed_profit c = Some gained ->
    (spent + lambda * (total (fun x => x) (profits p) - gained) =? value) = true ->
    claimed_prize_collecting_cover c = Some C -> alpha_of c = 1 ->
    option_map multiplier (claimed_dual c) = Some lambda ->
    forall D, allowed I D -> value <= cost I D + penalty I lambda D.
  Proof.
    intros HC Hspent Hgained Hvalue%(objective_is C _ _ _ _ HC Hspent Hgained).
    intros (d & -> & _ & Hleast)%(prize_collecting_cover_holds _ _ Hclaims) Halpha [= <-].
    intros D HD%Hleast. rewrite Halpha in HD. lra.
  Qed.
End Conclusions.

(** Applies one of these lemmas. Its premises are true at sight, but for a sum to work out. *)
Ltac read_off conclusion :=
  eapply conclusion;
  lazymatch goal with |- _ = true => vm_compute; reflexivity | |- _ => reflexivity end.
