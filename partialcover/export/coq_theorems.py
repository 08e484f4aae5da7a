"""The theorems with which an exported Coq file ends. Conclusions.v has their proofs."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from partialcover.problems import question_of
from partialcover.problems.budget import Budget
from partialcover.problems.prize_collecting import PrizeCollecting
from partialcover.problems.target import Target
from partialcover_checks import Certificate, Instance, Rational
from partialcover_checks.certificate import claimed
from partialcover_checks.exact import show

from .coq_terms import number


class _Fact(NamedTuple):
    """A statement, and the lemma that gives it from the claims."""

    statement: str
    lemma: str


def theorems(instance: Instance, claims: Certificate[int]) -> Iterator[str]:
    """The one that answers the instance's own question comes last."""
    if claims.order is not None:
        fact = _Fact("totally_balanced the_instance", "is_balanced")
        yield _theorem("the_matrix", "The matrix is totally balanced.", [fact])
    if claims.cycle is not None:
        fact = _Fact("~ totally_balanced the_instance", "is_not_balanced")
        yield _theorem("the_matrix", "The matrix is not totally balanced.", [fact])
    if claims.lp_covers is not None and claims.lp_bound is not None:
        fact = _Fact(f"lp_optimum the_instance {number(claims.lp_bound)}", "lp_is")
        yield _theorem("the_relaxation", f"The LP optimum is {show(claims.lp_bound)}.", [fact])
    question = question_of(instance)
    yield _ANSWERS[type(question)](instance, claims, question.amount(instance))


def _with_target(_instance: Instance, claims: Certificate[int], _target: Rational) -> str:
    if claims.status == "infeasible":
        fact = _Fact("infeasible the_instance", "is_infeasible")
        return _answer("The target cannot be reached.", [fact])
    cost = show(claimed(claims.cost))
    if claims.status == "optimal":
        fact = _Fact("optimal the_instance chosen", "is_optimal")
        return _answer(f"The optimum is {cost}.", [fact, _measure(claims, "cost")])
    words = f"The chosen sets reach the target, and cost {cost}."
    facts = [_Fact("feasible the_instance chosen", "is_feasible"), _measure(claims, "cost")]
    if (least := claims.lower_bound) is not None:
        words += f" The optimum is at least {show(least)}."
        facts.append(_Fact(f"lower_bound the_instance {number(least)}", "is_lower_bound"))
    if claims.ratio is not None:
        limit = f"cost the_instance chosen <= {number(claims.ratio)} * cost the_instance C"
        facts.append(_Fact(f"(forall C, feasible the_instance C -> {limit})", "costs_within"))
    return _answer(words, facts)


def _with_budget(_instance: Instance, claims: Certificate[int], budget: Rational) -> str:
    given = f"the_instance {number(budget)}"
    if claims.status == "infeasible":
        fact = _Fact(f"unaffordable {given}", "is_unaffordable")
        return _answer("No choice is within the budget.", [fact])
    profit = show(claimed(claims.profit))
    if claims.status == "optimal":
        fact = _Fact(f"optimal_within {given} chosen", "is_optimal_within")
        words = f"The most profit within the budget is {profit}."
        return _answer(words, [fact, _measure(claims, "profit")])
    words = f"The chosen sets are within the budget, and their profit is {profit}."
    facts = [_Fact(f"affordable {given} chosen", "is_affordable"), _measure(claims, "profit")]
    if (most := claims.upper_bound) is not None:
        words += f" The optimum is at most {show(most)}."
        facts.append(_Fact(f"upper_bound {given} {number(most)}", "is_upper_bound"))
    return _answer(words, facts)


def _prize_collecting(instance: Instance, claims: Certificate[int], multiplier: Rational) -> str:
    """There is no target here, so "optimal" is of cost and penalties, by (2.1) with α = 1."""

    def objective(choice: str) -> str:
        return f"cost the_instance {choice} + penalty the_instance {number(multiplier)} {choice}"

    value = claimed(claims.cost) + multiplier * (sum(instance.profits) - claimed(claims.profit))
    facts = [
        _Fact("allowed the_instance chosen", "is_allowed"),
        _Fact(f"{objective('chosen')} == {number(value)}", "objective_is"),
    ]
    if claims.status != "optimal":
        return _answer(f"The chosen sets' cost and penalties are {show(value)}.", facts)
    least = f"(forall C, allowed the_instance C -> {number(value)} <= {objective('C')})"
    words = f"The prize-collecting optimum is {show(value)}."
    return _answer(words, [*facts, _Fact(least, "is_least_objective")])


_ANSWERS: dict[type, Callable[[Instance, Certificate[int], Rational], str]] = {
    Target: _with_target,
    Budget: _with_budget,
    PrizeCollecting: _prize_collecting,
}


def _measure(claims: Certificate[int], what: str) -> _Fact:
    return _Fact(f"{what} the_instance chosen == {number(getattr(claims, what))}", f"{what}_is")


def _answer(words: str, facts: Iterable[_Fact]) -> str:
    return _theorem("the_answer", words, facts)


def _theorem(name: str, words: str, facts: Iterable[_Fact]) -> str:
    statements, lemmas = zip(*facts, strict=True)
    *first, last = (f"read_off ({lemma} every_claim)." for lemma in lemmas)
    steps = [*(f"split. {{ {step} }}" for step in first), last]
    statement, proof = " /\\\n  ".join(statements), "\n  ".join(steps)
    return f"\n(** {words} *)\nTheorem {name} :\n  {statement}.\nProof.\n  {proof}\nQed.\n"
