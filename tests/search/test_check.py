import json
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import partialcover as pc
from partialcover.generate.families import generate
from partialcover.generate.shapes import named
from partialcover_checks.instance import with_multiplier
from support.oracles import optimum, theorem_bound
from support.strategies import any_matrices, models

TRIANGLE = pc.from_sets({"a": [1, 2], "b": [2, 3], "c": [1, 3]})
TIES = pc.from_sets({name: [name] for name in "abcdef"}, target=1)


@given(st.one_of(models(), models(any_matrices())).map(named), st.data())
def test_a_bare_cover_is_judged_as_brute_force_would(instance, data):
    cover = [name for name in instance.sets if data.draw(st.integers(0, 3))]
    if not (feasible := pc.check(instance, cover)):
        assert feasible.check == "cover"
        return
    for ratio, options in (1, {"require": "optimal"}), (Fraction(3, 2), {"ratio": 1.5}):
        verdict = pc.check(instance, cover, **options)
        assert bool(verdict) == (feasible.cost <= ratio * optimum(instance))
        if verdict:
            assert verdict.cover == tuple(cover)
        else:
            assert ratio * verdict.cheaper.cost < feasible.cost


@given(models().map(named))
def test_the_bound_is_theorem_4_1_s(instance):
    bound = theorem_bound(pc.solve(instance).lp_bound, max(instance.costs, default=0))
    assert bool(pc.check(instance, instance.sets, require="bound")) == (
        sum(instance.costs) <= bound
    )


def test_the_bound_at_its_edge():
    assert pc.check(TIES, ["a", "b", "c"], require="bound")
    assert pc.check(TIES, ["a", "b", "c", "d"], require="bound").check == "bound"


def test_the_bound_is_not_refuted_where_the_theorem_does_not_apply():
    instance = pc.from_sets(
        {
            f"{name}{k}": members
            for name, members in zip("abc", [[1, 2], [2, 3], [1, 3]], strict=True)
            for k in range(3)
        }
    )
    assert pc.check(instance, ["a0", "b0"], require="bound")
    assert isinstance(pc.check(instance, instance.sets, require="bound"), pc.Undecided)


def test_optimal_without_a_proof_is_refused_unless_we_are_asked_to_find_it():
    answer = {"status": "optimal", "cover": ["a", "b"], "lower_bound": 2}
    assert "--require optimal" in pc.check(TRIANGLE, answer).reason
    assert pc.check(TRIANGLE, answer, require="optimal").status == "optimal"
    assert pc.check(TRIANGLE, answer | {"lower_bound": 3}, require="optimal").check == "lower_bound"
    assert pc.check(TRIANGLE, answer | {"cost": 1}, require="optimal").check == "cost"


def test_a_weak_proof_is_completed_on_request():
    answer = {"status": "optimal", "cover": ["a", "b"], "dual": {"lambda": 0}}
    assert pc.check(TRIANGLE, answer).check == "status"
    assert pc.check(TRIANGLE, answer, require="optimal").status == "optimal"


def test_infeasible_may_come_with_an_empty_cover_that_costs_nothing():
    assert pc.check(TRIANGLE, {"status": "infeasible", "cover": [], "cost": 0}, target=4)
    assert not pc.check(TRIANGLE, {"status": "infeasible", "cover": [], "cost": 1}, target=4)


def test_a_prize_collecting_proof_holds_on_any_matrix():
    y = dict.fromkeys("123", "1/4")
    answer = {"status": "optimal", "cover": [], "dual": {"lambda": "1/4", "y": y}}
    assert pc.check(with_multiplier(TRIANGLE, Fraction(1, 4)), answer).status == "optimal"


def test_a_broken_proof_is_not_mended():
    answer = {"cover": ["a", "b"], "branch_tree": [{"branch": "a"}, {"lambda": 0}]}
    assert pc.check(TRIANGLE, answer, require="optimal").check == "branch_tree"


def test_running_out_of_time_is_not_a_pass():
    instance = generate("tight", q=3)
    verdict = pc.check(instance, pc.solve(instance).cover, require="optimal", time_limit=0)
    assert isinstance(verdict, pc.Undecided)
    assert not verdict
    assert verdict.best.lower_bound == 213


def test_a_proof_about_another_target_or_instance_is_refused():
    instance = generate("line", 30)
    certificate = json.loads(pc.to_json(pc.solve(instance, target="50%")))
    assert pc.check(instance, certificate, target="50%")
    assert pc.check(instance, certificate, target="40%").check == "target"
    del certificate["target"]
    assert pc.check(instance, certificate, target="40%").check == "lp_bound"
    assert not pc.check(generate("line", 30, seed=1), certificate, target="50%")


def test_the_target_never_comes_from_the_answer():
    assert not pc.check(TRIANGLE, {"cover": [], "target": 0})


def test_a_prize_collecting_answer_is_judged_with_its_penalties():
    instance = with_multiplier(pc.from_sets({"a": [1, 2], "b": [3]}, costs={"a": 1, "b": 2}), 1)
    assert pc.check(instance, ["a"], require="optimal").status == "optimal"
    assert pc.check(instance, []).status == "bounded"
    assert pc.check(instance, {"cover": [], "status": "optimal"}).cheaper.cover == ("a",)
    assert pc.check(instance, {"cover": [], "dual": {"lambda": 0}}).check == "dual"
    assert pc.check(instance, {"status": "infeasible"}).check == "status"
    with pytest.raises(pc.InputError, match="no meaning"):
        pc.check(instance, {"cover": [], "lower_bound": 0})


@pytest.mark.parametrize(
    ("answer", "options", "message"),
    [
        ("ab", {}, "an answer is a list of ids"),
        (7, {}, "an answer is a list of ids"),
        (["a"], {"require": "optimum"}, "require: expected one of"),
    ],
)
def test_a_misused_call_is_an_input_error(answer, options, message):
    with pytest.raises(pc.InputError, match=message):
        pc.check(TRIANGLE, answer, **options)
