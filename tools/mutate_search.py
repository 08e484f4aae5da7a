"""Mutation-test the untrusted code: python tools/mutate_search.py [OPTIONS] [FOLDER ...]

Each mutant has one change in the recognition, the lifting, `problems/`, the search or the
reference. It may crash, give up or hang. It must never get a false "verified", as judged by
enumeration. Exits 1 if one does.
"""

import gc
import os
import resource
import signal
import sys
import threading
import warnings
from argparse import ArgumentParser
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from types import CodeType, FrameType, FunctionType

from enumerated_tasks import Task, tasks
from mutate_checker import MEMORY_BYTES, ROOT, Mutant, mutants, replace_code
from tqdm import tqdm

UNTRUSTED = "partialcover/search", "partialcover/problems", "reference/partialcover_reference"
TASKS_EACH = 8
SECONDS_EACH = 5

OUTCOMES = "no effect", "stopped by the checker", "crashed, hung or gave up", "falsely verified"
NO_EFFECT, STOPPED, FAILED, FALSE = range(4)

Place = tuple[str, str]
"""A function, by its file and its qualified name."""


def callers_of(every: Sequence[Task]) -> dict[Place, list[Task]]:
    """For each function, the tasks that call it. Exits if a task fails with no mutation."""
    callers, called = defaultdict[Place, list[Task]](list), set[CodeType]()

    def note(frame: FrameType, *_: object) -> None:
        called.add(frame.f_code)

    for task in every:
        threading.settrace(note)
        sys.settrace(note)
        outcome = outcome_of(task)
        sys.settrace(None)
        threading.settrace(None)
        if outcome != NO_EFFECT:
            sys.exit(f"{task.name}: {OUTCOMES[outcome]}, with no mutation")
        for place in {(code.co_filename, code.co_qualname) for code in called}:
            callers[place].append(task)
        called.clear()
    return callers


def chosen_mutants(
    folders: Sequence[str], reached: Sequence[Place], sample: int | None, random: Random
) -> Iterator[tuple[Place, Mutant]]:
    """The mutants to try, all of them in functions that some task calls.

    A sample picks some files, and takes as many mutants from each.
    """
    roots = tuple(str(ROOT / folder) for folder in folders)
    files = sorted({file for file, _ in reached if file.startswith(roots)})
    each = None
    if sample is not None:
        files = random.sample(files, min(len(files), max(sample // 5, 1)))
        each = -(-sample // len(files))
    for file in files:
        own = [mutant for mutant in mutants(Path(file)) if (file, mutant.function) in reached]
        for mutant in own if each is None else random.sample(own, min(each, len(own))):
            yield (file, mutant.function), mutant


def run(mutant: Mutant, function: FunctionType, some: Sequence[Task]) -> int:
    """Run these tasks on the mutant, in a process of its own, and return the worst outcome."""
    if pid := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        return status if status in (NO_EFFECT, STOPPED, FALSE) else FAILED
    worst = FAILED
    try:
        for stream in 1, 2:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
        signal.setitimer(signal.ITIMER_PROF, SECONDS_EACH)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(20 * SECONDS_EACH)
        replace_code(function, mutant)
        outcomes = set()
        for task in some:
            if (outcome := outcome_of(task)) == FALSE:
                os._exit(FALSE)  # At once, or a later hang would hide it.
            outcomes.add(outcome)
        worst = STOPPED if STOPPED in outcomes else max(outcomes)
    finally:
        os._exit(worst)


def outcome_of(task: Task) -> int:
    """Run a task, and return the position in `OUTCOMES` of what came of it."""
    from partialcover import CheckerError, Verified

    try:
        verdict = task.run()
    except CheckerError:
        return STOPPED
    except Exception:
        return FAILED
    if not isinstance(verdict, Verified):
        return FAILED if task.should_verify else NO_EFFECT
    with suppress(Exception):
        if task.is_true(verdict):
            return NO_EFFECT
    return FALSE


def main(arguments: Sequence[str] | None = None) -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", default=UNTRUSTED, help="or files, from the root")
    parser.add_argument("--sample", type=int, help="about this many mutants, and not all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--problems", type=int, default=90, help="how many to enumerate")
    options = parser.parse_args(arguments)
    random, counts = Random(options.seed), Counter[int]()
    warnings.simplefilter("ignore")
    with TemporaryDirectory() as folder:
        callers = callers_of(list(tasks(options.problems, Path(folder))))
        live = (f for f in gc.get_objects() if type(f) is FunctionType)
        functions = {(f.__code__.co_filename, f.__code__.co_qualname): f for f in live}
        gc.freeze()  # Or each fork would copy the pages that the collector touches.
        reached = sorted(callers.keys() & functions.keys())
        tried = list(chosen_mutants(options.folders, reached, options.sample, random))
        for place, mutant in tqdm(tried, disable=None):
            some = random.sample(callers[place], min(TASKS_EACH, len(callers[place])))
            counts[outcome := run(mutant, functions[place], some)] += 1
            if outcome == FALSE:
                tqdm.write(f"{OUTCOMES[FALSE]}: {mutant.label}")
    print(f"{len(tried)} mutants: " + ", ".join(f"{counts[k]} {w}" for k, w in enumerate(OUTCOMES)))
    return bool(counts[FALSE])


if __name__ == "__main__":
    sys.exit(main())
