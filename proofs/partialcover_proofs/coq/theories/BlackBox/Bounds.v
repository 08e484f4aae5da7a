(** The claims of Section 3 about its instance, for every q ≥ 2 and α ≥ 1. *)

From Coq Require Import List Bool Arith ZArith QArith Qminmax Lia Lqa.
From PartialCover Require Import Spec Naturals Algorithm.Counting.
From PartialCover.BlackBox Require Import Words Family Shares Adversary.
Import ListNotations.

(** ** Arithmetic. A choice lacks u A's, v B's and w O's, of n each. *)

Lemma product_of_three n u v w : 0 <= u <= n -> 0 <= v <= n -> 0 <= w <= n ->
  0 <= u * v * w <= n * n * n /\ n * n * (u + v + w - 2 * n) <= u * v * w.
Proof.
  intros Hu Hv Hw. assert (Hpair : 0 <= u * v <= n * n /\ n * (u + v - n) <= u * v) by nra.
  destruct Hpair as [Hrange Hlower]. apply (Qmult_le_compat_r _ _ n) in Hlower; [|lra].
  assert (Hlast : 0 <= (n * n - u * v) * (n - w)) by (apply Qmult_le_0_compat; lra).
  split; [|lra]. clear Hlower Hlast Hu Hv. generalize dependent (u * v). intros uv Hrange. nra.
Qed.

(** The heart of Lemma 3.2, at α = 1 and with everything times n. A choice of s sets costs [paid],
    and misses [inside] elements of the clusters and [outside] others. No sets, all A's or all B's
    do as well. *)
Lemma one_of_three n mu s paid inside outside : 2 <= n -> 0 <= s ->
  0 <= inside <= n * n * n -> n * n * (n - s) <= inside -> 0 <= outside <= 2 * n ->
  (2 # 3) * s <= paid -> (2 # 3) * s + (2 * n - outside) * (1 # 3) <= paid ->
  let objective := paid + mu * (inside + outside) in
  mu * (n * n * n + 2 * n) <= objective \/ (2 # 3) * n + mu * (2 * n) <= objective \/
  (4 # 3) * n <= objective.
Proof.
  intros Hn Hs Hinside Hfew Houtside Hpaid Hends. cbv zeta.
  assert (Hscale : forall k x z, 0 <= k -> x <= z -> k * x <= k * z) by (clear; intros; nra).
  destruct (Qlt_le_dec mu 0) as [Hnegative|Hmu].
  { left. pose proof (Hscale (- mu) (inside + outside) (n * n * n + 2 * n)). lra. }
  destruct (Qlt_le_dec (1 # 3) mu) as [Hlarge|Hsmall].
  - right. right. pose proof (Hscale (inside + outside) (1 # 3) mu).
    pose proof (Hscale (n - s) 2 (n * n)). assert (2 <= n * n) by (clear - Hn; nra). lra.
  - pose proof (Hscale (2 * n - outside) mu (1 # 3)). pose proof (Hscale mu 0 inside Hmu).
    pose proof (Hscale mu _ _ Hmu Hfew). destruct (Qlt_le_dec (mu * n * n) (2 # 3)).
    + left. pose proof (Hscale s (mu * n * n) (2 # 3)). lra.
    + right. left. pose proof (Hscale (n - s) (2 # 3) (mu * n * n)). lra.
Qed.

Section Bounds.
  Variables (q : nat) (alpha : Q).
  Hypothesis Hq : (2 <= q)%nat.
  Hypothesis Halpha : 1 <= alpha.
  Notation I := (family q alpha).
  Notation n := (rational q).

  Let Hn : 2 <= n := proj1 (rational_le 2 q) Hq.
  Let Hcost := family_cost q alpha (Nat.lt_le_incl _ _ Hq).

  Lemma set_cost_range j : 0 <= cost_of I j <= (4 # 3) * alpha / n.
  Proof.
    assert (Hprice : 0 <= price q alpha j <= (4 # 3) * alpha)
      by (unfold price; destruct (j <? q)%nat, (j <? 2 * q)%nat; lra).
    assert (Hinverse : 0 <= / n) by (apply Qinv_le_0_compat; lra).
    change (cost_of I j) with (price q alpha j * / n). unfold Qdiv. nra.
  Qed.

  Lemma family_nonnegative : nonnegative I.
  Proof. split; [easy | intros j _; apply set_cost_range]. Qed.

  Lemma family_c_max : c_max I <= (4 # 3) * alpha / n.
  Proof.
    unfold c_max. induction (sets I) as [|j rest IH]; cbn [map fold_right].
    - pose proof (set_cost_range 0). lra.
    - apply Q.max_lub; [apply set_cost_range | assumption].
  Qed.

  (** ** Choices that take all of a kind, or none *)

  Definition takes_kinds (C : choice) a b o :=
    forall k, (k < q)%nat -> C k = a /\ C (q + k)%nat = b /\ C (2 * q + k)%nat = o.

  Lemma the_kinds :
    takes_kinds no_sets false false false /\ takes_kinds (a_sets q) true false false /\
    takes_kinds (b_sets q) false true false /\ takes_kinds (o_sets q) false false true.
  Proof.
    repeat split; apply eq_true_iff_eq; unfold a_sets, b_sets, o_sets;
      rewrite choice_of_true, in_seq; lia.
  Qed.

  Lemma whole_kinds C a b o : takes_kinds C a b o ->
    cost I C == (if a then (2 # 3) * alpha else 0) + (if b then (4 # 3) * alpha else 0) +
                (if o then 1 else 0) /\
    missed q C == (if a || b || o then 0 else n * n * n) +
                  (if b then 0 else if o then n else 2 * n).
  Proof.
    intros Hkinds. rewrite <- (Qmult_inj_l _ _ n), Hcost by lra.
    pose proof (unpaired_range q C) as Hunpaired. unfold missed.
    rewrite (lacking_alike q C 0 a), (lacking_alike q C q b), (lacking_alike q C (2 * q) o) in *
      by (intros k Hk; now apply Hkinds).
    destruct a, b, o; cbn [orb]; lra.
  Qed.

  (** ** The optimum *)

  (** α only makes sets dearer. *)
  Lemma cost_at_least C :
    3 * n - (2 # 3) * lacking q C 0 - (4 # 3) * lacking q C q - lacking q C (2 * q) <= n * cost I C.
  Proof.
    rewrite Hcost. pose proof (proj1 (lacking_range q C 0)).
    pose proof (proj1 (lacking_range q C q)). nra.
  Qed.

  Theorem family_optimum : optimal I (o_sets q) /\ cost I (o_sets q) == 1.
  Proof.
    destruct the_kinds as (_ & _ & _ & [Hone Hmissed]%whole_kinds). cbn [orb] in Hmissed.
    split; [split; [apply family_feasible|]|]; try lra.
    intros C HC%family_feasible. apply (Qmult_le_l _ _ n); [lra|]. rewrite Hone. clear Hone Hmissed.
    generalize (cost_at_least C), (unpaired_range q C), (lacking_range q C 0),
      (lacking_range q C q), (lacking_range q C (2 * q)). unfold missed in HC.
    set (u := lacking q C 0) in *. set (v := lacking q C q) in *.
    set (w := lacking q C (2 * q)) in *.
    intros Hpaid Hunpaired [Hu Hcases_u] [Hv Hcases_v] [Hw Hcases_w].
    destruct Hcases_u as [Hall|Hu1]; [rewrite Hall in HC; lra|].
    destruct Hcases_v as [Hall|Hv1]; [lra|].
    assert (w <= u * v * w) by (assert (1 <= u * v) by (clear - Hu1 Hv1; nra); clear HC Hpaid; nra).
    lra.
  Qed.

  (** ** Without the O's *)

  Theorem cost_without_o C : feasible I C -> (forall k, (k < q)%nat -> C (2 * q + k)%nat = false) ->
    (4 # 3) * alpha <= cost I C.
  Proof.
    intros HC%family_feasible Hnone%lacking_alike. apply (Qmult_le_l _ _ n); [lra|].
    pose proof (unpaired_range q C) as Hunpaired. unfold missed in HC. rewrite Hcost, Hnone in *.
    destruct (lacking_range q C 0) as [Hu Hcases_u], (lacking_range q C q) as [Hv Hcases_v].
    set (u := lacking q C 0) in *. set (v := lacking q C q) in *.
    assert (Hshares : u + 2 * v <= n); [|clear - Hshares Halpha; nra].
    destruct Hcases_u as [Hall|Hu1]; [rewrite Hall in HC; lra|].
    destruct Hcases_v as [Hall|Hv1]; [lra|].
    assert (n <= u * v * n) by (assert (1 <= u * v) by (clear - Hu1 Hv1; nra); clear HC; nra).
    lra.
  Qed.

  (** ** Lemma 3.2 *)

  Theorem adversary_on_family lambda : In (adversary alpha I lambda) [no_sets; a_sets q; b_sets q].
  Proof.
    apply adversary_keeps_to. intros D. rewrite !Exists_cons. unfold charge, penalty.
    rewrite !family_missed.
    destruct the_kinds as ([-> ->]%whole_kinds & [-> ->]%whole_kinds & [-> ->]%whole_kinds & _).
    cbn [orb]. unfold missed.
    generalize (cost_at_least D), (unpaired_range q D), (lacking_range q D 0),
      (lacking_range q D q), (lacking_range q D (2 * q)).
    generalize (lacking q D 0) as u, (lacking q D q) as v, (lacking q D (2 * q)) as w.
    intros u v w Hpaid Hunpaired Hu Hv Hw.
    destruct (product_of_three n u v w) as [Hinside Hfew]; [lra..|].
    set (objective := cost I D + _).
    assert (Hundo : forall x, n * x <= n * objective -> alpha * x <= alpha * objective).
    { intros x. rewrite !Qmult_le_l by lra. trivial. }
    destruct (one_of_three n (n * lambda) (3 * n - u - v - w) (n * cost I D) (u * v * w)
      (unpaired q D + v)) as [Hnone | [Hall_a | Hall_b]]; [lra..| | |]; unfold objective in *.
    - left. eapply Qle_trans; [|apply (Hundo (lambda * (n * n * n + 2 * n)))]; lra.
    - right. left. eapply Qle_trans; [|apply (Hundo ((2 # 3) + lambda * (2 * n)))]; lra.
    - right. right. left. eapply Qle_trans; [|apply (Hundo (4 # 3))]; lra.
  Qed.

  (** ** What a black box can do with it *)

  Theorem black_box_pays C : black_box_cover (adversary alpha) I C -> (4 # 3) * alpha <= cost I C.
  Proof.
    intros [HC Hreturned]. apply (cost_without_o C HC). intros k Hk. apply not_true_is_false.
    intros (lambda & _ & Htaken)%Hreturned; [|apply in_sets; simpl; lia].
    destruct the_kinds as (Hnone & Hall_a & Hall_b & _).
    destruct (Hnone k Hk) as (_ & _ & Hnot_none), (Hall_a k Hk) as (_ & _ & Hnot_a),
      (Hall_b k Hk) as (_ & _ & Hnot_b).
    destruct (adversary_on_family lambda) as [Hsame | [Hsame | [Hsame | []]]];
      rewrite <- Hsame in Htaken; congruence.
  Qed.

  (** At λ = 1 it returns the B's, since (2.1) allows neither of the others. *)
  Theorem black_box_attains :
    black_box_cover (adversary alpha) I (b_sets q) /\ cost I (b_sets q) == (4 # 3) * alpha.
  Proof.
    destruct the_kinds
      as (Hnone%whole_kinds & Hall_a%whole_kinds & Hall_b%whole_kinds & Hall_o%whole_kinds).
    cbn [orb] in *. split; [split; [apply family_feasible|]|]; try lra.
    intros j _ Hj. exists 1. split; [easy|].
    destruct (adversary_is_lmp alpha Halpha I 1 family_nonnegative) as [_ Hlmp]; [easy..|].
    specialize (Hlmp (o_sets q) ltac:(now split)). unfold penalty in Hlmp.
    rewrite !family_missed, (proj1 Hall_o), (proj2 Hall_o) in Hlmp.
    assert (0 <= n * n * n) by (clear - Hn; nra).
    destruct (adversary_on_family 1) as [Hsame | [Hsame | [Hsame | []]]]; rewrite <- Hsame in *.
    - rewrite (proj1 Hnone), (proj2 Hnone) in Hlmp. nra.
    - rewrite (proj1 Hall_a), (proj2 Hall_a) in Hlmp. nra.
    - assumption.
  Qed.
End Bounds.
