"""The claims about the optimum, and about a user's model, in exact arithmetic.

Each says that the *gap* is at most so much: by how much a feasible point can beat the answer. The
gap is the answer's value of the model's goal, less the best bound that is proved on that goal.
"""

from fractions import Fraction
from functools import cached_property

from .certificate import Certificate, Evidence, claimed
from .exact import Rational, plain, show
from .feasibility import check_feasible
from .instance import Instance
from .model import value_at
from .paper import PaperClaims
from .proof import bound_of, concludes_infeasible
from .refutation import Refuted, at_least, at_most, equal
from .source import counted_goal, ties, users_model
from .tolerance import StatedValue, as_meant, exactly, margin


class Claims(PaperClaims):
    """Every check of a certificate about an instance: a `check_` method for each claim."""

    def __init__(self, instance: Instance, claims: Certificate[int], evidence: Evidence) -> None:
        super().__init__(instance, claims)
        self.evidence, self.model = evidence, users_model(instance)

    def check_values(self) -> None:
        """A solver's own values meet the rows of the file as it is, within the tolerance."""
        source = claimed(self.instance.source)
        check_feasible(source.model, self._values, () if self.model else source.question_rows)

    def check_point(self) -> None:
        """The cover stands for a point that is exactly feasible."""
        model, point = claimed(self.model), exactly(claimed(self.model), self.evidence.point)
        check_feasible(model, point)
        shares: Rational = 0
        for name, value, share in ties(self.instance, model, claimed(self.claims.cover)):
            if name not in point or point[name].value != value:
                raise Refuted(f"the cover needs a variable {name!r} whose value is {value}")
            shares += share
        own = self.cost if self.instance.budget is None else self.profit
        equal(own, shares, "the objective counts")

    def check_values_objective(self) -> None:
        """A solver's own values have the same objective as the exact point, within the tolerance.

        Only then does what is proved of the point hold of them.
        """
        model = claimed(self.model)
        theirs = model.objective_at({name: x.value for name, x in self._values.items()})
        ours = model.objective_at(self.evidence.point)
        if max(theirs - ours, ours - theirs) > margin(model.objective, self._values):
            raise Refuted(
                f"its objective is {plain(theirs)}, though its sets would give {plain(ours)}; "
                "to judge the sets alone, list only them"
            )

    def check_dual_on_model(self) -> None:
        """The dual's value DL, which the paper's claims take as a bound, is one for the model too.

        Theorem 4.1's bound grows with the largest cost, c_max, so that must be no more than the
        model has.
        """
        goal = counted_goal(self.instance, claimed(self.model))
        largest = max((max(a, -a) for a in goal.values()), default=0)
        c_max = max(self.instance.costs, default=0)
        at_most("c_max is", c_max, "the objective's largest coefficient", largest)
        at_most("DL is", self.dual_value, "the bound on the model's rows", self.proved_bound)

    def check_lower_bound(self) -> None:
        at_most("it is", claimed(self.claims.lower_bound), "the proved bound", self.proved_bound)

    def check_upper_bound(self) -> None:
        at_most("the proved bound is", self.proved_bound, "it,", claimed(self.claims.upper_bound))

    def check_ratio(self) -> None:
        ratio = claimed(self.claims.ratio)
        at_least("", ratio, 1)
        self._within(ratio, f"{show(ratio)} × ", ", which makes")

    def check_status(self) -> None:
        """The status "bounded" says no more than that there is a cover."""
        if self.claims.status == "optimal":
            self._within(1)
        elif self.claims.status == "infeasible" and not concludes_infeasible(self.evidence.proof):
            raise Refuted("nothing proves that there is no cover")

    @cached_property
    def value(self) -> Fraction:
        """The cover's cost with any penalties, or with a budget its profit."""
        if self.instance.budget is not None:
            return self.profit
        return self.cost + (self.instance.multiplier or 0) * (self.total_profit - self.profit)

    @cached_property
    def gap(self) -> Rational | None:
        """By how much a feasible point can beat the answer. None if no bound is proved.

        The goal of an instance's own model is never negative, so 0 is always a bound on it.
        """
        bounds = [bound_of(self.evidence.proof)]
        if self.model is not None:
            goal = value_at(self.model.goal, self.evidence.point)
        elif self.instance.budget is not None:
            goal, bounds = self.total_profit - self.profit, [*bounds, 0]
        else:
            goal, bounds = self.value, [*bounds, 0]
            if self.claims.dual is not None:
                bounds.append(self.dual_bound)
        return min((goal - bound for bound in bounds if bound is not None), default=None)

    @property
    def proved_bound(self) -> Fraction:
        """No cover's value is better than this."""
        if self.gap is None:
            raise Refuted("no bound is proved on the model's rows")
        return self.value + (-self.gap if self.instance.budget is None else self.gap)

    @cached_property
    def _values(self) -> dict[str, StatedValue]:
        return as_meant(claimed(self.instance.source).model, claimed(self.claims.values))

    def _within(self, ratio: Rational, times: str = "", makes: str = "") -> None:
        """The cover is within this ratio of the best."""
        if self.instance.budget is None:
            limit = ratio * self.proved_bound
            at_most("the cover costs", self.value, f"{times}the proved bound{makes}", limit)
        else:
            most, limit = claimed(self.claims.upper_bound), ratio * self.profit
            at_most("the upper bound is", most, f"{times}the cover's profit{makes}", limit)
