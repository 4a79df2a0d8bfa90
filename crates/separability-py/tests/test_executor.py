"""Spread work gives the local answer, and lost work never gives a proof."""

import os
import signal
import threading
import time
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from functools import partial

import pytest
from distributed import Client, LocalCluster

import separability as sep
from separability import _workers


@pytest.fixture(scope="module")
def long_job(noise):
    """A search for a square that outlasts the brief one before any is spread, and its local answer."""
    for rows in (round(300 * 1.25**step) for step in range(30)):
        points, labels = noise(rows)
        search = partial(sep.weighted, points, 2 * labels - 1, max_aspect=1)
        if not search(time_limit=1.4, threads=1).optimal:
            break
    return partial(search, threads=1, parts=4), search()


@pytest.fixture(scope="module")
def client():
    settings = dict(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with LocalCluster(**settings) as cluster, Client(cluster) as client:
        yield client


def running_parts(client):
    """For the process of each of the cluster's workers, how many parts it is at work on."""

    def count(dask_worker):
        return os.getpid(), sum(task.key.startswith("work-") for task in dask_worker.state.executing)

    return dict(client.run(count).values())


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (outcome := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return outcome


def test_replicates_give_the_local_p_value(loans, client):
    keywords = dict(labels="outcome", target="bad", coords=["rate", "opened"], permutations=30, seed=3)
    local = sep.subgroup(loans, **keywords).to_dict()
    assert 0 < local["significance"]["as_good"] < 30
    with ThreadPoolExecutor(2) as threads:
        for executor in (threads, client.get_executor()):
            assert sep.subgroup(loans, executor=executor, **keywords).to_dict() == local


def test_dask_gets_the_data_once_and_three_tasks_for_each_worker(client, monkeypatch):
    client.wait_for_workers(2, timeout=60)
    sent = []
    submit = client.submit
    monkeypatch.setattr(
        client, "submit", lambda *given, **named: sent.append(given) or submit(*given, **named)
    )
    sep.box(range(40), [0, 1] * 20, permutations=30, executor=client.get_executor())
    assert [isinstance(data, bytes) for _, data, *_ in sent] == [True] + [False] * 6


# The cluster may not get its worker back, so this comes after the tests that need both.
def test_dask_gives_the_local_answer_within_its_limits_when_a_worker_is_killed(long_job, client):
    run, local = long_job
    with ThreadPoolExecutor(1) as caller:
        call = caller.submit(run, executor=client.get_executor())
        busy = wait_for(lambda: [process for process, parts in running_parts(client).items() if parts])
        os.kill(busy[0], signal.SIGKILL)
        spread = call.result()
    assert (spread.value, spread.upper_bound, spread.optimal) == (local.value, local.value, True)
    assert spread.sides[0] == pytest.approx(spread.sides[1])


def test_ctrl_c_ends_the_wait_and_frees_the_workers(noise, client):
    def interrupt():
        wait_for(lambda: any(running_parts(client).values()))
        signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with ThreadPoolExecutor(1) as user, pytest.raises(KeyboardInterrupt):
            user.submit(interrupt)
            sep.rect(*noise(500), permutations=10**6, executor=client.get_executor())
    finally:
        signal.signal(signal.SIGINT, previous)
    wait_for(lambda: not any(running_parts(client).values()))


class Faulty(Executor):
    """Does each task at once but the first, which fails or never ends."""

    def __init__(self, failure):
        self.failure = failure
        self.tasks = 0

    def submit(self, function, *arguments):
        future = Future()
        self.tasks += 1
        if self.tasks > 1:
            future.set_result(function(*arguments))
        elif self.failure:
            future.set_exception(self.failure)
        return future


def test_a_failed_part_leaves_the_answer_unproven_with_a_true_bound(long_job):
    run, local = long_job
    with pytest.warns(sep.SeparabilityWarning, match="1 of the executor's tasks failed.*out of memory"):
        spread = run(executor=Faulty(MemoryError("out of memory")), parts=2)
    assert (spread.optimal, spread.proof) == (False, "parts_missing")
    assert spread.value <= local.value <= spread.upper_bound


def test_a_pool_that_has_broken_costs_its_tasks_and_not_the_answer(loans):
    class Broken(Executor):
        def submit(self, function, *arguments):
            raise BrokenExecutor("a process died")

    is_undecided = pytest.warns(RuntimeWarning, match="undecided")
    with is_undecided, pytest.warns(sep.SeparabilityWarning, match="tasks failed.*a process died"):
        result = sep.subgroup(loans, "outcome", target="bad", permutations=9, executor=Broken())
    assert result.value > 0 and result.p_value == 1


def test_a_silent_part_cannot_outlast_the_time_limit_and_counts_against_significance():
    with pytest.warns(RuntimeWarning, match="undecided"):
        result = sep.box(
            range(40), [0] * 20 + [1] * 20, permutations=8, parts=4, time_limit=1, executor=Faulty(None)
        )
    assert result.significance["undecided"] >= 2
    assert result.p_value >= 3 / 9


def test_an_abandoned_thread_stops(noise, monkeypatch):
    def interrupt(*_):
        assert has_started.wait(60)
        raise KeyboardInterrupt

    def work(*arguments):
        has_started.set()
        return original(*arguments)

    has_started = threading.Event()
    original = _workers.work
    monkeypatch.setattr(_workers, "work", work)
    monkeypatch.setattr(_workers, "wait", interrupt)
    # Leaving the block waits for the thread, whose task would take hours.
    with ThreadPoolExecutor(1) as threads, pytest.raises(KeyboardInterrupt):
        sep.rect(*noise(500), permutations=10**6, executor=threads)
