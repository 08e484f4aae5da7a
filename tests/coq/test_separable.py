"""The rounding that the ratios are proved of, in Coq, rounds as the reference does."""

from fractions import Fraction
from itertools import permutations
from random import Random
from typing import NamedTuple

import pytest

import partialcover_reference as reference
from partialcover.export.coq_terms import number
from partialcover_reference import Instance, separable
from partialcover_reference.greedy_form import GreedyForm
from partialcover_reference.ordering import Order
from support.coq_values import coq_instance, coq_list, evaluated, from_fields

needs_coq = pytest.mark.needs("coqc")

SCRIPT = """
From PartialCover Require Import Naturals Algorithm.Ordered Separable.Meaning Separable.Rounding.
Definition taking I taken := {|
  element_count := element_count I; set_count := set_count I; contains := contains I;
  profit_of := profit_of I; cost_of := cost_of I; target := target I;
  included := taken; excluded := [] |}.

(* [kept] weighs the parts anew for each entry, so the solvers are given a copy of its matrix. *)
Definition tabulated B :=
  let table := map (fun i => map (contains B i) (sets B)) (elements B) in
  with_matrix B (fun i j => nth j (nth i table []) false).
Definition quickly solver rho I x := round_by I rho (blocks I) x (fun B => solver (tabulated B)).
Goal forall rho I x, round rho (blocks I) I x = round_by I rho (blocks I) x order_and_solve /\\
  round_blocks rho I x = round_by I rho (blocks I) x (solve_along rational).
Proof. unfold round, round_blocks, round_runs. split; reflexivity. Qed.

Definition compared free taken rho amounts :=
  let I := taking free taken in
  let x j := nth j amounts 0 in
  let B := tabulated (kept I rho (blocks I) x) in
  let (rows, columns) := doubly_lexical_order (contains B) (elements B) (sets B) in
  let runs i := seq 0 (run_count (contains I i) (set_count I)) in
  let shown rounded := match rounded with Some C => sets_where I C | None => [(-1)%Z] end in
  (map (fun i => map (fun t => sets_where I (blocks I i t)) (runs i)) (elements I),
   fields B, (map Z.of_nat rows, map Z.of_nat columns),
   shown (quickly order_and_solve rho I x), shown (quickly (solve_along rational) rho I x)).
"""


class Case(NamedTuple):
    """With 1 on the sets that are taken, x solves the LP."""

    instance: Instance
    taken: frozenset
    x: dict


class Rounded(NamedTuple):
    """What Coq makes of a case."""

    runs: list
    kept: tuple
    order: tuple
    cover: list
    cover_along: list


def random_case(random):
    """Empty rows, zeros, ties between parts, and unused sets in the middle of a run."""
    height, width = random.randint(0, 8), random.randint(1, 8)
    rows = [[j for j in range(width) if random.random() < 0.5] for _ in range(height)]
    costs, profits = (
        [Fraction(random.randint(0, 8), random.randint(1, 2)) for _ in range(size)]
        for size in (width, height)
    )
    taken = frozenset(j for j in range(width) if random.random() < 0.08)
    amounts = {j: Fraction(random.randint(0, 4), 6) for j in range(width) if j not in taken}
    x = {j: amount for j, amount in amounts.items() if amount}
    shares = (min(1, sum(x.get(j, int(j in taken)) for j in row)) for row in rows)
    reached = sum(share * profit for share, profit in zip(shares, profits, strict=True))
    target = reached * Fraction(random.randint(7, 10), 10)
    return Case(Instance(rows, costs, profits, target), taken, x)


def tight_path(random):
    """Every set costs the same and is tight, so a second split would exceed LP + c_max."""
    size, cost = random.randint(3, 7), 10
    shared = [0, *(random.randint(0, 5) for _ in range(size - 1)), 0]
    private = [cost - shared[j] - shared[j + 1] for j in range(size)]
    # A row that pays nothing may be long, and so give a set several children.
    ends = [j + 2 if shared[j + 1] else random.randint(j + 2, size) for j in range(size - 1)]
    rows = [*([j] for j in range(size)), *(list(range(j, end)) for j, end in enumerate(ends))]
    profits = private + [100] * (size - 1)
    return Instance(rows, [cost] * size, profits, sum(profits) - random.randint(0, sum(private)))


def whole_case(instance):
    return Case(instance, frozenset(), dict.fromkeys(range(len(instance.costs)), 1))


CASES = [
    *(random_case(Random(seed)) for seed in range(120)),
    *(whole_case(tight_path(Random(seed))) for seed in range(20)),
]


def along_the_line(instance):
    by_end = sorted(range(len(instance.rows)), key=lambda i: instance.rows[i][-1:])
    return Order(by_end, range(len(instance.costs)))


def reference_rounding(case, order):
    """The instance that the reference keeps, its numbering, and its cover when given this order."""
    instance, taken, x = case
    numbering = Order(sorted(instance.covered(x) - instance.covered(taken)), sorted(x))
    pairs = zip(numbering, order, strict=True)
    within = Order(*([few.index(k) for k in every if k in few] for few, every in pairs))
    seen = []

    def in_that_order(kept):
        seen.append(kept)
        return GreedyForm(kept.select(*within, kept.target), within)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(separable, "greedy_form", in_that_order)
        cover = separable.round_separable(instance, separable.blocks(instance), taken, x)
    return seen[0], numbering, sorted(cover)


@pytest.fixture(scope="module")
def rounded(coq):
    def call(case):
        instance, taken, x = case
        amounts = coq_list(number(x.get(j, int(j in taken))) for j in range(len(instance.costs)))
        rho = separable.blocks(instance).rho
        return f"compared {coq_instance(instance)} {coq_list(taken)}%nat {rho} {amounts}"

    values = evaluated(coq, SCRIPT, coq_list(map(call, CASES)))
    return [(case, Rounded(*value)) for case, value in zip(CASES, values, strict=True)]


@needs_coq
def test_the_runs_are_the_same(rounded):
    for (instance, _, _), in_coq in rounded:
        parts = separable.blocks(instance).parts
        assert in_coq.runs == list(map(parts, range(len(instance.rows)))), instance


@needs_coq
def test_the_same_parts_are_kept_and_give_the_same_cover(rounded):
    for case, in_coq in rounded:
        kept, numbering, cover = reference_rounding(case, in_coq.order)
        whole = from_fields(*in_coq.kept)
        assert whole.select(*numbering, whole.target) == kept, case
        assert in_coq.cover == cover, case


@needs_coq
def test_along_the_line_the_cover_is_the_same(rounded):
    for case, in_coq in rounded:
        *_, cover = reference_rounding(case, along_the_line(from_fields(*in_coq.kept)))
        assert in_coq.cover_along == cover, case


@needs_coq
def test_the_cases_take_sets_choose_parts_and_depend_on_the_order(rounded):
    assert sum(bool(case.taken and set(run.cover) - case.taken) for case, run in rounded) >= 5
    assert sum(max(map(len, run.runs), default=0) >= 3 for _, run in rounded) >= 5
    assert any(run.cover != run.cover_along for _, run in rounded)


def excess_over_lp(instance):
    trace = reference.solve(instance)
    return instance.cost(trace.cover) - trace.lp_value


def test_along_the_line_the_reference_is_within_c_max_of_the_lp():
    for seed in range(500):
        instance = tight_path(Random(seed))
        ordered = instance.select(*along_the_line(instance), instance.target)
        assert excess_over_lp(ordered) <= max(instance.costs), instance


def test_in_a_doubly_lexical_order_it_need_not_be():
    path = Instance([[0, 1], [1, 2], [0], [2]], [5, 5, 5], [6, 6, 2, 3], 16)
    shuffled = (path.select(range(4), sets, path.target) for sets in permutations(range(3)))
    assert max(excess_over_lp(reference.greedy_form(one).instance) for one in shuffled) == 6
