"""The numbers of the tight family's lemmas, read off the instance and MERGE's cover of it."""

from collections.abc import Iterator

import partialcover_reference as reference
from partialcover_proofs.families.tight import tight

from .lemma import Values
from .matrix import matrix_values


def tight_situations(q: int) -> Iterator[tuple[str, Values]]:
    """The values at which to test each lemma for this q, with the lemma's name.

    The sets are put in the order that the lemmas describe.
    """
    built = tight(q)
    last = len(built.costs) - 1
    elements = sorted(
        range(len(built.rows)), key=lambda i: (-built.rows[i][-1], len(built.rows[i]))
    )
    instance = built.select(elements, range(last, -1, -1), built.target)
    rows, cover = instance.rows, reference.solve(instance).cover
    ends = {"low": lambda i: rows[i][0], "high": lambda i: rows[i][-1]}
    parents = {"parent": lambda j: last - (last - j) // 2}
    yield "the tight family is totally balanced", {**matrix_values(instance), **ends, **parents}

    missed = [len(row) for row in rows if cover.isdisjoint(row)]
    counts = {
        "w": (4**q - 1) // 3,
        "missed_pairs": missed.count(2),
        "missed_private": missed.count(1),
    }
    yield "the tight family misses no pair", counts

    # Level 0 is the extra node, and the tree's top is at level 1.
    level_of = [(last - j).bit_length() for j in range(last + 1)]
    chosen = [sum(level_of[j] == level for j in cover) for level in range(2 * q + 4)]
    for r in range(q + 1):
        level = 2 * r + 1
        values = {
            "w": (level_of.count(level) - 1) // 3,
            "levels": 2 * r,
            "extra": chosen[0],
            "above": sum(chosen[:level]),
            "chosen": chosen[level],
            "odd_chosen": chosen[level + 1],
            "lower_chosen": chosen[level + 2],
            "even": sum(depth % 2 == 1 for depth in level_of if depth <= level),
            "odd": sum(depth % 2 == 0 for depth in level_of if depth <= level),
        }
        if r == 0:
            yield from (("base -2 (base)", values), ("the tight family's LP (base)", values))
        yield "base -2 (step)" if r < q else "base -2 (end)", values
        yield "the tight family's LP (step)", values
