(** The words of Sections 2 and 3 that are about algorithms. With Spec.v, they are all that the
    statement of Theorem 3.1 needs. *)

From Coq Require Import List ZArith QArith.
From PartialCover Require Import Spec.

(** Given an instance and λ, it returns a choice. No limit is put on how. *)
Definition algorithm := instance -> Q -> choice.

(** An α-LMP approximation meets (2.1) on every instance, at every λ. *)
Definition lmp_algorithm alpha (A : algorithm) := forall I lambda,
  nonnegative I -> nothing_fixed I -> 0 <= lambda ->
  multiplier_preserving I alpha lambda (A I lambda).

(** What can come of using A as a black box: "we are allowed to run A with as many different values
    of λ as desired; then, the solutions thus found are combined to produce a feasible partial
    cover. No computational restriction is placed on the second step, except that only sets returned
    by A may be used." *)
Definition black_box_cover (A : algorithm) I C := feasible I C /\
  forall j, In j (sets I) -> C j = true -> exists lambda, 0 <= lambda /\ A I lambda j = true.
