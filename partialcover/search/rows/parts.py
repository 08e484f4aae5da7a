"""A model's independent parts. One tree over all of them would be the product of their trees."""

from collections import defaultdict

from partialcover_checks.model import Model, Row

from . import tuning


def parts_of(model: Model) -> list[Model]:
    """The connected components, each as a model with its share of the goal.

    Small ones are joined.
    """
    rows_of = defaultdict[str, list[Row]](list)
    for row in model.rows.values():
        for name in row.terms:
            rows_of[name].append(row)
    groups: list[tuple[dict[str, None], dict[str, Row]]] = []
    rest = dict[str, None](), {row.name: row for row in model.rows.values() if not row.terms}
    seen: set[str] = set()
    for start in model.variables:
        names, rows = dict[str, None](), dict[str, Row]()
        for name in (queue := [start]):
            if name not in seen:
                seen.add(name)
                names[name] = None
                for row in rows_of[name]:
                    queue += () if row.name in rows else row.terms
                    rows[row.name] = row
        if sum(model.variables[name].is_integer for name in names) >= tuning.LEAST_IN_A_PART:
            groups.append((names, rows))
        else:
            rest[0].update(names)
            rest[1].update(rows)
    goal = model.goal
    return [
        Model(
            {n: model.variables[n] for n in names}, rows, {n: goal[n] for n in names if n in goal}
        )
        for names, rows in [*groups, rest]
        if names or rows
    ]
