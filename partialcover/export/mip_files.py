"""An instance as a mixed-integer program, in free MPS or in CPLEX LP format.

x_j says whether set j is chosen and r_i whether element i is left out. Ids appear only in comments.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from textwrap import wrap

from partialcover.basics.numbers import approximate, plain
from partialcover.problems import question_of
from partialcover.problems.question import Weights
from partialcover_checks import Instance, Rational
from partialcover_checks.exact import as_integers
from partialcover_reference.instance import transpose


class _Model:
    """The columns are x, r, and for a constant in the objective `one`, which is fixed at 1."""

    def __init__(self, instance: Instance) -> None:
        program = question_of(instance).program(instance)
        self.x = [f"x{j + 1}" for j in range(len(instance.sets))]
        self.r = [f"r{i + 1}" for i in range(len(instance.elements))]
        self.objective = _coefficients(instance, program.objective)
        self.most = program.subtracted_from
        row: Sequence[Rational] = [*_coefficients(instance, program.side), program.limit]
        if any("/" in plain(value) for value in row):
            row = as_integers(row)[0]  # Decimals would round it.
        *self.side, self.limit = row
        self.fixed = dict.fromkeys(instance.taken, 1) | dict.fromkeys(instance.dropped, 0)


def mps(instance: Instance) -> str:
    """MPS has no way to say "maximise" that every solver reads, so a profit is negated."""
    model, elements = _Model(instance), range(1, len(instance.elements) + 1)
    lines = [*_legend(instance, model, "*"), "NAME partialcover", "ROWS", " N cost", " L budget"]
    lines += (f" G cover{i}" for i in elements)
    lines.append("COLUMNS")
    members = [*instance.covers, *([i] for i in range(len(model.r)))]
    columns = [
        [f" {name} cost {_decimal(cost)}", *(f" {name} cover{i + 1} 1" for i in rows)]
        + [f" {name} budget {_decimal(share)}"] * bool(share)
        for name, cost, share, rows in zip(
            model.x + model.r, model.objective, model.side, members, strict=True
        )
    ]
    lines += [" MARKER 'MARKER' 'INTORG'", *chain(*columns[: len(model.x)])]
    lines += [" MARKER 'MARKER' 'INTEND'", *chain(*columns[len(model.x) :])]
    if model.most is not None:
        lines.append(f" one cost {_decimal(-model.most)}")
    lines += [
        "RHS",
        f" rhs budget {_decimal(model.limit)}",
        *(f" rhs cover{i} 1" for i in elements),
    ]
    lines.append("BOUNDS")
    for j, name in enumerate(model.x):
        lines.append(f" {'FX' if j in model.fixed else 'UP'} bound {name} {model.fixed.get(j, 1)}")
    lines += [" FX bound one 1"] * (model.most is not None) + ["ENDATA"]
    return "\n".join(lines) + "\n"


def lp(instance: Instance) -> str:
    model = _Model(instance)
    x, r, lines = model.x, model.r, list(_legend(instance, model, "\\"))
    objective = " + ".join(_terms(model.objective, x + r))
    if model.most is None:
        lines += ["Minimize", *_row("cost", objective)]
    else:
        terms = [f"{_decimal(model.most)} one", *_terms(model.objective, x + r)]
        lines += ["Maximize", *_row("profit", " - ".join(terms))]
    lines.append("Subject To")
    for i, row in enumerate(transpose(instance.covers, len(r))):
        lines += _row(f"cover{i + 1}", " + ".join([*(x[j] for j in row), r[i]]), ">= 1")
    lines += _row("budget", " + ".join(_terms(model.side, x + r)), f"<= {_decimal(model.limit)}")
    lines += (f" fix_{x[j]}: {x[j]} = {value}" for j, value in model.fixed.items())
    lines += [" fix_one: one = 1"] * (model.most is not None)
    lines += ["Binary", *(f" {name}" for name in x), "End"]
    return "\n".join(lines) + "\n"


def _legend(instance: Instance, model: _Model, comment: str) -> Iterator[str]:
    yield f"{comment} Partial Cover. xJ = 1: set J is chosen. rI = 1: element I is left uncovered."
    if any("/" in plain(value) for value in model.objective):
        yield f"{comment} Costs that have no finite decimal are rounded to 17 digits."
    for letter, ids in ("x", instance.sets), ("r", instance.elements):
        for k, name in enumerate(ids, 1):
            yield f"{comment} {letter}{k} {json.dumps(name)}"


def _coefficients(instance: Instance, weights: Weights) -> list[Rational]:
    of_sets = [weights.of_cost * cost for cost in instance.costs]
    return of_sets + [weights.of_loss * profit for profit in instance.profits]


def _decimal(value: Rational) -> str:
    exact = plain(value)
    return approximate(value, 17) if "/" in exact else exact


def _terms(coefficients: Iterable[Rational], names: Iterable[str]) -> list[str]:
    return [f"{_decimal(value)} {name}" for value, name in zip(coefficients, names, strict=True)]


def _row(name: str, terms: str, relation: str = "") -> list[str]:
    """Wrapped, since readers of this format limit the length of a line."""
    text = f"{name}: {terms or '0 nothing'} {relation}"
    return wrap(
        text,
        200,
        initial_indent=" ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
