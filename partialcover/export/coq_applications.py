"""Writing the paper's applications for Coq as edges, paths and rectangles, and not as a matrix."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from partialcover_checks import Instance
from partialcover_checks.problems import Multicut, Path, PathHitting, RectangleStabbing

from .coq_terms import TermWriter, comment, named, number


class Application(NamedTuple):
    """The pieces of a Coq file that state a multicut, path hitting or stabbing instance."""

    name: str
    """The name of its definition in Applications/Problems.v."""
    arguments: str
    data: Callable[[TermWriter], Iterator[str]]
    """Writes the definitions of the arguments, all but the fixed sets."""
    file: str
    """The Coq source that `tabulation` needs."""
    tabulation: str
    """The text that defines `the_members`, and proves them right in the lemma `tabulated`."""


_NODES = """
(** Nodes are numbered as they first appear. *)
Definition between (u v : int) : ends := (Z.to_N (to_Z u), Z.to_N (to_Z v)).
"""
_TREE = """\
Theorem the_tree : is_tree {edges}.
Proof. apply OnTrees.is_a_tree. vm_cast_no_check (eq_refl true). Qed.
"""
_TABULATION = """\
Definition the_members := {members}.
Lemma tabulated : Translation.tabulates the_application the_members.
Proof. {proof} Qed.
"""
_AT_NODES = "\n  all: apply Rooting.all_nodes_sound; vm_cast_no_check (eq_refl true)."

_MULTICUT = _TREE.format(edges="(map fst the_edges)") + _TABULATION.format(
    members="OnTrees.multicut_members the_edges the_pairs",
    proof=f"apply (OnTrees.multicut_tabulated the_edges the_pairs the_tree).{_AT_NODES}",
)
_PATH_HITTING = _TREE.format(edges="the_edges") + _TABULATION.format(
    members="OnTrees.hitting_members the_edges the_paths the_demands",
    proof=f"apply (OnTrees.hitting_tabulated the_tree the_paths the_demands).{_AT_NODES}",
)
_STABBING = _TABULATION.format(
    members="InThePlane.stabbing_members the_lines the_rectangles",
    proof="apply (InThePlane.stabbing_tabulated the_lines the_rectangles).",
)


def application_of(instance: Instance) -> Application | None:
    """The instance's application, or None. Coq's applications have no λ, so then it is None."""
    if instance.multiplier is not None:
        return None
    match problem := instance.origin:
        case Multicut():
            arguments, data = "the_edges the_pairs the_fixed", partial(_multicut, problem)
            return Application("multicut", arguments, data, "Applications/OnTrees.v", _MULTICUT)
        case PathHitting():
            arguments = "the_edges the_paths the_demands the_fixed"
            data, file = partial(_path_hitting, problem), "Applications/OnTrees.v"
            return Application("path_hitting", arguments, data, file, _PATH_HITTING)
        case RectangleStabbing():
            arguments, data = "the_lines the_rectangles the_fixed", partial(_stabbing, problem)
            return Application("stabbing", arguments, data, "Applications/InThePlane.v", _STABBING)
    return None


def _multicut(problem: Multicut, writer: TermWriter) -> Iterator[str]:
    nodes = _Nodes((edge.start, edge.end) for edge in problem.edges)
    yield _NODES
    yield _weighted(writer, "the_edges", "ends", nodes.paths(problem.edges), "the_costs")
    yield _weighted(writer, "the_pairs", "ends", nodes.paths(problem.pairs), "the_profits")


def _path_hitting(problem: PathHitting, writer: TermWriter) -> Iterator[str]:
    nodes = _Nodes(problem.edges)
    edges = (nodes.between(*ends, label=str(k)) for k, ends in enumerate(problem.edges))
    yield _NODES
    yield writer.define("the_edges : list ends", writer.lines("ends", edges))
    yield _weighted(writer, "the_paths", "ends", nodes.paths(problem.paths), "the_costs")
    yield _weighted(writer, "the_demands", "ends", nodes.paths(problem.demands), "the_profits")


def _stabbing(problem: RectangleStabbing, writer: TermWriter) -> Iterator[str]:
    lines = named(
        (f"{('Vertical', 'Horizontal')[line.axis]} {number(line.at)}" for line in problem.lines),
        [line.id for line in problem.lines],
    )
    rectangles = named(
        (" ".join(["Rectangle", *map(number, chain(*r.sides))]) for r in problem.rectangles),
        [rectangle.id for rectangle in problem.rectangles],
    )
    yield _weighted(writer, "the_lines", "line", lines, "the_costs")
    yield _weighted(writer, "the_rectangles", "rectangle", rectangles, "the_profits")


def _weighted(writer: TermWriter, name: str, kind: str, items: Iterable[str], weights: str) -> str:
    listed = writer.lines(kind, items)
    return writer.define(f"{name} : list ({kind} * Q)", f"combine {listed} {weights}")


class _Nodes:
    def __init__(self, edges: Iterable[tuple[str, str]]) -> None:
        self._numbers = {node: k for k, node in enumerate(dict.fromkeys(chain(*edges)))}

    def between(self, start: str, end: str, label: str) -> str:
        note = comment(f"{label}: {start} to {end}")
        return f"between {self._numbers[start]} {self._numbers[end]} {note}"

    def paths(self, paths: Sequence[Path]) -> Iterator[str]:
        for k, path in enumerate(paths):
            yield self.between(path.start, path.end, f"{k}: {path.id}")
