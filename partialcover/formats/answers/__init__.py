"""Reading another program's answer: a certificate, a list of sets, or a solver's solution file."""

from collections.abc import Callable
from contextlib import suppress

from partialcover.basics.messages import choices, located
from partialcover.basics.strict_json import loads
from partialcover.formats.documents.certificate_json import parse_certificate
from partialcover.formats.files.source import name_of, read_text, suffix_of
from partialcover.formats.names import LIST_FORMATS
from partialcover.formats.options import File
from partialcover_checks import Certificate, InputError, Instance
from partialcover_checks.instance import require_cover

from .id_lists import bracketed_items, chosen_table, pace_solution, table_of_sets, words_by_line
from .mip_solutions import looks_like_solution, parse_solution
from .numberings import better_reading, list_format_of, parse_list
from .solver_files import reader_of
from .vertex_covers import is_vertex_cover_solution, vertex_cover_solution

__all__ = [
    "hint_for",
    "looks_like_json",
    "parse_answer",
    "read_answer",
    "read_answer_and_text",
]


def read_answer(
    file: File, instance: Instance, format: str | None = None, encoding: str | None = None
) -> Certificate[str]:
    return read_answer_and_text(file, instance, format, encoding)[0]


def read_answer_and_text(
    file: File,
    instance: Instance,
    format: str | None,
    encoding: str | None,
    not_checked: Callable[[str], object] = lambda _: None,
) -> tuple[Certificate[str], str]:
    """Read an answer from a file. Return its text too, which `hint_for` needs."""
    with located(name_of(file)):
        text = read_text(file, encoding)
        start = text.lstrip()
        if suffix_of(file) == ".json" and not start.startswith("[") and not reader_of(start):
            format = format or "json"
        return parse_answer(text, instance, format, not_checked), text


def hint_for(text: str, answer: Certificate[str], instance: Instance) -> str | None:
    """Suggest another --answer-format for a list that failed, if it would do better read that way.

    For example, positions that count from 0 are read as ids if there is no 0 among them.
    """
    if (better := better_reading(answer, instance)) is None:
        return None
    hint = f"the answer would do better if it had {better[0]}"
    for format in LIST_FORMATS:
        with suppress(InputError):
            if parse_answer(text, instance, format).cover == better[1]:
                return f"{hint}; {choices({f'--answer-format {format}': 'it has'})}"
    return hint


def parse_answer(
    text: str,
    instance: Instance,
    format: str | None = None,
    not_checked: Callable[[str], object] = lambda _: None,
) -> Certificate[str]:
    """Parse an answer in any format. With no format given, an ambiguous one is refused.

    `not_checked` is called with each key of a JSON answer that is not a claim.
    """
    if not text.strip():
        raise InputError("the answer is empty; an empty cover is written []")
    if format is None and looks_like_json(text) and reader_of(text.lstrip()):
        format = "mip"
    if not instance.has_cover:
        if format == "json" or (format is None and looks_like_json(text)):
            return parse_certificate(loads(text), instance, not_checked)
        if format not in (None, "mip"):
            require_cover(instance, f"--answer-format {format}")
        return parse_solution(text, instance)
    if format in (None, "pace") and is_vertex_cover_solution(text):
        return vertex_cover_solution(text, instance)
    sets = set(instance.sets)
    if format in (None, "ids") and (chosen := chosen_table(text, sets)):
        return chosen
    items = bracketed_items(text, sets)
    if format == "json" or (format is None and items is None and looks_like_json(text)):
        return parse_certificate(loads(text), instance, not_checked)
    if format == "pace":
        return pace_solution(text, sets)
    is_open = format is None and not set(text.split()) <= sets
    if format == "mip" or (is_open and looks_like_solution(text, instance)):
        return parse_solution(text, instance)
    if items is None and format in (None, "ids") and (table := table_of_sets(text, sets)):
        return table
    lines = words_by_line(text, sets) if items is None else [items]
    format = format or list_format_of(text, lines, instance, is_bracketed=items is not None)
    return pace_solution(text, sets) if format == "pace" else parse_list(lines, instance, format)


def looks_like_json(text: str) -> bool:
    return text.lstrip().startswith(("{", "["))
