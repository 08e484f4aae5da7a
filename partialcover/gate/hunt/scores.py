"""What a climb goes up by. An exact solver gives no slope, so there it seeks hard cases."""

from collections.abc import Callable

from .appraisal import Appraisal

Score = Callable[[Appraisal], float]


def share_of_allowed_gap(seen: Appraisal) -> float:
    return seen.standing.share_of_allowed_gap if seen.standing else 0


def promise(seen: Appraisal) -> float:
    """Two sets against one can use all of many a ratio, and lead nowhere. This prefers more.

    It also rises with greedy's factor, which gives a slope where the program is still optimal.
    """
    sets = len(seen.covers.given) + len(seen.covers.best)
    return (share_of_allowed_gap(seen) + 0.2 * (1 - 1 / seen.greedy_factor)) * sets / (sets + 3)


def near_ties(seen: Appraisal) -> float:
    """High where other covers come close to the best, and few of them equal it."""
    equal, closest, close = seen.ties
    return (close / (close + 4) + closest / (closest + 1) + 0.1) / (2.1 + equal) * _misleading(seen)


def distance_from_lp(seen: Appraisal) -> float:
    """One large set is far from the LP and yet easy, so it takes several."""
    return (0.1 + min(seen.lp_gap, 0.3)) / 0.4 * _length(seen)


def fragility(seen: Appraisal) -> float:
    """A search that starts from greedy's cover and loses one optimum must have no other."""
    return _misleading(seen) * _length(seen) * (0.5 + 0.5 / (1 + seen.ties[0]))


def unlike_greedy(seen: Appraisal) -> float:
    """The optimum has many sets that greedy's cover has not, and that cover has few."""
    taken = {seen.instance.sets[j] for j in seen.greedy}
    others = len({*seen.covers.best} - taken) if seen.greedy_factor > 1 else 0
    return (0.5 + others) / (1 + len(taken))


def _misleading(seen: Appraisal) -> float:
    return 1 if seen.greedy_factor > 1 else 0.4


def _length(seen: Appraisal) -> float:
    return 1 - 1 / (len(seen.covers.best) + 1.5)


OF_RATIOS: list[Score] = [share_of_allowed_gap, promise]
OF_HARDNESS: list[Score] = [near_ties, distance_from_lp, fragility, fragility, unlike_greedy]
