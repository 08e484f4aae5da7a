"""Lemmas that make the paper's dual a proof: weak duality, the test for all k, and rounding.

`charged` is Σ_i y_i·(how often i is covered), which is Σ_j x_j·(the y in set j) in another order.
"""

from collections.abc import Iterator
from math import ceil

from z3 import And, Bools, If, Implies, Ints, Or, Reals, ToReal

from partialcover_reference import Instance, Trace, primal_dual

from .lemma import Lemma, Values, sum_induction

multiplier, y, profit, times, left_out = Reals("multiplier y profit times left_out")
set_cost, load, x = Reals("set_cost load x")
cost, charged, sum_of_y, uncovered, budget, dl = Reals("cost charged sum_of_y uncovered budget dl")
c_max, set_count = Reals("c_max set_count")


def _elements(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values for each element, at each cover that MERGE found, with the sets split by then."""
    merged, duals = trace.merged, trace.answer.y.fractions()
    either, split = trace.below.cover | trace.above.cover, set[int]()
    covers = [(trace.answer.cover, set[int]())]
    for call in merged.calls:
        if call.feasible is not None:
            split = split | {call.vertex}
            covers.append((merged.cover_at(call.feasible), split))
    for cover, split in covers:
        for row, dual, worth in zip(instance.rows, duals, instance.profits, strict=True):
            yield {
                "multiplier": trace.answer.multiplier,
                "y": dual,
                "profit": worth,
                "times": len(cover.intersection(row)),
                "left_out": int(cover.isdisjoint(row)),
                "times_split": len(split.intersection(row)),
                "is_benefit": len(either.intersection(row)) == 1 and not split.isdisjoint(row),
            }


def _sets(instance: Instance, trace: Trace) -> Iterator[Values]:
    """The values for each set. Every second set counts as fixed, the way that MERGE decided it."""
    duals = trace.answer.y.fractions()
    for j, members in enumerate(instance.columns):
        yield {
            "set_cost": instance.costs[j],
            "load": sum(duals[i] for i in members),
            "x": int(j in trace.cover),
            "is_taken": j % 2 and j in trace.cover,
            "is_dropped": j % 2 and j not in trace.cover,
            "grid": instance.cost_grid,
            "multiple": instance.costs[j] // instance.cost_grid,
        }


def _totals(instance: Instance, trace: Trace) -> list[Values]:
    duals, columns = trace.answer.y.fractions(), instance.columns
    return [
        {
            "multiplier": trace.answer.multiplier,
            "cost": instance.cost(trace.cover),
            "charged": sum(duals[i] for j in trace.cover for i in columns[j]),
            "unpaid": sum(
                instance.costs[j] - sum(duals[i] for i in columns[j]) for j in trace.cover if j % 2
            ),
            "sum_of_y": sum(duals),
            "uncovered": instance.total_profit - instance.profit(trace.cover),
            "budget": instance.total_profit - instance.target,
            "dl": trace.lp_value,
            "c_max": max(instance.costs, default=0),
            "set_count": len(instance.costs),
            "power": 3 ** (len(instance.costs).bit_length() + 1),
            "share": trace.lp_value / 3 ** len(instance.costs).bit_length(),
        }
    ]


def lemmas() -> list[Lemma]:
    return [*_weak_duality(), *_cost_formula(), *_all_k(), *_grid()]


def _weak_duality() -> list[Lemma]:
    is_taken, is_dropped = Bools("is_taken is_dropped")
    unpaid, alpha, lmp_cost, lmp_uncovered, prize_optimum = Reals(
        "unpaid alpha lmp_cost lmp_uncovered prize_optimum"
    )
    return [
        *sum_induction(
            "weak duality over elements",
            "Σy ≤ charged + λ × uncovered profit, for a cover or an LP solution.",
            lambda all_y, all_charged, all_left: all_y <= all_charged + multiplier * all_left,
            {"y": y, "charged": y * times, "uncovered": profit * left_out},
            {
                "y is not negative": y >= 0,
                "y is at most λp": y <= multiplier * profit,
                "it is covered or left out": And(times + left_out >= 1, left_out >= 0),
            },
            _elements,
        ),
        *sum_induction(
            "weak duality over sets",
            "charged + what y leaves unpaid of the taken sets ≤ cost, whichever sets are fixed.",
            lambda all_charged, all_unpaid, all_cost: all_charged + all_unpaid <= all_cost,
            {"charged": x * load, "unpaid": If(is_taken, set_cost - load, 0), "cost": x * set_cost},
            {
                "x keeps to the fixed sets": And(
                    x >= 0, Implies(is_taken, x == 1), Implies(is_dropped, x == 0)
                ),
                "no free set is overpaid": Or(is_taken, is_dropped, load <= set_cost),
            },
            _sets,
        ),
        Lemma(
            "weak duality",
            "No cover that reaches the target costs less than the dual's bound.",
            {
                "over elements": sum_of_y <= charged + multiplier * uncovered,
                "over sets": charged + unpaid <= cost,
                "it reaches the target": uncovered <= budget,
                "λ is not negative": multiplier >= 0,
            },
            sum_of_y - multiplier * budget + unpaid <= cost,
            _totals,
        ),
        Lemma(
            "(2.1) gives (2.2)",
            "An α-LMP cover C has c(C) ≤ α(OPT + λ(p(C) - P)).",
            {
                "(2.1)": lmp_cost + alpha * multiplier * lmp_uncovered <= alpha * prize_optimum,
                "OPT is a prize-collecting solution": prize_optimum
                <= cost + multiplier * uncovered,
                "OPT reaches the target": uncovered <= budget,
                "α and λ are not negative": And(alpha >= 0, multiplier >= 0),
            },
            lmp_cost <= alpha * (cost + multiplier * (budget - lmp_uncovered)),
            _lmp_totals,
        ),
    ]


def _lmp_totals(instance: Instance, trace: Trace) -> list[Values]:
    """The totals of the primal-dual f-LMP algorithm, whose dual is Kolen's."""
    (totals,), answer = _totals(instance, trace), primal_dual(instance, trace.answer.multiplier)
    lmp = {"lmp_cost": answer.cost, "lmp_uncovered": instance.total_profit - answer.profit}
    alpha = max(1, *map(len, instance.rows))
    return [{**totals, **lmp, "alpha": alpha, "prize_optimum": totals["sum_of_y"]}]


def _cost_formula() -> list[Lemma]:
    (times_split,), (is_benefit,) = Reals("times_split"), Bools("is_benefit")
    return sum_induction(
        "the cost of D",
        "c(D) ≤ DL + λ(p(D) - P) + Σ(c_j - λb_j) over the split sets, as all its sets are tight.",
        lambda all_charged, all_y, all_left, split_cost, split_benefit: (
            all_charged <= all_y - multiplier * all_left + split_cost - multiplier * split_benefit
        ),
        {
            "charged": y * times,
            "y": y,
            "uncovered": If(times == 0, profit, 0),
            "split_cost": y * times_split,
            "split_benefit": If(is_benefit, profit, 0),
        },
        {
            "y and the count are not negative": And(y >= 0, times_split >= 0),
            "an uncovered element pays in full (4.5, 4.6)": Implies(
                times == 0, y == multiplier * profit
            ),
            "a benefit is paid in full by one split set (4.5)": Implies(
                is_benefit, And(y == multiplier * profit, times == 1, times_split == 1)
            ),
            "y is charged twice only next to a split (4.6)": Or(
                y == 0, times == 0, times == 1, And(times == 2, times_split >= 1)
            ),
        },
        _elements,
    )


def _all_k() -> list[Lemma]:
    power, share, k = Reals("power share k")
    return [
        Lemma(
            "all k (base)",
            "Lemma 4.8's bound does not fall from k to k + 1 once 3^k ≥ 2m.",
            {
                "DL is at most what all the sets cost": dl <= set_count * c_max,
                "3^k ≥ 2m": power >= 2 * set_count,
                "c_max is not negative": c_max >= 0,
            },
            2 * dl <= power * c_max,
            _totals,
        ),
        Lemma(
            "all k (step)",
            "Once it does not fall, it never does, so the smaller k are all that need testing.",
            {"it does not fall at k": 2 * share <= 3 * c_max, "c_max is not negative": c_max >= 0},
            And(cost <= dl + share / 3 + (k + 1) * c_max, 2 * (share / 3) <= 3 * c_max),
            _totals,
            case=cost <= dl + share + k * c_max,
        ),
    ]


def _grid() -> list[Lemma]:
    grid, bound = Reals("grid bound")
    multiple, ceiling = Ints("multiple ceiling")
    return [
        *sum_induction(
            "costs stay on the grid",
            "If every cost is a multiple of g, so is every cover's.",
            lambda all_cost, multiples: all_cost == grid * ToReal(multiples),
            {"cost": set_cost, "multiple": multiple},
            {"the cost is a multiple": set_cost == grid * ToReal(multiple)},
            _sets,
        ),
        Lemma(
            "rounding up to the grid",
            "A lower bound may be rounded up to a multiple of g.",
            {
                "the cost is a multiple": cost == grid * ToReal(multiple),
                "the bound holds": bound <= cost,
                "no lower multiple reaches the bound": grid * ToReal(ceiling - 1) < bound,
            },
            grid * ToReal(ceiling) <= cost,
            _rounding,
        ),
    ]


def _rounding(instance: Instance, trace: Trace) -> list[Values]:
    grid, cost = instance.cost_grid, instance.cost(trace.cover)
    bound = {"bound": trace.lp_value, "ceiling": ceil(trace.lp_value / grid)}
    return [{"grid": grid, "cost": cost, "multiple": cost // grid, **bound}]
