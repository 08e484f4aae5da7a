"""Models that hold no plain cover: checked, solved and exported on their own rows."""

import json
import pickle
from collections import Counter
from copy import deepcopy
from fractions import Fraction
from math import inf
from pathlib import Path
from random import Random

import pytest

import partialcover as pc
from partialcover.export.smt import smtlib
from partialcover.export.vipr import vipr
from partialcover.search.rows import points, searching, tuning
from partialcover_checks.proof import Rounding, Split, Step
from support import ROOT
from support.linear_models import linear_model, optima
from support.peers import highs_optimum, scip_with
from support.seeded_models import lp_text, mps_text
from support.smt import ask_cvc5
from support.switches import ROW_SWITCHES
from support.vipr import check_vipr

pytestmark = pytest.mark.filterwarnings("ignore::partialcover.InputWarning")

CASES = Path(__file__).with_name("cases")


@pytest.fixture
def generators(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    import side_row_models

    return side_row_models


def lp(objective, rows, more=""):
    return f"{objective}\nst\n " + "\n ".join(rows) + f"\n{more}\nend\n"


def point_with(model, fixed, write):
    """The best point with these integers, by our own solve, which the caller has just tested."""
    other = deepcopy(model)
    other.rows += [[{name: 1}, value, value] for name, value in fixed.items()]
    return (
        dict.fromkeys(model.variables, 0)
        | pc.solve(pc.read(write("fixed.lp", lp_text(other))), exact=True).point
    )


def compare_with_enumeration(seed, write):
    model = linear_model(rng := Random(seed))
    file = write("m.mps", mps_text(model)) if seed % 2 else write("m.lp", lp_text(model))
    ranked = sorted(optima(model), key=lambda pair: pair[1], reverse=model.maximises)
    result = pc.solve(instance := pc.read(file), exact=True)
    assert bool(pc.check(instance, {"status": "infeasible"})) == (not ranked)
    assert pc.check(instance, json.loads(pc.to_json(result))).status == result.status
    if not ranked or abs(best := ranked[0][1]) == inf:
        assert result.status == ("unbounded" if ranked else "infeasible")
        assert not ranked or not pc.check(instance, result, require="optimal")
        assert ranked or check_vipr(vipr(result)) is None
        return result
    assert (result.status, pc.objective_value(result)) == ("optimal", best)
    assert check_vipr(vipr(result)) == (best, best)
    for fixed, value in ranked[0], rng.choice(ranked):
        point = point_with(model, fixed, write)
        printed = {name: f"{float(x):.6f}" for name, x in point.items()}
        verdict = pc.check(instance, printed, require="optimal")
        assert bool(verdict) == (value == best)
        assert pc.objective_value(verdict or verdict.cheaper) == best
    for name in ranked[0][0]:
        feasible = [fixed for fixed, _ in ranked]
        if ranked[0][0] | {name: 3} not in feasible:
            assert not pc.check(instance, point_with(model, ranked[0][0], write) | {name: 3})
            break
    return result


@pytest.mark.parametrize("batch", range(4))
def test_seeded_models_agree_with_enumeration(batch, write, seeds):
    results = [compare_with_enumeration(4 * k + batch, write) for k in range(30 * seeds)]
    assert Counter(result.status for result in results).keys() == {
        "optimal",
        "infeasible",
        "unbounded",
    }
    assert {ask_cvc5(smtlib(result)) for result in results[:10]} == {"unsat"}


@pytest.mark.parametrize("name", ROW_SWITCHES)
def test_no_constant_changes_an_answer(name, monkeypatch, write, generators):
    monkeypatch.setattr(tuning, name, ROW_SWITCHES[name])
    rng = Random(name)
    model = linear_model(rng)
    best = (max if model.maximises else min)((value for _, value in optima(model)), default=None)
    file = write(
        "side.lp", generators.side_row_model(rng.choice(["amounts", "fair", "twice"]), 200)
    )
    for read, value in (write("m.lp", lp_text(model)), best), (file, highs_optimum(file)):
        result = pc.solve(pc.read(read), exact=True)
        if value in (None, inf, -inf):
            assert result.status == ("infeasible" if value is None else "unbounded")
        else:
            assert (result.status, result.objective) == ("optimal", value)


@pytest.mark.parametrize(
    "kind", ["quotas", "required", "fair", "backup", "twice", "conflicts", "amounts", "shifts"]
)
def test_side_rows_agree_with_two_solvers(kind, write, generators):
    file = write("side.lp", generators.side_row_model(kind, 500))
    (scip := scip_with(file)).optimize()
    result = pc.solve(pc.read(file), exact=True)
    assert result.status == "optimal"
    assert highs_optimum(file) == result.objective == pytest.approx(scip.getObjVal())
    assert check_vipr(vipr(result)) == (result.objective, result.objective)
    has_rounding = any(isinstance(step, Rounding) for step in result.evidence.proof)
    assert has_rounding == (kind not in ("twice", "amounts", "shifts"))


@pytest.mark.parametrize("lie", ["not optimal", "not feasible", "infeasible"])
def test_highs_is_not_believed(lie, monkeypatch, write, generators):
    file = write("side.lp", generators.side_row_model("amounts", 300))
    asked = []

    def proposed(matrix, *_):
        asked.append(lie)
        return None if lie == "infeasible" else [float(lie == "not optimal")] * len(matrix.names)

    monkeypatch.setattr(points, "mip_point", proposed)
    result = pc.solve(pc.read(file), exact=True)
    assert (result.status, result.objective, bool(asked)) == ("optimal", highs_optimum(file), True)


def test_a_solver_s_false_optimum_is_shown_the_true_one(cli):
    code, out, _ = cli(
        "check", CASES / "topped-up.lp", CASES / "topped-up.sol", "--require", "optimal"
    )
    assert (code, out.splitlines()[:4]) == (
        1,
        [
            "rejected: status: its objective is 49, and 26 is possible",
            "  better point   objective 26",
            "  it has         overtime = 6.5 (not 0), crews = 0 (not 7)",
            "  is it optimal  yes",
        ],
    )


@pytest.mark.parametrize("options", [(), ("--require", "optimal")])
@pytest.mark.parametrize("third", ["0.333333", "0.333334", "0.3333333333333333"])
def test_a_printed_third_has_the_exact_objective(cli, write, options, third):
    solution = write("t.sol", (CASES / "thirds.sol").read_text().replace("0.333333", third))
    code, out, _ = cli("check", CASES / "thirds.lp", solution, "--json", "--strict", *options)
    assert (code, json.loads(out)["objective"]) == (0, "17/3")


def test_values_that_stand_for_no_simple_point_are_judged_by_the_tolerance(write):
    instance = pc.read(write("m.lp", lp("min\n x", ["a: 7919 x >= 1000"])))
    given = pc.check(instance, {"x": "0.126278"})
    assert (given.objective, given.certificate.point) == (Fraction("0.126278"), None)
    assert pickle.loads(pickle.dumps(given)).objective == given.objective
    assert pc.check(instance, {"x": "0.126278"}, require="optimal").objective == Fraction(
        1000, 7919
    )
    assert pc.check(instance, {"x": "0.1263"}, require="optimal").check == "status"
    assert pc.check(instance, {"x": "0.126278"}, ratio=2)
    assert "'a' (line 4) is 999.3778, and must be at least 1000" in str(
        pc.check(instance, {"x": "0.1262"})
    )


def test_what_only_the_tolerance_allows_is_not_optimal(write):
    rows = ["link: 1000000 x - z >= 0", "cap: x <= 0.5", "small: 1000 x <= 100"]
    instance = pc.read(write("m.lp", lp("max\n z", rows, "general\n z")))
    assert pc.check(instance, values := {"x": "0.1", "z": 100_005})
    assert "feasible only within the tolerance" in str(
        pc.check(instance, values, require="optimal")
    )


def test_what_only_the_tolerance_allows_is_not_near_the_optimum(write):
    """The optimum is 1002. The LP's bound is 2.005, and the values' objective is 3."""
    rows = ["r: y + z >= 0.500005", "s: y <= 0.5", "t: w >= 2"]
    instance = pc.read(write("m.lp", lp("min\n 1000 z + w", rows, "general\n z")))
    assert pc.check(instance, values := {"y": "0.5", "w": 3})
    assert not pc.check(instance, values, ratio=2)


def test_the_tolerance_of_a_large_term_does_not_hide_a_wrong_integer(write):
    instance = pc.read(write("m.lp", lp("min\n 1000000 x + n", ["a: 2 x >= 1"], "general\n n")))
    verdicts = (pc.check(instance, {"x": 0.5, "n": n}, require="optimal") for n in (0, 1))
    assert list(map(bool, verdicts)) == [True, False]


@pytest.mark.parametrize(("tries", "has_cover"), [(0, False), (4, True)])
def test_a_cover_that_is_not_recognised_has_the_same_optimum(monkeypatch, tries, has_cover):
    monkeypatch.setattr("partialcover.search.recognise.presolve._LIMITS_TRIED", tries)
    result = pc.solve(pc.read(CASES / "link-rows.lp"), exact=True)
    assert (result.instance.has_cover, result.status, result.objective) == (has_cover, "optimal", 7)


def test_a_cap_on_the_count_is_a_row_like_any_other():
    assert pc.objective_value(pc.solve(pc.read(CASES / "slack-count-cap.lp"), exact=True)) == 3


def test_an_infeasible_model_names_the_rows_of_its_proof(cli, write):
    rows = ["many: a + b + c >= 2", "other: a + d >= 1", "few: 2 a + 2 b + 2 c <= 3"]
    file = write("m.lp", lp("min\n a + d", rows, "binary\n a b c d"))
    code, out, _ = cli("solve", file, "-o", "proof.json")
    assert (code, "  proof cites    2 rows: many, few\n" in out) == (4, True)
    assert cli("check", file, "proof.json").code == 0


@pytest.mark.parametrize(
    "more", ["general\n x y", "bounds\n 3 <= x <= 2", "bounds\n 0.2 <= y <= 0.8\ngeneral\n y"]
)
def test_infeasibility_that_the_lp_does_not_see(write, more):
    result = pc.solve(pc.read(write("m.lp", lp("max\n x", ["odd: 2 x - 2 y = 1"], more))))
    assert result.status == "infeasible"


def test_an_unbounded_model_is_never_optimal(cli, write):
    file = write("m.lp", lp("max\n x + y", ["a: x - 2 y <= 1", "b: 2 y - x <= 3"], "general\n x y"))
    code, out, _ = cli("solve", file, "--exact", "-o", "proof.json")
    assert (code, out.splitlines()[0]) == (4, "unbounded: the objective improves without end")
    assert cli("check", file, "proof.json").code == 0
    assert cli("export", file, "proof.json", "--to", "vipr").code == 2
    code, out, _ = cli("check", file, write("s.sol", "x 1\ny 1"), "--require", "optimal")
    assert (code, "and the model is unbounded" in out) == (1, True)


def test_at_the_time_limit_there_is_a_point_a_bound_and_a_gap(cli, write, generators, monkeypatch):
    """The first steps run however short the limit, and HiGHS's point is the last of those."""
    monkeypatch.setattr(points, "mip_point", lambda matrix, *_: [1.0] * len(matrix.names))
    monkeypatch.setattr("partialcover.search.tuning.GRACE_SECONDS", 10**6)
    monkeypatch.setattr(tuning, "LEAST_IN_A_PART", 10**6)
    file = write("m.lp", generators.side_row_model("amounts", 1500))
    code, out, err = cli("solve", file, "--exact", "--time-limit", 0, "-o", "proof.json")
    assert (code, "undecided" in err, "  gap            at most " in out) == (3, True, True)
    assert pc.check(pc.read(file), Path("proof.json")).status == "bounded"


def test_with_no_point_in_time_nothing_is_claimed(cli, write, generators, monkeypatch):
    monkeypatch.setattr(searching.RowSearch, "offer", lambda *_: None)
    code, out, _ = cli(
        "solve", write("m.lp", generators.side_row_model("twice", 200)), "--time-limit", 0
    )
    assert (code, out.splitlines()[0]) == (3, "unknown: no feasible point was found")


@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize(
    ("constant", "holds"),
    [(0, True), (-2, True), (-7, False), (-11, False), (-15, False), (-24, True)],
)
def test_a_ratio_compares_sizes_of_one_sign(write, sense, constant, holds):
    """The two feasible values are 10 and 12, before the constant. The worse one is judged."""
    text = lp(f"{sense}\n 2 x {constant:+}", ["low: 2 x >= 10", "high: 2 x <= 12"], "general\n x")
    verdict = pc.check(pc.read(write("m.lp", text)), {"x": 6 if sense == "min" else 5}, ratio="5/4")
    assert bool(verdict) == holds
    assert holds or verdict.check == "ratio"


def test_independent_parts_are_proved_one_by_one(write):
    rows = [
        f"{' + '.join(f'2 x{p}_{k}' for k in range(5))} + 3 y{p} >= {6 + p % 2}" for p in range(12)
    ]
    rows += [f"x{p}_{k} + x{p}_{(k + 1) % 5} + y{p} >= 1" for p in range(12) for k in range(5)]
    costs = " + ".join(f"{5 + k % 2} x{p}_{k}" for p in range(12) for k in range(5))
    names = [f"x{p}_{k}" for p in range(12) for k in range(5)] + [f"y{p}" for p in range(12)]
    objective = f"min\n {costs} + {' + '.join(f'9 y{p}' for p in range(12))}"
    file = write("m.lp", lp(objective, rows, f"binary\n {' '.join(names)}"))
    result = pc.solve(pc.read(file), exact=True)
    assert (result.status, result.objective) == ("optimal", highs_optimum(file))
    *steps, last = result.evidence.proof
    assert (len(last.tree), len(last.tree[0].steps)) == (1, 12)
    assert sum(isinstance(n, Split) for s in steps if isinstance(s, Step) for n in s.tree) < 100


@pytest.mark.parametrize(
    "command",
    [
        ("solve", "--target", "90%"),
        ("solve", "--budget", 3),
        ("solve", "--include", "depot"),
        ("solve", "--plot", "a.png"),
        ("solve", "--chosen", "a.csv"),
        ("solve", "--trace", "a.json"),
        ("check", CASES / "thirds.sol", "--require", "bound"),
        ("curve",),
        ("convert",),
    ],
)
def test_what_is_only_about_covers_is_refused(cli, command):
    code, _, err = cli(command[0], CASES / "thirds.lp", *command[1:])
    assert (code, "no plain covering problem was recognised in this model: " in err) == (2, True)


def test_a_result_has_a_point_and_bounds_and_no_cover():
    result = pc.solve(instance := pc.read(CASES / "thirds.lp"))
    assert result.point == {"depot": 1, "hire": Fraction(1, 3)}
    assert result.lower_bound == result.upper_bound == Fraction(17, 3)
    assert repr(result) == "<Verified: optimal, objective 17/3, bound 17/3>"
    with pytest.raises(ValueError, match="holds no cover"):
        _ = result.cover
    for refused in lambda: pc.to_json(instance), lambda: pc.explain(result):
        with pytest.raises(pc.InputError, match="needs sets and elements"):
            refused()


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"point": {"depot": 1, "hire": "0.333333"}}, "model"),
        ({"point": {"depot": "1/2", "hire": "1/6", "late": 1}, "objective": None}, "model"),
        ({"point": {"depot": 1, "hire": "1/3", "ghost": 1}}, "model"),
        ({"objective": 5}, "objective"),
        ({"bound": 6}, "bound"),
        ({"bound": 5}, "status"),
        ({"proof": None}, "bound"),
        ({"point": {"depot": 1, "late": 1}, "objective": None, "bound": None}, "bound"),
        (
            {"point": {"depot": 1, "late": 1}, "objective": None, "status": None, "ratio": 2},
            "ratio",
        ),
        ({"status": "infeasible"}, "status"),
        ({"status": "unbounded"}, "status"),
        ({"status": "unbounded", "ray": {"late": 1}}, "ray"),
        ({"status": "unbounded", "ray": {"late": -1}}, "ray"),
        ({"cover": ["depot"]}, "cover"),
    ],
)
def test_a_forged_claim_about_a_point_is_rejected(changes, check):
    instance = pc.read(CASES / "thirds.lp")
    claims = json.loads(pc.to_json(pc.solve(instance)))
    assert claims["format"] == "partialcover-certificate/4"
    assert pc.check(instance, claims | changes).check == check


def test_a_claimed_optimum_may_rest_on_our_proof():
    instance, point = pc.read(CASES / "thirds.lp"), {"depot": 1, "hire": "1/3"}
    claims = {"point": point, "status": "optimal"}
    assert pc.check(instance, claims, require="optimal").status == "optimal"
    assert pc.check(instance, claims | {"bound": 6}, require="optimal").check == "bound"
