"""Random instances, written by the real pandas and NumPy, are read as meant, or we ask."""

import json
from random import Random

import numpy as np
import pandas as pd
import pytest

from support.advice import advice_in

RADIUS = 5
SITES = [
    lambda k: f"S{k}",
    lambda k: "ABCDEFGH"[k],
    lambda k: k,
    lambda k: 101 + k,
    lambda k: ["Leeds", "York", "Bath", "Hull", "Ely", "Ayr", "Rye", "Deal"][k],
]
CLIENTS = [lambda k: f"c{k}", lambda k: k, lambda k: k + 1, lambda k: 7001 + 3 * k]
TITLES = [
    ("site", "client", "distance"),
    ("set", "element", "distance"),
    ("from_id", "to_id", "minutes"),
    ("OriginID", "DestinationID", "Total_Time"),
    ("origin", "dest", "km"),
    ("facility", "tract", "travel_time"),
]
SPARE = ["weight", "score", "elevation", "pop", "remark", "year"]


def write_one(random, path):
    """Gives the options, the sets' ids, the elements' ids, and the 0/1 matrix that is meant."""
    rows, columns = random.randint(2, 7), random.randint(2, 6)
    sites = list(map(random.choice(SITES), range(columns)))
    clients = list(map(random.choice(CLIENTS), range(rows)))
    far = np.array([[random.randint(1, 12) for _ in sites] for _ in clients])
    far = far + 0.25 if random.random() < 0.5 else far
    near, has_distances = far <= RADIUS, random.random() < 0.6
    cells = far if has_distances else near.astype(random.choice([int, bool, float]))
    site, client, distance = random.choice(TITLES)
    shape, index = (
        random.choice(["long", "long", "wide", "wide", "bare", "array"]),
        random.random() < 0.5,
    )
    options = ["--radius", RADIUS] * has_distances
    if shape == "array":
        np.savetxt(path, cells, delimiter=random.choice(" ,\t"))
        return options, None, None, near
    frame = pd.DataFrame(cells, index=pd.Index(clients, name=client), columns=sites)
    if shape == "long":
        value = distance if has_distances else random.choice(["covered", "value", "flag"])
        frame = frame.reset_index().melt(client, var_name=site, value_name=value)[
            [site, client, value]
        ]
    elif shape == "wide":
        frame = frame.reset_index()
    else:
        frame, clients = frame.rename_axis(None), clients if index else None
    if random.random() < 0.5:
        title = random.choice(SPARE)
        frame[title] = ["new" if title == "remark" else random.randint(2, 9) for _ in frame.index]
    frame.to_csv(path, index=index, sep=random.choice(",,\t"))
    return options, sites, clients, near


def is_meant(text, sites, clients, near):
    """Weights aside: a spare column may be taken for one only on our advice."""
    document = json.loads(text)
    sets, elements = ([item["id"] for item in document[key]] for key in ("sets", "elements"))
    for read, meant in (sets, sites), (elements, clients):
        if meant is not None and read != list(map(str, meant)):
            return False
    return [
        [name in item["covers"] for item in document["sets"]] for name in elements
    ] == near.tolist()


def is_reachable(cli, command, meant, depth=3):
    """Whether some choice among our offers leads to the instance meant."""
    code, out, err = cli(*command)
    if code == 0:
        return is_meant(out, *meant)
    assert code == 2
    offers = advice_in(err) if depth else []
    return any(is_reachable(cli, [*command, *offer], meant, depth - 1) for offer in offers)


@pytest.mark.parametrize("seed", range(4))
def test_there_is_no_third_outcome(cli, seed):
    random, outcomes = Random(seed), []
    for _ in range(100):
        options, *meant = write_one(random, "table.txt")
        command = ["convert", "table.txt", *options]
        code, out, err = cli(*command)
        with open("table.txt", encoding="utf-8") as stream:
            shown = f"{stream.read()}{options}\n{err}"
        if code == 0 and not is_meant(out, *meant):
            # Under a header of 0 and 1, nothing tells the ids of two sets from a row of data.
            assert shown.startswith(("0,1\n", "0\t1\n")), shown
            assert any(
                is_reachable(cli, [*command, *offer], meant)
                for line in err.splitlines()
                for offer in advice_in(line)
            )
        else:
            assert is_reachable(cli, command, meant), shown
        outcomes.append(code)
    assert 20 < outcomes.count(0) < 80
