"""Parsing the text of an LP or MPS file, with the parser that its dialect needs."""

from fractions import Fraction
from functools import partial
from typing import cast

from partialcover.basics.messages import remark
from partialcover.basics.numbers import Digits, plain
from partialcover.basics.text import counted

from .decimals import Decimals
from .lp import parse_lp
from .lp_solve import is_lp_solve, parse_lp_solve
from .mps import parse_mps
from .parsed_model import ParsedModel


def parse_model(text: str, format: str, digits: Digits | None = None) -> ParsedModel:
    parse = parse_mps if format == "mps" else parse_lp_solve if is_lp_solve(text) else parse_lp
    parsed = parse(text, decimals := Decimals(digits))
    _round_range_slacks(parsed, decimals)
    if digits is None and (decimals.rounded or decimals.made_infinite):
        parsed.as_written = partial(parse_model, text, format, "all")
    if digits is None and decimals.rounded:
        word, value = next(iter(decimals.rounded.items()))
        remark(
            f"doubles with 17 digits are read as their shortest decimals, such as {word} as "
            f"{plain(value)} ({counted(len(decimals.rounded), 'different number')}); "
            "--digits all takes each as written"
        )
    return parsed


def _round_range_slacks(parsed: ParsedModel, decimals: Decimals) -> None:
    """Remove the rounding error from the upper bound of each range's slack variable.

    Gurobi writes a range as an equality, with a slack that runs from 0 to the range's width.
    """
    slacks = {
        name
        for name, variable in parsed.variables.items()
        if isinstance(variable.upper, Fraction) and variable.lower == 0 and not variable.is_integer
    }
    for row in parsed.rows.values() if slacks else ():
        if row.lower == row.upper and not isinstance(row.upper, float):
            for name in slacks.intersection(row.terms):
                if row.terms[name] == 1:
                    slack = parsed.variables[name]
                    slack.upper = -decimals.width(row.upper, -cast(Fraction, slack.upper))
