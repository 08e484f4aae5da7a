"""The numbers that steer the search. They change its time and its choices, never what is true.

Work is counted in entries of the matrix that are looked at, so that it is the same on every run.
"""

from fractions import Fraction

# Which steps run

FEW_SETS = 16
"""With so few, branching alone is quick, and with no cuts the proof can be written as format 1."""

SIMPLEX_ROWS = 5000
"""With more elements, a cold start of the simplex method is too slow."""

SIMPLEX_WORK = 200_000_000
"""So it is with more elements times ones, unless HiGHS is given only some of the sets."""

LP_TIME_SHARE = 1 / 3
"""Of the time limit, so that a slow LP leaves time for a cover."""

CORNER_ONES, CORNER_SHARE = 500, 25
"""A corner of this size is tried for a cycle, if the matrix is this many times larger."""

CORNER_GROWTH = 8
"""In a large sparse matrix a small corner is a forest, so larger ones are tried."""

CORNER_BREADTH = 4
"""The elements that the corner takes from a set at a time."""

# The time limit. A pass is the time that it took to transpose the matrix.

GRACE_SECONDS = 1.0
"""The first steps may take this long together, however short the time limit."""

SEARCH_TIME_SHARE = 0.5
"""Of the time limit. The search has this much, however long reading took."""

ORDER_TIME_SHARE = 0.5
"""Of the time that is left. A matrix that is not ordered by then is taken as a general one."""

SMALL_ENTRIES = 50_000
"""With no more ones, elements and sets together, the first steps are never cut short."""

ENDING_PASSES = 3
"""Kept back for a last cover, and for restating the proof."""

GREEDY_PASSES = 4
"""With less time, the first cover takes the sets in a fixed order, and none is dropped again."""

TWINS_PASSES = 30
"""Twins are merged and rows separated only if that leaves the time for a cover."""

STEP_PASSES, LP_PASSES, REPAIR_PASSES = 20, 100, 8
"""What cannot be cut short: of any step, of one that starts HiGHS, and of making a dual exact."""

LEAF_PASSES = 40
"""Checking a leaf is taken to need so many, until it has been timed."""

# The LP

WIDE = 3
"""With this many sets to an element, HiGHS is given a set only once the duals ask for it."""

BRIEF_COLD_ENTRIES, BRIEF_WARM_ENTRIES = 5000, 200_000
"""A smaller LP is solved before anyone could interrupt it, so it need not listen for that."""

FINE_BUDGET = 1000
"""Once the profit to spare has shrunk this many times, floats need its row scaled again."""

FLOAT_STEPS = 10**9
"""With more steps of the grid in a set's cost, a float's digits cannot give an exact dual."""

VISIBLE_STEPS = 10**4
"""On such a grid, a case that stays open is bounded to one of so many steps in a set's cost."""

NUDGE = 1e-6
"""Floats cannot tell a cover's profit from a target that is less than this share of the profit to
spare above it. The LP is then given a target that is this much higher."""

NOISY_GRID = Fraction(1, 100)
"""Where the floats' error passes this share of a step, a case that may just close is tried."""

DUAL_PARTS = 10**2, 10**3, 10**4, 10**6, 10**10
"""Of a step of the grid. A dual is written in the first that loses little enough of its bound."""

COMMON_DENOMINATOR = 10**9
"""If the LP's duals seem to have one below this, it is used, and the LP's value is exact."""

# The estimate of the LP

FEWEST_ESTIMATE_STEPS, MOST_ESTIMATE_STEPS = 150, 3000
"""The first are taken however short the time limit, as fewer may give no bound at all."""

ESTIMATE_GAP, NEAR_LP = 1e-3, 1e-2
"""It stops this near its own guess of the LP's value. Beyond the second, the LP is solved too."""

CHEAP_ESTIMATE_WORK, FINE_ESTIMATE_GAP = 50_000_000, 1e-5
"""For about half a second it aims nearer, which may gain a step of the grid."""

RESTART_STEPS = 20
"""Or a quarter of all the steps so far, if that is more."""

PRICE_STEPS = 3
"""The price of the side row moves little from one step to the next."""

ESTIMATE_PARTS = 10**4
"""Of an average y. Finer numbers would lengthen the certificate, and prove no more."""

NARROW_GAP, NARROWING_SPLITS = Fraction(102, 100), 4
"""A wider gap gets a few splits. Each leaf has a y for most elements, and so is slow to check."""

PRICING_ROUNDS = 4
"""A case's LP is solved again so many times, with the sets that its dual overloaded."""

# Covers

NEAR_ENOUGH = Fraction(1001, 1000)
"""A cost within this ratio of the bound is not worth a search by exchanges."""

NEAR_ENOUGH_IF_LARGE = Fraction(1015, 1000)
"""The same for a local search, where there are more than `SIMPLEX_ROWS` elements."""

EXCHANGE_WORK, BUDGET_EXCHANGE_WORK = 2_000_000, 1_000_000
"""About a third of a second. Within a budget, each exchange takes more."""

DIVE_ROUNDS = 60
"""A dive takes enough sets at a time to end within this many LPs."""

ROUND_EVERY = 16
"""Rounding a case's LP costs more than solving it, so after the first few only some are."""

SEARCH_PASSES, SEARCH_WORK, LARGE_SEARCH_PASSES = 300, 12_000_000, 30
"""A local search passes this often over a small matrix. Past that work, it adds fewer passes."""

FIRST_SEARCH_WORK = 500_000
"""On the way to an optimum, cuts often settle the matter sooner than a long local search."""

PACE = 5
"""The LP's turn is this many times as long as a local search that found nothing."""

PROMISING_SHARE = 5
"""A local search may use at least this many times the sets of the cover that it starts from."""

CORE_SHARE, CORE_SETS = 2, 100
"""A large instance is first searched among this many times its cover's sets, if they are so few."""

CORE_ROWS, CORE_SHRINKAGE = 5000, 4
"""Those sets must tell no more elements apart than this, nor more than one in so many."""

STAGE = 32
"""The moves of a local search between two looks at the clock."""

HOT, COLD = 0.1, 0.015
"""Annealing's temperatures, as shares of the profit that an average chosen set brings."""

ENOUGH_TURNS = 100
"""With fewer turns for each set, annealing starts cooler, or the cover would melt."""

WINDOW = 100
"""In a cover of over twice as many sets, row weighting picks the set to drop from a window."""

FLOAT_BITS = 40
"""Longer numbers are scaled down for a local search, so that their sums fit a float."""

MIP_NODES = 500
"""HiGHS's own branch and cut is asked only for a cover, which it finds early."""

MIP_GAP, SPLITS_BEFORE_MIP = Fraction(1002, 1000), 4
"""Within this ratio of the bound, HiGHS is asked for a better cover if so many splits fail."""

ROUNDS_BEFORE_MIP = 2
"""A budget whose cover has been beaten this often is likely to be beaten many times more."""

# Cuts

CUTS_A_ROUND, ELEMENTS_A_CUT = 40, 12
"""A round adds this many cuts, or one for each so many elements if that is more."""

MOST_ROUNDS = 60
"""Of those that go over the same elements again."""

IDLE_ROUNDS = 2
"""A cut that has been slack this long leaves the LP."""

PATIENCE, TAIL = 5, 0.1
"""Cutting stops once this many rounds together have gained less than this share of the gap."""

DENSE_CUT = 400
"""A cut on more sets than this, and on over a quarter of them all, slows every case."""

FEW_CUT_ENTRIES = 10_000
"""With more coefficients than this, the cuts must earn their place in the LP."""

LARGEST_RIGHT = 10**4
"""A cut with a larger right side is beyond the LP's tolerances."""

MOST_CUT_ENTRIES = 2_000_000
"""In all the cuts ever made. It keeps every proof within what the checker will read."""

MOST_COPIES, MOST_DENOMINATOR_BITS = 200, 2000
"""A cut on twins is written in copies. In a lemma, their weights have unlike denominators."""

EXACT_SHARES = 10**6
"""Twins' shares of a cut are not rounded if their common denominator is no more than this."""

LEMMA_SHARES = 10**9
"""The most among which a lemma divides a group of twins. It is half of a lemma's digits."""

NEGLIGIBLE, HEAVIEST = 1e-6, 0.96
"""A lighter row counts as tight. A heavier sum of rows gives a cut that is hardly broken."""

ELIMINATIONS, NOISE = 3, 0.3
"""Each elimination after the first disturbs the weights by this share, and so finds other sums."""

BLOCK_ROWS = 2000
"""Elimination is quadratic, so it takes this many neighbouring rows at a time."""

PRESOLVED_SHARE = 0.5
"""The presolve for graphs is used if at most this share of the rows are not edges, and it leaves at
most this share of them."""

CLIQUE_SHARE = 0.25
"""With more of the rows in triangles, a large matrix gets cliques before a local search."""

CLIQUE_WORK = 6
"""For each edge. If listing every maximal clique takes more, they are found as the LP asks."""

CLIQUE_DEPTH = 0.01
"""A clique that is broken by less is not worth a row."""

LARGEST_CLIQUE = 100
"""A clique that the LP asks for is grown to no more sets than this."""

LONGEST_CHAIN = 16
"""A clique of more sets is proved by a lemma. A chain of cuts has about n³/6 coefficients for n
sets and a lemma has n²/2, but each of a lemma's takes longer to check."""

CLIQUE_TIES = 8
"""Of the sets that would add as much to a clique, so many are compared by their neighbours."""

# Parts

WIDE_GAP = 2
"""In sets of average cost. A narrower gap gets cuts and a little branching before parts."""

SMALL_PART = 6
"""Cuts are tried first unless two parts have more sets than this."""

LARGEST_PART = 0.8
"""Of all the parts' sets. Below 100%, one that has more is proved faster along with the rest."""

MOST_HUBS, MOST_LINKS = 2, 64
"""The sets that are decided first. Each large one doubles the cases, and any other adds a leaf."""

MOST_PRICES = 8
"""Each λ that is tried has every part proved again."""

NEARBY_STEPS = 4
"""Sets are added to a part's cover, and dropped from it, to guess its best at other profits."""

KNAPSACK_STATES = 40
"""The partial choices that are kept while a cover is put together from the parts'."""

BRIEF_SPLITS = 200
"""A little branching, which is tried before what costs more."""

BRIEF_SETS = 50
"""A part of so few sets gets a little branching before a local search and cuts."""

PARTS_TIME_SHARE = 0.7
"""Of the time that is left, so that the lemmas can be checked in the rest."""

WEIGHT_PARTS = 10**50
"""Of a step of the grid. A lemma has 18 digits, so this loses less than a mixture's 27 can tell."""

# Branching

FIXING_STEPS, FIXING_GAP = 10, 1
"""Reduced-cost fixing is for a gap of up to so many steps of the grid, each of which needs a tree,
and of less than so many sets of average cost."""

SPLITS_BEFORE_FIXING = 12
"""These may close the gap with a proof in an older format."""

RELIABLE = 4
"""After this many probes of a set, its effect on the LP is predicted."""

MOST_PROBED, PROBE_MISSES = 10, 4
"""Probing ends after this many sets, or this many in a row that are no better."""

PROBE_STEPS = 25
"""Of the simplex method."""

FLOAT_SIGHT = 1 - Fraction(1, 10**12)
"""Floats cannot tell a bound from the one that is wanted, once it is this share of it."""

BLIND_SPLITS = 2000
"""After this many splits in which floats could not tell what to do, the search gives up."""

REHEARSE_AFTER, REHEARSED_SHARE = (0.15, 0.5), 4
"""After these shares of the time limit, the check is timed on one in so many of the splits."""
