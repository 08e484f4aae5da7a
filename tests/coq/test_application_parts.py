"""The parts of which Coq proves the applications' ratios are those that the solver rounds."""

from random import Random

import pytest

from partialcover.export.coq_applications import application_of
from partialcover.export.coq_terms import TermWriter
from partialcover.problems.positions import to_reference
from partialcover.problems.separations import separation_of
from support.applications import multicut, path_hitting, stabbing
from support.coq_values import coq_list, evaluated

pytestmark = pytest.mark.needs("coqc")

PARTS = {
    multicut: "multicut_parts the_edges the_pairs",
    path_hitting: "hitting_parts the_edges the_paths the_demands",
    stabbing: "stabbing_parts the_lines the_rectangles",
}
HEAD = """
From Coq Require Import Uint63.
From PartialCover Require Import Applications.Problems Applications.Roundings.
Open Scope Q_scope.
Definition the_costs := repeat 1 99.
Definition the_profits := the_costs.
Definition shown (part : nat -> nat -> nat -> bool) rows pieces :=
  let side i t := map Z.of_nat (filter (part i t) (seq 0 pieces)) in
  map (fun i => [side i 0%nat; side i 1%nat]) (seq 0 rows).
"""


def test_the_parts_are_the_same(coq):
    random, script, expected = Random(3), HEAD, []
    for k, (make, size) in enumerate((make, n) for make in PARTS for n in (1, 3, 6, 10, 16)):
        instance = make(random, size).instance(0)
        _, whole, parts = separation_of(instance, to_reference(instance))
        assert list(whole) == [k * size // len(whole) for k in range(len(whole))]
        expected.append([list(map(sorted, parts(i))) for i in range(size)])
        data = "".join(application_of(instance).data(TermWriter()))
        shown = f"Definition parts := shown ({PARTS[make]}) {size} {len(whole)}."
        script += f"Module M{k}.\n{data}{shown}\nEnd M{k}.\n"
    assert sum(all(parts) for rows in expected for parts in rows) > 20
    assert evaluated(coq, script, coq_list(f"M{k}.parts" for k in range(len(expected)))) == expected
