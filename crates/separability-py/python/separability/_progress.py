"""One line on standard error that follows a long search."""

import sys
import time

_DELAY_SECONDS = 1.0
_PERIOD_SECONDS = 0.25


class ProgressLine:
    def __init__(self, is_wanted: bool | None, permutations: int | None) -> None:
        self._is_shown = _has_audience() if is_wanted is None else is_wanted and sys.stderr is not None
        self._permutations = permutations
        self._start = time.monotonic()
        self._due = _DELAY_SECONDS
        self._width = 0

    def show(self, state: tuple[float, float, int | None] | None, parts: str = "") -> None:
        seconds = time.monotonic() - self._start
        if not self._is_shown or seconds < self._due:
            return
        self._due = seconds + _PERIOD_SECONDS
        words = [f"{seconds:.0f} s"]
        if state is not None:
            value, bound, replicates = state
            words.append(f"best {value:.6g}, bound {bound:.6g}")
            if replicates is not None:
                words.append(f"{replicates} of {self._permutations} replicates")
        line = "; ".join(filter(None, [*words, parts]))
        self._width = max(self._width, len(line))
        print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)


def _has_audience() -> bool:
    """Whether standard error is a terminal or a notebook."""
    stream = sys.stderr
    return stream is not None and (type(stream).__module__.startswith("ipykernel") or stream.isatty())
