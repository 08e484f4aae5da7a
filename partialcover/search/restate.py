"""Restating the proofs of formats 1 to 3 as steps about an instance's covering model.

This code is not trusted. It works out what each cut says and what each tree proves, and the checker
then holds those numbers to its one rule. What only the older formats forbid is refused here.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property
from math import ceil
from typing import NamedTuple, TypeVar

from partialcover_checks import (
    Branch,
    Certificate,
    Cut,
    Dual,
    InputError,
    Instance,
    Lemma,
    Rational,
    Unreachable,
)
from partialcover_checks.covering import LIMIT, element_name, set_name
from partialcover_checks.exact import (
    CERTIFICATE_DIGITS,
    as_integers,
    common_step,
    exact_numbers,
    show,
)
from partialcover_checks.instance import repeated
from partialcover_checks.model import Terms
from partialcover_checks.optimum import total_profit
from partialcover_checks.proof import Split, Step, Sum
from partialcover_checks.stored import Node
from partialcover_reference.instance import transpose

CUT_LIMIT = 10**18
"""The largest number in a cut or a lemma. With no limit, each cut of a chain could add digits."""

MAX_CUT_ENTRIES = 5_000_000
"""The most coefficients in all the cuts, since a short certificate can ask for any number."""

Leaf = TypeVar("Leaf")


class UnfitError(Exception):
    """A claim cannot be restated, because it breaks its format's rules or is plainly false."""

    def __init__(self, reason: str, claim: str = "") -> None:
        self.reason, self.claim = reason, claim


class _Case(NamedTuple):
    """The variables of the sets that are taken, and dropped, by the branches above a leaf."""

    taken: Sequence[str] = ()
    dropped: Sequence[str] = ()


class Restatement:
    """Builds the `steps` for one certificate. After an `UnfitError` they are those made so far."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.steps: list[Step] = []
        self._sets = _Names(instance.sets, set_name, "set")
        self._elements = _Names(instance.elements, element_name, "element")
        self._included = [self._sets[name] for name in instance.include]
        self._excluded = [self._sets[name] for name in instance.exclude]
        self._cuts: list[int] = []
        self._entries = 0
        self._budget: Sum = Sum({LIMIT: -1})
        self._most_cost = instance.budget or 0
        self._most_profit: Rational | None = None

    def restate(self, claims: Certificate[str], with_dual: bool) -> None:
        """Add a step for each cut, and for the tree.

        The checker reads the paper's dual as it is. That gets a step only with a budget, or if
        asked for `with_dual`, as a user's own model needs.
        """
        has_budget = self.instance.budget is not None
        if has_budget and (claims.dual or claims.branch_tree):
            self._round_the_budget()
        if claims.dual is not None and (with_dual or has_budget):
            with _blaming("dual"):
                self._bound([claims.dual], "dual")
        for k, cut in enumerate(claims.cuts or ()):
            with _blaming("cuts", f"cut {k}: "):
                self._cut(cut)
        if claims.branch_tree is not None:
            with _blaming("branch_tree"):
                self._most_profit = _upper_bound(self.instance, claims) if has_budget else None
                self._bound(claims.branch_tree, "branch_tree")
                self._most_profit = None
        if claims.status == "infeasible":
            with _blaming("status"):
                self.steps.append(Step({}, 1, [self._out_of_reach()], "status"))
        else:
            self._conclude(claims, with_dual)

    def _conclude(self, claims: Certificate[str], with_zero: bool) -> None:
        """Make the best bound the last step, which the checker takes as the conclusion.

        With a budget, one more bound is that the profit of uncoverable elements is always lost.
        """
        if self.instance.budget is not None:
            proved = max((step.at_least for step in self.steps if step.terms is None), default=0)
            wanted = claims.profit if claims.upper_bound is None else claims.upper_bound
            if wanted is None or self._total - proved > wanted:
                self._bound([Unreachable()], "upper_bound")
        bounds = [(step.at_least, k) for k, step in enumerate(self.steps) if step.terms is None]
        best, place = max(bounds, default=(0, None))
        if best <= 0 and with_zero:
            self.steps.append(Step(None, 0, [Sum(negation=1)], "status"))
        elif place not in (None, len(self.steps) - 1):
            self.steps.append(Step(None, best, [Sum({}, {place or 0: 1}, 1)], "status"))

    def _round_the_budget(self) -> None:
        """Every cost is a multiple of the costs' gcd, so the budget rounds down to one."""
        grid, budget = common_step(self.instance.costs), self._most_cost
        if (most := budget // grid * grid) != budget:
            terms = {name: -cost for name, cost in self._cost.items() if cost}
            self._budget, self._most_cost = Sum({}, {len(self.steps): 1}), most
            self.steps.append(Step(terms, -most, [Sum({LIMIT: -1}, {}, 1)], "upper_bound"))

    def _cut(self, cut: Cut[str] | Lemma[str]) -> None:
        """Add the step of a cut or a lemma, if its numbers are within the format's limits."""
        step = self._lemma(cut) if isinstance(cut, Lemma) else self._rounded_up(cut)
        numbers = (step.terms or {}).values()
        sizes = (
            ("its right side is", step.at_least),
            ("it has a coefficient of", max([0, *numbers])),
        )
        for what, size in sizes:
            if size > CUT_LIMIT:
                raise UnfitError(f"{what} {show(size)}, more than the limit {CUT_LIMIT}")
        self._entries += len(numbers)
        if self._entries > MAX_CUT_ENTRIES:
            raise InputError(f"the cuts have over {MAX_CUT_ENTRIES:,} coefficients, the limit")
        self._cuts.append(len(self.steps))
        self.steps.append(step)

    def _rounded_up(self, cut: Cut[str]) -> Step:
        """A cut's step: its sum, with every coefficient and the right side rounded up."""
        rows, steps = self._cited(cut.rows, cut.cuts)
        weights, unit = as_integers([*rows.values(), *steps.values()])
        terms = defaultdict(int, zip(rows, weights, strict=False))
        side: Rational = sum(terms.values())
        for element, weight in zip(rows, weights, strict=False):
            for name in self._sets_of[element]:
                terms[name] += weight
        for place, weight in zip(steps, weights[len(rows) :], strict=True):
            side += weight * self.steps[place].at_least
            for name, coefficient in (self.steps[place].terms or {}).items():
                terms[name] += weight * coefficient.numerator
        rounded = {name: -(-value // unit) for name, value in terms.items()}
        return Step(rounded, -(-side // unit), [Sum(rows, steps, 1)], "cuts")

    def _lemma(self, lemma: Lemma[str]) -> Step:
        """A lemma's step. Its tree starts with no set decided."""
        terms = self._sets.keyed(lemma.sets) | self._elements.keyed(lemma.elements)
        for number in exact_numbers([*terms.values(), lemma.at_least], "lemma", CERTIFICATE_DIGITS):
            if number < 0 or number.denominator != 1:
                wanted = "a whole number of at least 0"
                raise UnfitError(f"it states {show(number)}, where {wanted} is needed")

        def leaf(stored: Cut[str], case: _Case) -> Sum:
            if not isinstance(stored, Cut):
                raise InputError(f"expected a Cut, got a {type(stored).__name__}")
            rows, steps = self._cited(stored.rows, stored.cuts)
            unpaid = self._unpaid(terms, case.taken, rows, steps)
            return Sum(rows | {name: left for name, left in unpaid.items() if left < 0}, steps, 1)

        return Step(terms, lemma.at_least, self._tree(lemma.tree, leaf, ()), "cuts")

    def _bound(self, tree: Sequence[Node[str]], claim: str) -> None:
        """Add the step that a tree proves: its weakest leaf's bound, rounded up to the grid."""
        bounds: list[Rational] = []

        def leaf(stored: Dual[str] | Unreachable, case: _Case) -> Sum:
            restated, bound = (
                self._lost(case) if isinstance(stored, Unreachable) else self._dual(stored, case)
            )
            bounds.extend([] if bound is None else [bound])
            return restated

        nodes = self._tree(tree, leaf, [*self._included, *self._excluded])
        bound, instance = min(bounds, default=0), self.instance
        if instance.multiplier is None:
            grid = common_step(instance.costs if instance.budget is None else instance.profits)
            bound = ceil(bound / grid) * grid
        self.steps.append(Step(None, bound, nodes, claim))

    def _dual(self, dual: Dual[str], case: _Case) -> tuple[Sum, Rational | None]:
        """A dual as a sum, and the bound that it gives, or None if its case is infeasible.

        A dual bounds cost + λ × uncovered profit. The row of the target or the budget turns that
        into a bound on the goal.
        """
        instance, price = (
            self.instance,
            exact_numbers([dual.multiplier], "λ", CERTIFICATE_DIGITS)[0],
        )
        rows, steps = self._cited(dual.y, dual.u)
        whole, unit = as_integers(list(rows.values()))
        unpaid = self._unpaid(self._cost, [*self._included, *case.taken], rows, steps)
        bound = Fraction(sum(whole), unit) + sum(unpaid.values())
        bound += sum(weight * self.steps[place].at_least for place, weight in steps.items())
        overpaid = self._unpaid(self._cost, self._excluded, rows, steps) | unpaid
        rows |= {name: left for name, left in overpaid.items() if left < 0}
        rows |= {name: unpaid[name] for name in self._included}
        if instance.multiplier is not None:
            return Sum(rows, steps, 1), bound
        if instance.budget is None:
            rows[LIMIT] = -price
            return Sum(rows, steps, 1), bound - price * (self._total - instance.target)
        rows, steps = {**rows, **self._budget.rows}, {**steps, **self._budget.steps}
        if price == 0 and bound > self._most_cost:
            return Sum(rows, steps), None
        return Sum(rows, steps, price or 1), (bound - self._most_cost) / (price or 1)

    def _lost(self, case: _Case) -> tuple[Sum, Rational | None]:
        """The same for a leaf whose dropped sets leave too much profit uncoverable."""
        instance, dropped = self.instance, [*self._excluded, *case.dropped]
        times = Counter(element for name in dropped for element in self._members(name))
        lost = [*self._in_no_set, *(e for e in times if times[e] == len(self._sets_of[e]))]
        rows = {element: self._profit[element] for element in lost}
        loss = sum(rows.values())
        rows |= self._unpaid({}, self._excluded, rows, {})
        reached = self._total - loss
        if self._most_profit is not None and reached > self._most_profit:
            raise UnfitError(f"the sets cover {show(reached)}, more than the upper bound")
        if instance.budget is not None:
            return Sum(rows, {}, 1), loss
        target = instance.target if instance.multiplier is None else 0
        if reached >= target:
            raise UnfitError(
                f"the sets cover {show(reached)}, which reaches the target {show(target)}"
            )
        return Sum(rows | {LIMIT: -1}), None

    def _out_of_reach(self) -> Sum:
        """The sum that shows that the instance is infeasible."""
        if (budget := self.instance.budget) is None:
            return self._lost(_Case())[0]
        paid = {name: self._cost[name] for name in self._included}
        if (cost := sum(paid.values())) <= budget:
            raise UnfitError(f"the included sets cost {show(cost)}, which the budget allows")
        return Sum(paid | {LIMIT: -1})

    def _tree(
        self,
        tree: Sequence[Branch[str] | Leaf],
        leaf: Callable[[Leaf, _Case], Sum],
        fixed: Sequence[str],
    ) -> list[Split | Sum]:
        """Restate each leaf with `leaf`. A malformed tree is left for the checker to refuse."""
        nodes: list[Split | Sum] = []
        path: list[tuple[str, bool]] = []
        for node in tree:
            if isinstance(node, Branch):
                path.append((self._sets[node.on], True))
                nodes.append(Split(path[-1][0], 1))
                continue
            case = _Case(*([name for name, taken in path if taken is way] for way in (True, False)))
            try:
                for name in repeated([*fixed, *case.taken, *case.dropped]):
                    raise UnfitError(f"{name!r} is decided twice")
                nodes.append(leaf(node, case))
            except UnfitError as fault:
                count = 1 + sum(isinstance(earlier, Sum) for earlier in nodes)
                raise UnfitError(
                    fault.reason if fault.claim else f"leaf {count}: {fault.reason}", fault.claim
                ) from None
            while path and not path[-1][1]:
                path.pop()
            path[-1:] = [(name, False) for name, _ in path[-1:]]
        return nodes

    def _cited(
        self, rows: Terms, cuts: Mapping[int, Rational]
    ) -> tuple[dict[str, Rational], dict[int, Rational]]:
        """A sum's multipliers, by the names of rows and by the places of steps."""
        exact_numbers([*rows.values(), *cuts.values()], "multipliers", CERTIFICATE_DIGITS)
        for k in cuts:
            if type(k) is not int:
                raise InputError(f"a cut is cited by its place in the list, not by {k!r}")
            if not 0 <= k < len(self._cuts):
                raise UnfitError(f"it cites cut {k}, which does not come before it")
        return self._elements.keyed(rows), {self._cuts[k]: weight for k, weight in cuts.items()}

    def _unpaid(
        self, costs: Terms, sets: Iterable[str], rows: Terms, steps: Mapping[int, Rational]
    ) -> dict[str, Rational]:
        """The reduced cost of each of these sets in a sum. A negative one needs the set's row."""
        if not sets:
            return {}
        whole, unit = as_integers([*rows.values(), *steps.values()])
        weight_of = dict(zip(rows, whole, strict=False)).get
        cuts = list(
            zip(whole[len(rows) :], (self.steps[k].terms or {} for k in steps), strict=True)
        )
        unpaid: dict[str, Rational] = {}
        for name in sets:
            paid: Rational = sum(filter(None, map(weight_of, self._members(name))))
            paid += sum(weight * terms[name] for weight, terms in cuts if name in terms)
            unpaid[name] = costs.get(name, 0) - Fraction(paid, unit)
        return unpaid

    def _members(self, name: str) -> Iterator[str]:
        return map(self._element_list.__getitem__, self._covers[name])

    @cached_property
    def _element_list(self) -> list[str]:
        return list(self._elements.values())

    @cached_property
    def _covers(self) -> dict[str, Sequence[int]]:
        return dict(zip(self._sets.values(), self.instance.covers, strict=True))

    @cached_property
    def _sets_of(self) -> dict[str, list[str]]:
        names = list(self._sets.values())
        rows = transpose(self.instance.covers, len(self._elements))
        return {e: [names[j] for j in row] for e, row in zip(self._element_list, rows, strict=True)}

    @cached_property
    def _in_no_set(self) -> list[str]:
        covered = set[int]().union(*self.instance.covers)
        return [name for i, name in enumerate(self._element_list) if i not in covered]

    @cached_property
    def _cost(self) -> Terms:
        return dict(zip(self._sets.values(), self.instance.costs, strict=True))

    @cached_property
    def _profit(self) -> Terms:
        return dict(zip(self._element_list, self.instance.profits, strict=True))

    @cached_property
    def _total(self) -> Fraction:
        return total_profit(self.instance)


class _Names(dict[str, str]):
    """From an id to its name in the covering model."""

    def __init__(self, ids: Sequence[str], name_of: Callable[[str], str], what: str) -> None:
        super().__init__(zip(ids, map(name_of, ids), strict=True))
        self.what = what

    def __missing__(self, id_: str) -> str:
        raise UnfitError(f"the instance has no {self.what} {id_!r}", "ids")

    def keyed(self, numbers: Terms) -> dict[str, Rational]:
        return dict(zip(map(self.__getitem__, numbers), numbers.values(), strict=True))


def _upper_bound(instance: Instance, claims: Certificate[str]) -> Rational:
    """The upper bound that is claimed. An optimal answer that states none claims its own profit."""
    if claims.upper_bound is not None:
        return claims.upper_bound
    chosen = set(claims.cover or ())
    members = (instance.covers[j] for j, name in enumerate(instance.sets) if name in chosen)
    return sum(instance.profits[i] for i in set[int]().union(*members))


@contextmanager
def _blaming(claim: str, where: str = "") -> Iterator[None]:
    try:
        yield
    except UnfitError as fault:
        raise fault if fault.claim else UnfitError(where + fault.reason, claim) from None
