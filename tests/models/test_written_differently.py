"""A cover that is only written differently is still recognised, and nothing else is."""

import json
import re
from collections import Counter
from itertools import combinations
from pathlib import Path
from random import Random

import pytest

import partialcover as pc
from partialcover.export.vipr import vipr
from partialcover.formats.answers.model_solutions import sets_of
from partialcover.formats.models.lp import parse_lp
from partialcover.search.recognise import recognise
from support.peers import highs_with, optimum_of
from support.seeded_models import (
    KINDS,
    WAYS,
    change_one_entry,
    lp_text,
    restate_bounds,
    seeded_model,
)
from support.vipr import check_vipr

pytestmark = pytest.mark.filterwarnings("ignore::partialcover.InputWarning")

CASES = Path(__file__).with_name("cases")
MIXTURES = [some for size in range(1, len(WAYS) + 1) for some in combinations(WAYS, size)]


def misfit_in(text):
    try:
        recognise(parse_lp(text).model())
    except pc.InputError as error:
        return str(error)
    return None


def by_highs(file, fixed=()):
    """The optimum and its point, with these variables fixed, or None."""
    highs = highs_with(file)
    names = highs.getLp().col_names_
    for name, value in fixed:
        highs.addRow(value, value, 1, [names.index(name)], [1])
    if optimum_of(highs) is None:
        return None
    values = (round(value, 5) for value in highs.getSolution().col_value)
    return round(highs.getObjectiveValue(), 4), dict(zip(names, values, strict=True))


def is_feasible(model, point):
    """Loosely, as a third is written to five places."""
    sums = ((sum(a * point[n] for n, a in terms.items()), *ends) for terms, *ends in model.rows)
    own = ((point[name], *variable[:2]) for name, variable in model.variables.items())
    return all(lower - 1e-3 <= value <= upper + 1e-3 for value, lower, upper in (*sums, *own))


def compare_with_highs(model, rng, folder):
    """Returns the kinds of solution that were checked."""
    file, solution = folder / "m.lp", folder / "m.sol"
    file.write_text(lp_text(model))
    result, best = pc.solve(instance := pc.read(file), exact=True), by_highs(file)
    if best is None:
        assert (result.status, check_vipr(vipr(result))) == ("infeasible", None)
        return set()
    optimum, point = best
    assert (result.status, result.objective) == ("optimal", optimum)
    assert check_vipr(vipr(result)) == (optimum, optimum)
    assert pc.check(instance, json.loads(pc.to_json(result)), require="optimal")
    assert pc.solve(instance).objective is not None

    def verdict(values, **options):
        listed = (f"{name} {value}\n" for name, value in values.items())
        solution.write_text("objective value: 0\n" + "".join(listed))
        return pc.check(instance, solution, **options)

    assert verdict(point, require="optimal").objective == optimum
    checked, sets = {"best"}, sets_of(instance)
    flipped = [(name, int(not point[name])) for name in rng.sample(sets, min(len(sets), 1))]
    if other := by_highs(file, flipped):
        assert verdict(other[1]).objective == other[0]
        assert bool(verdict(other[1], require="optimal")) == (other[0] == optimum)
        checked.add("best" if other[0] == optimum else "worse")
    changed = (point | {n: 1 - point[n]} for n in rng.sample(list(point), len(point)))
    if broken := next((some for some in changed if not is_feasible(model, some)), None):
        assert not verdict(broken)
        checked.add("infeasible")
    return checked


def seeded(seed):
    rng, kind = Random(seed), KINDS[seed % len(KINDS)]
    ways = MIXTURES[seed % len(MIXTURES)]
    model = seeded_model(rng, kind, hard=seed % 4 == 0, ways=ways)
    if seed % 3 == 0:  # A link or an objective variable hides that a y gains by passing 1.
        restate_bounds(model, rng, bounded=model.variables.keys() - model.sets)
    return model, rng


@pytest.mark.parametrize(
    ("case", "kind", "optimum"),
    [
        ("mixed", "partial cover", 1),
        ("repeated-row", "a budget", 5),
        ("link-rows", "a budget", 7),
        ("objective-variable", "a budget", 2),
        ("all-y-fixed", "set cover", 1),
    ],
)
def test_the_cases_take_the_paper_s_path(cli, case, kind, optimum):
    code, out, _ = cli("solve", CASES / f"{case}.lp", "--exact", "--strict")
    assert (code, f"read as lp: {kind}\n" in out) == (0, True)
    result = pc.solve(pc.read(CASES / f"{case}.lp"), exact=True)
    assert (result.objective, check_vipr(vipr(result))) == (optimum, (optimum, optimum))
    assert result.certificate.order is not None


def test_a_link_is_dropped_only_if_no_penalty_is_read_as_a_set():
    rows = "".join(f" {x} + {z} - y{x} >= 0\n {x} - y{x} <= 0\n" for x, z in ["ab", "bc", "ca"])
    text = f"min\n a + b + c - 2 ya - 2 yb - 2 yc\nst\n{rows}binary\n a b c ya yb yc\nend\n"
    assert "the penalties would have to be read as sets" in misfit_in(text)
    assert misfit_in(text.replace("c + a", "c")) is None


def changed(case, *changes):
    text = (CASES / f"{case}.lp").read_text()
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    ("case", "changes", "reason"),
    [
        ("slack-count-cap", [], "'cap' .* is a side constraint"),
        ("link-rows", ["l5: c - y3", "l5: c - y1"], "the row"),
        ("link-rows", ["l5: c - y3", "l5: b + c - y3"], "the row"),
        ("link-rows", ["l5: c - y3", "l5: a + c - 2 y3"], "the row"),
        ("link-rows", ["l5: c - y3", "l5: y1 - y3"], "the row"),
        ("link-rows", ["b + c - y3 >=", "b + c - y3 ="], "the row"),
        ("repeated-row", ["e1_again: a", "e1_again: b"], "'y1' is neither a set nor just one"),
        ("objective-variable", ["total free", "total <= 2.5"], "may bind, .* from 0 to 3"),
        ("objective-variable", ["total free", "total >= 0.5"], "may bind"),
        ("objective-variable", ["Bounds", " cap: 2 total <= 5\nBounds"], "may bind"),
        ("objective-variable", ["y3 = 0", "y3 >= 0"], "the row"),
        ("objective-variable", ["Bounds", " also: total - 2 a <= 0\nBounds"], "the row"),
        ("objective-variable", ["- y3 =", "- 0.5 y3 =", "End", "General\n total\nEnd"], "fraction"),
        ("objective-variable", ["y3 = 0", "y3 <= 0.5", "End", "General\n total\nEnd"], "fraction"),
        ("objective-variable", ["Bounds", " two: a + b >= 2\nBounds"], "'two'"),
    ],
)
def test_what_could_bind_is_not_dropped(case, changes, reason):
    assert re.search(reason, misfit_in(changed(case, *changes)))


def test_a_repeat_of_the_budget_gives_way_to_another_budget_too(cli, write):
    model = write("m.lp", changed("repeated-row", "Binary", " loose: 2 a + 2 b <= 3\nBinary"))
    both = write("m.sol", "a 1\nb 1\ny1 1\ny2 1\n")
    assert (cli("check", model, both).code, cli("check", model, both, "--budget", 2).code) == (1, 0)


@pytest.mark.parametrize("start", range(len(KINDS)))
def test_a_seeded_model_is_recognised_and_highs_agrees(start, tmp_path):
    checked = Counter()
    for seed in range(start, 2 * len(MIXTURES), len(KINDS)):
        model, rng = seeded(seed)
        if misfit_in(lp_text(model)):  # Links can bind if penalties are read as sets.
            assert (KINDS[start], "links" in MIXTURES[seed % len(MIXTURES)]) == ("prize", True), (
                seed
            )
        else:
            checked.update(compare_with_highs(model, rng, tmp_path))
    assert checked.keys() == {"best", "worse", "infeasible"}


def test_after_a_change_of_one_entry_we_refuse_or_agree(tmp_path):
    outcomes = Counter()
    for seed in range(50):
        model, rng = seeded(seed)
        change_one_entry(model, rng)
        outcomes[is_refused := bool(misfit_in(lp_text(model)))] += 1
        if not is_refused:
            compare_with_highs(model, rng, tmp_path)
    assert min(outcomes[True], outcomes[False]) > 10
