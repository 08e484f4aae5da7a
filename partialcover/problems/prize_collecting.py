"""Prize-collecting cover: there is no target, and an uncovered element costs λ times its profit."""

from collections.abc import Sequence

import partialcover_reference as reference
from partialcover.basics.numbers import exact_sum
from partialcover.basics.strict_json import Object, json_number
from partialcover_checks import (
    Certificate,
    InputError,
    Instance,
    Listing,
    Rational,
)
from partialcover_checks.certificate import claimed
from partialcover_proofs.claims import dual_of

from .model import model_of, with_ids
from .question import (
    Engine,
    Goal,
    IntegerProgram,
    ProblemKind,
    Proposal,
    Weights,
)
from .remainder import Remainder

NAME = "prize-collecting"


class PrizeCollecting(ProblemKind):
    """Kolen's dual proves his cover optimal: that is inequality (2.1) with α = 1."""

    def keys(self, instance: Instance) -> Object:
        return {"problem": NAME, "lambda": json_number(self.amount(instance))}

    def amount(self, instance: Instance) -> Rational:
        return claimed(instance.multiplier)

    def program(self, instance: Instance) -> IntegerProgram:
        return IntegerProgram(
            Weights(1, self.amount(instance)), Weights(0, 1), exact_sum(instance.profits)
        )

    def propose(
        self, instance: Instance, engine: Engine, goal: Goal | None, hint: Sequence[str] | None
    ) -> Proposal:
        rest = Remainder(instance)
        form = reference.greedy_form(model_of(rest.instance))
        if isinstance(form, reference.Cycle):
            sets = [instance.sets[j] for j in form.sets]
            raise InputError(
                f"Kolen's algorithm needs a totally balanced matrix, and the sets {sets} "
                "are on a chordless cycle"
            )
        answer = reference.kolen(form.instance, self.amount(instance))
        claims = Certificate(
            status="optimal",
            cover=sorted(answer.cover),
            cost=answer.cost,
            profit=answer.profit,
            order=Listing(range(len(instance.elements)), range(len(instance.sets))),
            dual=dual_of(answer),
            prize_collecting_cover=sorted(answer.cover),
        )
        return Proposal(rest.restated(with_ids(claims, instance, form.order)))
