"""Pictures: the matrix with its cover, the merger forest, and the cost curve."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from partialcover.basics.text import printable
from partialcover.report.description import describe
from partialcover.solving import Solution
from partialcover_checks import InputError, Listing, Rational, Verified
from partialcover_checks.optimum import total_profit
from partialcover_reference import Trace

from .curve import Curve

_CHOSEN, _OTHER, _MISSED, _SPLIT = "#0072b2", "#b5b5b5", "#e69f00", "#d55e00"
_LABELLED = 45
_FOREST_VERTICES = 150
_STYLE: Any = {"text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "partialcover"}


@matplotlib.rc_context(_STYLE)
def solution_picture(solution: Solution, image_format: str) -> bytes:
    result, trace = solution.result, solution.proposal.trace
    has_forest = trace is not None and bool(trace.merged.graph.roots)
    figure = Figure(figsize=(12 if has_forest else 7, 6), layout="constrained")
    _draw_matrix(figure.add_subplot(1, 1 + has_forest, 1), result)
    if trace is not None and has_forest and result.certificate.order is not None:
        _draw_forest(figure.add_subplot(1, 2, 2), trace, result.certificate.order.sets)
    figure.suptitle(describe(result).headline, wrap=True)
    return _saved(figure, image_format)


@matplotlib.rc_context(_STYLE)
def curve_picture(curve: Curve, image_format: str) -> bytes:
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    axes = figure.add_subplot()

    def shares(coverages: Sequence[Rational]) -> list[float]:
        return [float(100 * coverage / (curve.total or 1)) for coverage in coverages]

    try:
        if curve.breakpoints:
            coverages, costs, _, _ = zip(*curve.breakpoints, strict=True)
            style = ".-" if len(costs) < 100 else "-"
            axes.plot(
                shares(coverages),
                [*map(float, costs)],
                style,
                color=_CHOSEN,
                label="LP bound, through optimal covers" if curve.is_complete else "optimal covers",
            )
        coverages, costs, bounds, _ = zip(*curve.tenths, strict=True)
        axes.vlines(shares(coverages), [*map(float, bounds)], [*map(float, costs)], color=_SPLIT)
        axes.plot(
            shares(coverages),
            [*map(float, costs)],
            "o",
            color=_SPLIT,
            label="cover, with a bar down to its proved bound",
        )
    except OverflowError:
        raise InputError("the costs are too large to plot") from None
    axes.set(xlabel="coverage (% of all profit)", ylabel="cost", xlim=(0, 102))
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    return _saved(figure, image_format)


@matplotlib.rc_context(_STYLE)
def budget_picture(results: Sequence[Verified], image_format: str) -> bytes:
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    axes, total = figure.add_subplot(), total_profit(results[0].instance) or 1
    try:
        budgets = [float(result.instance.budget or 0) for result in results]
    except OverflowError:
        raise InputError("the costs are too large to plot") from None
    shares = [float(100 * result.profit / total) for result in results]
    bounds = [float(100 * result.bound / total) for result in results]
    axes.vlines(budgets, shares, bounds, color=_SPLIT)
    axes.plot(budgets, shares, "o", color=_SPLIT, label="cover, with a bar up to its proved bound")
    axes.set(xlabel="budget", ylabel="coverage (% of all profit)", ylim=(0, 102))
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    return _saved(figure, image_format)


def _draw_matrix(axes: Axes, result: Verified) -> None:
    instance, chosen = result.instance, set(result.certificate.cover or ())
    order = result.certificate.order or Listing(instance.elements, instance.sets)
    row_of = {name: row for row, name in enumerate(order.elements)}
    rows = [row_of[name] for name in instance.elements]
    members = dict(zip(instance.sets, instance.covers, strict=True))
    covered = {i for name in chosen for i in members[name]}
    cells: dict[str, tuple[list[int], list[int]]] = {
        c: ([], []) for c in (_OTHER, _MISSED, _CHOSEN)
    }
    for column, name in enumerate(order.sets):
        for i in members[name]:
            xs, ys = cells[_CHOSEN if name in chosen else _OTHER if i in covered else _MISSED]
            xs.append(column)
            ys.append(rows[i])
    longest = max(len(order.elements), len(order.sets), 1)
    for colour, (xs, ys) in cells.items():
        side = min(max(250 / longest, 1.0), 24)
        axes.plot(xs, ys, "s", color=colour, ms=side, mew=0, rasterized=longest > 200)
    axes.set(xlim=(-0.7, len(order.sets) - 0.3), ylim=(len(order.elements) - 0.3, -0.7))
    if longest <= _LABELLED:
        axes.set_xticks(range(len(order.sets)), map(_label, order.sets), rotation=90, size=8)
        axes.set_yticks(range(len(order.elements)), map(_label, order.elements), size=8)
    title = "in greedy standard form" if result.certificate.order else "in the file's order"
    axes.set(xlabel="sets", ylabel="elements", title=f"The matrix {title}")
    _legend(axes, "s", {"chosen set": _CHOSEN, "other set": _OTHER, "uncovered element": _MISSED})


def _draw_forest(axes: Axes, trace: Trace, names: Sequence[str]) -> None:
    """Draw the merger forest, with the tree that MERGE entered first. A large one is cut off."""
    merged, graph = trace.merged, trace.merged.graph
    entered = [call.vertex for call in merged.calls]
    split = {call.vertex for call in merged.calls if call.outcome.startswith("split")}
    shown = set(entered[: _FOREST_VERTICES // 3])
    roots = sorted(graph.roots, key=lambda root: root not in shown)
    for root in roots:
        shown.update(graph.subtree(root)[: max(_FOREST_VERTICES - len(shown), 0)])

    place: dict[int, tuple[float, int]] = {}
    pending, leaves = [(root, 0) for root in reversed(roots) if root in shown], 0
    while pending:
        j, depth = pending.pop()
        children = [c for c in graph.children[j] if c in shown]
        place[j], leaves = (leaves, depth), leaves + (not children)
        pending += ((c, depth + 1) for c in reversed(children))
    for j in sorted(place):  # Children first, so that a parent is centred over them.
        if below := [place[c][0] for c in graph.children[j] if c in place]:
            place[j] = (below[0] + below[-1]) / 2, place[j][1]

    arcs = [[place[j], place[c]] for j in place for c in graph.children[j] if c in place]
    axes.add_collection(LineCollection(arcs, colors=_OTHER, zorder=1))
    is_small = len(place) <= _LABELLED
    for j, (x, depth) in place.items():
        fill = _CHOSEN if j in merged.cover else _OTHER
        axes.plot(x, depth, "o", color=fill, ms=11 if is_small else 4)
        if j in split:
            axes.plot(x, depth, "o", mfc="none", mec=_SPLIT, mew=2, ms=18 if is_small else 10)
        if is_small and (leaves <= 16 or j in entered):
            label, paper = _label(names[j]), {"fc": "white", "ec": "none", "pad": 0.5}
            axes.annotate(
                label,
                (x, depth),
                (0, -19),
                textcoords="offset points",
                ha="center",
                size=8,
                bbox=paper,
            )
    extent = (
        f" ({len(place)} of {len(graph.children):,} sets)"
        if len(place) < len(graph.children)
        else ""
    )
    deepest = max(depth for _, depth in place.values())
    axes.set(
        title=f"The merger forest{extent}", ylabel="depth", xticks=[], ylim=(deepest + 0.6, -0.5)
    )
    axes.margins(x=0.08)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    _legend(axes, "o", {"in MERGE's cover": _CHOSEN, "not in it": _OTHER, "split (ringed)": _SPLIT})


def _legend(axes: Axes, marker: str, colours: dict[str, str]) -> None:
    keys = [
        Line2D([], [], marker=marker, ls="", color=c, label=text) for text, c in colours.items()
    ]
    axes.legend(
        handles=keys, loc="lower center", bbox_to_anchor=(0.5, 1.05), ncols=3, frameon=False
    )


def _label(name: str) -> str:
    return printable(name if len(name) <= 18 else f"{name[:17]}…")


def _saved(figure: Figure, image_format: str) -> bytes:
    image = BytesIO()
    figure.savefig(image, format=image_format, dpi=110)
    return image.getvalue()
