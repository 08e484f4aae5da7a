"""Rounding for ρ-separable matrices, which is behind all the applications of Section 1.2.

A matrix is ρ-separable if its rows split into parts so that any choice of one part for each row is
totally balanced. Keep of each row the part that has most of an LP solution x. Then ρx is an LP
solution for the result, so MERGE costs at most ρ(1 + 3^(1-k))·c(x) + k·c_max for every k, where
c_max is over the sets that x uses. The extended abstract omits this step; the derivation is ours.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from .greedy_form import Cycle, greedy_form
from .instance import Cover, Instance, Rational
from .solver import solve


class Separation(NamedTuple):
    """`parts(i)` lists the parts of row i, as lists of pieces. Piece k is of set `whole[k]`.

    Usually each set is its own only piece. If sets are cut up, each piece has the full cost, and
    `rho` allows for that.
    """

    rho: int
    whole: Sequence[int]
    parts: Callable[[int], Sequence[Sequence[int]]]


def blocks(instance: Instance) -> Separation:
    """Any matrix separates into its rows' runs of consecutive ones."""

    def runs(i: int) -> list[list[int]]:
        numbered = groupby(enumerate(instance.rows[i]), key=lambda entry: entry[1] - entry[0])
        return [[j for _, j in run] for _, run in numbered]

    breaks = (sum(b != a + 1 for a, b in pairwise(row)) for row in instance.rows)
    return Separation(1 + max(breaks, default=0), range(len(instance.costs)), runs)


def round_separable(
    instance: Instance, separation: Separation, taken: Cover, x: Mapping[int, Rational]
) -> Cover:
    """Extend `taken` by sets that x uses. x is an LP solution for the rest, up to a factor.

    If x is not quite feasible, as a float solver's may be, the cover may fall short too.
    """
    whole = separation.whole
    pieces = [k for k, j in enumerate(whole) if j in x]
    column = {k: position for position, k in enumerate(pieces)}
    covered = instance.covered(taken)
    elements = sorted(instance.covered(x) - covered)
    rows = []
    for i in elements:
        heaviest = max(separation.parts(i), key=lambda part: sum(x.get(whole[k], 0) for k in part))
        rows.append(sorted(column[k] for k in heaviest if k in column))
    profits = [instance.profits[i] for i in elements]
    target = min(instance.target - instance.scaled_profits.total(covered), sum(profits))
    form = greedy_form(Instance(rows, [instance.costs[whole[k]] for k in pieces], profits, target))
    if isinstance(form, Cycle):
        raise ValueError("the chosen parts are not totally balanced")
    return taken | {whole[pieces[form.order.sets[j]]] for j in solve(form.instance).cover}
