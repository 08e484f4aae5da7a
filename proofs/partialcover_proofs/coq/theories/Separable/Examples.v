(** Each definition of Meaning.v can hold, and can fail; and the bound for runs needs its order. *)

From Coq Require Import List Bool ZArith QArith Lia Lqa.
From PartialCover Require Import Spec Naturals Examples Algorithm.Ordered.
From PartialCover.Separable Require Import Meaning Rounding Blocks Theorems.
Import ListNotations.

(** The triangle's rows are 110, 011 and 101. *)
Example run_counts : map (fun i => run_count (contains triangle i) 3) [0; 1; 2]%nat = [1; 1; 2]%nat.
Proof. reflexivity. Qed.

Definition whole_rows I : parts := fun i _ => contains I i.

Lemma triangle_has_two_runs i :
  In i (elements triangle) -> (run_count (contains triangle i) (set_count triangle) <= 2)%nat.
Proof. intros [<-|[<-|[<-|[]]]]; simpl; lia. Qed.

Example splits_into_or_not :
  splits_into triangle 1 (whole_rows triangle) /\ ~ splits_into triangle 1 (blocks triangle).
Proof.
  split.
  - split; [lia|]. intros i j _ _. split; [eauto | now intros (t & _ & Hone)].
  - intros [_ Hunion]. destruct (Hunion 2 2)%nat as [([|t] & Ht & Hone) _];
      simpl; (auto || easy || lia).
Qed.

Example is_run_or_not :
  is_run triangle rational (contains triangle 0) /\
  ~ is_run triangle rational (contains triangle 2).
Proof.
  split.
  - intros j k l _ [<-|[<-|[<-|[]]]] [<-|[<-|[<-|[]]]] [_ Horder]; try easy; now destruct Horder.
  - intros Hrun. discriminate (Hrun 0 1 2)%nat; simpl; (auto || easy).
Qed.

Example splits_into_runs_or_not :
  splits_into_runs triangle 2 (blocks triangle) rational /\
  ~ splits_into_runs triangle 1 (whole_rows triangle) rational.
Proof.
  split.
  - apply blocks_are_runs; [lia | exact triangle_has_two_runs].
  - intros [_ Hruns]. apply is_run_or_not, (Hruns 2 0)%nat; simpl; auto.
Qed.

Example separable_or_not :
  separable triangle 2 (blocks triangle) /\ ~ separable triangle 1 (whole_rows triangle).
Proof.
  split.
  - exact (runs_are_separable _ _ _ _ (proj1 splits_into_runs_or_not)).
  - intros [_ Hbalanced]. apply totally_balanced_or_not, (Hbalanced (fun _ => O)). auto.
Qed.

Example lp_optimal_or_not :
  lp_optimal triangle (fun _ => 1 # 2) (fun _ => 0) /\
  ~ lp_optimal triangle (fun _ => 1) (fun _ => 0).
Proof.
  split.
  - split; [apply lp_solution_or_not|]. intros x r Hleast%(proj1 lp_lower_bound_or_not).
    now refine (Qle_trans _ _ _ _ Hleast).
  - intros [_ Hleast]. now apply (Hleast _ _ (proj1 lp_solution_or_not)).
Qed.

Example within_ratio_or_not :
  within_ratio triangle (3 # 2) three /\ ~ within_ratio triangle (4 # 3) three.
Proof.
  split.
  - split; [now split|]. intros D HD%(proj1 lower_bound_or_not). change (cost _ three) with 6. lra.
  - intros [_ Hratio]. now apply (Hratio two (proj1 feasible_or_not)).
Qed.

(** ** Guesses. The LP takes a fifth of set 0, which costs 5, where set 1 would do for 2. *)

Definition lumpy := listed [5; 1] [5; 2] [[0]; [1]]%N 1 [] [].

Example guesses :
  map (fun guess => (included (after_guess lumpy guess), excluded (after_guess lumpy guess)))
    [[]; [0]; [1]; [0; 1]]%nat = [([], []); ([0], []); ([1], [0]); ([0; 1], [])]%nat.
Proof. reflexivity. Qed.

Definition a_fifth j := nth j [1 # 5] 0.

Lemma a_fifth_is_optimal : lp_optimal lumpy a_fifth (fun i => 1 - a_fifth i).
Proof.
  split.
  - repeat apply conj; try easy; now intros k [<-|[<-|[]]].
  - intros x r (Hx%Forall_forall & Hrows%Forall_forall & Hleft_out & _).
    cbn in Hx, Hrows. rewrite !Forall_cons_iff in Hx, Hrows. cbn in *. lra.
Qed.

Lemma a_fifth_rounds_up :
  option_map (cost lumpy) (round_blocks 2 (after_guess lumpy []) a_fifth) = Some 5.
Proof. vm_compute. reflexivity. Qed.

Example some_guess_achieves_or_not :
  some_guess_achieves lumpy (round_blocks 2) 1 2 /\
  ~ some_guess_achieves lumpy (round_blocks 2) 0 2.
Proof.
  assert (Hcheap : feasible lumpy (choice_of [1%nat])) by now split.
  split.
  - apply (blocks_ratio lumpy 2); eauto; [split; now intros k [<-|[<-|[]]]|].
    intros i [<-|[<-|[]]]; simpl; lia.
  - intros ([|] & _ & Hsize & _ & Hrounds); [|easy].
    destruct (Hrounds _ _ a_fifth_is_optimal) as (C & Hrounded & _ & Hratio).
    pose proof a_fifth_rounds_up as Hpaid. rewrite Hrounded in Hpaid. specialize (Hratio _ Hcheap).
    cbn [option_map] in Hpaid. replace (cost lumpy C) with 5 in Hratio by congruence.
    now apply Hratio.
Qed.

(** ** Three sets of cost 5 on a line, with set 2 in the middle. LP + c_max is 9 + 5. *)

Definition path := listed [3; 2; 6; 6] [5; 5; 5] [[0; 2]; [1; 3]; [2; 3]]%N 16 [] [].
Definition on_path j := nth j [0; 2; 1] 0.

Definition cost_and_lp answer :=
  match answer with Solved C LP => Some (Qred (cost path C), Qred LP) | _ => None end.

(** A doubly lexical order can put the middle set last. MERGE then takes all three. *)
Example other_orders_exceed_the_bound :
  (forall i, In i (elements path) -> is_run path on_path (contains path i)) /\
  cost_and_lp (order_and_solve path) = Some (15, 9) /\
  cost_and_lp (solve_along on_path path) = Some (10, 9).
Proof.
  split; [|now vm_compute].
  intros i [<-|[<-|[<-|[<-|[]]]]] j k l [<-|[<-|[<-|[]]]] [<-|[<-|[<-|[]]]] [<-|[<-|[<-|[]]]]
    [Hleft Hright]; cbn; trivial; (discriminate || now destruct Hleft || now destruct Hright).
Qed.
