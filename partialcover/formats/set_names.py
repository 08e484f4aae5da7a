"""A warning for files in which every key or line is a set, but one may be something else."""

from collections.abc import Collection, Mapping

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted

_UNLIKELY = {"universe", "items", "costs", "weights", "profits"}


def note_unlikely_set_names(sets: Mapping[str, Collection[str]]) -> None:
    """Note each set that has a name such as "costs", or is called U and contains all the others."""
    for name, members in sets.items():
        is_universe = (
            name == "U" and len(sets) > 1 and all(map({*members}.issuperset, sets.values()))
        )
        if is_universe or str(name).lower() in _UNLIKELY:
            note(f"{quoted(name)} is read as a set; remove it if it is not one")
