"""--at-least is the mirror of --radius."""

import shlex
from fractions import Fraction
from pathlib import Path
from random import Random

import numpy as np
import pandas as pd
import pytest

import partialcover as pc
from support.advice import advice_in, followed, in_brief, offered

pytestmark = pytest.mark.filterwarnings("ignore::partialcover.InputWarning")

RATINGS = Path(__file__).with_name("cases") / "ratings.csv"


def test_the_best_product_by_its_ratings(cli):
    code, out, _ = cli("solve", RATINGS, "--at-least", 4, "--budget", 1)
    assert (code, out.splitlines()[0]) == (0, "optimal: 1 set, profit 2")
    assert "read as matrix: a column for each set, covering at 4 or more" in out


@pytest.mark.parametrize(
    ("text", "commands"),
    [
        (RATINGS.read_text(), []),
        (",a,b\na,1,-0.5\nb,-0.5,1\n", []),
        ("set,element,stars\nA,p,5\nA,q,1\nB,p,2\nB,q,4\n", ["ignore=stars"]),
    ],
)
def test_a_radius_is_never_the_only_advice_for_what_may_be_scores(cli, write, text, commands):
    code, _, err = cli("solve", write("t.csv", text))
    thresholds = [offer[-2:] for offer in advice_in(err)[:2]]
    assert (code, thresholds) == (2, [["--at-least", "T"], ["--radius", "R"]])
    assert [words[-1] for _, words in offered(err)] == commands


@pytest.mark.parametrize("seed", range(40))
def test_scores_read_as_the_distances_that_mirror_them(write, seed):
    random = Random(seed)
    sets, elements = ([f"{mark}{k}" for k in range(random.randint(2, 5))] for mark in "Sc")
    scores = {(a, b): Fraction(random.randint(-8, 8), 4) for a in sets for b in elements}
    least, is_long = random.choice(list(scores.values())), random.random() < 0.5

    def table(title, value):
        cells = {pair: str(float(value(score))) for pair, score in scores.items()}
        rows = [["element", *sets], *([b, *(cells[a, b] for a in sets)] for b in elements)]
        if is_long:
            rows = [["set", "element", title], *([*pair, cell] for pair, cell in cells.items())]
        return write("t.csv", "\n".join(map(",".join, rows)))

    instance = pc.read(table("score", lambda score: score), at_least=least, strict=True)
    assert instance == pc.read(table("distance", lambda score: 2 - score), radius=2 - least)
    assert [list(members) for members in instance.covers] == [
        [i for i, b in enumerate(elements) if scores[a, b] >= least] for a in sets
    ]


def test_correlations_as_pandas_and_numpy_write_them(tmp_path):
    frame = pd.DataFrame(np.random.default_rng(1).normal(size=(9, 4)), columns=list("abcd")).corr()
    frame.to_csv(tmp_path / "pandas.csv")
    np.savetxt(tmp_path / "numpy.txt", frame)
    expected = [list(np.flatnonzero(frame[name] >= -0.1)) for name in frame]
    for name in "pandas.csv", "numpy.txt":
        assert list(map(list, pc.read(tmp_path / name, at_least=-0.1).covers)) == expected


@pytest.mark.parametrize(
    ("text", "options", "questions", "expected"),
    [
        ("set,element,x9\nA,p,4\nB,q,5\nA,q,3\n", "--columns score=x9", 0, "A=p B=q"),
        ("set,element,x9\nA,p,4\nB,q,5\nA,q,3\n", "--columns distance=x9", 0, "A=p B=q"),
        ("set,element,x9\nA,p,4\nB,q,5\nA,q,3\n", "", 1, "A=p B=q"),
        ("set,element,hits\nA,p,4\nB,q,5\n", "--format membership", 0, "A=p B=q"),
        ("test,line,count\n1,7,4\n1,8,0\n2,8,9\n", "", 1, "1=7 2=8"),
        ("set,element,score,radius\nA,p,4,0\nB,q,5,0\n", "", 0, "A=p B=q"),
        ("from,to,similarity\na,b,4\nb,c,3\n", "--symmetric", 0, "a=a,b b=a,b c=c"),
        ("name,oak,elm\np,4,3\nq,0,5\n", "", 1, "oak=p elm=q"),
        ("name,oak,elm\np,4,3\nq,0,5\n", "--format matrix", 0, "oak=p elm=q"),
        ("element,A,B\np,inf,NA\nq,-inf,4\n", "", 1, "A=p B=q"),
        ("element,A,B,profit\np,4,3,7\nq,0,5,1\ncost,2,1,\n", "", 0, "A$2=p B=q p*7"),
        (",a,b,c\na,,,\nb,4,,\nc,1,1,\n", "", 1, "a=a,b b=a,b c=c"),
    ],
)
def test_tables_of_scores(cli, write, text, options, questions, expected):
    command = "convert", write("t.csv", text), "--at-least", 4, *shlex.split(options)
    outcome, refusals = followed(cli, *command)
    assert (len(refusals), in_brief(outcome.out)) == (questions, expected)


@pytest.mark.parametrize(
    ("text", "options", "fault"),
    [
        ("from,to,length\na,b,1\n", {"at_least": 1}, "--at-least does not apply to a tree"),
        ("id,position\na,1\n", {"at_least": 1}, "--at-least does not apply"),
        ("id,start,end\na,1,2\n", {"at_least": 1}, "--at-least does not apply"),
        ("set,element\nA,p\n", {"at_least": 1}, "needs a column 'score'"),
        ("set,element,score,cost\nA,p,1,-1\n", {"at_least": 1}, "'-1' is negative"),
        ("set,element,score\nA,p,1\nA,p,2\n", {"at_least": 1}, "another score in row 2"),
        ("set,element,s\nA,p,1\n", {"columns": {"score": "s"}}, "Give --at-least T"),
        ("set,element,s\nA,p,1\n", {"columns": {"score": "s"}, "radius": 1}, "does not apply"),
        ("set,p,r\nA,1,1\n", {"columns": {"radius": "r"}, "at_least": 1}, "does not apply"),
    ],
)
def test_refusals(write, text, options, fault):
    with pytest.raises(pc.InputError, match=fault):
        pc.read(write("t.csv", text), **options)
