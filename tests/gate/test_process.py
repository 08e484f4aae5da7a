import subprocess
import sys
from threading import Event

import psutil
import pytest

from partialcover.gate.process import MAX_OUTPUT, run_program

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="these programs use POSIX sessions")

SPAWNS = """
import subprocess, sys, time
sleeper = [sys.executable, "-c", "import time; time.sleep(60)"]
for options in dict(), {"start_new_session": True}:
    print(subprocess.Popen(sleeper, **options).pid, flush=True)
time.sleep(float(sys.argv[1]))
"""


def run(code, *arguments, timeout=20):
    return run_program(
        [sys.executable, "-S", "-c", code, *arguments], "text", ".json", timeout, Event()
    )


def is_gone(pid):
    try:
        _, alive = psutil.wait_procs([process := psutil.Process(pid)], timeout=0.5)
        return not alive or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(("lingers", "ending"), [("0", 0), ("60", "time-out")])
def test_children_are_stopped_and_bystanders_are_not(lingers, ending):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as bystander:
        result = run(SPAWNS, lingers, timeout=3)
        assert bystander.poll() is None
        bystander.communicate(b"\n")
    assert result.ending == ending
    assert [is_gone(int(pid)) for pid in result.stdout.split()] == [True, True]


@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_flood_is_cut_off(stream):
    result = run(f"import sys\nwhile True: sys.{stream}.write('x' * 65536)")
    assert (result.ending, len(getattr(result, stream))) == ("flood", MAX_OUTPUT)


def test_the_instance_comes_by_name_or_on_standard_input_and_no_shell_runs():
    assert run("print(input())").stdout == b"text\n"
    by_name = run(
        "import sys; print(open(sys.argv[1][5:]).read(), sys.argv[2])", "--in={}", "$HOME;*"
    )
    assert by_name.stdout == b"text $HOME;*\n"
