(** What the words of Section 1.2 mean: separable matrices, runs of ones, and guesses. The extended
    abstract does not define them, so the definitions are ours. There is no algorithm here. *)

From Coq Require Import List Bool ZArith QArith.
From PartialCover Require Import Spec.

(** [part i t j] says that set j is in part t of row i. A part may be empty. *)
Definition parts := nat -> nat -> nat -> bool.

(** How many runs of ones begin in the first n places of a row. *)
Fixpoint run_count (row : nat -> bool) n :=
  match n with
  | O => O
  | S j => (run_count row j + Nat.b2n (row j && ((j =? 0) || negb (row (j - 1)))))%nat
  end.

Section Meanings.
  Variable I : instance.

  Definition with_matrix (a : nat -> nat -> bool) : instance := {|
    element_count := element_count I;  set_count := set_count I;  contains := a;
    profit_of := profit_of I;          cost_of := cost_of I;      target := target I;
    included := included I;            excluded := excluded I
  |}.

  (** Each row is the union of its parts 0, ..., ρ - 1. *)
  Definition splits_into (rho : nat) (part : parts) := (0 < rho)%nat /\
    forall i j, In i (elements I) -> In j (sets I) ->
      contains I i j = true <-> exists t, (t < rho)%nat /\ part i t j = true.

  (** Any choice of one part for each row is totally balanced. *)
  Definition separable rho part := splits_into rho part /\
    forall pick, (forall i, (pick i < rho)%nat) ->
      totally_balanced (with_matrix (fun i => part i (pick i))).

  (** With set j standing at [place j] on a line, the ones of this row are consecutive. *)
  Definition is_run (place : nat -> Q) (row : nat -> bool) :=
    forall j k l, In j (sets I) -> In k (sets I) -> In l (sets I) ->
      place j <= place k <= place l -> row j = true -> row l = true -> row k = true.

  (** Each row is the union of ρ runs: the paper's ρ-blocks. *)
  Definition splits_into_runs rho part place := splits_into rho part /\
    forall i t, In i (elements I) -> (t < rho)%nat -> is_run place (part i t).

  (** What is left after guessing that these are the costliest sets of an optimum: they must be
      taken, and any other set that costs more than one of them must not. *)
  Definition after_guess (guess : list nat) : instance :=
    let too_costly j := negb (choice_of guess j) &&
      existsb (fun g => negb (Qle_bool (cost_of I j) (cost_of I g))) guess in {|
    element_count := element_count I;  set_count := set_count I;  contains := contains I;
    profit_of := profit_of I;          cost_of := cost_of I;      target := target I;
    included := guess ++ included I;   excluded := filter too_costly (sets I) ++ excluded I
  |}.

  Definition lp_optimal x r := lp_solution I x r /\ lp_lower_bound I (lp_cost I x).

  (** C is feasible, and costs at most R times as much as any choice that is. *)
  Definition within_ratio R C := feasible I C /\ forall D, feasible I D -> cost I C <= R * cost I D.
End Meanings.

(** Some guess of at most g sets leaves an LP that has an optimum, and [rounding] turns each of its
    optimal solutions into a cover within the ratio R. Trying every such guess finds that cover. *)
Definition some_guess_achieves I (rounding : instance -> (nat -> Q) -> option choice) g R :=
  exists guess, incl guess (sets I) /\ (length guess <= g)%nat /\
    (exists x r, lp_optimal (after_guess I guess) x r) /\
    forall x r, lp_optimal (after_guess I guess) x r ->
      exists C, rounding (after_guess I guess) x = Some C /\ within_ratio I R C.
