"""A set that the root's dual rules out is branched on once, at the top of the proof."""

from fractions import Fraction

import pytest

import partialcover as pc
from partialcover.generate.families import generate
from partialcover.search.bounds import branching
from partialcover.search.proofs.relaxation import Relaxation
from partialcover.search.proofs.tree import BranchTree
from partialcover_checks import Branch, Dual, Unreachable


def proving(bound):
    return Relaxation(Dual(bound, {}), Fraction(bound), {}, [])


def test_the_proof_has_only_the_branches_that_its_leaves_rest_on():
    tree = BranchTree(proving(1), Fraction(1))
    tree.split(0, proving(2), proving(3))
    tree.rule_out(7, proving(9))
    tree.narrow(proving(5))
    tree.narrow(None)
    assert tree.bound == 5
    assert list(tree.nodes(2)) == [Branch(0), Dual(2, {}), Dual(3, {})]
    assert list(tree.nodes(5)) == [Branch(7), Dual(9, {}), Branch(0), Dual(5, {}), Unreachable()]


@pytest.mark.parametrize("family", ["tree", "local-multicut"])
def test_the_optimum_is_the_same_with_and_without(family, monkeypatch):
    instances, ruled_out = [generate(family, 80, seed) for seed in range(12)], []

    def rule_out(tree, j, with_j, really=BranchTree.rule_out):
        ruled_out.append(j)
        really(tree, j, with_j)

    monkeypatch.setattr(BranchTree, "rule_out", rule_out)
    results = [pc.solve(instance, exact=True) for instance in instances]
    assert ruled_out
    ruled_out.clear()
    monkeypatch.setattr(branching, "_narrow", lambda *_: False)
    for instance, result in zip(instances, results, strict=True):
        assert (result.status, result.cost) == ("optimal", pc.solve(instance, exact=True).cost)
    assert ruled_out == []
