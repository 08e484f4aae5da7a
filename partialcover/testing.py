"""A Hypothesis strategy and an assertion, for testing a solver that is written in Python."""

from typing import Any

from hypothesis import strategies

import partialcover_reference as reference
from partialcover_checks import Certificate, InputError, Instance

from .api import Answer, as_certificate, requirement_of, solve, to_json
from .basics.control import Control
from .basics.numbers import Number
from .formats.python_data import from_sets
from .generate.cases import cases, large_cases
from .generate.dialects import Format
from .generate.domain import Domain, Problem
from .generate.seeded import random_case
from .oracle.contracts import Contract
from .oracle.faults import Fault, find_fault
from .problems import question_of, shape_of
from .problems.model import model_of
from .problems.question import Requirement

__all__ = ["assert_correct", "instances", "thorough_instances"]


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


def assert_correct(
    instance: Instance,
    answer: Answer | None,
    *,
    require: Requirement | None = None,
    ratio: Number | None = None,
) -> None:
    """Raise AssertionError if the answer has a fault. None says that the instance is infeasible.

    By default the cover must meet Theorem 4.1's bound if the matrix is totally balanced and there
    is no budget, the paper's ratio for an application, and be optimal otherwise. `ratio` may be
    "harmonic", "frequency" or, with a budget, "greedy".
    """
    __tracebackhide__ = True
    contract = Contract.of(_problem_of(instance), require and requirement_of(require), ratio)
    try:
        claims = (
            Certificate[str](status="infeasible")
            if answer is None
            else as_certificate(answer, instance)
        )
    except InputError as error:
        fault: Fault | None = Fault("unreadable answer", str(error))
    else:
        fault = find_fault(instance, claims, contract.terms_for(instance), Control())
    if fault is not None:
        best, expected = solve(instance, exact=True), "there is no cover"
        if best.status != "infeasible":
            score = question_of(best.instance).score(best)
            expected = f"an optimal cover is {list(best.cover)}, at {score}"
        raise AssertionError(
            f"{fault.kind}: {fault.detail}\nanswer:   {answer!r}\nexpected: {expected}\n"
            f"instance: {to_json(instance)}"
        )


def _problem_of(instance: Instance) -> str:
    if instance.budget is not None:
        return "budgeted"
    if name := question_of(instance).keys(instance).get("problem"):
        return str(name)
    if shape_of(instance).paper_ratio:
        return shape_of(instance).name
    is_balanced = not isinstance(reference.greedy_form(model_of(instance)), reference.Cycle)
    return "totally-balanced" if is_balanced else "general"
