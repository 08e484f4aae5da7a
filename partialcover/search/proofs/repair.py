"""Turning approximate duals, y for the elements and u for the cuts, into exactly feasible ones."""

from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import compress
from operator import gt

from partialcover.basics.numbers import simplest
from partialcover_checks import Dual, Rational
from partialcover_reference.instance import Cover, Instance

from .cuts import ValidInequality
from .relaxation import out_of_reach, spare_profit


def repaired_dual(
    instance: Instance,
    taken: Cover,
    dropped: Cover,
    guess: Mapping[int, int],
    unit: Fraction,
    weights: Mapping[int, int] | None = None,
    cuts: Sequence[ValidInequality] = (),
) -> tuple[Dual[int], Fraction]:
    """A feasible dual near y = guess·unit and u = weights·unit, and its bound for this case."""
    costs, profits = instance.scaled_costs, instance.scaled_profits.whole
    lost = out_of_reach(instance, dropped)
    settled = instance.covered(taken) | lost
    y = {i: k for i, k in guess.items() if k > 0 and profits[i] and i not in settled}
    u = {k: weight for k, weight in (weights or {}).items() if weight > 0}

    load = [0] * len(instance.costs)
    for i, k in y.items():
        for j in instance.rows[i]:
            load[j] += k
    for k, weight in u.items():
        for j, coefficient in cuts[k].x.items():
            load[j] += weight * coefficient
    top, bottom = (1 / (unit * costs.scale)).as_integer_ratio()
    room = [cost * top // bottom for cost in costs.whole]
    for j in compress(range(len(load)), map(gt, load, room)):
        if j not in dropped and j not in taken:
            _unload(instance, cuts, y, u, load, j, room[j])

    of_cuts = Counter[int]()
    for k, weight in u.items():
        for i, coefficient in cuts[k].r.items():
            of_cuts[i] += weight * coefficient
    top, bottom = _best_multiplier(instance, y, +of_cuts, lost)
    if not top:
        return Dual(0, {}), instance.cost(taken)

    # From here on, numbers are in units of `step`.
    step, multiplier = unit / bottom, unit * top * instance.scaled_profits.scale / bottom
    most = {i: top * profits[i] - of_cuts[i] * bottom for i in sorted({*y, *lost})}
    y = {i: limit if i in lost else min(y[i] * bottom, limit) for i, limit in most.items()}
    u = {k: weight * bottom for k, weight in u.items()}
    exact: dict[int, Rational] = {
        k: simplest(Fraction(k * step.numerator, step.denominator))
        for k in {*y.values(), *u.values()}
    }
    dual = Dual(
        simplest(multiplier),
        {i: exact[k] for i, k in y.items() if k},
        {k: exact[weight] for k, weight in u.items() if weight},
    )
    paid = sum(y.values()) + sum(
        weight * (cuts[k].right - sum(cuts[k].x.get(j, 0) for j in taken))
        for k, weight in u.items()
    )
    return dual, paid * step - multiplier * (
        instance.total_profit - instance.target
    ) + instance.cost(taken)


def _best_multiplier(
    instance: Instance, y: Mapping[int, int], of_cuts: Mapping[int, int], lost: set[int]
) -> tuple[int, int]:
    """The λ that gives the best bound with these duals, as a numerator and a denominator.

    It is where the elements whose load is λ·p_i or more first have more profit than may be left
    out. The caller caps each y_i at λ·p_i. The load that cuts put on an element cannot be capped,
    so λ is at least enough for that.
    """
    profits = instance.scaled_profits.whole
    left = spare_profit(instance, lost) * instance.scaled_profits.scale // 1
    shift = 2 * max(profits, default=0).bit_length()

    def size(ratio: tuple[int, int]) -> int:
        return (ratio[0] << shift) // ratio[1]

    candidates = [(0, 1), *((paid, profits[i]) for i, paid in of_cuts.items())]
    payers = [(y.get(i, 0) + of_cuts.get(i, 0), profits[i]) for i in sorted({*y, *of_cuts} - lost)]
    for paid, profit in sorted(payers, key=size, reverse=True):
        left -= profit
        if left < 0:
            candidates.append((paid, profit))
            break
    return max(candidates, key=size)


def _unload(
    instance: Instance,
    cuts: Sequence[ValidInequality],
    y: dict[int, int],
    u: dict[int, int],
    load: list[int],
    j: int,
    room: int,
) -> None:
    """Lower y on the elements of set j, and then u on its cuts, until its load fits the `room`."""
    for i in instance.columns[j]:
        if less := min(y.get(i, 0), load[j] - room):
            y[i] -= less
            for other in instance.rows[i]:
                load[other] -= less
    for k, weight in u.items():
        if load[j] > room and j in cuts[k].x:
            less = min(weight, -((room - load[j]) // cuts[k].x[j]))
            u[k] -= less
            for other, coefficient in cuts[k].x.items():
                load[other] -= less * coefficient
