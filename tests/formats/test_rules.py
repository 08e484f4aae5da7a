"""Each rule about a table's layout is run on its own example, and is needed there."""

import shlex

import pytest

from partialcover.formats.tables.layout import deciding
from partialcover.formats.tables.layout.rules import Decision

RULES = {
    f"{decision.__name__}.{rule.finding.__name__}": (decision, rule)
    for decision in deciding.DECISIONS
    for rule in decision.rules
}


def test_every_decision_is_listed():
    assert set(Decision.__subclasses__()) == set(deciding.DECISIONS)


@pytest.mark.parametrize("name", RULES)
def test_the_example_would_fare_otherwise_without_its_rule(cli, write, monkeypatch, name):
    decision, rule = RULES[name]
    rows, dashes, options = rule.example.partition(" --")
    table = write("table.csv", rows.replace(" / ", "\n") + "\n")
    command = "convert", table, *shlex.split(dashes + options)
    usual = cli(*command)
    assert usual.code in (0, 2)
    monkeypatch.setattr(decision, "rules", [other for other in decision.rules if other != rule])
    assert cli(*command) != usual
