from random import Random

import pytest
from hypothesis import given, settings

from partialcover_proofs.brute_force import is_totally_balanced
from partialcover_reference import Cycle, GreedyForm, Instance, greedy_form
from partialcover_reference.instance import transpose
from partialcover_reference.ordering import doubly_lexical_order
from support.oracles import has_gamma
from support.strategies import any_matrices, balanced_matrices


def form_of(rows, width):
    return greedy_form(Instance(rows, [1] * width, [1] * len(rows)))


def assert_chordless(cycle, rows):
    length = len(cycle.sets)
    assert length == len(set(cycle.sets)) == len(set(cycle.elements)) >= 3
    for k, i in enumerate(cycle.elements):
        assert set(rows[i]) & set(cycle.sets) == {cycle.sets[k], cycle.sets[(k + 1) % length]}


@pytest.mark.parametrize("seed", range(30))
def test_the_order_is_doubly_lexical(seed):
    random = Random(seed)
    height, width, density = random.randint(1, 40), random.randint(1, 40), random.random()
    rows = [[j for j in range(width) if random.random() < density] for _ in range(height)]
    order = doubly_lexical_order(rows, transpose(rows, width))
    assert (sorted(order.elements), sorted(order.sets)) == ([*range(height)], [*range(width)])
    matrix = [[j in rows[i] for j in order.sets] for i in order.elements]
    for lines in matrix, list(zip(*matrix, strict=True)):
        backwards = [line[::-1] for line in lines]
        assert backwards == sorted(backwards)


@given(any_matrices())
@settings(max_examples=400)
def test_there_is_an_order_or_a_cycle_as_the_definition_says(matrix):
    form = form_of(*matrix)
    assert isinstance(form, GreedyForm) == is_totally_balanced(*matrix)
    if isinstance(form, Cycle):
        assert_chordless(form, matrix[0])
    else:
        assert not has_gamma(form.instance.rows)


@given(balanced_matrices(most=20))
def test_paths_in_a_forest_are_ordered(matrix):
    assert not has_gamma(form_of(*matrix).instance.rows)


@pytest.mark.parametrize("length", [3, 4, 5, 50, 3001])
def test_a_long_shuffled_cycle_is_found_whole(length):
    names = Random(length).sample(range(length), length)
    rows = [sorted([names[k - 1], names[k]]) for k in range(length)]
    cycle = form_of(rows, length)
    assert len(cycle.sets) == length
    assert_chordless(cycle, rows)
