"""Running a search's tasks on a `concurrent.futures.Executor`.

The library cuts the job and merges the reports, and calls an answer proven only if all have come. This module
carries them, and makes sure that no task can hold up the caller beyond the time limit or Ctrl-C.
"""

import pickle
import sys
import threading
import time
import warnings
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ThreadPoolExecutor, wait
from typing import Any, NamedTuple

from ._input.column import is_from
from ._question import Question
from ._search import POLL_SECONDS, Run, running

# How long after the time limit a report is still awaited: tasks stop at the limit, and must then send it.
_GRACE_SECONDS = 0.5
# Each part repeats some of the search, so there are only enough to even out the load.
_PARTS_PER_SLOT = 3
# For an executor that does not tell its size, or has no workers yet.
_DEFAULT_PARTS = 16


class Task(NamedTuple):
    message: bytes
    """The library's, which has the deadline too."""
    threads: int
    is_abandoned: threading.Event | None
    """Only for threads of this process."""


class Workers:
    def __init__(
        self, executor: Executor, question: Question, threads: int, time_limit: float | None
    ) -> None:
        self._executor = executor
        # No public attribute leads from Dask's executor to its client. Without one, it is like any other.
        is_dask = is_from("distributed.cfexecutor", executor, "ClientExecutor")
        self._client: Any = getattr(executor, "_client", None) if is_dask else None
        self._question = question
        self._threads = threads
        self._end = None if time_limit is None else time.monotonic() + time_limit
        self._shipped: Any = None
        self.failures: list[BaseException] = []

    def parts(self) -> int:
        if self._client is not None:
            slots: int = sum(self._client.nthreads().values())
        else:
            slots = getattr(self._executor, "_max_workers", 0)
        return _PARTS_PER_SLOT * slots or _DEFAULT_PARTS

    def run(self, messages: list[bytes], show: Callable[[str], None]) -> list[bytes]:
        """The reports that arrive in time. `show` is told often how many have."""
        is_abandoned = threading.Event() if isinstance(self._executor, ThreadPoolExecutor) else None
        futures: list[Future[bytes]] = []
        try:
            for message in messages:
                task = Task(message, self._threads, is_abandoned)
                futures.append(self._submit(task))
            while (pending := [future for future in futures if not future.done()]) and not self._is_overdue():
                show(f"{len(futures) - len(pending)} of {len(futures)} parts")
                wait(pending, POLL_SECONDS)
            return [future.result() for future in futures if future.done() and self._has_report(future)]
        finally:
            if is_abandoned is not None:
                is_abandoned.set()
            for future in reversed(futures):
                future.cancel()

    def _submit(self, task: Task) -> Future[bytes]:
        """A pool of processes takes no more tasks once one of them has died. Those count as failed."""
        try:
            return self._executor.submit(work, self._ship(), task)
        except BrokenExecutor as failure:
            failed: Future[bytes] = Future()
            failed.set_exception(failure)
            return failed

    def _is_overdue(self) -> bool:
        return self._end is not None and time.monotonic() > self._end + _GRACE_SECONDS

    def _has_report(self, future: Future[bytes]) -> bool:
        failure = CancelledError() if future.cancelled() else future.exception()
        if failure is not None:
            self.failures.append(failure)
        return failure is None

    def _ship(self) -> Any:
        """The question, pickled once. Under Dask it is a future, which each worker fetches once."""
        if self._shipped is None:
            self._shipped = pickle.dumps(self._question)
            if self._client is not None:
                with warnings.catch_warnings():
                    # It advises `scatter`, which blocks until there are workers, and loses data if they die.
                    warnings.filterwarnings("ignore", "Sending large graph")
                    self._shipped = self._client.submit(bytes, self._shipped, pure=False)
        return self._shipped


def work(question: bytes, task: Task) -> bytes:
    """Do one task on a worker, and return its report."""
    with running(pickle.loads(question), Run(threads=task.threads, task=task.message)) as search:
        while not isinstance(report := search.wait(POLL_SECONDS), bytes):
            if _is_unwanted(task):
                search.cancel()
        return report


def _is_unwanted(task: Task) -> bool:
    if task.is_abandoned is not None:
        return task.is_abandoned.is_set()
    # Dask cannot stop a task that has started, but marks it.
    try:
        worker = sys.modules["distributed"].get_worker()
        return bool(worker.state.tasks[worker.get_current_task()].state == "cancelled")
    except (KeyError, ValueError, AttributeError):
        return False
