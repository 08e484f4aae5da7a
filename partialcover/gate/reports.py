"""The reports of a test run, for people and for CI."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import inf
from pathlib import Path
from xml.etree import ElementTree

from partialcover.basics.strict_json import Object, dumps
from partialcover.basics.text import counted, listed, printable
from partialcover.formats.documents.instance_json import instance_document
from partialcover_checks import Instance
from partialcover_checks.exact import show

from .campaign import CampaignReport
from .hunt.plan import HuntResult
from .saving import SavedFault
from .sizes_passed import ladders_passed, largest_passed
from .solver_under_test import SolverUnderTest
from .traits import shared_trait

FORMATS = ("partialcover-test-report/1", "partialcover-test-report/2")

_SHOWN_LINES, _SHOWN_WIDTH = 30, 200


def first_report_line(saved: SavedFault) -> str:
    return f"{saved.fault.kind} in a case of {_size(saved.instance)}; saved in {saved.folder}"


def summary_lines(
    solver: SolverUnderTest, report: CampaignReport, saved: Sequence[SavedFault], worst: Path | None
) -> Iterator[str]:
    counts = Counter(trial.fault.kind for trial in report.trials if trial.fault)
    for fault, instance, given, history, folder, replay in saved:
        cases = counted(counts[fault.kind], "case")
        yield f"{fault.kind} in {cases}; the smallest has {_size(instance)}"
        yield f"  {fault.detail}"
        if history:
            earlier = counted(history, "other case")
            yield f"  it depends on history: it shows after {earlier}, and not in a fresh process"
        yield from _excerpt(given)
        yield f"  saved in {folder}"
        yield f"  replay: {replay}"
        yield ""
    if saved and (trait := shared_trait(solver.domain, report.trials)):
        yield trait
    for case, seconds in report.too_slow:
        where = f"{case.name} ({_size(case.instance)})"
        yield f"no answer in {round(seconds, 2):g} s to {where}: no fault, but its ladder ends"

    cases = counted(len(report.trials), "case")
    outcome = f"FAILED: {counts.total()} of {cases}" if saved else f"passed: {cases}"
    if report.is_interrupted:
        outcome = f"interrupted: {counts.total()} of {cases} failed"
    if report.not_run:
        outcome += f", {len(report.not_run):,} not run"
    if report.hunted:
        outcome += f"; {_hunt_words(solver, report.hunted, worst)}"
    if solver.not_checked:
        outcome += f"; not checked: {listed(sorted(solver.not_checked))}"
    yield (
        f"{outcome}; problem: {', '.join(_problem(solver))}; "
        f"contract: {solver.contract.in_words(solver.domain)}"
        + ("" if report.is_replay else f"; reached: {_sizes_reached(report)}")
        + ("" if saved or report.is_interrupted else f"; {_what_a_pass_means(report)}")
        + " (--thorough goes further)" * (not solver.domain.thorough and not report.is_replay)
    )


def _sizes_reached(report: CampaignReport) -> str:
    sets, elements = largest_passed(report).values()
    reached = f"{counted(sets, 'set')}, {counted(elements, 'element')}"
    if ladders := ladders_passed(report):
        rungs = (f"{name} {size:,}" if size else f"{name} none" for name, size in ladders.items())
        reached += f" at the most; every case passed up to: {', '.join(rungs)}"
    return reached


def _what_a_pass_means(report: CampaignReport) -> str:
    hunted = report.hunted or HuntResult()
    words = f"{counted(len(report.trials) + hunted.checked, 'answer')} passed by a checked proof"
    if estimated := hunted.cases - hunted.checked:
        words += f", and {estimated:,} by an unchecked estimate"
    return f"{words}; the program may still be wrong on other instances"


def _hunt_words(solver: SolverUnderTest, hunted: HuntResult, folder: Path | None) -> str:
    """What the hunt did, for the last line. `folder` is where its worst case was saved."""
    words = f"hunted through {counted(hunted.cases, 'case')}"
    if not solver.is_quick:
        words += ", a process for each"
        words += " (--stream is far faster)" * solver.domain.solver_format.fits_a_line
    if hunted.worst and not hunted.is_default:
        place = f", saved in {folder}" if folder else ""
        words += f"; worst found: {hunted.worst.quality}{place}"
        words += " (a lower bound on the worst case, and no proof)"
    return words


def _hunt_document(hunted: HuntResult, folder: Path | None) -> Object:
    if hunted.worst is None:
        return {"cases": hunted.cases, "checked": hunted.checked, "worst": None}
    (case, *_), quality = hunted.worst
    numbers = {key: getattr(quality, key) for key in ("value", "best", "factor", "allowed")}
    worst = {
        "detail": str(quality),
        **{key: None if n in (None, inf) else show(n) for key, n in numbers.items()},
        "instance": instance_document(case.instance),
        "folder": folder and str(folder),
    }
    return {"cases": hunted.cases, "checked": hunted.checked, "worst": worst}


def report_json(
    solver: SolverUnderTest, report: CampaignReport, saved: Sequence[SavedFault], worst: Path | None
) -> str:
    is_more = solver.is_streamed or solver.contract.is_certified
    is_hunt_asked = report.hunted and not report.hunted.is_default
    is_format_1 = solver.domain.is_format_1 and not is_more and not is_hunt_asked
    scope: Object = {
        "interrupted": report.is_interrupted,
        "problem": solver.domain.problem,
        "contract": solver.contract.in_words(solver.domain),
        "reached": ladders_passed(report) | largest_passed(report),
        "ladders": ladders_passed(report),
        "hunt": report.hunted and _hunt_document(report.hunted, worst),
        "too_slow": [case.name for case, _ in report.too_slow],
    }
    return dumps(
        {
            "format": FORMATS[not is_format_1],
            "passed": not saved and not report.is_interrupted,
            "run": len(report.trials),
            "not_run": len(report.not_run),
            "not_checked": sorted(solver.not_checked),
            **({} if is_format_1 else scope),
            "failures": [
                {
                    "fault": fault.kind,
                    "detail": fault.detail,
                    **({} if is_format_1 else {"depends_on_history": history > 0}),
                    "instance": instance_document(instance),
                    "folder": str(folder),
                    "replay": replay,
                }
                for fault, instance, _, history, folder, replay in saved
            ],
            "cases": [
                {"name": trial.case.name, "fault": trial.fault and trial.fault.kind}
                for trial in report.trials
            ],
        }
    )


def report_junit(
    solver: SolverUnderTest, report: CampaignReport, saved: Sequence[SavedFault], worst: Path | None
) -> bytes:
    """The JUnit report. An interruption is an error, so that half a run is not shown as a pass."""
    by_kind = {failure.fault.kind: failure for failure in saved}
    suite = ElementTree.Element(
        "testsuite",
        name="partialcover",
        tests=str(len(report.trials) + len(report.not_run) + report.is_interrupted),
        failures=str(sum(trial.fault is not None for trial in report.trials)),
        errors=str(int(report.is_interrupted)),
        skipped=str(len(report.not_run)),
    )

    def add(name: str) -> ElementTree.Element:
        return ElementTree.SubElement(
            suite, "testcase", classname="partialcover", name=printable(name)
        )

    for case, _, fault, *_ in report.trials:
        element = add(case.name)
        if fault is not None:
            message, small = printable(f"{fault.kind}: {fault.detail}"), by_kind[fault.kind]
            failure = ElementTree.SubElement(element, "failure", type=fault.kind, message=message)
            failure.text = "\n".join(
                [*_excerpt(small.given), f"replay: {printable(small.replay)}\n"]
            )
    for case in report.not_run:
        why = "once its ladder had ended" if case.rung else "after time-outs"
        why = "before the interruption" if report.is_interrupted else why
        ElementTree.SubElement(add(case.name), "skipped", message=f"not run {why}")
    if report.is_interrupted:
        ElementTree.SubElement(add("the whole run"), "error", message="interrupted")
    lines = summary_lines(solver, report, saved, worst)
    ElementTree.SubElement(suite, "system-out").text = "\n".join(map(printable, lines))
    ElementTree.indent(suite)
    document: bytes = ElementTree.tostring(suite, encoding="utf-8", xml_declaration=True)
    return document + b"\n"


def _problem(solver: SolverUnderTest) -> Iterator[str]:
    domain = solver.domain
    yield domain.problem
    for option in "full_cover", "unit_costs", "unit_profits", "fixed_sets", "greedy_order":
        if getattr(domain, option):
            yield option.replace("_", " ")
    if domain.max_frequency is not None:
        yield f"frequency at most {domain.max_frequency}"
    if domain.integers_below is not None:
        yield f"integers below {domain.integers_below:,}"


def _size(instance: Instance) -> str:
    return f"{counted(len(instance.sets), 'set')}, {counted(len(instance.elements), 'element')}"


def _excerpt(text: str) -> Iterator[str]:
    lines = text.splitlines()
    for line in lines[:_SHOWN_LINES]:
        yield f"    {line[:_SHOWN_WIDTH]}{'…' * (len(line) > _SHOWN_WIDTH)}"
    if len(lines) > _SHOWN_LINES:
        yield f"    … and {counted(len(lines) - _SHOWN_LINES, 'more line')}"
