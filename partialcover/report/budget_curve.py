"""The curve of the most coverage for each budget."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil

from partialcover.basics.control import Control
from partialcover.basics.numbers import exact_sum, plain
from partialcover.basics.text import aligned, csv_text, listed, percent
from partialcover.formats.overrides import REACHABLE, with_overrides
from partialcover.problems.kind import amount_of
from partialcover.solving import solve_checked
from partialcover_checks import Instance, Verified
from partialcover_checks.exact import common_step
from partialcover_checks.optimum import total_profit

from .curve import goal_on_a_curve

BUDGET_COLUMNS = "budget coverage share upper_bound cost sets cover"
BUDGETS = 20
"""The default for the most budgets to try."""


def budget_curve(instance: Instance, most: int, exact: bool, control: Control) -> list[Verified]:
    """Solve for rising budgets, each from the last cover. Omit any that provably buys no more."""
    control.begin("solving")
    goal = goal_on_a_curve(instance, exact)
    full = solve_checked(with_overrides(instance, REACHABLE), Control(), goal).result
    results: list[Verified] = []
    for budget in _budgets(instance, full.cost, most):
        control.report(f"budget {plain(budget)}")
        before = results[-1].cover if results else None
        hint = full.cover if budget == full.cost else before
        result = solve_checked(
            with_overrides(instance, budget=budget), Control(), goal, hint
        ).result
        if result.bound > (results[-1].profit if results else 0) or not full.profit:
            results.append(result)
        if result.profit == full.profit:
            break
    return results


def _budgets(instance: Instance, last: Fraction, most: int) -> list[Fraction]:
    """The budgets to try, from the included sets' cost up to `last`, on the grid of the costs.

    If all sets cost the same, they buy one set, two sets and so on. Otherwise they are evenly
    spaced.
    """
    fixed = {*instance.taken, *instance.dropped}
    costs = [cost for j, cost in enumerate(instance.costs) if cost and j not in fixed]
    paid, step = exact_sum([instance.costs[j] for j in instance.taken]), common_step(costs)
    count = int((last - paid) / step)
    if len(set(costs)) == 1:
        steps = [*range(min(count, most - bool(paid))), count]
    else:
        steps = [ceil(Fraction(k * count, most - bool(paid))) for k in range(most + 1 - bool(paid))]
    return sorted({paid + k * step for k in steps} - {0}) or [last]


def budget_csv(results: Sequence[Verified]) -> str:
    rows = ([*_cells(result), ",".join(result.cover)] for result in results)
    return csv_text(BUDGET_COLUMNS.split(), rows)


def budget_lines(results: Sequence[Verified]) -> Iterator[str]:
    header = ["budget", "coverage", "share", "proved bound", "cost", "sets"]
    covers = ["cover", *(listed(result.cover, 5) for result in results)]
    for line, cover in zip(aligned([header, *map(_cells, results)]), covers, strict=True):
        yield f"{line}  {cover}"


def _cells(result: Verified) -> list[str]:
    instance = result.instance
    return [
        plain(amount_of(instance)),
        plain(result.profit),
        percent(result.profit, total_profit(instance)),
        plain(result.bound),
        plain(result.cost),
        str(len(result.cover)),
    ]
