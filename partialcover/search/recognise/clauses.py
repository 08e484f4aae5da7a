"""The normal form of a covering model, in which each variable that says "covered" is complemented.

Each variable is then 0 or more, and the objective charges for it. One row at most, the *limit*,
bounds a weighted sum of them from above: it is the target or the budget. Every other row is a
*clause*, which says that one of its variables must be 1, or a *link*. A link bounds some variables
from above, as x ≤ y does, and is allowed only if `roles` shows that it cannot bind.
"""

from partialcover.basics.numbers import plain, quoted
from partialcover_checks import InputError, Rational
from partialcover_checks.model import Terms

from .inequalities import RowSide, System, is_equality, narrowed


def likely_limit(system: System) -> RowSide | None:
    """The longest row that could be the target or the budget."""
    covered = _saying_covered(system)
    alone = (side for side in system.inequalities if len(side.terms) == 1 and side.least == 0)
    ruled_out = {name for side in alone for name, value in side.terms.items() if value < 0}

    def could_limit(side: RowSide) -> bool:
        """Whether it caps costs or losses, or asks for profit, and is not about the objective."""
        names, signs = side.terms.keys(), {value > 0 for value in side.terms.values()}
        if True in signs:
            sums_covered = names & covered or (len(names) > 1 and names <= ruled_out)
            has_the_form = len(signs) == 1 and bool(sums_covered)
        else:
            has_the_form = not names or not names <= covered
        return has_the_form and (
            system.objective.keys().isdisjoint(names) or system.always_holds(side)
        )

    def rank(side: RowSide) -> tuple[bool, int, bool]:
        """Longer rows first, and of an equality its upper side.

        Of one variable, y ≤ 0 is an element's row, so y ≥ 1 is likelier to be the limit.
        """
        size, caps = len(side.terms), all(value < 0 for value in side.terms.values())
        return size > 1 and not system.always_holds(side), size, caps == (size != 1)

    return max(filter(could_limit, system.inequalities), key=rank, default=None)


def _saying_covered(system: System) -> set[str]:
    """The y of each row like y <= x1 + x2."""
    found = set()
    for side in system.inequalities:
        negative = [name for name, value in side.terms.items() if value < 0]
        if len(negative) == 1 < len(side.terms) and not is_equality(side.row):
            found.add(negative[0])
    return found


class Clauses:
    """A system in normal form, with this row as its limit. It raises `InputError` if there is none.

    The limit says that the sum of the `weights` is at `most` a number. The `costs`, the `weights`,
    the `fixed` values and the `links` are about 1 − y, for each y in `complemented`. `floor` is a
    row that bounds the limit's sum from below, as the other side of an equality does. `idle` has
    the variables that matter to nothing, and could not be sets.

    Links are allowed only if `covered` names each y, since a link hides which of its variables that
    is.
    """

    def __init__(
        self, system: System, limit: RowSide | None, covered: set[str] | None = None
    ) -> None:
        self.system, self.limit, self.is_presolved = system, limit, covered is not None
        pulls = dict(limit.terms if limit else {}) | {
            name: -value for name, value in system.objective.items()
        }
        self.complemented = {name for name, pull in pulls.items() if pull > 0}
        self.complemented |= (
            _saying_covered(system) if covered is None else covered
        ) - pulls.keys()
        self.costs, known = self._complemented(system.objective)
        self.constant = system.constant + known
        terms, known = self._complemented(limit.terms if limit else {})
        self.weights = {name: -value for name, value in terms.items()}
        self.most = known - limit.least if limit else 0
        if limit and any(weight < 0 for weight in self.weights.values()):
            raise InputError(f"{limit.row} is a side constraint")
        self.fixed = {
            name: (variable.lower == 1) != (name in self.complemented)
            for name, variable in system.variables.items()
            if variable.lower == variable.upper
            or (variable.lower == 1 and name not in self.complemented)
        }
        self.rows: list[tuple[RowSide, list[str]]] = []
        self.floor: RowSide | None = None
        self.links: list[RowSide] = []
        for inequality in system.inequalities:
            if inequality is not limit:
                self._add(inequality)
        used = {name for _, names in self.rows for name in names}.union(self.costs, self.weights)
        used.update(name for link in self.links for name in link.terms)
        self.idle: set[str] = set()
        for name, variable in system.variables.items():
            if name in used:
                self._require_0_and_1(name)
            elif name not in self.fixed and not variable.lower <= 0 < 1 <= variable.upper:
                self.idle.add(name)

    def _complemented(self, terms: Terms) -> tuple[Terms, Rational]:
        """The same sum in the complemented variables, as terms and a constant."""
        complemented = {
            name: -value if name in self.complemented else value for name, value in terms.items()
        }
        return complemented, sum(terms[name] for name in self.complemented.intersection(terms))

    def _add(self, inequality: RowSide) -> None:
        terms, known = self._complemented(inequality.terms)
        need, variables = inequality.least - known, self.system.variables
        is_clause = need > 0 and all(
            value == need or (value > need and variables[name].is_integer)
            for name, value in terms.items()
        )
        if self.system.always_holds(inequality) and not is_clause:
            return
        is_floor = terms == self.weights and len(set(terms.values())) == 1 < len(terms)
        if is_floor and self.floor is None:
            self.floor = inequality._replace(terms=terms, least=need)
        elif is_clause:
            self.rows.append((inequality, list(terms)))
        elif len(terms) == 1 and self._rules_out(inequality):
            self.fixed |= dict.fromkeys(terms, False)
        elif self.is_presolved and all(value < 0 for value in terms.values()):
            self.links.append(inequality._replace(terms=terms, least=need))
        else:
            raise InputError(self._misfit(inequality, terms, need))

    def _rules_out(self, inequality: RowSide) -> bool:
        (name,) = inequality.terms
        left = narrowed(self.system.variables[name], inequality)
        return left.lower == left.upper == (name in self.complemented)

    def _require_0_and_1(self, name: str) -> None:
        """Require a variable to run from 0 to 1.

        It may go past the end that the objective charges for, since that gains nothing.
        """
        lower, upper = self.system.variables[name].lower, self.system.variables[name].upper
        fits = lower <= 0 and upper == 1 if name in self.complemented else lower == 0 and upper >= 1
        if not fits and name not in self.fixed:
            ends = (str(end) if isinstance(end, float) else plain(end) for end in (lower, upper))
            raise InputError(
                f"the variable {quoted(name)} runs from {' to '.join(ends)}, and not from 0 to 1"
            )

    def _misfit(self, inequality: RowSide, terms: Terms, need: Rational) -> str:
        """Why this row has no place in a covering model, in words for the user."""
        row, system = inequality.row, self.system
        if is_equality(row):
            if set(terms.values()) <= {need, -need}:
                return f"{row} is an equality: that is partitioning, and not covering"
            return f"{row} is an equality, and not a count of the sets within a budget"
        against = [name for name, value in terms.items() if value < 0]
        if not against:
            for name in terms:
                self._require_0_and_1(name)
            if need > min(terms.values()):
                return f"{row} needs more than one of its sets, which is multicover"
            loose = next(name for name in terms if not system.variables[name].is_integer)
            return f"the variable {quoted(loose)} may be fractional, and a fraction meets {row}"
        name = against[0]
        signs = {side.terms[name] > 0 for side in system.inequalities if name in side.terms}
        negatives = sum(value < 0 for value in inequality.terms.values())
        if name in system.objective and len(signs) == 1 and negatives < 2:
            sense = "maximised" if system.maximises else "minimised"
            gain = "choosing" if name in self.complemented else "not covering"
            return f"the objective, which is {sense}, gains by {gain} {quoted(name)} in {row}"
        return f"{row} is a side constraint: it covers no element, and is not the target or budget"
