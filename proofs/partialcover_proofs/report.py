"""Write the findings of `partialcover prove` as text or as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from textwrap import wrap
from typing import get_args

from .findings import Finding, Strength

FORMAT = "partialcover-proof-report/1"

TRUSTED = (
    "Z3, and Python's integers.",
    "Induction, and reordering finite sums. Z3 proves each base and step; a reader chains them.",
    "That the lemmas' hypotheses describe the code on all inputs. They are tested on a sample.",
    "That the study of the encoder multiplies out its products rightly, before Z3 sees them.",
)
TRUSTED_IN_COQ = (
    "For the theorems in Coq, none of the above, but its kernel and its virtual machine.",
    "That the theorems' statements, and the definitions in them, say what is meant.",
    "That the Python does what these definitions do. It is tested against them.",
)
WHAT_COQ_ADDS = (
    "",
    "With --coq, Coq also proves the paper's theorems and the soundness of the certificate's",
    "rules, for all sizes and without trusting Z3.",
)


def report_lines(findings: Sequence[Finding], trusted: Sequence[str]) -> Iterator[str]:
    """The findings grouped by strength, then what is trusted, then whether all hold."""
    for strength in get_args(Strength):
        if these := [finding for finding in findings if finding.strength == strength]:
            yield strength.upper()
            for finding in these:
                yield from _lines(finding)
            yield ""
    yield "TRUSTED, NOT PROVED"
    yield from (f"  {assumption}" for assumption in trusted)
    failed = sum(finding.failure is not None for finding in findings)
    yield ""
    yield (
        f"FAILED: {failed} of {len(findings)} results"
        if failed
        else f"all {len(findings)} results hold"
    )


def report_json(findings: Sequence[Finding], trusted: Sequence[str]) -> str:
    results = [{**asdict(finding), "holds": finding.failure is None} for finding in findings]
    passed = all(result["holds"] for result in results)
    document = {"format": FORMAT, "passed": passed, "results": results, "trusted": trusted}
    return json.dumps(document, indent=1) + "\n"


def _lines(finding: Finding) -> Iterator[str]:
    def paragraph(text: str) -> list[str]:
        return wrap(text, 100, initial_indent=" " * 8, subsequent_indent=" " * 8)

    yield f"  {'FAIL' if finding.failure else 'ok  '}  {finding.name}"
    yield from paragraph(finding.statement)
    if finding.scope:
        yield from paragraph(f"Scope: {finding.scope}.")
    # How often each lemma was tested is in the JSON.
    shown = [
        f"{name}: {value}"
        for name, value in finding.figures.items()
        if not name.startswith(("lemma:", "weakened"))
    ]
    yield from paragraph("; ".join(shown))
    yield from paragraph(finding.failure or "")
