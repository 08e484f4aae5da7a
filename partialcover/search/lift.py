"""Restating a proof about a recognised cover on the rows of the user's own model.

Each variable of the covering model is one of the user's, perhaps complemented, or a constant. Each
of its rows is then one of the user's, or follows from one in a step. The checker tests the result
against the user's model, so a fault here cannot make a verdict false.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from math import ceil
from typing import NamedTuple

from partialcover.basics.numbers import simplest
from partialcover_checks import Instance, Rational
from partialcover_checks.covering import LIMIT, covering_model, element_name, set_name
from partialcover_checks.model import Model, Terms
from partialcover_checks.proof import Capping, Move, Proof, Rounding, Split, Step, Sum, cases

from .recognise.inequalities import RowSide
from .recognise.instances import CoverOrigin


class _Image(NamedTuple):
    """What a variable of the cover stands for: constant + sign × a variable of the user's.

    With a sign of 0, it is only the constant.
    """

    variable: str
    sign: int
    constant: Rational


class _Fact(NamedTuple):
    """Where an inequality comes from: `scale` times a row, by its name, or a step, by its place."""

    source: str | int
    scale: Rational


class _Bound(NamedTuple):
    """sign × variable ≥ least, which follows from a fact and not from the variable's own bound."""

    least: Rational
    fact: _Fact


def lifted(instance: Instance, origin: CoverOrigin, model: Model, proof: Sequence[Step]) -> Proof:
    return _Lift(instance, origin, model).of(proof)


class _Lift:
    def __init__(self, instance: Instance, origin: CoverOrigin, model: Model) -> None:
        self.instance, self.origin, self.model = instance, origin, model
        self.roles, self.covering = origin.roles, covering_model(instance)
        self.images = dict(self._images())
        self.steps: list[Step | Move] = []
        self.bounds: dict[tuple[str, int], _Bound] = {}
        self.facts: dict[tuple[str, int], _Fact | None] = {}
        self.places: list[int] = []
        self.caps: dict[str, Split] = {}
        self.claim = "status"

    def of(self, proof: Sequence[Step]) -> Proof:
        """The whole proof. The rows that it cites are derived first, as a move might break them."""
        self.claim = proof[-1].claim
        self._round_bounds()
        for side in self.roles.clauses.system.bounds:
            self._narrow(side)
        leaves = [node for step in proof for node in step.tree if isinstance(node, Sum)]
        cited = dict.fromkeys(
            (name, 1 if m > 0 else -1) for leaf in leaves for name, m in leaf.rows.items() if m
        )
        self.facts = {(name, sign): self._row(name, sign) for name, sign in cited}
        if self.instance.multiplier is None:
            self._round(proof)
        if self.caps:
            self.steps.append(Capping(list(self.caps.values()), self.claim))
        for name, _, is_lower in self.caps.values():
            self.bounds.pop((name, 1 if is_lower else -1), None)
        for step in proof:
            self.places.append(len(self.steps))
            self.steps.append(self._step(step))
        if proof[-1].terms is None:
            self._conclude()
        return self.steps

    def _images(self) -> Iterator[tuple[str, _Image]]:
        roles, variables = self.roles, self.roles.clauses.system.variables

        def image(name: str) -> _Image:
            sign, constant = (-1, 1) if name in roles.clauses.complemented else (1, 0)
            lower, upper = variables[name].lower, variables[name].upper
            if lower == upper and not self.model.variables[name].is_integer:
                return _Image(name, 0, constant + sign * Fraction(lower))
            return _Image(name, sign, constant)

        penalties = self.origin.penalties
        yield from ((set_name(name), image(name)) for name in roles.sets)
        yield from ((set_name(penalties[name]), image(name)) for name in penalties)
        is_needed = bool(penalties) or roles.kind == "set cover"
        for name in self.instance.elements:
            yield element_name(name), _Image(name, 0, 0) if is_needed else image(name)

    def _in_users_terms(
        self, terms: Terms, side: Rational, sign: int = 1
    ) -> tuple[Terms, Rational]:
        """sign × terms·x ≥ sign × side."""
        result = {}
        for name, coefficient in terms.items():
            variable, own_sign, constant = self.images[name]
            if constant:
                side -= coefficient * constant
            if own_sign and coefficient:
                result[variable] = coefficient if sign == own_sign else -coefficient
        return result, sign * side

    def _round_bounds(self) -> None:
        """Round the bounds of integer variables: one that is at most 0.9999999 is at most 0."""
        for name, (lower, upper, is_integer) in self.model.variables.items():
            for sign, end in (1, lower), (-1, upper):
                if is_integer and end is not None and end.denominator != 1:
                    fact = self._derived({name: sign}, ceil(sign * end), [Sum(negation=1)])
                    self.bounds[name, sign] = _Bound(ceil(sign * end), fact)

    def _narrow(self, side: RowSide) -> None:
        """Take a row of one variable as its bound, if that is tighter than the variable's own."""
        ((name, coefficient),) = side.terms.items()
        sign, size = (1, coefficient) if coefficient > 0 else (-1, -coefficient)
        least = simplest(Fraction(side.least, size))
        least = ceil(least) if self.model.variables[name].is_integer else least
        if (known := self._least({name: sign})) is None or least > known:
            fact = self._from_row({name: sign}, least, side, Fraction(1, size))
            self.bounds[name, sign] = _Bound(least, fact)

    def _row(self, name: str, sign: int) -> _Fact | None:
        """Derive a side of one of the covering model's rows. None if the bounds alone imply it."""
        row = self.covering.rows[name]
        side = row.lower if sign > 0 else row.upper
        terms, least = self._in_users_terms(row.terms, side or 0, sign)
        if side is None:  # The proof is false, and the checker will say so.
            return _Fact(-1, 1)
        source = self.roles.clauses.limit if name == LIMIT else self._clauses.get(name)
        if source is not None and (terms or least > 0):
            need = 1 if name == LIMIT else source.least - self._complemented_part(source.terms)
            return self._from_row(terms, least, source, Fraction(1, need))
        is_at_most_once = side == 1 and sign < 0 and terms
        if is_at_most_once and ((known := self._least(terms)) is None or known < least):
            ((variable, way),) = terms.items()  # The model lets a set be taken twice, to no gain.
            self.caps[variable] = Split(variable, int(way * least), way > 0)
        return None

    @cached_property
    def _clauses(self) -> dict[str, RowSide]:
        return {element_name(name): side for name, side in self.roles.rows.items()}

    def _complemented_part(self, terms: Terms) -> Rational:
        return sum(terms[name] for name in self.roles.clauses.complemented.intersection(terms))

    def _from_row(self, terms: Terms, least: Rational, side: RowSide, scale: Fraction) -> _Fact:
        """Derive terms ≥ least from a row of the user's, or cite that row if it is the same.

        A coefficient that is larger than it need be is handled by a split on its variable.
        """
        row, weight = self.model.rows[side.row.name], simplest(side.sign * scale)
        stated = row.terms if weight == 1 else {n: a * weight for n, a in row.terms.items()}
        end = row.lower if side.sign > 0 else row.upper
        if stated == terms and end is not None and end * weight == least:
            return _Fact(row.name, weight)
        tree: list[Split | Sum] = []
        for name, wanted in terms.items():
            if wanted * wanted < stated.get(name, 0) * wanted:
                tree += [Split(name, int(wanted > 0), wanted > 0), Sum(negation=1)]
        return self._derived(terms, least, [*tree, Sum({row.name: weight}, {}, 1)])

    def _derived(self, terms: Terms, least: Rational, tree: Sequence[Split | Sum]) -> _Fact:
        self.steps.append(self._with_bounds(Step(terms, least, tree, self.claim)))
        return _Fact(len(self.steps) - 1, 1)

    def _round(self, proof: Sequence[Step]) -> None:
        """Have the proof take continuous variables as integers, if it uses any.

        The cuts, splits and rounded bounds of a cover take every variable as an integer.
        """
        used = {name for step in proof for name in self._terms_of(step)}
        used.update(n.variable for step in proof for n in step.tree if isinstance(n, Split))
        variables = self.model.variables
        loose = {
            name: -sign
            for name, sign, _ in self.images.values()
            if sign and not variables[name].is_integer
        }
        if any(self.images[name].sign and self.images[name].variable in loose for name in used):
            self.steps.append(Rounding(loose, self.claim))

    def _terms_of(self, step: Step) -> Terms:
        return self.covering.goal if step.terms is None else step.terms

    def _step(self, step: Step) -> Step:
        terms, least = self._in_users_terms(self._terms_of(step), step.at_least)
        return self._with_bounds(Step(terms, least, list(map(self._node, step.tree)), step.claim))

    def _node(self, node: Split | Sum) -> Split | Sum:
        if isinstance(node, Split):
            variable, sign, _ = self.images[node.variable]
            return Split(variable, 1) if sign >= 0 else Split(variable, 0, is_lower=False)
        steps = {self.places[place]: weight for place, weight in node.steps.items()}
        cited = (
            (self.facts[name, 1], m) if m > 0 else (self.facts[name, -1], -m)
            for name, m in node.rows.items()
            if m
        )
        return _with_facts(Sum({}, steps, node.negation), cited)

    def _conclude(self) -> None:
        """Pass from the bound on the cover's objective to a bound on the model's goal.

        They differ by terms that are least at their bounds. An objective variable is at least the
        cover's objective by its row, which no move breaks on that side.
        """
        last = self.steps[-1]
        if not isinstance(last, Step) or last.terms is None:
            return
        defined = self.origin.objective_variable
        goal = defined.goal if defined else self.model.goal
        rest = {name: a for name, a in goal.items() if a and name not in last.terms}
        if not rest and not defined:
            self.steps[-1] = last._replace(terms=None)
            return
        least = last.at_least + (self._least(rest) or 0) + (defined.constant if defined else 0)
        rows = {defined.row.name: defined.scale} if defined else {}
        leaf = Sum(rows, {len(self.steps) - 1: 1}, 1)
        self.steps.append(self._with_bounds(Step(None, least, [leaf], last.claim)))

    def _least(self, terms: Terms) -> Rational | None:
        """The least value of a sum, by the variables' own bounds and those that rows give."""
        total: Rational = 0
        for name, coefficient in terms.items():
            sign = 1 if coefficient > 0 else -1
            end = self.model.variables[name][sign < 0]
            if (name, sign) in self.bounds:
                end = sign * self.bounds[name, sign].least
            if end is None:
                return None
            total += coefficient * end
        return total

    def _with_bounds(self, step: Step) -> Step:
        """Cite in each leaf the bounds that come from rows. The checker knows only the others."""
        if not self.bounds:
            return step
        negated = self.model.goal if step.terms is None else step.terms
        tree = list(step.tree)
        places = (k for k, node in enumerate(step.tree) if isinstance(node, Sum))
        for k, (leaf, splits) in zip(places, cases(step.tree), strict=False):
            if leaf is None:
                break
            g = defaultdict[str, Rational](int, {n: -leaf.negation * a for n, a in negated.items()})
            sources: list[tuple[str | int, Rational]] = [*leaf.rows.items(), *leaf.steps.items()]
            for source, weight in sources:
                for name, coefficient in self._terms_cited(source).items():
                    g[name] += weight * coefficient
            by_split = {(s.variable, 1 if s.is_lower else -1): s.at for s in splits}
            cited = []
            for name, left in g.items():
                key = name, 1 if left < 0 else -1
                bound = self.bounds.get(key) if left else None
                if bound and (key not in by_split or key[1] * by_split[key] < bound.least):
                    cited.append((bound.fact, max(left, -left)))
            tree[k] = _with_facts(leaf, cited)
        return step._replace(tree=tree)

    def _terms_cited(self, source: str | int) -> Terms:
        if isinstance(source, str):
            return self.model.rows[source].terms
        step = self.steps[source] if source >= 0 else None
        return step.terms or {} if isinstance(step, Step) else {}


def _with_facts(leaf: Sum, cited: Iterable[tuple[_Fact | None, Rational]]) -> Sum:
    rows, steps = dict(leaf.rows), dict(leaf.steps)
    for fact, weight in cited:
        if fact is None:
            continue
        source, scaled = fact.source, weight if fact.scale == 1 else weight * fact.scale
        if isinstance(source, str):
            rows[source] = rows[source] + scaled if source in rows else scaled
        else:
            steps[source] = steps.get(source, 0) + scaled
    return Sum(rows, steps, leaf.negation)
