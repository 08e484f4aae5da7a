"""Define a lemma, and have Z3 show that it is true, is not vacuous, and needs each hypothesis."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import z3

from partialcover_reference import Instance, Trace

Formula = Any
Values = Mapping[str, Any]
"""A number, a truth value or a function for each symbol, by name."""

Situations = Callable[[Instance, Trace], Iterable[Values]]

# Steps, not seconds, so that a slow machine gets the same answers.
_RESOURCE_LIMIT = 200_000_000


@dataclass(frozen=True)
class Lemma:
    """A conclusion that follows from the hypotheses and the case, and needs every hypothesis.

    `situations` are the places in a run of the reference at which the hypotheses must be true.
    `case` is what is only supposed: an induction hypothesis, or which things are being spoken of.
    """

    name: str
    statement: str
    hypotheses: Mapping[str, Formula]
    conclusion: Formula
    situations: Situations | None = None
    case: Formula = True


def ask(*formulas: Formula) -> tuple[str, Any]:
    """Whether these formulas can all be true: Z3's answer, and its model if that is "sat"."""
    context = z3.Context()  # A fresh one, so that no query depends on those before it.
    solver = z3.Solver(ctx=context)
    solver.set("rlimit", _RESOURCE_LIMIT)
    solver.set("ctrl_c", False)
    solver.add(z3.And(True, *formulas).translate(context))
    answer = str(solver.check())
    return answer, solver.model() if answer == "sat" else None


def objection(lemma: Lemma) -> str | None:
    """Why the lemma is not established, if it is not. `unknown` is never a pass."""
    given, denial = lemma.hypotheses, z3.Not(lemma.conclusion)
    if (answer := ask(*given.values(), lemma.case, denial)[0]) != "unsat":
        return f"Z3 does not prove it ({answer})"
    if (answer := ask(*given.values(), lemma.case)[0]) != "sat":
        return f"its hypotheses are not shown to be satisfiable ({answer})"
    for dropped in given:
        others = [formula for name, formula in given.items() if name != dropped]
        if (answer := ask(*others, lemma.case, denial)[0]) != "sat":
            return f"it is not shown to fail without {dropped!r} ({answer})"
    return None if given else "it has no hypothesis to weaken"


def sum_induction(
    name: str,
    statement: str,
    invariant: Callable[..., Formula],
    terms: Mapping[str, Formula],
    hypotheses: Mapping[str, Formula],
    situations: Situations | None = None,
) -> list[Lemma]:
    """The two lemmas, base and step, that prove an invariant of some sums by induction.

    The step adds one of `terms` to each sum.
    """
    sums = [z3.Const(f"sum_of_{what}", term.sort()) for what, term in terms.items()]
    grown = [total + term for total, term in zip(sums, terms.values(), strict=True)]
    empty = {"the sums are empty": z3.And([total == 0 for total in sums])}
    return [
        Lemma(f"{name} (base)", statement, empty, invariant(*sums)),
        Lemma(
            f"{name} (step)", statement, hypotheses, invariant(*grown), situations, invariant(*sums)
        ),
    ]
