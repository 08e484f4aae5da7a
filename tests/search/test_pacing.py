"""A time limit on a large matrix. The clock here moves only when a test moves it."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import partialcover as pc
from partialcover.basics import control
from partialcover.basics.control import Control
from partialcover.generate.families import generate
from partialcover.problems.positions import to_reference
from partialcover.search import certify, form, plan, timekeeping, tuning
from partialcover.search.proofs.relaxation import Relaxation
from partialcover.search.proofs.spreading import Proof
from partialcover.search.proofs.tree import BranchTree
from partialcover.search.timekeeping import Timekeeper
from partialcover_checks import Dual
from partialcover_reference import Cycle, greedy_form, kolen
from support.gadgets import unit_cover


class Clock:
    now = 0.0

    def taking(self, seconds, function):
        def slowly(*arguments):
            self.now += seconds
            return function(*arguments)

        return slowly


@pytest.fixture
def clock(monkeypatch):
    """Every matrix is large, and a pass over it takes a second."""
    clock = Clock()
    for module in control, timekeeping, certify:
        monkeypatch.setattr(module, "monotonic", lambda: clock.now)
    monkeypatch.setattr(tuning, "SMALL_ENTRIES", 0)
    monkeypatch.setattr(certify, "to_reference", clock.taking(1, to_reference))
    return clock


def test_each_step_is_begun_only_if_there_is_time_for_it(clock, monkeypatch):
    monkeypatch.setattr(tuning, "SIMPLEX_ROWS", 0)
    instance = generate("general", 600)
    none, brief, ample = (pc.solve(instance, time_limit=limit) for limit in (0, 15, 1000))
    assert 0 == none.lower_bound < brief.lower_bound < ample.lower_bound
    assert none.cost > brief.cost >= ample.cost
    assert ["cycle" in result.checks for result in (none, brief, ample)] == [False, True, True]


@pytest.mark.parametrize("target", [0, "50%", "reachable"])
def test_a_greedy_cover_that_runs_late_is_finished_as_it_stands(target, clock, monkeypatch):
    instance = generate("general", 2000)
    ample, hasty = (pc.solve(instance, target=target, time_limit=limit) for limit in (15, 0))
    monkeypatch.setattr(tuning, "GREEDY_PASSES", -1)
    late = pc.solve(instance, target=target, time_limit=0)
    assert ample.cost < min(late.cost, hasty.cost) or hasty.cost == late.cost == target == 0


def test_a_small_matrix_gets_its_first_steps_however_slow_the_machine(clock, monkeypatch):
    monkeypatch.setattr(tuning, "SMALL_ENTRIES", 10**6)
    result = pc.solve(generate("general", 600), time_limit=0)
    assert result.cost < Fraction(11, 10) * result.lower_bound


@pytest.mark.parametrize("terms", [{}, {"target": 0, "budget": 300}])
@pytest.mark.parametrize(("seconds", "is_ordered"), [(400, True), (600, False)])
def test_an_ordering_that_outlasts_its_share_is_given_up(
    terms, seconds, is_ordered, clock, monkeypatch
):
    instance = replace(generate("tree", 300), **terms)
    monkeypatch.setattr(form, "greedy_form", clock.taking(seconds, greedy_form))
    result = pc.solve(instance, time_limit=1000)
    assert ("order" in result.checks, "cycle" in result.checks) == (is_ordered, False)
    assert result.upper_bound if terms else result.lower_bound


@pytest.mark.parametrize(("seconds", "is_finished"), [(1, True), (400, False)])
def test_the_search_for_the_threshold_stops_between_two_probes(
    seconds, is_finished, clock, monkeypatch
):
    monkeypatch.setattr("partialcover_reference.threshold.kolen", clock.taking(seconds, kolen))
    result = pc.solve(generate("tree", 300), time_limit=1000)
    assert ("lp_covers" in result.checks) == is_finished
    assert clock.now < 1250


def test_a_slow_reading_leaves_the_first_search_half_of_the_limit(clock):
    watch = Control(100)
    for left in 50, 0:
        clock.now += 500
        watch.start_search(tuning.SEARCH_TIME_SHARE, tuning.GRACE_SECONDS)
        assert watch.seconds_left == left


def test_the_time_to_end_is_kept_back(clock, monkeypatch):
    seen, follow = [], plan.follow
    monkeypatch.setattr(
        plan, "follow", lambda steps, s: seen.append(s.control.seconds_left) or follow(steps, s)
    )
    pc.solve(generate("general", 100), time_limit=100)
    assert seen[0] == pytest.approx(100 - 1 - tuning.ENDING_PASSES)


@pytest.mark.parametrize(("really", "splits"), [(None, 9), (10, 9), (0.5, 193)])
def test_a_leaf_is_guessed_to_be_slow_to_check_until_it_is_timed(really, splits, clock):
    def rehearse(proof):
        clock.now += really * (len(proof.nodes) // 2)

    keeper = Timekeeper(Control(100), really and rehearse, per_split=10)
    leaf = Relaxation(Dual(0, {}), Fraction(0), {}, [])
    tree = BranchTree(leaf, Fraction(1))
    while keeper.allows_a_split(tree, lambda: Proof(leaf.dual)):
        tree.split(tree.splits, leaf, leaf)
    assert tree.splits == pytest.approx(splits, abs=5 if really == 0.5 else 0)


def test_a_larger_corner_is_tried_if_the_first_is_a_forest(monkeypatch):
    ordered, random = [], Random(0)
    monkeypatch.setattr(form, "greedy_form", lambda m: ordered.append(m.ones) or greedy_form(m))
    monkeypatch.setattr(tuning, "CORNER_ONES", 10)
    model = to_reference(unit_cover([random.sample(range(3000), 2) for _ in range(9000)]))
    assert isinstance(form.form_of(model), Cycle)
    assert len(ordered) > 1
    assert max(ordered) < model.ones / 20
