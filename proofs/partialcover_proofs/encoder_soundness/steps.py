"""Prove that a proof which the encoder accepts is true of every feasible point of its model.

Take any such point, and follow it through the roundings and cappings. Each step is shown to hold
where the point then is, and no move to raise the goal.

The encoder picks terms by the signs of the coefficients, so those are supposed. Splits, caps and
what the encoder proposes, a grid or an envelope, stay numbers.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from partialcover_checks import Rational
from partialcover_checks.exact import common_step
from partialcover_checks.model import Model, Row, Terms, Variable
from partialcover_checks.proof import Capping, Move, Proof, Split, Step, Sum, cases
from partialcover_checks.smtlib import Term, all_of, numeral, rounded_up, total

from . import facts
from .argument import Argument, Symbols

Point = Mapping[str, Term]


class _Inequality(NamedTuple):
    """The inequality sign × terms·x ≥ sign × side, which holds after `moves` moves of the point."""

    terms: Terms
    side: Rational
    sign: int = 1
    moves: int = 0


class ProofWalk:
    """Follows one proof step by step, and has Z3 show that each holds at any feasible point.

    `points` has the point as it is at first and after each move, and `shown` the steps so far.
    """

    def __init__(self, model: Model, proof: Proof, symbols: Symbols) -> None:
        self.model, self.proof, self.term = model, proof, symbols.term
        self.points = [self._point(0)]
        self.moves: list[Move] = []
        self.shown: dict[int, _Inequality] = {}
        self.ends = {
            name: [self.term(end) for end in variable[:2] if end is not None]
            for name, variable in model.variables.items()
        }

    def signs(self) -> Iterator[Term]:
        """Each coefficient has its placeholder's sign, by which the encoder chose its terms."""
        sums = [self.model.goal, *(row.terms for row in self.model.rows.values())]
        sums += (step.terms or {} for step in self.proof if isinstance(step, Step))
        for a in (a for terms in sums for a in terms.values() if a):
            yield f"({'>' if a > 0 else '<'} {self.term(a)} 0.0)"

    def is_feasible(self, point: Point) -> Term:
        """The point meets the model's bounds, integrality and rows."""

        def between(value: Term, ends: Variable | Row) -> Iterator[Term]:
            yield from [] if ends.lower is None else [f"(<= {self.term(ends.lower)} {value})"]
            yield from [] if ends.upper is None else [f"(<= {value} {self.term(ends.upper)})"]

        formulas: list[Term] = []
        for name, variable in self.model.variables.items():
            formulas += between(point[name], variable)
            formulas += [f"(is_int {point[name]})"] * variable.is_integer
        for row in self.model.rows.values():
            formulas += between(self._value(row.terms, point), row)
        return all_of(formulas)

    def conclusion(self, point: Point) -> Term:
        """The inequality of the last step, at this point.

        Only the goal and the empty sum are carried back by moves.
        """
        (last,) = (step for step in self.proof[-1:] if isinstance(step, Step))
        return f"(>= {self._value(self._terms_of(last), point)} {self.term(last.at_least)})"

    def argue(self, argument: Argument, name: str) -> None:
        """Show that `conclusion` holds at any feasible point, which the obligations do not name."""
        argument.declare(self.points[0].values())
        argument.suppose([*self.signs(), self.is_feasible(self.points[0])])
        if not all(isinstance(step, Step) for step in self.proof) and argument.is_absurd():
            return  # Only to save time: half of all moves worsen the goal.
        argument.look_for_an_example(name)
        for place, step in enumerate(self.proof):
            if isinstance(step, Step):
                self._prove(argument, place, step)
            else:
                self._move(argument, step)
        argument.show("the conclusion holds", self.conclusion(self.points[0]))

    def _prove(self, argument: Argument, place: int, step: Step) -> None:
        """Show that a step holds in each leaf's case, and then that the cases miss no point."""
        point, terms = self.points[-1], self._terms_of(step)
        stated = _Inequality(terms, step.at_least, moves=len(self.moves))
        holds = self._holds(stated, point)
        leaves = [(leaf, splits) for leaf, splits in cases(step.tree) if leaf is not None]
        grid = numeral(common_step(list(terms.values())))
        on_the_grid = [
            facts.stays_whole((f"(/ {self.term(a)} {grid})", point[n]) for n, a in _nonzero(terms)),
            facts.beside_the_floor(
                f"(- (/ {self._value(terms, point)} {grid}))",
                f"(- (/ {self.term(step.at_least)} {grid}))",
            ),
        ]
        most = [side := self.term(step.at_least), f"(- {rounded_up(side, grid)} {grid})"]
        sums = [self._cited(leaf, terms, step.at_least) for leaf, _ in leaves]
        for k, ((_, splits), cited) in enumerate(zip(leaves, sums, strict=True)):
            for _, inequality in cited[1:]:
                self._carry(argument, inequality)
            hints = [*on_the_grid, *self._of_a_sum(cited, splits, most)]
            hints += self._of_an_envelope(cited, sums) if len(sums) > 2 else ()
            case = all_of(_meets(split, point) for split in splits)
            argument.show(f"step {place} holds at leaf {k}", f"(=> {case} {holds})", hints)
        branches = (node for node in step.tree if isinstance(node, Split))
        gaps = (facts.nothing_between(point[n], at - is_lower) for n, at, is_lower in branches)
        argument.show(f"step {place} holds in every case", holds, gaps)
        self.shown[place] = stated

    def _cited(self, leaf: Sum, terms: Terms, side: Rational) -> list[tuple[Rational, _Inequality]]:
        """What a leaf adds up, with multipliers: the step's negation, then rows and earlier steps.

        A row's side or a step that does not exist is left out.
        """
        cited = [(leaf.negation, _Inequality(terms, side, -1))]
        for name, multiplier in leaf.rows.items():
            row, sign = self.model.rows[name], 1 if multiplier > 0 else -1
            if (end := row.lower if sign > 0 else row.upper) is not None:
                cited.append((sign * multiplier, _Inequality(row.terms, end, sign)))
        return cited + [(m, self.shown[k]) for k, m in leaf.steps.items() if k in self.shown]

    def _of_a_sum(
        self,
        cited: Sequence[tuple[Rational, _Inequality]],
        splits: Sequence[Split],
        most: Sequence[Term],
    ) -> Iterator[Term]:
        """The facts about products that show a leaf's case to be empty.

        `most` has both sides that the negation may have: the strict one, and that on a grid.
        """
        point, term = self.points[-1], self.term
        (weight, negation), *others = cited
        for side in most:
            slack = f"(- {side} {self._value(negation.terms, point)})"
            yield facts.sign_of_product(term(weight), slack)
        for weight, inequality in others:
            yield facts.sign_of_product(term(weight), self._slack(inequality, point))
        for name, x in point.items():
            pairs = [(term(m), term(i.sign * i.terms[name])) for m, i in cited if name in i.terms]
            yield from (facts.sign_of_product(*pair) for pair in pairs)
            g = total(f"(* {weight} {a})" for weight, a in pairs)
            ends = self.ends[name] + [numeral(s.at) for s in splits if s.variable == name]
            for end in ["0.0", *ends]:
                yield facts.sign_of_product(g, f"(- {x} {end})")

    def _of_an_envelope(
        self,
        cited: Sequence[tuple[Rational, _Inequality]],
        sums: Sequence[Sequence[tuple[Rational, _Inequality]]],
    ) -> Iterator[Term]:
        """The facts that hold each multiplier between its least and its most in any leaf."""
        for weight, inequality in cited:
            weights = [m for some in sums for m, other in some if other == inequality]
            for end in min(weights), max(weights):
                for a in inequality.terms.values():
                    past = f"(- {self.term(weight)} {numeral(end)})"
                    yield facts.sign_of_product(past, self.term(a))

    def _move(self, argument: Argument, move: Move) -> None:
        """Define the point after a rounding or a capping, and show that its goal is no worse."""
        old = self.points[-1]
        new = {**old, **{name: self._point(len(self.points))[name] for name in _moved(move)}}
        argument.declare(new[name] for name in _moved(move))
        if isinstance(move, Capping):
            for cap in move.caps:
                name, at = cap.variable, numeral(cap.at)
                argument.know([f"(= {new[name]} (ite {_meets(cap, old)} {old[name]} {at}))"])
                argument.know([f"(is_int {at})"])
                self.ends[name].append(at)
        else:
            for name, way in move.directions.items():
                x = _times(-way, old[name])
                hints = [f"(= {new[name]} {_times(-way, facts.floor_of(x))})", facts.a_floor(x)]
                for end in self.ends[name]:
                    hints += (
                        facts.stays_whole([[end]]),
                        facts.beside_the_floor(_times(-way, end), x),
                    )
                argument.know(hints)
        self.moves.append(move)
        self.points.append(new)
        goal = self.model.goal
        is_no_worse = f"(<= {self._value(goal, new)} {self._value(goal, old)})"
        argument.show("a move keeps the goal", is_no_worse, self._of_changes(goal, old, new))

    def _carry(self, argument: Argument, inequality: _Inequality) -> None:
        """Show that an inequality still holds after each move that came after it."""
        for k, move in list(enumerate(self.moves))[inequality.moves :]:
            old, new = self.points[k : k + 2]
            hints = list(self._of_changes(inequality.terms, old, new))
            for name, a in _nonzero(inequality.terms):
                if isinstance(move, Capping):
                    gaps = (f"(- {new[name]} {end})" for end in self.ends[name])
                    hints += (facts.sign_of_product(self.term(a), gap) for gap in gaps)
                elif name in move.directions:
                    hints += self._of_a_limit(inequality, name, move.directions[name], old, new)
            argument.show("what is cited outlives a move", self._holds(inequality, new), hints)

    def _of_changes(self, terms: Terms, old: Point, new: Point) -> Iterator[Term]:
        """The facts about how each term changes when the point moves."""
        for name, a in _nonzero(terms):
            yield facts.sign_of_product(self.term(a), f"(- {new[name]} {old[name]})")

    def _of_a_limit(
        self, inequality: _Inequality, name: str, way: int, old: Point, new: Point
    ) -> Iterator[Term]:
        """The facts that show that a rounding of this variable keeps the inequality.

        The limit is the value of this variable at which the inequality is tight.
        """
        own, side = self.term(inequality.terms[name]), self.term(inequality.side)
        rest = [(self.term(a), old[n]) for n, a in _nonzero(inequality.terms) if n != name]
        products = [[f"(/ {side} {own})"]]
        products += ([facts.MINUS_ONE, f"(/ {a} {own})", x] for a, x in rest)
        limit = total(f"(* 1.0 {' '.join(factors)})" for factors in products)
        yield facts.stays_whole(products)
        yield facts.beside_the_floor(_times(-way, limit), _times(-way, old[name]))
        yield from (facts.quotient(a, own, x) for a, x in [(side, "1.0"), *rest])
        yield from (facts.sign_of_product(own, f"(- {limit} {x[name]})") for x in (old, new))

    def _point(self, moves: int) -> Point:
        return {name: f"x{k}_after_{moves}" for k, name in enumerate(self.model.variables)}

    def _terms_of(self, step: Step) -> Terms:
        return self.model.goal if step.terms is None else step.terms

    def _value(self, terms: Terms, point: Point) -> Term:
        return total(f"(* {self.term(a)} {point[name]})" for name, a in terms.items())

    def _slack(self, inequality: _Inequality, point: Point) -> Term:
        terms, side, sign, _ = inequality
        return _times(sign, f"(- {self._value(terms, point)} {self.term(side)})")

    def _holds(self, inequality: _Inequality, point: Point) -> Term:
        return f"(>= {self._slack(inequality, point)} 0.0)"


def _moved(move: Move) -> list[str]:
    if isinstance(move, Capping):
        return list(dict.fromkeys(cap.variable for cap in move.caps))
    return list(move.directions)


def _meets(split: Split, point: Point) -> Term:
    return f"({'>=' if split.is_lower else '<='} {point[split.variable]} {numeral(split.at)})"


def _nonzero(terms: Terms) -> Iterator[tuple[str, Rational]]:
    return ((name, a) for name, a in terms.items() if a)


def _times(sign: int, term: Term) -> Term:
    return term if sign > 0 else f"(- {term})"
