"""The Lagrangian bound of one case: find λ, prove each part at that λ, and add the results."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

import partialcover_reference as reference
from partialcover.problems.positions import dual_of
from partialcover_checks import Dual, Rational
from partialcover_reference.instance import Cover

from ... import tuning
from ...proofs.relaxation import Relaxation, spare_profit
from ...state import TargetSearch
from .front import ParetoFront, ParetoPoint, cheapest_choice, crossing
from .lemma import Part, PartLemma, Solve, add_to_cuts
from .splitting import Component, by_total_balance, decompose

LemmaPlaces = dict[tuple[PartLemma, Component], int]
"""Where each lemma stands among the search's cuts."""


class LagrangianBound:
    """Takes turns at choosing λ from the known covers, and proving the parts at it.

    Proving a part may find better covers of it, and so move λ.

    In a tree, each case has a λ of its own. A part is then proved only at the slopes of its own
    hull, since a weighted sum of two such lemmas serves for every λ between them.
    """

    def __init__(
        self,
        search: TargetSearch,
        taken: Cover,
        dropped: Cover,
        solve: Solve,
        places: LemmaPlaces,
        is_one_of_many: bool,
    ) -> None:
        self.search, self.instance, self.taken = search, (instance := search.instance), taken
        self.solve, self.places, self.is_one_of_many = solve, places, is_one_of_many
        components, self.profitable, self.lost = decompose(
            instance, taken, dropped, search.root.dual.multiplier
        )
        hard, self.easy = by_total_balance(instance, components)
        self.parts = [self._known(component) for component in hard]
        self.components = [self.easy, *hard]
        self.fronts = [ParetoFront(self.easy.of(instance)), *(part.front for part in self.parts)]
        self.spare = spare_profit(instance, self.lost)
        self.needed = sum(front.instance.total_profit for front in self.fronts) - self.spare

    def best(self, hints: Iterable[Cover]) -> Relaxation:
        """The best bound found. Its covers are the choices just short of the target and past it."""
        search, best = self.search, Relaxation(Dual(0, {}), self.instance.cost(self.taken), {}, [])
        for cover in hints:
            for component, front in zip(self.components, self.fronts, strict=True):
                front.learn(frozenset(k for k, j in enumerate(component.sets) if j in cover))
        for _ in range(tuning.MOST_PRICES):
            multiplier = self._crossing() if self.spare else self.instance.saturating_multiplier
            hulls = [front.hull for front in self.fronts]
            best = self._proved_at(multiplier).or_else(best)
            search.offer(self.profitable | self._joined(cheapest_choice(self.fronts, self.needed)))
            is_open = best.bound + self.instance.cost_grid <= search.enough <= search.value
            is_final = not self.spare or hulls == [front.hull for front in self.fronts]
            if is_final or not is_open or not search.control.seconds_left:
                break
        to_pass = search.enough - self.instance.cost_grid
        if (
            search.is_exact()
            and to_pass * tuning.FLOAT_SIGHT < best.bound <= to_pass < search.value
        ):
            best = self._proved_at(multiplier, to_all_digits=True).or_else(best)
        below, above = map(self._joined, crossing(self.fronts, self.needed)[1:])
        undecided = self.profitable - (below & above) or below ^ above
        if all(len(component.sets) <= tuning.SMALL_PART for component in self.components[1:]):
            undecided = Cover()  # With its cuts, the LP knows as much of them, and is quicker.
        return best._replace(fractional=dict.fromkeys(undecided, 0.5), covers=[below, above])

    def _crossing(self) -> Fraction:
        """Choose λ, again and again, while Kolen's algorithm or greedy steps find better covers."""
        while True:
            multiplier = self._price()
            covers = [front.best_at(multiplier).cover for front in self.fronts]
            covers[0] = reference.kolen(self.fronts[0].instance, multiplier).cover
            if not any([*map(ParetoFront.learn, self.fronts, covers)]):
                return multiplier

    def _price(self) -> Fraction:
        """The λ at which the parts' best known covers reach the profit that is needed.

        If one choice has just that profit, a whole range of λ proves the same bound. At its ends
        two covers tie, and rounding long numbers would favour one of them, so the middle is taken.
        """
        multiplier, *choices = crossing(self.fronts, self.needed)
        instance, blur = self.instance, self.needed * (1 - tuning.FLOAT_SIGHT)
        is_long = instance.cost_grid < self.search.value * (1 - tuning.FLOAT_SIGHT)
        for points in choices if is_long or blur * instance.scaled_profits.scale > 1 else ():
            profit = Fraction(sum(point.profit for point in points))
            if 0 <= self.needed - profit <= blur:
                ends = (crossing(self.fronts, more)[0] for more in (profit, profit + blur))
                return sum(ends, Fraction(0)) / 2
        return multiplier

    def _proved_at(self, multiplier: Fraction, to_all_digits: bool = False) -> Relaxation:
        search, instance, control = self.search, self.instance, self.search.control
        y = dict(
            dual_of(reference.kolen(self.fronts[0].instance, multiplier), self.easy.elements).y
        )
        y |= {i: multiplier * instance.profits[i] for i in sorted(self.lost)}
        u: dict[int, Rational] = {}
        ratio = self._ratio_for_parts(multiplier)
        for done, (component, part) in enumerate(zip(self.components[1:], self.parts, strict=True)):
            if not control.seconds_left:
                break
            control.report(f"{done + 1} of {len(self.parts)}")
            # The small ones come first, and leave what time they do not use to the others.
            own_time = control.share(2 / (len(self.parts) - done + 1))
            lemmas: list[tuple[Fraction, int, Rational]] = [(multiplier, 0, 1)]
            is_mixed = to_all_digits or (self.is_one_of_many and self.spare)
            if to_all_digits:
                lemmas = [(multiplier, extra, share) for extra, share in part.mixture(multiplier)]
            elif is_mixed:
                lemmas = [(at, 0, share) for at, share in part.front.around(multiplier)]
            for at, extra, share in lemmas:
                if (proved := part.proved(at, ratio, extra, own_time, self.solve)).at_least:
                    if (proved, component) not in self.places:
                        self.places[proved, component] = add_to_cuts(
                            proved, component, instance, search.cuts
                        )
                    weight = share * proved.unit
                    u[self.places[proved, component]] = self._short(weight) if is_mixed else weight
        paid = sum(y.values()) + sum(weight * search.cuts[k].right for k, weight in u.items())
        bound = (
            instance.cost(self.taken)
            + paid
            - multiplier * (instance.total_profit - instance.target)
        )
        return Relaxation(Dual(multiplier, y, u), bound, {}, [])

    def _short(self, weight: Fraction) -> Fraction:
        """The weight rounded down, or every part would bring a denominator of its own."""
        unit = self.instance.cost_grid / tuning.WEIGHT_PARTS
        return weight // unit * unit

    def _ratio_for_parts(self, multiplier: Fraction) -> Rational:
        """The ratio to prove of each part, so that together they stay within the allowed gap."""
        search = self.search
        if search.is_exact():
            return 1
        points = [(part.instance, part.front.best_at(multiplier)) for part in self.parts]
        total = sum(at.cost + multiplier * (of.total_profit - at.profit) for of, at in points)
        allowed = (search.value - search.enough) / 2
        return Fraction(total) / (total - allowed) if total > allowed else 1

    def _joined(self, points: Sequence[ParetoPoint]) -> Cover:
        chosen = zip(self.components, points, strict=True)
        return self.taken.union(
            component.sets[j] for component, point in chosen for j in point.cover
        )

    def _known(self, component: Component) -> Part:
        instance, known, repeats = component.of(self.instance), self.search.setting.known_parts, {}
        for k, i in enumerate(component.elements):
            if i in self.search.setting.repeats:
                repeats[k] = self.search.setting.repeats[i]
        key = tuple(map(tuple, [*instance.rows, instance.costs, instance.profits, repeats.items()]))
        if key not in known:
            known[key] = Part(instance, repeats)
        part: Part = known[key]
        return part
