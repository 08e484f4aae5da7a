"""Python functions that are right or wrong about their ratio. Each gives ids, or None."""

import sys
from fractions import Fraction
from importlib import import_module

import partialcover_reference as reference
from partialcover.problems.positions import to_reference
from support import ROOT


def tool(name):
    if str(ROOT / "tools") not in sys.path:
        sys.path.append(str(ROOT / "tools"))
    return import_module(name)


def right(name):
    """One of those that the mutation tool changes."""
    solve = tool(f"right_solvers.{name}").solve
    return lambda instance: (cover := solve(instance)) and [instance.sets[j] for j in cover]


def greedy_by(price):
    def solve(instance):
        covered, cover, missing = set(), [], instance.target
        while missing > 0:
            gains = {
                j: gain
                for j, members in enumerate(instance.covers)
                if (gain := sum(instance.profits[i] for i in members if i not in covered))
            }
            if not gains:
                return None
            j = min(gains, key=lambda j: price(Fraction(instance.costs[j]), gains[j], missing))
            covered.update(instance.covers[j])
            cover.append(instance.sets[j])
            missing -= gains[j]
        return cover

    return solve


uncapped = greedy_by(lambda cost, gain, missing: cost / gain)
capped_too_high = greedy_by(lambda cost, gain, missing: cost / min(gain, 2 * missing))


def port(is_last=lambda call: False):
    """The reference, except that MERGE goes no further than the first call that `is_last`."""

    def solve(instance):
        form = reference.greedy_form(to_reference(instance))
        if instance.target > form.instance.reachable_profit:
            return None
        merged, found = reference.solve(form.instance).merged, []
        for call in merged.calls:
            found += [call.feasible] if call.feasible else []
            if found and is_last(call):
                break
        cover = merged.cover_at(min(found)) if found else merged.cover
        return [instance.sets[form.order.sets[j]] for j in cover]

    return solve


no_recursion = port(lambda call: True)
