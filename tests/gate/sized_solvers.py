"""Solvers that can take large instances, each named after its one bug. Numbers must be integers."""

from collections import Counter
from fractions import Fraction
from heapq import heapify, heappop, heappush
from math import ceil


def wrapped(value, bits):
    return (value + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)


class Greedy:
    """Correct, within H of the largest set. Its keys are lazy."""

    def __init__(self, instance):
        place = {element["id"]: i for i, element in enumerate(instance["elements"])}
        self.ids = [set_["id"] for set_ in instance["sets"]]
        self.costs = [set_["cost"] for set_ in instance["sets"]]
        self.profits = [element["profit"] for element in instance["elements"]]
        self.sets = [
            self.members([place[name] for name in set_["covers"]]) for set_ in instance["sets"]
        ]
        self.target = self.goal(instance["target"], sum(self.profits))

    def members(self, listed):
        return frozenset(listed)

    def goal(self, target, total):
        return target

    def profit(self, elements):
        return sum(map(self.profits.__getitem__, elements))

    def gain(self, j, covered):
        return self.profit(self.sets[j] - covered)

    def is_fresh(self, key, heap, j):
        return not heap or key <= heap[0][0]

    def take(self, j, covered):
        gain = self.profit(self.sets[j] - covered)
        covered |= self.sets[j]
        return gain

    def greedy(self, candidates, missing):
        covered, cover = set(), []

        def price(j):
            gain = min(self.gain(j, covered), missing)
            return Fraction(self.costs[j], gain) if gain > 0 else None

        heap = [(key, j) for j in candidates if (key := price(j)) is not None]
        heapify(heap)
        while missing > 0 and heap:
            if (key := price(j := heappop(heap)[1])) is None:
                continue
            if self.is_fresh(key, heap, j):
                cover.append(j)
                missing -= self.take(j, covered)
            else:
                heappush(heap, (key, j))
        return cover if missing <= 0 else None

    def search(self):
        return self.greedy(range(len(self.sets)), self.target)

    def name(self, j):
        return self.ids[j]

    def answer(self):
        cover = self.search()
        return {"status": "infeasible"} if cover is None else {"cover": [*map(self.name, cover)]}


class Exact(Greedy):
    """Correct: reductions, and then branch and bound. It gives up where that would be slow."""

    most_steps = 60_000

    def search(self):
        self.steps = 0
        alive = self.undominated()
        sets_of = self.sets_of(alive)
        spare = self.profit(sets_of) - self.target
        forced = {
            row[0] for i, row in sets_of.items() if self.is_lone(row) and self.profits[i] > spare
        }
        if spare < 0:
            return None
        covered = frozenset().union(*(self.sets[j] for j in forced))
        self.sets = [members - covered for members in self.sets]
        missing, self.paid = self.target - self.profit(covered), self.cost(forced)
        self.best = self.greedy(alive, missing)
        if self.best is None:
            return None
        self.branch([j for j in alive if self.sets[j]], frozenset(), [], missing)
        return [*forced, *self.best]

    def sets_of(self, alive):
        rows = {}
        for j in alive:
            for i in self.sets[j]:
                rows.setdefault(i, []).append(j)
        return rows

    def is_lone(self, row):
        return len(row) == 1

    def cost(self, cover):
        return sum(self.costs[j] for j in cover)

    def undominated(self):
        best_first = sorted(
            range(len(self.sets)), key=lambda j: (self.costs[j], -len(self.sets[j]))
        )
        kept, holders = [], {}
        for j in filter(self.sets.__getitem__, best_first):
            if not any(self.sets[j] <= self.sets[k] for k in holders.get(max(self.sets[j]), ())):
                kept.append(j)
                for i in self.sets[j]:
                    holders.setdefault(i, []).append(j)
        return sorted(kept)

    def is_hopeless(self, bound):
        return bound >= self.cost(self.best)

    def branch(self, free, covered, cover, missing):
        self.steps += len(free)
        if self.steps > self.most_steps or len(cover) > 200:
            raise TimeoutError
        if missing <= 0:
            self.best = min(self.best, cover, key=self.cost)
            return
        gains = {j: gain for j in free if (gain := self.gain(j, covered)) > 0}
        free = sorted(gains, key=lambda j: self.costs[j] / gains[j])
        while (
            free
            and self.profit(frozenset().union(*(self.sets[j] for j in free)) - covered) >= missing
        ):
            least = min(self.costs[j] * missing // gains[j] for j in free)
            if self.is_hopeless(self.cost(cover) + least):
                return
            j, *free = free
            self.branch(free, covered | self.sets[j], [*cover, j], missing - gains[j])


class ElementMask32(Exact):
    bits = 32

    def members(self, listed):
        return frozenset(i for i in listed if i < self.bits)


class ElementMask64(ElementMask32):
    bits = 64


class ElementShift64(Greedy):
    """As in C, where a shift by 64 is a shift by 0."""

    def __init__(self, instance):
        super().__init__(instance)
        self.bits = [{i % 64 for i in members} for members in self.sets]

    def take(self, j, covered):
        before = self.profit(covered)
        covered |= {i for i in range(len(self.profits)) if i % 64 in self.bits[j]}
        return self.profit(covered) - before


class SetMask32(Exact):
    bits = 32

    def search(self):
        cover = super().search()
        return cover and [j for j in cover if j < self.bits]


class SetMask64(SetMask32):
    bits = 64


class ByteSetSize(Exact):
    def members(self, listed):
        return frozenset(listed[: len(listed) % 256])


class ByteGain(Greedy):
    def gain(self, j, covered):
        fresh = self.sets[j] - covered
        return self.profit(sorted(fresh)[: len(fresh) % 256])


class ByteFrequency(Exact):
    def is_lone(self, row):
        return len(row) % 256 == 1


class ByteTimesCovered(Greedy):
    def take(self, j, covered):
        times = vars(self).setdefault("times", Counter())
        gain = self.profit(i for i in self.sets[j] if times[i] % 256 == 0)
        times.update(self.sets[j])
        covered |= self.sets[j]
        return gain


class Int32Costs(Exact):
    def cost(self, cover):
        return wrapped(super().cost(cover), 32)


class Int32Profits(Greedy):
    def profit(self, elements):
        return wrapped(super().profit(elements), 32)


class RecursesAlongAChain(Exact):
    def search(self):
        sets_of, seen = self.sets_of(range(len(self.sets))), set()

        def visit(j):
            seen.add(j)
            for k in (k for i in self.sets[j] if len(sets_of[i]) < 9 for k in sets_of[i]):
                if k not in seen:
                    visit(k)

        if self.sets:
            visit(0)
        return super().search()


class DominatesBySignature(Exact):
    def undominated(self):
        alive, kept = super().undominated(), {}
        for j in sorted(alive, key=lambda j: (self.costs[j], -len(self.sets[j]))):
            signature = {i % 64 for i in self.sets[j]}
            if not any(signature <= other for other in kept.values()):
                kept[j] = signature
        return sorted(kept)


class TwinsRemoveEachOther(Exact):
    def undominated(self):
        copies = Counter(zip(self.sets, self.costs, strict=True))
        alive = super().undominated()
        return [
            j for j in alive if len(self.sets) <= 20 or copies[self.sets[j], self.costs[j]] == 1
        ]


class SilentNodeLimit(Exact):
    def is_hopeless(self, bound):
        return self.steps > 20_000 or super().is_hopeless(bound)


class RelativeGap(Exact):
    def is_hopeless(self, bound):
        return self.paid + bound >= (self.paid + self.cost(self.best)) * (1 - 1e-4)


class RelativeGapAfterPresolve(Exact):
    def is_hopeless(self, bound):
        return bound >= self.cost(self.best) * (1 - 1e-4)


class StaleKey(Greedy):
    def is_fresh(self, key, heap, j):
        return True


class KeyRefreshedOnce(Greedy):
    def is_fresh(self, key, heap, j):
        refreshed = vars(self).setdefault("refreshed", set())
        is_fresh = j in refreshed or super().is_fresh(key, heap, j)
        refreshed.add(j)
        return is_fresh


class PercentageRoundedUp(Greedy):
    def goal(self, target, total):
        return ceil(target / total * total) if 0 < total <= 100 else target


class PercentageRoundedDown(Exact):
    def goal(self, target, total):
        return int(100 * target / total / 100 * total) if 0 < total <= 100 else target


class GivesUpAbove40Sets(Greedy):
    def search(self):
        if len(self.sets) > 40:
            raise TimeoutError
        return super().search()


class HangsAbove100Elements(Greedy):
    def search(self):
        if len(self.profits) > 100:
            raise TimeoutError
        return super().search()
