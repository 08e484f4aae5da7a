"""The cutting-plane loop: add cuts that the LP violates, solve it again, and drop slack cuts."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import inf, lcm
from random import Random

from partialcover_reference.instance import Cover

from .. import tuning
from ..covers import diving
from ..floats.cover_lp import CoverLp
from ..proofs.cuts import CliqueCut, HalfSum, ValidInequality, clique_cut, half_sum
from ..proofs.twins import Repeat
from ..state import TargetSearch
from .cliques import Clique, TriangleEdges, without_overloads
from .zero_half import ParityRow, deepest_sums

RoundedCut = HalfSum | CliqueCut


def is_wanted(search: TargetSearch) -> bool:
    """Whether a proof is still needed, and the instance is too large for branching alone."""
    return search.wants_proof() and not (search.has_few_sets() or search.has_tried_cuts)


def is_wanted_first(search: TargetSearch) -> bool:
    """Whether this is a large graph with many triangles, which should get its cuts early.

    Its LP is solved sooner with the cliques than without, and often gives the best cover too.
    """
    instance = search.instance
    is_due = is_wanted(search) and search.is_exact() and not search.has_lp
    needs_all = instance.target == instance.reachable_profit
    return is_due and needs_all and search.graph.size > tuning.CLIQUE_SHARE * len(instance.rows)


def run(search: TargetSearch, meanwhile: Callable[[TargetSearch], None]) -> None:
    """Add rounds of cuts at the root, and give the search the bound that they prove.

    `meanwhile` is called after each round of {0, ½}-cuts. Rounds of cliques are too quick for that.
    """
    is_first = is_wanted_first(search)
    floats, search.has_tried_cuts = search.lp.floats, True

    def take_bound() -> None:
        search.adopt(search.lp.relax(Cover(), Cover(), search.bound, search.enough))

    floats.restrict(Cover(), Cover())
    repeats = search.setting.repeats
    if search.setting.first_penalty == inf:  # Outside a lemma, shares get a common denominator.
        repeats = {i: Repeat(repeat.members) for i, repeat in repeats.items()}
    loop = CuttingLoop(floats, search.graph, repeats, lambda: floats.to_pass(search.enough))
    if is_first and (first := loop.of_cliques(_first_cliques(search))):
        rounds = loop.rounds(float(search.root.bound / floats.cost_unit), first)
    else:
        rounds = loop.rounds(floats.value, loop.violated()) if floats.run() else iter(())
    for new in rounds:
        search.has_lp, are_cliques = True, isinstance(new[0], CliqueCut)
        worthwhile = search.enough if are_cliques else search.bound + search.instance.cost_grid
        is_whole = are_cliques and not floats.chosen_sets()[1]
        if is_whole or floats.to_pass(worthwhile) + 1e-6 < floats.value:
            take_bound()
        if not are_cliques:
            meanwhile(search)
        if not search.is_open():
            return
    take_bound()  # Branching starts from this solution, so it is taken even if it is no better.
    if floats.active and search.is_open():
        search.promising = floats.promising_sets()
        diving.run(search)


def _first_cliques(search: TargetSearch) -> list[Clique]:
    """The cliques that have a dual in the LP with every maximal clique.

    That LP is solved apart, and is the only one that has the bounds x ≤ 1.
    """
    graph, floats = search.graph, search.lp.floats
    cliques = graph.maximal() or graph.violated(dict.fromkeys(graph.edges, 0.5), {}, search.control)
    capped = floats.capped([clique_cut(search.instance, graph.edges_of(each)) for each in cliques])
    if capped is None:
        return []
    search.offer(capped.cover)
    return without_overloads(zip(cliques, capped.weights, strict=True), capped.overloads)


class CuttingLoop:
    """Finds cuts and manages those in the LP. `wanted` gives the value that the LP must pass."""

    def __init__(
        self,
        floats: CoverLp,
        graph: TriangleEdges,
        repeats: Mapping[int, Repeat],
        wanted: Callable[[], float],
    ) -> None:
        self.floats, self.wanted, self.random = floats, wanted, Random(0)
        self.repeats, self.idle = repeats, Counter[int]()
        self.graph = graph
        self.entries, self.denominator = 0, 1
        """What the cuts so far will come to, once they are spread over twins."""

    def rounds(self, value: float, new: Sequence[RoundedCut]) -> Iterator[Sequence[RoundedCut]]:
        """Add rounds of cuts for as long as they pay, and yield each once the LP is solved again.

        `value` is the LP's value so far, and `new` is the first round.
        """
        floats, values = self.floats, [value]
        used, stalled, revisits = set[int](), False, 0
        while revisits < tuning.MOST_ROUNDS and new:
            # If the LP has as good a solution elsewhere, it would come back to a dropped cut.
            if not stalled:
                self._drop_slack(tuning.IDLE_ROUNDS)
            floats.add_cuts(new)
            if not floats.run():
                return
            stalled = floats.value < values[-1] + 1e-7
            values.append(floats.value)
            yield new
            to_go = self.wanted() - values[-1]
            if self._are_too_dense(3 * (values[-1] - values[0]), to_go):
                break
            elements = {
                i
                for cut in new
                for i in (cut.edges if isinstance(cut, CliqueCut) else cut.elements)
            }
            if 2 * len(elements - used) <= len(elements):  # Rounds on new ground are not counted.
                revisits += 1
                lately = values[-1] - values[-1 - min(revisits, tuning.PATIENCE)]
                if revisits > tuning.PATIENCE and lately < to_go * tuning.TAIL:
                    break
            used |= elements
            new = self.violated()
        self._drop_slack(1)
        if self._are_too_dense(values[-1] - values[0], self.wanted() - values[-1]):
            floats.remove_cuts(set(floats.active))

    def _copies(self, cut: ValidInequality) -> int:
        """The most copies of the cut that the certificate will need, because of twins."""
        return 1 + sum(self.repeats[i].members - 1 for i in cut.r.keys() & self.repeats.keys())

    def _are_too_dense(self, gained: float, to_go: float) -> bool:
        """Whether the cuts have too many coefficients for the share of the gap that they close.

        Each coefficient slows down every case, in the search and in the check.
        """
        floats = self.floats
        cuts = map(floats.cuts.__getitem__, floats.active)
        entries = sum(len(cut.x) * self._copies(cut) for cut in cuts)
        return (
            entries > tuning.FEW_CUT_ENTRIES and 3 * gained * floats.instance.ones < to_go * entries
        )

    def violated(self) -> Sequence[RoundedCut]:
        """Cuts that the LP's solution violates. Cliques come first: they are sparse, and quick."""
        floats, new = self.floats, []
        if self.graph.edges:
            x, r = floats.used_sets(), floats.left_out()
            new = self.of_cliques(self.graph.violated(x, r, floats.control))
        return new or self._half_sums()

    def of_cliques(self, cliques: Iterable[Clique]) -> list[CliqueCut]:
        cuts = (clique_cut(self.floats.instance, self.graph.edges_of(clique)) for clique in cliques)
        return list(filter(self._can_write, cuts))

    def _half_sums(self) -> list[HalfSum]:
        floats, instance = self.floats, self.floats.instance
        count = max(tuning.CUTS_A_ROUND, floats.elements // tuning.ELEMENTS_A_CUT)
        room, new = 2 * instance.ones + 1000, []
        for members in deepest_sums(*self._mod_2(), count, self.random, floats.control):
            elements = [k for k in members if k < floats.elements]
            earlier = [floats.active[k - floats.elements] for k in members[len(elements) :]]
            cut = half_sum(instance, floats.cuts, elements, earlier)
            if (room := room - cut.size) < 0:
                break
            is_dense = len(cut.x) > max(tuning.DENSE_CUT, len(instance.costs) // 4)
            if cut.right <= tuning.LARGEST_RIGHT and not is_dense and self._can_write(cut):
                new.append(cut)
        return new

    def _can_write(self, cut: RoundedCut) -> bool:
        """Whether the certificate has room for this cut. If so, that room is taken."""
        shares = (self.repeats[i].shares for i in cut.r.keys() & self.repeats.keys())
        copies, denominator = self._copies(cut), lcm(self.denominator, *shares)
        entries = self.entries + copies * cut.entries
        if copies > tuning.MOST_COPIES or entries > tuning.MOST_CUT_ENTRIES:
            return False
        if denominator.bit_length() > tuning.MOST_DENOMINATOR_BITS:
            return False
        self.entries, self.denominator = entries, denominator
        return True

    def _drop_slack(self, rounds: int) -> None:
        """Remove the cuts whose slack has been in the basis for this many rounds."""
        floats = self.floats
        basic = set(floats.basic_variables())
        for row, k in enumerate(floats.active, floats.elements + 1):
            self.idle[k] = self.idle[k] + 1 if -1 - row in basic else 0
        floats.remove_cuts({k for k in floats.active if self.idle[k] >= rounds})

    def _mod_2(self) -> tuple[list[ParityRow], list[float]]:
        """The elements' rows and then the cuts, mod 2, and the LP's values of their variables."""
        floats, instance = self.floats, self.floats.instance
        solution, x, r = floats.highs.getSolution(), floats.used_sets(), floats.left_out()
        of_set = {j: v for v, j in enumerate(x)}
        of_element = {i: v for v, i in enumerate(r, len(x))}
        activity = solution.row_value

        odd = [[of_element[i]] if i in r else [] for i in range(floats.elements)]
        for j, variable in of_set.items():
            for i in instance.columns[j]:
                odd[i].append(variable)
        rows = []
        for i, sets in enumerate(instance.rows):
            slack = activity[i] - 1 if sets else 1.0  # A slack of 1 rules a row out.
            rows.append(ParityRow(odd[i], True, slack, len(sets)))
        for k, left in zip(floats.active, activity[floats.elements + 1 :], strict=True):
            cut = floats.cuts[k]
            variables = [of_set[j] for j in cut.x.keys() & of_set.keys() if cut.x[j] % 2]
            variables += [of_element[i] for i in cut.r.keys() & r.keys() if cut.r[i] % 2]
            rows.append(ParityRow(variables, cut.right % 2 == 1, left - cut.right, len(cut.x)))
        return rows, [*x.values(), *r.values()]
