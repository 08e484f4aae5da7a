"""The options that say which instances `test` and `generate vectors` use."""

from typing import Any

import click

from partialcover.generate.domain import PROBLEMS, Domain

from .options import Command, together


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
        click.option("--max-sets", type=int, default=12, metavar="N", help="[12]"),
        click.option(
            "--integers-below", type=int, metavar="N", help="Only integers, with totals below N."
        ),
        click.option(
            "--greedy-order", is_flag=True, help="Give rows and columns in greedy standard form."
        ),
        click.option(
            "--format",
            type=click.Choice(["json", "plain"]),
            default="json",
            help="Of the instances. [json]",
        ),
    )(command)


def domain_of(options: dict[str, Any]) -> Domain:
    return Domain(
        options["problem"],
        options["max_sets"],
        options["integers_below"],
        options["greedy_order"],
        numbered=options["format"] == "plain",
    )
