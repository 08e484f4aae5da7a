"""An exact hitting set solver for small instances. It reads and writes as PACE 2025 asks."""

import sys


def smallest(edges: list[set[str]], limit: int) -> list[str] | None:
    """A smallest hitting set, if there is one of at most `limit` vertices."""
    if not edges:
        return []
    best = None
    shortest = min(edges, key=len)
    for vertex in sorted(shortest):
        rest = [edge for edge in edges if vertex not in edge]
        if limit > 0 and (others := smallest(rest, limit - 1)) is not None:
            best, limit = [vertex, *others], len(others)
    return best


if __name__ == "__main__":
    hyperedges = [set(line.split()) for line in sys.stdin if line[0] not in "cp\n"]
    solution = smallest(hyperedges, len(hyperedges)) or []
    print(len(solution), *solution, sep="\n")
