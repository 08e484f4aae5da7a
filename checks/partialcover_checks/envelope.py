"""Shortening the solver's sums for a large tree, by treating many leaves at once.

An *envelope* gives each multiplier a range that holds for a group of leaves. A variable is *idle*
if its term is at most 0 with the worst multipliers in those ranges, and so it can be left out at
every leaf. This only saves time: `encoding` has the solver confirm all of it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from heapq import nlargest
from typing import NamedTuple

from .exact import Rational
from .model import Terms, Variable
from .proof import Split, Sum

Source = tuple[str, int] | int
"""A row's name with the sign of its multiplier, or a step's place."""

Multipliers = Mapping[Source, Rational]

NEGATION: Source = ("", 2)

_MANY_LEAVES = 8
"""From this many like leaves on, they get an envelope."""

_IDLE_SHARE = 0.1
"""With fewer of the variables idle, confirming an envelope takes longer than it saves."""

_PARTS = 1000
"""An envelope's numbers are multiples of one over this, which keeps its sums short."""

_LONG_ROWS = 2
"""What keeps most terms below 0 is the objective, and the row of a target or a budget."""


class Envelope(NamedTuple):
    """The multipliers of these leaves lie between `least`, or 0, and `most`.

    No leaf splits on a variable that is `idle`.
    """

    leaves: Sequence[int]
    most: Mapping[Source, Rational]
    least: Mapping[Source, Rational]
    idle: dict[str, None]


def multipliers_of(leaf: Sum) -> dict[Source, Rational]:
    """A leaf's multipliers by their source. A row's sign is moved into the source."""
    multipliers: dict[Source, Rational] = {NEGATION: leaf.negation}
    for name, multiplier in leaf.rows.items():
        if (top := multiplier.numerator) < 0:
            multipliers[name, -1] = -multiplier
        else:
            multipliers[name, int(top > 0)] = multiplier
    multipliers.update(leaf.steps.items())
    return multipliers


def envelopes(
    leaves: Sequence[tuple[Multipliers, Sequence[Split]]],
    variables: Mapping[str, Variable],
    numbers: Callable[[Source], tuple[Terms, int]],
    length: Callable[[Source], int],
) -> Iterator[Envelope]:
    """An envelope for each large group of leaves that cite the same long rows.

    `length` counts a row's lowering terms.
    """
    if len(leaves) < _MANY_LEAVES:
        return
    cited = [multipliers for multipliers, _ in leaves]
    longest = nlargest(_LONG_ROWS, dict.fromkeys(s for some in cited for s in some), key=length)
    alike = defaultdict(list)
    for k, multipliers in enumerate(cited):
        alike[tuple(source for source in longest if multipliers.get(source))].append(k)
    for long_rows, group in alike.items():
        if len(group) < _MANY_LEAVES:
            continue
        most: dict[Source, int] = {}
        for k in group:
            for source, m in cited[k].items():
                most[source] = max(most.get(source, 0), -(-m.numerator * _PARTS // m.denominator))
        least = {source: min(cited[k][source] for k in group) * _PARTS // 1 for source in long_rows}
        worst = defaultdict[str, Rational](int)
        for source, parts in most.items():
            terms, sign = numbers(source)
            for name, a in terms.items():
                worst[name] += sign * a * (parts if sign * a > 0 else least.get(source, 0))
        split = {split.variable for k in group for split in leaves[k][1]}
        fitting = (name for name in worst if worst[name] <= 0 and variables[name].lower == 0)
        idle = dict.fromkeys(name for name in fitting if name not in split)
        if len(idle) >= _IDLE_SHARE * len(worst):
            yield Envelope(group, _in_parts(most), _in_parts(least), idle)


def _in_parts(parts: Mapping[Source, int]) -> Multipliers:
    return {source: Fraction(count, _PARTS) for source, count in parts.items()}
