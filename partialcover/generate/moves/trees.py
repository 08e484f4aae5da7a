"""Moves on a tree and its paths, for multicut and path hitting."""

from partialcover.generate.draft import Item

from .variant import Variant, unused


def move_an_end(tree: Variant) -> None:
    """Moves it to the next node, or to any. If the edges are then no tree, the move is dropped."""
    random = tree.random
    ends = tree.any(random.choice([tree.elements, tree.elements, tree.sets, tree.edges])).ends
    end = random.randrange(2)
    near = [edge for edge in tree.edges if ends[end] in edge.ends]
    start, other = tree.any(random.choice([near, tree.edges]) or tree.edges).ends
    ends[end] = other if start == ends[end] else start


def add_a_path(tree: Variant) -> None:
    """Adds one between any two nodes, or from the end of another."""
    path = _new_path(tree)
    for end in tree.random.choice([[0, 1], [0], [1]]):
        path.ends[end] = _any_node(tree)


def add_a_leaf(tree: Variant) -> None:
    """Adds a path to it too, since an edge that is on none plays no part."""
    leaf, parent = _new_node(tree), _any_node(tree)
    tree.add_copy(tree.edges).ends = [parent, leaf]
    path = _new_path(tree) if tree.random.random() < 0.7 else tree.any(tree.elements)
    path.ends[tree.random.randrange(2)] = leaf


def subdivide(tree: Variant) -> None:
    """An edge becomes two, and a path may end between them."""
    edge, middle = tree.any(tree.edges), _new_node(tree)
    tree.add_copy(tree.edges, edge).ends[0] = edge.ends[1] = middle
    if tree.random.random() < 0.7:
        _new_path(tree).ends[tree.random.randrange(2)] = middle


def reroot(tree: Variant) -> None:
    """Another node is named first, which is where most solvers put the root."""
    tree.edges.remove(edge := tree.any(tree.edges))
    tree.edges.insert(0, edge)
    tree.random.shuffle(edge.ends)


def _new_path(tree: Variant) -> Item:
    lists = [tree.elements] if tree.sets is tree.edges else [tree.elements, tree.sets]
    return tree.add_copy(tree.random.choice(lists))


def _any_node(tree: Variant) -> str:
    return tree.random.choice(tree.any(tree.edges).ends)


def _new_node(tree: Variant) -> str:
    return unused("n", {end for edge in tree.edges for end in edge.ends})
