"""The one rule on models of any kind. `fault_of` raises unless the kernel and Z3 agree."""

import pickle
from collections import Counter
from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction as F  # noqa: N817
from functools import cache
from random import Random

import pytest

from partialcover_checks import CheckerError, InputError, envelope
from partialcover_checks.model import Model, Row, Variable, frozen
from partialcover_checks.proof import (
    Capping,
    Rounding,
    Split,
    Step,
    Sum,
    bound_of,
    concludes_infeasible,
)
from support.small_models import HALF, is_true, seeded_proofs, with_one_change
from support.switches import both_sides  # noqa: F401
from support.verdicts import HAIR, fault_of

FREE, INTEGER = Variable(None, None), Variable(None, None, is_integer=True)
NEGATION = Sum(negation=1)
BROKEN = "a rounding or a capping may have broken"
SHORT = "its sum asks for at least"


def model_of(variables, terms=None, lower=None, upper=None, goal=None):
    """Its one row is r."""
    return Model(variables, {"r": Row("r", terms or {}, lower, upper)}, goal or {})


def is_claimed_truly(model, proof):
    """After a move, only a conclusion is true of every point."""
    has_move = not all(isinstance(step, Step) for step in proof)
    is_concluded = bound_of(proof) is not None or concludes_infeasible(proof)
    return all(is_true(model, step) for step in (proof[-1:] * is_concluded if has_move else proof))


def test_a_tight_proof_is_accepted_and_a_hair_more_is_not():
    for model, proof in seeded_proofs(moves=0):
        assert fault_of(model, proof) is None
        assert is_claimed_truly(model, proof)
        if not concludes_infeasible(proof):
            more = proof[-1]._replace(at_least=proof[-1].at_least + HAIR)
            assert SHORT in fault_of(model, [*proof[:-1], more])


@cache
def changed_proofs(moves):
    random, cases = Random(moves), seeded_proofs(moves)
    changed = [*cases, *(with_one_change(random, *case) for case in cases * 3)]
    return [(*case, is_claimed_truly(*case)) for case in changed]


@pytest.mark.parametrize("moves", [0, 1, 2])
def test_whatever_is_accepted_after_one_change_is_true(moves):
    cases = changed_proofs(moves)
    outcomes = Counter((fault_of(model, proof) is None, truth) for model, proof, truth in cases)
    assert outcomes[True, False] == 0
    assert min(outcomes[True, True], outcomes[False, False], outcomes[False, True]) >= 10


@pytest.mark.parametrize("sign", [1, -1])
def test_an_infinite_term_proves_nothing_however_small_its_coefficient(sign):
    bounded_away = Variable(0, None) if sign > 0 else Variable(None, 0)
    model = model_of({"x": FREE, "y": bounded_away}, {"x": 1, "y": sign * HAIR}, 1)
    side = "upper" if sign > 0 else "lower"
    leaf = Sum({"r": 1}, {}, 1)
    assert f"on 'y', which has no {side} bound" in fault_of(model, [Step({"x": 1}, 0, [leaf])])
    assert fault_of(model, [Step({"x": 1, "y": sign * HAIR}, 1, [leaf])]) is None


@pytest.mark.parametrize("upper", [None, 1, 2])
@pytest.mark.parametrize("lower", [None, -1, 0, 1])
def test_a_variable_s_bounds_prove_themselves_and_no_more(lower, upper):
    model = model_of({"x": Variable(lower, upper)})
    for sign, end in (2, lower), (-2, upper):
        step = Step({"x": sign}, -9 if end is None else sign * end, [NEGATION])
        again = step._replace(tree=[Sum({}, {0: 1}, 1)])
        assert (fault_of(model, [step, again]) is None) == (end is not None)
        assert fault_of(model, [step._replace(at_least=step.at_least + 1)])


def test_a_step_is_cited_with_its_own_coefficients():
    model = model_of({"x": FREE}, {"x": 2}, 1)
    first = Step({"x": 2}, 1, [Sum({"r": 1}, {}, 1)])
    assert fault_of(model, [first, first._replace(tree=[Sum({}, {0: 1}, 1)])]) is None


def test_only_a_sum_of_integers_is_rounded_and_only_to_its_own_grid():
    def proves(y, terms, at_least):
        model = model_of({"x": INTEGER, "y": y}, terms, HAIR)
        return fault_of(model, [Step(terms, at_least, [Sum({"r": 1}, {}, 1)])]) is None

    for y, terms, bound in [
        (INTEGER, {"x": 4, "y": -6}, 2),
        (INTEGER, {"x": HALF, "y": F(1, 3)}, F(1, 6)),
        (FREE, {"x": 4, "y": 0}, 4),
        (FREE, {"x": 4, "y": 4}, HAIR),
    ]:
        assert proves(y, terms, bound)
        assert not proves(y, terms, bound + HAIR)


def test_a_case_that_is_just_met_is_empty_only_by_a_strict_negation():
    model = model_of({"x": Variable(0, 1)}, {"x": 1}, 1)
    assert fault_of(model, [Step({"x": 1}, 1, [Sum({"r": 1}, {}, HAIR)])]) is None
    assert SHORT in fault_of(model, [Step({"x": 1}, 2, [Sum({"r": 1})])])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_split_never_widens_a_bound(sign):
    """The second case has no point, and its row says so."""
    model = model_of({"x": Variable(-1, 1, is_integer=True)}, {"x": sign}, -3)
    tree = [Split("x", -3 * sign, sign > 0), NEGATION, Sum({"r": 1})]
    assert fault_of(model, [Step({"x": sign}, -1, tree)]) is None
    assert fault_of(model, [Step({"x": sign}, 0, tree)]).startswith("step 0: leaf 1")


def test_z3_does_not_trust_that_a_variable_which_is_split_on_is_idle(monkeypatch):
    """Left out of the sum, the row's x would hide that the first case has a point."""
    model = model_of({"x": Variable(0, 1, is_integer=True), "y": Variable()}, {"x": 1, "y": -1}, 1)
    model = replace(model, rows={**model.rows, "s": Row("s", {"x": -1}, -1)})
    tree = [Split("x", 1), Sum({"r": 1, "s": 1}), Sum({"r": 1})]
    assert fault_of(model, [Step({}, 1, tree)]).startswith("step 0: leaf 1")
    most = {("r", 1): 1, ("s", 1): 1, envelope.NEGATION: 0}
    lie = envelope.Envelope([0], most, most, {"x": None})
    monkeypatch.setattr("partialcover_checks.encoding.envelopes", lambda *_: [lie])
    assert fault_of(model, [Step({}, 1, tree)]).startswith("step 0: leaf 1")


@pytest.mark.parametrize(
    ("lower", "least", "is_idle"), [(0, 1, True), (0, 0, False), (-1, 1, False), (1, 1, False)]
)
def test_z3_confirms_that_an_idle_variable_starts_at_0_and_is_paid_for(
    monkeypatch, lower, least, is_idle
):
    """The step is true. Only the negation's least multiplier keeps the sum's x from rising."""
    model = model_of({"x": Variable(lower)}, {"x": 1}, 2)
    most = {("r", 1): 1, envelope.NEGATION: 1}
    proposed = envelope.Envelope([0], most, {envelope.NEGATION: 1} if least else {}, {"x": None})
    monkeypatch.setattr("partialcover_checks.encoding.envelopes", lambda *_: [proposed])
    with nullcontext() if is_idle else pytest.raises(CheckerError):
        assert fault_of(model, [Step({"x": 1}, 2, [Sum({"r": 1}, {}, 1)])]) is None


def test_a_row_that_only_lowers_an_idle_variable_is_not_counted_against_it(monkeypatch):
    model = model_of({"x": Variable(), "y": Variable()}, {"x": -1, "y": -1}, 1)
    leaf, most = Sum({"r": 1}, {}, 1), {("r", 1): 1, envelope.NEGATION: 1}
    model = replace(model, rows={**model.rows, "s": Row("s", {"x": 1}, 0)})
    least = {envelope.NEGATION: 1}
    proposed = envelope.Envelope([0], {**most, ("s", 1): 1}, least, {"x": None})
    monkeypatch.setattr("partialcover_checks.encoding.envelopes", lambda *_: [proposed])
    assert fault_of(model, [Step({"x": 1}, 0, [replace(leaf, rows={"r": 1, "s": 1})])]) is None


def outlives(model, move, sign=1):
    """Whether the row r may be cited after the move, to prove itself."""
    row = model.rows["r"]
    terms = {name: sign * a for name, a in row.terms.items()}
    side = row.lower if sign > 0 else -row.upper
    fault = fault_of(model, [move, Step(terms, side, [Sum({"r": sign}, {}, 1)])])
    assert fault is None or BROKEN in fault
    return fault is None


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("terms", "side", "rounded", "expected"),
    [
        ({"y": -1, "n": 1}, 0, "y", True),
        ({"y": -1}, -3, "y", True),
        ({"y": -2, "n": 4}, 6, "y", True),
        ({"y": -HALF, "n": 1}, HALF, "y", True),
        ({"y": -1, "n": 1, "z": 0}, 0, "yz", True),
        ({"y": 1, "z": HALF}, HALF, "yz", True),
        ({"y": -1, "n": 1}, HALF, "y", False),
        ({"y": -1, "n": HALF}, 0, "y", False),
        ({"y": -2, "n": 1}, 0, "y", False),
        ({"y": -2, "n": 2, "m": 1}, 0, "y", False),
        ({"y": -2, "n": 2}, 1, "y", False),
        ({"y": -1, "z": 1}, 0, "y", False),
        ({"y": -1, "z": 1}, 0, "yz", False),
        ({"y": -1, "z": -1}, -1, "yz", False),
        ({"y": -1, "n": -1}, -1, "yn", False),
    ],
)
def test_a_row_outlives_a_rounding_if_it_holds_the_variable_to_a_whole_number(
    sign, terms, side, rounded, expected
):
    variables = {"y": FREE, "z": FREE, "n": INTEGER, "m": INTEGER}
    for way in 1, -1:
        signed = {name: sign * way * a for name, a in terms.items()}
        model = model_of(variables, signed, *[sign * side, None][::sign])
        assert outlives(model, Rounding(dict.fromkeys(rounded, way)), sign) == expected


@pytest.mark.parametrize(
    ("terms", "side", "caps", "expected"),
    [
        ({"x": 1, "y": 1}, 3, {"x": 2}, True),
        ({"x": 1, "y": 1}, 3 + HAIR, {"x": 2}, False),
        ({"x": 3, "y": -1}, 2, {"x": 2}, True),
        ({"x": 3, "y": -1}, 2 + HAIR, {"x": 2}, False),
        ({"x": 3, "y": -1}, 3, {"x": 2}, False),
        ({"x": 2, "y": 2}, 4, {"x": 1, "y": 3}, True),
        ({"x": 2, "y": 2}, 4, {"x": 1, "y": 2}, False),
        ({"x": 2, "y": 2}, 4, {"x": 0, "y": 3}, False),
        ({"x": 1, "y": 1, "z": HAIR}, 0, {"x": 2}, False),
        ({"x": 1, "y": 1, "z": 0}, 0, {"x": 2}, True),
        ({"x": -1, "z": 1}, 9, {"x": 2}, True),
        ({"z": 1}, -9, {"z": 2}, False),
    ],
)
def test_a_row_outlives_a_cap_if_any_variable_at_its_cap_meets_it(terms, side, caps, expected):
    """And so it is with every variable negated, and with the row negated."""
    for way in 1, -1:
        ranges = {"x": (-1, 4), "y": (1, 4)}
        variables = {x: Variable(*sorted(way * end for end in ranges[x])) for x in ranges}
        move = Capping([Split(name, way * at, way < 0) for name, at in caps.items()])
        for sign, sides in (1, (side, None)), (-1, (None, -side)):
            signed = {name: sign * way * a for name, a in terms.items()}
            model = model_of({**variables, "z": FREE}, signed, *sides)
            assert outlives(model, move, sign) == expected


@pytest.mark.parametrize("way", [1, -1])
def test_a_move_keeps_to_the_bound_that_it_goes_towards(way):
    def fault(end, move):
        return fault_of(model_of({"w": FREE, "x": Variable(*[-way * HALF, end][::way])}), [move])

    for end in None, 2 * way:
        assert fault(end, Rounding({"w": way, "x": way})) is None
        assert fault(end, Capping([Split("x", 2 * way, way > 0)])) is None
    assert "may pass its bound" in fault(2 * way + HAIR, Rounding({"w": way, "x": way}))
    assert "outside its bounds" in fault(way * (2 - HAIR), Capping([Split("x", 2 * way, way > 0)]))


@pytest.mark.parametrize("maximises", [False, True])
@pytest.mark.parametrize("way", [1, -1])
def test_no_variable_of_a_move_worsens_the_objective(way, maximises):
    caps = Capping([Split(name, 0, way > 0) for name in "xy"])
    for move in Rounding(dict.fromkeys("xy", way)), caps:
        for loss in -HAIR, 0, HAIR:
            objective = {"y": -way * loss if maximises else way * loss}
            model = Model(dict.fromkeys("xy", FREE), {}, objective, maximises=maximises)
            assert (fault_of(model, [move]) is None) == (loss <= 0)


def test_a_variable_has_one_cap_in_a_move():
    model = model_of({"x": FREE})
    assert "two caps" in fault_of(model, [Capping([Split("x", 1), Split("x", 0, False)])])


def test_what_a_move_gives_can_be_used():
    model = model_of({"x": Variable(0, 9)}, {"x": -1}, -5)
    split = Step({}, 0, [Split("x", 1), NEGATION, NEGATION])
    assert "not an integer" in fault_of(model, [split])
    assert fault_of(model, [Rounding({"x": 1}), split]) is None
    cap, at_least_2 = Capping([Split("x", 2)]), Step({"x": 1}, 2, [NEGATION])
    assert SHORT in fault_of(model, [at_least_2])
    assert fault_of(model, [cap, at_least_2]) is None
    assert SHORT in fault_of(model, [cap, at_least_2._replace(at_least=2 + HAIR)])


def test_a_lower_bound_that_a_cap_has_raised_counts_in_a_row_that_was_known_before():
    model = model_of({"x": Variable(0, 2), "y": Variable(0, 1)}, {"x": -1, "y": 1}, -2)
    model = replace(model, rows={"q": Row("q", {}, 0), **model.rows})
    cap, step = Capping([Split("x", 2)]), Step({"y": 2}, 0, [Sum({"r": 2}, {}, 1)])
    assert fault_of(model, [cap, step]) is None
    assert SHORT in fault_of(model, [cap, step._replace(at_least=HAIR)])


def test_what_is_lost_stays_lost_and_what_is_proved_afterwards_is_not():
    model = model_of({"x": Variable(0, 9), "y": FREE}, {"x": -1}, -HALF)
    cap, other = Capping([Split("x", 1)]), Rounding({"y": 1})
    before = Step({"x": -1}, -HALF, [Sum({"r": 1}, {}, 1)])
    for cited in Sum({"r": 1}), Sum({}, {0: 1}):
        for moves in [cap, other], [other, cap]:
            repeated = before._replace(tree=[replace(cited, negation=1)])
            assert fault_of(model, [before, repeated]) is None
            assert BROKEN in fault_of(model, [before, repeated, *moves, repeated])
    after = Step({"x": -1}, -9, [NEGATION])
    again = after._replace(tree=[Sum({}, {1: 1}, 1)])
    assert fault_of(model, [cap, after, again]) is None


def test_a_row_with_no_multiplier_adds_nothing_but_must_be_the_model_s():
    model = model_of({"x": Variable()}, {"x": 1})
    assert fault_of(model, [Step({"x": 1}, 0, [Sum({"r": 0}, {}, 1)])]) is None
    assert SHORT in fault_of(model, [Step({"x": 1}, HAIR, [Sum({"r": 0}, {}, 1)])])
    assert "no row 's'" in fault_of(model, [Step({"x": 1}, 0, [Sum({"s": 0}, {}, 1)])])


@pytest.mark.parametrize(
    "step",
    [
        *(Rounding({"x": 1, "y": way}) for way in (0, 2, -2, True, 1.0)),
        *(Capping([Split("x", 1), Split("y", at)]) for at in (HALF, 1.0, True)),
        *(Step({}, 0, [NEGATION, Split("x", at)]) for at in (HALF, 1.0, True)),
        Step({}, 0.0, [NEGATION]),
        Step({}, float("inf"), [NEGATION]),
        Step({"x": True}, 0, [NEGATION]),
        *(Step({}, 0, [NEGATION, Sum(*sum_)]) for sum_ in [({"r": 0.0},), ({}, {0: 0.0})]),
        *(Step({}, 0, [NEGATION, Sum(*sum_)]) for sum_ in [({}, {False: 0}), ({}, {}, 1.0)]),
    ],
)
def test_a_proof_has_only_exact_numbers_and_whole_ones_where_it_must(step):
    fine = [Rounding({"x": 1}), Capping([Split("x", 1)]), Step({}, 0, [NEGATION])]
    with pytest.raises(InputError, match=r"whole number|expected an int|rounded up by 1"):
        fault_of(model_of(dict.fromkeys("xy", INTEGER)), [*fine, step])


def test_only_the_last_step_is_the_conclusion():
    bound, empty, move = Step(None, 3, []), Step({}, HAIR, []), Rounding({})
    assert (bound_of([empty, move, bound]), concludes_infeasible([bound, move, empty])) == (3, True)
    for last in move, Step({}, 0, []), Step({"x": 1}, 1, []):
        for proof in [], [bound, last], [empty, last]:
            assert (bound_of(proof), concludes_infeasible(proof)) == (None, False)


def test_a_frozen_model_is_exact_and_whole_and_cannot_be_changed():
    terms = {"x": 1}
    model = frozen(Model({"x": FREE}, {"r": Row("r", terms, 0)}, terms, 7, maximises=True))
    terms.clear()
    for same in model, pickle.loads(pickle.dumps(model)):
        assert (same.goal, same.objective_at({"x": 2}), same.objective_at({})) == ({"x": -1}, 9, 7)
        for part in same.variables, same.rows, same.rows["r"].terms, same.objective, same.goal:
            with pytest.raises(TypeError):
                part["x"] = 0
    for changes in [
        {"constant": 0.5},
        {"objective": {"x": 0.5}},
        {"objective": {"y": 1}},
        {"variables": {"x": Variable(0, float("inf"))}},
        {"rows": {"r": Row("r", {"y": 1})}},
        {"rows": {"r": Row("r", {}, 0.5)}},
    ]:
        with pytest.raises(InputError, match=r"got a float|not one of its variables"):
            frozen(replace(model, **changes))
