"""A certificate as a VIPR 1.0 proof (Cheung, Gleixner and Steffy, IPCO 2017).

The program is min c·x with x binary, Ax + r ≥ 1, p·r ≤ p(U) - P and r ≥ 0. Each leaf of the branch
tree is one linear combination, each branch one unsplit, and the last two rows round the bound up.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from partialcover.search.certify import model_of
from partialcover.search.relaxation import out_of_reach, round_up, spare_profit
from partialcover_checks import Branch, Certificate, Dual, Instance, Rational, Unreachable
from partialcover_checks.exact import show

_Tree = Sequence[Branch[int] | Dual[int] | Unreachable]


class _Derived(NamedTuple):
    """The row that proves c·x ≥ bound in some case. With no bound, it proves 0 ≥ 1."""

    row: int
    bound: Fraction | None


def vipr(instance: Instance, claims: Certificate[int]) -> str:
    """For a certificate that has been verified."""
    trees: list[_Tree] = [[Unreachable()]]
    if claims.status != "infeasible":
        offered = [Dual[int](0, {})], claims.dual and [claims.dual], claims.branch_tree
        trees = [tree for tree in offered if tree]
    proof = max((_Proof(instance, tree) for tree in trees), key=lambda proof: proof.bound or 0)
    return proof.text(claims.cover)


class _Proof:
    """The rows are, in order: x ≥ 0, x ≤ 1, r ≥ 0, the elements, the budget, the derivations."""

    def __init__(self, instance: Instance, tree: _Tree) -> None:
        self.model = model = model_of(instance)
        self.sets, self.elements = len(model.costs), len(model.rows)
        self.budget = model.total_profit - model.target
        self.first_r_bound = 2 * self.sets
        self.first_element = self.first_r_bound + self.elements
        self.budget_row = self.first_element + self.elements
        self.derivations: list[str] = []
        row, self.bound = self._prove(tree)
        if self.bound is not None:
            grid = model.cost_grid
            self.bound = round_up(self.bound, grid)
            whole = _sparse((j, cost / grid) for j, cost in enumerate(model.costs))
            row = self._derive(
                f"G {show(self.bound / grid)} {whole}", f"rnd 1 {row} {show(1 / grid)}"
            )
            self._derive(f"G {show(self.bound)} OBJ", f"lin 1 {row} {show(grid)}")

    def text(self, cover: Sequence[int] | None) -> str:
        model, sets, elements = self.model, range(self.sets), range(self.elements)
        lines = [
            "% Partial Cover. Sets are x1, x2, ... and elements r1, r2, ... in file order.",
            "VER 1.0",
        ]
        lines += [f"VAR {self.sets + self.elements}", *(f"x{j + 1}" for j in sets)]
        lines += [*(f"r{i + 1}" for i in elements), f"INT {self.sets}", " ".join(map(str, sets))]
        lines += ["OBJ min", _sparse(enumerate(model.costs))]
        lines += [f"CON {self.budget_row + 1} {self.first_element}"]
        lines += (f"x{j + 1}_lower G 0 1 {j} 1" for j in sets)
        lines += (f"x{j + 1}_upper L 1 1 {j} 1" for j in sets)
        lines += (f"r{i + 1}_lower G 0 1 {self.sets + i} 1" for i in elements)
        for i, row in enumerate(model.rows):
            lines.append(f"cover{i + 1} G 1 {_sparse((k, 1) for k in (*row, self.sets + i))}")
        lines.append(f"budget L {show(self.budget)} {_sparse(enumerate(model.profits, self.sets))}")
        if cover is None or self.bound is None:
            lines += ["RTP infeas", "SOL 0"]
        else:
            left_out = sorted(set(elements) - model.covered(cover))
            ones = _sparse((k, 1) for k in (*sorted(cover), *(self.sets + i for i in left_out)))
            lines += [
                f"RTP range {show(self.bound)} {show(model.cost(cover))}",
                "SOL 1",
                f"cover {ones}",
            ]
        return "\n".join([*lines, f"DER {len(self.derivations)}", *self.derivations, ""])

    def _prove(self, tree: _Tree) -> _Derived:
        """Without recursion, as a tree may be thousands deep."""
        taken: dict[int, int] = {}
        dropped: dict[int, int] = {}
        path: list[int] = []
        first_halves: list[_Derived] = []
        for node in tree:
            if isinstance(node, Branch):
                path.append(node.on)
                taken[node.on] = self._derive(f"G 1 1 {node.on} 1", "asm")
                continue
            done = self._leaf(node, taken, dropped)
            while path and path[-1] in dropped:
                j, other = path.pop(), first_halves.pop()
                bound = min((b for b in (done.bound, other.bound) if b is not None), default=None)
                reason = f"uns {done.row} {dropped.pop(j)} {other.row} {taken.pop(j)}"
                done = _Derived(self._derive(_at_least(bound), reason), bound)
            if path:
                first_halves.append(done)
                dropped[path[-1]] = self._derive(f"L 0 1 {path[-1]} 1", "asm")
        return done

    def _leaf(
        self, leaf: Dual[int] | Unreachable, taken: Mapping[int, int], dropped: Mapping[int, int]
    ) -> _Derived:
        """Bound rows and assumptions take up whatever the dual leaves of each coefficient."""
        model, costs = self.model, self.model.costs
        if isinstance(leaf, Dual):
            dual = leaf
        else:  # A ray: the elements that are out of reach are worth more than the budget.
            lost = out_of_reach(model, frozenset(dropped))
            scale = -1 / spare_profit(model, lost)
            dual, costs = Dual(scale, {i: scale * model.profits[i] for i in lost}), [0] * self.sets

        weights: dict[int, Rational] = {self.budget_row: -dual.multiplier}
        value = Fraction(sum(dual.y.values()) - dual.multiplier * self.budget)
        for i, profit in enumerate(model.profits):
            weights[self.first_element + i] = y = dual.y.get(i, 0)
            weights[self.first_r_bound + i] = dual.multiplier * profit - y
        for j, cost in enumerate(costs):
            slack = cost - sum(dual.y.get(i, 0) for i in model.columns[j])
            if j in dropped:
                weights[dropped[j] if slack < 0 else j] = slack
            elif j in taken:
                weights[self.sets + j if slack < 0 else taken[j]] = slack
                value += slack
            else:
                weights[j] = slack
        bound = value if isinstance(leaf, Dual) else None
        row = self._derive(_at_least(bound), f"lin {_sparse(sorted(weights.items()))}")
        return _Derived(row, bound)

    def _derive(self, constraint: str, reason: str) -> int:
        row = self.budget_row + 1 + len(self.derivations)
        self.derivations.append(f"D{row} {constraint} {{ {reason} }} -1")
        return row


def _at_least(bound: Fraction | None) -> str:
    return "G 1 0" if bound is None else f"G {show(bound)} OBJ"


def _sparse(entries: Iterable[tuple[int, Rational]]) -> str:
    """A count, and then each index and value that is not 0."""
    words = [f"{index} {show(value)}" for index, value in entries if value]
    return " ".join([str(len(words)), *words])
