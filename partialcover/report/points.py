"""Describing a checked point of a model in plain words, where no cover was recognised."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from partialcover.basics.numbers import approximate, readable
from partialcover.basics.text import counted, listed
from partialcover_checks import Certificate, Instance, Rational, Rejected, Verdict, Verified
from partialcover_checks.certificate import claimed
from partialcover_checks.model import Terms
from partialcover_checks.proof import Step, Sum
from partialcover_checks.tolerance import whole_if_near

from .description import Description, SummaryRow

_SHOWN = 50
_SHOWN_IN_A_LINE = 5


def describe_point(result: Verified) -> Description:
    claims, objective = result.certificate, result.objective
    if result.status == "infeasible":
        cited = _rows_cited(result)
        where = f"{counted(len(cited), 'row')}: {listed(cited, _SHOWN)}" if cited else "only bounds"
        return Description("infeasible: no point meets every row", [("proof cites", where)])
    if objective is None:
        bound = [] if claims.bound is None else [("bound", _no_better(result, claims.bound))]
        return Description("unknown: no feasible point was found", bound)
    rows = [("not 0", _listed(result.point) or "none")]
    if claims.point is None:
        rows.append(("values", "feasible within the tolerance, and not exactly"))
    if result.status == "unbounded":
        rows.append(("direction", _listed(claimed(claims.ray))))
        return Description("unbounded: the objective improves without end", rows)
    if claims.bound is not None:
        rows.append(("gap", _gap(result, objective, claims.bound)))
    word = "feasible" if claims.bound is None else result.status
    return Description(f"{word}: objective {readable(objective)}", rows)


def better_rows(better: Verified, answer: Certificate[str]) -> Iterator[SummaryRow]:
    """Describe a better point than the answer's, by the variables in which they differ."""
    yield "better point", f"objective {readable(better.value)}"
    if (given := answer.values if answer.point is None else answer.point) is not None:
        if differing := differences(better, given):
            yield "it has", listed(differing, _SHOWN)
    else:
        yield "it has", _listed(better.point) or "every variable 0"
    if better.status == "unbounded":
        yield "and along", f"{_listed(claimed(better.certificate.ray))} it improves without end"
    elif better.status == "optimal":
        yield "is it optimal", "yes"
    else:
        bound = better.certificate.bound
        but = "" if bound is None else f", but {_no_better(better, bound)}"
        yield "is it optimal", f"not known{but}"


def with_better_point(verdict: Verdict, given: Terms) -> Verdict:
    """Add the better point's changes to a rejection's reason, which is all a failed test shows."""
    if not isinstance(verdict, Rejected) or verdict.cheaper is None:
        return verdict
    if not (differing := differences(verdict.cheaper, given)):
        return verdict
    changes = listed(differing, _SHOWN_IN_A_LINE)
    return replace(verdict, reason=f"{verdict.reason}; that point has {changes}")


def differences(better: Verified, given: Terms) -> list[str]:
    point = better.point
    pairs = (
        (name, point.get(name, 0), whole_if_near(given.get(name, 0)))
        for name in claimed(better.instance.source).model.variables
    )
    return [f"{name} = {readable(a)} (not {readable(b)})" for name, a, b in pairs if a != b]


def reading_rows(instance: Instance) -> Iterator[SummaryRow]:
    source = claimed(instance.source)
    variables = source.model.variables
    integers = sum(variable.is_integer for variable in variables.values())
    yield "variables", f"{len(variables):,}, of which {integers:,} integer"
    yield "rows", f"{len(source.model.rows):,}"
    yield "sense", "maximise" if source.model.maximises else "minimise"


def _gap(result: Verified, objective: Rational, bound: Rational) -> str:
    if objective == bound:
        return "none: no feasible point is better"
    gap = abs(Fraction(objective - bound))
    share = f" ({approximate(100 * gap / abs(Fraction(objective)), 2)}%)" if objective else ""
    return f"at most {readable(gap)}{share}: {_no_better(result, bound)}"


def _no_better(result: Verified, bound: Rational) -> str:
    side = "above" if claimed(result.instance.source).model.maximises else "below"
    return f"no feasible point is {side} {readable(bound)}"


def _listed(values: Terms) -> str:
    entries = [f"{name} = {readable(value)}" for name, value in values.items() if value]
    return listed(entries) if entries else ""


def _rows_cited(result: Verified) -> list[str]:
    """The names of the rows that the proof cites, in the model's order."""
    trees = (step.tree for step in result.evidence.proof if isinstance(step, Step))
    leaves = (node for tree in trees for node in tree if isinstance(node, Sum))
    cited = {name for leaf in leaves for name, multiplier in leaf.rows.items() if multiplier}
    return [name for name in claimed(result.instance.source).model.rows if name in cited]
