"""A brute-force solver with a common bug: it computes in floats. `partialcover test` finds it."""

import json
import sys
from fractions import Fraction
from itertools import combinations


def number(value: int | str) -> float:
    return float(Fraction(value))  # The bug. Without float(), the solver passes.


def main() -> None:
    instance = json.load(sys.stdin)
    profits = {element["id"]: number(element["profit"]) for element in instance["elements"]}
    costs = {set_["id"]: number(set_["cost"]) for set_ in instance["sets"]}
    covers = {set_["id"]: set_["covers"] for set_ in instance["sets"]}
    target = number(instance["target"])

    choices = [cover for size in range(len(costs) + 1) for cover in combinations(costs, size)]
    for cover in sorted(choices, key=lambda cover: sum(costs[name] for name in cover)):
        covered = {element for name in cover for element in covers[name]}
        if sum(profits[element] for element in sorted(covered)) >= target:
            print(json.dumps({"cover": cover}))
            return
    print(json.dumps({"status": "infeasible"}))


if __name__ == "__main__":
    main()
