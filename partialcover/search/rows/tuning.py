"""Every constant of the search on a model's own rows. None of them can make a verdict false."""

# Floats

HUGE = 10**100
"""No number that HiGHS is given is larger, so that none overflows."""

LINE_BITS, GOAL_BITS = 30, 20
"""A row or the goal is scaled so that its smallest number is near 1, if its largest fits these."""

WHOLE = 1e-6
"""A float that is this near to a whole number is taken for it."""

ROUNDING_ERROR = 1e-9
"""What is smaller than this share is put down to floating point."""

NO_DUAL = 1e-12
"""A smaller dual is 0."""

DUAL_BITS = 34
"""Duals are rounded to this many binary places."""

MONOTONE_BITS = 22
"""Fewer places do where it is known which way to round, and they are quicker to check."""

SHRINK_BITS = 26
"""Shrinking them by one part in two to this power outweighs that rounding."""

NEAR_THE_LP = 10
"""A bound within this many times `WHOLE` of the LP's value is not worth refining."""

SIMPLE_DENOMINATOR = 10**5
"""The largest that a float is guessed to have."""

SNAPPED_DENOMINATOR, SNAPPED_DOUBTS = 1000, 10
"""A printed value stands for a fraction this simple that is within this part of the tolerance."""

# Time

ROOT_SHARE, MIP_SHARE, CUT_SHARE = 0.5, 0.4, 0.3
"""Of the time that is left: for the first LP, for a MIP that has a point to beat, and for cuts."""

FIRST_MIP_NODES, MIP_GROWTH, SPLITS_A_MIP_NODE = 200, 4, 2
"""HiGHS is asked again, with more nodes, each time that our own tree has outgrown its last."""

BRIEF_SPLITS = 200
"""A search that has no goal, or that has already beaten the given answer, splits this often."""

# Cuts

ROW_CUTS = 100
"""The most in one round."""

CUT_ENTRIES_SHARE, FEW_CUT_ENTRIES = 0.5, 10_000
"""Dense cuts slow the LP. A round's have at most this share of the rows' entries, or this many."""

CUTS_A_ROW, MOST_DIVISORS, MOST_TIMES = 3, 50, 4
"""A knapsack row is divided by some of its coefficients, and multiplied by a small whole number."""

LEAST_DEPTH = 1e-3
"""A cut must move the LP's solution by this distance."""

LARGEST_IN_A_CUT = 10**6
"""Larger numbers would trouble the LP."""

STALLED_ROUNDS, LEAST_CUT_GAIN = 3, 0.01
"""Cutting ends when so many rounds together have closed less than this share of the gap."""

WORTH_KEEPING = 0.35
"""The share of the gap that the cuts must close, to stay in the LP while it is branched on."""

# Parts

LEAST_IN_A_PART = 4
"""Parts with fewer integer variables are solved together."""
