"""Exporting a result as one SMT-LIB 2 query, which is unsatisfiable if all its claims hold."""

import re
from collections import defaultdict
from collections.abc import Generator, Iterator, Mapping
from typing import Any

from partialcover_checks import Certificate, Evidence, Instance, Rational, Verified
from partialcover_checks.checking import Check, by_position, checks_of, point_checks_of
from partialcover_checks.claims import Claims
from partialcover_checks.claims_encoding import ClaimsEncoding
from partialcover_checks.envelope import NEGATION
from partialcover_checks.model import Model, Terms
from partialcover_checks.point_claims import PointClaims
from partialcover_checks.point_claims_encoding import PointClaimsEncoding
from partialcover_checks.smtlib import (
    Command,
    Commands,
    Definition,
    Names,
    Obligation,
    Term,
    all_of,
    numeral,
    total,
)
from partialcover_checks.source import users_model


def smtlib(result: Verified) -> str:
    return query(result.instance, result.certificate, result.evidence)


def query(instance: Instance, certificate: Certificate[str], evidence: Evidence) -> str:
    """The query, with the same formulas that Z3 is given. A user's model keeps its own names."""
    lines = [
        "; The claims of a certificate. The answer is unsat exactly if all hold.\n",
        "(set-logic ALL)\n",
    ]
    formulas, model = defaultdict[str, list[Term]](list), users_model(instance)
    prelude, checks = _checks(instance, certificate, evidence)
    if model is not None and (certificate.cover is not None or certificate.point is not None):
        lines += _at_the_point(model, evidence.point)
        formulas["model"] += (_symbol("row", name) for name in model.rows)
    lines += (command.script() for command in prelude)
    for check in checks:
        for command in check.for_z3():
            if isinstance(command, Obligation):
                formulas[check.claim].append(command.formula)
            else:
                lines.append(command.script())
    if evidence.fault:
        formulas[evidence.fault[0]].append("false")
    for claim, parts in formulas.items():
        lines.append(f"(define-fun claim_{claim} () Bool {all_of(parts)})\n")
    lines.append(f"(assert (not {all_of(f'claim_{claim}' for claim in formulas)}))\n(check-sat)\n")
    return "".join(lines)


def _checks(
    instance: Instance, certificate: Certificate[str], evidence: Evidence
) -> tuple[Commands, Iterator[Check]]:
    if (model := users_model(instance)) is not None and not instance.has_cover:
        of_point = PointClaimsEncoding(model, certificate)
        of_point.names = _ByRow(numeral)
        return of_point.prelude(), point_checks_of(PointClaims(model, certificate), of_point)
    claims = by_position(instance, certificate)
    encoded = ClaimsEncoding(instance, claims, evidence)
    if model is not None:
        encoded.names = _ByRow(numeral)
    return encoded.prelude(), checks_of(Claims(instance, claims, evidence), encoded)


def _at_the_point(model: Model, point: Terms) -> Iterator[str]:
    """Define the model's variables at the answer's values, and its rows and objective from them."""

    def written(terms: Terms) -> Term:
        return total(f"(* {numeral(a)} {_symbol('variable', name)})" for name, a in terms.items())

    for name in model.variables:
        yield Definition(_symbol("variable", name), numeral(point.get(name, 0))).script()
    for name, row in model.rows.items():
        ends = [[] if end is None else [numeral(end)] for end in (row.lower, row.upper)]
        chain = [*ends[0], written(row.terms), *ends[1]]
        holds = f"(<= {' '.join(chain)})" if len(chain) > 1 else "true"
        yield f"(define-fun {_symbol('row', name)} () Bool {holds})\n"
    yield Definition(
        "objective", f"(+ {written(model.objective)} {numeral(model.constant)})"
    ).script()


class _ByRow(Names):
    """Names each multiplier of a sum after the row that it multiplies, for a person to read."""

    sums = 0

    def of(self, numbers: Mapping[Any, Rational]) -> Generator[Command, None, dict[Any, Term]]:
        if NEGATION not in numbers:
            return (yield from super().of(numbers))
        self.sums += 1
        names = {}
        for source, number in numbers.items():
            if source == NEGATION or isinstance(source, int):
                what, name = ("negation", "") if source == NEGATION else ("step", str(source))
            else:
                what, name = "lower side of" if source[1] >= 0 else "upper side of", source[0]
            names[source] = _symbol(f"sum {self.sums}: {what}", name)
            yield Definition(names[source], numeral(number))
        return names


def _symbol(kind: str, name: str) -> str:
    """A quoted SMT symbol for a name, escaped so that no name can end it or equal another."""
    escaped = re.sub(r"[^ -\[\]-z]", lambda match: f"{{{ord(match[0]):x}}}", name)
    return f"|{kind} {escaped}|" if name else f"|{kind}|"
