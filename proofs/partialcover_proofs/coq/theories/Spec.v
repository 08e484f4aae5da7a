(** What the words mean. There is no algorithm here, and nothing else need be read in order to
    believe a theorem that is stated in these words. They follow J. Mestre, "Lagrangian Relaxation
    and Partial Cover", STACS 2008. Numbers are rational. *)

From Coq Require Import List Bool Permutation ZArith QArith Qminmax.
Import ListNotations.
Open Scope Q_scope.

Definition sum {A} (f : A -> Q) (items : list A) : Q := fold_right (fun x s => f x + s) 0 items.
Definition count {A} (test : A -> bool) (items : list A) : nat := length (filter test items).

(** Elements and sets are numbered from 0. [contains i j] is the paper's a_ij: set j has element i.
    The paper itself has no sets that are [included] in, or [excluded] from, every choice. *)
Record instance := {
  element_count : nat;   set_count : nat;
  contains : nat -> nat -> bool;
  profit_of : nat -> Q;  cost_of : nat -> Q;
  target : Q;
  included : list nat;   excluded : list nat
}.

(** An instance as a file gives it: the j-th of [members] lists the elements of set j. *)
Definition listed (profits costs : list Q) (members : list (list N)) (P : Q)
    (include exclude : list N) : instance := {|
  element_count := length profits;       set_count := length costs;
  contains i j := existsb (N.eqb (N.of_nat i)) (nth j members []);
  profit_of i := nth i profits 0;        cost_of j := nth j costs 0;
  target := P;
  included := map N.to_nat include;      excluded := map N.to_nat exclude
|}.

(** A choice says of each set whether it is taken. *)
Definition choice := nat -> bool.
Definition choice_of (taken : list nat) : choice := fun j => existsb (Nat.eqb j) taken.

Section Meanings.
  Variable I : instance.

  Definition elements := seq 0 (element_count I).
  Definition sets := seq 0 (set_count I).
  Definition nonnegative :=
    (forall i, In i elements -> 0 <= profit_of I i) /\ (forall j, In j sets -> 0 <= cost_of I j).
  Definition nothing_fixed := included I = [] /\ excluded I = [].
  Definition total_profit := sum (profit_of I) elements.
  Definition c_max := fold_right Qmax 0 (map (cost_of I) sets).

  (** ** Partial Cover *)
  Definition covered (C : choice) i := existsb (fun j => C j && contains I i j) sets.
  Definition cost (C : choice) := sum (cost_of I) (filter C sets).
  Definition profit (C : choice) := sum (profit_of I) (filter (covered C) elements).
  Definition allowed (C : choice) :=
    (forall j, In j (included I) -> C j = true) /\ (forall j, In j (excluded I) -> C j = false).
  Definition feasible C := allowed C /\ target I <= profit C.
  Definition lower_bound L := forall C, feasible C -> L <= cost C.
  Definition optimal C := feasible C /\ lower_bound (cost C).
  Definition infeasible := forall C, ~ feasible C.

  (** ** A budget B, in place of the target *)
  Definition affordable B C := allowed C /\ cost C <= B.
  Definition upper_bound B u := forall C, affordable B C -> profit C <= u.
  Definition optimal_within B C := affordable B C /\ upper_bound B (profit C).
  Definition unaffordable B := forall C, ~ affordable B C.

  (** ** Prize-collecting cover, and (2.1): C is held against every D, and so against the best *)
  Definition penalty lambda C := lambda * (total_profit - profit C).
  Definition multiplier_preserving alpha lambda C := allowed C /\
    forall D, allowed D -> cost C + alpha * penalty lambda C <= alpha * (cost D + penalty lambda D).

  (** ** The LP: x_j is how much of set j is taken, and r_i how much of element i is left out *)
  Definition lp_solution (x r : nat -> Q) :=
    (forall j, In j sets -> 0 <= x j) /\
    (forall i, In i elements -> 0 <= r i /\ 1 <= sum x (filter (contains I i) sets) + r i) /\
    sum (fun i => profit_of I i * r i) elements <= total_profit - target I /\
    (forall j, In j (included I) -> x j == 1) /\ (forall j, In j (excluded I) -> x j == 0).
  Definition lp_cost (x : nat -> Q) := sum (fun j => cost_of I j * x j) sets.
  Definition lp_lower_bound L := forall x r, lp_solution x r -> L <= lp_cost x.
  Definition lp_optimum L := lp_lower_bound L /\ exists x r, lp_solution x r /\ lp_cost x == L.

  (** The right side of Theorem 4.1, (1 + 3^(1-k))·LP + k·c_max. *)
  Definition gap_bound (LP : Q) (k : Z) := (1 + 3 ^ (1 - k)) * LP + inject_Z k * c_max.

  (** ** Matrices. In greedy standard form, no submatrix is [[1, 1], [1, 0]]. *)
  Definition greedy_order (rows columns : list nat) :=
    Permutation rows elements /\ Permutation columns sets /\
    let a s t := contains I (nth s rows O) (nth t columns O) = true in
    forall s s' t t', (s < s' < element_count I)%nat -> (t < t' < set_count I)%nat ->
      a s t -> a s t' -> a s' t -> a s' t'.
  Definition greedy_standard_form := greedy_order elements sets.

  (** No square submatrix has row and column sums of 2 and no identical columns. *)
  Definition totally_balanced := ~ exists rows columns,
    rows <> [] /\ length rows = length columns /\
    NoDup rows /\ incl rows elements /\ NoDup columns /\ incl columns sets /\
    (forall i, In i rows -> count (contains I i) columns = 2%nat) /\
    (forall j, In j columns -> count (fun i => contains I i j) rows = 2%nat) /\
    (forall j j', In j columns -> In j' columns ->
      (forall i, In i rows -> contains I i j = contains I i j') -> j = j').
End Meanings.
