import json
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
import z3

from partialcover_proofs import plan, runner
from partialcover_proofs.brute_force import is_totally_balanced, rooted_trees
from partialcover_proofs.lemmas.lemma import Lemma, objection
from partialcover_proofs.runner import prove
from partialcover_proofs.tally import perform


def study(name):
    return next(study for study in plan.studies(deep=False) if name in study.name)


def failures(name):
    return filter(None, (perform(unit).failure for unit in study(name).units))


def skip_the_lemmas(monkeypatch):
    """Every run proves them all, which takes seconds. The test with Dask does so once."""
    monkeypatch.setattr(runner, "objection", lambda _: None)


def test_a_lemma_must_be_true_satisfiable_and_need_each_hypothesis():
    x = z3.Real("x")
    assert objection(Lemma("", "", {"a": x > 1}, x > 0)) is None
    assert "does not prove" in objection(Lemma("", "", {"a": x > 0}, x > 1))
    assert "satisfiable" in objection(Lemma("", "", {"a": x > 1, "b": x < 1}, x > 5))
    assert "without 'b'" in objection(Lemma("", "", {"a": x > 1, "b": x < 9}, x > 0))
    assert "no hypothesis" in objection(Lemma("", "", {}, x * x >= 0))


def test_the_definitions():
    assert [len(list(rooted_trees(nodes))) for nodes in range(1, 9)] == [1, 1, 2, 4, 9, 20, 48, 115]
    assert not is_totally_balanced([[0, 1], [1, 2], [2, 3], [0, 3]], 4)
    assert is_totally_balanced([[0, 1], [0, 1], [2, 3], [2, 3]], 4)


def test_skipping_reverse_delete_fails_the_command(cli, monkeypatch):
    kolen = sys.modules["partialcover_reference.kolen"]
    monkeypatch.setattr(kolen, "reverse_delete", lambda _instance, _y, tight: frozenset(tight))
    skip_the_lemmas(monkeypatch)
    code, out, _ = cli("prove", "--jobs", 1, "--shard", "1/20")
    assert (code, "FAIL  small instances" in out, "results hold" in out) == (1, True, False)


def test_going_on_from_the_farther_side_breaks_a_hypothesis(monkeypatch):
    merge = sys.modules["partialcover_reference.merge"]
    nearer = merge._after_split

    def farther(c, d, target, short, enough):
        mirrored = 2 * target - enough.profit, 2 * target - short.profit
        step = nearer(
            c, d, target, short._replace(profit=mirrored[0]), enough._replace(profit=mirrored[1])
        )
        return step if step.outcome == "split-exact" else step._replace(feasible=enough)

    monkeypatch.setattr(merge, "_after_split", farther)
    assert "the nearer side goes on" in next(failures("hypotheses"))


def test_flipping_children_in_any_order_breaks_a_hypothesis(monkeypatch):
    merge = sys.modules["partialcover_reference.merge"]
    monkeypatch.setattr(
        merge,
        "sorted",
        lambda items, key, reverse=False: sorted(items, key=key, reverse=not reverse),
        raising=False,
    )
    assert any("larger steps come first" in failure for failure in failures("hypotheses"))


def test_a_black_box_that_does_not_combine_is_caught(monkeypatch):
    black_box = sys.modules["partialcover_reference.black_box"]
    monkeypatch.setattr(black_box, "_completed", lambda _instance, _below, above: above)
    assert "the cover costs 10" in next(failures("completes"))


def test_shards_add_up_to_the_whole_and_claim_only_a_sample(monkeypatch):
    def run(one_study, shard):
        with ThreadPoolExecutor(1) as executor:
            return next(f for f in prove([one_study], executor, shard) if f.name == one_study.name)

    skip_the_lemmas(monkeypatch)
    matrices = study("recognising")
    whole, *halves = (run(matrices, shard) for shard in [(1, 1), (1, 2), (2, 2)])
    assert sum(half.figures["matrices"] for half in halves) == whole.figures["matrices"]
    assert [whole.strength, *(half.strength for half in halves)] == [
        "exhaustive",
        "sampled",
        "sampled",
    ]
    assert (whole.figures["classes of 3×3"], whole.figures["classes of 4×4"]) == (36, 317)
    assert (
        run(replace(matrices, must_reach=["a branch"]), (1, 1)).failure == "never reached: a branch"
    )


def test_a_local_dask_cluster_gives_the_same_report(cli, monkeypatch):
    distributed = pytest.importorskip("distributed")
    arguments = "prove", "--json", "--shard", "3/12"
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        on_dask = cli(*arguments, "--scheduler", cluster.scheduler_address)
    assert (on_dask.code, json.loads(on_dask.out)["passed"]) == (0, True)
    skip_the_lemmas(monkeypatch)
    assert on_dask.out == cli(*arguments, "--jobs", 2).out


@pytest.mark.parametrize("shard", ["0/2", "3/2", "half"])
def test_a_bad_shard_is_refused(cli, shard):
    code, _, err = cli("prove", "--shard", shard)
    assert (code, "--shard: expected I/N" in err) == (2, True)
