"""The cases that the hunt builds to be hard are hard in the way that is said."""

from itertools import islice, takewhile
from math import inf
from random import Random

import pytest

import partialcover as pc
from gate.heuristics import right
from partialcover.basics.control import Control
from partialcover.formats.documents.certificate_json import certificate_json
from partialcover.gate.contracts import Contract
from partialcover.gate.function_under_test import FunctionUnderTest
from partialcover.gate.hunt import plan
from partialcover.gate.hunt.close_calls import close_call
from partialcover.gate.hunt.estimates import BruteForce, greedy_cover
from partialcover.gate.hunt.hunter import Hunter
from partialcover.gate.solver_under_test import Trial
from partialcover.gate.workers import Workers
from partialcover.generate.cases import cases
from partialcover.generate.decoys import decoy_case
from partialcover.generate.domain import PROBLEMS, Domain, is_small
from partialcover.generate.draft import Draft
from partialcover_checks import Certificate


def drawn(count, draw):
    return list(islice(filter(None, (draw() for _ in range(10 * count))), count))


@pytest.mark.parametrize("problem", ["general", "budgeted", "vertex-cover"])
def test_in_many_close_calls_the_optimum_beats_greedy_by_1(problem):
    domain, random, leads = Domain(problem, 10, integers_below=10**9), Random(0), []
    for instance in drawn(30, lambda: close_call(random, domain)):
        choices = BruteForce(instance)
        leads.append(choices.gaps[choices.pruned_mask(greedy_cover(instance))])
    assert leads.count(1) >= 10


@pytest.mark.parametrize("problem", ["general", "multicut", "path-hitting", "rectangle-stabbing"])
def test_decoys_lead_greedy_past_twice_the_optimum_in_every_shape(problem):
    domain, random = Domain(problem, integers_below=10**9), Random(0)
    instances = filter(None, (decoy_case(random, domain, 2) for _ in range(200)))
    costs = ((sum(i.costs[j] for j in greedy_cover(i)), BruteForce(i).least) for i in instances)
    assert len(list(islice((cost for cost, least in costs if cost > 2 * least > 0), 4))) == 4


def test_a_thorough_hunt_begins_with_the_default_one(monkeypatch):
    def hunted(domain):
        def answer(instance):
            asked.append(pc.to_json(instance))
            cover = right("greedy")(instance)
            return certificate_json(
                Certificate(cover=cover, status="infeasible" if cover is None else None)
            )

        asked = []
        solver = FunctionUnderTest((), domain, Contract(ratio="harmonic"), inf, answer=answer)
        suite = takewhile(lambda case: is_small(case.instance), cases(domain, 0, 5))
        passed = [Trial(case, solver.run_once(case.instance), None) for case in suite]
        with Workers(solver, 1) as workers:
            Hunter(solver, plan.HuntPlan(0, cases=120), workers, Control()).run(passed, 0)
        return asked[len(passed) :][:120]

    monkeypatch.setattr(plan, "DEFAULT_STREAMED_CASES", 50)
    default, thorough = (hunted(Domain("general", thorough=flag)) for flag in (False, True))
    assert default[:50] == thorough[:50]
    most_sets = [max(len(pc.from_json(case).sets) for case in run) for run in (default, thorough)]
    assert most_sets[0] == 12 < most_sets[1]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_draft_gives_back_its_instance_and_its_copy_shares_nothing(problem):
    for case in islice(cases(Domain(problem, 4, fixed_sets=True), 0, 5), 0, None, 7):
        draft = Draft.of(case.instance)
        copy = draft.copy()
        copy.remove(copy.sets, copy.sets[:1])
        copy.remove(copy.elements, copy.elements[:1])
        assert pc.to_json(draft.instance()) == pc.to_json(case.instance)
        assert tuple(set_.id for set_ in copy.sets) == case.instance.sets[1:]
