"""A model that is an object reads as the file that its library writes, or is refused."""

import random
import shutil
import subprocess
import sys
from fractions import Fraction
from math import inf

import highspy
import pytest

import partialcover as pc
from support import tools
from support.seeded_models import KINDS

pytestmark = pytest.mark.filterwarnings(
    "ignore::partialcover.InputWarning", "ignore::DeprecationWarning"
)
SOLVERS, CBC = pytest.mark.solvers, pytest.mark.needs("cbc")
TOOLS = [
    pytest.param(tools.by_highs, "m.mps"),
    pytest.param(tools.by_gurobi, "m.mps", marks=SOLVERS),
    pytest.param(tools.by_pyomo, "cbc.lp", marks=[SOLVERS, pytest.mark.needs("cbc", "glpsol")]),
    pytest.param(tools.by_pulp, "m-pulp.lp", marks=[SOLVERS, CBC]),
]


def meaning(instance):
    """Without names of rows or order, and with each side of a row as an upper limit."""
    model = instance.source.model

    def own(terms, sign=1):
        named = ((name.translate(str.maketrans("[]", "()")), a) for name, a in terms.items())
        return frozenset((name, sign * a) for name, a in named if a and "ONE_VAR" not in name)

    sides = {
        (own(row.terms, sign), sign * side)
        for row in model.rows.values()
        for sign, side in ((-1, row.lower), (1, row.upper))
        if side is not None and own(row.terms)
    }
    used = own({x: 1 for row in model.rows.values() for x, a in row.terms.items() if a})
    named = ((own({x: 1}), some) for x, some in model.variables.items())
    variables = {x: some for x, some in named if x & used}
    return sides, variables, own(model.objective), model.maximises


@pytest.mark.parametrize("naming", tools.NAMINGS)
@pytest.mark.parametrize(("tool", "file"), TOOLS)
def test_it_is_the_model_that_the_tool_writes(tool, file, naming, seeds, tmp_path, monkeypatch):
    optimal, seen = 0, []

    def look(model):
        try:
            seen.append((pc.read(model), pc.check_model(model, require="optimal")))
        except pc.InputError as error:
            seen.append((pc.read(model), str(error)))

    for seed in range(10 * seeds):
        (tmp_path / str(seed)).mkdir()
        monkeypatch.chdir(tmp_path / str(seed))
        rng = random.Random(f"{naming} {seed}")
        model = tools.model_in_tenths(rng, KINDS[seed % len(KINDS)])
        if seed % 2:  # A side row, so that it is no plain cover.
            model.rows.append([{x: rng.choice([-1, 2, 3]) for x in model.variables}, -inf, 7])
        optimum, _ = tool(model, tools.NAMINGS[naming], look)
        if optimum is None:
            assert not seen or "no solution" in seen.pop()[1], seed
            continue
        instance, verdict = seen.pop()
        assert isinstance(verdict, pc.Verified), (seed, verdict)
        assert verdict.status == "optimal"
        assert pc.objective_value(verdict) == pytest.approx(optimum, abs=1e-6), seed
        if naming == "plain":  # Each writer has its own way with other names.
            assert meaning(instance) == meaning(pc.read(file)), seed
        optimal += 1
    assert optimal >= 5


def highs_shops():
    model = highspy.Highs()
    model.silent()
    a, b = model.addBinary(name="a"), model.addBinary(name="b")
    y = model.addVariable(0, 1, name="y")
    model.addConstr(a + b - y >= 0, name="town")
    model.addConstr(a + b <= 1, name="count")
    model.maximize(5 * y)
    return model


def holding(model, *values):
    solution = highspy.HighsSolution()
    solution.col_value = list(values)
    model.setSolution(solution)
    return model


def test_every_value_is_judged_and_not_only_the_sets():
    model = holding(highs_shops(), 1, 0, 0)
    assert pc.check(pc.read(model), {"a": 1}, require="optimal")
    assert pc.objective_value(pc.check_model(holding(highs_shops(), 1, 0, 1))) == 5
    assert isinstance(pc.check_model(model, require="optimal"), pc.Rejected)
    assert isinstance(pc.check_model(model, ratio=2), pc.Rejected)
    assert "the row 'town' is -1" in repr(pc.check_model(holding(model, 0, 0, 1)))


def test_a_failed_assert_shows_the_better_point():
    with pytest.raises(AssertionError, match=r"<Rejected: .*5 is possible.* y = 1 \(not 0\)>"):
        assert pc.check_model(holding(highs_shops(), 0, 0, 0), require="optimal")


def test_values_by_name():
    instance = pc.read(highs_shops())
    assert pc.check(instance, {"b": True, "y": 0.9999999}, require="optimal")
    assert not pc.check(instance, {"b": 1, "y": 0}, require="optimal")
    assert "'count' is 2" in pc.check(instance, {"a": 1, "b": "1", "y": 0}).reason
    assert "must be an integer" in pc.check(instance, {"a": 0.5}).reason
    for values, fault in ({"z": 1}, "no variable 'z'"), ({"a": None}, "the value of 'a'"):
        with pytest.raises(pc.InputError, match=fault):
            pc.check(instance, values)


def test_what_shares_a_name_is_kept_apart():
    model = highspy.Highs()
    model.silent()
    x = [model.addBinary(name=name) for name in ("x", "x", "x#1", None)]
    for variable in x:
        model.addConstr(variable >= 1, name="need")
    model.minimize(sum(x))
    verdict = pc.check_model(model, require="optimal")
    assert verdict.point == {"x#0": 1, "x#1#1": 1, "x#1": 1, "c3": 1}
    assert len(verdict.instance.source.model.rows) == 4


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda m: m.clearSolver(), "no solution"),
        (lambda m: m.clearModel(), "no variables"),
        (lambda m: (m.changeRowBounds(1, 3, 3), m.run()), "Infeasible"),
        (lambda m: m.changeColIntegrality(2, highspy.HighsVarType.kSemiContinuous), "kSemi"),
        (lambda m: m.passHessian(3, 1, 1, [0, 1, 1], [0], [-1.0]), "quadratic"),
    ],
)
def test_what_is_refused_of_highs(change, fault):
    change(model := highs_shops())
    with pytest.raises(pc.InputError, match=fault):
        pc.check_model(model)


def test_several_objectives_of_highs_are_refused():
    model, objective = highs_shops(), highspy.HighsLinearObjective()
    objective.coefficients = [1, 1, 1]
    model.addLinearObjective(objective)
    with pytest.raises(pc.InputError, match="addLinearObjective"):
        pc.read(model)


def test_what_is_no_model_or_does_not_apply():
    with pytest.raises(pc.InputError, match="LpProblem"):
        pc.check_model("model.lp")
    for option in {"format": "lp"}, {"digits": 3}, {"header": False}:
        with pytest.raises(pc.InputError, match="does not apply to a model object"):
            pc.read(highs_shops(), **option)


def test_no_other_library_is_imported():
    program = (
        "import sys, highspy, partialcover as pc; m = highspy.Highs(); m.silent(); "
        "m.minimize(m.addBinary() + 1); assert pc.check_model(m, require='optimal'); "
        "assert not {'pulp', 'pyomo', 'gurobipy'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


@SOLVERS
@CBC
def test_pulp():
    import pulp

    model, cbc = pulp.LpProblem("m"), pulp.COIN_CMD(path=shutil.which("cbc"), msg=False)
    z, a = pulp.LpVariable("z", cat="Binary"), pulp.LpVariable("a", cat="Binary")
    model += z + a + 2 >= 3, "need"
    with pytest.raises(pc.InputError, match="'z' has no value"):
        pc.check_model(model)
    model.solve(cbc)
    assert pc.objective_value(pc.check_model(model, require="optimal")) == 0
    model.setObjective(z + 2 * a + 7 + pulp.LpAffineExpression({pulp.LpVariable("idle", 2): 0}))
    z.varValue, a.varValue = 1, 0
    before = repr(vars(model))
    assert pc.objective_value(pc.check_model(model, require="optimal")) == 8
    assert repr(vars(model)) == before
    z.varValue, a.varValue = 0, 1
    assert not pc.check_model(model, require="optimal")
    assert pc.check_model(model, ratio=2)
    a.fixValue()
    assert pc.check_model(model, require="optimal")
    model = pulp.LpProblem("m")
    model += z + a >= 3
    model.solve(cbc)
    with pytest.raises(pc.InputError, match="Infeasible"):
        pc.check_model(model)
    model.sos1["s"] = {z: 1, a: 2}
    with pytest.raises(pc.InputError, match="SOS"):
        pc.read(model)


@SOLVERS
def test_pulp_s_rows_are_found_under_their_older_name():
    import pulp

    model = pulp.LpProblem("m")
    model += pulp.LpVariable("z", cat="Binary") >= 1, "need"
    held = vars(model)
    held["constraints"] = held.pop("_constraints" if "_constraints" in held else "constraints")
    row = pc.read(model).source.model.rows["need"]
    assert (row.terms, row.lower, row.upper) == ({"z": 1}, 1, None)


@pytest.fixture
def gurobi():
    import gurobipy

    with gurobipy.Env(params={"OutputFlag": 0}) as env, gurobipy.Model(env=env) as model:
        x = model.addVars(2, lb=-3, ub=4, vtype="B", obj=[1, 2], name="x")
        model.addConstr(x.sum() >= 1, "need").Lazy = 1
        model.optimize()
        yield model, *x.values()


@SOLVERS
def test_gurobi_s_lazy_rows_count_and_its_binaries_are_0_or_1(gurobi):
    model, *_ = gurobi
    assert pc.objective_value(pc.check_model(model, require="optimal")) == model.ObjVal == 1


@SOLVERS
@pytest.mark.parametrize(
    "change",
    [
        lambda m, x, y: m.addConstr(x <= 0),
        lambda m, x, y: m.addVar(obj=-1),
        lambda m, x, y: m.remove(m.getConstrs()[0]),
        lambda m, x, y: m.remove(x),
        lambda m, x, y: m.setObjective(5 * x + y),
        lambda m, x, y: m.chgCoeff(m.getConstrs()[0], x, 0),
        lambda m, x, y: m.addSOS(1, [x, y]),
        lambda m, x, y: setattr(x, "UB", 0),
        lambda m, x, y: setattr(m.getConstrs()[0], "RHS", 2),
        lambda m, x, y: setattr(m, "ModelSense", -1),
    ],
)
def test_gurobi_s_pending_changes_are_refused_and_left_pending(gurobi, change):
    change(*gurobi)
    with pytest.raises(pc.InputError, match="pending"):
        pc.check_model(model := gurobi[0])
    assert model.ObjVal == 1


@SOLVERS
def test_a_gurobi_model_that_was_disposed_of_is_bad_input(gurobi):
    gurobi[0].dispose()
    with pytest.raises(pc.InputError, match="freed"):
        pc.check_model(gurobi[0])


@SOLVERS
@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda m, x, y: m.reset(), "no solution"),
        (lambda m, x, y: m.setObjective(x * y), "quadratic objective"),
        (lambda m, x, y: m.setPWLObj(x, [0, 1, 2], [0, 1, 5]), "piecewise"),
        (lambda m, x, y: m.setObjectiveN(x + y, 1), "setObjectiveN"),
        (lambda m, x, y: setattr(m, "NumScenarios", 2), "scenarios"),
        (lambda m, x, y: m.addConstr(x * y <= 0), "quadratic constraints"),
        (lambda m, x, y: m.addSOS(1, [x, y]), "SOS"),
        (lambda m, x, y: m.addConstr((x == 1) >> (y >= 1)), "general"),
        (lambda m, x, y: m.addVar(1, 2, vtype="S"), "semi"),
        (lambda m, x, y: m.setParam("LazyConstraints", 1), "callback"),
    ],
)
def test_what_is_refused_of_gurobi(gurobi, change, fault):
    change(*gurobi)
    gurobi[0].update()
    with pytest.raises(pc.InputError, match=fault):
        pc.check_model(gurobi[0])


@pytest.fixture
def pyomo():
    from pyomo import environ as pyo

    m = pyo.ConcreteModel()
    m.x, m.unused = pyo.Var([1, 2, 3], domain=pyo.Binary, initialize={1: 1, 2: 1, 3: 0}), pyo.Var()
    m.goal = pyo.Objective(expr=sum(m.x.values()), sense=pyo.maximize)
    m.budget = pyo.Constraint(expr=0.1 * m.x[1] + 0.2 * m.x[2] + 0.3 * m.x[3] <= 0.3)
    return pyo, m


@SOLVERS
def test_pyomo_s_model_is_what_is_active(pyomo):
    pyo, m = pyomo
    m.part, m.other = pyo.Block(), pyo.Objective(expr=m.x[1])
    m.part.ban = pyo.Constraint([1, 2], rule=lambda _, k: m.x[k] <= k - 1)
    m.other.deactivate()
    assert "'part.ban[1]' is 1" in pc.check_model(m).reason
    m.part.ban[1].deactivate()
    assert pc.check_model(m, require="optimal")
    m.part.ban.activate()
    m.part.order = pyo.SOSConstraint(var=m.x, sos=1)
    m.part.deactivate()
    assert pc.check_model(m, require="optimal").point == {"x[1]": 1, "x[2]": 1}


@SOLVERS
def test_pyomo_s_fixed_variables_are_their_values(pyomo):
    pyo, m = pyomo
    m.x[1].fix()
    m.x[2].fix()
    assert pc.objective_value(pc.check_model(m, require="optimal")) == 2
    m.x[2].fix(0)
    assert pc.objective_value(pc.check_model(m, require="optimal")) == 1
    m.rate, m.p = pyo.Var(bounds=(0, 1)), pyo.Param(initialize=3, mutable=True)
    m.rate.fix(2.5, skip_validation=True)
    m.part = pyo.Expression(expr=m.x[3] * m.rate + 1)
    m.row = pyo.Constraint(expr=(m.p - 9, -m.part / m.p + m.rate**2 * m.x[3] + m.x[1], m.p))
    row = pc.read(m).source.model.rows["row"]
    assert row.terms == {"x[3]": Fraction(25, 4) - Fraction(5, 6), "x[1]": 1}
    assert (row.lower, row.upper) == (Fraction(-17, 3), Fraction(10, 3))
    m.rate.fix(1e-6)
    m.tiny = pyo.Constraint(expr=10**6 * m.rate + m.x[3] <= 0)
    assert "the row 'tiny'" in pc.check_model(m).reason


@SOLVERS
def test_each_active_row_of_pyomo_s_matrix_is_read_once(pyomo):
    from pyomo.core.base.matrix_constraint import MatrixConstraint

    pyo, m = pyomo
    m.p, m.part, x = pyo.Param(initialize=2, mutable=True), pyo.Block(), list(m.x.values())
    entries, columns, starts = [1.0, 1.0, 0.1, -m.p, 1.0], [0, 1, 1, 2, 2], [0, 2, 4, 5]
    m.part.A = MatrixConstraint(entries, columns, starts, [None, -m.p, 1.0], [1.0, inf, 1.0], x)
    m.part.A[2].deactivate()
    m.again = pyo.Reference(m.budget)
    rows = pc.read(m).source.model.rows
    assert list(rows) == ["budget", "part.A[0]", "part.A[1]"]
    assert [(row.terms, row.lower, row.upper) for row in rows.values()][1:] == [
        ({"x[1]": 1, "x[2]": 1}, None, 1),
        ({"x[2]": Fraction(1, 10), "x[3]": -2}, -2, None),
    ]
    assert "'part.A[0]' is 2" in pc.check_model(m).reason
    m.x[2].value = 0
    assert pc.objective_value(pc.check_model(m, require="optimal")) == 1


@SOLVERS
def test_what_is_refused_of_pyomo(pyomo):
    from pyomo import kernel
    from pyomo.core.base.matrix_constraint import MatrixConstraint
    from pyomo.gdp import Disjunction
    from pyomo.mpec import Complementarity, complements
    from pyomo.repn.beta.matrix import MatrixConstraint as Compiled

    pyo, m = pyomo
    m.gappy, m.truth = pyo.Var(domain=pyo.RangeSet(0, 4, 2)), pyo.BooleanVar()
    m.unset = pyo.Param(mutable=True)
    for fault, add in {
        r"part: only linear.*x\[1\]\*x\[2\]": lambda m: pyo.Constraint(expr=m.x[1] * m.x[2] <= 1),
        "exp": lambda m: pyo.Constraint(expr=pyo.exp(m.x[1]) <= 9),
        "2 active objectives": lambda m: pyo.Objective(expr=m.x[1]),
        "'unused' has no value": lambda m: pyo.Constraint(expr=m.unused <= 1),
        "unset": lambda m: pyo.Constraint(expr=m.unset * m.x[1] <= 1),
        "no interval": lambda m: pyo.Constraint(expr=m.gappy <= 1),
        "part: ": lambda m: pyo.Constraint(expr=(m.x[1], m.x[2], m.x[3])),
        "SOSConstraint": lambda m: pyo.SOSConstraint(var=m.x, sos=1),
        "LogicalConstraint": lambda m: pyo.LogicalConstraint(expr=~m.truth),
        "Disjunct": lambda m: Disjunction(expr=[[m.x[1] <= 0], [m.x[2] <= 0]]),
        "Complementarity": lambda m: Complementarity(expr=complements(m.x[1] >= 0, m.x[2] >= 0)),
        "multiplies": lambda m: MatrixConstraint([m.x[2]], [0], [0, 1], [0], [1], [m.x[1]]),
        "a side of it": lambda m: MatrixConstraint([1], [0], [0, 1], [m.x[2]], [1], [m.x[1]]),
        "strict": lambda m: Compiled(
            1, 1, 1, [0, 1], [0], [1], [0, 1], [Compiled.StrictUpperBound], [m.x[1]]
        ),
    }.items():
        copy = m.clone()
        copy.part = add(copy)
        with pytest.raises(pc.InputError, match=fault):
            pc.check_model(copy)
    m.sosno = pyo.Suffix()
    for model, fault in (m, "sosno"), (pyo.AbstractModel(), "abstract"), (kernel.block(), "kernel"):
        with pytest.raises(pc.InputError, match=fault):
            pc.read(model)
