(** The merger graph (4.4) with the benefits (4.5), as in merger_graph.py. Definitions only. *)

From Coq Require Import List Bool ZArith QArith.
From PartialCover Require Import Spec Algorithm.Kolen.
Import ListNotations.

(** Roots and children are listed by increasing index. *)
Record graph := { roots : list nat; children : nat -> list nat; benefit : nat -> Q }.

Fixpoint descendants G depth j :=
  j :: match depth with O => [] | S less => flat_map (descendants G less) (children G j) end.

(** T_j. A child's index is below its parent's, so the depth is at most j. *)
Definition subtree G j : choice := choice_of (descendants G j j).

Section MergerGraph.
  Variable I : instance.

  Definition arc_from own other j k :=
    cover own j && negb (cover other j) && cover other k && negb (cover own k) &&
    dominates I (duals own) j k.

  Variables below above : prize_collecting.

  Definition in_either : choice := fun j => cover below j || cover above j.
  Definition is_vertex : choice := fun j => xorb (cover below j) (cover above j).
  Definition arc j k := arc_from below above j k || arc_from above below j k.

  (** The profit of an element that just one set of the two covers has, and 0 for any other. *)
  Definition private_profit i := if (count in_either (row I i) =? 1)%nat then profit_of I i else 0.

  Definition merger_graph :=
    let vertices := filter is_vertex (sets I) in {|
      roots := filter (fun k => negb (existsb (fun j => arc j k) vertices)) vertices;
      children j := filter (arc j) vertices;
      benefit j := sum private_profit (column I j)
    |}.
End MergerGraph.
