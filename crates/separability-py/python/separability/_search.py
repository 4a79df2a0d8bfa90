"""Waiting for a native search.

The search runs on threads of its own. This side wakes often, which is when Python handles Ctrl-C, and
whatever ends the wait also cancels the search.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from . import _native
from ._question import Question

# Short enough that Ctrl-C seems immediate. An event ends a wait at once.
POLL_SECONDS = 0.05


class Run(NamedTuple):
    """How to search, as opposed to what for."""

    method: str = "auto"
    time_limit: float | None = None
    threads: int = 0
    """0 gives one for each core."""
    is_spread: bool = False
    """Whether to hand out tasks, and wait for their reports."""
    parts: int = 1
    task: bytes | None = None
    """Another search's task, to do in place of the whole question."""


@contextmanager
def running(question: Question, run: Run) -> Iterator[_native.Search]:
    search = _native.Search(question, run)
    try:
        yield search
    finally:
        search.cancel()
