"""Budgeted cover: the most profit for a cost within a budget. At unit costs, maximum coverage."""

from collections.abc import Sequence
from dataclasses import replace

from partialcover.basics.numbers import exact_sum
from partialcover.basics.strict_json import Object, json_number
from partialcover_checks import Certificate, Instance, Rational
from partialcover_checks.certificate import claimed
from partialcover_checks.exact import common_step

from .formulation import pad_to_required_count
from .question import Engine, Goal, IntegerProgram, ProblemKind, Proposal, Weights
from .remainder import Remainder


class Budget(ProblemKind):
    def keys(self, instance: Instance) -> Object:
        return {"budget": json_number(self.amount(instance))}

    def amount(self, instance: Instance) -> Rational:
        return claimed(instance.budget)

    def program(self, instance: Instance) -> IntegerProgram:
        total = exact_sum(instance.profits)
        return IntegerProgram(
            Weights(0, 1), Weights(1, 0), self.amount(instance), subtracted_from=total
        )

    def propose(
        self, instance: Instance, engine: Engine, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        rest, budget = Remainder(instance), self.amount(instance)
        if rest.paid > budget:
            found = Proposal(Certificate(status="infeasible", budget=budget))
        else:
            goal = goal and replace(goal, head_start=rest.earned)
            step = common_step(instance.profits)
            found = engine.most_profitable(rest.instance, step, goal, rest.free_part(hint))
        certificate = pad_to_required_count(instance, rest.restated(found.certificate))
        return replace(found, certificate=certificate)
