import gc
import os
import signal
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from support.programs import lack_of

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

gc.set_threshold(100_000)  # At the default of 700, a tenth of the time goes on collections.

# python-mip installs a `cbc` of its own, which refuses Pyomo's options. So the programs of an
# activated environment come after the system's.
if sys.prefix != sys.base_prefix:
    folders = sorted(os.get_exec_path(), key=lambda folder: Path(folder).parent == Path(sys.prefix))
    os.environ["PATH"] = os.pathsep.join(folders)

BESIDE = Path(__file__).parents[2] / "shared" / "data"
DATA = Path(os.environ.get("PARTIALCOVER_DATA", BESIDE)).resolve()


def pytest_runtest_setup(item):
    """A test that `needs` a program skips without it, except in CI, which installs it."""
    for program in (program for mark in item.iter_markers("needs") for program in mark.args):
        if lack := lack_of(program):
            (pytest.fail if os.environ.get("PARTIALCOVER_SKIP_NOTHING") else pytest.skip)(lack)


@pytest.fixture
def usual_signals():
    """As on a terminal, here and in any child. A background job or nohup ignores some."""
    handlers = {signal.SIGINT: signal.default_int_handler}
    for name in "SIGTERM", "SIGHUP", "SIGQUIT":
        if hasattr(signal, name):
            handlers[getattr(signal, name)] = signal.SIG_DFL
    before = {number: signal.signal(number, handler) for number, handler in handlers.items()}
    yield
    for number, handler in before.items():
        signal.signal(number, handler)


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command line in this process, in an empty folder."""
    from partialcover.cli import run

    monkeypatch.chdir(tmp_path)

    def invoke(*arguments):
        capsys.readouterr()
        return Outcome(run(list(map(str, arguments))), *capsys.readouterr())

    return invoke


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def seeds():
    """PARTIALCOVER_SEEDS makes the seeded comparisons that many times as long."""
    return int(os.environ.get("PARTIALCOVER_SEEDS", 1))


@pytest.fixture
def data():
    if not DATA.is_dir():
        pytest.skip("the public data sets are absent; PARTIALCOVER_DATA names their folder")
    return DATA
