(** What the checker is given: a problem, and a certificate of claims about it. Elements and sets
    are named by their positions, from 0. *)

From Coq Require Import List ZArith QArith.
From PartialCover Require Import Spec.

Record problem := {
  profits : list Q;   costs : list Q;   members : list (list N);
  goal : Q;           budget : option Q;
  include : list N;   exclude : list N
}.

Definition instance_of (p : problem) : instance :=
  listed (profits p) (costs p) (members p) (goal p) (include p) (exclude p).

(** The choice of just these sets, and of all but these. *)
Definition just (listed : list N) : choice := choice_of (map N.to_nat listed).
Definition all_but (listed : list N) : choice := fun j => negb (just listed j).

(** Multipliers for the rows of some elements, and for some cuts by their places in the list. *)
Record combination := { of_rows : list (N * Q); of_cuts : list (N * Q) }.
Record dual := { multiplier : Q; weights : combination }.

(** A tree is listed in preorder. The subtree that takes a set precedes the one that drops it. *)
Inductive node := Branch (on : N) | Dual (proof : dual) | Unreachable.
Inductive status := Optimal | Bounded | Infeasible.

Record certificate := {
  claimed_target : option Q;
  claimed_budget : option Q;
  claimed_include : option (list N);
  claimed_exclude : option (list N);
  claimed_reachable_profit : option Q;
  claimed_cover : option (list N);
  claimed_cost : option Q;
  claimed_profit : option Q;
  claimed_order : option (list N * list N);
  claimed_cycle : option (list N * list N);
  claimed_dual : option dual;
  claimed_lp_bound : option Q;
  claimed_lp_covers : option (list N * list N);
  claimed_alpha : option Q;
  claimed_prize_collecting_cover : option (list N);
  claimed_merge_cover : option (list N);
  claimed_cuts : option (list combination);
  claimed_branch_tree : option (list node);
  claimed_lower_bound : option Q;
  claimed_upper_bound : option Q;
  claimed_ratio : option Q;
  claimed_status : option status
}.

Definition alpha_of (c : certificate) : Q :=
  match claimed_alpha c with Some alpha => alpha | None => 1 end.
