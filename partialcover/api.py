"""The functions that `import partialcover` offers."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from numbers import Integral
from os import PathLike, fspath
from typing import Any, Literal, get_args

from partialcover_checks import Certificate, InputError, Instance, Rational, Verdict, Verified
from partialcover_checks.instance import require_cover, with_multiplier
from partialcover_checks.verdict import Level

from .basics.control import Control
from .basics.messages import located
from .basics.numbers import Number, plain, quoted, to_amount, to_rational
from .basics.strict_json import as_object
from .formats.documents.certificate_json import certificate_json, parse_certificate
from .formats.documents.instance_json import from_document, instance_json, parse_instance
from .formats.labels import Labels, with_set_ids
from .formats.options import ReadSummary
from .formats.overrides import Ids, with_overrides
from .problems.goal import Goal
from .report.explanation import Columns, Explanation, explanation_of
from .solving import judge, solve_checked

Answer = Mapping[str, Any] | Ids | PathLike[str] | Certificate[str] | Verified


def solve(
    instance: Instance,
    *,
    target: Number | None = None,
    exact: bool = False,
    ratio: Number | None = None,
    time_limit: float | None = None,
    budget: Number | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
) -> Verified:
    """A checked cover with a proved lower bound, or a proof that the target cannot be reached.

    `exact` searches until the cover is proved optimal, and `ratio` until it costs at most that many
    times the bound. After `time_limit` seconds the best so far is returned: see its `status`.
    With a budget, the most profit is sought for at most that cost, and the bound is an upper one.

    >>> from partialcover import from_sets
    >>> result = solve(from_sets({"a": [1, 2], "b": [2, 3], "c": [3]}), target=2)
    >>> result.status, result.cost
    ('optimal', Fraction(1, 1))
    """
    instance = with_overrides(_an_instance(instance), target, budget, include, exclude)
    return solve_checked(instance, control_for(time_limit), goal_for(exact, ratio)).result


def solve_prize_collecting(instance: Instance, multiplier: Number) -> Verified:
    """Minimise cost + multiplier × uncovered profit, on a totally balanced instance.

    The instance's target plays no part. The result's own instance has the profit reached as target.
    """
    with located("multiplier"):
        penalty = to_amount(multiplier)
    problem = with_multiplier(_an_instance(instance), penalty)
    if isinstance(instance.origin, Labels):
        problem = replace(problem, origin=instance.origin)
    return solve_checked(problem, Control()).result


def check(
    instance: Instance,
    answer: Answer,
    *,
    target: Number | None = None,
    require: Level = "feasible",
    ratio: Number | None = None,
    time_limit: float | None = None,
    budget: Number | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
) -> Verdict:
    """Judge an answer: a collection of set ids, a certificate as a dict, or a `Path` to a file.

    For a model, it may also be a dict from the variables' names to their values.

    The verdict is `Verified`, `Rejected` or `Undecided`. Only the first is true in a condition.

    >>> from partialcover import from_sets
    >>> print(check(from_sets({"a": [1, 2], "b": [2, 3]}), ["a"]))
    cover: its profit is 2, short of the target 3
    """
    instance = with_overrides(_an_instance(instance), target, budget, include, exclude)
    claims = as_certificate(answer, instance)
    return judge(
        instance, claims, requirement_of(require), ratio_of(ratio), control_for(time_limit)
    )


def check_model(
    model: object,
    *,
    require: Level = "feasible",
    ratio: Number | None = None,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the values that a PuLP, Pyomo, gurobipy or highspy model holds, against its own rows.

    The model is not changed. The verdict is as from `check`, so a test can simply assert it.
    """
    from .formats.answers.model_solutions import answer_to
    from .formats.model_files import instance_in
    from .formats.objects.reading import snapshot_of
    from .report.points import with_better_point

    settings = requirement_of(require), ratio_of(ratio), control_for(time_limit)
    snapshot = snapshot_of(model)
    parsed = snapshot.parsed_model()
    values = snapshot.values(parsed)
    instance = instance_in(parsed, ReadSummary())
    return with_better_point(judge(instance, answer_to(instance, values, None), *settings), values)


def objective_value(result: Verified) -> Fraction | None:
    """The objective of the model that was read, at the result's cover or point.

    None if there is no solution or no model, or if another target or budget was given.
    """
    return result.objective


def explain(result: Verified) -> Explanation:
    """Say what each chosen set covers and what is left uncovered, in the caller's own labels.

    >>> from partialcover import from_sets
    >>> why = explain(solve(from_sets({7: ["x", "y"], 8: ["y", "z"], 9: ["x"]}, exclude=[9])))
    >>> why.chosen, why.sets["alone"]
    ([7, 8], [['x'], ['z']])
    """
    if not isinstance(result, Verified):
        raise InputError(f"expected a Verified from solve or check, got {quoted(result)}")
    require_cover(result.instance, "explain")
    return explanation_of(result)


def curve(
    instance: Instance,
    *,
    by: Literal["coverage", "cost"] = "coverage",
    points: int | None = None,
    exact: bool = False,
) -> Columns:
    """Cost against coverage, as a dict of columns. Each row is a checked result.

    The instance's own target or budget plays no part.

    >>> from partialcover import from_sets
    >>> table = curve(from_sets({"a": [1, 2], "b": [3]}), by="cost")
    >>> table["budget"], table["coverage"], table["cover"]
    ([1, 2], [2, 3], [['a'], ['a', 'b']])
    """
    from .report.budget_curve import BUDGETS, budget_curve
    from .report.curve import BREAKPOINTS, cost_curve
    from .report.curve_tables import budget_table, curve_table

    if by not in ("coverage", "cost"):
        raise InputError(f"by: expected 'coverage' or 'cost', got {quoted(by)}")
    if points is not None and not (isinstance(points, Integral) and points >= 2):
        raise InputError(f"points: expected 2 or more, got {quoted(points)}")
    with located("a curve is over all targets"):
        instance = with_overrides(_an_instance(instance), target=0)
    if by == "cost":
        return budget_table(budget_curve(instance, int(points or BUDGETS), exact, Control()))
    return curve_table(cost_curve(instance, int(points or BREAKPOINTS), exact, Control()))


def from_json(document: str | Mapping[str, Any]) -> Instance:
    """An instance of any of the problems, from JSON text or from the dict that it stands for."""
    return (
        parse_instance(document)
        if isinstance(document, str)
        else from_document(as_object(document))
    )


def to_json(value: Instance | Verified) -> str:
    """An instance, or a result's certificate, as the text that the command line reads."""
    if isinstance(value, Verified):
        return certificate_json(value.certificate)
    return instance_json(_an_instance(value))


def as_certificate(answer: Answer, instance: Instance) -> Certificate[str]:
    """Convert any answer that `check` takes into the claims that it makes."""
    if isinstance(answer, Verified):
        return answer.certificate
    if isinstance(answer, Certificate):
        return answer
    if isinstance(answer, PathLike):
        from .formats.answers import read_answer

        return read_answer(fspath(answer), instance)
    if instance.source is not None and isinstance(answer, Mapping):
        from .formats.answers.model_solutions import answer_by_name, are_values

        if are_values(answer):
            return answer_by_name(answer, instance)
    if isinstance(answer, str | bytes) or not isinstance(answer, Iterable):
        raise InputError(f"an answer is a list of ids, a dict or a Path, not {quoted(answer)}")
    return parse_certificate(
        dict(answer) if isinstance(answer, Mapping) else with_set_ids(instance, answer), instance
    )


def goal_for(exact: bool, ratio: Number | None) -> Goal | None:
    if exact and ratio is not None:
        raise InputError("give --exact or --ratio, not both")
    wanted = 1 if exact else ratio_of(ratio)
    return None if wanted is None else Goal(wanted)


def requirement_of(require: Level) -> Level:
    if require not in get_args(Level):
        raise InputError(f"require: expected one of {get_args(Level)}, got {quoted(require)}")
    return require


def ratio_of(ratio: Number | None) -> Rational | None:
    with located("--ratio"):
        value = None if ratio is None else to_rational(ratio)
        if value is not None and value < 1:
            raise InputError(f"{plain(value)} is less than 1")
    return value


def control_for(time_limit: float | None) -> Control:
    if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit >= 0):
        raise InputError(f"--time-limit: expected 0 seconds or more, got {time_limit!r}")
    return Control(time_limit)


def _an_instance(instance: object) -> Instance:
    if not isinstance(instance, Instance):
        raise InputError(
            f"expected an Instance from read, from_sets or from_matrix, got {quoted(instance)}; "
            "a model in Python goes to check_model(model) or read(model)"
        )
    return instance
