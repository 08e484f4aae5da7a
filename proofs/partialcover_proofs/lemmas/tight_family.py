"""The tight family for every q: it is totally balanced, LP ≤ L and IP ≥ L + 2q, with L = 10w + 3.

An even level of the tree has 4^r = 3w + 1 nodes, of which `chosen` are in the cover. Counting
chosen nodes level by level is addition in base -2, with carry t = 2w + 1 - chosen. With φ(t) = t
for t ≥ 0 and -2t otherwise, each level has at least 1 + φ(t') - φ(t) pairs with both ends chosen.
"""

from z3 import And, ForAll, Function, If, Implies, Ints, Or, Reals

from .lemma import Formula, Lemma
from .matrix import GREEDY, PLACES_DIFFER, Element, Set, column, has, i, i2, j, row

FIRST_K = 51
FIRST_QS = {51: 39, 52: 40, 53: 41, 54: 41}
"""For each of four k in a row, a q at which the strict inequality holds."""

w, levels, extra, above, chosen, odd_chosen, lower_chosen = Ints(
    "w levels extra above chosen odd_chosen lower_chosen"
)


def _phi(carry: Formula) -> Formula:
    return If(carry >= 0, carry, -2 * carry)


def _invariant(w: Formula, levels: Formula, above: Formula, chosen: Formula) -> Formula:
    """`above` counts the chosen sets above this level, the extra node among them."""
    doubly_covered_pairs = chosen + 3 * above - 2 * extra - (2 * (3 * w + 1) - 1)
    return doubly_covered_pairs >= levels + extra - _phi(2 * w + 1 - chosen)


def lemmas() -> list[Lemma]:
    return [_is_balanced(), *_integer_bound(), *_lp_bound(), *_strict_inequality()]


def _is_balanced() -> Lemma:
    low, high = Function("low", Element, Set), Function("high", Element, Set)
    parent = Function("parent", Set, Set)
    same_low_private_first = Implies(And(low(i) == low(i2), high(i) != low(i)), high(i2) != low(i2))
    return Lemma(
        "the tight family is totally balanced",
        "Elements that are a node, or a node and its parent, can be put in greedy standard form.",
        {
            "an element has its two ends": ForAll(
                [i, j], has(i, j) == Or(j == low(i), j == high(i))
            ),
            "they are a node, or a node and its parent": ForAll(
                [i], Or(high(i) == low(i), high(i) == parent(low(i)))
            ),
            "children come first": ForAll([j], column(j) <= column(parent(j))),
            "rows go by lower end, private ones first": ForAll(
                [i, i2],
                Implies(
                    row(i) < row(i2), And(column(low(i)) <= column(low(i2)), same_low_private_first)
                ),
            ),
        },
        GREEDY,
        case=PLACES_DIFFER,
    )


def _integer_bound() -> list[Lemma]:
    nodes = 3 * w + 1
    missed_pairs, missed_private = Ints("missed_pairs missed_private")
    return [
        Lemma(
            "the tight family misses no pair",
            "A feasible cover has an end of every pair, and misses at most w + 1 private elements.",
            {"it reaches the target": 4 * nodes * missed_pairs + 2 * missed_private <= 2 * (w + 1)},
            And(missed_pairs == 0, missed_private <= w + 1),
            case=And(w >= 0, missed_pairs >= 0, missed_private >= 0),
        ),
        Lemma(
            "base -2 (base)",
            "The count holds at the top of the tree.",
            {"this is the top": And(w == 0, levels == 0, above == extra)},
            _invariant(w, levels, above, chosen),
        ),
        Lemma(
            "base -2 (step)",
            "If it holds at an even level, it holds two levels down.",
            {
                "it held above": _invariant(w, levels, above, chosen),
                "the next level's pairs are covered": odd_chosen + 2 * chosen >= 2 * nodes,
                "and those of the level below that": lower_chosen + 2 * odd_chosen >= 4 * nodes,
            },
            _invariant(4 * w + 1, levels + 2, above + chosen + odd_chosen, lower_chosen),
        ),
        Lemma(
            "base -2 (end)",
            "At the leaves, 2q levels down, it gives IP ≥ L + 2q.",
            {
                "it holds at the leaves": _invariant(w, levels, above, chosen),
                "enough private elements are covered": chosen + extra >= nodes + 1 - (w + 1),
                "the extra node is chosen or not": Or(extra == 0, extra == 1),
            },
            3 * (above + chosen) >= 10 * w + 3 + levels,
        ),
    ]


def _lp_bound() -> list[Lemma]:
    even, odd = Ints("even odd")

    def counted(w: Formula, even: Formula, odd: Formula) -> Formula:
        return And(even == 4 * w + 1, odd == 2 * w + 1)

    nodes = 3 * w + 1
    return [
        Lemma(
            "the tight family's LP (base)",
            "The even levels have 4w + 1 nodes, and the odd ones with the extra node have 2w + 1.",
            {"there are the top and the extra node": And(w == 0, even == 1, odd == 1)},
            counted(w, even, odd),
        ),
        Lemma(
            "the tight family's LP (step)",
            "That holds two levels down. So x = 2/3 on even levels and 1/3 elsewhere costs L, and "
            "leaves out just the 2(w + 1) that the target allows.",
            {"it held above": counted(w, even, odd)},
            And(
                counted(4 * w + 1, even + 4 * nodes, odd + 2 * nodes),
                2 * even + odd == 10 * w + 3,
                2 * nodes + 2 * 2 == 3 * 2 * (w + 1),
            ),
        ),
    ]


def _strict_inequality() -> list[Lemma]:
    lp, power, k, q = Reals("lp power k q")

    def strict(lp: Formula, power: Formula, k: Formula, q: Formula) -> Formula:
        """2q > L / 3^(k-1) + (k/2)·c_max, where c_max is 3."""
        return And(lp >= 13, power > 0, (4 * q - 3 * k) * power > 2 * lp)

    starts = [
        And(k == first, q == its_q, power == 3 ** (first - 1), 3 * lp == 10 * 4**its_q - 1)
        for first, its_q in FIRST_QS.items()
    ]
    return [
        Lemma(
            "Theorem 4.1's strict inequality (base)",
            f"IP > (1 + 3^(1-k))·LP + (k/2)·c_max in this family at four k from {FIRST_K} on.",
            {"k and q are one of the four pairs": Or(starts)},
            strict(lp, power, k, q),
        ),
        Lemma(
            "Theorem 4.1's strict inequality (step)",
            f"If it holds at k and q, it holds at k + 4 and q + 3, and so for all k ≥ {FIRST_K}.",
            {"it held at k": strict(lp, power, k, q)},
            strict(64 * lp + 21, 81 * power, k + 4, q + 3),
        ),
    ]
