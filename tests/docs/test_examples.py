"""Every example in the README and the docs is run, and every link leads somewhere."""

import doctest
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from partialcover.formats.reading import FORMATS
from partialcover.formats.tables.headers import ROLES
from partialcover_checks.certificate import CLAIMS
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+)")?\n((?s:.*?))^```', re.MULTILINE)


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def run_console(cli, session):
    assert session.startswith("$ ")
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.MULTILINE):
        program, *arguments = shlex.split(command.replace("python3", shlex.quote(sys.executable)))
        code, out, err = cli(*arguments)
        assert (program, err) == ("partialcover", "")
        assert doctest.OutputChecker().check_output(
            expected, out.replace(sys.executable, "python3"), doctest.ELLIPSIS
        ), out
        is_unreachable = expected.startswith("infeasible")
        assert code == (4 if is_unreachable else bool(re.search("rejected|FAILED", expected)))


def with_its_needs(page):
    needs_solvers = page.name == "python-models.md"
    marks = [pytest.mark.solvers, pytest.mark.needs("cbc")] if needs_solvers else []
    return pytest.param(page, marks=marks, id=name_of(page))


@pytest.mark.parametrize("page", [with_its_needs(page) for page in PAGES])
def test_the_examples_do_what_they_show(page, cli):
    shutil.copytree(ROOT / "examples", "examples")
    names = {}
    for language, title, body in BLOCK.findall(text_of(page)):
        if title:
            Path(title).write_text(body, encoding="utf-8")
        elif language == "console":
            run_console(cli, body)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
            names = test.globs
        elif language == "python":
            exec(body, names)
            names["test_my_solver"]()


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]


def test_every_format_header_and_claim_is_documented():
    assert [name for name in FORMATS if f"`{name}`" not in text_of("docs/formats.md")] == []
    formats = "".join(map(text_of, PAGES))
    assert [claim for claim in CLAIMS if f"`{claim}`" not in text_of("docs/certificate.md")] == []
    for role, headers in ROLES.items():
        assert f"|`{role}`|{headers.replace(' ', ',')}|" in formats.replace(" ", "")
