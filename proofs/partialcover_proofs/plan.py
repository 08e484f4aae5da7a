"""The studies that `partialcover prove` runs, with their sizes for a quick run and a deep one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

from . import lower_bounds
from .audit import BRANCHES
from .encoder_soundness import claims, models
from .enumeration import matrix_units, number_units, shapes, tree_units
from .findings import Strength
from .hypotheses import all_lemmas, break_printed_4_9, sample_units
from .tally import Unit


@dataclass(frozen=True)
class Study:
    """One entry of the report, and the units of work that test its statement.

    `must_reach` names the counts that must not be 0 after a whole run, so that a study cannot pass
    by never meeting the case that it is about.
    """

    name: str
    strength: Strength
    statement: str
    scope: str
    units: Sequence[Unit]
    must_reach: Sequence[str] = ()


def studies(deep: bool) -> list[Study]:
    """Every study, in the order of the report. A deep run has larger sizes."""
    size, runs, tree_q, box_q = (5, 3000, 6, 5) if deep else (4, 150, 5, 3)
    return [
        Study(
            "the lemmas' hypotheses",
            "sampled",
            "The very formulas that Z3 assumes are true on runs of the reference, but for the "
            "empty sums and the strict inequality, which are about no run. The two threshold "
            "searches agree.",
            f"{runs:,} seeded runs, and the tight family to q = 3",
            sample_units(runs),
            [f"lemma: {lemma.name}" for lemma in all_lemmas() if lemma.situations is not None],
        ),
        Study(
            "(4.9) as printed, on a real run",
            "sampled",
            "A split of the reference does not divide the offset by 3.",
            "one planted tree of 9 sets",
            [Unit(break_printed_4_9, ())],
            ["offset after"],
        ),
        _encoded_proofs(deep),
        _encoded_claims(deep),
        Study(
            "recognising totally balanced matrices",
            "exhaustive",
            "The ordering agrees with the definition, and the checker accepts its order or cycle.",
            f"all matrices to {size}×{size}, up to row and column order",
            matrix_units(size),
        ),
        *_small_instances(deep),
        _planted_trees(deep),
        _tight(
            "LP",
            "LP = (10·4^q - 1)/3, and the matrix is totally balanced.",
            lower_bounds.tight_lp,
            tree_q,
        ),
        _tight("IP by enumeration", "IP = LP + 2q.", lower_bounds.tight_by_enumeration, 2),
        _tight("IP by a tree program", "IP = LP + 2q.", lower_bounds.tight_by_tree_program, tree_q),
        Study(
            "Theorem 3.1",
            "exhaustive",
            "The optimum is 1. Lemma 3.2 holds for all λ. The adversary's sets cost at least 4α/3, "
            "and the black box of Könemann, Parekh and Segev pays just that.",
            f"q = 2 to {box_q}, and α = {', '.join(map(str, lower_bounds.ALPHAS))}",
            lower_bounds.black_box_units(range(2, box_q + 1)),
        ),
        Study(
            "the black box completes a cover",
            "sampled",
            "Where Kolen jumps from no sets to all, it still takes only those that are needed.",
            "ten equal sets, and each target",
            [Unit(lower_bounds.black_box_completes, ())],
        ),
    ]


def _encoded_proofs(deep: bool) -> Study:
    """The study that the checker's Z3 encoding accepts no false proof about a model."""
    alike = [("positive", "positive"), ("negative", "negative")]
    coefficients = list(product(models.COEFFICIENTS, models.COEFFICIENTS)) if deep else alike
    signs = "each positive, negative, 0, 1 or -1" if deep else "both positive or both negative"
    return Study(
        "the encoder is sound for proofs",
        "exhaustive",
        "If the Z3 encoding accepts a proof, no feasible point belies it. Coefficients of a given "
        "sign, bounds, sides and multipliers are symbols; splits, caps, the grid and an envelope "
        "are fixed.",
        f"two rows and two variables, one of any kind, whose coefficients are {signs}; a sum, a "
        "split, two steps, an envelope of eight leaves, roundings and cappings",
        models.model_units(coefficients),
        [f"satisfiable: {name}" for name in models.ACCEPTED],
    )


def _encoded_claims(deep: bool) -> Study:
    """The study that the checker's Z3 encoding accepts no false claim about an instance."""
    size = 3 if deep else 2
    return Study(
        "the encoder is sound for claims",
        "exhaustive",
        "If the Z3 encoding accepts a bound, a ratio, a status or (2.1), no choice of sets belies "
        "it. Costs, profits, the target, the budget, λ and multipliers are symbols, and the grid "
        "is fixed. Where there is a proof, costs, profits and λ are positive.",
        f"all matrices to {size}×{size} up to order; a target, fixed sets, a budget or λ; the "
        "paper's dual, or a proof with one split",
        claims.claim_units([shape for shape in shapes(size) if min(shape) > 0]),
        [f"satisfiable: {name}" for name in claims.ACCEPTED],
    )


def _small_instances(deep: bool) -> list[Study]:
    ranges = [(3, 3, 2), (4, 2, 1)] if deep else [(2, 3, 2), (3, 2, 1)]
    return [
        Study(
            f"small instances to {size}×{size}",
            "exhaustive",
            "The checker accepts the reference's answer, and LP ≤ brute-force optimum ≤ its cost. "
            "A matrix that is not totally balanced goes to the black box, which meets its bound.",
            f"all matrices, costs 0 to {cost}, profits 0 to {profit} and integer targets, "
            "up to row and column order",
            number_units(shapes(size), cost, profit),
        )
        for size, cost, profit in ranges
    ]


def _planted_trees(deep: bool) -> Study:
    nodes, profits = (12, [(5, 0), (4, 3)]) if deep else (7, [(5, 0), (4, 3)])
    choices = " or ".join(f"{leaf} on leaves and {other} elsewhere" for leaf, other in profits)
    return Study(
        "planted trees",
        "exhaustive",
        "The same, where MERGE has to split." + " Every branch of it is taken." * deep,
        f"all rooted trees to {nodes} nodes, private profits {choices}, all whole targets at λ = 1",
        tree_units(nodes, profits),
        BRANCHES if deep else (),
    )


def _tight(name: str, statement: str, function: Callable[..., None], last_q: int) -> Study:
    """A study of the tight family that calls `function` for each q up to `last_q`."""
    units = [Unit(function, (q,)) for q in range(1, last_q + 1)]
    return Study(f"the tight family: {name}", "exhaustive", statement, f"q = 1 to {last_q}", units)
