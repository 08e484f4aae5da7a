"""A folder for each kind of fault, written when it is found and again once it is shrunk.

The worst case of a hunt that found no fault gets one too.
"""

import shlex
from collections.abc import Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from partialcover.basics.control import Control
from partialcover.formats.documents.certificate_json import certificate_json
from partialcover.formats.documents.instance_json import instance_json
from partialcover.formats.files.output import identity, make_folder, remove_file, write_file
from partialcover.generate.cases import GateCase
from partialcover.generate.solver_formats import SOLVER_FORMATS
from partialcover.problems.goal import Goal
from partialcover.solving import solve_checked
from partialcover_checks import Instance
from partialcover_checks.certificate import claimed

from .faults import Fault, FaultKind
from .hunt.plan import HuntResult
from .process import files_named_in
from .solver_under_test import SolverUnderTest, Trial

HISTORY = "history.jsonl"
SCRIPT = "replay.sh"

_SAVED_OUTPUT = 2**20
_SOLVING_SECONDS = 10


class SavedFault(NamedTuple):
    """A fault and its folder. `history` counts the earlier cases that it takes to show it."""

    fault: Fault
    instance: Instance
    given: str
    history: int
    folder: Path
    replay: str


class FaultFolders:
    """Writes the folders under `out`.

    `options` are those that a replay needs. If this run is itself a replay, `replayed` has its
    files.
    """

    def __init__(
        self, solver: SolverUnderTest, out: Path, options: Sequence[str], replayed: Sequence[str]
    ) -> None:
        self._solver, self._out, self._options, self._replayed = solver, out, options, replayed
        self._inputs = [*replayed, *files_named_in(solver.command)]
        self._saved: dict[FaultKind, tuple[Trial, SavedFault]] = {}

    def save(self, trial: Trial) -> SavedFault:
        """Saves a failed trial. A later one of its kind replaces all but the first instance."""
        fault, instance = claimed(trial.fault), trial.case.instance
        earlier_trial, earlier = self._saved.get(fault.kind, (None, None))
        if earlier and earlier_trial is trial:
            return earlier
        earlier = None if self._replayed else earlier  # Each replayed case keeps to its own folder.
        folder = earlier.folder if earlier else self._folder_for(fault.kind, trial.case)
        notes = {"fault.txt": f"{fault.kind}: {fault.detail}\n"}
        if earlier:
            notes["first-found.json"] = instance_json(earlier.instance)
        replay, given = (
            self._write(folder, trial, notes),
            self._solver.domain.solver_format.text(instance),
        )
        saved = SavedFault(fault, instance, given, len(trial.history), folder, replay)
        self._saved[fault.kind] = trial, saved
        return saved

    def save_worst(self, hunted: HuntResult | None) -> Path | None:
        """Saves the worst case of a hunt that was asked for, unless every answer was optimal."""
        if not hunted or hunted.is_default or not hunted.worst or hunted.worst.quality.is_optimal:
            return None
        trial, quality = hunted.worst
        folder = self._folder_for("worst", trial.case)
        self._write(folder, trial, {"worst.txt": f"{quality}\n"})
        return folder

    def _write(self, folder: Path, trial: Trial, notes: Mapping[str, str]) -> str:
        """Writes the trial's files, and returns the command that replays it."""
        instance, solver_format = trial.case.instance, self._solver.domain.solver_format
        options = (
            *self._options,
            "--replay",
            str(folder / (HISTORY if trial.history else "instance.json")),
        )
        replay = shlex.join(["partialcover", "test", *options, "--", *self._solver.command])
        history = (
            SOLVER_FORMATS["json"].line(case.instance) for case in (*trial.history, trial.case)
        )
        files: dict[str, str | bytes | None] = {
            "expected.json": None,  # Until it is known for this instance.
            **notes,
            "instance.json": instance_json(instance),
            f"instance{solver_format.suffix}": solver_format.text(instance),
            HISTORY: "".join(history) if trial.history else None,
            "stdout.txt": trial.run.stdout[:_SAVED_OUTPUT],
            "stderr.txt": trial.run.stderr[-_SAVED_OUTPUT:],
            "answer.txt": trial.run.answer_file and trial.run.answer_file[:_SAVED_OUTPUT],
            SCRIPT: f"#!/bin/sh\n# Run this from the folder where the test ran.\n{replay}\n",
        }
        make_folder(folder)
        for name, content in files.items():
            self._put(folder / name, content)
        best = solve_checked(instance, Control(_SOLVING_SECONDS), Goal(1)).result
        self._put(folder / "expected.json", certificate_json(best.certificate))
        return replay

    def _put(self, file: Path, content: str | bytes | None) -> None:
        """Writes or removes a file, unless it is one of this run's own inputs."""
        if (place := identity(file)) and place in map(identity, self._inputs):
            return
        if content is None:
            remove_file(file)
        else:
            write_file(file, content)

    def _folder_for(self, kind: str, case: GateCase) -> Path:
        """A folder named after the instance and the command, so that other runs' failures stay."""
        prefix, replayed = f"{kind.replace(' ', '-')}-", Path(case.name)
        if (
            case.name in self._replayed
            and replayed.name == "instance.json"
            and replayed.parent.parent == self._out
            and replayed.parent.name.startswith(prefix)
        ):
            return replayed.parent
        source = repr([instance_json(case.instance), *self._options, *self._solver.command])
        return self._out / f"{prefix}{sha256(source.encode()).hexdigest()[:8]}"
