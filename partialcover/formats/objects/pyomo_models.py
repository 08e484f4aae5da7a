"""Reading Pyomo's `ConcreteModel`: its active rows and objective, and the variables in them."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from pyomo import environ as pyomo
from pyomo.core import expr as nodes
from pyomo.core.base.matrix_constraint import MatrixConstraint
from pyomo.repn import generate_standard_repn

from partialcover.basics.numbers import quoted
from partialcover_checks import InputError, Rational

from .snapshot import Column, Constraint, Expression, ModelSnapshot, exact, not_linear

_READ_KINDS = pyomo.Block, pyomo.Constraint, pyomo.Objective
_NOT_CONSTRAINTS = (
    pyomo.Var, pyomo.BooleanVar, pyomo.Param, pyomo.Expression, pyomo.Set, pyomo.RangeSet,
    pyomo.SetOf, pyomo.Suffix, pyomo.BuildAction, pyomo.BuildCheck, pyomo.ExternalFunction,
)  # fmt: skip


def snapshot_of(model: Any) -> ModelSnapshot:
    _require_only_rows(model)
    objectives = list(model.component_data_objects(pyomo.Objective, active=True))
    if len(objectives) > 1:
        raise not_linear(f"the model has {len(objectives)} active objectives")
    columns: dict[int, Column] = {}
    constraints, objective = [], Expression()
    for part in *objectives, *_active_rows(model):
        try:
            if part.ctype is pyomo.Objective:
                objective = _expression(part.expr, columns)
            else:
                body = _expression(part.body, columns)
                constraints.append(Constraint(part.name, body, *_sides(part)))
        except (ValueError, ArithmeticError) as error:  # Pyomo's own, too, for what has no value.
            raise InputError(f"{part.name}: {error}") from None
    return ModelSnapshot(
        columns, constraints, objective, any(not g.is_minimizing() for g in objectives)
    )


def _require_only_rows(model: Any) -> None:
    """Refuse a model with an active component that may constrain it and that we do not read."""
    if not hasattr(model, "is_constructed"):
        raise InputError("a model of pyomo.kernel is not read; check the file that it writes")
    if not model.is_constructed():
        raise InputError("the model is abstract; give the result of its create_instance")
    for kind in model.collect_ctypes().difference(_READ_KINDS, _NOT_CONSTRAINTS):
        for part in model.component_data_objects(kind, active=True):
            raise not_linear(f"{quoted(part.name)} is an active {kind.__name__}")
    for suffix in model.component_objects(pyomo.Suffix, active=True):
        if suffix.local_name == "sosno":
            raise not_linear("the suffix 'sosno' declares SOS constraints")


def _active_rows(model: Any) -> list[Any]:
    """List each active row once, though a `Reference` may hold it again.

    Pyomo's own `component_data_objects` raises a TypeError on a `MatrixConstraint`.
    """
    components = model.component_objects(pyomo.Constraint, active=True)
    rows = {id(row): row for component in components for row in component.values()}
    return [row for row in rows.values() if row.active]


def _sides(row: Any) -> list[Any]:
    """The row's lower and upper side, each a number or None."""
    if row.strict_lower or row.strict_upper:
        raise not_linear("it is a strict inequality")
    if not isinstance(row.parent_component(), MatrixConstraint):
        return [row.lb, row.ub]
    sides = row.lower, row.upper  # Its rows have no lb and ub.
    if not all(side is None or nodes.is_fixed(side) for side in sides):
        raise not_linear("a side of it is a variable")
    return [None if side is None else pyomo.value(side) for side in sides]


def _expression(node: Any, columns: dict[int, Column]) -> Expression:
    """Read a linear expression, and add its variables to `columns`."""
    parts = list(_parts(node, 1))
    terms = [(x, a) for x, a in parts if x is not None and a]
    columns.update((id(x), _column(x)) for x, _ in terms if id(x) not in columns)
    return Expression([(id(x), a) for x, a in terms], sum(a for x, a in parts if x is None))


def _parts(node: Any, scale: Rational) -> Iterator[tuple[Any, Rational]]:
    """Yield the terms of `scale` × `node` as (variable, coefficient), with None for a constant.

    The tree is walked here because Pyomo would add up fixed variables in floats, and then a budget
    of 0.3 would not hold 0.1 + 0.2.
    """
    if not nodes.is_potentially_variable(node):
        yield None, scale * _value(node)
    elif node.is_variable_type():
        # One that is fixed at a fraction is a constant, or the tolerance might round it.
        is_constant = node.fixed and _value(node).denominator > 1
        yield (None, scale * _value(node)) if is_constant else (node, scale)
    elif node.is_named_expression_type() or isinstance(node, nodes.SumExpression):
        for term in node.args:
            yield from _parts(term, scale)
    elif isinstance(node, nodes.NegationExpression):
        yield from _parts(node.arg(0), -scale)
    elif isinstance(node, nodes.ProductExpression) and any(map(nodes.is_fixed, node.args)):
        factor, other = sorted(node.args, key=_constants_first)
        yield from _parts(other, scale * _value(factor))
    elif isinstance(node, nodes.DivisionExpression) and nodes.is_fixed(node.arg(1)):
        yield from _parts(node.arg(0), Fraction(scale, _value(node.arg(1))))
    elif isinstance(node, nodes.MonomialTermExpression):  # A matrix's entry that is a variable.
        raise not_linear(f"it multiplies the variables {node.arg(0)} and {node.arg(1)}")
    elif (form := generate_standard_repn(node, quadratic=False)).is_linear():
        pairs = zip([None, *form.linear_vars], [form.constant, *form.linear_coefs], strict=True)
        yield from ((x, scale * exact(a)) for x, a in pairs)
    else:
        raise not_linear(f"it has {quoted(str(node))}")


def _constants_first(node: Any) -> tuple[bool, bool]:
    """A sort key that puts constants before fixed variables, and those before free ones."""
    return not nodes.is_fixed(node), nodes.is_potentially_variable(node)


def _value(node: Any) -> Rational:
    if (value := pyomo.value(node, exception=False)) is None:
        raise InputError(f"{quoted(str(node))} has no value")
    return exact(value)


def _column(x: Any) -> Column:
    if x.fixed:  # It is its value, whatever its bounds and its domain.
        return Column(str(x.name), x.value, x.value, x.is_integer(), x.value)
    if not (x.is_integer() or x.is_continuous()):
        raise not_linear(f"the domain of {quoted(x.name)} is no interval")
    return Column(str(x.name), x.lb, x.ub, x.is_integer(), x.value)
