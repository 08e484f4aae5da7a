(** Each definition of the specification can hold, and can fail. The proofs work from the
    definitions, by trying every choice, and do not use the checker. *)

From Coq Require Import List Bool Permutation ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Matrix.Balanced.
Import ListNotations.

(** Three elements of profit 1. Each pair of them is a set of cost 2. *)
Definition triangle_with P := listed [1; 1; 1] [2; 2; 2] [[2; 0]; [0; 1]; [1; 2]]%N P.
Definition triangle := triangle_with 3 [] [].

(** Set 0 must be taken, and the others must not. *)
Definition pinned := triangle_with 3 [0%N] [1; 2]%N.

(** The matrices [[1, 1], [0, 1]] and [[1, 1], [1, 0]]. *)
Definition stairs := listed [1; 1] [1; 1] [[0]; [0; 1]]%N 1 [] [].
Definition gamma := listed [1; 1] [1; 1] [[0; 1]; [0]]%N 1 [] [].

Definition one := choice_of [0%nat].
Definition two := choice_of [0; 1]%nat.
Definition three := choice_of [0; 1; 2]%nat.

(** Proves an implication between inequalities in the cost and the profit of C, for three sets. *)
Ltac every_choice C :=
  unfold penalty, cost, profit, covered; simpl;
  destruct (C 0%nat), (C 1%nat), (C 2%nat); now vm_compute.

Example measures :
  total_profit triangle == 3 /\ c_max triangle == 2 /\ cost triangle one == 2 /\
  profit triangle one == 2 /\ penalty triangle 5 one == 5 /\ gap_bound triangle 3 2 == 8.
Proof. now vm_compute. Qed.

Example covered_or_not : covered triangle one 2 = true /\ covered triangle one 1 = false.
Proof. now split. Qed.

Example nonnegative_or_not : nonnegative triangle /\ ~ nonnegative (listed [-1] [] [] 0 [] []).
Proof.
  split.
  - split; now intros k [<-|[<-|[<-|[]]]].
  - intros [Hprofits _]. now apply (Hprofits 0%nat); [left|].
Qed.

Example nothing_fixed_or_not : nothing_fixed triangle /\ ~ nothing_fixed pinned.
Proof. now split; [|intros []]. Qed.

(** ** Partial Cover *)

Lemma all_allowed C : allowed triangle C.
Proof. now split. Qed.

Example allowed_or_not : allowed pinned one /\ ~ allowed pinned two.
Proof.
  split.
  - split; [now intros j [<-|[]] | now intros j [<-|[<-|[]]]].
  - intros [_ Hexcluded]. discriminate (Hexcluded 1%nat). now left.
Qed.

Example feasible_or_not : feasible triangle two /\ ~ feasible triangle one.
Proof. split; [now split | intros [_ Hreaches]; now apply Hreaches]. Qed.

Example lower_bound_or_not : lower_bound triangle 4 /\ ~ lower_bound triangle 5.
Proof.
  split.
  - intros C [_ Hreaches]. revert Hreaches. every_choice C.
  - intros Hbound. now apply (Hbound two (proj1 feasible_or_not)).
Qed.

Example optimal_or_not : optimal triangle two /\ ~ optimal triangle three.
Proof.
  split.
  - split; [apply feasible_or_not | apply lower_bound_or_not].
  - intros [_ Hbound]. now apply (Hbound two (proj1 feasible_or_not)).
Qed.

Example infeasible_or_not : infeasible pinned /\ ~ infeasible triangle.
Proof.
  split.
  - intros C [[_ Hexcluded] Hreaches].
    assert (Hout : C 1%nat = false /\ C 2%nat = false) by (split; apply Hexcluded; simpl; auto).
    revert Hout Hreaches. every_choice C.
  - intros Hnone. exact (Hnone two (proj1 feasible_or_not)).
Qed.

(** ** Budgets *)

Example affordable_or_not : affordable triangle 3 one /\ ~ affordable triangle 3 two.
Proof. split; [now split | intros [_ Hcheap]; now apply Hcheap]. Qed.

Example upper_bound_or_not : upper_bound triangle 3 2 /\ ~ upper_bound triangle 3 1.
Proof.
  split.
  - intros C [_ Hcheap]. revert Hcheap. every_choice C.
  - intros Hbound. now apply (Hbound one (proj1 affordable_or_not)).
Qed.

Example optimal_within_or_not : optimal_within triangle 3 one /\ ~ optimal_within triangle 4 one.
Proof.
  split.
  - split; [apply affordable_or_not | apply upper_bound_or_not].
  - intros [_ Hbound]. now apply (Hbound two).
Qed.

Example unaffordable_or_not : unaffordable pinned 1 /\ ~ unaffordable triangle 3.
Proof.
  split.
  - intros C [[Hincluded _] Hcheap].
    assert (Hin : C 0%nat = true) by (apply Hincluded; now left). revert Hin Hcheap. every_choice C.
  - intros Hnone. exact (Hnone one (proj1 affordable_or_not)).
Qed.

(** ** Prize-collecting cover: at λ = 1 the optimum is 3, and two sets cost 4 *)

Example multiplier_preserving_or_not :
  multiplier_preserving triangle 2 1 two /\ ~ multiplier_preserving triangle 1 1 two.
Proof.
  split.
  - split; [apply all_allowed|]. intros D _. every_choice D.
  - intros [_ Hleast]. now apply (Hleast one (all_allowed one)).
Qed.

(** ** The LP: half of each set costs 3, which no cover does *)

Example lp_solution_or_not :
  lp_solution triangle (fun _ => 1 # 2) (fun _ => 0) /\
  ~ lp_solution triangle (fun _ => 1 # 3) (fun _ => 0).
Proof.
  split.
  - repeat apply conj; try easy. now intros i [<-|[<-|[<-|[]]]].
  - intros (_ & Hrows & _). now apply (Hrows 0%nat); [left|].
Qed.

Example lp_lower_bound_or_not : lp_lower_bound triangle 3 /\ ~ lp_lower_bound triangle 4.
Proof.
  split.
  - intros x r (_ & Hrows & Hleft_out & _). apply Forall_forall in Hrows.
    cbn in Hrows, Hleft_out. rewrite !Forall_cons_iff in Hrows. cbn in *. lra.
  - intros Hbound. now apply (Hbound _ _ (proj1 lp_solution_or_not)).
Qed.

Example lp_optimum_or_not : lp_optimum triangle 3 /\ ~ lp_optimum triangle 2.
Proof.
  split.
  - split; [apply lp_lower_bound_or_not|].
    exists (fun _ => 1 # 2), (fun _ => 0). now split; [apply lp_solution_or_not|].
  - intros (_ & x & r & Hleast%(proj1 lp_lower_bound_or_not) & Hcost). lra.
Qed.

(** ** Matrices *)

Example greedy_standard_form_or_not : greedy_standard_form stairs /\ ~ greedy_standard_form gamma.
Proof.
  split.
  - repeat apply conj; trivial. intros a s s' t t' Hs Ht. simpl in Hs, Ht.
    now replace s' with 1%nat by lia; replace t' with 1%nat by lia.
  - intros (_ & _ & Hgreedy). discriminate (Hgreedy 0 1 0 1)%nat; simpl; auto.
Qed.

Example greedy_order_or_not :
  greedy_order gamma [0; 1]%nat [1; 0]%nat /\ ~ greedy_order gamma [0]%nat [1; 0]%nat.
Proof.
  split.
  - repeat apply conj; [reflexivity | apply perm_swap |]. intros a s s' t t' Hs Ht. simpl in Hs, Ht.
    now replace s' with 1%nat by lia; replace t' with 1%nat by lia.
  - now intros [Hlength%Permutation_length _].
Qed.

Example totally_balanced_or_not : totally_balanced gamma /\ ~ totally_balanced triangle.
Proof.
  split.
  - exact (greedy_order_balanced _ _ _ (proj1 greedy_order_or_not)).
  - intros Hbalanced. apply Hbalanced. exists (seq 0 3), (seq 0 3).
    repeat apply conj; try easy; try apply seq_NoDup.
    + now intros i [<-|[<-|[<-|[]]]].
    + now intros j [<-|[<-|[<-|[]]]].
    + intros j j' Hj Hj' Hsame. apply Forall_forall in Hsame. simpl seq in Hsame.
      rewrite !Forall_cons_iff in Hsame.
      now destruct Hj as [<-|[<-|[<-|[]]]], Hj' as [<-|[<-|[<-|[]]]].
Qed.
