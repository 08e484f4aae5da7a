"""Reading Matrix Market, NIST's exchange format. Rows are elements, and ids count from 1."""

from collections.abc import Iterator
from itertools import zip_longest

from partialcover.basics.messages import AmbiguousInput, located, note, remark
from partialcover.basics.numbers import parse_rational, plain, quoted
from partialcover_checks import InputError, Instance, Rational

from .benchmarks.numbered import count_of, numbers, position_of, require_mentioned
from .options import SWITCHES, Options
from .tables.headers import WEIGHTS
from .tables.node_table import NodeAttributes

Lines = list[tuple[int, list[str]]]
Entries = dict[tuple[int, int], Rational]

_BANNER = (
    ("%%matrixmarket",),
    ("matrix",),
    ("coordinate", "array"),
    ("pattern", "integer", "unsigned-integer", "real", "double"),
    ("general", "symmetric", "skew-symmetric"),
)


def parse_matrix_market(text: str, options: Options) -> Instance:
    sets_in_rows = _sets_in_rows(options)
    shape, entries = matrix_in(text, options)
    if _is_adjacency(shape, entries):
        remark(
            "this may be a graph; as a matrix, no vertex covers itself or its edges. See --graph"
        )
    height, width = shape[::-1] if sets_in_rows else shape
    covers: list[list[int]] = [[] for _ in range(width)]
    for place in sorted(_covering(entries, shape, options)):
        covers[place[not sets_in_rows]].append(place[sets_in_rows])
    elements, sets, attributes = numbers(height), numbers(width), NodeAttributes(options)
    attributes.add_node_tables(elements, sets, WEIGHTS[:2], may_grow=True)
    options.summary.layout = f"a row for each {'set' if sets_in_rows else 'element'}"
    return attributes.instance(elements, sets, covers)


def matrix_in(text: str, options: Options) -> tuple[tuple[int, int], Entries]:
    """The shape of the file's matrix, and its entries."""
    banner, *rest = text.lstrip().split("\n")
    for word, known in zip_longest(banner.lower().split(), _BANNER):
        if word not in (known or ()):
            expected = " or ".join(known or ["no more"])
            raise InputError(f"line 1: expected {expected} in the banner, got {quoted(banner)}")
    layout, field, symmetry = banner.lower().split()[2:]
    if field == "pattern":
        options.refuse("a pattern, which has no values", "radius", "at_least")
    lines = [
        (at, line.split()) for at, line in enumerate(rest, 2) if line.strip()[:1] not in ("", "%")
    ]
    return _matrix(lines, layout == "array", field != "pattern", symmetry)


def _is_adjacency(shape: tuple[int, int], entries: Entries) -> bool:
    """Whether it is a symmetric 0/1 matrix with an empty diagonal, and not all 0."""
    ones = [place for place, value in entries.items() if value] if shape[0] == shape[1] else []
    return bool(ones) and all(i != j and entries.get((j, i)) == 1 for i, j in ones)


def _sets_in_rows(options: Options) -> bool:
    """Whether rows are sets, by --sets-in-rows or by `--columns set=1,element=2`."""
    others = [name for name in SWITCHES if name not in ("sets_in_rows", "header")]
    options.refuse("Matrix Market", *others, *["header"] * bool(options.header))
    ends = options.columns.get("set"), options.columns.get("element")
    if options.sets_in_rows is None and ends in (("1", "2"), ("2", "1")):
        options.summary.mapped_roles |= {"set", "element"}
        return ends[0] == "1"
    return bool(options.sets_in_rows)


def _matrix(
    lines: Lines, is_array: bool, has_values: bool, symmetry: str
) -> tuple[tuple[int, int], Entries]:
    """Read the matrix's shape and its entries, with their mirror images if it is symmetric."""
    if not lines:
        raise InputError("the line of sizes is missing")
    (at, sizes), *body = lines
    with located(f"line {at}"):
        if len(sizes) != 3 - is_array:
            raise InputError(f"expected {3 - is_array} sizes, got {quoted(' '.join(sizes))}")
        height, width, *stated = map(count_of, sizes)
        if symmetry != "general" and height != width:
            raise InputError(f"a {symmetry} matrix is square, and this is {height} by {width}")
        whole = {"general": height * width, "symmetric": height * (height + 1) // 2}
        count = stated[0] if stated else whole.get(symmetry, height * (height - 1) // 2)
        if count != len(body):
            raise InputError(f"it promises {count:,} entries, but there are {len(body):,}")
        require_mentioned(max(height, width), [range(2 * count)], "rows or columns")

    entries: Entries = {}
    places, length = _array_places(height, width, symmetry), 1 if is_array else 2 + has_values
    for at, words in body:
        try:
            if len(words) != length:
                raise InputError(f"expected {length} numbers, got {quoted(' '.join(words))}")
            i, j = next(places) if is_array else _place(words, height, width)
            if (i, j) in entries:
                raise InputError(f"row {i + 1}, column {j + 1} has an entry already")
            value = parse_rational(words[-1]) if has_values or is_array else 1
        except InputError as error:
            raise InputError(f"line {at}: {error}") from None
        if symmetry != "general":
            entries[j, i] = value if symmetry == "symmetric" else -value
        entries[i, j] = value
    if is_array and symmetry == "skew-symmetric":
        entries |= {(i, i): 0 for i in range(height)}
    return (height, width), entries


def _place(words: list[str], height: int, width: int) -> tuple[int, int]:
    return position_of(words[0], height, "rows"), position_of(words[1], width, "columns")


def _array_places(height: int, width: int, symmetry: str) -> Iterator[tuple[int, int]]:
    """Yield the places of an array's values: down each column, less any mirrored upper triangle."""
    for j in range(width):
        top = {"general": 0, "symmetric": j}.get(symmetry, j + 1)
        yield from ((i, j) for i in range(top, height))


def _covering(entries: Entries, shape: tuple[int, int], options: Options) -> list[tuple[int, int]]:
    """The places of the entries that cover: the 1s, or those within --radius or --at-least."""

    def covers(value: Rational) -> bool:
        if options.radius is not None:
            return value <= options.radius
        return value >= (1 if options.at_least is None else options.at_least)

    if options.radius is None and options.at_least is None:
        for (i, j), value in entries.items():
            if value not in (0, 1):
                raise AmbiguousInput(
                    f"row {i + 1}, column {j + 1} is {plain(value)}, and not 0 or 1",
                    {
                        "--at-least T": "these are scores or counts",
                        "--radius R": "they are distances",
                    },
                )
    if options.radius is not None and (value := min(entries.values(), default=0)) < 0:
        raise InputError(f"a distance is negative: {plain(value)}")
    if covers(0) and len(entries) < shape[0] * shape[1]:
        note("an entry that is not listed does not cover, though a 0 that is listed does")
    return [place for place, value in entries.items() if covers(value)]
