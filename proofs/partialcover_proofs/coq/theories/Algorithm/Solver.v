(** The whole algorithm of Section 4, as in solver.py. Definitions only. *)

From Coq Require Import Bool ZArith QArith.
From PartialCover Require Import Spec.
From PartialCover.Algorithm Require Import Numbers Kolen Merge Threshold.

(** The [answer] is Kolen's at λ itself, and is one of the pair that is merged. It is both of them
    if there is nothing to merge. *)
Record trace := {
  answer_of : prize_collecting;  below_of : prize_collecting;  above_of : prize_collecting;
  merged_of : merged;            lp_value : Q
}.

Definition solve_at I lambda :=
  let answer := kolen I lambda At in
  let covered := profit I (cover answer) in
  let below := if (target I <? covered) && (0 <? lambda) then kolen I lambda Minus else answer in
  let above := if covered <? target I then kolen I lambda Plus else answer in
  option_map (fun result => {|
    answer_of := answer;  below_of := below;  above_of := above;
    merged_of := result;  lp_value := line I (cover answer) lambda
  |}) (merge I below above).

Definition solve I :=
  if profit I all_sets <? target I then None
  else match line_crossing I with Some lambda => solve_at I lambda | None => None end.
