"""The page on the paper names theorems that exist, and leaves out no headline."""

import re

from partialcover_proofs.coq.build import THEORIES, sources
from partialcover_proofs.coq.theorems import headlines
from support import ROOT

PAGE = (ROOT / "docs" / "paper.md").read_text(encoding="utf-8")


def test_each_theorem_in_the_table_exists():
    table = PAGE[PAGE.index("| Statement | Code | Theorem in Coq |") :].partition("\n\n")[0]
    named = re.findall(r"`(\w+)`", " ".join(row.split("|")[3] for row in table.splitlines()))
    development = "".join((THEORIES / file).read_text(encoding="utf-8") for file in sources())
    proved = re.findall(r"\b(?:Theorem|Corollary|Lemma) (\w+)", development)
    assert "theorem_3_1" in named
    assert set(named) - set(proved) == set()


def test_each_headline_is_on_the_page():
    assert [it.name for it in headlines(THEORIES) if f"`{it.name}`" not in PAGE] == []
