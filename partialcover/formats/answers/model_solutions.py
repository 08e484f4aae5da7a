"""Turning values of a model's variables into an answer, which the checker holds to the model."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, cast

from partialcover.basics.coverage import uncovered
from partialcover.basics.messages import closest, located, note
from partialcover.basics.numbers import plain, quoted
from partialcover.formats.models.parsed_model import ParsedModel
from partialcover.formats.objects.snapshot import exact
from partialcover.search.recognise.completion import point_of
from partialcover.search.recognise.instances import CoverOrigin
from partialcover_checks import Certificate, InputError, Instance, Rational
from partialcover_checks.certificate import claimed
from partialcover_checks.feasibility import check_feasible
from partialcover_checks.model import Model, Terms
from partialcover_checks.refutation import Refuted
from partialcover_checks.source import users_model
from partialcover_checks.tolerance import StatedValue, as_meant, doubt_of, margin, whole_if_near


def parsed_model_of(instance: Instance) -> ParsedModel:
    return cast(ParsedModel, claimed(instance.source).parsed)


def sets_of(instance: Instance) -> list[str]:
    """Those of the instance's sets that are variables, and not penalties."""
    return cast(CoverOrigin, instance.origin).roles.sets if instance.has_cover else []


def are_values(answer: Mapping[Any, object]) -> bool:
    """Whether a dict maps variables to values, and is not a certificate.

    A certificate has a list, a dict or a word under one of its keys, where values have numbers.
    """
    claims = (answer.get(key) for key in ("cover", "point", "status", "format"))
    return not any(isinstance(claim, Iterable) and not _is_numeral(claim) for claim in claims)


def answer_by_name(answer: Mapping[Any, object], instance: Instance) -> Certificate[str]:
    """Turn a dict from variables to values into an answer. A variable that is not listed is 0.

    If it names only sets, each with 0 or 1, it is taken as a choice of sets, with all they cover.
    """
    variables, values = parsed_model_of(instance).variables, {}
    for name, value in answer.items():
        if not isinstance(name, str):
            raise InputError(f"the keys are the variables' names as text, not {quoted(name)}")
        if name not in variables:
            guess = closest(name, variables)
            hint = f"; did you mean {guess!r}?" if guess else ""
            raise InputError(f"the model has no variable {quoted(name)}{hint}")
        with located(f"the value of {quoted(name)}"):
            values[name] = exact(value)
    sets = set(sets_of(instance))
    are_sets = instance.has_cover and sets.issuperset(values)
    if are_sets and all(whole_if_near(value) in (0, 1) for value in values.values()):
        return answer_to(instance, dict.fromkeys(sets, 0) | values, None)
    return answer_to(instance, dict.fromkeys(variables, 0) | values, None)


def _is_numeral(value: object) -> bool:
    return isinstance(value, str) and value.lstrip("+-.")[:1].isdigit()


def answer_to(
    instance: Instance, values: Mapping[str, Rational], stated: Rational | None
) -> Certificate[str]:
    """Make an answer from the values of every variable, or of the sets alone.

    It is a cover if the instance has one and no set is taken twice, and otherwise a point. `stated`
    is the objective that the solution file states, which can only lead to a note.
    """
    has_every_variable = len(values) == len(parsed_model_of(instance).variables)
    repeats_a_set = has_every_variable and any(
        whole_if_near(values[name]) > 1 for name in sets_of(instance)
    )
    if (model := users_model(instance)) and (repeats_a_set or not instance.has_cover):
        return _point_answer(model, values, stated)
    recognition = cast(CoverOrigin, instance.origin)
    cover = [name for name in sets_of(instance) if whole_if_near(values[name])]
    if penalties := recognition.penalties:
        cover += [penalties[instance.elements[i]] for i in uncovered(instance, cover)]
    answer = Certificate(cover=cover, values=values if has_every_variable else None)
    with suppress(Refuted):  # The verdict will say what is broken.
        _note_the_objective(instance, answer, point_of(instance, recognition, cover), stated)
    return answer


def _point_answer(model: Model, values: Terms, stated: Rational | None) -> Certificate[str]:
    """An answer with the values as given, and an exact point near them if one is found."""
    from partialcover.search.rows.snapping import exact_point

    answer = Certificate[str](values=values, point=exact_point(model, values))
    with suppress(Refuted):  # The verdict will say what is broken.
        _note_if_misstated(model, as_meant(model, values), stated)
    return answer


def _note_if_misstated(
    model: Model, readings: dict[str, StatedValue], stated: Rational | None
) -> None:
    """Note it if the values are feasible but do not give the objective that the file states."""
    actual = model.objective_at({name: reading.value for name, reading in readings.items()})
    ways = actual, actual - model.constant  # CBC leaves out the constant of an LP file.
    allowed = margin(model.objective, readings)
    if stated is not None and all(_distance(stated, way) > doubt_of(way) + allowed for way in ways):
        check_feasible(model, readings)
        note(f"it states an objective of {plain(stated)}, but its values give {plain(actual)}")


def _note_the_objective(
    instance: Instance,
    answer: Certificate[str],
    best_point: Mapping[str, Rational],
    stated: Rational | None,
) -> None:
    """Note it if the objective is misstated, or is not the best that the answer's sets allow."""
    if (model := users_model(instance)) is None:
        return
    readings = as_meant(model, best_point if answer.values is None else answer.values)
    actual = model.objective_at({name: reading.value for name, reading in readings.items()})
    best = model.objective_at(best_point)
    _note_if_misstated(model, readings, stated)
    if _distance(actual, best) > margin(model.objective, readings):
        check_feasible(model, readings)
        reason = f"its objective is {plain(actual)}, though its sets would give {plain(best)}"
        note(f"{reason}; any figures below are those of the sets")


def _distance(one: Rational, other: Rational) -> Rational:
    return max(one - other, other - one)
