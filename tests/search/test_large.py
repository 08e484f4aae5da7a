"""What stands in for the whole ordering and the exact LP on a large general matrix."""

from fractions import Fraction
from random import Random

import pytest

import partialcover as pc
import partialcover_reference as reference
from partialcover.basics.control import Control
from partialcover.generate.families import generate
from partialcover.problems.positions import to_reference
from partialcover.search import form, tuning
from partialcover.search.bounds import core_branching, first_order
from partialcover.search.floats.cover_lp import CoverLp
from partialcover.search.floats.scaled_cover import ScaledCover
from partialcover.search.proofs.relaxation import Relaxation
from partialcover.search.sizes import is_beyond_simplex
from partialcover.search.state import Setting, TargetSearch
from partialcover.search.timekeeping import Timekeeper
from partialcover.solving import solve_checked
from partialcover_checks import Dual
from partialcover_reference import GreedyForm, greedy_form
from support.gadgets import unit_cover
from support.oracles import lp_value


@pytest.mark.parametrize("family", ["general", "multicut", "plane", "rectangle-stabbing"])
def test_the_estimate_is_near_the_lp_and_highs_is_not_run(family, monkeypatch):
    instance = generate(family, 300)
    lp = Fraction(lp_value(to_reference(instance)))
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
    monkeypatch.setattr(tuning, "CORE_SHRINKAGE", 1)
    instances, gains = [generate("general", 40, seed) for seed in range(8)], []
    narrowed = [pc.solve(instance, target=target) for instance in instances]
    monkeypatch.setattr(tuning, "NARROW_GAP", 100)
    for instance, result in zip(instances, narrowed, strict=True):
        assert result.lower_bound <= pc.solve(instance, target=target, exact=True).cost
        gains.append(result.lower_bound - pc.solve(instance, target=target).lower_bound)
    assert min(gains) >= 0
    assert sum(gain > 0 for gain in gains) >= 3


def scattered(elements, sets, each):
    random = Random(0)
    return unit_cover([random.sample(range(sets), each) for _ in range(elements)])


@pytest.mark.parametrize("is_dense", [False, True])
def test_a_dense_matrix_of_few_rows_gets_the_estimate_too(is_dense, monkeypatch):
    monkeypatch.setattr(tuning, "SIMPLEX_WORK", 60 * 60 * 8 - is_dense)
    solve_checked(scattered(60, 40, 8), control := Control())
    assert ("estimating the LP" in dict(control.phases)) == is_dense
    assert not is_beyond_simplex(to_reference(scattered(60, 400, 20)))


@pytest.mark.parametrize("shrinkage", [1, tuning.CORE_SHRINKAGE])
def test_a_core_that_merges_few_elements_is_not_solved(shrinkage, monkeypatch):
    runs, run = [], CoverLp.run
    monkeypatch.setattr(CoverLp, "run", lambda self: runs.append(self) or run(self))
    for name, value in {"SIMPLEX_ROWS": 0, "SEARCH_PASSES": 5, "BRIEF_SPLITS": 1}.items():
        monkeypatch.setattr(tuning, name, value)
    monkeypatch.setattr(tuning, "CORE_SHRINKAGE", shrinkage)
    pc.solve(scattered(100, 40, 8), target="95%")
    assert bool(runs) == (shrinkage == 1)


@pytest.mark.parametrize(("rise", "splits"), [("1/100", 1), ("1/3", tuning.NARROWING_SPLITS)])
def test_narrowing_stops_once_its_splits_would_not_raise_the_bound(rise, splits, monkeypatch):
    cases = []

    def relax(self, taken, dropped, known, enough):
        cases.append(depth := len(taken | dropped))
        free = min(set(range(40)) - taken - dropped)
        return Relaxation(Dual(0, {}), Fraction(7, 2) + depth * Fraction(rise), {free: 0.5}, [])

    monkeypatch.setattr(core_branching._CoreRelaxer, "relax", relax)
    setting = Setting(control := Control(), Timekeeper(control))
    search = TargetSearch(to_reference(scattered(100, 40, 4)), None, setting)
    search.adopt(Relaxation(Dual(0, {}), Fraction(7, 2), {}, [frozenset()]))
    core_branching.run(search)
    assert len(cases) == 1 + 2 * splits


@pytest.mark.parametrize(("cost", "is_settled"), [(1, True), (1000, False)])
def test_the_estimate_may_stop_once_it_is_within_a_step_of_the_costs(cost, is_settled):
    model = reference.Instance([[0, 1]], [cost, cost + 1], [1], 1)
    program = ScaledCover(model, frozenset({0}))
    assert first_order._round_alike(program, 8.4, 8.45) == is_settled


def test_the_lp_is_solved_after_an_estimate_that_is_far_from_it(monkeypatch):
    instance, runs, run = generate("general", 100), [], CoverLp.run
    monkeypatch.setattr(CoverLp, "run", lambda self: runs.append(self) or run(self))
    for name, value in {"SIMPLEX_ROWS": 0, "RESTART_STEPS": 1, "MOST_ESTIMATE_STEPS": 9}.items():
        monkeypatch.setattr(tuning, name, value)
    assert float(pc.solve(instance, ratio=99).lp_bound) == pytest.approx(
        lp_value(to_reference(instance))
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
    assert isinstance(form.form_of(to_reference(generate("tree", 100))), GreedyForm)
