"""Turning an approximate y into a dual that is exactly feasible."""

from collections.abc import Mapping
from fractions import Fraction

from partialcover.basics.numbers import simplest
from partialcover_checks import Dual
from partialcover_reference.instance import Cover, Instance

from .relaxation import out_of_reach, spare_profit


def repaired_dual(
    model: Instance, taken: Cover, dropped: Cover, guess: Mapping[int, int], unit: Fraction
) -> tuple[Dual[int], Fraction]:
    """A feasible dual near y = guess·unit, and the bound that it proves for this case."""
    costs, profits = model.scaled_costs, model.scaled_profits
    lost = out_of_reach(model, dropped)
    settled = model.covered(taken) | lost
    y = {i: k for i, k in guess.items() if k > 0 and profits.whole[i] and i not in settled}

    load = [0] * len(model.costs)
    for i, k in y.items():
        for j in model.rows[i]:
            load[j] += k
    top, bottom = (1 / (unit * costs.scale)).as_integer_ratio()
    for j, cost in enumerate(costs.whole):
        if load[j] * bottom > cost * top and j not in dropped:
            _shed(model, y, load, j, cost * top // bottom)

    # Given y, the best λ is where the elements with y_i ≥ λ·p_i first outweigh the budget.
    budget = model.total_profit - model.target
    left, shift = (
        spare_profit(model, lost) * profits.scale // 1,
        2 * max(profits.whole).bit_length(),
    )
    for i in sorted(y, key=lambda i: (y[i] << shift) // profits.whole[i], reverse=True):
        left -= profits.whole[i]
        if left < 0:
            top, bottom = y[i], profits.whole[i]
            break
    else:
        return Dual(0, {}), model.cost(taken)
    capped = {i: min(k * bottom, top * profits.whole[i]) for i, k in sorted(y.items())}
    capped |= {i: top * profits.whole[i] for i in sorted(lost)}
    step, multiplier = unit / bottom, unit * top * profits.scale / bottom
    exact = {k: simplest(Fraction(k * step.numerator, step.denominator)) for k in capped.values()}
    dual = Dual(simplest(multiplier), {i: exact[k] for i, k in capped.items() if k})
    return dual, sum(capped.values()) * step - multiplier * budget + model.cost(taken)


def _shed(model: Instance, y: dict[int, int], load: list[int], j: int, capacity: int) -> None:
    """Lower y on the elements of set j until it fits."""
    for i in model.columns[j]:
        if cut := min(y.get(i, 0), load[j] - capacity):
            y[i] -= cut
            for other in model.rows[i]:
                load[other] -= cut
