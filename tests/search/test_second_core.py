import os

import pytest

import partialcover as pc
from partialcover.basics.second_core import side_by_side
from partialcover.generate.families import generate
from partialcover.search import assistant
from partialcover_checks.paper import PaperClaims


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})


def test_the_work_is_done_in_another_process_and_the_rest_in_this_one():
    here = []
    assert side_by_side(os.getpid, lambda: here.append(os.getpid())) != os.getpid()
    assert here == [os.getpid()]


def test_work_that_fails_aside_is_done_here():
    parent = os.getpid()
    assert side_by_side(lambda: os.getpid() == parent or os._exit(9), lambda: None) is True
    with pytest.raises(ZeroDivisionError):
        side_by_side(lambda: 1 / 0, lambda: None)


@pytest.mark.parametrize("obstacle", ["one core", "no fork"])
def test_both_are_done_where_there_can_be_no_second_process(monkeypatch, obstacle):
    def refuse():
        raise BlockingIOError

    if obstacle == "one core":
        monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0})
    else:
        monkeypatch.setattr(os, "fork", refuse)
    here = []
    assert (side_by_side(os.getpid, lambda: here.append(1)), here) == (os.getpid(), [1])


def test_an_interrupt_leaves_no_process_behind(monkeypatch):
    fork, children = os.fork, []
    monkeypatch.setattr(os, "fork", lambda: children.append(fork()) or children[-1])

    def interrupted():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        side_by_side(lambda: sum(range(10**12)), interrupted)
    with pytest.raises(ProcessLookupError):
        os.kill(children[0], 0)


@pytest.mark.parametrize("terms", [{}, {"exclude": ["s1"]}])
def test_checking_the_order_early_changes_no_result(monkeypatch, terms):
    instance = generate("tree", 200)
    expected = pc.solve(instance, **terms)
    check_order, calls = PaperClaims.check_order, []
    monkeypatch.setattr(PaperClaims, "check_order", lambda self: calls.append(check_order(self)))
    monkeypatch.setattr(assistant, "_ONES_TO_FORK_AT", range(10**9))
    forks, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: forks.append(1) or fork())
    result = pc.solve(instance, **terms)
    assert forks == [1]
    assert (result.certificate, result.checks) == (expected.certificate, expected.checks)
    # With a fixed set, the matrix that was ordered early is not the user's, which is checked too.
    assert len(calls) == 1 + len(terms)
