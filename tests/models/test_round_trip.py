"""All that `convert` writes reads back as the same problem, but for its ids."""

import json
import random
from fractions import Fraction

import pytest

import partialcover as pc
from partialcover.export.mip_files import lp, mps
from partialcover.generate.families import generate
from partialcover.problems.kind import amount_of, kind_of
from partialcover_checks.instance import with_multiplier

pytestmark = [
    pytest.mark.filterwarnings("ignore::partialcover.InputWarning"),
    pytest.mark.parametrize("written", [lp, mps]),
]


def but_for_ids(instance):
    numbers = instance.costs, instance.profits, kind_of(instance), amount_of(instance)
    return numbers, list(map(sorted, instance.covers)), instance.taken, instance.dropped


def seeded_instance(rng, numbers):
    """Its sets are intervals, so that prize-collecting can be solved on it."""
    n, m = rng.randint(1, 4), rng.randint(1, 4)
    sets = {j: range(rng.randint(0, m), rng.randint(0, m)) for j in range(n)}
    costs, profits = ({k: rng.choice(numbers) for k in range(size)} for size in (n, m))
    fixed = {j: rng.randrange(8) for j in sets}
    lists = {
        key: [j for j in sets if fixed[j] == k] for k, key in enumerate(["include", "exclude"])
    }
    share = Fraction(rng.choice([0, 1, 2, 3, 4, 4, 5]), 4)
    terms = rng.choice(
        [{"target": share * sum(profits.values())}, {"budget": min(share, 1) * sum(costs.values())}]
    )
    instance = pc.from_sets(sets, costs=costs, profits=profits, **terms, **lists)
    return with_multiplier(instance, share + 1) if rng.random() < 0.2 else instance


def test_seeded_instances(written, write):
    for seed in range(400):
        instance = seeded_instance(random.Random(seed), [0, 1, 1, 2, 3, Fraction(5, 2)])
        read = pc.read(write("model", written(instance)))
        if any(instance.costs) and any(instance.profits):
            assert but_for_ids(read) == but_for_ids(instance), seed
        else:  # With nothing to pay or to gain, a target and a budget may be one model.
            result = pc.solve(instance, exact=True)
            value = None if result.status == "infeasible" else result.value
            sign = -1 if instance.budget is not None and written is mps else 1
            assert pc.objective_value(pc.solve(read, exact=True)) == (value and sign * value), seed


@pytest.mark.parametrize("family", ["multicut", "rectangle-stabbing", "prize-collecting", "plane"])
def test_every_problem(written, write, family):
    instance = generate(family, 40)
    assert but_for_ids(pc.read(write("model", written(instance)))) == but_for_ids(instance)


@pytest.mark.parametrize("terms", [{}, {"budget": 0}, {"target": 1}])
def test_an_instance_with_nothing_in_it(written, write, terms):
    instance = pc.from_sets({}, **terms)
    assert pc.solve(pc.read(write("model", written(instance)))).status == pc.solve(instance).status


def test_numbers_that_have_no_decimal_come_back_scaled(written, write):
    profits = {"x": Fraction(1, 3), "y": Fraction(1, 7)}
    instance = pc.from_sets({"a": ["x"], "b": ["y"]}, profits=profits, target=Fraction(1, 3))
    document = json.loads(pc.to_json(pc.read(write("model", written(instance)))))
    assert ([element["profit"] for element in document["elements"]], document["target"]) == (
        [7, 3],
        7,
    )
