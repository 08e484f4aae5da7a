"""Partial Cover itself: the least cost at which the covered profit reaches a target."""

from collections.abc import Sequence
from dataclasses import replace

from partialcover.basics.numbers import exact_sum
from partialcover.basics.strict_json import Object, json_number
from partialcover_checks import Instance, Rational

from .question import Engine, Goal, IntegerProgram, ProblemKind, Proposal, Weights
from .remainder import Remainder


class Target(ProblemKind):
    def keys(self, instance: Instance) -> Object:
        return {"target": json_number(instance.target)}

    def amount(self, instance: Instance) -> Rational:
        return instance.target

    def program(self, instance: Instance) -> IntegerProgram:
        return IntegerProgram(
            Weights(1, 0), Weights(0, 1), exact_sum(instance.profits) - instance.target
        )

    def propose(
        self, instance: Instance, engine: Engine, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        rest = Remainder(instance)
        goal = goal and replace(goal, head_start=rest.paid)
        found = engine.cheapest(rest.instance, goal, rest.free_part(hint))
        trace = found.trace if rest.is_whole else None
        return replace(found, certificate=rest.restated(found.certificate), trace=trace)
