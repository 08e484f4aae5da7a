"""The reader is trusted, so it is tested from outside: by HiGHS's optimum of the same file."""

import random
import subprocess
from collections import Counter
from fractions import Fraction
from pathlib import Path

import highspy
import pytest

import partialcover as pc
from support.peers import highs_with, optimum_of, scip_with
from support.seeded_models import KINDS, change_one_entry, lp_text, mps_text, seeded_model

pytestmark = pytest.mark.filterwarnings("ignore::partialcover.InputWarning")

TEXTS = {"m.lp": lp_text, "m.mps": mps_text}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def their_optimum(file):
    optimum = optimum_of(solver := highs_with(file), abs=1e-4)
    solver.writeSolution("highs.sol", 0)
    return optimum


def our_optimum(file):
    return pc.objective_value(pc.solve(pc.read(file), exact=True))


@pytest.mark.parametrize("kind", KINDS)
def test_a_seeded_model_is_read_and_highs_s_solution_is_optimal(kind):
    for seed in range(12):
        file, text = list(TEXTS.items())[seed % 2]
        Path(file).write_text(text(seeded_model(random.Random(f"{kind} {seed}"), kind)))
        optimum = their_optimum(file)
        verdict = pc.check(pc.read(file), Path("highs.sol"), require="optimal")
        assert pc.objective_value(verdict) == optimum, seed


@pytest.mark.parametrize("kind", KINDS)
def test_after_a_change_of_one_entry_we_still_agree(kind):
    has_cover = Counter()
    for seed in range(50):
        rng, (file, text) = random.Random(seed), list(TEXTS.items())[seed % 2]
        change_one_entry(model := seeded_model(rng, kind), rng)
        Path(file).write_text(text(model))
        result = pc.solve(pc.read(file), exact=True)
        has_cover[result.instance.has_cover] += 1
        if result.status == "unbounded":
            (solver := highs_with(file)).run()
            assert "Unbounded" in solver.getModelStatus().name
        else:
            assert pc.objective_value(result) == their_optimum(file), seed
    assert min(has_cover[True], has_cover[False]) > 5


def objective_at(model, point):
    """None if the point is not feasible."""

    def total(terms):
        return sum(value * point[name] for name, value in terms.items())

    is_feasible = all(lower <= total(terms) <= upper for terms, lower, upper in model.rows) and all(
        lower <= point[name] <= upper and not (is_integer and point[name] % 1)
        for name, (lower, upper, is_integer) in model.variables.items()
    )
    return total(model.objective) + model.constant if is_feasible else None


@pytest.mark.parametrize("kind", KINDS)
def test_a_changed_solution_is_verified_just_if_it_is_still_optimal(kind):
    verdicts = Counter()
    for seed in range(12):
        model = seeded_model(rng := random.Random(seed), kind)
        Path("m.lp").write_text(lp_text(model))
        (solver := highs_with("m.lp")).run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            continue
        values = (round(value, 6) for value in solver.getSolution().col_value)
        best, instance = dict(zip(solver.getLp().col_names_, values, strict=True)), pc.read("m.lp")
        for name in best:
            point = best | {name: rng.choice([1 - best[name]] * 4 + [-1, 0.5, 2])}
            listed = (f"{name} {value}\n" for name, value in point.items() if value)
            Path("m.sol").write_text("objective value: 0\n" + "".join(listed))
            try:
                is_verified = bool(pc.check(instance, Path("m.sol"), require="optimal"))
            except pc.InputError:
                is_verified = False
            assert is_verified == (objective_at(model, point) == objective_at(model, best)), seed
            verdicts[is_verified] += 1
    assert len(verdicts) == 2


def by_cbc(file):
    subprocess.run(["cbc", file, "-solve", "-solution", "m.sol"], capture_output=True, check=True)


def by_glpsol(file):
    subprocess.run(["glpsol", "--lp", file, "-o", "m.sol"], capture_output=True, check=True)


@pytest.mark.needs("cbc", "glpsol")
@pytest.mark.parametrize("solve", [by_cbc, by_glpsol])
def test_what_a_solver_writes_is_optimal_and_states_our_objective(solve, recwarn):
    for seed, kind in enumerate(KINDS * 3):
        model = seeded_model(random.Random(seed), kind)
        model.constant = 0
        Path("m.lp").write_text(lp_text(model).replace(" +0\nst", "\nst"))
        solve("m.lp")
        assert pc.check(pc.read("m.lp"), Path("m.sol"), require="optimal")
    assert not [note for note in recwarn if "its objective" in str(note) or "states" in str(note)]


def by_highs(_, file):
    highs_with("source.lp").writeModel(file)
    return 0


def by_scip(_, file):
    scip_with("source.lp").writeProblem(file, verbose=False)
    return 0


def by_glpk(model, file):
    """It writes no constant, and in MPS no sense."""
    Path("glpk.lp").write_text(lp_text(model).replace(f" {model.constant:+g}\nst", "\nst"))
    flag = "--wlp" if file.endswith("lp") else "--wmps"
    subprocess.run(
        ["glpsol", "--lp", "glpk.lp", "--check", flag, file], capture_output=True, check=True
    )
    if model.maximises and flag == "--wmps":
        Path(file).write_text(Path(file).read_text().replace("ROWS", "OBJSENSE MAX\nROWS"))
    return model.constant


@pytest.mark.parametrize("file", TEXTS)
@pytest.mark.parametrize(
    "writer",
    [
        by_highs,
        by_scip,
        pytest.param(by_glpk, marks=pytest.mark.needs("glpsol")),
    ],
)
def test_what_the_tools_write_is_read(writer, file):
    for kind in KINDS:
        model = seeded_model(random.Random(f"{writer.__name__} {file} {kind}"), kind)
        Path("source.lp").write_text(lp_text(model))
        unwritten, optimum = Fraction(writer(model, file)), our_optimum(file)
        assert (optimum if optimum is None else optimum + unwritten) == their_optimum("source.lp")
