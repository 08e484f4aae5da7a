"""Run the encoder on symbols, and prove things from what it writes by a series of Z3 queries.

Z3 cannot take products and integers together, so each query is made `linear`. It is told what it
needs of products and integers as `facts`, which are true of any numbers.
"""

from collections.abc import Iterable
from fractions import Fraction

import z3

from partialcover_checks import Rational
from partialcover_checks.smtlib import Command, Definition, Term, all_of, numeral

from ..tally import Tally, require
from .linear import Linearizer, Pieces

# Steps, not seconds, so that a slow machine gets the same answers.
_STEPS_FOR_A_PROOF = 50_000_000
_STEPS_FOR_AN_EXAMPLE = 300_000


class Symbols:
    """Placeholder numbers, for each of which the encoder writes a symbol in place of a value.

    The whole numbers to 9 stand for themselves. A number that Python has worked out from
    placeholders has no term, unless it is a negative or was `derived`.
    """

    def __init__(self) -> None:
        self.names: list[str] = []
        self.context, self.linear = z3.Context(), Linearizer()
        self._terms: dict[Rational, Term] = {k: numeral(k) for k in range(-9, 10)}

    def new(self, name: str, scale: int = 1) -> Rational:
        """A new placeholder, whose symbol begins with `name` and whose sign is that of `scale`.

        Placeholders grow, and are multiples of 3/2, so that their greatest common divisor is not 1.
        """
        self.names.append(name := f"{name}_{len(self.names)}")
        return self.derived(scale * Fraction(3, 2) * (1000 + len(self.names)), name)

    def derived(self, number: Rational, term: Term) -> Rational:
        """Let a number that is worked out from placeholders be written as this term."""
        require(number not in self._terms, f"{term} has the placeholder of another number")
        self._terms |= {number: term, -number: f"(- {term})"}
        return number

    def term(self, number: Rational) -> Term:
        return self._terms[number]


class Argument:
    """A series of Z3 queries that assumes the encoder's obligations, and keeps what it proves."""

    def __init__(
        self, tally: Tally, about: str, symbols: Symbols, commands: Iterable[Command]
    ) -> None:
        self._tally, self._about, self._context = tally, about, symbols.context
        self._linear, self._declared = symbols.linear, 0
        self._defined: dict[str, Pieces] = {}
        self._solver = self._new_solver(_STEPS_FOR_A_PROOF)
        self._solver.from_string("(declare-fun whole (Real) Bool)")
        self._unread = ""
        self._as_written = ""
        self.declare(symbols.names)
        for command in commands:
            if isinstance(command, Definition):
                self._as_written += command.script()
                self._defined[command.name] = self._linear.number(command.term, self._defined)
            else:
                self.suppose([command.formula])

    def declare(self, names: Iterable[str]) -> None:
        self._as_written += _declared(names)

    def suppose(self, formulas: Iterable[Term]) -> None:
        """Assume these formulas. An example must meet them too."""
        formulas = list(formulas)
        self._as_written += _asserted(formulas)
        self.know(formulas)

    def know(self, facts: Iterable[Term]) -> None:
        """Add formulas that are true or have been proved, for use in all later queries."""
        self._unread += self._linearly_asserted(facts)

    def show(self, question: str, formula: Term, facts: Iterable[Term] = ()) -> None:
        """Prove the formula with the help of these facts, or fail the study with `question`."""
        is_proved = self.is_absurd([*facts, f"(not {formula})"])
        require(is_proved, f"{self._about}: Z3 does not prove that {question}")
        self.know([formula])

    def is_absurd(self, formulas: Iterable[Term] = ()) -> bool:
        """Whether Z3 proves that no numbers meet these formulas and all that is known."""
        self._tally.counts["queries"] += 1
        for_now = self._linearly_asserted(formulas)
        unknowns = list(self._linear.unknowns.values())
        self._solver.from_string(_declared(unknowns[self._declared :]) + self._unread)
        self._unread, self._declared = "", len(unknowns)
        self._solver.push()
        self._solver.from_string(for_now)
        answer = self._solver.check()
        self._solver.pop()
        return bool(answer == z3.unsat)

    def look_for_an_example(self, name: str, such_that: Iterable[Term] = ()) -> None:
        """Count this shape as satisfiable if Z3 finds numbers that meet all that was assumed.

        An encoder that accepted nothing would be sound too. This query is not made linear.
        """
        if not self._tally.counts[key := f"satisfiable: {name}"]:
            solver = self._new_solver(_STEPS_FOR_AN_EXAMPLE)
            solver.from_string(self._as_written + _asserted(such_that))
            if solver.check() == z3.sat:
                self._tally.counts[key] += 1

    def _linearly_asserted(self, formulas: Iterable[Term]) -> str:
        return _asserted(self._linear.formula(f, self._defined) for f in dict.fromkeys(formulas))

    def _new_solver(self, steps: int) -> z3.Solver:
        solver = z3.SimpleSolver(ctx=self._context)
        solver.set("rlimit", steps)
        solver.set("ctrl_c", False)
        return solver


def _declared(names: Iterable[str]) -> str:
    return "".join(f"(declare-const {name} Real)" for name in names)


def _asserted(formulas: Iterable[Term]) -> str:
    return f"(assert {all_of(formulas)})"
