"""Test vectors: instances with certified answers, for use where this package is not installed."""

from pathlib import Path

from partialcover.basics.control import Control
from partialcover.basics.strict_json import Object, dumps
from partialcover.formats.benchmarks.plain_writer import instance_plain
from partialcover.formats.documents.certificate_json import certificate_json
from partialcover.formats.documents.instance_json import instance_json
from partialcover.formats.documents.trace_json import trace_json
from partialcover.formats.files.output import make_folder, write_file
from partialcover.problems.question import Goal
from partialcover.solving import solve_checked
from partialcover_checks import InputError

from .cases import cases
from .domain import Domain

FORMAT = "partialcover-vectors/1"


def write_vectors(folder: Path, domain: Domain, seed: int, count: int, control: Control) -> int:
    """A numbered folder for each case, and then an index. Returns the number of cases."""
    make_folder(folder)
    if any(folder.iterdir()):
        raise InputError(f"{folder}: the folder is not empty, and nothing in it is replaced")
    control.begin("writing vectors")
    index: list[Object] = []
    for number, (name, instance) in enumerate(cases(domain, seed, count), 1):
        control.report(name)
        solution = solve_checked(instance, Control(), Goal(1))
        files = {
            "instance.json": instance_json(instance),
            "answer.json": certificate_json(solution.result.certificate),
        }
        if domain.numbered:
            files["instance.plain"] = instance_plain(instance)
        if solution.proposal.trace is not None:
            files["trace.json"] = trace_json(solution.result, solution.proposal.trace)
        place = folder / f"{number:04}"
        make_folder(place)
        for file, content in files.items():
            write_file(place / file, content)
        index.append({"folder": place.name, "name": name, "status": solution.result.status})
    head = {"format": FORMAT, "problem": domain.problem, "seed": seed}
    write_file(folder / "index.json", dumps({**head, "vectors": index}))
    return len(index)
