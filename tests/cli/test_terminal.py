"""A long search on a real terminal, stopped by Ctrl-C."""

import os
import select
import signal
import subprocess
import sys
from random import Random

import pytest

import partialcover as pc

pty, termios = pytest.importorskip("pty"), pytest.importorskip("termios")


@pytest.mark.usefixtures("usual_signals")
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best(write, tmp_path):
    random, proof = Random(0), tmp_path / "c.json"
    # Hitting random triples has so wide a gap that the search cannot end before it is stopped.
    triples = [random.sample(range(150), 3) for _ in range(1000)]
    instance = pc.from_sets({j: [i for i, t in enumerate(triples) if j in t] for j in range(150)})
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 120))
    command = (
        "-m",
        "partialcover",
        "solve",
        write("i.json", pc.to_json(instance)),
        "--exact",
        "-o",
        proof,
    )
    with subprocess.Popen(
        [sys.executable, *command], stdout=subprocess.PIPE, stderr=theirs
    ) as process:
        try:
            shown = b""
            while b"nodes" not in shown:
                assert select.select([ours], [], [], 120)[0]
                shown += os.read(ours, 1000)
            process.send_signal(signal.SIGINT)
            out, _ = process.communicate(timeout=120)
        finally:
            process.kill()
            os.close(ours)
            os.close(theirs)
    assert b"branching: cost" in shown
    assert (process.returncode, out.startswith(b"bounded")) == (3, True)
    assert pc.check(instance, proof).lower_bound > 0
