(** Choices, and sums over them, counted element by element. *)

From Coq Require Import List Bool ZArith QArith Qminmax Lia Lqa.
From PartialCover Require Import Spec Sums Duality.
Import ListNotations.

Lemma choice_of_true taken j : choice_of taken j = true <-> In j taken.
Proof.
  unfold choice_of. rewrite existsb_exists. split.
  - now intros (k & Hk & ->%Nat.eqb_eq).
  - intros Hj. exists j. now rewrite Nat.eqb_refl.
Qed.

Lemma choice_of_spec taken j : BoolSpec (In j taken) (~ In j taken) (choice_of taken j).
Proof.
  destruct (choice_of taken j) eqn:Htest; constructor; rewrite <- choice_of_true; congruence.
Qed.

(** Changing one term changes the sum by as much. *)
Lemma sum_update (f g : nat -> Q) items x : NoDup items -> In x items ->
  (forall z, z <> x -> g z == f z) -> sum g items == sum f items + (g x - f x).
Proof.
  intros Hdistinct Hx Hsame.
  rewrite <- (sum_single (fun z => g z - f z) items x Hdistinct Hx).
  - rewrite sum_minus. ring.
  - intros z _ Hz. rewrite (Hsame z Hz). ring.
Qed.

(** A sum in which at most one item counts. *)
Lemma sum_at_most_one {A} (test : A -> bool) amount items : NoDup items ->
  (forall x z, In x items -> In z items -> test x = true -> test z = true -> x = z) ->
  sum (fun x => if test x then amount else 0) items == if existsb test items then amount else 0.
Proof.
  intros Hdistinct Hunique. destruct (existsb test items) eqn:Hsome.
  - apply existsb_exists in Hsome as (x & Hx & Hpasses).
    rewrite (sum_single _ items x Hdistinct Hx); [now rewrite Hpasses|].
    intros z Hz Hother. destruct (test z) eqn:Htoo; [|reflexivity]. destruct Hother. auto.
  - apply sum_zero. intros x Hx. destruct (test x) eqn:Hpasses; [|reflexivity].
    rewrite (proj2 (existsb_exists test items)) in Hsome; [discriminate | eauto].
Qed.

Section Counting.
  Variable I : instance.
  Implicit Types (C : choice) (y : nat -> Q).

  Lemma in_elements i : In i (elements I) <-> (i < element_count I)%nat.
  Proof. unfold elements. rewrite in_seq. lia. Qed.

  Lemma in_sets j : In j (sets I) <-> (j < set_count I)%nat.
  Proof. unfold sets. rewrite in_seq. lia. Qed.

  (** Element i is in set j, and both exist. *)
  Definition has i j := In i (elements I) /\ In j (sets I) /\ contains I i j = true.

  Lemma has_element {i j} : has i j -> In i (elements I).
  Proof. now intros []. Qed.

  Lemma has_set {i j} : has i j -> In j (sets I).
  Proof. now intros (_ & Hj & _). Qed.

  (** Greedy standard form, as it is used: three corners of a rectangle give the last. *)
  Lemma greedy_corner : greedy_standard_form I -> forall i i' j j',
    (i <= i')%nat -> (j <= j')%nat -> has i j -> has i j' -> has i' j -> has i' j'.
  Proof.
    intros (_ & _ & Hform) i i' j j' Hi Hj Hcorner Hright Hdown.
    destruct (Nat.eq_dec i i') as [<-|Hrows]; [assumption|].
    destruct (Nat.eq_dec j j') as [<-|Hcolumns]; [assumption|].
    specialize (Hform i i' j j'). unfold has in *. rewrite in_elements, in_sets in *.
    unfold elements, sets in Hform. cbv beta zeta in Hform. rewrite !seq_nth in Hform by lia.
    repeat split; try apply Hform; try tauto; lia.
  Qed.

  Lemma covered_true C i :
    In i (elements I) -> covered I C i = true <-> exists j, has i j /\ C j = true.
  Proof.
    intros Hi. unfold covered, has. rewrite existsb_exists.
    split; intros (j & Hj); exists j; rewrite andb_true_iff in *; tauto.
  Qed.

  Lemma covered_by C i j : has i j -> C j = true -> covered I C i = true.
  Proof. intros Hhas Hj. apply covered_true; eauto using has_element. Qed.

  (** How many sets of C have i. *)
  Definition times C i := sum (fun j => indicator (C j && contains I i j)) (sets I).

  (** No two sets of C have i. *)
  Definition at_most_once C i :=
    forall j k, has i j -> has i k -> C j = true -> C k = true -> j = k.

  Lemma times_nonneg C i : 0 <= times C i.
  Proof. apply sum_nonneg. intros j _. apply indicator_nonneg. Qed.

  Lemma times_once C i :
    In i (elements I) -> at_most_once C i -> times C i == indicator (covered I C i).
  Proof.
    intros Hi Honce. apply (sum_at_most_one (fun j => C j && contains I i j)); [apply seq_NoDup|].
    intros j k Hj Hk []%andb_true_iff []%andb_true_iff. now apply Honce.
  Qed.

  Lemma times_covered_once_or_more C i : indicator (covered I C i) <= times C i.
  Proof.
    destruct (covered I C i) eqn:Hcovered; [|apply times_nonneg].
    apply existsb_exists in Hcovered as (j & Hj & <-).
    apply (term_le_sum (fun k => indicator (C k && contains I i k))); auto using indicator_nonneg.
  Qed.

  (** The loads of C's sets charge each y_i once for each set that has i. *)
  Lemma sum_of_loads y C :
    sum (load I y) (filter C (sets I)) == sum (fun i => y i * times C i) (elements I).
  Proof.
    transitivity (sum (fun j => load I y j * x_of C j) (sets I)).
    - rewrite sum_filter. apply sum_ext. intros j _. unfold x_of. destruct (C j); simpl; ring.
    - rewrite <- weighted_rows. apply sum_ext. intros i _. apply Qmult_comp; [reflexivity|].
      rewrite sum_filter. apply sum_ext. intros j _. unfold x_of.
      now destruct (C j), (contains I i j).
  Qed.

  Lemma load_le y y' j :
    In j (sets I) -> (forall i, has i j -> y i <= y' i) -> load I y j <= load I y' j.
  Proof. intros Hj Hle. apply sum_le. intros i []%filter_In. now apply Hle. Qed.

  Lemma load_ext y y' j :
    (forall i, In i (elements I) -> y i == y' i) -> load I y j == load I y' j.
  Proof. intros Hsame. apply sum_ext. intros i []%filter_In. auto. Qed.

  Lemma profit_by_element C :
    profit I C == sum (fun i => profit_of I i * indicator (covered I C i)) (elements I).
  Proof.
    unfold profit. rewrite sum_filter. apply sum_ext. intros i _.
    destruct (covered I C i); simpl; ring.
  Qed.

  Lemma penalty_by_element lambda C : penalty I lambda C ==
    sum (fun i => lambda * (profit_of I i * (1 - indicator (covered I C i)))) (elements I).
  Proof.
    unfold penalty, total_profit. rewrite sum_scale, profit_by_element, <- sum_minus.
    apply Qmult_comp; [reflexivity|]. apply sum_ext. intros i _. ring.
  Qed.

  (** No set costs more than c_max. *)
  Lemma c_max_bounds : 0 <= c_max I /\ forall j, In j (sets I) -> cost_of I j <= c_max I.
  Proof.
    unfold c_max. induction (sets I) as [|first others [Hzero Hothers]]; simpl; split.
    - lra.
    - easy.
    - apply Q.max_le_iff. auto.
    - intros j [<-|Hj]; apply Q.max_le_iff; auto using Qle_refl.
  Qed.

  Lemma all_allowed C : nothing_fixed I -> allowed I C.
  Proof. intros [Hincluded Hexcluded]. unfold allowed. now rewrite Hincluded, Hexcluded. Qed.

  Hypothesis Hnonnegative : nonnegative I.

  Lemma cost_nonneg C : 0 <= cost I C.
  Proof. apply sum_nonneg. intros j []%filter_In. now apply Hnonnegative. Qed.

  (** More sets cover no less. *)
  Lemma profit_monotone C C' :
    (forall j, In j (sets I) -> C j = true -> C' j = true) -> profit I C <= profit I C'.
  Proof.
    intros Hsubset. rewrite !profit_by_element. apply sum_le. intros i Hi.
    pose proof (proj1 Hnonnegative i Hi) as Hprofit. destruct (covered I C i) eqn:Hcovered.
    - apply covered_true in Hcovered as (j & Hhas & Hj); [|assumption].
      rewrite (covered_by C' i j); eauto using has_set, Qle_refl.
    - destruct (covered I C' i); simpl; lra.
  Qed.
End Counting.

Fixpoint sublists (items : list nat) :=
  match items with
  | [] => [[]]
  | first :: others => map (cons first) (sublists others) ++ sublists others
  end.

Lemma filter_in_sublists test items : In (filter test items) (sublists items).
Proof.
  induction items as [|first others IH]; simpl; [auto|].
  destruct (test first); auto using in_or_app, in_map.
Qed.
