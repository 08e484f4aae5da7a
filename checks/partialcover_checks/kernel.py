"""The exact kernel: the one rule by which every bound on a model is proved.

A *case* is a box: the variables' bounds, narrowed by splits. A sum of inequalities gives g·x ≥ h.
If the most that g·x can be in the box is less than h, then no point of the case meets them all.
`proof` says how steps are made of such sums. Each method raises `Refuted` on a false step.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import filterfalse
from math import ceil
from typing import NamedTuple

from .exact import Rational, as_integers, common_step, show
from .model import Model, Terms, Variable
from .proof import Capping, Move, Rounding, Split, Step, Sum, cases
from .refutation import Refuted

_SPLITS_SHOWN = 20

Source = tuple[str, int] | int
"""A row's name with 1 for its lower side or −1 for its upper one, or a step's place."""


class Inequality(NamedTuple):
    """Σ raising·x + Σ lowering·x ≥ least. These are `unit` times the numbers that were stated.

    A `lowering` term is negative, on a variable whose lower bound is 0. The most that such terms
    can be is 0, so they matter only where another term or a split has the same variable. That is
    why a leaf does not pay for the length of the objective, or of a target's or a budget's row.
    """

    raising: Terms
    lowering: Terms
    least: Rational
    unit: int


class Kernel:
    """What is known of a model so far. Give it the steps of a proof in their order."""

    def __init__(self, model: Model) -> None:
        self.model, self.variables = model, model.variables
        self.place = 0
        self.known: dict[Source, Inequality] = {}
        self.lost: set[Source] = set()

    def check(self, step: Step | Move) -> None:
        if isinstance(step, Rounding):
            self._round(step.directions)
        elif isinstance(step, Capping):
            self._cap(step.caps)
        else:
            self._prove(step)
        self.place += 1

    def _prove(self, step: Step) -> None:
        terms = self.model.goal if step.terms is None else step.terms
        for name in filterfalse(self.variables.__contains__, terms):
            raise Refuted(f"the model has no variable {name!r}")
        stated = self._inequality(terms, step.at_least, 1)
        # On a grid, a sum that is below the step's side is at most the last point before it.
        is_strict = not all(self.variables[name].is_integer for name in terms if terms[name])
        grid = common_step(list(terms.values()))
        most = step.at_least if is_strict else (ceil(step.at_least / grid) - 1) * grid
        negation = self._inequality(terms, most, -1)
        leaves = 0
        for leaves, (leaf, splits) in enumerate(cases(step.tree), 1):
            try:
                if leaf is None:
                    raise Refuted("this case is missing")
                self._is_empty(self._box(splits), leaf, negation, is_strict)
            except Refuted as reason:
                where = ", ".join(map(str, splits[:_SPLITS_SHOWN])) or "the only case"
                raise Refuted(f"leaf {leaves} ({where}): {reason}") from None
        if len(step.tree) != 2 * leaves - 1:
            raise Refuted(f"it is whole after {2 * leaves - 1} nodes, but has {len(step.tree)}")
        self.known[self.place] = stated

    def _is_empty(
        self, box: Mapping[str, Variable], leaf: Sum, negation: Inequality, is_strict: bool
    ) -> None:
        """The rule. Everything is multiplied by `unit`, so that the sums are of whole numbers."""
        if leaf.negation < 0:
            raise Refuted(f"the negation's multiplier, {show(leaf.negation)}, is less than 0")
        cited = [(leaf.negation, negation), *self._cited(leaf)]
        weights, unit = as_integers([m if f.unit == 1 else Fraction(m, f.unit) for m, f in cited])
        g = defaultdict[str, Rational](int, dict.fromkeys(box, 0))
        h: Rational = 0
        for weight, (_, inequality) in zip(weights, cited, strict=True):
            h += weight * inequality.least
            for name, coefficient in inequality.raising.items():
                g[name] += weight * coefficient
        for weight, (_, inequality) in zip(weights, cited, strict=True):
            if lowering := inequality.lowering:
                for name in lowering.keys() & g.keys():
                    g[name] += weight * lowering[name]

        most: Rational = 0
        variables = self.variables
        for name, coefficient in g.items():
            lower, upper, _ = box.get(name) or variables[name]
            if end := (upper if coefficient > 0 else lower):
                most += coefficient * end
            elif end is None and coefficient:
                side = "upper" if coefficient > 0 else "lower"
                left = show(Fraction(coefficient, unit))
                raise Refuted(f"its sum leaves {left} on {name!r}, which has no {side} bound")
        if not (most < h or (most == h and is_strict and leaf.negation > 0)):
            needs, has = show(Fraction(h, unit)), show(Fraction(most, unit))
            raise Refuted(f"its sum asks for at least {needs}, and the case allows {has}")

    def _box(self, splits: Sequence[Split]) -> dict[str, Variable]:
        """The bounds that these splits change."""
        box: dict[str, Variable] = {}
        for name, at, is_lower in splits:
            if not (variable := box.get(name) or self._variable(name)).is_integer:
                raise Refuted(f"it splits on {name!r}, which is not an integer")
            box[name] = variable.narrowed(at, is_lower)
        return box

    def _cited(self, leaf: Sum) -> Iterator[tuple[Rational, Inequality]]:
        """Each inequality of the sum, with a multiplier that is not negative."""
        for name, multiplier in leaf.rows.items():
            if name not in self.model.rows:
                raise Refuted(f"the model has no row {name!r}")
            if (sign := multiplier.numerator) > 0:
                yield multiplier, self._in_force((name, 1))
            elif sign < 0:
                yield -multiplier, self._in_force((name, -1))
        for place, multiplier in leaf.steps.items():
            if place not in self.known:
                raise Refuted(f"it cites step {place}, which is no inequality that comes before it")
            if multiplier < 0:
                raise Refuted(f"step {place} has the multiplier {show(multiplier)}, less than 0")
            yield multiplier, self._in_force(place)

    def _in_force(self, source: Source) -> Inequality:
        if source in self.lost:
            what = f"step {source}" if isinstance(source, int) else self.model.rows[source[0]]
            raise Refuted(f"it cites {what}, which a rounding or a capping may have broken")
        if source not in self.known and not isinstance(source, int):
            row, sign = self.model.rows[source[0]], source[1]
            if (side := row.lower if sign > 0 else row.upper) is None:
                has, lacks = ("positive", "lower") if sign > 0 else ("negative", "upper")
                raise Refuted(f"{row} has a {has} multiplier, but no {lacks} side")
            self.known[source] = self._inequality(row.terms, side, sign)
        return self.known[source]

    def _round(self, directions: Mapping[str, int]) -> None:
        def survives(terms: dict[str, Rational], least: Rational, harmed: list[str]) -> bool:
            """Only one term is harmed, and the rest holds its variable to a whole number."""
            own, *others = terms.pop(harmed[0]), least, *terms.values()
            are_integers = all(self.variables[name].is_integer for name in terms)
            return len(harmed) == 1 and are_integers and all(n % own == 0 for n in others)

        for name, direction in directions.items():
            lower, upper, _ = self._variable(name)
            if (end := upper if direction > 0 else lower) is not None and end.denominator != 1:
                raise Refuted(f"rounding {name!r} may pass its bound of {show(end)}")
        rounded = {name: self.variables[name]._replace(is_integer=True) for name in directions}
        self._move(directions, survives, rounded)

    def _cap(self, caps: Sequence[Split]) -> None:
        def survives(terms: dict[str, Rational], least: Rational, harmed: list[str]) -> bool:
            """With any one of the harmed at its cap, the bounds of the others see to it."""
            ends = {name: self.variables[name][terms[name] < 0] for name in terms}
            worst = {name: terms[name] * end for name, end in ends.items() if end is not None}
            if len(worst) < len(terms):
                return False
            short = least - sum(worst.values())
            return all(terms[name] * cap_of[name] - worst[name] >= short for name in harmed)

        cap_of, capped = {}, {}
        for name, at, is_lower in caps:
            lower, upper, _ = self._variable(name)
            other = upper if is_lower else lower
            if name in capped or (other is not None and (at > other if is_lower else at < other)):
                raise Refuted(f"{name!r} has two caps, or one that is outside its bounds")
            cap_of[name], capped[name] = at, self.variables[name].narrowed(at, is_lower)
        self._move({name: 1 if is_lower else -1 for name, _, is_lower in caps}, survives, capped)

    def _move(
        self,
        directions: Mapping[str, int],
        survives: Callable[[dict[str, Rational], Rational, list[str]], bool],
        changed: Mapping[str, Variable],
    ) -> None:
        """Round or cap some variables, and mark as lost each inequality that this may break.

        That is one of whose terms the move can lower, unless it `survives`.
        """
        for name, direction in directions.items():
            if self.model.goal.get(name, 0) * direction > 0:
                way = "up" if direction > 0 else "down"
                raise Refuted(f"moving {name!r} {way} worsens the objective")
        for name, row in self.model.rows.items():
            for sign, side in (1, row.lower), (-1, row.upper):
                if side is not None and (name, sign) not in self.known:
                    self._in_force((name, sign))
        for source, (raising, lowering, least, _) in self.known.items():
            terms = {**raising, **lowering}
            harmed = [name for name in terms if terms[name] * directions.get(name, 0) < 0]
            if harmed and not survives(terms, least, harmed):
                self.lost.add(source)
        self.variables = {**self.variables, **changed}
        for source, (raising, lowering, least, unit) in self.known.items():
            if any(self.variables[name].lower for name in lowering):
                self.known[source] = Inequality({**raising, **lowering}, {}, least, unit)

    def _inequality(self, terms: Terms, side: Rational, sign: int) -> Inequality:
        """sign × terms·x ≥ sign × side."""
        if sign > 0 and side.denominator == 1 and set(terms.values()) == {1}:
            return Inequality(terms, {}, side, 1)  # Most rows are such, and need no copy.
        (least, *whole), unit = as_integers([side, *terms.values()])
        raising, lowering, variables = {}, {}, self.variables
        for name, coefficient in zip(terms, whole, strict=True):
            if sign * coefficient < 0 and variables[name].lower == 0:
                lowering[name] = sign * coefficient
            elif coefficient:
                raising[name] = sign * coefficient
        return Inequality(raising, lowering, sign * least, unit)

    def _variable(self, name: str) -> Variable:
        try:
            return self.variables[name]
        except KeyError:
            raise Refuted(f"the model has no variable {name!r}") from None
