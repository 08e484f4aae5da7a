"""Tests of what a title or a cell looks like. The layout rules use them as evidence."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import lru_cache

from .headers import FIXING, WEIGHTS, resembles, role_of, simplified, words_of


def vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


MISSING = vocabulary(r"NA N/A n/a #N/A <NA> NaN nan NAN NaT NULL null Null <Null> None \N")
"""What R, pandas, Excel, ArcGIS and databases write where there is no value."""
BLANKS = MISSING | {"", "-", "--", "–", "—"}
"""The cells that mean "no value" where a number is expected."""

TOTALS = vocabulary("total totals grandtotal sum")
SUMMARIES = TOTALS | vocabulary("min max mean average count all rowsum rowsums margin")

WEIGHT_WORDS = vocabulary(
    "weight weights wt wgt pop population people persons residents inhabitants households homes "
    "demand profit profits value values score priority importance benefit revenue cost costs price "
    "fee rent capacity amount count freq frequency size area volume quantity qty load radius"
)
_LENGTH_WORDS = vocabulary(
    "distance distances dist length len time duration minutes minute mins min seconds secs sec "
    "hours km kms kilometres kilometers metres meters miles mi feet ft impedance tt traveltime"
)
_OTHER_QUANTITIES = vocabulary(
    "id fid oid objectid geoid fips zip zipcode postcode code index idx rank year date age income "
    "elevation elev altitude height depth density rate share percent pct total sum mean avg max "
    "lat latitude lon lng longitude easting northing shape perimeter type class category group "
    "cluster flag status note notes comment comments remark remarks extra spare unnamed nearest"
)
PLACES = vocabulary(
    "depot hub hq base home centre center central warehouse main existing new other downtown "
    "airport hospital station school north south east west"
)
GROUPS = vocabulary(
    "group road route line track river highway street corridor lane pipeline transect branch "
    "day date weekday room sequence seq ref reference genome"
)
AXES_OR_IDS = vocabulary("x y e n east north")
COUNTS = vocabulary("amount count counts n freq frequency hits value abundance weight coverage")

_YES = vocabulary("true t yes y 1 x ja oui si sí wahr vrai present covered hit killed")
_NO = vocabulary("false f no n 0 nein non falsch faux absent uncovered miss missed survived")
_NUMBER = re.compile(r"[+−-]?[.,]?\d[\d.,/'’\s]*(?:e[+-]?\d+)?|[+-]?inf(?:inity)?|∞", re.I)
_ZERO_OR_ONE = re.compile(r"[+-]?([01])(?:[.,]0*)?(?:e[+-]?0+)?")
_WHOLE = re.compile(r"\d+(?:\.0*)?|\d\.\d{1,6}0{12,}e\+0\d")
_UNTITLED = re.compile(r"|#|Unnamed: ?\d+(\.\d+)?|\.\.\.\d+|_c0")
_INDEX = vocabulary(
    "index idx level0 row rowid rownames rowname rownumber rn objectid oid fid ogcfid field1"
)
_SIDES = {
    "set": "set|site|facility|store|shop|candidate|depot|warehouse|hospital|clinic|school|station|"
    "sensor|supply|provider|pu|planningunit|test|testcase|pathway|geneset|term",
    "element": "element|item|client|customer|incident|demand|demandpoint|tract|block|household|"
    "patient|species|spec|feature|gene|requirement|member|mutant|cover",
    "from": "from|origin|orig|org|source|src|input|in(?=.)|start|row|var1|level0",
    "to": "to|dest|destination|dst|target|tgt|near(?=.)|neighbou?r|end|col|var2|level1|variable",
}
_REMARKS = vocabulary("remark note comment description geometry geom wkt")
_ID_WORDS = vocabulary(
    "id name code zone zip geoid fips point place no key town city village county district region"
)
_ID_SUFFIX = "(?:s|(?:node|zone|point)?(?:[fo]?id|name|no|nr|num|code|index|idx|key)?)"
_AXES = {
    **dict.fromkeys(["x", "xcoord", "xloc", "xpos", "coordx", "utmx", "easting"], 0),
    **dict.fromkeys(["y", "ycoord", "yloc", "ypos", "coordy", "utmy", "northing"], 1),
    **dict.fromkeys(["lon", "long", "lng", "longitude", "intptlon", "longitud"], 0),
    **dict.fromkeys(["lat", "latitude", "intptlat", "latitud"], 1),
    **dict.fromkeys(["länge", "laenge", "rechtswert", "coord1"], 0),
    **dict.fromkeys(["breite", "hochwert", "coord2"], 1),
}


def flag_of(cell: str) -> bool | None:
    """Read yes or no in any of the usual spellings, or return None."""
    word = cell.lower()
    if word in _YES or word in _NO:
        return word in _YES
    digit = _ZERO_OR_ONE.fullmatch(word)
    return None if digit is None else digit[1] == "1"


def are_flags(cells: Collection[str]) -> bool:
    """Whether every cell that is not blank is a yes or a no, and at least one is."""
    filled = set(cells) - BLANKS
    return bool(filled) and all(flag_of(cell) is not None for cell in filled)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_entry(cell: str) -> bool:
    """Whether the cell could be an entry of a matrix: a number, a blank, or a yes or no."""
    return is_number(cell) or cell in BLANKS or cell.lower() in ("true", "false", "yes", "no")


def are_whole(cells: Collection[str]) -> bool:
    return all(map(_WHOLE.fullmatch, cells))


def is_counter(cells: Sequence[str]) -> bool:
    """Whether the cells count up by one, from 0 or from 1."""
    return any(all(cell == str(k) for k, cell in enumerate(cells, first)) for first in (0, 1))


def is_untitled(title: str) -> bool:
    """Whether a title is blank, or is what pandas, readr or Spark put in place of a blank one."""
    return _UNTITLED.fullmatch(title) is not None


def is_index(title: str, cells: Sequence[str]) -> bool:
    """Whether a column has row numbers from pandas, R or a GIS, which may be in any order."""
    is_named_so = is_untitled(title) or simplified(title) in _INDEX
    if is_named_so and all(map(str.isdigit, cells)):
        return True
    return title in ("X", "X.1") and is_counter(cells)


def side_of(title: str) -> str | None:
    """Which side of a pair the title names: "set", "element", "from" or "to", or else None."""
    word = "" if words_of(title)[-1:] == ["s"] else simplified(title)  # Depot S is no plural.
    sides = (side for side, stems in _SIDES.items() if re.fullmatch(f"({stems}){_ID_SUFFIX}", word))
    return next(sides, None)


def is_id_title(title: str) -> bool:
    return side_of(title) is not None or not _ID_WORDS.isdisjoint(words_of(title)[-1:])


def is_remark(title: str) -> bool:
    return any(word.removesuffix("s") in _REMARKS for word in words_of(title))


def is_length(title: str) -> bool:
    """Whether the title names a distance or a travel time.

    A GIS's Shape_Length does not: it is the length of the line drawn, and not of the route.
    """
    words = words_of(title)
    is_impedance = "cost" in words and not {"total", "agg", "network", "travel"}.isdisjoint(words)
    return "shape" not in words and (is_impedance or not _LENGTH_WORDS.isdisjoint(words))


@lru_cache(maxsize=1 << 12)
def is_weight(title: str) -> bool:
    is_misspelt = title.isalpha() and len(title) > 4 and resembles(title, WEIGHTS) is not None
    return is_misspelt or not WEIGHT_WORDS.isdisjoint(words_of(title))


def is_quantity(title: str) -> bool:
    """Whether the title sounds like a property of each row, such as a cost, and not like an id."""
    if role_of(title) in FIXING or is_length(title) or is_weight(title):
        return True
    return not _OTHER_QUANTITIES.isdisjoint(words_of(title))


def coordinates(titles: Sequence[str]) -> list[int]:
    """The columns of x and y, or of longitude and latitude, if there are both."""
    compass = {at: word for at, word in enumerate(map(simplified, titles)) if not role_of(word)}
    if set(compass.values()) - {""} in ({"e", "n"}, {"east", "north"}):
        return [at for at, word in compass.items() if word]
    # Beside a and b, x and y are ids too.
    lettered = {
        title.isupper() for title in titles if len(title) == 1 and title.lower() not in "xyz"
    }
    axes: dict[int, int] = {}
    for at, title in enumerate(titles):
        words = words_of(title.removeprefix("Long "))  # As in Long Beach.
        named = [_AXES[word] for word in (simplified(title), *words) if word in _AXES]
        if named and not (len(title) == 1 and title.isupper() in lettered):
            axes[at] = named[0]
    # Site_X and Site_Y are ids if Site_W is there too.
    stems = Counter(tuple(words_of(title)[:-1]) for title in titles if title[-1:].lower() != "z")
    parts = {at: words_of(titles[at]) for at in axes}
    found = [at for at, (*stem, last) in parts.items() if last[1:] or not stem or stems[*stem,] < 3]
    return found if {axes[at] for at in found} == {0, 1} else []


def series_of(name: str) -> str | None:
    """The pattern of a numbered or lettered id, which the ids of one *series* share.

    >>> series_of("V12"), series_of("Site B"), series_of("q"), series_of("weight")
    ('V#', 'Site A', 'a', None)
    """
    if match := re.fullmatch(r"(\D*)\d[\d._-]*", name):
        return f"{match[1]}#"
    match = re.fullmatch(r"(|.*[ _.-]|.*[a-z](?=[A-Z]))[^\W\d_]", name[:200])
    return match and match[1] + ("A" if name[-1].isupper() else "a")


def is_one_of(name: str, others: Sequence[str]) -> bool:
    """Whether the name is in a series with any of the others."""
    return (series_of(name) or "") in map(series_of, others)


def in_series(names: Sequence[str]) -> list[bool]:
    """For each name, whether it seems to be one of a family of ids among these names.

    It is if another is in its series, or if its first word is "test" or is shared by two others.
    """
    series = [None if _is_for_a_year(name) else series_of(name) for name in names]
    stems = [words[0] if len(words := words_of(name)) > 1 else None for name in names]
    fellows = Counter(filter(None, series))
    families = {
        stem
        for stem, count in Counter(filter(None, stems)).items()
        if (count > 2 or stem == "test")
        and not is_quantity(stem)
        and side_of(f"{stem} id") not in ("from", "to")
    }
    return [
        fellows[one or ""] > 1 or stem in families for one, stem in zip(series, stems, strict=True)
    ]


def _is_for_a_year(name: str) -> bool:
    return re.search(r"\D(19|20)\d\d$", name) is not None and is_quantity(name)
