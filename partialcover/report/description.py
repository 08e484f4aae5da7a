"""Describing a checked cover in plain words."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from partialcover.basics.coverage import out_of_reach, uncovered
from partialcover.basics.numbers import approximate, exact_sum, readable, told_apart
from partialcover.basics.text import counted, listed, percent
from partialcover_checks import Instance, Rational, Verified
from partialcover_checks.certificate import claimed
from partialcover_checks.optimum import total_profit
from partialcover_checks.terms import reachable_profit

SummaryRow = tuple[str, str]


class Description(NamedTuple):
    """A result's headline, and the rows below it, each with a label and a text."""

    headline: str
    rows: list[SummaryRow]


def describe(result: Verified) -> Description:
    if result.instance.multiplier is not None:
        return _with_penalties(result)
    return _at_a_target(result) if result.instance.budget is None else _within_a_budget(result)


def score(result: Verified) -> str:
    """The value in a few words, such as "cost 145"."""
    if result.instance.multiplier is not None:
        return f"cost and penalties {readable(result.value)}"
    return f"{'cost' if result.instance.budget is None else 'profit'} {readable(result.value)}"


def _at_a_target(result: Verified) -> Description:
    if result.status == "infeasible":
        return _shortfall(result.instance)
    target = f"the target is {readable(result.instance.target)}"
    rows = [*_cover_rows(result), ("coverage", f"{_coverage(result)}; {target}")]
    if result.certificate.lower_bound is not None or result.status == "optimal":
        proved = "no cover costs less"
        rows.append(_gap_row(result.cost, result.lower_bound, "cost", proved))
    return Description(_headline(result, score(result)), rows)


def _shortfall(instance: Instance) -> Description:
    beyond, in_no_set = out_of_reach(instance), uncovered(instance, instance.sets)
    total, most = total_profit(instance), reachable_profit(instance)
    sets = "the sets that are not excluded" if instance.exclude else "all the sets together"
    target, covered = told_apart(instance.target, most)
    return Description(
        f"infeasible: the target is {target}, and {sets} cover {covered} of {readable(total)}",
        [
            *_fixed_rows(instance),
            *_element_rows(instance, "lost with them", sorted({*beyond} - {*in_no_set})),
            *_element_rows(instance, "in no set", in_no_set),
        ],
    )


def _within_a_budget(result: Verified) -> Description:
    instance = result.instance
    budget = readable(claimed(instance.budget))
    if result.status == "infeasible":
        paid = exact_sum([instance.costs[j] for j in instance.taken])
        budget, cost = told_apart(claimed(instance.budget), paid)
        first = f"infeasible: the budget is {budget}, and the included sets cost {cost}"
        return Description(first, _fixed_rows(instance))
    rows = [
        *_cover_rows(result),
        ("coverage", _coverage(result)),
        ("cost", f"{readable(result.cost)}; the budget is {budget}"),
    ]
    if result.upper_bound is not None:
        proved = "no choice within the budget covers more"
        rows.append(_gap_row(result.profit, result.upper_bound, "profit", proved))
    return Description(_headline(result, score(result)), rows)


def _with_penalties(result: Verified) -> Description:
    rows = [
        *_cover_rows(result),
        ("coverage", _coverage(result)),
        ("with penalties", readable(result.value)),
    ]
    return Description(_headline(result, f"cost {readable(result.cost)}"), rows)


def _headline(result: Verified, score: str) -> str:
    return f"{result.status}: {counted(len(result.cover), 'set')}, {score}"


def _cover_rows(result: Verified) -> list[SummaryRow]:
    return [("cover", listed(result.cover)), *_fixed_rows(result.instance)]


def _fixed_rows(instance: Instance) -> list[SummaryRow]:
    lists = ("included", instance.include), ("excluded", instance.exclude)
    return [(label, listed(ids)) for label, ids in lists if ids]


def _coverage(result: Verified) -> str:
    total = total_profit(result.instance)
    return f"{readable(result.profit)} of {readable(total)} ({percent(result.profit, total)})"


def _gap_row(value: Rational, bound: Rational, of_what: str, proved: str) -> SummaryRow:
    """The row that says how far from the optimum the cover may be."""
    if value == bound:
        return "gap", f"none: {proved}"
    gap = abs(Fraction(value - bound))
    share = f" ({approximate(100 * gap / value, 2)}% of the {of_what})" if value else ""
    return "gap", f"at most {readable(gap)}{share}: {proved} than {readable(bound)}"


def _element_rows(instance: Instance, label: str, elements: Sequence[int]) -> list[SummaryRow]:
    """A row for those of the elements that have a profit, if any do."""
    names = [instance.elements[i] for i in elements if instance.profits[i]]
    return [(label, f"{counted(len(names), 'element')}: {listed(names)}")] if names else []
