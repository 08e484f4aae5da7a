"""How large the cases were that a solver got right."""

from collections import defaultdict
from itertools import takewhile

from .campaign import CampaignReport


def largest_passed(report: CampaignReport) -> dict[str, int]:
    """The most sets, and the most elements, in any one case."""
    passed = [trial.case.instance for trial in report.trials if trial.fault is None]
    return {
        "sets": max((len(instance.sets) for instance in passed), default=0),
        "elements": max((len(instance.elements) for instance in passed), default=0),
    }


def ladders_passed(report: CampaignReport) -> dict[str, int]:
    """For each ladder, the size up to which every case was answered, and rightly. It may be 0."""
    outcomes = [(trial.case, trial.fault is None) for trial in report.trials]
    ladders = defaultdict[str, dict[int, bool]](dict)
    for case, has_passed in *outcomes, *((case, False) for case in report.not_run):
        if case.rung:
            rungs = ladders[case.rung.ladder]
            rungs[case.rung.size] = has_passed and rungs.get(case.rung.size, True)
    return {
        name: max(takewhile(rungs.get, sorted(rungs)), default=0)
        for name, rungs in sorted(ladders.items())
    }
