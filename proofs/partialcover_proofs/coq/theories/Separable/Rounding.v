(** Rounding an LP solution of a separable matrix, as in separable.py. Definitions only. *)

From Coq Require Import List Bool ZArith QArith.
From PartialCover Require Import Spec Naturals Separable.Meaning.
From PartialCover.Algorithm Require Import Numbers Merge Ordered.

Section Rounding.
  Variables (I : instance) (rho : nat) (part : parts) (x : nat -> Q).

  Definition taken : choice := choice_of (included I).

  (** The sets that x uses, and that need not be taken. *)
  Definition usable : choice := fun j => (0 <? x j) && negb (taken j).

  Definition weight i t := sum x (filter (part i t) (sets I)).

  (** The first part of row i that has the most of x. *)
  Definition heaviest i :=
    fold_left (fun best t => if weight i best <? weight i t then t else best) (seq 0 rho) O.

  (** What the usable sets have left to do, with each row cut down to its heaviest part. Where
      separable.py drops sets and elements, this keeps their numbers and makes them useless. *)
  Definition kept : instance := {|
    element_count := element_count I;
    set_count := set_count I;
    contains i j := usable j && part i (heaviest i) j;
    profit_of i := if covered I taken i then 0 else profit_of I i;
    cost_of j := if usable j then cost_of I j else 0;
    target := target I - profit I taken;
    included := nil;  excluded := nil
  |}.

  Definition with_taken (D : choice) : choice := fun j => taken j || usable j && D j.

  Definition round_by (solver : instance -> verdict) :=
    match solver kept with Solved D _ => Some (with_taken D) | _ => None end.
End Rounding.

Definition round rho part I x := round_by I rho part x order_and_solve.

(** ** Runs of ones. The sharper bound needs this order: see [other_orders_exceed_the_bound]. *)

(** One more than the position of a row's last 1, and 0 if it has none. *)
Fixpoint extent (row : nat -> bool) columns :=
  match columns with
  | nil => O
  | j :: later => match extent row later with O => Nat.b2n (row j) | n => S n end
  end.

(** The sets go in their order along the line, and the rows by where they end. *)
Definition solve_along (place : nat -> Q) I :=
  let columns := sorted_by place (sets I) in
  let ending i := rational (extent (contains I i) columns) in
  solve_in_order I (sorted_by ending (elements I)) columns.

Definition round_runs rho part place I x := round_by I rho part x (solve_along place).

(** Any matrix separates into its rows' runs, each set standing at its number. *)
Definition blocks I : parts :=
  fun i t j => contains I i j && (run_count (contains I i) (S j) =? S t)%nat.
Definition round_blocks rho I := round_runs rho (blocks I) rational I.
