"""What a test run leaves behind: a folder for each fault, and reports for people and for CI."""

import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from partialcover.basics.control import Control
from partialcover.basics.strict_json import dumps
from partialcover.basics.text import counted, printable
from partialcover.formats.documents.certificate_json import certificate_json
from partialcover.formats.documents.instance_json import instance_document, instance_json
from partialcover.formats.files.output import make_folder, write_file
from partialcover.problems.question import Goal
from partialcover.solving import solve_checked
from partialcover_checks import Instance
from partialcover_checks.certificate import claimed

from .campaign import Program, Report, Trial
from .faults import Fault

FORMAT = "partialcover-test-report/1"

_SAVED_OUTPUT = 2**20


class Saved(NamedTuple):
    fault: Fault
    instance: Instance
    given: str
    folder: Path
    replay: str


def save_failure(trial: Trial, program: Program, out: Path, options: Sequence[str]) -> Saved:
    """The folder is named after the instance, so that an earlier run's failures stay."""
    fault, instance = claimed(trial.fault), trial.case.instance
    text, (given, suffix) = instance_json(instance), program.input_for(instance)
    folder = out / f"{fault.kind.replace(' ', '-')}-{sha256(text.encode()).hexdigest()[:8]}"
    replay = shlex.join(
        [
            "partialcover",
            "test",
            *options,
            "--replay",
            str(folder / "instance.json"),
            "--",
            *program.command,
        ]
    )
    best = solve_checked(instance, Control(), Goal(1)).result
    files: dict[str, str | bytes] = {
        "instance.json": text,
        f"instance{suffix}": given,
        "expected.json": certificate_json(best.certificate),
        "stdout.txt": trial.run.stdout[:_SAVED_OUTPUT],
        "stderr.txt": trial.run.stderr[-_SAVED_OUTPUT:],
        "fault.txt": f"{fault.kind}: {fault.detail}\n",
        "replay.sh": f"#!/bin/sh\n# Run this from the folder in which the test ran.\n{replay}\n",
    }
    make_folder(folder)
    for name, content in files.items():
        write_file(folder / name, content)
    return Saved(fault, instance, given, folder, replay)


def summary_lines(report: Report, saved: Sequence[Saved]) -> Iterator[str]:
    counts = Counter(trial.fault.kind for trial in report.trials if trial.fault)
    for fault, instance, given, folder, replay in saved:
        size = f"{counted(len(instance.sets), 'set')}, {counted(len(instance.elements), 'element')}"
        yield f"{fault.kind} in {counted(counts[fault.kind], 'case')}; the smallest has {size}"
        yield f"  {fault.detail}"
        yield from (f"    {line}" for line in given.splitlines()[:30])
        yield f"  saved in {folder}"
        yield f"  replay: {replay}"
        yield ""
    if not saved:
        yield f"passed: {counted(len(report.trials), 'case')}"
    else:
        skipped = f"; {len(report.not_run)} not run after time-outs" if report.not_run else ""
        yield f"FAILED: {counts.total()} of {counted(len(report.trials), 'case')}{skipped}"


def report_json(report: Report, saved: Sequence[Saved]) -> str:
    return dumps(
        {
            "format": FORMAT,
            "passed": not saved,
            "run": len(report.trials),
            "not_run": len(report.not_run),
            "failures": [
                {
                    "fault": fault.kind,
                    "detail": fault.detail,
                    "instance": instance_document(instance),
                    "folder": str(folder),
                    "replay": replay,
                }
                for fault, instance, _, folder, replay in saved
            ],
            "cases": [
                {"name": trial.case.name, "fault": trial.fault and trial.fault.kind}
                for trial in report.trials
            ],
        }
    )


def report_junit(report: Report, saved: Sequence[Saved]) -> bytes:
    by_kind = {failure.fault.kind: failure for failure in saved}
    suite = ElementTree.Element(
        "testsuite",
        name="partialcover",
        tests=str(len(report.trials) + len(report.not_run)),
        failures=str(sum(trial.fault is not None for trial in report.trials)),
        errors="0",
        skipped=str(len(report.not_run)),
    )

    def add(name: str) -> ElementTree.Element:
        return ElementTree.SubElement(
            suite, "testcase", classname="partialcover", name=printable(name)
        )

    for case, _, fault in report.trials:
        element = add(case.name)
        if fault is not None:
            message, small = printable(f"{fault.kind}: {fault.detail}"), by_kind[fault.kind]
            failure = ElementTree.SubElement(element, "failure", type=fault.kind, message=message)
            failure.text = f"{small.given}replay: {printable(small.replay)}\n"
    for case in report.not_run:
        ElementTree.SubElement(add(case.name), "skipped", message="not run after time-outs")
    ElementTree.indent(suite)
    document: bytes = ElementTree.tostring(suite, encoding="utf-8", xml_declaration=True)
    return document + b"\n"
