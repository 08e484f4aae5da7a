"""Reading a graph from its adjacency matrix in Matrix Market, as collections of graphs have it."""

from partialcover.basics.messages import note
from partialcover.formats.benchmarks.numbered import numbers
from partialcover.formats.matrix_market import matrix_in
from partialcover.formats.options import Options
from partialcover_checks import InputError

from .graph import Graph


def parse_adjacency(text: str, options: Options) -> Graph:
    """Each entry that is not 0 is an edge, and one on the diagonal is a loop."""
    (height, width), entries = matrix_in(text, options)
    if height != width:
        raise InputError(f"a graph's matrix is square, and this is {height} by {width}")
    places = sorted(place for place, value in entries.items() if value)
    for i, j in places:
        if not entries.get((j, i)):
            raise InputError(f"the graph is directed: {i + 1} leads to {j + 1}, but not back")
    if any(entries[place] != 1 for place in places):
        note("the values of the entries are not read")
    return Graph(numbers(height), [(i, j) for i, j in places if i <= j])
