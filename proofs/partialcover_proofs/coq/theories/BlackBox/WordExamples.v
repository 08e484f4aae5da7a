(** Each definition of Words.v can hold, and can fail. *)

From Coq Require Import List ZArith QArith.
From PartialCover Require Import Spec.
From PartialCover.BlackBox Require Import Words Family Adversary Bounds.

(** Returning no sets is not LMP, since they leave a penalty that the B's avoid. *)
Example lmp_or_not : lmp_algorithm 1 (adversary 1) /\ ~ lmp_algorithm 1 (fun _ _ => no_sets).
Proof.
  split; [now apply adversary_is_lmp|]. intros Hlmp.
  destruct (Hlmp (family 2 1) 1) as [_ Hbeats]; [now apply family_nonnegative | easy..|].
  now apply (Hbeats (b_sets 2)).
Qed.

(** The O's are a cover, but the adversary never returns them. *)
Example black_box_cover_or_not :
  black_box_cover (adversary 2) (family 2 2) (b_sets 2) /\
  feasible (family 2 2) (o_sets 2) /\ ~ black_box_cover (adversary 2) (family 2 2) (o_sets 2).
Proof.
  split; [now apply black_box_attains|]. split; [now apply family_optimum|].
  intros Hpays%black_box_pays; [now apply Hpays | easy..].
Qed.

(** The bound is the adversary's doing: an exact algorithm returns the O's, at λ = 1/4. *)
Example a_better_black_box : black_box_cover best_of_all (family 2 2) (o_sets 2).
Proof.
  split; [now apply family_optimum|]. intros j _ Hj%Counting.choice_of_true. exists (1 # 4).
  destruct Hj as [<-|[<-|[]]]; now vm_compute.
Qed.

(** Below α = 1, the B's are cheaper than the O's. *)
Example alpha_matters : ~ optimal (family 2 (1 # 2)) (o_sets 2).
Proof. intros [_ Hleast]. now apply (Hleast (b_sets 2)). Qed.
