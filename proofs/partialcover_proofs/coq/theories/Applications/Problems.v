(** The paper's applications, in their own words. There is no matrix here, and no algorithm.
    The items of a list are numbered from 0, and a [choice] says of each whether it is taken. *)

From Coq Require Import List ZArith QArith.
From PartialCover Require Import Spec.
Import ListNotations.
Open Scope Q_scope.

(** ** Trees. An edge, a pair or a path is given by its two ends. *)
Definition ends := (N * N)%type.

Section Trees.
  Variable edges : list ends.

  Definition joins e u v := nth_error edges e = Some (u, v) \/ nth_error edges e = Some (v, u).
  Definition is_node u := exists e v, joins e u v.

  (** [walk u route v]: the edges of [route] lead from u to v. *)
  Inductive walk : N -> list nat -> N -> Prop :=
  | stay u : walk u [] u
  | step e u v route w : joins e u v -> walk v route w -> walk u (e :: route) w.

  Definition separates (removed : choice) '((u, v) : ends) :=
    forall route, walk u route v -> exists e, In e route /\ removed e = true.

  (** A tree is connected, and would not be without any one of its edges. *)
  Definition is_tree :=
    (forall u v, is_node u -> is_node v -> exists route, walk u route v) /\
    (forall e u v, joins e u v -> separates (Nat.eqb e) (u, v)).
  Definition between_nodes (paths : list ends) :=
    forall u v, In (u, v) paths -> is_node u /\ is_node v.

  Definition on_path '((u, v) : ends) e :=
    exists route, walk u route v /\ NoDup route /\ In e route.
  Definition share_an_edge path demand := exists e, on_path path e /\ on_path demand e.
End Trees.

(** ** The plane. A rectangle has its boundary. *)
Inductive line := Vertical (x : Q) | Horizontal (y : Q).
Record rectangle := Rectangle { x_low : Q; x_high : Q; y_low : Q; y_high : Q }.

Definition meets l r := exists x y,
  match l with Vertical at_x => x == at_x | Horizontal at_y => y == at_y end /\
  x_low r <= x <= x_high r /\ y_low r <= y <= y_high r.

(** ** The problems. What can be chosen comes with its price, and what can be served with its gain.
    The paper itself has nothing [required] of, or [forbidden] to, every choice. *)
Record fixed := { required : list N; forbidden : list N }.
Definition unfixed := {| required := []; forbidden := [] |}.

Record application := {
  prices : list Q;  gains : list Q;  serves : choice -> nat -> Prop;  rules : fixed
}.

(** There is a k-th item, and P holds of it. *)
Definition item {A} (items : list (A * Q)) k (P : A -> Prop) :=
  exists x, nth_error (map fst items) k = Some x /\ P x.

Definition multicut (edges pairs : list (ends * Q)) F := {|
  prices := map snd edges;  gains := map snd pairs;  rules := F;
  serves C i := item pairs i (separates (map fst edges) C)
|}.

Definition path_hitting (edges : list ends) (paths demands : list (ends * Q)) F := {|
  prices := map snd paths;  gains := map snd demands;  rules := F;
  serves C i := exists j, C j = true /\
    item paths j (fun path => item demands i (share_an_edge edges path))
|}.

Definition stabbing (lines : list (line * Q)) (rectangles : list (rectangle * Q)) F := {|
  prices := map snd lines;  gains := map snd rectangles;  rules := F;
  serves C i := exists j, C j = true /\ item lines j (fun l => item rectangles i (meets l))
|}.

(** ** What is asked of them, with a target P or a budget B *)
Definition weight_of (weights : list Q) (taken : nat -> bool) :=
  sum (fun k => nth k weights 0) (filter taken (seq 0 (length weights))).

Section Questions.
  Variable A : application.

  Definition no_negative_weight := forall w, In w (prices A ++ gains A) -> 0 <= w.
  Definition spent (C : choice) := weight_of (prices A) C.
  Definition earns (C : choice) p := exists served,
    (forall i, (i < length (gains A))%nat -> served i = true <-> serves A C i) /\
    weight_of (gains A) served == p.
  Definition permitted (C : choice) :=
    (forall j, In j (required (rules A)) -> C (N.to_nat j) = true) /\
    (forall j, In j (forbidden (rules A)) -> C (N.to_nat j) = false).

  Definition reaches P C := permitted C /\ exists p, earns C p /\ P <= p.
  Definition cheapest P C := reaches P C /\ forall D, reaches P D -> spent C <= spent D.
  Definition cheapest_within ratio P C :=
    reaches P C /\ forall D, reaches P D -> spent C <= ratio * spent D.

  Definition fits B C := permitted C /\ spent C <= B.
  Definition none_earns_over B most := forall D p, fits B D -> earns D p -> p <= most.
  Definition most_gainful B C := fits B C /\ exists p, earns C p /\ none_earns_over B p.
End Questions.

Definition optimal_multicut edges pairs F := cheapest (multicut edges pairs F).
Definition optimal_path_hitting edges paths demands F :=
  cheapest (path_hitting edges paths demands F).
Definition optimal_stabbing lines rectangles F := cheapest (stabbing lines rectangles F).
