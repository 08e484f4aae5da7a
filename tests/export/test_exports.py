import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import partialcover as pc
from partialcover.export.mip_files import lp, mps
from partialcover.export.smt import query, smtlib
from partialcover.export.vipr import vipr
from partialcover.generate.cases import cases
from partialcover.generate.domain import Domain
from partialcover.generate.families import generate
from partialcover.search.evidence import evidence_for
from partialcover_checks import Branch, Certificate, Cut, Dual, Unreachable
from support import EXAMPLE, FIXTURES
from support.near_misses import lemma_cases
from support.oracles import best_value
from support.peers import highs_optimum
from support.smt import ask_cvc5
from support.verdicts import verify
from support.vipr import check_vipr


@pytest.fixture(scope="module")
def results():
    instances = [case.instance for case in cases(Domain("general"), seed=0, count=60)]
    found = [pc.solve(instance, exact=True) for instance in [*instances, generate("tight")]]
    nodes = [node for result in found for node in result.certificate.branch_tree or ()]
    assert {type(node) for node in nodes} == {Branch, Dual, Unreachable}
    return found


def exported(write, result, **changes):
    """A false certificate has no result, so its query is made directly."""
    claims = replace(result.certificate, **changes)
    if write is smtlib and changes:
        return query(result.instance, claims, evidence_for(result.instance, claims))
    return write(verify(result.instance, claims))


def test_cvc5_accepts_every_certificate(results):
    assert {ask_cvc5(exported(smtlib, result)) for result in results} == {"unsat"}


def test_cvc5_refutes_a_false_one(results):
    result = results[-1]
    for changes in (
        {"lower_bound": result.cost + 1},
        {"cover": result.cover[1:]},
        {"branch_tree": result.certificate.branch_tree[:-1]},
        {"dual": Dual(1, dict.fromkeys(result.instance.elements, 2))},
    ):
        assert ask_cvc5(exported(smtlib, result, **changes)) == "sat"


def test_vipr_proves_the_same_range(results):
    for result in results:
        text = exported(vipr, result)
        if result.status == "infeasible":
            assert check_vipr(text) is None
        else:
            assert check_vipr(text) == (result.cost, result.cost)
            assert " OBJ " in text.splitlines()[-1]


def test_vipr_takes_a_dual_that_overpays_a_fixed_set():
    triangle = pc.from_sets({"a": ["zx"], "b": ["zx", "y"], "c": ["y"]}, target=2)
    tree = [Branch("b"), Dual(1, {"zx": 1, "y": 1}), Dual(1, {"zx": 1, "y": 1})]
    result = verify(triangle, Certificate(cover=["b"], branch_tree=tree, status="optimal"))
    assert check_vipr(exported(vipr, result)) == (1, 1)


def fixture(name):
    return pc.check(pc.read(FIXTURES / name / "instance.json"), FIXTURES / name / "answer.json")


@pytest.mark.parametrize(
    "name", sorted(f"{path.parent.name}/{path.name}" for path in FIXTURES.glob("format-[23]/*"))
)
def test_cuts_lemmas_budgets_and_fixed_sets_are_exported(name):
    result = fixture(name)
    assert ask_cvc5(exported(smtlib, result)) == "unsat"
    if result.status == "infeasible":
        expected = None
    elif result.instance.budget is None:
        expected = result.lower_bound, result.cost
    else:
        expected = result.profit, result.upper_bound
    assert check_vipr(exported(vipr, result)) == expected


def test_a_false_cut_or_upper_bound_fails_in_the_exports():
    with_cuts, budgeted = fixture("format-2/cuts"), fixture("format-2/budget")
    weaker = [Cut({}), *with_cuts.certificate.cuts[1:]]
    assert ask_cvc5(exported(smtlib, with_cuts, cuts=weaker)) == "sat"
    assert ask_cvc5(exported(smtlib, budgeted, upper_bound=0, status=None)) == "sat"
    text = exported(vipr, with_cuts)
    with pytest.raises(AssertionError):
        check_vipr(re.sub(r"G 2 (6 .* rnd )", r"G 3 \1", text, count=1))


def _proofs_alone(result):
    claims = result.certificate
    most = None if result.instance.budget is None else sum(result.instance.profits)
    proofs = {"cuts": claims.cuts, "branch_tree": claims.branch_tree, "upper_bound": most}
    return Certificate(cover=claims.cover, **proofs)


def test_random_lemmas_are_exported():
    """With no dual beside it, the tree is more often the best proof that VIPR can be given."""
    with_lemmas = 0
    for result in (verify(*case) for case in lemma_cases(60)):
        assert ask_cvc5(exported(smtlib, result)) == "unsat"
        result = verify(result.instance, _proofs_alone(result))
        least, most = check_vipr(text := vipr(result))
        assert least <= best_value(result.instance) <= most
        with_lemmas += text != exported(vipr, result, cuts=None, branch_tree=None)
    assert with_lemmas >= 10


def test_a_false_lemma_fails_in_the_exports():
    result = fixture("format-3/parts")
    lemma, *others = result.certificate.cuts
    for changes in (
        {"at_least": lemma.at_least + 1},
        {"elements": {}},
        {"tree": lemma.tree[:-1]},
        {"tree": [Cut({}, {0: 1})]},
        {"sets": {**lemma.sets, "f": Fraction(1, 2)}},
        {"sets": {**lemma.sets, "f": -1}},
    ):
        forged = [replace(lemma, **changes), *others]
        assert ask_cvc5(exported(smtlib, result, cuts=forged)) == "sat"
    forged = re.sub(r"^(D\d+ G) 2 (.* rnd )", r"\1 3 \2", text := vipr(result), count=1, flags=re.M)
    assert forged != text
    with pytest.raises(AssertionError):
        check_vipr(forged)


def test_the_vipr_checker_can_fail(results):
    text = exported(vipr, results[-1])
    for old, new in (
        ("RTP range 57", "RTP range 58"),
        ("range 57 57", "range 57 56"),
        ("{ rnd ", "{ lin "),
        ("budget L 12", "budget L 19"),
    ):
        assert old in text
        with pytest.raises(AssertionError):
            check_vipr(text.replace(old, new))


@pytest.mark.filterwarnings("ignore:the objective has 3 numbers rounded")
@pytest.mark.parametrize(("suffix", "writer"), [("mps", mps), ("lp", lp)])
def test_highs_solves_the_written_program_to_our_optimum(write, suffix, writer):
    instances = [case.instance for case in cases(Domain("general", integers_below=1000), 0, 30)]
    awkward = {"a\nb": ["x y"], "End": ["\\", "x y"], "*": ["RHS"]}
    thirds = dict.fromkeys(awkward, Fraction(1, 3))
    instances += [generate("tree", 200), pc.from_sets(awkward, costs=thirds, target="2/3")]
    for instance in instances:
        result, file = pc.solve(instance, exact=True), write(f"model.{suffix}", writer(instance))
        assert highs_optimum(file) == (None if result.status == "infeasible" else result.cost)
    prize = generate("prize-collecting", 40)
    best = pc.solve(prize).value
    assert highs_optimum(write(f"prize.{suffix}", writer(prize))) == best


def test_the_commands_write_by_suffix_and_refuse_a_false_certificate(cli, write):
    cli("solve", EXAMPLE, "-o", "proof.json")
    assert cli("export", EXAMPLE, "proof.json", "-o", "proof.vipr").code == 0
    assert check_vipr(Path("proof.vipr").read_text()) == (145, 145)
    script = cli("export", EXAMPLE, "proof.json").out
    assert ask_cvc5(script) == "unsat"
    assert not re.search("Ashford|market", script)
    assert cli("convert", EXAMPLE, "-o", "model.mps").code == 0
    assert highs_optimum("model.mps") == 145
    assert cli("export", EXAMPLE, write("short.txt", "mill"), "-o", "false.vipr").code == 1
    assert not Path("false.vipr").exists()
