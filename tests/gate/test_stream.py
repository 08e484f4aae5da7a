import json
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path
from threading import Event, active_count
from xml.etree import ElementTree

import pytest

from gate.commands import PYTHON, solver
from partialcover.gate.process import MAX_OUTPUT
from partialcover.gate.stream import Stream

FEW = "--cases", 5, "--max-sets", 3


def asked(code, *lines, timeout=20):
    stream = Stream([*PYTHON, "-c", code])
    try:
        return [stream.ask(line, timeout, Event()) for line in lines], stream.is_open
    finally:
        stream.close()


def test_one_process_answers_line_after_line_and_logs_stay_apart():
    code = (
        "import os\nwhile True: os.write(2, b'%d' % len(input())); print(os.getpid(), flush=True)"
    )
    (first, second), is_open = asked(code, "a\n", "b" * 10**6 + "\n")
    assert (first.stdout, is_open) == (second.stdout, True)
    assert (first.stderr, second.stderr) == (b"1", b"1000000")


@pytest.mark.parametrize(
    ("code", "ending", "printed"),
    [
        ("import time; time.sleep(60)", "time-out", 0),
        ("import os, time; os.close(0); os.close(1); time.sleep(60)", "time-out", 0),
        ("import sys; sys.exit(3)", 3, 0),
        ("import subprocess, sys; subprocess.Popen(['sleep', '60']); sys.exit(3)", 3, 0),
        ("while True: print('x' * 65536, end='')", "flood", MAX_OUTPUT),
    ],
)
def test_a_program_that_never_reads_cannot_block_us(code, ending, printed):
    timeout = 0.3 if ending == "time-out" else 20
    (run,), is_open = asked(code, "x" * 10**6 + "\n", timeout=timeout)
    assert (run.ending, len(run.stdout), is_open) == (ending, printed, False)


def test_last_words_are_read_and_no_thread_or_select_is_left(monkeypatch):
    monkeypatch.delattr("select.select")
    monkeypatch.delattr("os.set_blocking")
    threads = active_count()
    (run,), is_open = asked("print(input(), end='')", "last\n")
    assert (run.ending, run.stdout, is_open, active_count()) == (0, b"last", False, threads)


def test_a_crash_is_confirmed_and_the_run_goes_on(cli):
    options = "--stream", *FEW, "--json", "--shrink-time", 0
    code, out, _ = cli("test", *options, *solver("DiesOnAnEmptySet", "--stream"))
    report = json.loads(out)
    (failure,) = report["failures"]
    assert (code, failure["detail"], failure["depends_on_history"]) == (1, "exit code 3", False)
    faults = {case["name"]: case["fault"] for case in report["cases"]}
    assert (faults["an empty set"], faults["an element in no set"]) == ("crash", None)
    assert report["not_run"] == 0


def test_a_stray_line_spoils_no_other_case(cli, in_process):
    def faults(*streamed):
        options = (
            *streamed,
            "--cases",
            0,
            "--max-sets",
            2,
            "--integers-below",
            99,
            "--json",
            "--shrink-time",
            0,
        )
        out = cli("test", *options, *solver("PrintsDebugging", *streamed)).out
        return [case["fault"] for case in json.loads(out)["cases"]]

    streamed = faults("--stream")
    assert streamed == faults()
    assert None in streamed[streamed.index("unreadable answer") :]


def test_a_fault_that_needs_earlier_cases_is_said_to_and_can_be_replayed(cli):
    code, out, _ = cli("test", "--stream", *FEW, *solver("RemembersProfits", "--stream"))
    assert code == 1
    assert "it depends on history: it shows after 1 other case, and not in a fresh" in out
    replay = shlex.split(out.partition("replay: ")[2].partition("\n")[0])[1:]
    assert cli(*replay).code == 1
    assert cli(*(word.replace("history.jsonl", "instance.json") for word in replay)).code == 0
    replay.remove("--stream")
    assert "give --stream" in cli(*replay).err


def test_jobs_share_the_cases_out(cli):
    out = cli(
        "test", "--stream", *FEW, "--jobs", 2, "--hunt-cases", 20, *solver("Exact", "--stream")
    ).out
    assert out.startswith("passed: ")


@pytest.mark.parametrize(
    ("phase", "number"), [("testing", signal.SIGTERM), ("shrinking", signal.SIGINT)]
)
@pytest.mark.usefixtures("usual_signals")
def test_a_failure_is_saved_at_once_and_an_interrupt_still_reports(tmp_path, phase, number):
    options = "--cases", "0", "--max-sets", "1", "--timeout", "50", "--junit", "report.xml"
    command = sys.executable, "-m", "partialcover", "test", *options
    command += solver("CoversNothing", phase)
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        try:
            first = process.stdout.readline()
            folder = Path(tmp_path, first.partition("saved in ")[2].strip())
            assert first.startswith("target missed in a case of 1 set, 1 element")
            assert {"instance.json", "expected.json"} <= {file.name for file in folder.iterdir()}
            while process.poll() is None and not (tmp_path / "hanging").exists():
                time.sleep(0.02)
        finally:
            process.send_signal(number)
        rest = process.stdout.read()
    assert process.returncode == 130
    assert f"{folder.name}/instance.json -- " in rest
    assert rest.splitlines()[-1].startswith("interrupted: ")
    suite = ElementTree.parse(tmp_path / "report.xml").getroot()
    assert (suite.get("errors"), suite.get("skipped") == "0") == ("1", phase == "shrinking")
    assert suite.findall("*/failure")
