"""What covers what in the applications, against their definitions."""

from random import Random

import pytest

from partialcover_checks import InputError
from partialcover_checks.problems import (
    Line,
    Multicut,
    Path,
    PathHitting,
    Rectangle,
    RectangleStabbing,
)


def random_tree(random, size=8):
    edges = [tuple(random.sample([str(v), str(random.randrange(v))], 2)) for v in range(1, size)]
    return random.sample(edges, len(edges))


def random_paths(random, size=8):
    return [
        Path(f"p{k}", str(random.randrange(size)), str(random.randrange(size)), k) for k in range(6)
    ]


def separates(edges, cut, path):
    reached = {path.start}
    for _ in edges:
        reached |= {node for edge in edges if edge != cut and reached & set(edge) for node in edge}
    return path.end not in reached


def members(instance):
    return [set(covered) for covered in instance.covers]


@pytest.mark.parametrize("seed", range(10))
def test_an_edge_covers_the_pairs_that_it_separates(seed):
    random = Random(seed)
    edges, pairs = random_tree(random), random_paths(random)
    instance = Multicut(
        [Path(f"e{k}", *edge, 2 * k) for k, edge in enumerate(edges)], pairs
    ).instance(3)
    assert members(instance) == [
        {i for i, pair in enumerate(pairs) if separates(edges, cut, pair)} for cut in edges
    ]
    assert (instance.costs[2], instance.profits[2], instance.target) == (4, 2, 3)
    assert (instance.sets[2], instance.elements[2]) == ("e2", "p2")


@pytest.mark.parametrize("seed", range(10))
def test_a_path_hits_the_demands_that_share_an_edge(seed):
    random = Random(seed)
    edges, paths, demands = random_tree(random), random_paths(random), random_paths(random)

    def share_an_edge(one, other):
        return any(separates(edges, cut, one) and separates(edges, cut, other) for cut in edges)

    expected = [
        {i for i, demand in enumerate(demands) if share_an_edge(path, demand)} for path in paths
    ]
    assert members(PathHitting(edges, paths, demands).instance(0)) == expected


@pytest.mark.parametrize("seed", range(10))
def test_a_line_stabs_closed_rectangles(seed):
    random = Random(seed)
    lines = [Line(f"l{k}", random.randint(0, 1), random.randint(-2, 2), 1) for k in range(8)]
    sides = [[tuple(sorted(random.choices(range(-2, 3), k=2))) for _ in "xy"] for _ in range(8)]
    instance = RectangleStabbing(
        lines, [Rectangle(f"r{k}", s, 1) for k, s in enumerate(sides)]
    ).instance(0)
    expected = [
        {i for i, s in enumerate(sides) if s[line.axis][0] <= line.at <= s[line.axis][1]}
        for line in lines
    ]
    assert members(instance) == expected


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        (["ab", "bc", "cd", "db"], "the cycle 'c' - 'b' - 'd' - 'c'"),
        (["ab", "ba"], "the cycle 'a' - 'b' - 'a'"),
        (["ab", "bb"], "the cycle 'b' - 'b'"),
        (["ab", "cd"], "no path joins 'a' to 'c'"),
        (["ab"], "'p' ends at 'z', which is not a node"),
    ],
)
def test_a_graph_that_is_not_a_tree_is_refused(edges, message):
    with pytest.raises(InputError, match=message):
        PathHitting(edges, [Path("p", "a", "z", 1)], []).instance(0)


def test_a_rectangle_may_not_run_backwards():
    with pytest.raises(InputError, match=r"'r': the side \[2, 1\] runs backwards"):
        RectangleStabbing([], [Rectangle("r", ((0, 0), (2, 1)), 1)]).instance(0)
