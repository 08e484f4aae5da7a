"""The instances that `--replay` names, and the domain that they call for."""

from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import cast

from partialcover.basics.messages import located
from partialcover.basics.text import listed
from partialcover.formats.documents.instance_json import parse_instance
from partialcover.formats.files.source import read_text, suffix_of
from partialcover.formats.reading import read
from partialcover.generate.cases import GateCase
from partialcover.generate.domain import Domain, Problem, problem_of
from partialcover_checks import InputError, Instance
from partialcover_checks.instance import require_cover

from .saving import HISTORY, SCRIPT

_LISTED = {"totally-balanced", "general"}


def files_to_replay(paths: Iterable[str]) -> list[str]:
    files: list[str] = []
    for path in paths:
        found = list(map(str, _files_in(Path(path)))) if Path(path).is_dir() else [path]
        if not found:
            raise InputError(f"{path}: the folder has no instance to replay")
        files += found
    return list(dict.fromkeys(files))


def scripts_of(paths: Container[str], files: Iterable[str]) -> list[Path]:
    """The script of each saved fault that was named by its folder, and not by a file in it."""
    scripts = (Path(file).with_name(SCRIPT) for file in files if file not in paths)
    return [script for script in scripts if script.is_file()]


def read_replays(files: Iterable[str], domain: Domain, digits: str | None) -> dict[str, Instance]:
    instances = {}
    for file in files:
        if Path(file).suffix == Path(HISTORY).suffix:
            with located(file):
                for k, line in enumerate(read_text(file).strip().split("\n"), 1):
                    instances[f"{file}, line {k}"] = parse_instance(line)
        else:
            has_multiplier = domain.problem == "prize-collecting" and suffix_of(file) == ".plain"
            graph = domain.problem if domain.is_graph and suffix_of(file) != ".json" else None
            instances[file] = read(
                file, digits=digits, prize_collecting=has_multiplier, graph=graph
            )
            require_cover(instances[file], "--replay")
    return instances


def problem_for(instances: Iterable[Instance], as_matrices: bool) -> Problem:
    """The `--problem` of these instances. `as_matrices` takes an application as listed sets."""
    problems = {problem_of(replace(i, origin=None) if as_matrices else i) for i in instances}
    if problems == _LISTED:
        return "general"
    if len(problems) > 1:
        raise InputError(
            f"--replay: the instances are of the problems {listed(sorted(problems))}; "
            "replay those of each apart, or give --problem"
        )
    return cast(Problem, problems.pop())


def with_room_for(domain: Domain, instances: Iterable[Instance]) -> Domain:
    """The domain, widened to hold these instances. A limit that the user gave stands."""
    sizes = [(len(i.sets), bool(i.include or i.exclude)) for i in instances]
    return replace(
        domain,
        max_sets=domain.max_sets or max(1, *(sets for sets, _ in sizes)),
        fixed_sets=domain.fixed_sets or any(is_fixed for _, is_fixed in sizes),
    )


def admitted(domain: Domain, instances: Mapping[str, Instance]) -> Iterator[GateCase]:
    for name, instance in instances.items():
        if (case := domain.admit(instance)) is None:
            why = "; and ".join(domain.objections(instance))
            raise InputError(f"{name}: the instance is outside what these options allow: {why}")
        yield GateCase(name, case)


def _files_in(folder: Path) -> Iterator[Path]:
    """The instances in a folder. A saved fault or a test vector counts as one."""
    for name in HISTORY, "instance.json":
        if (folder / name).is_file():
            yield folder / name
            return
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError as error:
        raise InputError(f"{folder}: {error.strerror}") from None
    has_vectors = any((entry / "instance.json").is_file() for entry in entries)
    for entry in entries:
        if entry.is_dir():
            yield from _files_in(entry)
        elif not (has_vectors and entry.name == "index.json"):
            yield entry
