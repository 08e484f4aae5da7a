(** On a rational polyhedron, a coordinate that is never negative has a least value. The proof
    eliminates the other variables one by one, after Fourier and Motzkin. *)

From Coq Require Import List ZArith QArith Qminmax Lqa.
From PartialCover Require Import Spec.
Import ListNotations.

(** The greatest of [floor] and the lows is the least number that is above them all. *)
Lemma least_above {A} (f : A -> Q) floor lows : exists t, floor <= t /\
  (forall l, In l lows -> f l <= t) /\
  forall u, floor <= u -> (forall l, In l lows -> f l <= u) -> t <= u.
Proof.
  induction lows as [|low lows (t & Hfloor & Habove & Hleast)].
  - exists floor. repeat split; (easy || lra).
  - exists (Qmax (f low) t). simpl. setoid_rewrite Q.max_le_iff. repeat split.
    + auto.
    + intros l [<-|Hl]; auto using Qle_refl.
    + auto using Q.max_lub.
Qed.

Lemma between {A} (f : A -> Q) lows highs :
  (forall l, In l lows -> forall h, In h highs -> f l <= f h) ->
  exists t, (forall l, In l lows -> f l <= t) /\ forall h, In h highs -> t <= f h.
Proof.
  intros Hordered. destruct (least_above (fun h => - f h) 0 highs) as (depth & _ & Hdepth & _).
  destruct (least_above f (- depth) lows) as (t & _ & Habove & Hleast).
  exists t. split; [assumption|]. intros h Hh. apply Hleast; [apply Hdepth in Hh; lra | auto].
Qed.

Section Polyhedra.
  Context {variable : Type} (same : forall k k' : variable, {k = k'} + {k <> k'}).
  Notation point := (variable -> Q).
  Implicit Types (f g : point -> Q) (S T : point -> Prop).

  Inductive affine (vars : list variable) : (point -> Q) -> Prop :=
  | affine_constant c : affine vars (fun _ => c)
  | affine_variable k : In k vars -> affine vars (fun v => v k)
  | affine_plus f g : affine vars f -> affine vars g -> affine vars (fun v => f v + g v)
  | affine_times c f : affine vars f -> affine vars (fun v => c * f v).

  Inductive polyhedron vars : (point -> Prop) -> Prop :=
  | half_space f : affine vars f -> polyhedron vars (fun v => 0 <= f v)
  | intersection S T : polyhedron vars S -> polyhedron vars T ->
      polyhedron vars (fun v => S v /\ T v)
  | equivalent S T : polyhedron vars S -> (forall v, S v <-> T v) -> polyhedron vars T.

  Lemma affine_sum {A} vars (term : point -> A -> Q) items :
    (forall a, In a items -> affine vars (fun v => term v a)) ->
    affine vars (fun v => sum (term v) items).
  Proof. induction items as [|a items IH]; simpl; constructor; auto. Qed.

  Lemma polyhedron_le vars f g :
    affine vars f -> affine vars g -> polyhedron vars (fun v => f v <= g v).
  Proof.
    intros Hf Hg. apply (equivalent _ (fun v => 0 <= g v + -1 * f v)); [now repeat constructor|].
    intros v. lra.
  Qed.

  Lemma polyhedron_eq vars f g :
    affine vars f -> affine vars g -> polyhedron vars (fun v => f v == g v).
  Proof.
    intros Hf Hg. apply (equivalent _ (fun v => f v <= g v /\ g v <= f v)); [|intros v; lra].
    apply intersection; now apply polyhedron_le.
  Qed.

  Lemma polyhedron_true vars : polyhedron vars (fun _ => 0 <= 0).
  Proof. repeat constructor. Qed.

  Lemma polyhedron_forall {A} vars (holds : point -> A -> Prop) items :
    (forall a, In a items -> polyhedron vars (fun v => holds v a)) ->
    polyhedron vars (fun v => forall a, In a items -> holds v a).
  Proof.
    induction items as [|first items IH]; simpl; intros Heach.
    - now apply (equivalent _ _ _ (polyhedron_true _)).
    - apply (equivalent _ (fun v => holds v first /\ forall a, In a items -> holds v a)).
      + apply intersection; auto.
      + intros v. split; [intros [Hfirst Hothers] a [<-|Ha]|]; auto.
  Qed.

  Section Isolating.
    Variables (k : variable) (vars : list variable).

    Definition agree (w v : point) :=
      forall other, In other vars -> other <> k -> w other = v other.

    Lemma affine_isolated f : affine (k :: vars) f ->
      exists a g, affine vars g /\ forall w v, agree w v -> f w == a * w k + g v.
    Proof.
      induction 1 as [c|other Hother|f f' _ (a & g & Hg & Hf) _ (a' & g' & Hg' & Hf')
                      |c f _ (a & g & Hg & Hf)].
      - exists 0, (fun _ => c). split; [constructor | intros; ring].
      - destruct (same other k) as [->|Hdiffers].
        + exists 1, (fun _ => 0). split; [constructor | intros; ring].
        + destruct Hother as [->|Hother]; [easy|]. exists 0, (fun v => v other).
          split; [now constructor|]. intros w v ->; trivial. ring.
      - exists (a + a'), (fun v => g v + g' v). split; [now constructor|].
        intros w v Hagree. rewrite (Hf w v), (Hf' w v) by assumption. ring.
      - exists (c * a), (fun v => c * g v). split; [now constructor|].
        intros w v ->%Hf. ring.
    Qed.

    (** A polyhedron puts bounds on variable k, and conditions on the others. *)
    Lemma polyhedron_isolated S : polyhedron (k :: vars) S -> exists T lows highs,
      polyhedron vars T /\ Forall (affine vars) lows /\ Forall (affine vars) highs /\
      forall w v, agree w v ->
        S w <-> T v /\ Forall (fun l => l v <= w k) lows /\ Forall (fun h => w k <= h v) highs.
    Proof.
      induction 1 as [f (a & g & Hg & Hf)%affine_isolated
        |S S' _ (T & lows & highs & ? & ? & ? & HS) _ (T' & lows' & highs' & ? & ? & ? & HS')
        |S S' _ (T & lows & highs & ? & ? & ? & HS) Hsame].
      - set (root v := - / a * g v).
        assert (Hroot : forall v, ~ a == 0 -> g v == - a * root v)
          by (intros; unfold root; now field).
        destruct (Q_dec a 0) as [[Hsign|Hsign]|Hsign];
          [exists (fun _ => 0 <= 0), [], [root] | exists (fun _ => 0 <= 0), [root], []
          |exists (fun v => 0 <= g v), [], []];
          (do 3 (split; [now repeat constructor|])); intros w v ->%Hf;
          rewrite ?Forall_cons_iff, !Forall_nil_iff; [rewrite Hroot by lra ..|rewrite Hsign];
          clearbody root; split; try (repeat split; nra); intros (? & ? & ?); intuition nra.
      - exists (fun v => T v /\ T' v), (lows ++ lows'), (highs ++ highs'). rewrite !Forall_app.
        do 3 (split; [auto using intersection|]). intros w v Hagree.
        rewrite !Forall_app, (HS w v), (HS' w v) by assumption. tauto.
      - exists T, lows, highs. setoid_rewrite <- Hsame. auto.
    Qed.

    Definition moved (v : point) t : point := fun other => if same other k then t else v other.

    Lemma moved_agrees v t : agree (moved v t) v /\ moved v t k = t.
    Proof. unfold moved. split; [intros other _|]; now destruct same. Qed.

    (** So its shadow along k is a polyhedron: each lower bound is at most each upper one. *)
    Lemma shadow S : polyhedron (k :: vars) S -> exists T, polyhedron vars T /\
      (forall v, S v -> T v) /\ forall v, T v -> exists t, S (moved v t).
    Proof.
      intros (T & lows & highs & HT & Hlows & Hhighs & HS)%polyhedron_isolated.
      rewrite Forall_forall in Hlows, Hhighs. setoid_rewrite Forall_forall in HS.
      exists (fun v => T v /\ forall l, In l lows -> forall h, In h highs -> l v <= h v).
      split; [|split].
      - apply intersection; [assumption|]. apply polyhedron_forall. intros l Hl.
        apply polyhedron_forall. auto using polyhedron_le.
      - intros v (Hv & Habove & Hbelow)%(HS v v); [eauto using Qle_trans | easy].
      - intros v [Hv (t & Ht)%(between (fun f => f v))]. exists t.
        destruct (moved_agrees v t) as [Hagree Hat]. now rewrite (HS _ v Hagree), Hat.
    Qed.
  End Isolating.

  Theorem least_coordinate z vars : ~ In z vars -> forall S, polyhedron (vars ++ [z]) S ->
    (forall v, S v -> 0 <= v z) -> (exists v, S v) ->
    exists v, S v /\ forall w, S w -> v z <= w z.
  Proof.
    induction vars as [|k vars IH]; intros Hnew S Hpolyhedron Hnonneg [v Hv].
    - destruct (polyhedron_isolated _ _ _ Hpolyhedron) as (T & lows & highs & _ & _ & _ & HS).
      specialize (fun w => HS w v ltac:(easy)). setoid_rewrite Forall_forall in HS.
      destruct (least_above (fun l => l v) 0 lows) as (t & _ & Habove & Hleast).
      assert (Hbest : forall w, S w -> t <= w z)
        by (intros w Hw; apply Hleast, HS; auto).
      exists (moved z v t). rewrite HS, (proj2 (moved_agrees z [] v t)).
      pose proof (Hbest v Hv). destruct (proj1 (HS v) Hv) as (HT & _ & Hbelow).
      eauto 7 using Qle_trans.
    - apply not_in_cons in Hnew as [Hother Hnew].
      assert (Hstays : forall w t, moved k w t z = w z)
        by (intros; unfold moved; now destruct same).
      destruct (shadow _ _ _ Hpolyhedron) as (T & HT & Hdown & Hup).
      destruct (IH Hnew T HT) as (best & [t Hbest]%Hup & Hleast); [|eauto|].
      + intros w [t Hw%Hnonneg]%Hup. now rewrite Hstays in Hw.
      + exists (moved k best t). rewrite Hstays. auto.
  Qed.
End Polyhedra.
