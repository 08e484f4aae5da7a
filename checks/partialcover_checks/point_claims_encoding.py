"""The claims about a model that holds no cover, as SMT-LIB obligations."""

from collections.abc import Callable, Mapping

from .certificate import Certificate, claimed
from .exact import Rational
from .feasibility_encoding import feasible, value_of
from .model import Model, Terms, recession_cone
from .proof import Step, bound_of
from .smtlib import Commands, Definition, Names, Obligation, Term, any_of, each, numeral
from .tolerance import StatedValue, as_meant, exactly, margin


class PointClaimsEncoding:
    """The checks of `PointClaims`, each stated again for Z3."""

    def __init__(
        self, model: Model, claims: Certificate[str], term: Callable[[Rational], Term] = numeral
    ) -> None:
        self.model, self.claims, self.term = model, claims, term
        self.names = Names(term)
        self.is_no_worse = ">=" if model.maximises else "<="

    def prelude(self) -> Commands:
        """Defines `value`: the objective at the point, or else at the solver's values."""
        if self.claims.point is not None:
            yield Definition("value", self._objective(exactly(self.model, self.claims.point)))
        elif self.claims.values is not None:
            yield Definition("value", self._objective(as_meant(self.model, self.claims.values)))

    def check_values(self) -> Commands:
        yield self._are_known(values := claimed(self.claims.values))
        yield from feasible(self.model, as_meant(self.model, values), self.term)

    def check_point(self) -> Commands:
        yield self._are_known(point := claimed(self.claims.point))
        yield from feasible(self.model, exactly(self.model, point), self.term)
        if self.claims.values is not None:
            meant = as_meant(self.model, self.claims.values)
            integers = (name for name, some in self.model.variables.items() if some.is_integer)
            pairs = (map(self.term, (meant[name].value, point.get(name, 0))) for name in integers)
            yield from each(f"(= {theirs} {ours})" for theirs, ours in pairs)
            off = self.term(margin(self.model.objective, meant))
            yield Obligation(f"(<= (- {off}) (- {self._objective(meant)} value) {off})")

    def check_objective(self) -> Commands:
        yield Obligation(f"(= {self.term(claimed(self.claims.objective))} value)")

    def check_ray(self) -> Commands:
        yield self._are_known(ray := claimed(self.claims.ray))
        along = exactly(cone := recession_cone(self.model), ray)
        yield from feasible(cone, along, self.term)
        change = value_of(self.model.objective, along, self.term)
        yield Obligation(f"(not ({self.is_no_worse} 0.0 {change}))")

    def check_bound(self) -> Commands:
        if (least := bound_of(self.claims.proof or ())) is None:
            yield Obligation("false")
            return
        constant = self.term(self.model.constant)
        proved = f"({'-' if self.model.maximises else '+'} {constant} {self.term(least)})"
        yield Obligation(f"({self.is_no_worse} {self._bound} {proved})")

    def check_ratio(self) -> Commands:
        ratio, bound = self.term(claimed(self.claims.ratio)), self._bound
        near = (
            f"(and ({side} 0.0 value) ({side} 0.0 {bound})"
            f" ({side} value (* {ratio} {bound})) ({side} {bound} (* {ratio} value)))"
            for side in ("<=", ">=")
        )
        yield Obligation(f"(>= {ratio} 1.0)")
        yield Obligation(any_of([f"({self.is_no_worse} value {bound})", *near]))

    def check_status(self) -> Commands:
        if self.claims.status == "optimal":
            yield Obligation(f"(= value {self._bound})")
        elif self.claims.status == "infeasible":
            ends = [step for step in (self.claims.proof or ())[-1:] if isinstance(step, Step)]
            sides = (self.term(step.at_least) for step in ends if step.terms == {})
            yield Obligation(any_of(f"(< 0.0 {side})" for side in sides))

    @property
    def _bound(self) -> Term:
        return self.term(claimed(self.claims.bound))

    def _objective(self, point: Mapping[str, StatedValue]) -> Term:
        terms = value_of(self.model.objective, point, self.term)
        return f"(+ {terms} {self.term(self.model.constant)})"

    def _are_known(self, values: Terms) -> Obligation:
        return Obligation(f"(= 0 {len(values.keys() - self.model.variables.keys())})")
