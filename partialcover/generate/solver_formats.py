"""The formats in which a solver under test gets an instance and gives its answer."""

import json
import warnings
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Literal, NamedTuple, get_args

from partialcover.basics.messages import InputWarning
from partialcover.export.mip_files import lp, mps
from partialcover.formats.answers import looks_like_json, parse_answer
from partialcover.formats.benchmarks.cover_writers import instance_orlib, instance_pace
from partialcover.formats.benchmarks.plain_writer import application_plain, instance_plain
from partialcover.formats.documents.instance_json import instance_document, instance_json
from partialcover.formats.files.source import decode
from partialcover.formats.graphs.dimacs import dimacs_text
from partialcover.formats.graphs.graph import Graph, graph_of
from partialcover.formats.graphs.metis import metis_text
from partialcover.formats.graphs.pace import gr_text
from partialcover_checks import Certificate, InputError, Instance

from .graphs import GRAPH_PROBLEMS
from .shapes import APPLICATIONS

Format = Literal["json", "plain", "pace", "orlib", "lp", "mps", "metis", "dimacs"]


class SolverFormat(NamedTuple):
    """How one `--format` writes an instance and reads an answer.

    `implies` has the options of a `Domain` that keep out what the format cannot express.
    """

    suffix: str
    writer: Callable[[Instance], str]
    answers: str = "ids"
    is_numbered: bool = False
    fits_a_line: bool = False
    implies: Mapping[str, int] = {}

    def text(self, instance: Instance) -> str:
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            return self.writer(instance)

    def line(self, instance: Instance) -> str:
        if self.is_numbered:
            return " ".join(self.text(instance).split()) + "\n"
        return json.dumps(instance_document(instance)) + "\n"

    def answer(
        self, output: bytes, instance: Instance, not_checked: Callable[[str], object]
    ) -> Certificate[str]:
        """Reads what the solver printed. JSON is understood in every format."""
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            text = decode(output, "utf-8")
            if self.implies.get("full_cover") and not instance.elements and not text.strip():
                return Certificate(cover=[])  # These formats have no word for an empty cover.
            format = "json" if looks_like_json(text) else self.answers
            return parse_answer(text, instance, format, not_checked=not_checked)


_SET_COVER = {"full_cover": True, "unit_profits": True}
_FOR_FLOATS = {"integers_below": 10**6}

SOLVER_FORMATS: dict[Format, SolverFormat] = {
    "json": SolverFormat(".json", instance_json, fits_a_line=True),
    "plain": SolverFormat(".plain", instance_plain, is_numbered=True, fits_a_line=True),
    "pace": SolverFormat(
        ".hgr", instance_pace, "pace", is_numbered=True, implies=_SET_COVER | {"unit_costs": True}
    ),
    "orlib": SolverFormat(
        ".txt",
        instance_orlib,
        is_numbered=True,
        fits_a_line=True,
        implies=_SET_COVER | {"integers_below": 2**31},
    ),
    "lp": SolverFormat(".lp", lp, "mip", implies=_FOR_FLOATS),
    "mps": SolverFormat(".mps", mps, "mip", implies=_FOR_FLOATS),
}

_WEIGHTED_GRAPH = _SET_COVER | {"integers_below": 2**31}
FORMATS: tuple[Format, ...] = get_args(Format)


@cache
def solver_format_of(format: Format, problem: str) -> SolverFormat:
    if format == "plain" and problem in APPLICATIONS:
        return SOLVER_FORMATS[format]._replace(writer=application_plain)
    if problem in GRAPH_PROBLEMS and (solver_format := _for_graphs(problem).get(format)):
        return solver_format
    if format not in SOLVER_FORMATS:
        raise InputError(f"the {format} format needs --problem {' or '.join(GRAPH_PROBLEMS)}")
    return SOLVER_FORMATS[format]


def _for_graphs(problem: str) -> dict[Format, SolverFormat]:
    def writer(text: Callable[[Graph], str]) -> Callable[[Instance], str]:
        return lambda instance: text(graph_of(instance, problem))

    pace = writer(partial(gr_text, problem=problem))
    return {
        "pace": SOLVER_FORMATS["pace"]._replace(suffix=".gr", writer=pace),
        "metis": SolverFormat(
            ".graph", writer(metis_text), is_numbered=True, implies=_WEIGHTED_GRAPH
        ),
        "dimacs": SolverFormat(
            ".col", writer(dimacs_text), is_numbered=True, implies=_WEIGHTED_GRAPH
        ),
    }
