(** Tests on rationals, and numbers with an infinitesimal part. *)

From Coq Require Import List Bool ZArith QArith Lqa.
From PartialCover Require Import Spec.

Definition Qlt_bool x z := negb (Qle_bool z x).
Infix "<=?" := Qle_bool (at level 70) : Q_scope.
Infix "<?" := Qlt_bool (at level 70) : Q_scope.
Infix "=?" := Qeq_bool (at level 70) : Q_scope.

Lemma le_spec x z : BoolSpec (x <= z) (z < x) (x <=? z).
Proof.
  destruct (x <=? z) eqn:Htest; constructor.
  - now apply Qle_bool_iff.
  - apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma lt_spec x z : BoolSpec (x < z) (z <= x) (x <? z).
Proof. unfold Qlt_bool. destruct (le_spec z x); now constructor. Qed.

Lemma lt_true x z : (x <? z) = true <-> x < z.
Proof. destruct (lt_spec x z); split; (easy || lra). Qed.

Lemma eq_spec x z : BoolSpec (x == z) (~ x == z) (x =? z).
Proof.
  destruct (x =? z) eqn:Htest; constructor; [now apply Qeq_bool_eq | now apply Qeq_bool_neq].
Qed.

(** ** value + slope·δ, for an infinitesimal δ > 0 *)

Record perturbed := Perturbed { value : Q; slope : Q }.

Definition subtract a b := Perturbed (Qred (value a - value b)) (Qred (slope a - slope b)).
(** Lexicographic order, which is how such numbers compare. *)
Definition less a b := (value a <? value b) || (value a =? value b) && (slope a <? slope b).
Definition above_zero a := less (Perturbed 0 0) a.
Definition least first others := fold_right (fun a b => if less a b then a else b) first others.

(** ** What they mean: the same, for every rational δ that is small enough *)

Definition at_delta delta a := value a + slope a * delta.

(** It holds at δ = 0, and for every δ up to some bound. *)
Definition for_small (holds : Q -> Prop) :=
  exists bound, 0 < bound /\ forall delta, 0 <= delta < bound -> holds delta.

Lemma small_always (holds : Q -> Prop) :
  (forall delta, 0 <= delta -> holds delta) -> for_small holds.
Proof. intros Hholds. exists 1. split; [lra|]. intros delta Hdelta. now apply Hholds. Qed.

(** To prove something of small δ, one may assume what is known of small δ. *)
Lemma small_using {known wanted : Q -> Prop} :
  for_small known -> for_small (fun delta => known delta -> wanted delta) -> for_small wanted.
Proof.
  intros (one & Hone & Hknown) (other & Hother & Hstep).
  destruct (Qlt_le_dec one other); [exists one | exists other]; (split; [assumption|]);
    intros delta Hdelta; apply Hstep; try apply Hknown; lra.
Qed.

(** Finitely many bounds have a least. *)
Lemma small_forall {A} (items : list A) (holds : A -> Q -> Prop) :
  (forall x, for_small (holds x)) -> for_small (fun delta => forall x, In x items -> holds x delta).
Proof.
  intros Heach. induction items as [|first items IH].
  - apply small_always. intros delta _ x [].
  - apply (small_using IH), (small_using (Heach first)), small_always.
    intros delta _ Hfirst Hothers x [<-|Hx]; auto.
Qed.

Lemma small_zero {holds} : for_small holds -> holds 0.
Proof. intros (bound & Hbound & Hholds). apply Hholds. lra. Qed.

Lemma small_witness {holds} : for_small holds -> exists delta, 0 < delta /\ holds delta.
Proof.
  intros (bound & Hbound & Hholds). exists (bound * (1 # 2)). split; [|apply Hholds]; lra.
Qed.

(** A small δ changes no strict inequality. *)
Lemma small_keeps_less a b :
  for_small (fun delta => value a < value b -> at_delta delta a < at_delta delta b).
Proof.
  unfold at_delta. destruct (Qlt_le_dec (value a) (value b)) as [Hless|Hnot].
  - destruct (Qlt_le_dec (slope b) (slope a)) as [Hcloses|Hopens].
    + set (meeting := (value b - value a) / (slope a - slope b)).
      assert (Hmeeting : meeting * (slope a - slope b) == value b - value a)
        by (unfold meeting; field; lra).
      exists meeting. split; [nra|]. intros delta Hdelta _. nra.
    + apply small_always. intros delta Hdelta _. nra.
  - apply small_always. intros delta _ Hless. lra.
Qed.

(** Pairs compare as the numbers that they stand for. *)
Lemma less_meaning a b : for_small (fun delta =>
  if less a b
  then at_delta delta a <= at_delta delta b /\ (0 < delta -> at_delta delta a < at_delta delta b)
  else at_delta delta b <= at_delta delta a).
Proof.
  apply (small_using (small_keeps_less a b)), (small_using (small_keeps_less b a)), small_always.
  unfold less, at_delta. intros delta Hdelta Hgreater Hless.
  destruct (lt_spec (value a) (value b)); simpl; [lra|].
  destruct (eq_spec (value a) (value b)); simpl; [|lra].
  destruct (lt_spec (slope a) (slope b)); nra.
Qed.

Lemma above_zero_meaning a :
  for_small (fun delta => 0 < delta -> above_zero a = true <-> 0 < at_delta delta a).
Proof.
  apply (small_using (less_meaning (Perturbed 0 0) a)), small_always.
  unfold above_zero, at_delta. simpl. intros delta _ Hcompared Hdelta.
  destruct (less _ a); split; try easy; intros; lra.
Qed.

Lemma subtract_meaning delta a b :
  at_delta delta (subtract a b) == at_delta delta a - at_delta delta b.
Proof. unfold at_delta, subtract. cbn [value slope]. rewrite !Qred_correct. ring. Qed.

Lemma least_is_one first others : In (least first others) (first :: others).
Proof.
  induction others as [|a others IH]; simpl in *; [auto|]. destruct (less a _); tauto.
Qed.

(** The least pair stands for the least number. *)
Lemma least_meaning first others : for_small (fun delta =>
  forall a, In a (first :: others) -> at_delta delta (least first others) <= at_delta delta a).
Proof.
  induction others as [|b others IH].
  - apply small_always. intros delta _ a [<-|[]]. apply Qle_refl.
  - apply (small_using IH), (small_using (less_meaning b (least first others))), small_always.
    intros delta _ Hcompared Hleast a Ha. simpl.
    assert (Hcases : b = a \/ In a (first :: others)) by (simpl in *; tauto).
    destruct Hcases as [<-|Hother%Hleast], (less b _); lra.
Qed.
