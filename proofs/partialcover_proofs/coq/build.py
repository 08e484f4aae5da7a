"""Compile the Coq development, in a folder outside the installed package."""

import os
import shutil
import subprocess
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import cached_property
from graphlib import TopologicalSorter
from hashlib import sha256
from pathlib import Path
from tempfile import mkdtemp

THEORIES = Path(__file__).parent / "theories"
ROOT = "PartialCover"
_STRICT = Path(__file__).parent / "Strict.v"
_FLAGS = "-q", "-noglob"
_SMALL_HEAP = {"OCAMLRUNPARAM": "s=1M,o=400"}
"""Coq's own young heap is 256 MB, and a short file is done sooner than that pays for itself."""


class CoqError(Exception):
    """What Coq said when it refused a file."""


def run(*command: str | Path, folder: Path | None = None, timeout: float | None = None) -> str:
    """Run one of Coq's or OCaml's programs, and return its output or raise `CoqError`."""
    done = subprocess.run(
        command,
        cwd=folder,
        env=_SMALL_HEAP | dict(os.environ),
        timeout=timeout,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    if done.returncode:
        raise CoqError(done.stderr.strip() or f"{command[0]} ended with code {done.returncode}")
    return done.stdout


def programs() -> tuple[list[str], list[str]]:
    """The commands of Coq's compiler and of its dependency lister. Rocq 9 has other names."""
    return (
        (["rocq", "compile"], ["rocq", "dep"]) if shutil.which("rocq") else (["coqc"], ["coqdep"])
    )


def installed() -> bool:
    return all(shutil.which(command[0]) for command in programs())


def sources(theories: Path = THEORIES) -> list[str]:
    """The name of every Coq file, as in "Checker/Sound.v"."""
    return sorted(path.relative_to(theories).as_posix() for path in theories.rglob("*.v"))


def module(file: str) -> str:
    """The name by which Coq requires this file."""
    return ".".join([ROOT, *file.removesuffix(".v").split("/")])


class Build:
    """A copy of the sources in `folder`, compiled as far as it has been asked to be.

    With a `cache`, a file is compiled once for each content of it and of what it needs, however
    many processes ask. Without one, Coq checks everything afresh.
    """

    def __init__(
        self, folder: Path, cache: Path | None = None, theories: Path = THEORIES, jobs: int = 2
    ) -> None:
        self.folder, self.cache, self.jobs = folder.resolve(), cache, jobs
        self.theories = self.folder / "theories"
        self._coqc, self._coqdep = programs()
        self._compiled: set[str] = set()
        for file in sources(theories):
            (self.theories / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(theories / file, self.theories / file)

    @cached_property
    def version(self) -> str:
        """Coq's version, and after a space that of the OCaml that built it."""
        return run(*self._coqc, "--print-version").strip()

    @cached_property
    def needs(self) -> Mapping[str, list[str]]:
        """The files that each file requires."""
        rules = run(*self._coqdep, "-Q", ".", ROOT, *sources(self.theories), folder=self.theories)
        needs = {}
        for rule in rules.splitlines():
            made, _, used = rule.partition(": ")
            compiled = [Path(word) for word in [made.split()[0], *used.split()]]
            if compiled[0].suffix == ".vo":
                file, *others = (p.as_posix()[:-1] for p in compiled if p.suffix == ".vo")
                needs[file] = others
        return needs

    def make(self, *files: str, on_file: Callable[[str], object] = lambda _: None) -> None:
        """Compile these files, or all, and what they need."""
        order = TopologicalSorter({file: self.needs[file] for file in self._closure(*files)})
        order.prepare()
        running: dict[Future[None], str] = {}
        ready: list[str] = []
        with ThreadPoolExecutor(self.jobs) as pool:
            while order.is_active():
                ready += order.get_ready()
                while ready and len(running) < self.jobs:
                    on_file(file := ready.pop())
                    running[pool.submit(self._provide, file)] = file
                for job in wait(running, return_when=FIRST_COMPLETED).done:
                    job.result()
                    order.done(running.pop(job))

    def run(self, script: str, folder: Path | None = None, timeout: float | None = None) -> str:
        """Compile what a script requires, run the script in `folder`, and return what it prints."""
        folder = folder or Path(mkdtemp(dir=self.folder))
        (folder / "Script.v").write_text(script, encoding="utf-8")
        paths = "-Q", self.theories, ROOT, "Script.v"
        rule = run(*self._coqdep, *paths, folder=folder).partition("\n")[0]
        if required := [file for file in self.needs if f"theories/{file}o" in rule]:
            self.make(*required)
        return run(*self._coqc, *_FLAGS, *paths, folder=folder, timeout=timeout)

    def can_start(self) -> bool:
        """Whether Coq accepts what precedes every file, which needs its standard library."""
        try:
            self.run(_STRICT.read_text(encoding="utf-8"))
        except CoqError:
            return False
        return True

    def _closure(self, *files: str) -> set[str]:
        """These files, or all, and every file that they require directly or not."""
        found, waiting = set(), list(files or self.needs)
        while waiting:
            if (file := waiting.pop()) not in found:
                found.add(file)
                waiting += self.needs[file]
        return found

    def _provide(self, file: str) -> None:
        """Compile one file, or copy the result from the cache."""
        if file in self._compiled:
            return
        if self.cache is None:
            self._compile(file)
        else:
            key = sha256(f"{self.version}\n{file}\n".encode() + _STRICT.read_bytes())
            for part in file, *(f"{needed}o" for needed in self.needs[file]):
                key.update(sha256((self.theories / part).read_bytes()).digest())
            kept, result = self.cache / f"{key.hexdigest()}.vo", self.theories / f"{file}o"
            with _locked(kept.with_suffix(".lock")):
                if kept.exists():
                    shutil.copyfile(kept, result)
                else:
                    self._compile(file)
                    shutil.copyfile(result, kept.with_suffix(".part")).replace(kept)
        self._compiled.add(file)

    def _compile(self, file: str) -> None:
        run(*self._coqc, *_FLAGS, "-l", _STRICT, "-Q", ".", ROOT, file, folder=self.theories)


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Hold a lock on this file against other processes and threads."""
    import fcntl  # Only a cache needs it, and Windows has none.

    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield
