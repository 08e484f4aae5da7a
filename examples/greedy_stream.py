"""Greedy Partial Cover for `partialcover test --stream`: an instance a line, an answer a line."""

import json
import sys
from fractions import Fraction
from heapq import heapify, heappop, heappush
from typing import Any


def number(value: int | str) -> int | Fraction:
    return value if isinstance(value, int) else Fraction(value)


def greedy(instance: dict[str, Any]) -> dict[str, Any]:
    uncovered = {element["id"]: number(element["profit"]) for element in instance["elements"]}
    sets, missing, cover = instance["sets"], number(instance["target"]), []

    def price(j: int) -> Fraction | None:
        # Profit past the target must not count, or greedy has no guarantee.
        gain = min(sum(uncovered.get(name, 0) for name in sets[j]["covers"]), missing)
        return Fraction(number(sets[j]["cost"]), gain) if gain else None

    heap = [(key, j) for j in range(len(sets)) if (key := price(j)) is not None]
    heapify(heap)
    while missing > 0 and heap:
        stale, j = heappop(heap)
        if (key := price(j)) == stale:  # Prices only rise, so this one is still the lowest.
            cover.append(sets[j]["id"])
            missing -= sum(uncovered.pop(name, 0) for name in sets[j]["covers"])
        elif key is not None:
            heappush(heap, (key, j))
    return {"cover": cover} if missing <= 0 else {"status": "infeasible"}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(greedy(json.loads(line))), flush=True)
