(** How each application's rows fall into parts, as in partialcover/problems/, and the rounding that
    results. Definitions only. *)

From Coq Require Import List Bool NArith ZArith QArith Qabs.
From PartialCover Require Import Spec Checker.Tables Separable.Meaning Separable.Rounding.
From PartialCover.Applications Require Import Problems Rooting InThePlane.
Import ListNotations.

(** Half 0 of a path goes up from its first end, and half 1 from its second. *)
Definition half_ends (paths : list (ends * Q)) k side : ends :=
  let '(u, v) := nth k (map fst paths) (0, 0)%N in match side with O => (u, v) | _ => (v, u) end.
Definition half_edges t '((u, v) : ends) := half t u v.

Definition multicut_parts (edges pairs : list (ends * Q)) : parts :=
  let t := ways (map fst edges) in
  fun i side e => among (half_edges t (half_ends pairs i side)) (N.of_nat e).

Definition round_multicut edges pairs := round 2 (multicut_parts edges pairs).

(** ** Path hitting. Set j is cut into the pieces 2j and 2j + 1, each at its full cost. *)
Definition pieces_of (listed : list nat) := flat_map (fun j => [2 * j; S (2 * j)]%nat) listed.
Definition by_piece {A} (f : nat -> A) k := f (Nat.div2 k).
Definition whole (C : choice) : choice := fun j => C (2 * j)%nat || C (S (2 * j)).

Definition halved I (part : parts) : instance := {|
  element_count := element_count I;    set_count := 2 * set_count I;
  contains i k := part i 0%nat k || part i 1%nat k;
  profit_of := profit_of I;            cost_of := by_piece (cost_of I);    target := target I;
  included := pieces_of (included I);  excluded := pieces_of (excluded I)
|}.

(** A set has an element if one of its pieces does. *)
Definition cut_into_pieces I part := forall i j, In i (elements I) -> In j (sets I) ->
  contains I i j = whole (contains (halved I part) i) j.

Definition hitting_parts edges (paths demands : list (ends * Q)) : parts :=
  let t := ways edges in fun i side k =>
  existsb (among (half_edges t (half_ends paths (Nat.div2 k) (Nat.b2n (Nat.odd k)))))
    (half_edges t (half_ends demands i side)).

Definition round_hitting edges paths demands I x :=
  let part := hitting_parts edges paths demands in
  option_map whole (round 2 part (halved I part) (by_piece x)).

(** ** Rectangle stabbing. Part 0 has the vertical lines, and part 1 the horizontal ones. *)
Definition line_at (lines : list (line * Q)) j := nth j (map fst lines) (Vertical 0).

Definition stabbing_parts lines (rectangles : list (rectangle * Q)) : parts := fun i side j =>
  let l := line_at lines j in let r := nth i (map fst rectangles) (Rectangle 0 0 0 0) in
  Bool.eqb (is_vertical l) (Nat.eqb side 0) && is_proper r && across (Nat.eqb side 0) l r.

(** The lines stand in order, with the horizontal ones moved past all the vertical ones. *)
Definition line_place (lines : list (line * Q)) :=
  let far := 2 * sum (fun l => Qabs (coordinate l)) (map fst lines) + 1 in
  fun j => let l := line_at lines j in if is_vertical l then coordinate l else coordinate l + far.

Definition round_stabbing lines rectangles :=
  round_runs 2 (stabbing_parts lines rectangles) (line_place lines).
