"""A Hypothesis strategy and an assertion, for testing a solver that is written in Python."""

from hypothesis import strategies

import partialcover_reference as reference
from partialcover_checks import Certificate, InputError, Instance

from .api import Answer, as_certificate, ratio_of, requirement_of, solve, to_json
from .basics.numbers import Number, plain
from .formats.python_data import from_sets
from .generate.cases import cases, random_case
from .generate.domain import Domain, Problem
from .oracle.faults import Contract, Fault, find_fault
from .problems.model import model_of
from .problems.question import Requirement

__all__ = ["assert_correct", "instances"]


def instances(
    problem: Problem = "totally-balanced",
    *,
    max_sets: int = 12,
    integers_below: int | None = None,
    greedy_order: bool = False,
) -> strategies.SearchStrategy[Instance]:
    """The instances of `partialcover test`, with the same options."""
    domain = Domain(problem, max_sets, integers_below, greedy_order)
    # Loading Z3 and HiGHS inside the first example would break Hypothesis's deadline.
    solve(from_sets({"a": [1, 2], "b": [2, 3], "c": [1] if domain.is_balanced else [1, 3]}))
    drawn = strategies.randoms(use_true_random=False).map(lambda r: random_case(r, domain))
    hard = strategies.sampled_from([case.instance for case in cases(domain, seed=0, count=0)])
    admitted: strategies.SearchStrategy[Instance] = drawn.filter(bool)  # type: ignore[assignment]
    return admitted | hard


def assert_correct(
    instance: Instance,
    answer: Answer | None,
    *,
    require: Requirement | None = None,
    ratio: Number | None = None,
) -> None:
    """Raise AssertionError if the answer has a fault. None says that the target is unreachable.

    By default the cover must meet Theorem 4.1's bound if the matrix is totally balanced, the
    paper's ratio for an application, and be optimal otherwise.
    """
    __tracebackhide__ = True
    contract = Contract(require and requirement_of(require), ratio_of(ratio))
    is_balanced = not isinstance(reference.greedy_form(model_of(instance)), reference.Cycle)
    try:
        claims = (
            Certificate[str](status="infeasible")
            if answer is None
            else as_certificate(answer, instance)
        )
    except InputError as error:
        fault: Fault | None = Fault("unreadable answer", str(error))
    else:
        fault = find_fault(instance, claims, *contract.settled_for(instance, is_balanced))
    if fault is not None:
        best = solve(instance, exact=True)
        expected = "the target cannot be reached"
        if best.status != "infeasible":
            expected = f"an optimal cover is {list(best.cover)}, at cost {plain(best.cost)}"
        raise AssertionError(
            f"{fault.kind}: {fault.detail}\nanswer:   {answer!r}\nexpected: {expected}\n"
            f"instance: {to_json(instance)}"
        )
