"""The options that say which instances `test` and `generate vectors` use."""

from dataclasses import fields
from typing import Any

import click

from partialcover.generate.domain import PROBLEMS, Domain
from partialcover.generate.solver_formats import FORMATS

from .options import Command, together

DOMAIN_OPTIONS = {field.name for field in fields(Domain)}

_FLAGS = {
    "--thorough": "Add large cases and traps in arithmetic. A test then hunts for longer.",
    "--full-cover": "Every element can and must be covered.",
    "--unit-costs": "Every set costs 1.",
    "--unit-profits": "Every element has a profit of 1.",
    "--fixed-sets": "Add included and excluded sets.",
    "--greedy-order": "Give rows and columns in greedy standard form.",
}


def domain_options(command: Command) -> Command:
    return together(
        click.option(
            "--problem",
            type=click.Choice(PROBLEMS),
            default=PROBLEMS[0],
            metavar="NAME",
            help=f"One of {', '.join(PROBLEMS)}. [the first]",
        ),
        click.option("--seed", type=int, default=0, metavar="N", help="[0]"),
        click.option(
            "--cases",
            "count",
            type=click.IntRange(0),
            default=150,
            metavar="N",
            help="Seeded cases, after the fixed suite. [150]",
        ),
        *(click.option(flag, is_flag=True, help=text) for flag, text in _FLAGS.items()),
        click.option("--max-sets", type=int, metavar="N", help="[12, or with --thorough any]"),
        click.option("--max-elements", type=int, metavar="N", help="[any]"),
        click.option("--max-frequency", type=int, metavar="F", help="Sets for an element. [any]"),
        click.option(
            "--integers-below", type=int, metavar="N", help="Only integers, with totals below N."
        ),
        click.option(
            "--format",
            type=click.Choice(FORMATS),
            default="json",
            metavar="NAME",
            help=f"Of the instances: {', '.join(FORMATS)}. [the first]",
        ),
    )(command)


def domain_of(options: dict[str, Any]) -> Domain:
    return Domain(**{name: options[name] for name in DOMAIN_OPTIONS})
