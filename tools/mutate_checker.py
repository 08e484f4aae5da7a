"""Mutation-test the checker: python tools/mutate_checker.py [OPTIONS] [MODULE ...]

Each mutant has one change: to an operator, a constant, a call, a statement, or a word of SMT-LIB
text. It is killed if `tests/checks` fails on it. General mutation tools leave strings alone, and
half of this checker is in strings. Exits 1 on a survivor that `harmless_mutants.txt` does not list.
A survivor takes longest, so those that are listed are run only with `--all`.
"""

import ast
import gc
import os
import re
import resource
import signal
import sys
import threading
import time
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import deepcopy
from ctypes import c_int
from math import inf
from multiprocessing import RawValue
from pathlib import Path
from types import CodeType, FrameType, FunctionType
from typing import Any, NamedTuple

import pytest
from tqdm import tqdm

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = ROOT / "checks" / "partialcover_checks"
HARMLESS = Path(__file__).with_name("harmless_mutants.txt")
SMT_MODULES = "smtlib", "prover", *(path.stem for path in PACKAGE.glob("*encoding.py"))
PATIENCE = 5
"""A test kills a mutant by taking this many times its usual CPU time, and a second more."""

MEMORY_BYTES = 8 * 2**30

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
ATTRIBUTES = {"taken": ["dropped"], "dropped": ["taken"], "decided": ["taken", "dropped"]}
SMT_WORDS = {
    "<=": ["<", ">="], ">=": [">", "<="], "<": ["<=", ">"], ">": [">="], "=": ["<=", ">="],
    "+": ["-"], "-": ["+"], "*": ["+"], "/": ["*"], "and": ["or"], "or": ["and"], "not": ["and"],
    "forall": ["exists"], "distinct": ["="], "bvor": ["bvand"],
}  # fmt: skip


class Mutant(NamedTuple):
    """A module's source with one change, which is inside the function named `function`."""

    module: str
    label: str
    source: str
    function: str


def mutants(
    path: Path, more: Callable[[ast.AST], Iterable[ast.AST]] = lambda _: ()
) -> Iterator[Mutant]:
    """Every mutant of this file. `more` gives further changes to a node of its syntax tree."""
    text = path.read_text(encoding="utf-8")
    tree, lines = ast.parse(text), text.split("\n")
    for name, function in _functions(tree):
        for holder, place, node in _parts(function.body):
            for changed in *_changes(node, path.stem in SMT_MODULES), *more(node):
                line = lines[getattr(node, "lineno", 1) - 1]
                at = getattr(node, "col_offset", 0) - len(line) + len(line.lstrip())
                label = f"{path.stem}: {line.strip()}  @{at} → {_brief(changed)}"
                holder[place] = changed
                yield Mutant(path.stem, label, ast.unparse(tree), name)
                holder[place] = node


def _functions(scope: ast.Module | ast.ClassDef) -> Iterator[tuple[str, ast.FunctionDef]]:
    """Each function, with the qualified name of the outermost function that it is in."""
    for outer in scope.body:
        if isinstance(outer, ast.ClassDef):
            yield from ((f"{outer.name}.{name}", inner) for name, inner in _functions(outer))
        elif isinstance(outer, ast.FunctionDef) and outer.name != "__repr__":
            yield from ((outer.name, f) for f in ast.walk(outer) if isinstance(f, ast.FunctionDef))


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
    """Whether the node is left alone here: a docstring, or a definition that has its own turn."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_docstring or isinstance(node, ast.FunctionDef | ast.ClassDef)


def _changes(node: ast.AST, is_smt: bool) -> Iterator[ast.AST]:
    """What may take this node's place. If `is_smt`, the operators in a string are changed too."""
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
    elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Load):
        for name in ATTRIBUTES.get(node.attr, ()):
            yield ast.Attribute(node.value, name, ast.Load())
    elif isinstance(node, ast.Constant) and type(node.value) is int:
        yield from (ast.Constant(node.value + step) for step in (1, -1))
    elif isinstance(node, ast.Constant) and isinstance(text := node.value, str) and is_smt:
        for word in re.finditer(r"(?<=\()[^\s()]+(?= )", text):
            for new in SMT_WORDS.get(word[0], ()):
                yield ast.Constant(text[: word.start()] + new + text[word.end() :])


def _brief(node: ast.AST) -> str:
    return ast.unparse(node).split("\n")[0]


class MutantRunner:
    """The pytest plugin that runs the tests on each mutant, and keeps those that survive.

    It runs the tests once, and notes which functions each one calls.

    Then each mutant gets a forked process, in which one function has the mutant's code. Only the
    tests that call that function are run, the latest killers first and then the quickest.
    """

    def __init__(self, tried: Sequence[Mutant], jobs: int, slowest: float) -> None:
        self.tried, self.jobs, self.slowest = tried, jobs, slowest
        self.survivors: list[str] = []
        self.tests: list[pytest.Item] = []
        self.seconds: dict[pytest.Item, float] = {}
        self.callers = defaultdict[tuple[str, str], set[pytest.Item]](set)
        self.functions: dict[tuple[str, str], FunctionType] = {}
        self.is_forked = False

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self.seconds = {test: self._observe(test) for test in session.items}
        quick = (test for test in self.seconds if self.seconds[test] <= self.slowest)
        self.tests = sorted(quick, key=self.seconds.__getitem__)
        live = (f for f in gc.get_objects() if type(f) is FunctionType)
        self.functions = {_key(f.__code__): f for f in live if _is_ours(f.__code__)}
        gc.freeze()  # Or each fork would copy the pages that the collector touches.
        if os.waitpid(self._start(None, self.tests, RawValue(c_int)), 0)[1]:
            pytest.exit("the tests fail in a forked process with no mutation")
        running: dict[int, tuple[Mutant, list[pytest.Item], c_int]] = {}
        for mutant in tqdm(self.tried, disable=None):
            callers = self.callers[mutant.module, mutant.function]
            tests, reached = [test for test in self.tests if test in callers], RawValue(c_int)
            running[self._start(mutant, tests, reached)] = mutant, tests, reached
            while len(running) >= self.jobs or (running and mutant is self.tried[-1]):
                pid, status = os.wait()
                self._note(*running.pop(pid), is_killed=status != 0)
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[None]) -> None:
        if call.excinfo and self.is_forked:
            os._exit(1)
        if call.excinfo:
            pytest.exit(f"{item.nodeid} fails with no mutation")

    def _observe(self, test: pytest.Item) -> float:
        """Run a test, note the checker's functions that it calls, and return its CPU seconds."""
        called = set[CodeType]()

        def note(frame: FrameType, *_: object) -> None:
            called.add(frame.f_code)

        start = time.process_time()
        threading.settrace(note)
        sys.settrace(note)
        test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        sys.settrace(None)
        threading.settrace(None)
        for code in filter(_is_ours, called):
            self.callers[_key(code)].add(test)
        return time.process_time() - start

    def _start(self, mutant: Mutant | None, tests: Sequence[pytest.Item], reached: c_int) -> int:
        """Fork a process that runs these tests on the mutant, and return its id.

        It ends with 0 if the mutant survives. `reached` is the position of its last test.
        """
        if pid := os.fork():
            return pid
        try:
            self.is_forked = True
            for stream in 1, 2:
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
            if mutant is not None:
                replace_code(self.functions[mutant.module, mutant.function], mutant)
            for reached.value, test in enumerate(tests):
                signal.setitimer(signal.ITIMER_PROF, PATIENCE * self.seconds[test] + 1)
                test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        finally:
            os._exit(0)  # So a fault of this tool shows as a survivor, and never as a kill.

    def _note(
        self, mutant: Mutant, tests: Sequence[pytest.Item], reached: c_int, is_killed: bool
    ) -> None:
        """Record a survivor, or move the test that killed a mutant to the front."""
        if is_killed:
            self.tests.remove(killer := tests[reached.value])
            self.tests.insert(0, killer)
        else:
            self.survivors.append(mutant.label)
            tqdm.write(mutant.label)


def _is_ours(code: CodeType) -> bool:
    return code.co_filename.startswith(str(PACKAGE))


def _key(code: CodeType) -> tuple[str, str]:
    return Path(code.co_filename).stem, code.co_qualname


def replace_code(function: FunctionType, mutant: Mutant) -> None:
    """Give a function the mutant's code, so that every reference to it sees the change."""
    codes = _codes(compile(mutant.source, mutant.module, "exec"))
    changed = next(code for code in codes if code.co_qualname == mutant.function)
    function.__code__ = changed.replace(co_freevars=function.__code__.co_freevars)


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", default=sorted(p.stem for p in PACKAGE.glob("*.py")))
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--all", action="store_true", help="run the listed mutants too")
    parser.add_argument("--slowest", type=float, default=inf, help="the most seconds for a test")
    parser.add_argument("-k", default="", help="run only the tests that match, as in pytest")
    options = parser.parse_args()
    every = [mutant for name in options.modules for mutant in mutants(PACKAGE / f"{name}.py")]
    lines = HARMLESS.read_text(encoding="utf-8").splitlines()
    listed = {line for line in lines if line.split(":")[0] in options.modules}
    tried = [mutant for mutant in every if options.all or mutant.label not in listed]
    runner = MutantRunner(tried, options.jobs, options.slowest)

    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    sys.path.insert(0, str(PACKAGE.parent))
    bare = "--assert=plain", "--noconftest", "-s", "-p", "no:cacheprovider", "-p", "no:terminal"
    # The test that sends a signal needs a fixture of conftest.py, and goes by the clock.
    chosen = f"not test_ctrl_c_in_a_script and ({options.k or 'test'})"
    tests = "-k", chosen, str(ROOT / "tests" / "checks")
    if pytest.main([*bare, "-o", "addopts=", *tests], [runner]):
        sys.exit("the tests could not be run")
    alive = runner.survivors + [m.label for m in every if not options.all and m.label in listed]
    for label in sorted(listed.difference(alive)):
        print(f"listed as harmless, but no longer a survivor: {label}")
    unexplained = sum(label not in listed for label in alive)
    print(
        f"{len(every)} mutants: {len(every) - len(alive)} killed, "
        f"{len(alive) - unexplained} harmless, {unexplained} unexplained"
    )
    return bool(unexplained)


if __name__ == "__main__":
    sys.exit(main())
