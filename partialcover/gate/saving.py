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
from partialcover.generate.dialects import DIALECTS
from partialcover.problems.goal import Goal
from partialcover.solving import solve_checked
from partialcover_checks import Instance
from partialcover_checks.certificate import claimed

from .faults import Fault, Kind
from .hunt.plan import Hunted
from .process import files_named_in
from .program import SolverUnderTest, Trial

HISTORY = "history.jsonl"

_SAVED_OUTPUT = 2**20
_SOLVING_SECONDS = 10


class Saved(NamedTuple):
    """`history` counts the cases that the process must answer first, for the fault to show."""

    fault: Fault
    instance: Instance
    given: str
    history: int
    folder: Path
    replay: str


class Folders:
    """`options` are those that a replay needs. `replayed` has the files, if this run is one."""

    def __init__(
        self, program: SolverUnderTest, out: Path, options: Sequence[str], replayed: Sequence[str]
    ) -> None:
        self._program, self._out, self._options, self._replayed = program, out, options, replayed
        self._inputs = [*replayed, *files_named_in(program.command)]
        self._saved: dict[Kind, tuple[Trial, Saved]] = {}

    def save(self, trial: Trial) -> Saved:
        """A later trial of the same kind takes the place of the first, whose instance is kept."""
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
            self._program.domain.dialect.text(instance),
        )
        saved = Saved(fault, instance, given, len(trial.history), folder, replay)
        self._saved[fault.kind] = trial, saved
        return saved

    def save_worst(self, hunted: Hunted | None) -> Path | None:
        """Where every answer was optimal, no case is the worst."""
        if not hunted or hunted.is_default or not hunted.worst or hunted.worst.standing.is_optimal:
            return None
        trial, standing = hunted.worst
        folder = self._folder_for("worst", trial.case)
        self._write(folder, trial, {"worst.txt": f"{standing}\n"})
        return folder

    def _write(self, folder: Path, trial: Trial, notes: Mapping[str, str]) -> str:
        """Returns the command that replays the trial."""
        instance, dialect = trial.case.instance, self._program.domain.dialect
        options = (
            *self._options,
            "--replay",
            str(folder / (HISTORY if trial.history else "instance.json")),
        )
        replay = shlex.join(["partialcover", "test", *options, "--", *self._program.command])
        history = (DIALECTS["json"].line(case.instance) for case in (*trial.history, trial.case))
        files: dict[str, str | bytes | None] = {
            "expected.json": None,  # Until it is known for this instance.
            **notes,
            "instance.json": instance_json(instance),
            f"instance{dialect.suffix}": dialect.text(instance),
            HISTORY: "".join(history) if trial.history else None,
            "stdout.txt": trial.run.stdout[:_SAVED_OUTPUT],
            "stderr.txt": trial.run.stderr[-_SAVED_OUTPUT:],
            "answer.txt": trial.run.answer_file and trial.run.answer_file[:_SAVED_OUTPUT],
            "replay.sh": f"#!/bin/sh\n# Run this from the folder where the test ran.\n{replay}\n",
        }
        make_folder(folder)
        for name, content in files.items():
            self._put(folder / name, content)
        best = solve_checked(instance, Control(_SOLVING_SECONDS), Goal(1)).result
        self._put(folder / "expected.json", certificate_json(best.certificate))
        return replay

    def _put(self, file: Path, content: str | bytes | None) -> None:
        """A replay writes into the folder that it reads from, and leaves its inputs as they are."""
        if (place := identity(file)) and place in map(identity, self._inputs):
            return
        if content is None:
            remove_file(file)
        else:
            write_file(file, content)

    def _folder_for(self, kind: str, case: GateCase) -> Path:
        """Named after the instance and the command, so that other runs' failures stay."""
        prefix, replayed = f"{kind.replace(' ', '-')}-", Path(case.name)
        if (
            case.name in self._replayed
            and replayed.name == "instance.json"
            and replayed.parent.parent == self._out
            and replayed.parent.name.startswith(prefix)
        ):
            return replayed.parent
        source = repr([instance_json(case.instance), *self._options, *self._program.command])
        return self._out / f"{prefix}{sha256(source.encode()).hexdigest()[:8]}"
