"""The claims about a model that holds no cover, in exact arithmetic: a point, and a bound."""

from .certificate import Certificate, claimed
from .exact import Rational, plain
from .feasibility import check_feasible
from .model import Model, Terms, recession_cone, value_at
from .optimum import is_near
from .proof import bound_of, concludes_infeasible
from .refutation import Refuted, at_least, equal
from .tolerance import as_meant, exactly, margin


class PointClaims:
    """A `check_` method for each claim. It returns if the claim holds, or raises `Refuted`."""

    def __init__(self, model: Model, claims: Certificate[str]) -> None:
        self.model, self.claims = model, claims
        self.sign = -1 if model.maximises else 1

    def check_values(self) -> None:
        check_feasible(self.model, as_meant(self.model, self._known(claimed(self.claims.values))))

    def check_point(self) -> None:
        """The point is exactly feasible.

        If the answer also has a solver's values, those have the same integers and, within the
        tolerance, the same objective.
        """
        point, model = self._known(claimed(self.claims.point)), self.model
        check_feasible(model, exactly(model, point))
        if self.claims.values is not None:
            meant = as_meant(model, self.claims.values)
            for name, variable in model.variables.items():
                if variable.is_integer and meant[name].value != point.get(name, 0):
                    raise Refuted(f"{name} is {plain(meant[name].value)}, but not at the point")
            theirs = model.objective_at({name: x.value for name, x in meant.items()})
            ours = model.objective_at(point)
            if max(theirs - ours, ours - theirs) > margin(model.objective, meant):
                raise Refuted(f"its objective is {plain(theirs)}, and not {plain(ours)}")

    def check_objective(self) -> None:
        equal(claimed(self.claims.objective), self.objective, "the objective is")

    def check_ray(self) -> None:
        """Any whole multiple of the ray may be added to the point, and makes it better."""
        ray, cone = self._known(claimed(self.claims.ray)), recession_cone(self.model)
        check_feasible(cone, exactly(cone, ray))
        if value_at(self.model.goal, ray) >= 0:
            raise Refuted("the objective does not improve along it")

    def check_bound(self) -> None:
        bound, proved = claimed(self.claims.bound), self.proved_bound
        if proved is None:
            raise Refuted("no bound is proved")
        if self.sign * bound > self.sign * proved:
            raise Refuted(f"it is {plain(bound)}, but the proved bound is {plain(proved)}")

    def check_ratio(self) -> None:
        ratio, bound = claimed(self.claims.ratio), claimed(self.claims.bound)
        at_least("", ratio, 1)
        if not is_near(self.objective, ratio, bound, self.model.maximises):
            raise Refuted(f"the objective is {plain(self.objective)}, and the bound {plain(bound)}")

    def check_status(self) -> None:
        """The other statuses say only that the claims which they rest on were made."""
        if self.claims.status == "optimal":
            equal(claimed(self.claims.bound), self.objective, "the objective is")
        elif self.claims.status == "infeasible" and not concludes_infeasible(
            self.claims.proof or ()
        ):
            raise Refuted("nothing proves that no point is feasible")

    @property
    def objective(self) -> Rational:
        """The objective at the point, or if there is none at the solver's values."""
        if self.claims.point is not None:
            return self.model.objective_at(self.claims.point)
        meant = as_meant(self.model, claimed(self.claims.values))
        return self.model.objective_at({name: x.value for name, x in meant.items()})

    @property
    def proved_bound(self) -> Rational | None:
        """The proof's bound, with the sign and the constant of the model's objective."""
        bound = bound_of(self.claims.proof or ())
        return None if bound is None else self.sign * bound + self.model.constant

    def _known(self, values: Terms) -> Terms:
        for name in values.keys() - self.model.variables.keys():
            raise Refuted(f"the model has no variable {name!r}")
        return values
