(** MERGE, INCREASE and DECREASE (Section 4.2), as in merge.py. Definitions only.

    Line numbers are those of the paper's listings, with two corrections: DECREASE recurses from
    the side nearer the target, and any D that covers exactly P ends the search. Where selection.py
    keeps running totals, D here is a plain choice, and c(D), p(D) and Δ are computed afresh.
    [None] means that a loop ran out, which at a threshold never happens: see [merge_ends]. *)

From Coq Require Import List Bool ZArith QArith.
From PartialCover Require Import Spec.
From PartialCover.Algorithm Require Import Numbers Kolen MergerGraph.
Import ListNotations.

Inductive procedure := Increase | Decrease.
Inductive outcome := Finish | Descend | SplitExact | SplitIncrease | SplitDecrease.

(** A call's procedure and arguments (j, D), and what it did. *)
Record request := Request { called : procedure; vertex : nat; entry : choice }.
Record step := Step { branch : outcome; found : option choice; next_call : option request }.
Record merged := { merged_cover : choice; calls : list (request * step) }.

(** A stable sort, by increasing key. *)
Fixpoint insert (key : nat -> Q) c items :=
  match items with
  | [] => [c]
  | first :: others => if key c <=? key first then c :: items else first :: insert key c others
  end.
Definition sorted_by key items := fold_right (insert key) [] items.

(** D + j. *)
Definition add j (D : choice) : choice := fun k => (k =? j)%nat || D k.

Section Procedures.
  Variables (I : instance) (G : graph).
  Implicit Types D : choice.
  Notation P := (target I).

  (** D ⊕ T_j, and Δ(T_j, D) as in (4.6). *)
  Definition flip j D : choice := let T := subtree G j in fun k => xorb (D k) (T k).
  Definition delta j D :=
    sum (fun k => if D k then - benefit G k else benefit G k) (filter (subtree G j) (sets I)).

  (** Lines 7-9: the last child flipped, and D before and after that flip. *)
  Fixpoint flip_until (reached : choice -> bool) waiting D :=
    match waiting with
    | [] => None
    | c :: later => let after := flip c D in
                    if reached after then Some (c, D, after) else flip_until reached later after
    end.

  (** Lines 10-12. Flipping T_c goes between two sides of P; go on from the nearer. *)
  Definition after_split c D short enough :=
    if profit I D =? P then Step SplitExact (Some D) None
    else if P - profit I short <? profit I enough - P
    then Step SplitIncrease (Some enough) (Some (Request Increase c short))
    else Step SplitDecrease (Some enough) (Some (Request Decrease c enough)).

  (** Assumes p(D) < P < p(D) + Δ(T_j, D). *)
  Definition increase j D :=
    if negb (D j) && (P <=? profit I D + benefit G j) then Some (Step Finish (Some (add j D)) None)
    else match find (fun c => P <? profit I D + delta c D) (children G j) with
    | Some c => Some (Step Descend None (Some (Request Increase c D)))
    | None =>
        option_map (fun '(c, before, after) => after_split c after before after)
          (flip_until (fun D => P <=? profit I D)
             (sorted_by (fun c => - delta c D) (children G j)) (add j D))
    end.

  (** Assumes p(D) > P > p(D) + Δ(T_j, D). *)
  Definition decrease j D :=
    let regained := if D j then benefit G j else 0 in
    if P <=? profit I D + delta j D + regained
    then Some (Step Finish (Some (add j (flip j D))) None)
    else match find (fun c => profit I D + delta c D <? P) (children G j) with
    | Some c => Some (Step Descend None (Some (Request Decrease c D)))
    | None =>
        option_map (fun '(c, before, after) => after_split c after after before)
          (flip_until (fun D => profit I D <=? P)
             (sorted_by (fun c => delta c D) (children G j)) (add j D))
    end.

  Definition perform call :=
    match called call with Increase => increase | Decrease => decrease end
      (vertex call) (entry call).

  (** Each call ends in at most one other. *)
  Fixpoint make_calls limit next :=
    match next, limit with
    | None, _ => Some []
    | Some _, O => None
    | Some call, S fewer =>
        match perform call with
        | Some done => option_map (cons (call, done)) (make_calls fewer (next_call done))
        | None => None
        end
    end.

  (** MERGE's own loop: D when it stops, and the first call if there is one. *)
  Fixpoint flip_roots waiting D :=
    match waiting with
    | [] => (D, None)
    | root :: later =>
        if profit I D =? P then (D, None)
        else if P <? profit I D + delta root D then (D, Some (Request Increase root D))
        else flip_roots later (flip root D)
    end.

  Definition covers_found (made : list (request * step)) :=
    flat_map (fun '(_, done) => match found done with Some D => [D] | None => [] end) made.

  (** Line 13 of every call: the cheapest, and the earliest of those. *)
  Fixpoint cheapest default candidates :=
    match candidates with
    | [] => default
    | D :: later => let best := cheapest D later in if cost I D <=? cost I best then D else best
    end.
End Procedures.

Definition merge I below above :=
  let G := merger_graph I below above in
  let (D, first_call) := flip_roots I G (roots G) (cover below) in
  option_map (fun made => {| merged_cover := cheapest I D (covers_found made); calls := made |})
    (make_calls I G (set_count I) first_call).
