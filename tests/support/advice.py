"""Doing what a message says, to the letter."""

import re
import shlex


def advice_in(message):
    """Each set of options that the first question offers, or else the last note."""
    lines = message.splitlines()
    line = next((line for line in lines if line.startswith("partialcover: error")), lines[-1])
    offers = re.findall(r"(?:[Gg]ive|with|or) (--\S.*?)(?= if | or --|$)", line)
    return list(map(shlex.split, offers))


def followed(cli, *arguments, rounds=3):
    """Run a command, taking the first advice of each refusal. Also gives the refusals."""
    refusals = []
    while (outcome := cli(*arguments)).code == 2 and len(refusals) < rounds:
        refusals.append(outcome.err)
        arguments += tuple(advice_in(outcome.err)[0])
    return outcome, refusals


def pasted(message):
    """The arguments of the command that ends a refusal, if one does."""
    line = message.splitlines()[-1]
    return shlex.split(line)[1:] if line.startswith("partialcover ") else None
