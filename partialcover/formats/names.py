"""The names of the formats. They are apart from the readers, which load only when needed."""

TABLE_FORMATS = (
    "csv", "tree", "positions", "intervals", "distances", "distance-matrix", "membership", "matrix",
    "bed",
)  # fmt: skip
SET_LIST_FORMATS = ("gmt", "named-sets", "unnamed-sets")
MODEL_FORMATS = ("lp", "mps")
GRAPH_FORMATS = ("metis", "dimacs", "edges")

GRAPH_PROBLEMS = VERTEX_COVER, DOMINATING_SET = "vertex-cover", "dominating-set"
GRAPH_WAYS = {
    f"--graph {VERTEX_COVER}": "each edge needs a chosen end",
    f"--graph {DOMINATING_SET}": "each vertex must be chosen or next to one that is",
}
"""The options to offer for a graph, each with the case in which it is right."""

_HEADS = {
    "": "it has only",
    "count+": "it has the number of sets and then",
    "cost+": "it has the cost and then",
    "cost+count+": "it has the cost, the number of sets and then",
    "count+cost+": "it has the number of sets, the cost and then",
    "line+": "its first line is to be skipped, and the rest has",
}
BODIES = {
    "ids": "ids",
    "vector": "a 0 or a 1 for each set",
    "flags": "ids, each with a 0 or a 1",
    "from-0": "positions that count from 0",
    "from-1": "positions that count from 1",
}
LIST_FORMATS = {
    head + body: f"{before} {what}"
    for body, what in BODIES.items()
    for head, before in _HEADS.items()
}
"""Each format of a listed answer, such as "count+ids", with its description."""
ANSWER_FORMATS = ("json", "pace", "mip", *LIST_FORMATS)
