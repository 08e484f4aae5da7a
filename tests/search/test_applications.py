from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings

import partialcover as pc
from partialcover.basics.control import Control
from partialcover.basics.own_thread import on_own_thread
from partialcover.generate.families import generate
from partialcover.problems.positions import to_reference
from partialcover.problems.separations import separation_of
from partialcover.search.covers import mip
from partialcover.search.floats.cover_lp import CoverLp
from partialcover.testing import instances
from partialcover_reference.separable import Separation, round_separable
from support.oracles import optimum, theorem_bound

RATIOS = {"multicut": Fraction(21, 10), "path-hitting": Fraction(41, 10), "rectangle-stabbing": 2}


@pytest.mark.parametrize("problem", RATIOS)
def test_the_paper_s_ratio_is_certified_and_true(problem):
    @given(instances(problem, max_sets=9))
    @settings(max_examples=100)
    def holds(instance):
        result, best = pc.solve(instance), optimum(instance)
        if best is None:
            assert result.status == "infeasible"
        else:
            assert result.certificate.ratio == RATIOS[problem]
            assert result.cost <= RATIOS[problem] * best
            assert (
                pc.solve(instance, ratio=int(RATIOS[problem])).cost <= int(RATIOS[problem]) * best
            )
            assert pc.solve(instance, exact=True).cost == best

    holds()


@pytest.mark.parametrize("family", [*RATIOS, "general"])
@pytest.mark.parametrize("seed", range(8))
def test_the_reduction_alone_meets_its_bound(family, seed):
    """With no branching and no local search to hide a mistake."""
    instance = generate(family, 60, seed)
    model = to_reference(instance)
    model = model.select(
        range(60), range(30), model.reachable_profit * Random(seed).randint(1, 9) / 10
    )
    floats = CoverLp(model, frozenset([0]), Control(), [])
    assert on_own_thread(floats.run, Control())
    x = {j: Fraction(value) for j, value in floats.used_sets().items()}
    separation = separation_of(instance, model)
    cover = round_separable(model, separation, frozenset(), x)
    lp = sum(model.costs[j] * value for j, value in x.items())
    assert model.profit(cover) >= model.target
    assert model.cost(cover) <= theorem_bound(separation.rho * lp, max(model.costs[j] for j in x))


def test_one_valuable_pair_makes_the_search_guess_sets():
    """The LP buys a hundredth of an edge, so only branching can certify the ratio."""
    instance = generate("multicut", 30, seed=1)
    result = pc.solve(instance, target="1/100")
    assert result.cost > RATIOS["multicut"] * result.lp_bound
    assert result.certificate.ratio == RATIOS["multicut"]


@pytest.mark.parametrize("seed", range(3))
def test_a_wrong_reduction_cannot_certify_itself(seed, monkeypatch):
    """It says that every edge separates every pair, so its rounding falls short of the target."""
    instance, asked = generate("multicut", 20, seed), []
    edges = range(len(instance.sets))
    wrong = Separation(1, edges, lambda pair: asked.append(pair) or [edges])
    monkeypatch.setattr("partialcover.search.certify.separation_of", lambda *_: wrong)
    result, best = pc.solve(instance), optimum(instance)
    assert asked
    assert result.profit >= instance.target
    assert result.certificate.ratio == RATIOS["multicut"]
    assert result.lower_bound <= best <= result.cost <= RATIOS["multicut"] * best


@pytest.mark.parametrize("family", ["local-multicut", "local-path-hitting", "rectangle-stabbing"])
def test_covers_grow_with_the_instance(family):
    small, large = (pc.solve(generate(family, size), time_limit=0) for size in (100, 600))
    assert large.certificate.ratio == RATIOS[family.removeprefix("local-")]
    assert large.lower_bound > 3 * small.cost > 0


def test_highs_proposes_the_cover_that_a_local_search_misses(monkeypatch):
    costs, near_lp = [], mip.near_lp
    monkeypatch.setattr(mip, "near_lp", lambda s: costs.extend([s.value, near_lp(s) or s.value]))
    result = pc.solve(generate("local-multicut", 3000, 1225), exact=True)
    assert (result.status, result.cost) == ("optimal", 7884)
    before, after = costs
    assert before > after == 7884
