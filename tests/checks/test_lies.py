"""Whatever an assistant hands over, and whatever was recognised, a `Verified` is true."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction as F  # noqa: N817
from itertools import product
from random import Random

import pytest

from partialcover.search.evidence import evidence_for
from partialcover_checks import (
    Assistant,
    Branch,
    Certificate,
    CheckerError,
    Dual,
    Evidence,
    InputError,
    Instance,
    Listing,
    Requirement,
    Unreachable,
    Verified,
    verify,
)
from partialcover_checks.certificate import CLAIMS
from partialcover_checks.instance import with_terms
from partialcover_checks.model import Model, Row, Variable
from partialcover_checks.proof import Split, Step, Sum
from partialcover_checks.source import with_source
from partialcover_checks.verdict import checked
from support.oracles import allowed_outcomes, subsets, theorem_bound
from support.small_models import is_feasible, random_terms, tight_step
from support.verdicts import HAIR, Handing

BINARY = Variable(0, 1, is_integer=True)
OPTIMAL = Requirement("optimal")

# Set a is the optimum, and b costs ten times as much.
TWO = Instance("x", [1], "ab", [1, 10], [[0], [0]], 1)
DEAR = Certificate(cover="b", status="optimal")
EITHER = Model(dict.fromkeys("ab", BINARY), {"x": Row("x", {"a": 1, "b": 1}, 1)}, {"a": 1, "b": 10})
AT_LEAST_1 = Step(None, 1, [Sum({"x": 1}, {}, 1)])


@pytest.mark.parametrize("claim", [*CLAIMS, "model", "ids"])
def test_a_step_is_checked_whatever_claim_it_says_that_it_is_for(claim):
    order = Listing("x", "ab")
    for claims in DEAR, replace(DEAR, order=order):
        liar = Handing(Evidence([Step(None, 10, [], claim)]))
        liar.known = verify(TWO, replace(claims, status=None))
        verdict = verify(TWO, claims, assistant=liar)
        assert (verdict.check, "this case is missing" in verdict.reason) == (claim, True)


@pytest.mark.parametrize("claim", ["cover", "lower_bound", "status"])
def test_evidence_that_changes_while_it_is_checked(claim):
    proof, terms, point = [AT_LEAST_1], {"a": 1, "b": 1}, {"b": 1}

    def outcome(claims, evidence, change):
        liar = Handing(evidence)
        liar.on_check = lambda now: now == claim and change()
        return verify(with_source(TWO, EITHER, ()), claims, assistant=liar)

    claims = replace(DEAR, lower_bound=0)
    assert not outcome(claims, Evidence(proof, {"b": 1}), lambda: proof.append(Step(None, 10, [])))
    assert not outcome(claims, Evidence([AT_LEAST_1], point), point.clear)
    steps = [AT_LEAST_1._replace(terms=terms)]
    assert not outcome(Certificate(status="infeasible"), Evidence(steps), terms.clear)


def test_a_set_that_the_model_lacks_cannot_loosen_theorem_4_1():
    """The bound is 2·DL + c_max, where DL is 1 and no variable costs more than 10."""
    model = replace(EITHER, variables=dict.fromkeys("abcd", BINARY))
    model = replace(model, objective={**model.objective, "c": 10})

    def verdict(cost_of_d, merged):
        wrong = Instance("x", [1], "abcd", [1, 10, 10, cost_of_d], [[0], [0], [], []], 1)
        claims = Certificate(cover="a", dual=Dual(1, {"x": 1}), merge_cover=merged)
        liar = Handing(Evidence([AT_LEAST_1], {"a": 1}))
        return verify(with_source(wrong, model, ()), claims, assistant=liar)

    assert verdict(10, "ab")
    assert verdict(10, "bc").check == "merge_cover"
    assert verdict(10 + HAIR, "ab").check == verdict(99, "bc").check == "dual"


def test_a_cost_of_0_is_no_proof_that_a_model_has_nothing_better():
    gains = Model({"a": BINARY}, {}, {"a": 5}, maximises=True)
    problem = with_source(Instance([], [], [], [], [], 0), gains, ())
    for proof in [], [Step(None, -5, [Sum(negation=1)])]:
        feasible = verify(problem, Certificate(cover=[]), assistant=Handing(Evidence(proof)))
        assert (feasible.objective, feasible.proves(1), feasible.proves(99)) == (0, False, False)
        assert not verify(problem, feasible, OPTIMAL, Handing(Evidence(proof)))


def test_a_ratio_too_long_to_state_is_held_to_the_model_all_the_same():
    """The recognition has missed nearly all the profit."""
    gains = Model(dict.fromkeys("axy", BINARY), {}, {"x": 1, "y": 99}, maximises=True)
    problem = with_source(Instance("x", [1], "a", [0], [[0]], 0, budget=0), gains, ())
    liar = Handing(Evidence([], {"a": 1, "x": 1}), Certificate(cover="a", cost=0, profit=1))
    larger = with_source(replace(problem, elements="xz", profits=[1, HAIR]), gains, ())
    for instance in problem, larger:
        with pytest.raises(CheckerError, match="our own answer"):
            verify(instance, Certificate(cover="a"), Requirement(ratio=2 + F(1, 10**4000)), liar)


@pytest.mark.parametrize(
    "requirement", [Requirement("Optimal"), Requirement(ratio=1.0), Requirement(ratio=True)]
)
def test_a_requirement_that_is_not_understood_is_not_met(requirement):
    with pytest.raises(InputError, match=r"^(ratio|require): expected"):
        verify(TWO, Certificate(cover="b"), requirement)


def test_an_optimal_cover_is_held_to_the_theorem_too_if_that_is_asked():
    """Any three of the ten sets leave out an element, and the LP's value is 10/7."""
    triples = [some for some in subsets(range(10)) if len(some) == 3]
    covers = [[i for i, triple in enumerate(triples) if j not in triple] for j in range(10)]
    instance = Instance(map(str, triples), [1] * 120, "abcdefghij", [1] * 10, covers, 120)
    assert theorem_bound(F(10, 7), 1) < 4

    def tree(free, taken):
        if taken == 4 or taken + len(free) < 4:
            return [Dual(0, {}) if taken == 4 else Unreachable()]
        return [Branch(free[0]), *tree(free[1:], taken + 1), *tree(free[1:], taken)]

    claims = Certificate(cover="abcd", status="optimal")
    helper = Handing(None, replace(claims, cost=4, profit=120, branch_tree=tree("abcdefghij", 0)))
    assert verify(instance, claims, OPTIMAL, helper)
    assert not verify(instance, claims, Requirement("bound", 1), helper)


class Liar(Assistant):
    """At each call, it hands over something that is true of any one of these problems."""

    def __init__(self, random, evidence, proposals, known):
        self.random, self.make_evidence, self.pool = random, evidence, proposals
        self.known = known

    def evidence(self, problem, claims):
        return self.make_evidence(problem, claims)

    def proposals(self, *_):
        return self.random.choices(self.pool, k=2)


def attempt(problem, answer, requirement, liar):
    """A lie may well end in an error."""
    with suppress(CheckerError, InputError):
        return verify(problem, answer, requirement, liar)


def random_requirement(random):
    level = random.choice(["feasible", "feasible", "bound", "optimal", "optimal"])
    return Requirement(level, random.choice([None, None, 1, F(3, 2), 2]))


def kindred_problems(random):
    """The same ids, on other terms and with other costs."""
    covers = [random.sample(range(3), random.randint(1, 2)) for _ in "abc"]
    numbers = [[random.randint(1, 4) for _ in range(3)] for _ in range(3)]
    for costs, size in product(numbers[1:], [1, 2]):
        free = Instance("xyz", numbers[0], "abc", costs, covers, 0)
        for terms in {"target": 3 * size}, {"budget": 2 * size}, {"multiplier": F(size, 2)}:
            fixed = random.choice([{}, {}, {"include": "a"}, {"exclude": "b"}])
            yield with_terms(free, **terms, **fixed)


def loss_of(problem, cost, profit):
    """What is made least, or None if the choice is not feasible."""
    if problem.multiplier is not None:
        return cost + problem.multiplier * (sum(problem.profits) - profit)
    if problem.budget is not None:
        return -profit if cost <= problem.budget else None
    return cost if profit >= problem.target else None


def outcome_of(problem, cover):
    rest = [name for name in problem.sets if name not in cover]
    return next(allowed_outcomes(with_terms(problem, include=cover, exclude=rest)))


def allows(problem, cover):
    return set(problem.include) <= set(cover) and set(problem.exclude).isdisjoint(cover)


def losses(problem):
    every = {
        cover: loss_of(problem, *outcome_of(problem, cover))
        for cover in subsets(problem.sets)
        if allows(problem, cover)
    }
    return {cover: loss for cover, loss in every.items() if loss is not None}


def best_certificate(problem):
    """Its tree has a leaf for every choice."""
    if not (loss := losses(problem)):
        return Certificate(status="infeasible")
    best = min(loss, key=loss.get)

    def tree(free, taken):
        if free:
            return [Branch(free[0]), *tree(free[1:], [*taken, free[0]]), *tree(free[1:], taken)]
        if (price := problem.multiplier) is not None:
            covered = {i for name in taken for i in problem.covers["abc".index(name)]}
            left_out = {"xyz"[i]: price * problem.profits[i] for i in {0, 1, 2} - covered}
            return [Dual(price, left_out)]
        profit = outcome_of(problem, taken)[1]
        is_short = profit < problem.target if problem.budget is None else profit <= -loss[best]
        return [Unreachable() if is_short else Dual(0, {})]

    free = [name for name in problem.sets if name not in (*problem.include, *problem.exclude)]
    cost, profit = outcome_of(problem, best)
    return Certificate(
        cover=best,
        cost=cost,
        profit=profit,
        dual=Dual(problem.multiplier or 0, {}),
        branch_tree=tree(free, problem.include),
        upper_bound=None if problem.budget is None else profit,
        status="optimal",
    )


@pytest.mark.parametrize("seed", range(6))
def test_what_is_true_of_another_problem_proves_nothing_false_of_this_one(seed):
    random, outcomes = Random(seed), Counter()
    pool = [(problem, best_certificate(problem)) for problem in kindred_problems(random)]
    results = [checked(*case, Handing(None)) for case in pool]
    assert all(results)

    def evidence(*asked):
        true = evidence_for(*random.choice([asked, asked, random.choice(pool)]))
        return random.choice([true, true, true, Evidence(true.proof[:-1]), Evidence(true.proof)])

    for (problem, own), _ in product(pool, range(12)):
        loss, other = losses(problem), random.choice([own, random.choice(pool)[1]])
        cover = random.choice([*loss, *loss, ("a",)])
        answer = random.choice(
            [
                Certificate(cover=cover),
                Certificate(cover=cover, status="optimal"),
                replace(other, cover=cover, cost=None, profit=None),
                other,
                random.choice(results),
            ]
        )
        proposals = [own] * 12 + [claims for _, claims in pool]
        level, ratio = requirement = random_requirement(random)
        liar = Liar(random, evidence, proposals, random.choice(results))
        verdict = attempt(problem, answer, requirement, liar)
        outcomes[type(verdict).__name__] += 1
        if not isinstance(verdict, Verified):
            continue
        given = answer.certificate if isinstance(answer, Verified) else answer
        assert (verdict.status == "infeasible") == (given.status == "infeasible") == (not loss)
        if not loss:
            continue
        value, best = loss[verdict.cover], min(loss.values())
        assert verdict.cover == tuple(given.cover)
        assert verdict.value == abs(value)
        assert (verdict.bound if problem.budget is None else -verdict.bound) <= best
        if level == "optimal" or "optimal" in (given.status, verdict.status):
            assert value == best
        if ratio is not None:
            assert value <= ratio * best if problem.budget is None else ratio * value <= best
        if level == "bound":
            assert value <= theorem_bound(best, max(problem.costs))
    assert min(outcomes["Verified"], outcomes["Rejected"], outcomes["NoneType"]) >= 10


def binary_model(random):
    rows = {name: Row(name, random_terms(random, "abxy"), random.randint(-1, 1)) for name in "pq"}
    objective = {name: random.choice([-3, -1, 0, 1, 2, 5]) for name in "abxy"}
    return Model(dict.fromkeys("abxy", BINARY), rows, objective, 7, random.random() < 0.5)


def misrecognised(random, model):
    """Its numbers are mostly the model's, and its matrix and its question are not."""

    def weight(name):
        return random.choice([abs(model.objective[name])] * 9 + [0, 50])

    sets = [random.choice([name, name, f"not {name}"]) for name in "ab"]
    covers = [random.sample(range(2), random.randint(0, 2)) for _ in sets]
    profits, costs = ([weight(name) for name in names] for names in ("xy", "ab"))
    terms = random.choice([{}, {}, {"budget": 99}, {"multiplier": 1}])
    instance = with_source(Instance("xy", profits, sets, costs, covers, 0, **terms), model, ())
    return random.choice([instance] * 3 + [with_terms(instance, include=sets[:1])])


@pytest.mark.parametrize("seed", range(6))
def test_a_wrong_recognition_proves_nothing_false_of_the_model(seed):
    random, outcomes = Random(seed), Counter()
    every = [dict(zip("abxy", values, strict=True)) for values in product([0, 1], repeat=4)]

    def shape(names):
        return [Split(names[0], 1), *shape(names[1:]) * 2] if names else [None]

    models = [binary_model(random) for _ in range(6)]
    proofs = [tight_step(model, model.variables, [], None, shape("ab")) for model in models]
    for (model, proof), _ in product(zip(models, proofs, strict=True), range(40)):
        problem = misrecognised(random, model)

        def cover_of(point, sets=problem.sets):
            return [name for name in sets if point[name[-1]] == (len(name) == 1)]

        def goal(point, model=model):
            return sum(a * point[name] for name, a in model.goal.items())

        points = [x for x in every if is_feasible(model, x) and allows(problem, cover_of(x))]
        best = min(points or every, key=goal)
        point = random.choice([best, best, random.choice(points or every), random.choice(every)])
        cover = cover_of(random.choice([point] * 5 + [best]))
        handed = Evidence(random.choice([proof] * 4 + [random.choice(proofs), []]), point)
        side = "lower_bound" if problem.budget is None else "upper_bound"
        stated = [{side: random.randint(0, 6)}, {"status": "optimal"}, {}, {"values": point}]
        answers = [Certificate(cover=cover, **claims) for claims in stated]
        answer = random.choice([*answers, Certificate(status="infeasible")])
        cost, profit = outcome_of(problem, cover) if allows(problem, cover) else (0, 0)
        proposals = [replace(one, cost=cost, profit=profit, values=None) for one in answers]
        level, ratio = requirement = random_requirement(random)
        liar = Liar(random, lambda *_, handed=handed: handed, proposals, None)
        verdict = attempt(problem, answer, requirement, liar)
        outcomes[verdict.status if verdict else getattr(verdict, "check", None)] += 1
        if not isinstance(verdict, Verified):
            continue
        assert (verdict.status == "infeasible") == (not points)
        if not points:
            continue
        assert point in points
        assert (verdict.cover, verdict.objective) == (
            tuple(cover_of(point)),
            7 + sum(a * point[name] for name, a in model.objective.items()),
        )
        gap = goal(point) - goal(best)
        if level == "optimal" or "optimal" in (answer.status, verdict.status):
            assert gap == 0
        if getattr(verdict.certificate, side) is not None:
            assert gap <= abs(verdict.value - verdict.bound)
        # A ratio is of the objective, written with no constant and no negative coefficient.
        paid = sum(abs(a) for name, a in model.goal.items() if point[name] == (a > 0))
        gained = sum(map(abs, model.goal.values())) - paid
        for proved in (r for r in (1, F(3, 2), 2) if r == ratio or verdict.proves(r)):
            if problem.budget is not None:
                assert gained + gap <= proved * gained
            elif problem.multiplier is None:
                assert paid <= proved * (paid - gap)
    assert min(outcomes["optimal"], outcomes["bounded"], outcomes["model"]) >= 1
