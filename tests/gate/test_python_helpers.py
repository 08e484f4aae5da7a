import json
from pathlib import Path

import pytest
from hypothesis import given, settings

import partialcover as pc
from partialcover.generate.cases import cases
from partialcover.generate.domain import PROBLEMS, Domain
from partialcover.generate.families import FAMILIES
from partialcover.testing import assert_correct, instances


@pytest.mark.parametrize("problem", PROBLEMS)
def test_our_own_answers_are_correct(problem):
    @given(instances(problem, max_sets=8))
    @settings(max_examples=40)
    def passes(instance):
        assert_correct(instance, pc.solve(instance, exact=True))

    passes()


def test_a_failure_shows_the_fault_the_answer_and_the_instance():
    @given(instances())
    def fails(instance):
        assert_correct(instance, None)

    with pytest.raises(
        AssertionError, match=r"(?s)wrongly infeasible: .*answer: +None.*optimal cover.*\"sets\""
    ):
        fails()


def test_the_contract_can_be_chosen():
    instance = pc.from_sets({"a": [1], "b": [1]}, costs={"a": 2, "b": 3})
    assert_correct(instance, ["b"])
    assert_correct(instance, ["b"], ratio=1.5)
    for answer, options, fault in [
        (["b"], {"ratio": 1.4}, "over the bound"),
        (["b"], {"require": "optimal"}, "not optimal"),
        ({"cover": ["a"], "lower_bound": 3}, {}, "false certificate"),
        (["a", "a"], {}, "unreadable answer"),
        ("a", {}, "unreadable answer"),
    ]:
        with pytest.raises(AssertionError, match=fault):
            assert_correct(instance, answer, **options)


@pytest.mark.parametrize("limit", [10, 1000, 2**31])
def test_restricted_numbers_stay_restricted(limit):
    for _, instance, *_ in cases(Domain(max_sets=5, integers_below=limit), seed=0, count=100):
        numbers = (
            instance.target,
            sum(instance.costs),
            sum(instance.profits),
            *instance.costs,
            *instance.profits,
        )
        assert all(number.denominator == 1 and number < limit for number in numbers)
        assert len(instance.sets) <= 5


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_depends_on_its_seed_alone_and_can_be_solved(cli, family):
    assert cli("generate", family, "--seed", 1, "-o", "one.json").code == 0
    assert (
        Path("one.json").read_text()
        == cli("generate", family, "--seed", 1).out
        != cli("generate", family).out
    )
    assert cli("solve", "one.json").code == 0


def test_vectors_are_the_same_for_a_seed_and_all_check(cli):
    def contents(folder):
        assert cli("generate", "vectors", "--seed", 3, "--cases", 15, "-o", folder).code == 0
        return {
            path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*.json")
        }

    assert contents("first") == contents("second")
    index = json.loads(Path("first/index.json").read_text())
    assert index["format"] == "partialcover-vectors/1"
    for vector in index["vectors"]:
        folder = Path("first", vector["folder"])
        assert (
            pc.check(pc.read(folder / "instance.json"), folder / "answer.json").status
            == vector["status"]
            != "bounded"
        )
        assert (folder / "trace.json").exists() == (vector["status"] == "optimal")
    assert "not empty" in cli("generate", "vectors", "-o", "first").err
