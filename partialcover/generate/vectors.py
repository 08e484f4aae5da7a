"""Test vectors: instances with certified answers, for use where this package is not installed."""

from pathlib import Path

from partialcover.basics.control import Control
from partialcover.basics.strict_json import Object, dumps
from partialcover.export.trace_json import trace_json
from partialcover.formats.documents.certificate_json import certificate_json
from partialcover.formats.documents.instance_json import instance_json
from partialcover.formats.files.output import make_folder, write_file
from partialcover.problems.goal import Goal
from partialcover.solving import solve_checked
from partialcover_checks import InputError, Lemma

from .cases import cases
from .domain import Domain

FORMATS = tuple(f"partialcover-vectors/{version}" for version in (1, 2, 3))


def write_vectors(folder: Path, domain: Domain, seed: int, count: int, control: Control) -> int:
    """A numbered folder for each case, and then an index. Returns the number of cases."""
    make_folder(folder)
    if any(folder.iterdir()):
        raise InputError(f"{folder}: the folder is not empty, and nothing in it is replaced")
    control.begin("writing vectors")
    index, version = list[Object](), 1 + (domain.fixed_sets or domain.problem == "budgeted")
    for number, (name, instance, *_) in enumerate(cases(domain, seed, count), 1):
        control.report(name)
        solution = solve_checked(instance, Control(), Goal(1))
        if (cuts := solution.result.certificate.cuts) is not None:
            version = max(version, 3 if any(isinstance(cut, Lemma) for cut in cuts) else 2)
        files = {
            "instance.json": instance_json(instance),
            "answer.json": certificate_json(solution.result.certificate),
        }
        if domain.format != "json":
            files[f"instance{domain.solver_format.suffix}"] = domain.solver_format.text(instance)
        if solution.proposal.trace is not None:
            files["trace.json"] = trace_json(solution.result, solution.proposal.trace)
        place = folder / f"{number:04}"
        make_folder(place)
        for file, content in files.items():
            write_file(place / file, content)
        index.append({"folder": place.name, "name": name, "status": solution.result.status})
    head = {"format": FORMATS[version - 1], "problem": domain.problem, "seed": seed}
    write_file(folder / "index.json", dumps({**head, "vectors": index}))
    return len(index)
