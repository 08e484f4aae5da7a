"""Describing each possible reading of a file briefly, so that its owner can pick the right one."""

from collections import Counter
from collections.abc import Sequence
from hashlib import sha256
from typing import NamedTuple

from partialcover.basics.numbers import quoted, readable
from partialcover.basics.text import counted, listed
from partialcover_checks import Instance, Rational

_SAMPLED_SETS = 200
_SHOWN_ELEMENTS = 3


class Preview(NamedTuple):
    """An instance's size in words, and `examples` that each describe one of its sets.

    Instances that differ only in their order have the same `digest`.
    """

    digest: bytes
    size: str
    examples: Sequence[str]


def preview_of(instance: Instance) -> Preview:
    members = (sorted(instance.elements[i] for i in cover) for cover in instance.covers)
    content = (
        sorted(zip(instance.sets, map(str, instance.costs), members, strict=True)),
        sorted(zip(instance.elements, map(str, instance.profits), strict=True)),
        sorted(instance.include),
        sorted(instance.exclude),
        str(instance.target),
    )
    size = f"{counted(len(instance.sets), 'set')} and {counted(len(instance.elements), 'element')}"
    sampled = sorted(
        range(len(instance.sets))[:_SAMPLED_SETS], key=lambda j: not instance.covers[j]
    )
    examples = [_example(instance, j) for j in sampled]
    return Preview(sha256(ascii(content).encode()).digest(), size, examples)


def contrasted(previews: Sequence[Preview]) -> list[str]:
    """Describe each preview by its size, with enough examples to tell it from the others."""
    results = []
    for preview in previews:
        rivals = [set(other.examples) for other in previews if other.size == preview.size]
        shown: list[str] = []
        while preview.examples:
            shared = Counter(example for examples in rivals for example in examples)
            rarest = min(preview.examples, key=shared.__getitem__)
            if shown and shared[rarest] == len(rivals):
                break
            shown.append(rarest)
            rivals = [examples for examples in rivals if rarest in examples]
        results.append(f"{preview.size}, where {'; and '.join(shown)}" if shown else preview.size)
    return results


def _example(instance: Instance, j: int) -> str:
    name, cover = instance.sets[j], instance.covers[j]
    fixed = "included " * (name in instance.include) + "excluded " * (name in instance.exclude)
    shown = [
        _weighed(instance.elements[i], "profit", instance.profits[i])
        for i in cover[:_SHOWN_ELEMENTS]
    ]
    members = listed(shown + [""] * (len(cover) - len(shown)), _SHOWN_ELEMENTS)
    return f"the {fixed}set {_weighed(name, 'cost', instance.costs[j])} covers {members}"


def _weighed(name: str, role: str, amount: Rational) -> str:
    return quoted(name) if amount == 1 else f"{quoted(name)} ({role} {readable(amount)})"
