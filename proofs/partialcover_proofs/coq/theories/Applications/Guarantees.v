(** The ratios of the paper's applications. The cover is judged in the words of Problems.v. Guesses
    and LP optima are those of Separable/Meaning.v, for the application's [matrix_of]. OnTrees.v and
    InThePlane.v work out its members, and prove them right. The roundings are in Roundings.v.
    Running times are not proved. *)

From Coq Require Import List ZArith QArith Lqa.
From PartialCover Require Import Spec Naturals Algorithm.MergeBound.
From PartialCover.Separable Require Import Meaning Rounding Guess Bounds Ratios Theorems.
From PartialCover.Applications Require Import Problems Translation OnTrees InThePlane.
From PartialCover.Applications Require Import Roundings Parts Halving.

(** [some_guess_achieves], with the cover judged by the application itself: some guess of at most g
    items leaves an LP that has an optimum, and [rounding] turns each of its optimal solutions into
    a choice that reaches P, within the ratio R of the cheapest that does. *)
Definition some_guess_solves A members P (rounding : instance -> (nat -> Q) -> option choice) g R :=
  exists guess, let J := after_guess (matrix_of A members P) guess in
    incl guess (sets J) /\ (length guess <= g)%nat /\ (exists x r, lp_optimal J x r) /\
    forall x r, lp_optimal J x r -> exists C, rounding J x = Some C /\ cheapest_within A R P C.

Lemma in_its_own_words {A members} (Hmembers : tabulates A members) {P rounding g R} :
  let I := matrix_of A members P in
  (nonnegative I -> (exists C, feasible I C) -> some_guess_achieves I rounding g R) ->
  no_negative_weight A -> (exists C, reaches A P C) -> some_guess_solves A members P rounding g R.
Proof.
  intros I Hachieves Hweights [D HD].
  destruct Hachieves as (guess & Hsets & Hfew & Hsolvable & Hrounds).
  - now apply matrix_nonnegative.
  - exists D. now apply (reaches_iff Hmembers).
  - exists guess. repeat (split; [assumption|]). intros x r (C & Hrounded & HC & Hratio)%Hrounds.
    exists C. exact (conj Hrounded (conj (is_feasible Hmembers HC) (costs_within Hmembers Hratio))).
Qed.

(** Headline. Multicut on a tree, 2 + ε: there is a number g, which depends on ε alone, such that
    some guess of at most g edges, followed by rounding any optimal LP solution, gives edges that
    separate pairs of enough profit, at no more than 2 + ε times the least cost. *)
Theorem multicut_ratio eps : 0 < eps -> exists g, forall edges pairs F P,
  let A := multicut edges pairs F in
  is_tree (map fst edges) -> between_nodes (map fst edges) (map fst pairs) ->
  no_negative_weight A -> (exists C, reaches A P C) ->
  some_guess_solves A (multicut_members edges pairs) P (round_multicut edges pairs) g (2 + eps).
Proof.
  intros [g Hratio]%(separable_ratio 2). exists g. intros edges pairs F P A Htree Hpairs.
  apply (in_its_own_words (multicut_tabulated _ _ Htree Hpairs F)). intros Hnonnegative.
  apply Hratio; auto using multicut_separable.
Qed.

(** Halving the paths doubles the LP, and keeping half of each demand doubles it again. *)
Lemma hitting_within {edges paths demands J x r} k :
  cut_into_pieces J (hitting_parts edges paths demands) ->
  nonnegative J -> lp_solution J x r -> (1 <= k)%Z ->
  rounds_within (round_hitting edges paths demands J x) J x (4 * (1 + share k)) (inject_Z k).
Proof.
  intros Hcut Hnonnegative Hsolution%(halved_lp_solution Hcut) Hk.
  apply (halving_doubles Hnonnegative Hcut _ _ (rational 2 * (1 + share k))).
  - change (rational 2) with 2. ring.
  - exact (round_within (halved_nonnegative Hnonnegative) Hsolution k (halves_separable _ _ _) Hk).
Qed.

(** Headline. Path hitting on a tree, 4 + ε: likewise, some guess of at most g paths, followed by
    rounding, gives paths that share an edge with demands of enough profit, at no more than 4 + ε
    times the least cost. *)
Theorem path_hitting_ratio eps : 0 < eps -> exists g, forall edges paths demands F P,
  let A := path_hitting edges paths demands F in
  is_tree edges -> between_nodes edges (map fst paths) -> between_nodes edges (map fst demands) ->
  no_negative_weight A -> (exists C, reaches A P C) ->
  some_guess_solves A (hitting_members edges paths demands) P (round_hitting edges paths demands)
    g (4 + eps).
Proof.
  intros [g Hratio]%(guessing_gives_eps 4). exists g.
  intros edges paths demands F P A Htree Hpaths Hdemands.
  apply (in_its_own_words (hitting_tabulated Htree _ _ F Hpaths Hdemands)).
  intros Hnonnegative Hreachable. apply Hratio; [lra | assumption .. |].
  intros guess x r k J Hk Hsolution. apply (hitting_within (r := r)); trivial.
  exact (hit_by_halves Htree paths demands F P Hpaths Hdemands).
Qed.

(** Headline. Rectangle stabbing, 2: some guess of one line or none, followed by rounding, gives
    lines that meet rectangles of enough profit, at no more than twice the least cost. *)
Theorem stabbing_ratio lines rectangles F P : let A := stabbing lines rectangles F in
  no_negative_weight A -> (exists C, reaches A P C) ->
  some_guess_solves A (stabbing_members lines rectangles) P (round_stabbing lines rectangles) 1 2.
Proof.
  apply (in_its_own_words (stabbing_tabulated lines rectangles F)). intros Hnonnegative.
  apply (runs_ratio _ 2); auto using stabbing_runs.
Qed.

(** With no guess, [separable_bound] and [runs_bound] apply to multicut and to stabbing as they
    stand, by [multicut_separable] and [stabbing_runs]. *)

(** Headline. Path hitting rounds any LP solution x to 4(1 + 3^(1-k))·c(x) + k·c_max. *)
Theorem path_hitting_bound edges paths demands F P x r :
  let I := matrix_of (path_hitting edges paths demands F) (hitting_members edges paths demands) P in
  is_tree edges -> between_nodes edges (map fst paths) -> between_nodes edges (map fst demands) ->
  nonnegative I -> lp_solution I x r ->
  exists C, round_hitting edges paths demands I x = Some C /\ feasible I C /\
    forall k, (1 <= k)%Z -> cost I C <= 4 * (1 + 3 ^ (1 - k)) * lp_cost I x + inject_Z k * c_max I.
Proof.
  intros I Htree Hpaths Hdemands Hnonnegative Hsolution.
  apply one_cover_for_every_k; [assumption | lra |]. intros k.
  exact (hitting_within k (hit_by_halves Htree _ _ F P Hpaths Hdemands) Hnonnegative Hsolution).
Qed.
