(** Walks in any graph, and the paths of a tree that hangs from a root. *)

From Coq Require Import List Arith NArith Lia.
From PartialCover Require Import Spec Lengths Applications.Problems.
Import ListNotations.
Local Open Scope nat_scope.

Section Walks.
  Context {edges : list ends}.
  Local Notation joins := (joins edges).
  Local Notation walk := (walk edges).

  Lemma joins_sym e u v : joins e u v -> joins e v u.
  Proof. unfold Problems.joins. tauto. Qed.

  Lemma joins_ends e u v a b : joins e u v -> joins e a b -> a = u /\ b = v \/ a = v /\ b = u.
  Proof. intros [Huv | Huv] [Hab | Hab]; rewrite Huv in Hab; injection Hab; auto. Qed.

  Lemma joins_nodes e u v : joins e u v -> is_node edges u /\ is_node edges v.
  Proof. split; exists e; eauto using joins_sym. Qed.

  Lemma walk_app u route v more w : walk u route v -> walk v more w -> walk u (route ++ more) w.
  Proof. induction 1; simpl; eauto using step. Qed.

  Lemma walk_rev u route v : walk u route v -> walk v (rev route) u.
  Proof. induction 1; simpl; eauto using stay, step, walk_app, joins_sym. Qed.

  Lemma walk_edge u route v e : walk u route v -> In e route -> e < length edges.
  Proof.
    induction 1 as [|first u v route w Hjoins _ IH]; [contradiction|]. intros [<- | Hin]; [|auto].
    apply nth_error_Some. destruct Hjoins; congruence.
  Qed.

  Lemma walk_after before e after u w : walk u (before ++ e :: after) w ->
    exists a b, joins e a b /\ walk b after w.
  Proof.
    revert u. induction before as [|first before IH]; intros u Hwalk; inversion Hwalk; eauto.
  Qed.

  (** A walk that comes back to an edge can be cut short. *)
  Lemma walk_shortened u route w : walk u route w ->
    exists path, walk u path w /\ NoDup path /\ incl path route.
  Proof.
    induction 1 as [u | e u v route w Hjoins _ (path & Hpath & Hdistinct & Hincl)].
    { exists []. auto using stay, NoDup_nil, incl_refl. }
    assert (Hprefix : forall rest, walk v rest w -> NoDup (e :: rest) -> incl rest route ->
      exists path, walk u path w /\ NoDup path /\ incl path (e :: route)).
    { intros rest Hrest Hnew Hwithin. exists (e :: rest).
      eauto 6 using step, incl_cons, incl_tl, in_eq. }
    destruct (in_dec Nat.eq_dec e path) as [(before & after & ->)%in_split | Hnew].
    2: apply (Hprefix path); auto using NoDup_cons.
    assert (Hafter : NoDup (e :: after)).
    { clear - Hdistinct. induction before as [|first before IH]; [|inversion Hdistinct]; auto. }
    apply incl_app_inv in Hincl as [_ [_ Hincl]%incl_cons_inv].
    apply walk_after in Hpath as (a & b & Hab & Hrest).
    destruct (joins_ends _ _ _ _ _ Hjoins Hab) as [[-> ->] | [-> ->]].
    - now apply (Hprefix after).
    - exists after. inversion Hafter. auto using incl_tl.
  Qed.

  (** [above u] lists the edges from u up to the root, as far as a search has found them. *)
  Definition hangs root (above : N -> list nat) := forall u e rest, above u = e :: rest ->
    exists v, joins e u v /\ above v = rest /\ (rest = [] -> v = root).

  Definition rooted root above := hangs root above /\
    forall e u v, joins e u v -> above u = e :: above v \/ above v = e :: above u.

  Section Hanging.
    Context {root : N} {above : N -> list nat} (Hhangs : hangs root above).

    Lemma walk_up u : (above u = [] -> u = root) -> walk u (above u) root.
    Proof.
      remember (above u) as route eqn:Hroute. revert u Hroute.
      induction route as [|e rest IH]; intros u Hroute Hroot.
      - rewrite Hroot; constructor.
      - destruct (Hhangs u e rest) as (v & Hjoins & Hrest & Htop); eauto using step.
    Qed.

    (** An edge above u has a lower end, whose way up is the last part of u's. *)
    Lemma lower_end u e : In e (above u) ->
      exists a b before, joins e a b /\ above a = e :: above b /\ above u = before ++ above a.
    Proof.
      remember (above u) as route eqn:Hroute. revert u Hroute.
      induction route as [|first rest IH]; intros u Hroute; [contradiction|].
      destruct (Hhangs u first rest) as (v & Hjoins & <- & _); [easy|]. intros [-> | Hin].
      - now exists u, v, [].
      - destruct (IH v eq_refl Hin) as (a & b & before & Hab & Ha & ->).
        now exists a, b, (first :: before).
    Qed.

    Lemma one_lower_end e u v a b :
      joins e u v -> above u = e :: above v -> joins e a b -> above a = e :: above b -> a = u.
    Proof.
      intros Huv Hu [[-> ->] | [-> ->]]%(joins_ends _ _ _ _ _ Huv) Ha; [reflexivity|].
      apply (f_equal (@length _)) in Hu, Ha. simpl in *. lia.
    Qed.

    Lemma not_above_itself e u v : joins e u v -> above u = e :: above v -> ~ In e (above v).
    Proof.
      intros Huv Hu (a & b & before & Hab & Ha & Hv)%lower_end.
      rewrite (one_lower_end e u v a b), Hu in Hv by assumption.
      apply (f_equal (@length _)) in Hv. rewrite length_app in Hv. simpl in Hv. lia.
    Qed.

    (** Two ways up that have met stay together. *)
    Lemma ways_merge u v e rest : above u = e :: rest -> In e (above v) ->
      exists before, above v = before ++ above u.
    Proof.
      intros Hu (a & b & before & Hab & Ha & Hv)%lower_end. exists before.
      destruct (Hhangs _ _ _ Hu) as (w & Huw & <- & _). now rewrite <- (one_lower_end e u w a b).
    Qed.
  End Hanging.

  Section Rooted.
    Context {root : N} {above : N -> list nat} (Hrooted : rooted root above).

    (** The edge e has u and v on different sides. *)
    Definition parted u v e := ~ (In e (above u) <-> In e (above v)).

    Lemma parted_by_edge e u v other : joins e u v -> parted u v other <-> other = e.
    Proof.
      destruct Hrooted as [Hhangs Hedges]. intros Huv. unfold parted.
      destruct (Hedges e u v Huv) as [Hup | Hup]; [|apply joins_sym in Huv];
        pose proof (not_above_itself Hhangs _ _ _ Huv Hup); rewrite Hup; simpl;
        destruct (Nat.eq_dec other e) as [-> | Hother]; intuition congruence.
    Qed.

    Lemma parted_on_walk u route v e : walk u route v -> parted u v e -> In e route.
    Proof.
      induction 1 as [|first u v route w Hjoins%(parted_by_edge _ _ _ e) _ IH]; unfold parted in *.
      - tauto.
      - simpl. destruct (Nat.eq_dec e first); [auto | right; tauto].
    Qed.

    Lemma path_parts u route v e : walk u route v -> NoDup route -> In e route -> parted u v e.
    Proof.
      induction 1 as [|first u v route w Hjoins%(parted_by_edge _ _ _ e) Hwalk IH]; [easy|].
      intros [Hnew Hdistinct]%NoDup_cons_iff Hin. pose proof (parted_on_walk _ _ _ e Hwalk).
      unfold parted in *. destruct (Nat.eq_dec e first) as [-> | Hother]; [tauto|].
      destruct Hin; [congruence | tauto].
    Qed.

    Lemma node_walks_up u : is_node edges u -> walk u (above u) root.
    Proof.
      destruct Hrooted as [Hhangs Hedges]. intros (e & v & Huv). apply (walk_up Hhangs).
      intros Htop. destruct (Hedges e u v Huv) as [Hup | Hup]; [congruence|].
      destruct (Hhangs _ _ _ Hup) as (w & Hvw & _ & Hroot).
      destruct (joins_ends _ _ _ _ _ Huv Hvw) as [[-> _] | [_ ->]]; [congruence | auto].
    Qed.

    Lemma path_exists u v : is_node edges u -> is_node edges v ->
      exists route, walk u route v /\ forall e, In e route <-> parted u v e.
    Proof.
      intros Hu%node_walks_up Hv%node_walks_up%walk_rev.
      destruct (walk_shortened _ _ _ (walk_app _ _ _ _ _ Hu Hv)) as (path & Hpath & Hdistinct & _).
      exists path. split; [|split]; eauto using path_parts, parted_on_walk.
    Qed.

    Theorem rooted_is_tree : is_tree edges.
    Proof.
      split.
      - intros u v Hu Hv. destruct (path_exists u v Hu Hv) as (route & Hroute & _). eauto.
      - intros e u v Huv route Hroute. exists e. split; [|apply Nat.eqb_refl].
        now apply (parted_on_walk u route v), (parted_by_edge e).
    Qed.

    Theorem on_path_iff u v e : is_node edges u -> is_node edges v ->
      on_path edges (u, v) e <-> parted u v e.
    Proof.
      intros Hu Hv. split.
      - intros (route & Hroute & Hdistinct & Hin). eauto using path_parts.
      - destruct (path_exists u v Hu Hv) as (route & Hroute & _).
        apply walk_shortened in Hroute as (path & Hpath & Hdistinct & _).
        exists path. eauto using parted_on_walk.
    Qed.

    Theorem separates_iff C u v : is_node edges u -> is_node edges v ->
      separates edges C (u, v) <-> exists e, C e = true /\ on_path edges (u, v) e.
    Proof.
      intros Hu Hv. split.
      - destruct (path_exists u v Hu Hv) as (route & Hroute & Hparted). intros Hseparates.
        destruct (Hseparates route Hroute) as (e & Hin & Hremoved).
        exists e. now rewrite on_path_iff, <- Hparted.
      - intros (e & Hremoved & Hparted%on_path_iff) route Hroute; eauto using parted_on_walk.
    Qed.
  End Rooted.
End Walks.
