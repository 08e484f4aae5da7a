"""Writing a proof about a model as a Coq term, of the types in Checker/Kernel/Steps.v."""

from partialcover_checks.exact import as_integers
from partialcover_checks.model import Model
from partialcover_checks.proof import Capping, Move, Proof, Rounding, Split, Step, Sum
from partialcover_proofs.coq.places import Places, earlier

from .coq_terms import TermWriter, integer, number


def proof_term(writer: TermWriter, model: Model, proof: Proof) -> str:
    variables, rows = Places(model.variables), Places(model.rows)

    def node(some: Split | Sum) -> str:
        if isinstance(some, Split):
            return f"Split {variables[some.variable]} {_way(some.is_lower)} ({integer(some.at)})"
        _, unit = as_integers([*some.rows.values(), *some.steps.values(), some.negation])
        cited = (writer.weights(w, unit) for w in (rows.keyed(some.rows), earlier(some.steps)))
        negation = f"({integer(int(some.negation * unit))} # {integer(unit)})"
        return f"Sum {' '.join(cited)} {negation}"

    def step(some: Step | Move) -> str:
        if isinstance(some, Rounding):
            ways = (f"({variables[n]}%N, {_way(way > 0)})" for n, way in some.directions.items())
            return f"Rounding {writer.listed('(N * way)', ways)}"
        if isinstance(some, Capping):
            caps = (
                f"({variables[name]}%N, ({_way(is_lower)}, {integer(at)})%Z)"
                for name, at, is_lower in some.caps
            )
            return f"Capping {writer.listed('(N * (way * Z))', caps)}"
        stated = "None"
        if some.terms is not None:
            stated = f"(Some {writer.weights(variables.keyed(some.terms))})"
        return f"Step {stated} {number(some.at_least)} {writer.lines('node', map(node, some.tree))}"

    return writer.lines("step", map(step, proof))


def _way(is_up: bool) -> str:
    return "Up" if is_up else "Down"
