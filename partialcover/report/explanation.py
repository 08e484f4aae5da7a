"""Explaining a cover: what each chosen set is there for, and what is left uncovered."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from partialcover.basics.coverage import out_of_reach
from partialcover.basics.numbers import exact_sum, plain, simplest
from partialcover.basics.text import csv_text
from partialcover.formats.labels import element_labels, set_labels
from partialcover_checks import Rational, Verified

Columns = dict[str, list[Any]]
"""A table, as `pandas.DataFrame` takes it. It has its columns even if it has no rows."""


@dataclass(frozen=True)
class Explanation:
    """What `explain` returns: the labels of the `chosen` sets, and three tables.

    All are in the instance's order.
    """

    chosen: list[Any]
    sets: Columns
    """For each chosen set, all that it covers, and what no other chosen set does."""
    covered: Columns
    """For each covered element, the chosen sets that serve it."""
    uncovered: Columns
    """For each uncovered element, whether it is unreachable: in no set, or only excluded ones."""


def explanation_of(result: Verified) -> Explanation:
    """Explain a result. If it is infeasible, only the unreachable elements count as uncovered."""
    instance, cover = result.instance, set(result.certificate.cover or ())
    set_label, element_label = set_labels(instance), element_labels(instance)
    chosen = [j for j, name in enumerate(instance.sets) if name in cover]
    serving: list[list[Any]] = [[] for _ in instance.elements]
    for j in chosen:
        for i in instance.covers[j]:
            serving[i].append(set_label[j])

    def profit(elements: Iterable[int]) -> Rational:
        return simplest(exact_sum([instance.profits[i] for i in elements]))

    def about_set(j: int) -> tuple[Any, ...]:
        members = instance.covers[j]
        alone = sorted(i for i in members if len(serving[i]) == 1)
        in_all = set_label[j], instance.costs[j], len(members), profit(members)
        return *in_all, [element_label[i] for i in alone], profit(alone)

    unreachable, is_infeasible = set(out_of_reach(instance)), result.status == "infeasible"
    elements = list(zip(element_label, instance.profits, serving, strict=True))
    left = [
        (label, amount, i in unreachable)
        for i, (label, amount, sets) in enumerate(elements)
        if (i in unreachable if is_infeasible else not sets)
    ]
    return Explanation(
        [set_label[j] for j in chosen],
        columns_of("set cost elements profit alone profit_alone", map(about_set, chosen)),
        columns_of("element profit sets", (row for row in elements if row[-1])),
        columns_of("element profit unreachable", left),
    )


def columns_of(titles: str, rows: Iterable[Sequence[Any]]) -> Columns:
    columns: Columns = {title: [] for title in titles.split()}
    for row in rows:
        for column, cell in zip(columns.values(), row, strict=True):
            column.append(cell)
    return columns


def columns_csv(columns: Columns, most: int | None = None) -> str:
    """The first `most` columns as CSV. A list in a cell is joined with commas."""
    rows = zip(*list(columns.values())[:most], strict=True)
    return csv_text(list(columns)[:most], (list(map(_cell, row)) for row in rows))


def _cell(value: str | bool | list[Any] | Rational) -> str:
    if isinstance(value, list):
        return ",".join(map(str, value))
    return str(value) if isinstance(value, str | bool) else plain(value)
