"""Test the paper's two lower bounds, in Theorems 3.1 and 4.1, on their smallest instances."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations

import numpy as np
import z3

import partialcover_reference as reference
from partialcover_checks import Certificate, Dual, Listing
from partialcover_reference import Instance
from partialcover_reference.instance import Rational

from .audit import confirm
from .brute_force import cheapest_by_profit, optimum
from .claims import claims_of
from .families import tight as family
from .families.black_box import adversary, adversary_choices, black_box_instance
from .tally import FailureError, Tally, Unit, require

ALPHAS: tuple[Rational, ...] = (1, Fraction(3, 2), 2)


def tight_lp(tally: Tally, q: int) -> None:
    """Test the tight family's LP value at q.

    The checker confirms the order, and a dual and a primal solution of the same value.
    """
    instance = family.tight(q)
    form = reference.greedy_form(instance)
    if isinstance(form, reference.Cycle):
        raise FailureError(f"the family is not totally balanced at q = {q}")
    sets = range(len(instance.costs))
    leaf_levels = [v for v in sets if v.bit_length() % 2]
    y = {i: 3 - len(row) for i, row in enumerate(instance.rows)}
    claims = Certificate(
        cover=leaf_levels,
        order=Listing(*form.order),
        dual=Dual(1, y),
        lp_bound=family.lp_value(q),
        lp_covers=(sorted(set(sets) - set(leaf_levels)), leaf_levels),
    )
    confirm(instance, claims)
    trace = reference.solve(form.instance)
    confirm(form.instance, claims_of(form.instance, trace))
    require(
        trace.lp_value == family.lp_value(q), f"the reference's LP is {trace.lp_value} at q = {q}"
    )
    tally.counts[f"LP at q = {q}"] = family.lp_value(q)
    tally.counts[f"MERGE at q = {q}"] = int(form.instance.cost(trace.cover))


def tight_by_enumeration(tally: Tally, q: int) -> None:
    """Test the tight family's optimum at q, by listing covers.

    Each cover with an end of every pair is listed, as its counts of sets and private elements.
    """
    children, private, needed = _as_tree(family.tight(q))
    radix = len(private) + 1
    with_node, without = {}, {}
    for v in reversed(range(len(children))):
        with_node[v] = np.array([radix + (v in private)], np.int32)
        without[v] = np.array([0], np.int32)
        for c in children[v]:
            with_node[v] = np.add.outer(
                with_node[v], np.concatenate([with_node[c], without[c]])
            ).ravel()
            without[v] = np.add.outer(without[v], with_node[c]).ravel()
    covers = np.concatenate([with_node[0], without[0]])
    best = family.COST * int((covers[covers % radix >= needed] // radix).min())
    require(best == family.optimum(q), f"enumeration gives IP = {best} at q = {q}")
    tally.counts[f"covers listed at q = {q}"] = len(covers)
    tally.counts[f"IP at q = {q}"] = best


def tight_by_tree_program(tally: Tally, q: int) -> None:
    """Test the tight family's optimum at q, by dynamic programming on its tree.

    For each subtree and number of private elements covered in it, it finds the fewest sets.
    """
    children, private, needed = _as_tree(family.tight(q))

    def joined(left: dict[int, int], rights: Sequence[dict[int, int]]) -> dict[int, int]:
        fewest: dict[int, int] = {}
        for right in rights:
            for covered, sets in left.items():
                for more, others in right.items():
                    if sets + others < fewest.get(covered + more, len(children) + 1):
                        fewest[covered + more] = sets + others
        return fewest

    with_node, without = {}, {}
    for v in reversed(range(len(children))):
        with_node[v], without[v] = {int(v in private): 1}, {0: 0}
        for c in children[v]:
            with_node[v] = joined(with_node[v], [with_node[c], without[c]])
            without[v] = joined(without[v], [with_node[c]])
    whole = joined({0: 0}, [with_node[0], without[0]])
    best = family.COST * min(sets for covered, sets in whole.items() if covered >= needed)
    require(best == family.optimum(q), f"the tree program gives IP = {best} at q = {q}")
    tally.counts[f"IP at q = {q}"] = best


def _as_tree(instance: Instance) -> tuple[list[list[int]], set[int], int]:
    """Each node's children, the nodes with a private element, and how many of those are needed."""
    budget = instance.total_profit - instance.target
    children: list[list[int]] = [[] for _ in instance.costs]
    private: set[int] = set()
    require(set(instance.costs) == {family.COST}, "the costs differ")
    for row, profit in zip(instance.rows, instance.profits, strict=True):
        if len(row) == 2:
            require(profit > budget, "a pair could be left out")
            children[row[0]].append(row[1])
        else:
            require(profit == family.PRIVATE_PROFIT, "the private profits differ")
            private.update(row)
    return children, private, len(private) - budget // family.PRIVATE_PROFIT


def black_box_units(qs: Sequence[int]) -> list[Unit]:
    return [Unit(_theorem_3_1, (q, alpha)) for q in qs for alpha in ALPHAS]


def _theorem_3_1(tally: Tally, q: int, alpha: Rational) -> None:
    """Test that the black box pays 4α/3 on the adversary's instance, whose optimum is 1."""
    instance, where = black_box_instance(q, alpha), f"at q = {q}, α = {alpha}"
    cheapest, limit = cheapest_by_profit(instance), Fraction(4, 3) * alpha
    require(optimum(cheapest, instance.target) == 1, f"the optimum is not 1 {where}")
    offered = [cover for size in range(2 * q + 1) for cover in combinations(range(2 * q), size)]
    best = min(instance.cost(c) for c in offered if instance.profit(c) >= instance.target)
    require(best == limit, f"the best cover of A's and B's costs {best} {where}")

    # Lemma 3.2: at no λ does some cover make (2.1) false of all three of the adversary's choices.
    context = z3.Context()
    multiplier, solver = z3.Real("multiplier", context), z3.Solver(ctx=context)

    def line(cost: Rational, profit: Rational, factor: Rational) -> object:
        slope = factor * (instance.total_profit - profit)
        return z3.RealVal(str(cost), context) + z3.RealVal(str(slope), context) * multiplier

    def beaten(cover: frozenset[int]) -> object:
        own: z3.ArithRef = line(instance.cost(cover), instance.profit(cover), alpha)
        return z3.Or([own > line(alpha * cost, profit, alpha) for profit, cost in cheapest.items()])

    nothing, all_a, all_b = adversary_choices(q)
    solver.add(multiplier >= 0, beaten(nothing), beaten(all_b))
    require(solver.check() == z3.sat, f"Lemma 3.2 is not shown to need the A's {where}")
    solver.add(beaten(all_a))
    require(solver.check() == z3.unsat, f"Lemma 3.2 is not proved {where}")

    found = reference.black_box(instance, partial(adversary, alpha=alpha))
    confirm(instance, Certificate(cover=sorted(found), cost=limit))
    tally.counts["instances"] += 1
    tally.counts["covers listed"] += 2 ** (3 * q)


def black_box_completes(tally: Tally) -> None:
    """Test that the black box takes only the sets that it needs, of ten that all tie."""
    for target in range(1, 11):
        instance = Instance([[j] for j in range(10)], [1] * 10, [1] * 10, target)
        cover = reference.black_box(instance, lambda rest, at: reference.kolen(rest, at).cover)
        confirm(instance, Certificate(cover=sorted(cover), cost=target))
        tally.counts["instances"] += 1
