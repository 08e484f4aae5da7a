(** The rule for lemmas accepts a true proof, and refuses each way of cheating. *)

From Coq Require Import List ZArith QArith.
From PartialCover Require Import Spec Checker.Claims Checker.Index Checker.Inequalities.
From PartialCover Require Import Checker.Lemmas.
Import ListNotations.

(** Three elements, and each pair of them is a set. All must be covered, and set 0 taken. *)
Definition triangle := {|
  profits := [1; 1; 1]; costs := [1; 1; 1]; members := [[2; 0]; [0; 1]; [1; 2]]%N;
  goal := 3; budget := None; include := [0%N]; exclude := [] |}.

Definition accepted steps := if derive (index_of triangle) no_cuts steps then true else false.

Definition each (keys : list N) : list (N * Q) := map (fun key => (key, 1)) keys.
Definition all := each [0; 1; 2]%N.
Definition rows listed := Leaf {| of_rows := each listed; of_cuts := [] |}.
Definition first_cut := Leaf {| of_rows := []; of_cuts := each [0%N] |}.
Definition claim a b d := By_cases {| on_sets := a; on_elements := b; right_side := d |}.

(** The sets taken and the elements left out are at least two. With set 0, element 1 needs one more.
    Without it, elements 0 and 2 have no set in common. *)
Definition two_cases := [Branch 0; rows [1]; rows [0; 2]]%N.
Definition at_least_two := claim all all 2 two_cases.

Example a_true_lemma : accepted [at_least_two; claim all all 2 [first_cut]] = true.
Proof. reflexivity. Qed.

Example a_leaf_is_rounded_up :
  let half := {| of_rows := map (fun i => (i, 1 # 2)) [0; 1; 2]%N; of_cuts := [] |} in
  accepted [claim all all 2 [Leaf half]] = true.
Proof. reflexivity. Qed.

Example too_much : accepted [claim all all 3 two_cases] = false.
Proof. reflexivity. Qed.

Example a_missing_case : accepted [claim all all 2 [Branch 0; rows [1]]%N] = false.
Proof. reflexivity. Qed.

Example no_proof : accepted [claim all all 2 []] = false.
Proof. reflexivity. Qed.

Example citing_itself : accepted [claim all all 2 [first_cut]] = false.
Proof. reflexivity. Qed.

Example a_negative_coefficient : accepted [claim [(0%N, -1)] [] 0 [rows []]] = false.
Proof. reflexivity. Qed.

Example leaning_on_the_target : accepted [claim all [] 2 two_cases] = false.
Proof. reflexivity. Qed.

Example leaning_on_a_fixed_set : accepted [claim (each [0%N]) [] 1 [rows []]] = false.
Proof. reflexivity. Qed.
