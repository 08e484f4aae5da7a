"""Turning a MIP solver's solution file into an answer.

The file solves either the user's own model, or the model that `convert` writes for an instance.
Only its values, or its statement that there is no solution, are checked. Its objective and its word
"optimal" come from floating point, and are not taken as claims.
"""

import re
from fractions import Fraction

from partialcover.basics.numbers import plain, quoted
from partialcover.basics.text import counted
from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.tolerance import TOLERANCE, whole_if_near

from .points import parse_value, require_rows_first, stated_point, values_by_name, without_rows
from .solver_files import SolutionFile, bare_values, reader_of, stated_objective


def looks_like_solution(text: str, instance: Instance) -> bool:
    """Whether the text is a solver's solution file, and not a list of sets."""
    if reader_of(text.lstrip()):
        return True
    names = [name for name, _ in bare_values(text)]
    if instance.source is not None:
        is_ours = not set(names).isdisjoint(instance.source.model.variables)
        return is_ours or _has_other_names(text, names, instance)
    return bool(names) and all(re.fullmatch(r"[xr]\d+|one", name) for name in names)


def _has_other_names(text: str, names: list[str], instance: Instance) -> bool:
    """Whether these look like the variables of some other model.

    Positions, a cost and ids that end in a number also give lines of a word and a number.
    """
    if any(re.match(r"(?i)[-+.\d]|cost\b", name) for name in names):
        return False
    is_long = len(names) > 1 or bool(names and stated_objective(text))
    return is_long and set(instance.sets).isdisjoint(map(str.strip, text.split("\n")))


def parse_solution(text: str, instance: Instance) -> Certificate[str]:
    solution = _solution_file(text.lstrip())
    if solution.values is None:
        if re.search(r"(?i)infeasible(?! \(intermediate)|EMPTY", solution.status):
            return Certificate(status="infeasible")
        raise InputError(f"the solver gave no solution; its status is {quoted(solution.status)}")
    if instance.source is not None:
        return _answer_to_model(solution, instance)
    x = [f"x{j + 1}" for j in range(len(instance.sets))]
    r = [f"r{i + 1}" for i in range(len(instance.elements))]
    size = f"{counted(len(x), 'set')} and {counted(len(r), 'element')}"
    conclusion = f"it does not solve what `convert` writes for these {size}"
    solution = without_rows(solution, re.compile(r"budget|cover\d+|fix_\w+").fullmatch)
    require_rows_first(solution, {*x, *r})
    values = values_by_name(solution, (*x, *r, "one", "nothing"), 2, conclusion)
    pairs = zip(x, instance.sets, strict=True)
    return Certificate(cover=[name for x_j, name in pairs if is_chosen(x_j, values.get(x_j, "0"))])


def _solution_file(text: str) -> SolutionFile:
    if read := reader_of(text):
        solution = read(text)
        return solution._replace(objective=solution.objective or stated_objective(text))
    if values := bare_values(text):
        return SolutionFile(
            "",
            values,
            is_bare="=obj=" not in text,
            has_only_integers=text.startswith("# MIP start"),
            objective=stated_objective(text),
            writer="" if "=obj=" in text else "Gurobi",
        )
    start = quoted(text.partition("\n")[0])
    tools = "CBC, CPLEX, GLPK, Gurobi, HiGHS, lp_solve, Pyomo, python-mip or SCIP"
    raise InputError(f"no solution file of {tools} begins with {start}")


def _answer_to_model(solution: SolutionFile, instance: Instance) -> Certificate[str]:
    """Turn a solution of the user's own model into an answer.

    A file that may have been cut down to the sets, and lists nothing else, is taken as a choice of
    sets. It does not say that every other variable is 0.
    """
    from .model_solutions import answer_to, parsed_model_of, sets_of

    parsed, sets = parsed_model_of(instance), set(sets_of(instance))
    values, listed, stated, unknown = stated_point(solution, parsed)
    if instance.has_cover and (solution.is_bare or unknown) and sets.issuperset(listed):
        values = dict.fromkeys(sets, 0)
    elif unknown:
        raise InputError(f"it has only the integer variables, and no value of {quoted(unknown[0])}")
    for name in sets.intersection(listed):
        times = whole_if_near(Fraction(parse_value(name, listed[name])))
        may_repeat = times.denominator == 1 and 1 < times <= parsed.variables[name].upper
        values[name] = times if may_repeat else int(is_chosen(name, listed[name]))
    return answer_to(instance, values, stated)


def is_chosen(name: str, text: str) -> bool:
    """Whether a solver's value is 1. It must be within the tolerance of 0 or of 1."""
    value = parse_value(name, text)
    if (whole := whole_if_near(Fraction(value))) in (0, 1):
        return bool(whole)
    hint = "was only the LP relaxation solved?" if 0 < value < 1 else "a set is taken once or never"
    raise InputError(
        f"{name} is {quoted(text)}, which is not within {plain(TOLERANCE)} of 0 or 1; {hint}"
    )
