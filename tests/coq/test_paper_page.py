"""The page on the paper names just the theorems that `prove --coq` lists."""

import re

from partialcover_proofs.coq.build import THEORIES
from partialcover_proofs.coq.theorems import headlines
from support import ROOT

PAGE = (ROOT / "docs" / "paper.md").read_text(encoding="utf-8")


def test_each_theorem_in_the_table_is_a_headline():
    table = PAGE[PAGE.index("| Statement | Code | Theorem in Coq |") :].partition("\n\n")[0]
    named = re.findall(r"`(\w+)`", " ".join(row.split("|")[3] for row in table.splitlines()))
    assert "theorem_3_1" in named
    assert set(named) - {it.name for it in headlines(THEORIES)} == set()


def test_each_headline_is_on_the_page():
    assert [it.name for it in headlines(THEORIES) if f"`{it.name}`" not in PAGE] == []
