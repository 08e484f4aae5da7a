"""The claims about the optimum, and about a user's model, as SMT-LIB obligations."""

from collections.abc import Callable
from functools import cached_property

from .certificate import Certificate, Evidence, claimed
from .exact import Rational
from .feasibility_encoding import feasible, value_of
from .instance import Instance
from .paper_encoding import PaperClaimsEncoding
from .proof import Step, bound_of
from .smtlib import Commands, Definition, Obligation, Term, any_of, each, numeral, total
from .source import counted_goal, ties, users_model
from .tolerance import StatedValue, as_meant, exactly, margin


class ClaimsEncoding(PaperClaimsEncoding):
    """The checks of `Claims`, each stated again for Z3."""

    def __init__(
        self,
        instance: Instance,
        claims: Certificate[int],
        evidence: Evidence,
        term: Callable[[Rational], Term] = numeral,
    ) -> None:
        super().__init__(instance, claims, term)
        self.evidence, self.model = evidence, users_model(instance)

    def check_values(self) -> Commands:
        source = claimed(self.instance.source)
        unheld = () if self.model else source.question_rows
        yield from feasible(source.model, self._values, self.term, unheld)

    def check_point(self) -> Commands:
        """Defines `point_goal`."""
        model, term = claimed(self.model), self.term
        point = exactly(model, self.evidence.point)
        yield from feasible(model, point, term)
        tied = list(ties(self.instance, model, claimed(self.claims.cover)))
        yield from each(
            f"(= {term(point[name].value)} {value}.0)" if name in point else "false"
            for name, value, _ in tied
        )
        own = "cover_cost" if self.instance.budget is None else "cover_profit"
        yield Obligation(f"(= {own} {total(term(tie.share) for tie in tied if tie.share)})")
        yield Definition("point_goal", value_of(model.goal, point, term))

    def check_values_objective(self) -> Commands:
        goal = claimed(self.model).goal
        theirs, off = value_of(goal, self._values, self.term), self.term(margin(goal, self._values))
        yield Obligation(f"(<= (- {off}) (- {theirs} point_goal) {off})")

    def check_dual_on_model(self) -> Commands:
        c_max = self.term(max(self.instance.costs, default=0))
        terms = map(self.term, {0, *counted_goal(self.instance, claimed(self.model)).values()})
        yield Obligation(any_of(f"(<= {c_max} (abs {term}))" for term in terms))
        yield from self._gap_is_at_most("(- cover_cost dual_bound)")

    def check_lower_bound(self) -> Commands:
        bound = self.term(claimed(self.claims.lower_bound))
        yield from self._gap_is_at_most(f"(- {self._least_value} {bound})")

    def check_upper_bound(self) -> Commands:
        yield from self._gap_is_at_most(f"(- {self._upper_bound} cover_profit)")

    def check_ratio(self) -> Commands:
        ratio = self.term(claimed(self.claims.ratio))
        yield Obligation(f"(>= {ratio} 1.0)")
        if self.instance.budget is None:
            value = self._least_value
            yield from self._gap_is_at_most(f"(- {value} (/ {value} {ratio}))")
        else:
            yield Obligation(f"(<= {self._upper_bound} (* {ratio} cover_profit))")

    def check_status(self) -> Commands:
        if self.claims.status == "infeasible":
            ends = [step for step in self.evidence.proof[-1:] if isinstance(step, Step)]
            sides = (self.term(step.at_least) for step in ends if step.terms == {})
            yield Obligation(any_of(f"(< 0.0 {side})" for side in sides))
        elif self.claims.status == "optimal" and self.instance.budget is None:
            yield from self._gap_is_at_most("0.0")
        elif self.claims.status == "optimal":
            yield Obligation(f"(<= {self._upper_bound} cover_profit)")

    def _gap_is_at_most(self, limit: Term) -> Commands:
        proved = bound_of(self.evidence.proof)
        bounds = [] if proved is None else [self.term(proved)]
        if self.model is not None:
            goal = "point_goal"
        elif self.instance.budget is not None:
            goal, bounds = "(- total_profit cover_profit)", [*bounds, "0.0"]
        else:
            goal, bounds = self._least_value, [*bounds, "0.0"]
            if self.claims.dual is not None:
                bounds.append((yield from self.dual_bound()))
        yield Obligation(any_of(f"(<= (- {goal} {bound}) {limit})" for bound in bounds))

    @property
    def _least_value(self) -> Term:
        """The cover's cost with any penalties, for an instance that has no budget."""
        if self.instance.multiplier is None:
            return "cover_cost"
        multiplier = self.term(self.instance.multiplier)
        return f"(+ cover_cost (* {multiplier} (- total_profit cover_profit)))"

    @property
    def _upper_bound(self) -> Term:
        return self.term(claimed(self.claims.upper_bound))

    @cached_property
    def _values(self) -> dict[str, StatedValue]:
        return as_meant(claimed(self.instance.source).model, claimed(self.claims.values))
