"""Symbols for a matrix of any size, and lemmas about the tests for greedy standard form."""

from z3 import And, BoolSort, Consts, DeclareSort, Exists, ForAll, Function, Implies, IntSort, Not

from partialcover_reference import Instance, Trace

from .lemma import Formula, Lemma, Values

Element, Set = DeclareSort("Element"), DeclareSort("Set")
has = Function("has", Element, Set, BoolSort())
row = Function("row", Element, IntSort())
column = Function("column", Set, IntSort())

i, i2, i3 = Consts("i i2 i3", Element)
j, j2, j3 = Consts("j j2 j3", Set)

PLACES_DIFFER = And(
    ForAll([i, i2], Implies(row(i) == row(i2), i == i2)),
    ForAll([j, j2], Implies(column(j) == column(j2), j == j2)),
)


def gamma(top: Formula, bottom: Formula, left: Formula, right: Formula) -> Formula:
    """These two rows and two columns form [[1, 1], [1, 0]], the submatrix (4.1)."""
    ones = has(top, left), has(top, right), has(bottom, left)
    return And(*ones, Not(has(bottom, right)), row(top) < row(bottom), column(left) < column(right))


GREEDY = ForAll([i, i2, j, j2], Not(gamma(i, i2, j, j2)))


def matrix_values(instance: Instance) -> Values:
    """The values of the matrix's symbols for a real instance."""
    rows = list(map(set, instance.rows))
    sizes = {"Element": len(rows), "Set": len(instance.costs)}
    return {**sizes, "has": lambda i, j: j in rows[i], "row": int, "column": int}


def _whole_matrix(instance: Instance, _: Trace) -> list[Values]:
    return [matrix_values(instance)]


def lemmas() -> list[Lemma]:
    one_between_rows = Exists([i3], And(row(i) < row(i3), row(i3) < row(i2), has(i3, j)))
    one_between_columns = Exists(
        [j3], And(column(j) < column(j3), column(j3) < column(j2), has(i, j3))
    )
    next_ones = ForAll(
        [i, i2, j, j2],
        Not(And(gamma(i, i2, j, j2), Not(one_between_rows), Not(one_between_columns))),
    )
    neighbours = ForAll([i, i2, j, j2], Not(And(gamma(i, i2, j, j2), Not(one_between_columns))))

    top, bottom = Consts("top bottom", Element)
    left, right = Consts("left right", Set)
    span = row(bottom) - row(top) + column(right) - column(left)
    is_smaller = row(i2) - row(i) + column(j2) - column(j) < span
    none_smaller = ForAll([i, i2, j, j2], Implies(is_smaller, Not(gamma(i, i2, j, j2))))
    in_order = And(row(top) < row(bottom), column(left) < column(right))
    return [
        Lemma(
            "greedy form passes both tests",
            "A matrix with no [[1, 1], [1, 0]] passes the linear test and the bit-vector test.",
            {"greedy form": GREEDY},
            And(next_ones, neighbours),
            _whole_matrix,
        ),
        *(
            Lemma(
                f"the {name} test is enough",
                f"If the {name} test passes, no [[1, 1], [1, 0]] is smallest, so there is none.",
                {"the test passes": test},
                Not(gamma(top, bottom, left, right)),
                _whole_matrix,
                case=And(none_smaller, in_order),
            )
            for name, test in (("linear", next_ones), ("bit-vector", neighbours))
        ),
    ]
