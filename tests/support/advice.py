"""Doing what a message says, to the letter."""

import re
import shlex


def advice_in(message):
    """Each set of options that the message's last line offers."""
    offers = re.findall(r"(?:[Gg]ive|with|or) (--\S.*?)(?= if | or --|$)", message.splitlines()[-1])
    return list(map(shlex.split, offers))


def followed(cli, *arguments, rounds=3):
    """Run a command, taking the first advice of each refusal. Also gives the refusals."""
    refusals = []
    while (outcome := cli(*arguments)).code == 2 and len(refusals) < rounds:
        refusals.append(outcome.err)
        arguments += tuple(advice_in(outcome.err)[0])
    return outcome, refusals
