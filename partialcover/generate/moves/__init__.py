"""Random changes to an instance of whole numbers, of any problem. The hunt climbs by them.

A move is a function that edits a `Variant`. Those of `weights` and `parts` suit every problem, and
each shape has moves in its own terms.
"""

from collections.abc import Callable, Iterable
from functools import cache
from random import Random

from partialcover.generate.domain import Domain
from partialcover_checks import InputError, Instance

from . import graphs, listed, parts, plane, trees, weights
from .variant import CoverPair, Variant

__all__ = ["CoverPair", "Move", "Variant", "moved", "some_moves"]

Move = Callable[[Variant], None]


_GROWING: set[Move] = {
    parts.copy_a_part, parts.join, listed.add_a_layer, listed.add_a_small_set, listed.slice_a_set,
    listed.repeat_a_part, trees.add_a_leaf, trees.subdivide, plane.add_a_crossing,
    graphs.add_a_leaf, graphs.twin,
}  # fmt: skip


def some_moves(random: Random, domain: Domain, growing: bool = False) -> list[Move]:
    """One to three moves at random. With `growing`, each of them adds sets."""
    moves = _moves_for(domain)
    if growing:
        return random.choices([move for move in moves if move in _GROWING], k=random.randint(1, 2))
    return random.choices(moves, k=random.choice([1, 1, 1, 2, 2, 3]))


def moved(variant: Variant, moves: Iterable[Move]) -> Instance | None:
    """The instance after the moves, or None if they make none. The domain has yet to admit it."""
    try:
        for move in moves:
            move(variant)
        return None if len(variant.sets) > variant.domain.most_sets else variant.finished()
    except (InputError, IndexError):  # The second is from a choice among nothing.
        return None


@cache
def _moves_for(domain: Domain) -> list[Move]:
    """The domain's moves, each listed as many times as it is likely."""
    has_costs, has_profits = not domain.unit_costs, not domain.unit_profits
    odds: dict[Move, int] = {
        weights.change_amount: 3 * (not domain.full_cover),
        weights.change_cost: 5 * has_costs,
        weights.widen_the_gap: 4 * has_costs,
        weights.scale_costs: has_costs,
        weights.coarsen_costs: has_costs,
        weights.shift_costs: has_costs,
        weights.change_profit: (1 if domain.full_cover else 5) * has_profits,
        weights.scale_profits: has_profits * (not domain.full_cover),
        parts.reorder: 1,
        parts.drop: 3,
        parts.drop_unused_sets: 1,
        parts.copy_a_part: 1,
        parts.join: 1,
        parts.fix_a_set: 2 * domain.fixed_sets,
    }
    if domain.is_graph:
        odds |= {graphs.flip_an_edge: 8, graphs.add_a_leaf: 3, graphs.twin: 2, graphs.subdivide: 1}
    elif domain.problem == "rectangle-stabbing":
        odds |= {plane.displace: 6, plane.add: 3, plane.add_a_crossing: 3, plane.stretch: 2}
    elif domain.is_application:
        odds |= {
            trees.move_an_end: 10,
            trees.add_a_path: 6,
            trees.add_a_leaf: 3,
            trees.subdivide: 2,
            trees.reroot: 1,
        }
    else:
        odds |= {
            listed.flip_an_entry: 6,
            listed.swap_entries: 1,
            listed.twin: 3,
            listed.add_a_small_set: 3,
            listed.add_a_layer: 2,
            listed.slice_a_set: has_costs * has_profits,
            listed.repeat_a_part: 2,
            listed.subdivide: 1,
            listed.unite: 1,
            listed.tie_prices: 3 * has_costs,
        }
    return [move for move, count in odds.items() for _ in range(count)]
