(** A breadth-first search that hangs a tree from its first node, and finds out if it is none. *)

From Coq Require Import List Bool Arith NArith Lia.
From PartialCover Require Import Spec Lengths Checker.Tables.
From PartialCover Require Import Applications.Problems Applications.Numbered Applications.Walks.
Import ListNotations.
Local Open Scope nat_scope.

(** The edges from a node up to the root, and the same as a set. Ways share their last parts. *)
Record way := { way_up : list N; way_marks : table bool }.
Definition way_at : table way -> N -> way := get {| way_up := []; way_marks := empty |}.
Definition extend e w := {| way_up := e :: way_up w; way_marks := put e true (way_marks w) |}.
Definition above_in t u := map N.to_nat (way_up (way_at t u)).

Section Search.
  Variables (root : N) (around : table (list (N * N))).

  Definition reached t u := match way_up (way_at t u) with [] => N.eqb u root | _ => true end.

  Definition sprouts t (frontier : list N) : list (N * way) :=
    flat_map (fun v => map (fun '(e, u) => (u, extend e (way_at t v)))
      (filter (fun '(_, u) => negb (reached t u)) (get [] around v))) frontier.

  Definition put_all := fold_right (fun '((u, w) : N * way) => put u w).

  Fixpoint grow rounds t frontier :=
    match rounds with
    | O => t
    | S more => let new := sprouts t frontier in grow more (put_all t new) (once (map fst new))
    end.
End Search.

Definition root_of (edges : list ends) := fst (hd (0, 0)%N edges).
Definition adjacency (edges : list ends) :=
  group (flat_map (fun '(e, (u, v)) => [(u, (e, v)); (v, (e, u))]) (numbered edges)).
Definition ways edges :=
  grow (root_of edges) (adjacency edges) (length edges) empty [root_of edges].

(** Every edge is the first on the way up from one of its ends. *)
Definition spans (edges : list ends) t :=
  let first u := firstn 1 (way_up (way_at t u)) in
  forallb (fun '(e, (u, v)) => among (first u ++ first v) e) (numbered edges).

(** The edges from u up to where the way from v joins it. *)
Fixpoint until (met : table bool) (route : list N) :=
  match route with [] => [] | e :: rest => if marked met e then [] else e :: until met rest end.
Definition half t u v := until (way_marks (way_at t v)) (way_up (way_at t u)).
Definition path_in t '((u, v) : ends) := half t u v ++ half t v u.

Definition all_nodes (edges paths : list ends) :=
  let nodes := flat_map (fun '(u, v) => [u; v]) in all_among (nodes paths) (nodes edges).

Lemma all_nodes_sound edges paths : all_nodes edges paths = true -> between_nodes edges paths.
Proof.
  intros Hall%all_among_incl u v Hpath.
  enough (Hnode : forall w, In w [u; v] -> is_node edges w) by (split; apply Hnode; simpl; auto).
  intros w Hw. specialize (Hall w). rewrite !in_flat_map in Hall.
  destruct Hall as ([a b] & [e He]%In_nth_error & [<- | [<- | []]]); [now exists (u, v) | ..];
    exists e; unfold joins; eauto.
Qed.

Lemma way_put_all t new u :
  ~ In u (map fst new) /\ way_at (put_all t new) u = way_at t u \/
  In (u, way_at (put_all t new) u) new.
Proof.
  unfold way_at. induction new as [|[v w] rest IH]; simpl; [auto|]. rewrite get_put.
  destruct (N.eqb_spec u v) as [-> | Hother]; intuition congruence.
Qed.

Section Proofs.
  Variable edges : list ends.
  Local Notation root := (root_of edges).
  Local Notation reached := (reached root).
  Local Notation sprouts := (sprouts root (adjacency edges)).
  Local Notation grow := (grow root (adjacency edges)).

  Lemma in_adjacency v e u :
    In (e, u) (get [] (adjacency edges) v) <-> joins edges (N.to_nat e) u v.
  Proof.
    unfold adjacency, joins. rewrite in_group, in_flat_map, <- !in_numbered. split.
    - intros ([f [a b]] & Hin & [[= <- <- <-] | [[= <- <- <-] | []]]); auto.
    - intros [Hin | Hin]; eexists; (split; [exact Hin | simpl; auto]).
  Qed.

  Lemma in_sprouts t frontier u w : In (u, w) (sprouts t frontier) <-> exists e v, In v frontier /\
    joins edges (N.to_nat e) u v /\ reached t u = false /\ w = extend e (way_at t v).
  Proof.
    unfold Rooting.sprouts. rewrite in_flat_map. split.
    - intros (v & Hv & ([e a] & [= -> <-] & Hsprout)%in_map_iff).
      apply filter_In in Hsprout as [He%in_adjacency Hnew%negb_true_iff]. eauto 6.
    - intros (e & v & Hv & He%in_adjacency & Hnew%negb_true_iff & ->). exists v. split; [easy|].
      apply in_map_iff. exists (e, u). now rewrite filter_In.
  Qed.

  Lemma reached_iff t u : reached t u = true <-> (above_in t u = [] -> u = root).
  Proof.
    unfold Rooting.reached, above_in. destruct (way_up _); simpl; [rewrite N.eqb_eq; tauto | easy].
  Qed.

  Record searched t frontier : Prop := {
    search_hangs : hangs (edges := edges) root (above_in t);
    search_marks : forall u e, marked (way_marks (way_at t u)) e = among (way_up (way_at t u)) e;
    frontier_reached : forall v, In v frontier -> reached t v = true;
    inner_finished : forall e u v,
      joins edges e u v -> reached t v = true -> reached t u = false -> In v frontier
  }.

  Lemma search_begins : searched empty [root].
  Proof.
    split; unfold hangs, Rooting.reached, above_in, way_at; intros *; rewrite ?get_empty; simpl.
    - discriminate.
    - apply get_empty.
    - intros [<- | []]. apply N.eqb_refl.
    - intros _ ->%N.eqb_eq. auto.
  Qed.

  Section Round.
    Context {t : table way} {frontier : list N} (Hsearched : searched t frontier).
    Local Notation new := (sprouts t frontier).
    Local Notation next := (put_all t new).

    Lemma reached_stays u : reached t u = true -> way_at next u = way_at t u.
    Proof.
      destruct (way_put_all t new u) as [[_ ->] | (e & v & _ & _ & -> & _)%in_sprouts]; easy.
    Qed.

    Lemma reached_next u : reached next u = true <-> reached t u = true \/ In u (map fst new).
    Proof.
      unfold Rooting.reached. destruct (way_put_all t new u) as [[Hold ->] | Hnew]; [tauto|].
      pose proof (in_map fst _ _ Hnew). apply in_sprouts in Hnew as (e & v & _ & _ & _ & ->).
      simpl in *. tauto.
    Qed.

    Lemma neighbour_reached e u v :
      joins edges e u v -> reached t v = true -> reached next u = true.
    Proof.
      intros He Hv. apply reached_next. destruct (reached t u) eqn:Hu; [now left | right].
      apply (in_map fst _ (u, extend (N.of_nat e) (way_at t v))), in_sprouts.
      exists (N.of_nat e), v. rewrite Nat2N.id. eauto using inner_finished.
    Qed.

    Lemma search_goes_on : searched next (once (map fst new)).
    Proof.
      split.
      - intros u e rest Hu.
        enough (exists v, joins edges e u v /\ above_in t v = rest /\ reached t v = true)
          as (v & He & <- & Hv).
        { exists v. rewrite <- reached_iff. unfold above_in. now rewrite reached_stays. }
        unfold above_in in Hu.
        destruct (way_put_all t new u) as [[_ Hw] | (f & v & Hv & Hf & _ & Hw)%in_sprouts];
          rewrite Hw in Hu.
        + destruct (search_hangs _ _ Hsearched _ _ _ Hu) as (v & He & <- & Hv%reached_iff). eauto.
        + injection Hu as <- <-. eauto using frontier_reached.
      - intros u e.
        destruct (way_put_all t new u) as [[_ ->] | (f & v & _ & _ & _ & ->)%in_sprouts].
        + apply Hsearched.
        + unfold marked. simpl. rewrite get_put, <- (search_marks _ _ Hsearched).
          now destruct (N.eqb e f).
      - intros v. rewrite in_once, reached_next. auto.
      - intros e u v He [Hv | Hv]%reached_next; [|now rewrite in_once].
        now rewrite (neighbour_reached e u v).
    Qed.
  End Round.

  Lemma grow_searched rounds t frontier :
    searched t frontier -> exists last, searched (grow rounds t frontier) last.
  Proof. revert t frontier. induction rounds; simpl; eauto using search_goes_on. Qed.

  Lemma grow_reaches rounds t frontier v route u : searched t frontier -> reached t v = true ->
    walk edges v route u -> length route <= rounds -> reached (grow rounds t frontier) u = true.
  Proof.
    revert t frontier v route. induction rounds as [|more IH];
      intros t frontier v route Hsearched Hv Hwalk Hlength;
      destruct Hwalk as [v | e v w rest u He%joins_sym Hrest]; simpl in *; try easy.
    - apply (IH _ _ v []); auto using search_goes_on, stay, Nat.le_0_l. apply reached_next. auto.
    - apply (IH _ _ w rest); eauto using search_goes_on, neighbour_reached, le_S_n.
  Qed.

  Local Notation t := (ways edges).

  Lemma ways_hang : hangs (edges := edges) root (above_in t).
  Proof. now destruct (grow_searched (length edges) _ _ search_begins) as (last & []). Qed.

  Theorem spans_rooted : spans edges t = true -> rooted (edges := edges) root (above_in t).
  Proof.
    intros Hspans. split; [exact ways_hang|].
    assert (Hfirst : forall e u v, joins edges e u v ->
      In (N.of_nat e) (firstn 1 (way_up (way_at t u))) -> above_in t u = e :: above_in t v).
    { intros e u v He Hfirst. destruct (above_in t u) as [|f rest] eqn:Hu.
      - apply map_eq_nil in Hu. now rewrite Hu in Hfirst.
      - apply in_to_nat in Hfirst. rewrite <- firstn_map in Hfirst. fold (above_in t u) in Hfirst.
        rewrite Hu in Hfirst. destruct Hfirst as [-> | []].
        destruct (ways_hang _ _ _ Hu) as (w & Hw & <- & _).
        now destruct (joins_ends _ _ _ _ _ He Hw) as [[_ ->] | [-> ->]]. }
    intros e u v He. pose proof (joins_sym _ _ _ He) as Hback.
    unfold spans in Hspans. rewrite forallb_forall in Hspans.
    destruct (id He) as [Hin | Hin]; rewrite <- (Nat2N.id e) in Hin;
      apply in_numbered, Hspans, among_iff, in_app_or in Hin as [Hin | Hin]; auto.
  Qed.

  Lemma node_reached u : is_tree edges -> is_node edges u -> reached t u = true.
  Proof.
    intros [Hconnected _] Hu. assert (Hroot : is_node edges root).
    { destruct edges as [|[a b] rest]; [now destruct Hu as ([|e] & v & [|])|].
      exists 0, b. now left. }
    destruct (Hconnected root u Hroot Hu) as (route & Hroute).
    apply walk_shortened in Hroute as (path & Hpath & Hdistinct & _).
    apply (grow_reaches _ _ _ root path); trivial using search_begins.
    - apply search_begins, in_eq.
    - rewrite <- (length_seq (length edges) 0). apply NoDup_incl_length; trivial.
      intros e He%(walk_edge _ _ _ _ Hpath). apply in_seq. lia.
  Qed.

  (** The search succeeds on every tree. *)
  Theorem tree_spanned : is_tree edges -> spans edges t = true.
  Proof.
    intros Htree. apply forallb_forall. intros [e [u v]] He%in_numbered.
    assert (Huv : joins edges (N.to_nat e) u v) by now left.
    destruct (joins_nodes _ _ _ Huv) as [Hu Hv].
    apply (node_reached _ Htree) in Hu, Hv. rewrite reached_iff in Hu, Hv.
    apply (walk_up ways_hang) in Hu, Hv.
    destruct (proj2 Htree _ _ _ Huv _ (walk_app _ _ _ _ _ Hu (walk_rev _ _ _ Hv)))
      as (same & Hin & <-%Nat.eqb_eq).
    rewrite in_app_iff, <- in_rev in Hin.
    assert (exists w, In (N.to_nat e) (above_in t w)) as (w & Hw) by (destruct Hin; eauto).
    destruct (lower_end ways_hang _ _ Hw) as (a & b & _ & Hab & Ha & _).
    assert (Hfirst : In e (firstn 1 (way_up (way_at t a)))).
    { apply map_eq_cons in Ha as (f & rest & -> & ->%N2Nat.inj & _). now left. }
    apply among_iff, in_or_app. destruct (joins_ends _ _ _ _ _ Huv Hab) as [[<- _] | [<- _]]; auto.
  Qed.

  Lemma in_half u v e :
    In (N.of_nat e) (half t u v) <-> In e (above_in t u) /\ ~ In e (above_in t v).
  Proof.
    destruct (grow_searched (length edges) _ _ search_begins) as (last & [_ Hmarks _ _]).
    fold t in Hmarks. rewrite <- in_to_nat. unfold half, above_in at 1.
    remember (way_up (way_at t u)) as route eqn:Hroute. apply (f_equal (map N.to_nat)) in Hroute.
    revert u Hroute. induction route as [|f rest IH]; intros u Hu; simpl; [tauto|].
    symmetry in Hu. fold (above_in t u) in Hu. simpl in Hu.
    assert (Hf : marked (way_marks (way_at t v)) f = true <-> In (N.to_nat f) (above_in t v)).
    { unfold above_in. now rewrite Hmarks, among_iff, in_to_nat, N2Nat.id. }
    destruct (marked _ f).
    - destruct (ways_merge ways_hang u v _ _ Hu) as (before & ->); [now apply Hf|].
      rewrite in_app_iff, Hu. simpl. tauto.
    - destruct (ways_hang _ _ _ Hu) as (w & _ & Hw & _). simpl. rewrite (IH w (eq_sym Hw)).
      destruct (Nat.eq_dec (N.to_nat f) e) as [<- | Hother]; intuition congruence.
  Qed.

  Theorem in_path u v e : is_tree edges -> is_node edges u -> is_node edges v ->
    In (N.of_nat e) (path_in t (u, v)) <-> on_path edges (u, v) e.
  Proof.
    intros Hrooted%tree_spanned%spans_rooted Hu Hv. rewrite (on_path_iff Hrooted) by assumption.
    unfold path_in, parted. rewrite in_app_iff, !in_half.
    destruct (in_dec Nat.eq_dec e (above_in t u)), (in_dec Nat.eq_dec e (above_in t v)); tauto.
  Qed.
End Proofs.
