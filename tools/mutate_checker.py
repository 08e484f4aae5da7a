"""Mutation-test the checker: python tools/mutate_checker.py [MODULE ...]

Each mutant has one change: to an operator, a constant, a call, a statement, or a word of SMT-LIB
text. It is killed if `tests/checks` fails on it. General mutation tools leave strings alone, and
half of this checker is in strings. Exits 1 on a survivor that `harmless_mutants.txt` does not list.
"""

import ast
import os
import re
import resource
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from copy import deepcopy
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from tqdm import tqdm

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = ROOT / "checks" / "partialcover_checks"
HARMLESS = Path(__file__).with_name("harmless_mutants.txt")
SMT_MODULES = ("encoding", "bounds_encoding", "greedy_encoding", "smtlib", "prover")
CPU_SECONDS = 40
TESTS = ("claims", "terms", "cuts", "trust", "problems", "agreement")
LIKELIEST_KILLER = {
    **dict.fromkeys(["bounds", "bounds_encoding"], "cuts"),
    **dict.fromkeys(["exact", "instance", "prover"], "trust"),
    **dict.fromkeys(["problems", "tree"], "problems"),
}

OPERATORS: dict[type, list[type]] = {
    ast.Lt: [ast.LtE, ast.Gt], ast.LtE: [ast.Lt, ast.GtE], ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE], ast.Eq: [ast.NotEq], ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
    ast.In: [ast.NotIn], ast.NotIn: [ast.In], ast.Is: [ast.IsNot], ast.IsNot: [ast.Is],
    ast.Add: [ast.Sub], ast.Sub: [ast.Add], ast.Mult: [ast.Add], ast.Div: [ast.Mult],
    ast.FloorDiv: [ast.Mult], ast.BitAnd: [ast.BitOr], ast.BitXor: [ast.BitAnd],
    ast.And: [ast.Or], ast.Or: [ast.And],
}  # fmt: skip
NAMES = {
    "min": "max", "max": "min", "ceil": "int", "gcd": "max", "lcm": "max", "all_of": "any_of",
    "any_of": "all_of", "taken": "dropped", "dropped": "taken", "below": "above", "above": "below",
    "bisect_left": "bisect_right", "bisect_right": "bisect_left",
}  # fmt: skip
SMT_WORDS = {
    "<=": ["<", ">="], ">=": [">", "<="], "<": ["<=", ">"], ">": [">="], "=": ["<=", ">="],
    "+": ["-"], "-": ["+"], "*": ["+"], "/": ["*"], "and": ["or"], "or": ["and"], "not": ["and"],
    "forall": ["exists"], "distinct": ["="], "bvor": ["bvand"],
}  # fmt: skip


class Mutant(NamedTuple):
    module: str
    label: str
    source: str


def mutants(
    path: Path, more: Callable[[ast.AST], Iterable[ast.AST]] = lambda _: ()
) -> Iterator[Mutant]:
    """`more` gives other changes to a node, beside ours."""
    text = path.read_text(encoding="utf-8")
    tree, lines = ast.parse(text), text.split("\n")
    for function in ast.walk(tree):
        if isinstance(function, ast.FunctionDef) and function.name != "__repr__":
            for holder, place, node in _parts(function.body):
                for changed in *_changes(node, path.stem in SMT_MODULES), *more(node):
                    line = lines[getattr(node, "lineno", 1) - 1]
                    at = getattr(node, "col_offset", 0) - len(line) + len(line.lstrip())
                    label = f"{path.stem}: {line.strip()}  @{at} → {_brief(changed)}"
                    holder[place] = changed
                    yield Mutant(path.stem, label, ast.unparse(tree))
                    holder[place] = node


def _parts(holder: Any) -> Iterator[tuple[Any, Any, ast.AST]]:
    """Each node, with the list or fields that hold it. Messages and annotations are left out."""
    for place, node in enumerate(holder) if isinstance(holder, list) else list(holder.items()):
        if isinstance(node, list):
            yield from _parts(node)
        elif isinstance(node, ast.AST) and place != "annotation" and not _is_prose(node):
            yield holder, place, node
            if not isinstance(node, ast.Raise):
                yield from _parts(vars(node))


def _is_prose(node: ast.AST) -> bool:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_docstring or isinstance(node, ast.FunctionDef | ast.ClassDef)


def _changes(node: ast.AST, is_smt: bool) -> Iterator[ast.AST]:
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Yield | ast.YieldFrom):
        yield ast.parse("yield from ()").body[0]
    elif isinstance(node, ast.Expr | ast.Raise | ast.AugAssign | ast.Break):
        yield ast.Pass()
    elif isinstance(node, ast.For) and not isinstance(node.body[-1], ast.Raise | ast.Return):
        first_only = deepcopy(node)
        first_only.iter = ast.parse(f"[*({ast.unparse(node.iter)})][:1]", mode="eval").body
        yield first_only
    elif isinstance(node, ast.UnaryOp):
        yield node.operand
    elif isinstance(node, ast.Compare):
        for k, operator in enumerate(node.ops):
            for other in OPERATORS[type(operator)]:
                yield ast.Compare(
                    node.left, [*node.ops[:k], other(), *node.ops[k + 1 :]], node.comparators
                )
    elif isinstance(node, ast.BinOp | ast.BoolOp):
        for other in OPERATORS.get(type(node.op), ()):
            changed = deepcopy(node)
            changed.op = other()
            yield changed
    elif isinstance(node, ast.Name) and node.id in NAMES and isinstance(node.ctx, ast.Load):
        yield ast.Name(NAMES[node.id], ast.Load())
    elif isinstance(node, ast.Constant) and type(node.value) is int:
        yield from (ast.Constant(node.value + step) for step in (1, -1))
    elif isinstance(node, ast.Constant) and isinstance(text := node.value, str) and is_smt:
        for word in re.finditer(r"(?<=\()[^\s()]+(?= )", text):
            for new in SMT_WORDS.get(word[0], ()):
                yield ast.Constant(text[: word.start()] + new + text[word.end() :])


def _brief(node: ast.AST) -> str:
    return ast.unparse(node).split("\n")[0]


def _test(mutant: Mutant | None, folder: str) -> None:
    """In a process of its own, which imports a changed copy of the package."""
    import pytest

    copy = Path(
        shutil.copytree(PACKAGE, Path(folder, PACKAGE.name), ignore=shutil.ignore_patterns("*.pyc"))
    )
    if mutant is not None:
        (copy / f"{mutant.module}.py").write_text(mutant.source, encoding="utf-8")
    sys.path.insert(0, folder)
    for stream in 1, 2:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    resource.setrlimit(resource.RLIMIT_AS, (8 * 2**30, 8 * 2**30))
    first = LIKELIEST_KILLER.get(mutant.module) if mutant else None
    options = ["-x", "--tb=no", "--assert=plain", "--noconftest", "-p", "no:cacheprovider"]
    for name in sorted(TESTS, key=lambda name: name != first):
        if pytest.main([*options, str(ROOT / "tests" / "checks" / f"test_{name}.py")]):
            os._exit(1)
    os._exit(0)


def passes(mutant: Mutant | None) -> bool:
    with TemporaryDirectory() as folder:
        process = get_context("fork").Process(target=_test, args=(mutant, folder))
        process.start()
        process.join()
        return process.exitcode == 0


def main() -> int:
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    for library in "pytest", "z3":  # Once here, and not once for each mutant.
        import_module(library)
    if not passes(None):
        sys.exit("the tests fail with no mutation")
    paths = [PACKAGE / f"{name}.py" for name in sys.argv[1:]] or sorted(PACKAGE.glob("*.py"))
    every = [mutant for path in paths for mutant in mutants(path)]
    with ProcessPoolExecutor(mp_context=get_context("fork")) as pool:
        outcomes = tqdm(pool.map(passes, every), total=len(every), disable=None)
        survivors = [mutant.label for mutant, alive in zip(every, outcomes, strict=True) if alive]
    explained = HARMLESS.read_text(encoding="utf-8").splitlines()
    unexplained = [label for label in survivors if label not in explained]
    print(*unexplained, sep="\n")
    if not sys.argv[1:]:
        for label in explained:
            if label and not label.startswith("#") and label not in survivors:
                print(f"listed as harmless, but no longer a survivor: {label}")
    print(
        f"{len(every)} mutants: {len(every) - len(survivors)} killed, "
        f"{len(survivors) - len(unexplained)} harmless, {len(unexplained)} unexplained"
    )
    return bool(unexplained)


if __name__ == "__main__":
    sys.exit(main())
