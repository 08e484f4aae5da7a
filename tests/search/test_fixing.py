"""Reduced-cost fixing: when it is used, and that its proofs hold."""

from dataclasses import replace
from fractions import Fraction
from math import inf
from random import Random

import pytest

import partialcover as pc
from partialcover.generate.shapes import named
from partialcover.search import plan, tuning
from partialcover.search.bounds import fixing
from partialcover.search.covers import diving, local_search
from partialcover_reference import Instance
from support.oracles import optimum


@pytest.fixture(autouse=True)
def _fixing_at_once(monkeypatch):
    moved = {"FEW_SETS": 0, "FIXING_GAP": inf, "FIXING_STEPS": 99}
    for name, value in (moved | {"SPLITS_BEFORE_FIXING": 0}).items():
        monkeypatch.setattr(tuning, name, value)


def knapsack_like(seed):
    """It has a triangle, so it is not totally balanced, and twins. Some have costs in halves."""
    random = Random(seed)
    rows = [[0, 1], [1, 2], [0, 2], [0, 2]]
    rows += (sorted(random.sample(range(11), random.randint(1, 3))) for _ in range(16))
    costs = [Fraction(random.randint(3, 15), 1 + seed % 2) for _ in range(11)]
    profits = [Fraction(random.randint(1, 30), 1 + seed % 3) for _ in rows]
    return named(Instance(rows, costs, profits, sum(profits) * Fraction(random.randint(5, 9), 10)))


@pytest.mark.parametrize("from_greedy", [False, True])
def test_its_optimum_is_that_of_brute_force(from_greedy, monkeypatch):
    """From the greedy cover alone, its own tree must also find the better ones."""
    for module, step in [(diving, "run"), (local_search, "run")] * from_greedy:
        monkeypatch.setattr(module, step, lambda *_, **__: None)
    steps = plan.general_target()
    last = next(k for k, step in enumerate(steps) if step.run is fixing.run)
    monkeypatch.setattr(plan, "general_target", lambda: steps[: last + 1])
    climbed = []
    for seed in range(8):
        result = pc.solve(instance := knapsack_like(seed), exact=True)
        assert (result.status, result.cost) == ("optimal", optimum(instance))
        climbed.append(sum(step.terms is None for step in result.certificate.proof or ()))
    assert max(climbed) > 2


def test_its_certificate_is_of_format_4_and_is_read_back(tmp_path):
    result = pc.solve(instance := knapsack_like(0), exact=True)
    (file := tmp_path / "proof.json").write_text(text := pc.to_json(result))
    assert "partialcover-certificate/4" in text
    assert pc.check(instance, file).status == "optimal"


def test_a_wider_gap_and_fixed_sets_keep_the_older_formats(monkeypatch):
    instance = knapsack_like(0)
    results = [pc.solve(replace(instance, exclude=instance.sets[-1:]), exact=True)]
    monkeypatch.setattr(tuning, "FIXING_STEPS", 0)
    results.append(pc.solve(instance, exact=True))
    for result in results:
        assert (result.status, result.certificate.proof) == ("optimal", None)
        assert result.certificate.branch_tree
