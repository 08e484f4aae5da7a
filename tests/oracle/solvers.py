"""Small solvers, each named after its one bug: `python solvers.py NAME < instance.json`."""

import json
import sys
from fractions import Fraction


class Exact:
    """Correct. Every other solver overrides one step."""

    def __init__(self, instance):
        self.ids = [set_["id"] for set_ in instance["sets"]]
        self.costs = [self.number(set_["cost"]) for set_ in instance["sets"]]
        self.profits = {item["id"]: self.number(item["profit"]) for item in instance["elements"]}
        self.covers = [set_["covers"] for set_ in instance["sets"]]
        self.target = self.number(instance["target"])

    def number(self, value):
        return value if isinstance(value, int) else Fraction(value)

    def profit(self, cover):
        return sum(
            self.profits[name] for name in sorted({e for j in cover for e in self.covers[j]})
        )

    def cost(self, cover):
        return sum(self.costs[j] for j in cover)

    def reaches(self, cover):
        return self.profit(cover) >= self.target

    def all_covers(self):
        covers = [((), 0)]
        for j, price in enumerate(self.costs):
            covers += [((*cover, j), cost + price) for cover, cost in covers]
        return covers

    def search(self):
        cheapest_first = sorted(self.all_covers(), key=lambda pair: pair[1])
        return next(cover for cover, _ in cheapest_first if self.reaches(cover))

    def is_feasible(self):
        return self.reaches(range(len(self.ids)))

    def describe(self, cover):
        return {"cover": [self.ids[j] for j in cover]}

    def answer(self):
        return self.describe(self.search()) if self.is_feasible() else {"status": "infeasible"}


class OtherTies(Exact):
    """Correct too, and it says more."""

    def all_covers(self):
        return super().all_covers()[::-1]

    def describe(self, cover):
        cost = str(self.cost(cover))
        return {
            **super().describe(cover[::-1]),
            "status": "optimal",
            "cost": cost,
            "lower_bound": cost,
        }


class StrictInequality(Exact):
    def is_feasible(self):
        return self.profit(range(len(self.ids))) > self.target


class Floats(Exact):
    def number(self, value):
        return float(Fraction(value))


class Tolerance(Exact):
    def reaches(self, cover):
        return self.profit(cover) >= self.target * (1 - Fraction(1, 10**6))


class Overflow(Exact):
    def profit(self, cover):
        return (super().profit(cover) + 2**31) % 2**32 - 2**31


class CountsOverlapTwice(Exact):
    def profit(self, cover):
        return sum(self.profits[name] for j in cover for name in self.covers[j])


class RoundsTargetDown(Exact):
    def reaches(self, cover):
        return self.profit(cover) >= int(self.target)


class AssumesFeasible(Exact):
    def answer(self):
        return self.describe(self.search() if self.is_feasible() else range(len(self.ids)))


class DividesByCost(Exact):
    def search(self):
        self.yields = [Fraction(self.profit([j])) / cost for j, cost in enumerate(self.costs)]
        return super().search()


class AssumesASet(Exact):
    def search(self):
        self.largest_cost = max(self.costs)
        return super().search()


class PrintsPositions(Exact):
    def describe(self, cover):
        return {"cover": list(cover)}


class PrintsDebugging(Exact):
    def search(self):
        if len(set(self.costs)) < len(self.costs):
            print("breaking a tie")
        return super().search()


class TruncatesCost(Exact):
    def describe(self, cover):
        return {**super().describe(cover), "cost": int(self.cost(cover))}


class GreedyClaimsOptimal(Exact):
    def search(self):
        cover = []
        for j in sorted(range(len(self.ids)), key=self.costs.__getitem__):
            cover += [] if self.reaches(cover) else [j]
        return cover

    def describe(self, cover):
        return {**super().describe(cover), "status": "optimal"}


class SkipsMerge(Exact):
    """Raises λ until the sets that pay for themselves reach the target, and stops there."""

    def search(self):
        prices = {j: Fraction(c) / p for j, c in enumerate(self.costs) if (p := self.profit([j]))}
        covers = (
            [j for j in prices if prices[j] <= limit] for limit in sorted([0, *prices.values()])
        )
        return next(filter(self.reaches, covers))


class InfeasibleDual(Exact):
    def describe(self, cover):
        y = {name: str(profit) for name, profit in self.profits.items()}
        return {**super().describe(cover), "dual": {"lambda": 1, "y": y}}


class OrderAsGiven(Exact):
    def describe(self, cover):
        return {**super().describe(cover), "order": {"elements": [*self.profits], "sets": self.ids}}


class LoopsIfInfeasible(Exact):
    def is_feasible(self):
        while not super().is_feasible():
            pass
        return True


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](json.load(sys.stdin)).answer()))
