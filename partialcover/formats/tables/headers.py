"""What a table's columns are, from headers in the user's own words."""

import re
from collections.abc import Collection, Mapping
from shlex import quote

from partialcover.basics.messages import closest
from partialcover.basics.numbers import quoted
from partialcover_checks import InputError

ROLES = {
    "id": "id name node bus taxon tip label nodeid",
    "set": "set setid setname site siteid facility facilityid store candidate origin originname",
    "element": "element elementid elementname item client customer destination destinationname",
    "from": "from source parent node1 fromnode bus1 u",
    "to": "to target child node2 tonode bus2 v",
    "length": "length len branchlength edgelength",
    "distance": "distance dist",
    "position": "position pos x location chainage",
    "start": "start begin low lo left",
    "end": "end stop high hi right",
    "profit": "profit profits demand population load",
    "cost": "cost costs price",
    "radius": "radius",
}
"""What a column can be, and the headers that say so, less case, spaces and units in brackets."""

_ROLE_OF = {word: role for role, words in ROLES.items() for word in words.split()}


def role_of(title: str) -> str | None:
    return _ROLE_OF.get(simplified(title))


def resembles(title: str, roles: Collection[str]) -> str | None:
    """The role, of these, for which the title may be a misspelling or a longer name."""
    word = simplified(title)
    if role_of(title) is not None:
        return None
    known = [alias for alias, role in _ROLE_OF.items() if role in roles and len(alias) > 3]
    match = closest(word, known) or next(
        (role for role in roles if role in known and role in word), None
    )
    return _ROLE_OF[match] if match else None


def question(title: str, role: str) -> str:
    option = quote(f"{role}={title}")
    return f"is the column {quoted(title)} the {role}? Say so with --columns {option}"


def unit_of(title: str) -> str | None:
    unit = re.search(r"[(\[]([^()\[\]]+)[)\]]", title[:200])
    return unit[1].strip().casefold() if unit else None


def simplified(title: str) -> str:
    return re.sub(r"[(\[][^()\[\]]*[)\]]|[\W_]", "", title[:200].casefold())


def is_ignored(title: str, mapping: Mapping[str, str]) -> bool:
    ignored = filter(None, mapping.get("ignore", "").split(","))
    return simplified(title) in set(map(simplified, ignored))


def find_roles(titles: list[str], mapping: Mapping[str, str]) -> dict[str, int]:
    """A role that two headers could have goes to the one that is its very name, if either is."""
    simple = list(map(simplified, titles))
    columns = {}
    for role, title in mapping.items():
        if role != "ignore" and title in titles:
            columns[role] = titles.index(title)
        elif role != "ignore" and simplified(title) in simple:
            columns[role] = simple.index(simplified(title))
    mapped = {
        *columns.values(),
        *(at for at, title in enumerate(titles) if is_ignored(title, mapping)),
    }
    for role in ROLES.keys() - columns.keys():
        found = [
            at for at, word in enumerate(simple) if _ROLE_OF.get(word) == role and at not in mapped
        ]
        found = [at for at in found if simple[at] == role] or found
        if len(found) > 1:
            both = " and ".join(quoted(titles[at]) for at in found[:2])
            raise InputError(f"the columns {both} could each be the {role}; choose with --columns")
        if found:
            columns[role] = found[0]
    return columns
