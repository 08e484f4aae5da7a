"""The instances on which a solver under test is meant to work."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain
from math import inf
from typing import Literal, get_args

import partialcover_reference as reference
from partialcover.basics.coverage import out_of_reach
from partialcover.formats.benchmarks.numbered import numbers
from partialcover.formats.shapes import shape_of
from partialcover.problems.kind import amount_of
from partialcover.problems.positions import to_reference
from partialcover_checks import InputError, Instance
from partialcover_checks.problems import PAPER_RATIOS
from partialcover_reference.instance import Matrix
from partialcover_reference.ordering import Order

from .draft import Draft
from .graphs import GRAPH_PROBLEMS, is_graph
from .shapes import APPLICATIONS
from .solver_formats import FORMATS, Format, SolverFormat, solver_format_of

Problem = Literal[
    "totally-balanced", "general", "prize-collecting",
    "multicut", "path-hitting", "rectangle-stabbing", "budgeted",
    "vertex-cover", "dominating-set",
]  # fmt: skip
PROBLEMS: tuple[Problem, ...] = get_args(Problem)

FEW_SETS = 12
"""Brute force can try every choice of this many."""

_FEW_ELEMENTS = 300
_LEAST = {"max_sets": 1, "max_elements": 1, "max_frequency": 1, "integers_below": 10}


@dataclass(frozen=True)
class Domain:
    """The options of `test` that say which instances to use, with those that the format implies."""

    problem: Problem = "totally-balanced"
    max_sets: int | None = None
    integers_below: int | None = None
    greedy_order: bool = False
    format: Format = "json"
    max_elements: int | None = None
    full_cover: bool = False
    unit_costs: bool = False
    unit_profits: bool = False
    fixed_sets: bool = False
    thorough: bool = False
    max_frequency: int | None = None

    def __post_init__(self) -> None:
        for key, known in ("problem", PROBLEMS), ("format", FORMATS):
            if (given := getattr(self, key)) not in known:
                raise InputError(f"{key}: expected one of {', '.join(known)}, got {given!r}")
        for key, least in _LEAST.items():
            if getattr(self, key) is not None and getattr(self, key) < least:
                raise InputError(f"--{key.replace('_', '-')} must be at least {least}")
        if self.greedy_order and not self.is_balanced:
            raise InputError(f"--greedy-order needs totally balanced matrices, not {self.problem}")
        if self.full_cover and not self.has_target:
            raise InputError(f"--full-cover needs a problem with a target, not {self.problem}")

        of_graphs = {"full_cover": True, "unit_profits": True} if self.is_graph else {}
        if self.is_graph and self.max_frequency:
            raise InputError(f"--max-frequency does not apply to {self.problem}")
        for key, value in {**of_graphs, **self.solver_format.implies}.items():
            vars(self)[key] = getattr(self, key) or value
        if self.solver_format.is_numbered and self.fixed_sets:
            raise InputError(f"the {self.format} format cannot describe fixed sets; use JSON")
        if self.solver_format.implies.get("full_cover") and (
            self.is_application or not self.has_target
        ):
            raise InputError(f"the {self.format} format cannot describe {self.problem}; use JSON")

    @property
    def solver_format(self) -> SolverFormat:
        return solver_format_of(self.format, self.problem)

    @property
    def is_balanced(self) -> bool:
        return self.problem in ("totally-balanced", "prize-collecting")

    @property
    def is_application(self) -> bool:
        return self.problem in APPLICATIONS

    @property
    def is_graph(self) -> bool:
        return self.problem in GRAPH_PROBLEMS

    @property
    def is_general(self) -> bool:
        return not self.is_balanced and not self.is_application

    @property
    def has_target(self) -> bool:
        return self.problem not in ("prize-collecting", "budgeted")

    @property
    def is_narrowed(self) -> bool:
        """Whether cases are changed to fit, and not just passed over if they do not."""
        limits = self.max_elements, self.max_frequency
        return any([self.full_cover, self.unit_costs, self.unit_profits, *limits])

    @property
    def is_format_1(self) -> bool:
        """Whether format 1 of the vectors and of the report can say what this is."""
        is_more = self.is_narrowed or self.fixed_sets or self.thorough or self.problem == "budgeted"
        is_more |= self.format == "plain" and self.is_application
        return self.format in ("json", "plain") and not is_more

    @property
    def most_sets(self) -> float:
        return self.max_sets or (inf if self.thorough else FEW_SETS)

    @property
    def seeded_sets(self) -> int:
        """The most sets in a seeded case. A thorough run leaves larger sizes to its ladders."""
        return int(min(self.most_sets, FEW_SETS) if self.thorough else self.most_sets)

    def has_room(self, sets: int, elements: int) -> bool:
        return sets <= self.most_sets and elements <= (self.max_elements or inf)

    def admit(self, instance: Instance) -> Instance | None:
        """The instance as the solver should get it, or None if it is outside the domain."""
        if any(self.objections(instance)):
            return None
        if self.greedy_order and (order := greedy_order_of(instance)):
            numbered = to_reference(instance).select(*order, instance.target)
            instance = replace(
                instance,
                elements=[instance.elements[i] for i in order.elements],
                sets=[instance.sets[j] for j in order.sets],
                profits=numbered.profits,
                costs=numbered.costs,
                covers=numbered.columns,
            )
        if self.solver_format.is_numbered:
            elements, sets = len(instance.elements), len(instance.sets)
            instance = replace(instance, elements=numbers(elements), sets=numbers(sets))
        if self.solver_format.is_numbered and self.is_application:  # Its origin has the ids too.
            draft = Draft.of(instance)
            for items in draft.sets, draft.elements:
                for item, name in zip(items, numbers(len(items)), strict=True):
                    item.id = name
            instance = draft.instance()
        return instance

    def objections(self, instance: Instance) -> Iterator[str]:
        """Each way in which the instance is outside the domain, with the option that says so."""
        if (sets := len(instance.sets)) > self.most_sets:
            yield f"it has {sets} sets, and the limit is {self.most_sets}; give --max-sets {sets}"
        if (elements := len(instance.elements)) > (self.max_elements or inf):
            yield f"it has {elements} elements, which is more than --max-elements"
        if self.max_frequency and (most := frequency_of(instance)) > self.max_frequency:
            yield f"an element is in {most} sets, which is more than --max-frequency"
        if self.is_graph and not is_graph(self.problem, instance):
            yield f"it is not --problem {self.problem} on a graph with no loop or repeated edge"
        if (instance.budget is not None) != (self.problem == "budgeted"):
            yield "a budget needs --problem budgeted, and no other problem has one"
        if (instance.include or instance.exclude) and not self.fixed_sets:
            yield "it includes or excludes sets; give --fixed-sets"
        if self.unit_costs and ({*instance.costs} - {1} or (instance.budget or 0) % 1):
            yield "--unit-costs needs costs of 1 and a whole budget"
        if self.unit_profits and ({*instance.profits} - {1} or instance.target % 1):
            yield "--unit-profits needs profits of 1 and a whole target"
        if self.integers_below is not None and not has_integers_below(
            instance, self.integers_below
        ):
            yield f"--integers-below needs integers whose totals are below {self.integers_below}"
        if self.full_cover and not is_full_cover(instance):
            yield "--full-cover needs a target of 100% that can be reached, and no profit of 0"
        if self.is_balanced and greedy_order_of(instance) is None:
            yield "its matrix is not totally balanced; give --problem general"


def problem_of(instance: Instance) -> str:
    """The narrowest `--problem` that the instance belongs to. A graph counts as listed sets."""
    if instance.budget is not None:
        return "budgeted"
    if instance.multiplier is not None:
        return "prize-collecting"
    if type(instance.origin) in PAPER_RATIOS:
        return shape_of(instance).name
    return "general" if greedy_order_of(instance) is None else "totally-balanced"


def has_integers_below(instance: Instance, limit: int) -> bool:
    """Whether all its numbers are integers below the limit, and their totals are too."""
    goal = amount_of(instance)
    values = goal, *instance.costs, *instance.profits
    cost, profit = sum(instance.costs), sum(instance.profits)
    largest = max(goal, cost, profit, cost + (instance.multiplier or 0) * profit)
    return all(value.denominator == 1 for value in values) and largest < limit


def frequency_of(instance: Instance) -> int:
    """The most sets that have one element."""
    return max(Counter(chain.from_iterable(instance.covers)).values(), default=0)


def is_small(instance: Instance) -> bool:
    """Whether brute force could answer it in time."""
    return len(instance.sets) <= FEW_SETS and len(instance.elements) <= _FEW_ELEMENTS


def greedy_order_of(instance: Instance) -> Order | None:
    """An order that gives greedy standard form, or None if the matrix is not totally balanced."""
    return _greedy_order(tuple(instance.covers), len(instance.elements))


@lru_cache(maxsize=64)  # One case after another often differs in its numbers alone.
def _greedy_order(covers: Matrix, elements: int) -> Order | None:
    instance = reference.Instance.from_columns(covers, [1] * len(covers), [1] * elements, 0)
    form = reference.greedy_form(instance)
    return None if isinstance(form, reference.Cycle) else form.order


def is_full_cover(instance: Instance) -> bool:
    """Whether every element can and must be covered."""
    profits = instance.profits
    return instance.target == sum(profits) and all(profits) and not out_of_reach(instance)
