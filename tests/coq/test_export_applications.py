"""An export gives Coq the tree or the rectangles, and ends in a theorem about them."""

import re
from dataclasses import replace
from random import Random

import pytest

import partialcover as pc
from partialcover.export.coq import about, library
from partialcover_checks import Certificate, Dual, InputError
from partialcover_checks.problems import (
    Line,
    Multicut,
    Path,
    PathHitting,
    Rectangle,
    RectangleStabbing,
)
from partialcover_checks.tree import Tree
from support.applications import APPLICATIONS
from support.coq_values import coq_list, evaluated, in_modules
from support.verdicts import verify

pytestmark = pytest.mark.needs("coqc")

# In each, the three sets and the three elements form a triangle. The first two sets are optimal.
HUB = '*) a node that would be code, " (*'
SPOKES = [Path("a", HUB, "A", 2), Path("b", "B", HUB, 3), Path("c", HUB, "C", 4)]
PAIRS = [Path("x", "A", "B", 1), Path("y", "B", "C", 1), Path("z", "C", "A", 1)]
STAR = Multicut(SPOKES, PAIRS).instance(3)
HITTING = PathHitting([(s.start, s.end) for s in SPOKES], SPOKES, PAIRS).instance(3)
PLANE = RectangleStabbing(
    [Line("a", 0, -1, 2), Line("b", 0, 1, 3), Line("c", 1, 5, 4)],
    [
        Rectangle("x", ((-1, 1), (0, 0)), 1),
        Rectangle("y", ((1, 2), (4, 5)), 1),
        Rectangle("z", ((-(10**70), 0), (5, 6)), 1),
    ],
).instance(3)


def exported(result):
    return about(result.instance, result.certificate, result.evidence.proof)


def run(coq, texts):
    coq.run(in_modules([*library(STAR), *library(PLANE)], texts), timeout=120)


def last_theorem(text):
    statement = text.rpartition("Theorem ")[2].partition(".\nProof.")[0]
    return " ".join(statement.replace("the_application", "A").split())


def test_each_kind_of_answer_has_its_theorem(coq):
    def budgeted(instance, budget, **terms):
        return replace(instance, target=0, budget=budget, **terms)

    bounded = Certificate(cover="abc", dual=Dual(1, {"x": 1, "y": 1}), lower_bound=2, ratio=5)
    results = {
        "the_multicut : optimal_multicut the_edges the_pairs the_fixed 3 chosen"
        " /\\ spent A chosen == 5": pc.solve(STAR, exact=True),
        "the_path_hitting : optimal_path_hitting the_edges the_paths the_demands the_fixed 3 chosen"
        " /\\ spent A chosen == 6": pc.solve(replace(HITTING, include="c"), exact=True),
        "the_stabbing : optimal_stabbing the_lines the_rectangles the_fixed 3 chosen"
        " /\\ spent A chosen == 7": pc.solve(replace(PLANE, exclude="a"), exact=True),
        "the_multicut : optimal_multicut the_edges the_pairs the_fixed 0 chosen"
        " /\\ spent A chosen == 0": pc.solve(Multicut([], []).instance(0)),
        "the_multicut : (forall C, ~ reaches A 3 C)": pc.solve(replace(STAR, exclude="ab")),
        "the_stabbing : reaches A 3 chosen /\\ spent A chosen == 9"
        " /\\ (forall C, reaches A 3 C -> 2 <= spent A C)"
        " /\\ (forall C, reaches A 3 C -> spent A chosen <= 5 * spent A C)": verify(PLANE, bounded),
        "the_path_hitting : most_gainful A 4 chosen /\\ earns A chosen 2": pc.solve(
            budgeted(HITTING, 4), exact=True
        ),
        "the_multicut : fits A 4 chosen /\\ earns A chosen 2 /\\ none_earns_over A 4 3"
        " /\\ (forall p, earns A chosen p -> none_earns_over A 4 (2 * p))": verify(
            budgeted(STAR, 4), Certificate(cover="a", upper_bound=3, ratio=2)
        ),
        "the_stabbing : (forall C, ~ fits A 3 C)": pc.solve(budgeted(PLANE, 3, include="c")),
    }
    texts = list(map(exported, results.values()))
    assert list(map(last_theorem, texts)) == list(results)
    assert not any("places" in re.search(r"Definition the_members.*", text)[0] for text in texts)
    run(coq, (f"{text}Check the_answer." for text in texts))


CHANGES = [
    (STAR, "between 2 3 (* 1: y", "between 0 3 (* 1: y", "accepted"),  # y is no longer separated
    (STAR, "between 2 3 (* 1: y", "between 1 3 (* 1: y", "accepted"),  # a alone is now enough
    (STAR, "between 0 3 (* 2: c", "between 1 3 (* 2: c", "accepted"),  # z needs c
    (STAR, "between 0 3 (* 2: c", "between 1 2 (* 2: c", "the_tree"),  # a cycle
    (STAR, "between 0 3 (* 2: c", "between 4 3 (* 2: c", "the_tree"),  # a forest
    (STAR, "between 2 3 (* 1: y", "between 2 9 (* 1: y", "tabulated"),  # no such node
    (HITTING, "between 0 1 (* 0: a", "between 3 1 (* 0: a", "accepted"),  # a alone is enough
    (HITTING, "between 2 3 (* 1: y", "between 0 3 (* 1: y", "accepted"),  # y only touches b
    (PLANE, "Vertical 1 ", "Vertical (1 # 2) ", "accepted"),  # b misses y
    (PLANE, "Rectangle 1 2 4 5", "Rectangle 1 2 5 4", "accepted"),  # y is empty
]


def test_a_changed_end_that_makes_the_claim_false_fails(coq):
    def refused(instance, old, new, lemma):
        text = exported(pc.solve(instance, exact=True))
        assert text.count(old) == 1
        proof = re.match(rf"(.*?(?:Lemma|Theorem) {lemma} .*?)Qed\.", text.replace(old, new), re.S)
        return f"{proof[1]}Fail Qed. Abort."

    run(coq, (refused(*change) for change in CHANGES))


def test_coq_works_out_the_matrix_that_the_checker_does(coq):
    def compared(instance):
        problem = exported(verify(instance, Certificate(cover=[]))).partition("(** * The cert")[0]
        columns = coq_list(coq_list(sorted(members)) for members in instance.covers)
        return (
            f"{problem}Goal let I := the_instance in {columns}%nat =\n"
            "  map (fun j => filter (fun i => contains I i j) (elements I)) (sets I).\n"
            "Proof. vm_compute. reflexivity. Qed."
        )

    random, sizes = Random(1), [1, 3, 8, 30]
    run(coq, (compared(make(random, n).instance(0)) for make in APPLICATIONS for n in sizes))


def test_coq_and_the_checker_take_the_same_graphs_for_trees(coq):
    def is_tree(edges):
        try:
            Tree(edges)
        except InputError:
            return False
        return True

    random = Random(2)
    graphs = [
        [(random.randint(0, size), random.randint(0, size)) for _ in range(size)]
        for size in [0, *[1, 2, 3, 4, 5] * 40]
    ]
    trees = list(map(is_tree, graphs))
    assert 40 < sum(trees) < 160
    script = "From PartialCover Require Import Applications.Rooting."
    term = (
        f"map (fun edges => Z.b2z (spans edges (ways edges))) {coq_list(map(coq_list, graphs))}%N"
    )
    assert evaluated(coq, script, term) == trees
