"""The scores that a climb raises.

An exact solver's answers are all optimal until one is wrong, so its scores measure how hard an
instance is.
"""

from collections.abc import Callable

from .appraisal import Appraisal

Score = Callable[[Appraisal], float]


def share_of_allowed_gap(seen: Appraisal) -> float:
    return seen.quality.share_of_allowed_gap if seen.quality else 0


def room_to_grow(seen: Appraisal) -> float:
    """The share of the allowed gap that is used, with a bonus for covers of many sets.

    Two sets against one can use all of a ratio, and lead nowhere. The score also rises with
    greedy's factor, which gives a slope where the solver is still optimal.
    """
    sets = len(seen.covers.given) + len(seen.covers.best)
    return (share_of_allowed_gap(seen) + 0.2 * (1 - 1 / seen.greedy_factor)) * sets / (sets + 3)


def near_ties(seen: Appraisal) -> float:
    """High where other covers come close to the best, and few of them equal it."""
    equal, closest, close = seen.ties
    return (close / (close + 4) + closest / (closest + 1) + 0.1) / (2.1 + equal) * _misleading(seen)


def distance_from_lp(seen: Appraisal) -> float:
    """High where the optimum is far from the LP, and has several sets."""
    return (0.1 + min(seen.lp_gap, 0.3)) / 0.4 * _length(seen)


def fragility(seen: Appraisal) -> float:
    """High where greedy is not optimal and few covers are, so that to prune one is a fault."""
    return _misleading(seen) * _length(seen) * (0.5 + 0.5 / (1 + seen.ties[0]))


def unlike_greedy(seen: Appraisal) -> float:
    """High where greedy's cover has few sets, and the optimum has many others."""
    taken = {seen.instance.sets[j] for j in seen.greedy}
    others = len({*seen.covers.best} - taken) if seen.greedy_factor > 1 else 0
    return (0.5 + others) / (1 + len(taken))


def _misleading(seen: Appraisal) -> float:
    return 1 if seen.greedy_factor > 1 else 0.4


def _length(seen: Appraisal) -> float:
    return 1 - 1 / (len(seen.covers.best) + 1.5)


SCORES_FOR_RATIOS: list[Score] = [share_of_allowed_gap, room_to_grow]
SCORES_FOR_EXACT: list[Score] = [near_ties, distance_from_lp, fragility, fragility, unlike_greedy]
