"""The numbers that steer the search. They affect its speed and its choices, but never a verdict.

*Work* is counted in entries of the matrix that are looked at, so that it is the same on every run.
The *grid* is the greatest common divisor of the costs, of which every cover's cost is a multiple.
"""

from fractions import Fraction

# Which steps run

FEW_SETS = 16
"""With so few sets, branching alone is quick, and a proof without cuts fits format 1."""

SIMPLEX_ROWS = 5000
"""With more elements than this, a cold start of the simplex method is too slow."""

SIMPLEX_WORK = 200_000_000
"""It is also too slow if elements × ones exceeds this, unless sets come by column generation."""

LP_TIME_SHARE = 1 / 3
"""The share of the time limit that the first LP may take, so that time is left for a cover."""

CORNER_ONES, CORNER_SHARE = 500, 25
"""A submatrix with so many ones is tried for a cycle, if the matrix is so many times larger."""

CORNER_GROWTH = 8
"""A small submatrix of a sparse matrix may be a forest, so each next one is this much larger."""

CORNER_BREADTH = 4
"""The submatrix takes so many elements from a set at a time."""

# The time limit. Time is counted in passes: one is the time that it took to transpose the matrix.

GRACE_SECONDS = 1.0
"""The first steps may take this long together, however short the time limit."""

SEARCH_TIME_SHARE = 0.5
"""The search gets at least this share of the time limit, however long reading took."""

ORDER_TIME_SHARE = 0.5
"""A matrix that is not ordered in this share of the time left is taken as a general one."""

SMALL_ENTRIES = 50_000
"""If ones, elements and sets add up to no more than this, the first steps are never cut short."""

ENDING_PASSES = 3
"""The passes that are kept back for finishing a last cover, and for restating the proof."""

GREEDY_PASSES = 4
"""With time for fewer passes, the first cover takes sets in a fixed order, and drops none."""

TWINS_PASSES = 30
"""Twins are merged, and rows separated, only if there is time for so many passes."""

STEP_PASSES, LP_PASSES, REPAIR_PASSES = 20, 100, 8
"""The passes that cannot be interrupted: in any step, in one that starts HiGHS, and in making a
dual exact."""

LEAF_PASSES = 40
"""Until it has been timed, checking a leaf is taken to need so many passes."""

# The LP

WIDE = 3
"""With so many sets for each element, HiGHS gets its sets by column generation."""

BRIEF_COLD_ENTRIES, BRIEF_WARM_ENTRIES = 5000, 200_000
"""An LP with fewer entries, from a cold or a warm start, is too quick to need interrupting."""

FINE_BUDGET = 1000
"""Once the profit that may be left out has shrunk so many times, its row is scaled again."""

FLOAT_STEPS = 10**9
"""If a set's cost is more steps of the grid than this, floats cannot give an exact dual."""

VISIBLE_STEPS = 10**4
"""On so fine a grid, an open case's bound is made exact only to this part of a set's cost."""

NUDGE = 1e-6
"""Floats cannot tell a cover's profit from a target that is less than this share of the profit to
spare above it. The LP is then given a target that is this much higher."""

NOISY_GRID = Fraction(1, 100)
"""If the floats' error exceeds this share of a step, a case that nearly closes is tried exactly."""

DUAL_PARTS = 10**2, 10**3, 10**4, 10**6, 10**10
"""A dual is rounded to the first of these parts of a step that loses little enough of its bound."""

COMMON_DENOMINATOR = 10**9
"""If the LP's duals seem to have a common denominator below this, it is used, and loses nothing."""

# The estimate of the LP

FEWEST_ESTIMATE_STEPS, MOST_ESTIMATE_STEPS = 150, 3000
"""Iterations of the first-order method. The fewest are run whatever the time limit, since fewer may
give no bound at all."""

ESTIMATE_GAP, NEAR_LP = 1e-3, 1e-2
"""It stops within the first share of its own guess of the LP's value. If it ends further off than
the second, the LP is solved too."""

CHEAP_ESTIMATE_WORK, FINE_ESTIMATE_GAP = 50_000_000, 1e-5
"""Until it has done this much work, it aims at this finer gap, which may gain a step of the
grid."""

RESTART_STEPS = 20
"""It restarts after so many iterations, or after a quarter of all so far if that is more."""

PRICE_STEPS = 3
"""Newton steps for the dual of the target's or the budget's row, which moves little each time."""

ESTIMATE_PARTS = 10**4
"""Its duals are rounded to this part of an average one. More digits would prove no more."""

NARROW_GAP, NARROWING_SPLITS = Fraction(102, 100), 4
"""On a large matrix, a wider gap than this ratio gets so many splits. Each leaf has a dual for most
elements, and so is slow to check."""

PRICING_ROUNDS = 4
"""Rounds of column generation for the LP of each of those cases."""

# Covers

NEAR_ENOUGH = Fraction(1001, 1000)
"""A cost within this ratio of the bound is not worth a search by exchanges."""

NEAR_ENOUGH_IF_LARGE = Fraction(1015, 1000)
"""The same for a local search, where there are more than `SIMPLEX_ROWS` elements."""

EXCHANGE_WORK, BUDGET_EXCHANGE_WORK = 2_000_000, 1_000_000
"""The work of a search by exchanges, for a target and for a budget: about a third of a second."""

DIVE_ROUNDS = 60
"""A dive takes enough sets at a time to end within this many LPs."""

ROUND_EVERY = 16
"""Rounding an LP to a cover costs more than solving it, so after the first few cases it is done for
only one in so many."""

SEARCH_PASSES, SEARCH_WORK, LARGE_SEARCH_PASSES = 300, 12_000_000, 30
"""A local search makes the first number of passes over a small matrix. Over a large one it does
this much work, plus the last number of passes."""

FIRST_SEARCH_WORK = 500_000
"""The first local search is this short if an optimum is wanted, as cuts often settle it sooner."""

PACE = 5
"""After a local search that found nothing, the LP gets so many times as much work."""

PROMISING_SHARE = 5
"""A local search may use at least this many times the sets of the cover that it starts from."""

CORE_SHARE, CORE_SETS = 2, 100
"""A large instance is first searched among so many times as many sets as its cover has, if that
comes to no more than so many sets."""

CORE_ROWS, CORE_SHRINKAGE = 5000, 4
"""With twins merged, that core may have at most so many elements, and one in so many of them
all."""

STAGE = 32
"""The moves of a local search between two looks at the clock."""

HOT, COLD = 0.1, 0.015
"""Annealing's temperatures, as shares of the profit that an average chosen set brings."""

ENOUGH_TURNS = 100
"""If each set gets fewer turns than this, annealing starts cooler, so as not to lose the cover."""

WINDOW = 100
"""In a cover of over twice so many sets, row weighting looks at only so many for one to drop."""

FLOAT_BITS = 40
"""Longer numbers are scaled down for a local search, so that their sums fit a float."""

MIP_NODES = 500
"""HiGHS's own branch and cut is asked only for a cover, which it finds within so many nodes."""

MIP_GAP, SPLITS_BEFORE_MIP = Fraction(1002, 1000), 4
"""If the cover is within this ratio of the bound, and so many splits fail to close the gap, HiGHS
is asked for a better cover."""

ROUNDS_BEFORE_MIP = 2
"""A budget's cover that has been beaten so often is likely to be beaten again, so HiGHS is
asked."""

# Cuts

CUTS_A_ROUND, ELEMENTS_A_CUT = 40, 12
"""A round adds this many cuts, or one for each so many elements if that is more."""

MOST_ROUNDS = 60
"""The most rounds of cuts. A round that is mostly on new elements is not counted."""

IDLE_ROUNDS = 2
"""A cut that has been slack for so many rounds leaves the LP."""

PATIENCE, TAIL = 5, 0.1
"""Cutting stops once this many rounds together have gained less than this share of the gap."""

DENSE_CUT = 400
"""A cut on more sets than this, and on over a quarter of them all, slows every case."""

FEW_CUT_ENTRIES = 10_000
"""Cuts with more coefficients than this, in all, stay only if they close enough of the gap."""

LARGEST_RIGHT = 10**4
"""A cut with a larger right side is beyond the LP's tolerances."""

MOST_CUT_ENTRIES = 2_000_000
"""The most coefficients in all the cuts. It keeps every proof within what the checker will read."""

MOST_COPIES, MOST_DENOMINATOR_BITS = 200, 2000
"""Limits on a cut about twins: on its copies, and on the common denominator of their weights."""

EXACT_SHARES = 10**6
"""Twins' shares of a cut are not rounded if their common denominator is no more than this."""

LEMMA_SHARES = 10**9
"""The most shares into which a lemma divides a group of twins. That takes half of its digits."""

NEGLIGIBLE, HEAVIEST = 1e-6, 0.96
"""A smaller float counts as 0. A sum of rows of greater weight gives a cut that is hardly
violated."""

ELIMINATIONS, NOISE = 3, 0.3
"""Each elimination after the first disturbs the weights by this share, and so finds other sums."""

BLOCK_ROWS = 2000
"""Elimination is quadratic, so it takes this many neighbouring rows at a time."""

PRESOLVED_SHARE = 0.5
"""The presolve for graphs is used if at most this share of the rows are not edges, and it leaves at
most this share of them."""

CLIQUE_SHARE = 0.25
"""A large graph gets its cliques before a local search if this share of its rows is in
triangles."""

CLIQUE_WORK = 6
"""If listing every maximal clique takes more steps than this for each edge, only violated cliques
are looked for."""

CLIQUE_DEPTH = 0.01
"""A clique that is violated by less than this is not worth a row."""

LARGEST_CLIQUE = 100
"""A clique that the LP asks for is grown to no more sets than this."""

LONGEST_CHAIN = 16
"""A clique of more sets is proved by a lemma. A chain of cuts has about n³/6 coefficients for n
sets and a lemma has n²/2, but each of a lemma's takes longer to check."""

CLIQUE_TIES = 8
"""Of the sets that would add as much to a clique, so many are compared by their neighbours."""

# Parts

WIDE_GAP = 2
"""A gap of fewer sets of average cost than this gets cuts and a little branching before parts."""

SMALL_PART = 6
"""Cuts are tried first unless two parts have more sets than this."""

LARGEST_PART = 0.8
"""Below a full target, a part with more than this share of all the parts' sets is proved faster
along with the rest."""

MOST_HUBS, MOST_LINKS = 2, 64
"""The most large sets, and the most sets in all, that are branched on to separate the parts. Each
large one doubles the cases, and any other adds a leaf."""

MOST_PRICES = 8
"""The most values of λ that are tried. For each, every part is proved again."""

NEARBY_STEPS = 4
"""So many sets are added to a part's cover, and dropped from it, to find covers of other
profits."""

KNAPSACK_STATES = 40
"""The partial choices that are kept while a cover is put together from the parts'."""

BRIEF_SPLITS = 200
"""The splits of a short tree, which is tried before a costlier technique."""

BRIEF_SETS = 50
"""A part of so few sets gets a little branching before a local search and cuts."""

PARTS_TIME_SHARE = 0.7
"""The parts get this share of the time that is left, so that their lemmas can be checked in the
rest."""

WEIGHT_PARTS = 10**50
"""A lemma's weight is rounded to this part of a step of the grid, which is far below the 27 digits
that a pair of lemmas can tell apart."""

# Branching

FIXING_STEPS, FIXING_GAP = 10, 1
"""Reduced-cost fixing is for a gap of up to so many steps of the grid, each of which needs a tree,
and of less than so many sets of average cost."""

SPLITS_BEFORE_FIXING = 12
"""So many splits are tried first, since a proof by them fits an older format."""

RELIABLE = 4
"""After this many probes of a set, its effect on the LP is predicted."""

MOST_PROBED, PROBE_MISSES = 10, 4
"""Probing ends after this many sets, or this many in a row that are no better."""

PROBE_STEPS = 25
"""The simplex iterations of one probe."""

FLOAT_SIGHT = 1 - Fraction(1, 10**12)
"""Floats cannot tell a bound from the one that is wanted, once it is this share of it."""

BLIND_SPLITS = 2000
"""After this many splits in which floats could not tell what to do, the search gives up."""

REHEARSE_AFTER, REHEARSED_SHARE = (0.15, 0.5), 4
"""After these shares of the time limit, the check is timed on one in so many of the splits."""
