"""Evaluate a Z3 formula on concrete values, so that a test and a proof share one hypothesis."""

from collections.abc import Callable
from fractions import Fraction

import z3

from .lemma import Formula, Values

Evaluator = Callable[[Values], bool]
"""Takes each symbol's value by its name, and each sort's size by the sort's name."""

_INFIX = {
    z3.Z3_OP_AND: "and",
    z3.Z3_OP_OR: "or",
    z3.Z3_OP_EQ: "==",
    z3.Z3_OP_DISTINCT: "!=",
    z3.Z3_OP_XOR: "!=",
    z3.Z3_OP_LE: "<=",
    z3.Z3_OP_LT: "<",
    z3.Z3_OP_GE: ">=",
    z3.Z3_OP_GT: ">",
    z3.Z3_OP_ADD: "+",
    z3.Z3_OP_SUB: "-",
    z3.Z3_OP_MUL: "*",
}
_TEMPLATES = {
    z3.Z3_OP_TRUE: "True",
    z3.Z3_OP_FALSE: "False",
    z3.Z3_OP_NOT: "not {0}",
    z3.Z3_OP_IMPLIES: "not {0} or {1}",
    z3.Z3_OP_ITE: "{1} if {0} else {2}",
    z3.Z3_OP_DIV: "Fraction({0}, {1})",
    z3.Z3_OP_UMINUS: "-{0}",
    z3.Z3_OP_ABS: "abs({0})",
    z3.Z3_OP_IS_INT: "{0} % 1 == 0",
    z3.Z3_OP_TO_REAL: "{0}",
}


def evaluator(formula: Formula) -> Evaluator:
    """Compile a formula to a Python function. Walking it is too slow under four quantifiers."""
    code = compile(_python(formula, 0), "<hypothesis>", "eval")
    return lambda values: bool(eval(code, {"Fraction": Fraction, **values}))


def _python(term: Formula, depth: int) -> str:
    """A Z3 term as Python source.

    `depth` variables are bound, and are named _0, _1 and so on from the outside in.
    """
    if z3.is_var(term):
        return f"_{depth - 1 - z3.get_var_index(term)}"
    if z3.is_quantifier(term):
        sorts = [term.var_sort(k).name() for k in range(term.num_vars())]
        loops = " ".join(f"for _{k} in range({sort})" for k, sort in enumerate(sorts, depth))
        body = _python(term.body(), depth + len(sorts))
        return f"{'all' if term.is_forall() else 'any'}({body} {loops})"
    if z3.is_int_value(term) or z3.is_rational_value(term):
        return (
            f"Fraction('{term.as_string()}')"
            if "/" in term.as_string()
            else f"({term.as_string()})"
        )
    kind, parts = term.decl().kind(), [_python(part, depth) for part in term.children()]
    if kind == z3.Z3_OP_UNINTERPRETED:
        return str(term.decl().name()) + (f"({', '.join(parts)})" if parts else "")
    if kind in _INFIX:
        return f"({f' {_INFIX[kind]} '.join(parts)})"
    return f"({_TEMPLATES[kind].format(*parts)})"
