"""An instance as a mixed-integer program, in free MPS or in CPLEX LP format.

x_j says whether set j is chosen and r_i whether element i is left out. Ids appear only in comments.
r could be continuous, but CBC's preprocessing then calls a worse cover optimal on some models.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from itertools import chain
from textwrap import wrap

from partialcover.basics.messages import remark
from partialcover.basics.text import counted
from partialcover_checks import Instance, Rational
from partialcover_checks.certificate import claimed
from partialcover_checks.covering import LIMIT, covering_model, element_name
from partialcover_checks.exact import as_integers
from partialcover_checks.model import Row
from partialcover_reference.instance import transpose

_DIGITS = 17
_LARGEST, _SMALLEST = 10**12, Fraction(1, 10**4)
"""The range for a row's largest number. Past it solvers see infinity, or their own tolerance."""
_LONGEST_COMMENT = 200


class _Model:
    """The instance's integer program, with its numbers as text that solvers can read.

    The columns are x, r, and for a constant in the objective `one`, which is fixed at 1. GLPK's
    solutions give columns by number, so both formats must name them in that order.
    """

    def __init__(self, instance: Instance) -> None:
        model = covering_model(instance)
        self.x = [f"x{j + 1}" for j in range(len(instance.sets))]
        self.r = [f"r{i + 1}" for i in range(len(instance.elements))]
        self.fixed = dict.fromkeys(instance.taken, 1) | dict.fromkeys(instance.dropped, 0)
        self.changes: list[str] = []
        self.maximises, sign = model.maximises, -1 if model.maximises else 1
        objective = [sign * model.objective.get(name, 0) for name in model.variables]
        objective.append(model.constant)
        *self.objective, self.most = self._written("the objective", objective)
        limit = model.rows.get(LIMIT) or _idle_limit(instance)
        side = [limit.terms.get(name, 0) for name in model.variables]
        # Any limit past the whole row's sum, or below 0, says the same, and must not set the scale.
        total = sum(side)
        row = [*side, max(-max(total, 1), min(claimed(limit.upper), total))]
        if not all(map(_is_short, row)):
            whole = as_integers(row)[0]  # Decimals would round it.
            row = list(whole) if max(map(abs, whole)) <= _LARGEST else row
        *self.side, self.limit = self._written("the row 'budget'", row)

    def _written(self, what: str, values: Sequence[Rational]) -> list[str]:
        """A row's numbers as decimals. Any scaling or rounding is recorded in `changes`."""
        largest = max(max(values), -min(values))
        if largest and not _SMALLEST <= largest <= _LARGEST:
            shift = (11 if largest > 1 else 0) - _rounded(largest).adjusted()
            values = [value * Fraction(10) ** shift for value in values]
            self.changes.append(f"{what} is multiplied by 1e{shift}, to be in a solver's range")
        if rounded := len(values) - sum(map(_is_short, values)):
            self.changes.append(
                f"{what} has {counted(rounded, 'number')} rounded to {_DIGITS} digits"
            )
        return list(map(_decimal, values))


def mps(instance: Instance) -> str:
    """Write free MPS. A profit is negated, as no way to say "maximise" works in every solver."""
    model, elements = _Model(instance), range(1, len(instance.elements) + 1)
    lines = [
        *_legend(instance, model, "*"),
        "NAME partialcover FREE",
        "ROWS",
        " N cost",
        " L budget",
    ]
    lines += (f" G cover{i}" for i in elements)
    lines.append("COLUMNS")
    members = [*instance.covers, *([i] for i in range(len(model.r)))]
    columns = [
        [f" {name} cost {cost}", *(f" {name} cover{i + 1} 1" for i in rows)]
        + [f" {name} budget {share}"] * (share != "0")
        for name, cost, share, rows in zip(
            model.x + model.r, model.objective, model.side, members, strict=True
        )
    ]
    lines += [" MARKER 'MARKER' 'INTORG'", *chain(*columns), " MARKER 'MARKER' 'INTEND'"]
    if model.maximises:
        lines.append(f" one cost -{model.most}")
    lines += [
        "RHS",
        f" rhs budget {model.limit}",
        *(f" rhs cover{i} 1" for i in elements),
    ]
    lines.append("BOUNDS")
    for j, name in enumerate(model.x + model.r):
        lines.append(f" {'FX' if j in model.fixed else 'UP'} bound {name} {model.fixed.get(j, 1)}")
    lines += [" FX bound one 1"] * model.maximises + ["ENDATA"]
    return "\n".join(lines) + "\n"


def lp(instance: Instance) -> str:
    model = _Model(instance)
    x, r, lines = model.x, model.r, list(_legend(instance, model, "\\"))
    terms = _terms(model.objective, x + r)
    if model.maximises:
        losses = "".join(f"- {term} " for term in terms)
        lines += ["Maximize", *_row("profit", f"{losses}+ {model.most} one")]
    else:
        lines += ["Minimize", *_row("cost", " + ".join(terms))]
    lines.append("Subject To")
    for i, row in enumerate(transpose(instance.covers, len(r))):
        lines += _row(f"cover{i + 1}", " + ".join([*(x[j] for j in row), r[i]]), ">= 1")
    lines += _row("budget", " + ".join(_terms(model.side, x + r)), f"<= {model.limit}")
    lines += (f" fix_{x[j]}: {x[j]} = {value}" for j, value in model.fixed.items())
    lines += [" fix_one: one = 1"] * model.maximises
    lines += ["Binary", *(f" {name}" for name in x + r), "End"]
    return "\n".join(lines) + "\n"


def _legend(instance: Instance, model: _Model, comment: str) -> Iterator[str]:
    yield f"{comment} Partial Cover. xJ = 1: set J is chosen. rI = 1: element I is left uncovered."
    for change in model.changes:
        remark(change)
        yield f"{comment} Note: {change}."
    for letter, ids in ("x", instance.sets), ("r", instance.elements):
        for k, name in enumerate(ids, 1):
            text = json.dumps(name)
            cut = "..." if len(text) > _LONGEST_COMMENT else ""
            yield f"{comment} {letter}{k} {text[:_LONGEST_COMMENT]}{cut}"


def _idle_limit(instance: Instance) -> Row:
    """Prize-collecting has no limit. Its files have this row, which always holds, in that place."""
    loss = dict(zip(map(element_name, instance.elements), instance.profits, strict=True))
    return Row(LIMIT, loss, upper=sum(instance.profits))


def _rounded(value: Rational) -> Decimal:
    return Context(prec=_DIGITS).divide(value.numerator, value.denominator)


def _is_short(value: Rational) -> bool:
    return _rounded(value) == value


def _decimal(value: Rational) -> str:
    return str(_rounded(value)).lower()


def _terms(coefficients: Iterable[str], names: Iterable[str]) -> list[str]:
    return [f"{value} {name}" for value, name in zip(coefficients, names, strict=True)]


def _row(name: str, terms: str, relation: str = "") -> list[str]:
    """The lines of one row of an LP file, wrapped because readers limit a line's length."""
    text = f"{name}: {terms or '0 nothing'} {relation}"
    return wrap(
        text,
        200,
        initial_indent=" ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
