"""The one path from a function's arguments to its result."""

from collections.abc import Sequence
from dataclasses import replace

from . import _native
from ._arguments import Arguments
from ._input.table import Table
from ._layout import Layout
from ._progress import ProgressLine
from ._question import Question, question_of
from ._result import Result
from ._search import POLL_SECONDS, Run, running
from ._warning import Note, warn
from ._workers import Workers


def solve(family: str | None, arguments: Arguments, notes_on_files: Sequence[Note] = ()) -> Result:
    table = Table(arguments.points, arguments.na)
    notes = list(notes_on_files)
    question, positions = question_of(family, table, arguments, notes)
    answer, failures = _search(question, arguments)
    result = Result._of(answer, question, Layout.of(answer, question, table, positions))
    notes += map(Note._make, answer.notes())
    if failures:
        text = f"{len(failures)} of the executor's tasks failed, the first with {failures[0]!r}"
        notes.append(Note("tasks_failed", text))
    are_doubles = all(column.kind == "float64" for column in question.columns)
    # These surprise nobody: an empty selection is routine in a loop, and computed floats seldom fit a grid.
    unsurprising = {"no_rows", "coordinates_rounded"} if are_doubles else {"no_rows"}
    for note in notes:
        result._add_note(note)
        if note.code not in unsurprising:
            warn(note)
    return result


def _search(question: Question, arguments: Arguments) -> tuple[_native.Answer, list[BaseException]]:
    """The answer, and what went wrong on any workers."""
    workers = None
    if arguments.executor is not None:
        # An executor gives each task one slot, and so by default one core.
        workers = Workers(
            arguments.executor, replace(question, geometry=None), arguments.threads or 1, arguments.time_limit
        )
    run = Run(
        method=arguments.method,
        time_limit=arguments.time_limit,
        threads=arguments.threads or 0,
        is_spread=workers is not None,
        parts=1 if workers is None else arguments.parts or workers.parts(),
    )
    line = ProgressLine(arguments.progress, arguments.settings["permutations"])
    try:
        with running(question, run) as search:
            while not isinstance(event := search.wait(POLL_SECONDS), _native.Answer):
                if workers is not None and isinstance(event, list):
                    search.reply(workers.run(event, lambda parts: line.show(search.progress(), parts)))
                line.show(search.progress())
            return event, [] if workers is None else workers.failures
    finally:
        line.clear()
