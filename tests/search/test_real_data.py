"""Public instances with known answers."""

from fractions import Fraction

import pytest

import partialcover as pc

pytestmark = pytest.mark.realdata

STORES = {"set": "name", "element": "DestinationName", "profit": "demand"}


@pytest.mark.parametrize(
    ("file", "radius", "target", "lp", "best"),
    [
        ("feeder.json", None, "50%", "742071/14236", 53),
        ("feeder.json", None, None, "3343443/21070", 159),
        ("feeder.json", None, "100%", "258", 258),
        ("feeder-edges.csv", 300, "50%", "742071/14236", 53),
        ("feeder-edges.csv", 300, "90%", "3343443/21070", 159),
        ("feeder-edges.csv", 300, "100%", "258", 258),
        ("binomial_tree_10.hgr", None, "90%", "409.6", 410),
        ("binomial_tree_10.hgr", None, "100%", "512", 512),
        ("binomial_tree_10.gr", None, "90%", "409.6", 410),
        ("birds.nwk", 20, "90%", "2115.7", 2116),
        ("birds.nwk", 20, "100%", "3115", 3115),
    ],
)
def test_totally_balanced_instances_come_out_exactly(data, file, radius, target, lp, best):
    nodes = data / "feeder-nodes.csv" if file.endswith(".csv") else None
    result = pc.solve(pc.read(data / file, radius=radius, nodes=nodes, target=target))
    assert (result.status, result.lp_bound, result.cost) == ("optimal", Fraction(lp), best)


def test_the_feeder_s_tables_cover_what_its_json_covers(data):
    def loads_by_site(instance):
        pairs = zip(instance.sets, instance.covers, strict=True)
        loads = {
            site: {instance.elements[i] for i in near if instance.profits[i]}
            for site, near in pairs
        }
        return {site: near for site, near in loads.items() if near}

    tables = pc.read(data / "feeder-edges.csv", radius=300, nodes=data / "feeder-nodes.csv")
    assert loads_by_site(tables) == loads_by_site(pc.read(data / "feeder.json"))


@pytest.mark.parametrize(
    ("file", "target", "lp", "best"),
    [
        ("scp41.txt", "90%", 237.3333, 238),
        ("scp41.txt", "100%", 429, 429),
        ("scp44.txt", "90%", 258.75, 261),
        ("scp44.txt", "100%", 494, 494),
        ("scp51.txt", "90%", 141.8889, 142),
        ("scp51.txt", "100%", 251.225, 253),
        ("scpa1.txt", "90%", 135.5, 136),
        ("scpa1.txt", "100%", 246.8368, 253),
        ("scpe1.txt", "90%", 2.9532, 4),
        ("scpe1.txt", "100%", 3.4795, 5),
        ("stein27.txt", "100%", 9, 18),
        ("rail516.txt", "100%", 182, 182),
    ],
)
def test_general_instances_are_near_and_then_proved(data, file, target, lp, best):
    instance = pc.read(data / file, target=target)
    result = pc.solve(instance)
    assert float(result.lp_bound) == pytest.approx(lp, abs=1e-4)
    assert result.cost <= best * Fraction(105, 100) or (
        set(instance.costs) == {1} and result.cost <= best + 1
    )
    if result.status != "optimal":
        result = pc.solve(instance, exact=True)
    assert (result.cost, result.lower_bound) == (best, best)


@pytest.mark.parametrize(
    ("graph", "best"),
    [(19999, 75), (20028, 61), (41639, 82), (72736, 70), (73071, 64), (19931, 87)],
)
def test_cuts_prove_sparse_graphs_with_few_cases(data, graph, best):
    result = pc.solve(pc.read(data / f"pace-{graph}.hgr"), exact=True)
    assert (result.status, result.cost) == ("optimal", best)
    assert len(result.certificate.branch_tree) < 100


@pytest.mark.parametrize(("target", "stores"), [(875247, 4), (875248, 5), ("100%", 8)])
@pytest.mark.parametrize("columns", [STORES, None])
def test_san_francisco(data, target, stores, columns):
    result = pc.solve(
        pc.read(data / "san-francisco.csv", radius=5000, columns=columns, target=target)
    )
    assert (result.status, result.cost) == ("optimal", stores)


def test_tracts_that_no_store_reaches_are_named(data, cli):
    code, out, _ = cli("solve", data / "san-francisco.csv", "--radius", 20)
    assert code == 4
    assert "205 elements: 060750479.01, 060750479.02" in out
