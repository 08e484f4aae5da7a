"""Finding the greedy standard form of a matrix, or a chordless cycle that shows it has none."""

from itertools import islice

from partialcover_reference import Cycle, GreedyForm, Instance, greedy_form

from . import tuning


def form_of(instance: Instance) -> GreedyForm | Cycle:
    """As `greedy_form`, but ever larger submatrices of a large matrix are tried for a cycle first.

    That is much quicker, and a cycle with no chord among some of the rows has none in the matrix.
    """
    ones = tuning.CORNER_ONES
    while ones * max(tuning.CORNER_SHARE, 1) <= instance.ones:
        elements = _corner(instance, ones)
        sets = sorted({j for i in elements for j in instance.rows[i]})
        if isinstance(form := greedy_form(instance.select(elements, sets, 0)), Cycle):
            return Cycle([elements[i] for i in form.elements], [sets[j] for j in form.sets])
        ones *= tuning.CORNER_GROWTH
    return greedy_form(instance)


def _corner(instance: Instance, size: int) -> list[int]:
    """Elements near the one that is in most sets, until their rows have `size` ones.

    Only a few come from each set, or one large set would supply them all.
    """
    lengths = list(map(len, instance.rows))
    start = lengths.index(max(lengths))
    elements, seen, ones = [start], {start}, 0
    others = (i for i in range(len(lengths)) if i not in seen)
    for count, i in enumerate(elements, 1):
        if (ones := ones + len(instance.rows[i])) >= size:
            return elements[:count]
        for j in instance.rows[i]:
            new = [
                *islice((k for k in instance.columns[j] if k not in seen), tuning.CORNER_BREADTH)
            ]
            elements += new
            seen.update(new)
        if count == len(elements):  # This component is used up.
            elements += islice(others, 1)
            seen.add(elements[-1])
    return elements
