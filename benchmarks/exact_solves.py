"""Proved optima, beside solvers that give no proof."""

import shutil

from bench import MAIN_FAMILIES, Bench, Table, leaves_of, require_same, shown, shown_of_peer
from measure import Timing, run_highs, run_ours, run_process, run_scip, run_z3_optimize

import partialcover as pc

HARD_FILES = [
    *(f"pace-{n}.hgr" for n in (19931, 19999, 20028, 41639, 72736, 73071)),
    "scpb4.txt",
    "scpc3.txt",
]
MIP_SECONDS, Z3_SECONDS = 40, 3


def hard(bench: Bench) -> Table:
    rows = [(name, bench.data / name, "100%") for name in HARD_FILES] if bench.data else []
    triangles = bench.file("triangles", 900)
    rows += [(f"300 triangles at {target}", triangles, target) for target in ("100%", "90%")]
    yield ["Instance", "Optimum", "Cuts", "Leaves", "`solve --exact`", "HiGHS MIP", "SCIP"]
    in_all = [0.0, 0.0, 0.0]
    for label, file, target in rows:
        ours, best = bench.solved(file, target, "--exact")
        peers = [run(best.instance, bench.folder, MIP_SECONDS) for run in (run_highs, run_scip)]
        for peer in peers:
            require_same(peer, best, "cost")
        in_all = [total + each.seconds for total, each in zip(in_all, [ours, *peers], strict=True)]
        yield [label, str(best.cost), *_sizes(best), shown(ours), *map(shown_of_peer, peers)]
    yield ["In all", "", "", "", *(shown(Timing(seconds)) for seconds in in_all)]
    yield ["Ours, over each", "", "", "", "", *(f"{in_all[0] / peer:.2f}" for peer in in_all[1:])]


def exact(bench: Bench) -> Table:
    rows = [
        (f"{f} of 1,000, seed {seed}", bench.file(f, 1000, seed), "80%")
        for f in MAIN_FAMILIES
        for seed in range(3)
    ]
    if bench.data:
        names = [
            (f"scp{n}", target)
            for n in ("41", "44", "51", "a1", "e1")
            for target in ("90%", "100%")
        ]
        names += [("stein27", "100%"), ("rail516", "100%")]
        rows += [
            (f"{name} at {target}", bench.data / f"{name}.txt", target) for name, target in names
        ]
    yield [
        "Instance",
        "Optimum",
        "Default cover",
        "`solve`",
        "`solve --exact`",
        "Cuts",
        "Leaves",
        "HiGHS MIP",
        "Z3 Optimize",
    ]
    for label, file, target in rows:
        default, first = bench.solved(file, target)
        ours, best = bench.solved(file, target, "--exact")
        peers = (
            run_highs(best.instance, bench.folder, MIP_SECONDS),
            run_z3_optimize(best.instance, Z3_SECONDS),
        )
        for peer in peers:
            require_same(peer, best, "cost")
        costs, times = (best.cost, first.cost), (default, ours)
        yield [
            label,
            *map(str, costs),
            *map(shown, times),
            *_sizes(best),
            *map(shown_of_peer, peers),
        ]


def birds(bench: Bench) -> Table:
    if not bench.data:
        return
    tree = bench.data / "birds.nwk"
    yield ["birds.nwk, radius 20", "`solve`", "Peer", "Peer's time", "Peer / `solve`"]
    if parnas := shutil.which("parnas"):
        ours = run_ours("solve", tree, "--radius", 20, repeats=3)
        peer = run_process(parnas, "-t", tree, "--cover", "--radius", 20)
        yield [
            "100%",
            shown(ours),
            "`parnas --cover`",
            shown(peer),
            f"{peer.seconds / ours.seconds:.0f}",
        ]
    ours = run_ours("solve", tree, "--radius", 20, "--target", "90%", "--exact", repeats=3)
    peer = run_highs(pc.read(tree, radius=20, target="90%"), bench.folder, MIP_SECONDS)
    yield [
        "90%, proved optimal",
        shown(ours),
        "HiGHS MIP",
        shown_of_peer(peer),
        f"{peer.seconds / ours.seconds:.1f}",
    ]


def _sizes(result: pc.Verified) -> list[str]:
    """The proof's cuts and leaves."""
    claims = result.certificate
    return [f"{len(claims.cuts or ()):,}", f"{leaves_of(result):,}"]
