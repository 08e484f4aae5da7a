"""Every number that picks a path is moved, so that small instances go where large ones do."""

import ast
import itertools
from fractions import Fraction
from math import inf
from random import Random

import pytest

import partialcover as pc
from partialcover.basics import control
from partialcover.basics.control import Control
from partialcover.generate.families import generate
from partialcover.report.curve import cost_curve
from partialcover.search import certify, timekeeping, tuning
from partialcover.search.floats import cover_lp, highs
from partialcover_checks import Dual
from partialcover_checks.instance import with_terms
from support import ROOT, switches
from support.gadgets import small_instance, steiner_systems, unit_cover
from support.oracles import allowed_outcomes

TUNING = {
    "FEW_SETS": 0,
    "SIMPLEX_ROWS": 0,
    "SIMPLEX_WORK": 0,
    "GRACE_SECONDS": 0,
    "SEARCH_TIME_SHARE": 0,
    "ORDER_TIME_SHARE": 1e-9,
    "SMALL_ENTRIES": 0,
    "ENDING_PASSES": 0,
    "GREEDY_PASSES": inf,
    "TWINS_PASSES": 0,
    "STEP_PASSES": 1,
    "LP_PASSES": 1,
    "REPAIR_PASSES": 0,
    "LEAF_PASSES": 0,
    "CORNER_GROWTH": 2,
    "LP_TIME_SHARE": 1e-9,
    "CORNER_ONES": 12,
    "CORNER_SHARE": 0,
    "CORNER_BREADTH": 1,
    "WIDE": 0.01,
    "BRIEF_COLD_ENTRIES": 0,
    "BRIEF_WARM_ENTRIES": 0,
    "FINE_BUDGET": 1,
    "FLOAT_STEPS": 0,
    "VISIBLE_STEPS": 1,
    "NUDGE": 0.25,
    "NOISY_GRID": 0,
    "DUAL_PARTS": (1,),
    "COMMON_DENOMINATOR": 0,
    "FEWEST_ESTIMATE_STEPS": 0,
    "MOST_ESTIMATE_STEPS": 0,
    "ESTIMATE_GAP": inf,
    "NEAR_LP": 0,
    "CHEAP_ESTIMATE_WORK": 0,
    "FINE_ESTIMATE_GAP": inf,
    "RESTART_STEPS": 1,
    "PRICE_STEPS": 1,
    "ESTIMATE_PARTS": 1,
    "NARROW_GAP": 1,
    "NARROWING_SPLITS": 99,
    "PRICING_ROUNDS": 1,
    "NEAR_ENOUGH": 100,
    "NEAR_ENOUGH_IF_LARGE": 100,
    "EXCHANGE_WORK": 1,
    "BUDGET_EXCHANGE_WORK": 1,
    "DIVE_ROUNDS": 1,
    "ROUND_EVERY": 2,
    "SEARCH_PASSES": 1,
    "SEARCH_WORK": 0,
    "LARGE_SEARCH_PASSES": 1,
    "FIRST_SEARCH_WORK": 1,
    "PACE": 0.5,
    "PROMISING_SHARE": 100,
    "CORE_SHARE": 100,
    "CORE_SETS": 0,
    "CORE_ROWS": 2,
    "CORE_SHRINKAGE": 1,
    "STAGE": 1,
    "HOT": 10,
    "COLD": 1e-9,
    "ENOUGH_TURNS": 1,
    "WINDOW": 1,
    "FLOAT_BITS": 2,
    "MIP_NODES": 0,
    "MIP_GAP": 100,
    "SPLITS_BEFORE_MIP": 0,
    "ROUNDS_BEFORE_MIP": 0,
    "CUTS_A_ROUND": 1,
    "ELEMENTS_A_CUT": 1,
    "MOST_ROUNDS": 1,
    "IDLE_ROUNDS": 1,
    "PATIENCE": 0,
    "TAIL": 1e9,
    "DENSE_CUT": 0,
    "FEW_CUT_ENTRIES": 0,
    "LARGEST_RIGHT": 2,
    "MOST_CUT_ENTRIES": 20,
    "MOST_COPIES": 1,
    "MOST_DENOMINATOR_BITS": 1,
    "EXACT_SHARES": 0,
    "LEMMA_SHARES": 2,
    "NEGLIGIBLE": 0.5,
    "HEAVIEST": 0.1,
    "ELIMINATIONS": 1,
    "NOISE": 9,
    "BLOCK_ROWS": 4,
    "PRESOLVED_SHARE": 1,
    "LONGEST_CHAIN": 0,
    "CLIQUE_SHARE": 1,
    "CLIQUE_WORK": 0,
    "CLIQUE_DEPTH": 0.6,
    "LARGEST_CLIQUE": 3,
    "CLIQUE_TIES": 1,
    "SMALL_PART": 0,
    "LARGEST_PART": 0,
    "MOST_HUBS": 0,
    "MOST_LINKS": 0,
    "MOST_PRICES": 1,
    "NEARBY_STEPS": 0,
    "KNAPSACK_STATES": 1,
    "BRIEF_SETS": 0,
    "BRIEF_SPLITS": 1,
    "PARTS_TIME_SHARE": 1e-9,
    "WEIGHT_PARTS": 10,
    "WIDE_GAP": 0,
    "FIXING_STEPS": 50,
    "FIXING_GAP": inf,
    "SPLITS_BEFORE_FIXING": 0,
    "RELIABLE": 0,
    "MOST_PROBED": 1,
    "PROBE_MISSES": 1,
    "PROBE_STEPS": 0,
    "FLOAT_SIGHT": 0,
    "BLIND_SPLITS": 200,
    "REHEARSE_AFTER": (0.01,),
    "REHEARSED_SHARE": 1,
}
MOVED = {
    **{f"partialcover.search.tuning.{name}": value for name, value in TUNING.items()},
    **{f"partialcover_checks.{name}": value for name, value in switches.SWITCHES.items()},
    "partialcover.search.assistant._ONES_TO_FORK_AT": range(10**9),
    "partialcover.search.bounds.parts.lemma.CUT_LIMIT": 100,
    "partialcover.report.curve._ALWAYS_EXACT": 0,
}
LIMITS = {
    "partialcover_checks.exact.CERTIFICATE_DIGITS",
    "partialcover_checks.exact.INSTANCE_DIGITS",
    "partialcover_checks.instance.MAX_PAIRS",
    "partialcover_checks.feasibility._VALUES_SHOWN",
    "partialcover_checks.kernel._SPLITS_SHOWN",
    "partialcover_checks.tolerance.TOLERANCE",
    "partialcover.search.assistant._RATIO_GRID",
    "partialcover.search.restate.CUT_LIMIT",
    "partialcover.search.rows.relaxer.INFINITE",
    "partialcover.search.recognise.presolve._LIMITS_TRIED",  # `test_any_rows.py` moves it.
    "partialcover_checks.problems._EPSILON",
    "partialcover.search.restate.MAX_CUT_ENTRIES",
    "partialcover.basics.own_thread._GLANCE_SECONDS",
    "partialcover.search.floats.highs.LARGEST",
    "partialcover.search.proofs.spreading._HALF",
}
"""Numbers that pick no path, and limits on the input that are tested at their real size."""

GATES = {
    "CHEAP_ESTIMATE_WORK": 0.8,
    "SEARCH_PASSES": 0.5,
    "WIDE_GAP": 0.7,
    "FEW_SETS": 0.9,
    "MIP_GAP": 0.3,
    "SPLITS_BEFORE_MIP": 0.5,
    "SPLITS_BEFORE_FIXING": 0.7,
    "SMALL_PART": 0.5,
    "SIMPLEX_ROWS": 0.3,
    "CORNER_SHARE": 0.5,
    "CORE_SHRINKAGE": 0.9,
}
"""How often these are moved as well. They open the way to the others, or save time."""


def watched_modules():
    for pattern in "search/**/*.py", "solving.py", "basics/second_core.py", "basics/own_thread.py":
        yield from ((path, ROOT) for path in (ROOT / "partialcover").glob(pattern))
    yield from ((path, ROOT / "checks") for path in (ROOT / "checks").rglob("*.py"))


def is_numeric(node):
    """Made of numbers alone, as 10**6 or Fraction(1, 2) or range(5, 9) is."""
    parts = list(ast.walk(node))
    names = {part.id for part in parts if isinstance(part, ast.Name)}
    kinds = {type(part.value) for part in parts if isinstance(part, ast.Constant)}
    return names <= {"Fraction", "range"} and set() < kinds <= {int, float}


def test_every_constant_is_moved_and_none_hides_in_a_comparison():
    constants, hidden = set(), []
    for path, root in watched_modules():
        module, tree = (
            ".".join(path.relative_to(root).with_suffix("").parts),
            path.read_text("utf-8"),
        )
        for node in ast.walk(ast.parse(tree)):
            if (
                isinstance(node, ast.Assign | ast.AnnAssign)
                and node.value
                and is_numeric(node.value)
            ):
                names = [name.id for name in ast.walk(node) if isinstance(name, ast.Name)]
                constants |= {f"{module}.{name}" for name in names if name.isupper()}
            elif isinstance(node, ast.Compare):
                sides = filter(is_numeric, [node.left, *node.comparators])
                values = (eval(ast.unparse(side)) for side in sides)
                if any(isinstance(value, int | float | Fraction) and value > 3 for value in values):
                    hidden.append(f"{module}: {ast.unparse(node)}")
    of_rows = {f"partialcover.search.rows.tuning.{name}" for name in switches.ROW_SWITCHES}
    assert constants - LIMITS - MOVED.keys() == of_rows
    assert constants >= LIMITS
    assert hidden == []


def move(monkeypatch, random, *names):
    for name, value in MOVED.items():
        if name in names or random.random() < GATES.get(name.rpartition(".")[2], 0.1):
            monkeypatch.setattr(name, value)


class Truth:
    def __init__(self, instance):
        self.instance, self.outcomes = instance, set(allowed_outcomes(instance))
        self.best = self.cheapest(instance.target)
        if instance.budget is not None:
            within = (profit for cost, profit in self.outcomes if cost <= instance.budget)
            self.best = max(within, default=None)

    def cheapest(self, target):
        return min((cost for cost, profit in self.outcomes if profit >= target), default=None)

    def value_of(self, result):
        return result.cost if self.instance.budget is None else result.profit

    def ratio_of(self, result):
        """The one that is proved. The optimum must lie between the value and the bound."""
        low, high = result.lower_bound, result.cost
        if self.instance.budget is not None:
            low, high = result.profit, result.upper_bound
        assert low <= self.best <= high
        return 1 if low == high else high / low if low else inf


def agrees_with_brute_force(instance, random):
    truth, default = Truth(instance), pc.solve(instance)
    if truth.best is None:
        assert default.status == "infeasible"
        return
    assert truth.ratio_of(default) >= 1
    best = pc.solve(instance, exact=True)
    assert truth.ratio_of(best) == 1
    assert truth.ratio_of(pc.solve(instance, ratio="1.1")) <= Fraction(11, 10)
    spare = [name for name in instance.sets if name not in {*best.cover, *instance.exclude}]
    other = [*best.cover, *spare[:1]] if instance.budget is None else list(instance.include)
    for cover in best.cover, other:
        verdict = pc.check(instance, cover, require="optimal")
        is_optimal = truth.value_of(pc.check(instance, cover)) == truth.best
        assert isinstance(verdict, pc.Verified if is_optimal else pc.Rejected)
    if random.random() < 0.15:
        curve = cost_curve(with_terms(instance, budget=None), 20, False, Control())
        for point in curve.tenths + curve.breakpoints:
            assert point.bound <= truth.cheapest(point.coverage) <= point.cost


@pytest.mark.parametrize("name", MOVED)
def test_the_other_side_of_a_switch_agrees_with_brute_force(name, monkeypatch, seeds):
    for seed in range(2 * seeds):
        with monkeypatch.context() as moved:
            move(moved, random := Random(f"{name} {seed}"), name)
            agrees_with_brute_force(small_instance(random), random)


@pytest.mark.parametrize("batch", range(4))
def test_the_shipped_side_of_every_switch_agrees_with_brute_force(batch, seeds):
    for seed in range(5 * seeds):
        agrees_with_brute_force(small_instance(random := Random(f"{batch} {seed}")), random)


@pytest.mark.parametrize("batch", range(6))
def test_highs_may_fail_at_any_moment(batch, monkeypatch, seeds):
    for seed in range(5 * seeds):
        with monkeypatch.context() as moved:
            move(moved, random := Random(f"failing {batch} {seed}"))
            rate = random.choice([0.1, 0.5, 1])

            def is_optimal(solver, random=random, rate=rate, really=highs.is_optimal):
                return random.random() >= rate and really(solver)

            for module in highs, cover_lp:
                moved.setattr(module, "is_optimal", is_optimal)
            moved.setattr(tuning, "BLIND_SPLITS", inf)
            truth = Truth(instance := small_instance(random))
            if truth.best is not None:
                assert truth.ratio_of(pc.solve(instance, exact=True)) == 1


def test_a_part_whose_duals_prove_nothing_is_left_to_the_whole_search(monkeypatch):
    monkeypatch.setattr(tuning, "FEW_SETS", 5)
    monkeypatch.setattr(tuning, "SMALL_PART", 0)
    monkeypatch.setattr(tuning, "WIDE_GAP", 0)
    monkeypatch.setattr(
        "partialcover.search.bounds.lp_relaxer.exact_dual",
        lambda floats, *_: (Dual(0, {}), floats.instance.cost(floats.taken)),
    )
    result = pc.solve(generate("triangles", 6), exact=True)
    assert (result.status, result.cost) == ("optimal", 4)


def test_a_search_that_floats_cannot_guide_gives_up(monkeypatch):
    monkeypatch.setattr(tuning, "FLOAT_SIGHT", 0)
    monkeypatch.setattr(tuning, "BLIND_SPLITS", 5)
    result = pc.solve(unit_cover([*steiner_systems(1), [15], [16]]), exact=True)
    assert result.lower_bound < result.cost == 11


def test_cuts_that_weigh_more_than_they_gain_are_all_dropped(monkeypatch):
    monkeypatch.setattr(tuning, "FEW_CUT_ENTRIES", 0)
    result = pc.solve(unit_cover([*steiner_systems(1), [15], [16]]), exact=True)
    assert (result.lower_bound, result.certificate.cuts) == (11, None)


@pytest.fixture
def ticking(monkeypatch):
    """A clock that gains a second each time that it is read."""
    clock = itertools.count()
    for module in control, timekeeping, certify:
        monkeypatch.setattr(module, "monotonic", lambda: next(clock))
    return clock


@pytest.mark.parametrize("batch", range(8))
def test_time_may_run_out_at_any_moment(batch, monkeypatch, ticking, seeds):
    for seed in range(4 * seeds):
        with monkeypatch.context() as moved:
            move(moved, random := Random(f"time {batch} {seed}"))
            truth, start = Truth(instance := small_instance(random)), next(ticking)
            if pc.solve(instance, exact=True, time_limit=10**9).status != "infeasible":
                for limit in 0, *random.choices(range(next(ticking) - start), k=3):
                    assert truth.ratio_of(pc.solve(instance, exact=True, time_limit=limit)) >= 1


@pytest.mark.parametrize("seconds_a_leaf", [0, 3, 40])
def test_the_time_that_is_given_is_used_whatever_checking_takes(
    seconds_a_leaf, monkeypatch, ticking
):
    from partialcover_checks.kernel import Kernel

    def slowly(kernel, step, check=Kernel.check):
        for _ in range(seconds_a_leaf * (len(step.tree) // 2 + 1)):
            next(ticking)
        check(kernel, step)

    monkeypatch.setattr(Kernel, "check", slowly)
    random, limit = Random(0), 2500
    monkeypatch.setattr(tuning, "MOST_ROUNDS", 0)
    result = pc.solve(
        unit_cover([random.sample(range(60), 3) for _ in range(300)]), exact=True, time_limit=limit
    )
    assert result.status == "bounded"
    assert len(result.certificate.branch_tree) > 9
    assert 0.85 * limit < next(ticking) < 1.15 * limit


def test_refining_and_cutting_after_an_interior_point_run(monkeypatch):
    """Each asks for factors of the basis, and HiGHS crashes if it has none."""
    for name in "SIMPLEX_ROWS", "FLOAT_STEPS":
        monkeypatch.setattr(tuning, name, 0)
    result = pc.solve(generate("triangles", 30), target="90%", exact=True)
    assert (result.status, result.cost) == ("optimal", 17)
    assert result.certificate.cuts


@pytest.mark.parametrize("past", [0, 1])
def test_either_side_of_the_real_number_of_few_sets(past):
    alone = [[j] for j in range(15, tuning.FEW_SETS + past)]
    triangles = [[k + a, k + b] for k in range(0, 15, 3) for a, b in [(0, 1), (1, 2), (0, 2)]]
    for rows, cost, has_cuts in (steiner_systems(1), 9, False), (triangles, 10, past):
        result = pc.solve(unit_cover(rows + alone), exact=True)
        assert (result.status, result.cost) == ("optimal", cost + len(alone))
        assert bool(result.certificate.cuts) == has_cuts


@pytest.mark.parametrize("terms", [{}, {"target": "99.9%"}, {"budget": 3000}])
def test_just_past_the_real_sizes_of_the_lp_and_of_elimination(terms, monkeypatch):
    monkeypatch.setattr(tuning, "SEARCH_PASSES", 5)  # The first cover is the best already.
    triangles = tuning.SIMPLEX_ROWS // 3 + 1
    assert 3 * triangles > tuning.BLOCK_ROWS
    result = pc.solve(generate("triangles", 3 * triangles), exact=True, **terms)
    best = {"": (3334, 5001), "target": (3329, 4996), "budget": (3000, 4667)}["".join(terms)]
    assert (result.status, result.cost, result.profit) == ("optimal", *best)
