"""Writing the theorems that end an exported Coq file. Conclusions.v has their proofs."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from partialcover.problems.kind import ProblemKind, amount_of, kind_of
from partialcover_checks import Certificate, Instance, Rational
from partialcover_checks.certificate import claimed
from partialcover_checks.exact import show
from partialcover_checks.optimum import total_profit

from .coq_applications import Application
from .coq_terms import conjunction_proof, number, theorem

_OPTIMAL = "cheapest the_application"
"""A placeholder, which `_translated` replaces with the application's own name for optimal."""


class _Fact(NamedTuple):
    """A statement about the matrix, and the lemma that derives it from the checked claims.

    `translated` states the same of an application. The lemma of the same name in Translation.v
    leads from the one to the other.
    """

    statement: str
    lemma: str
    translated: str = ""


class _Answer(NamedTuple):
    summary: str
    facts: list[_Fact]


def theorems(
    instance: Instance, claims: Certificate[int], application: Application | None
) -> Iterator[str]:
    """Yield the theorems: about the matrix and the LP, then the answer, then its translation."""
    if claims.order is not None:
        fact = _Fact("totally_balanced the_instance", "is_balanced")
        yield _read_off("the_matrix", "The matrix is totally balanced.", [fact])
    if claims.cycle is not None:
        fact = _Fact("~ totally_balanced the_instance", "is_not_balanced")
        yield _read_off("the_matrix", "The matrix is not totally balanced.", [fact])
    if claims.lp_covers is not None and claims.lp_bound is not None:
        fact = _Fact(f"lp_optimum the_instance {number(claims.lp_bound)}", "lp_is")
        yield _read_off("the_relaxation", f"The LP optimum is {show(claims.lp_bound)}.", [fact])
    answer = _ANSWERS[kind_of(instance)](instance, claims, amount_of(instance))
    yield _read_off("the_answer", *answer)
    if application is not None:
        yield _translated(application, answer.facts)


def _with_target(_instance: Instance, claims: Certificate[int], target: Rational) -> _Answer:
    reaches = f"reaches the_application {number(target)}"
    if claims.status == "infeasible":
        fact = _Fact("infeasible the_instance", "is_infeasible", f"(forall C, ~ {reaches} C)")
        return _Answer("The target cannot be reached.", [fact])
    cost = show(claimed(claims.cost))
    if claims.status == "optimal":
        optimal = f"{_OPTIMAL} {number(target)} chosen"
        fact = _Fact("optimal the_instance chosen", "is_optimal", optimal)
        return _Answer(f"The optimum is {cost}.", [fact, _cost(claims)])
    summary = f"The chosen sets reach the target, and cost {cost}."
    facts = [
        _Fact("feasible the_instance chosen", "is_feasible", f"{reaches} chosen"),
        _cost(claims),
    ]
    if claims.lower_bound is not None:
        summary += f" The optimum is at least {show(claims.lower_bound)}."
        least = number(claims.lower_bound)
        bound = f"(forall C, {reaches} C -> {least} <= spent the_application C)"
        facts.append(_Fact(f"lower_bound the_instance {least}", "is_lower_bound", bound))
    if claims.ratio is not None:
        within = f"(forall C, {{0}} C -> {{1}} chosen <= {number(claims.ratio)} * {{1}} C)"
        of_matrix = within.format("feasible the_instance", "cost the_instance")
        own = within.format(reaches, "spent the_application")
        facts.append(_Fact(of_matrix, "costs_within", own))
    return _Answer(summary, facts)


def _with_budget(_instance: Instance, claims: Certificate[int], budget: Rational) -> _Answer:
    given, own = (f"{name} {number(budget)}" for name in ("the_instance", "the_application"))
    if claims.status == "infeasible":
        fact = _Fact(f"unaffordable {given}", "is_unaffordable", f"(forall C, ~ fits {own} C)")
        return _Answer("No choice is within the budget.", [fact])
    profit = show(claimed(claims.profit))
    if claims.status == "optimal":
        best = f"most_gainful {own} chosen"
        fact = _Fact(f"optimal_within {given} chosen", "is_optimal_within", best)
        return _Answer(f"The most profit within the budget is {profit}.", [fact, _profit(claims)])
    summary = f"The chosen sets are within the budget, and their profit is {profit}."
    facts = [
        _Fact(f"affordable {given} chosen", "is_affordable", f"fits {own} chosen"),
        _profit(claims),
    ]
    if claims.upper_bound is not None:
        summary += f" The optimum is at most {show(claims.upper_bound)}."
        most = number(claims.upper_bound)
        bound = f"none_earns_over {own} {most}"
        facts.append(_Fact(f"upper_bound {given} {most}", "is_upper_bound", bound))
    if claims.ratio is not None:
        ratio = number(claims.ratio)
        limit = f"profit the_instance C <= {ratio} * profit the_instance chosen"
        bound = f"(forall p, earns the_application chosen p -> none_earns_over {own} ({ratio} * p))"
        facts.append(_Fact(f"(forall C, affordable {given} C -> {limit})", "profits_within", bound))
    return _Answer(summary, facts)


def _prize_collecting(
    instance: Instance, claims: Certificate[int], multiplier: Rational
) -> _Answer:
    """The answer's theorem under λ, where the objective is the cost plus the penalties."""

    def objective(choice: str) -> str:
        return f"cost the_instance {choice} + penalty the_instance {number(multiplier)} {choice}"

    value = claimed(claims.cost) + multiplier * (total_profit(instance) - claimed(claims.profit))
    facts = [
        _Fact("allowed the_instance chosen", "is_allowed"),
        _Fact(f"{objective('chosen')} == {number(value)}", "objective_is"),
    ]
    if claims.status != "optimal":
        return _Answer(f"The chosen sets' cost and penalties are {show(value)}.", facts)
    least = f"(forall C, allowed the_instance C -> {number(value)} <= {objective('C')})"
    summary = f"The prize-collecting optimum is {show(value)}."
    return _Answer(summary, [*facts, _Fact(least, "is_least_objective")])


_ANSWERS: dict[ProblemKind, Callable[[Instance, Certificate[int], Rational], _Answer]] = {
    ProblemKind.TARGET: _with_target,
    ProblemKind.BUDGET: _with_budget,
    ProblemKind.PRIZE_COLLECTING: _prize_collecting,
}


def _cost(claims: Certificate[int]) -> _Fact:
    value = f"chosen == {number(claimed(claims.cost))}"
    return _Fact(f"cost the_instance {value}", "cost_is", f"spent the_application {value}")


def _profit(claims: Certificate[int]) -> _Fact:
    value = number(claimed(claims.profit))
    earns = f"earns the_application chosen {value}"
    return _Fact(f"profit the_instance chosen == {value}", "profit_is", earns)


def _read_off(name: str, summary: str, facts: Sequence[_Fact]) -> str:
    steps = [f"read_off ({fact.lemma} every_claim)." for fact in facts]
    return theorem(name, summary, [fact.statement for fact in facts], conjunction_proof(steps))


def _translated(application: Application, facts: Sequence[_Fact]) -> str:
    optimal = f"optimal_{application.name} {application.arguments}"
    statements = [fact.translated.replace(_OPTIMAL, optimal) for fact in facts]
    names = [fact.lemma for fact in facts]
    steps = [f"exact (Translation.{name} tabulated {name})." for name in names]
    parts = f"({' & '.join(names)})" if names[1:] else names[0]
    proof = [f"pose proof the_answer as {parts}.", *conjunction_proof(steps)]
    summary = "The same, in the words of the problem itself."
    return theorem(f"the_{application.name}", summary, statements, proof)
