"""The parts of the search on general matrices: cuts, the core of sets, local search, and time."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

import partialcover as pc
from partialcover.basics.control import Control
from partialcover.basics.own_thread import on_own_thread
from partialcover.generate.families import generate
from partialcover.generate.shapes import named
from partialcover.problems.positions import to_reference, with_ids
from partialcover.search import tuning
from partialcover.search.bounds.zero_half import ParityRow, deepest_sums
from partialcover.search.covers import local_search, walk
from partialcover.search.covers.draft import WorkingCover
from partialcover.search.floats.cover_lp import CoverLp
from partialcover.search.proofs.cuts import half_sum
from partialcover.search.proofs.repair import repaired_dual
from partialcover.search.proofs.spreading import Proof, claims_of_proof
from partialcover.search.proofs.twins import Twins
from partialcover.search.state import Setting, TargetSearch
from partialcover.search.timekeeping import Timekeeper
from partialcover_checks import Certificate, Cut, Dual
from partialcover_reference import Instance
from support.oracles import lp_value, optimum
from support.verdicts import verify

HALF = Fraction(1, 2)
NUMBERS = [(1, 1), (0, 2), (1, 20), (10**40, 10**40 + 5), (0, 10**40)]


def greedy_cover(model):
    search = TargetSearch(model, None, Setting(Control(), Timekeeper(Control())))
    search.finish(draft := WorkingCover(model, ()))
    return frozenset(draft.chosen)


def written(model, leaf, cuts):
    claims = claims_of_proof(Proof(Dual(0, {}), [leaf], cuts), Twins.none(model))
    return claims.branch_tree, claims.cuts


def graph(random, vertices, edges, share, costs=(1, 1), profits=(1, 1)):
    rows = [sorted(random.sample(range(vertices), random.choice([2, 2, 3]))) for _ in range(edges)]
    worth = [random.randint(*profits) for _ in rows]
    return Instance(
        rows, [random.randint(*costs) for _ in range(vertices)], worth, share * sum(worth)
    )


@pytest.mark.parametrize(("target", "best"), [("100%", 100), ("90%", 85), ("68%", 52)])
def test_cuts_prove_disjoint_triangles_with_no_branching(target, best):
    result = pc.solve(generate("triangles", 150), target=target, exact=True)
    assert (result.status, result.cost) == ("optimal", best)
    assert len(result.certificate.branch_tree) == 1


def test_a_small_instance_is_proved_without_cuts():
    result = pc.solve(generate("triangles", 15), exact=True)
    assert (result.status, result.certificate.cuts) == ("optimal", None)


def test_an_odd_cycle_is_found_and_an_even_one_is_not():
    def cycle(first, length):
        return [
            ParityRow([first + k, first + (k + 1) % length], True, 0.0, 2) for k in range(length)
        ]

    rows = cycle(0, 4) + cycle(4, 5)
    assert deepest_sums(rows, [0.5] * 9, 10, Random(0), Control()) == [(4, 5, 6, 7, 8)]
    assert deepest_sums(rows, [0.5] * 9, 10, Random(0), Control(0)) == []


def test_only_the_cuts_that_a_proof_rests_on_are_written():
    model, cuts = graph(Random(0), 5, 6, 1), []
    for elements, earlier in ([0], []), ([1, 2, 3], []), ([4], [0]), ([5], [1]), ([0], [3]):
        cuts.append(half_sum(model, cuts, elements, earlier))
    tree, used = written(model, Dual(1, {}, {3: 7}), cuts)
    assert tree == [Dual(1, {}, {1: 7})]
    assert used == [Cut({1: HALF, 2: HALF, 3: HALF}), Cut({5: HALF}, {0: HALF})]


@pytest.mark.parametrize("seed", range(30))
def test_any_guess_is_repaired_to_a_dual_that_the_checker_accepts(seed):
    random, cuts = Random(seed), []
    model = graph(random, 7, 12, Fraction(random.randint(7, 10), 10), (20, 40), (1, 9))
    for count in range(4):
        earlier = random.sample(range(count), count // 2)
        cuts.append(half_sum(model, cuts, random.sample(range(12), 3), earlier))
    y, u = ({k: random.randint(-2, 15) for k in range(count)} for count in (12, 4))
    dual, bound = repaired_dual(model, frozenset(), frozenset(), y, Fraction(1), u, cuts)
    instance, (tree, used) = named(model), written(model, dual, cuts)
    claims = Certificate(cover=range(7), cuts=used, branch_tree=tree, lower_bound=bound)
    assert verify(instance, with_ids(claims, instance))


@pytest.mark.parametrize("share", [1, Fraction(9, 10)])
def test_cuts_keep_the_optimum_on_any_numbers(share, monkeypatch):
    monkeypatch.setattr(tuning, "FEW_SETS", 0)
    with_cuts = 0
    for costs, profits in product(NUMBERS, repeat=2):
        instance = named(graph(Random(f"{costs}{profits}"), 10, 26, share, costs, profits))
        result = pc.solve(instance, exact=True)
        assert (result.status, result.cost) == ("optimal", optimum(instance)), (costs, profits)
        with_cuts += bool(result.certificate.cuts)
    assert with_cuts >= 5


@pytest.mark.parametrize("share", [1, Fraction(9, 10)])
def test_a_core_of_the_sets_gives_the_lp_of_them_all(share):
    random = Random(0)
    rows = [sorted(random.sample(range(400), 30)) for _ in range(40)]
    model = Instance(rows, [random.randint(1, 100) for _ in range(400)], [1] * 40, share * 40)
    floats = CoverLp(model, greedy_cover(model), Control(), [])
    assert on_own_thread(floats.run, Control())
    assert floats.value * floats.cost_unit == pytest.approx(lp_value(model))
    assert len(floats.core) < 100
    floats.restrict(frozenset(), frozenset(floats.core))
    assert on_own_thread(floats.run, Control())


@pytest.mark.parametrize("share", [1, Fraction(9, 10)])
def test_local_search_finds_the_optimum_that_greedy_misses(share):
    model = graph(Random(5), 60, 150, share, (5, 9))
    greedy, best = greedy_cover(model), pc.solve(named(model), exact=True).cost
    search = TargetSearch(model, None, Setting(control := Control(), Timekeeper(control)))
    search.offer(greedy)
    search.promising, search.local_work = range(60), 200_000
    local_search.run(search)
    assert model.profit(search.cover) >= model.target
    assert search.value == best < model.cost(greedy)


def test_annealing_stops_at_the_upper_bound_of_a_budget():
    model = graph(Random(5), 60, 150, 1)
    best = pc.solve(named(model), exact=True).cost
    assert best < len(greedy_cover(model))
    assert pc.solve(named(model), budget=best).profit == 150


def test_annealing_has_nothing_to_move_if_no_set_is_within_the_budget():
    result = pc.solve(named(graph(Random(5), 20, 50, 1, (5, 9))), budget=4, exact=True)
    assert (result.status, result.cover) == ("optimal", ())


def test_the_default_cover_of_a_plane_is_within_a_twentieth_of_the_bound():
    result = pc.solve(generate("plane", 5200))
    assert result.cost <= result.lower_bound * Fraction(21, 20)


def test_no_time_at_all_still_gives_more_than_a_greedy_cover():
    instance = generate("plane", 1000)
    result, model = pc.solve(instance, time_limit=0), to_reference(instance)
    assert result.lower_bound < result.cost < model.cost(greedy_cover(model))


def test_a_local_search_hurries_only_when_time_is_short():
    class Ticking(Control):
        def __init__(self, ticks):
            self.ticks = iter(range(ticks, -1, -1))

        seconds_left = property(lambda self: next(self.ticks))

    assert list(walk.progress(100, Ticking(200))) == [stage / 100 for stage in range(100)]
    hurried = list(walk.progress(100, Ticking(40)))
    assert len(hurried) < 40
    assert hurried[-1] > 0.9


def test_the_same_instance_gets_the_same_certificate():
    instance = named(graph(Random(1), 40, 120, Fraction(19, 20)))
    first, second = (pc.solve(instance, exact=True) for _ in range(2))
    assert first.certificate.cuts
    assert pc.to_json(first) == pc.to_json(second)
