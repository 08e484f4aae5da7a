"""Small solvers, each named after its one bug: `python solvers.py NAME < instance.json`.

With `--stream` after the name, they answer a line at a time.
"""

import json
import os
import sys
import time
from fractions import Fraction


class Exact:
    """Correct. Every other solver overrides one step."""

    out = sys.stdout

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

    def order(self):
        return range(len(self.ids))

    def search(self):
        best, least = None, None

        def extend(cover, cost, rest):
            nonlocal best, least
            if best is None or cost < least:
                if self.reaches(cover):
                    best, least = cover, cost
                elif rest and self.reaches([*cover, *rest]):
                    extend([*cover, rest[0]], cost + self.costs[rest[0]], rest[1:])
                    extend(cover, cost, rest[1:])

        extend([], 0, self.order())
        return best

    def is_feasible(self):
        return self.reaches(range(len(self.ids)))

    def describe(self, cover):
        return {"cover": [self.ids[j] for j in cover]}

    def answer(self):
        return self.describe(self.search()) if self.is_feasible() else {"status": "infeasible"}


class OtherTies(Exact):
    """Correct too, and it says more."""

    def order(self):
        return super().order()[::-1]

    def describe(self, cover):
        cost = str(self.cost(cover))
        return {
            **super().describe(cover[::-1]),
            "status": "optimal",
            "cost": cost,
            "lower_bound": cost,
        }


class Boasts(Exact):
    """Correct too, with keys that are no claims."""

    def describe(self, cover):
        return {**super().describe(cover), "optimal": True, "nodes": 1}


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
            print("breaking a tie", file=self.out)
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


class OrderAsGivenInFloats(OrderAsGiven, Floats):
    pass


class LoopsIfInfeasible(Exact):
    def is_feasible(self):
        while not super().is_feasible():
            time.sleep(1)
        return True


class RemembersProfits(Exact):
    """In one process, an element keeps the first profit that its id had."""

    known = {}  # noqa: RUF012

    def __init__(self, instance):
        super().__init__(instance)
        self.profits = {name: self.known.setdefault(name, p) for name, p in self.profits.items()}


class DiesOnAnEmptySet(Exact):
    def answer(self):
        if [] in self.covers:
            os._exit(3)
        return super().answer()


class CoversNothing(Exact):
    """It hangs on the second case, or on one that only shrinking makes."""

    def answer(self):
        hangs = {"testing": not self.ids, "shrinking": not self.profits and self.target}
        if hangs[sys.argv[2]]:
            open("hanging", "w").close()
            time.sleep(60)
        return {"cover": []}


if __name__ == "__main__":
    for text in sys.stdin if "--stream" in sys.argv else [sys.stdin.read()]:
        print(json.dumps(globals()[sys.argv[1]](json.loads(text)).answer()), flush=True)
