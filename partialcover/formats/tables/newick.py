"""Reading a Newick tree, whose tips are both the sites and the elements.

The parser does not recurse, so a tree may have any depth.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from partialcover.basics.messages import line_and_column, note
from partialcover.basics.numbers import quoted, to_amount
from partialcover.basics.text import listed
from partialcover.formats.balls import TreeEdge
from partialcover.formats.options import Options
from partialcover_checks import InputError, Instance, Rational

from .siting_tables import tree_instance

_TOKEN = re.compile(
    r"""\s+ | \[[^\[\]]*+(?:\[[^\[\]]*+\][^\[\]]*+)*+\]
      | (?P<quoted>'(?:[^']++|'')*+')
      | (?P<word>[^\s()\[\],:;'][^()\[\],:;\n]*+)
      | (?P<mark>.)""",
    re.VERBOSE,
)
_SUPPORT = re.compile(r"[\d.][\d./eE+%-]*")


@dataclass(slots=True)
class NewickNode:
    """A node, with its parent's position and the length of the branch to that parent."""

    parent: int
    is_tip: bool = True
    label: str | None = None
    length: Rational | None = None


def newick_nodes(text: str, needs_lengths: bool = True) -> list[NewickNode]:
    """Parse the tree into its nodes, in the order of the text, with the root first."""
    if text.lstrip()[:6].upper() == "#NEXUS":
        raise InputError("this is a NEXUS file; save its tree as Newick")
    parser = _Parser(text, needs_lengths)
    try:
        parser.run()
    except InputError as error:
        raise InputError(f"{line_and_column(text, parser.offset)}: {error}") from None
    return parser.nodes


def parse_newick(text: str, options: Options) -> Instance:
    nodes = newick_nodes(text)
    labels = (node.label for node in nodes if not node.is_tip)
    if names := [quoted(label) for label in labels if label and not _SUPPORT.fullmatch(label)]:
        note(
            f"only tips are sites and elements, and not the named inner nodes {listed(names, 3)}; "
            "in a table of from,to,length every node is"
        )
    options.summary.layout = "the tips are the sets and the elements"
    edges = [TreeEdge(k, node.parent, node.length or 0) for k, node in enumerate(nodes) if k]
    tips = {node.label or "": k for k, node in enumerate(nodes) if node.is_tip}
    return tree_instance(edges, list(tips.values()), list(tips), options)


class _Parser:
    def __init__(self, text: str, needs_lengths: bool) -> None:
        self.offset, self._needs_lengths = 0, needs_lengths
        self.nodes = [NewickNode(parent=-1)]
        self.tips: dict[str, int] = {}
        self._tokens = self._scan(text)

    def run(self) -> None:
        nodes, at = self.nodes, 0
        for kind, token in self._tokens:
            node = nodes[at]
            if kind != "mark" and node.label is None and node.length is None:
                node.label = token[1:-1].replace("''", "'") if kind == "quoted" else token.rstrip()
            elif token == ":" and node.length is None:
                kind, token = next(self._tokens, ("", ""))
                node.length = to_amount(token if kind == "word" else "")
            elif token == "(" and node == NewickNode(node.parent):
                node.is_tip = False
                nodes.append(NewickNode(parent=at))
                at = len(nodes) - 1
            elif token == "," and at:
                self._close(at)
                nodes.append(NewickNode(node.parent))
                at = len(nodes) - 1
            elif token == ")" and at:
                self._close(at)
                at = node.parent
            elif token == ";":
                break
            else:
                causes = {"'": "a quote is not closed", "[": "a comment is not closed"}
                raise InputError(causes.get(token, f"{quoted(token)} is not expected here"))
        if at:
            raise InputError("the tree ends before every '(' is closed")
        self._close(0)
        if next(self._tokens, None):
            raise InputError("there is more after the ';', and only one tree can be read")

    def _close(self, at: int) -> None:
        node = self.nodes[at]
        if node.is_tip:
            if not node.label:
                raise InputError("a tip has no name")
            if self.tips.setdefault(node.label, at) != at:
                raise InputError(f"two tips are named {quoted(node.label)}")
        if at and node.length is None and self._needs_lengths:
            branch = f"the branch to {quoted(node.label)}" if node.is_tip else "an inner branch"
            raise InputError(f"{branch} has no length")

    def _scan(self, text: str) -> Iterator[tuple[str, str]]:
        for match in _TOKEN.finditer(text):
            if match.lastgroup:
                self.offset = match.start()
                yield match.lastgroup, match[0]
