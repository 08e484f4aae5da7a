"""The rule for bounds as SMT-LIB obligations, written without the kernel.

Python picks which of the model's and the proof's own numbers enter a term, and the solver does
every sum, product and comparison. Where Python proposes something, the solver confirms it.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from .envelope import NEGATION, Envelope, Multipliers, Source, envelopes, multipliers_of
from .exact import Rational
from .model import Model, Terms, Variable
from .proof import Capping, Move, Split, Step, cases
from .smtlib import (
    Command,
    Commands,
    Names,
    Obligation,
    Term,
    all_of,
    any_of,
    each,
    grid_of,
    numeral,
    rounded_up,
    total,
)

_Ends = tuple[Term | None, Term | None]


class _Written(NamedTuple):
    """An inequality "at least", as text. Its terms of 1 are in `ones`.

    Its negative terms on variables whose lower bound is 0 are in `lowering`. They cannot raise a
    sum, so they are written only for a variable that is in the sum for another reason.
    """

    ones: Collection[str]
    others: Mapping[str, Term]
    lowering: Mapping[str, Term]
    least: Term

    def without(self, names: Collection[str]) -> "_Written":
        others = {name: term for name, term in self.others.items() if name not in names}
        return self._replace(ones=[name for name in self.ones if name not in names], others=others)


class _Moved(NamedTuple):
    """A rounding, or with `caps` a capping, and the variables as they were before it."""

    place: int
    directions: Mapping[str, int]
    caps: Mapping[str, int] | None
    variables: Mapping[str, Variable]


class Encoding:
    """Writes the obligations for each step of a proof. Give it the steps in their order.

    `term` writes a number.
    """

    def __init__(self, model: Model, names: Names, term: Callable[[Rational], Term]) -> None:
        self.model, self.names, self.term = model, names, term
        self.variables = model.variables
        self.steps: list[Step | Move] = []
        self.moves: list[_Moved] = []
        self.written: dict[Source, _Written] = {}

    def check(self, step: Step | Move) -> Commands:
        yield from self._step(step) if isinstance(step, Step) else self._move(step)
        self.steps.append(step)

    def _step(self, step: Step) -> Commands:
        terms = self._terms_of(step)
        if not self.model.variables.keys() >= terms.keys():
            yield Obligation("false")
            return
        is_strict = not _are_integers((name for name in terms if terms[name]), self.variables)
        most = self.term(step.at_least)
        if not is_strict:
            grid = yield from grid_of(terms.values(), map(self.term, set(terms.values())))
            most = f"(- {rounded_up(most, grid)} {grid})"
        self.written[NEGATION] = self._write(terms, -1, f"(- {most})")

        leaves = []
        for leaf, splits in cases(step.tree):
            if leaf is None:
                break
            leaves.append((multipliers := multipliers_of(leaf), splits))
            yield from self._cite(multipliers)
        yield from self._every_case_is_in([splits for _, splits in leaves], len(step.tree))
        written = [self.written] * len(leaves)
        for envelope in envelopes(leaves, self.variables, self._numbers(terms), self._lowering):
            lighter = yield from self._confirm(envelope, [leaves[k][0] for k in envelope.leaves])
            split_on = (split.variable for k in envelope.leaves for split in leaves[k][1])
            yield Obligation(_truth(envelope.idle.keys().isdisjoint(split_on)))
            for k in envelope.leaves:
                written[k] = lighter
        for (multipliers, splits), inequalities in zip(leaves, written, strict=True):
            yield from self._is_empty(multipliers, splits, inequalities, is_strict)

    def _is_empty(
        self,
        leaf: Multipliers,
        splits: Sequence[Split],
        written: Mapping[Source, _Written],
        strict: bool,
    ) -> Commands:
        """The sum asks for more than the most that each variable's term can be in this case."""
        weights = yield from self.names.of(leaf)
        yield from each(f"(>= {weight} 0.0)" for weight in dict.fromkeys(weights.values()))
        box = self._box(splits)
        sums = _sums([(written[s], weight, weight) for s, weight in weights.items()], box)
        signs, most = [], []
        for name, terms in sums.items():
            if name not in box and self.variables[name][:2] == (0, None):  # The usual case.
                signs.append(f"(<= {total(terms)} 0.0)")
                continue
            g, (lower, upper) = total(terms), box.get(name) or self._ends(name)
            if lower is not None and upper is not None:
                most.append(f"(let ((g {g})) (* g (ite (> g 0.0) {upper} {lower})))")
                continue
            signs += [f"(<= {g} 0.0)"] * (upper is None) + [f"(>= {g} 0.0)"] * (lower is None)
            if (end := lower or upper) not in (None, "0.0"):
                most.append(f"(* {g} {end})")
        yield from each(signs)
        asked = total(_times(weight, written[source].least) for source, weight in weights.items())
        is_tight = f"(and (= gap 0.0) (> {weights[NEGATION]} 0.0))" if strict else "false"
        yield Obligation(f"(let ((gap (- {asked} {total(most)}))) (or (> gap 0.0) {is_tight}))")

    def _confirm(
        self, envelope: Envelope, leaves: Sequence[Multipliers]
    ) -> Generator[Command, None, dict[Source, _Written]]:
        """Require that the leaves lie in the envelope, and that its idle terms are at most 0."""
        most, least = envelope.most, envelope.least
        for multipliers in leaves:
            ours = yield from self.names.of(multipliers)
            yield from each(f"(<= {ours[s]} {numeral(most[s])})" for s in ours)
            yield from each(f"(>= {ours[s]} {numeral(least[s])})" for s in least)
        cited = [(self.written[s], numeral(most[s]), numeral(least.get(s, 0))) for s in most]
        sums = _sums(cited, ())
        yield from each(
            f"(and (= {self._ends(name)[0]} 0.0) (<= {total(sums[name])} 0.0))"
            for name in envelope.idle
        )
        return {source: self.written[source].without(envelope.idle) for source in most}

    def _every_case_is_in(self, paths: Sequence[Sequence[Split]], nodes: int) -> Commands:
        """Require that the leaves cover every case.

        Each split is of an integer, so "at most k" is the denial of "at least k + 1".
        """
        atoms: dict[tuple[str, int], str] = {}

        def holds(split: Split) -> Term:
            key = split.variable, split.at + (not split.is_lower)
            atom = atoms.setdefault(key, f"at_least{len(atoms)}")
            return atom if split.is_lower else f"(not {atom})"

        some_leaf = any_of([all_of(map(holds, path)) for path in paths])
        bound = "".join(f"({atom} Bool)" for atom in atoms.values())
        are_integers = _are_integers((name for name, _ in atoms), self.variables)
        yield Obligation(f"(forall ({bound}) {some_leaf})" if bound else some_leaf)
        yield Obligation(f"(and {_truth(are_integers)} (= {nodes} (- (* 2 {len(paths)}) 1)))")

    def _cite(self, sources: Iterable[Source]) -> Commands:
        """Require that each is a side of a row or an earlier step, which no move has broken."""
        for source in sources:
            if source in self.written:
                continue
            if (stated := self._stated(source)) is None:
                self.written[source] = _Written((), {}, {}, "0.0")
                yield Obligation("false")
                continue
            terms, sign, side = stated
            self.written[source] = self._write(terms, sign, _signed(self.term(side), sign))
            for moved in self.moves:
                if not isinstance(source, int) or source < moved.place:
                    yield from each(self._outlives(terms, sign, side, moved))

    def _move(self, move: Move) -> Commands:
        """Require that a move does not worsen the objective, or pass the bound that it moves to."""
        if isinstance(move, Capping):
            caps = {cap.variable: cap.at for cap in move.caps}
            directions: Mapping[str, int] = {n: 1 if up else -1 for n, _, up in move.caps}
            yield Obligation(f"(= {len(caps)} {len(move.caps)})")
        else:
            caps, directions = None, move.directions
        yield Obligation(_truth(self.variables.keys() >= directions.keys()))
        formulas, changed = [], dict(self.variables)
        for name, way in directions.items():
            formulas.append(f"(<= {_signed(self.term(self.model.goal.get(name, 0)), way)} 0.0)")
            end = self._ends(name)[way > 0]
            if caps is None:
                formulas += [f"(is_int {end})"] * (end is not None)
                changed[name] = changed[name]._replace(is_integer=True)
            else:
                relation = "<=" if way > 0 else ">="
                formulas += [f"({relation} {numeral(caps[name])} {end})"] * (end is not None)
                changed[name] = changed[name].narrowed(caps[name], way > 0)
        yield from each(formulas)
        self.moves.append(_Moved(len(self.steps), directions, caps, self.variables))
        self.variables = changed
        self.written.clear()

    def _outlives(self, terms: Terms, sign: int, side: Rational, move: _Moved) -> Iterator[Term]:
        """Require that the move lowers none of the inequality's terms, or still cannot break it."""
        term, signed = self.term, {name: sign * a for name, a in terms.items() if a}
        harmed = [name for name, a in signed.items() if a * move.directions.get(name, 0) < 0]
        if harmed and move.caps is None:
            rest = signed.keys() - {harmed[0]}
            yield f"(and (= {len(harmed)} 1) {_truth(_are_integers(rest, move.variables))})"
            for number in {side, *(terms[name] for name in rest)}:
                yield f"(is_int (/ {term(number)} {term(terms[harmed[0]])}))"
        elif harmed and move.caps is not None:
            ends = {name: move.variables[name][a < 0] for name, a in signed.items()}
            worst = {
                n: f"(* {term(signed[n])} {term(e)})" for n, e in ends.items() if e is not None
            }
            yield f"(= {len(worst)} {len(signed)})"
            gains = (
                f"(>= (- (* {term(signed[name])} {numeral(move.caps[name])}) {worst[name]}) short)"
                for name in harmed
                if name in worst
            )
            short = f"(- {_signed(term(side), sign)} {total(worst.values())})"
            yield f"(let ((short {short})) {all_of(gains)})"

    def _stated(self, source: Source) -> tuple[Terms, int, Rational] | None:
        """sign × terms·x ≥ sign × side, if the model or the proof so far has it."""
        if isinstance(source, int):
            step = self.steps[source] if 0 <= source < len(self.steps) else None
            return (self._terms_of(step), 1, step.at_least) if isinstance(step, Step) else None
        if (row := self.model.rows.get(source[0])) is None:
            return None
        side = {1: row.lower, -1: row.upper, 0: 0}[source[1]]
        return None if side is None else (row.terms if source[1] else {}, source[1], side)

    def _numbers(self, negated: Terms) -> Callable[[Source], tuple[Terms, int]]:
        """The terms of each inequality that a step cites, and their sign."""
        return lambda s: (negated, -1) if s == NEGATION else (self._stated(s) or ({}, 1, 0))[:2]

    def _lowering(self, source: Source) -> int:
        return len(self.written[source].lowering)

    def _write(self, terms: Terms, sign: int, least: Term) -> _Written:
        if set(terms.values()) == {sign}:
            return _Written(terms.keys(), {}, {}, least)
        ones, others, lowering = [], {}, {}
        for name, a in terms.items():
            if a == sign:
                ones.append(name)
            elif sign * a.numerator < 0 and self.variables[name].lower == 0:
                lowering[name] = _signed(self.term(a), sign)
            elif a:
                others[name] = _signed(self.term(a), sign)
        return _Written(ones, others, lowering, least)

    def _box(self, splits: Sequence[Split]) -> dict[str, _Ends]:
        box: dict[str, _Ends] = {}
        for name, at, is_lower in splits:
            ends, new = list(box.get(name) or self._ends(name)), numeral(at)
            old, is_tighter = ends[not is_lower], ">" if is_lower else "<"
            ends[not is_lower] = (
                new if old is None else f"(let ((e {old})) {_best(is_tighter, new)})"
            )
            box[name] = ends[0], ends[1]
        return box

    def _ends(self, name: str) -> _Ends:
        lower, upper, _ = self.variables.get(name, (None, None, False))
        return (
            None if lower is None else self.term(lower) if lower else "0.0",
            None if upper is None else self.term(upper),
        )

    def _terms_of(self, step: Step) -> Terms:
        return self.model.goal if step.terms is None else step.terms


def _are_integers(names: Iterable[str], variables: Mapping[str, Variable]) -> bool:
    return all(name in variables and variables[name].is_integer for name in names)


def _sums(
    cited: Sequence[tuple[_Written, Term, Term]], also: Iterable[str]
) -> defaultdict[str, list[Term]]:
    """Each variable's terms. An inequality has one weight for its lowering terms, and another."""
    sums = defaultdict[str, list[Term]](list, {name: [] for name in also})
    for inequality, weight, _ in cited:
        for name in inequality.ones:
            sums[name].append(weight)
        for name, coefficient in inequality.others.items():
            sums[name].append(f"(* {weight} {coefficient})")
    for inequality, _, weight in cited:
        if lowering := inequality.lowering:
            for name in lowering.keys() & sums.keys():
                sums[name].append(f"(* {weight} {lowering[name]})")
    return sums


def _best(relation: str, new: Term) -> Term:
    return f"(ite ({relation} {new} e) {new} e)"


def _signed(term: Term, sign: int) -> Term:
    return term if sign > 0 else f"(- {term})"


def _times(weight: Term, number: Term) -> Term:
    return weight if number == "1.0" else f"(* {weight} {number})"


def _truth(flag: bool) -> Term:
    """A fact about names, such as that a variable is an integer. No arithmetic is done here."""
    return "true" if flag else "false"
