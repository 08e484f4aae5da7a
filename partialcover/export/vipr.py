"""A certificate as a VIPR 1.0 proof (Cheung, Gleixner and Steffy, IPCO 2017).

The program has binary x, integer r ≥ 0, Ax + r ≥ 1, and the question's objective and side row. Each
cut and each leaf of a lemma is a rounding, each leaf of the branch tree a linear combination, and
each branch an unsplit.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from partialcover.problems import question_of
from partialcover.problems.model import model_of
from partialcover.problems.question import Weights
from partialcover_checks import (
    Branch,
    Certificate,
    Cut,
    Dual,
    Instance,
    Lemma,
    Rational,
    Unreachable,
)
from partialcover_checks.certificate import Leaf, Node
from partialcover_checks.exact import common_step, show

_Terms = Mapping[int, Rational]
"""Coefficients by variable, or multipliers by row."""


class _Row(NamedTuple):
    terms: _Terms
    sense: str
    side: Rational

    def __str__(self) -> str:
        return f"{self.sense} {show(self.side)} {_sparse(self.terms.items())}"


class _Derived(NamedTuple):
    """The row that proves some terms ≥ bound in some case. With no bound, it proves 0 ≥ 1."""

    row: int
    bound: Fraction | None


def vipr(instance: Instance, claims: Certificate[int]) -> str:
    """For a certificate that has been verified."""
    offered = [Unreachable()], [Dual[int](0, {})], claims.dual and [claims.dual]
    proofs = [_Proof(instance, (), tree) for tree in offered if tree]
    if claims.branch_tree:
        proofs.append(_Proof(instance, claims.cuts or (), claims.branch_tree))
    best = max(proofs, key=lambda proof: (proof.bound is None, proof.bound or 0))
    return best.text(claims.cover)


class _Proof:
    """The variables are x, r, and `one` if the objective has a constant.

    `lower` and `upper` are the rows that bound each variable in the case that is being proved.
    """

    def __init__(
        self, instance: Instance, cuts: Sequence[Cut[int] | Lemma[int]], tree: Sequence[Node[int]]
    ) -> None:
        self.model = model = model_of(instance)
        self.program = question_of(instance).program(instance)
        self.sets = sets = len(model.costs)
        self.one = sets + len(model.rows)
        self.objective = self._terms(self.program.objective)
        self.wanted = self.objective
        if (most := self.program.subtracted_from) is not None:
            self.wanted = {k: -value for k, value in self.objective.items()} | {self.one: most}
        self.rows: list[_Row] = []
        self.lines: list[str] = []

        taken, dropped = set(instance.taken), set(instance.dropped)
        self.names = [f"x{j + 1}" for j in range(sets)] + [
            f"r{i + 1}" for i in range(len(model.rows))
        ]
        self.lower = [
            self._state(f"{name}_lower", _Row({k: 1}, "G", int(k in taken)))
            for k, name in enumerate(self.names)
        ]
        self.upper = [
            self._state(f"x{j + 1}_upper", _Row({j: 1}, "L", int(j not in dropped)))
            for j in range(sets)
        ]
        if self.program.subtracted_from is not None:
            self.names.append("one")
            self._state("one_lower", _Row({self.one: 1}, "G", 1))
            self._state("one_upper", _Row({self.one: 1}, "L", 1))
        self.first_element = len(self.rows)
        for i, members in enumerate(model.rows):
            self._state(f"cover{i + 1}", _Row(dict.fromkeys([*members, sets + i], 1), "G", 1))
        side = self._state("budget", _Row(self._terms(self.program.side), "L", self.program.limit))
        self.stated = len(self.rows)

        self.side = self._on_its_grid(side)
        self.cuts: list[int] = []
        for cut in cuts:
            self.cuts.append(self._lemma(cut) if isinstance(cut, Lemma) else self._cut(cut))
        row, self.bound = self._by_cases(self.objective, tree, self._leaf)
        if self.bound is not None:
            self._conclude(self._on_its_grid(row))

    def text(self, cover: Sequence[int] | None) -> str:
        most, wanted = self.program.subtracted_from, self.wanted
        lines = [
            "% Partial Cover. Sets are x1, x2, ... and elements r1, r2, ... in file order.",
            "VER 1.0",
            f"VAR {len(self.names)}",
            *self.names,
            f"INT {len(self.names)}",
            " ".join(map(str, range(len(self.names)))),
            f"OBJ {'min' if most is None else 'max'}",
            _sparse(wanted.items()),
            f"CON {self.stated} {self.first_element}",
            *self.lines[: self.stated],
        ]
        if cover is None or self.bound is None:
            lines += ["RTP infeas", "SOL 0"]
        else:
            covered = self.model.covered(cover)
            left_out = [
                k for k in range(self.sets, len(self.names)) if k - self.sets not in covered
            ]
            ones = [*sorted(cover), *left_out]
            ends = sorted([self.rows[-1].side, sum(wanted.get(k, 0) for k in ones)])
            lines += [f"RTP range {' '.join(map(show, ends))}", "SOL 1"]
            lines.append(f"cover {_sparse((k, 1) for k in ones)}")
        derived = self.lines[self.stated :]
        return "\n".join([*lines, f"DER {len(derived)}", *derived, ""])

    def _by_cases(
        self, terms: _Terms, tree: Sequence[Branch[int] | Leaf], leaf: Callable[[Leaf], _Derived]
    ) -> _Derived:
        """Without recursion, as a tree may be thousands deep."""
        lower, upper = self.lower, self.upper
        path: list[tuple[int, int, int, int]] = []
        first_halves: dict[int, _Derived] = {}
        for node in tree:
            if isinstance(node, Branch):
                with_j = self._derive(_Row({node.on: 1}, "G", 1), "asm")
                path.append((node.on, with_j, lower[node.on], upper[node.on]))
                lower[node.on] = with_j
                continue
            done = leaf(node)
            while path and path[-1][0] in first_halves:
                j, with_j, _, old_upper = path.pop()
                other = first_halves.pop(j)
                bound = min((b for b in (done.bound, other.bound) if b is not None), default=None)
                reason = f"uns {done.row} {upper[j]} {other.row} {with_j}"
                done, upper[j] = self._at_least(terms, bound, reason), old_upper
            if path:
                j, _, old_lower, _ = path[-1]
                first_halves[j], lower[j] = done, old_lower
                upper[j] = self._derive(_Row({j: 1}, "L", 0), "asm")
        return done

    def _leaf(self, leaf: Dual[int] | Unreachable) -> _Derived:
        """A leaf bounds a mixture of cost and loss. The side row makes that the objective."""
        model, (a, b), (side_a, side_b) = self.model, self.program.objective, self.program.side
        if isinstance(leaf, Dual):
            mixture, weights = Weights(1, leaf.multiplier), self._weights(leaf.y, leaf.u)
        else:
            reached = model.covered(j for j in range(self.sets) if self.rows[self.upper[j]].side)
            lost = {i: profit for i, profit in enumerate(model.profits) if i not in reached}
            mixture, weights = Weights(0, 1), self._weights(lost, {})
        # mixture = times × objective + of_side × side
        determinant = Fraction(a * side_b - b * side_a)
        times = (mixture.of_cost * side_b - mixture.of_loss * side_a) / determinant
        of_side = (a * mixture.of_loss - b * mixture.of_cost) / determinant
        weights[self.side] = -max(of_side, Fraction(0))

        if times:
            scaled = {row: weight / times for row, weight in weights.items()}
            weights, value = self._filled(scaled, self.objective)
            return self._at_least(self.objective, value, _lin(weights))
        weights, value = self._filled(weights, {})
        if value > 0:
            return self._at_least({}, None, _lin({row: w / value for row, w in weights.items()}))
        weights, value = self._filled({}, self.objective)
        return self._at_least(self.objective, value, _lin(weights))

    def _cut(self, cut: Cut[int]) -> int:
        terms, _, side = self._sum(self._weights(cut.rows, cut.cuts))
        return self._rounded(cut, {k: ceil(value) for k, value in terms.items()}, ceil(side)).row

    def _lemma(self, lemma: Lemma[int]) -> int:
        terms = {**lemma.sets, **{self.sets + i: b for i, b in lemma.elements.items()}}
        return self._by_cases(
            terms, lemma.tree, lambda leaf: self._rounded(leaf, terms, lemma.at_least)
        ).row

    def _rounded(self, cited: Cut[int], terms: _Terms, side: Rational) -> _Derived:
        """The sum is raised to these whole coefficients, so its right side rounds up."""
        weights, _ = self._filled(self._weights(cited.rows, cited.cuts), terms)
        return self._at_least(terms, Fraction(side), f"rnd {_sparse(sorted(weights.items()))}")

    def _filled(self, weights: _Terms, wanted: _Terms) -> tuple[dict[int, Rational], Fraction]:
        """With the bounds that make up the wanted coefficients, and the right side that results."""
        terms, _, side = self._sum(weights)
        filled = dict(weights)
        for k in terms.keys() | wanted.keys():
            if slack := wanted.get(k, 0) - terms.get(k, 0):
                row = self.lower[k] if slack > 0 else self.upper[k]
                filled[row] = slack
                side += slack * self.rows[row].side
        return filled, Fraction(side)

    def _sum(self, weights: _Terms) -> _Row:
        terms: Counter[int] = Counter()
        for row, weight in weights.items():
            terms.update({k: weight * value for k, value in self.rows[row].terms.items()})
        return _Row(
            terms, "G", sum(weight * self.rows[row].side for row, weight in weights.items())
        )

    def _weights(self, of_elements: _Terms, of_cuts: _Terms) -> dict[int, Rational]:
        weights = {self.first_element + i: weight for i, weight in of_elements.items()}
        return weights | {self.cuts[k]: weight for k, weight in of_cuts.items()}

    def _on_its_grid(self, row: int) -> int:
        """The same row, with a positive side rounded to a value that integers can give it."""
        terms, sense, side = self.rows[row]
        grid = common_step(list(terms.values()))
        if side <= 0 or side % grid == 0:
            return row
        steps = ceil(side / grid) if sense == "G" else side // grid
        whole = _Row({k: value / grid for k, value in terms.items()}, sense, steps)
        row = self._derive(whole, f"rnd 1 {row} {show(1 / grid)}")
        return self._derive(_Row(terms, sense, steps * grid), _lin({row: grid}))

    def _conclude(self, row: int) -> None:
        self.bound = Fraction(self.rows[row].side)
        if (most := self.program.subtracted_from) is not None:
            reason = _lin({self.first_element - 1: most, row: -1})
            self._derive(_Row(self.wanted, "L", most - self.bound), reason)

    def _terms(self, weights: Weights) -> _Terms:
        of_sets = [weights.of_cost * cost for cost in self.model.costs]
        values = of_sets + [weights.of_loss * profit for profit in self.model.profits]
        return {k: value for k, value in enumerate(values) if value}

    def _at_least(self, terms: _Terms, bound: Fraction | None, reason: str) -> _Derived:
        row = _Row({}, "G", 1) if bound is None else _Row(terms, "G", bound)
        return _Derived(self._derive(row, reason), bound)

    def _state(self, name: str, row: _Row) -> int:
        self.rows.append(row)
        self.lines.append(f"{name} {row}")
        return len(self.rows) - 1

    def _derive(self, row: _Row, reason: str) -> int:
        text = f"{row.sense} {show(row.side)} OBJ" if row.terms is self.wanted else str(row)
        self.rows.append(row)
        self.lines.append(f"D{len(self.rows) - 1} {text} {{ {reason} }} -1")
        return len(self.rows) - 1


def _lin(weights: _Terms) -> str:
    return f"lin {_sparse(sorted(weights.items()))}"


def _sparse(entries: Iterable[tuple[int, Rational]]) -> str:
    """A count, and then each index and value that is not 0."""
    words = [f"{index} {show(value)}" for index, value in entries if value]
    return " ".join([str(len(words)), *words])
