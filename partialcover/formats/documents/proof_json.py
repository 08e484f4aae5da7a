"""Reading and writing a certificate's `proof` as JSON: its steps, roundings and cappings."""

import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from partialcover.basics.messages import located
from partialcover.basics.numbers import quoted
from partialcover.basics.strict_json import Object, as_list, as_number, as_object, to_id
from partialcover_checks import InputError, Rational
from partialcover_checks.exact import CERTIFICATE_DIGITS, exact_numbers
from partialcover_checks.proof import Capping, Move, Proof, Rounding, Split, Step, Sum

_GOAL = "goal"
_DIRECTIONS = {"up": 1, "down": -1}

Key = TypeVar("Key")


def read_proof(value: object) -> Proof:
    proof = []
    for k, step in enumerate(as_list(value)):
        with located(f"step {k}"):
            proof.append(_read_step(as_object(step)))
    return proof


def write_proof(proof: Proof) -> list[Object]:
    return list(map(_write_step, proof))


def read_number(value: object) -> Rational:
    return as_number(value, CERTIFICATE_DIGITS)


def read_place(value: object) -> int:
    if not re.fullmatch(r"0|-?[1-9][0-9]{0,17}", text := to_id(value)):
        raise InputError("a cut or a step is cited by its place in the list, from 0")
    return int(text)


def read_weights(given: Object, key: str, read_key: Callable[[object], Key]) -> dict[Key, Rational]:
    weights = {}
    for name, number in as_object(given.get(key, {})).items():
        try:
            weights[read_key(name)] = read_number(number)
        except InputError as error:
            raise InputError(f"{key} of {quoted(name)}: {error}") from None
    return weights


def write_weights(weights: Mapping[Any, Rational]) -> Object:
    return {str(key): str(weight) for key, weight in weights.items()}


def _read_step(given: Object) -> Step | Move:
    if "round" in given:
        ways = as_object(as_object(given, ["round"], [])["round"])
        for name, way in ways.items():
            if not isinstance(way, str) or way not in _DIRECTIONS:
                raise InputError(f"{quoted(name)} is rounded 'up' or 'down', not {quoted(way)}")
        return Rounding({to_id(name): _DIRECTIONS[way] for name, way in ways.items()})
    if "cap" in given:
        return Capping(list(map(_read_split, as_list(as_object(given, ["cap"], [])["cap"]))))
    as_object(given, ["terms", "at_least", "tree"], [])
    terms = None if given["terms"] == _GOAL else read_weights(given, "terms", to_id)
    exact_numbers((terms or {}).values(), "terms", CERTIFICATE_DIGITS)
    tree: list[Split | Sum] = []
    for k, node in enumerate(as_list(given["tree"])):
        with located(f"node {k}"):
            tree.append(_read_split(node) if "variable" in as_object(node) else _read_sum(node))
    with located("at_least"):
        return Step(terms, read_number(given["at_least"]), tree)


def _read_split(value: object) -> Split:
    key = "at_least" if "at_least" in as_object(value) else "at_most"
    given = as_object(value, ["variable", key], [])
    with located(key):
        if (at := read_number(given[key])).denominator != 1:
            raise InputError(f"expected a whole number, got {quoted(given[key])}")
    return Split(to_id(given["variable"]), at.numerator, key == "at_least")


def _read_sum(value: object) -> Sum:
    given = as_object(value, [], ["rows", "steps", "negation"])
    rows, steps = read_weights(given, "rows", to_id), read_weights(given, "steps", read_place)
    with located("negation"):
        negation = read_number(given.get("negation", 0))
    exact_numbers([negation, *rows.values(), *steps.values()], "multipliers", CERTIFICATE_DIGITS)
    return Sum(rows, steps, negation)


def _write_step(step: Step | Move) -> Object:
    if isinstance(step, Rounding):
        return {
            "round": {name: "up" if way > 0 else "down" for name, way in step.directions.items()}
        }
    if isinstance(step, Capping):
        return {"cap": list(map(_write_node, step.caps))}
    return {
        "terms": _GOAL if step.terms is None else write_weights(step.terms),
        "at_least": str(step.at_least),
        "tree": list(map(_write_node, step.tree)),
    }


def _write_node(node: Split | Sum) -> Object:
    if isinstance(node, Split):
        return {"variable": node.variable, "at_least" if node.is_lower else "at_most": str(node.at)}
    cited: Object = {"rows": write_weights(node.rows), "steps": write_weights(node.steps)}
    cited["negation"] = node.negation and str(node.negation)
    return {key: value for key, value in cited.items() if value}
