"""From a matrix in any order to a cover in its own numbering, in Coq and in the reference."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest

import partialcover_reference as reference
from partialcover_proofs.families.planted import merging_range, planted
from partialcover_reference import Instance
from partialcover_reference.ordering import Order, doubly_lexical_order
from support.coq_values import coq_instance, coq_list, evaluated

pytestmark = pytest.mark.needs("coqc")

UNBALANCED, UNREACHABLE, SOLVED = range(3)

SCRIPT = f"""
From PartialCover Require Import Algorithm.Ordered.
Definition shown I answer := match answer with
  | Unbalanced => ({UNBALANCED}, [], (0, 1))
  | Unreachable => ({UNREACHABLE}, [], (0, 1))
  | Solved C LP => ({SOLVED}, sets_where I C, fraction LP)
  end%Z.
Definition compared I rows columns :=
  let (own_rows, own_columns) := doubly_lexical_order (contains I) (elements I) (sets I) in
  (map Z.of_nat own_rows, map Z.of_nat own_columns,
   map (shown I) [order_and_solve I; solve_in_order I rows columns]).
"""


def any_matrix(random):
    """Zeros, fractions, empty and equal lines, and targets that are out of reach."""
    height, width = random.randint(0, 7), random.randint(0, 7)
    rows = [[j for j in range(width) if random.random() < 0.45] for _ in range(height)]
    costs, profits = (
        [Fraction(random.randint(0, 6), random.randint(1, 2)) for _ in range(size)]
        for size in (width, height)
    )
    return Instance(rows, costs, profits, sum(profits) * Fraction(random.randint(2, 11), 10))


def shuffled_tree(random):
    """A long path takes many rounds of sorting, and a planted tree has covers to merge."""
    parents = [-1, *(random.randrange(max(v - 2, 0), v) for v in range(1, 9))]
    private = [random.randint(1, 5) for _ in parents]
    tree = planted(parents, [1] * 9, private, random.choice(merging_range(parents, private)))
    orders = (random.sample(range(len(part)), len(part)) for part in (tree.rows, tree.costs))
    return tree.select(*orders, tree.target)


INSTANCES = [
    *(any_matrix(Random(seed)) for seed in range(120)),
    *(shuffled_tree(Random(seed)) for seed in range(6)),
]


def reference_order(instance):
    return doubly_lexical_order(instance.rows, instance.columns)


def reference_answer(instance, order):
    if isinstance(reference.greedy_form(instance), reference.Cycle):
        return UNBALANCED, [], 0
    if instance.target > instance.reachable_profit:
        return UNREACHABLE, [], 0
    trace = reference.solve(instance.select(*order, instance.target))
    return SOLVED, sorted(order.sets[j] for j in trace.cover), trace.lp_value


@pytest.fixture(scope="module")
def runs(coq):
    """For each instance: Coq's order, its answer, and its answer from the reference's order."""

    def call(instance):
        rows, columns = map(coq_list, reference_order(instance))
        return f"compared {coq_instance(instance)} {rows}%nat {columns}%nat"

    values = evaluated(coq, SCRIPT, coq_list(map(call, INSTANCES)))
    return [
        (instance, Order(rows, columns), *((kind, C, Fraction(*lp)) for kind, C, lp in answers))
        for instance, (rows, columns, answers) in zip(INSTANCES, values, strict=True)
    ]


def test_from_the_references_order_the_answers_are_the_same(runs):
    for instance, _, _, answer in runs:
        assert answer == reference_answer(instance, reference_order(instance)), instance


def test_from_its_own_order_the_answers_are_the_same(runs):
    for instance, order, answer, _ in runs:
        assert answer == reference_answer(instance, order), instance


def test_the_order_changes_nothing_but_the_cover(runs):
    for instance, _, (kind, _, lp), (same_kind, _, same_lp) in runs:
        assert (kind, lp) == (same_kind, same_lp), instance


def test_each_answer_occurs_and_the_two_orders_differ(runs):
    kinds = Counter(kind for _, _, (kind, _, _), _ in runs)
    assert min(kinds[kind] for kind in (UNBALANCED, UNREACHABLE, SOLVED)) >= 10
    assert any(own != other for _, _, own, other in runs)
