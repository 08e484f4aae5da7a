"""Signals and closed streams, in processes of their own."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil
import pytest

import partialcover as pc
from support import EXAMPLE

if os.name != "posix":
    pytest.skip("needs POSIX signals", allow_module_level=True)

pytestmark = pytest.mark.usefixtures("usual_signals")

ENDING = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT]
PARTIALCOVER = sys.executable, "-m", "partialcover"
PATIENCE = 60

AT_IMPORT = """
import runpy, signal, sys

class Interrupter:
    def find_spec(self, name, *_):
        if name == module:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise ImportError(name)  # As an extension module does.

module = sys.argv.pop(1)
sys.meta_path.insert(0, Interrupter())
runpy.run_module("partialcover", run_name="__main__")
"""

IN_A_WRITE = """
import os, pathlib, resource, sys
from partialcover.cli import main

def write_bytes(path, data, write=pathlib.Path.write_bytes):
    write(path, data)
    os.kill(os.getpid(), number)

number, pathlib.Path.write_bytes = int(sys.argv.pop(1)), write_bytes
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
main()
"""


@contextmanager
def silent_gate(folder, *options, wrapper=()):
    """A gate that would wait ten minutes for its solver, once that solver is running."""
    scratch, started = folder / "scratch", folder / "started"
    scratch.mkdir(exist_ok=True)
    started.unlink(missing_ok=True)
    options = "--cases", "0", "--max-sets", "1", "--timeout", "600", *options
    solver = "sh", "-c", "touch started; exec sleep 600"
    with subprocess.Popen(
        [*wrapper, *PARTIALCOVER, "test", *options, "--", *solver],
        cwd=folder,
        env=os.environ | {"TMPDIR": str(scratch)},
        stdout=subprocess.DEVNULL,
    ) as gate:
        solvers = []
        try:
            while gate.poll() is None and not started.exists():
                time.sleep(0.02)
            solvers = psutil.Process(gate.pid).children()
            assert solvers
            assert os.listdir(scratch)
            yield gate
            assert gate.wait(PATIENCE) == 130
            assert (os.listdir(scratch), any(s.is_running() for s in solvers)) == ([], False)
        finally:
            gate.kill()
            for left in filter(psutil.Process.is_running, solvers):
                left.kill()


@pytest.mark.parametrize("options", [[], ["--stream"], ["--jobs", "2"]], ids=" ".join)
@pytest.mark.parametrize("number", ENDING, ids=lambda number: number.name)
def test_a_signal_ends_the_gate_and_its_solver_and_removes_its_folder(tmp_path, number, options):
    with silent_gate(tmp_path, *options) as gate:
        gate.send_signal(number)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_one_ctrl_c_ends_a_streamed_gate_on_a_busy_machine(tmp_path, jobs):
    for _ in range(6):
        with silent_gate(tmp_path, "--stream", "--jobs", jobs) as gate:
            gate.send_signal(signal.SIGSTOP)
            gate.send_signal(signal.SIGINT)
            time.sleep(0.02)
            gate.send_signal(signal.SIGCONT)


def test_signals_that_come_together_count_as_one(tmp_path):
    with silent_gate(tmp_path, "--junit", "report.xml") as gate:
        gate.send_signal(signal.SIGSTOP)
        for number in *ENDING, signal.SIGCONT:
            gate.send_signal(number)
    assert (tmp_path / "report.xml").exists()


def test_under_nohup_a_hang_up_is_still_ignored(tmp_path):
    with silent_gate(tmp_path, wrapper=["nohup"]) as gate:
        gate.send_signal(signal.SIGHUP)
        with pytest.raises(subprocess.TimeoutExpired):
            gate.wait(1)
        gate.terminate()


def test_ctrl_c_ends_a_replay_that_waits_for_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    command = *PARTIALCOVER, "test", "--replay", pipe, "--", "true"
    with subprocess.Popen(command, cwd=tmp_path) as gate, pipe.open("w"):
        gate.send_signal(signal.SIGINT)
        assert gate.wait(PATIENCE) == 130


@pytest.mark.parametrize("module", ["partialcover_checks", "click", "partialcover.solving", "z3"])
def test_ctrl_c_during_start_up_prints_no_traceback(module):
    command = sys.executable, "-c", AT_IMPORT, module, "curve", EXAMPLE
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "partialcover: interrupted\n")


def test_the_public_names_are_there_though_they_load_late():
    assert [getattr(pc, name).__name__ for name in pc.__all__] == pc.__all__
    assert set(pc.__all__) <= set(dir(pc))
    assert not hasattr(pc, "goal_for")


@pytest.mark.parametrize("number", ENDING, ids=lambda number: number.name)
def test_a_signal_in_a_write_leaves_no_temporary_file(tmp_path, number):
    arguments = str(number.value), "convert", EXAMPLE, "-o", "a.json"
    done = subprocess.run([sys.executable, "-c", IN_A_WRITE, *arguments], cwd=tmp_path)
    assert done.returncode == (130 if number == signal.SIGINT else -number)
    assert os.listdir(tmp_path) == ["a.json"]
    assert (tmp_path / "a.json").read_text(encoding="utf-8") == pc.to_json(pc.read(EXAMPLE))


@pytest.mark.needs("coqc")
def test_a_signal_removes_the_folder_of_coq(tmp_path):
    command, environment = [*PARTIALCOVER, "prove", "--coq"], os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(command, env=environment) as prove:
        while prove.poll() is None and not any(tmp_path.glob("*/theories")):
            time.sleep(0.02)
        prove.terminate()
    assert (prove.returncode, os.listdir(tmp_path)) == (130, [])


@pytest.mark.parametrize(
    "arguments",
    [["--help"], ["--version"], ["solve", "--help"], ["solve", EXAMPLE], ["convert", EXAMPLE]],
    ids=lambda arguments: " ".join(map(os.path.basename, arguments)),
)
@pytest.mark.parametrize("redirection", ["", ">&-", "<&- >&- 2>&-"])
def test_a_closed_standard_output_prints_no_traceback(arguments, redirection):
    reading, writing = os.pipe()
    os.close(reading)
    command = "sh", "-c", f'"$@" {redirection}', "sh", *PARTIALCOVER, *arguments
    with open(writing, "wb") as unread:
        done = subprocess.run(command, stdout=unread, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ('solve "$0" 2>&-', 0),
        ('convert "$0" -o a.json >&-', 0),
        ('solve "$0" --chosen /dev/stdout >&-', 141),
        ("solve - <&-", 2),
        ("solve absent.json 2>&-", 2),
    ],
)
def test_another_closed_stream_leaves_the_exit_code_true(tmp_path, line, code):
    command = "sh", "-c", f'"$@" {line}', EXAMPLE, *PARTIALCOVER
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr) == (code, False)
