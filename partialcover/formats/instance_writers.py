"""Writing instances as JSON, and in the plain format that needs no parser."""

from partialcover.problems.prize_collecting import PrizeCollecting
from partialcover_checks import Instance, Rational
from partialcover_checks.exact import show
from partialcover_checks.problems import Multicut, Path, PathHitting, RectangleStabbing

from .strict_json import Object, dumps


def instance_json(instance: Instance) -> str:
    return dumps(instance_document(instance))


def instance_document(instance: Instance) -> Object:
    """Integers are JSON numbers, and other numbers are strings such as "2/3"."""
    problem, target = instance.origin, _number(instance.target)
    if isinstance(problem, Multicut):
        return {
            "problem": "multicut",
            "target": target,
            "edges": [_path(edge, "cost") for edge in problem.edges],
            "pairs": [_path(pair, "profit") for pair in problem.pairs],
        }
    if isinstance(problem, PathHitting):
        return {
            "problem": "path-hitting",
            "target": target,
            "edges": [{"from": start, "to": end} for start, end in problem.edges],
            "paths": [_path(path, "cost") for path in problem.paths],
            "demands": [_path(demand, "profit") for demand in problem.demands],
        }
    if isinstance(problem, RectangleStabbing):
        return {
            "problem": "rectangle-stabbing",
            "target": target,
            "lines": [
                {"id": name, "xy"[axis]: _number(at), "cost": _number(cost)}
                for name, axis, at, cost in problem.lines
            ],
            "rectangles": [
                {"id": name, "x": [*map(_number, x)], "y": [*map(_number, y)], "profit": _number(p)}
                for name, (x, y), p in problem.rectangles
            ],
        }
    head: Object = {"target": target}
    if isinstance(problem, PrizeCollecting):
        head = {"problem": "prize-collecting", "lambda": _number(problem.multiplier)}
    elements = instance.elements
    return head | {
        "elements": [
            {"id": name, "profit": _number(profit)}
            for name, profit in zip(elements, instance.profits, strict=True)
        ],
        "sets": [
            {"id": name, "cost": _number(cost), "covers": [elements[i] for i in members]}
            for name, cost, members in zip(
                instance.sets, instance.costs, instance.covers, strict=True
            )
        ],
    }


def instance_plain(instance: Instance) -> str:
    """Ids become positions, 1 first. For prize-collecting, λ stands in the target's place."""
    problem = instance.origin
    third = problem.multiplier if isinstance(problem, PrizeCollecting) else instance.target
    lines = [f"{len(instance.elements)} {len(instance.sets)} {show(third)}"]
    lines.append(" ".join(map(show, instance.profits)))
    for cost, members in zip(instance.costs, instance.covers, strict=True):
        lines.append(" ".join([show(cost), str(len(members)), *(str(i + 1) for i in members)]))
    return "\n".join(lines) + "\n"


def _number(value: Rational) -> int | str:
    return value.numerator if value.denominator == 1 else show(value)


def _path(path: Path, weight: str) -> Object:
    return {"id": path.id, "from": path.start, "to": path.end, weight: _number(path.weight)}
