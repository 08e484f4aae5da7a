(** The threshold λ, by crossing lines, as in threshold.py. Definitions only. *)

From Coq Require Import Bool ZArith QArith.
From PartialCover Require Import Spec Algorithm.Numbers Algorithm.Kolen.

Inductive search := Between (below above : choice) | Found (lambda : Q).

Definition all_sets : choice := fun _ => true.

Section Threshold.
  Variable I : instance.
  Notation P := (target I).

  (** g(λ) is the least of these lines, one for each cover. *)
  Definition line C lambda := cost I C + lambda * (P - profit I C).

  Definition crossing below above :=
    Qred ((cost I above - cost I below) / (profit I above - profit I below)).

  (** Run Kolen where the lines of a cover short of the target and one that reaches it cross. *)
  Definition probe below above :=
    let lambda := crossing below above in
    let C := cover (kolen I lambda At) in
    if (line below lambda <=? line C lambda) || (profit I C =? P) then Found lambda
    else if profit I C <? P then Between C above else Between below C.

  (** Up to 2^n probes. *)
  Fixpoint probes n state :=
    match state, n with
    | Found _, _ => state
    | Between below above, O => probe below above
    | Between _ _, S half => probes half (probes half state)
    end.

  Definition free_sets : choice := fun j => cost_of I j =? 0.

  Definition line_crossing :=
    if P <=? profit I free_sets then Some 0
    else match probes (S (set_count I)) (Between free_sets all_sets) with
         | Found lambda => Some lambda
         | Between _ _ => None
         end.
End Threshold.
