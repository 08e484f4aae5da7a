"""In one case: find λ, prove each part at it, and add."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

import partialcover_reference as reference
from partialcover.problems.model import dual_of
from partialcover_checks import Dual, Rational
from partialcover_reference.instance import Cover

from ... import tuning
from ...proofs.relaxation import Relaxation, spare_profit
from ...state import TargetSearch
from .front import Front, ParetoPoint, cheapest_choice, crossing
from .lemma import Part, Proved, Solve, stated
from .splitting import Piece, hard_and_easy, split

Places = dict[tuple[Proved, Piece], int]
"""Where each lemma stands among the search's cuts."""


class Pricing:
    """The covers that are known give λ, and proving the parts at it may give better covers.

    Among many cases, each with a λ of its own, a part is proved at the slopes of its own hull. A
    mixture of two such lemmas serves for every λ between them.
    """

    def __init__(
        self,
        search: TargetSearch,
        taken: Cover,
        dropped: Cover,
        solve: Solve,
        places: Places,
        is_one_of_many: bool,
    ) -> None:
        self.search, self.model, self.taken = search, (model := search.model), taken
        self.solve, self.places, self.is_one_of_many = solve, places, is_one_of_many
        pieces, self.sure, self.lost = split(model, taken, dropped, search.root.dual.multiplier)
        hard, self.easy = hard_and_easy(model, pieces)
        self.parts = [self._known(piece) for piece in hard]
        self.pieces = [self.easy, *hard]
        self.fronts = [Front(self.easy.of(model)), *(part.front for part in self.parts)]
        self.spare = spare_profit(model, self.lost)
        self.needed = sum(front.model.total_profit for front in self.fronts) - self.spare

    def best(self, hints: Iterable[Cover]) -> Relaxation:
        """Its covers are the choices just short of the target and just past it."""
        search, best = self.search, Relaxation(Dual(0, {}), self.model.cost(self.taken), {}, [])
        for cover in hints:
            for piece, front in zip(self.pieces, self.fronts, strict=True):
                front.learn(frozenset(k for k, j in enumerate(piece.sets) if j in cover))
        for _ in range(tuning.MOST_PRICES):
            multiplier = self._crossing() if self.spare else self.model.saturating_multiplier
            hulls = [front.hull for front in self.fronts]
            best = self._proved_at(multiplier).or_else(best)
            search.offer(self.sure | self._joined(cheapest_choice(self.fronts, self.needed)))
            is_open = best.bound + self.model.cost_grid <= search.enough <= search.value
            is_final = not self.spare or hulls == [front.hull for front in self.fronts]
            if is_final or not is_open or not search.control.seconds_left:
                break
        to_pass = search.enough - self.model.cost_grid
        if (
            search.is_exact()
            and to_pass * tuning.FLOAT_SIGHT < best.bound <= to_pass < search.value
        ):
            best = self._proved_at(multiplier, to_all_digits=True).or_else(best)
        below, above = map(self._joined, crossing(self.fronts, self.needed)[1:])
        undecided = self.sure - (below & above) or below ^ above
        if all(len(piece.sets) <= tuning.SMALL_PART for piece in self.pieces[1:]):
            undecided = Cover()  # With its cuts, the LP knows as much of them, and is quicker.
        return best._replace(fractional=dict.fromkeys(undecided, 0.5), covers=[below, above])

    def _crossing(self) -> Fraction:
        """With all that is cheap to learn at it: Kolen's cover, and neighbours of the others."""
        while True:
            multiplier = self._price()
            covers = [front.best_at(multiplier).cover for front in self.fronts]
            covers[0] = reference.kolen(self.fronts[0].model, multiplier).cover
            if not any([*map(Front.learn, self.fronts, covers)]):
                return multiplier

    def _price(self) -> Fraction:
        """Where the parts' best covers bring the profit that is needed.

        If one choice brings just that, a range of λ proves as much. At its ends two covers tie, and
        rounding long numbers would favour one of them, so the middle is taken.
        """
        multiplier, *choices = crossing(self.fronts, self.needed)
        model, blur = self.model, self.needed * (1 - tuning.FLOAT_SIGHT)
        is_long = model.cost_grid < self.search.value * (1 - tuning.FLOAT_SIGHT)
        for points in choices if is_long or blur * model.scaled_profits.scale > 1 else ():
            profit = Fraction(sum(point.profit for point in points))
            if 0 <= self.needed - profit <= blur:
                ends = (crossing(self.fronts, more)[0] for more in (profit, profit + blur))
                return sum(ends, Fraction(0)) / 2
        return multiplier

    def _proved_at(self, multiplier: Fraction, to_all_digits: bool = False) -> Relaxation:
        search, model, control = self.search, self.model, self.search.control
        y = dict(dual_of(reference.kolen(self.fronts[0].model, multiplier), self.easy.elements).y)
        y |= {i: multiplier * model.profits[i] for i in sorted(self.lost)}
        u: dict[int, Rational] = {}
        ratio = self._ratio_for_parts(multiplier)
        for done, (piece, part) in enumerate(zip(self.pieces[1:], self.parts, strict=True)):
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
                    if (proved, piece) not in self.places:
                        self.places[proved, piece] = stated(proved, piece, model, search.cuts)
                    weight = share * proved.unit
                    u[self.places[proved, piece]] = self._short(weight) if is_mixed else weight
        paid = sum(y.values()) + sum(weight * search.cuts[k].right for k, weight in u.items())
        bound = model.cost(self.taken) + paid - multiplier * (model.total_profit - model.target)
        return Relaxation(Dual(multiplier, y, u), bound, {}, [])

    def _short(self, weight: Fraction) -> Fraction:
        """Rounded down, or every part would bring a denominator of its own."""
        unit = self.model.cost_grid / tuning.WEIGHT_PARTS
        return weight // unit * unit

    def _ratio_for_parts(self, multiplier: Fraction) -> Rational:
        """The gap that a ratio allows is shared among them."""
        search = self.search
        if search.is_exact():
            return 1
        points = [(part.model, part.front.best_at(multiplier)) for part in self.parts]
        total = sum(at.cost + multiplier * (of.total_profit - at.profit) for of, at in points)
        allowed = (search.value - search.enough) / 2
        return Fraction(total) / (total - allowed) if total > allowed else 1

    def _joined(self, points: Sequence[ParetoPoint]) -> Cover:
        chosen = zip(self.pieces, points, strict=True)
        return self.taken.union(piece.sets[j] for piece, point in chosen for j in point.cover)

    def _known(self, piece: Piece) -> Part:
        model, known, repeats = piece.of(self.model), self.search.setting.known_parts, {}
        for k, i in enumerate(piece.elements):
            if i in self.search.setting.repeats:
                repeats[k] = self.search.setting.repeats[i]
        key = tuple(map(tuple, [*model.rows, model.costs, model.profits, repeats.items()]))
        if key not in known:
            known[key] = Part(model, repeats)
        part: Part = known[key]
        return part
