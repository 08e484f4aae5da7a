"""The *roles* that a column can have, such as set or cost, and the titles that name each."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from partialcover.basics.messages import closest

ROLES = {
    "id": "id name node bus taxon tip label nodeid",
    "set": "set setid setname site siteid facility facilityid store candidate origin originname",
    "element": "element elementid elementname item client customer destination destinationname",
    "from": "from source parent node1 fromnode bus1 u",
    "to": "to target child node2 tonode bus2 v",
    "length": "length len branchlength edgelength",
    "distance": "distance dist",
    "position": "position pos x location chainage",
    "start": "start begin low lo left chromstart",
    "end": "end stop high hi right chromend",
    "profit": "profit profits demand population load",
    "cost": "cost costs price",
    "radius": "radius",
    "group": "chrom chr chromosome contig scaffold seqname seqnames seqid",
    "covered": "covered covers iscovered member ismember present presence",
    "include": "include included lockedin lockin mustinclude forcedin",
    "exclude": "exclude excluded lockedout lockout mustexclude forcedout forbidden",
    "status": "status",
}
"""Each role, with the titles that name it, in the form that `simplified` gives."""

SCORES = "score rating similarity correlation hits count value"
"""The titles of a column of scores. With --at-least, such a column takes the role `distance`."""

WEIGHTS = ("profit", "cost", "radius")
FIXING = ("include", "exclude", "status")
MAIN_ROLES = ROLES.keys() - {"group", "covered", *FIXING}
"""The roles for which a title alone is evidence. The others need fitting cells too."""

_ROLE_OF = {word: role for role, words in ROLES.items() for word in words.split()}


def role_of(title: str) -> str | None:
    return _ROLE_OF.get(simplified(title))


def resembles(title: str, roles: Collection[str]) -> str | None:
    """The role, of these, for which the title may be a misspelling or a longer name."""
    word = simplified(title)
    if role_of(title) is not None:
        return None
    wanted = [role for role in roles if role in MAIN_ROLES]
    known = [alias for alias, role in _ROLE_OF.items() if role in wanted and len(alias) > 3]
    match = closest(word, known) or next(
        (role for role in wanted if role in known and role in word), None
    )
    return _ROLE_OF[match] if match else None


def unit_of(title: str) -> str | None:
    unit = re.search(r"[(\[]([^()\[\]]+)[)\]]", title[:200])
    return unit[1].strip().casefold() if unit else None


@lru_cache(maxsize=1 << 12)
def simplified(title: str) -> str:
    """The title in lower case, without spaces, punctuation or anything in brackets."""
    return re.sub(r"[(\[][^()\[\]]*[)\]]|[\W_]", "", title[:200].casefold())


def words_of(title: str) -> list[str]:
    """Split a title into its words, in lower case.

    >>> words_of("Total_TravelTime (min)"), words_of("POP2020")
    (['total', 'travel', 'time', 'min'], ['pop', '2020'])
    """
    return re.findall(r"[^\W\d_]+|\d+", re.sub("(?<=[a-z])(?=[A-Z])", " ", title[:200]).casefold())


def matching(wanted: str, titles: Sequence[str]) -> list[int]:
    """The positions of the titles that equal `wanted`, or else of those that simplify alike."""
    if exact := [at for at, title in enumerate(titles) if title == wanted]:
        return exact
    word = simplified(wanted)
    return [at for at, title in enumerate(titles) if word and simplified(title) == word]
