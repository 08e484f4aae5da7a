"""What stands in for the whole ordering and the exact LP on a large general matrix."""

from fractions import Fraction

import pytest

import partialcover as pc
from partialcover.generate.families import generate
from partialcover.problems.model import model_of
from partialcover.search import form, tuning
from partialcover.search.floats.model import FloatModel
from partialcover_reference import GreedyForm, greedy_form
from support.oracles import lp_value


@pytest.mark.parametrize("family", ["general", "multicut", "plane", "rectangle-stabbing"])
def test_the_estimate_is_near_the_lp_and_highs_is_not_run(family, monkeypatch):
    instance = generate(family, 300)
    lp = Fraction(lp_value(model_of(instance)))
    exact, budgeted = pc.solve(instance), pc.solve(instance, budget=sum(instance.costs) // 20)
    monkeypatch.setattr(tuning, "SIMPLEX_ROWS", 0)
    monkeypatch.setattr(tuning, "CORE_SETS", 0)
    monkeypatch.setattr("highspy.Highs", None)
    result = pc.solve(instance)
    assert 0.99 <= result.lp_bound / lp <= 1 + 1e-9
    assert result.certificate.ratio == exact.certificate.ratio > 1
    assert "lp_covers" not in result.checks
    within = pc.solve(instance, budget=budgeted.instance.budget)
    assert budgeted.upper_bound <= within.upper_bound <= 1.01 * budgeted.upper_bound


@pytest.mark.parametrize("target", ["80%", "100%"])
def test_a_few_splits_on_a_core_narrow_the_gap_of_a_small_cover(target, monkeypatch):
    monkeypatch.setattr(tuning, "SIMPLEX_ROWS", 0)
    instances, gains = [generate("multicut", 40, seed) for seed in range(8)], []
    narrowed = [pc.solve(instance, target=target) for instance in instances]
    monkeypatch.setattr(tuning, "NARROW_GAP", 100)
    for instance, result in zip(instances, narrowed, strict=True):
        assert result.lower_bound <= pc.solve(instance, target=target, exact=True).cost
        gains.append(result.lower_bound - pc.solve(instance, target=target).lower_bound)
    assert min(gains) >= 0
    assert max(gains) > 0 or target == "100%"


def test_the_lp_is_solved_after_an_estimate_that_is_far_from_it(monkeypatch):
    instance, runs, run = generate("general", 100), [], FloatModel.run
    monkeypatch.setattr(FloatModel, "run", lambda self: runs.append(self) or run(self))
    for name, value in {"SIMPLEX_ROWS": 0, "RESTART_STEPS": 1, "MOST_ESTIMATE_STEPS": 9}.items():
        monkeypatch.setattr(tuning, name, value)
    assert float(pc.solve(instance, ratio=99).lp_bound) == pytest.approx(
        lp_value(model_of(instance))
    )
    assert runs


@pytest.mark.parametrize(("family", "size"), [("general", 25_500), ("multicut", 8000)])
def test_just_past_the_real_size_a_corner_gives_the_cycle(family, size, monkeypatch):
    ordered = []
    monkeypatch.setattr(form, "greedy_form", lambda m: ordered.append(m.ones) or greedy_form(m))
    instance = generate(family, size)
    result = pc.solve(instance)
    assert "cycle" in result.checks
    assert result.cost <= 1.025 * result.lower_bound
    assert max(ordered) < 2 * tuning.CORNER_ONES


def test_a_corner_with_no_cycle_leaves_the_whole_ordering(monkeypatch):
    monkeypatch.setattr(tuning, "CORNER_ONES", 10)
    assert isinstance(form.form_of(model_of(generate("tree", 100))), GreedyForm)
