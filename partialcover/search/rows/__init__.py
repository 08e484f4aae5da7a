"""Branch and cut for a model that holds no plain cover. None of this is trusted.

HiGHS's MIP proposes a point, which `points` makes exact. `searching` proves a bound with the
covering search's own tree, from the LP's duals at each leaf. `implied` finds variables that may be
taken as integers, `cutting` rounds sums of rows, and `parts` finds independent parts.

The *goal* is the objective as it is minimised, without its constant. A *constraint* is a row of the
model or a cut.
"""
