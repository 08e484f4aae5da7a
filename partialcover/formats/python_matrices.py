"""Instances from lists of rows, NumPy arrays, DataFrames and SciPy's sparse matrices."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any, NamedTuple

from partialcover.basics.messages import located, note
from partialcover.basics.numbers import Number, to_amount, to_rational
from partialcover_checks import InputError, Instance, Rational
from partialcover_checks.instance import limit_pairs

from .labels import by_id, id_for, labels_for
from .overrides import Ids, with_overrides
from .python_data import (
    amounts_by_label,
    amounts_in_order,
    full_cover_instance,
    is_labelled,
    values_of,
)

Amounts = Iterable[Number] | Mapping[Any, Number] | None


class _Entries(NamedTuple):
    """The values of a matrix. If it is sparse, `places` has their rows and their columns."""

    shape: tuple[int, ...]
    values: Any
    places: Any = None

    def where(self, mask: Any) -> tuple[Any, Any]:
        rows, columns = mask.nonzero() if self.places is None else (at[mask] for at in self.places)
        return rows, columns

    def refuse(self, mask: Any, fault: str) -> None:
        """Raise an error that names the first entry in the mask, if there is one."""
        if mask.any():
            rows, columns = self.where(mask)
            raise InputError(f"row {rows[0]}, column {columns[0]}: {self.values[mask][0]} {fault}")


def from_matrix(
    matrix: Any,
    *,
    costs: Amounts = None,
    profits: Amounts = None,
    target: Number | None = None,
    elements: Iterable[Any] | None = None,
    sets: Iterable[Any] | None = None,
    budget: Number | None = None,
    include: Ids | None = None,
    exclude: Ids | None = None,
    radius: Number | None = None,
    at_least: Number | None = None,
) -> Instance:
    """An instance from a matrix with a row for each element and a column for each set.

    It has 0s and 1s, or distances that cover up to `radius`, or scores that cover from `at_least`.
    It may be a list of rows, a NumPy array or a SciPy sparse matrix, which is not made dense.
    Ids default to the labels of a DataFrame, or else to positions, "0" first.
    Costs and profits are in the matrix's order, or in a dict or a Series, by label.

    >>> from_matrix([[1, 0], [1, 1]], costs=[3, 1], target=1)
    <Instance: 2 elements, 2 sets, target 1>
    >>> from_matrix([[4.5, 9], [7, 2]], radius=7).covers
    ((0, 1), (1,))
    """
    if radius is not None and at_least is not None:
        raise InputError("give radius for distances or at_least for scores, not both")
    is_frame = hasattr(matrix, "columns")
    if radius is not None and is_frame and any("Sparse" in str(t) for t in matrix.dtypes):
        raise InputError(
            "is a gap in this sparse DataFrame a distance? Give frame.sparse.to_dense() if it is, "
            "or frame.sparse.to_coo() if it does not cover"
        )
    entries = _entries(matrix, has_threshold=radius is not None or at_least is not None)
    shape, covering = entries.shape, _covering(entries, radius, at_least)
    limit_pairs(max(int(covering.sum()), *shape))
    covers: list[list[int]] = [[] for _ in range(shape[1])]
    for i, j in zip(*(at.tolist() for at in entries.where(covering)), strict=True):
        covers[j].append(i)

    own_rows, own_columns = (getattr(matrix, key, None) for key in ("index", "columns"))
    rows = _labels(elements, own_rows if is_frame else None, shape[0], "elements")
    columns = _labels(sets, own_columns, shape[1], "sets")
    if (len(rows), len(columns)) != shape:
        raise InputError(f"{len(rows)} elements and {len(columns)} sets, but shape {shape}")
    row_ids, column_ids = list(map(id_for, rows)), list(map(id_for, columns))
    instance = full_cover_instance(
        row_ids,
        _amounts(profits, row_ids, "profit"),
        column_ids,
        _amounts(costs, column_ids, "cost"),
        covers,
        labels_for(by_id(columns), by_id(rows)),
    )
    return with_overrides(instance, target, budget, include, exclude)


def _labels(given: Iterable[Any] | None, own: Any, count: int, what: str) -> list[Any]:
    """The labels along one side: those that are given, or else a DataFrame's own, or positions."""
    if given is None:
        return list(range(count) if own is None else own)
    if isinstance(given, set | frozenset) and len(given) > 1:
        raise InputError(f"{what}: expected ids in the matrix's order, and a set has no order")
    labels = list(given)
    if own is not None:
        new, old = list(map(str, labels)), list(map(str, own))
        if new != old and sorted(new) == sorted(old):
            note(f"{what}: these rename the DataFrame's labels by position, and do not reorder it")
    return labels


def _amounts(given: Any, ids: list[str], what: str) -> list[Rational]:
    return (amounts_by_label if is_labelled(given) else amounts_in_order)(given, ids, what)


def _entries(matrix: Any, has_threshold: bool) -> _Entries:
    import numpy as np

    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo(copy=True)
        sparse.sum_duplicates()
        entries = _Entries(tuple(sparse.shape), sparse.data, (sparse.row, sparse.col))
    else:
        if np.ma.is_masked(matrix):
            raise InputError("the matrix has masked entries; say what they are with filled()")
        if hasattr(matrix, "columns") and _has_mixed_types(matrix, has_threshold):
            at = matrix.iloc if hasattr(matrix, "iloc") else matrix
            by_column = [values_of(at[:, j]) for j in range(matrix.shape[1])]
            matrix = np.array(by_column, object).reshape(matrix.shape[::-1]).T
        try:
            dense = np.asarray(matrix)
        except ValueError as error:
            raise InputError("the matrix's rows are not all of one length") from error
        entries = _Entries(dense.shape, dense)
    kinds, what = ("iufO", "matrix of numbers") if has_threshold else ("biufO", "0/1 matrix")
    if len(entries.shape) != 2 or entries.values.dtype.kind not in kinds:
        raise InputError(f"expected a {what}, got shape {entries.shape} of {entries.values.dtype}")
    return entries


def _has_mixed_types(frame: Any, has_threshold: bool) -> bool:
    """Whether one array for the frame could widen a float32, and so change its printed decimal."""
    import numpy as np

    is_mixed = len(set(map(str, frame.dtypes))) > 1
    return has_threshold and (is_mixed or np.asarray(frame).dtype.kind == "O")


def _covering(entries: _Entries, radius: Number | None, at_least: Number | None) -> Any:
    """A mask of the entries that cover. A float counts as the decimal that is printed for it."""
    import numpy as np

    values = entries.values
    if radius is None and at_least is None:
        if values.dtype.kind == "O":  # A missing value of pandas cannot be compared.
            is_number = np.vectorize(lambda v: isinstance(v, Real | np.bool_), otypes=[bool])
            entries.refuse(~is_number(values), "is not a number")
        entries.refuse((values != 0) & (values != 1), "is not 0 or 1; see radius and at_least")
        return values == 1
    with located("at_least" if radius is None else "radius"):
        threshold = to_rational(at_least) if radius is None else to_amount(radius)
    if values.dtype.kind == "O":
        with located("the matrix"):
            values = np.frompyfunc(_exactly, 1, 1)(values)
    filler = "-inf" if radius is None else "inf"
    entries.refuse(values != values, f"is not a number; write {filler} for what does not cover")
    if radius is not None:
        entries.refuse(values < 0, "is a negative distance")
    has_gaps = entries.places is not None and len(values) < entries.shape[0] * entries.shape[1]
    if has_gaps and (radius is not None or threshold <= 0):
        note("an entry that is not stored does not cover, though a 0 that is stored does")
    levels = np.unique(values)
    split = (bisect_left if radius is None else bisect_right)(levels, threshold, key=_exactly)
    is_below = values < levels[split] if split < len(levels) else np.ones(values.shape, bool)
    return ~is_below if radius is None else is_below


def _exactly(value: Any) -> Any:
    """Convert a value to a rational, unless it is infinite or NaN."""
    return float(value) if str(value) in ("inf", "-inf", "nan") else to_rational(value)
