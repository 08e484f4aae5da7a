"""The search's cuts and tree as steps of a proof."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from partialcover_checks import Rational
from partialcover_checks.model import Model, Terms
from partialcover_checks.proof import Step, Sum

from .matrix import End, ScaledModel, Weights


def sum_of(matrix: ScaledModel, weights: Weights, negation: Rational) -> Sum:
    rows, steps = {}, {}
    for k, weight in weights.items():
        if isinstance(source := matrix.constraints[k].source, str):
            rows[source] = weight
        else:
            steps[source] = weight
    return Sum(rows, steps, negation)


def pruned(steps: Sequence[Step], start: int) -> list[Step]:
    """The last step and those that it rests on, as they are numbered from place `start` on."""
    used = {len(steps) - 1}
    for k in reversed(range(len(steps))):
        if k in used:
            used.update(place for leaf in _leaves(steps[k]) for place in leaf.steps)
    place = {old: new for new, old in enumerate(sorted(used), start)}

    def renumbered(leaf: Sum) -> Sum:
        return replace(leaf, steps={place[k]: weight for k, weight in leaf.steps.items()})

    return [
        step._replace(tree=[renumbered(n) if isinstance(n, Sum) else n for n in step.tree])
        for step in map(steps.__getitem__, place)
    ]


def crossed_bounds_proof(model: Model) -> list[Step]:
    """If some lower bound or side is above its upper one, a proof that no point is feasible."""
    ranges: list[tuple[Terms, Terms, End, End]]
    ranges = [({name: 1}, {}, some.lower, some.upper) for name, some in model.variables.items()]
    ranges += [(row.terms, {row.name: 1}, row.lower, row.upper) for row in model.rows.values()]
    for terms, rows, lower, upper in ranges:
        if lower is not None and upper is not None and lower > upper:
            negated = {name: -coefficient for name, coefficient in terms.items()}
            return [
                Step(terms, lower, [Sum(rows, {}, 1)]),
                Step(negated, -upper, [Sum(dict.fromkeys(rows, -1), {}, 1)]),
                Step({}, 1, [Sum({}, {0: 1, 1: 1})]),
            ]
    return []


def _leaves(step: Step) -> Iterable[Sum]:
    return (node for node in step.tree if isinstance(node, Sum))
