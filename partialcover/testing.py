"""A Hypothesis strategy, an assertion and a hunt, for a solver that is written in Python."""

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from hypothesis import strategies

from partialcover_checks import Certificate, InputError, Instance, Rational
from partialcover_checks.certificate import claimed
from partialcover_checks.verdict import Level

from .api import Answer, as_certificate, requirement_of, solve, to_json
from .basics.control import Control
from .basics.numbers import Number
from .formats.documents.certificate_json import certificate_json
from .formats.python_data import from_sets
from .gate.campaign import Campaign, suite_for
from .gate.contracts import Contract
from .gate.faults import Fault, find_fault
from .gate.function_under_test import FunctionUnderTest
from .gate.hunt.plan import HuntPlan
from .generate.cases import cases, large_cases
from .generate.domain import Domain, Problem, problem_of
from .generate.seeded import random_case
from .generate.solver_formats import Format
from .report.description import score

__all__ = ["WorstCase", "assert_correct", "hunt", "instances", "thorough_instances"]

_HUNTED_CASES = 5000
_SHRINK_SECONDS, _SOLVING_SECONDS = 20, 10


def instances(
    problem: Problem = "totally-balanced",
    *,
    max_sets: int = 12,
    integers_below: int | None = None,
    greedy_order: bool = False,
    max_elements: int | None = None,
    full_cover: bool = False,
    unit_costs: bool = False,
    unit_profits: bool = False,
    fixed_sets: bool = False,
    format: Format = "json",
    max_frequency: int | None = None,
) -> strategies.SearchStrategy[Instance]:
    """The instances of `partialcover test`, with the same options."""
    domain = Domain(
        problem,
        max_sets,
        integers_below,
        greedy_order,
        format,
        max_elements,
        full_cover=full_cover,
        unit_costs=unit_costs,
        unit_profits=unit_profits,
        fixed_sets=fixed_sets,
        max_frequency=max_frequency,
    )
    # Loading Z3 and HiGHS inside the first example would break Hypothesis's deadline.
    solve(from_sets({"a": [1, 2], "b": [2, 3], "c": [1] if domain.is_balanced else [1, 3]}))
    drawn = strategies.randoms(use_true_random=False).map(lambda r: random_case(r, domain))
    hard = strategies.sampled_from([case.instance for case in cases(domain, seed=0, count=0)])
    admitted: strategies.SearchStrategy[Instance] = drawn.filter(bool)  # type: ignore[assignment]
    return admitted | hard


def thorough_instances(
    problem: Problem = "totally-balanced", *, seed: int = 0, **options: Any
) -> list[Instance]:
    """What `--thorough` adds, smallest first. The options are those of `instances`."""
    return [case.instance for case in large_cases(Domain(problem, thorough=True, **options), seed)]


class WorstCase(NamedTuple):
    """The answer is `factor` times worse than the optimum, or under the bound than the LP.

    `allowed` is what the contract allows there, if anything. `factor` is infinite where one of the
    two is 0. It is a lower bound on the solver's worst case, and no proof that none is worse.
    """

    instance: Instance
    factor: Rational | float
    allowed: Rational | float | None
    detail: str


def hunt(
    solver: Callable[[Instance], Answer | None],
    problem: Problem = "totally-balanced",
    *,
    require: Level | None = None,
    ratio: Number | None = None,
    seconds: float | None = None,
    cases: int | None = None,
    seed: int = 0,
    certified: bool = False,
    **options: Any,
) -> WorstCase:
    """Search for the instance on which the solver does worst, after the fixed suite.

    Raises AssertionError, with a shrunk instance, if an answer has a fault or the solver raises.
    With neither `seconds` nor `cases`, it hunts through 5,000 cases. The contract is given as to
    `assert_correct`, and the options are those of `instances`.
    """
    __tracebackhide__ = True

    def printed(instance: Instance) -> str:
        return certificate_json(_claims(solver(instance), instance))

    contract = Contract.of(problem, require and requirement_of(require), ratio, certified)
    tested = FunctionUnderTest((), Domain(problem, **options), contract, inf, answer=printed)
    plan = HuntPlan(seed, seconds, _HUNTED_CASES if seconds is cases is None else cases)
    campaign = Campaign(tested, Control(), on_failure=lambda _: None)
    report = campaign.run(suite_for(tested, seed, 0), 1, _SHRINK_SECONDS, plan)
    for case, run, fault, *_ in report.failures.values():
        raise _failure(case.instance, (run.stdout or run.stderr).decode().strip(), claimed(fault))
    trial, quality = claimed(claimed(report.hunted).worst)
    return WorstCase(trial.case.instance, quality.factor, quality.allowed, str(quality))


def assert_correct(
    instance: Instance,
    answer: Answer | None,
    *,
    require: Level | None = None,
    ratio: Number | None = None,
    certified: bool = False,
) -> None:
    """Raise AssertionError if the answer has a fault. None says that the instance is infeasible.

    By default the cover must meet Theorem 4.1's bound if the matrix is totally balanced and there
    is no budget, the paper's ratio for an application, and be optimal otherwise. `ratio` may be
    "harmonic", "frequency" or, with a budget, "greedy". If `certified`, the answer's own proof must
    show that.
    """
    __tracebackhide__ = True
    contract = Contract.of(
        problem_of(instance), require and requirement_of(require), ratio, certified
    )
    try:
        claims = _claims(answer, instance)
    except InputError as error:
        fault: Fault | None = Fault("unreadable answer", str(error))
    else:
        fault = find_fault(instance, claims, contract.terms_for(instance), Control())
    if fault is not None:
        raise _failure(instance, repr(answer), fault)


def _claims(answer: Answer | None, instance: Instance) -> Certificate[str]:
    return Certificate(status="infeasible") if answer is None else as_certificate(answer, instance)


def _failure(instance: Instance, answer: str, fault: Fault) -> AssertionError:
    best, expected = solve(instance, exact=True, time_limit=_SOLVING_SECONDS), "there is no cover"
    if best.status != "infeasible":
        which = "an optimal cover" if best.status == "optimal" else "a good cover"
        expected = f"{which} is {list(best.cover)}, at {score(best)}"
    return AssertionError(
        f"{fault.kind}: {fault.detail}\nanswer:   {answer}\nexpected: {expected}\n"
        f"instance: {to_json(instance)}"
    )
