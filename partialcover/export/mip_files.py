"""An instance as a mixed-integer program, in free MPS or in CPLEX LP format.

x_j says whether set j is chosen and r_i whether element i is left out. Ids appear only in comments.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from textwrap import wrap

from partialcover.numbers import approximate, exact_sum, plain
from partialcover.problems.prize_collecting import PrizeCollecting
from partialcover_checks import Instance, Rational
from partialcover_checks.exact import as_integers
from partialcover_reference.instance import transpose


def mps(instance: Instance) -> str:
    penalties, (profits, budget) = _penalties(instance), _budget_row(instance)
    elements, sets = range(1, len(instance.elements) + 1), range(1, len(instance.sets) + 1)
    lines = [*_legend(instance, "*"), "NAME partialcover", "ROWS", " N cost", " L budget"]
    lines += (f" G cover{i}" for i in elements)
    lines += ["COLUMNS", " MARKER 'MARKER' 'INTORG'"]
    for j, cost, members in zip(sets, instance.costs, instance.covers, strict=True):
        lines.append(f" x{j} cost {_decimal(cost)}")
        lines += (f" x{j} cover{i + 1} 1" for i in members)
    lines.append(" MARKER 'MARKER' 'INTEND'")
    for i, penalty, profit in zip(elements, penalties, profits, strict=True):
        lines += [f" r{i} cost {_decimal(penalty)}", f" r{i} cover{i} 1 budget {_decimal(profit)}"]
    lines += ["RHS", f" rhs budget {_decimal(budget)}", *(f" rhs cover{i} 1" for i in elements)]
    lines += ["BOUNDS", *(f" UP bound x{j} 1" for j in sets), "ENDATA"]
    return "\n".join(lines) + "\n"


def lp(instance: Instance) -> str:
    penalties, (profits, budget) = _penalties(instance), _budget_row(instance)
    x = [f"x{j + 1}" for j in range(len(instance.sets))]
    r = [f"r{i + 1}" for i in range(len(instance.elements))]
    lines = [*_legend(instance, "\\"), "Minimize"]
    lines += _row("cost", _terms([*instance.costs, *penalties], x + r))
    lines.append("Subject To")
    for i, row in enumerate(transpose(instance.covers, len(r))):
        lines += _row(f"cover{i + 1}", [*(x[j] for j in row), r[i]], ">= 1")
    lines += _row("budget", _terms(profits, r), f"<= {_decimal(budget)}")
    lines += ["Binary", *(f" {name}" for name in x), "End"]
    return "\n".join(lines) + "\n"


def _legend(instance: Instance, comment: str) -> Iterator[str]:
    yield f"{comment} Partial Cover. xJ = 1: set J is chosen. rI = 1: element I is left uncovered."
    if any("/" in plain(value) for value in (*instance.costs, *_penalties(instance))):
        yield f"{comment} Costs that have no finite decimal are rounded to 17 digits."
    for letter, ids in ("x", instance.sets), ("r", instance.elements):
        for k, name in enumerate(ids, 1):
            yield f"{comment} {letter}{k} {json.dumps(name)}"


def _penalties(instance: Instance) -> list[Rational]:
    origin = instance.origin
    multiplier = origin.multiplier if isinstance(origin, PrizeCollecting) else 0
    return [multiplier * profit for profit in instance.profits]


def _budget_row(instance: Instance) -> tuple[Sequence[Rational], Rational]:
    """p·r ≤ p(U) - P, multiplied out if decimals would round it."""
    row: Sequence[Rational] = [*instance.profits, exact_sum(instance.profits) - instance.target]
    if any("/" in plain(value) for value in row):
        row = as_integers(row)[0]
    return row[:-1], row[-1]


def _decimal(value: Rational) -> str:
    exact = plain(value)
    return approximate(value, 17) if "/" in exact else exact


def _terms(coefficients: Iterable[Rational], names: Iterable[str]) -> list[str]:
    return [f"{_decimal(value)} {name}" for value, name in zip(coefficients, names, strict=True)]


def _row(name: str, terms: Sequence[str], relation: str = "") -> list[str]:
    """Wrapped, since readers of this format limit the length of a line."""
    text = f"{name}: {' + '.join(terms) or '0 nothing'} {relation}"
    return wrap(
        text,
        200,
        initial_indent=" ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
