"""The arithmetic of INCREASE and DECREASE: Lemma 4.7, the corrected (4.9), and Lemma 4.8.

Both procedures are treated at once. `sign` is 1 in INCREASE and -1 in DECREASE, the offset is
sign·(P - p(D)), and a step is sign·Δ(T, D), so a call's precondition is 0 < offset < subtree step.
"""

from z3 import And, Bool, If, Implies, Or, Reals

from partialcover_proofs.findings import Finding

from .call_values import at_calls, at_loops, at_threshold
from .lemma import Formula, Lemma, ask

sign, offset, new_offset, to_go, overshoot = Reals("sign offset new_offset to_go overshoot")
subtree_step, children_step = Reals("subtree_step children_step")
earlier_steps, last_step = Reals("earlier_steps last_step")
multiplier, dl, c_max, set_cost, benefit = Reals("multiplier dl c_max set_cost benefit")
entry_cost, found_cost = Reals("entry_cost found_cost")
in_cover = Bool("in_cover")

splits, waste, share = Reals("splits waste share")
"""The splits so far, Σ(c_j - λb_j) over them, and DL / 3^splits."""

_gained = If(in_cover, 0, benefit)
_ADDING_J = And(Or(sign == 1, sign == -1), benefit >= 0, to_go == offset - sign * _gained)
_needed = to_go - earlier_steps
_SPLIT = {
    "D + j gains b_j, unless D has j": _ADDING_J,
    "no child passes P by itself (line 4)": last_step <= offset,
    "larger steps come first (line 8)": Or(earlier_steps == 0, earlier_steps >= last_step),
    "the nearer side goes on (line 10)": And(
        new_offset <= _needed, new_offset <= last_step - _needed
    ),
}


def lemmas() -> list[Lemma]:
    return [_threshold(), *_lemma_4_7(), _corrected_4_9(), *_overshoots(), *_lemma_4_8()]


def printed_4_9() -> Finding:
    """Z3's counterexample, which meets all that the corrected inequality assumes."""
    crossing = And(_needed > 0, _needed < last_step, earlier_steps > 0, offset == 10)
    nearer = Or(new_offset == _needed, new_offset == last_step - _needed)
    answer, model = ask(*_SPLIT.values(), crossing, nearer, 3 * new_offset > offset)
    failure = None if answer == "sat" else f"Z3 finds no counterexample ({answer})"
    figures = {symbol.name(): str(model[symbol]) for symbol in sorted(model or (), key=str)}
    statement = "(4.9) as printed does not follow: here is a split of two children that breaks it."
    return Finding("(4.9) as printed", "sampled", statement, "one counterexample", failure, figures)


def _threshold() -> Lemma:
    delta, side, near_cost, near_profit, target = Reals("delta side near_cost near_profit target")
    short_by = target - near_profit
    return Lemma(
        "the threshold",
        "At a λ that maximises g, the cover for λ - δ covers at most P, and that for λ + δ at "
        "least P. So MERGE's loop over the roots has P ahead of it.",
        {
            "δ is positive": delta > 0,
            "g is no greater at λ ± δ": near_cost + (multiplier + side * delta) * short_by <= dl,
            "g is the least of the covers' lines": near_cost + multiplier * short_by >= dl,
        },
        side * short_by <= 0,
        at_threshold,
    )


def _overshoots() -> list[Lemma]:
    at_line_3 = If(sign == 1, _gained - offset, offset - subtree_step + benefit - _gained)
    return [
        Lemma(
            "a split's overshoot",
            "The feasible side of a split passes P by at most the offset.",
            {
                "no child passes P by itself (line 4)": last_step <= offset,
                "the last flip crosses P": And(_needed > 0, _needed <= last_step),
                "this is the feasible side": If(
                    _needed == last_step,
                    overshoot == 0,
                    overshoot == If(sign == 1, last_step - _needed, _needed),
                ),
            },
            overshoot <= offset,
            at_calls("split"),
        ),
        Lemma(
            "line 3's overshoot",
            "The cover that line 3 returns passes P by at most b_j.",
            {
                "the precondition": And(offset > 0, offset < subtree_step),
                "b_j is not negative": benefit >= 0,
                "this is that cover": overshoot == at_line_3,
            },
            overshoot <= benefit,
            at_calls("finish"),
        ),
    ]


def _lemma_4_7() -> list[Lemma]:
    remaining, step = Reals("remaining step")
    return [
        Lemma(
            "Lemma 4.7 (before the loop)",
            "If line 2 does not return, P lies strictly between D + j and D + j with every child "
            "flipped.",
            {
                "the precondition": And(offset > 0, offset < subtree_step),
                "D + j gains b_j, unless D has j": _ADDING_J,
                "(4.6)": subtree_step == children_step + sign * If(in_cover, -benefit, benefit),
                "line 2 did not return": If(
                    sign == 1, offset > _gained, offset < subtree_step - (benefit - _gained)
                ),
            },
            And(to_go > 0, to_go < children_step),
            at_calls("split", "descend"),
        ),
        Lemma(
            "Lemma 4.7 (the loop)",
            "While P is not reached, the subtrees that are left add up to more than is needed, so "
            "there is one. When one passes P, the calls on both its sides have their precondition.",
            {"P is ahead, within the subtrees that are left": And(to_go > 0, to_go < remaining)},
            And(
                remaining > 0,
                Implies(step < to_go, And(to_go - step > 0, to_go - step < remaining - step)),
                Implies(step > to_go, And(to_go > 0, step - to_go > 0, step - to_go < step)),
            ),
            at_loops,
        ),
    ]


def _corrected_4_9() -> Lemma:
    return Lemma(
        "(4.9), corrected",
        "After a split, 3 × the new offset is at most the old offset plus b_j.",
        _SPLIT,
        3 * new_offset <= offset + benefit,
        at_calls("split-increase", "split-decrease"),
        case=And(_needed > 0, _needed < last_step),
    )


def _lemma_4_8() -> list[Lemma]:
    def invariant(offset: Formula, splits: Formula, waste: Formula, share: Formula) -> Formula:
        return And(waste <= splits * c_max, multiplier * offset + waste <= splits * c_max + share)

    holds = invariant(offset, splits, waste, share)
    more_waste = waste + set_cost - multiplier * benefit
    signs = And(multiplier >= 0, benefit >= 0)
    cost_formula = {
        "c(D) ≤ DL + λ(p(D) - P) + Σ(c_j - λb_j)": found_cost
        <= dl + multiplier * overshoot + more_waste,
        "no set costs more than c_max": set_cost <= c_max,
        "λ and b_j are not negative": signs,
    }
    return [
        Lemma(
            "Lemma 4.8 (base)",
            "Before any split, λ × offset ≤ DL.",
            {
                "nothing is split": And(splits == 0, waste == 0, share == dl),
                "c(D) ≤ DL + λ(p(D) - P)": entry_cost <= dl - multiplier * offset,
                "no cost is negative": entry_cost >= 0,
            },
            holds,
            lambda instance, trace: list(at_calls("")(instance, trace))[:1],
        ),
        Lemma(
            "Lemma 4.8 (step)",
            "After s splits, λ × offset + Σ(c_j - λb_j) ≤ s·c_max + DL / 3^s.",
            {
                "it held before": holds,
                "(4.9), corrected": 3 * new_offset <= offset + benefit,
                "no set costs more than c_max": set_cost <= c_max,
                "λ and b_j are not negative": signs,
            },
            invariant(new_offset, splits + 1, more_waste, share / 3),
            at_calls("split-increase", "split-decrease"),
        ),
        Lemma(
            "Lemma 4.8 (at the k-th split)",
            "The feasible cover at the k-th split costs at most (1 + 3^(1-k))·DL + k·c_max.",
            {
                "the invariant": holds,
                "it passes P by less than a child's step": overshoot <= offset,
                **cost_formula,
            },
            found_cost <= dl + share + (splits + 1) * c_max,
            at_calls("split"),
        ),
        Lemma(
            "Lemma 4.8 (an earlier end)",
            "If the search ends with s ≤ k sets added, that cover costs at most DL + s·c_max.",
            {
                "the invariant": holds,
                "it passes P by at most b_j": overshoot <= benefit,
                **cost_formula,
            },
            found_cost <= dl + (splits + 1) * c_max,
            at_calls("finish", "split-exact"),
        ),
    ]
