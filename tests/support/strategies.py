"""Small instances for the reference, drawn without the product's generators."""

from fractions import Fraction

from hypothesis import strategies as st

from partialcover_checks.instance import with_terms
from partialcover_reference import Instance
from partialcover_reference.instance import transpose

SMALL = st.integers(0, 6)
ANY_NUMBERS = st.sampled_from(
    [
        SMALL,
        st.integers(0, 1),
        st.fractions(0, 5, max_denominator=7),
        SMALL.map(lambda k: 10**40 + k),
        st.integers(0, 10**40),
    ]
)


@st.composite
def any_matrices(draw, most=7):
    width = draw(st.integers(0, most))
    row = st.sets(st.integers(0, width - 1), max_size=3).map(sorted) if width else st.just([])
    return draw(st.lists(row, max_size=most + 2)), width


@st.composite
def balanced_matrices(draw, most=8):
    """Paths down a forest or their transpose, shuffled, with empty and repeated lines."""
    width = draw(st.integers(0, most))
    parents = [draw(st.integers(-1, v - 1)) for v in range(width)]
    names, rows = draw(st.permutations(range(width))), []
    for _ in range(draw(st.integers(0, most))):
        node, row = draw(st.integers(-1, width - 1)), []
        for _ in range(draw(st.integers(1, 4))):
            if node >= 0:
                row.append(names[node])
                node = parents[node]
        rows.append(sorted(row))
    return (transpose(rows, width), len(rows)) if draw(st.booleans()) else (rows, width)


@st.composite
def models(draw, matrices=None, numbers=ANY_NUMBERS):
    """The target can be reached."""
    rows, width = draw(balanced_matrices() if matrices is None else matrices)
    costs = draw(st.lists(draw(numbers), min_size=width, max_size=width))
    profits = draw(st.lists(draw(numbers), min_size=len(rows), max_size=len(rows)))
    share = Fraction(draw(st.integers(0, 12)), 12)
    return Instance(rows, costs, profits, share * Instance(rows, costs, profits).reachable_profit)


@st.composite
def with_fixed_sets(draw, instances):
    instance = draw(instances)
    roles = {name: draw(st.sampled_from("....+-")) for name in instance.sets}
    include, exclude = ([name for name in roles if roles[name] == role] for role in "+-")
    return with_terms(instance, include=include, exclude=exclude)


@st.composite
def with_a_budget(draw, instances):
    """It is 0, or just what some sets cost, or a hair less, or a share of what they all cost."""
    instance = draw(instances)
    some = sum(cost for cost in instance.costs if draw(st.booleans()))
    share = Fraction(draw(st.integers(0, 12)), 12) * sum(instance.costs)
    budget = draw(st.sampled_from([some, some, share, share, max(some - Fraction(1, 10**9), 0), 0]))
    return with_terms(instance, target=0, budget=budget)
