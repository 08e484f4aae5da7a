"""Writing a linear model for Coq, with its own names in comments, and the theorem about it."""

from collections.abc import Iterator

from partialcover_checks import Rational
from partialcover_checks.exact import show
from partialcover_checks.model import Model, Row, Terms, Variable, value_at
from partialcover_checks.proof import Proof, bound_of
from partialcover_proofs.coq.places import Places

from .coq_proofs import proof_term
from .coq_terms import TermWriter, comment, conjunction_proof, named, number, term, theorem

MODEL_DEFINITIONS = "Model.v", "Checker/Literals.v"
MODEL_LIBRARY = *MODEL_DEFINITIONS, "Checker/Kernel/Answers.v"

_OPENING = """
Import List ListNotations Uint63 ZArith QArith Steps Model Literals.
Open Scope Q_scope.

(** * The model. Variables and rows count from 0; comments give their names. *)

Definition integer lower upper := {| bounds := Range lower upper; is_integer := true |}.
Definition continuous lower upper := {| bounds := Range lower upper; is_integer := false |}.

"""


def about_model(model: Model, point: Terms | None, proof: Proof) -> str:
    """The part of the file after the library. With no point, the proof must show infeasibility."""
    writer = TermWriter()
    sections = [_OPENING, *_model(writer, model)]
    if point is not None:
        values = [point.get(name, 0) for name in model.variables]
        listed = writer.numbers(values, list(model.variables))
        sections += "\n(** * The point *)\n\n", writer.define("the_point", f"point_of {listed}")
    sections += [
        "\n(** * The proof *)\n\n",
        writer.define("the_proof : list step", proof_term(writer, model, proof)),
        "\n(** * What is proved *)\n",
        _theorem(model, point, proof),
    ]
    return "".join(sections)


def _model(writer: TermWriter, model: Model) -> Iterator[str]:
    places = Places(model.variables)

    def written(some: Terms, gap: str) -> str:
        items = (f"{term(a, places[name])} {comment(name)}" for name, a in some.items())
        return writer.listed("(N * Q)", items, gap)

    variables = (
        f"{'integer' if some.is_integer else 'continuous'} {_ends(some)}"
        for some in model.variables.values()
    )
    listed = writer.lines("variable", named(variables, list(model.variables)))
    yield writer.define("the_variables : list variable", listed)
    rows = (f"Row {written(row.terms, ' ')} (Range {_ends(row)})" for row in model.rows.values())
    listed = writer.lines("row", named(rows, [row.name for row in model.rows.values()]))
    yield writer.define("the_rows : list row", listed)
    yield writer.define("the_objective : terms", written(model.objective, "\n  "))
    yield writer.define(
        "this_model",
        "{|\n  variables := the_variables; rows := the_rows; objective := the_objective;\n"
        f"  constant := {number(model.constant)}; maximises := {str(model.maximises).lower()} |}}",
    )


def _ends(some: Variable | Row) -> str:
    ends = some.lower, some.upper
    return " ".join("None" if end is None else f"(Some {number(end)})" for end in ends)


def _theorem(model: Model, point: Terms | None, proof: Proof) -> str:
    """The theorem `the_model`. A lemma of Answers.v reduces each of its parts to a computation."""
    if point is None:
        summary, facts = "No point is feasible.", {"infeasible this_model": _by("is_infeasible")}
    else:
        objective = model.objective_at(point)
        summary = f"The point is feasible, and its objective is {show(objective)}."
        facts = {
            "feasible this_model the_point": "Answers.point_is_feasible",
            f"objective_at this_model the_point == {number(objective)}": "Answers.objective_is",
        }
        if (least := bound_of(proof)) is not None and least >= value_at(model.goal, point):
            summary = f"The optimum is {show(objective)}."
            facts["optimal this_model the_point"] = _by("is_optimal")
        elif least is not None:
            bound: Rational = model.constant + (-least if model.maximises else least)
            summary += f" The optimum is at {'most' if model.maximises else 'least'} {show(bound)}."
            facts[f"bound this_model {number(bound)}"] = _by("is_bound")
    steps = [f"apply {lemma}. vm_cast_no_check (eq_refl true)." for lemma in facts.values()]
    return theorem("the_model", summary, facts, conjunction_proof(steps))


def _by(lemma: str) -> str:
    return f"(Answers.{lemma} this_model the_proof)"
