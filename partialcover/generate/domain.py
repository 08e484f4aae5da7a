"""The instances on which a program under test is meant to work."""

from dataclasses import dataclass, replace
from typing import Literal, get_args

import partialcover_reference as reference
from partialcover.formats.benchmarks.numbered import numbers
from partialcover.problems import question_of
from partialcover.problems.model import model_of
from partialcover_checks import InputError, Instance

Problem = Literal[
    "totally-balanced", "general", "prize-collecting",
    "multicut", "path-hitting", "rectangle-stabbing",
]  # fmt: skip
PROBLEMS: tuple[Problem, ...] = get_args(Problem)


@dataclass(frozen=True)
class Domain:
    """`numbered` makes the ids 1, 2, 3 and so on, as the plain format has them."""

    problem: Problem = "totally-balanced"
    max_sets: int = 12
    integers_below: int | None = None
    greedy_order: bool = False
    numbered: bool = False

    def __post_init__(self) -> None:
        if self.problem not in PROBLEMS:
            raise InputError(
                f"problem: expected one of {', '.join(PROBLEMS)}, got {self.problem!r}"
            )
        if self.max_sets < 1:
            raise InputError("--max-sets must be at least 1")
        if self.integers_below is not None and self.integers_below < 10:
            raise InputError("--integers-below must be at least 10")
        if self.greedy_order and not self.is_balanced:
            raise InputError(f"--greedy-order needs totally balanced matrices, not {self.problem}")
        if self.numbered and self.is_application:
            raise InputError(f"the plain format cannot describe {self.problem}; use JSON")

    @property
    def is_balanced(self) -> bool:
        return self.problem in ("totally-balanced", "prize-collecting")

    @property
    def is_application(self) -> bool:
        return not self.is_balanced and self.problem != "general"

    def admit(self, instance: Instance) -> Instance | None:
        """The instance as the program should get it, or None if it is outside the domain."""
        if len(instance.sets) > self.max_sets or not self._numbers_fit(instance):
            return None
        if self.is_balanced:
            form = reference.greedy_form(model_of(instance))
            if isinstance(form, reference.Cycle):
                return None
            if self.greedy_order:
                instance = replace(
                    instance,
                    elements=[instance.elements[i] for i in form.order.elements],
                    sets=[instance.sets[j] for j in form.order.sets],
                    profits=form.instance.profits,
                    costs=form.instance.costs,
                    covers=form.instance.columns,
                )
        if self.numbered:
            elements, sets = len(instance.elements), len(instance.sets)
            instance = replace(instance, elements=numbers(elements), sets=numbers(sets))
        return instance

    def _numbers_fit(self, instance: Instance) -> bool:
        """The totals fit too, so that a program can add costs or profits in the same type."""
        if self.integers_below is None:
            return True
        question = question_of(instance)
        goal, (of_cost, of_loss) = question.amount(instance), question.program(instance).objective
        values = goal, *instance.costs, *instance.profits
        cost, profit = sum(instance.costs), sum(instance.profits)
        largest = max(goal, cost, profit, of_cost * cost + of_loss * profit)
        return all(value.denominator == 1 for value in values) and largest < self.integers_below
