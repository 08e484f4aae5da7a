"""From a DataFrame to the reason for an answer, in the caller's own labels."""

import io
import pickle
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import partialcover as pc
from support import ROOT

CLINICS = ROOT / "examples" / "clinics.json"
LABELS = {
    "numbers": lambda count: pd.Index(range(7, 7 + count)),
    "text": lambda count: pd.Index([f"0{k}" for k in range(count)]),
    "floats": lambda count: pd.Index([k / 2 for k in range(count)]),
    "pairs": lambda count: pd.MultiIndex.from_product([["north"], range(count)]),
    "dates": lambda count: pd.date_range("2020-01-01", periods=count),
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("labels", LABELS.values(), ids=LABELS)
def test_an_explanation_is_what_pandas_works_out(labels, seed):
    random = np.random.default_rng(seed)
    minutes = pd.DataFrame(random.integers(0, 40, (25, 8)) / 10, labels(25), labels(8))
    minutes.iloc[3] = np.inf
    rent = pd.Series(random.integers(1, 9, 8), minutes.columns)
    people = pd.Series(random.integers(1, 9, 25), minutes.index)
    banned = minutes.columns[0]
    instance = pc.from_matrix(
        minutes, costs=rent[::-1], profits=people[::-1].to_dict(), radius=1.1, exclude=[banned]
    )
    result = pickle.loads(pickle.dumps(pc.solve(instance, target="70%")))
    why, near = pc.explain(result), minutes <= 1.1

    chosen = near.loc[:, near.columns.isin(why.chosen)]
    assert list(map(str, chosen.columns)) == sorted(result.cover, key=instance.sets.index)
    assert pc.check(instance, why.chosen, target="70%").cost == rent[why.chosen].sum()
    count = chosen.sum(axis=1)
    assert pd.DataFrame(why.sets).to_dict("records") == [
        {
            "set": site,
            "cost": rent[site],
            "elements": covers.sum(),
            "profit": people[covers].sum(),
            "alone": list(people[covers & (count == 1)].index),
            "profit_alone": people[covers & (count == 1)].sum(),
        }
        for site, covers in chosen.items()
    ]
    assert pd.DataFrame(why.covered).to_dict("records") == [
        {"element": town, "profit": people[town], "sets": list(row[row].index)}
        for town, row in chosen[count > 0].iterrows()
    ]
    assert pd.DataFrame(why.uncovered).to_dict("records") == [
        {"element": town, "profit": people[town], "unreachable": not row.iloc[1:].any()}
        for town, row in near[count == 0].iterrows()
    ]
    assert any(why.uncovered["unreachable"])


def test_labels_from_sets_graphs_and_positions():
    for instance, chosen, elements in (
        (pc.from_sets({1: [5, "x"], "b": [5]}), [1], [5, "x"]),
        (pc.from_sets({1: [5]}, profits={5: 2}), [1], [5]),
        (pc.from_graph([(1, 2), (2, 3)], "vertex-cover"), [2], [(1, 2), (2, 3)]),
        (pc.from_matrix([[0, 1]]), [1], [0]),
    ):
        why = pc.explain(pc.solve(instance))
        assert (why.chosen, why.covered["element"]) == (chosen, elements)
        assert list(pd.DataFrame(why.uncovered)) == ["element", "profit", "unreachable"]


@pytest.mark.parametrize("vector", [[True, False], [1.0, 0.0], np.array([True, False])])
def test_a_vector_is_not_taken_for_labels(vector):
    with pytest.raises(pc.InputError, match="an id must be text"):
        pc.check(pc.from_matrix([[1, 0]]), vector)


def test_a_changed_copy_keeps_the_labels_that_are_still_its_own():
    instance = replace(pc.from_matrix([[1, 0], [0, 1]]), sets=["1", "new"])
    assert pc.explain(pc.check(instance, ["new", 1])).chosen == [1, "new"]


def test_with_no_cover_the_unreachable_are_listed():
    instance = pc.from_matrix([[1], [0]])
    why = pc.explain(pc.solve(instance))
    assert (why.chosen, why.uncovered["element"], why.covered["element"]) == ([], [1], [])
    with pytest.raises(pc.InputError, match="expected a Verified"):
        pc.explain(pc.check(instance, [0]))


TENTHS = [[0.1, 0.3, 0.1 + 0.2], [0.7, 0.0, 0.2]]


@pytest.mark.parametrize(
    "matrix",
    [
        TENTHS,
        np.array([[0.1, 0.3, 0.3000001], [0.7, 0, 0.2]], np.float32),
        [[Decimal("0.1"), Fraction(3, 10), Fraction(10**30 * 3 + 1, 10**31)], [0.7, 0, 0.2]],
        pd.DataFrame(TENTHS).astype({1: "float32"}),
        pd.DataFrame(TENTHS).astype("Float64"),
        sparse.coo_array((np.ravel(TENTHS), np.indices((2, 3)).reshape(2, 6))),
    ],
)
def test_a_threshold_is_inclusive_and_exact(matrix):
    assert pc.from_matrix(matrix, radius=0.3).covers == ((0,), (0, 1), (1,))
    assert pc.from_matrix(matrix, at_least="3/10").covers == ((1,), (0,), (0,))
    assert pc.from_matrix(matrix, radius=9).covers == ((0, 1),) * 3
    assert pc.from_matrix(matrix, at_least=9).covers == ((),) * 3


def test_a_large_integer_beside_floats_keeps_its_digits():
    frame = pd.DataFrame({"a": [2**53 + 1], "b": [0.5]})
    assert pc.from_matrix(frame, radius=2**53).covers == ((), (0,))


def test_what_a_sparse_matrix_does_not_store_does_not_cover():
    matrix = sparse.csr_array([[0, 2], [5, 0]])
    assert pc.from_matrix(matrix, at_least=3).covers == ((1,), ())
    with pytest.warns(pc.InputWarning, match="not stored"):
        assert pc.from_matrix(matrix, radius=3).covers == ((), (0,))


@pytest.mark.parametrize(
    ("entry", "options", "said"),
    [
        (np.nan, {"radius": 1}, "row 0, column 1: nan is not a number; write inf"),
        (None, {"at_least": 1}, "expected a number"),
        (-1, {"radius": 1}, "negative distance"),
        (2, {}, "not 0 or 1; see radius and at_least"),
        (1, {"radius": 1, "at_least": 1}, "not both"),
        (1, {"radius": -1}, "radius: -1 is negative"),
        (1, {"costs": pd.Series([3, 4])}, "'a' has none; they are matched by label"),
        (1, {"costs": pd.Series([3, 4, 5], [*"aba"])}, "'a' has two"),
        (1, {"costs": pd.Series([3, np.nan], [*"ab"])}, "the cost of 'b'"),
        (1, {"profits": {0: 1, 1: 5}}, "'1' is unknown"),
        (1, {"elements": [np.nan]}, "an id must be"),
    ],
)
def test_what_from_matrix_refuses(entry, options, said):
    with pytest.raises(pc.InputError, match=said):
        pc.from_matrix([[1, entry]], sets=["a", "b"], **options)


def test_the_command_line_writes_the_same_tables(cli):
    files = {"sets": "--chosen", "uncovered": "--uncovered", "covered": "--covered"}
    command = "solve", CLINICS, *(word for part, flag in files.items() for word in (flag, part))
    cli(*command)
    brief = {part: pd.read_csv(part) for part in ("sets", "uncovered")}
    assert cli(*command, "--explain").code == 0
    why = pc.explain(pc.solve(pc.read(CLINICS)))
    for part in files:
        expected = pd.DataFrame(getattr(why, part))
        expected = expected.map(lambda cell: ",".join(cell) if isinstance(cell, list) else cell)
        assert pd.read_csv(part, keep_default_na=False).equals(expected)
        assert part not in brief or brief[part].equals(expected.iloc[:, :2])
    assert cli("check", CLINICS, "sets", "--strict", "--require", "optimal").code == 0
    assert cli("solve", CLINICS, "--explain").code == 2


@pytest.mark.parametrize("by", ["coverage", "cost"])
def test_a_curve_has_the_rows_of_the_command(cli, by):
    out = cli("curve", CLINICS, "--by", by, "--points", 4, "-o", "-").out
    written = pd.read_csv(io.StringIO(out), dtype=str, keep_default_na=False).to_dict("list")
    table = pc.curve(pc.read(CLINICS), by=by, points=4)
    assert list(table) == list(written)
    assert table.pop("share") == [Fraction(part, 6590) for part in table["coverage"]]
    for title, column in table.items():
        parse = (lambda cell: cell.split(",")) if title == "cover" else Fraction
        assert column == [parse(cell) if cell else None for cell in written[title]]
    for options in {"by": "budget"}, {"points": 1}:
        with pytest.raises(pc.InputError):
            pc.curve(pc.read(CLINICS), **options)


NARROW = np.array([0.1, 0.2], "float32")


@pytest.mark.parametrize(
    "costs",
    [
        NARROW,
        pd.Series(NARROW),
        pd.Index(NARROW),
        *map(pd.Series(NARROW).astype, ["Float32", "category"]),
    ],
)
def test_a_float32_is_the_decimal_that_is_printed_in_every_container(costs):
    tenths = Fraction(1, 10), Fraction(2, 10)
    assert pc.from_matrix(np.eye(2), costs=costs).costs == tenths
    distances = pd.DataFrame({"a": costs, "b": costs})
    assert pc.from_matrix(distances, radius=0.1).covers == ((0,), (0,))


def test_the_profits_of_edges_may_be_a_series_of_float32():
    profits = pd.Series(NARROW, index=pd.MultiIndex.from_tuples([(2, 1), (2, 3)]))
    instance = pc.from_graph([(1, 2), (2, 3)], "vertex-cover", profits=profits)
    assert instance.profits == (Fraction(1, 10), Fraction(2, 10))


@pytest.mark.parametrize("dtype", ["Int64", "boolean", "Float64", "category", object, {"a": bool}])
def test_flags_may_have_any_of_the_types_of_pandas(dtype):
    frame = pd.DataFrame({"a": [1, 0, 1], "b": [0, 1, 1]})
    assert pc.from_matrix(frame.astype(dtype)).covers == ((0, 2), (1, 2))


@pytest.mark.parametrize(
    ("matrix", "options", "message"),
    [
        (pd.DataFrame({"a": [1, None], "b": [1, 1]}, dtype="Int64"), {}, "row 1, column 0: <NA>"),
        (np.ma.masked_equal([[3, 0], [0, 3]], 0), {"radius": 5}, "masked entries"),
        (pd.DataFrame.sparse.from_spmatrix(sparse.eye(2)), {"radius": 5}, "sparse DataFrame"),
        (np.eye(2), {"sets": {"a", "b"}}, "a set has no order"),
        (np.eye(2), {"costs": pd.DataFrame({"cost": [1, 2]})}, "expected one column"),
        (np.eye(3), {"exclude": [0, 0, 1]}, "not a 0 or a 1 for each set"),
        (np.eye(3), {"include": np.array([1, 0, 1])}, "not a 0 or a 1 for each set"),
    ],
)
def test_what_could_be_misread_is_refused(matrix, options, message):
    with pytest.raises(pc.InputError, match=message):
        pc.from_matrix(matrix, **options)


def test_what_may_be_meant_otherwise_gets_a_warning():
    with pytest.warns(pc.InputWarning, match="do not reorder"):
        pc.from_matrix(pd.DataFrame({"a": [1], "b": [0]}), sets=["b", "a"])
    with pytest.warns(pc.InputWarning, match="read as ids"):
        pc.check(pc.from_matrix(np.eye(2)), pd.Series([0, 1]))


def test_a_set_has_one_cost():
    with pytest.raises(pc.InputError, match="'1' has two"):
        pc.from_sets({1: ["x"]}, costs={1: 2, "1": 5})


def test_a_label_from_a_multiindex_finds_its_cost():
    pairs = LABELS["pairs"](2)
    frame = pd.DataFrame(np.eye(2), columns=pairs)
    assert pc.from_matrix(frame, costs={pairs[1]: 5, pairs[0]: 4}).costs == (4, 5)


def test_prize_collecting_keeps_the_labels():
    result = pc.solve_prize_collecting(pc.from_matrix(pd.DataFrame({7: [1]})), 3)
    assert pc.explain(result).chosen == [7]
