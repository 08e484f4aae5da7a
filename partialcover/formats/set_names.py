"""Where every key or line of a file is a set, some names suggest that one of them is not."""

from collections.abc import Collection, Mapping

from partialcover.basics.messages import note
from partialcover.basics.numbers import quoted

_UNLIKELY = {"universe", "items", "costs", "weights", "profits"}


def note_unlikely_set_names(sets: Mapping[str, Collection[str]]) -> None:
    """Textbooks write the universe as U, above the sets."""
    for name, members in sets.items():
        is_universe = (
            name == "U" and len(sets) > 1 and all(map({*members}.issuperset, sets.values()))
        )
        if is_universe or str(name).lower() in _UNLIKELY:
            note(f"{quoted(name)} is read as a set; remove it if it is not one")
