"""A checked result as a VIPR 1.0 proof (Cheung, Gleixner and Steffy, IPCO 2017).

Each leaf is a linear combination, which is rounded where its step lies on a grid, and each split is
an unsplit. VIPR has no rule for a rounding or a capping, so the file declares what those give.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from math import ceil
from textwrap import wrap
from typing import NamedTuple

from partialcover_checks import Rational, Verified
from partialcover_checks.exact import common_step, show
from partialcover_checks.model import Terms, Variable
from partialcover_checks.proof import Capping, Rounding, Split, Step, Sum

from .proved_model import ProvedModel, proved_model_of

_Weights = Mapping[int, Rational]
"""Coefficients by variable, or multipliers by row."""

_ROUNDED = (
    "These variables are continuous in the model, and are declared integer here. Rounding each "
    "towards its better end does not worsen the objective, and breaks none of the inequalities "
    "that the proof cites once it takes them as integers. So the bound holds of the model too. "
    "VIPR does not check this; partialcover has."
)
_CAPPED = (
    "These variables have a bound here that the model does not give them. Moving one back to that "
    "bound does not worsen the objective, and breaks none of the inequalities that the proof cites "
    "once it uses the bound. VIPR does not check this; partialcover has."
)


class _Row(NamedTuple):
    terms: _Weights
    sense: str
    side: Rational

    def __str__(self) -> str:
        return f"{self.sense} {show(self.side)} {_sparse(self.terms.items())}"


def vipr(result: Verified) -> str:
    return "\n".join(_Proof(proved_model_of(result)).text()) + "\n"


class _Proof:
    """Builds the VIPR file's constraints and derivations, which are numbered together as `rows`.

    The variables are the model's, and one more, fixed at 1, if the objective has a constant.
    `bounds` has the row that bounds each variable in the case that is being proved, by its sign.
    `steps` has each step's row, and the number by which that row must be multiplied.
    """

    def __init__(self, proved: ProvedModel) -> None:
        self.proved, model = proved, proved.model
        self.variables = dict(model.variables)
        self.place = {name: k for k, name in enumerate(self.variables)}
        self.names = [_word(proved.variable_label(name)) for name in self.variables]
        self.objective = self._by_place(model.objective)
        self.notes = list(self._declare_moves())
        self.rows: list[_Row] = []
        self.lines: list[str] = []

        ranges = list(self.variables.values())
        if model.constant:
            self.objective[len(ranges)] = model.constant
            self.names.append("one" if "one" not in self.names else "the_constant_one")
            ranges.append(Variable(1, 1, is_integer=True))
        self.integers = {k for k, variable in enumerate(ranges) if variable.is_integer}
        self.bounds: dict[tuple[int, int], int] = {}
        for k, (lower, upper, _) in enumerate(ranges):
            for sign, end, word in (1, lower, "lower"), (-1, upper, "upper"):
                if end is not None:
                    self.bounds[k, sign] = self._state(f"{self.names[k]}_{word}", {k: 1}, sign, end)
        self.bound_count = len(self.rows)
        self.sides: dict[tuple[str, int], int] = {}
        for name, row in model.rows.items():
            label, terms = _word(proved.row_label(name)), self._by_place(row.terms)
            if row.lower is not None and row.lower == row.upper:
                self.sides[name, 1] = self.sides[name, -1] = self._state(label, terms, 0, row.lower)
                continue
            for sign, end, word in (1, row.lower, "lower"), (-1, row.upper, "upper"):
                if end is not None:
                    own = label if None in (row.lower, row.upper) else f"{label}_{word}"
                    self.sides[name, sign] = self._state(own, terms, sign, end)
        self.stated = len(self.rows)

        self.steps: dict[int, tuple[int, Rational]] = {}
        for k, step in enumerate(proved.proof):
            if isinstance(step, Step):
                self.steps[k] = self._step(step)

    def text(self) -> Iterator[str]:
        model, point = self.proved.model, self.proved.point
        bound = self._conclusion()
        yield from (
            f"% {line}" for note in [self.proved.title, *self.notes] for line in wrap(note, 98)
        )
        yield from ["VER 1.0", f"VAR {len(self.names)}", *self.names]
        yield from [f"INT {len(self.integers)}", " ".join(map(str, sorted(self.integers)))]
        yield from [f"OBJ {'max' if model.maximises else 'min'}", _sparse(self.objective.items())]
        yield from [f"CON {self.stated} {self.bound_count}", *self.lines[: self.stated]]
        if point is None:
            yield from ["RTP infeas", "SOL 0"]
        else:
            own, no_bound = show(model.objective_at(point)), "inf" if model.maximises else "-inf"
            ends = [no_bound if bound is None else show(bound), own]
            values = self._by_place(self._moved(point)) | (
                {len(self.place): 1} if model.constant else {}
            )
            yield f"RTP range {' '.join(reversed(ends) if model.maximises else ends)}"
            yield from ["SOL 1", f"best {_sparse(sorted(values.items()))}"]
        yield from [f"DER {len(self.rows) - self.stated}", *self.lines[self.stated :]]

    def _declare_moves(self) -> Iterator[str]:
        """Apply the proof's roundings and cappings to the variables, and yield a note on each."""
        for move in self.proved.proof:
            if isinstance(move, Rounding):
                names = [name for name in move.directions if not self.variables[name].is_integer]
                self.variables |= {n: self.variables[n]._replace(is_integer=True) for n in names}
                yield f"{_ROUNDED} They are: {' '.join(self.names[self.place[n]] for n in names)}"
            elif isinstance(move, Capping):
                for name, at, is_lower in move.caps:
                    self.variables[name] = self.variables[name].narrowed(at, is_lower)
                capped = (self.names[self.place[cap.variable]] for cap in move.caps)
                yield f"{_CAPPED} They are: {' '.join(capped)}"

    def _conclusion(self) -> Rational | None:
        """Derive a last row that bounds the model's own objective, and return the bound."""
        model, proof = self.proved.model, self.proved.proof
        last = proof[-1] if proof else None
        if not isinstance(last, Step) or last.terms is not None:
            return None
        (row, scale), sign = self.steps[len(proof) - 1], -1 if model.maximises else 1
        weights = {row: sign * scale}
        if model.constant:
            weights[self.bounds[len(self.place), sign if model.constant > 0 else -sign]] = (
                model.constant
            )
        bound = sign * scale * self.rows[row].side + model.constant
        self._derive(_Row(self.objective, "L" if model.maximises else "G", bound), "lin", weights)
        return bound

    def _step(self, step: Step) -> tuple[int, Rational]:
        """Derive a step from its tree. This does not recurse, as a tree may be thousands deep."""
        terms = self._by_place(self.proved.model.goal if step.terms is None else step.terms)
        is_whole = self.integers.issuperset(terms)
        grid = common_step(list(terms.values())) if is_whole else Fraction(1)
        side = ceil(step.at_least / grid) if is_whole else step.at_least
        wanted = _Row({k: value / grid for k, value in terms.items()}, "G", side)
        path: list[_OpenCase] = []
        done = 0
        for node in step.tree:
            if isinstance(node, Split):
                path.append(self._assume(node))
                continue
            done = self._leaf(node, wanted, grid, "rnd" if is_whole else "lin")
            while path and (first := path[-1].first) is not None:
                second = self._close(path.pop())
                done = self._derive(wanted, f"uns {first[0]} {first[1]} {done} {second}")
            if path:
                case = path.pop()
                first = done, self._close(case)
                path.append(self._assume(case.split.opposite())._replace(first=first))
        return done, grid

    def _assume(self, split: Split) -> "_OpenCase":
        key = k, sign = self.place[split.variable], 1 if split.is_lower else -1
        before = self.bounds.get(key)
        row = self._derive(_Row({k: 1}, "G" if sign > 0 else "L", split.at), "asm")
        if before is None or sign * split.at > sign * self.rows[before].side:
            self.bounds[key] = row
        return _OpenCase(split, row, before)

    def _close(self, case: "_OpenCase") -> int:
        key = self.place[case.split.variable], 1 if case.split.is_lower else -1
        if case.before is None:
            del self.bounds[key]
        else:
            self.bounds[key] = case.before
        return case.assumption

    def _leaf(self, leaf: Sum, wanted: _Row, grid: Fraction, rule: str) -> int:
        """Derive the wanted row from a leaf's sum, with variable bounds making up the difference.

        A leaf that does not cite the negation derives a contradiction instead.
        """
        scale = 1 / (leaf.negation * grid) if leaf.negation else Fraction(1)
        weights = defaultdict[int, Rational](int)
        for name, multiplier in leaf.rows.items():
            if multiplier:
                weights[self._side(name, 1 if multiplier > 0 else -1)] += multiplier * scale
        for place, multiplier in leaf.steps.items():
            weights[self.steps[place][0]] += multiplier * self.steps[place][1] * scale
        lacking = defaultdict[int, Rational](int, wanted.terms if leaf.negation else {})
        for row, weight in weights.items():
            for k, value in self.rows[row].terms.items():
                lacking[k] -= weight * value
        for k, value in lacking.items():
            if value:
                weights[self.bounds[k, 1 if value > 0 else -1]] += value
        return self._derive(wanted, rule if leaf.negation else "lin", weights)

    def _side(self, name: str, sign: int) -> int:
        """The number of a row's side. An equality is first relaxed, as it cannot be rounded."""
        if (row := self.rows[self.sides[name, sign]]).sense == "E":
            weights = {self.sides[name, sign]: 1}
            self.sides[name, sign] = self._derive(row._replace(sense="EGL"[sign]), "lin", weights)
        return self.sides[name, sign]

    def _moved(self, point: Terms) -> Terms:
        """The point, rounded and capped as the declared variables are, which makes it no worse."""
        moved = dict(point)
        for move in self.proved.proof:
            for name, way in move.directions.items() if isinstance(move, Rounding) else ():
                moved[name] = way * ceil(way * moved.get(name, 0))
            for name, at, is_lower in move.caps if isinstance(move, Capping) else ():
                moved[name] = (max if is_lower else min)(moved.get(name, 0), at)
        return moved

    def _by_place(self, terms: Terms) -> dict[int, Rational]:
        return {self.place[name]: value for name, value in terms.items() if value}

    def _state(self, name: str, terms: _Weights, sign: int, side: Rational) -> int:
        self.rows.append(row := _Row(terms, "EGL"[sign], side))
        self.lines.append(f"{name} {row}")
        return len(self.rows) - 1

    def _derive(self, row: _Row, reason: str, weights: _Weights | None = None) -> int:
        text = f"{row.sense} {show(row.side)} OBJ" if row.terms is self.objective else str(row)
        cited = "" if weights is None else f" {_sparse(sorted(weights.items()))}"
        self.rows.append(row)
        self.lines.append(f"D{len(self.rows) - 1} {text} {{ {reason}{cited} }} -1")
        return len(self.rows) - 1


class _OpenCase(NamedTuple):
    """A side of a split that is being proved.

    `before` is the bound that its assumption replaced. `first` is the other side's result and
    assumption, once that side is done.
    """

    split: Split
    assumption: int
    before: int | None
    first: tuple[int, int] | None = None


def _word(name: str) -> str:
    """A name as one word of VIPR, in which % would begin a comment."""
    return re.sub(r"[\s%]", "_", name)


def _sparse(entries: Iterable[tuple[int, Rational]]) -> str:
    """A count, and then each index and value that is not 0."""
    words = [f"{index} {show(value)}" for index, value in entries if value]
    return " ".join([str(len(words)), *words])
