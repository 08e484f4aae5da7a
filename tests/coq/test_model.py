"""The Coq model that Theorem 4.1 is proved of, extracted to OCaml, runs as the reference does."""

import importlib
import json
import shutil
import subprocess
from collections import Counter
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import partialcover_reference as reference
from partialcover_proofs import enumeration
from partialcover_proofs.audit import BRANCHES, describe
from partialcover_proofs.coq import build
from partialcover_proofs.families.planted import merging_range, planted
from partialcover_proofs.plan import studies
from partialcover_proofs.tally import perform
from partialcover_reference import Instance

pytestmark = [pytest.mark.needs("coqc"), pytest.mark.needs("ocamlfind")]

EXTRACTION = """
From Coq Require Import Extraction ExtrOcamlBasic.
From PartialCover Require Import Spec Algorithm.MergerGraph Algorithm.Solver.
Extraction "model.ml" listed solve solve_at is_vertex.
"""


@pytest.fixture(scope="module")
def model(coq, tmp_path_factory):
    """The model's trace of each instance, from its own threshold or from the one given."""
    folder = tmp_path_factory.mktemp("model")
    coq.run(EXTRACTION, folder)
    shutil.copy(Path(__file__).with_name("run_model.ml"), folder)
    files = "model.mli", "model.ml", "run_model.ml"
    build.run("ocamlfind", "ocamlopt", *files, "-o", "run_model", folder=folder)

    def traces(instances, thresholds=None):
        given = [[value] for value in thresholds] if thresholds else [[]] * len(instances)
        lines = counted(list(map(encoded, instances, given)))
        printed = subprocess.check_output(folder / "run_model", input=lines, text=True, timeout=300)
        return list(map(json.loads, printed.splitlines()))

    return traces


def counted(items):
    return " ".join(map(str, [len(items), *items]))


def encoded(instance, thresholds):
    def ratios(values):
        return [f"{value.numerator}/{value.denominator}" for value in values]

    columns = list(map(counted, instance.columns))
    lists = map(counted, [ratios(instance.profits), ratios(instance.costs), columns])
    return " ".join([*lists, *ratios([instance.target]), counted(ratios(thresholds))])


def traced(instance, package=reference, search="line_crossing"):
    """The reference's trace, as run_model.ml prints the model's."""
    if instance.target > instance.reachable_profit:
        with pytest.raises(ValueError, match="short of"):
            package.solve(instance)
        return None
    trace = package.solve(instance, getattr(package, search))
    merged, graph, runs = trace.merged, trace.merged.graph, (trace.answer, trace.below, trace.above)

    def solution(cover, totals):
        return [sorted(cover), str(totals.cost), str(totals.profit)]

    def at(snapshot):
        return snapshot and solution(merged.cover_at(snapshot), snapshot)

    return {
        "multiplier": str(trace.answer.multiplier),
        "duals": [list(map(str, run.y.fractions())) for run in runs],
        "slopes": [list(map(str, run.slopes.fractions())) for run in runs],
        "covers": [solution(run.cover, run) for run in runs],
        "lp value": str(trace.lp_value),
        "roots": graph.roots,
        "vertices": [
            [j, children, str(graph.benefit[j]), str(graph.subtree_benefit[j])]
            for j, children in graph.children.items()
        ],
        "calls": [
            [call.procedure, call.vertex, at(call.entry), call.outcome, at(call.feasible)]
            for call in merged.calls
        ],
        "cover": sorted(trace.cover),
    }


def assert_same(instances, traces, **how):
    for instance, trace in zip(instances, traces, strict=True):
        assert traced(instance, **how) == trace, f"they differ on {describe(instance)}"


def random_forest(random):
    """Most nodes are grandchildren of the first: DECREASE splits only a bushy child's subtree."""
    parents, top = [-1, 0, 0], random.choice([3, 9])
    for v in range(3, random.randint(12, 18)):
        anywhere = random.random() < 0.15
        parents.append(random.randrange(-1, v) if anywhere else random.randint(1, 2))
    private = [
        random.randint(top // 2, top) if v not in parents or random.random() < 0.4 else 0
        for v in range(len(parents))
    ]
    # A pair whose y is 0 at λ has an arc only if δ makes it positive.
    shared = random.choices(range(4), weights=[1, 6, 6, 6], k=len(parents))
    return planted(parents, shared, private, random.choice(merging_range(parents, private)))


def random_intervals(random):
    """Fractions and zeros, on rows that have more than two sets."""
    starts = [random.randrange(8) for _ in range(9)]
    rows = [list(range(start, min(start + random.randint(0, 5), 8))) for start in starts]
    costs, profits = (
        [Fraction(random.randint(0, 6), random.randint(1, 3)) for _ in range(size)]
        for size in (8, len(rows))
    )
    target = Instance(rows, costs, profits).reachable_profit * random.randint(0, 10) / 10
    return reference.greedy_form(Instance(rows, costs, profits, target)).instance


@pytest.fixture(scope="module")
def forests(model):
    instances = [random_forest(Random(seed)) for seed in range(400)]
    # DECREASE's line 2 reaches the target exactly, which takes a deep tree.
    instances.append(planted([-1, 0, 1, 2, 3], [1] * 5, [6, 3, 6, 5, 6], left_out=9))
    return instances, model(instances)


@pytest.fixture(scope="module")
def intervals(model):
    instances = [random_intervals(Random(seed)) for seed in range(300)]
    # Two vertices share an element that pays nothing, and so have no arc.
    instances.append(Instance([[0], [1], [1, 2], [3], [2, 3]], [2, 2, 1, 3], [3, 3, 0, 3, 3], 11))
    return instances, model(instances)


def test_the_quick_enumeration(model, monkeypatch):
    instances = []
    monkeypatch.setattr(enumeration, "audit_balanced", lambda _, one, __: instances.append(one))
    monkeypatch.setattr(enumeration, "audit_general", lambda *_: None)
    for study in studies(deep=False):
        if study.name.startswith(("small instances", "planted trees")):
            assert not any(perform(unit).failure for unit in study.units)
    assert len(instances) > 20_000
    assert_same(instances, model(instances))


def test_planted_forests(forests):
    assert_same(*forests)


def test_the_forests_take_every_branch(forests):
    taken = Counter()
    for trace in forests[1]:
        if trace["calls"]:
            answer, _, above = trace["covers"]
            taken[BRANCHES[0] if answer == above else BRANCHES[1]] += 1
            taken["a later root"] += trace["calls"][0][1] != trace["roots"][0]
        taken.update(f"{procedure}: {outcome}" for procedure, _, _, outcome, _ in trace["calls"])
    assert set(+taken) == {*BRANCHES, "a later root"}


def test_intervals_with_fractions(intervals):
    assert_same(*intervals)


def test_from_megiddos_threshold(model, intervals):
    instances, own = intervals
    thresholds = [reference.megiddo(instance).answer.multiplier for instance in instances]
    assert list(map(str, thresholds)) != [trace["multiplier"] for trace in own]
    assert_same(instances, model(instances, thresholds), search="megiddo")


BREAKAGES = {
    "a dual overpays": ("kolen", "if not rise:", "if rise:"),
    "δ has the wrong size": ("kolen", "b * per_delta", "2 * b * per_delta"),
    "unpaid elements dominate": ("kolen", "if y[i]:", "if True:"),
    "deletion runs forward": ("kolen", "reversed(tight)", "tight"),
    "the search stops early": ("threshold", "if no_better_line or", "if len(probes) > 1 or"),
    "arcs ignore δ": ("kolen", "self.slopes.whole[i]) >", "0) >"),
    "arcs ignore the dual": ("merger_graph", "own.is_positive", "lambda i: True"),
    "shared profit is a benefit": ("merger_graph", "times_covered[i] == 1", "times_covered[i]"),
    "an added set is free": ("selection", "self.cost += self._costs[j]", "pass"),
    "roots go backward": ("merge", "in graph.roots", "in graph.roots[::-1]"),
    "an exact root is entered": ("merge", "d.delta(root) > target", "d.delta(root) >= target"),
    "INCREASE's line 2 is strict": ("merge", "benefit[j] >= target", "benefit[j] > target"),
    "DECREASE's line 2 is strict": ("merge", "+ regained >=", "+ regained >"),
    "line 4 is not strict": ("merge", "d.delta(c) < target", "d.delta(c) <= target"),
    "INCREASE takes small steps first": ("merge", "reverse=True", "reverse=False"),
    "DECREASE does not sort": ("merge", "sorted(children, key=d.delta):", "children:"),
    "the farther side goes on": ("merge", "short.profit < enough", "short.profit > enough"),
    "a tie goes on from below": ("merge", "short.profit < enough", "short.profit <= enough"),
    "the costliest is returned": ("merge", "best = min(", "best = max("),
}


def changed_reference(module, right, wrong, folder, monkeypatch):
    """A copy of the reference with one change, imported under the folder's name."""
    copy = shutil.copytree(
        Path(reference.__file__).parent,
        folder / folder.name,
        ignore=shutil.ignore_patterns("__pycache__"),
    )
    source = (copy / f"{module}.py").read_text(encoding="utf-8")
    assert source.count(right) == 1
    (copy / f"{module}.py").write_text(source.replace(right, wrong), encoding="utf-8")
    monkeypatch.syspath_prepend(folder)
    return importlib.import_module(copy.name)


@pytest.mark.parametrize("breakage", BREAKAGES)
def test_a_broken_reference_differs(breakage, forests, intervals, tmp_path, monkeypatch):
    broken = changed_reference(*BREAKAGES[breakage], tmp_path, monkeypatch)
    with pytest.raises(AssertionError, match="they differ on"):
        assert_same(intervals[0] + forests[0], intervals[1] + forests[1], package=broken)


def test_a_copy_that_is_not_broken_does_not(intervals, tmp_path, monkeypatch):
    same = changed_reference("merge", "best = min(", "best =  min(", tmp_path, monkeypatch)
    assert_same(*intervals, package=same)
