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
Inductive node (leaf : Type) := Branch (on : N) | Leaf (proof : leaf).
Arguments Branch {leaf}.
Arguments Leaf {leaf}.
Inductive bound := Dual (proof : dual) | Unreachable.

(** Σ a_j x_j + Σ b_i r_i ≥ right side, where x_j says that set j is taken, and r_i that element i
    is left out. A cut is a combination that is rounded up, or a lemma that is proved by cases. *)
Record inequality := { on_sets : list (N * Q); on_elements : list (N * Q); right_side : Q }.
Inductive cut :=
  | Rounded (terms : combination)
  | By_cases (lemma : inequality) (tree : list (node combination)).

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
  claimed_cuts : option (list cut);
  claimed_branch_tree : option (list (node bound));
  claimed_lower_bound : option Q;
  claimed_upper_bound : option Q;
  claimed_ratio : option Q;
  claimed_status : option status
}.

Definition alpha_of (c : certificate) : Q :=
  match claimed_alpha c with Some alpha => alpha | None => 1 end.
